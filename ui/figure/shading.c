#include "ui/figure/shading.h"

#include <glib/gi18n.h>

#include "core/result/landscape.h"

#define MOST_LEVELS 9
#define MOST_CELLS_ACROSS 600

/* Shares of ink. */
#define PALEST 0.02
#define DEEPEST 0.27
#define LEVEL_ALPHA 0.38

/* In ems. */
#define CELL 0.22
#define VALUE_SIZE 0.72
#define LEAST_NAMED_LENGTH 9.0
#define LEAST_CLEARANCE 1.8
#define AMPLE_CLEARANCE 4.0
#define LEAST_SPACING                                                           \
    0.5 /* of the level curves on average; closer ones fade, and have no values \
         */

struct PvShading {
    const PvSheet *sheet;
    PvPatch area;
    GArray *levels;      /* doubles, from -inf up */
    GPtrArray *outlines; /* for each level, its PvLandmarks, in the sheet's units */
};

static PvInterval
find_side(const PvSheet *sheet, guint axis, PvInterval seen)
{
    const PvProblem *problem = sheet->problem;
    return pv_interval_intersect(
        seen, pv_variable_get_hull(pv_problem_get_variable(problem, problem->options.axes[axis])));
}

static guint
count_cells(const PvSheet *sheet, PvInterval side)
{
    return (guint)CLAMP(pv_interval_width(side) / (CELL * sheet->em), 1, MOST_CELLS_ACROSS);
}

static GArray *
place_outline(const PvShading *shading, GArray *marks)
{
    for (guint i = 0; i < marks->len; i++) {
        PvLandmark *mark = &g_array_index(marks, PvLandmark, i);
        mark->x = shading->area.x.lo + mark->x * pv_interval_width(shading->area.x);
        mark->y = shading->area.y.hi - mark->y * pv_interval_width(shading->area.y);
    }
    return marks;
}

PvShading *
pv_shading_new(const PvSheet *sheet, PvNode node, const PvInterval *through,
               GCancellable *cancellable)
{
    const PvView area = {find_side(sheet, 0, sheet->part->view.x),
                         find_side(sheet, 1, sheet->part->view.y)};
    if (!(area.x.lo < area.x.hi && area.y.lo < area.y.hi))
        return NULL;

    const PvPatch patch = {pv_sheet_place_x(sheet, area.x), pv_sheet_place_y(sheet, area.y)};
    const PvSurvey survey = {sheet->problem,
                             node,
                             through,
                             area,
                             count_cells(sheet, patch.x),
                             count_cells(sheet, patch.y)};
    g_autoptr(PvLandscape) landscape = pv_landscape_new(&survey, cancellable);
    if (landscape == NULL)
        return NULL;

    PvShading *shading = g_new(PvShading, 1);
    *shading = (PvShading){sheet, patch, pv_landscape_dup_levels(landscape, MOST_LEVELS),
                           g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref)};
    g_array_prepend_vals(shading->levels, &(double){-INFINITY}, 1);
    for (guint i = 0; i < shading->levels->len; i++) {
        const double level = g_array_index(shading->levels, double, i);
        g_ptr_array_add(shading->outlines,
                        place_outline(shading, pv_landscape_dup_outline(landscape, level)));
    }
    return shading;
}

void
pv_shading_free(PvShading *shading)
{
    g_array_unref(shading->levels);
    g_ptr_array_unref(shading->outlines);
    g_free(shading);
}

/* `height` goes from 0 to 1. */
static PvColor
get_shade(const PvFigure *figure, double height, PvDeepening deepening)
{
    const PvInks inks = pv_figure_get_inks(figure);
    const double depth = deepening == PV_DEEPEN_UPWARD ? height : 1 - height;
    return pv_color_mix(inks.paper, inks.text, PALEST + (DEEPEST - PALEST) * depth);
}

/* Along the rim, only the corners count. */
static void
trace_outline(PvPen *pen, const GArray *outline)
{
    const PvLandmark *marks = (const PvLandmark *)outline->data;
    const PvLandmark *drawn = NULL;
    for (guint i = 0; i < outline->len; i++) {
        const PvLandmark *mark = &marks[i];
        if (drawn != NULL && !mark->is_last &&
            ((drawn->x == mark->x && mark->x == mark[1].x) ||
             (drawn->y == mark->y && mark->y == mark[1].y)))
            continue;
        pv_pen_line_to(pen, mark->x, mark->y);
        drawn = mark->is_last ? NULL : mark;
        if (mark->is_last)
            pv_pen_close(pen);
    }
}

void
pv_shading_draw_bands(const PvShading *shading, PvDeepening deepening)
{
    if (shading == NULL)
        return;

    PvPen *pen = shading->sheet->pen;
    const guint count = shading->outlines->len;
    pv_pen_begin_group(pen, "shading");
    for (guint band = 0; band < count; band++) {
        trace_outline(pen, g_ptr_array_index(shading->outlines, band));
        pv_pen_fill(pen, get_shade(shading->sheet->part, count > 1 ? band / (count - 1.0) : 0.5,
                                   deepening));
    }
    pv_pen_end_group(pen);
}

static void
trace_level(PvPen *pen, const GArray *outline)
{
    const PvLandmark *marks = (const PvLandmark *)outline->data;
    bool is_down = false;
    for (guint i = 0, first = 0; i < outline->len; i++) {
        const PvLandmark *next = &marks[marks[i].is_last ? first : i + 1];
        const bool is_level = marks[i].is_level && next->is_level;
        if (is_level && !is_down)
            pv_pen_move_to(pen, marks[i].x, marks[i].y);
        if (is_level)
            pv_pen_line_to(pen, next->x, next->y);
        is_down = is_level && !marks[i].is_last;
        first = marks[i].is_last ? i + 1 : first;
    }
}

/* 1 where the level curves have room, and less as they crowd. */
static double
get_roominess(const PvShading *shading)
{
    const double em = shading->sheet->em;
    const double area = pv_interval_width(shading->area.x) * pv_interval_width(shading->area.y);
    double length = 0;
    for (guint level = 1; level < shading->outlines->len; level++) {
        const GArray *outline = g_ptr_array_index(shading->outlines, level);
        const PvLandmark *marks = (const PvLandmark *)outline->data;
        for (guint i = 0; i < outline->len; i++)
            if (marks[i].is_level && !marks[i].is_last)
                length += hypot(marks[i + 1].x - marks[i].x, marks[i + 1].y - marks[i].y);
    }
    return fmin(area / (length * LEAST_SPACING * em), 1);
}

void
pv_shading_draw_levels(const PvShading *shading)
{
    if (shading == NULL)
        return;

    const PvSheet *sheet = shading->sheet;
    const double alpha = LEVEL_ALPHA * pow(get_roominess(shading), 2);
    pv_pen_begin_group(sheet->pen, "level curves");
    for (guint i = 1; alpha > LEVEL_ALPHA / 4 && i < shading->outlines->len; i++) {
        trace_level(sheet->pen, g_ptr_array_index(shading->outlines, i));
        pv_pen_stroke(sheet->pen, (PvStroke){.color = pv_color_fade(sheet->inks.text, alpha),
                                             .width = 0.7 * sheet->line});
    }
    pv_pen_end_group(sheet->pen);
}

/* From the rim of the area and from the PvPatches, in ems. */
static double
find_clearance(const PvShading *shading, const GArray *taken, PvLandmark mark)
{
    const PvPatch area = shading->area;
    double clearance = fmin(fmin(mark.x - area.x.lo, area.x.hi - mark.x),
                            fmin(mark.y - area.y.lo, area.y.hi - mark.y));
    for (guint i = 0; i < taken->len; i++) {
        const PvPatch patch = g_array_index(taken, PvPatch, i);
        clearance = fmin(clearance, hypot(fdim(patch.x.lo, mark.x) + fdim(mark.x, patch.x.hi),
                                          fdim(patch.y.lo, mark.y) + fdim(mark.y, patch.y.hi)));
    }
    return clearance / shading->sheet->em;
}

/* With room around it, and where a long curve runs as the text does. NULL for none. */
static const PvLandmark *
find_place(const PvShading *shading, const GArray *outline, const GArray *taken)
{
    const PvLandmark *marks = (const PvLandmark *)outline->data;
    const PvLandmark *best = NULL;
    double best_score = 0;
    for (guint i = 0, run = 0; i < outline->len; i++) {
        const guint half = (guint)(LEAST_NAMED_LENGTH / CELL / 2);
        run = marks[i].is_level && !marks[i].is_last ? run + 1 : 0;
        if (run <= 2 * half || run % 3 != 0)
            continue;

        const PvLandmark *mark = &marks[i - half];
        const double clearance = find_clearance(shading, taken, *mark);
        const double score =
            fmin(clearance, AMPLE_CLEARANCE) + fabs(mark[4].x - mark[-4].x) / shading->sheet->em;
        if (clearance >= LEAST_CLEARANCE && score > best_score) {
            best = mark;
            best_score = score;
        }
    }
    return best;
}

/* Returns the room that it takes. */
static PvPatch
write_value(const PvSheet *sheet, double value, PvLandmark mark)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    g_autoptr(GString) words = g_string_new(g_ascii_formatd(digits, sizeof digits, "%.15g", value));
    g_string_replace(words, "e-0", "e-", 1);
    g_string_replace(words, "e+", "e", 1);
    g_string_replace(words, "-", "−", 0);

    g_autoptr(PangoLayout) text = pv_text_new(sheet->part, VALUE_SIZE, words->str);
    const double across = pv_text_get_extents(text).width / 2 + 0.15 * sheet->em;
    const double up = 0.55 * VALUE_SIZE * sheet->em;
    const PvPatch plate = {{mark.x - across, mark.x + across}, {mark.y - up, mark.y + up}};
    pv_sheet_trace_patch(sheet, plate);
    pv_pen_fill(sheet->pen, pv_color_fade(sheet->inks.paper, 0.75));
    pv_pen_write(sheet->pen, text, (PvPlacement){mark.x, mark.y, {0.5, 0.5}, 0}, sheet->inks.axes);
    return plate;
}

void
pv_shading_draw_values(const PvShading *shading, const GArray *avoided)
{
    if (shading == NULL || get_roominess(shading) < 1)
        return;

    g_autoptr(GArray) taken = g_array_new(false, false, sizeof(PvPatch));
    g_array_append_vals(taken, avoided->data, avoided->len);
    pv_pen_begin_group(shading->sheet->pen, "levels");
    for (guint i = 1; i < shading->outlines->len; i++) {
        const PvLandmark *mark =
            find_place(shading, g_ptr_array_index(shading->outlines, i), taken);
        if (mark == NULL)
            continue;
        const PvPatch plate =
            write_value(shading->sheet, g_array_index(shading->levels, double, i), *mark);
        g_array_append_val(taken, plate);
    }
    pv_pen_end_group(shading->sheet->pen);
}

void
pv_keys_add_shading(GArray *keys, const PvFigure *figure, const char *name, PvDeepening deepening)
{
    g_autofree char *formula = pv_text_dup_formula(name);
    /* Translators: %s is a function, beside the shades of its values. */
    PvKey key = {.text = g_strdup_printf(_("%s, low to high"), formula),
                 .is_listed = true,
                 .count = 4,
                 .rim = pv_color_fade(pv_figure_get_inks(figure).text, LEVEL_ALPHA)};
    for (guint i = 0; i < key.count; i++)
        key.colors[i] = get_shade(figure, i / (key.count - 1.0), deepening);
    g_array_append_val(keys, key);
}
