#include "core/lang/words.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/lang/lexicon.h"
#include "core/lang/names.h"
#include "core/lang/option-table.h"

enum {
    LONGEST_PRODUCT = 32, /* in bytes */
};

struct PvWords {
    PvTokens *tokens;
    gsize longest_factor;
};

/* The ways to cut a word into known factors. */
typedef struct {
    guint ways; /* 0, 1, or 2 for more */
    guint count;
    guint8 ends[LONGEST_PRODUCT]; /* of the factors of one way */
} Cut;

static bool
is_axis(const char *name)
{
    return name[0] >= 'x' && name[0] <= 'z' && name[1] == '\0';
}

static bool
is_introduced(const PvSymbol *symbol)
{
    return symbol->role != PV_ROLE_NONE || symbol->is_bound;
}

static bool
is_factor(const PvWords *words, const char *name)
{
    const PvSymbol *symbol = g_hash_table_lookup(words->tokens->symbols, name);
    if (symbol != NULL && (is_introduced(symbol) || symbol->stands_alone))
        return symbol->role != PV_ROLE_FUNCTION;
    return is_axis(name) || strcmp(name, "pi") == 0;
}

PvWords *
pv_words_new(PvTokens *tokens)
{
    PvWords *words = g_new(PvWords, 1);
    *words = (PvWords){.tokens = tokens, .longest_factor = LONGEST_PRODUCT};
    /* For one statement of a long text, a tighter bound costs more than it saves. */
    if (tokens->list->len < g_hash_table_size(tokens->symbols))
        return words;
    words->longest_factor = strlen("pi");
    g_autoptr(GList) symbols = g_hash_table_get_values(tokens->symbols);
    for (const GList *link = symbols; link != NULL; link = link->next) {
        const PvSymbol *symbol = link->data;
        if (is_factor(words, symbol->name))
            words->longest_factor = MAX(words->longest_factor, strlen(symbol->name));
    }
    return words;
}

void
pv_words_free(PvWords *words)
{
    g_free(words);
}

/* Into two factors or more. An e counts only as the base of a power, as in xe^x: too many words
 * have one. */
static Cut
cut_word(const PvWords *words, const char *word, bool is_raised)
{
    const gsize length = strlen(word);
    if (length > LONGEST_PRODUCT)
        return (Cut){0};

    guint ways[LONGEST_PRODUCT + 1] = {0};
    guint8 next[LONGEST_PRODUCT + 1] = {0};
    ways[length] = 1;
    for (gsize start = length; start-- > 0;) {
        char factor[LONGEST_PRODUCT + 1] = {0};
        const gsize last = MIN(length - (start == 0), start + words->longest_factor);
        for (gsize end = start + 1; end <= last; end++) {
            factor[end - start - 1] = word[end - 1];
            const bool is_base = is_raised && end == length && strcmp(factor, "e") == 0;
            if (ways[end] > 0 && (is_base || is_factor(words, factor))) {
                ways[start] = MIN(ways[start] + ways[end], 2);
                next[start] = (guint8)end;
            }
        }
    }
    Cut cut = {.ways = length > 0 ? ways[0] : 0};
    for (gsize at = 0; cut.ways > 0 && at < length; at = next[at])
        cut.ends[cut.count++] = next[at];
    return cut;
}

static bool
is_product(const PvWords *words, const char *word)
{
    return is_factor(words, word) || cut_word(words, word, false).ways > 0;
}

static void
append_factors(PvWords *words, const PvToken *name, const Cut *cut)
{
    const char *word = name->symbol->name;
    const bool is_as_typed = strlen(word) == name->span.end - name->span.start;
    for (guint i = 0; i < cut->count; i++) {
        const guint start = i > 0 ? cut->ends[i - 1] : 0;
        char factor[LONGEST_PRODUCT + 1] = {0};
        memcpy(factor, word + start, cut->ends[i] - start);
        PvToken token = {.kind = PV_TOKEN_NAME, .span = name->span, .is_joined = i > 0};
        if (is_as_typed)
            token.span = (PvSpan){name->span.start + start, name->span.start + cut->ends[i]};
        if (!pv_lexicon_find_word(factor, &token))
            token.symbol = pv_tokens_intern(words->tokens, factor);
        g_array_append_val(words->tokens->list, token);
    }
}

static bool
is_function(const PvWords *words, const char *name)
{
    const PvSymbol *symbol = g_hash_table_lookup(words->tokens->symbols, name);
    return symbol != NULL ? symbol->role == PV_ROLE_FUNCTION
                          : pv_lexicon_find_function(name) != PV_N_OPS;
}

/* Whether a function could stand before `next`. */
static bool
may_take_argument(const PvToken *next)
{
    return pv_token_starts_factor(next) || next->kind == PV_TOKEN_POWER ||
           next->kind == PV_TOKEN_BAR;
}

/* Whether `part` could be a factor or an argument that lost the space beside a function. */
static bool
could_stand_apart(const PvWords *words, const char *part)
{
    part += strspn(part, "0123456789");
    return *part == '\0' || pv_name_is_simple(part) || is_product(words, part);
}

/* `word` with spaces round the function in it, for such as xsin and sin2x; else NULL. `next` is the
 * token after it. */
static char *
space_out_function(const PvWords *words, const char *word, const PvToken *next)
{
    const gsize length = strlen(word);
    if (length > LONGEST_PRODUCT || !g_str_is_ascii(word))
        return NULL;
    for (gsize start = 0; start < length; start++) {
        char before[LONGEST_PRODUCT + 1] = {0};
        memcpy(before, word, start);
        if (start > 0 && !pv_name_is_simple(before) && !is_factor(words, before) &&
            (start > 3 || !is_product(words, before)))
            continue;
        char function[LONGEST_PRODUCT + 1] = {0};
        memcpy(function, word + start, length - start);
        /* Longest first: sinhx is sinh x. Before a bracket, the function ends the word. */
        const gsize shortest = next->kind == PV_TOKEN_OPEN_ROUND ? length : start + 2;
        for (gsize end = length - !may_take_argument(next); end >= shortest; end--) {
            function[end - start] = '\0';
            if (is_function(words, function) && could_stand_apart(words, word + end))
                return g_strstrip(g_strjoin(" ", before, function, word + end, NULL));
        }
    }
    return NULL;
}

static char *
describe_unknown_function(const PvWords *words, const char *word)
{
    const char *substitute = pv_lexicon_find_substitute(word);
    if (substitute != NULL)
        return g_strdup_printf(_("There is no function '%s'. Write '%s'."), word, substitute);
    if (pv_name_is_simple(word))
        return g_strdup_printf(_("'%s' is not defined. For a function add 'let %s(x) = ...'; for a "
                                 "product write '%s*(...)'."),
                               word, word, word);

    PvSpelling spelling = {.typed = word};
    pv_lexicon_offer_functions(&spelling);
    for (guint i = 0; i < words->tokens->list->len; i++) {
        const PvToken *token = &g_array_index(words->tokens->list, PvToken, i);
        if (token->kind == PV_TOKEN_NAME && is_introduced(token->symbol))
            pv_spelling_offer(&spelling, token->symbol->name);
    }
    pv_lexicon_offer_keywords(&spelling);
    if (spelling.best != NULL)
        return g_strdup_printf(_("'%s' is not known. Did you mean '%s'?"), word, spelling.best);
    return g_strdup_printf(_("'%s' is not known. Define a function with 'let %s(x) = ...', or "
                             "declare a variable with '%s in [a, b]'."),
                           word, word, word);
}

static bool
resembles_function(const char *word)
{
    PvSpelling spelling = {.typed = word};
    if (strlen(word) > 2)
        pv_lexicon_offer_functions(&spelling);
    return (spelling.best != NULL && spelling.distance == 1) ||
           pv_lexicon_find_substitute(word) != NULL;
}

/* Whether an undeclared `word` that is no product of known factors may well be meant as one: it is
 * short, or all but one letter of it is such a product, or letters follow digits in it. */
static bool
resembles_product(const PvWords *words, const char *word)
{
    const char *digits = word + strcspn(word, "0123456789");
    if (digits[strspn(digits, "0123456789_")] != '\0' || g_utf8_strlen(word, digits - word) <= 2)
        return true;
    g_autofree char *head = g_utf8_substring(word, 0, g_utf8_strlen(word, -1) - 1);
    return is_product(words, g_utf8_next_char(word)) ||
           (is_product(words, head) && !g_str_has_suffix(word, "e"));
}

static char *
describe_doubt(const char *word)
{
    return g_strdup_printf(_("'%s' could be one name or a product. Put a space or '*' between the "
                             "factors, or declare the variable: '%s in [a, b]'."),
                           word, word);
}

/* Whether it is such as dy, where no d is known. */
static bool
is_differential(const PvWords *words, const PvToken *token)
{
    const char *word = token->kind == PV_TOKEN_NAME ? token->symbol->name : "";
    return word[0] == 'd' && word[1] != '\0' && !is_introduced(token->symbol) &&
           !is_factor(words, "d") && pv_name_is_simple(word + 1) && !pv_name_is_simple(word);
}

/* What is wrong with a name that nothing introduces, or NULL. */
static char *
judge_free_name(const PvWords *words, const PvToken *name, const Cut *cut)
{
    const char *word = name->symbol->name;
    const bool is_called = name[1].kind == PV_TOKEN_OPEN_ROUND;
    const bool is_applied = pv_token_starts_factor(name + 1) || name[1].kind == PV_TOKEN_STRING;

    if (words->tokens->task == PV_TOKEN_INTEGRATE && word[0] == 'd' && word[1] != '\0' &&
        pv_name_is_simple(word + 1) && !pv_name_is_simple(word) && cut->ways == 0)
        return g_strdup_printf(_("Leave '%s' out: an integral runs over the domain of its one "
                                 "variable, such as '%s in [0, 1]'."),
                               word, word + 1);
    if (is_differential(words, name) && name[1].kind == PV_TOKEN_DIVIDE &&
        is_differential(words, name + 2))
        return g_strdup_printf(_("A derivative is written with a prime, as %s'."), word + 1);
    if (pv_name_is_simple(word) && cut->ways == 0)
        return is_called && !is_factor(words, word) ? describe_unknown_function(words, word) : NULL;
    const char *advice = pv_lexicon_find_advice(word);
    if (advice != NULL)
        /* Translators: the second %s is a sentence of advice. */
        return g_strdup_printf(_("'%s' is not known. %s"), word, advice);
    if (pv_lexicon_is_greek(word) || cut->ways > 1)
        return describe_doubt(word);

    g_autofree char *spaced = space_out_function(words, word, name + 1);
    if (spaced != NULL)
        return g_strdup_printf(_("'%s' is not known. Did you mean '%s'? A variable of this name "
                                 "needs a domain: '%s in [a, b]'."),
                               word, spaced, word);
    if (may_take_argument(name + 1) && resembles_function(word))
        return describe_unknown_function(words, word);
    if (cut->ways == 1)
        return NULL;
    if (resembles_product(words, word))
        return is_called ? describe_unknown_function(words, word) : describe_doubt(word);
    return is_applied ? describe_unknown_function(words, word) : NULL;
}

static bool
is_meant_as_option(const PvWords *words, const PvToken *name)
{
    const PvOption *option = pv_option_find(name->symbol->name);
    if (option == NULL || is_introduced(name->symbol))
        return false;
    const bool may_be_variable =
        option->is_also_name && (words->tokens->task == PV_TOKEN_END || name->symbol->uses > 1);
    return name[1].kind == PV_TOKEN_END || (name[1].kind == PV_TOKEN_EQUAL && !may_be_variable);
}

/* What is wrong with a name that starts a statement, or NULL. */
static char *
judge_first_name(const PvWords *words, const PvToken *name)
{
    const PvSymbol *symbol = name->symbol;
    if (is_meant_as_option(words, name))
        return g_strdup_printf(_("'%s' is an option. Start the line with 'with'."), symbol->name);
    if (symbol->role == PV_ROLE_VARIABLE && symbol->uses == 1 && name[1].kind == PV_TOKEN_IN &&
        cut_word(words, symbol->name, false).ways > 0)
        return g_strdup_printf(_("This would declare a new variable '%s', which nothing uses. To "
                                 "bound the product, put a space or '*' between its factors."),
                               symbol->name);
    return NULL;
}

bool
pv_words_read(PvWords *words, const PvToken *name, const PvToken *first)
{
    const PvSymbol *symbol = name->symbol;
    g_autofree char *mistake = name == first ? judge_first_name(words, name) : NULL;
    Cut cut = {0};
    if (mistake == NULL && !is_introduced(symbol) && !is_axis(symbol->name)) {
        cut = cut_word(words, symbol->name, name[1].kind == PV_TOKEN_POWER);
        mistake = judge_free_name(words, name, &cut);
    }
    if (mistake == NULL && cut.ways == 1) {
        append_factors(words, name, &cut);
        return true;
    }
    PvToken token = *name;
    if (mistake != NULL)
        pv_tokens_refuse_with(words->tokens, &token, PV_TEXT_ERROR_INVALID, mistake);
    g_array_append_val(words->tokens->list, token);
    return mistake == NULL;
}
