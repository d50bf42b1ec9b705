/* The steps of a paving. */
#include "core/result/teller.h"

/* A test's sentence gets no further atom once it has so many bytes. */
#define LONG_SENTENCE 100

/* Counts `*place` down along the prefix order. */
static const PvFormula *
find_atom(const PvFormula *formula, guint *place)
{
    if ((*place)-- == 0)
        return formula;
    for (guint i = 0; formula->parts != NULL && formula->bound == NULL && i < formula->parts->len;
         i++) {
        const PvFormula *atom = find_atom(pv_formula_get_part(formula, i), place);
        if (atom != NULL)
            return atom;
    }
    return NULL;
}

static const PvFormula *
get_atom(const PvTeller *teller, const PvEvidence *evidence)
{
    guint place = evidence->atom;
    return find_atom(pv_problem_get_layer(teller->result->problem, teller->step->layer)->formula,
                     &place);
}

/* NULL for a constant, which says it itself. */
static const char *
phrase_term(PvTeller *teller, PvNode node, PvSpan span, PvInterval range, guint digits)
{
    if (pv_interval_is_empty(range))
        return pv_phrase(teller, "%s is undefined", pv_phrase_excerpt(teller, span));
    if (pv_graph_get(teller->result->problem->graph, node)->is_constant)
        return NULL;
    return pv_phrase(teller, "%s lies in %s", pv_phrase_excerpt(teller, span),
                     pv_phrase_interval(teller, range, digits));
}

static bool
is_swapped(const PvFormula *atom)
{
    return atom->right_span.start < atom->left_span.start;
}

static const char *
phrase_ranges(PvTeller *teller, const PvFormula *atom, const PvEvidence *evidence)
{
    const guint digits = pv_choose_digits(evidence->left, evidence->right);
    const char *terms[] = {
        phrase_term(teller, atom->left, atom->left_span, evidence->left, digits),
        phrase_term(teller, atom->right, atom->right_span, evidence->right, digits),
    };
    if (terms[0] == NULL && terms[1] == NULL)
        return NULL;
    const bool is_defined_somewhere =
        !pv_interval_is_empty(evidence->left) && !pv_interval_is_empty(evidence->right);
    const char *where = evidence->is_partial && is_defined_somewhere ? " where defined" : "";
    if (terms[0] == NULL || terms[1] == NULL)
        return pv_phrase(teller, "%s%s", terms[terms[0] == NULL], where);
    return pv_phrase(teller, "%s and %s%s", terms[is_swapped(atom)], terms[!is_swapped(atom)],
                     where);
}

/* What was computed for an atom, or NULL. */
static const char *
phrase_premise(PvTeller *teller, const PvEvidence *evidence)
{
    const PvFormula *atom = get_atom(teller, evidence);
    if (atom->bound != NULL)
        return pv_phrase(teller, "the values of %s are searched", atom->bound->name);
    switch (evidence->form) {
    case PV_FORM_NATURAL:
        return phrase_ranges(teller, atom, evidence);
    case PV_FORM_MEAN_VALUE:
        return pv_phrase(
            teller, "the mean-value form puts left side minus right in %s",
            pv_phrase_interval(teller,
                               is_swapped(atom) ? pv_interval_neg(evidence->left) : evidence->left,
                               PV_VALUE_DIGITS));
    case PV_FORM_BRANCHES:
        return "each side of a pole, jump or hole is enclosed by itself";
    default:
        return NULL;
    }
}

/* From its terms, since a link of a chain or an end of `in` has no text of its own. */
static const char *
phrase_atom(PvTeller *teller, const PvFormula *atom)
{
    static const char *const signs[][2] = {[PV_LESS] = {"<", ">"},
                                           [PV_LESS_EQUAL] = {"≤", "≥"},
                                           [PV_EQUAL] = {"=", "="},
                                           [PV_NOT_EQUAL] = {"≠", "≠"}};
    if (atom->bound != NULL)
        return pv_phrase(teller, "“%s”", pv_phrase_excerpt(teller, atom->span));
    const char *terms[] = {pv_phrase_excerpt(teller, atom->left_span),
                           pv_phrase_excerpt(teller, atom->right_span)};
    return pv_phrase(teller, "%s %s %s", terms[is_swapped(atom)],
                     signs[atom->comparison][is_swapped(atom)], terms[!is_swapped(atom)]);
}

static const char *
phrase_verdict(const PvEvidence *evidence, bool is_plural)
{
    if (evidence->holds)
        return is_plural ? "hold everywhere" : "holds everywhere";
    if (evidence->fails)
        return is_plural ? "fail everywhere" : "fails everywhere";
    return "may hold or fail";
}

/* "x lies in [0, 1], so x < 2 holds everywhere". It takes in the next atoms where they have the
 * same premise and verdict, as the links of a chain do, and moves `*next` past them. */
static const char *
phrase_argument(PvTeller *teller, const PvGrounds *grounds, guint *next)
{
    const guint from = (*next)++;
    const PvEvidence *first = &grounds->first[from];
    const char *premise = phrase_premise(teller, first);
    const char *atoms = phrase_atom(teller, get_atom(teller, first));
    for (; *next < MIN(grounds->count, PV_MOST_EVIDENCE); ++*next) {
        const PvEvidence *other = &grounds->first[*next];
        if (other->holds != first->holds || other->fails != first->fails ||
            g_strcmp0(phrase_premise(teller, other), premise) != 0)
            break;
        atoms = pv_phrase(teller, "%s and %s", atoms, phrase_atom(teller, get_atom(teller, other)));
    }

    const char *verdict = phrase_verdict(first, *next > from + 1);
    if (premise == NULL)
        return pv_phrase(teller, "%s %s", atoms, verdict);
    const bool has_numbers = first->form == PV_FORM_NATURAL || first->form == PV_FORM_MEAN_VALUE;
    return pv_phrase(teller, "%s, %s %s %s", premise, has_numbers ? "so" : "and", atoms, verdict);
}

static const char *
phrase_grounds(PvTeller *teller, const PvGrounds *grounds)
{
    guint told = 0;
    const char *text = phrase_argument(teller, grounds, &told);
    while (told < MIN(grounds->count, PV_MOST_EVIDENCE) && strlen(text) < LONG_SENTENCE)
        text = pv_phrase(teller, "%s; %s", text, phrase_argument(teller, grounds, &told));
    if (told == grounds->count)
        return text;
    return pv_phrase(teller, "%s; %u more %s tested too", text, grounds->count - told,
                     grounds->count - told == 1 ? "constraint is" : "constraints are");
}

static guint
count_parts(const PvStep *step, PvFate fate)
{
    guint count = 0;
    for (guint i = 0; i < step->part_count; i++)
        count += step->parts[i].fate == fate;
    return count;
}

static void
tell_slivers(PvTeller *teller)
{
    if (count_parts(teller->step, PV_FATE_UNDECIDED) > 0)
        pv_tell(teller, "What may stick out of the domain by a rounding error stays undecided.");
}

static void
tell_test(PvTeller *teller)
{
    const PvStep *step = teller->step;
    if (step->cause == PV_CAUSE_PIECES_FAIL)
        pv_tell(teller,
                "X is too small to split, but a closer look shows that the constraints fail "
                "on each of many pieces of it.");
    else if (step->grounds != NULL && step->grounds->count > 0)
        pv_tell(teller, "On X, %s.", phrase_grounds(teller, step->grounds));

    if (count_parts(step, PV_FATE_WAITING) > 0)
        pv_tell(teller, "X is not decided yet.");
    else if (count_parts(step, PV_FATE_OUTSIDE) > 0)
        pv_tell(teller, "So X is outside.");
    else if (count_parts(step, PV_FATE_INSIDE) > 0)
        pv_tell(teller, "So %sX is inside.", step->part_count > 1 ? "nearly all of " : "");
    tell_slivers(teller);
}

/* What remains of X is the last part. */
static void
tell_contraction(PvTeller *teller)
{
    const PvStep *step = teller->step;
    const PvStepPart *rest = &step->parts[step->part_count - 1];
    const bool is_outer = count_parts(step, PV_FATE_OUTSIDE) > 0;
    const guint slabs = count_parts(step, is_outer ? PV_FATE_OUTSIDE : PV_FATE_INSIDE);
    const char *how = step->action == PV_ACTION_SHAVE
                          ? "Working back from the constraints, on X and on thin slices of it,"
                          : "Working back from the constraints to the variables";
    const char *verb = is_outer ? "hold" : "fail";
    const char *class = is_outer ? "outside" : "inside";

    if (slabs > 0 && rest->fate == PV_FATE_WAITING)
        pv_tell(teller, "%s shows that in X they can %s only for %s. So the %s cut off %s %s.", how,
                verb, pv_phrase_changes(teller, rest->box),
                slabs == 1 ? "slab" : pv_phrase(teller, "%u slabs", slabs),
                slabs == 1 ? "is" : "are", class);
    else if (slabs > 0)
        pv_tell(teller, "%s leaves no point where they can %s. So %sX is %s.", how, verb,
                slabs < step->part_count ? "nearly all of " : "", class);
    tell_slivers(teller);
}

static void
tell_stop(PvTeller *teller)
{
    const PvStep *step = teller->step;
    const char *width = pv_phrase_width(teller, step->box);
    if (step->cause == PV_CAUSE_NONE)
        pv_tell(teller, "There is no memory left to test X.");
    else if (g_str_equal(width, "inf"))
        pv_tell(teller, "X is unbounded, and too far out to be split again.");
    else
        pv_tell(teller, "X has width %s, and is not split again.", width);

    if (step->cause == PV_CAUSE_CROSSED)
        pv_tell(teller, "Values at sample points prove that it holds both a solution and a point "
                        "that is none, so it is crossed.");
    else
        pv_tell(teller, "It stays undecided: it may hold solutions, other points or both.");
}

static void
tell_layer(PvTeller *teller)
{
    const PvProblem *problem = teller->result->problem;
    if (problem->layers->len > 1)
        pv_tell(teller, "Layer %u:", teller->step->layer + 1);
}

void
pv_tell_paving_step(PvTeller *teller)
{
    const PvStep *step = teller->step;
    const PvMethod method = teller->result->method;
    tell_layer(teller);
    switch (step->action) {
    case PV_ACTION_START:
        pv_tell(teller,
                "The paving starts with %s on the waiting list. Each box there is "
                "tested, and split if that does not decide it.",
                pv_phrase_box(teller, "X", step->box));
        break;
    case PV_ACTION_TEST:
        tell_test(teller);
        break;
    case PV_ACTION_CONTRACT:
    case PV_ACTION_SHAVE:
        tell_contraction(teller);
        break;
    case PV_ACTION_SPLIT:
        pv_tell(teller, "%s %s, so it is cut %s. Both halves join the waiting list.",
                method == PV_METHOD_HC4 || method == PV_METHOD_3B
                    ? "Neither test nor contraction decided"
                    : "The test did not decide",
                pv_phrase_box(teller, "X", step->box), pv_phrase_cut(teller));
        break;
    default:
        tell_stop(teller);
    }
}
