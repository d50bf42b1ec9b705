/* The boxes that each form of a range gives on the pieces, and its look. */
#include "ui/figure/layout.h"
#include "ui/figure/range.h"

#define LEAST_FRAMED 0.3 /* in ems: a smaller piece gets no outline of its own */
#define FILL_ALPHA 0.22  /* where all forms overlap */
#define FINEST_SCALE 4.0

/* Forms differ in dashes first, and only then in ink, in the order in which they are asked for. */
static PvStroke
get_grey_stroke(const PvFigure *figure, PvMethod method)
{
    static const struct {
        double paleness;
        double dash;
        double weight;
    } looks[] = {{0.1, 0, 1},     {0.1, 0.36, 1}, {0.1, 0.11, 1.3}, {0.6, 0, 2},
                 {0.55, 0.36, 2}, {0.5, 0.18, 2}, {0.4, 0, 0.6}};
    const PvInks inks = pv_figure_get_inks(figure);
    const double em = pv_figure_get_em(figure);
    g_autoptr(GArray) methods = pv_problem_list_forms(figure->result->problem);
    guint place = 0;

    while (place + 1 < MIN(methods->len, G_N_ELEMENTS(looks)) &&
           g_array_index(methods, PvMethod, place) != method)
        place++;
    return (PvStroke){pv_color_mix(inks.text, inks.paper, looks[place].paleness),
                      looks[place].weight * PV_FORM_LINE * em, false, looks[place].dash * em};
}

PvStroke
pv_form_get_stroke(const PvFigure *figure, PvMethod method)
{
    static const PvColor hues[PV_METHOD_TAYLOR + 1] = {
        [PV_METHOD_AUTO] = {0.18, 0.11, 0.37, 1},
        [PV_METHOD_NATURAL] = {0.76, 0.25, 0.55, 1},
        [PV_METHOD_HORNER] = {0.72, 0.55, 0.00, 1},
        [PV_METHOD_MEAN_VALUE] = {0.00, 0.55, 0.42, 1},
        [PV_METHOD_SUCCESSIVE] = {0.42, 0.42, 0.42, 1},
        [PV_METHOD_CENTERED] = {0.55, 0.27, 0.13, 1},
        [PV_METHOD_SLOPE] = {0.42, 0.33, 0.82, 1},
        [PV_METHOD_TAYLOR] = {0.05, 0.33, 0.62, 1},
    };
    if (pv_figure_is_grey(figure))
        return get_grey_stroke(figure, method);
    return (PvStroke){pv_color_mix(hues[method], pv_figure_get_inks(figure).text,
                                   figure->theme == PV_THEME_DARK ? 0.35 : 0),
                      PV_FORM_LINE * pv_figure_get_em(figure), false, 0};
}

/* The PvPatches in view: each piece's enclosure, over its side or against its second term's. */
static GArray *
dup_patches(const PvSheet *sheet, const PvFormRange *form)
{
    const PvPieces *pieces = &pv_result_get_range(sheet->part->result)->pieces;
    const PvInterval *values = (const PvInterval *)form->values->data;
    GArray *patches = g_array_new(false, false, sizeof(PvPatch));
    for (gsize i = 0; i < pieces->count; i++) {
        PvView box = sheet->problem->term_count > 1
                         ? (PvView){values[2 * i], values[2 * i + 1]}
                         : (PvView){g_array_index(pieces->sides, PvInterval, i), values[i]};
        if (sheet->problem->term_count == 1 &&
            pv_problem_get_variable(sheet->problem, 0)->is_integer)
            box.x = (PvInterval){box.x.lo - 0.4, box.x.hi + 0.4};
        const PvPatch patch = pv_sheet_place_view(sheet, box);
        if (!pv_patch_is_absent(patch))
            g_array_append_val(patches, patch);
    }
    return patches;
}

static bool
are_framed(const PvSheet *sheet, const GArray *patches)
{
    double width = 0;
    for (guint i = 0; i < patches->len; i++)
        width += pv_interval_width(g_array_index(patches, PvPatch, i).x);
    return patches->len <= PV_MOST_FRAMED && width >= LEAST_FRAMED * sheet->em * patches->len;
}

typedef struct {
    PvMethod method;
    GArray *patches;
    double area;
} Form;

static void
form_clear(gpointer form)
{
    g_array_unref(((Form *)form)->patches);
}

static int
compare_areas(gconstpointer a, gconstpointer b)
{
    return (((const Form *)a)->area < ((const Form *)b)->area) -
           (((const Form *)a)->area > ((const Form *)b)->area);
}

/* Forms, from the one that covers most. Of equal ones, that which was asked for first is last. */
static GArray *
dup_forms(const PvSheet *sheet, GCancellable *cancellable)
{
    const PvRange *range = pv_result_get_range(sheet->part->result);
    GArray *forms = g_array_new(false, false, sizeof(Form));

    g_array_set_clear_func(forms, form_clear);
    for (guint i = pv_range_count_forms(range);
         i-- > 0 && !g_cancellable_is_cancelled(cancellable);) {
        const PvFormRange *source = pv_range_get_form(range, i);
        Form form = {source->method, dup_patches(sheet, source), 0};

        for (guint j = 0; j < form.patches->len; j++) {
            const PvPatch patch = g_array_index(form.patches, PvPatch, j);
            form.area += (patch.x.hi - patch.x.lo) * (patch.y.hi - patch.y.lo);
        }
        g_array_append_val(forms, form);
    }
    g_array_sort(forms, compare_areas);
    return forms;
}

static void
trace_boxes(const PvSheet *sheet, const Form *form)
{
    for (guint i = 0; i < form->patches->len; i++)
        pv_sheet_trace_patch(sheet, g_array_index(form->patches, PvPatch, i));
}

/* Boxes too small or too many to tell apart become one darker shape. */
static void
fill_form(const PvSheet *sheet, const Form *form, double alpha, bool hides, double scale)
{
    const PvColor color = pv_form_get_stroke(sheet->part, form->method).color;

    pv_sheet_begin_clipped(sheet, pv_form_get_label(form->method));
    if (are_framed(sheet, form->patches)) {
        trace_boxes(sheet, form);
        pv_pen_fill(sheet->pen, hides ? pv_color_mix(sheet->inks.paper, color, alpha)
                                      : pv_color_fade(color, alpha));
    } else {
        pv_sheet_trace_crowd(sheet, form->patches, 1 / CLAMP(scale, 1, FINEST_SCALE), true);
        pv_pen_fill(sheet->pen, pv_color_fade(color, 2.5 * alpha));
    }
    pv_pen_end_group(sheet->pen);
}

static void
outline_form(const PvSheet *sheet, const Form *form)
{
    PvStroke stroke = pv_form_get_stroke(sheet->part, form->method);

    if (!are_framed(sheet, form->patches))
        return;
    stroke.width *= sheet->problem->term_count > 1 && form->patches->len > 16 ? 0.55 : 1;
    pv_sheet_begin_clipped(sheet, pv_form_get_label(form->method));
    trace_boxes(sheet, form);
    pv_pen_stroke(sheet->pen, stroke);
    pv_pen_end_group(sheet->pen);
}

/* On a graph a narrower form hides a wider one, since a blend of two hues would pass for a third.
 * All outlines lie on top. */
void
pv_range_draw_forms(const PvSheet *sheet, double strength, double scale, GCancellable *cancellable)
{
    g_autoptr(GArray) forms = dup_forms(sheet, cancellable);
    const bool hides =
        sheet->problem->term_count == 1 && forms->len > 1 && !pv_figure_is_grey(sheet->part);
    const double alpha = strength * FILL_ALPHA / (hides ? 1 : forms->len);

    for (guint i = 0; i < forms->len && !g_cancellable_is_cancelled(cancellable); i++)
        fill_form(sheet, &g_array_index(forms, Form, i), alpha, hides, scale);
    for (guint i = 0; i < forms->len && !g_cancellable_is_cancelled(cancellable); i++)
        outline_form(sheet, &g_array_index(forms, Form, i));
}
