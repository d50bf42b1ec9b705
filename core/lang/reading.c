#include "core/lang/reading.h"

#include "core/lang/lexicon.h"
#include "core/lang/option-table.h"
#include "core/lang/reading-writer.h"

static void
write_let(PvReadingWriter *writer, const PvStatement *let)
{
    pv_writer_put_as(writer, PV_FACE_KEYWORD, "let ");
    for (const PvToken *token = &g_array_index(writer->passage->tokens, PvToken, 1);
         token->kind != PV_TOKEN_EQUAL; token++) {
        if (token->kind == PV_TOKEN_NAME)
            pv_writer_put_as(writer, PV_FACE_NAME, token->symbol->name);
        else
            pv_writer_put(writer, pv_token_opens(token)    ? "("
                                  : pv_token_closes(token) ? ")"
                                                           : ", ");
    }
    pv_writer_put(writer, " = ");
    pv_write_syntax(writer, let->body);
}

/* The names of `axes`, or the values of `slice` or `start` with any names. */
static void
write_variables(PvReadingWriter *writer, const PvSyntax *list)
{
    for (const PvSyntax *name = list->first; name != NULL; name = name->next) {
        pv_writer_put(writer, name == list->first ? "(" : ", ");
        pv_write_syntax(writer, name);
        if (pv_syntax_is_assignment(name)) {
            pv_writer_put(writer, " = ");
            pv_write_syntax(writer, name->first);
        }
    }
    pv_writer_put(writer, ")");
}

static void
write_option(PvReadingWriter *writer, const PvStatement *statement)
{
    const PvOptionForm form = statement->option->form;
    const bool has_word = statement->word.end > statement->word.start;
    pv_writer_put(writer, statement->option->key);
    pv_writer_put(writer, " = ");
    if (statement->body == NULL && !has_word) {
        pv_writer_put(writer, "on");
    } else if (statement->body == NULL || form == PV_FORM_SET) {
        pv_writer_put_typed(writer, statement->word);
    } else if (form == PV_FORM_AXES || form == PV_FORM_SLICE || form == PV_FORM_POINT) {
        write_variables(writer, statement->body);
    } else if (form == PV_FORM_VIEW || (form == PV_FORM_RIVAL && has_word)) {
        pv_writer_put(writer, "(");
        if (has_word)
            pv_writer_put_typed(writer, statement->word);
        else
            pv_write_syntax(writer, statement->body);
        pv_writer_put(writer, ", ");
        pv_write_syntax(writer, has_word ? statement->body : statement->range);
        pv_writer_put(writer, ")");
    } else {
        pv_write_syntax(writer, statement->body);
        if (has_word) {
            pv_writer_put(writer, " ");
            pv_writer_put_typed(writer, statement->word);
        }
    }
}

static void
write_task(PvReadingWriter *writer, const PvStatement *statement)
{
    const PvSyntax *body = statement->body;
    pv_writer_put_as(writer, PV_FACE_KEYWORD, pv_lexicon_get_keyword(statement->task));
    if (body == NULL)
        return;
    if (statement->task == PV_TOKEN_LINEAR) {
        const char *const before[] = {" ", "·", " = "};
        for (gsize i = 0; i < G_N_ELEMENTS(before); i++, body = body->next) {
            pv_writer_put(writer, before[i]);
            pv_write_syntax(writer, body);
        }
        return;
    }
    pv_writer_put(writer, body->next != NULL ? " (" : " ");
    pv_write_syntax(writer, body);
    if (body->next == NULL)
        return;
    pv_writer_put(writer, ", ");
    pv_write_syntax(writer, body->next);
    pv_writer_put(writer, ")");
}

/* A declaration of several names, or a `with` of several options, is a statement for each. */
static void
write_statement(PvReadingWriter *writer, const PvStatement *statement, bool is_first)
{
    if (!is_first)
        pv_writer_put(writer, statement[-1].kind == PV_STATEMENT_TASK ? " " : ", ");
    pv_writer_follow_cursor(writer, statement->span);
    switch (statement->kind) {
    case PV_STATEMENT_RELATION:
        pv_write_syntax(writer, statement->body);
        break;
    case PV_STATEMENT_TASK:
        write_task(writer, statement);
        break;
    case PV_STATEMENT_OPTION:
        if (is_first)
            pv_writer_put_as(writer, PV_FACE_KEYWORD, "with ");
        write_option(writer, statement);
        break;
    case PV_STATEMENT_TITLE:
    case PV_STATEMENT_LAYER:
        pv_writer_put_as(writer, PV_FACE_KEYWORD,
                         statement->kind == PV_STATEMENT_TITLE ? "title " : "layer ");
        pv_writer_put_typed(writer, statement->span);
        break;
    case PV_STATEMENT_LET:
        write_let(writer, statement);
        break;
    case PV_STATEMENT_DECLARATION:
        if (is_first && statement->is_whole)
            pv_writer_put_as(writer, PV_FACE_KEYWORD, "integer ");
        pv_writer_put_as(writer, PV_FACE_NAME, statement->symbol->name);
        break;
    }
}

static PvReadingOutcome
write_passage(PvReadingWriter *writer)
{
    const PvScript *script = writer->passage->script;
    if (script == NULL)
        return writer->passage->text == NULL ? PV_READING_TOO_LONG : PV_READING_MISTAKE;
    for (guint i = 0; i < script->statements->len; i++) {
        const PvStatement *statement = pv_script_get_statement(script, i);
        write_statement(writer, statement, i == 0);
        const bool shares_range =
            i + 1 < script->statements->len && statement[1].range == statement->range;
        if (statement->kind != PV_STATEMENT_OPTION && statement->range != NULL && !shares_range)
            pv_write_membership(writer, statement->range);
    }
    return PV_READING_DONE;
}

PvReading *
pv_reading_new(PvOutline *outline, guint offset)
{
    PvReading *reading = g_new(PvReading, 1);
    *reading = (PvReading){
        .outcome = PV_READING_NOTHING,
        .text = g_string_new(NULL),
        .runs = g_array_new(FALSE, FALSE, sizeof(PvRun)),
    };
    g_autoptr(PvPassage) passage = pv_outline_read(outline, offset);
    if (passage != NULL) {
        PvReadingWriter writer = {reading, passage, MAX(offset, passage->start) - passage->start,
                                  0};
        reading->outcome = write_passage(&writer);
    }
    return reading;
}

void
pv_reading_free(PvReading *reading)
{
    g_string_free(reading->text, TRUE);
    g_array_unref(reading->runs);
    g_free(reading);
}

char *
pv_reading_dup_flat(const PvReading *reading)
{
    GString *flat = g_string_new(NULL);
    guint raises = 0;
    for (guint i = 0; i < reading->runs->len; i++) {
        const PvRun *run = &g_array_index(reading->runs, PvRun, i);
        for (; raises < run->raises; raises++)
            g_string_append(flat, "^(");
        for (; raises > run->raises; raises--)
            g_string_append_c(flat, ')');
        g_string_append_len(flat, reading->text->str + run->span.start,
                            run->span.end - run->span.start);
    }
    for (; raises > 0; raises--)
        g_string_append_c(flat, ')');
    return g_string_free(flat, FALSE);
}
