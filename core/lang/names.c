#include "core/lang/names.h"

#include <string.h>

#include "core/lang/bounds.h"
#include "core/lang/lexicon.h"
#include "core/lang/unknowns.h"
#include "core/lang/words.h"

#define DIGITS "0123456789"

bool
pv_name_is_simple(const char *name)
{
    const gsize stem_length = strcspn(name, "_" DIGITS);
    if (name + stem_length != g_utf8_next_char(name)) {
        g_autofree char *stem = g_strndup(name, stem_length);
        if (!pv_lexicon_is_greek(stem))
            return false;
    }
    const char *index = name + stem_length;
    if (index[0] == '_' && !g_ascii_isdigit(index[1]))
        return index[1] != '\0';
    return index[strspn(index, "_" DIGITS)] == '\0';
}

int
pv_name_compare(const char *a, const char *b)
{
    const char *left = a;
    const char *right = b;
    while (*left != '\0' || *right != '\0') {
        const gsize left_digits = strspn(left, DIGITS);
        const gsize right_digits = strspn(right, DIGITS);
        if (left_digits > 0 && right_digits > 0 && left_digits != right_digits)
            return left_digits < right_digits ? -1 : 1;
        const int order = (guchar)g_ascii_tolower(*left++) - (guchar)g_ascii_tolower(*right++);
        if (order != 0)
            return order;
    }
    return strcmp(a, b);
}

static void
give_role(const PvToken *token, PvRole role)
{
    if (token->kind == PV_TOKEN_NAME && token->symbol->role == PV_ROLE_NONE)
        token->symbol->role = role;
}

static void
survey_let(const PvToken *name)
{
    if (name->kind != PV_TOKEN_NAME)
        return;
    const bool is_function = name[1].kind == PV_TOKEN_OPEN_ROUND;
    const bool is_first = name->symbol->role == PV_ROLE_NONE;
    give_role(name, is_function ? PV_ROLE_FUNCTION : PV_ROLE_CONSTANT);
    if (!is_function)
        return;
    for (const PvToken *token = name + 2; token->kind != PV_TOKEN_END && !pv_token_closes(token);
         token++) {
        if (token->kind == PV_TOKEN_NAME)
            token->symbol->is_bound = true;
        if (is_first && !pv_token_is_operator(token))
            name->symbol->arity++;
    }
}

static void
survey_declaration(const PvToken *token)
{
    token += token->kind == PV_TOKEN_INTEGER;
    for (;; token++) {
        give_role(token, PV_ROLE_VARIABLE);
        token = pv_token_find_comma(token);
        if (token->kind == PV_TOKEN_END)
            return;
    }
}

static bool
binds_names(const PvToken *token)
{
    if (pv_token_starts_matrix(token))
        return token[1].kind == PV_TOKEN_OPEN_ROUND && token[2].kind == PV_TOKEN_NAME &&
               token[3].kind == PV_TOKEN_IN;
    /* Before an entry of a matrix, `forall` has no names. */
    if (token->kind == PV_TOKEN_FORALL && pv_token_opens(token + 1))
        return false;
    return token->kind == PV_TOKEN_EXISTS || token->kind == PV_TOKEN_FORALL ||
           (token->kind >= PV_TOKEN_SUM && token->kind <= PV_TOKEN_PRODUCT);
}

/* The names between a quantifier or a `sum` and its colon. */
static void
survey_binder(const PvToken *token)
{
    int depth = 0;
    token += token[1].kind == PV_TOKEN_OPEN_ROUND ? 2 : 1;
    for (; token->kind != PV_TOKEN_END && token->kind != PV_TOKEN_COLON && !binds_names(token);
         token++) {
        depth += pv_token_opens(token) - pv_token_closes(token);
        if (depth == 0 && token->kind == PV_TOKEN_NAME && token[-1].kind != PV_TOKEN_DOTS &&
            (token[1].kind == PV_TOKEN_IN || token[1].kind == PV_TOKEN_COMMA))
            token->symbol->is_bound = true;
    }
}

static void
survey_statement(const PvToken *token)
{
    if (token->kind == PV_TOKEN_WITH)
        return;
    if (token->kind == PV_TOKEN_LET)
        survey_let(token + 1);
    else if (pv_token_starts_declaration(token))
        survey_declaration(token);

    for (; token->kind != PV_TOKEN_END; token++) {
        if (binds_names(token))
            survey_binder(token);
        if (token->kind != PV_TOKEN_NAME)
            continue;
        PvSymbol *symbol = token->symbol;
        symbol->uses++;
        if (!symbol->stands_alone && token[1].kind != PV_TOKEN_OPEN_ROUND)
            symbol->stands_alone = pv_name_is_simple(symbol->name);
    }
}

void
pv_names_survey(PvTokens *tokens)
{
    for (guint i = 0; i < tokens->list->len; i++) {
        const PvToken *token = &g_array_index(tokens->list, PvToken, i);
        if (i == 0 || token[-1].kind == PV_TOKEN_END)
            survey_statement(token);
    }
    pv_unknowns_survey(tokens);
}

void
pv_names_resolve(PvTokens *tokens)
{
    g_autoptr(GArray) typed = tokens->list;
    g_autoptr(PvWords) words = pv_words_new(tokens);
    tokens->list = g_array_sized_new(FALSE, FALSE, sizeof(PvToken), typed->len);
    const PvToken *first = NULL;
    bool is_wanted = true;
    for (guint i = 0; i < typed->len; i++) {
        const PvToken *token = &g_array_index(typed, PvToken, i);
        if (i == 0 || token[-1].kind == PV_TOKEN_END)
            first = token;
        /* The words of options are not those of expressions. */
        if (is_wanted && token->kind == PV_TOKEN_NAME && first->kind != PV_TOKEN_WITH)
            is_wanted = pv_words_read(words, token, first) && tokens->list->len <= PV_MAX_TOKENS;
        else
            g_array_append_val(tokens->list, *token);
    }
}
