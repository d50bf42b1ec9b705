#include "core/solve/integrator.h"

#include <float.h>

#include "core/solve/ledger.h"

#define PIECES_PER_TURN 64

/* With its share of the ledger's spare room, and of two Results. */
#define BYTES_PER_PIECE (2 * (sizeof(PvEstimate) + 2 * sizeof(PvBalance) + sizeof(PvIntegralPiece)))

/* Splitting ends once it could remove no more than this share of the noise. */
#define SHARE_OF_ROUNDING 0.5
#define SHARE_OF_UNCERTAINTY 1e-3

/* Every number of pieces up to this is a milestone, and after it every power of 2. */
#define EARLY_MILESTONES 16

/* Equal pieces are compared with 1, 2, 4 and so on of them, up to this. */
#define HIGHEST_RUNG 1024

struct PvIntegrator {
    const PvProblem *problem;
    const GArray *parts; /* PvPiece, of the domain. Part i starts as entry i of the ledger */
    PvBudget *budget;
    PvSteps *steps;
    PvQuadrator *quadrator;
    PvLedger ledger;
    PvInterval best; /* what all sums so far have in common */
    PvFinish ending;
    GArray *milestones;
    guint64 enclosures;

    GArray *unbounded;   /* guint: entries with an infinite bound, the newest last */
    PvInterval hopeless; /* infinite on each side on which the sum will stay so */

    guint part; /* with equal pieces: the one being cut, and how many it has so far */
    guint done;
};

static PvLimit
get_limit(const PvPiece *part, guint side)
{
    const double outer = side == 0 ? part->outer.lo : part->outer.hi;
    const double inner = side == 0 ? part->inner.lo : part->inner.hi;
    const PvInterval at = pv_interval_is_empty(part->inner)
                              ? part->outer
                              : (PvInterval){fmin(outer, inner), fmax(outer, inner)};
    if (at.lo == at.hi || isinf(outer))
        return pv_limit_at(outer);
    return (PvLimit){at, part->ends[side] != PV_NO_NODE ? PV_LIMIT_TYPED : PV_LIMIT_VAGUE,
                     part->ends[side]};
}

static const PvPiece *
get_part(const PvIntegrator *self, guint index)
{
    return &g_array_index(self->parts, PvPiece, index);
}

static bool
is_adaptive(const PvIntegrator *self)
{
    return self->problem->options.pieces == 0;
}

static PvEstimate
enclose(PvIntegrator *self, PvLimit from, PvLimit to)
{
    self->enclosures++;
    return pv_quadrator_enclose(self->quadrator, from, to);
}

static void
enter(PvIntegrator *self, guint index, const PvEstimate *estimate)
{
    if (index == self->ledger.count)
        pv_budget_spend(self->budget, BYTES_PER_PIECE);
    pv_ledger_set(&self->ledger, index, estimate);
    if (is_adaptive(self) && !pv_interval_is_bounded(estimate->piece.value))
        g_array_append_val(self->unbounded, index);
}

static void
record(PvIntegrator *self, PvAction action, PvInterval x, const PvEstimate *halves)
{
    if (!pv_steps_is_open(self->steps))
        return;
    PvStepPart parts[2];
    for (guint i = 0; halves != NULL && i < 2; i++)
        parts[i] = (PvStepPart){PV_FATE_WAITING, &halves[i].piece.x};
    pv_steps_add(self->steps, &(PvStep){.action = action,
                                        .box = &x,
                                        .part_count = halves != NULL ? 2 : 0,
                                        .parts = parts});
}

static void
record_enclosure(PvIntegrator *self, const PvEstimate *estimate, bool completes_sum)
{
    if (pv_steps_is_open(self->steps))
        pv_steps_add_enclosure(self->steps, &estimate->piece,
                               completes_sum ? pv_ledger_get_balance(&self->ledger).value
                                             : PV_EMPTY);
}

static PvInterimSum
make_milestone(const PvIntegrator *self, PvInterval value)
{
    return (PvInterimSum){self->ledger.count,
                          pv_steps_is_open(self->steps) ? pv_steps_get_count(self->steps) : 0,
                          value};
}

static void
take_stock(PvIntegrator *self)
{
    const guint count = self->ledger.count;
    self->best = pv_interval_intersect(self->best, pv_ledger_get_balance(&self->ledger).value);
    if (count <= EARLY_MILESTONES || (count & (count - 1)) == 0) {
        const PvInterimSum milestone = make_milestone(self, self->best);
        g_array_append_val(self->milestones, milestone);
    }
}

PvIntegrator *
pv_integrator_new(const PvProblem *problem, PvBudget *budget, PvSteps *steps)
{
    const PvVariable *variable = pv_problem_get_variable(problem, 0);
    PvIntegrator *self = g_new(PvIntegrator, 1);
    *self = (PvIntegrator){
        .problem = problem,
        .parts = variable->pieces,
        .budget = budget,
        .steps = steps,
        .quadrator = pv_quadrator_new(problem, &budget->stop),
        .best = PV_ENTIRE,
        .milestones = g_array_new(false, false, sizeof(PvInterimSum)),
        .unbounded = g_array_new(false, false, sizeof(guint)),
    };
    record(self, PV_ACTION_START, pv_variable_get_hull(variable), NULL);
    for (guint i = 0; i < self->parts->len; i++) {
        const PvEstimate whole =
            enclose(self, get_limit(get_part(self, i), 0), get_limit(get_part(self, i), 1));
        enter(self, i, &whole);
        if (is_adaptive(self))
            record_enclosure(self, &whole, i + 1 == self->parts->len);
    }
    if (is_adaptive(self))
        take_stock(self);
    return self;
}

void
pv_integrator_free(PvIntegrator *integrator)
{
    pv_quadrator_free(integrator->quadrator);
    pv_ledger_clear(&integrator->ledger);
    g_array_unref(integrator->milestones);
    g_array_unref(integrator->unbounded);
    g_free(integrator);
}

/* False where the piece cannot be split. */
static bool
split(PvIntegrator *self, guint index)
{
    const PvEstimate whole = self->ledger.estimates[index];
    PvLimit cut;
    if (!pv_quadrator_find_cut(self->quadrator, &whole, &cut))
        return false;
    const PvEstimate halves[] = {enclose(self, whole.ends[0], cut),
                                 enclose(self, cut, whole.ends[1])};
    if (pv_budget_is_stopped(self->budget))
        return true; /* an interrupted evaluation proves next to nothing */

    enter(self, index, &halves[0]);
    enter(self, self->ledger.count, &halves[1]);
    record(self, PV_ACTION_SPLIT, whole.piece.x, halves);
    record_enclosure(self, &halves[0], false);
    record_enclosure(self, &halves[1], true);
    take_stock(self);
    return true;
}

/* Depth first, so that one hopeless point is soon found and spares the search for others. */
static void
split_unbounded(PvIntegrator *self)
{
    const guint index = g_array_index(self->unbounded, guint, self->unbounded->len - 1);
    const PvIntegralPiece piece = self->ledger.estimates[index].piece;
    g_array_set_size(self->unbounded, self->unbounded->len - 1);

    const bool matters = (isinf(piece.value.lo) && !isinf(self->hopeless.lo)) ||
                         (isinf(piece.value.hi) && !isinf(self->hopeless.hi));
    if (matters && (piece.diverges || !split(self, index)))
        self->hopeless = pv_interval_hull(self->hopeless, piece.value);
}

static bool
is_within_tolerance(const PvIntegrator *self, PvInterval value)
{
    return pv_interval_is_bounded(value) &&
           pv_interval_width(value) <=
               self->problem->options.tol * fmax(1, pv_interval_abs(value).lo);
}

/* Why splitting no longer helps. */
static PvFinish
find_obstacle(const PvIntegrator *self)
{
    const PvIntegralPiece *widest = &self->ledger.estimates[0].piece;
    for (guint i = 1; i < self->ledger.count; i++)
        if (pv_interval_width(self->ledger.estimates[i].piece.value) >
            pv_interval_width(widest->value))
            widest = &self->ledger.estimates[i].piece;
    const PvInterval size = pv_interval_abs(widest->x);
    if (self->ledger.count > self->parts->len && (size.lo > DBL_MAX / 4 || size.hi <= DBL_MIN))
        return PV_FINISH_TAIL;
    return self->problem->uncertain->len > 0 ? PV_FINISH_UNCERTAIN : PV_FINISH_ROUNDING;
}

static PvFinish
find_ending(const PvIntegrator *self)
{
    const PvBalance balance = pv_ledger_get_balance(&self->ledger);
    const bool is_uncertain = self->problem->uncertain->len > 0;
    const bool is_bounded = pv_interval_is_bounded(self->best);

    if (is_within_tolerance(self, self->best))
        return PV_FINISH_MET;
    if (self->ledger.count >= PV_MOST_ADAPTIVE_PIECES)
        return is_bounded ? PV_FINISH_CROWDED : PV_FINISH_UNBOUNDED;
    if (self->unbounded->len > 0)
        return PV_FINISH_NONE;
    if (!pv_interval_is_bounded(self->hopeless) ||
        balance.excess <= (is_uncertain ? SHARE_OF_UNCERTAINTY : SHARE_OF_ROUNDING) * balance.noise)
        return is_bounded ? find_obstacle(self) : PV_FINISH_UNBOUNDED;
    return PV_FINISH_NONE;
}

static void
refine(PvIntegrator *self)
{
    const guint worst = pv_ledger_get_balance(&self->ledger).worst;
    self->ending = find_ending(self);
    if (self->ending != PV_FINISH_NONE)
        return;
    if (self->unbounded->len > 0) {
        split_unbounded(self);
    } else if (!split(self, worst)) {
        PvEstimate stuck = self->ledger.estimates[worst];
        stuck.noise = pv_interval_width(stuck.piece.value);
        pv_ledger_set(&self->ledger, worst, &stuck);
    }
}

/* The right end of piece `number`, from 1, of `count`. An infinite part stays whole, and a part
 * with too few binary64 numbers gets fewer pieces. */
static PvLimit
find_equal_cut(const PvPiece *part, PvLimit from, guint number, guint count)
{
    const PvLimit last = get_limit(part, 1);
    const PvInterval x = part->outer;
    if (number >= count || !pv_interval_is_bounded(x))
        return last;
    const double share = (double)number / count;
    const double at = fmax(x.lo * (1 - share) + x.hi * share, nextafter(from.at.hi, INFINITY));
    return at < last.at.lo ? pv_limit_at(at) : last;
}

static bool
is_last(const PvPiece *part, PvLimit limit)
{
    return limit.at.hi == part->outer.hi;
}

static PvInterval
sum_equal_pieces(PvIntegrator *self, guint count, guint *total)
{
    PvInterval sum = pv_point(0);
    for (guint i = 0; i < self->parts->len; i++) {
        PvLimit from = get_limit(get_part(self, i), 0);
        guint number = 0;
        do {
            const PvLimit to = find_equal_cut(get_part(self, i), from, ++number, count);
            sum = pv_interval_add(sum, pv_quadrator_enclose(self->quadrator, from, to).piece.value);
            from = to;
        } while (!is_last(get_part(self, i), from) && !pv_budget_is_stopped(self->budget));
        *total += number;
    }
    return sum;
}

static void
climb_ladder(PvIntegrator *self)
{
    guint last = 0;
    for (guint count = 1; count < self->problem->options.pieces && count <= HIGHEST_RUNG;
         count *= 2) {
        PvInterimSum rung = {0};
        rung.value = sum_equal_pieces(self, count, &rung.pieces);
        if (pv_budget_is_stopped(self->budget))
            return;
        if (rung.pieces > last)
            g_array_append_val(self->milestones, rung);
        last = rung.pieces;
    }
}

/* The part's own entry holds what is still to be cut. */
static void
cut_next_piece(PvIntegrator *self)
{
    const PvPiece *part = get_part(self, self->part);
    const guint count = self->problem->options.pieces;
    PvEstimate rest = self->ledger.estimates[self->part];
    const PvLimit cut = find_equal_cut(part, rest.ends[0], ++self->done, count);
    const PvEstimate next = enclose(self, rest.ends[0], cut);
    if (pv_budget_is_stopped(self->budget))
        return;

    if (is_last(part, cut)) {
        enter(self, self->part++, &next);
        self->done = 0;
    } else {
        rest.ends[0] = cut;
        rest.piece =
            (PvIntegralPiece){pv_limits_get_hull(rest.ends), rest.piece.range,
                              pv_interval_mul(pv_limits_get_length(rest.ends),
                                              pv_interval_hull(rest.piece.range, pv_point(0))),
                              PV_QUADRATURE_WAITING, .is_doubtful = true};
        enter(self, self->part, &rest);
        enter(self, self->ledger.count, &next);
    }
    record_enclosure(self, &next, self->part == self->parts->len);
    pv_budget_advance(self->budget, (double)self->ledger.count / count / self->parts->len);
    if (self->part == self->parts->len) {
        self->ending = PV_FINISH_EQUAL;
        climb_ladder(self);
    }
}

bool
pv_integrator_advance(PvIntegrator *integrator)
{
    for (guint i = 0; i < PIECES_PER_TURN; i++) {
        if (pv_budget_is_stopped(integrator->budget))
            return false;
        (is_adaptive(integrator) ? refine : cut_next_piece)(integrator);
        if (integrator->ending != PV_FINISH_NONE) {
            record(integrator, PV_ACTION_STOP,
                   pv_variable_get_hull(pv_problem_get_variable(integrator->problem, 0)), NULL);
            return false;
        }
    }
    if (is_adaptive(integrator))
        pv_budget_advance(integrator->budget,
                          (double)integrator->ledger.count / PV_MOST_ADAPTIVE_PIECES);
    return true;
}

PvIntegral *
pv_integrator_dup_integral(const PvIntegrator *integrator)
{
    const PvLedger *ledger = &integrator->ledger;
    PvIntegral *integral = pv_integral_new();
    bool has_values = false;
    for (guint i = 0; i < ledger->count; i++) {
        g_array_append_val(integral->pieces, ledger->estimates[i].piece);
        has_values |= ledger->estimates[i].piece.rule != PV_QUADRATURE_UNDEFINED;
    }
    pv_pieces_sort(integral->pieces);

    const PvInterval sum = pv_interval_intersect(integrator->best, pv_ledger_sum_exactly(ledger));
    integral->value = has_values ? sum : PV_EMPTY;
    integral->has_uncertainty = integrator->problem->uncertain->len > 0;
    integral->ending = integrator->ending;
    if (is_adaptive(integrator) && integral->ending != PV_FINISH_NONE &&
        is_within_tolerance(integrator, sum))
        integral->ending = PV_FINISH_MET;

    for (guint i = 0; i < integrator->milestones->len; i++)
        if (g_array_index(integrator->milestones, PvInterimSum, i).pieces < ledger->count)
            g_array_append_val(integral->milestones,
                               g_array_index(integrator->milestones, PvInterimSum, i));
    const PvInterimSum last = make_milestone(integrator, sum);
    g_array_append_val(integral->milestones, last);
    return integral;
}

PvStats
pv_integrator_get_stats(const PvIntegrator *integrator)
{
    return (PvStats){
        .boxes = integrator->enclosures,
        .evaluations = pv_quadrator_count_evaluations(integrator->quadrator),
        .threads = 1,
        .bytes = integrator->ledger.count * BYTES_PER_PIECE,
    };
}
