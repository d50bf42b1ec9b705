#include "core/linalg/sparse.h"

#include "core/interval/stop.h"

/* It gives up once the rows have grown to so many times their entries. */
#define MOST_GROWTH 25

/* A row over twice as long as the shortest, and this much more, would fill the others; it is the
 * pivot only if its entry is far larger. */
#define SPARE_LENGTH 8
#define LONG_ROW_WEIGHT 1e-3

/* Rows are linked lists, so a short pivot row changes a long one without moving the rest of it. */
typedef struct Entry Entry;
struct Entry {
    PvInterval value;
    guint column;
    Entry *next; /* in a later column */
};

typedef struct Row Row;
struct Row {
    Entry *first;
    guint length;
    PvInterval right;
    Row *next; /* that starts in the same column */
};

struct PvEliminator {
    PvPattern pattern;
    const atomic_bool *stop;
    Row *rows;
    Row **starting; /* by column; in the end, the pivot row alone */
    PvInterval *solution;

    Entry *pool;
    gsize capacity;
    gsize used;
    Entry *cleared; /* a list of those that may be used again */
};

const PvInterval *
pv_pattern_spread_row(const PvPattern *pattern, const PvInterval *entries, guint row,
                      PvInterval *room)
{
    const gsize start = pv_pattern_get_start(pattern, row);
    const gsize end = pv_pattern_get_start(pattern, row + 1);
    if (end - start == pattern->columns)
        return entries + start;
    for (guint j = 0; j < pattern->columns; j++)
        room[j] = pv_point(0);
    for (gsize at = start; at < end; at++)
        room[pattern->indices[at]] = entries[at];
    return room;
}

static gsize
get_capacity(const PvPattern *pattern)
{
    return MIN(MOST_GROWTH * pv_pattern_count(pattern), (gsize)pattern->rows * pattern->rows);
}

PvEliminator *
pv_eliminator_new(const PvPattern *pattern, const atomic_bool *stop)
{
    PvEliminator *eliminator = g_new(PvEliminator, 1);
    *eliminator = (PvEliminator){
        .pattern = *pattern,
        .stop = stop,
        .rows = g_new(Row, pattern->rows),
        .starting = g_new(Row *, pattern->rows),
        .solution = g_new(PvInterval, pattern->rows),
        .pool = g_new(Entry, get_capacity(pattern)),
        .capacity = get_capacity(pattern),
    };
    return eliminator;
}

void
pv_eliminator_free(PvEliminator *eliminator)
{
    if (eliminator == NULL)
        return;
    g_free(eliminator->rows);
    g_free(eliminator->starting);
    g_free(eliminator->solution);
    g_free(eliminator->pool);
    g_free(eliminator);
}

gsize
pv_eliminator_get_size(const PvPattern *pattern)
{
    return get_capacity(pattern) * sizeof(Entry) +
           pattern->rows * (sizeof(Row) + sizeof(Row *) + sizeof(PvInterval));
}

/* Puts an entry into a row at one of its links. False if the pool is used up. */
static bool
insert(PvEliminator *eliminator, Row *row, Entry **link, guint column, PvInterval value)
{
    Entry *entry = eliminator->cleared;
    if (entry != NULL)
        eliminator->cleared = entry->next;
    else if (eliminator->used < eliminator->capacity)
        entry = &eliminator->pool[eliminator->used++];
    else
        return false;
    *entry = (Entry){value, column, *link};
    *link = entry;
    row->length++;
    return true;
}

static PvInterval
take_first(PvEliminator *eliminator, Row *row)
{
    Entry *entry = row->first;
    row->first = entry->next;
    row->length--;
    entry->next = eliminator->cleared;
    eliminator->cleared = entry;
    return entry->value;
}

/* False for a row of zeros. */
static bool
file_row(PvEliminator *eliminator, Row *row)
{
    if (row->first == NULL)
        return false;
    row->next = eliminator->starting[row->first->column];
    eliminator->starting[row->first->column] = row;
    return true;
}

static bool
load(PvEliminator *eliminator, const PvInterval *a, const PvInterval *b)
{
    const PvPattern *pattern = &eliminator->pattern;
    eliminator->used = 0;
    eliminator->cleared = NULL;
    for (guint j = 0; j < pattern->columns; j++)
        eliminator->starting[j] = NULL;
    for (guint i = 0; i < pattern->rows; i++) {
        Row *row = &eliminator->rows[i];
        *row = (Row){.right = b[i]};
        for (gsize at = pv_pattern_get_start(pattern, i + 1);
             at-- > pv_pattern_get_start(pattern, i);)
            if (!pv_interval_is_zero(a[at]))
                insert(eliminator, row, &row->first, pv_pattern_get_column(pattern, at), a[at]);
        if (!file_row(eliminator, row))
            return false;
    }
    return true;
}

/* NULL where all hold 0. */
static Row *
choose_pivot(Row *rows)
{
    guint shortest = G_MAXUINT;
    for (const Row *row = rows; row != NULL; row = row->next)
        shortest = MIN(shortest, row->length);
    Row *best = NULL;
    double best_size = 0;
    for (Row *row = rows; row != NULL; row = row->next) {
        const double size = pv_interval_abs(row->first->value).lo *
                            (row->length > 2 * shortest + SPARE_LENGTH ? LONG_ROW_WEIGHT : 1);
        best = size > best_size ? row : best;
        best_size = MAX(best_size, size);
    }
    return best;
}

/* Takes from a row the multiple of the pivot row that clears its first entry. */
static bool
reduce(PvEliminator *eliminator, Row *row, const Row *pivot)
{
    const PvInterval factor = pv_interval_div(take_first(eliminator, row), pivot->first->value);
    Entry **link = &row->first;
    for (const Entry *other = pivot->first->next; other != NULL; other = other->next) {
        while (*link != NULL && (*link)->column < other->column)
            link = &(*link)->next;
        if ((*link == NULL || (*link)->column > other->column) &&
            !insert(eliminator, row, link, other->column, pv_point(0)))
            return false;
        (*link)->value = pv_interval_sub((*link)->value, pv_interval_mul(factor, other->value));
    }
    row->right = pv_interval_sub(row->right, pv_interval_mul(factor, pivot->right));
    return true;
}

static bool
clear_column(PvEliminator *eliminator, guint column)
{
    Row *pivot = choose_pivot(eliminator->starting[column]);
    if (pivot == NULL)
        return false;
    for (Row *row = eliminator->starting[column], *next; row != NULL; row = next) {
        next = row->next;
        if (row != pivot && (pv_is_stopped(eliminator->stop) || !reduce(eliminator, row, pivot) ||
                             !file_row(eliminator, row)))
            return false;
    }
    eliminator->starting[column] = pivot;
    return true;
}

static PvInterval
substitute(const Row *row, const PvInterval *solution)
{
    PvInterval rest = row->right;
    for (const Entry *entry = row->first->next; entry != NULL; entry = entry->next)
        rest = pv_interval_sub(rest, pv_interval_mul(entry->value, solution[entry->column]));
    return pv_interval_div(rest, row->first->value);
}

const PvInterval *
pv_eliminator_solve(PvEliminator *eliminator, const PvInterval *a, const PvInterval *b)
{
    const guint order = eliminator->pattern.rows;
    if (!load(eliminator, a, b))
        return NULL;
    for (guint k = 0; k < order; k++)
        if (!clear_column(eliminator, k))
            return NULL;
    for (guint k = order; k-- > 0;)
        eliminator->solution[k] = substitute(eliminator->starting[k], eliminator->solution);
    return eliminator->solution;
}
