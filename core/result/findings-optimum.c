/* The findings of `minimize` and `maximize`. */
#include "core/interval/decimal.h"
#include "core/result/findings-parts.h"
#include "core/result/optimum-words.h"

/* A candidate this wide, as a share of its numbers' size, is more than a point's neighbourhood.
 * Around a smooth optimum, values are within tol for about its square root. */
#define WIDE 1e-2
#define WIDE_IN_ROOTS_OF_TOL 10

typedef struct {
    GPtrArray *findings;
    const PvResult *result;
    const PvProblem *problem;
    const PvSense *sense;
    const char *point; /* "point" or "feasible point" */
    bool has_floor, has_threshold;
    PvDecimal floor, threshold; /* rounded outward */
} Account;

/* Takes the strings. */
static void
add(const Account *account, PvFindingKind kind, char *statement, char *explanation)
{
    pv_findings_add(account->findings,
                    (PvFinding){kind, .statement = statement, .explanation = explanation});
}

static void
add_infeasibility(const Account *account)
{
    g_autofree char *scope = pv_result_dup_scope(account->result);
    const bool is_constrained = pv_problem_is_constrained(account->problem);
    add(account, PV_FINDING_PROVED,
        g_strdup(is_constrained ? "The problem is infeasible." : "The objective has no value."),
        g_strdup_printf("%s, so there is no %s. %s",
                        is_constrained ? "Each point breaks a constraint, or the objective has no "
                                         "value at it"
                                       : "It is undefined at each point",
                        account->sense->optimum, scope));
}

static char *
dup_headline(const Account *account)
{
    const PvSense *sense = account->sense;
    const bool is_maximum = account->problem->is_maximum;
    const char *floor = account->floor.text;
    const char *threshold = account->threshold.text;
    if (!account->has_floor && !account->has_threshold)
        return g_strdup_printf("No bound on the %s is proved.", sense->optimum);
    if (!account->has_floor)
        return g_strdup_printf("The %s is %s %s, and there may be no %s bound.", sense->limit,
                               sense->at_worst, threshold, sense->floor);
    if (!account->has_threshold)
        return g_strdup_printf("The %s is %s %s, if there is one.", sense->optimum, sense->at_best,
                               floor);
    if (g_str_equal(floor, threshold))
        return g_strdup_printf("The %s is exactly %s.", sense->optimum, floor);
    return g_strdup_printf("The %s is in [%s, %s].", sense->optimum, is_maximum ? threshold : floor,
                           is_maximum ? floor : threshold);
}

static void
add_value(const Account *account)
{
    const PvSense *sense = account->sense;
    GString *text = g_string_new(NULL);
    if (account->has_floor)
        g_string_append_printf(text, "No %s has a value %s %s. ", account->point, sense->better,
                               account->floor.text);
    if (account->has_threshold)
        g_string_append_printf(text, "A %s is proved to have a value of %s %s. ", account->point,
                               sense->at_worst, account->threshold.text);
    else if (pv_problem_is_constrained(account->problem))
        g_string_append(text, "No point is proved feasible, so there may be none. ");
    else
        g_string_append(text, "No point is proved to have a finite value. ");
    if (account->has_floor && account->has_threshold &&
        !g_str_equal(account->floor.text, account->threshold.text))
        g_string_append_printf(text, "Where no point attains a %s, this encloses the %s. ",
                               sense->optimum, sense->limit);
    g_autofree char *scope = pv_result_dup_scope(account->result);
    add(account, PV_FINDING_PROVED, dup_headline(account),
        g_string_free(g_string_append(text, scope), false));
}

static void
add_relax(const Account *account)
{
    const PvSense *sense = account->sense;
    add(account, PV_FINDING_WARNING,
        g_strdup_printf("Equations need hold only to within %s.",
                        pv_decimal_round_trip(account->problem->options.relax).text),
        g_strdup_printf("All this is about that relaxed problem. With exact equations the %s bound "
                        "still holds, but the %s may be worse, lie elsewhere, or not exist. Take "
                        "out the option relax to prove it.",
                        sense->floor, sense->optimum));
}

static void
add_resolution(const Account *account)
{
    if (!account->has_floor)
        add(account, PV_FINDING_WARNING,
            g_strdup_printf("The objective may be unbounded %s.", account->sense->better),
            g_strdup_printf("Some boxes have no finite %s bound however far they are split, as at "
                            "a pole or towards infinity. Bound the variables, or keep the domain "
                            "away from poles.",
                            account->sense->floor));
    else if (!account->has_threshold)
        add(account, PV_FINDING_WARNING, g_strdup("Some boxes could not be settled."),
            g_strdup("They are neither ruled out nor proved to hold a point that counts, as where "
                     "constraints only touch, or equations depend on each other. For equations, "
                     "try relax = 1e-8."));
    else
        add(account, PV_FINDING_WARNING, g_strdup("The bounds could not be brought within tol."),
            g_strdup("Further splitting does not close them in binary64. Rounding errors may be "
                     "larger than tol, the objective may jump, or the best points may not be "
                     "provably feasible. Try a larger tol or, for equations, relax = 1e-8."));
}

static void
add_ending(const Account *account)
{
    const PvEnding ending = account->result->optimum->ending;
    if (ending == PV_ENDING_RESOLUTION || (ending == PV_ENDING_CROWDED && !account->has_floor))
        add_resolution(account);
    else if (ending == PV_ENDING_EPS)
        add(account, PV_FINDING_WARNING,
            g_strdup("The boxes reached eps before the bounds were within tol."),
            g_strdup("Make eps smaller, or leave it out, for closer bounds."));
    else if (ending == PV_ENDING_CROWDED)
        add(account, PV_FINDING_WARNING,
            g_strdup("Too many boxes are about as good as the best to reach tol."),
            g_strdup_printf("The %ss may fill a curve or a region, or the enclosures may be too "
                            "wide to tell boxes apart. Try a larger tol or a smaller domain%s.",
                            account->sense->optimiser,
                            account->result->method == PV_METHOD_AUTO ? ""
                                                                      : ", or the method auto"));
}

static bool
has_wide_candidate(const PvRoots *candidates, double tol)
{
    const double wide = MAX(WIDE, WIDE_IN_ROOTS_OF_TOL * sqrt(tol));
    const PvInterval *sides = pv_roots_get_boxes(candidates);
    const gsize count = (gsize)pv_roots_get_length(candidates) * pv_roots_get_dimension(candidates);
    for (gsize i = 0; i < count; i++)
        if (pv_interval_is_bounded(sides[i]) &&
            pv_interval_width(sides[i]) > wide * MAX(pv_interval_abs(sides[i]).lo, 1))
            return true;
    return false;
}

static void
add_place(const Account *account)
{
    const PvRoots *candidates = account->result->roots;
    const char *optimiser = account->sense->optimiser;
    if (pv_roots_get_length(candidates) == 1) {
        g_autofree char *box =
            pv_result_dup_root_text(account->result, pv_roots_get(candidates, 0));
        add(account, PV_FINDING_PROVED, g_strdup_printf("Any %s has %s.", optimiser, box), NULL);
        return;
    }
    g_autofree char *boxes = pv_dup_counted(pv_roots_get_length(candidates), "box", "boxes");
    add(account, PV_FINDING_PROVED, g_strdup_printf("Any %s lies in one of %s.", optimiser, boxes),
        g_strdup_printf("The bounds do not tell these candidates apart. Each may hold a global %s, "
                        "or only points that come near the %s.",
                        optimiser, account->sense->optimum));
}

static void
add_status(const Account *account, PvRootStatus status)
{
    const guint count = pv_roots_count(account->result->roots, status);
    if (count == 0)
        return;
    g_autofree char *boxes = pv_dup_counted(count, "box", "boxes");
    pv_findings_add(
        account->findings,
        (PvFinding){PV_FINDING_STATUS, .status = status,
                    .statement =
                        g_strdup_printf("%s with a %s %s", boxes,
                                        status == PV_ROOT_UNIQUE ? "unique local" : "possible",
                                        account->sense->optimiser),
                    .explanation = pv_problem_dup_candidate_meaning(account->problem, status)});
}

static void
add_candidates(const Account *account)
{
    const PvResult *result = account->result;
    if (pv_roots_get_length(result->roots) == 0)
        return;
    add_place(account);
    add_status(account, PV_ROOT_UNIQUE);
    add_status(account, PV_ROOT_POSSIBLE);
    if (result->optimum->ending == PV_ENDING_TOLERANCE &&
        has_wide_candidate(result->roots, account->problem->options.tol))
        add(account, PV_FINDING_NOTE, g_strdup("A candidate stays wide."),
            g_strdup_printf("The %ss may fill an interval, a curve or a region, or the objective "
                            "may be nearly flat there. Boxes that touch are listed as one.",
                            account->sense->optimiser));
}

void
pv_findings_add_optimum(GPtrArray *findings, const PvResult *result)
{
    const PvProblem *problem = result->problem;
    const PvInterval value = result->optimum->value;
    const double floor = pv_problem_get_best(problem, value);
    const double threshold = pv_problem_get_worst(problem, value);
    const guint digits =
        pv_interval_is_bounded(value) ? MAX(pv_interval_telling_digits(value, 2), 4) : 6;
    const Account account = {
        .findings = findings,
        .result = result,
        .problem = problem,
        .sense = pv_problem_get_sense(problem),
        .point = pv_problem_get_point_name(problem),
        .has_floor = isfinite(floor),
        .has_threshold = isfinite(threshold),
        .floor = pv_decimal_round(floor, digits, problem->is_maximum ? PV_UP : PV_DOWN),
        .threshold = pv_decimal_round(threshold, digits, problem->is_maximum ? PV_DOWN : PV_UP),
    };
    if (pv_interval_is_empty(value))
        add_infeasibility(&account);
    else
        add_value(&account);
    if (problem->options.relax > 0)
        add_relax(&account);
    add_ending(&account);
    add_candidates(&account);
    pv_findings_add_effort(findings, &result->stats);
}
