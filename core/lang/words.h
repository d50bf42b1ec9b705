/* What a name means that the text does not introduce: a new variable, a product, or a mistake. */
#pragma once

#include "core/lang/token.h"

typedef struct PvWords PvWords;

/* The symbols of `tokens` have been surveyed. */
PvWords *pv_words_new(PvTokens *tokens);
void pv_words_free(PvWords *words);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvWords, pv_words_free)

/* Appends to the list of tokens what `name` stands for: itself, its factors or, with the result
 * false, an invalid token. `first` is the first token of its statement. */
bool pv_words_read(PvWords *words, const PvToken *name, const PvToken *first);
