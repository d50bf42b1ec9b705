/* A box is excluded
 * if it can be, then narrowed by the method for as long as that pays, and then cut in two. */
#include "core/solve/textbook-search.h"

#include "core/interval/box.h"

/* An unproved box that keeps more than this share of its size is cut. */
#define POOR_PROGRESS 0.875

/* A box no wider than eps gets this many more steps while it shrinks, in which it may be proved. */
#define SMALL_STEPS 8

/* Enough for halving the widest interval down to one number. */
#define PROVED_STEPS 2200

/* A proved box this wide, for its distance from 0, has not been stopped by rounding. */
#define FAR_FROM_CONVERGED 1e-4

/* The pieces of the domain are listed at the start until there are this many. */
#define START_PARTS 64

static PvFate
get_fate(PvRootStatus status, PvFate unproved)
{
    return status == PV_ROOT_UNIQUE   ? PV_FATE_UNIQUE
           : status == PV_ROOT_EXISTS ? PV_FATE_EXISTS
                                      : unproved;
}

static void
record(const PvTextbook *search, PvAction action, PvCause cause, const PvInterval *boxes,
       guint count, PvFate fate)
{
    if (!pv_steps_is_open(search->hunt->steps))
        return;
    PvStepPart parts[PV_MOST_PARTS];
    for (gsize i = 0; i < count; i++)
        parts[i] = (PvStepPart){fate, boxes + i * search->dimension};
    PvStep step = {
        .action = action, .cause = cause, .box = search->box, .part_count = count, .parts = parts};
    if (search->is_evaluated && action != PV_ACTION_STOP)
        pv_trial_describe(&search->trial, &step);
    pv_steps_add(search->hunt->steps, &step);
}

static void
discard(PvTextbook *search, PvAction action, PvCause cause)
{
    record(search, action, cause, NULL, 0, PV_FATE_WAITING);
    search->progress += search->note.share;
}

static void
settle(PvTextbook *search, PvAction action, PvCause cause, PvRootStatus status, PvDoubt doubt)
{
    search->is_evaluated = false;
    if (!pv_finds_add(search->finds, (PvRoot){status, doubt, search->box, NULL})) {
        discard(search, PV_ACTION_STOP, PV_CAUSE_KNOWN);
        return;
    }
    record(search, action, cause, search->box, 1, get_fate(status, PV_FATE_UNDECIDED));
    search->progress += search->note.share;
}

static void
give_up(PvTextbook *search, PvCause cause)
{
    PvDoubt doubt = cause == PV_CAUSE_CROWDED                   ? PV_DOUBT_CONTINUUM
                    : search->note.cause == PV_CAUSE_NOT_SMOOTH ? PV_DOUBT_BROKEN
                                                                : PV_DOUBT_METHOD;
    if (!pv_box_is_bounded(search->box, search->dimension))
        doubt = MAX(doubt, PV_DOUBT_UNBOUNDED);
    pv_crowd_add(&search->crowd, search->box, search->hunt->eps);
    settle(search, PV_ACTION_STOP, cause, search->note.status, doubt);
}

static void
make_halves(const PvTextbook *search, const PvInterval *box, PvCut cut)
{
    memcpy(search->halves, box, search->dimension * sizeof *box);
    memcpy(search->halves + search->dimension, box, search->dimension * sizeof *box);
    search->halves[cut.axis] = cut.halves.first;
    search->halves[search->dimension + cut.axis] = cut.halves.second;
}

static void
split(PvTextbook *search, PvCut cut, PvCause cause)
{
    const PvNote note = {.share = search->note.share / 2};
    make_halves(search, search->box, cut);
    record(search, PV_ACTION_SPLIT, cause, search->halves, 2, PV_FATE_WAITING);
    pv_waiting_push(&search->waiting, search->halves + search->dimension, note);
    pv_waiting_push(&search->waiting, search->halves, note);
}

static bool
holds_start(const PvTextbook *search)
{
    for (guint column = 0; search->start != NULL && column < search->trial.order; column++) {
        const guint axis = pv_equations_get_axis(search->hunt->equations, column);
        if (!pv_interval_contains(search->box[axis], search->start[axis]))
            return false;
    }
    return search->start != NULL;
}

/* A root on the cut would lie on the edge of both halves, where the tests can hardly prove it. With
 * several unknowns, there is no telling whether one does. */
static bool
may_cut_root(PvTextbook *search, PvCut cut)
{
    if (search->hunt->equations->residuals->len == 0)
        return false;
    if (search->trial.order > 1)
        return search->hunt->options->method != PV_METHOD_BISECTION;
    memcpy(search->halves, search->box, search->dimension * sizeof(PvInterval));
    search->halves[cut.axis] = pv_point(cut.halves.first.hi);
    pv_linearizer_evaluate(search->trial.linearizer, search->halves, search->values);
    return pv_interval_contains(search->values[0].range, 0);
}

static bool
is_whole(const PvTextbook *search, guint axis)
{
    return ((const PvVariable *)g_ptr_array_index(search->hunt->equations->variables, axis))
        ->is_integer;
}

static PvCut
place_cut(PvTextbook *search, PvCut cut)
{
    const PvInterval side = search->box[cut.axis];
    if (is_whole(search, cut.axis))
        return cut;
    if (search->hunt->options->method == PV_METHOD_BISECTION && holds_start(search)) {
        const double at = search->start[cut.axis];
        search->start = NULL;
        if (pv_interval_is_interior(pv_point(at), side))
            cut.halves = (PvPair){{side.lo, at}, {at, side.hi}};
    }
    return may_cut_root(search, cut) ? pv_cut_move_aside(cut) : cut;
}

static void
split_or_give_up(PvTextbook *search, PvCause cause)
{
    const PvCut cut = pv_cut_widest(search->hunt->equations, search->box, search->hunt->eps);
    search->note.cause = cause;
    if (search->note.status == PV_ROOT_UNIQUE && !search->note.is_stuck)
        settle(search, PV_ACTION_STOP, PV_CAUSE_CONVERGED, PV_ROOT_UNIQUE, PV_DOUBT_NONE);
    else if (cut.axis == PV_NO_AXIS)
        give_up(search, PV_CAUSE_SMALL);
    else if (pv_crowd_covers(&search->crowd, search->box))
        give_up(search, PV_CAUSE_CROWDED);
    else
        split(search, place_cut(search, cut), cause);
}

/* Whether the part is worth another step of the method. */
static bool
has_shrunk(const PvTextbook *search, const PvInterval *part)
{
    double before = 0;
    double after = 0;
    for (guint axis = 0; axis < search->dimension; axis++) {
        if (!pv_interval_is_bounded(search->box[axis]) && pv_interval_is_bounded(part[axis]))
            return true;
        before += pv_interval_width(search->box[axis]);
        after += pv_interval_width(part[axis]);
    }
    return after < POOR_PROGRESS * before;
}

static PvNote
judge_part(const PvTextbook *search, const PvInterval *part, guint count)
{
    const bool is_small =
        pv_cut_widest(search->hunt->equations, part, search->hunt->eps).axis == PV_NO_AXIS;
    return (PvNote){
        .status = search->trial.proof,
        .is_stuck = !has_shrunk(search, part) || search->note.overtime >= SMALL_STEPS ||
                    pv_crowd_covers(&search->crowd, part),
        .cause = search->trial.cause != PV_CAUSE_NONE ? search->trial.cause : PV_CAUSE_NO_PROGRESS,
        .overtime = search->note.overtime + is_small,
        .share = search->note.share / count,
    };
}

static void
keep_unproved(PvTextbook *search)
{
    PvTrial *trial = &search->trial;
    pv_trial_leave_room(trial);
    const guint count = pv_trial_count_parts(trial);
    const PvInterval *first = pv_trial_get_part(trial, 0);
    PvCause cause = trial->cause;
    if (cause == PV_CAUSE_NONE)
        cause = count == 1 && !has_shrunk(search, first) ? PV_CAUSE_NO_PROGRESS
                : trial->image_count > 1                 ? PV_CAUSE_IMAGE_GAP
                                                         : PV_CAUSE_NARROWED;
    record(search, trial->action, cause, first, count, get_fate(trial->proof, PV_FATE_WAITING));
    for (guint i = count; i-- > 0;)
        pv_waiting_push(&search->waiting, pv_trial_get_part(trial, i),
                        judge_part(search, pv_trial_get_part(trial, i), count));
}

/* Newton's iteration in several variables can come to rest on a wide box. */
static bool
is_far_from_converged(const PvTextbook *search)
{
    bool is_wide = false;
    bool misses_centre = false;
    for (guint i = 0; i < search->trial.order; i++) {
        const PvInterval side = search->trial.form->box[i];
        is_wide |= pv_interval_width(side) >
                   MAX(search->hunt->eps, FAR_FROM_CONVERGED * pv_interval_abs(side).hi);
        misses_centre |= !pv_interval_contains(search->trial.form->values[i], 0);
    }
    return is_wide && misses_centre;
}

static void
keep_proved(PvTextbook *search)
{
    const PvTrial *trial = &search->trial;
    const bool is_new = search->note.status != PV_ROOT_UNIQUE;
    PvInterval *part = search->halves;
    bool is_smaller = false;
    for (guint axis = 0; axis < search->dimension; axis++) {
        part[axis] = PV_EMPTY;
        for (guint i = 0; i < pv_trial_count_parts(trial); i++)
            part[axis] = pv_interval_hull(part[axis], pv_trial_get_part(trial, i)[axis]);
        is_smaller |= !pv_interval_equal(part[axis], search->box[axis]);
    }

    if (!is_new && (!is_smaller || search->note.overtime == PROVED_STEPS)) {
        search->note.is_stuck = is_far_from_converged(search);
        search->note.status = search->note.is_stuck ? PV_ROOT_EXISTS : PV_ROOT_UNIQUE;
        split_or_give_up(search, PV_CAUSE_NO_PROGRESS);
        return;
    }
    const PvCause cause = trial->cause != PV_CAUSE_NONE ? trial->cause
                          : is_new                      ? PV_CAUSE_IMAGE_INSIDE
                                                        : PV_CAUSE_REFINED;
    record(search, trial->action, cause, part, 1, PV_FATE_UNIQUE);
    pv_waiting_push(&search->waiting, part,
                    (PvNote){.status = PV_ROOT_UNIQUE,
                             .overtime = is_new ? 0 : search->note.overtime + 1,
                             .share = search->note.share});
}

static void
evaluate(PvTextbook *search)
{
    PvTrial *trial = &search->trial;
    const bool is_at_start = holds_start(search);
    memcpy(trial->box, search->box, search->dimension * sizeof(PvInterval));
    for (guint axis = 0; axis < search->dimension; axis++)
        trial->centre[axis] = pv_side_get_centre(search->box[axis]);
    for (guint column = 0; is_at_start && column < trial->order; column++) {
        const guint axis = pv_equations_get_axis(trial->equations, column);
        trial->centre[axis] = search->start[axis];
    }
    trial->status = search->note.status;
    pv_trial_begin(trial);
    search->is_evaluated = true;
}

static bool
misses_target(const PvTrial *trial)
{
    for (guint row = 0; row < trial->form->rows; row++)
        if (!pv_long_union_meets(&trial->target, trial->form->ranges[row]))
            return true;
    return false;
}

/* Whether every point of the box solves the equations, as it does where there are none. The form
 * then has the row of a membership. */
static bool
vanishes(const PvTextbook *search)
{
    return pv_linear_form_vanishes(search->trial.form, search->hunt->equations->residuals->len);
}

/* A theorem is about one value of each whole variable. */
static bool
has_whole_points(const PvTextbook *search)
{
    for (guint axis = 0; axis < search->dimension; axis++)
        if (is_whole(search, axis) && search->box[axis].lo < search->box[axis].hi)
            return false;
    return true;
}

static void
settle_solved(PvTextbook *search)
{
    const bool is_point = pv_box_width(search->trial.form->box, search->trial.order) == 0;
    settle(search, PV_ACTION_TEST, PV_CAUSE_HOLDS, is_point ? PV_ROOT_UNIQUE : PV_ROOT_EXISTS,
           is_point ? PV_DOUBT_NONE : PV_DOUBT_CONTINUUM);
}

static void
apply_method(PvTextbook *search)
{
    PvTrial *trial = &search->trial;
    if (!search->method->step(trial)) {
        split_or_give_up(search, trial->cause);
        return;
    }
    if (holds_start(search) &&
        (trial->action != PV_ACTION_SIGNS || trial->status == PV_ROOT_UNIQUE))
        search->start = NULL;

    if (pv_trial_count_parts(trial) == 0)
        discard(search, trial->action,
                trial->cause != PV_CAUSE_NONE ? trial->cause : PV_CAUSE_IMAGE_APART);
    else if (trial->proof == PV_ROOT_UNIQUE || trial->status == PV_ROOT_UNIQUE)
        keep_proved(search);
    else
        keep_unproved(search);
}

static PvVerdict
decide_conditions(PvTextbook *search)
{
    if (search->tester == NULL)
        return (PvVerdict){.holds = 1};
    search->lane.count = 0;
    pv_boxes_append(&search->lane, search->box);
    return pv_tester_decide(search->tester, pv_boxes_get_batch(&search->lane, 0), search->proofs,
                            1);
}

static void
examine(PvTextbook *search)
{
    const PvVerdict conditions = decide_conditions(search);
    search->hunt->stats->boxes++;
    if (conditions.fails) {
        discard(search, PV_ACTION_TEST, PV_CAUSE_FAILS);
        return;
    }
    evaluate(search);
    if (misses_target(&search->trial))
        discard(search, PV_ACTION_TEST, PV_CAUSE_FAILS);
    else if (search->method->excludes != NULL && search->method->excludes(&search->trial))
        discard(search, PV_ACTION_TEST, PV_CAUSE_RANGE_GAP);
    else if (search->note.is_stuck)
        split_or_give_up(search, search->note.cause);
    else if (!has_whole_points(search))
        split_or_give_up(search, PV_CAUSE_OPEN);
    else if (search->note.status != PV_ROOT_UNIQUE && conditions.holds && vanishes(search))
        settle_solved(search);
    else
        apply_method(search);
}

void
pv_textbook_take_box(PvTextbook *search)
{
    search->note = pv_waiting_pop(&search->waiting, search->box);
    search->is_evaluated = false;
    const PvCut gap = pv_cut_at_gap(search->hunt->equations, search->box);
    if (gap.axis != PV_NO_AXIS)
        split(search, gap, PV_CAUSE_NONE);
    else
        examine(search);
}

void
pv_textbook_enter_domain(PvTextbook *search)
{
    const PvEquations *equations = search->hunt->equations;
    const guint dimension = search->dimension;
    g_assert(dimension > 0);
    for (guint axis = 0; axis < dimension; axis++)
        search->box[axis] = pv_variable_get_hull(g_ptr_array_index(equations->variables, axis));

    g_autoptr(GArray) boxes = g_array_new(false, false, sizeof(PvInterval));
    g_array_append_vals(boxes, search->box, dimension);
    for (guint at = 0; at < boxes->len && boxes->len < START_PARTS * dimension;) {
        const PvInterval *box = &g_array_index(boxes, PvInterval, at);
        const PvCut gap = pv_cut_at_gap(equations, box);
        if (gap.axis == PV_NO_AXIS) {
            at += dimension;
            continue;
        }
        make_halves(search, box, gap);
        g_array_remove_range(boxes, at, dimension);
        g_array_insert_vals(boxes, at, search->halves, 2 * dimension);
    }

    const PvInterval *pieces = &g_array_index(boxes, PvInterval, 0);
    const guint count = boxes->len / dimension;
    record(search, PV_ACTION_START, PV_CAUSE_NONE, pieces, count, PV_FATE_WAITING);
    for (gsize i = count; i-- > 0;)
        pv_waiting_push(&search->waiting, pieces + i * dimension, (PvNote){.share = 1.0 / count});
}
