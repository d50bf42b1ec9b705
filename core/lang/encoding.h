/* Whether some bytes can be a problem's text. Both checks fail with a PV_TEXT_ERROR. */
#pragma once

#include <glib.h>
#include <stdbool.h>

bool pv_encoding_check_length(gsize length, GError **error);

/* UTF-8 without NUL bytes. */
bool pv_encoding_check(const char *text, gsize length, GError **error);
