/* The solution sets of linear systems, against known polygons and against their definition. */
#include "core/solve/linear-set.h"
#include "core/interval/decimal.h"
#include "core/result/linear.h"
#include "tests/support/chance.h"
#include "tests/support/problems.h"

#define SYSTEM(a, b) "linear matrix(" a ") x = vector(" b ")"
#define SLIDES(a) SYSTEM(a, "[-4,5], [-4,5]")

typedef struct {
    const char *text;
    const char *area;  /* NULL for any */
    const char *sides; /* the ends of each unknown's pieces */
    const char
        *vertices; /* pairs of coordinates; those of the cells, off the axes, are just these */
} Known;

static const Known knowns[] = {
    {SYSTEM("[2,3], [-1,2]; [1,3], [4,6]", "[3,4], [2,4]"), "637/180", "2/5 6; -4 9/10",
     "2/5 9/10; 1 0; 14/15 -1/5; 6 -4; 2 0; 20/9 4/9"},
    {SYSTEM("[3.5,4.5], [1,2]; [1,2], [-0.5,0.5]", "[1,2], [1.5,2]"), "inf",
     "-inf -2/5 8/17 inf; -inf -5/23 19/5 inf", "-2/5 19/5; 8/17 -19/17; 16/23 -5/23; 12 -20"},
    {SYSTEM("[3.5,4.5], [1,2]; [1,2], [-0.5,0.5]; 1, 0; 0, 1",
            "[1,2], [1.5,2], [-10,10], [-10,10]"),
     "12816917/492660", NULL, NULL},
    {SYSTEM("{[-5,-3], [4,5]}, [0.5,1]; [0.5,1], {[-3,-2], [2,3]}", "[1,2], [1.5,2]"), NULL,
     "-6/5 12/17; -8/5 -4/13 8/23 16/13", NULL},
    {SLIDES("[3,4], [-2,1]; forall [0,2], forall [3,4]"), "391/64", "-7/4 2; -1 5/4",
     "5/3 0; 15/8 5/16; 0 5/4; -7/4 5/4; -4/3 0; -3/2 -1/4; 0 -1; 2 -1"},
    {SLIDES("[3,4], [-2,1]; [0,2], [3,4]") "; with solutions = tolerable", "1653/448",
     "-1 5/4; -1 5/4", "5/4 0; 15/14 5/7; 0 5/4; -3/8 5/4; -1 0; -6/7 -4/7; 0 -1; 3/4 -1"},
    {SLIDES("[3,4], [-2,1]; [0,2], [3,4]"), "5563/378", "-17/7 25/9; -22/7 23/7",
     "5/3 0; 25/9 5/3; 0 5/3; -17/7 23/7; -4/3 0; -20/9 -4/3; 0 -4/3; 19/7 -22/7"},
    {SYSTEM("[2,4], [0,2], [-1,1]; 1, [3,4], [-1/2,3/2]; [4,6], [3,5], [8,10]",
            "[8,10], [10,12], [8,10]"),
     NULL, "-2 201/20; 3/25 57/10; -101/10 -4/155", NULL},
    {SYSTEM("3, 1; 1, 2", "1, 1"), "0", "1/5 1/5; 2/5 2/5", "1/5 2/5"},
    {SYSTEM("1, 1; 1, -1", "1, [-3,3]"), "0", "-1 2; -1 2", "-1 2; 2 -1"},
    {SYSTEM("1, 1; 2, 2", "1, 2"), "0", "-inf inf; -inf inf", NULL},
    {SYSTEM("1, 1; 1, 1", "[0,1], [2,3]"), "0", "; ", NULL},
    {SYSTEM("1, 0; 0, 1; 1, 1", "[0,inf], [0,inf], [-inf,1]"), "1/2", "0 1; 0 1", NULL},
    {SYSTEM("[-1,1]", "[1,2]"), NULL, "-inf -1 1 inf", NULL},
    {SYSTEM("[1,3]", "[2,3]") "; with solutions = controllable", NULL, "1 2", NULL},
    /* No one piece of the union reaches all of b, but the two do together. */
    {SYSTEM("{0, 2}, [1,3]; 1, 0; 0, 1", "forall [1,5], 1, 1"), "0", "1 1; 1 1", NULL},
};

static void
check_projections(const PvSolutionSet *set, const char *wanted)
{
    g_auto(GStrv) sides = g_strsplit(wanted, "; ", -1);

    for (guint axis = 0; axis < set->unknowns; axis++) {
        g_auto(GStrv) ends = g_strsplit(sides[axis], " ", -1);
        g_assert_cmpuint(2 * pv_long_union_get_length(&set->sides[axis]), ==, g_strv_length(ends));
        for (guint i = 0; ends[i] != NULL; i += 2) {
            const PvInterval piece = pv_long_union_get(&set->sides[axis], i / 2);
            g_assert_cmpfloat(piece.lo, ==, read_fraction(ends[i]).lo);
            g_assert_cmpfloat(piece.hi, ==, read_fraction(ends[i + 1]).hi);
        }
    }
}

static void
check_vertices(const PvSolutionSet *set, const char *wanted)
{
    g_auto(GStrv) vertices = g_strsplit(wanted, "; ", -1);
    g_autoptr(GHashTable) found = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    mpq_t x;
    mpq_t y;

    mpq_inits(x, y, NULL);
    for (guint i = 0; i < set->outer->len; i++) {
        const PvPolytope *cell = g_ptr_array_index(set->outer, i);
        for (guint j = 0; j < pv_polytope_count_generators(cell); j++) {
            char text[64];
            if (!pv_polytope_get_vertex(cell, j, 0, x) || !pv_polytope_get_vertex(cell, j, 1, y))
                continue;
            gmp_snprintf(text, sizeof text, "%Qd %Qd", x, y);
            g_assert_true(mpq_sgn(x) == 0 || mpq_sgn(y) == 0 ||
                          g_strv_contains((const char *const *)vertices, text));
            g_hash_table_add(found, g_strdup(text));
        }
    }
    mpq_clears(x, y, NULL);
    for (guint i = 0; vertices[i] != NULL; i++)
        g_assert_true(g_hash_table_contains(found, vertices[i]));
}

static void
test_known(gconstpointer data)
{
    const Known *known = data;
    g_autoptr(PvResult) result = problem_solve(known->text);
    const PvLinear *linear = pv_result_get_linear(result);

    g_assert_true(pv_solution_set_is_exact(linear->set));
    if (g_strcmp0(known->area, "inf") == 0)
        g_assert_true(pv_interval_equal(linear->volume, (PvInterval){G_MAXDOUBLE, INFINITY}));
    else if (known->area != NULL)
        g_assert_true(pv_interval_equal(linear->volume, read_fraction(known->area)));
    if (known->sides != NULL)
        check_projections(linear->set, known->sides);
    if (known->vertices != NULL)
        check_vertices(linear->set, known->vertices);
}

static void
test_inexact(void)
{
    g_autoptr(PvResult) irrational =
        problem_solve(SYSTEM("pi, 0; 0, [1, sqrt(2)]", "[-pi, pi], [-pi, -1]"));
    const PvLinear *linear = pv_result_get_linear(irrational);

    g_assert_false(pv_solution_set_is_exact(linear->set));
    g_assert_true(linear->set->is_sharp);
    g_assert_true(pv_interval_contains(linear->volume, 4.868971744806491428));
    g_assert_cmpfloat(pv_interval_width(linear->volume), <, 1e-13);

    /* The set is (0, 1]. */
    g_autoptr(PvResult) open = problem_solve(SYSTEM("[1, inf]", "1"));
    const PvSolutionSet *set = pv_result_get_linear(open)->set;
    g_assert_true(pv_cells_meet_box(set->outer, &(PvInterval){1e-300, 1e-300}));
    g_assert_true(pv_cells_meet_box(set->inner, &(PvInterval){1e-9, 1e-9}));
    g_assert_false(pv_cells_meet_box(set->inner, &(PvInterval){-1, 0}));
}

static void
test_stop(void)
{
    g_autoptr(PvProblem) problem = problem_parse(knowns[0].text);
    g_autoptr(PvLinearSystem) system = pv_linear_system_new_from_problem(problem);
    PvLongUnion *whole = pv_sides_new(2, NULL);
    PvBudget budget = {.limit = G_MAXSIZE};

    pv_budget_stop(&budget, PV_OUTCOME_CANCELLED);
    g_assert_null(pv_linear_system_dup_set(system, whole, &budget));
    pv_sides_free(whole, 2);
}

static void
append_entry(GString *text, GRand *chance)
{
    const int kind = g_rand_int_range(chance, 0, 10);
    const int lo = g_rand_int_range(chance, -4, 3);
    const int hi = lo + g_rand_int_range(chance, 1, 5);

    if (kind < 2)
        g_string_append_printf(text, "%d", lo);
    else if (kind < 4)
        g_string_append_printf(text, "%s{[%d, %d], [%d, %d]}",
                               g_rand_int_range(chance, 0, 4) == 0 ? "forall " : "", lo, hi, hi + 1,
                               hi + g_rand_int_range(chance, 1, 4));
    else
        g_string_append_printf(text, "%s[%d, %d]", kind < 6 ? "forall " : "", lo, hi);
}

static char *
dup_random_system(GRand *chance, guint unknowns)
{
    const guint rows = (guint)g_rand_int_range(chance, 1, 4);
    GString *text = g_string_new("linear matrix(");

    for (guint i = 0; i < rows * unknowns; i++) {
        g_string_append(text, i == 0 ? "" : i % unknowns == 0 ? "; " : ", ");
        append_entry(text, chance);
    }
    for (guint i = 0; i < rows; i++) {
        g_string_append(text, i == 0 ? ") x = vector(" : ", ");
        append_entry(text, chance);
    }
    return g_string_free(g_string_append_c(text, ')'), false);
}

/* By the definition: each value of the universal terms is cancelled by one of the others. With
 * whole entries and x in quarters, no operation rounds. */
static bool
is_solution(const PvLinearSystem *system, const PvLongUnion *entries, const PvInterval *x)
{
    PvLongUnion *sums = pv_long_unions_new(3, PV_NO_LIMIT);
    PvLongUnion *term = &sums[2];
    bool holds = true;

    for (guint row = 0; row < system->rows; row++) {
        pv_long_union_set_interval(&sums[0], pv_point(0));
        pv_long_union_set_interval(&sums[1], pv_point(0));
        for (guint j = 0; j <= system->unknowns; j++) {
            const gsize index = pv_linear_system_index(system, row, j);
            const bool is_universal = system->coefficients[index].is_universal;

            pv_long_union_set_interval(term, j < system->unknowns ? x[j] : pv_point(-1));
            pv_long_union_mul(term, term, &entries[index]);
            (is_universal ? pv_long_union_add : pv_long_union_sub)(&sums[is_universal],
                                                                   &sums[is_universal], term);
        }
        holds &= pv_long_union_is_subset(&sums[1], &sums[0]);
    }
    pv_long_unions_free(sums, 3);
    return holds;
}

/* Each point is in one cell just if it is a solution. Many lie on the boundary. */
static guint
check_random_system(GRand *chance, guint unknowns)
{
    g_autofree char *text = dup_random_system(chance, unknowns);
    g_autoptr(PvProblem) problem = problem_parse(text);
    g_autoptr(PvLinearSystem) system = pv_linear_system_new_from_problem(problem);
    PvLongUnion *entries = pv_linear_system_dup_unions(system, PV_NO_LIMIT);
    PvLongUnion *whole = pv_sides_new(unknowns, NULL);
    g_autoptr(PvSolutionSet) set = pv_linear_system_dup_set(system, whole, &(PvBudget){0});
    guint solutions = 0;

    for (guint i = 0; i < 30; i++) {
        PvInterval x[4] = {0};
        guint cells = 0;

        for (guint j = 0; j < unknowns; j++)
            x[j] = pv_point(g_rand_int_range(chance, -4, 5) / (i % 2 == 0 ? 4.0 : 1.0));
        for (guint j = 0; j < set->outer->len; j++) {
            g_autoptr(PvPolytope) part =
                pv_polytope_dup_in_box(g_ptr_array_index(set->outer, j), x);
            cells += part != NULL;
        }
        if (cells != is_solution(system, entries, x))
            g_error("%s: %u cells at %g, %g, %g, %g", text, cells, x[0].lo, x[1].lo, x[2].lo,
                    x[3].lo);
        for (guint j = 0; cells > 0 && j < unknowns; j++)
            g_assert_true(pv_long_union_contains(&set->sides[j], x[j].lo));
        solutions += cells;
    }
    pv_long_unions_free(entries, (guint)pv_linear_system_get_size(system));
    pv_sides_free(whole, unknowns);
    return solutions;
}

static void
test_definition(void)
{
    g_autoptr(GRand) chance = chance_new();
    const guint rounds = chance_rounds(160);
    guint solutions = 0;

    for (guint i = 0; i < rounds; i++)
        solutions += check_random_system(chance, i % 16 == 15 ? 4 : 1 + i % 3);
    g_assert_cmpuint(solutions, >, 2 * rounds);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (guint i = 0; i < G_N_ELEMENTS(knowns); i++) {
        g_autofree char *path = g_strdup_printf("/linear-set/known/%u", i + 1);
        g_test_add_data_func(path, &knowns[i], test_known);
    }
    g_test_add_func("/linear-set/inexact", test_inexact);
    g_test_add_func("/linear-set/stop", test_stop);
    g_test_add_func("/linear-set/definition", test_definition);
    return g_test_run();
}
