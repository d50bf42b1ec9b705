/* The unknown functions of a text: which names are such, and when `y(...)` is a value of one. */
#pragma once

#include "core/lang/token.h"

/* After the other roles are given, gives PV_ROLE_UNKNOWN, and finds `tokens->calculus`. */
void pv_unknowns_survey(PvTokens *tokens);

/* How many primes end the name. */
guint pv_name_count_primes(const char *name);

/* The symbol of the same function with that many primes, or NULL if the text has none. */
const PvSymbol *pv_unknowns_find(const PvTokens *tokens, const char *name, guint primes);

/* Whether the bracket after the unknown `name` holds a time, as in y(0) and y(t), and is no factor,
 * as in y(1 - y). `first` starts the statement. */
bool pv_token_takes_time(const PvToken *name, const PvToken *first);
