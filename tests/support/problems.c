#include "tests/support/problems.h"

#include "core/interval/box.h"
#include "core/interval/decimal.h"
#include "tests/support/chance.h"
#include "tests/support/oracle.h"

PvProblem *
problem_parse(const char *text)
{
    g_autoptr(GError) error = NULL;
    PvProblem *problem = pv_problem_parse(text, -1, NULL, &error);
    if (problem == NULL)
        g_error("%s: %s", text, error->message);
    return problem;
}

PvResult *
problem_solve(const char *text)
{
    g_autoptr(PvProblem) problem = problem_parse(text);
    return pv_job_run(problem, &(PvJobSettings){.threads = 2});
}

static double
get_volume(const PvProblem *problem, const PvInterval *box)
{
    double volume = 1;
    for (guint i = 0; i < problem->variables->len; i++) {
        const double length =
            box[i].hi - box[i].lo + pv_problem_get_variable(problem, i)->is_integer;
        g_assert_cmpfloat(box[i].lo, <=, box[i].hi);
        volume = length == 0 || volume == 0 ? 0 : volume * length;
    }
    return volume;
}

static void
assert_near(double got, double wanted)
{
    if (wanted < 1e300)
        g_assert_cmpfloat_with_epsilon(got, wanted, 1e-9 * wanted + 1e-300);
    else
        g_assert_cmpfloat(got, >, 1e299);
}

static double
check_paving(const PvProblem *problem, const PvPaving *paving)
{
    guint64 counts[PV_N_CLASSES] = {0};
    double volumes[PV_N_CLASSES] = {0};
    const PvInterval *hull = pv_paving_get_hull(paving);

    g_autoptr(PvCursor) cursor = pv_cursor_new(paving);
    while (pv_cursor_next(cursor)) {
        if (!pv_cursor_is_leaf(cursor))
            continue;
        const PvClass class = pv_cursor_get_class(cursor);
        counts[class]++;
        volumes[class] += get_volume(problem, pv_cursor_get_box(cursor));
        for (guint i = 0; class != PV_CLASS_OUTSIDE && i < problem->variables->len; i++)
            g_assert_true(hull != NULL &&
                          pv_interval_is_subset(pv_cursor_get_box(cursor)[i], hull[i]));
    }

    for (PvClass class = 0; class < PV_N_CLASSES; ++class)
        g_assert_cmpuint(counts[class], ==, pv_paving_get_count(paving, class));
    const double possible =
        volumes[PV_CLASS_INSIDE] + volumes[PV_CLASS_UNDECIDED] + volumes[PV_CLASS_CROSSED];
    assert_near(pv_paving_get_volume(paving).lo, volumes[PV_CLASS_INSIDE]);
    assert_near(pv_paving_get_volume(paving).hi, possible);
    return possible + volumes[PV_CLASS_OUTSIDE];
}

double
result_check_bookkeeping(const PvResult *result)
{
    for (guint layer = 1; layer < result->pavings->len; layer++)
        check_paving(result->problem, pv_result_get_paving(result, layer));
    return check_paving(result->problem, pv_result_get_paving(result, 0));
}

char *
result_dup_checksum(const PvResult *result)
{
    const gsize size = result->problem->variables->len * sizeof(PvInterval);
    g_autoptr(GChecksum) checksum = g_checksum_new(G_CHECKSUM_MD5);
    g_autoptr(PvCursor) cursor = pv_cursor_new(pv_result_get_paving(result, 0));
    while (pv_cursor_next(cursor)) {
        if (!pv_cursor_is_leaf(cursor))
            continue;
        const guchar class = pv_cursor_get_class(cursor);
        g_checksum_update(checksum, &class, 1);
        g_checksum_update(checksum, (const guchar *)pv_cursor_get_box(cursor), (gssize)size);
    }
    return g_strdup(g_checksum_get_string(checksum));
}

guint
result_find_classes(const PvResult *result, const double *point)
{
    guint classes = 0;
    g_autoptr(PvCursor) cursor = pv_cursor_new(pv_result_get_paving(result, 0));
    while (pv_cursor_next(cursor)) {
        bool holds = true;
        for (guint i = 0; i < result->problem->variables->len; i++)
            holds &= pv_interval_contains(pv_cursor_get_box(cursor)[i], point[i]);
        if (!holds)
            pv_cursor_skip(cursor);
        else if (pv_cursor_is_leaf(cursor))
            classes |= 1U << pv_cursor_get_class(cursor);
    }
    return classes;
}

void
result_check_volume(const PvResult *result, double wanted, double slack)
{
    const PvInterval volume = pv_paving_get_volume(pv_result_get_paving(result, 0));
    if (!pv_interval_contains(volume, wanted) || volume.hi - volume.lo > slack)
        g_test_fail_printf("%s: the volume is [%.17g, %.17g], for %.17g within %g",
                           result->problem->text, volume.lo, volume.hi, wanted, slack);
}

guint
result_check_points(const PvResult *result, GRand *chance)
{
    const PvProblem *problem = result->problem;
    const PvPaving *paving = pv_result_get_paving(result, 0);
    g_autoptr(Oracle) oracle = oracle_new(problem->graph);
    g_autoptr(PvCursor) cursor = pv_cursor_new(paving);
    guint tried = 0;

    while (pv_cursor_next(cursor)) {
        if (!pv_cursor_is_leaf(cursor) || pv_cursor_get_class(cursor) > PV_CLASS_OUTSIDE ||
            g_rand_double(chance) * (double)pv_paving_get_total(paving) > 100)
            continue;
        double point[2];
        for (guint axis = 0; axis < 2; axis++) {
            point[axis] = chance_member(chance, pv_cursor_get_box(cursor)[axis]);
            oracle_set(oracle, pv_problem_get_variable(problem, axis)->node, point[axis]);
        }
        if (!oracle_run(oracle))
            continue;
        tried++;
        if (oracle_decide(oracle, pv_problem_get_layer(problem, 0)->formula) !=
            (pv_cursor_get_class(cursor) == PV_CLASS_INSIDE))
            g_test_fail_printf("%s: (%a, %a) is not %s", problem->text, point[0], point[1],
                               pv_class_get_name(pv_cursor_get_class(cursor)));
    }
    return tried;
}

guint64
result_count(const PvResult *result, PvClass class)
{
    return pv_paving_get_count(pv_result_get_paving(result, 0), class);
}

char *
roots_dup_statuses(const PvRoots *roots)
{
    GString *letters = g_string_new(NULL);
    for (guint i = 0; i < pv_roots_get_length(roots); i++)
        g_string_append_c(letters, pv_root_status_get_name(pv_roots_get(roots, i).status)[0]);
    return g_string_free(letters, false);
}

guint
roots_count_holding(const PvRoots *roots, const double *point)
{
    guint count = 0;
    for (guint i = 0; i < pv_roots_get_length(roots); i++)
        count += pv_box_contains(pv_roots_get(roots, i).box, point, pv_roots_get_dimension(roots));
    return count;
}

PvInterval
read_fraction(const char *text)
{
    if (strchr(text, '/') == NULL)
        return pv_point(g_ascii_strtod(text, NULL));
    mpq_t value;
    mpq_init(value);
    g_assert_cmpint(mpq_set_str(value, text, 10), ==, 0);
    const PvInterval around = pv_interval_from_rational(value);
    mpq_clear(value);
    return around;
}

void
interval_check_near(PvInterval x, double wanted)
{
    const double slack = 1e-14 * MAX(1, fabs(wanted));
    g_assert_cmpfloat(x.lo, <=, wanted + slack);
    g_assert_cmpfloat(x.hi, >=, wanted - slack);
}
