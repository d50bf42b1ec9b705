/* Cuts a text into tokens, and into statements. */
#include <glib/gi18n.h>
#include <string.h>

#include "core/lang/bounds.h"
#include "core/lang/lexicon.h"
#include "core/lang/typography.h"

typedef struct {
    PvTokens *tokens;
    const char *at;
    guint statement; /* the index of its first token */
    GArray *open;    /* the indices of the brackets that are open */
    bool at_line_start;
} Lexer;

static PvToken *
token_at(const Lexer *lexer, guint index)
{
    return &g_array_index(lexer->tokens->list, PvToken, index);
}

static guint
token_count(const Lexer *lexer)
{
    return lexer->tokens->list->len;
}

static PvSpan
span_to(const Lexer *lexer, const char *end)
{
    const char *text = lexer->tokens->text;
    return (PvSpan){(guint)(lexer->at - text), (guint)(end - text)};
}

/* Adds the token that reaches up to `end`. */
static PvToken *
emit(Lexer *lexer, PvTokenKind kind, const char *end)
{
    const guint index = token_count(lexer);
    const PvToken token = {.kind = kind, .span = span_to(lexer, end)};
    g_array_append_val(lexer->tokens->list, token);
    if (pv_token_opens(&token))
        g_array_append_val(lexer->open, index);
    else if (pv_token_closes(&token) && lexer->open->len > 0)
        g_array_set_size(lexer->open, lexer->open->len - 1);
    lexer->at = end;
    lexer->at_line_start = false;
    return token_at(lexer, index);
}

static void
refuse(Lexer *lexer, const char *end, const char *message)
{
    pv_tokens_refuse_with(lexer->tokens, emit(lexer, PV_TOKEN_INVALID, end), PV_TEXT_ERROR_INVALID,
                          message);
}

/* The token that ends a statement covers its `;`, and otherwise is empty. */
static void
end_statement(Lexer *lexer)
{
    if (lexer->open->len > 0) {
        PvToken *bracket = token_at(lexer, g_array_index(lexer->open, guint, lexer->open->len - 1));
        const char *partner = &")]}"[bracket->kind - PV_TOKEN_OPEN_ROUND];
        if (lexer->open->len <= PV_MAX_NESTING)
            pv_tokens_refuse(lexer->tokens, bracket, PV_TEXT_ERROR_INVALID,
                             "This bracket is never closed. Add the missing '%c'.", *partner);
        g_array_set_size(lexer->open, 0);
    }
    if (token_count(lexer) == lexer->statement)
        return;
    const guint end = token_at(lexer, token_count(lexer) - 1)->span.end;
    const PvToken token = {
        .kind = PV_TOKEN_END,
        .span = *lexer->at == ';' ? span_to(lexer, lexer->at + 1) : (PvSpan){end, end},
    };
    g_array_append_val(lexer->tokens->list, token);
    lexer->statement = token_count(lexer);
}

static bool
line_goes_on(const Lexer *lexer)
{
    const guint length = token_count(lexer) - lexer->statement;
    if (length == 0)
        return false;
    if (lexer->open->len > 0)
        return true;
    const PvToken *last = token_at(lexer, token_count(lexer) - 1);
    /* Among options, `in` is the inch. */
    if (last->kind == PV_TOKEN_IN && token_at(lexer, lexer->statement)->kind == PV_TOKEN_WITH)
        return false;
    /* Two bars after a space close nothing, so they are an `or`. */
    if (length > 2 && last[0].kind == PV_TOKEN_BAR && last[-1].kind == PV_TOKEN_BAR)
        return pv_token_touches_next(last - 1) && !pv_token_touches_next(last - 2);
    return pv_token_is_operator(last);
}

static const char *
skip_digits(const char *at)
{
    while (g_ascii_isdigit(*at))
        at++;
    return at;
}

static void
scan_number(Lexer *lexer)
{
    const char *end = skip_digits(lexer->at);
    if (end[0] == '.' && end[1] != '.')
        end = skip_digits(end + 1);
    if (*end == 'e' || *end == 'E') {
        const char *digits = end[1] == '+' ? end + 2 : pv_typography_skip_minus(end + 1);
        if (g_ascii_isdigit(*digits))
            end = skip_digits(digits);
    }
    if (end[0] == '.' && g_ascii_isdigit(end[1])) {
        refuse(lexer, skip_digits(end + 1),
               _("A number has at most one point, and none in its exponent."));
        return;
    }
    PvToken *token = emit(lexer, PV_TOKEN_NUMBER, end);
    if (token->span.end - token->span.start > PV_MAX_NUMBER_BYTES)
        pv_tokens_refuse(lexer->tokens, token, PV_TEXT_ERROR_LIMIT,
                         "This number is longer than %d characters. Round it.",
                         PV_MAX_NUMBER_BYTES);
}

static bool
is_among(gunichar character, const char *characters)
{
    return character >= 0x80 && g_utf8_strchr(characters, -1, character) != NULL;
}

static bool
is_letter(gunichar character)
{
    if (character < 0x80)
        return g_ascii_isalpha(character);
    /* Modifier letters are raised ones, and pi is a word by itself. */
    return g_unichar_isalpha(character) && g_unichar_type(character) != G_UNICODE_MODIFIER_LETTER &&
           !is_among(character, "π𝜋ºª");
}

static bool
is_lowered_digit(gunichar character)
{
    return is_among(character, "₀₁₂₃₄₅₆₇₈₉");
}

static bool
continues_word(gunichar character)
{
    return is_letter(character) || character == '_' || (character >= '0' && character <= '9') ||
           is_lowered_digit(character);
}

/* One spelling for what looks alike: x₁ is x_1, and a mathematical italic x is x. */
static char *
normalize_word(const char *start, const char *end)
{
    g_autoptr(GString) word = g_string_new(NULL);
    gunichar before = 0;
    for (const char *at = start; at < end; at = g_utf8_next_char(at)) {
        const gunichar character = g_utf8_get_char(at);
        if (is_lowered_digit(character) && !is_lowered_digit(before) && before != '_')
            g_string_append_c(word, '_');
        g_string_append_unichar(word, character);
        before = character;
    }
    return g_utf8_normalize(word->str, -1, G_NORMALIZE_NFKC);
}

static void
emit_word(Lexer *lexer, const char *end)
{
    if (end - lexer->at > PV_MAX_NAME_BYTES) {
        pv_tokens_refuse(lexer->tokens, emit(lexer, PV_TOKEN_INVALID, end), PV_TEXT_ERROR_LIMIT,
                         "This name is longer than %d bytes. Shorten it.", PV_MAX_NAME_BYTES);
        return;
    }
    char typed[PV_MAX_NAME_BYTES + 1] = {0};
    memcpy(typed, lexer->at, end - lexer->at);
    g_autofree char *normal = g_str_is_ascii(typed) ? NULL : normalize_word(lexer->at, end);
    const char *word = normal != NULL ? normal : typed;

    PvToken token = {.kind = PV_TOKEN_NAME, .span = span_to(lexer, end)};
    if (!pv_lexicon_find_word(word, &token))
        token.symbol = pv_tokens_intern(lexer->tokens, word);
    if (lexer->tokens->task == PV_TOKEN_END && pv_token_names_task(&token))
        lexer->tokens->task = token.kind;
    /* An unfinished line does not swallow the statements below it. */
    if (lexer->at_line_start && token.kind >= PV_TOKEN_LET && token.kind <= PV_TOKEN_LAYER)
        end_statement(lexer);
    *emit(lexer, token.kind, end) = token;
}

/* How many primes the character is. */
static guint
count_primes(gunichar character)
{
    if (character == '\'' || is_among(character, "′’‘´"))
        return 1;
    return is_among(character, "″") ? 2 : is_among(character, "‴") ? 3 : 0;
}

/* Makes the primes that follow part of the name. */
static void
scan_primes(Lexer *lexer, PvToken *name)
{
    guint primes = 0;
    for (; count_primes(g_utf8_get_char(lexer->at)) > 0; lexer->at = g_utf8_next_char(lexer->at))
        primes += count_primes(g_utf8_get_char(lexer->at));
    name->span.end = span_to(lexer, lexer->at).end;
    if (primes > PV_MAX_ORDER) {
        pv_tokens_refuse(lexer->tokens, name, PV_TEXT_ERROR_LIMIT,
                         "An equation has at most the order %d.", PV_MAX_ORDER);
    } else if (primes > 0) {
        g_autofree char *marks = g_strnfill(primes, '\'');
        g_autofree char *primed = g_strconcat(name->symbol->name, marks, NULL);
        name->symbol = pv_tokens_intern(lexer->tokens, primed);
    }
}

static void
scan_word(Lexer *lexer)
{
    const char *end = lexer->at;
    while (continues_word(g_utf8_get_char(end)))
        end = g_utf8_next_char(end);
    emit_word(lexer, end);
    PvToken *word = token_at(lexer, token_count(lexer) - 1);
    if (word->kind == PV_TOKEN_NAME)
        scan_primes(lexer, word);
}

#define RAISED_DIGITS "⁰¹²³⁴⁵⁶⁷⁸⁹"
#define RAISED_LETTERS "ᵃᵇᶜᵏᵐⁿⁱʲᵖᵗˣʸᶻ"

static bool
is_raised(const char *at)
{
    return is_among(g_utf8_get_char(at), RAISED_DIGITS RAISED_LETTERS "⁺⁻");
}

/* A run of raised characters reads as ^( ... ). */
static void
scan_superscript(Lexer *lexer)
{
    emit(lexer, PV_TOKEN_POWER, lexer->at);
    emit(lexer, PV_TOKEN_OPEN_ROUND, lexer->at);
    while (is_raised(lexer->at) && token_count(lexer) <= PV_MAX_TOKENS) {
        const gunichar character = g_utf8_get_char(lexer->at);
        const char *end = g_utf8_next_char(lexer->at);
        if (is_among(character, RAISED_LETTERS)) {
            emit_word(lexer, end);
        } else if (is_among(character, RAISED_DIGITS)) {
            while (is_among(g_utf8_get_char(end), RAISED_DIGITS) &&
                   end - lexer->at < PV_MAX_NUMBER_BYTES)
                end = g_utf8_next_char(end);
            emit(lexer, PV_TOKEN_NUMBER, end);
        } else {
            emit(lexer, is_among(character, "⁺") ? PV_TOKEN_PLUS : PV_TOKEN_MINUS, end);
        }
    }
    emit(lexer, PV_TOKEN_CLOSE_ROUND, lexer->at);
    if (*lexer->at == '^')
        refuse(lexer, lexer->at + 1, _("Put brackets round a power before raising it again."));
}

static bool
is_escape(const char *at)
{
    return at[0] == '\\' && (at[1] == '"' || at[1] == '\\');
}

static void
scan_string(Lexer *lexer)
{
    const bool is_typographic = *lexer->at != '"';
    const char *end = g_utf8_next_char(lexer->at);
    for (;; end = is_escape(end) ? end + 2 : g_utf8_next_char(end)) {
        const gunichar character = g_utf8_get_char(end);
        if (character == '"' || (is_typographic && is_among(character, "”“"))) {
            emit(lexer, PV_TOKEN_STRING, g_utf8_next_char(end));
            return;
        }
        if (character != '\t' && g_unichar_iscntrl(character))
            break;
    }
    refuse(lexer, end,
           strchr("\r\n", *end) != NULL
               ? _("This text is never closed. Add a '\"' on the same line.")
               : _("This text holds a control character. Take it out."));
}

/* The control character that `at` spells as \u000A, or 0. Any other \u stays as it is typed. */
static gunichar
read_control_escape(const char *at)
{
    if (strncmp(at, "\\u00", 4) != 0 || !g_ascii_isxdigit(at[4]) || !g_ascii_isxdigit(at[5]))
        return 0;
    const gunichar character = 16 * g_ascii_xdigit_value(at[4]) + g_ascii_xdigit_value(at[5]);
    return g_unichar_iscntrl(character) ? character : 0;
}

char *
pv_token_dup_string(const char *text, PvSpan span)
{
    GString *string = g_string_new(NULL);
    const char *end = g_utf8_prev_char(text + span.end);
    for (const char *at = g_utf8_next_char(text + span.start); at < end; at++) {
        const gunichar control = read_control_escape(at);
        if (control != 0) {
            g_string_append_unichar(string, control);
            at += strlen("u000A");
        } else {
            at += is_escape(at);
            g_string_append_c(string, *at);
        }
    }
    return g_string_free(string, FALSE);
}

static void
scan_sign(Lexer *lexer)
{
    const PvSign *sign = pv_lexicon_find_sign(lexer->at);
    if (sign == NULL) {
        const gunichar character = g_utf8_get_char(lexer->at);
        char shown[8] = {0};
        g_unichar_to_utf8(g_unichar_isgraph(character) ? character : '?', shown);
        pv_tokens_refuse(lexer->tokens, emit(lexer, PV_TOKEN_INVALID, g_utf8_next_char(lexer->at)),
                         PV_TEXT_ERROR_INVALID,
                         "The character '%s' (U+%04X) has no meaning here. Take it out.", shown,
                         character);
    } else if (sign->kind == PV_TOKEN_INVALID) {
        refuse(lexer, lexer->at + strlen(sign->text), _(sign->advice));
    } else {
        emit(lexer, sign->kind, lexer->at + strlen(sign->text));
    }
}

/* Adds a minus, +- or +/-, if that is next. */
static bool
scan_minus(Lexer *lexer)
{
    const char *at = lexer->at;
    const char *minus = at[0] != '+' ? at : at[1] == '/' ? at + 2 : at + 1;
    const char *end = pv_typography_skip_minus(minus);
    if (end > minus)
        emit(lexer, minus > at ? PV_TOKEN_PLUS_MINUS : PV_TOKEN_MINUS, end);
    return end > minus;
}

static void
scan(Lexer *lexer)
{
    const char *at = lexer->at;
    const gunichar character = g_utf8_get_char(at);
    const char *after_blanks = pv_typography_skip_blanks(at);
    if (after_blanks > at) {
        lexer->at = after_blanks;
    } else if (*at == '#') {
        lexer->at += strcspn(at, "\r\n");
    } else if (*at == '\n' || *at == '\r') {
        if (!line_goes_on(lexer))
            end_statement(lexer);
        lexer->at++;
        lexer->at_line_start = true;
    } else if (*at == ';' && lexer->open->len == 0) {
        end_statement(lexer);
        lexer->at++;
    } else if (g_ascii_isdigit(at[0]) || (at[0] == '.' && g_ascii_isdigit(at[1]))) {
        scan_number(lexer);
    } else if (is_letter(character)) {
        scan_word(lexer);
    } else if (is_among(character, "𝜋")) {
        emit(lexer, PV_TOKEN_PI, g_utf8_next_char(at));
    } else if (is_raised(at)) {
        scan_superscript(lexer);
    } else if (*at == '"' || is_among(character, "“”„")) {
        scan_string(lexer);
    } else if (!scan_minus(lexer)) {
        scan_sign(lexer);
    }
}

static void
symbol_free(PvSymbol *symbol)
{
    g_free(symbol->name);
    g_free(symbol);
}

PvTokens *
pv_tokens_new(const char *text)
{
    PvTokens *tokens = g_new(PvTokens, 1);
    *tokens = (PvTokens){
        .text = text,
        .list = g_array_new(FALSE, FALSE, sizeof(PvToken)),
        .symbols =
            g_hash_table_new_full(g_str_hash, g_str_equal, NULL, (GDestroyNotify)symbol_free),
    };
    g_autoptr(GArray) open = g_array_new(FALSE, FALSE, sizeof(guint));
    Lexer lexer = {.tokens = tokens, .at = text, .open = open};
    while (*lexer.at != '\0' && token_count(&lexer) <= PV_MAX_TOKENS)
        scan(&lexer);
    if (*lexer.at != '\0')
        g_array_set_size(open, 0);
    end_statement(&lexer);
    return tokens;
}
