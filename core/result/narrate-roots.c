/* The steps of a search for roots. The cause gives the reason, but what is said to be proved comes
 * from the fates of the parts alone. */
#include "core/expr/cases.h"
#include "core/result/iterates.h"
#include "core/result/teller.h"

#define MOST_PIECES_SHOWN 2

/* Of a plain conjunction of equations; -1 for any other formula. */
static int
count_equations(const PvFormula *formula)
{
    if (formula->kind != PV_FORMULA_AND)
        return formula->kind == PV_FORMULA_COMPARE && formula->comparison == PV_EQUAL ? 1 : -1;
    int total = 0;
    for (guint i = 0; i < formula->parts->len; i++) {
        const int count = count_equations(pv_formula_get_part(formula, i));
        if (count < 0)
            return -1;
        total += count;
    }
    return total;
}

/* Whether the zeros of the step's f are the problem's solutions, the domain apart. */
static bool
is_plain(const PvTeller *teller)
{
    const PvProblem *problem = teller->result->problem;
    int unknowns = 0;
    for (guint axis = 0; axis < teller->dimension; axis++)
        unknowns += pv_variable_is_unknown(pv_problem_get_variable(problem, axis));
    return problem->layers->len == 1 &&
           count_equations(pv_problem_get_layer(problem, 0)->formula) == unknowns;
}

static bool
has_target(const PvStep *step)
{
    return !pv_interval_equal(step->target, pv_point(0));
}

static const char *
get_noun(const PvTeller *teller)
{
    return has_target(teller->step) ? "solution" : is_plain(teller) ? "root" : "zero of f";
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

static bool
is_proved(const PvStep *step)
{
    return step->part_count == 1 &&
           (step->parts[0].fate == PV_FATE_UNIQUE || step->parts[0].fate == PV_FATE_EXISTS);
}

/* "exactly one root", for a step that is proved. */
static const char *
phrase_claim(PvTeller *teller)
{
    const PvStepPart *part = &teller->step->parts[0];
    const char *proviso = !is_in_domain(teller, part->box) ? ", which may lie outside the domain"
                          : !is_plain(teller) ? ", which must still meet any other constraints"
                                              : "";
    return pv_phrase(teller, "%s one %s%s", part->fate == PV_FATE_UNIQUE ? "exactly" : "at least",
                     get_noun(teller), proviso);
}

static const char *
phrase_x(PvTeller *teller)
{
    return pv_phrase(teller, "X = %s", pv_phrase_box(teller, teller->step->box));
}

static const char *
phrase_parts(PvTeller *teller)
{
    const PvStep *step = teller->step;
    if (step->part_count == 0)
        return "nothing";
    if (step->precise != NULL && step->part_count == 1) {
        g_autofree char *width = pv_step_dup_width(step, 0, teller->dimension);
        return pv_phrase(teller, "a box of width %s", width);
    }
    if (step->part_count > (teller->dimension == 1 ? MOST_PIECES_SHOWN : 1))
        return pv_phrase(teller, "%u boxes", step->part_count);
    if (teller->dimension > 1)
        return pv_phrase_changes(teller, step->parts[0].box);
    const char *first = pv_phrase_box(teller, step->parts[0].box);
    return step->part_count == 1
               ? first
               : pv_phrase(teller, "%s and %s", first, pv_phrase_box(teller, step->parts[1].box));
}

static const char *
phrase_target(PvTeller *teller, guint digits)
{
    return has_target(teller->step) ? pv_phrase_interval(teller, teller->step->target, digits)
                                    : "0";
}

/* "f", or "f₂" for the second of several equations. */
static const char *
phrase_function(PvTeller *teller, guint row)
{
    g_autoptr(GString) name = g_string_new("f");
    if (teller->step->equation_count > 1)
        for (const char *digit = pv_phrase(teller, "%u", row + 1); *digit != '\0'; digit++)
            g_string_append_unichar(name, 0x2080 + (gunichar)(*digit - '0'));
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
tell_refutation(PvTeller *teller)
{
    const PvStep *step = teller->step;
    const guint row = find_refuted(step);
    if (row == step->equation_count) {
        pv_tell(teller, "Interval arithmetic shows that %s all over %s, so X is discarded.",
                is_plain(teller) ? "an equation fails" : "a constraint fails", phrase_x(teller));
    } else if (pv_interval_is_empty(step->ranges[row])) {
        pv_tell(teller, "%s is undefined all over %s, so X holds no %s and is discarded.",
                phrase_function(teller, row), phrase_x(teller), get_noun(teller));
    } else {
        const guint digits = pv_choose_digits(step->ranges[row], step->target);
        pv_tell(teller, "On %s, %s stays in %s. That misses %s, so X holds no %s and is discarded.",
                phrase_x(teller), phrase_function(teller, row),
                pv_phrase_interval(teller, step->ranges[row], digits),
                phrase_target(teller, digits), get_noun(teller));
    }
}

static void
tell_test(PvTeller *teller)
{
    const PvStep *step = teller->step;
    if (step->cause == PV_CAUSE_HOLDS) {
        pv_tell(teller, "The constraints hold at every point of %s.", phrase_x(teller));
    } else if (step->ranges == NULL || find_refuted(step) < step->equation_count) {
        pv_tell(teller, "Interval arithmetic cannot rule out a %s in %s.", get_noun(teller),
                phrase_x(teller));
    } else if (step->equation_count == 1) {
        pv_tell(teller, "On %s, f stays in %s. That %s %s, so X may hold a %s.", phrase_x(teller),
                pv_phrase_interval(teller, step->ranges[0], PV_VALUE_DIGITS),
                has_target(step) ? "meets" : "includes", phrase_target(teller, PV_VALUE_DIGITS),
                get_noun(teller));
    } else {
        pv_tell(teller, "On X, f₁ stays in %s and f₂ in %s. %s 0, so X may hold a %s.",
                pv_phrase_interval(teller, step->ranges[0], PV_VALUE_DIGITS),
                pv_phrase_interval(teller, step->ranges[1], PV_VALUE_DIGITS),
                step->equation_count == 2 ? "Both include" : "These and the other ranges include",
                get_noun(teller));
    }
}

/* What stands in the way, as a sentence; NULL for a cause that is no obstacle. */
static const char *
phrase_obstacle(PvTeller *teller)
{
    switch (teller->step->cause) {
    case PV_CAUSE_NOT_SMOOTH:
        return "f may have a pole, a jump or a gap in X, so its slopes prove nothing there.";
    case PV_CAUSE_SINGULAR:
        return teller->dimension == 1
                   ? "The slope of f may be 0 in X, so it cannot be divided by."
                   : "The matrix of the slopes of f on X may be singular, so it proves nothing.";
    case PV_CAUSE_SMALL:
        return pv_phrase(teller, "X has width %s, and is too small to split.",
                         pv_phrase_width(teller, teller->step->box));
    case PV_CAUSE_ROUNDING:
        return "Rounding errors hide the sign of f on X, so smaller boxes would tell no more.";
    case PV_CAUSE_CONVERGED:
        return "The box has stopped shrinking.";
    case PV_CAUSE_NO_PROGRESS:
        return "X shrinks too little.";
    default:
        return NULL;
    }
}

static void
tell_split(PvTeller *teller)
{
    const char *obstacle = phrase_obstacle(teller);
    pv_tell(teller, "%s", obstacle != NULL ? obstacle : "X is not settled as a whole.");
    if (teller->step->part_count == 2)
        pv_tell(teller, "So %s is cut %s, and both parts wait their turn.",
                teller->dimension == 1 ? phrase_x(teller) : "X", pv_phrase_cut(teller));
    else
        pv_tell(teller, "So it is cut into %s.", phrase_parts(teller));
}

static void
tell_stop(PvTeller *teller)
{
    const PvStep *step = teller->step;
    const char *obstacle = phrase_obstacle(teller);
    const char *box = step->precise != NULL ? "X" : phrase_x(teller);
    if (obstacle != NULL)
        pv_tell(teller, "%s", obstacle);
    if (is_proved(step))
        pv_tell(teller, "%s holds %s.", box, phrase_claim(teller));
    else if (step->part_count > 0 && step->parts[0].fate == PV_FATE_INSIDE)
        pv_tell(teller, "Every point of %s is a solution.", box);
    else
        pv_tell(teller, "%s stays undecided: a %s in it is neither proved nor ruled out.", box,
                get_noun(teller));
}

static void
tell_contraction(PvTeller *teller)
{
    const PvStep *step = teller->step;
    const char *how = step->action == PV_ACTION_SHAVE
                          ? "Testing thin slices at the ends of each side"
                          : "Working back from the constraints to the variables";
    if (step->part_count == 0)
        pv_tell(teller, "%s leaves nothing of %s, so it holds no %s and is discarded.", how,
                phrase_x(teller), get_noun(teller));
    else if (step->cause == PV_CAUSE_NO_PROGRESS)
        pv_tell(teller, "%s cuts little or nothing off %s.", how, phrase_x(teller));
    else
        pv_tell(teller, "%s narrows X to %s. What is cut off holds no solution.", how,
                phrase_parts(teller));
}

static void
tell_signs(PvTeller *teller)
{
    const PvStep *step = teller->step;
    const bool is_monotone =
        step->cause == PV_CAUSE_MONOTONE_CROSS || step->cause == PV_CAUSE_MONOTONE_APART;
    if (step->values != NULL)
        pv_tell(teller, "At the ends of %s, f(a) %s and f(b) %s.",
                pv_phrase(teller, "X = [a, b] = %s", pv_phrase_box(teller, step->box)),
                pv_phrase_value(teller, step->values[0]), pv_phrase_value(teller, step->values[1]));
    if (is_monotone && step->slope != NULL)
        pv_tell(teller, "Its slopes lie in %s, so f never %s.",
                pv_phrase_interval(teller, *step->slope, PV_VALUE_DIGITS),
                step->slope->lo >= 0 ? "falls" : "rises");
    else if (is_monotone)
        pv_tell(teller, "f is monotone on X.");

    if (step->part_count == 0)
        pv_tell(teller, "It cannot reach 0 between the ends, so X is discarded.");
    else if (is_proved(step))
        pv_tell(teller, "It is continuous and must pass 0, so X holds %s.", phrase_claim(teller));
    else if (step->cause == PV_CAUSE_NOT_SMOOTH)
        pv_tell(teller, "f may have a pole or a jump in X, so its signs prove nothing.");
    else
        pv_tell(teller, "These signs neither prove a %s nor rule one out.", get_noun(teller));
}

static const char *
get_image_name(const PvStep *step)
{
    return step->action == PV_ACTION_KRAWCZYK ? "K(X)" : "N(X)";
}

static const char *
phrase_image(PvTeller *teller)
{
    const PvStep *step = teller->step;
    const char *name = get_image_name(step);
    if (step->image_count == 0)
        return pv_phrase(teller, step->part_count == 0 ? "an empty %s" : "a box %s", name);
    for (guint axis = 0; step->image_count == 1 && axis < teller->dimension; axis++)
        if (pv_interval_is_empty(step->images[axis]))
            return pv_phrase(teller, "an empty %s", name);
    if (step->image_count == 1)
        return pv_phrase(teller, "%s = %s", name, pv_phrase_box(teller, step->images));
    if (step->image_count > MOST_PIECES_SHOWN || teller->dimension > 1)
        return pv_phrase(teller, "%s in %u pieces", name, step->image_count);
    return pv_phrase(teller, "%s = %s ∪ %s", name, pv_phrase_box(teller, &step->images[0]),
                     pv_phrase_box(teller, &step->images[1]));
}

static bool
is_about_middle(const PvTeller *teller)
{
    for (guint axis = 0; axis < teller->dimension; axis++) {
        const PvInterval side = teller->step->box[axis];
        if (!pv_interval_is_bounded(side) || teller->step->centre[axis] != pv_interval_middle(side))
            return false;
    }
    return true;
}

/* How N(X) or K(X) came about. */
static void
tell_image(PvTeller *teller)
{
    const PvStep *step = teller->step;
    if (step->bits > 0 || step->centre == NULL) {
        pv_tell(teller, "The value of f at one point of X and its slopes on X give %s.",
                step->bits > 0 ? get_image_name(step) : phrase_image(teller));
        return;
    }
    const char *centre =
        pv_phrase(teller, "%s m %s", is_about_middle(teller) ? "midpoint" : "point",
                  pv_phrase_point(teller, step->centre, step->box));
    if (step->slope != NULL && step->values != NULL)
        pv_tell(teller, "At the %s, f(m) %s, and %sthe slopes F′(X) = %s give %s.", centre,
                pv_phrase_value(teller, step->values[0]),
                has_target(step) ? pv_phrase(teller, "for f to reach %s ",
                                             phrase_target(teller, PV_VALUE_DIGITS))
                                 : "",
                pv_phrase_interval(teller, *step->slope, PV_VALUE_DIGITS), phrase_image(teller));
    else
        pv_tell(teller, "The value of f at the %s and its slopes on X give %s.", centre,
                phrase_image(teller));
}

static void
tell_refinement(PvTeller *teller)
{
    const PvStep *step = teller->step;
    const char *name = get_image_name(step);
    if (step->precise != NULL)
        pv_tell(teller, "The %s in X lies in %s too, which leaves %s.", get_noun(teller), name,
                phrase_parts(teller));
    else
        pv_tell(teller, "The %s in X lies in %s too, so the width falls from %s to %s.",
                get_noun(teller), name, pv_phrase_width(teller, step->box),
                pv_phrase_width(teller, step->parts[0].box));
}

static void
tell_operator(PvTeller *teller)
{
    const PvStep *step = teller->step;
    const char *name = get_image_name(step);
    const char *noun = get_noun(teller);
    if (step->image_count == 0 &&
        (step->cause == PV_CAUSE_NOT_SMOOTH || step->cause == PV_CAUSE_SINGULAR)) {
        pv_tell(teller, "%s", phrase_obstacle(teller));
        return;
    }

    tell_image(teller);
    if (step->part_count == 0)
        pv_tell(teller, "Any %s in X would lie in %s too, but they do not meet: X is discarded.",
                noun, name);
    else if (step->cause == PV_CAUSE_IMAGE_INSIDE && is_proved(step))
        pv_tell(teller, "%s lies inside X, so X holds %s.", name, phrase_claim(teller));
    else if (step->cause == PV_CAUSE_REFINED)
        tell_refinement(teller);
    else if (step->cause == PV_CAUSE_CONVERGED && is_proved(step))
        pv_tell(teller, "The box has stopped shrinking. It holds %s.", phrase_claim(teller));
    else if (step->cause == PV_CAUSE_IMAGE_GAP)
        pv_tell(teller,
                "Dividing by slopes that include 0 leaves a gap with no %s. Of X, that "
                "leaves %s.",
                noun, phrase_parts(teller));
    else if (step->cause == PV_CAUSE_NO_PROGRESS || step->cause == PV_CAUSE_CONVERGED)
        pv_tell(teller, "Any %s in X lies in %s too, but that cuts little or nothing off X.", noun,
                name);
    else
        pv_tell(teller, "Any %s in X lies in %s too, so only their overlap is kept: %s.", noun,
                name, phrase_parts(teller));
}

static void
tell_guess(PvTeller *teller)
{
    const PvStep *step = teller->step;
    g_autofree PvInterval *near = g_new(PvInterval, teller->dimension);
    g_autofree double *end = g_new(double, teller->dimension);
    for (guint axis = 0; axis < teller->dimension; axis++) {
        end[axis] = step->image_count > 0 ? step->images[axis].lo : 1;
        near[axis] = (PvInterval){1, 1.01};
    }
    const char *from = step->centre != NULL ? pv_phrase(teller, " from m %s",
                                                        pv_phrase_point(teller, step->centre, near))
                                            : "";
    if (step->image_count == 0)
        pv_tell(teller, "Newton’s method in ordinary floating point%s settles nowhere.", from);
    else
        pv_tell(teller,
                "Newton’s method in ordinary floating point leads%s to a point %s. That is "
                "a guess, and proves nothing yet.",
                from, pv_phrase_point(teller, end, near));
}

static void
tell_start(PvTeller *teller)
{
    pv_tell(teller, "The search starts from %s.", phrase_x(teller));
    pv_tell(teller, "It looks for the zeros of f, the difference between the two sides of %s.",
            teller->dimension == 1 ? "the equation" : "each equation");
}

static void
tell_action(PvTeller *teller)
{
    const PvStep *step = teller->step;
    switch (step->action) {
    case PV_ACTION_START:
        tell_start(teller);
        break;
    case PV_ACTION_TEST:
        (step->part_count == 0 ? tell_refutation : tell_test)(teller);
        break;
    case PV_ACTION_CONTRACT:
    case PV_ACTION_SHAVE:
        tell_contraction(teller);
        break;
    case PV_ACTION_SPLIT:
        tell_split(teller);
        break;
    case PV_ACTION_SIGNS:
        tell_signs(teller);
        break;
    case PV_ACTION_NEWTON:
    case PV_ACTION_KRAWCZYK:
    case PV_ACTION_GAUSS_SEIDEL:
        (step->cause == PV_CAUSE_FAILS ? tell_refutation : tell_operator)(teller);
        break;
    case PV_ACTION_GUESS:
        tell_guess(teller);
        break;
    case PV_ACTION_INFLATE:
        pv_tell(teller, "A proof needs room around the %s, so X is widened from width %s to %s.",
                get_noun(teller), pv_phrase_width(teller, step->box),
                pv_phrase_width(teller, step->part_count > 0 ? step->parts[0].box : step->box));
        break;
    default:
        (step->part_count == 0 ? tell_refutation : tell_stop)(teller);
    }
}

void
pv_tell_root_step(PvTeller *teller)
{
    tell_action(teller);
    if (teller->step->bits > 0)
        pv_tell(teller, "This step works with %u bits.", teller->step->bits);
}
