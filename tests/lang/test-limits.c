/* Deep, long and mangled texts. */
#include <string.h>

#include "core/lang/edit.h"
#include "core/lang/source.h"
#include "tests/lang/describe.h"

typedef struct {
    const char *start;
    const char *opening; /* repeated */
    const char *middle;
    const char *closing; /* repeated */
} Pattern;

static char *
repeat(Pattern pattern, guint count)
{
    GString *text = g_string_new(pattern.start);
    for (guint i = 0; i < count; i++)
        g_string_append(text, pattern.opening);
    g_string_append(text, pattern.middle);
    for (guint i = 0; i < count; i++)
        g_string_append(text, pattern.closing);
    return g_string_free(text, FALSE);
}

static void
assert_beyond_limit(const char *text, const char *words)
{
    g_autoptr(GError) error = pv_test_refuse(text, NULL);
    g_assert_error(error, PV_TEXT_ERROR, PV_TEXT_ERROR_LIMIT);
    g_assert_nonnull(strstr(error->message, words));
}

static gpointer
check_nesting(gpointer unused G_GNUC_UNUSED)
{
    static const Pattern patterns[] = {
        {"y < ", "(", "x", ")"},
        {"y < ", "-", "x", ""},
        {"y < ", "-(", "x", ")"},
        {"y < ", "x^", "x", ""},
        {"y < ", "(x)^", "x", ""},
        {"y < ", "sin(1 + 2", "x", ")"},
        {"y < ", "sin ", "x", ""},
        {"y < ", "√", "x", ""},
        {"y < ", "|", "x", "|"},
        {"y < ", "sum(k in 1..1: ", "x", ")"},
        {"let f(u) = u; y < ", "f(", "x", ")"},
        {"", "not ", "x < 1", ""},
        {"", "not (y < 1 or ", "x < 1", ")"},
        {"", "exists t in [0, 1]: ", "x < t", ""},
        {"y < x", " + [0, 1]", "", ""},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(patterns); i++) {
        g_autofree char *deep = repeat(patterns[i], 1000);
        pv_problem_unref(pv_test_parse(deep));
        g_autofree char *deeper = repeat(patterns[i], 1001);
        assert_beyond_limit(deeper, "1000");
        g_autofree char *deepest = repeat(patterns[i], 30000);
        assert_beyond_limit(deepest, "1000");
    }
    return NULL;
}

static void
test_nesting(void)
{
    g_thread_join(g_thread_new("nesting", check_nesting, NULL));
}

/* Definitions 1 to `count`, each from the one before it, which `body` calls @. */
static char *
chain_definitions(const char *parameters, const char *body, guint count)
{
    GString *text = g_string_new(NULL);
    g_string_append_printf(text, "let f0%s = x + 1\n", parameters);
    for (guint i = 1; i <= count; i++) {
        g_autoptr(GString) line = g_string_new(body);
        g_autofree char *before = g_strdup_printf("f%u", i - 1);
        g_string_replace(line, "@", before, 0);
        g_string_append_printf(text, "let f%u%s = %s\n", i, parameters, line->str);
    }
    g_string_append_printf(text, "y < f%u%s", count, parameters);
    return g_string_free(text, FALSE);
}

static void
test_definitions(void)
{
    g_autofree char *deep = chain_definitions("", "@ * @", 999);
    pv_problem_unref(pv_test_parse(deep));
    g_autofree char *deeper = chain_definitions("", "@ + 1", 1000);
    assert_beyond_limit(deeper, "levels deep");
    g_autofree char *doubling = chain_definitions("(x)", "@(x) + @(x)", 60);
    assert_beyond_limit(doubling, "2 million terms");
}

static void
test_size(void)
{
    assert_beyond_limit("y < sum(k in 1..1e12: x)", "2 million terms");
    assert_beyond_limit("y < sum(i in 1..9999, j in 1..9999: x)", "2 million terms");
    g_autofree char *blanks = g_strnfill(PV_SOURCE_MAX_BYTES + 1, ' ');
    assert_beyond_limit(blanks, "16 MB");
    g_autofree char *signs = g_strnfill(5000000, '-');
    assert_beyond_limit(signs, "4 million");
}

/* It is refused before each name is compared with all the others. */
static void
test_many_unknowns(void)
{
    g_autoptr(GString) primes = g_string_new("t in [0, 1]; 0 = 1");
    for (guint i = 0; i < 20000; i++)
        g_string_append_printf(primes, " + y%u'", i);
    assert_beyond_limit(primes->str, "200 states");
}

static void
test_long_texts(void)
{
    g_autofree char *typed = repeat((Pattern){"y < x", " + x", "", ""}, 100000);
    g_autoptr(PvProblem) sum = pv_test_parse(typed);
    g_assert_cmpuint(pv_graph_get_size(sum->graph), ==, 100002);

    g_autoptr(PvProblem) series = pv_test_parse("y < sum(k in 1..100000: sin(k x)/k^2)");
    g_assert_cmpuint(pv_graph_get_size(series->graph), >, 400000);

    /* Its early terms are far larger than its late ones. */
    g_autoptr(PvProblem) shrinking = pv_test_parse("y < sum(i in 1..9999, j in i..300: 1)");
    g_autofree char *count = pv_test_describe_formula(shrinking);
    g_assert_cmpstr(count, ==, "y < 45150");

    g_autofree char *lines = repeat((Pattern){"", "(x - 1)^2 + 2xy <= 3\n", "", ""}, 100000);
    g_autoptr(PvProblem) many = pv_test_parse(lines);
    g_assert_cmpuint(pv_problem_get_layer(many, 0)->formula->parts->len, ==, 100000);
}

static guint
pick(GRand *random, gsize count)
{
    return (guint)g_rand_int_range(random, 0, (gint32)count);
}

/* Drops, or puts in, a few stretches of other texts. */
static GString *
mangle(GRand *random)
{
    static const char *const texts[] = {
        "x, y in [-5, 2pi]; let r = 4 in [3, 5]\nlet d(u, v) = u^2 + v²\n9 <= d(x, y) <= r^2 # a",
        "integer n in {[0, 1], 3, [5, inf]}; ||x|-1| > sin^-1 2xy || !(√x ≠ e^-n) && xe^x in [0,1]",
        "exists s, t in [0, 1], integer m in [1, 2]: forall u in [0, 1]: x < (2.5 +- 1e-1) st",
        "title \"a\\\"b\"; layer “c”; sum(i in 1..3, j in 1..i: x₁^j) not in [min(1, 2, y), 7]",
        "x < 1\nwith eps = 1/8, view = ([0, 1], [0, 2]), # b\n width = 3 in, grid, scale = free",
    };
    GString *text = g_string_new(texts[pick(random, G_N_ELEMENTS(texts))]);
    for (guint changes = 1 + pick(random, 4); changes > 0; changes--) {
        const guint at = pick(random, text->len + 1);
        const char *other = texts[pick(random, G_N_ELEMENTS(texts))];
        other += pick(random, strlen(other));
        const gsize length = 1 + pick(random, pick(random, 8) == 0 ? 60 : 4);
        if (g_rand_boolean(random))
            g_string_erase(text, at, (gssize)MIN(length, text->len - at));
        else
            g_string_insert_len(text, at, other, (gssize)MIN(length, strlen(other)));
    }
    return text;
}

/* Setting an option and taking it out again leaves a sound text sound. */
static void
check_edits(const char *text, bool is_sound)
{
    g_auto(PvEdit) setting = pv_edit_set_option(text, "eps", "0.5");
    g_autofree char *with = pv_edit_apply(&setting, text);
    g_auto(PvEdit) removal = pv_edit_set_option(with, "eps", NULL);
    g_autofree char *without = pv_edit_apply(&removal, with);
    if (!is_sound)
        return;
    g_autoptr(PvProblem) set = pv_test_parse(with);
    g_assert_cmpfloat(set->options.eps, ==, 0.5);
    g_autoptr(PvProblem) unset = pv_test_parse(without);
    g_assert_cmpfloat(unset->options.eps, ==, 0);
}

static void
test_mangled(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1788);
    const guint rounds = g_test_thorough() ? 1000000 : 20000;
    guint accepted = 0;
    for (guint i = 0; i < rounds; i++) {
        g_autoptr(GString) text = mangle(random);
        g_autoptr(GError) error = NULL;
        g_autoptr(PvProblem) problem = pv_problem_parse(text->str, -1, NULL, &error);
        g_assert_true((problem == NULL) != (error == NULL));
        accepted += problem != NULL;
        if (error != NULL) {
            const PvSpan span = pv_text_error_get_place(error).span;
            g_assert_true(span.start <= span.end && span.end <= text->len);
            g_assert_true(g_utf8_validate(error->message, -1, NULL));
        }
        if (g_utf8_validate(text->str, -1, NULL))
            check_edits(text->str, problem != NULL);
    }
    g_assert_cmpuint(accepted, >, rounds / 50);
}

static void
test_domain_and_layers(void)
{
    g_autofree char *layers = repeat((Pattern){"x < 1", "; layer \"a\"; x < 2", "", ""}, 100);
    assert_beyond_limit(layers, "100 layers");
    assert_beyond_limit("a, b, c, d, f, g, h, i, j in {0, 1, [2, 3]}; a < b", "10000 boxes");

    g_autoptr(GString) text = g_string_new("0 < x0");
    for (guint i = 1; i <= 100000; i++)
        g_string_append_printf(text, "+x%u", i);
    assert_beyond_limit(text->str, "100000 variables");
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/lang/limits/nesting", test_nesting);
    g_test_add_func("/lang/limits/definitions", test_definitions);
    g_test_add_func("/lang/limits/size", test_size);
    g_test_add_func("/lang/limits/domain-and-layers", test_domain_and_layers);
    g_test_add_func("/lang/limits/long-texts", test_long_texts);
    g_test_add_func("/lang/limits/many-unknowns", test_many_unknowns);
    g_test_add_func("/lang/limits/mangled", test_mangled);
    return g_test_run();
}
