/* The band of the Taylor form around the graph. */
#include "core/result/tube.h"
#include "ui/figure/range.h"
#include "ui/figure/sheet.h"

#define FILL_ALPHA 0.3
#define SEGMENT 0.15 /* in ems: the edges are smooth, so such chords follow them */
#define MOST_SEGMENTS 1000

static PvStroke
get_stroke(const PvFigure *figure)
{
    PvStroke stroke = pv_form_get_stroke(figure, PV_METHOD_TAYLOR);
    stroke.width *= 0.7;
    stroke.dash = 0;
    stroke.is_round = true;
    return stroke;
}

/* Far enough beyond the plot that cutting an edge there does not bend what is seen of it. */
static double
place_value(const PvSheet *sheet, double value)
{
    const double up = pv_mapping_extend(&sheet->y, value);
    return sheet->height - CLAMP(up, -sheet->height, 2 * sheet->height);
}

static void
trace_band(const PvSheet *sheet, const PvTubePiece *band)
{
    const PvInterval seen = pv_interval_intersect(band->time, sheet->x.range);
    if (pv_interval_is_empty(seen))
        return;
    const double width =
        pv_mapping_apply(&sheet->x, seen.hi) - pv_mapping_apply(&sheet->x, seen.lo);
    const guint segments = 2 * (guint)CLAMP(width / (2 * SEGMENT * sheet->em), 1, MOST_SEGMENTS);
    for (guint i = 0; i <= 2 * segments + 1; i++) {
        const bool is_upper = i <= segments;
        const double share = (double)(is_upper ? i : 2 * segments + 1 - i) / segments;
        const double x = CLAMP((1 - share) * seen.lo + share * seen.hi, seen.lo, seen.hi);
        const PvInterval y = pv_tube_piece_enclose(band, 0, pv_point(x));
        (i == 0 ? pv_pen_move_to : pv_pen_line_to)(sheet->pen, pv_mapping_apply(&sheet->x, x),
                                                   place_value(sheet, is_upper ? y.hi : y.lo));
    }
    pv_pen_close(sheet->pen);
}

void
pv_range_draw_bands(const PvFigure *part, PvPen *pen)
{
    const GPtrArray *bands = pv_result_get_range(part->result)->bands;
    if (bands == NULL)
        return;
    const PvSheet sheet = pv_sheet_make(part, pen);
    const PvStroke stroke = get_stroke(part);
    pv_sheet_begin_clipped(&sheet, "Taylor band");
    for (guint i = 0; i < bands->len; i++)
        trace_band(&sheet, g_ptr_array_index(bands, i));
    pv_pen_fill_and_stroke(pen, pv_color_fade(stroke.color, FILL_ALPHA), stroke);
    pv_pen_end_group(pen);
}
