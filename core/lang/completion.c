#include "core/lang/completion.h"

#include <string.h>

#include "core/lang/lookup.h"
#include "core/lang/task-options.h"
#include "core/lang/task.h"

/* Put at the cursor, this letter makes a name of whatever word is begun there, and shows which
 * statement it is in. No word of the language ends in it. */
#define PROBE "Q"

/* Single letters are mostly variables, and typing them must not raise a list. */
#define FEWEST_LETTERS 2

typedef struct {
    PvCompletion *completion;
    PvOutline *outline;
    const char *text;
    const PvToken *first; /* of the statement */
    const PvToken *word;  /* the one at the cursor */
    guint cursor;
    PvTask task;
    bool is_whole; /* what is typed is one of the words already */
} Search;

static bool
matches(const Search *search, const char *name)
{
    const char *typed = search->completion->typed;
    return g_ascii_strncasecmp(name, typed, strlen(typed)) == 0;
}

/* Takes `entry`, which may be NULL. */
static void
offer(Search *search, PvEntry *entry)
{
    g_autoptr(PvEntry) offered = entry;
    if (entry == NULL || !matches(search, entry->name))
        return;
    search->is_whole |= strlen(entry->name) == strlen(search->completion->typed);
    if (search->completion->entries->len < PV_MAX_PROPOSALS)
        g_ptr_array_add(search->completion->entries, g_steal_pointer(&offered));
}

static bool
stands_before(const Search *search, const PvSymbol *symbol)
{
    for (const PvToken *token = search->first; token < search->word; token++) {
        if (token->kind == PV_TOKEN_NAME && g_str_equal(token->symbol->name, symbol->name))
            return true;
    }
    return false;
}

/* The outline knows the word that is being typed as a name, too. */
static bool
is_being_typed(const Search *search, const PvOwnName *name)
{
    return name->offset + strlen(search->completion->typed) == search->cursor &&
           (name->symbol->uses == 1 || name->symbol->role == PV_ROLE_NONE);
}

static void
offer_own_names(Search *search, bool variables_only)
{
    const GArray *names = search->outline != NULL ? pv_outline_get_names(search->outline) : NULL;
    guint tried = 0;
    for (guint i = 0; names != NULL && i < names->len && tried < PV_MAX_PROPOSALS; i++) {
        const PvOwnName *name = &g_array_index(names, PvOwnName, i);
        const PvSymbol *symbol = name->symbol;
        if (!matches(search, symbol->name) || is_being_typed(search, name) ||
            (variables_only && symbol->role > PV_ROLE_VARIABLE))
            continue;
        tried++;
        const bool is_local = !variables_only && symbol->is_bound && symbol->role == PV_ROLE_NONE &&
                              stands_before(search, symbol);
        offer(search, is_local ? pv_look_up_local(symbol) : pv_look_up_name(search->outline, name));
    }
}

static bool
fits(const Search *search, PvEntryKind kind)
{
    if (kind == PV_ENTRY_STATEMENT)
        return search->word == search->first;
    return kind != PV_ENTRY_KEYWORD || search->first->kind != PV_TOKEN_WITH;
}

/* These return how many letters must be typed before the list is welcome. */

static guint
offer_names(Search *search)
{
    offer_own_names(search, false);
    g_autoptr(GPtrArray) glossary = pv_glossary_dup_entries();
    while (glossary->len > 0) {
        g_autoptr(PvEntry) entry = g_ptr_array_steal_index(glossary, 0);
        if (fits(search, entry->kind))
            offer(search, g_steal_pointer(&entry));
    }
    return FEWEST_LETTERS;
}

static guint
offer_keys(Search *search)
{
    for (guint i = 0; i < pv_option_count(); i++) {
        /* Whether a `range` has variables may not be known yet. */
        const char *key = pv_option_get(i)->key;
        if (pv_task_takes_option(search->task, key) ||
            (search->task == PV_TASK_RANGE && pv_task_takes_option(PV_TASK_CALCULATE, key)))
            offer(search, pv_entry_new_for_option(pv_option_get(i)));
    }
    return 0;
}

static guint
offer_words(Search *search, const PvOption *option)
{
    const bool is_method = option == pv_option_find("method") || option->form == PV_FORM_SET;
    for (const PvOptionWord *word = option->words; word->word != NULL; word++) {
        if (word->description != NULL &&
            (!is_method || pv_task_has_method(search->task, (PvMethod)word->value)))
            offer(search, pv_entry_new_for_value(option, word));
    }
    search->is_whole |= pv_option_find_word(option, search->completion->typed) != NULL;
    return 0;
}

/* By their text, since a bracket that is still open has become an invalid token. */
static char
get_sign(const Search *search, const PvToken *token)
{
    return token->span.end == token->span.start + 1 ? search->text[token->span.start] : '\0';
}

static bool
starts_item(const Search *search, const PvToken *token)
{
    return get_sign(search, token - 1) == '(' || get_sign(search, token - 1) == ',';
}

static void
begin_word_at(Search *search, const PvToken *token)
{
    g_free(search->completion->typed);
    search->completion->typed =
        g_strndup(search->text + token->span.start,
                  search->word->span.end - strlen(PROBE) - token->span.start);
}

/* `value` is the first token after the option's `=`. */
static guint
offer_values(Search *search, const PvOption *option, const PvToken *value)
{
    /* A word may be several tokens, as mean-value and 3b are. */
    const PvToken *start = search->word;
    while (start > value && pv_token_touches_next(start - 1) && !starts_item(search, start))
        start--;

    switch (option->form) {
    case PV_FORM_TEXT:
        return 0;
    case PV_FORM_QUANTITY:
        return search->word[-1].kind == PV_TOKEN_NUMBER ? offer_words(search, option) : 0;
    case PV_FORM_AXES:
    case PV_FORM_SLICE:
        if (search->word > value && starts_item(search, search->word))
            offer_own_names(search, true);
        else if (search->word > value && option->form == PV_FORM_SLICE)
            return offer_names(search);
        return 0;
    case PV_FORM_NUMBER:
    case PV_FORM_POINT:
    case PV_FORM_VIEW:
        return offer_names(search);
    default:
        begin_word_at(search, start);
        return start == value || starts_item(search, start) ? offer_words(search, option) : 0;
    }
}

static guint
offer_in_options(Search *search)
{
    const PvToken *key = search->first + 1;
    int depth = 0;
    for (const PvToken *token = key; token < search->word; token++) {
        const char sign = get_sign(search, token);
        depth += (sign == '(' || sign == '[') - (sign == ')' || sign == ']');
        if (sign == ',' && depth == 0)
            key = token + 1;
    }
    if (key == search->word)
        return offer_keys(search);
    const PvOption *option = key->kind == PV_TOKEN_NAME ? pv_option_find(key->symbol->name) : NULL;
    return option != NULL && key[1].kind == PV_TOKEN_EQUAL ? offer_values(search, option, key + 2)
                                                           : 0;
}

/* There, a name is new, or a text in quotes is due. */
static bool
takes_no_known_name(const Search *search)
{
    const PvTokenKind before = search->word > search->first ? search->word[-1].kind : PV_TOKEN_END;
    return before == PV_TOKEN_LET || before == PV_TOKEN_TITLE || before == PV_TOKEN_LAYER;
}

PvCompletion *
pv_completion_new(PvOutline *outline, const char *before, guint cursor)
{
    g_autofree char *text = g_strconcat(before, PROBE, NULL);
    g_autoptr(PvTokens) tokens = pv_tokens_new(text);
    if (tokens->list->len == 0)
        return NULL;
    const PvToken *word = &g_array_index(tokens->list, PvToken, tokens->list->len - 2);
    if (word->kind != PV_TOKEN_NAME || text[word->span.end] != '\0')
        return NULL;

    g_autoptr(PvCompletion) completion = g_new0(PvCompletion, 1);
    completion->entries = g_ptr_array_new_with_free_func((GDestroyNotify)pv_entry_free);
    const PvTask task = pv_task_from_word(tokens->task != PV_TOKEN_END || outline == NULL
                                              ? tokens->task
                                              : pv_outline_get_task(outline));
    const bool is_flow = outline != NULL && pv_outline_has_calculus(outline);
    Search search = {completion, outline, text, word, word, cursor, is_flow ? PV_TASK_ODE : task,
                     false};
    while (search.first > &g_array_index(tokens->list, PvToken, 0) &&
           search.first[-1].kind != PV_TOKEN_END)
        search.first--;
    if (takes_no_known_name(&search))
        return NULL;

    begin_word_at(&search, word);
    const guint fewest =
        search.first->kind == PV_TOKEN_WITH ? offer_in_options(&search) : offer_names(&search);
    completion->is_welcome = !search.is_whole && g_utf8_strlen(completion->typed, -1) >= fewest;
    return completion->entries->len > 0 ? g_steal_pointer(&completion) : NULL;
}

void
pv_completion_free(PvCompletion *completion)
{
    g_ptr_array_unref(completion->entries);
    g_free(completion->typed);
    g_free(completion);
}
