/* The blanks and minus signs that word processors and web pages put in place of ASCII's. Every
 * reader takes them alike. All texts here are UTF-8. */
#pragma once

#include <glib.h>

/* Past spaces of any width and tabs, but no line's end. */
const char *pv_typography_skip_blanks(const char *at);

/* Past one minus sign, hyphen or en dash; `at` if there is none. An em dash is none, since it may
 * have been typed as two. */
const char *pv_typography_skip_minus(const char *at);

/* Rewrites both as ASCII, in place, and returns `text`. */
char *pv_typography_simplify(char *text);
