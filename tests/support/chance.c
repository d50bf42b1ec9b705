#include "tests/support/chance.h"

#include <float.h>

#include "core/interval/operation.h"

static guint
read_setting(const char *name)
{
    const char *text = g_getenv(name);
    return text != NULL ? (guint)g_ascii_strtoull(text, NULL, 10) : 1;
}

GRand *
chance_new(void)
{
    return g_rand_new_with_seed(read_setting("PAVIOR_TEST_SEED"));
}

guint
chance_rounds(guint usual)
{
    return usual * read_setting("PAVIOR_TEST_SCALE");
}

static double
nudge(GRand *chance, double x)
{
    const double towards = g_rand_boolean(chance) ? DBL_MAX : -DBL_MAX;
    for (int steps = g_rand_int_range(chance, 0, 3); steps > 0; steps--)
        x = nextafter(x, towards);
    return x;
}

static double
with_exponent(GRand *chance, int least, int most)
{
    return ldexp(g_rand_double_range(chance, 0.5, 1), g_rand_int_range(chance, least, most + 1));
}

static double
choose_size(GRand *chance)
{
    static const double landmarks[] = {
        0,
        1,
        0.5,
        2,
        6,
        20,
        665,
        709.782712893384,
        710.475860073944,
        745.13321910194,
        746,
        711,
        DBL_MIN,
        DBL_TRUE_MIN,
        DBL_MAX,
        0x1p-960,
        0x1p-537,
        0x1p-200,
        0x1p+23,
        0x1p+52,
        0x1p+60,
        0x1p+450,
        0x1p+512,
        0x1p+996,
        0x1p+1000,
        0x1.3a49646a9cc3cp+46,
    };

    switch (g_rand_int_range(chance, 0, 10)) {
    case 0:
        return nudge(chance, landmarks[g_rand_int_range(chance, 0, G_N_ELEMENTS(landmarks))]);
    case 1:
        return g_rand_int_range(chance, 0, 17) / 4.0;
    case 2:
        return nudge(chance, floor(with_exponent(chance, 1, 24)) * M_PI_2);
    case 3:
        return with_exponent(chance, -1074, 1024);
    case 4:
        return with_exponent(chance, -60, 60);
    case 5:
        return 1 + (g_rand_boolean(chance) ? 1 : -1) * with_exponent(chance, -53, 0);
    case 6:
        return g_rand_double_range(chance, 0, 800);
    default:
        return with_exponent(chance, -3, 4);
    }
}

double
chance_number(GRand *chance)
{
    return g_rand_boolean(chance) ? choose_size(chance) : -choose_size(chance);
}

PvInterval
chance_interval(GRand *chance)
{
    const double a = chance_number(chance);
    double b;
    switch (g_rand_int_range(chance, 0, 12)) {
    case 0:
        return (PvInterval){a, INFINITY};
    case 1:
        return (PvInterval){-INFINITY, g_rand_int_range(chance, 0, 4) == 0 ? INFINITY : a};
    case 2:
    case 3:
    case 4:
        return pv_point(a);
    case 5:
    case 6:
        b = a * (1 - with_exponent(chance, -53, 0));
        break;
    case 7:
    case 8:
        b = a + with_exponent(chance, -8, 3);
        break;
    default:
        b = chance_number(chance);
    }
    return (PvInterval){MIN(a, b), MAX(a, b)};
}

double
chance_member(GRand *chance, PvInterval x)
{
    const double lo = MAX(x.lo, -DBL_MAX);
    const double hi = MIN(x.hi, DBL_MAX);
    const double share = g_rand_double(chance);
    const double member =
        g_rand_boolean(chance) ? chance_number(chance) : share * lo + (1 - share) * hi;
    return CLAMP(member, lo, hi);
}

#define PICK(chance, list) (list)[g_rand_int_range(chance, 0, G_N_ELEMENTS(list))]

void
chance_expression(GRand *chance, guint depth, GString *text)
{
    static const char *const leaves[] = {"x", "y", "x",    "y",   "x",    "y",
                                         "1", "2", "0.75", "0.1", "(-3)", "sqrt(2)"};
    static const char *const operators[] = {" + ", " - ", " + ", " - ", " * ",
                                            " * ", " * ", " / ", "^"};
    static const char *const exponents[] = {"2",    "2",     "3",     "4",      "0",  "(-1)",
                                            "(-2)", "(1/3)", "(2/3)", "(-3/5)", "1.5"};

    const int kind = depth == 0 ? 0 : g_rand_int_range(chance, 0, 10);
    if (kind == 0) {
        g_string_append(text, PICK(chance, leaves));
        return;
    }

    const PvOperation *function =
        pv_operation_get(g_rand_int_range(chance, PV_OP_FIRST_FUNCTION, PV_N_OPS));
    g_string_append_printf(text, "%s(", kind <= 4 ? function->name : "");
    chance_expression(chance, depth - 1, text);
    if (kind > 5 || (kind <= 4 && function->arity == 2)) {
        g_string_append(text, kind > 5 ? PICK(chance, operators) : ", ");
        chance_expression(chance, depth - 1, text);
    } else if (kind == 5) {
        g_string_append_printf(text, "^%s", PICK(chance, exponents));
    }
    g_string_append_c(text, ')');
}

void
chance_relation(GRand *chance, guint depth, GString *text)
{
    static const char *const comparisons[] = {" < ", " <= ", " > ", " >= ", " = ", " != "};
    const int kind = g_rand_int_range(chance, 0, depth < 2 ? 1 : 7);
    if (kind < 4) {
        chance_expression(chance, depth, text);
        g_string_append(text, PICK(chance, comparisons));
        chance_expression(chance, depth / 2, text);
        return;
    }

    g_string_append(text, kind == 4 ? "(not (" : "((");
    chance_relation(chance, depth - 1, text);
    if (kind > 4) {
        g_string_append(text, kind == 5 ? ") and (" : ") or (");
        chance_relation(chance, depth - 1, text);
    }
    g_string_append(text, "))");
}
