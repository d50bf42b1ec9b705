/* Characters as LaTeX source that needs no package, and is the same in any font encoding. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* In text mode. False, with nothing appended, for one that plain LaTeX cannot set. */
bool pv_tex_append_character(GString *tex, gunichar character);

/* The math-mode source of a Greek letter or a mathematical sign, or NULL. */
const char *pv_tex_find_symbol(gunichar character);
