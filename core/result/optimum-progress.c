/* How the two bounds on the optimum close: by step where there are steps, and else by boxes. */
#include <glib/gi18n.h>

#include "core/interval/decimal.h"
#include "core/result/optimum-words.h"

#define LEAST_DIGITS 4
#define MOST_DIGITS 9 /* beyond them, the gap tells more */

/* Without steps a row leads nowhere, and about so many tell the story. */
#define FEW_ROWS 10

/* PvMilestone, which here counts steps if the result has them: whenever a bound moved. */
static GArray *
dup_milestones(const PvResult *result)
{
    if (result->steps == NULL)
        return g_array_copy(result->optimum->history);

    GArray *milestones = g_array_new(false, false, sizeof(PvMilestone));
    PvInterval last = PV_ENTIRE;
    for (guint number = 1; number <= pv_steps_get_count(result->steps); number++) {
        const PvInterval value =
            pv_interval_intersect(pv_steps_get(result->steps, number)->optimum, last);
        if (!pv_interval_equal(value, last))
            g_array_append_val(milestones, ((PvMilestone){number, value}));
        last = value;
    }
    return milestones;
}

static char *
dup_bound(PvInterval value, PvDirection direction)
{
    const guint digits = pv_interval_is_bounded(value) ? CLAMP(pv_interval_telling_digits(value, 1),
                                                               LEAST_DIGITS, MOST_DIGITS)
                                                       : LEAST_DIGITS;
    return g_strdup(
        pv_decimal_round(direction == PV_UP ? value.hi : value.lo, digits, direction).text);
}

static PvTableRow *
add_row(PvTable *table, char *name, PvInterval value)
{
    return pv_table_add_row(
        table, (char *[]){name, dup_bound(value, PV_DOWN), dup_bound(value, PV_UP),
                          g_strdup(pv_decimal_round(pv_interval_length(value).hi, 2, PV_UP).text)});
}

PvTable *
pv_optimum_dup_table(const PvResult *result, guint step)
{
    const bool has_steps = result->steps != NULL;
    if (pv_interval_is_empty(result->optimum->value))
        return NULL;

    g_autoptr(GArray) milestones = dup_milestones(result);
    const char *title =
        result->problem->is_maximum ? _("Bounds on the maximum") : _("Bounds on the minimum");
    PvTable *table = pv_table_new(title, (const char *[]){has_steps ? _("step") : _("boxes"),
                                                          C_("bound", "lower"),
                                                          C_("bound", "upper"), _("gap"), NULL});
    const guint stride = has_steps ? 1 : milestones->len / FEW_ROWS + 1;
    for (guint i = (milestones->len + stride - 1) % stride; i < milestones->len; i += stride) {
        const PvMilestone *own = &g_array_index(milestones, PvMilestone, i);
        PvTableRow *row =
            add_row(table, g_strdup_printf("%" G_GUINT64_FORMAT, own->boxes), own->value);
        row->step = has_steps ? (guint)own->boxes : 0;
        row->is_marked =
            has_steps && own->boxes <= step && (i + 1 == milestones->len || own[1].boxes > step);
    }
    if (has_steps)
        add_row(table, g_strdup(C_("after the last step", "end")), result->optimum->value)
            ->is_marked = step == 0;
    return table;
}

PvTrend *
pv_optimum_dup_trend(const PvResult *result, guint step)
{
    const bool has_steps = result->steps != NULL;
    if (pv_interval_is_empty(result->optimum->value))
        return NULL;

    g_autoptr(GArray) milestones = dup_milestones(result);
    if (!has_steps)
        g_array_append_val(milestones,
                           ((PvMilestone){result->stats.boxes, result->optimum->value}));
    else if (milestones->len > 0)
        g_array_append_val(
            milestones,
            ((PvMilestone){pv_steps_get_count(result->steps),
                           g_array_index(milestones, PvMilestone, milestones->len - 1).value}));

    PvTrend *trend = pv_trend_new((PvTrend){
        .x_label = has_steps ? _("step") : _("boxes tested"),
        .y_label = result->problem->is_maximum ? _("maximum") : _("minimum"),
        .is_x_logarithmic = !has_steps,
        .is_staircase = true,
        .has_mark = has_steps && step > 0,
        .mark = step,
    });
    for (guint is_lower = 0; is_lower < 2; is_lower++) {
        pv_trend_add_line(trend, is_lower ? _("lower bound") : _("upper bound"));
        for (guint i = 0; i < milestones->len; i++) {
            const PvMilestone own = g_array_index(milestones, PvMilestone, i);
            pv_trend_add_point(trend, (double)own.boxes, is_lower ? own.value.lo : own.value.hi);
        }
    }
    return trend;
}
