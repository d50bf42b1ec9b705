/* The first stage of reading: a text as a list of tokens.
 *
 * Any valid UTF-8 has one. What is wrong becomes a PV_TOKEN_INVALID, so that the parser meets
 * mistakes in the order of the text, and an edit can work around them.
 */
#pragma once

#include "core/lang/report.h"

typedef enum {
    PV_TOKEN_END, /* of a statement, which is never empty */
    PV_TOKEN_INVALID,
    PV_TOKEN_NUMBER,
    PV_TOKEN_STRING,
    PV_TOKEN_NAME,
    PV_TOKEN_FUNCTION, /* one of the table of operations */
    PV_TOKEN_PI,
    PV_TOKEN_E,
    PV_TOKEN_INFINITY,
    PV_TOKEN_SUM,
    PV_TOKEN_INTEGRAL,
    PV_TOKEN_PRODUCT,
    PV_TOKEN_ROOT,
    PV_TOKEN_BAR,
    PV_TOKEN_OPEN_ROUND,
    PV_TOKEN_OPEN_SQUARE,
    PV_TOKEN_OPEN_CURLY,
    PV_TOKEN_CLOSE_ROUND,
    PV_TOKEN_CLOSE_SQUARE,
    PV_TOKEN_CLOSE_CURLY,
    PV_TOKEN_SEMICOLON, /* inside brackets */
    PV_TOKEN_INTEGER,
    PV_TOKEN_EXISTS,
    PV_TOKEN_FORALL,
    PV_TOKEN_MATRIX,
    PV_TOKEN_VECTOR,
    /* These only ever start a statement. */
    PV_TOKEN_LET,
    PV_TOKEN_WITH,
    PV_TOKEN_SOLVE,
    PV_TOKEN_MINIMIZE,
    PV_TOKEN_MAXIMIZE,
    PV_TOKEN_RANGE,
    PV_TOKEN_INTEGRATE,
    PV_TOKEN_LINEAR,
    PV_TOKEN_EIGEN,
    PV_TOKEN_CONVEX,
    PV_TOKEN_TITLE,
    PV_TOKEN_LAYER,
    /* After any from here on, a line goes on. */
    PV_TOKEN_PLUS,
    PV_TOKEN_MINUS,
    PV_TOKEN_PLUS_MINUS,
    PV_TOKEN_TIMES,
    PV_TOKEN_DIVIDE,
    PV_TOKEN_POWER,
    PV_TOKEN_COMMA,
    PV_TOKEN_COLON,
    PV_TOKEN_DOTS,
    PV_TOKEN_AND,
    PV_TOKEN_OR,
    PV_TOKEN_NOT,
    PV_TOKEN_IN,
    /* The comparisons come last. */
    PV_TOKEN_LESS,
    PV_TOKEN_LESS_EQUAL,
    PV_TOKEN_GREATER,
    PV_TOKEN_GREATER_EQUAL,
    PV_TOKEN_EQUAL,
    PV_TOKEN_NOT_EQUAL,
} PvTokenKind;

typedef enum {
    PV_ROLE_NONE,
    PV_ROLE_VARIABLE, /* declared */
    PV_ROLE_CONSTANT, /* let NAME = */
    PV_ROLE_FUNCTION, /* let NAME(...) = */
    PV_ROLE_UNKNOWN,  /* the function that an equation is about, or a derivative: y, y'' */
} PvRole;

/* One for each distinct name of a text. All but the first two members are found by
 * pv_names_survey(). */
typedef struct {
    char *name;
    guint index; /* counts the symbols from 0 */

    PvRole role;
    guint arity;       /* of a function */
    guint uses;        /* how often it stands in the text */
    bool is_bound;     /* somewhere, as a parameter, an index or by a quantifier */
    bool stands_alone; /* somewhere as a single letter or the like, and not before a bracket */
} PvSymbol;

typedef struct {
    PvTokenKind kind;
    PvSpan span;
    bool is_joined; /* a later factor of a word that is a product, as y is in xy */
    union {
        PvSymbol *symbol; /* of a name */
        PvOp op;          /* of a function */
    };
} PvToken;

typedef struct {
    const char *text;
    GArray *list;        /* PvToken; unless it is empty, it ends with a PV_TOKEN_END */
    GHashTable *symbols; /* PvSymbol by name */
    PvTokenKind task;    /* the first word that names a task; PV_TOKEN_END for a paving */
    PvSpan calculus;     /* the first name with primes, or `integral`; else empty */
    GError *mistake;     /* what is wrong with the first PV_TOKEN_INVALID */
} PvTokens;

/* `text` is valid UTF-8, and outlives the tokens. */
PvTokens *pv_tokens_new(const char *text);
void pv_tokens_free(PvTokens *tokens);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvTokens, pv_tokens_free)

PvSymbol *pv_tokens_intern(PvTokens *tokens, const char *name);

/* Makes `token` invalid, for the reason given. */
void pv_tokens_refuse(PvTokens *tokens, PvToken *token, PvTextErrorCode code, const char *format,
                      ...) G_GNUC_PRINTF(4, 5);
void pv_tokens_refuse_with(PvTokens *tokens, PvToken *token, PvTextErrorCode code,
                           const char *message);

/* What a PV_TOKEN_STRING says, without its quotes and escapes. */
char *pv_token_dup_string(const char *text, PvSpan span);

/* From the first token of a statement: its PV_TOKEN_END. */
const PvToken *pv_token_find_end(const PvToken *token);

/* The token after `token`, or after its partner if it opens a bracket. */
const PvToken *pv_token_step_over(const PvToken *token);

/* The first comma outside brackets from `token` on, or else the statement's end. */
const PvToken *pv_token_find_comma(const PvToken *token);

/* Whether the statement that starts at `token` gives domains to names: `x, y in [0, 1]`. */
bool pv_token_starts_declaration(const PvToken *token);

/* Whether it can start a factor. A bar can, but can also end one, and is left out. */
bool pv_token_starts_factor(const PvToken *token);

static inline bool
pv_token_opens(const PvToken *token)
{
    return token->kind >= PV_TOKEN_OPEN_ROUND && token->kind <= PV_TOKEN_OPEN_CURLY;
}

static inline bool
pv_token_closes(const PvToken *token)
{
    return token->kind >= PV_TOKEN_CLOSE_ROUND && token->kind <= PV_TOKEN_CLOSE_CURLY;
}

static inline bool
pv_token_names_task(const PvToken *token)
{
    return token->kind >= PV_TOKEN_SOLVE && token->kind < PV_TOKEN_TITLE;
}

static inline bool
pv_token_starts_matrix(const PvToken *token)
{
    return token->kind == PV_TOKEN_MATRIX || token->kind == PV_TOKEN_VECTOR;
}

static inline bool
pv_token_is_operator(const PvToken *token)
{
    return token->kind >= PV_TOKEN_PLUS;
}

static inline bool
pv_token_is_comparison(const PvToken *token)
{
    return token->kind >= PV_TOKEN_LESS;
}

static inline bool
pv_token_is_sign(const PvToken *token)
{
    return token->kind == PV_TOKEN_PLUS || token->kind == PV_TOKEN_MINUS;
}

/* Whether the next token follows without a space. */
static inline bool
pv_token_touches_next(const PvToken *token)
{
    return token[0].span.end >= token[1].span.start;
}
