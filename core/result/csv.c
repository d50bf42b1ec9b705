#include "core/result/csv.h"

#include "core/interval/box.h"
#include "core/interval/decimal.h"
#include "core/result/file.h"
#include "core/result/report.h"
#include "core/result/reporter.h"

#define FLUSH_SIZE ((gsize)256 * 1024)
#define CACHE_BITS 10

/* Neighbouring boxes share most of their bounds, and formatting one is slow. */
typedef struct {
    double value;
    PvDecimal decimal;
} Cached;

struct PvCsv {
    PvDraft *draft;
    GCancellable *cancellable;
    GString *buffer;
    Cached *cache;
    guint dimension;
};

static void
append_number(PvCsv *csv, double value)
{
    guint64 bits;
    memcpy(&bits, &value, sizeof bits);
    Cached *cached = &csv->cache[bits * 0x9e3779b97f4a7c15U >> (64 - CACHE_BITS)];
    if (cached->decimal.text[0] == '\0' || cached->value != value)
        *cached = (Cached){value, pv_decimal_round_trip(value)};
    g_string_append_c(csv->buffer, ',');
    g_string_append(csv->buffer, cached->decimal.text);
}

static bool
flush(PvCsv *csv, GError **error)
{
    const bool is_written = !g_cancellable_set_error_if_cancelled(csv->cancellable, error) &&
                            pv_draft_write(csv->draft, csv->buffer->str, csv->buffer->len, error);
    g_string_truncate(csv->buffer, 0);
    return is_written;
}

static void
append_intervals(PvCsv *csv, const char *before, const PvInterval *intervals, guint count)
{
    g_string_append(csv->buffer, before);
    for (guint i = 0; i < count; i++) {
        append_number(csv, intervals[i].lo);
        append_number(csv, intervals[i].hi);
    }
}

static bool
end_row(PvCsv *csv, const char *ending, GError **error)
{
    g_string_append(csv->buffer, ending);
    return csv->buffer->len < FLUSH_SIZE || flush(csv, error);
}

bool
pv_csv_write_row(PvCsv *csv, const char *class, const PvInterval *box, const char *ending,
                 GError **error)
{
    append_intervals(csv, class, box, csv->dimension);
    return end_row(csv, ending, error);
}

bool
pv_csv_write_valued_row(PvCsv *csv, const char *class, const PvInterval *box,
                        const PvInterval *values, guint count, GError **error)
{
    append_intervals(csv, class, box, csv->dimension);
    append_intervals(csv, "", values, count);
    return end_row(csv, "\n", error);
}

bool
pv_csv_write_pave(PvCsv *csv, const PvResult *result, GError **error)
{
    for (guint i = 0; i < result->pavings->len; i++) {
        g_autofree char *ending =
            result->pavings->len > 1 ? g_strdup_printf(",%u\n", i + 1) : g_strdup("\n");
        g_autoptr(PvCursor) cursor = pv_cursor_new(pv_result_get_paving(result, i));
        while (pv_cursor_next(cursor)) {
            if (pv_cursor_is_leaf(cursor) &&
                !pv_csv_write_row(csv, pv_class_get_name(pv_cursor_get_class(cursor)),
                                  pv_cursor_get_box(cursor), ending, error))
                return false;
        }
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
            if (pv_box_meets(root.box, later.box, pv_roots_get_dimension(roots))) {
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

bool
pv_csv_write_solve(PvCsv *csv, const PvResult *result, GError **error)
{
    g_autofree bool *is_crowded =
        has_precise_box(result->roots) ? find_crowded(result->roots) : NULL;
    for (guint i = 0; i < pv_roots_get_length(result->roots); i++) {
        PvRoot root = pv_roots_get(result->roots, i);
        /* What is unique in its precise box may share the binary64 box with a neighbour. */
        if (is_crowded != NULL && is_crowded[i])
            root.status = MIN(root.status, PV_ROOT_EXISTS);
        if (!pv_csv_write_row(csv, pv_root_status_get_name(root.status), root.box, "\n", error))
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
    PvCsv csv = {draft, cancellable, buffer, cache, result->problem->variables->len};

    /* Names of variables begin with a letter and hold no punctuation, so none needs quoting; and
     * layers go by number, so that no text of the user's can become a spreadsheet's formula. */
    const bool has_layers = result->pavings->len > 1;
    for (guint i = 0; i < result->problem->variables->len; i++) {
        const char *name = pv_problem_get_variable(result->problem, i)->name;
        g_string_append_printf(buffer, ",%s_lo,%s_hi", name, name);
    }
    const PvReporter *reporter = pv_result_get_reporter(result);
    g_string_append(buffer, reporter->more_columns != NULL ? reporter->more_columns : "");
    g_string_append(buffer, has_layers ? ",layer\n" : "\n");

    return reporter->write_rows(&csv, result, error) && flush(&csv, error) &&
           pv_draft_commit(draft, error);
}
