#include "core/lang/token.h"

#include <glib/gi18n.h>

void
pv_tokens_free(PvTokens *tokens)
{
    g_clear_pointer(&tokens->list, g_array_unref);
    g_hash_table_unref(tokens->symbols);
    g_clear_error(&tokens->mistake);
    g_free(tokens);
}

PvSymbol *
pv_tokens_intern(PvTokens *tokens, const char *name)
{
    PvSymbol *symbol = g_hash_table_lookup(tokens->symbols, name);
    if (symbol == NULL) {
        symbol = g_new(PvSymbol, 1);
        *symbol = (PvSymbol){
            .name = g_strdup(name),
            .index = g_hash_table_size(tokens->symbols),
        };
        g_hash_table_insert(tokens->symbols, symbol->name, symbol);
    }
    return symbol;
}

void
pv_tokens_refuse_with(PvTokens *tokens, PvToken *token, PvTextErrorCode code, const char *message)
{
    token->kind = PV_TOKEN_INVALID;
    if (tokens->mistake != NULL &&
        pv_text_error_get_place(tokens->mistake).span.start <= token->span.start)
        return;
    g_clear_error(&tokens->mistake);
    tokens->mistake = pv_text_error_new(code, pv_place_find(tokens->text, token->span), message);
}

void
pv_tokens_refuse(PvTokens *tokens, PvToken *token, PvTextErrorCode code, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(_(format), arguments);
    va_end(arguments);
    pv_tokens_refuse_with(tokens, token, code, message);
}

const PvToken *
pv_token_find_end(const PvToken *token)
{
    while (token->kind != PV_TOKEN_END)
        token++;
    return token;
}

const PvToken *
pv_token_step_over(const PvToken *token)
{
    int depth = 0;
    do {
        depth += pv_token_opens(token) - pv_token_closes(token);
        token++;
    } while (depth > 0 && token->kind != PV_TOKEN_END);
    return token;
}

const PvToken *
pv_token_find_comma(const PvToken *token)
{
    while (token->kind != PV_TOKEN_END && token->kind != PV_TOKEN_COMMA)
        token = pv_token_step_over(token);
    return token;
}

static bool
is_word(const PvToken *token)
{
    return token->kind >= PV_TOKEN_NAME && token->kind <= PV_TOKEN_PRODUCT;
}

bool
pv_token_starts_declaration(const PvToken *token)
{
    if (token->kind == PV_TOKEN_INTEGER)
        return true;
    if (!is_word(token))
        return false;
    if (token[1].kind == PV_TOKEN_COMMA)
        return true;
    if (token[1].kind != PV_TOKEN_IN || token[2].kind == PV_TOKEN_END)
        return false;
    const PvToken *after = pv_token_step_over(token + 2);
    return after->kind == PV_TOKEN_END || after->kind == PV_TOKEN_COMMA;
}

bool
pv_token_starts_factor(const PvToken *token)
{
    return token->kind == PV_TOKEN_NUMBER || is_word(token) || token->kind == PV_TOKEN_ROOT ||
           pv_token_opens(token);
}
