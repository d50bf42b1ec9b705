/* The steps of a paving. */
#include <glib/gi18n.h>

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
        return pv_phrase(teller, _("%s is undefined"), pv_phrase_excerpt(teller, span));
    if (pv_graph_get(teller->result->problem->graph, node)->is_constant)
        return NULL;
    return pv_phrase(teller, _("%s lies in %s"), pv_phrase_excerpt(teller, span),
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
    const char *ranges = terms[0] == NULL || terms[1] == NULL
                             ? terms[terms[0] == NULL]
                             : pv_phrase(teller, C_("two clauses", "%s and %s"),
                                         terms[is_swapped(atom)], terms[!is_swapped(atom)]);
    if (!evidence->is_partial || !is_defined_somewhere)
        return ranges;
    /* Translators: follows a clause such as "sqrt(x) lies in [0, 1]". */
    return pv_phrase(teller, _("%s where defined"), ranges);
}

/* What was computed for an atom, or NULL. */
static const char *
phrase_premise(PvTeller *teller, const PvEvidence *evidence)
{
    const PvFormula *atom = get_atom(teller, evidence);
    if (atom->bound != NULL)
        return pv_phrase(
            teller,
            /* Translators: this and the next two are clauses that say what was computed. */
            _("the values of %s are searched"), atom->bound->name);
    switch (evidence->form) {
    case PV_FORM_NATURAL:
        return phrase_ranges(teller, atom, evidence);
    case PV_FORM_MEAN_VALUE:
        return pv_phrase(
            teller, _("the mean-value form puts left side minus right in %s"),
            pv_phrase_interval(teller,
                               is_swapped(atom) ? pv_interval_neg(evidence->left) : evidence->left,
                               PV_VALUE_DIGITS));
    case PV_FORM_BRANCHES:
        return _("each side of a pole, jump or hole is enclosed by itself");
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
        return pv_phrase(teller, _("“%s”"), pv_phrase_excerpt(teller, atom->span));
    const char *terms[] = {pv_phrase_excerpt(teller, atom->left_span),
                           pv_phrase_excerpt(teller, atom->right_span)};
    return pv_phrase(teller, "%s %s %s", terms[is_swapped(atom)],
                     signs[atom->comparison][is_swapped(atom)], terms[!is_swapped(atom)]);
}

/* The clause about so many atoms. */
static const char *
phrase_verdict(PvTeller *teller, const PvEvidence *evidence, const char *atoms, guint count)
{
    if (evidence->holds)
        /* Translators: one constraint or several, such as "x < 2". */
        return pv_phrase(teller, ngettext("%s holds everywhere", "%s hold everywhere", count),
                         atoms);
    if (evidence->fails)
        return pv_phrase(teller, ngettext("%s fails everywhere", "%s fail everywhere", count),
                         atoms);
    return pv_phrase(teller, ngettext("%s may hold or fail", "%s may hold or fail", count), atoms);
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
        atoms = pv_phrase(teller, C_("two formulas", "%s and %s"), atoms,
                          phrase_atom(teller, get_atom(teller, other)));
    }

    const char *verdict = phrase_verdict(teller, first, atoms, *next - from);
    if (premise == NULL)
        return verdict;
    const bool has_numbers = first->form == PV_FORM_NATURAL || first->form == PV_FORM_MEAN_VALUE;
    /* Translators: two clauses: "x lies in [0, 1], so x < 2 holds everywhere". */
    return pv_phrase(teller, has_numbers ? _("%s, so %s") : _("%s, and %s"), premise, verdict);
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
    const guint more = grounds->count - told;
    return pv_phrase(teller,
                     /* Translators: follows the clauses about the first constraints. */
                     ngettext("%s; %u more constraint is tested too",
                              "%s; %u more constraints are tested too", more),
                     text, more);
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
        pv_tell(teller, _("What may stick out of the domain by a rounding error stays undecided."));
}

static void
tell_test(PvTeller *teller)
{
    const PvStep *step = teller->step;
    if (step->cause == PV_CAUSE_PIECES_FAIL)
        pv_tell(teller, _("X is too small to split, but a closer look shows that the constraints "
                          "fail on each of many pieces of it."));
    else if (step->grounds != NULL && step->grounds->count > 0)
        pv_tell(teller,
                /* Translators: clauses such as "x lies in [0, 1], so x < 2 holds everywhere". */
                _("On X, %s."), phrase_grounds(teller, step->grounds));

    if (count_parts(step, PV_FATE_WAITING) > 0)
        pv_tell(teller, _("X is not decided yet."));
    else if (count_parts(step, PV_FATE_OUTSIDE) > 0)
        pv_tell(teller, _("So X is outside."));
    else if (count_parts(step, PV_FATE_INSIDE) > 0)
        pv_tell(teller,
                step->part_count > 1 ? _("So nearly all of X is inside.") : _("So X is inside."));
    tell_slivers(teller);
}

/* Of a contraction that leaves `rest`, or NULL for nothing. */
static void
tell_working_back(PvTeller *teller, bool is_outer, const char *rest)
{
    const bool is_shaving = teller->step->action == PV_ACTION_SHAVE;
    if (rest != NULL && is_shaving)
        pv_tell(teller,
                is_outer ? _("Working back from the constraints, on X and on thin slices of it, "
                             "shows that in X they can hold only for %s.")
                         : _("Working back from the constraints, on X and on thin slices of it, "
                             "shows that in X they can fail only for %s."),
                rest);
    else if (rest != NULL)
        pv_tell(teller,
                is_outer ? _("Working back from the constraints to the variables shows that in X "
                             "they can hold only for %s.")
                         : _("Working back from the constraints to the variables shows that in X "
                             "they can fail only for %s."),
                rest);
    else if (is_shaving)
        pv_tell(teller, is_outer ? _("Working back from the constraints, on X and on thin slices "
                                     "of it, leaves no point where they can hold.")
                                 : _("Working back from the constraints, on X and on thin slices "
                                     "of it, leaves no point where they can fail."));
    else
        pv_tell(teller, is_outer ? _("Working back from the constraints to the variables leaves no "
                                     "point where they can hold.")
                                 : _("Working back from the constraints to the variables leaves no "
                                     "point where they can fail."));
}

/* What remains of X is the last part. */
static void
tell_contraction(PvTeller *teller)
{
    const PvStep *step = teller->step;
    const PvStepPart *rest = &step->parts[step->part_count - 1];
    const bool is_outer = count_parts(step, PV_FATE_OUTSIDE) > 0;
    const guint slabs = count_parts(step, is_outer ? PV_FATE_OUTSIDE : PV_FATE_INSIDE);

    if (slabs > 0 && rest->fate == PV_FATE_WAITING) {
        tell_working_back(teller, is_outer, pv_phrase_changes(teller, rest->box));
        pv_tell(teller,
                is_outer ? ngettext("So the slab cut off is outside.",
                                    "So the %u slabs cut off are outside.", slabs)
                         : ngettext("So the slab cut off is inside.",
                                    "So the %u slabs cut off are inside.", slabs),
                slabs);
    } else if (slabs > 0) {
        tell_working_back(teller, is_outer, NULL);
        if (slabs < step->part_count)
            pv_tell(teller, is_outer ? _("So nearly all of X is outside.")
                                     : _("So nearly all of X is inside."));
        else
            pv_tell(teller, is_outer ? _("So X is outside.") : _("So X is inside."));
    }
    tell_slivers(teller);
}

static void
tell_stop(PvTeller *teller)
{
    const PvStep *step = teller->step;
    const char *width = pv_phrase_width(teller, step->box);
    if (step->cause == PV_CAUSE_NONE)
        pv_tell(teller, _("There is no memory left to test X."));
    else if (g_str_equal(width, "inf"))
        pv_tell(teller, _("X is unbounded, and too far out to be split again."));
    else
        pv_tell(teller, _("X has width %s, and is not split again."), width);

    if (step->cause == PV_CAUSE_CROSSED)
        pv_tell(teller, _("Values at sample points prove that it holds both a solution and a point "
                          "that is none, so it is crossed."));
    else
        pv_tell(teller, _("It stays undecided: it may hold solutions, other points or both."));
}

static void
tell_layer(PvTeller *teller)
{
    const PvProblem *problem = teller->result->problem;
    if (problem->layers->len > 1)
        pv_tell(teller, _("Layer %u:"), teller->step->layer + 1);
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
                _("The paving starts with %s on the waiting list. Each box there is tested, and "
                  "split if that does not decide it."),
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
        pv_tell(teller,
                method == PV_METHOD_HC4 || method == PV_METHOD_3B
                    /* Translators: a box, and where it is cut: "at x = 1.5". */
                    ? _("Neither test nor contraction decided %s, so it is cut %s. Both halves "
                        "join the waiting list.")
                    : _("The test did not decide %s, so it is cut %s. Both halves join the waiting "
                        "list."),
                pv_phrase_box(teller, "X", step->box), pv_phrase_cut(teller));
        break;
    default:
        tell_stop(teller);
    }
}
