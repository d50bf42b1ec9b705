#include "ui/window/offers.h"

#include "core/interval/decimal.h"
#include "core/lang/option-table.h"
#include "core/lang/task.h"
#include "core/run/view.h"
#include "ui/window/control-kit.h"

void
pv_offer_methods(GtkDropDown *drop_down, const PvProblem *problem, PvTask task, PvMethod own)
{
    guint count = 0;
    const PvMethod *methods = pv_task_get_methods(task, &count);
    g_autoptr(GPtrArray) names = g_ptr_array_new_null_terminated(count, NULL, TRUE);
    guint selected = 0;

    for (guint i = 0; i < count; i++) {
        g_autofree char *objection =
            task == problem->task ? pv_problem_dup_objection(problem, methods[i]) : NULL;

        if (methods[i] == own)
            selected = names->len;
        if (objection == NULL)
            g_ptr_array_add(names, (gpointer)pv_method_get_name(methods[i]));
    }
    pv_drop_down_offer(drop_down, (const char *const *)names->pdata, selected);
}

typedef struct {
    const char *first;    /* NULL where it goes on from another */
    const double *values; /* above 0, and in order */
    guint count;
    const char *unit;
} Scale;

static void
add_value(GPtrArray *items, const Scale *scale, double value)
{
    g_ptr_array_add(items, g_strconcat(pv_decimal_round_trip(value).text, scale->unit, NULL));
}

/* Returns the place of `own` among the items, or 0 if it is 0. */
static guint
add_scale(GPtrArray *items, const Scale *scale, double own)
{
    const bool is_rising = scale->values[0] < scale->values[1];
    guint selected = 0;

    if (scale->first != NULL)
        g_ptr_array_add(items, g_strdup(scale->first));
    for (guint i = 0; i <= scale->count; i++) {
        const bool is_end = i == scale->count;

        if (selected == 0 && own > 0 &&
            (is_end || (is_rising ? own <= scale->values[i] : own >= scale->values[i]))) {
            selected = items->len;
            add_value(items, scale, own);
        }
        if (!is_end && scale->values[i] != own)
            add_value(items, scale, scale->values[i]);
    }
    return selected;
}

static void
offer_scale(GtkDropDown *drop_down, const Scale *scale, double own)
{
    g_autoptr(GPtrArray) items = g_ptr_array_new_null_terminated(0, g_free, TRUE);
    const guint selected = add_scale(items, scale, own);

    pv_drop_down_offer(drop_down, (const char *const *)items->pdata, selected);
}

void
pv_offer_paving_widths(GtkDropDown *drop_down, const char *first, const PvProblem *problem,
                       double eps)
{
    static const int steps[] = {10000, 5000, 2000, 1000, 500, 200, 100, 10, 1};
    const PvInterval side = pv_problem_get_home_view(problem).x;
    const int exponent = (int)CLAMP(floor(log10(side.hi - side.lo)), -300, 300) - 5;
    double widths[G_N_ELEMENTS(steps)];

    for (guint i = 0; i < G_N_ELEMENTS(steps); i++) {
        g_autofree char *decimal = g_strdup_printf("%de%d", steps[i], exponent);

        widths[i] = g_ascii_strtod(decimal, NULL);
    }
    offer_scale(drop_down, &(Scale){first, widths, G_N_ELEMENTS(widths), ""}, eps);
}

void
pv_offer_root_widths(GtkDropDown *drop_down, double eps)
{
    static const double widths[] = {0.1, 0.01, 1e-3, 1e-4, 1e-6, 1e-8, 1e-10, 1e-12, 1e-14};

    offer_scale(drop_down, &(Scale){"auto", widths, G_N_ELEMENTS(widths), ""}, eps);
}

void
pv_offer_precisions(GtkDropDown *drop_down, guint bits)
{
    static const double precisions[] = {128, 256, 512, 1024, 4096, 16384};

    offer_scale(drop_down, &(Scale){"binary64", precisions, G_N_ELEMENTS(precisions), " bits"},
                bits);
}

void
pv_offer_arithmetics(GtkDropDown *drop_down, const PvOptions *options)
{
    static const double digits[] = {2, 3, 4, 6, 10, 30, 100};
    static const double bits[] = {4, 8, 24, 53, 113, 256, 1024};
    g_autoptr(GPtrArray) items = g_ptr_array_new_null_terminated(0, g_free, TRUE);
    const guint decimal = add_scale(
        items, &(Scale){"auto", digits, G_N_ELEMENTS(digits), " digits"}, options->digits);
    const guint binary =
        add_scale(items, &(Scale){NULL, bits, G_N_ELEMENTS(bits), " bits"}, options->precision);

    pv_drop_down_offer(drop_down, (const char *const *)items->pdata, MAX(decimal, binary));
}

void
pv_offer_tolerances(GtkDropDown *drop_down, double tol)
{
    static const double tolerances[] = {0.1, 0.01, 1e-3, 1e-4, 1e-6, 1e-12, 1e-14};
    const double usual = pv_options_default().tol;
    const PvDecimal first = pv_decimal_round_trip(usual);

    offer_scale(drop_down, &(Scale){first.text, tolerances, G_N_ELEMENTS(tolerances), ""},
                tol != usual ? tol : 0);
}

void
pv_offer_flow_tolerances(GtkDropDown *drop_down, double tol)
{
    static const double tolerances[] = {0.1, 0.01, 1e-3, 1e-4, 1e-6, 1e-9, 1e-12};

    offer_scale(drop_down, &(Scale){"auto", tolerances, G_N_ELEMENTS(tolerances), ""}, tol);
}

void
pv_offer_orders(GtkDropDown *drop_down, guint order)
{
    static const double orders[] = {1, 2, 3, 4, 6, 8, 12, 16, 20};

    offer_scale(drop_down, &(Scale){"auto", orders, G_N_ELEMENTS(orders), ""}, order);
}
