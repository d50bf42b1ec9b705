#include "core/result/tube.h"

#include "core/interval/products.h"

PvTubePiece *
pv_tube_piece_new(PvInterval time, double origin, guint state_count, guint term_count, guint degree)
{
    const gsize count = (gsize)state_count * term_count * (degree + 1);
    PvTubePiece *piece = g_atomic_rc_box_alloc0(sizeof *piece + count * sizeof(PvInterval));
    *piece = (PvTubePiece){time, origin, state_count, term_count, degree};
    return piece;
}

PvTubePiece *
pv_tube_piece_ref(PvTubePiece *piece)
{
    return g_atomic_rc_box_acquire(piece);
}

void
pv_tube_piece_unref(PvTubePiece *piece)
{
    g_atomic_rc_box_release(piece);
}

void
pv_tube_piece_shift(PvTubePiece *piece, PvInterval by)
{
    for (gsize i = 0; i < (gsize)piece->term_count * piece->state_count; i++) {
        PvInterval *row = piece->coefficients + i * (piece->degree + 1);
        for (guint done = 0; done < piece->degree; done++)
            for (guint k = piece->degree; k-- > done;)
                row[k] = pv_interval_add(row[k], pv_interval_mul_roughly(row[k + 1], by));
    }
}

/* Each polynomial with coefficients in the intervals is monotone where its derivative keeps its
 * sign, and obeys the mean value theorem elsewhere. */
static PvInterval
enclose_term(const PvTubePiece *piece, guint term, guint state, PvInterval time)
{
    const PvInterval *coefficients = piece->coefficients + pv_tube_piece_locate(piece, term, state);
    const guint degree = piece->degree;
    const PvInterval x = pv_interval_sub(time, pv_point(piece->origin));
    if (time.lo == time.hi)
        return pv_interval_horner(coefficients, degree + 1, x);
    PvInterval sum = coefficients[degree];
    PvInterval slope = pv_point(0);
    for (guint k = degree; k-- > 0;) {
        slope = pv_interval_add(pv_interval_mul_roughly(slope, x), sum);
        sum = pv_interval_add(pv_interval_mul_roughly(sum, x), coefficients[k]);
    }
    if (slope.lo >= 0 || slope.hi <= 0)
        return pv_interval_hull(pv_interval_horner(coefficients, degree + 1, pv_point(x.lo)),
                                pv_interval_horner(coefficients, degree + 1, pv_point(x.hi)));
    const PvInterval middle = pv_point(pv_interval_middle(x));
    const PvInterval change = pv_interval_mul(slope, pv_interval_sub(x, middle));
    return pv_interval_intersect(
        sum, pv_interval_add(pv_interval_horner(coefficients, degree + 1, middle), change));
}

PvInterval
pv_tube_piece_enclose(const PvTubePiece *piece, guint state, PvInterval time)
{
    PvInterval sum = enclose_term(piece, 0, state, time);
    for (guint term = 1; term < piece->term_count; term++) {
        const double reach = pv_interval_abs(enclose_term(piece, term, state, time)).hi;
        sum = pv_interval_add(sum, (PvInterval){-reach, reach});
    }
    return sum;
}

/* Returns the middle, and adds the rest to `slack`. */
static double
split_off_slack(PvInterval x, double *slack)
{
    const double middle = pv_interval_middle(x);
    *slack = pv_add_up(*slack, pv_interval_abs(pv_interval_sub(x, pv_point(middle))).hi);
    return middle;
}

static void
add_edge(GArray *edges, PvPhasePoint edge)
{
    if (edge.y < 0 || (edge.y == 0 && edge.x < 0))
        edge = (PvPhasePoint){-edge.x, -edge.y};
    if (edge.x != 0 || edge.y != 0)
        g_array_append_val(edges, edge);
}

/* By the cotangent, which keeps edges apart however differently the axes are scaled. */
static int
compare_directions(gconstpointer a, gconstpointer b)
{
    const PvPhasePoint *first = a;
    const PvPhasePoint *second = b;
    const double one = first->x / fabs(first->y);
    const double other = second->x / fabs(second->y);
    return (one < other) - (one > other);
}

GArray *
pv_tube_piece_dup_outline(const PvTubePiece *piece, guint x_state, guint y_state, double time)
{
    g_autoptr(GArray) edges = g_array_new(FALSE, FALSE, sizeof(PvPhasePoint));
    PvPhasePoint slack = {0, 0};
    PvPhasePoint corner = {0, 0};
    for (guint term = 0; term < piece->term_count; term++) {
        const PvPhasePoint middle = {
            split_off_slack(enclose_term(piece, term, x_state, pv_point(time)), &slack.x),
            split_off_slack(enclose_term(piece, term, y_state, pv_point(time)), &slack.y),
        };
        if (term == 0)
            corner = middle;
        else
            add_edge(edges, middle);
    }
    add_edge(edges, (PvPhasePoint){slack.x, 0});
    add_edge(edges, (PvPhasePoint){0, slack.y});
    g_array_sort(edges, compare_directions);

    GArray *outline = g_array_new(FALSE, FALSE, sizeof(PvPhasePoint));
    for (guint i = 0; i < edges->len; i++) {
        corner.x -= g_array_index(edges, PvPhasePoint, i).x;
        corner.y -= g_array_index(edges, PvPhasePoint, i).y;
    }
    g_array_append_val(outline, corner);
    for (guint i = 0; i + 1 < 2 * edges->len; i++) {
        const bool is_rising = i < edges->len;
        const PvPhasePoint edge =
            g_array_index(edges, PvPhasePoint, is_rising ? i : i - edges->len);
        corner.x += is_rising ? 2 * edge.x : -2 * edge.x;
        corner.y += is_rising ? 2 * edge.y : -2 * edge.y;
        g_array_append_val(outline, corner);
    }
    return outline;
}

PvTube *
pv_tube_new(guint state_count, PvInterval origin, const PvInterval *start)
{
    PvTube *tube = g_new(PvTube, 1);
    tube->state_count = state_count;
    tube->pieces = g_ptr_array_new_with_free_func((GDestroyNotify)pv_tube_piece_unref);
    for (guint end = 0; end < 2; end++) {
        tube->ends[end] = (PvTubeEnd){origin, PV_HALT_NONE, g_new(PvInterval, state_count)};
        for (guint i = 0; i < state_count; i++)
            tube->ends[end].box[i] = start != NULL ? start[i] : PV_ENTIRE;
    }
    return tube;
}

PvTube *
pv_tube_dup(const PvTube *tube)
{
    PvTube *copy = pv_tube_new(tube->state_count, PV_EMPTY, NULL);
    for (guint i = 0; i < tube->pieces->len; i++)
        g_ptr_array_add(copy->pieces, pv_tube_piece_ref(g_ptr_array_index(tube->pieces, i)));
    for (guint end = 0; end < 2; end++)
        pv_tube_set_end(copy, end, tube->ends[end].time, tube->ends[end].halt, tube->ends[end].box);
    return copy;
}

void
pv_tube_free(PvTube *tube)
{
    if (tube == NULL)
        return;
    g_ptr_array_unref(tube->pieces);
    g_free(tube->ends[0].box);
    g_free(tube->ends[1].box);
    g_free(tube);
}

void
pv_tube_add(PvTube *tube, PvTubePiece *piece)
{
    const bool is_first = tube->pieces->len > 0 && piece->time.lo < pv_tube_get_span(tube).lo;
    g_ptr_array_insert(tube->pieces, is_first ? 0 : -1, piece);
}

void
pv_tube_set_end(PvTube *tube, guint end, PvInterval time, PvHalt halt, const PvInterval *box)
{
    tube->ends[end].time = time;
    tube->ends[end].halt = halt;
    const bool is_covered = pv_interval_is_subset(time, pv_tube_get_span(tube));
    for (guint i = 0; i < tube->state_count; i++)
        tube->ends[end].box[i] = box != NULL  ? box[i]
                                 : is_covered ? pv_tube_enclose(tube, i, time)
                                              : PV_ENTIRE;
}

void
pv_tube_cut(PvTube *tube, guint end, PvInterval time, PvHalt halt)
{
    if (pv_interval_equal(time, tube->ends[end].time)) {
        tube->ends[end].halt = halt;
        return;
    }
    pv_tube_set_end(tube, end, time, halt, NULL);
    const PvInterval kept =
        end == 1 ? (PvInterval){-INFINITY, time.hi} : (PvInterval){time.lo, INFINITY};
    for (guint i = tube->pieces->len; i-- > 0;) {
        PvTubePiece *piece = g_ptr_array_index(tube->pieces, i);
        const PvInterval rest = pv_interval_intersect(piece->time, kept);
        if (!(rest.lo < rest.hi)) {
            g_ptr_array_remove_index(tube->pieces, i);
        } else if (!pv_interval_equal(rest, piece->time)) {
            PvTubePiece *copy = g_atomic_rc_box_dup(g_atomic_rc_box_get_size(piece), piece);
            copy->time = rest;
            tube->pieces->pdata[i] = copy;
            pv_tube_piece_unref(piece);
        }
    }
}

PvInterval
pv_tube_get_span(const PvTube *tube)
{
    if (tube->pieces->len == 0)
        return PV_EMPTY;
    return (PvInterval){pv_tube_get_piece(tube, 0)->time.lo,
                        pv_tube_get_piece(tube, tube->pieces->len - 1)->time.hi};
}

guint
pv_tube_find_piece(const PvTube *tube, double time)
{
    guint first = 0;
    for (guint end = tube->pieces->len; first < end;) {
        const guint middle = first + (end - first) / 2;
        if (pv_tube_get_piece(tube, middle)->time.hi < time)
            first = middle + 1;
        else
            end = middle;
    }
    return first;
}

PvInterval
pv_tube_enclose(const PvTube *tube, guint state, PvInterval time)
{
    PvInterval hull = PV_EMPTY;
    for (guint i = pv_tube_find_piece(tube, time.lo); i < tube->pieces->len; i++) {
        const PvTubePiece *piece = pv_tube_get_piece(tube, i);
        const PvInterval part = pv_interval_intersect(piece->time, time);
        if (!pv_interval_is_empty(part))
            hull = pv_interval_hull(hull, pv_tube_piece_enclose(piece, state, part));
        if (piece->time.hi >= time.hi)
            break;
    }
    return hull;
}

static void
tubes_free(PvAnswer *answer)
{
    PvTubes *tubes = (PvTubes *)answer;
    g_ptr_array_unref(tubes->tubes);
    g_ptr_array_unref(tubes->iterates);
    g_clear_pointer(&tubes->details, pv_answer_unref);
    g_free(tubes);
}

PvTubes *
pv_tubes_new(void)
{
    PvTubes *tubes = g_new(PvTubes, 1);
    *tubes = (PvTubes){
        .base = {tubes_free, 1},
        .tubes = g_ptr_array_new_with_free_func((GDestroyNotify)pv_tube_free),
        .iterates = g_ptr_array_new_with_free_func((GDestroyNotify)pv_tube_free),
    };
    return tubes;
}

PvInterval
pv_tubes_enclose(const PvTubes *tubes, guint state, PvInterval time)
{
    PvInterval hull = PV_EMPTY;
    for (guint i = 0; i < tubes->tubes->len; i++)
        hull = pv_interval_hull(hull, pv_tube_enclose(pv_tubes_get(tubes, i), state, time));
    return hull;
}

const char *
pv_halt_get_name(PvHalt halt)
{
    static const char *const names[PV_N_HALTS] = {
        [PV_HALT_STOPPED] = "stopped", [PV_HALT_GROWTH] = "growth",
        [PV_HALT_DOMAIN] = "domain",   [PV_HALT_NOT_UNIQUE] = "uniqueness",
        [PV_HALT_WIDE] = "width",      [PV_HALT_STEPS] = "steps",
    };
    return names[halt];
}
