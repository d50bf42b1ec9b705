#include "core/interval/union.h"

#include <string.h>

/* Poles of the tangent are further apart than this. */
#define LESS_THAN_PI 3.14

typedef struct {
    const PvKernels *kernels;
    PvOp op;
    PvUnion *out; /* gets the pieces; without one, they are listed */
    PvInterval *pieces;
    guint count;
    guint room;
} Image;

PvUnion
pv_union_from_value(PvValue value)
{
    return (PvUnion){!pv_interval_is_empty(value.range), {value.range}, value.decoration};
}

PvInterval
pv_union_get_hull(const PvUnion *x)
{
    return x->count > 0 ? (PvInterval){x->pieces[0].lo, x->pieces[x->count - 1].hi} : PV_EMPTY;
}

/* Joins pieces i and i + 1. */
static void
fill_gap(PvUnion *x, guint i)
{
    x->pieces[i] = pv_interval_hull(x->pieces[i], x->pieces[i + 1]);
    x->count--;
    memmove(&x->pieces[i + 1], &x->pieces[i + 2], (x->count - i - 1) * sizeof(PvInterval));
}

static double
get_gap(const PvUnion *x, guint i)
{
    return x->pieces[i + 1].lo - x->pieces[i].hi;
}

void
pv_union_add(PvUnion *x, PvInterval piece)
{
    if (pv_interval_is_empty(piece))
        return;
    guint at = x->count++;
    for (; at > 0 && x->pieces[at - 1].lo > piece.lo; at--)
        x->pieces[at] = x->pieces[at - 1];
    x->pieces[at] = piece;

    guint smallest = 0;
    for (guint i = 0; i + 1 < x->count;) {
        if (get_gap(x, i) <= 0) {
            fill_gap(x, i);
            continue;
        }
        if (get_gap(x, i) < get_gap(x, smallest))
            smallest = i;
        i++;
    }
    if (x->count > PV_UNION_MAX)
        fill_gap(x, smallest);
}

PvUnion
pv_union_intersect(const PvUnion *x, const PvUnion *y)
{
    PvUnion both = {.decoration = x->decoration};
    for (guint i = 0; i < x->count; i++)
        for (guint j = 0; j < y->count; j++)
            pv_union_add(&both, pv_interval_intersect(x->pieces[i], y->pieces[j]));
    return both;
}

/* One lane is still far faster than MPFR. */
static PvValue
apply(const PvKernels *kernels, PvOp op, PvInterval x, PvInterval y)
{
    double bounds[6][PV_LANES_PADDING] = {{x.lo}, {x.hi}, {y.lo}, {y.hi}};
    const PvLanes first = {.lo = bounds[0], .hi = bounds[1]};
    const PvLanes second = {.lo = bounds[2], .hi = bounds[3]};
    PvLanes out = {.lo = bounds[4], .hi = bounds[5]};
    pv_lanes_apply(kernels, op, &out, &first, &second, 1);
    return pv_lanes_get(&out, 0);
}

static PvInterval
enclose(const Image *image, PvInterval x, PvInterval y)
{
    if (pv_interval_is_empty(x) || pv_interval_is_empty(y))
        return PV_EMPTY;
    return apply(image->kernels, image->op, x, y).range;
}

static void
add_piece(Image *image, PvInterval piece)
{
    if (image->out != NULL)
        pv_union_add(image->out, piece);
    else if (!pv_interval_is_empty(piece))
        image->pieces[image->count++] = piece;
}

static PvInterval
part_below_zero(PvInterval x)
{
    return x.lo < 0 ? (PvInterval){x.lo, MIN(x.hi, 0)} : PV_EMPTY;
}

static PvInterval
part_from_zero(PvInterval x)
{
    return pv_interval_intersect(x, (PvInterval){0, INFINITY});
}

/* How many whole numbers there are from x.lo to x.hi, which are whole; 0 for too many. */
static guint
count_steps(const Image *image, PvInterval x)
{
    return x.hi - x.lo < image->room && pv_interval_abs(x).hi < 0x1p+52 ? (guint)(x.hi - x.lo) + 1
                                                                        : 0;
}

static bool
add_steps(Image *image, PvInterval range)
{
    for (guint step = 0; step < count_steps(image, range); step++)
        add_piece(image, pv_point(range.lo + step));
    return count_steps(image, range) > 0;
}

/* mod(x, y) is x - k y for one of a few k. */
static bool
add_remainders(Image *image, PvInterval x, PvInterval y, PvInterval range)
{
    if (pv_interval_contains(y, 0))
        return false;
    const PvInterval quotient = pv_interval_div(x, y);
    const PvInterval turns = {floor(quotient.lo), floor(quotient.hi)};
    for (guint step = 0; step < count_steps(image, turns); step++)
        add_piece(image,
                  pv_interval_intersect(
                      range, pv_interval_sub(x, pv_interval_mul(pv_point(turns.lo + step), y))));
    return count_steps(image, turns) > 0;
}

/* With at most one pole in x, the function runs from each end of x to an infinity. */
static bool
add_beside_pole(Image *image, PvInterval x)
{
    if (!(x.hi - x.lo < LESS_THAN_PI) || x.lo == 0 || x.hi == 0)
        return false;
    const PvInterval rising = pv_point(image->op == PV_OP_TAN ? x.lo : x.hi);
    const PvInterval falling = pv_point(image->op == PV_OP_TAN ? x.hi : x.lo);
    add_piece(image, (PvInterval){enclose(image, rising, rising).lo, INFINITY});
    add_piece(image, (PvInterval){-INFINITY, enclose(image, falling, falling).hi});
    return true;
}

/* False where it knows no better than `range`. */
static bool
add_branches(Image *image, PvInterval x, PvInterval y, PvInterval range)
{
    switch (image->op) {
    case PV_OP_DIV:
        add_piece(image, enclose(image, x, part_below_zero(y)));
        add_piece(image, enclose(image, x, part_from_zero(y)));
        return true;
    case PV_OP_POWN:
    case PV_OP_POW_ODD:
    case PV_OP_POW_ANY:
        add_piece(image, enclose(image, part_below_zero(x), y));
        add_piece(image, enclose(image, part_from_zero(x), y));
        return true;
    case PV_OP_ATAN2:
        add_piece(image, pv_interval_neg(enclose(image, pv_interval_neg(part_below_zero(x)), y)));
        add_piece(image, enclose(image, part_from_zero(x), y));
        return true;
    case PV_OP_TAN:
    case PV_OP_COT:
        return add_beside_pole(image, x);
    case PV_OP_MOD:
        return add_remainders(image, x, y, range);
    default:
        return add_steps(image, range);
    }
}

bool
pv_op_leaves_gaps(PvOp op)
{
    static const bool leaves_gaps[PV_N_OPS] = {
        [PV_OP_DIV] = true,  [PV_OP_POWN] = true,  [PV_OP_POW_ODD] = true, [PV_OP_TAN] = true,
        [PV_OP_COT] = true,  [PV_OP_ATAN2] = true, [PV_OP_SIGN] = true,    [PV_OP_FLOOR] = true,
        [PV_OP_CEIL] = true, [PV_OP_MOD] = true,   [PV_OP_POW_ANY] = true,
    };
    return leaves_gaps[op];
}

static inline void
add_image(Image *image, PvInterval x, PvInterval y, PvDecoration *decoration)
{
    const PvValue value = apply(image->kernels, image->op, x, y);
    *decoration = MIN(*decoration, value.decoration);
    if (value.decoration == PV_CONTINUOUS || !pv_op_leaves_gaps(image->op) ||
        !add_branches(image, x, y, value.range))
        add_piece(image, value.range);
}

guint
pv_op_enclose_branches(const PvKernels *kernels, PvOp op, PvInterval x, PvInterval y,
                       PvInterval *pieces, guint room, PvDecoration *decoration)
{
    Image image = {.kernels = kernels, .op = op, .pieces = pieces, .room = room};
    add_image(&image, x, y, decoration);
    return image.count;
}

PvUnion
pv_union_apply(const PvKernels *kernels, PvOp op, const PvUnion *x, const PvUnion *y)
{
    const bool is_binary = pv_operation_get(op)->arity == 2;
    PvUnion out = {.decoration = is_binary ? MIN(x->decoration, y->decoration) : x->decoration};
    Image image = {.kernels = kernels, .op = op, .out = &out, .room = PV_UNION_MAX};
    for (guint i = 0; i < x->count; i++)
        for (guint j = 0; j < (is_binary ? y->count : 1); j++)
            add_image(&image, x->pieces[i], is_binary ? y->pieces[j] : x->pieces[i],
                      &out.decoration);
    return out;
}
