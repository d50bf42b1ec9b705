/* `range` without variables: textbook values, raised precision, relations, and enclosure. */
#include "core/result/calculation.h"
#include "core/result/report.h"
#include "tests/support/chance.h"
#include "tests/support/oracle.h"
#include "tests/support/problems.h"

#define RUMP                                                                            \
    "333.75b^6 + a^2 (11a^2 b^2 - b^6 - 121b^4 - 2) + 5.5b^8 + a/(2b); let a = 77617; " \
    "let b = 33096"

static PvResult *
calculate(const char *body)
{
    g_autofree char *text = g_strconcat("range ", body, NULL);
    return problem_solve(text);
}

static const PvCalculationRow *
get_last(const PvResult *result)
{
    return pv_calculation_get_last(pv_result_get_calculation(result));
}

static void
check_rows(const char *body, const char *wanted)
{
    g_autoptr(PvResult) result = calculate(body);
    const PvCalculation *calculation = pv_result_get_calculation(result);
    g_autoptr(GString) rows = g_string_new(NULL);
    for (guint i = 0; i < calculation->rows->len; i++) {
        const PvCalculationRow *row = pv_calculation_get_row(calculation, i);
        g_autofree char *text = pv_calculation_row_dup_text(row, 17);
        g_string_append_printf(rows, "%s: %s; ", row->label, text);
    }
    g_assert_cmpstr(rows->str, ==, wanted);
}

/* Caprani, Madsen and Nielsen, examples 1.2, 2.5 and 2.1. */
static void
test_textbook(void)
{
    check_rows("1 - 0.531 + 0.531^2/2; with precision = 3 digits",
               "1 - 0.531: 0.469; 0.531^2: [0.281, 0.282]; 0.531^2/2: [0.140, 0.141]; "
               "1 - 0.531 + 0.531^2/2: [0.609, 0.610]; ");
    check_rows("sqrt 33 - sqrt 29; with precision = 4 digits",
               "sqrt 33: [5.744, 5.745]; sqrt 29: [5.385, 5.386]; "
               "sqrt 33 - sqrt 29: [0.358, 0.360]; ");
    check_rows("4/(sqrt 33 + sqrt 29); with precision = 4 digits",
               "sqrt 33: [5.744, 5.745]; sqrt 29: [5.385, 5.386]; sqrt 33 + sqrt 29: "
               "[11.12, 11.14]; 4/(sqrt 33 + sqrt 29): [0.3590, 0.3598]; ");

    g_autoptr(PvResult) result = calculate("[-3, 1]");
    g_auto(PvMeasures) measures = pv_measures_make(get_last(result)->value, 17);
    g_assert_cmpstr(measures.width, ==, "4");
    g_assert_cmpstr(measures.midpoint, ==, "-1");
    g_assert_cmpstr(measures.radius, ==, "2");
}

static void
test_labels(void)
{
    check_rows("f(c) + sum(k in 1..2: 2k); let c = 3; let f(u) = u^2 + 1",
               "c = 3: 3; u^2, in f(c): 9; f(c): 10; 2k, for k = 1: 2; 2k, for k = 2: 4; "
               "sum(k in 1..2: 2k): 6; f(c) + sum(k in 1..2: 2k): 16; ");
}

static void
test_answers(void)
{
    static const char *const cases[][2] = {
        {"[12, 15]/[-2, 3]", "[-inf, -6] ∪ [4, inf], where defined"},
        {"[2, 3]/[-1, 1]", "[-inf, -2] ∪ [2, inf], where defined"},
        {"[0, 1]/[0, 1]", "[0, inf], where defined"},
        {"tan([1, 2]); with precision = 3 digits", "[-inf, -2.18] ∪ [1.55, inf], where defined"},
        {"atan2([-1, 1], -1); with precision = 3 digits", "[-3.15, -2.35] ∪ [2.35, 3.15]"},
        {"mod([0.5, 1.2], 1); with precision = 2 digits", "[0, 0.2] ∪ [0.5, 1]"},
        {"floor([0.5, 2]) + (-8)^(1/3)", "{-2, -1, 0}"},
        {"sqrt([-1, 4])", "[0, 2], where defined"},
        {"1/(0.1 + 0.2 - 0.3)", "undefined"},
        {"floor(0.1 * 10)", "1"},
        {"1e100 + [1, 2] - 1e100", "[1, 2]"},
        {"0.1 + 0.2; with precision = 1 digits", "0.3"},
        {"log10(0.001) * 0.1/[0, 1]; with precision = 2 digits", "[-inf, -0.3], where defined"},
        {"pi; with precision = 2 bits", "[3, 4]"},
        {"0.1 + 0.2 = 0.3", "true, by exact fractions"},
        {"3 < pi < 3.14", "false"},
        {"exp(pi sqrt 163) < 262537412640768744", "true"},
        {"pi = 4 atan(1)", "unknown"},
        {"tan(pi/2) = tan(pi/2)", "unknown"},
        {"sqrt 2 <= sqrt 2", "true, both sides are the same"},
        {"0.3 in {[0, 0.1], [0.1 + 0.2, inf]}", "true"},
        {"sqrt(-1) != 2", "false, a side is undefined"},
        {"not (sqrt(-1) < 2) and (1 > 2 or 2 > 1)", "true"},
        {"[1, 2] < [3, 4]", "true, for all values"},
        {"[1, 3] < [2, 4]", "true, for some values only"},
        {"2 < [0, 3] < 1", "false, for all values"},
        {"forall t in [0, 2]: t^2 < 3", "false"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(PvResult) result = calculate(cases[i][0]);
        g_autofree char *value = pv_calculation_row_dup_text(get_last(result), 17);
        g_autofree char *text =
            g_strjoin(", ", value, pv_calculation_row_get_remark(get_last(result)), NULL);
        g_assert_cmpstr(text, ==, cases[i][1]);
    }
}

static void
test_raising(void)
{
    g_autoptr(PvResult) rump = calculate(RUMP);
    const PvCalculation *calculation = pv_result_get_calculation(rump);
    g_autofree char *text = pv_calculation_row_dup_text(get_last(rump), 12);
    g_autofree char *json = pv_result_to_json(rump);
    g_assert_cmpstr(text, ==, "[-0.827396059947, -0.827396059946]");
    g_assert_cmpstr(calculation->fraction, ==, "-54767/66192");
    g_assert_cmpfloat(pv_precise_union_log_width(calculation->first->value), >, 60);
    g_assert_nonnull(strstr(json, "\"precision\": \"128 bits\""));

    g_autoptr(PvResult) huge = calculate("exp(1000)/exp(999) + exp(-800) exp(800)");
    g_autofree char *sum = pv_calculation_row_dup_text(get_last(huge), 12);
    g_assert_cmpstr(sum, ==, "[3.71828182845, 3.71828182846]");

    /* These take one pass. */
    static const char *const plain[] = {RUMP "; with method = natural", "sin([1, 2])/0.1"};
    for (guint i = 0; i < G_N_ELEMENTS(plain); i++) {
        g_autoptr(PvResult) result = calculate(plain[i]);
        g_assert_true(pv_result_get_calculation(result)->arithmetic.is_binary64);
        g_assert_cmpuint(result->stats.evaluations, ==,
                         pv_result_get_calculation(result)->operations);
    }
}

static void
test_long_sum(void)
{
    g_autoptr(PvResult) result = calculate("sum(k in 1..2000: k)");
    g_autofree char *text = pv_calculation_row_dup_text(get_last(result), 17);
    g_assert_cmpstr(text, ==, "2001000");
    g_assert_cmpuint(pv_result_get_calculation(result)->rows->len, <, 10);
    g_assert_cmpuint(get_last(result)->skipped, ==, 1996);

    g_autoptr(PvProblem) problem =
        problem_parse("range sum(k in 1..500: sin k); with precision = 100000 bits");
    g_autoptr(PvResult) stopped = pv_job_run(problem, &(PvJobSettings){.timeout = 0.001});
    g_assert_cmpint(stopped->outcome, ==, PV_OUTCOME_TIMEOUT);
    g_assert_false(mpfi_bounded_p(get_last(stopped)->value->pieces));
}

/* Appends an uncertain constant, and sets `member` to one of its members. */
static void
append_operand(GRand *chance, GString *text, mpfr_ptr member)
{
    const int lo = g_rand_int_range(chance, -40, 40) * (g_rand_boolean(chance) ? 100 : 7);
    const int width = g_rand_int_range(chance, 0, 3) * g_rand_int_range(chance, 1, 2500);
    g_string_append_printf(text, "[%de-3, %de-3]", lo, lo + width);
    mpfr_set_si(member, 4 * lo + width * g_rand_int_range(chance, 1, 4), MPFR_RNDN);
    mpfr_div_ui(member, member, 4000, MPFR_RNDN);
}

/* By the bounds as they are printed. The oracle's own rounding is far below the slack. */
static bool
holds(const PvPreciseUnion *x, mpfr_srcptr value)
{
    MPFR_DECL_INIT(bound, 256);
    for (guint i = 0; i < x->count; i++) {
        g_autofree char *lo = pv_arithmetic_write(x->arithmetic, &x->pieces[i].left, 50, PV_DOWN);
        g_autofree char *hi = pv_arithmetic_write(x->arithmetic, &x->pieces[i].right, 50, PV_UP);
        mpfr_set_str(bound, lo, 10, MPFR_RNDD);
        mpfr_sub(bound, bound, value, MPFR_RNDD);
        const bool is_above = mpfr_cmp_d(bound, 1e-60) <= 0;
        mpfr_set_str(bound, hi, 10, MPFR_RNDU);
        mpfr_sub(bound, bound, value, MPFR_RNDU);
        if (is_above && mpfr_cmp_d(bound, -1e-60) >= 0)
            return true;
    }
    return false;
}

static void
check_enclosure(GRand *chance, PvOp op, const char *options)
{
    static const char *const operators[PV_N_OPS] = {[PV_OP_ADD] = "+",
                                                    [PV_OP_SUB] = "-",
                                                    [PV_OP_MUL] = "*",
                                                    [PV_OP_DIV] = "/",
                                                    [PV_OP_POW] = "^"};
    const PvOperation *operation = pv_operation_get(op);
    if (op < PV_OP_FIRST_FUNCTION && operators[op] == NULL && op != PV_OP_POWN)
        return;

    MPFR_DECL_INIT(x, 256);
    MPFR_DECL_INIT(y, 256);
    MPFR_DECL_INIT(value, 256);
    g_autoptr(GString) text = g_string_new(op < PV_OP_FIRST_FUNCTION ? "" : operation->name);
    append_operand(chance, g_string_append_c(text, '('), x);
    mpfr_set_si(y, g_rand_int_range(chance, -3, 5), MPFR_RNDN);
    if (op == PV_OP_POWN)
        g_string_append_printf(text, "^(%ld)", mpfr_get_si(y, MPFR_RNDN));
    else if (operation->arity == 2)
        append_operand(chance, g_string_append(text, operators[op] ? operators[op] : ","), y);
    g_string_append_printf(text, ")%s", options);

    g_autoptr(PvResult) result = calculate(text->str);
    const PvPreciseUnion *enclosure = get_last(result)->value;
    oracle_apply(op, value, x, y);

    /* At a jump, the oracle's rounding of its arguments would decide. */
    MPFR_DECL_INIT(turns, 200);
    mpfr_div(turns, x, y, MPFR_RNDN);
    if (op == PV_OP_MOD && mpfr_integer_p(turns))
        return;
    if (mpfr_nan_p(value) ? enclosure->decoration != PV_PARTIAL : !holds(enclosure, value))
        g_error("%s loses %.17g", text->str, mpfr_get_d(value, MPFR_RNDN));
}

static void
test_enclosure(void)
{
    static const char *const options[] = {
        "", "; with precision = 3 bits", "; with precision = 100 bits",
        "; with precision = 2 digits", "; with precision = 5 digits"};
    g_autoptr(GRand) chance = chance_new();
    for (guint round = 0; round < chance_rounds(40); round++)
        for (PvOp op = 0; op < PV_N_OPS; op++)
            check_enclosure(chance, op, options[round % G_N_ELEMENTS(options)]);
}

static void
test_doubtful_value(void)
{
    g_autoptr(PvResult) result = problem_solve("range 0 * (1/sin(pi)); with method = natural");
    g_autofree char *text = pv_result_to_text(result);
    g_assert_nonnull(strstr(text, "The value, if there is one, is exactly 0."));
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/calculator/textbook", test_textbook);
    g_test_add_func("/calculator/labels", test_labels);
    g_test_add_func("/calculator/answers", test_answers);
    g_test_add_func("/calculator/raising", test_raising);
    g_test_add_func("/calculator/long-sum", test_long_sum);
    g_test_add_func("/calculator/enclosure", test_enclosure);
    g_test_add_func("/calculator/doubtful-value", test_doubtful_value);
    return g_test_run();
}
