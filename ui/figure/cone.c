#include "ui/figure/cone.h"

#include "core/interval/decimal.h"

/* In ems. */
#define EDGE_WIDTH 0.075
#define DASH 0.25
#define LEAST_NAMED_OPENING 1.6

#define FILL_ALPHA 0.16
#define SLOPE_DIGITS 3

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
           step->action != PV_ACTION_SIGNS && step->cause != PV_CAUSE_NOT_SMOOTH &&
           !pv_interval_is_empty(*step->slope) && !pv_interval_is_empty(step->values[0]);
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

void
pv_cone_fill(const PvSheet *sheet, const PvStep *step)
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
    pv_pen_fill(sheet->pen, pv_color_fade(sheet->accents.image, FILL_ALPHA));
}

static void
draw_edge(PvLabels *labels, Edge edge, PvInterval span, double dash)
{
    const PvSheet *sheet = labels->sheet;
    if (!(span.lo < span.hi))
        return;

    const Segment segment = cut(sheet, edge, span);
    pv_sheet_trace_line(sheet, segment.x0, segment.y0, segment.x1, segment.y1);
    pv_pen_stroke(sheet->pen,
                  (PvStroke){sheet->accents.image, EDGE_WIDTH * sheet->em, false, dash});
    pv_labels_avoid_line(labels, segment.x0, segment.y0, segment.x1, segment.y1);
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
pv_cone_draw_edges(PvLabels *labels, const PvStep *step)
{
    const PvSheet *sheet = labels->sheet;

    for (int side = -1; side <= 1; side += 2) {
        for (int is_upper = 0; is_upper <= 1; is_upper++) {
            const Edge edge = make_edge(sheet, step, side, is_upper);

            draw_edge(labels, edge, get_span(sheet, step, side), 0);
            draw_edge(labels, edge, get_span_beyond(sheet, step, side), DASH * sheet->em);
        }
    }
}

/* A share of the way out from m along what is seen of an edge. */
static void
find_point(Segment segment, int side, double share, double *x, double *y)
{
    share = side > 0 ? share : 1 - share;
    *x = segment.x0 + (segment.x1 - segment.x0) * share;
    *y = segment.y0 + (segment.y1 - segment.y0) * share;
}

static void
name_edge(PvLabels *labels, const PvStep *step, Segment segment, int side, bool is_upper)
{
    const double slope = get_slope(step, side, is_upper);
    const PvDecimal number = pv_decimal_round(
        fabs(slope), MAX(SLOPE_DIGITS, pv_interval_telling_digits(*step->slope, 1)),
        (slope == step->slope->hi) == (slope >= 0) ? PV_UP : PV_DOWN);
    g_autofree char *words =
        g_strdup_printf("slope %s%s", slope < 0 ? "−" : "", isinf(slope) ? "∞" : number.text);
    double x;
    double y;

    find_point(segment, side, 0.7, &x, &y);
    pv_labels_write(labels, words, x, y, is_upper ? 90 : 270, labels->sheet->accents.image);
}

/* The slopes are named on the right, and the cone on the left; or both on the side that is seen. */
void
pv_cone_write_labels(PvLabels *labels, const PvStep *step)
{
    const PvSheet *sheet = labels->sheet;
    g_autofree char *slopes = pv_side_dup_label(*step->slope);
    g_autofree char *words =
        g_strdup_printf("the graph stays in the cone\nof slopes <i>F</i>′(<i>X</i>) = %s", slopes);

    for (int side = 1; side >= -1; side -= 2) {
        const PvInterval span = get_span(sheet, step, side);
        if (pv_interval_is_empty(span))
            continue;

        const Segment upper = cut(sheet, make_edge(sheet, step, side, true), span);
        const Segment lower = cut(sheet, make_edge(sheet, step, side, false), span);
        if (side > 0 && lower.y1 - upper.y1 > LEAST_NAMED_OPENING * sheet->em) {
            name_edge(labels, step, upper, side, true);
            name_edge(labels, step, lower, side, false);
        }
        if (side < 0 || pv_interval_is_empty(get_span(sheet, step, -1))) {
            const bool is_above = upper.y0 + upper.y1 > 2 * sheet->height - lower.y0 - lower.y1;
            double x;
            double y;

            find_point(is_above ? upper : lower, side, 0.6, &x, &y);
            pv_labels_write(labels, words, x, y, is_above ? 90 : 270, sheet->accents.image);
        }
    }
}
