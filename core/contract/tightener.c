#include "core/contract/tightener.h"

#include "core/expr/series.h"

#define ORDER 8

/* A series costs as much as some hundred boxes. It is worth that where the slopes and the range let
 * f vary by this many times its value in the middle. */
#define SUSPICIOUS 1024

/* As a share of the box: no fraction with a small denominator is near it. */
#define PROBE 0.381966

/* A larger expression is not given the memory for its series. */
#define MOST_INSTRUCTIONS 4096

struct PvTightener {
    const PvEquations *equations;
    PvLinearizer *linearizer;
    const atomic_bool *stop;
    PvSeriesPlan *plan; /* both NULL until they are needed */
    PvSeries *series;
    PvLinearForm form;
    PvInterval slope;
};

PvTightener *
pv_tightener_new(const PvEquations *equations, PvLinearizer *linearizer, const atomic_bool *stop)
{
    PvTightener *tightener = g_new(PvTightener, 1);
    *tightener = (PvTightener){.equations = equations, .linearizer = linearizer, .stop = stop};
    return tightener;
}

void
pv_tightener_free(PvTightener *tightener)
{
    if (tightener == NULL)
        return;
    pv_series_free(tightener->series);
    g_clear_pointer(&tightener->plan, pv_series_plan_free);
    g_free(tightener);
}

static bool
dwarfs(double variation, PvInterval value)
{
    const bool is_hidden = pv_interval_contains(value, 0);
    return variation > (is_hidden ? 2 : SUSPICIOUS) * pv_interval_abs(value).hi;
}

/* The middle of a box with many roots is often one of them, so a second point must agree. */
static bool
is_suspicious(PvTightener *tightener, const PvInterval *box, const PvLinearForm *form)
{
    if (form->rows != 1 || form->columns != 1 || !form->is_sound ||
        !pv_interval_contains(form->slopes[0], 0))
        return false;
    const double width = pv_interval_width(form->box[0]);
    const double variation =
        MIN(pv_interval_width(form->ranges[0]), pv_interval_abs(form->slopes[0]).hi * width);
    if (!isfinite(width) || !isfinite(variation) || !dwarfs(variation, form->values[0]))
        return false;

    const PvEquations *equations = tightener->equations;
    g_autofree PvInterval *point = g_memdup2(box, equations->inputs->len * sizeof *box);
    PvValue value;
    point[pv_equations_get_axis(equations, 0)] = pv_point(form->box[0].lo + PROBE * width);
    pv_linearizer_evaluate(tightener->linearizer, point, &value);
    return dwarfs(variation, value.range);
}

/* On the box with `side` for its unknown. Returns as pv_series_expand() does. */
static guint
expand(PvTightener *tightener, const PvInterval *box, PvInterval side, guint order)
{
    const PvEquations *equations = tightener->equations;
    if (tightener->plan == NULL) {
        tightener->plan =
            pv_series_plan_new(equations->graph, equations->inputs, equations->residuals, ORDER);
        tightener->series =
            pv_series_new(tightener->plan, &pv_binary64_arithmetic, tightener->stop);
    }
    const guint along = pv_equations_get_axis(equations, 0);
    for (guint axis = 0; axis < equations->inputs->len; axis++)
        *(PvInterval *)pv_series_get_input(tightener->series, axis, 0) =
            axis == along ? side : box[axis];
    return pv_series_expand(tightener->series, along, order);
}

/* Coefficient k - 1 of the derivative. */
static PvInterval
get_weighted(const PvTightener *tightener, guint k)
{
    return pv_interval_mul(pv_point(k),
                           *(const PvInterval *)pv_series_get(tightener->series, 0, k));
}

/* Lagrange's remainder is of the highest derivative that is proved continuous on the box. */
const PvLinearForm *
pv_tightener_apply(PvTightener *tightener, const PvInterval *box, const PvLinearForm *form)
{
    if (!is_suspicious(tightener, box, form) ||
        tightener->equations->values->instructions->len > MOST_INSTRUCTIONS)
        return form;
    const guint count = expand(tightener, box, form->box[0], ORDER);
    if (count < 3)
        return form;
    const guint last = count - 1;
    const PvInterval centre = pv_point(form->centre[0]);
    PvInterval slope = get_weighted(tightener, last);
    if (expand(tightener, box, centre, last - 1) < last)
        return form;

    const PvInterval offsets = pv_interval_sub(form->box[0], centre);
    for (guint k = last - 1; k > 0; k--)
        slope = pv_interval_add(get_weighted(tightener, k), pv_interval_mul(slope, offsets));
    tightener->slope = pv_interval_intersect(slope, form->slopes[0]);
    tightener->form = *form;
    tightener->form.slopes = &tightener->slope;
    return &tightener->form;
}
