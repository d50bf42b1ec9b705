#include "core/solve/prover.h"

#include <float.h>

/* Each try widens four times more than the last: at first the image shrinks fast and a little is
 * enough, but at the level of the rounding errors it hops about by its own width. */
#define TRIES 4
#define FIRST_INFLATION 0.1
#define MOST_ROUNDS 200

/* Above the error bounds that underflow adds to a sweep. */
#define LEAST_MARGIN 0x1p-1000

static gsize
get_size_without_sweep(const PvEquations *equations)
{
    return pv_linearizer_get_sparse_size(equations) +
           3 * sizeof(PvInterval) * PV_LANES * equations->inputs->len;
}

/* One prover may take half the memory, however many threads there are. */
static gsize
get_room_for_sweep(const PvHunt *hunt)
{
    const gsize half = hunt->budget->limit / 2;
    return half - MIN(half, get_size_without_sweep(hunt->equations));
}

void
pv_prover_init(PvProver *prover, const PvHunt *hunt)
{
    const PvEquations *equations = hunt->equations;
    const gsize dimension = equations->inputs->len;
    *prover = (PvProver){
        .hunt = hunt,
        .steps = hunt->steps,
        .linearizer = pv_linearizer_new_sparse(equations, hunt->kernels, &hunt->budget->stop),
        .trials = g_new(PvInterval, PV_LANES * dimension),
        .scratch = g_new(PvInterval, dimension),
    };
    pv_sweep_init(&prover->sweep, &equations->pattern, get_room_for_sweep(hunt),
                  &hunt->budget->stop);
    pv_boxes_init(&prover->lanes, (guint)dimension, PV_LANES);
}

void
pv_prover_clear(PvProver *prover)
{
    pv_linearizer_free(prover->linearizer);
    pv_sweep_clear(&prover->sweep);
    pv_boxes_clear(&prover->lanes);
    g_free(prover->trials);
    g_free(prover->scratch);
}

gsize
pv_prover_get_size(const PvHunt *hunt)
{
    return get_size_without_sweep(hunt->equations) +
           pv_sweep_get_size(&hunt->equations->pattern, get_room_for_sweep(hunt));
}

void
pv_prover_record_sweep(PvProver *prover, const PvLinearForm *form, const PvInterval *box,
                       PvCause cause, const PvStepPart *parts, guint part_count)
{
    const PvEquations *equations = prover->hunt->equations;
    const gsize dimension = equations->inputs->len;
    g_autofree double *centre = g_new(double, dimension);
    g_autofree PvInterval *images = g_new(PvInterval, 2 * dimension);
    for (guint axis = 0; axis < dimension; axis++) {
        centre[axis] = box[axis].lo;
        images[axis] = images[dimension + axis] = box[axis];
    }
    for (guint column = 0; column < form->columns; column++)
        centre[pv_equations_get_axis(equations, column)] = form->centre[column];
    pv_equations_scatter(equations, prover->sweep.image, images);
    pv_equations_scatter(equations, prover->sweep.image, images + dimension);

    guint image_count = 0;
    const guint axis = pv_equations_get_axis(equations, prover->sweep.last_column);
    const PvInterval pieces[] = {prover->sweep.last_image.first, prover->sweep.last_image.second};
    for (guint i = 0; i < 2; i++)
        if (!pv_interval_is_empty(pieces[i]))
            images[image_count++ * dimension + axis] = pieces[i];

    const bool is_scalar = dimension == 1 && form->rows == 1;
    pv_steps_add(prover->steps, &(PvStep){
                                    .action = is_scalar ? PV_ACTION_NEWTON : PV_ACTION_GAUSS_SEIDEL,
                                    .cause = cause,
                                    .box = box,
                                    .equation_count = form->rows,
                                    .ranges = form->ranges,
                                    .centre = centre,
                                    .values = form->values,
                                    .slope = is_scalar ? form->slopes : NULL,
                                    .image_count = image_count,
                                    .images = images,
                                    .part_count = part_count,
                                    .parts = parts,
                                });
}

/* The trial box of one lane. */
static PvInterval *
get_trial(const PvProver *prover, guint lane)
{
    return prover->trials + (gsize)lane * prover->lanes.dimension;
}

static void
copy_box(const PvProver *prover, PvInterval *to, const PvInterval *from)
{
    memcpy(to, from, prover->lanes.dimension * sizeof *to);
}

static void
record_change(PvProver *prover, PvAction action, PvCause cause, const PvInterval *box,
              PvStepPart part)
{
    if (pv_steps_is_open(prover->steps))
        pv_steps_add(
            prover->steps,
            &(PvStep){
                .action = action, .cause = cause, .box = box, .part_count = 1, .parts = &part});
}

static void
inflate(PvProver *prover, PvInterval *box, double share)
{
    const PvEquations *equations = prover->hunt->equations;
    copy_box(prover, prover->scratch, box);
    for (guint column = 0; column < equations->unknowns->len; column++) {
        PvInterval *side = &box[pv_equations_get_axis(equations, column)];
        const double ulps = 16 * DBL_EPSILON * pv_interval_abs(*side).hi;
        const double margin = share * (pv_interval_width(*side) + ulps) + LEAST_MARGIN;
        *side = pv_interval_add(*side, (PvInterval){-margin, margin});
    }
    record_change(prover, PV_ACTION_INFLATE, PV_CAUSE_NONE, prover->scratch,
                  (PvStepPart){PV_FATE_WAITING, box});
}

/* The trial box becomes `columns`, or nothing for NULL. */
static void
move_on(PvProver *prover, const PvLinearForm *form, PvInterval *trial, const PvInterval *columns,
        PvCause cause, PvFate fate)
{
    copy_box(prover, prover->scratch, trial);
    if (columns != NULL)
        pv_equations_scatter(prover->hunt->equations, columns, trial);
    if (pv_steps_is_open(prover->steps))
        pv_prover_record_sweep(prover, form, prover->scratch, cause, &(PvStepPart){fate, trial},
                               columns != NULL);
}

/* Returns whether the box has shrunk. */
static bool
refine(PvProver *prover, const PvLinearForm *form, PvInterval *trial)
{
    bool has_shrunk = false;
    if (pv_sweep_run(&prover->sweep, form) != PV_SWEEP_EMPTY)
        for (guint j = 0; j < form->columns; j++)
            has_shrunk |= !pv_interval_equal(prover->sweep.kept[j], form->box[j]);
    if (has_shrunk)
        move_on(prover, form, trial, prover->sweep.kept, PV_CAUSE_REFINED, PV_FATE_UNIQUE);
    else
        record_change(prover, PV_ACTION_STOP, PV_CAUSE_CONVERGED, trial,
                      (PvStepPart){PV_FATE_UNIQUE, trial});
    return has_shrunk;
}

/* The image holds every zero of the trial box, and so every zero of the box first given. It is not
 * cut back, so that the next box lies around a zero on the edge. */
static PvSweepOutcome
attempt(PvProver *prover, const PvLinearForm *form, PvInterval *trial)
{
    const PvSweepOutcome outcome = pv_sweep_run(&prover->sweep, form);
    if (outcome == PV_SWEEP_EMPTY)
        move_on(prover, form, trial, NULL, PV_CAUSE_IMAGE_APART, PV_FATE_WAITING);
    else if (outcome == PV_SWEEP_UNIQUE)
        move_on(prover, form, trial, prover->sweep.image, PV_CAUSE_IMAGE_INSIDE, PV_FATE_UNIQUE);
    else if (outcome == PV_SWEEP_REGULAR)
        move_on(prover, form, trial, prover->sweep.image, PV_CAUSE_IMAGE_OVERLAPS, PV_FATE_WAITING);
    return outcome;
}

typedef struct {
    PvMask trying;
    PvMask refining;
    PvVerdict verdict;
} Progress;

static void
run_round(PvProver *prover, Progress *progress, guint round)
{
    const PvMask busy = progress->trying | progress->refining;
    prover->lanes.count = 0;
    for (PvMask rest = busy; rest != 0;) {
        const guint lane = pv_mask_take(&rest);
        if (progress->trying & pv_mask_of(lane))
            inflate(prover, get_trial(prover, lane), FIRST_INFLATION * (1U << 2 * round));
        pv_boxes_append(&prover->lanes, get_trial(prover, lane));
    }
    pv_linearizer_run(prover->linearizer, &prover->lanes);

    guint place = 0;
    for (PvMask rest = busy; rest != 0 && !pv_budget_is_stopped(prover->hunt->budget); place++) {
        const guint lane = pv_mask_take(&rest);
        const PvMask own = pv_mask_of(lane);
        const PvLinearForm *form = pv_linearizer_get(prover->linearizer, place);
        if (progress->refining & own) {
            progress->refining ^= refine(prover, form, get_trial(prover, lane)) ? 0 : own;
            continue;
        }
        const PvSweepOutcome outcome = attempt(prover, form, get_trial(prover, lane));
        progress->trying ^= outcome == PV_SWEEP_REGULAR && round + 1 < TRIES ? 0 : own;
        progress->refining |= outcome == PV_SWEEP_UNIQUE ? own : 0;
        progress->verdict.holds |= outcome == PV_SWEEP_UNIQUE ? own : 0;
        progress->verdict.fails |= outcome == PV_SWEEP_EMPTY ? own : 0;
    }
}

PvVerdict
pv_prover_run(PvProver *prover, PvInterval *boxes, PvMask wanted, PvMask known)
{
    const gsize dimension = prover->lanes.dimension;
    for (PvMask rest = wanted; rest != 0;) {
        const guint lane = pv_mask_take(&rest);
        copy_box(prover, get_trial(prover, lane), boxes + lane * dimension);
    }

    Progress progress = {wanted & ~known, wanted & known, {wanted & known, 0}};
    for (guint round = 0; (progress.trying | progress.refining) != 0 && round < MOST_ROUNDS &&
                          !pv_budget_is_stopped(prover->hunt->budget);
         round++)
        run_round(prover, &progress, round);

    for (PvMask rest = wanted & ~progress.verdict.fails; rest != 0;) {
        const guint lane = pv_mask_take(&rest);
        if (progress.verdict.holds & pv_mask_of(lane))
            copy_box(prover, boxes + lane * dimension, get_trial(prover, lane));
        else
            record_change(prover, PV_ACTION_INFLATE, PV_CAUSE_NO_PROGRESS, get_trial(prover, lane),
                          (PvStepPart){PV_FATE_WAITING, boxes + lane * dimension});
    }
    return progress.verdict;
}
