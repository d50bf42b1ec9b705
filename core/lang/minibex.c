/* Writes out the lines that a Minibex text has been read into. */
#include "core/lang/minibex.h"

#include <string.h>

#include "core/lang/minibex-reader.h"

/* A sum goes on in the next line once it has passed this column. */
#define LINE_LENGTH 80

typedef struct {
    GString *text;
    gsize line_start;
    PvSpan sought; /* in the conversion */
    PvSpan found;  /* in the Minibex text: that of the smallest term that holds `sought` */
    bool is_found;
} Writer;

/* A term that is being written. */
typedef struct {
    const PvMbxTerm *term;
    guint start;
    guint next; /* of its words */
} Visit;

static void
write_word(Writer *writer, const char *word)
{
    GString *text = writer->text;
    g_string_append(text, word);
    if (text->len - writer->line_start > LINE_LENGTH &&
        (g_str_equal(word, " + ") || g_str_equal(word, " - "))) {
        text->str[text->len - 1] = '\n';
        writer->line_start = text->len;
        g_string_append(text, "    ");
    }
}

static void
check_sought(Writer *writer, const Visit *visit, const char *source)
{
    const PvSpan sought = writer->sought;
    const PvMbxTerm *term = visit->term;
    if (writer->is_found || sought.start < visit->start || sought.end > writer->text->len)
        return;
    /* Within what was copied, such as a note, the place is known to the byte. */
    const guint length = (guint)writer->text->len - visit->start;
    const bool is_copy =
        length == term->span.end - term->span.start &&
        memcmp(writer->text->str + visit->start, source + term->span.start, length) == 0;
    const guint start = term->span.start + (sought.start - visit->start);
    writer->found = is_copy ? (PvSpan){start, start + (sought.end - sought.start)} : term->span;
    writer->is_found = true;
}

/* A sum is as deep as it is long, so this does not recurse. */
static void
write_term(Writer *writer, const PvMbxTerm *term, const char *source)
{
    g_autoptr(GArray) stack = g_array_new(FALSE, FALSE, sizeof(Visit));
    while (term != NULL || stack->len > 0) {
        if (term != NULL)
            g_array_append_vals(stack, &(Visit){term, (guint)writer->text->len, 0}, 1);
        Visit *visit = &g_array_index(stack, Visit, stack->len - 1);
        const guint step = visit->next++;
        if (visit->term->words[step] != NULL)
            write_word(writer, visit->term->words[step]);
        term = step < 2 ? visit->term->parts[step] : NULL;
        if (step == 2) {
            check_sought(writer, visit, source);
            g_array_set_size(stack, stack->len - 1);
        }
    }
}

static char *
convert(const char *text, Writer *writer, GError **error)
{
    g_auto(PvMbxReader) reader;
    pv_mbx_reader_init(&reader, text);
    pv_mbx_read_blocks(&reader);
    if (!pv_mbx_is_sound(&reader.store)) {
        g_propagate_error(error, g_steal_pointer(&reader.store.report.error));
        return NULL;
    }
    writer->text = g_string_sized_new(reader.size);
    for (guint i = 0; i < reader.lines->len; i++) {
        const PvMbxTerm *line = g_ptr_array_index(reader.lines, i);
        writer->line_start = writer->text->len;
        write_term(writer, line, text);
        /* What spans several lines is put at the first. */
        if (!writer->is_found && line != NULL && writer->sought.start <= writer->text->len) {
            writer->found = line->span;
            writer->is_found = true;
        }
        g_string_append_c(writer->text, '\n');
    }
    return g_string_free(writer->text, FALSE);
}

char *
pv_minibex_convert(const char *text, GError **error)
{
    return convert(text, &(Writer){.is_found = true}, error);
}

void
pv_minibex_relocate(const char *text, GError **error)
{
    if ((*error)->code == PV_TEXT_ERROR_OVERRIDE)
        return;
    Writer writer = {.sought = pv_text_error_get_place(*error).span};
    g_free(convert(text, &writer, NULL));
    GError *moved = pv_text_error_new((PvTextErrorCode)(*error)->code,
                                      pv_place_find(text, writer.found), (*error)->message);
    g_error_free(*error);
    *error = moved;
}
