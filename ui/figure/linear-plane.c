/* The solution set of a linear system on two axes. */
#include "ui/figure/linear.h"

/* In ems. */
#define LEAST_SPECK 0.5 /* a smaller set is drawn as a disc */
#define BAND 0.4
#define EQUATION_LINE 0.13

#define HULL_ALPHA 0.13
#define BAND_ALPHA 0.16

PvInterval *
pv_sheet_dup_seen_box(const PvSheet *sheet, PvView view)
{
    const PvOptions *options = &sheet->problem->options;
    PvInterval *box = g_new(PvInterval, sheet->problem->variables->len);

    for (guint i = 0; i < sheet->problem->variables->len; i++)
        box[i] = i == options->axes[0] ? view.x : i == options->axes[1] ? view.y : PV_ENTIRE;
    return box;
}

/* Returns the patch that it covers. */
static PvPatch
trace_shadows(const PvSheet *sheet, const GArray *shadows)
{
    PvPatch patch = {PV_EMPTY, PV_EMPTY};

    for (guint i = 0; i < shadows->len; i++) {
        const GArray *corners = g_array_index(shadows, PvFacet, i).corners;

        for (guint j = 0; j < MAX(corners->len, 2); j++) {
            const PvShares corner = g_array_index(corners, PvShares, j % corners->len);
            const double x = corner.at[0] * sheet->width;
            const double y = (1 - corner.at[1]) * sheet->height;

            (j == 0 ? pv_pen_move_to : pv_pen_line_to)(sheet->pen, x, y);
            patch = (PvPatch){pv_interval_hull(patch.x, pv_point(x)),
                              pv_interval_hull(patch.y, pv_point(y))};
        }
        pv_pen_close(sheet->pen);
    }
    return patch;
}

/* The fill covers the inner half of the rim, and all of it where cells meet. What is flat keeps its
 * rim, and so still shows. */
static void
draw_cells(const PvSheet *sheet, const GPtrArray *cells, bool is_proved, GCancellable *cancellable)
{
    g_autofree PvInterval *box = pv_sheet_dup_seen_box(sheet, sheet->part->view);
    g_autoptr(GArray) shadows =
        pv_cells_dup_shadows(cells, box, sheet->problem->options.axes, cancellable);
    const PvPatch patch = trace_shadows(sheet, shadows);
    const bool is_speck =
        !pv_patch_is_absent(patch) &&
        fmax(pv_interval_width(patch.x), pv_interval_width(patch.y)) < sheet->line;

    pv_pen_stroke(sheet->pen,
                  (PvStroke){pv_linear_get_rim(sheet->part, is_proved),
                             (is_speck ? LEAST_SPECK : 2 * PV_SET_RIM) * sheet->em, true, 0});
    trace_shadows(sheet, shadows);
    pv_pen_fill(sheet->pen, pv_linear_get_fill(sheet->part, is_proved));
}

GArray *
pv_sheet_dup_enclosure(const PvSheet *sheet, const PvEnclosure *enclosure)
{
    const guint *axes = sheet->problem->options.axes;
    GArray *patches = g_array_new(false, false, sizeof(PvPatch));

    if (enclosure->sides == NULL || pv_sides_are_entire(enclosure->sides, enclosure->unknowns))
        return patches;

    const PvLongUnion *across = &enclosure->sides[axes[0]];
    const PvLongUnion *up = &enclosure->sides[axes[1]];
    for (guint i = 0; i < pv_long_union_get_length(across); i++) {
        for (guint j = 0; j < pv_long_union_get_length(up); j++) {
            const PvPatch patch = {pv_sheet_place_x(sheet, pv_long_union_get(across, i)),
                                   pv_sheet_place_y(sheet, pv_long_union_get(up, j))};
            if (!pv_interval_is_empty(patch.x) && !pv_interval_is_empty(patch.y))
                g_array_append_val(patches, patch);
        }
    }
    return patches;
}

void
pv_sheet_trace_patches(const PvSheet *sheet, const GArray *patches)
{
    for (guint i = 0; i < patches->len; i++)
        pv_sheet_trace_patch(sheet, g_array_index(patches, PvPatch, i));
}

/* A band along the edges of an unbounded enclosure tells which side is within. */
static void
draw_bands(const PvSheet *sheet, const PvEnclosure *enclosure)
{
    g_autoptr(GArray) patches = pv_sheet_dup_enclosure(sheet, enclosure);
    const guint *axes = sheet->problem->options.axes;
    const double band = BAND * sheet->em;

    if (patches->len == 0 ||
        (pv_interval_is_bounded(pv_long_union_get_hull(&enclosure->sides[axes[0]])) &&
         pv_interval_is_bounded(pv_long_union_get_hull(&enclosure->sides[axes[1]]))))
        return;
    for (guint i = 0; i < patches->len; i++) {
        const PvPatch patch = g_array_index(patches, PvPatch, i);
        const PvInterval x = patch.x;
        const PvInterval y = patch.y;

        pv_sheet_trace_patch(sheet, (PvPatch){{x.lo, fmin(x.lo + band, x.hi)}, y});
        pv_sheet_trace_patch(sheet, (PvPatch){{fmax(x.hi - band, x.lo), x.hi}, y});
        pv_sheet_trace_patch(sheet, (PvPatch){x, {y.lo, fmin(y.lo + band, y.hi)}});
        pv_sheet_trace_patch(sheet, (PvPatch){x, {fmax(y.hi - band, y.lo), y.hi}});
    }
    pv_pen_fill(sheet->pen, pv_color_fade(enclosure->stroke.color, BAND_ALPHA));
}

/* The line runs across the view along the axis that it is nearer to. */
static void
trace_equation(const PvSheet *sheet, guint row)
{
    const PvProblem *problem = sheet->problem;
    const PvMapping *mappings[] = {&sheet->x, &sheet->y};
    const double right = pv_interval_middle(pv_matrix_get_hull(problem->right_side, row, 0));
    double factors[2];
    double ends[2][2];

    for (guint i = 0; i < 2; i++)
        factors[i] =
            pv_interval_middle(pv_matrix_get_hull(problem->matrix, row, problem->options.axes[i]));

    const guint along = fabs(factors[0]) * pv_interval_width(sheet->x.range) >
                        fabs(factors[1]) * pv_interval_width(sheet->y.range);
    for (guint end = 0; end < 2; end++) {
        const double value = end == 0 ? mappings[along]->range.lo : mappings[along]->range.hi;

        ends[end][along] = pv_mapping_extend(mappings[along], value);
        ends[end][!along] =
            pv_mapping_extend(mappings[!along], (right - factors[along] * value) / factors[!along]);
        if (!(fabs(ends[end][!along]) < 3 * (sheet->width + sheet->height)))
            return;
    }
    pv_sheet_trace_line(sheet, ends[0][0], sheet->height - ends[0][1], ends[1][0],
                        sheet->height - ends[1][1]);
}

void
pv_linear_plane_draw_set(const PvFigure *part, PvPen *pen, double scale G_GNUC_UNUSED,
                         GCancellable *cancellable)
{
    const PvSheet sheet = pv_sheet_make(part, pen);
    const PvLinear *linear = pv_figure_get_linear(part);
    const PvSolutionSet *set = linear->set;
    const PvColor fill = pv_linear_get_fill(part, true);
    const PvLinearMove *move = pv_figure_find_move(part);
    g_autoptr(GArray) enclosures = pv_figure_list_enclosures(part);
    g_autoptr(GArray) answer = pv_sheet_dup_enclosure(
        &sheet, &(PvEnclosure){.sides = move != NULL ? move->after : linear->sides,
                               .unknowns = linear->unknowns});

    pv_sheet_trace_patches(&sheet, answer);
    pv_pen_fill(pen, pv_color_fade(set != NULL ? fill : sheet.accents.discarded, HULL_ALPHA));
    for (guint i = 0; i < enclosures->len; i++)
        draw_bands(&sheet, &g_array_index(enclosures, PvEnclosure, i));
    for (guint row = 0; pv_figure_shows_equations(part) && row < linear->rows; row++)
        trace_equation(&sheet, row);
    pv_pen_stroke(pen, (PvStroke){.color = fill, .width = EQUATION_LINE * sheet.em});
    if (set == NULL)
        return;
    if (!pv_solution_set_is_exact(set))
        draw_cells(&sheet, set->outer, false, cancellable);
    draw_cells(&sheet, set->inner, true, cancellable);
}
