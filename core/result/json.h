/* What the JSON of all tasks is made with. Intervals are rounded outward. */
#pragma once

#include "core/result/result.h"

/* Starts a line with a key of the object at that depth. */
void pv_json_append_key(GString *json, guint depth, const char *key);
void pv_json_close_object(GString *json, guint depth);

/* A NULL string or box is written as null. */
void pv_json_append_string(GString *json, const char *text);
void pv_json_append_interval(GString *json, PvInterval x);
void pv_json_append_union(GString *json, const PvInterval *parts, guint count);
void pv_json_append_box(GString *json, const PvInterval *box, guint dimension);
void pv_json_append_precise_box(GString *json, mpfi_srcptr box, guint dimension);

void pv_json_append_root(GString *json, const PvRoots *roots, guint index);
void pv_json_append_roots(GString *json, guint depth, const char *key, const PvRoots *roots);

void pv_json_append_pave(GString *json, guint depth, const PvResult *result);
void pv_json_append_solve(GString *json, guint depth, const PvResult *result);
