/* Characters as LaTeX source that needs no package, and is the same in any font encoding. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* In text mode. False, with nothing appended, for one that plain LaTeX cannot set. */
bool pv_tex_append_character(GString *tex, gunichar character);

/* The math-mode source of a Greek letter or a mathematical sign, or NULL. */
const char *pv_tex_find_symbol(gunichar character);

/* Whether plain LaTeX can set all of it. */
bool pv_tex_can_set(const char *text);

/* A message that is marked with N_(), in text mode and on one line. It stays in English where plain
 * LaTeX cannot set its translation. */
void pv_tex_append_message(GString *tex, const char *message);
