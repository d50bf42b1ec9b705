/* The words and signs of the language, and what to say about those that it lacks. */
#pragma once

#include "core/lang/spelling.h"
#include "core/lang/token.h"

/* Sets the kind of `token`, and its operation, if `word` is a keyword, a constant or a function. */
bool pv_lexicon_find_word(const char *word, PvToken *token);

/* The function of that name or alias in any letter case, or PV_N_OPS. */
PvOp pv_lexicon_find_function(const char *word);

/* Whether the function takes any number of arguments from its arity on. */
bool pv_lexicon_takes_many(PvOp op);

typedef struct {
    const char *text;
    PvTokenKind kind;
    const char *advice; /* for a PV_TOKEN_INVALID */
} PvSign;

/* The longest sign that `text` starts with, or NULL. */
const PvSign *pv_lexicon_find_sign(const char *text);

/* Whether `word` spells out a Greek letter, as "theta" does. */
bool pv_lexicon_is_greek(const char *word);

/* How to write a well-known function that the language lacks under that name, or NULL. */
const char *pv_lexicon_find_substitute(const char *word);

/* What to write for a keyword of other languages, such as "if", or NULL. */
const char *pv_lexicon_find_advice(const char *word);

void pv_lexicon_offer_functions(PvSpelling *spelling);
void pv_lexicon_offer_keywords(PvSpelling *spelling);

/* The first spelling of a keyword, which `kind` must be. */
const char *pv_lexicon_get_keyword(PvTokenKind kind);
