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
    guint dimension;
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

static bool
write_row(Writer *writer, const char *class, const PvInterval *box, const char *ending,
          GError **error)
{
    g_string_append(writer->buffer, class);
    for (guint i = 0; i < writer->dimension; i++) {
        append_number(writer, box[i].lo);
        append_number(writer, box[i].hi);
    }
    g_string_append(writer->buffer, ending);
    return writer->buffer->len < FLUSH_SIZE || flush(writer, error);
}

static bool
write_pave(Writer *writer, const PvResult *result, GError **error)
{
    for (guint i = 0; i < result->pavings->len; i++) {
        g_autofree char *ending =
            result->pavings->len > 1 ? g_strdup_printf(",%u\n", i + 1) : g_strdup("\n");
        g_autoptr(PvCursor) cursor = pv_cursor_new(pv_result_get_paving(result, i));
        while (pv_cursor_next(cursor)) {
            if (pv_cursor_is_leaf(cursor) &&
                !write_row(writer, pv_class_get_name(pv_cursor_get_class(cursor)),
                           pv_cursor_get_box(cursor), ending, error))
                return false;
        }
    }
    return true;
}

static bool
boxes_meet(const PvInterval *a, const PvInterval *b, guint dimension)
{
    for (guint i = 0; i < dimension; i++) {
        if (a[i].hi < b[i].lo || b[i].hi < a[i].lo)
            return false;
    }
    return true;
}

/* For each root, whether it has a precise box and its binary64 box meets another's. The list is
 * sorted. */
static bool *
find_crowded(const PvRoots *roots)
{
    const guint count = pv_roots_get_length(roots);
    bool *is_crowded = g_new0(bool, count);
    for (guint i = 0; i < count; i++) {
        const PvRoot root = pv_roots_get(roots, i);
        for (guint j = i + 1; j < count; j++) {
            const PvRoot later = pv_roots_get(roots, j);
            if (later.box[0].lo > root.box[0].hi)
                break;
            if (boxes_meet(root.box, later.box, pv_roots_get_dimension(roots))) {
                is_crowded[i] |= root.precise != NULL;
                is_crowded[j] |= later.precise != NULL;
            }
        }
    }
    return is_crowded;
}

static bool
has_precise_box(const PvRoots *roots)
{
    for (guint i = 0; i < pv_roots_get_length(roots); i++) {
        if (pv_roots_get(roots, i).precise != NULL)
            return true;
    }
    return false;
}

static bool
write_solve(Writer *writer, const PvResult *result, GError **error)
{
    if (result->problem->is_paved)
        return write_pave(writer, result, error);
    g_autofree bool *is_crowded =
        has_precise_box(result->roots) ? find_crowded(result->roots) : NULL;
    for (guint i = 0; i < pv_roots_get_length(result->roots); i++) {
        PvRoot root = pv_roots_get(result->roots, i);
        /* What is unique in its precise box may share the binary64 box with a neighbour. */
        if (is_crowded != NULL && is_crowded[i])
            root.status = MIN(root.status, PV_ROOT_EXISTS);
        if (!write_row(writer, pv_root_status_get_name(root.status), root.box, "\n", error))
            return false;
    }
    return true;
}

static bool (*const task_rows[])(Writer *writer, const PvResult *result, GError **error) = {
    [PV_TASK_PAVE] = write_pave,
    [PV_TASK_SOLVE] = write_solve,
};

bool
pv_result_save_csv(const PvResult *result, const char *path, GCancellable *cancellable,
                   GError **error)
{
    g_autoptr(PvDraft) draft = pv_draft_new(path, error);
    if (draft == NULL)
        return false;
    g_autoptr(GString) buffer = g_string_new("class");
    g_autofree Cached *cache = g_new0(Cached, 1 << CACHE_BITS);
    Writer writer = {draft, cancellable, buffer, cache, result->problem->variables->len};

    /* Names of variables begin with a letter and hold no punctuation, so none needs quoting; and
     * layers go by number, so that no text of the user's can become a spreadsheet's formula. */
    const bool has_layers = result->pavings->len > 1;
    for (guint i = 0; i < result->problem->variables->len; i++) {
        const char *name = pv_problem_get_variable(result->problem, i)->name;
        g_string_append_printf(buffer, ",%s_lo,%s_hi", name, name);
    }
    g_string_append(buffer, has_layers ? ",layer\n" : "\n");

    return task_rows[result->problem->task](&writer, result, error) && flush(&writer, error) &&
           pv_draft_commit(draft, error);
}
