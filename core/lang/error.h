/* The user's mistakes: a GError with a place in the text.
 *
 * The message is plain text that gives the cause and, where there is one, a suggestion. It does
 * not repeat the place.
 */
#pragma once

#include "core/expr/variable.h"

#define PV_TEXT_ERROR (pv_text_error_quark())
GQuark pv_text_error_quark(void);

typedef enum {
    PV_TEXT_ERROR_INVALID,
    PV_TEXT_ERROR_LIMIT,    /* too long, too deep or too large an expansion */
    PV_TEXT_ERROR_EMPTY,    /* nothing but comments and blank lines */
    PV_TEXT_ERROR_OVERRIDE, /* a bad override; it has no place in the text */
} PvTextErrorCode;

typedef struct {
    PvSpan span;
    guint line;   /* from 1 */
    guint column; /* from 1, in characters */
} PvPlace;

PvPlace pv_text_error_get_place(const GError *error);
