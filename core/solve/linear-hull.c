/* Which way to the hull a system takes, and what that may cost. */
#include "core/solve/linear-methods.h"

#define MOST_FOR_ACCORD 30
#define MOST_FOR_ORTHANTS 20
#define MOST_FOR_TOLERABLE 60
#define MOST_CHOICES 4096

/* In rational operations, roughly: 8 unknowns take about a second. */
#define AFFORDABLE 140000

/* Up to here the linear programs cost next to nothing, and make the bounds the tightest ones. */
#define TRIFLING 1100

static double
estimate_orthants(const PvLinearSystem *system, bool splits_unions)
{
    const double unknowns = system->unknowns;
    if (system->is_tolerable)
        return 2 * system->rows * pow(unknowns, 3);
    return exp2(unknowns) * system->rows * unknowns * unknowns *
           (splits_unions ? system->choices : 1);
}

static bool
can_accord(const PvLinearSystem *system, bool insists)
{
    return system->rows == system->unknowns && system->is_bounded &&
           system->unknowns <= (insists ? MOST_FOR_ACCORD : PV_LINEAR_AUTO_HULL);
}

static bool
can_search(const PvLinearSystem *system, bool insists)
{
    return insists
               ? system->unknowns <= (system->is_tolerable ? MOST_FOR_TOLERABLE : MOST_FOR_ORTHANTS)
               : estimate_orthants(system, false) <= AFFORDABLE;
}

bool
pv_linear_hull_is_affordable(const PvLinearSystem *system)
{
    return can_search(system, false) ||
           (system->is_united && !system->is_thin && can_accord(system, false));
}

/* What it proves narrows what sign accord has proved, if anything. */
static void
add_orthants(PvLinearBench *bench, PvAttempt *attempt, bool splits_unions)
{
    const guint unknowns = bench->system->unknowns;
    PvAttempt exact = {.encloser = PV_ENCLOSER_HULL};
    pv_linear_search_orthants(bench, &exact, splits_unions);
    if (attempt->sides == NULL) {
        *attempt = exact;
    } else if (exact.sides != NULL) {
        pv_sides_narrow(attempt->sides, exact.sides, unknowns);
        attempt->is_sharp |= exact.is_sharp;
        pv_attempt_clear(&exact, unknowns);
    }
}

void
pv_linear_find_hull(PvLinearBench *bench, PvAttempt *attempt, bool insists)
{
    const PvLinearSystem *system = bench->system;
    const bool may_split = system->is_united && system->choices <= MOST_CHOICES;
    const bool is_searchable = can_search(system, insists);
    if (can_accord(system, insists) && (system->is_united || !is_searchable)) {
        const double solutions = ldexp(system->choices, (int)system->unknowns);
        pv_linear_accord_signs(bench, attempt,
                               may_split && (insists || solutions <= 1 << PV_LINEAR_AUTO_HULL));
    } else {
        attempt->breakdown = PV_BREAKDOWN_TOO_LARGE;
    }

    const bool is_wanted = !attempt->is_sharp || estimate_orthants(system, true) <= TRIFLING;
    if (is_searchable && is_wanted && !pv_budget_is_stopped(bench->budget))
        add_orthants(bench, attempt,
                     may_split && (insists || estimate_orthants(system, true) <= AFFORDABLE));
}
