/* The steps of a search for roots. The cause gives the reason, but what is said to be proved comes
 * from the fates of the parts alone. */
#include "core/result/narrate-roots.h"

#include "core/expr/cases.h"
#include "core/result/iterates.h"

const char *
pv_phrase_noun(const PvRootTeller *roots)
{
    if (pv_step_has_target(roots->step) || roots->most_equations == 0)
        return "solution";
    return roots->case_count > 1 || roots->has_conditions ? "zero of f" : "root";
}

static const char *
phrase_solution(const PvRootTeller *roots)
{
    return roots->case_count > 1 ? "solution of this case" : "solution";
}

static bool
is_in_domain(const PvTeller *teller, const PvInterval *box)
{
    for (guint axis = 0; axis < teller->dimension; axis++) {
        const GArray *pieces = pv_problem_get_variable(teller->result->problem, axis)->pieces;
        bool is_within = false;
        for (guint i = 0; i < pieces->len; i++)
            is_within |= pv_interval_is_subset(box[axis], g_array_index(pieces, PvPiece, i).inner);
        if (!is_within)
            return false;
    }
    return true;
}

const char *
pv_phrase_claim(const PvRootTeller *roots)
{
    const PvStepPart *part = &roots->step->parts[0];
    const bool is_unique = part->fate == PV_FATE_UNIQUE;
    if (roots->has_surplus)
        return is_unique ? pv_phrase(roots->teller,
                                     "at most one %s (with more equations than "
                                     "unknowns, there may be none)",
                                     pv_phrase_noun(roots))
                         : "a zero of some of the equations";
    const char *proviso = !is_in_domain(roots->teller, part->box)
                              ? ", which may lie outside the domain"
                          : roots->has_conditions ? ", which must still meet the other constraints"
                                                  : "";
    return pv_phrase(roots->teller, "%s one %s%s", is_unique ? "exactly" : "at least",
                     pv_phrase_noun(roots), proviso);
}

static const char *
phrase_x(const PvRootTeller *roots)
{
    return pv_phrase_box(roots->teller, "X", roots->step->box);
}

const char *
pv_phrase_parts(const PvRootTeller *roots)
{
    PvTeller *teller = roots->teller;
    const PvStep *step = roots->step;
    if (step->part_count == 0)
        return "nothing";
    if (step->precise != NULL && step->part_count == 1) {
        g_autofree char *width = pv_step_dup_width(step, 0, teller->dimension);
        return pv_phrase(teller, "a box %s wide", width);
    }
    if (step->part_count > (teller->dimension == 1 ? PV_MOST_PIECES_SHOWN : 1))
        return pv_phrase(teller, "%u boxes", step->part_count);
    if (teller->dimension > 1)
        return pv_phrase_changes(teller, step->parts[0].box);
    const char *first = pv_phrase_side(teller, step->parts[0].box[0]);
    return step->part_count == 1 ? first
                                 : pv_phrase(teller, "%s and %s", first,
                                             pv_phrase_side(teller, step->parts[1].box[0]));
}

const char *
pv_phrase_target(const PvRootTeller *roots, guint digits)
{
    return pv_step_has_target(roots->step)
               ? pv_phrase_interval(roots->teller, roots->step->target, digits)
               : "0";
}

const char *
pv_phrase_obstacle(const PvRootTeller *roots)
{
    PvTeller *teller = roots->teller;
    switch (roots->step->cause) {
    case PV_CAUSE_NOT_SMOOTH:
        return "f may have a pole, a jump or a gap in X, so its slopes prove nothing there.";
    case PV_CAUSE_SINGULAR:
        return teller->dimension == 1
                   ? "The slopes of f on X may be 0, so the method cannot divide by them."
                   : "The matrix of the slopes of f on X may be singular, so the method cannot "
                     "invert it.";
    case PV_CAUSE_SMALL:
        return pv_phrase(teller, "X has width %s, and is not split again.",
                         pv_phrase_width(teller, roots->step->box));
    case PV_CAUSE_ROUNDING:
        return "Rounding errors hide the sign of f on X, so smaller boxes would tell no more.";
    case PV_CAUSE_CROWDED:
        return "So many small boxes nearby are undecided that the solutions seem not to be "
               "isolated.";
    case PV_CAUSE_CONVERGED:
        return "The box has stopped shrinking.";
    case PV_CAUSE_NO_PROGRESS:
        return "The last step cut too little off X.";
    default:
        return NULL;
    }
}

/* "f", or "f₂" for the second of several equations. */
static const char *
phrase_function(PvTeller *teller, guint row)
{
    g_autoptr(GString) name = g_string_new("f");
    if (teller->step->equation_count > 1)
        for (const char *digit = pv_phrase(teller, "%u", row + 1); *digit != '\0'; digit++)
            g_string_append_unichar(name, U'₀' + (gunichar)(*digit - '0'));
    return pv_phrase(teller, "%s", name->str);
}

/* The first equation whose range misses the target, or their count. */
static guint
find_refuted(const PvStep *step)
{
    guint row = step->ranges != NULL ? 0 : step->equation_count;
    while (row < step->equation_count &&
           !pv_interval_is_empty(pv_interval_intersect(step->ranges[row], step->target)))
        row++;
    return row;
}

static void
tell_refutation(const PvRootTeller *roots)
{
    PvTeller *teller = roots->teller;
    const PvStep *step = roots->step;
    const guint row = find_refuted(step);
    if (step->cause == PV_CAUSE_KNOWN) {
        pv_tell(teller,
                "%s can hold no %s but the one in a proved box that it touches, so it is dropped.",
                phrase_x(roots), pv_phrase_noun(roots));
    } else if (step->cause == PV_CAUSE_RANGE_GAP) {
        pv_tell(teller,
                "Taking each side of a pole or jump by itself shows that f skips %s on %s, so X is "
                "discarded.",
                roots->most_equations > 0 ? "0" : "the wanted values", phrase_x(roots));
    } else if (row == step->equation_count || roots->most_equations == 0) {
        pv_tell(teller, "Interval arithmetic shows that %s holds no %s, so it is discarded.",
                phrase_x(roots), phrase_solution(roots));
    } else if (pv_interval_is_empty(step->ranges[row])) {
        pv_tell(teller, "%s is undefined all over %s, so X is discarded.",
                phrase_function(teller, row), phrase_x(roots));
    } else {
        const guint digits = pv_choose_digits(step->ranges[row], step->target);
        pv_tell(teller, "On %s, %s stays in %s. That misses %s, so X holds no %s and is discarded.",
                phrase_x(roots), phrase_function(teller, row),
                pv_phrase_interval(teller, step->ranges[row], digits),
                pv_phrase_target(roots, digits), pv_phrase_noun(roots));
    }
}

static void
tell_test(const PvRootTeller *roots)
{
    PvTeller *teller = roots->teller;
    const PvStep *step = roots->step;
    const char *noun = pv_phrase_noun(roots);
    if (step->cause == PV_CAUSE_HOLDS) {
        pv_tell(teller, "The constraints hold at every point of %s.", phrase_x(roots));
    } else if (step->ranges == NULL || roots->most_equations == 0 ||
               find_refuted(step) < step->equation_count) {
        pv_tell(teller, "Interval arithmetic cannot rule out a %s in %s.", noun, phrase_x(roots));
    } else if (step->equation_count == 1) {
        pv_tell(teller, "On %s, f stays in %s. That %s %s, so X may hold a %s.", phrase_x(roots),
                pv_phrase_interval(teller, step->ranges[0], PV_VALUE_DIGITS),
                pv_step_has_target(step) ? "meets" : "includes",
                pv_phrase_target(roots, PV_VALUE_DIGITS), noun);
    } else {
        pv_tell(teller, "On X, f₁ stays in %s and f₂ in %s. %s 0, so X may hold a %s.",
                pv_phrase_interval(teller, step->ranges[0], PV_VALUE_DIGITS),
                pv_phrase_interval(teller, step->ranges[1], PV_VALUE_DIGITS),
                step->equation_count == 2 ? "Both include" : "These and the other ranges include",
                noun);
    }
}

static void
tell_split(const PvRootTeller *roots)
{
    PvTeller *teller = roots->teller;
    const char *obstacle = pv_phrase_obstacle(roots);
    const PvStep *step = roots->step;
    const char *how = step->part_count == 2 ? pv_phrase_cut(teller)
                                            : pv_phrase(teller, "into %s", pv_phrase_parts(roots));
    if (obstacle != NULL) {
        pv_tell(teller, "%s So X is cut %s, and the parts wait their turn.", obstacle, how);
    } else if (step->cause == PV_CAUSE_NONE && !is_in_domain(teller, step->box)) {
        pv_tell(teller, "X spans a gap in the domain, so it is cut %s.", how);
    } else if (step->cause == PV_CAUSE_OPEN && step->ranges != NULL && step->equation_count > 0 &&
               roots->most_equations > 0) {
        tell_test(roots);
        pv_tell(teller, "It is cut %s, and the parts wait their turn.", how);
    } else {
        pv_tell(teller,
                "Nothing settles %s as a whole, so it is cut %s. The parts wait their turn.",
                phrase_x(roots), how);
    }
}

static void
tell_stop(const PvRootTeller *roots)
{
    PvTeller *teller = roots->teller;
    const PvStep *step = roots->step;
    const char *obstacle = pv_phrase_obstacle(roots);
    const char *box = step->precise != NULL ? "X" : phrase_x(roots);
    if (obstacle != NULL)
        pv_tell(teller, "%s", obstacle);
    if (pv_step_is_proof(step))
        pv_tell(teller, "%s holds %s.", box, pv_phrase_claim(roots));
    else if (step->parts[0].fate == PV_FATE_INSIDE)
        pv_tell(teller, "Every point of %s is a solution.", box);
    else
        pv_tell(teller, "So far, a %s in %s is neither proved nor ruled out.",
                pv_phrase_noun(roots), box);
}

static void
tell_contraction(const PvRootTeller *roots)
{
    PvTeller *teller = roots->teller;
    const PvStep *step = roots->step;
    const char *how = step->action == PV_ACTION_SHAVE
                          ? "Testing thin slices at the ends of each side"
                          : "Working back from the constraints to the variables";
    if (step->part_count == 0)
        pv_tell(teller, "%s leaves nothing of %s, so it holds no %s and is discarded.", how,
                phrase_x(roots), phrase_solution(roots));
    else if (step->cause == PV_CAUSE_NO_PROGRESS)
        pv_tell(teller, "%s cuts little or nothing off %s.", how, phrase_x(roots));
    else
        pv_tell(teller, "%s narrows X to %s. What is cut off holds no %s.", how,
                pv_phrase_parts(roots), phrase_solution(roots));
}

/* Of a box with one root, on which f is monotone. */
static void
tell_halving(const PvRootTeller *roots)
{
    PvTeller *teller = roots->teller;
    const PvStep *step = roots->step;
    const PvInterval value = step->values[2];
    const bool is_hidden = pv_interval_contains(value, 0) && value.lo < value.hi;
    pv_tell(teller, "At m %s, f(m) %s%s.", pv_phrase_point(teller, step->centre),
            pv_phrase_value(teller, value),
            is_hidden ? ", which hides its sign, so the quarter points are tried" : "");
    pv_tell(teller, "f %s all along X, so the %s can only be in %s.",
            step->slope == NULL   ? "is monotone"
            : step->slope->lo > 0 ? "rises"
                                  : "falls",
            pv_phrase_noun(roots), pv_phrase_parts(roots));
}

static void
tell_signs(const PvRootTeller *roots)
{
    PvTeller *teller = roots->teller;
    const PvStep *step = roots->step;
    const bool is_monotone =
        step->cause == PV_CAUSE_MONOTONE_CROSS || step->cause == PV_CAUSE_MONOTONE_APART;
    if (step->values != NULL)
        pv_tell(teller, "On %s, f(a) %s and f(b) %s.",
                pv_phrase_box(teller, teller->dimension == 1 ? "X = [a, b]" : "X", step->box),
                pv_phrase_value(teller, step->values[0]), pv_phrase_value(teller, step->values[1]));
    if (is_monotone && step->slope != NULL)
        pv_tell(teller, "Its slopes lie in %s, so f never %s.",
                pv_phrase_interval(teller, *step->slope, PV_VALUE_DIGITS),
                step->slope->lo >= 0 ? "falls" : "rises");
    else if (is_monotone)
        pv_tell(teller, "f is monotone on X.");

    if (step->part_count == 0)
        pv_tell(teller, "It cannot reach 0 between the ends, so X is discarded.");
    else if (pv_step_is_proof(step))
        pv_tell(teller, "It is continuous and must meet 0, so X holds %s.", pv_phrase_claim(roots));
    else if (step->cause == PV_CAUSE_NOT_SMOOTH)
        pv_tell(teller, "f may have a pole or a jump in X, so its signs prove nothing.");
    else
        pv_tell(teller, "That neither proves a %s nor rules one out.", pv_phrase_noun(roots));
}

static void
tell_sharpening(const PvRootTeller *roots)
{
    const PvStep *step = roots->step;
    pv_tell(roots->teller, "The search of %s is repeated with more bits.", phrase_x(roots));
    guint proved = 0;
    for (guint i = 0; i < step->part_count; i++)
        proved += step->parts[i].fate != PV_FATE_UNDECIDED;
    if (step->part_count == 0)
        pv_tell(roots->teller, "It finds that X holds no %s.", phrase_solution(roots));
    else if (step->part_count > 1)
        pv_tell(roots->teller, "It leaves %u boxes, and proves a %s in %u of them.",
                step->part_count, pv_phrase_noun(roots), proved);
    else if (proved > 0)
        pv_tell(roots->teller, "It leaves %s that holds %s.", pv_phrase_parts(roots),
                pv_phrase_claim(roots));
    else
        pv_tell(roots->teller, "It leaves %s, which may hold a %s.", pv_phrase_parts(roots),
                pv_phrase_noun(roots));
}

static bool
is_zero(const PvProblem *problem, PvNode node)
{
    mpq_srcptr rational = pv_graph_get(problem->graph, node)->rational;
    return rational != NULL && mpq_sgn(rational) == 0;
}

/* As pv_equations_new() makes it. */
static const char *
phrase_residual(PvTeller *teller, const PvFormula *equation)
{
    const char *left = pv_phrase_excerpt(teller, equation->left_span);
    const char *right = pv_phrase_excerpt(teller, equation->right_span);
    if (is_zero(teller->result->problem, equation->right))
        return left;
    if (is_zero(teller->result->problem, equation->left))
        return right;
    const bool is_sum = strpbrk(right, "+-") != NULL || strstr(right, "−") != NULL;
    return pv_phrase(teller, is_sum ? "%s - (%s)" : "%s - %s", left, right);
}

static void
tell_start(const PvRootTeller *roots, const PvCase *first)
{
    PvTeller *teller = roots->teller;
    pv_tell(teller, "The search%s starts from %s.",
            roots->case_count > 1 ? " for one case of the “or”" : "", phrase_x(roots));
    if (roots->step->part_count > 1)
        pv_tell(teller, "The domain has %u pieces there.", roots->step->part_count);
    if (roots->most_equations == 0)
        pv_tell(teller, "It looks for the points where the constraints hold%s.",
                teller->result->method == PV_METHOD_UNION_NEWTON
                    ? ", and calls the term that they bound f"
                    : "");
    else if (roots->case_count == 1 && roots->most_equations == 1)
        pv_tell(teller, "It looks for the points where f = %s is 0.",
                phrase_residual(teller, pv_formula_get_part(first->equations, 0)));
    else
        pv_tell(teller, "It looks for the zeros of f: left side minus right, for each equation.");
    if (teller->result->method == PV_METHOD_NEWTON && teller->dimension == 1 &&
        roots->most_equations == 1)
        pv_tell(teller, "Each step finds a cone that the graph cannot leave, and keeps only where "
                        "it meets the axis.");
}

static void
tell_action(const PvRootTeller *roots, const PvCase *first)
{
    const PvStep *step = roots->step;
    switch (step->action) {
    case PV_ACTION_START:
        tell_start(roots, first);
        break;
    case PV_ACTION_TEST:
        (step->part_count == 0 ? tell_refutation : tell_test)(roots);
        break;
    case PV_ACTION_CONTRACT:
    case PV_ACTION_SHAVE:
        tell_contraction(roots);
        break;
    case PV_ACTION_SPLIT:
        tell_split(roots);
        break;
    case PV_ACTION_SIGNS:
        (step->cause == PV_CAUSE_REFINED && step->centre != NULL ? tell_halving
                                                                 : tell_signs)(roots);
        break;
    case PV_ACTION_NEWTON:
    case PV_ACTION_KRAWCZYK:
    case PV_ACTION_GAUSS_SEIDEL:
        (step->cause == PV_CAUSE_FAILS ? tell_refutation : pv_tell_operator)(roots);
        break;
    case PV_ACTION_GUESS:
        pv_tell_guess(roots);
        break;
    case PV_ACTION_INFLATE:
        pv_tell_inflation(roots);
        break;
    case PV_ACTION_SHARPEN:
        tell_sharpening(roots);
        break;
    default:
        (step->part_count == 0 ? tell_refutation : tell_stop)(roots);
    }
}

void
pv_tell_root_step(PvTeller *teller)
{
    const PvProblem *problem = teller->result->problem;
    g_autoptr(GPtrArray) cases =
        pv_formula_dup_cases(problem->graph, pv_problem_get_layer(problem, 0)->formula);
    PvRootTeller roots = {.teller = teller, .step = teller->step, .case_count = cases->len};
    for (guint i = 0; i < cases->len; i++) {
        const PvCase *each = g_ptr_array_index(cases, i);
        roots.most_equations = MAX(roots.most_equations, each->equations->parts->len);
        roots.has_conditions |= each->conditions->parts->len > 0;
    }
    guint unknowns = 0;
    for (guint axis = 0; axis < teller->dimension; axis++)
        unknowns += pv_variable_is_unknown(pv_problem_get_variable(problem, axis));
    roots.has_surplus = roots.most_equations > unknowns;

    tell_action(&roots, g_ptr_array_index(cases, 0));
    if (teller->step->bits > 0)
        pv_tell(teller, "This step works with %u bits.", teller->step->bits);
}
