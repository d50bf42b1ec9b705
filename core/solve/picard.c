#include "core/solve/picard.h"

#include <float.h>

#include "core/solve/picard-record.h"

#define MOST_STRETCHES 100000
#define MOST_ITERATES 60

/* The shortest stretch, as a share of the time at which it lies, or else of the domain. */
#define LEAST_SHARE 0x1p-46

/* Where f is not smooth, the error falls only slowly with the length. A lone kink is worth a very
 * short stretch; along a run of them the stretches double, up to the second share. */
#define LEAST_ROUGH_SHARE 0x1p-28
#define MOST_ROUGH_SHARE 0x1p-9
#define MOST_ROUGH_SHARE_WITH_PAST 0x1p-7 /* where the work grows as the square */

/* A tube this many times wider than the start is large says nothing. */
#define HOPELESS_WIDTH 1e3

/* A wide tube is given up after so many stretches in a row that are so many times shorter than the
 * longest; a hopeless one at the first. */
#define MOST_CRAMPED 200
#define CRAMPING 64

/* The L h that the next stretch aims at. */
#define AIMED_CONTRACTION 0.7

/* The way from the origin to one end of the domain. */
typedef struct {
    guint end;
    PvInterval goal;
    double time;    /* as far as solutions are enclosed */
    double length;  /* of the stretch to try next */
    double longest; /* of those that were taken */
    guint cramped;
    double rough_share;
    bool has_moved;
    bool has_tried_given;
    bool is_unique;
    PvSetback setback;   /* of the last try */
    bool is_within;      /* the tube so far lies in the given one */
    bool holds_solution; /* the given tube does, as far as the goal */
} Leg;

struct PvPicard {
    const PvGraph *graph;
    const PvDynamics *dynamics;
    PvPicardSettings settings;
    PvBudget *budget;
    PvStretch *stretch;
    PvPicardRecord record;

    PvInterval origin;
    PvInterval *start;
    bool goes_on;
    Leg leg;
    PvTube *tube;
    PvPicardProof proof; /* but for what the record has */
    bool has_doubt;      /* on a finished leg, the given tube is not proved to hold a solution */
};

static PvInterval
get_constant(const PvPicard *picard, PvNode node)
{
    return pv_graph_get(picard->graph, node)->value.range;
}

static double
get_whole_length(const PvPicard *picard)
{
    return fmin(pv_interval_width(picard->dynamics->domain.outer), DBL_MAX);
}

static bool
has_leg(const PvPicard *picard, guint end)
{
    const PvInterval whole = picard->dynamics->domain.outer;
    return picard->dynamics->domain.ends[end] != picard->dynamics->origin &&
           (end == 0 ? whole.lo < picard->origin.lo : whole.hi > picard->origin.lo);
}

/* Forward first. */
static void
begin_leg(PvPicard *picard, guint end)
{
    end = end == 1 && !has_leg(picard, 1) ? 0 : end;
    picard->goes_on = has_leg(picard, end);
    picard->leg = (Leg){
        .end = end,
        .goal = get_constant(picard, picard->dynamics->domain.ends[end]),
        .time = picard->origin.lo,
        .length = get_whole_length(picard),
        .rough_share = LEAST_ROUGH_SHARE,
        .is_unique = true,
        .is_within = true,
    };
}

PvPicard *
pv_picard_new(const PvGraph *graph, const PvDynamics *dynamics, PvPicardSettings settings,
              PvBudget *budget, PvSteps *steps)
{
    const guint count = dynamics->states->len;
    PvPicard *picard = g_new(PvPicard, 1);
    *picard = (PvPicard){
        .graph = graph,
        .dynamics = dynamics,
        .settings = settings,
        .budget = budget,
        .stretch = pv_stretch_new(graph, dynamics, settings.degree, &budget->stop),
        .record = pv_picard_record_make(steps),
        .origin = pv_graph_get(graph, dynamics->origin)->value.range,
        .start = g_new(PvInterval, count),
        .proof = {.degree = settings.degree, .existence = PV_EMPTY},
    };
    for (guint i = 0; i < count; i++)
        if (pv_dynamics_get_state(dynamics, i)->trial[0] != PV_NO_NODE)
            picard->proof.ruling = PV_RULING_OPEN;

    const bool has_start = pv_picard_operator_rewind(picard->stretch->picard, picard->start);
    const bool is_undefined = !has_start && !pv_budget_is_stopped(budget);
    picard->tube = pv_tube_new(count, picard->origin, has_start ? picard->start : NULL);
    for (guint end = 0; end < 2; end++)
        if (has_leg(picard, end))
            picard->tube->ends[end].halt = is_undefined ? PV_HALT_DOMAIN : PV_HALT_STOPPED;
    begin_leg(picard, 1);
    picard->goes_on &= has_start;
    return picard;
}

void
pv_picard_free(PvPicard *picard)
{
    if (picard == NULL)
        return;
    pv_stretch_free(picard->stretch);
    pv_picard_record_clear(&picard->record);
    pv_tube_free(picard->tube);
    g_free(picard->start);
    g_free(picard);
}

static double
get_goal(const Leg *leg)
{
    return leg->end == 1 ? leg->goal.hi : leg->goal.lo;
}

static bool
is_ruling_open(const PvPicard *picard)
{
    return picard->proof.ruling == PV_RULING_OPEN;
}

static PvPicardNote
make_note(const Leg *leg, bool is_given)
{
    return (PvPicardNote){.is_given = is_given,
                          .is_restart = leg->has_moved,
                          .is_unique = leg->is_unique,
                          .far = leg->time,
                          .setback = leg->setback};
}

/* Once uniqueness has ended the tube, a later halt only ends the proof of existence. */
static void
end_leg(PvPicard *picard, PvHalt halt)
{
    const Leg *leg = &picard->leg;
    PvTubeEnd *end = &picard->tube->ends[leg->end];
    if (leg->is_unique)
        end->halt = halt;
    pv_picard_record_stop(&picard->record, end, picard->tube->state_count, make_note(leg, false));

    picard->has_doubt |= !leg->holds_solution && !(leg->is_within && halt == PV_HALT_NONE);
    picard->goes_on = leg->end == 1;
    if (picard->goes_on) {
        begin_leg(picard, 0);
        pv_picard_operator_rewind(picard->stretch->picard, picard->start);
    }
    if (!picard->goes_on && is_ruling_open(picard) && !picard->has_doubt)
        picard->proof.ruling = PV_RULING_HOLDS;
}

static void
record(PvPicard *picard, bool is_given, PvSetback inclusion, PvRuling ruling)
{
    PvPicardNote note = make_note(&picard->leg, is_given);
    note.is_unique &= isfinite(picard->stretch->lipschitz);
    if (ruling == PV_RULING_REFUTED)
        picard->proof.ruling = ruling;
    pv_budget_spend(picard->budget,
                    pv_picard_record_stretch(&picard->record, picard->stretch, note, inclusion,
                                             ruling == PV_RULING_REFUTED));
}

/* Of the states at the present time, the greatest of each. */
typedef struct {
    double start; /* the size at the origin, or 1 */
    double least; /* the size that is proved */
    double width;
} Sizes;

static Sizes
measure_sizes(const PvPicard *picard)
{
    Sizes sizes = {.start = 1};
    for (guint i = 0; i < picard->tube->state_count; i++) {
        const PvInterval now = pv_tube_enclose(picard->tube, i, pv_point(picard->leg.time));
        sizes.start = fmax(sizes.start, pv_interval_abs(picard->start[i]).hi);
        if (pv_interval_is_empty(now))
            continue;
        sizes.least = fmax(sizes.least, pv_interval_abs(now).lo);
        sizes.width = fmax(sizes.width, pv_interval_width(now));
    }
    return sizes;
}

/* Where the solutions are proved to have outgrown the start, a width is no fault of the method. */
static bool
is_wider(Sizes sizes, double factor)
{
    return sizes.least <= HOPELESS_WIDTH * sizes.start && sizes.width > factor * sizes.start;
}

/* After a stretch of that length: whether the tube's width has brought it to a crawl. */
static bool
watch_width(PvPicard *picard, double length)
{
    Leg *leg = &picard->leg;
    const Sizes sizes = measure_sizes(picard);
    const bool is_hopeless = is_wider(sizes, HOPELESS_WIDTH);
    const bool is_short = !picard->stretch->is_rough && CRAMPING * length < leg->longest;
    picard->proof.is_blurred |= is_hopeless;
    leg->longest = fmax(leg->longest, length);
    leg->cramped = is_short && sizes.width > sizes.least ? leg->cramped + 1 : 0;
    return (is_short && is_hopeless) || leg->cramped > MOST_CRAMPED;
}

/* Makes the stretch a piece of the tube. */
static void
take_stretch(PvPicard *picard, bool is_given)
{
    PvStretch *stretch = picard->stretch;
    Leg *leg = &picard->leg;
    PvTubePiece *piece = g_ptr_array_index(stretch->iterates, stretch->iterates->len - 1);
    const PvRuling ruling = is_ruling_open(picard)
                                ? pv_stretch_compare(stretch, &picard->proof.parting)
                                : PV_RULING_NONE;
    record(picard, is_given, PV_SETBACK_NONE, ruling);
    pv_tube_add(picard->tube, pv_tube_piece_ref(piece));
    pv_budget_spend(picard->budget,
                    pv_tube_piece_count_bytes(piece) +
                        pv_picard_operator_keep(stretch->picard, stretch->tube, stretch->box));
    picard->proof.stretch_count++;
    picard->proof.existence = pv_tube_get_span(picard->tube);
    pv_budget_advance(picard->budget,
                      pv_interval_width(picard->proof.existence) / get_whole_length(picard));

    leg->time = stretch->to;
    leg->has_moved = true;
    leg->setback = PV_SETBACK_NONE;
    leg->is_within &= ruling == PV_RULING_HOLDS;
    const bool is_too_wide = watch_width(picard, pv_interval_width(piece->time));
    const bool is_there = leg->time == get_goal(leg);
    if (leg->is_unique)
        pv_tube_set_end(picard->tube, leg->end, is_there ? leg->goal : pv_point(leg->time),
                        PV_HALT_STOPPED, NULL);
    if (is_there)
        end_leg(picard, PV_HALT_NONE);
    else if (picard->proof.stretch_count >= MOST_STRETCHES)
        end_leg(picard, PV_HALT_STEPS);
    else if (is_too_wide)
        end_leg(picard, PV_HALT_WIDE);
}

static void
iterate(PvStretch *stretch)
{
    while (stretch->iterates->len < MOST_ITERATES && pv_stretch_iterate(stretch))
        continue;
}

/* The iterates hold every solution that stays in Y0. So if one misses the given tube at any time,
 * that tube holds no solution. */
static PvRuling
seek_refutation(PvPicard *picard)
{
    PvStretch *stretch = picard->stretch;
    PvRuling ruling = pv_stretch_compare(stretch, &picard->proof.parting);
    for (bool goes_on = true; goes_on && ruling != PV_RULING_REFUTED;) {
        goes_on = pv_stretch_iterate(stretch) && stretch->iterates->len < MOST_ITERATES;
        ruling = pv_stretch_compare(stretch, &picard->proof.parting);
    }
    return ruling;
}

/* The whole leg as one stretch. What that leaves open is left to tubes of the method's own. */
static void
try_given_tube(PvPicard *picard)
{
    PvStretch *stretch = picard->stretch;
    Leg *leg = &picard->leg;
    leg->has_tried_given = true;
    const PvSetback inclusion = pv_stretch_try_given_tube(stretch, leg->time, get_goal(leg));
    if (inclusion == PV_SETBACK_INCLUSION) {
        record(picard, true, inclusion, seek_refutation(picard));
    } else if (inclusion == PV_SETBACK_NONE) {
        pv_stretch_test_contraction(stretch);
        iterate(stretch);
        PvParting parting;
        leg->holds_solution = pv_stretch_compare(stretch, &parting) == PV_RULING_HOLDS;
        if (isfinite(stretch->lipschitz))
            take_stretch(picard, true);
        else if (!pv_budget_is_stopped(picard->budget))
            record(picard, true, inclusion, PV_RULING_OPEN);
    }
}

/* The width of the highest term, which has taken up all that was cut off, over what it may be. */
static double
measure_loss(const PvPicard *picard)
{
    const PvStretch *stretch = picard->stretch;
    const double degree = stretch->degree;
    const double length = fabs(stretch->to - stretch->from);
    const double share = picard->settings.tol * length / get_whole_length(picard);
    const double of_size = fmax(fmax(share, DBL_EPSILON), pow(0.1, degree + 1));
    const double of_width = fmax(0x1p-8, pow(0.25, degree));
    double loss = 0;
    for (guint i = 0; i < stretch->count; i++) {
        const PvInterval end = pv_stretch_get_end(stretch, i);
        const double width = pv_interval_width(stretch->tube[i].coefficients[stretch->degree]);
        const double allowed =
            of_size * fmax(1, pv_interval_abs(end).hi) + of_width * pv_interval_width(end);
        if (width > 0)
            loss = fmax(loss, width * pow(length, degree) / allowed);
    }
    return loss;
}

/* By how much the next try should be longer than this one. */
static double
choose_growth(const PvPicard *picard, double loss)
{
    const PvStretch *stretch = picard->stretch;
    const double by_loss = 0.9 * pow(loss, -1.0 / (stretch->degree + 1));
    const double by_test = picard->leg.is_unique ? AIMED_CONTRACTION / stretch->contraction : 2;
    return CLAMP(fmin(by_loss, by_test), 0.25, 2);
}

/* Down to three bits, so that the times of restarts are short numbers. */
static double
round_length(double length)
{
    int exponent;
    const double fraction = frexp(fmin(length, DBL_MAX), &exponent);
    return ldexp(floor(8 * fraction) / 8, exponent);
}

static PvSetback
prove_stretch(PvPicard *picard, double to, bool is_shortest)
{
    PvStretch *stretch = picard->stretch;
    const Leg *leg = &picard->leg;
    const PvSetback setback = pv_stretch_find_first_tube(stretch, leg->time, to);
    if (setback != PV_SETBACK_NONE)
        return setback;
    pv_stretch_test_contraction(stretch);
    if (leg->is_unique && stretch->contraction >= 1)
        return isfinite(stretch->lipschitz) ? PV_SETBACK_CONTRACTION : PV_SETBACK_LIPSCHITZ;
    iterate(stretch);
    const bool is_accurate =
        stretch->is_rough ? fabs(to - leg->time) <= leg->rough_share * get_whole_length(picard)
                          : measure_loss(picard) <= 1;
    return is_accurate || is_shortest ? PV_SETBACK_NONE : PV_SETBACK_ACCURACY;
}

static PvHalt
explain_failure(const PvPicard *picard)
{
    if (picard->leg.setback == PV_SETBACK_DOMAIN)
        return PV_HALT_DOMAIN;
    return is_wider(measure_sizes(picard), 1) ? PV_HALT_WIDE : PV_HALT_GROWTH;
}

static void
give_up_uniqueness(PvPicard *picard)
{
    picard->tube->ends[picard->leg.end].halt = PV_HALT_NOT_UNIQUE;
    picard->leg.is_unique = false;
    picard->leg.length = LEAST_ROUGH_SHARE * get_whole_length(picard);
}

static void
try_stretch(PvPicard *picard)
{
    Leg *leg = &picard->leg;
    const double least =
        fmax(LEAST_SHARE * fmax(fabs(leg->time), fmin(get_whole_length(picard), 1)), DBL_MIN);
    const bool is_shortest = leg->length <= least;
    const double planned = round_length(fmax(leg->length, least));
    const bool is_last = fabs(get_goal(leg) - leg->time) <= 1.25 * planned;
    const double to = is_last ? get_goal(leg) : leg->time + (leg->end == 1 ? planned : -planned);
    const double length = fmin(fabs(to - leg->time), DBL_MAX);

    const PvSetback setback = prove_stretch(picard, to, is_shortest);
    if (pv_budget_is_stopped(picard->budget))
        return;
    const bool is_rough = picard->stretch->is_rough;
    if (setback == PV_SETBACK_NONE) {
        leg->length = length * (is_rough ? 2 : choose_growth(picard, measure_loss(picard)));
        const double most =
            picard->dynamics->past != PV_NO_NODE ? MOST_ROUGH_SHARE_WITH_PAST : MOST_ROUGH_SHARE;
        leg->rough_share = is_rough ? fmin(2 * leg->rough_share, most) : LEAST_ROUGH_SHARE;
        take_stretch(picard, false);
        return;
    }
    const bool is_graded = setback == PV_SETBACK_ACCURACY && !is_rough;
    leg->setback = setback;
    leg->length =
        length * (is_graded ? fmin(choose_growth(picard, measure_loss(picard)), 0.75) : 0.5);
    if (is_shortest && setback == PV_SETBACK_LIPSCHITZ)
        give_up_uniqueness(picard);
    else if (is_shortest)
        end_leg(picard, explain_failure(picard));
}

bool
pv_picard_advance(PvPicard *picard)
{
    if (!picard->goes_on || pv_budget_is_stopped(picard->budget))
        return false;
    if (is_ruling_open(picard) && !picard->leg.has_tried_given)
        try_given_tube(picard);
    else
        try_stretch(picard);
    return picard->goes_on && !pv_budget_is_stopped(picard->budget);
}

PvTubes *
pv_picard_dup_tubes(const PvPicard *picard)
{
    PvTubes *tubes = pv_tubes_new();
    g_ptr_array_add(tubes->tubes, pv_tube_dup(picard->tube));
    pv_picard_record_publish(&picard->record, picard->proof, tubes);
    return tubes;
}

PvStats
pv_picard_get_stats(const PvPicard *picard)
{
    return (PvStats){.boxes = picard->proof.stretch_count,
                     .evaluations = picard->stretch->evaluations,
                     .threads = 1,
                     .bytes = picard->budget->bytes};
}
