#include "core/lang/minibex-reader.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/lang/bounds.h"
#include "core/lang/lexicon.h"
#include "core/lang/source.h"

static PvMbxSymbol *
intern(PvMbxReader *reader, const char *name)
{
    PvMbxSymbol *symbol = g_hash_table_lookup(reader->symbols, name);
    if (symbol == NULL) {
        symbol = pv_mbx_allocate(&reader->store, sizeof *symbol);
        symbol->name = g_string_chunk_insert(reader->store.words, name);
        g_hash_table_insert(reader->symbols, (gpointer)symbol->name, symbol);
    }
    return symbol;
}

PvMbxSymbol *
pv_mbx_peek_symbol(PvMbxReader *reader)
{
    const PvSpan span = reader->token.span;
    if (reader->token.kind != PV_MBX_WORD)
        return NULL;
    char name[PV_MAX_NAME_BYTES + 1] = {0};
    memcpy(name, reader->text + span.start, MIN(span.end - span.start, PV_MAX_NAME_BYTES));
    return intern(reader, name);
}

/* Notes every word, so that no name that is made up later is one of the text's. */
static void
survey(PvMbxReader *reader)
{
    PvReport *report = &reader->store.report;
    guint count = 0;
    for (pv_mbx_seek(reader, 0); reader->token.kind != PV_MBX_END; pv_mbx_advance(reader)) {
        const PvMbxToken token = reader->token;
        const guint longest = token.kind == PV_MBX_WORD ? PV_MAX_NAME_BYTES : PV_MAX_NUMBER_BYTES;
        const PvSpan opening = {token.span.start, token.span.start + 2};
        if (token.kind == PV_MBX_OPEN_COMMENT)
            pv_report(report, opening, "This comment is never closed. End it with '*/'.");
        else if (token.span.end - token.span.start > longest)
            pv_report_as(report, PV_TEXT_ERROR_LIMIT, token.span,
                         "This is longer than %u characters. Shorten it.", longest);
        else if (++count > PV_MAX_TOKENS)
            pv_report_as(report, PV_TEXT_ERROR_LIMIT, token.span,
                         "A text has at most %d million words and signs.", PV_MAX_TOKENS / 1000000);
        pv_mbx_peek_symbol(reader);
        reader->store.has_whole_numbers |= pv_mbx_sees(reader, "integer");
    }
}

void
pv_mbx_reader_init(PvMbxReader *reader, const char *text)
{
    *reader = (PvMbxReader){
        .text = text,
        .symbols = g_hash_table_new(g_str_hash, g_str_equal),
        .locals = g_array_new(FALSE, FALSE, sizeof(PvMbxLocal)),
        .lines = g_ptr_array_new(),
        .declarations = g_hash_table_new(g_str_hash, g_str_equal),
    };
    pv_mbx_store_init(&reader->store, text);
    survey(reader);
    pv_mbx_seek(reader, 0);
}

void
pv_mbx_reader_clear(PvMbxReader *reader)
{
    g_hash_table_unref(reader->symbols);
    g_array_unref(reader->locals);
    g_ptr_array_unref(reader->lines);
    g_hash_table_unref(reader->declarations);
    pv_mbx_store_clear(&reader->store);
}

void
pv_mbx_seek(PvMbxReader *reader, guint offset)
{
    /* A long stretch of blanks, comments or digits counts as several steps. */
    const guint bytes_per_step = 32;
    reader->passed = offset;
    if (pv_mbx_is_sound(&reader->store))
        reader->token = pv_mbx_scan_code(reader->text, offset);
    if (!pv_mbx_is_sound(&reader->store) ||
        !pv_mbx_spend(&reader->store, 1 + (reader->token.span.end - offset) / bytes_per_step))
        reader->token = (PvMbxToken){PV_MBX_END, {offset, offset}};
}

void
pv_mbx_advance(PvMbxReader *reader)
{
    pv_mbx_seek(reader, reader->token.span.end);
}

bool
pv_mbx_sees(const PvMbxReader *reader, const char *spelling)
{
    return pv_mbx_token_is(reader->text, reader->token, spelling);
}

bool
pv_mbx_accept(PvMbxReader *reader, const char *spelling)
{
    if (!pv_mbx_sees(reader, spelling))
        return false;
    pv_mbx_advance(reader);
    return true;
}

void
pv_mbx_miss(PvMbxReader *reader, const char *wanted)
{
    PvReport *report = &reader->store.report;
    const char *phrase = g_dpgettext2(NULL, "needed", wanted);
    const PvSpan end = {reader->passed, reader->passed};
    if (reader->token.kind == PV_MBX_END)
        /* Translators: a sign in quotes, or a phrase of the context "needed". */
        pv_report(report, end, "The text ends where Minibex needs %s.", phrase);
    else
        /* Translators: a sign in quotes, or a phrase of the context "needed". */
        pv_report(report, reader->token.span, "Minibex needs %s here, before '%s'.", phrase,
                  pv_report_excerpt(report, reader->token.span).text);
    pv_mbx_advance(reader);
}

void
pv_mbx_expect(PvMbxReader *reader, const char *spelling)
{
    if (!pv_mbx_accept(reader, spelling))
        pv_mbx_miss(reader, pv_mbx_print(&reader->store, "'%s'", spelling));
}

void
pv_mbx_skip(PvMbxReader *reader, const char *open, const char *close)
{
    for (int depth = 0; reader->token.kind != PV_MBX_END; pv_mbx_advance(reader)) {
        depth += pv_mbx_sees(reader, open) - pv_mbx_sees(reader, close);
        if (depth < 0)
            return;
    }
}

PvMbxStore *
pv_mbx_since(PvMbxReader *reader, guint start)
{
    reader->store.span = (PvSpan){start, MAX(start, reader->passed)};
    return &reader->store;
}

bool
pv_mbx_descend(PvMbxReader *reader)
{
    if (++reader->depth > PV_MAX_NESTING)
        pv_report_too_deep(&reader->store.report, reader->token.span);
    return pv_mbx_is_sound(&reader->store);
}

PvMbxSymbol *
pv_mbx_read_name(PvMbxReader *reader)
{
    static const char *const keywords[] = {"constants",   "variables", "function", "minimize",
                                           "constraints", "return",    "for",      "end"};
    PvMbxSymbol *symbol = pv_mbx_peek_symbol(reader);
    for (gsize i = 0; i < G_N_ELEMENTS(keywords); i++) {
        if (pv_mbx_sees(reader, keywords[i]))
            symbol = NULL;
    }
    if (symbol != NULL)
        pv_mbx_advance(reader);
    else
        pv_mbx_miss(reader, NC_("needed", "a name"));
    return symbol;
}

const PvMbxLocal *
pv_mbx_find_local(const PvMbxReader *reader, const PvMbxSymbol *symbol)
{
    return symbol->local > reader->frame
               ? &g_array_index(reader->locals, PvMbxLocal, symbol->local - 1)
               : NULL;
}

void
pv_mbx_push_local(PvMbxReader *reader, PvMbxSymbol *symbol, PvMbxValue value)
{
    const PvMbxLocal local = {symbol, symbol->local, value};
    g_array_append_val(reader->locals, local);
    symbol->local = reader->locals->len;
}

void
pv_mbx_drop_locals(PvMbxReader *reader, guint count)
{
    for (guint i = reader->locals->len; i > count; i--) {
        const PvMbxLocal *local = &g_array_index(reader->locals, PvMbxLocal, i - 1);
        local->symbol->local = local->hidden;
    }
    g_array_set_size(reader->locals, count);
}

static const char *
spell_entry(PvMbxStore *store, const char *stem, PvMbxValue shape, guint index)
{
    if (pv_mbx_count(shape) == 1)
        return stem;
    const char *joint = g_ascii_isdigit(stem[strlen(stem) - 1]) ? "_" : "";
    if (shape.rows == 1 || shape.columns == 1)
        return pv_mbx_print(store, "%s%s%u", stem, joint, index + 1);
    return pv_mbx_print(store, "%s%s%u_%u", stem, joint, index / shape.columns + 1,
                        index % shape.columns + 1);
}

const char *
pv_mbx_claim_name(PvMbxReader *reader, PvMbxSymbol *symbol, PvMbxValue shape, guint index)
{
    PvMbxStore *store = &reader->store;
    const char *stem =
        symbol->name[0] == '_' ? pv_mbx_print(store, "v%s", symbol->name) : symbol->name;
    const char *wanted = spell_entry(store, stem, shape, index);
    for (const char *name = wanted;;
         name = pv_mbx_print(store, "%.80s_%u", wanted, ++symbol->copies)) {
        const PvMbxSymbol *owner = g_hash_table_lookup(reader->symbols, name);
        PvToken token;
        if ((owner == NULL || (owner == symbol && !owner->is_taken)) &&
            strlen(name) <= PV_MAX_NAME_BYTES && !pv_lexicon_find_word(name, &token)) {
            intern(reader, name)->is_taken = true;
            return name;
        }
    }
}

PvMbxValue
pv_mbx_abbreviate(PvMbxReader *reader, PvMbxSymbol *symbol, PvMbxValue value, bool is_kept)
{
    PvMbxStore *store = &reader->store;
    PvMbxValue result = pv_mbx_value_new(store, value.rows, value.columns);
    for (guint i = 0; i < pv_mbx_count(result) && pv_mbx_is_sound(store); i++) {
        const PvMbxTerm *term = pv_mbx_at(value, i);
        const bool is_short =
            term->level == PV_MBX_LEVEL_ATOM && !(is_kept && pv_mbx_count(value) == 1);
        if (!is_short && term->infinity == 0) {
            const char *spelling =
                reader->is_on_trial ? symbol->name : pv_mbx_claim_name(reader, symbol, value, i);
            const PvMbxTerm *name = pv_mbx_name(store, spelling, term);
            pv_mbx_add_line(reader, pv_mbx_join(store, "let ", name, " = ", term, NULL));
            term = name;
        }
        pv_mbx_set(&result, i, term);
    }
    return result;
}

void
pv_mbx_add_line(PvMbxReader *reader, const PvMbxTerm *line)
{
    g_ptr_array_add(reader->lines, (gpointer)line);
    reader->size += line != NULL ? line->size + 1 : 1;
    if (reader->size > PV_SOURCE_MAX_BYTES)
        pv_mbx_report_growth(&reader->store);
}
