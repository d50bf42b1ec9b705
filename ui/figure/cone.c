#include "ui/figure/cone.h"

#include <glib/gi18n.h>

#include "core/interval/decimal.h"
#include "ui/figure/text.h"

/* In ems. */
#define EDGE_WIDTH 0.075
#define DASH 0.25
#define LEAST_NAMED_OPENING 1.6

#define SLOPE_DIGITS 4

/* In units: further and steeper than any pixel could tell, and far from overflow. */
#define FARTHEST 1e15

/* In the sheet's units: through (x, y), with y growing by `slope` for each unit to the right. */
typedef struct {
    double x;
    double y;
    double slope;
} Edge;

/* The part of an edge that is within the plot's height. */
typedef struct {
    double x0, y0, x1, y1;
} Segment;

bool
pv_step_has_cone(const PvStep *step)
{
    return step->slope != NULL && step->centre != NULL && step->values != NULL &&
           step->action != PV_ACTION_SIGNS && step->action != PV_ACTION_GUESS &&
           step->cause != PV_CAUSE_NOT_SMOOTH && !pv_interval_is_empty(*step->slope) &&
           !pv_interval_is_empty(step->values[0]);
}

static double
limit(double value)
{
    return CLAMP(value, -FARTHEST, FARTHEST);
}

/* `side` is -1 for the left of m, and 1 for the right. */
static double
get_slope(const PvStep *step, int side, bool is_upper)
{
    return (side > 0) == is_upper ? step->slope->hi : step->slope->lo;
}

static Edge
make_edge(const PvSheet *sheet, const PvStep *step, int side, bool is_upper)
{
    const double value = is_upper ? step->values[0].hi : step->values[0].lo;
    const double slope =
        ldexp(get_slope(step, side, is_upper), ilogb(sheet->y.unit) - ilogb(sheet->x.unit));

    return (Edge){limit(pv_mapping_extend(&sheet->x, *step->centre)),
                  sheet->height - limit(pv_mapping_extend(&sheet->y, value)),
                  -limit(slope * sheet->y.factor / sheet->x.factor)};
}

static double
get_y(const PvSheet *sheet, Edge edge, double x)
{
    return CLAMP(edge.y + edge.slope * (x - edge.x), -sheet->em, sheet->height + sheet->em);
}

/* Where none of it is, the segment is a point just beyond the plot. */
static Segment
cut(const PvSheet *sheet, Edge edge, PvInterval span)
{
    if (edge.slope == 0)
        return (Segment){span.lo, get_y(sheet, edge, span.lo), span.hi,
                         get_y(sheet, edge, span.hi)};

    const double top = edge.x + (-sheet->em - edge.y) / edge.slope;
    const double bottom = edge.x + (sheet->height + sheet->em - edge.y) / edge.slope;
    return (Segment){CLAMP(fmin(top, bottom), span.lo, span.hi), get_y(sheet, edge, span.lo),
                     CLAMP(fmax(top, bottom), span.lo, span.hi), get_y(sheet, edge, span.hi)};
}

/* The part of X on one side of m, in the sheet's units. */
static PvInterval
get_span(const PvSheet *sheet, const PvStep *step, int side)
{
    return pv_sheet_place_x(sheet, side < 0 ? (PvInterval){step->box->lo, *step->centre}
                                            : (PvInterval){*step->centre, step->box->hi});
}

static void
fill(const PvSheet *sheet, const PvStep *step)
{
    for (int side = -1; side <= 1; side += 2) {
        const PvInterval span = get_span(sheet, step, side);
        if (pv_interval_is_empty(span))
            continue;

        const Segment upper = cut(sheet, make_edge(sheet, step, side, true), span);
        const Segment lower = cut(sheet, make_edge(sheet, step, side, false), span);
        pv_pen_move_to(sheet->pen, span.lo, upper.y0);
        pv_pen_line_to(sheet->pen, upper.x0, upper.y0);
        pv_pen_line_to(sheet->pen, upper.x1, upper.y1);
        pv_pen_line_to(sheet->pen, span.hi, upper.y1);
        pv_pen_line_to(sheet->pen, span.hi, lower.y1);
        pv_pen_line_to(sheet->pen, lower.x1, lower.y1);
        pv_pen_line_to(sheet->pen, lower.x0, lower.y0);
        pv_pen_line_to(sheet->pen, span.lo, lower.y0);
        pv_pen_close(sheet->pen);
    }
    pv_pen_fill(sheet->pen, pv_color_fade(sheet->accents.image, PV_CONE_ALPHA));
}

static void
draw_edge(const PvSheet *sheet, Edge edge, PvInterval span, double dash)
{
    if (!(span.lo < span.hi))
        return;

    const Segment segment = cut(sheet, edge, span);
    pv_sheet_trace_line(sheet, segment.x0, segment.y0, segment.x1, segment.y1);
    pv_pen_stroke(sheet->pen,
                  (PvStroke){sheet->accents.image, EDGE_WIDTH * sheet->em, false, dash});
}

/* From the end of X to the farthest finite end of an image beyond it. */
static PvInterval
get_span_beyond(const PvSheet *sheet, const PvStep *step, int side)
{
    const double end = side < 0 ? step->box->lo : step->box->hi;
    PvInterval reach = pv_point(end);

    for (guint i = 0; step->action != PV_ACTION_KRAWCZYK && i < step->image_count; i++) {
        const double ends[] = {step->images[i].lo, step->images[i].hi};
        for (gsize j = 0; j < G_N_ELEMENTS(ends); j++)
            if (isfinite(ends[j]) && side * (ends[j] - end) > 0)
                reach = pv_interval_hull(reach, pv_point(ends[j]));
    }
    return pv_sheet_place_x(sheet, reach);
}

void
pv_cone_draw(const PvSheet *sheet, const PvStep *step)
{
    fill(sheet, step);
    for (int side = -1; side <= 1; side += 2) {
        for (int is_upper = 0; is_upper <= 1; is_upper++) {
            const Edge edge = make_edge(sheet, step, side, is_upper);

            draw_edge(sheet, edge, get_span(sheet, step, side), 0);
            draw_edge(sheet, edge, get_span_beyond(sheet, step, side), DASH * sheet->em);
        }
    }
}

/* False where that side of the cone is out of view. */
static bool
find_segment(const PvSheet *sheet, const PvStep *step, int side, bool is_upper, Segment *segment)
{
    const PvInterval span = get_span(sheet, step, side);

    if (pv_interval_is_empty(span))
        return false;
    *segment = cut(sheet, make_edge(sheet, step, side, is_upper), span);
    return true;
}

void
pv_cone_keep_labels_off(PvLabels *labels, const PvStep *step)
{
    Segment segment;

    for (int side = -1; side <= 1; side += 2)
        for (int is_upper = 0; is_upper <= 1; is_upper++)
            if (find_segment(labels->sheet, step, side, is_upper, &segment))
                pv_labels_avoid_line(labels, segment.x0, segment.y0, segment.x1, segment.y1);
}

/* PvPegs along the outer parts of the line with the greatest slope, or the least. They face away
 * from the cone. */
static void
add_pegs(GArray *pegs, const PvSheet *sheet, const PvStep *step, bool is_greatest)
{
    static const double shares[] = {0.7, 0.55, 0.85, 0.4};
    Segment segment;

    for (int side = 1; side >= -1; side -= 2) {
        const bool is_upper = (side > 0) == is_greatest;
        if (!find_segment(sheet, step, side, is_upper, &segment))
            continue;

        const double dx = segment.x1 - segment.x0;
        const double dy = segment.y1 - segment.y0;
        for (gsize i = 0; i < G_N_ELEMENTS(shares); i++) {
            const double share = side > 0 ? shares[i] : 1 - shares[i];
            const PvPeg peg = {segment.x0 + dx * share, segment.y0 + dy * share,
                               atan2(-dy, dx) * 180 / G_PI + (is_upper ? 90 : -90)};
            g_array_append_val(pegs, peg);
        }
    }
}

static void
write_label(PvLabels *labels, const char *words, const GArray *pegs)
{
    pv_labels_write_at_best(labels, words, (const PvPeg *)pegs->data, pegs->len,
                            labels->sheet->accents.image);
}

static void
name_edge(PvLabels *labels, const PvStep *step, bool is_greatest)
{
    const double slope = is_greatest ? step->slope->hi : step->slope->lo;
    const PvDecimal number =
        pv_decimal_round(fabs(slope), SLOPE_DIGITS, is_greatest == (slope >= 0) ? PV_UP : PV_DOWN);
    g_autofree char *value =
        g_strconcat(slope < 0 ? "−" : "", isinf(slope) ? "∞" : number.text, NULL);
    g_autofree char *words = g_strdup_printf(pv_text_to_markup(_("slope %s")), value);
    g_autoptr(GArray) pegs = g_array_new(false, false, sizeof(PvPeg));

    add_pegs(pegs, labels->sheet, step, is_greatest);
    write_label(labels, words, pegs);
}

static bool
is_open(const PvSheet *sheet, const PvStep *step)
{
    Segment upper;
    Segment lower;

    for (int side = -1; side <= 1; side += 2)
        if (find_segment(sheet, step, side, true, &upper) &&
            find_segment(sheet, step, side, false, &lower) &&
            fmax(lower.y0 - upper.y0, lower.y1 - upper.y1) > LEAST_NAMED_OPENING * sheet->em)
            return true;
    return false;
}

void
pv_cone_write_labels(PvLabels *labels, const PvStep *step)
{
    g_autofree char *slopes = pv_side_dup_label(*step->slope, SLOPE_DIGITS);
    g_autofree char *words = g_strdup_printf("%s\n<i>F</i>\u2009′(<i>X</i>) = %s",
                                             pv_text_to_markup(_("cone of slopes")), slopes);
    g_autoptr(GArray) pegs = g_array_new(false, false, sizeof(PvPeg));

    if (is_open(labels->sheet, step)) {
        name_edge(labels, step, true);
        name_edge(labels, step, false);
        if (!pv_sheet_is_roomy(labels->sheet))
            return;
    }
    add_pegs(pegs, labels->sheet, step, true);
    add_pegs(pegs, labels->sheet, step, false);
    write_label(labels, words, pegs);
}

void
pv_cone_draw_tangent(PvLabels *labels, const PvStep *step)
{
    if (step->slope == NULL || step->values == NULL || step->image_count == 0)
        return;

    const PvSheet *sheet = labels->sheet;
    const PvInterval span =
        pv_sheet_place_x(sheet, pv_interval_hull(pv_point(*step->centre), step->images[0]));
    if (pv_interval_is_empty(span))
        return;

    const Edge edge = make_edge(sheet, step, 1, true);
    const Segment segment = cut(sheet, edge, span);
    draw_edge(sheet, edge, span, 0);
    pv_labels_avoid_line(labels, segment.x0, segment.y0, segment.x1, segment.y1);
    pv_labels_write(labels, pv_text_to_markup(_("tangent")), (segment.x0 + segment.x1) / 2,
                    (segment.y0 + segment.y1) / 2, 270, sheet->accents.image);
}
