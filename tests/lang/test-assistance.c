/* What the editor learns of a text: readings, explanations and completions. */
#include <string.h>

#include "core/lang/completion.h"
#include "core/lang/lookup.h"
#include "core/lang/reading.h"
#include "tests/lang/describe.h"

typedef char *(*Question)(PvOutline *outline, const char *text, guint cursor);

/* An @ in a row's text marks the cursor, which otherwise is at the end. */
static void
check_rows(const PvTestRow *rows, gsize count, Question ask)
{
    for (gsize i = 0; i < count; i++) {
        const guint cursor = (guint)strcspn(rows[i].text, "@");
        g_autoptr(GString) text = g_string_new(rows[i].text);
        g_string_replace(text, "@", "", 1);
        g_autoptr(PvOutline) outline = pv_outline_new_take(g_strdup(text->str));
        g_autofree char *answer = ask(outline, text->str, cursor);
        if (!g_str_equal(answer, rows[i].expected)) {
            g_test_message("%s  gives  %s", rows[i].text, answer);
            g_test_fail();
        }
    }
}

static char *
ask_reading(PvOutline *outline, G_GNUC_UNUSED const char *text, guint cursor)
{
    static const char *const outcomes[] = {"nothing", "mistake", "too long"};
    g_autoptr(PvReading) reading = pv_reading_new(outline, cursor);
    return reading->outcome == PV_READING_DONE ? pv_reading_dup_flat(reading)
                                               : g_strdup(outcomes[reading->outcome]);
}

static const PvTestRow relations[] = {
    {"y<1/2x", "y < (1/2)·x"},
    {"y<x/2/3*4", "y < ((x/2)/3)·4"},
    {"y<1/(2x)", "y < 1/(2·x)"},
    {"y>=-x^2", "y ≥ −(x^(2))"},
    {"y!=(-x)²", "y ≠ (−x)^(2)"},
    {"y=sin 2x cos y", "y = sin(2·x)·cos(y)"},
    {"y=sin^2 x + sin^-1 x + LOG x", "y = (sin(x))^(2) + asin(x) + ln(x)"},
    {"x<2^3^2", "x < 2^((3^(2)))"},
    {"x<(2^3)^2", "x < (2^(3))^(2)"},
    {"x<y^y^y^-y", "x < y^((y^((y^(−y)))))"},
    {"x<2^-x^2 y", "x < 2^(−(x^(2)))·y"},
    {"x<1e-3^2", "x < (1e-3)^(2)"},
    {"xy - (x - y) - -2pi x < x*-y", "x·y − (x − y) − (−2·π·x) < x·(−y)"},
    {"|2|x|-1| < √x y", "abs(2·|x| − 1) < sqrt(x)·y"},
    {"x + 2 +- 0.1 in {[0, inf], -1}", "x + (2 ± 0.1) ∈ {[0, ∞], −1}"},
    {"y<sum(k in 1..2+1: k x^k)", "y < sum(k ∈ 1..(2 + 1): k·x^(k))"},
    {"x<1 or x>2 && not y<0", "x < 1 or (x > 2 and (not (y < 0)))"},
    {"x<1 and exists t in [0,1]: x<t or y<t", "x < 1 and (exists t ∈ [0, 1]: (x < t or y < t))"},
    {"forall s,t in [0,1], integer n in [1,2]: x<s t n",
     "forall s, t ∈ [0, 1]: (forall integer n ∈ [1, 2]: (x < s·t·n))"},
};

static void
test_relations(void)
{
    check_rows(relations, G_N_ELEMENTS(relations), ask_reading);
}

/* A reading is a text of the language, and must mean what was typed. */
static void
test_readings_are_true(void)
{
    for (gsize i = 0; i < G_N_ELEMENTS(relations); i++) {
        g_autoptr(PvProblem) typed = pv_test_parse(relations[i].text);
        g_autoptr(PvProblem) shown = pv_test_parse(relations[i].expected);
        g_autofree char *meant = pv_test_describe_formula(typed);
        g_autofree char *read = pv_test_describe_formula(shown);
        g_assert_cmpstr(read, ==, meant);
    }
}

static void
test_statements(void)
{
    static const PvTestRow rows[] = {
        {"", "nothing"},
        {"x<1\n# a @comment\ny<1", "nothing"},
        {"x<1\r\n@  y<2 # a", "y < 2"},
        {"x<1; y@<2; z<3", "y < 2"},
        {"x<1 +\n@ 2y", "x < 1 + 2·y"},
        {"x<1 +", "mistake"},
        {"x<$", "mistake"},
        {"sni(x)<1\nrx@<f(2)\nlet r = 1; let f(u) = u", "r·x < f(2)"},
        {"let f(u,v)=u v^2", "let f(u, v) = u·v^(2)"},
        {"let r=1/2pi in [0,2]", "let r = (1/2)·π ∈ [0, 2]"},
        {"x,y in [0,2pi], z in [0,1]", "x, y ∈ [0, 2·π], z ∈ [0, 1]"},
        {"Solve 2x=1,y=x", "solve 2·x = 1, y = x"},
        {"solve", "solve"},
        {"Maximise 1/2x", "maximize (1/2)·x"},
        {"range(x y,-x)", "range (x·y, −x)"},
        {"range 1+2<=3", "range 1 + 2 ≤ 3"},
        {"with overlay=(slope, horner),tol=1e-3", "with overlay = (slope, horner), tol = 1e-3"},
        {"with start=(1,2pi),step=3", "with start = (1, 2·π), step = 3"},
        {"with start=(x=1)", "with start = (x = 1)"},
        {"integer n,m", "integer n, m"},
        {"title \"<b> & \\\"\"", "title \"<b> & \\\"\""},
        {"with eps=2^-3,grid,width=2in,method=3b",
         "with eps = 2^(−3), grid = on, width = 2 in, method = 3b"},
        {"with view=([0,1],[2,3]),compare=(1,hc4),slice=(z=1,w=2)",
         "with view = ([0, 1], [2, 3]), compare = (hc4, 1), slice = (z = 1, w = 2)"},
    };
    check_rows(rows, G_N_ELEMENTS(rows), ask_reading);
}

static void
test_long_text(void)
{
    GString *text = g_string_new("y < x");
    for (guint i = 0; i < PV_MAX_PASSAGE_BYTES; i++)
        g_string_append_printf(text, " + x%u", i);
    for (guint i = 0; i < 2 * PV_MAX_PROPOSALS; i++)
        g_string_append_printf(text, "\nlet w%u = 1", i);
    g_string_append(text, "\ny < 2x7");
    const guint length = (guint)text->len;
    g_autoptr(PvOutline) outline = pv_outline_new_take(g_string_free(text, FALSE));
    g_autofree char *first = ask_reading(outline, NULL, 0);
    g_assert_cmpstr(first, ==, "too long");
    g_assert_null(pv_look_up(outline, 0));

    g_autoptr(PvReading) last = pv_reading_new(outline, length);
    g_assert_cmpstr(last->text->str + last->cursor, ==, "x7");
    g_autoptr(PvCompletion) completion = pv_completion_new(outline, "w", length);
    g_assert_cmpuint(completion->entries->len, ==, PV_MAX_PROPOSALS);
}

static char *
ask_meaning(PvOutline *outline, G_GNUC_UNUSED const char *text, guint cursor)
{
    g_autoptr(PvEntry) entry = pv_look_up(outline, cursor);
    return entry != NULL ? g_strconcat(entry->usage, ": ", entry->description, NULL) : g_strdup("");
}

static void
test_meanings(void)
{
    static const PvTestRow rows[] = {
        {"y < 2S@in x +", "sin(x): The sine of x radians."},
        {"y < @arctan2(y, x)", "arctan2(y, x): The angle of the point (x, y), in (−π, π]."},
        {"y < @min(x, 1)", "min(x, y, …): The least of its arguments."},
        {"y < sin@ x", ""},
        {"y < 1 # @sin", ""},
        {"title \"@sin\"", ""},
        {"@∃t in [0, 1]: x < t", "exists t in [0, 1]: R: Holds where R holds for some value of t."},
        {"y < @rx\nlet r = 4 in [3, 5]", "r: Stands for 4, with a slider over [3, 5] (line 2)."},
        {"let d(u, v) = u^2 + v^2\n@d(x, y) < 1", "d(u, v): Stands for u^2 + v^2 (line 1)."},
        {"let r = 1; let f(r) = @r", "r: Known only in its function, sum or quantifier."},
        {"let k = 1; x < sum(k in 1..2: k) + @k", "k: Stands for 1 (line 1)."},
        {"@y < 1\nx, y in [0, 2]", "y: A variable in [0, 2] (line 2)."},
        {"x@y < 1", "y: A variable with no declared domain."},
        {"y' = x@y", "y: An unknown function of the time; y(0) is its value at 0."},
        {"with eps = 1, @grid", "grid: Draws a line across the picture at each tick."},
        {"with compare = (mean-@value, 1)",
         "compare = mean-value: Encloses by the derivatives: sharp on small boxes."},
        {"with palette = @gray", "palette = gray: Shades of grey, for print."},
        {"with width = 2 @in", "in: Inches."},
        {"let h = 1; with eps = @h", "h: Stands for 1 (line 1)."},
        {"with overlay = (natural, @centred)",
         "overlay = centred: Rewrites the expression about the midpoint."},
        {"@solve x = 1", "solve x^2 = 2: Finds and proves every root of the equations."},
        {"with method = @newton", "method = newton: Finds roots by the interval Newton method."},
        {"with grid@,", ""},
    };
    check_rows(rows, G_N_ELEMENTS(rows), ask_meaning);
}

/* Those that are shown only on request are in brackets. */
static char *
ask_completion(PvOutline *outline, const char *text, guint cursor)
{
    g_autofree char *before = g_strndup(text, cursor);
    g_autoptr(PvCompletion) completion = pv_completion_new(outline, before, cursor);
    GString *answer = g_string_new(NULL);
    for (guint i = 0; completion != NULL && i < completion->entries->len; i++) {
        const PvEntry *entry = g_ptr_array_index(completion->entries, i);
        g_string_append_printf(answer, completion->is_welcome ? "%s%s" : "%s(%s)", i > 0 ? " " : "",
                               entry->name);
    }
    return g_string_free(answer, FALSE);
}

static void
test_completions(void)
{
    static const PvTestRow rows[] = {
        {"y < 2Sq", "sqrt sqr"},
        {"y < h", "(hypot)"},
        {"y < sin", "(sin) (sinh)"},
        {"y < 1 # sq", ""},
        {"title \"sq", ""},
        {"let sq", ""},
        {"y < 1\nwi", "with"},
        {"y < wi", ""},
        {"y < ra@ + rate\nlet radius = 1", "rate radius"},
        {"y < spe@\nspeed in [0, 1]", "speed"},
        {"y < xy@\nxyz < 1", ""},
        {"let f(base) = ba", "base"},
        {"let f(base) = 1; y < ba", ""},
        {"with c", "compare cutaway color"},
        {"with view = ([0, 1], [0, 1]),\n  sh", "show"},
        {"with method = ", "auto natural mean-value hc4 3b"},
        {"solve x = 1\nwith method = ", "auto bisection newton union-newton krawczyk gauss-seidel"},
        {"with method = n@\nsolve x = 1", "newton"},
        {"sol", "solve"},
        {"integr", "integrate integral"},
        {"y' = y\nwith method = ", "auto taylor picard"},
        {"integrate x\nwith method = ", "auto taylor riemann simpson"},
        {"range x\nwith overlay = (natural, s", "successive slope"},
        {"range x\nwith p", "precision pieces palette"},
        {"with precision = 64 ", "bits digits"},
        {"with method=mean-v", "mean-value"},
        {"with method = hc4", "(hc4)"},
        {"with method = hc4 ", ""},
        {"with compare = (0.1, 3", "3b"},
        {"with grid = ", "on off"},
        {"with width = 12", "cm mm in pt px"},
        {"with xlabel = ", ""},
        {"x < y + z; let a = 1; with axes = (x, ", "x y z"},
        {"let half = 1; with slice = (z = ha", "half"},
        {"with grid\ngr", ""},
    };
    check_rows(rows, G_N_ELEMENTS(rows), ask_completion);
}

/* While a text is typed, it is each of its beginnings in turn. */
static void
test_any_beginning(void)
{
    const char *whole = "# é\nlet f(u, v) = |u|² +- 1; integer n, m in {1, [2, 3]}\r\n"
                        "exists t in [0, 1]: xy < sum(k in 1..2: f(k, t)) || y not in [0, π]\n"
                        "with compare = (3b, 1), slice = (n = 1), color = \"#000000\",, ) = ,";
    for (const char *end = whole; *end != '\0'; end = g_utf8_next_char(end)) {
        g_autofree char *text = g_strndup(whole, end - whole);
        g_autoptr(PvOutline) outline = pv_outline_new_take(g_strdup(text));
        g_autofree char *proposals = ask_completion(outline, text, (guint)(end - whole));
        g_assert_true(g_utf8_validate(proposals, -1, NULL));
        for (guint cursor = 0; cursor <= end - whole; cursor++) {
            g_autofree char *reading = ask_reading(outline, text, cursor);
            g_autofree char *meaning = ask_meaning(outline, text, cursor);
            g_assert_true(g_utf8_validate(reading, -1, NULL) && g_utf8_validate(meaning, -1, NULL));
        }
    }
}

static void
test_glossary(void)
{
    g_autoptr(GPtrArray) entries = pv_glossary_dup_entries();
    for (guint i = 0; i < entries->len; i++) {
        const PvEntry *entry = g_ptr_array_index(entries, i);
        g_autoptr(PvOutline) outline = pv_outline_new_take(g_strdup(entry->name));
        g_autoptr(PvEntry) found = pv_look_up(outline, 0);
        g_assert_cmpstr(found->description, ==, entry->description);
        g_assert_true(g_str_has_suffix(entry->description, "."));
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/lang/assistance/relations", test_relations);
    g_test_add_func("/lang/assistance/readings-are-true", test_readings_are_true);
    g_test_add_func("/lang/assistance/statements", test_statements);
    g_test_add_func("/lang/assistance/long-text", test_long_text);
    g_test_add_func("/lang/assistance/meanings", test_meanings);
    g_test_add_func("/lang/assistance/completions", test_completions);
    g_test_add_func("/lang/assistance/any-beginning", test_any_beginning);
    g_test_add_func("/lang/assistance/glossary", test_glossary);
    return g_test_run();
}
