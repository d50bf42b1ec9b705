#include "core/lang/unknowns.h"

#include <string.h>

#include "core/lang/names.h"

guint
pv_name_count_primes(const char *name)
{
    return (guint)strlen(name + strcspn(name, "'"));
}

static char *
dup_stem(const char *name)
{
    return g_strndup(name, strcspn(name, "'"));
}

const PvSymbol *
pv_unknowns_find(const PvTokens *tokens, const char *name, guint primes)
{
    g_autofree char *stem = dup_stem(name);
    g_autofree char *marks = g_strnfill(primes, '\'');
    g_autofree char *wanted = g_strconcat(stem, marks, NULL);
    return g_hash_table_lookup(tokens->symbols, wanted);
}

static bool
is_called(const PvToken *token)
{
    return token->kind == PV_TOKEN_NAME && token[1].kind == PV_TOKEN_OPEN_ROUND &&
           pv_token_touches_next(token);
}

static bool
is_primed(const PvToken *token)
{
    return token->kind == PV_TOKEN_NAME && pv_name_count_primes(token->symbol->name) > 0;
}

static void
make_unknown(PvTokens *tokens, const char *name)
{
    g_autofree char *stem = dup_stem(name);
    PvSymbol *symbols[] = {pv_tokens_intern(tokens, stem), pv_tokens_intern(tokens, name)};
    for (gsize i = 0; i < G_N_ELEMENTS(symbols); i++) {
        if (symbols[i]->role == PV_ROLE_NONE ||
            (symbols[i]->role == PV_ROLE_VARIABLE && pv_name_count_primes(name) > 0))
            symbols[i]->role = PV_ROLE_UNKNOWN;
    }
}

static bool
is_unknown(const PvTokens *tokens, const char *name)
{
    const PvSymbol *stem = pv_unknowns_find(tokens, name, 0);
    return stem != NULL && stem->role == PV_ROLE_UNKNOWN;
}

/* Of xy'', that is y'' if y is an unknown. */
static const char *
find_last_factor(const PvTokens *tokens, const char *name)
{
    for (const char *end = name; *end != '\''; end = g_utf8_next_char(end)) {
        if (is_unknown(tokens, end))
            return end;
    }
    return name;
}

/* A condition such as v(0) = 1, or the start of an integral equation. */
static bool
introduces_unknown(const PvToken *first, const PvToken *calculus)
{
    if (first->kind != PV_TOKEN_NAME)
        return false;
    if (!is_called(first))
        return first[1].kind == PV_TOKEN_EQUAL && calculus->kind == PV_TOKEN_INTEGRAL;
    const PvTokenKind after = pv_token_step_over(first + 1)->kind;
    return after == PV_TOKEN_EQUAL || after == PV_TOKEN_IN;
}

static const PvToken *
find_calculus(const GArray *list)
{
    const PvToken *first = NULL;
    for (guint i = 0; i < list->len; i++) {
        const PvToken *token = &g_array_index(list, PvToken, i);
        if (i == 0 || token[-1].kind == PV_TOKEN_END)
            first = token;
        if (first->kind != PV_TOKEN_WITH && (is_primed(token) || token->kind == PV_TOKEN_INTEGRAL))
            return token;
    }
    return NULL;
}

void
pv_unknowns_survey(PvTokens *tokens)
{
    const GArray *list = tokens->list;
    const PvToken *calculus = find_calculus(list);
    if (calculus == NULL)
        return;
    tokens->calculus = calculus->span;
    for (guint i = 0; i < list->len; i++) {
        const PvToken *token = &g_array_index(list, PvToken, i);
        g_autofree char *stem = is_primed(token) ? dup_stem(token->symbol->name) : NULL;
        const bool is_first = i == 0 || token[-1].kind == PV_TOKEN_END;
        if ((stem != NULL && pv_name_is_simple(stem)) ||
            (is_first && introduces_unknown(token, calculus)))
            make_unknown(tokens, token->symbol->name);
    }
    for (guint i = 0; i < list->len; i++) {
        const PvToken *token = &g_array_index(list, PvToken, i);
        if (is_primed(token))
            make_unknown(tokens, find_last_factor(tokens, token->symbol->name));
    }
}

bool
pv_token_takes_time(const PvToken *name, const PvToken *first)
{
    if (!is_called(name))
        return false;
    bool has_definition = false;
    bool has_variable = false;
    const PvToken *end = pv_token_step_over(name + 1);
    for (const PvToken *token = name + 2; token < end; token++) {
        if (token->kind != PV_TOKEN_NAME)
            continue;
        const PvRole role = token->symbol->role;
        if (role == PV_ROLE_UNKNOWN)
            return false;
        const bool is_defined = role == PV_ROLE_CONSTANT || role == PV_ROLE_FUNCTION;
        has_definition |= is_defined;
        has_variable |= !is_defined;
    }
    const bool is_in_equation = is_primed(first) && !is_called(first);
    return !is_in_equation || !has_definition || has_variable;
}
