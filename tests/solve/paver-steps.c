/* The paver's steps are what it did: replayed, they give its paving. */
#include <pthread.h>

#include "core/interval/rounding.h"
#include "core/result/iterates.h"
#include "core/result/narration.h"
#include "core/solve/paver.h"
#include "tests/support/problems.h"

#define RING "x, y in [-5, 5]; 9 <= x^2 + y^2 <= 16"

static const char *const texts[] = {
    "x, y in [-5, 5]; 9 <= x^2 + y^2 <= 16; with eps = 0.7",
    "x, y in [-2, 2]; x^2 + x y + y^2 = 1; with eps = 0.2",
    "x in [0.1, 4.3]; sqrt(x - 1) < 1 or not x < 3; with eps = 0.01",
    "x, y in [0.1, 0.7]; x + y < 1; with eps = 0.1",
    "x in {[-5, -3], [-1, 1], [4, 5]}; y in {[0, 1], [2, 3]}; x y > 2; with eps = 0.5",
    "integer n, k in [-9, 20]; n^2 + k < 40",
    "x in [-inf, inf]; x^2 > 2; with eps = 0.5",
    "x, y in [-3, 3]; y = tan(x); with eps = 0.5",
    "x, y, z in [-1, 1]; x^2 + y^2 + z^2 < 1; with eps = 0.6",
    "x, y in [-2, 2]; x < y^2; layer \"b\"; exists t in [0, 1]: x t > y; with eps = 0.6",
    "x in [1, 1]; y in [0, 2]; x < y; with eps = 0.1",
    "x, y in [-2, 2]; solve x^2 + y^2 = 1; with eps = 0.3",
};

static PvResult *
solve(const char *text, const char *method, bool has_steps)
{
    g_autofree char *whole =
        g_strdup_printf("%s; with method = %s%s", text, method, has_steps ? ", steps" : "");
    return problem_solve(whole);
}

/* An integer side counts its members, and others are measured so that infinite ones count too. */
static double
measure(const PvProblem *problem, const PvInterval *box)
{
    double volume = 1;
    for (guint axis = 0; axis < problem->variables->len; axis++) {
        const PvVariable *variable = pv_problem_get_variable(problem, axis);
        if (variable->is_integer)
            volume *= box[axis].hi - box[axis].lo + 1;
        else if (pv_interval_width(pv_variable_get_hull(variable)) > 0)
            volume *= atan(box[axis].hi) - atan(box[axis].lo);
    }
    return volume;
}

static bool
are_apart(const PvInterval *a, const PvInterval *b, guint dimension)
{
    for (guint axis = 0; axis < dimension; axis++)
        if (!pv_interval_equal(a[axis], b[axis]) &&
            (a[axis].hi <= b[axis].lo || b[axis].hi <= a[axis].lo))
            return true;
    return false;
}

/* Each step takes a waiting box and tiles it, so the living parts always tile the domain. */
static void
check_tiling(const PvResult *result)
{
    const guint dimension = result->problem->variables->len;
    for (guint number = 1; number <= pv_steps_get_count(result->steps); number++) {
        const PvStep *step = pv_steps_get(result->steps, number);
        g_assert_cmpint(step->parent == 0, ==, step->action == PV_ACTION_START);
        double volume = 0;
        for (guint i = 0; i < step->part_count; i++) {
            const PvStepPart *part = &step->parts[i];
            for (guint axis = 0; axis < dimension; axis++)
                g_assert_true(pv_interval_is_subset(part->box[axis], step->box[axis]));
            for (guint j = 0; j < i; j++)
                g_assert_true(are_apart(part->box, step->parts[j].box, dimension));
            g_assert_true(part->fate == PV_FATE_WAITING ||
                          pv_steps_find_taker(result->steps, number, i) == 0);
            volume += measure(result->problem, part->box);
        }
        g_assert_cmpfloat_with_epsilon(volume, measure(result->problem, step->box), 1e-12);
    }
}

static void
add_leaf(GPtrArray *leaves, guint layer, const char *class, const PvInterval *box, guint dimension)
{
    GString *leaf = g_string_new(NULL);
    g_string_printf(leaf, "%u %s", layer, class);
    for (guint axis = 0; axis < dimension; axis++)
        g_string_append_printf(leaf, " %a %a", box[axis].lo + 0.0, box[axis].hi + 0.0);
    g_ptr_array_add(leaves, g_string_free(leaf, false));
}

static int
compare_leaves(gconstpointer a, gconstpointer b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

static char *
join_leaves(GPtrArray *leaves)
{
    g_ptr_array_sort(leaves, compare_leaves);
    g_ptr_array_add(leaves, NULL);
    return g_strjoinv("\n", (char **)leaves->pdata);
}

static char *
dup_leaves(const PvResult *result)
{
    g_autoptr(GPtrArray) leaves = g_ptr_array_new_with_free_func(g_free);
    for (guint layer = 0; layer < result->pavings->len; layer++) {
        g_autoptr(PvCursor) cursor = pv_cursor_new(pv_result_get_paving(result, layer));
        while (pv_cursor_next(cursor))
            if (pv_cursor_is_leaf(cursor))
                add_leaf(leaves, layer, pv_class_get_name(pv_cursor_get_class(cursor)),
                         pv_cursor_get_box(cursor), result->problem->variables->len);
    }
    return join_leaves(leaves);
}

/* A box that waits is undecided in a paving. */
static void
check_leaves(const PvResult *result)
{
    g_autoptr(GPtrArray) living = g_ptr_array_new_with_free_func(g_free);
    for (guint number = 1; number <= pv_steps_get_count(result->steps); number++) {
        const PvStep *step = pv_steps_get(result->steps, number);
        for (guint i = 0; i < step->part_count; i++) {
            const bool waits = step->parts[i].fate == PV_FATE_WAITING;
            if (pv_steps_find_taker(result->steps, number, i) > 0)
                continue;
            g_assert_false(waits && result->outcome == PV_OUTCOME_COMPLETE);
            add_leaf(living, step->layer,
                     waits ? "undecided" : pv_fate_get_name(step->parts[i].fate),
                     step->parts[i].box, result->problem->variables->len);
        }
    }
    g_autofree char *replayed = join_leaves(living);
    g_autofree char *paved = dup_leaves(result);
    g_assert_cmpstr(replayed, ==, paved);
}

static void
check_sentences(const PvResult *result, guint stride)
{
    for (guint number = 1; number <= pv_steps_get_count(result->steps); number += stride) {
        g_autofree char *sentence = pv_result_dup_step_sentence(result, number);
        g_assert_true(g_str_has_suffix(sentence, "."));
        g_assert_cmpint(g_utf8_strlen(sentence, -1), <, 320);
    }
}

static void
test_replay(gconstpointer method)
{
    /* Only `auto` paves for `solve`. */
    const gsize count = G_N_ELEMENTS(texts) - (g_str_equal(method, "auto") ? 0 : 1);
    for (gsize i = 0; i < count; i++) {
        g_test_message("%s", texts[i]);
        g_autoptr(PvResult) plain = solve(texts[i], method, false);
        g_autoptr(PvResult) result = solve(texts[i], method, true);
        g_assert_null(plain->steps);
        g_assert_false(pv_steps_is_cut_short(result->steps));
        g_autofree char *wanted = dup_leaves(plain);
        g_autofree char *found = dup_leaves(result);
        g_assert_cmpstr(found, ==, wanted);
        g_assert_cmpuint(result->stats.evaluations, ==, plain->stats.evaluations);
        check_tiling(result);
        check_leaves(result);
        check_sentences(result, 7);
    }
}

static void
test_coarse_to_fine(void)
{
    g_autoptr(PvResult) result = solve(RING "; with eps = 0.1", "natural", true);
    double last = INFINITY;
    for (guint number = 1; number <= pv_steps_get_count(result->steps); number++) {
        const PvStep *step = pv_steps_get(result->steps, number);
        if (step->action != PV_ACTION_SPLIT)
            continue;
        const double area = pv_interval_width(step->box[0]) * pv_interval_width(step->box[1]);
        g_assert_cmpfloat(area, <=, last);
        g_assert_cmpuint(pv_steps_find_taker(result->steps, number, 0), ==, number + 1);
        last = area;
    }
    g_assert_cmpfloat(last, <, 0.02);
    check_leaves(result);
}

/* What decided a test is an enclosure on that very box, in whichever lane and form. */
static void
test_grounds(void)
{
    g_autoptr(PvResult) result =
        solve("x, y in [-2, 2]; x^2 - x y + y^2 - x < 1; with eps = 0.02", "auto", true);
    guint counts[PV_FORM_BRANCHES + 1] = {0};
    for (guint number = 1; number <= pv_steps_get_count(result->steps); number++) {
        const PvStep *step = pv_steps_get(result->steps, number);
        if (step->action != PV_ACTION_TEST)
            continue;
        const PvEvidence *evidence = &step->grounds->first[0];
        const double bound = evidence->form == PV_FORM_NATURAL ? 1 : 0;
        for (guint corner = 0; corner < 4; corner++) {
            const double x = corner & 1 ? step->box[0].lo : step->box[0].hi;
            const double y = corner & 2 ? step->box[1].lo : step->box[1].hi;
            g_assert_true(
                pv_interval_contains(evidence->left, x * x - x * y + y * y - x - 1 + bound));
        }
        g_assert_cmpint(evidence->left.hi < bound, ==, step->cause == PV_CAUSE_HOLDS);
        g_assert_cmpint(evidence->left.lo >= bound, ==, step->cause == PV_CAUSE_FAILS);
        counts[evidence->form]++;
    }
    g_assert_cmpuint(counts[PV_FORM_NATURAL], >, 100);
    g_assert_cmpuint(counts[PV_FORM_MEAN_VALUE], >, 100);
    g_assert_cmpuint(counts[PV_FORM_NONE] + counts[PV_FORM_BRANCHES], ==, 0);
}

static void
test_full_record(void)
{
    g_autoptr(PvResult) plain = solve(RING "; with eps = 0.01", "auto", false);
    g_autoptr(PvResult) result = solve(RING "; with eps = 0.01", "auto", true);
    g_assert_cmpuint(pv_steps_get_count(result->steps), ==, PV_MOST_STEPS);
    g_assert_true(pv_steps_is_cut_short(result->steps));
    g_assert_cmpuint(result->stats.threads, ==, 2);
    g_autofree char *wanted = result_dup_checksum(plain);
    g_autofree char *found = result_dup_checksum(result);
    g_assert_cmpstr(found, ==, wanted);
    check_tiling(result);
}

static void
test_bytes(void)
{
    enum {
        DIMENSION = 4096
    };
    g_autoptr(PvSteps) steps = pv_steps_new(DIMENSION);
    g_autofree PvInterval *box = g_new0(PvInterval, DIMENSION);
    while (pv_steps_is_open(steps))
        pv_steps_add(steps, &(PvStep){.action = PV_ACTION_TEST, .box = box});
    const gsize size = DIMENSION * sizeof *box;
    g_assert_cmpuint(pv_steps_get_count(steps) * size, <=, PV_MOST_STEP_BYTES + size);
    g_assert_cmpuint(pv_steps_get_count(steps) * size, >, PV_MOST_STEP_BYTES / 2);
    g_assert_true(pv_steps_is_cut_short(steps));
}

static void
test_compare(void)
{
    g_autoptr(PvResult) result = solve(RING "; with eps = 1, compare = hc4", "natural", true);
    g_assert_null(result->rival->steps);
    check_leaves(result);
}

static gpointer
read_snapshot(gpointer snapshot)
{
    check_tiling(snapshot);
    check_leaves(snapshot);
    check_sentences(snapshot, 50);
    g_ptr_array_unref(pv_result_dup_iterates(snapshot, 1, true));
    pv_result_unref(snapshot);
    pv_rounding_leave_thread();
    return NULL;
}

/* Each level's snapshot is read on another thread while the paver takes its waiting boxes. */
static void
test_snapshots(void)
{
    g_autoptr(PvProblem) problem = problem_parse(RING);
    const PvAxis axis = {{-5, 5}, {-5, 5}, .fine = 0.2, .coarse = 0.2};
    const PvPaverSettings settings = {(PvAxis[]){axis, axis}, PV_METHOD_HC4, false, 2, PV_ISA_AUTO};
    PvBudget budget = {.limit = problem->options.memory};
    g_autoptr(PvPaver) paver = pv_paver_new(problem, &settings, &budget);
    pv_paver_record_steps(paver);

    guint levels = 0;
    for (bool goes_on = pv_paver_step(paver); goes_on; levels++) {
        pthread_t reader;
        g_assert_cmpint(pthread_create(&reader, NULL, read_snapshot, pv_paver_dup_result(paver)),
                        ==, 0);
        goes_on = pv_paver_step(paver);
        pthread_join(reader, NULL);
    }
    g_assert_cmpuint(levels, >, 8);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    static const char *const methods[] = {"auto", "natural", "mean-value", "hc4", "3b"};
    for (gsize i = 0; i < G_N_ELEMENTS(methods); i++) {
        g_autofree char *path = g_strconcat("/paver-steps/replay/", methods[i], NULL);
        g_test_add_data_func(path, methods[i], test_replay);
    }
    g_test_add_func("/paver-steps/coarse-to-fine", test_coarse_to_fine);
    g_test_add_func("/paver-steps/grounds", test_grounds);
    g_test_add_func("/paver-steps/full-record", test_full_record);
    g_test_add_func("/paver-steps/bytes", test_bytes);
    g_test_add_func("/paver-steps/compare", test_compare);
    g_test_add_func("/paver-steps/snapshots", test_snapshots);
    return g_test_run();
}
