#include "core/linalg/band.h"

/* It gives up once the rows have grown to so many times their entries. */
#define MOST_FILL 24

/* A row over twice as long as the shortest, and this much more, would fill the others; it is the
 * pivot only if its entry is far larger. */
#define SPARE_LENGTH 8
#define LONG_ROW_WEIGHT 1e-3

typedef struct {
    guint column;
    PvInterval value;
} Entry;

typedef struct Row Row;
struct Row {
    GArray *entries; /* Entry, by rising column */
    PvInterval right;
    Row *next; /* that starts in the same column */
};

typedef struct {
    Row **starting; /* by column; in the end, the pivot row alone */
    GArray *spare;
    gint64 room; /* for more entries */
} Elimination;

static const Entry *
get_entry(const Row *row, guint index)
{
    return &g_array_index(row->entries, Entry, index);
}

/* False for a row of zeros. */
static bool
file_row(Elimination *elimination, Row *row)
{
    if (row->entries->len == 0)
        return false;
    Row **first = &elimination->starting[get_entry(row, 0)->column];
    row->next = *first;
    *first = row;
    return true;
}

/* NULL where all hold 0. */
static Row *
choose_pivot(Row *rows)
{
    guint shortest = G_MAXUINT;
    for (const Row *row = rows; row != NULL; row = row->next)
        shortest = MIN(shortest, row->entries->len);
    Row *best = NULL;
    double best_size = 0;
    for (Row *row = rows; row != NULL; row = row->next) {
        const double size = pv_interval_abs(get_entry(row, 0)->value).lo *
                            (row->entries->len > 2 * shortest + SPARE_LENGTH ? LONG_ROW_WEIGHT : 1);
        best = size > best_size ? row : best;
        best_size = MAX(best_size, size);
    }
    return best;
}

/* Takes from a row the multiple of the pivot row that clears its first entry. */
static void
reduce(Elimination *elimination, Row *row, const Row *pivot)
{
    const PvInterval factor = pv_interval_div(get_entry(row, 0)->value, get_entry(pivot, 0)->value);
    GArray *left = g_array_set_size(elimination->spare, 0);
    for (guint i = 1, j = 1; i < row->entries->len || j < pivot->entries->len;) {
        const guint own = i < row->entries->len ? get_entry(row, i)->column : G_MAXUINT;
        const guint other = j < pivot->entries->len ? get_entry(pivot, j)->column : G_MAXUINT;
        Entry entry = own <= other ? *get_entry(row, i++) : (Entry){other, pv_point(0)};
        if (other <= own)
            entry.value =
                pv_interval_sub(entry.value, pv_interval_mul(factor, get_entry(pivot, j++)->value));
        g_array_append_val(left, entry);
    }
    row->right = pv_interval_sub(row->right, pv_interval_mul(factor, pivot->right));
    elimination->room -= (gint64)left->len - row->entries->len;
    elimination->spare = row->entries;
    row->entries = left;
}

static bool
clear_column(Elimination *elimination, guint column)
{
    Row *pivot = choose_pivot(elimination->starting[column]);
    for (Row *row = elimination->starting[column], *next; pivot != NULL && row != NULL;
         row = next) {
        next = row->next;
        if (row == pivot)
            continue;
        reduce(elimination, row, pivot);
        if (elimination->room < 0 || !file_row(elimination, row))
            return false;
    }
    elimination->starting[column] = pivot;
    return pivot != NULL;
}

static PvInterval
substitute(const Row *row, const PvInterval *solution)
{
    PvInterval rest = row->right;
    for (guint i = 1; i < row->entries->len; i++)
        rest = pv_interval_sub(
            rest, pv_interval_mul(get_entry(row, i)->value, solution[get_entry(row, i)->column]));
    return pv_interval_div(rest, get_entry(row, 0)->value);
}

bool
pv_band_solve(PvBand band, guint order, const PvInterval *matrix, PvInterval *vector)
{
    g_autofree Row *rows = g_new(Row, order);
    g_autofree Row **starting = g_new0(Row *, order);
    Elimination elimination = {starting, g_array_new(false, false, sizeof(Entry)), 0};
    bool is_regular = true;
    for (guint i = 0; i < order; i++) {
        rows[i] = (Row){g_array_new(false, false, sizeof(Entry)), vector[i], NULL};
        for (guint j = pv_band_get_first(band, i); j < pv_band_get_end(band, i, order); j++) {
            const Entry entry = {j, matrix[(gsize)i * order + j]};
            if (entry.value.lo != 0 || entry.value.hi != 0)
                g_array_append_val(rows[i].entries, entry);
        }
        elimination.room += MOST_FILL * (gint64)rows[i].entries->len;
        is_regular &= file_row(&elimination, &rows[i]);
    }

    for (guint k = 0; k < order && is_regular; k++)
        is_regular = clear_column(&elimination, k);
    for (guint k = order; is_regular && k-- > 0;)
        vector[k] = substitute(starting[k], vector);
    for (guint i = 0; i < order; i++)
        g_array_unref(rows[i].entries);
    g_array_unref(elimination.spare);
    return is_regular;
}
