#include "ui/figure/integral.h"

#include <glib/gi18n.h>

#include "core/solve/quadrature.h"
#include "ui/figure/chart.h"
#include "ui/figure/labels.h"
#include "ui/figure/layout.h"
#include "ui/figure/text.h"

#define AREA_ALPHA 0.16
#define BAND_ALPHA 0.42
#define STRIP_ALPHA 0.62
#define TAKEN_ALPHA 0.07

/* In units: neighbours are merged up to the first width, and a band has points so far apart. */
#define NARROWEST 0.75
#define SAMPLE_SPACING 2.0

/* In ems. */
#define LEAST_OUTLINED 0.3
#define STRIP_MARGIN 0.3
#define DASH 0.3

#define MOST_LABEL_DIGITS 13

/* A piece in view, or several that are too narrow to tell apart. */
typedef struct {
    PvInterval x; /* in units */
    PvQuadrature rule;
    const PvIntegralPiece *piece; /* NULL for several */
    PvInterval heights;           /* the hull of their mean heights */
} Column;

/* A place on a band, in units. */
typedef struct {
    double x;
    double top;
    double bottom;
} Sample;

PvColor
pv_figure_get_quadrature_color(const PvFigure *figure, PvQuadrature rule)
{
    const PvAccents accents = pv_figure_get_accents(figure);
    switch (rule) {
    case PV_QUADRATURE_RIEMANN:
        return accents.roots[PV_ROOT_POSSIBLE];
    case PV_QUADRATURE_COMPARISON:
        return accents.roots[PV_ROOT_EXISTS];
    case PV_QUADRATURE_UNDEFINED:
        return accents.discarded;
    case PV_QUADRATURE_WAITING:
        return accents.waiting;
    default:
        return accents.image; /* no method uses both Simpson's rule and Taylor's */
    }
}

static bool
has_band(PvQuadrature rule)
{
    return rule < PV_QUADRATURE_UNDEFINED;
}

static GArray *
dup_pieces(const PvFigure *figure)
{
    return pv_figure_find_step(figure) != NULL
               ? pv_steps_dup_pieces(figure->result->steps, figure->step)
               : g_array_ref(pv_result_get_integral(figure->result)->pieces);
}

static PvInterval
get_mean_height(const PvIntegralPiece *piece)
{
    const double length = pv_interval_width(piece->x);
    if (piece->rule == PV_QUADRATURE_RIEMANN || !isfinite(length) || length == 0)
        return piece->range;
    return (PvInterval){piece->value.lo / length, piece->value.hi / length};
}

static GArray *
dup_columns(const PvSheet *sheet, const GArray *pieces)
{
    GArray *columns = g_array_new(false, false, sizeof(Column));
    for (guint i = 0; i < pieces->len; i++) {
        const PvIntegralPiece *piece = pv_pieces_get(pieces, i);
        const Column next = {pv_sheet_place_x(sheet, piece->x), piece->rule, piece,
                             get_mean_height(piece)};
        Column *last = columns->len > 0 ? &g_array_index(columns, Column, columns->len - 1) : NULL;
        if (pv_interval_is_empty(next.x))
            continue;
        if (last == NULL || next.x.hi - last->x.lo > NARROWEST) {
            g_array_append_val(columns, next);
            continue;
        }
        /* The exception shows, and not the higher rule around it. */
        if (next.rule != PV_QUADRATURE_SIMPSON && next.rule != PV_QUADRATURE_TAYLOR)
            last->rule = next.rule;
        last->x.hi = next.x.hi;
        last->piece = NULL;
        last->heights = pv_interval_hull(last->heights, next.heights);
    }
    return columns;
}

static double
place_height(const PvSheet *sheet, double height)
{
    return CLAMP(sheet->height - pv_mapping_extend(&sheet->y, height), -sheet->em,
                 sheet->height + sheet->em);
}

static void
add_sample(const PvSheet *sheet, GArray *band, double x, PvInterval heights)
{
    if (!(heights.lo <= heights.hi))
        return;
    const Sample sample = {x, place_height(sheet, heights.hi), place_height(sheet, heights.lo)};
    g_array_append_val(band, sample);
}

static GArray *
dup_band(const PvSheet *sheet, PvQuadrator *quadrator, const Column *column)
{
    GArray *band = g_array_new(false, false, sizeof(Sample));
    if (column->piece == NULL || column->rule == PV_QUADRATURE_RIEMANN) {
        add_sample(sheet, band, column->x.lo, column->heights);
        add_sample(sheet, band, column->x.hi, column->heights);
        return band;
    }

    const PvInterval seen = pv_interval_intersect(column->piece->x, sheet->part->view.x);
    const guint count = 2 + (guint)(pv_interval_width(column->x) / SAMPLE_SPACING);
    g_autofree double *places = g_new(double, count);
    g_autofree PvInterval *heights = g_new(PvInterval, count);
    for (guint i = 0; i < count; i++) {
        /* A comparison's integrand need not have a value at the very ends. */
        const double inset = column->rule == PV_QUADRATURE_COMPARISON ? 0x1p-10 : 0;
        const double share = CLAMP(i, inset, count - 1 - inset) / (count - 1);
        places[i] = seen.lo * (1 - share) + seen.hi * share;
    }
    pv_quadrator_trace(quadrator, column->piece, places, count, heights);
    for (guint i = 0; i < count; i++)
        add_sample(sheet, band, pv_mapping_apply(&sheet->x, places[i]), heights[i]);
    return band;
}

/* With `reaches_axis`, the band and the area between it and the axis. */
static void
trace_band(const PvSheet *sheet, const GArray *band, bool reaches_axis)
{
    const double axis = place_height(sheet, 0);
    for (guint i = 0; i < 2 * band->len; i++) {
        const bool is_top = i < band->len;
        const Sample *sample = &g_array_index(band, Sample, is_top ? i : 2 * band->len - 1 - i);
        const double y = is_top ? sample->top : sample->bottom;
        pv_pen_line_to(sheet->pen, sample->x, !reaches_axis ? y : (is_top ? fmin : fmax)(y, axis));
    }
    if (band->len > 0)
        pv_pen_close(sheet->pen);
}

static bool
is_outlined(const PvSheet *sheet, const Column *column)
{
    return pv_interval_width(column->x) >= LEAST_OUTLINED * sheet->em;
}

static void
draw_rule(const PvSheet *sheet, PvQuadrator *quadrator, const GArray *columns, PvQuadrature rule,
          GCancellable *cancellable)
{
    const PvColor color = pv_figure_get_quadrature_color(sheet->part, rule);
    g_autoptr(GPtrArray) bands = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    g_autoptr(GPtrArray) outlined = g_ptr_array_new();
    for (guint i = 0; i < columns->len && !g_cancellable_is_cancelled(cancellable); i++) {
        const Column *column = &g_array_index(columns, Column, i);
        if (column->rule != rule)
            continue;
        GArray *band = dup_band(sheet, quadrator, column);
        g_ptr_array_add(bands, band);
        if (is_outlined(sheet, column))
            g_ptr_array_add(outlined, band);
    }
    if (bands->len == 0)
        return;

    pv_pen_begin_group(sheet->pen, pv_quadrature_get_name(rule));
    for (guint coat = 0; coat < 2; coat++) {
        for (guint i = 0; i < bands->len; i++)
            trace_band(sheet, g_ptr_array_index(bands, i), coat == 0);
        pv_pen_fill(sheet->pen, pv_color_fade(color, coat == 0 ? AREA_ALPHA : BAND_ALPHA));
    }
    for (guint coat = 0; coat < 2; coat++) {
        for (guint i = 0; i < outlined->len; i++)
            trace_band(sheet, g_ptr_array_index(outlined, i), coat == 0);
        pv_pen_stroke(sheet->pen, (PvStroke){pv_color_fade(color, coat == 0 ? 0.5 : 1),
                                             (coat == 0 ? 0.7 : 1) * sheet->line, true, 0});
    }
    pv_pen_end_group(sheet->pen);
}

/* The pieces without bounds, as tall as the plot. */
static void
draw_gaps(const PvSheet *sheet, const GArray *columns)
{
    for (guint i = 0; i < columns->len; i++) {
        const Column *column = &g_array_index(columns, Column, i);
        const PvPatch patch = {column->x, {0, sheet->height}};
        if (column->rule == PV_QUADRATURE_UNDEFINED) {
            pv_sheet_hatch(sheet, patch);
        } else if (column->rule == PV_QUADRATURE_WAITING) {
            pv_sheet_trace_patch(sheet, patch);
            pv_pen_fill(sheet->pen, pv_color_fade(sheet->accents.waiting, 0.6));
        }
    }
}

static bool
has_graph(const PvFigure *part)
{
    return pv_figure_get_strip(part).y > part->plot.y;
}

void
pv_integral_draw_set(const PvFigure *part, PvPen *pen, double scale, GCancellable *cancellable)
{
    if (!has_graph(part))
        return;
    const PvSheet sheet = pv_sheet_make(part, pen);
    g_autoptr(GArray) pieces = dup_pieces(part);
    g_autoptr(GArray) columns = dup_columns(&sheet, pieces);
    g_autoptr(PvQuadrator) quadrator = pv_quadrator_new(sheet.problem, NULL);

    pv_sheet_begin_clipped(&sheet, "pieces");
    draw_gaps(&sheet, columns);
    for (PvQuadrature rule = 0; has_band(rule); rule++)
        draw_rule(&sheet, quadrator, columns, rule, cancellable);
    pv_pen_end_group(pen);
    pv_chart_draw(part, pen, scale, cancellable);
}

static void
draw_strip(const PvSheet *sheet, const GArray *columns)
{
    /* The exceptions come last, so that a piece thinner than a line still shows. */
    static const PvQuadrature coats[PV_N_QUADRATURES] = {
        PV_QUADRATURE_WAITING, PV_QUADRATURE_UNDEFINED, PV_QUADRATURE_SIMPSON,
        PV_QUADRATURE_TAYLOR,  PV_QUADRATURE_RIEMANN,   PV_QUADRATURE_COMPARISON,
    };
    const cairo_rectangle_t strip = pv_figure_get_strip(sheet->part);
    const double margin = fmin(STRIP_MARGIN * sheet->em, strip.height / 4);
    const PvInterval row = {margin, strip.height - margin};

    pv_pen_begin_group(sheet->pen, "strip");
    pv_pen_clip(sheet->pen, strip);
    pv_pen_translate(sheet->pen, strip.x, strip.y);
    for (guint coat = 0; coat < PV_N_QUADRATURES; coat++) {
        const PvQuadrature rule = coats[coat];
        g_autoptr(GArray) patches = g_array_new(false, false, sizeof(PvPatch));
        for (guint i = 0; i < columns->len; i++) {
            const Column *column = &g_array_index(columns, Column, i);
            const PvPatch patch =
                pv_patch_grow((PvPatch){column->x, row},
                              (rule == PV_QUADRATURE_COMPARISON ? 5 : 2) * sheet->line);
            if (column->rule == rule)
                g_array_append_val(patches, patch);
        }
        pv_sheet_trace_crowd(sheet, patches, sheet->line / 4, true);
        pv_pen_fill(sheet->pen, pv_color_mix(sheet->inks.paper,
                                             pv_figure_get_quadrature_color(sheet->part, rule),
                                             rule == PV_QUADRATURE_WAITING ? 1 : STRIP_ALPHA));
    }
    for (guint i = 1; i < columns->len; i++) {
        const Column *column = &g_array_index(columns, Column, i);
        if (is_outlined(sheet, column) && is_outlined(sheet, column - 1))
            pv_sheet_trace_line(sheet, column->x.lo, row.lo, column->x.lo, row.hi);
    }
    pv_pen_stroke(sheet->pen, (PvStroke){.color = sheet->inks.paper, .width = sheet->line});
    pv_pen_end_group(sheet->pen);
}

static void
draw_taken(PvLabels *labels, const PvStep *step)
{
    const PvSheet *sheet = labels->sheet;
    const PvInterval placed = pv_sheet_place_x(sheet, step->box[0]);
    if (pv_interval_is_empty(placed) || step->action == PV_ACTION_STOP)
        return;

    const PvPatch patch =
        pv_patch_grow((PvPatch){placed, {-sheet->em, sheet->height + sheet->em}}, sheet->line);
    pv_sheet_trace_patch(sheet, patch);
    pv_pen_fill_and_stroke(sheet->pen, pv_color_fade(sheet->inks.text, TAKEN_ALPHA),
                           (PvStroke){.color = sheet->inks.text, .width = sheet->line});
    const PvInterval cut = step->action == PV_ACTION_SPLIT
                               ? pv_sheet_place_x(sheet, pv_point(step->parts[0].box->hi))
                               : PV_EMPTY;
    if (!pv_interval_is_empty(cut)) {
        pv_sheet_trace_line(sheet, cut.lo, 0, cut.lo, sheet->height);
        pv_pen_stroke(sheet->pen,
                      (PvStroke){sheet->inks.text, sheet->line, false, DASH * sheet->em});
        pv_labels_avoid_line(labels, cut.lo, 0, cut.lo, sheet->height);
    }
    pv_labels_avoid_outline(labels, patch);
    const PvInterval seen = pv_interval_intersect(placed, (PvInterval){0, sheet->width});
    pv_labels_write(labels, "<i>X</i>", pv_interval_middle(seen), sheet->height, 90,
                    sheet->inks.text);
}

static char *
dup_sum_markup(const PvFigure *part)
{
    const PvStep *step = pv_figure_find_step(part);
    const PvIntegral *integral = pv_result_get_integral(part->result);
    const PvInterval sum = step == NULL || step->action == PV_ACTION_STOP ? integral->value
                           : step->action == PV_ACTION_ENCLOSE            ? pv_step_get_sum(step)
                                                                          : PV_EMPTY;
    if (pv_interval_is_empty(sum))
        return NULL;
    g_autofree char *bounds = pv_side_dup_label(sum, MOST_LABEL_DIGITS);
    /* Translators: %s is an interval that holds the sum. */
    return g_strdup_printf(pv_text_to_markup(_("sum in %s")), bounds);
}

static void
write_sum(PvLabels *labels, const GArray *columns)
{
    const PvSheet *sheet = labels->sheet;
    g_autofree char *markup = dup_sum_markup(sheet->part);
    if (markup == NULL || !pv_sheet_is_roomy(sheet))
        return;
    for (guint i = 0; i < columns->len; i++) {
        const Column *column = &g_array_index(columns, Column, i);
        const PvInterval y =
            pv_sheet_place_y(sheet, column->piece != NULL ? column->piece->range : column->heights);
        if (has_band(column->rule) && !pv_interval_is_empty(y))
            pv_labels_avoid_outline(labels, (PvPatch){column->x, y});
    }
    const double axis = place_height(sheet, 0);
    pv_labels_avoid_line(labels, 0, axis, sheet->width, axis);
    const double inset = 0.2 * sheet->em;
    const PvPeg pegs[] = {{sheet->width - inset, inset, 225}, {inset, inset, 315}};
    pv_labels_write_at_best(labels, markup, pegs, G_N_ELEMENTS(pegs), sheet->inks.text);
}

void
pv_integral_draw_marks(const PvFigure *part, PvPen *pen)
{
    const PvSheet sheet = pv_sheet_make(part, pen);
    g_autoptr(GArray) pieces = dup_pieces(part);
    g_autoptr(GArray) columns = dup_columns(&sheet, pieces);
    g_auto(PvLabels) labels = pv_labels_make(&sheet);

    draw_strip(&sheet, columns);
    pv_part_begin_group(part, pen, "labels");
    if (pv_figure_find_step(part) != NULL)
        draw_taken(&labels, pv_figure_find_step(part));
    write_sum(&labels, columns);
    pv_pen_end_group(pen);
}

void
pv_keys_add_integral(GArray *keys, const PvFigure *figure)
{
    static const char *const texts[PV_N_QUADRATURES] = {
        [PV_QUADRATURE_RIEMANN] = N_("Riemann"),     [PV_QUADRATURE_SIMPSON] = N_("Simpson"),
        [PV_QUADRATURE_TAYLOR] = N_("Taylor"),       [PV_QUADRATURE_COMPARISON] = N_("comparison"),
        [PV_QUADRATURE_UNDEFINED] = N_("undefined"), [PV_QUADRATURE_WAITING] = N_("waiting"),
    };
    g_autoptr(GArray) pieces = dup_pieces(figure);
    guint present = 0;
    for (guint i = 0; i < pieces->len; i++)
        present |= 1U << pv_pieces_get(pieces, i)->rule;

    pv_keys_add_curves(keys, figure);
    for (guint rule = 0; rule < PV_N_QUADRATURES; rule++) {
        const PvColor color = pv_figure_get_quadrature_color(figure, rule);
        const bool is_listed = (present >> rule & 1) != 0;
        if (rule == PV_QUADRATURE_UNDEFINED)
            pv_keys_add(keys, _(texts[rule]),
                        (PvKey){.look = PV_KEY_HATCHED, .is_listed = is_listed, .rim = color});
        else
            pv_keys_add(keys, _(texts[rule]),
                        (PvKey){.is_listed = is_listed,
                                .colors = {pv_color_fade(color, has_band(rule) ? BAND_ALPHA : 1)},
                                .rim = color});
    }
}

guint
pv_integral_count_rows(const PvFigure *figure G_GNUC_UNUSED)
{
    return 1;
}
