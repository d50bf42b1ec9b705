/* The steps of a search for roots. The cause gives the reason, but what is said to be proved comes
 * from the fates of the parts alone. */
#include "core/result/narrate-roots.h"

#include <glib/gi18n.h>

#include "core/expr/cases.h"

static const char *
phrase_x(const PvRootTeller *roots)
{
    return pv_phrase_box(roots->teller, "X", roots->step->box);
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
tell_miss(const PvRootTeller *roots, guint row)
{
    PvTeller *teller = roots->teller;
    const PvStep *step = roots->step;
    const guint digits = pv_choose_digits(step->ranges[row], step->target);
    pv_tell(teller,
            /* Translators: "On X = [1, 2], f stays in [3, 4]." */
            _("On %s, %s stays in %s."), phrase_x(roots), phrase_function(teller, row),
            pv_phrase_interval(teller, step->ranges[row], digits));
    pv_tell(teller,
            PV_BY_NOUN(roots, _("That misses %s, so X holds no root and is discarded."),
                       _("That misses %s, so X holds no zero of f and is discarded."),
                       _("That misses %s, so X holds no solution and is discarded.")),
            pv_phrase_target(roots, digits));
}

static void
tell_refutation(const PvRootTeller *roots)
{
    PvTeller *teller = roots->teller;
    const PvStep *step = roots->step;
    const guint row = find_refuted(step);
    if (step->cause == PV_CAUSE_KNOWN)
        pv_tell(teller,
                PV_BY_NOUN(roots,
                           _("%s can hold no root but the one in a proved box that it touches, so "
                             "it is dropped."),
                           _("%s can hold no zero of f but the one in a proved box that it "
                             "touches, so it is dropped."),
                           _("%s can hold no solution but the one in a proved box that it touches, "
                             "so it is dropped.")),
                phrase_x(roots));
    else if (step->cause == PV_CAUSE_RANGE_GAP)
        pv_tell(teller,
                roots->most_equations > 0
                    ? _("Taking each side of a pole or jump by itself shows that f skips 0 on %s, "
                        "so X is discarded.")
                    : _("Taking each side of a pole or jump by itself shows that f skips the "
                        "wanted values on %s, so X is discarded."),
                phrase_x(roots));
    else if (row == step->equation_count || roots->most_equations == 0)
        pv_tell(teller,
                roots->case_count > 1
                    ? _("Interval arithmetic shows that %s holds no solution of this case, so it "
                        "is discarded.")
                    : _("Interval arithmetic shows that %s holds no solution, so it is discarded."),
                phrase_x(roots));
    else if (pv_interval_is_empty(step->ranges[row]))
        pv_tell(teller,
                /* Translators: a function, and a box. */
                _("%s is undefined all over %s, so X is discarded."), phrase_function(teller, row),
                phrase_x(roots));
    else
        tell_miss(roots, row);
}

static void
tell_ranges(const PvRootTeller *roots)
{
    PvTeller *teller = roots->teller;
    const PvStep *step = roots->step;
    const char *first = pv_phrase_interval(teller, step->ranges[0], PV_VALUE_DIGITS);
    if (step->equation_count > 1)
        pv_tell(teller, _("On X, f₁ stays in %s and f₂ in %s."), first,
                pv_phrase_interval(teller, step->ranges[1], PV_VALUE_DIGITS));
    else
        pv_tell(teller, _("On %s, %s stays in %s."), phrase_x(roots), "f", first);

    if (step->equation_count > 2)
        pv_tell(teller,
                PV_BY_NOUN(roots, _("These and the other ranges include 0, so X may hold a root."),
                           _("These and the other ranges include 0, so X may hold a zero of f."),
                           _("These and the other ranges include 0, so X may hold a solution.")));
    else if (step->equation_count == 2)
        pv_tell(teller, PV_BY_NOUN(roots, _("Both include 0, so X may hold a root."),
                                   _("Both include 0, so X may hold a zero of f."),
                                   _("Both include 0, so X may hold a solution.")));
    else if (pv_step_has_target(step))
        pv_tell(teller, _("That meets %s, so X may hold a solution."),
                pv_phrase_target(roots, PV_VALUE_DIGITS));
    else
        pv_tell(teller, PV_BY_NOUN(roots, _("That includes 0, so X may hold a root."),
                                   _("That includes 0, so X may hold a zero of f."),
                                   _("That includes 0, so X may hold a solution.")));
}

static void
tell_test(const PvRootTeller *roots)
{
    const PvStep *step = roots->step;
    if (step->cause == PV_CAUSE_HOLDS)
        pv_tell(roots->teller, _("The constraints hold at every point of %s."), phrase_x(roots));
    else if (step->ranges == NULL || roots->most_equations == 0 ||
             find_refuted(step) < step->equation_count)
        pv_tell(roots->teller,
                PV_BY_NOUN(roots, _("Interval arithmetic cannot rule out a root in %s."),
                           _("Interval arithmetic cannot rule out a zero of f in %s."),
                           _("Interval arithmetic cannot rule out a solution in %s.")),
                phrase_x(roots));
    else
        tell_ranges(roots);
}

static void
tell_split(const PvRootTeller *roots)
{
    PvTeller *teller = roots->teller;
    const char *obstacle = pv_phrase_obstacle(roots);
    const PvStep *step = roots->step;
    const char *how = step->part_count == 2
                          ? pv_phrase_cut(teller)
                          : pv_phrase(teller,
                                      /* Translators: how a box is cut: "into 3 boxes". */
                                      _("into %s"), pv_phrase_parts(roots));
    if (obstacle != NULL) {
        pv_tell(teller, "%s", obstacle);
        pv_tell(teller,
                /* Translators: where or how: "at x = 1.5", "into 3 boxes". */
                _("So X is cut %s, and the parts wait their turn."), how);
    } else if (step->cause == PV_CAUSE_NONE && !pv_teller_is_in_domain(teller, step->box)) {
        pv_tell(teller, _("X spans a gap in the domain, so it is cut %s."), how);
    } else if (step->cause == PV_CAUSE_OPEN && step->ranges != NULL && step->equation_count > 0 &&
               roots->most_equations > 0) {
        tell_test(roots);
        pv_tell(teller, _("It is cut %s, and the parts wait their turn."), how);
    } else {
        pv_tell(teller,
                _("Nothing settles %s as a whole, so it is cut %s. The parts wait their turn."),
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
        pv_tell(teller, C_("a clause as a sentence", "%s."), pv_phrase_claim(roots, box));
    else if (step->parts[0].fate == PV_FATE_INSIDE)
        pv_tell(teller, _("Every point of %s is a solution."), box);
    else
        pv_tell(teller,
                PV_BY_NOUN(roots, _("So far, a root in %s is neither proved nor ruled out."),
                           _("So far, a zero of f in %s is neither proved nor ruled out."),
                           _("So far, a solution in %s is neither proved nor ruled out.")),
                box);
}

static void
tell_contraction(const PvRootTeller *roots)
{
    PvTeller *teller = roots->teller;
    const PvStep *step = roots->step;
    const bool is_shaving = step->action == PV_ACTION_SHAVE;
    if (step->part_count == 0) {
        pv_tell(teller,
                is_shaving
                    ? _("Testing thin slices at the ends of each side leaves nothing of %s.")
                    : _("Working back from the constraints to the variables leaves nothing of %s."),
                phrase_x(roots));
        pv_tell(teller, roots->case_count > 1
                            ? _("So it holds no solution of this case and is discarded.")
                            : _("So it holds no solution and is discarded."));
    } else if (step->cause == PV_CAUSE_NO_PROGRESS) {
        pv_tell(
            teller,
            is_shaving
                ? _("Testing thin slices at the ends of each side cuts little or nothing off %s.")
                : _("Working back from the constraints to the variables cuts little or nothing off "
                    "%s."),
            phrase_x(roots));
    } else {
        pv_tell(teller,
                is_shaving
                    ? _("Testing thin slices at the ends of each side narrows X to %s.")
                    : _("Working back from the constraints to the variables narrows X to %s."),
                pv_phrase_parts(roots));
        pv_tell(teller, roots->case_count > 1 ? _("What is cut off holds no solution of this case.")
                                              : _("What is cut off holds no solution."));
    }
}

static void
tell_sharpening(const PvRootTeller *roots)
{
    PvTeller *teller = roots->teller;
    const PvStep *step = roots->step;
    pv_tell(teller, _("The search of %s is repeated with more bits."), phrase_x(roots));
    guint proved = 0;
    for (guint i = 0; i < step->part_count; i++)
        proved += step->parts[i].fate != PV_FATE_UNDECIDED;
    if (step->part_count == 0)
        pv_tell(teller, roots->case_count > 1 ? _("It finds that X holds no solution of this case.")
                                              : _("It finds that X holds no solution."));
    else if (step->part_count > 1)
        pv_tell(teller,
                PV_BY_NOUN(roots,
                           ngettext("It leaves %u box, and proves a root in %u of them.",
                                    "It leaves %u boxes, and proves a root in %u of them.",
                                    step->part_count),
                           ngettext("It leaves %u box, and proves a zero of f in %u of them.",
                                    "It leaves %u boxes, and proves a zero of f in %u of them.",
                                    step->part_count),
                           ngettext("It leaves %u box, and proves a solution in %u of them.",
                                    "It leaves %u boxes, and proves a solution in %u of them.",
                                    step->part_count)),
                step->part_count, proved);
    else if (proved > 0)
        pv_tell(teller,
                /* Translators: ends with a clause such as "X holds exactly one root". */
                _("It narrows X to %s, and now %s."), pv_phrase_parts(roots),
                pv_phrase_claim(roots, "X"));
    else
        pv_tell(teller,
                PV_BY_NOUN(roots, _("It leaves %s, which may hold a root."),
                           _("It leaves %s, which may hold a zero of f."),
                           _("It leaves %s, which may hold a solution.")),
                pv_phrase_parts(roots));
}

/* As pv_equations_new() makes it. */
static const char *
phrase_residual(PvTeller *teller, const PvFormula *equation)
{
    const char *left = pv_phrase_excerpt(teller, equation->left_span);
    const char *right = pv_phrase_excerpt(teller, equation->right_span);
    if (pv_graph_is_number(teller->result->problem->graph, equation->right, 0))
        return left;
    if (pv_graph_is_number(teller->result->problem->graph, equation->left, 0))
        return right;
    const bool is_sum = strpbrk(right, "+-") != NULL || strstr(right, "−") != NULL;
    return pv_phrase(teller, is_sum ? "%s - (%s)" : "%s - %s", left, right);
}

static void
tell_start(const PvRootTeller *roots, const PvCase *first)
{
    PvTeller *teller = roots->teller;
    pv_tell(teller,
            roots->case_count > 1 ? _("The search for one case of the “or” starts from %s.")
                                  : _("The search starts from %s."),
            phrase_x(roots));
    if (roots->step->part_count > 1)
        pv_tell(teller,
                ngettext("The domain has %u piece there.", "The domain has %u pieces there.",
                         roots->step->part_count),
                roots->step->part_count);
    if (roots->most_equations == 0)
        pv_tell(teller, teller->result->method == PV_METHOD_UNION_NEWTON
                            ? _("It looks for the points where the constraints hold, and calls the "
                                "term that they bound f.")
                            : _("It looks for the points where the constraints hold."));
    else if (roots->case_count == 1 && roots->most_equations == 1)
        pv_tell(teller, _("It looks for the points where f = %s is 0."),
                phrase_residual(teller, pv_formula_get_part(first->equations, 0)));
    else
        pv_tell(teller,
                _("It looks for the zeros of f: left side minus right, for each equation."));
    if (teller->result->method == PV_METHOD_NEWTON && teller->dimension == 1 &&
        roots->most_equations == 1)
        pv_tell(teller, _("Each step finds a cone that the graph cannot leave, and keeps only "
                          "where it meets the axis."));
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
        pv_tell_signs(roots);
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
        pv_tell(teller,
                ngettext("This step works with %u bit.", "This step works with %u bits.",
                         teller->step->bits),
                teller->step->bits);
}
