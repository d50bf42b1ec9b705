/* A Result for scripts and terminals. docs/command-line.md describes the formats. */
#pragma once

#include <gio/gio.h>

#include "core/result/result.h"

/* The findings, one to a line, and then every root. */
char *pv_result_to_text(const PvResult *result);

char *pv_result_to_json(const PvResult *result);

/* Every box. Cancelling, like any failure, leaves an older file whole. */
bool pv_result_save_csv(const PvResult *result, const char *path, GCancellable *cancellable,
                        GError **error);
