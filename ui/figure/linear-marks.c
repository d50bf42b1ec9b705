/* What lies over the solution set in the plane, and what the pointer finds there: enclosures and
 * points. */
#include <glib/gi18n.h>

#include "core/result/linear-words.h"
#include "ui/figure/linear.h"

/* In ems. */
#define LEAST_BOX 0.9
#define NUDGE 0.15 /* between edges that would hide one another */
#define AIM 0.4

#define AXIS_ALPHA 0.22

/* Beyond so many vertices, telling whether a point is a solution is too slow for the mouse. */
#define MOST_TO_PROBE 1500

/* The set bends where it crosses these. */
static void
draw_orthants(const PvSheet *sheet)
{
    const PvInterval x = pv_sheet_place_x(sheet, pv_point(0));
    const PvInterval y = pv_sheet_place_y(sheet, pv_point(0));

    if (!pv_interval_is_empty(x))
        pv_sheet_trace_line(sheet, x.lo, 0, x.lo, sheet->height);
    if (!pv_interval_is_empty(y))
        pv_sheet_trace_line(sheet, 0, y.lo, sheet->width, y.lo);
    pv_pen_stroke(sheet->pen, (PvStroke){.color = pv_color_fade(sheet->inks.text, AXIS_ALPHA),
                                         .width = sheet->line});
}

/* Moves the ends of a side outward until they are clear of the same ends of the taken patches. */
static PvInterval
nudge(PvInterval side, bool is_across, const GArray *taken, double gap)
{
    for (bool has_moved = true; has_moved;) {
        has_moved = false;
        for (guint i = 0; i < taken->len; i++) {
            const PvPatch *patch = &g_array_index(taken, PvPatch, i);
            const PvInterval other = is_across ? patch->x : patch->y;
            const PvInterval clear = {
                fabs(side.lo - other.lo) < 0.9 * gap ? other.lo - gap : side.lo,
                fabs(side.hi - other.hi) < 0.9 * gap ? other.hi + gap : side.hi};

            has_moved |= !pv_interval_equal(clear, side);
            side = clear;
        }
    }
    return side;
}

/* A GArray of PvPatches for each enclosure, as they are drawn. The last ones, of which the hull is
 * one, keep their places. */
static GPtrArray *
dup_frames(const PvSheet *sheet, const GArray *enclosures)
{
    GPtrArray *frames = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    g_autoptr(GArray) taken = g_array_new(false, false, sizeof(PvPatch));

    for (guint i = enclosures->len; i-- > 0;) {
        GArray *patches = pv_sheet_dup_enclosure(sheet, &g_array_index(enclosures, PvEnclosure, i));

        for (guint j = 0; j < patches->len; j++) {
            PvPatch *patch = &g_array_index(patches, PvPatch, j);

            if (pv_sheet_is_small(sheet, *patch))
                *patch = pv_patch_grow(*patch, LEAST_BOX * sheet->em);
            *patch = (PvPatch){nudge(patch->x, true, taken, NUDGE * sheet->em),
                               nudge(patch->y, false, taken, NUDGE * sheet->em)};
        }
        g_array_append_vals(taken, patches->data, patches->len);
        g_ptr_array_insert(frames, 0, patches);
    }
    return frames;
}

static PvPatch
place_point(const PvSheet *sheet, const double *point)
{
    g_autofree PvInterval *box = pv_sheet_dup_point(sheet, point);
    return pv_sheet_place(sheet, box);
}

static void
add_point(const PvSheet *sheet, const double *point, GArray *patches)
{
    const PvPatch patch = place_point(sheet, point);

    if (!pv_patch_is_absent(patch))
        g_array_append_val(patches, patch);
}

static GArray *
dup_placed_points(const PvSheet *sheet, const GArray *points)
{
    GArray *patches = g_array_new(false, false, sizeof(PvPatch));

    for (guint i = 0; i < points->len; i += sheet->problem->variables->len)
        add_point(sheet, &g_array_index(points, double, i), patches);
    return patches;
}

static void
draw_points(const PvSheet *sheet, const PvLinearPoints *points)
{
    g_autoptr(GArray) corners = dup_placed_points(sheet, points->corners);
    g_autoptr(GArray) extremes = dup_placed_points(sheet, points->extremes);

    if (corners->len > PV_FEW_CORNERS) {
        pv_sheet_trace_crowd(sheet, corners, PV_CROWDED_DOT * sheet->em, false);
        pv_pen_fill(sheet->pen, sheet->accents.image);
    } else {
        for (guint i = 0; i < corners->len; i++)
            pv_marker_draw(sheet->part, sheet->pen, PV_MARKER_POINT,
                           g_array_index(corners, PvPatch, i).x.lo,
                           g_array_index(corners, PvPatch, i).y.lo);
    }
    pv_markers_draw(sheet, PV_ROOT_UNIQUE, extremes);
}

/* The extreme solutions so far, and the way from the trial before. */
static void
draw_accord(const PvSheet *sheet, const PvLinearMove *move)
{
    const PvLinear *linear = pv_figure_get_linear(sheet->part);
    const PvPatch here = place_point(sheet, move->point);
    g_autoptr(GArray) extremes = g_array_new(false, false, sizeof(PvPatch));
    PvPatch last = here;
    bool is_on_trail = true;

    for (guint step = sheet->part->step; step > 0; step--) {
        const PvLinearMove *earlier = pv_linear_get_move(linear, step);
        if (earlier->attempt != move->attempt || earlier->point == NULL)
            continue;
        if (earlier->is_extreme)
            add_point(sheet, earlier->point, extremes);
        is_on_trail &= earlier == move || !earlier->is_extreme;

        const PvPatch there = is_on_trail ? place_point(sheet, earlier->point) : last;
        if (is_on_trail && !pv_patch_is_absent(there) && !pv_patch_is_absent(last))
            pv_sheet_trace_line(sheet, last.x.lo, last.y.lo, there.x.lo, there.y.lo);
        last = there;
    }
    pv_pen_stroke(sheet->pen, (PvStroke){sheet->accents.image, 2 * sheet->line, true, 0});
    pv_markers_draw(sheet, PV_ROOT_UNIQUE, extremes);
    if (pv_patch_is_absent(here))
        return;
    if (move->is_extreme)
        pv_sheet_encircle(sheet, here, sheet->accents.image);
    else
        pv_marker_draw(sheet->part, sheet->pen, PV_MARKER_START, here.x.lo, here.y.lo);
}

void
pv_linear_plane_draw_marks(const PvFigure *part, PvPen *pen)
{
    const PvSheet sheet = pv_sheet_make(part, pen);
    const PvLinearMove *move = pv_figure_find_move(part);
    g_autoptr(GArray) enclosures = pv_figure_list_enclosures(part);
    g_autoptr(GPtrArray) frames = dup_frames(&sheet, enclosures);

    pv_part_begin_group(part, pen, "enclosures");
    draw_orthants(&sheet);
    for (guint i = 0; i < enclosures->len; i++) {
        const PvEnclosure *enclosure = &g_array_index(enclosures, PvEnclosure, i);

        pv_pen_begin_group(pen, enclosure->label);
        pv_sheet_trace_patches(&sheet, g_ptr_array_index(frames, i));
        pv_pen_stroke(pen, enclosure->stroke);
        pv_pen_end_group(pen);
    }
    pv_pen_end_group(pen);

    pv_markers_begin_group(&sheet, "points");
    if (move != NULL && move->point != NULL)
        draw_accord(&sheet, move);
    if (move == NULL)
        draw_points(&sheet, &pv_figure_get_linear(part)->points);
    pv_pen_end_group(pen);
}

static double
measure_to_edge(PvPatch patch, double x, double y)
{
    const double across = fmax(patch.x.lo - x, x - patch.x.hi);
    const double up = fmax(patch.y.lo - y, y - patch.y.hi);

    return fabs(fmax(across, up));
}

static char *
describe_point(const PvSheet *sheet, const GArray *points, double x, double y)
{
    const GPtrArray *variables = sheet->problem->variables;

    for (guint i = 0; i < points->len; i += variables->len) {
        const double *point = &g_array_index(points, double, i);
        const PvPatch patch = place_point(sheet, point);
        if (pv_patch_is_absent(patch) || measure_to_edge(patch, x, y) > AIM * sheet->em)
            continue;

        GString *text = g_string_new(NULL);
        for (guint j = 0; j < variables->len; j++) {
            g_autofree char *value = pv_number_dup_rough_text(point[j]);
            g_string_append_printf(text, "%s%s ≈ %s", j > 0 ? ", " : "",
                                   pv_problem_get_variable(sheet->problem, j)->name, value);
        }
        return g_string_free(text, false);
    }
    return NULL;
}

static char *
describe_enclosure(const PvSheet *sheet, double x, double y, GString *name)
{
    g_autoptr(GArray) enclosures = pv_figure_list_enclosures(sheet->part);
    g_autoptr(GPtrArray) frames = dup_frames(sheet, enclosures);
    const PvEnclosure *nearest = NULL;
    double least = AIM * sheet->em;

    for (guint i = 0; i < frames->len; i++) {
        const GArray *patches = g_ptr_array_index(frames, i);
        for (guint j = 0; j < patches->len; j++) {
            const double distance = measure_to_edge(g_array_index(patches, PvPatch, j), x, y);
            nearest = distance < least ? &g_array_index(enclosures, PvEnclosure, i) : nearest;
            least = fmin(least, distance);
        }
    }
    if (nearest == NULL)
        return NULL;
    g_string_assign(name, nearest->label);
    return pv_sides_dup_text(sheet->problem->variables, nearest->sides, PV_LINEAR_UNKNOWNS_SHOWN);
}

static PvInterval
locate(PvInterval side, double share)
{
    return pv_point((1 - share) * side.lo + share * side.hi);
}

char *
pv_linear_plane_describe(const PvFigure *part, double x, double y, GString *name)
{
    const PvSheet sheet = pv_sheet_make(part, NULL);
    const PvLinear *linear = pv_figure_get_linear(part);
    const bool has_points = pv_figure_find_move(part) == NULL;

    for (guint kind = 0; has_points && kind < 2; kind++) {
        char *text = describe_point(
            &sheet, kind == 0 ? linear->points.extremes : linear->points.corners, x, y);
        if (text != NULL) {
            g_string_assign(name, kind == 0 ? _("Extreme solution") : _("Corner solution"));
            return text;
        }
    }

    char *bounds = describe_enclosure(&sheet, x, y, name);
    if (bounds != NULL || linear->set == NULL || linear->set->size > MOST_TO_PROBE)
        return bounds;

    g_autofree PvInterval *box =
        pv_sheet_dup_seen_box(&sheet, (PvView){locate(part->view.x, x / sheet.width),
                                               locate(part->view.y, 1 - y / sheet.height)});
    g_string_assign(name, !pv_cells_meet_box(linear->set->outer, box)  ? _("Not a solution")
                          : pv_cells_meet_box(linear->set->inner, box) ? _("A solution")
                                                                       : _("Undecided"));
    return NULL;
}
