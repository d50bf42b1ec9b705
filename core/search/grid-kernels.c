#include "core/interval/simd-rounding.h"
#include "core/search/grid.h"

/* Sides that differ only by rounding count as equally wide, so that boxes of one size are all cut
 * the same way. */
#define CLEARLY_WIDER (1 + 0x1p-20)

/* Constants where a kernel is specialised, so that the compiler unrolls and drops the rest. */
typedef struct {
    guint dimension;
    bool is_plain;
} Shape;

#define SPECIALISE(grid, function, ...)                  \
    ((grid)->is_plain && (grid)->dimension == 2          \
         ? function((Shape){2, true}, grid, __VA_ARGS__) \
         : function((Shape){(grid)->dimension, (grid)->is_plain}, grid, __VA_ARGS__))

PV_INLINE Intervals
load_side(const PvBoxes *boxes, gsize index, guint axis)
{
    return (Intervals){v_load(pv_boxes_lo(boxes, axis) + index),
                       v_load(pv_boxes_hi(boxes, axis) + index)};
}

PV_INLINE bool
is_unbounded(Shape shape, const PvAxis *axis)
{
    return !shape.is_plain && !pv_interval_is_bounded(axis->domain);
}

/* See pv_side_bisect(). */
PV_INLINE Vector
find_cut(Shape shape, const PvAxis *axis, Intervals side)
{
    const Vector middle = 0.5 * side.lo + 0.5 * side.hi;
    if (!is_unbounded(shape, axis))
        return middle;
    const Vector upward = v_select(v_less(side.lo, ZERO), ZERO, v_max(2 * side.lo, ONE));
    const Vector downward = v_select(v_less(ZERO, side.hi), ZERO, v_min(2 * side.hi, -ONE));
    return v_select(v_equal(side.hi, ENDLESS), upward,
                    v_select(v_equal(side.lo, -ENDLESS), downward, middle));
}

typedef struct {
    Condition is_in_focus;
    Vector distance; /* from 0, along the unbounded axes */
} Whereabouts;

PV_INLINE Whereabouts
locate(Shape shape, const PvGrid *grid, const PvBoxes *boxes, gsize index)
{
    Whereabouts where = {v_not(NEVER), ZERO};
    for (guint i = 0; !shape.is_plain && i < shape.dimension; i++) {
        const PvAxis *axis = &grid->axes[i];
        const Intervals side = load_side(boxes, index, i);
        where.is_in_focus &= v_less_equal(side.lo, v_all(axis->focus.hi)) &
                             v_less_equal(v_all(axis->focus.lo), side.hi);
        if (is_unbounded(shape, axis))
            where.distance = v_max(where.distance, v_intervals_abs(side).lo);
    }
    return where;
}

typedef struct {
    Condition is_too_wide;
    Vector width;
} Extent;

PV_INLINE Extent
size_up(Shape shape, const PvGrid *grid, guint i, Intervals side, Whereabouts where)
{
    const PvAxis *axis = &grid->axes[i];
    const Vector cut = find_cut(shape, axis, side);
    Vector width = side.hi - side.lo;
    Vector limit = v_all(axis->coarse);
    if (is_unbounded(shape, axis))
        limit = v_max(limit, where.distance * axis->relative);
    limit = v_select(where.is_in_focus, v_all(axis->fine), limit);

    Condition is_too_wide = v_less(limit, width) & v_less(side.lo, cut) & v_less(cut, side.hi);
    if (!shape.is_plain)
        is_too_wide &= v_less(where.distance, v_all(grid->horizon));
    /* An unbounded side ranks with the piece that its cut takes off, to keep boxes square. */
    if (is_unbounded(shape, axis))
        width = v_min(width, 2 * v_min(cut - side.lo, side.hi - cut));
    return (Extent){is_too_wide, width};
}

PV_INLINE PvMask
find_splittable_of(Shape shape, const PvGrid *grid, PvBatch batch)
{
    PvMask splittable = 0;
    for (gsize lane = 0; lane < batch.count; lane += WIDTH) {
        const Whereabouts where = locate(shape, grid, batch.boxes, batch.first + lane);
        uint64_t bits = 0;
        for (guint i = 0; i < shape.dimension && bits != ALL_BITS; i++)
            bits |=
                v_bits(size_up(shape, grid, i, load_side(batch.boxes, batch.first + lane, i), where)
                           .is_too_wide);
        splittable |= bits << lane;
    }
    return splittable & pv_mask_first(batch.count);
}

static PvMask
find_splittable(const PvGrid *grid, PvBatch batch)
{
    return SPECIALISE(grid, find_splittable_of, batch);
}

PV_INLINE Vector
choose_axis(Shape shape, const PvGrid *grid, const PvBoxes *boxes, gsize index)
{
    const Whereabouts where = locate(shape, grid, boxes, index);
    Vector chosen = ZERO;
    Vector to_beat = -ONE;
#pragma GCC unroll 2
    for (guint i = 0; i < shape.dimension; i++) {
        const Extent extent = size_up(shape, grid, i, load_side(boxes, index, i), where);
        const Vector score = extent.width * grid->weights[i];
        const Condition wins = extent.is_too_wide & v_less(to_beat, score);
        chosen = v_select(wins, v_all(i), chosen);
        to_beat = v_select(wins, score * CLEARLY_WIDER, to_beat);
    }
    return chosen;
}

PV_INLINE void
store_halves(Shape shape, const PvAxis *axis, Intervals side, Condition is_cut, double *lo,
             double *hi)
{
    Vector end = find_cut(shape, axis, side);
    Vector start = end;
    if (!shape.is_plain && axis->is_integer) {
        end = v_floor(end);
        start = v_select(v_less(v_abs(start), v_all(PV_LAST_WHOLE)), end + 1, end);
    }
    v_store_interleaved(lo, side.lo, v_select(is_cut, start, side.lo));
    v_store_interleaved(hi, v_select(is_cut, end, side.hi), side.hi);
}

PV_INLINE guint32
bisect_of(Shape shape, const PvGrid *grid, const PvBoxes *boxes, PvBoxes *halves, double *axes)
{
    const double first = choose_axis(shape, grid, boxes, 0)[0];
    uint64_t differing = 0;
    for (gsize index = 0; index < boxes->count; index += WIDTH) {
        const Vector chosen = choose_axis(shape, grid, boxes, index);
        v_store(axes + index, chosen);
        differing |= v_bits(v_not(v_equal(chosen, v_all(first)))) &
                     pv_mask_first(boxes->count - (guint)index);
#pragma GCC unroll 2
        for (guint i = 0; i < shape.dimension; i++)
            store_halves(shape, &grid->axes[i], load_side(boxes, index, i),
                         v_equal(chosen, v_all(i)), pv_boxes_lo(halves, i) + 2 * index,
                         pv_boxes_hi(halves, i) + 2 * index);
    }
    halves->count = 2 * boxes->count;
    return differing == 0 ? (guint32)first : PV_MIXED_AXES;
}

static guint32
bisect(const PvGrid *grid, const PvBoxes *boxes, PvBoxes *halves, double *axes)
{
    return SPECIALISE(grid, bisect_of, boxes, halves, axes);
}

static void
gather(PvBatch batch, PvMask chosen, PvBoxes *to)
{
    for (guint i = 0; i < to->dimension; i++) {
        double *lo = pv_boxes_lo(to, i) + to->count;
        double *hi = pv_boxes_hi(to, i) + to->count;
        gsize index = batch.first;
        for (PvMask rest = chosen; rest != 0; rest >>= WIDTH, index += WIDTH) {
            const unsigned bits = rest & ALL_BITS;
            const Intervals side = load_side(batch.boxes, index, i);
            v_store_chosen(lo, side.lo, bits);
            v_store_chosen(hi, side.hi, bits);
            lo += v_count_bits(bits);
            hi += v_count_bits(bits);
        }
    }
    to->count += pv_mask_count(chosen);
}

PV_INLINE Intervals
get_length(Shape shape, const PvAxis *axis, Intervals side)
{
    const Intervals length = {v_add_down(side.hi, -side.lo), v_add_up(side.hi, -side.lo)};
    if (shape.is_plain || !axis->is_integer)
        return length;
    const Vector ends = v_select(v_less(v_intervals_abs(side).hi, v_all(PV_LAST_WHOLE)), ONE, ZERO);
    return (Intervals){v_add_down(length.lo, ends), v_add_up(length.hi, ONE)};
}

PV_INLINE Condition
is_chosen(const PvMask *chosen, gsize index)
{
    return v_from_bits(chosen[index / PV_LANES] >> index % PV_LANES);
}

PV_INLINE PvInterval
add_volumes(Shape shape, const PvGrid *grid, const PvBoxes *boxes, const PvMask *chosen)
{
    Intervals total = {ZERO, ZERO};
    for (gsize index = 0; index < boxes->count; index += WIDTH) {
        Intervals volume = get_length(shape, &grid->axes[0], load_side(boxes, index, 0));
        for (guint i = 1; i < shape.dimension; i++) {
            const Intervals length = get_length(shape, &grid->axes[i], load_side(boxes, index, i));
            volume = (Intervals){v_mul_down(volume.lo, length.lo), v_mul_up(volume.hi, length.hi)};
        }
        volume = v_intervals_select(is_chosen(chosen, index), volume, (Intervals){ZERO, ZERO});
        total = (Intervals){v_add_down(total.lo, volume.lo), v_add_up(total.hi, volume.hi)};
    }

    PvInterval sum = {total.lo[0], total.hi[0]};
    for (guint lane = 1; lane < WIDTH; lane++)
        sum = (PvInterval){pv_add_down(sum.lo, total.lo[lane]), pv_add_up(sum.hi, total.hi[lane])};
    return sum;
}

static PvInterval
widen_hull(PvInterval hull, const PvBoxes *boxes, guint axis, const PvMask *chosen)
{
    const Intervals before = {v_all(hull.lo), v_all(hull.hi)};
    Intervals wider = before;
    for (gsize index = 0; index < boxes->count; index += WIDTH) {
        const Intervals side =
            v_intervals_select(is_chosen(chosen, index), load_side(boxes, index, axis), before);
        wider = (Intervals){v_min(wider.lo, side.lo), v_max(wider.hi, side.hi)};
    }
    return (PvInterval){-v_greatest(-wider.lo), v_greatest(wider.hi)};
}

static PvInterval
measure(const PvGrid *grid, const PvBoxes *boxes, const PvMask *chosen, PvInterval *hull)
{
    for (guint i = 0; hull != NULL && i < grid->dimension; i++)
        hull[i] = widen_hull(hull[i], boxes, i, chosen);
    return SPECIALISE(grid, add_volumes, boxes, chosen);
}

const PvGridKernels PER_ISA(pv_grid_kernels) = {find_splittable, bisect, gather, measure};
