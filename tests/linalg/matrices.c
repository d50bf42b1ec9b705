#include "core/linalg/dense.h"
#include "core/linalg/sparse.h"
#include "core/linalg/verify.h"
#include "tests/support/chance.h"

static PvInterval
enclose_rational(mpq_srcptr x)
{
    mpfi_ptr precise = pv_precise_box_new(1, 53);
    mpfi_set_q(precise, x);
    const PvInterval enclosure = pv_precise_get_interval(precise);
    pv_precise_box_free(precise, 1);
    return enclosure;
}

/* Rows of A with b beside them. */
typedef struct {
    guint order;
    mpq_ptr cells;
} Exact;

static bool
get_rational(gpointer data, guint row, guint column, mpq_ptr out)
{
    const Exact *exact = data;
    mpq_set(out, &exact->cells[row * (exact->order + 1) + column]);
    return true;
}

static PvThinOutcome
verify(Exact *exact, PvInterval *x)
{
    const guint n = exact->order;
    g_autofree PvInterval *a = g_new(PvInterval, n * n + n);
    for (guint i = 0; i < n; i++)
        for (guint j = 0; j <= n; j++)
            a[j < n ? i * n + j : n * n + i] = enclose_rational(&exact->cells[i * (n + 1) + j]);
    const PvThinSystem system = {n, a, a + n * n, get_rational, NULL, exact};
    return pv_thin_system_verify(NULL, &system, x);
}

/* Sets b so that `solution` solves the system, and checks that it is found. Frees the system. */
static PvThinOutcome
check_solution(Exact exact, mpq_ptr solution)
{
    const guint n = exact.order;
    mpq_ptr term = pv_rationals_new(1);
    for (guint i = 0; i < n; i++) {
        mpq_ptr row = exact.cells + i * (n + 1);
        for (guint j = 0; j < n; j++) {
            mpq_mul(term, &row[j], &solution[j]);
            mpq_add(&row[n], &row[n], term);
        }
    }
    g_autofree PvInterval *x = g_new(PvInterval, n);
    const PvThinOutcome outcome = verify(&exact, x);
    g_assert_cmpint(outcome.status, !=, PV_THIN_UNVERIFIED);
    for (guint i = 0; i < n; i++) {
        const PvInterval right = enclose_rational(&solution[i]);
        g_assert_true(pv_interval_is_subset(right, x[i]));
        if (outcome.status == PV_THIN_VERIFIED && right.lo != 0)
            g_assert_cmpfloat(pv_interval_width(x[i]), <=, 1e-14 * fabs(right.lo));
    }
    pv_rationals_free(term, 1);
    pv_rationals_free(solution, n);
    pv_rationals_free(exact.cells, n * (n + 1));
    return outcome;
}

static void
test_hilbert(void)
{
    for (guint n = 10; n <= 30; n += 10) {
        const Exact exact = {n, pv_rationals_new(n * (n + 1))};
        mpq_ptr ones = pv_rationals_new(n);
        for (guint i = 0; i < n; i++) {
            mpq_set_ui(&ones[i], 1, 1);
            for (guint j = 0; j < n; j++)
                mpq_set_ui(&exact.cells[i * (n + 1) + j], 1, i + j + 1);
        }
        const PvThinOutcome outcome = check_solution(exact, ones);
        g_assert_true(outcome.status == PV_THIN_VERIFIED && outcome.is_tight);
        g_assert_cmpuint(outcome.bits, <=, 256);
    }
}

static void
pick_rational(GRand *chance, mpq_ptr out, guint denominators, guint shift)
{
    mpq_set_si(out, g_rand_int_range(chance, -4, 5),
               g_rand_int_range(chance, 0, (int)denominators) + 1);
    mpq_canonicalize(out);
    mpq_mul_2exp(out, out, shift);
}

static void
test_random_systems(void)
{
    g_autoptr(GRand) chance = chance_new();
    for (guint round = 0; round < chance_rounds(200); round++) {
        const guint n = 1 + round % 19;
        const Exact exact = {n, pv_rationals_new(n * (n + 1))};
        mpq_ptr solution = pv_rationals_new(n);
        for (guint j = 0; j < n; j++) {
            const guint shift = round % 3 == 0 ? g_rand_int_range(chance, 0, 80) : 0;
            pick_rational(chance, &solution[j], 3, 0);
            for (guint i = 0; i < n; i++)
                pick_rational(chance, &exact.cells[i * (n + 1) + j], 1 + round % 2 * 9, shift);
        }
        const PvThinOutcome outcome = check_solution(exact, solution);
        if (outcome.status == PV_THIN_SINGULAR)
            g_assert_cmpuint(outcome.ranks.of_matrix, ==, outcome.ranks.with_side);
    }
}

/* One doubling of the bits may gain nothing, though the next does. */
static void
test_scaled_unknowns(void)
{
    for (guint shift = 60; shift <= 300; shift += 12) {
        const Exact exact = {4, pv_rationals_new(20)};
        mpq_ptr solution = pv_rationals_new(4);
        for (guint j = 0; j < 4; j++) {
            mpq_set_ui(&solution[j], 1, 3 + 2 * j);
            for (guint i = 0; i < 4; i++) {
                mpq_set_ui(&exact.cells[5 * i + j], 1, i + j + 1);
                mpq_mul_2exp(&exact.cells[5 * i + j], &exact.cells[5 * i + j], j % 2 * shift);
            }
        }
        g_assert_true(check_solution(exact, solution).is_tight);
    }
}

static void
test_singular(void)
{
    for (guint last = 3; last <= 4; last++) {
        Exact exact = {3, pv_rationals_new(12)};
        const guint tenths[] = {1, 2, 3, 1, 4, 5, 6, 2, 7, 8, 9, last};
        for (guint i = 0; i < 12; i++) {
            mpq_set_ui(&exact.cells[i], tenths[i], 10);
            mpq_canonicalize(&exact.cells[i]);
        }
        PvInterval x[3];
        const PvThinOutcome outcome = verify(&exact, x);
        g_assert_cmpint(outcome.status, ==, PV_THIN_SINGULAR);
        g_assert_cmpuint(outcome.ranks.of_matrix, ==, 2);
        g_assert_cmpuint(outcome.ranks.with_side, ==, last - 1);
        pv_rationals_free(exact.cells, 12);
    }
}

/* Large enough for blocks, threads and OpenBLAS. */
static void
test_large(void)
{
    enum {
        N = 330
    };
    g_autoptr(GRand) chance = chance_new();
    g_autofree PvInterval *a = g_new0(PvInterval, N * N);
    PvInterval b[N] = {0}, x[N], shared[N];
    for (guint i = 0; i < N * N; i++) {
        const double entry = g_rand_int_range(chance, -99, 100);
        a[i] = pv_point(3 * entry);
        b[i / N] = pv_point(b[i / N].lo + entry);
    }
    const PvThinSystem system = {.order = N, .a = a, .b = b};
    g_assert_true(pv_thin_system_verify(NULL, &system, x).is_tight);
    g_assert_true(pv_thin_system_verify(&(PvCrew){3, NULL}, &system, shared).is_tight);
    g_assert_cmpmem(x, sizeof x, shared, sizeof shared);
    for (guint i = 0; i < N; i++)
        g_assert_true(pv_interval_is_subset(pv_interval_div(pv_point(1), pv_point(3)), x[i]));

    const atomic_bool stop = true;
    g_assert_cmpint(pv_thin_system_verify(&(PvCrew){2, &stop}, &system, x).status, ==,
                    PV_THIN_UNVERIFIED);
    g_assert_false(pv_interval_is_bounded(x[0]));
}

static void
test_products(void)
{
    enum {
        BITS = 4400
    };
    g_autoptr(GRand) chance = chance_new();
    mpfi_ptr sum = pv_precise_box_new(2, BITS), term = sum + 1;
    for (guint round = 0; round < chance_rounds(2000); round++) {
        const guint n = 1 + round % 4;
        PvInterval right[4], product;
        double members[4];
        mpfi_set_ui(sum, 0);
        for (guint k = 0; k < n; k++) {
            right[k] = chance_interval(chance);
            members[k] = chance_number(chance);
            mpfi_set_d(term, members[k]);
            mpfi_mul_d(term, term, chance_member(chance, right[k]));
            mpfi_add(sum, sum, term);
        }
        const PvProductShape shape = {1, n, 1};
        g_assert_true(pv_dense_enclose_product(NULL, shape, members, right, &product));
        g_assert_true(pv_interval_is_subset(pv_precise_get_interval(sum), product));
    }
    pv_precise_box_free(sum, 2);
}

static void
test_inverse(void)
{
    double matrix[] = {0, 2, 4, 1};
    g_assert_true(pv_dense_invert(NULL, 2, matrix));
    g_assert_true(matrix[0] == -0.125 && matrix[1] == 0.25 && matrix[2] == 0.5 && matrix[3] == 0);
    g_assert_false(pv_dense_invert(NULL, 2, (double[]){1, 2, 2, 4}));
}

#define MOST_ORDER 40

/* A sparse system of intervals around one of whole numbers, whose solution is known. */
typedef struct {
    gsize starts[MOST_ORDER + 1];
    guint indices[MOST_ORDER * MOST_ORDER];
    PvInterval a[MOST_ORDER * MOST_ORDER];
    PvInterval b[MOST_ORDER];
    double x[MOST_ORDER];
} Sparse;

/* The rows are shifted, so that it needs pivoting, and one is full. In a singular one the entries
 * of each row add up to 0. */
static void
plant_sparse(GRand *chance, guint order, double radius, bool is_singular, Sparse *system)
{
    const guint shift = g_rand_int(chance) % order;
    const guint full = g_rand_int(chance) % order;
    for (guint j = 0; j < order; j++)
        system->x[j] = g_rand_int_range(chance, -9, 10);
    gsize at = 0;
    for (guint i = 0; i < order; i++) {
        const guint strong = (i + shift) % order;
        double row[MOST_ORDER];
        double sum = 0;
        for (guint j = 0; j < order; j++) {
            const bool is_listed = j != strong && (i == full || g_rand_int(chance) % order < 3);
            sum += row[j] = is_listed ? g_rand_int_range(chance, -4, 5) : 0;
        }
        row[strong] = is_singular ? -sum : g_rand_int_range(chance, 5, 20);

        double right = 0;
        system->starts[i] = at;
        for (guint j = 0; j < order; j++) {
            if (row[j] == 0 && g_rand_int(chance) % order > 0)
                continue;
            const double reach = radius * g_rand_int_range(chance, -1, 2);
            system->indices[at] = j;
            system->a[at++] = pv_interval_hull(pv_point(row[j]), pv_point(row[j] + reach));
            right += row[j] * system->x[j];
        }
        system->b[i] = pv_point(right);
    }
    system->starts[order] = at;
}

static void
test_sparse_elimination(void)
{
    static const double radii[] = {0, 1e-9, 0.01, 0.5, 1e300};
    g_autoptr(GRand) chance = chance_new();
    g_autofree Sparse *system = g_new(Sparse, 1);
    guint tight = 0;
    for (guint round = 0; round < chance_rounds(300); round++) {
        const guint order = 1 + g_rand_int(chance) % MOST_ORDER;
        const bool is_singular = round % 3 == 0;
        plant_sparse(chance, order, radii[round % G_N_ELEMENTS(radii)], is_singular, system);
        const PvPattern pattern = {order, order, system->starts, system->indices};
        g_autoptr(PvEliminator) eliminator = pv_eliminator_new(&pattern, NULL);
        for (guint use = 0; use < 2; use++) {
            const PvInterval *x = pv_eliminator_solve(eliminator, system->a, system->b);
            g_assert_true(x == NULL || !is_singular);
            for (guint j = 0; x != NULL && j < order; j++)
                g_assert_true(pv_interval_contains(x[j], system->x[j]));
            tight += use == 1 && x != NULL && pv_interval_width(x[0]) < 1e-3;
        }
    }
    g_assert_cmpuint(tight, >, chance_rounds(300) / 5);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/dense/hilbert", test_hilbert);
    g_test_add_func("/dense/random-systems", test_random_systems);
    g_test_add_func("/dense/scaled-unknowns", test_scaled_unknowns);
    g_test_add_func("/dense/singular", test_singular);
    g_test_add_func("/dense/large", test_large);
    g_test_add_func("/dense/products", test_products);
    g_test_add_func("/dense/inverse", test_inverse);
    g_test_add_func("/sparse/elimination", test_sparse_elimination);
    return g_test_run();
}
