#include "core/interval/decimal.h"
#include "core/result/file.h"
#include "core/result/report.h"

#define FLUSH_SIZE ((gsize)256 * 1024)
#define CACHE_BITS 10

/* Neighbouring boxes share most of their bounds, and formatting one is slow. */
typedef struct {
    double value;
    PvDecimal decimal;
} Cached;

typedef struct {
    PvDraft *draft;
    GCancellable *cancellable;
    GString *buffer;
    Cached *cache;
} Writer;

static void
append_number(Writer *writer, double value)
{
    guint64 bits;
    memcpy(&bits, &value, sizeof bits);
    Cached *cached = &writer->cache[bits * 0x9e3779b97f4a7c15U >> (64 - CACHE_BITS)];
    if (cached->decimal.text[0] == '\0' || cached->value != value)
        *cached = (Cached){value, pv_decimal_round_trip(value)};
    g_string_append_c(writer->buffer, ',');
    g_string_append(writer->buffer, cached->decimal.text);
}

static bool
flush(Writer *writer, GError **error)
{
    const bool is_written =
        !g_cancellable_set_error_if_cancelled(writer->cancellable, error) &&
        pv_draft_write(writer->draft, writer->buffer->str, writer->buffer->len, error);
    g_string_truncate(writer->buffer, 0);
    return is_written;
}

/* `ending` closes each row. */
static bool
write_boxes(Writer *writer, const PvPaving *paving, const char *ending, GError **error)
{
    g_autoptr(PvCursor) cursor = pv_cursor_new(paving);
    while (pv_cursor_next(cursor)) {
        if (!pv_cursor_is_leaf(cursor))
            continue;
        g_string_append(writer->buffer, pv_class_get_name(pv_cursor_get_class(cursor)));
        for (guint i = 0; i < pv_paving_get_dimension(paving); i++) {
            append_number(writer, pv_cursor_get_box(cursor)[i].lo);
            append_number(writer, pv_cursor_get_box(cursor)[i].hi);
        }
        g_string_append(writer->buffer, ending);
        if (writer->buffer->len >= FLUSH_SIZE && !flush(writer, error))
            return false;
    }
    return true;
}

bool
pv_result_save_csv(const PvResult *result, const char *path, GCancellable *cancellable,
                   GError **error)
{
    g_autoptr(PvDraft) draft = pv_draft_new(path, error);
    if (draft == NULL)
        return false;
    g_autoptr(GString) buffer = g_string_new("class");
    g_autofree Cached *cache = g_new0(Cached, 1 << CACHE_BITS);
    Writer writer = {draft, cancellable, buffer, cache};

    /* Names of variables begin with a letter and hold no punctuation, so none needs quoting; and
     * layers go by number, so that no text of the user's can become a spreadsheet's formula. */
    const bool has_layers = result->pavings->len > 1;
    for (guint i = 0; i < result->problem->variables->len; i++) {
        const char *name = pv_problem_get_variable(result->problem, i)->name;
        g_string_append_printf(buffer, ",%s_lo,%s_hi", name, name);
    }
    g_string_append(buffer, has_layers ? ",layer\n" : "\n");

    for (guint i = 0; i < result->pavings->len; i++) {
        g_autofree char *ending = has_layers ? g_strdup_printf(",%u\n", i + 1) : g_strdup("\n");
        if (!write_boxes(&writer, pv_result_get_paving(result, i), ending, error))
            return false;
    }
    return flush(&writer, error) && pv_draft_commit(draft, error);
}
