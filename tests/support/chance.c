#include "tests/support/chance.h"

#include <float.h>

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
