#include "ui/figure/ruler.h"

#include "core/interval/decimal.h"

/* In cells. What is drawn in a thinner one could not be seen. */
#define THINNEST_CELL 0.4

PvMapping
pv_mapping_make(PvInterval range, double length)
{
    const int exponent = ilogb(fmax(fabs(range.lo), fabs(range.hi)));
    const double unit = ldexp(1, -CLAMP(exponent, -1000, 1000));

    return (PvMapping){
        .range = range,
        .unit = unit,
        .origin = range.lo * unit,
        .factor = length / (range.hi * unit - range.lo * unit),
    };
}

void
pv_ruler_init(PvRuler *ruler, PvInterval range, int count)
{
    mpq_t edge, step, cells;

    ruler->count = count;
    ruler->is_even = true;
    ruler->mapping = pv_mapping_make(range, count);
    ruler->edges = g_new0(PvRulerEdge, count + 1);

    mpq_inits(edge, step, cells, NULL);
    mpq_set_d(edge, range.lo);
    mpq_set_d(step, range.hi);
    mpq_set_si(cells, count, 1);
    mpq_sub(step, step, edge);
    mpq_div(step, step, cells);
    for (int i = 0; i <= count; i++) {
        ruler->edges[i].value = pv_interval_from_rational(edge);
        mpq_add(edge, edge, step);
    }
    mpq_clears(edge, step, cells, NULL);
}

void
pv_ruler_clear(PvRuler *ruler)
{
    g_clear_pointer(&ruler->edges, g_free);
}

static void
snap_edge(PvRuler *ruler, double value, double position, double weight)
{
    const int nearest = (int)(2 * position + 1) / 2;
    PvRulerEdge *edge = &ruler->edges[nearest];

    if (weight <= edge->weight || nearest == 0 || nearest == ruler->count)
        return;

    const double shift = position - nearest;
    if (1 + shift - edge[-1].shift >= THINNEST_CELL && 1 + edge[1].shift - shift >= THINNEST_CELL)
        *edge = (PvRulerEdge){pv_point(value), shift, weight};
}

double
pv_ruler_snap(PvRuler *ruler, PvInterval side)
{
    const double lo = pv_mapping_apply(&ruler->mapping, side.lo);
    const double hi = pv_mapping_apply(&ruler->mapping, side.hi);

    ruler->is_even = false;
    snap_edge(ruler, side.lo, lo, hi - lo);
    snap_edge(ruler, side.hi, hi, hi - lo);
    return hi - lo;
}

/* The cell that holds `value`, which is in the range: on an edge, the one above if there is one. */
static int
find_cell(const PvRuler *ruler, double value)
{
    const int last = ruler->count - 1;
    const int guess = (int)pv_mapping_apply(&ruler->mapping, value);
    int cell = MIN(guess, last);

    while (value < ruler->edges[cell].value.hi)
        cell--;
    while (cell < last && value >= ruler->edges[cell + 1].value.hi)
        cell++;
    return cell;
}

PvCells
pv_ruler_find_touched(const PvRuler *ruler, PvInterval side)
{
    const PvInterval seen = pv_interval_intersect(side, ruler->mapping.range);

    if (seen.lo >= seen.hi && (side.lo < side.hi || pv_interval_is_empty(seen)))
        return (PvCells){0, 0};

    const int first = find_cell(ruler, seen.lo);
    const int last = find_cell(ruler, seen.hi);
    const bool ends_on_edge = last > first && seen.hi <= ruler->edges[last].value.lo;
    return (PvCells){first, last + !ends_on_edge};
}

double
pv_ruler_get_position(const PvRuler *ruler, int edge)
{
    return (edge + ruler->edges[edge].shift) / ruler->count;
}
