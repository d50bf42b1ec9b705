#include "core/run/explain.h"

#include <glib/gi18n.h>

#include "core/interval/decimal.h"
#include "core/result/convexity.h"
#include "core/result/findings-parts.h"
#include "core/result/narration.h"
#include "core/solve/rules.h"

#define MOST_REASONS 24
#define MOST_CHARACTERS 60

typedef struct {
    const PvProblem *problem;
    const PvKernels *kernels;
    GArray *inputs;
    PvProofs proofs;
    const atomic_bool *stop;
    PvBoxes boxes; /* the one box */
    PvExplanation *explanation;
} Explainer;

static void
reason_free(PvReason *reason)
{
    g_free(reason->constraint);
    g_free(reason->evidence);
    g_free(reason);
}

void
pv_explanation_free(PvExplanation *explanation)
{
    if (explanation == NULL)
        return;
    g_free(explanation->bounds);
    g_free(explanation->summary);
    g_ptr_array_unref(explanation->reasons);
    g_free(explanation);
}

static PvTruth
decide(const Explainer *explainer, const PvFormula *formula, PvProofs proofs)
{
    PvAllowance allowance = {(gssize)explainer->problem->options.memory, explainer->stop};
    g_autoptr(PvTest) test =
        pv_test_new(explainer->problem->graph, formula, explainer->inputs, proofs, &allowance);
    g_autoptr(PvTester) tester = pv_tester_new(test, explainer->kernels, explainer->stop);
    const PvVerdict verdict =
        pv_tester_decide(tester, pv_boxes_get_batch(&explainer->boxes, 0), proofs, 1);
    return verdict.holds != 0   ? PV_TRUTH_TRUE
           : verdict.fails != 0 ? PV_TRUTH_FALSE
                                : PV_TRUTH_UNKNOWN;
}

/* A constant's enclosure is thin by rounding alone, which is not worth 17 digits. */
static PvInterval
get_telling_range(const Explainer *explainer, PvNode node, PvValue value)
{
    return pv_graph_get(explainer->problem->graph, node)->is_constant ? pv_point(value.range.lo)
                                                                      : value.range;
}

/* Enough to show on which side of each other two ranges lie. */
static guint
choose_digits(PvInterval left, PvInterval right)
{
    const double ends[] = {left.lo, left.hi, right.lo, right.hi};
    guint digits = 4;
    for (guint i = 0; i < 4; i++)
        for (guint j = 0; j < 4; j++)
            if (ends[i] < ends[j] && isfinite(ends[j] - ends[i]))
                digits = MAX(digits, pv_interval_telling_digits((PvInterval){ends[i], ends[j]}, 1));
    return digits;
}

static void
describe_term(const Explainer *explainer, PvNode node, PvSpan span, PvValue value, guint digits,
              GString *evidence)
{
    g_autofree char *term = pv_problem_dup_excerpt(explainer->problem, span, MOST_CHARACTERS);
    const bool is_constant = pv_graph_get(explainer->problem->graph, node)->is_constant;
    if (is_constant && term[strspn(term, "0123456789.-")] == '\0')
        return; /* a number says it itself */

    const PvDecimal lo = pv_decimal_round(value.range.lo, digits, PV_DOWN);
    const PvDecimal hi = pv_decimal_round(value.range.hi, digits, PV_UP);
    g_autofree char *range = pv_interval_to_string(value.range, digits);
    if (pv_interval_is_empty(value.range))
        pv_append_sentence(evidence, _("%s is undefined on the whole box."), term);
    else if (is_constant && value.decoration != PV_PARTIAL && g_str_equal(lo.text, hi.text))
        pv_append_sentence(evidence,
                           /* Translators: a constant term, and its value. */
                           _("%s is %s."), term, lo.text);
    else
        pv_append_sentence(evidence,
                           /* Translators: a term of a constraint, and an interval. */
                           value.decoration == PV_PARTIAL ? _("%s is in %s, where it is defined.")
                                                          : _("%s is in %s."),
                           term, range);
}

static void
describe_terms(const Explainer *explainer, const PvFormula *formula, GString *evidence)
{
    g_autoptr(GArray) terms = g_array_new(false, false, sizeof(PvTerms));
    g_array_append_val(terms, ((PvTerms){formula->left, formula->right}));
    g_autoptr(PvTape) tape =
        pv_tape_new(explainer->problem->graph, explainer->inputs, terms, PV_REUSE_REGISTERS);
    g_autoptr(PvEvaluator) evaluator = pv_evaluator_new(tape, explainer->kernels, explainer->stop);
    pv_evaluator_start(evaluator, pv_boxes_get_batch(&explainer->boxes, 0));
    const PvTermLanes lanes = pv_evaluator_run(evaluator, 0);
    const PvValue left = pv_lanes_get(lanes.left, 0);
    const PvValue right = pv_lanes_get(lanes.right, 0);
    const guint digits = choose_digits(get_telling_range(explainer, formula->left, left),
                                       get_telling_range(explainer, formula->right, right));

    /* In the order in which they were typed. */
    const bool is_swapped = formula->right_span.start < formula->left_span.start;
    if (is_swapped)
        describe_term(explainer, formula->right, formula->right_span, right, digits, evidence);
    describe_term(explainer, formula->left, formula->left_span, left, digits, evidence);
    if (!is_swapped)
        describe_term(explainer, formula->right, formula->right_span, right, digits, evidence);
}

static void
explain_comparison(const Explainer *explainer, const PvFormula *formula, PvReason *reason)
{
    GString *evidence = g_string_new(NULL);
    describe_terms(explainer, formula, evidence);
    const PvTruth natural = decide(explainer, formula, PV_PROOF_NATURAL);
    if (natural == PV_TRUTH_UNKNOWN && reason->truth != PV_TRUTH_UNKNOWN)
        pv_append_sentence(
            evidence,
            decide(explainer, formula, explainer->proofs & ~PV_PROOF_BRANCHES) != PV_TRUTH_UNKNOWN
                ? _("That does not settle it, but the narrower mean-value form does.")
                : _("That does not settle it, but taking each side of the pole, jump or hole by "
                    "itself does."));
    else if (natural != reason->truth)
        pv_append_sentence(evidence,
                           _("That would settle it, but the mean-value form is wider here."));
    reason->evidence = g_string_free(evidence, evidence->len == 0);
}

static const char *
describe_search(const PvFormula *formula, PvTruth truth)
{
    if (truth == PV_TRUTH_UNKNOWN)
        return _("The search through the values neither proved nor refuted it for the whole box.");
    if (formula->kind == PV_FORMULA_EXISTS)
        return truth == PV_TRUTH_TRUE
                   ? _("For every point of the box, a value that fits is proved to exist.")
                   : _("The values were cut into pieces, and none of those fits.");
    return truth == PV_TRUTH_TRUE
               ? _("The values were cut into pieces, and it holds on each.")
               : _("For every point of the box, a value that breaks it is proved to exist.");
}

static void explain_parts(const Explainer *explainer, const PvFormula *formula, guint depth);

static void
explain_formula(const Explainer *explainer, const PvFormula *formula, guint depth)
{
    static const char *const junctions[] = {/* Translators: each heads a list of constraints. */
                                            [PV_FORMULA_AND] = N_("all of"),
                                            [PV_FORMULA_OR] = N_("any of"),
                                            [PV_FORMULA_NOT] = N_("not")};
    const bool is_junction = formula->kind != PV_FORMULA_COMPARE && formula->bound == NULL;
    if (explainer->explanation->reasons->len == MOST_REASONS) {
        explainer->explanation->omitted += !is_junction;
        if (is_junction)
            explain_parts(explainer, formula, depth);
        return;
    }

    PvReason *reason = g_new(PvReason, 1);
    *reason = (PvReason){
        .depth = depth,
        .span = formula->span,
        .constraint = is_junction ? g_strdup(_(junctions[formula->kind]))
                                  : pv_problem_dup_excerpt(explainer->problem, formula->span,
                                                           MOST_CHARACTERS),
        .truth = decide(explainer, formula, explainer->proofs),
    };
    g_ptr_array_add(explainer->explanation->reasons, reason);
    if (is_junction)
        explain_parts(explainer, formula, depth + 1);
    else if (formula->bound != NULL)
        reason->evidence = g_strdup(describe_search(formula, reason->truth));
    else
        explain_comparison(explainer, formula, reason);
}

/* Lines that all hold, and a chain among them, need no heading of their own. */
static void
explain_parts(const Explainer *explainer, const PvFormula *formula, guint depth)
{
    for (guint i = 0; i < formula->parts->len; i++) {
        const PvFormula *part = pv_formula_get_part(formula, i);
        if (formula->kind == PV_FORMULA_AND && part->kind == PV_FORMULA_AND)
            explain_parts(explainer, part, depth);
        else
            explain_formula(explainer, part, depth);
    }
}

static bool
touches_sliver(const PvProblem *problem, const PvInterval *box)
{
    for (guint i = 0; i < problem->variables->len; i++) {
        const PvVariable *variable = pv_problem_get_variable(problem, i);
        if (variable->has_domain &&
            !pv_interval_is_subset(box[i], pv_variable_find_piece(variable, box[i])->inner))
            return true;
    }
    return false;
}

/* For a box that the tests of its constraints, repeated here, do not decide. */
static const char *
name_other_proof(PvMethod method)
{
    if (method == PV_METHOD_HC4 || method == PV_METHOD_3B)
        return _("No test of the whole box shows it, but working back from the constraints to the "
                 "variables does.");
    return _("No test of the whole box shows it, but tests of its parts do, or one that it shared "
             "with its neighbours.");
}

static char *
dup_summary(const PvResult *result, const PvInterval *box, PvClass class, PvTruth truth)
{
    const char *how = truth == PV_TRUTH_UNKNOWN ? name_other_proof(result->method) : NULL;
    if (class == PV_CLASS_INSIDE)
        return g_strjoin(" ", _("Inside: the constraints hold at every point of this box."), how,
                         NULL);
    if (class == PV_CLASS_OUTSIDE)
        return g_strjoin(" ", _("Outside: the constraints fail at every point of this box."), how,
                         NULL);
    if (class == PV_CLASS_CROSSED)
        return g_strdup(_("Crossed: this box holds a solution, and a point that is none. Either "
                          "its corners are such points, or the continuous sides of an equation "
                          "change order between them, and so must meet."));
    if (truth == PV_TRUTH_UNKNOWN)
        return g_strdup(_("Undecided: the enclosures leave both answers open."));
    if (truth == PV_TRUTH_TRUE && touches_sliver(result->problem, box))
        return g_strdup(
            _("Undecided: the constraints hold here, but this box is at an end of the domain that "
              "is no binary64 number, and may reach past it by a rounding error."));
    return g_strdup(_("Undecided in this paving, though a closer look settles it: the solver "
                      "stopped before this box, or used a cheaper test."));
}

static void
raise_flag(GCancellable *cancellable G_GNUC_UNUSED, atomic_bool *flag)
{
    atomic_store(flag, true);
}

/* The conditions on a Hessian were never typed, so there are none to quote. */
static PvExplanation *
explain_convexity(const PvProblem *problem, const PvInterval *box, PvClass class)
{
    PvExplanation *explanation = g_new(PvExplanation, 1);
    *explanation = (PvExplanation){
        .bounds = pv_problem_dup_bounds(problem, box),
        .summary = g_strdup(pv_convexity_explain_class(problem, class)),
        .reasons = g_ptr_array_new(),
    };
    return explanation;
}

PvExplanation *
pv_result_explain(const PvResult *result, guint layer, const PvInterval *box, PvClass class,
                  GCancellable *cancellable)
{
    if (result->problem->task == PV_TASK_CONVEX)
        return explain_convexity(result->problem, box, class);

    atomic_bool stop = false;
    const gulong handler =
        cancellable != NULL
            ? g_cancellable_connect(cancellable, G_CALLBACK(raise_flag), &stop, NULL)
            : 0;

    const PvProblem *problem = result->problem;
    const PvFormula *formula = pv_problem_get_layer(problem, layer)->formula;
    g_autoptr(GArray) inputs = pv_problem_dup_inputs(problem);
    Explainer explainer = {
        .problem = problem,
        .kernels = pv_kernels_get(PV_ISA_AUTO, problem->options.strict),
        .inputs = inputs,
        .proofs = pv_method_get_proofs(result->method),
        .stop = &stop,
        .explanation = g_new0(PvExplanation, 1),
    };
    pv_boxes_init(&explainer.boxes, inputs->len, PV_LANES);
    pv_boxes_append(&explainer.boxes, box);

    PvExplanation *explanation = explainer.explanation;
    explanation->bounds = pv_problem_dup_bounds(problem, box);
    explanation->summary =
        dup_summary(result, box, class, decide(&explainer, formula, explainer.proofs));
    explanation->reasons = g_ptr_array_new_with_free_func((GDestroyNotify)reason_free);
    explain_parts(&explainer, formula, 0);
    pv_boxes_clear(&explainer.boxes);
    g_cancellable_disconnect(cancellable, handler);
    if (atomic_load(&stop))
        g_clear_pointer(&explanation, pv_explanation_free);
    return explanation;
}
