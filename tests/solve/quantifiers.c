#include "tests/support/chance.h"
#include "tests/support/problems.h"

#define SQUARE "x, y in [-5, 5]; with eps = 0.04; "
#define LINE "x in [-5, 5]; with eps = 0.001; "

static void
test_known_volumes(void)
{
    static const struct {
        const char *text;
        double volume, slack;
    } cases[] = {
        {SQUARE "exists t in [-1, 1]: (x - t)^2 + y^2 <= 1", 4 + G_PI, 0.6},
        {SQUARE "forall t in [-1, 1]: (x - t)^2 + y^2 <= 4", 8 * G_PI / 3 - 3.4641016151377546,
         0.5},
        {SQUARE "exists z in [-2, 2.1]: x^2 + y^2 + z^2 = 1", G_PI, 0.4},
        {SQUARE "not (forall z in [-inf, inf]: x^2 + y^2 + z^2 != 1)", G_PI, 0.4},
        {SQUARE "exists z in [0, 9]: x^2 + y^2 + z^2 = 4 and z > 1", 3 * G_PI, 1.2},
        {SQUARE "forall t in [0, 2pi]: x cos(t) + y sin(t) <= 2", 4 * G_PI, 0.8},
        {SQUARE "x^2 + y^2 = [4, 9]", 5 * G_PI, 1.7},
        {SQUARE "y = [-0.5, 0.5] x + [-1, 1]", 45, 1.5},
        {SQUARE "y = sum(k in 1..9: (-1)^k [-0.1, 0.1])", 18, 0.9},
        {SQUARE "x = {[-3, -2], [1, 1.5]}", 15, 1.7},
        {SQUARE "with method = hc4; exists t in [-1, 1]: |x - t| + |y| <= 1", 6, 0.7},
        {SQUARE "exists r in [1, 2]: exists a in [-4, 4]: x = r cos(a) and y = r sin(a)", 3 * G_PI,
         1.5},
        {SQUARE "exists a, b in [0, 1]: x = a + b and y = a - b and a + b > 1", 1, 0.5},
        {SQUARE "exists a, b, c in [0, 1]: x = a + c and y = b + c", 3, 1},
        {LINE "forall a in [-1, 1]: exists b in [-2, 2]: |x - a - b| < 0.5", 3, 0.01},
        {LINE "exists b in [-2, 2]: forall a in [-1, 1]: |x - a - b| < 1.5", 5, 0.01},
        {LINE "forall a in [0, 1]: exists b in [0, 3]: x = a + b", 2, 0.01},
        {LINE "exists integer k in [-100, 100]: |x - k| < 0.25", 5, 0.02},
        {LINE "forall integer k in [1, 100]: x k > -k - 100", 7, 0.01},
        {LINE "exists t in {0.1, 2}: |x - t| < 0.5", 2, 0.01},
        {LINE "forall t in [0, 1]: sqrt(x - t) >= 0", 4, 0.01},
        {"integer n in [2, 60]; forall integer k in [2, 59]: k >= n or mod(n, k) != 0", 17, 0},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(PvResult) result = problem_solve(cases[i].text);
        g_assert_cmpint(result->outcome, ==, PV_OUTCOME_COMPLETE);
        result_check_volume(result, cases[i].volume, cases[i].slack);
    }
}

/* Each of these has no solution, but would seem to if a hypothesis went unchecked. */
static void
test_no_false_witness(void)
{
    static const char *const relations[] = {
        "exists t in [-1, 1.3]: 1/t = x/100",
        "exists t in [0, 3]: floor(t) = 0.5 + x/100",
        "exists t in [-1, 1.3]: t + 0 sqrt(t^2 - 0.01) = x/100",
        "exists t in [-1, 1]: t = x/100 and |t| > 0.1",
        "exists t in [-1, 1]: t = x/100 and t = x/100 + 0.001",
        "exists t in {[-1, -0.1], [0.1, 1]}: t = x/100",
        "exists integer k in [0, 9]: k = 2.5 + x/100",
        "exists t in [0.1, 1]: t < 0.1 + 0x",
        "exists a, b in [-1, 1]: a + b = x/100 and a + b = x/100 + 0.001",
        "exists a, b in [0, 1]: a = x/100 - 0.051 and b = 0.5",
        "exists a, b in [-1, 1]: a = x/100 and b = a and b > 0.06",
        "exists a in [-1, 1]: exists integer k in [0, 3]: a = x/100 and k = a + 1.5",
        "exists a, b in [-1, 1]: a + sign(a) = 0.5 + x/100 and b = 0",
        "exists integer n in {[0, 0], [0.5, tanh(40)]}: n > 0.5 + 0x",
        "exists t in [pi, 3.14159265358979323846]: x < t",
        "exists t in [0.1, 1]: t <= 7205759403792793/2^56 + 0x",
        "exists a, b in [0.1, 1]: a = 0.1 - 1e-20 + 0x and b = 0.5",
        "exists a, b in [-1, 1]: a^2 + b = -0.001 + x/1e4 and b = a^2",
        "exists a, b in [-1, 1]: a + floor(a) = -0.001 + x/1e4 and b = x/100",
        "not (exists t in [1, 2]: t^2 = 2 + 0x)",
        "not (exists t in [1, 1 + 2^-50]: (3t - 3 - 2^-52)^2 = 0x)",
        "exists b in [0, 1]: forall a in [0, 1]: a = b + 0x",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(relations); i++) {
        g_autofree char *text = g_strconcat("x in [-5, 5]; with eps = 0.5; ", relations[i], NULL);
        g_autoptr(PvResult) result = problem_solve(text);
        if (result_count(result, PV_CLASS_INSIDE) > 0)
            g_test_fail_printf("%s", relations[i]);
    }
}

/* Newton's method finds a solution for the middle of the box, but a + floor(a) skips [-1, 0). */
static void
test_no_system_is_solved_across_a_jump(void)
{
    g_autoptr(PvResult) result = problem_solve(
        "x in [-1.5, -0.75]; with eps = 9; exists a, b in [-2, 2]: a + floor(a) = x and b = x/2");
    g_assert_cmpuint(result_count(result, PV_CLASS_UNDECIDED), ==, 1);
}

/* The shadow of a set in the plane, against a paving of that set. */
static guint
check_shadow(const char *relation, GRand *chance)
{
    g_autofree char *shadow_text =
        g_strdup_printf("x in [-4, 4]; with eps = 0.25; exists y in [-2, 3]: %s", relation);
    g_autoptr(PvResult) shadow = problem_solve(shadow_text);
    g_autoptr(PvCursor) cursor = pv_cursor_new(pv_result_get_paving(shadow, 0));
    guint tried = 0;

    while (pv_cursor_next(cursor) && tried < 4) {
        if (!pv_cursor_is_leaf(cursor) || pv_cursor_get_class(cursor) > PV_CLASS_OUTSIDE)
            continue;
        const PvInterval side = pv_cursor_get_box(cursor)[0];
        const int x = g_rand_int_range(chance, (int)(64 * side.lo), (int)(64 * side.hi) + 1);
        g_autofree char *text = g_strdup_printf(
            "x in [%d/64, %d/64]; y in [-2, 3]; with eps = 0.01; %s", x, x, relation);
        g_autoptr(PvResult) above = problem_solve(text);
        const bool has_none = pv_paving_get_hull(pv_result_get_paving(above, 0)) == NULL;
        const bool has_some =
            result_count(above, PV_CLASS_INSIDE) + result_count(above, PV_CLASS_CROSSED) > 0;
        if (pv_cursor_get_class(cursor) == PV_CLASS_INSIDE ? has_none : has_some)
            g_test_fail_printf("%s", text);
        tried++;
    }
    return tried;
}

static void
test_random_shadows(void)
{
    g_autoptr(GRand) chance = chance_new();
    guint tried = 0;
    for (guint round = chance_rounds(200); round > 0; round--) {
        g_autoptr(GString) relation = g_string_new(NULL);
        chance_relation(chance, 2, relation);
        tried += check_shadow(relation->str, chance);
    }
    g_assert_cmpuint(tried, >, 300);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/quantifiers/known-volumes", test_known_volumes);
    g_test_add_func("/quantifiers/no-false-witness", test_no_false_witness);
    g_test_add_func("/quantifiers/no-system-is-solved-across-a-jump",
                    test_no_system_is_solved_across_a_jump);
    g_test_add_func("/quantifiers/random-shadows", test_random_shadows);
    return g_test_run();
}
