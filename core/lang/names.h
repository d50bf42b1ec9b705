/* The second stage of reading: what each name of a text is.
 *
 * Statements come in any order, so the whole text is surveyed first. Then a word such as `xy` is
 * cut into its factors, and one that could mean two things becomes an invalid token.
 */
#pragma once

#include "core/lang/token.h"

/* Gives the symbols their roles. */
void pv_names_survey(PvTokens *tokens);

/* Replaces the list of `tokens`, whose symbols have been surveyed. */
void pv_names_resolve(PvTokens *tokens);

/* Whether `name` is a letter or a spelt-out Greek one, with at most an index: x, x1, theta_max. */
bool pv_name_is_simple(const char *name);

/* Alphabetical, whatever the letter case, with x2 before x10. */
int pv_name_compare(const char *a, const char *b);
