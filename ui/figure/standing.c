#include "ui/figure/standing.h"

#include <glib/gi18n.h>

#include "core/expr/cases.h"
#include "ui/figure/layout.h"
#include "ui/figure/step.h"

/* Smaller boxes, in widths of a line, would be all outline. */
#define LEAST_OUTLINED 4

static bool
is_paving(const PvFigure *figure)
{
    return pv_figure_count_layers(figure) > 0;
}

/* Whether boxes of this fate are drawn as roots, and with which status. */
static bool
find_status(const PvFigure *figure, PvFate fate, PvRootStatus *status)
{
    *status = fate == PV_FATE_UNIQUE   ? PV_ROOT_UNIQUE
              : fate == PV_FATE_EXISTS ? PV_ROOT_EXISTS
                                       : PV_ROOT_POSSIBLE;
    return *status != PV_ROOT_POSSIBLE || (fate == PV_FATE_UNDECIDED && !is_paving(figure));
}

static bool
is_living(const PvFigure *figure, guint number, guint part)
{
    const guint taker = pv_steps_find_taker(figure->result->steps, number, part);
    return taker == 0 || taker > figure->step;
}

static void
add_box(GArray *patches, const PvSheet *sheet, const PvInterval *box, PvInterval bar)
{
    PvPatch patch = pv_sheet_place(sheet, box);

    if (sheet->problem->variables->len == 1)
        patch.y = bar;
    if (!pv_patch_is_absent(patch))
        g_array_append_val(patches, patch);
}

PvStanding
pv_standing_collect(const PvSheet *sheet, PvInterval bar)
{
    const PvFigure *figure = sheet->part;
    const guint layer = pv_figure_find_step(figure)->layer;
    PvStanding standing = {.ground = g_array_new(false, false, sizeof(PvPatch))};

    for (PvFate fate = 0; fate < PV_N_FATES; fate++)
        standing.parts[fate] = g_array_new(false, false, sizeof(PvPatch));
    for (guint number = 1; number <= figure->step; number++) {
        const PvStep *step = pv_steps_get(figure->result->steps, number);

        if (step->layer == layer && step->action == PV_ACTION_START)
            add_box(standing.ground, sheet, step->box, bar);
        for (guint i = 0; step->layer == layer && i < step->part_count; i++)
            if (is_living(figure, number, i))
                add_box(standing.parts[step->parts[i].fate], sheet, step->parts[i].box, bar);
    }
    return standing;
}

void
pv_standing_clear(PvStanding *standing)
{
    g_array_unref(standing->ground);
    for (PvFate fate = 0; fate < PV_N_FATES; fate++)
        g_array_unref(standing->parts[fate]);
}

PvColor
pv_figure_get_fate_color(const PvFigure *figure, PvFate fate)
{
    const PvAccents accents = pv_figure_get_accents(figure);
    const PvPalette palette =
        pv_figure_get_palette(figure, is_paving(figure) ? pv_figure_find_step(figure)->layer : 0);
    PvColor inside = palette.fill[PV_SHADE_INSIDE];
    PvRootStatus status;

    if (find_status(figure, fate, &status))
        return accents.roots[status];
    switch (fate) {
    case PV_FATE_OUTSIDE:
        return is_paving(figure) ? pv_figure_get_class_color(figure, 0, PV_CLASS_OUTSIDE)
                                 : accents.cleared;
    case PV_FATE_INSIDE:
        inside.alpha = 1;
        return pv_color_mix(pv_figure_get_inks(figure).paper, inside,
                            palette.fill[PV_SHADE_INSIDE].alpha);
    case PV_FATE_CROSSED:
        return palette.fill[PV_SHADE_CROSSED];
    case PV_FATE_UNDECIDED:
        return palette.fill[PV_SHADE_UNDECIDED];
    default:
        return accents.waiting;
    }
}

static PvColor
get_rim(const PvFigure *figure, PvFate fate)
{
    return pv_color_mix(pv_figure_get_fate_color(figure, fate), pv_figure_get_inks(figure).text,
                        fate == PV_FATE_OUTSIDE ? 0.25 : 0.42);
}

/* On the lattice, unless that is far finer than can be seen. */
static double
get_cell(const PvSheet *sheet)
{
    const double step = pv_figure_get_step(sheet->part);
    return ceil(sheet->line / 8 / step) * step;
}

void
pv_standing_draw_ground(const PvStanding *standing, const PvSheet *sheet)
{
    pv_pen_begin_group(sheet->pen, "discarded");
    pv_sheet_trace_crowd(sheet, standing->ground, get_cell(sheet), true);
    pv_pen_fill(sheet->pen, pv_figure_get_fate_color(sheet->part, PV_FATE_OUTSIDE));
    pv_pen_end_group(sheet->pen);
}

static void
draw_fills(const PvSheet *sheet, PvFate fate, const GArray *patches)
{
    const PvFigure *figure = sheet->part;
    g_autoptr(GArray) thick = g_array_new(false, false, sizeof(PvPatch));

    for (guint i = 0; i < patches->len; i++) {
        const PvPatch patch = g_array_index(patches, PvPatch, i);
        const PvPatch visible = pv_patch_grow(patch, fate == PV_FATE_OUTSIDE ? 0 : sheet->line);

        g_array_append_val(thick, visible);
    }
    pv_sheet_trace_crowd(sheet, thick, get_cell(sheet), true);
    pv_pen_fill(sheet->pen, pv_figure_get_fate_color(figure, fate));
}

/* Just within the cells from the one that holds its lower end to that of the upper: so neighbours
 * share a line. */
static PvInterval
snap(PvInterval side, double cell)
{
    return (PvInterval){(floor(side.lo / cell) + 0.25) * cell,
                        (floor(side.hi / cell) - 0.25) * cell};
}

/* A waiting box is pale, and would be lost without its outline however small it is. */
static void
draw_outlines(const PvSheet *sheet, PvFate fate, const GArray *patches)
{
    const double cell = get_cell(sheet);
    const double shift = fmod(sheet->line / 2, cell);
    const double least = fate == PV_FATE_WAITING ? 0 : LEAST_OUTLINED * sheet->line;
    g_autoptr(GArray) outlined = g_array_new(false, false, sizeof(PvPatch));

    for (guint i = 0; i < patches->len; i++) {
        PvPatch patch = g_array_index(patches, PvPatch, i);
        if (fmin(pv_interval_width(patch.x), pv_interval_width(patch.y)) < least)
            continue;

        patch.x = snap(patch.x, cell);
        patch.y = snap(patch.y, cell);
        g_array_append_val(outlined, patch);
    }
    pv_pen_translate(sheet->pen, shift, shift);
    pv_sheet_trace_crowd(sheet, outlined, cell, false);
    pv_pen_stroke(sheet->pen,
                  (PvStroke){.color = get_rim(sheet->part, fate), .width = sheet->line});
}

/* Cases are searched one after another, and what one discards may hold a solution of the next. */
static const char *
get_ground_name(const PvProblem *problem)
{
    g_autoptr(GPtrArray) cases =
        pv_formula_dup_cases(problem->graph, pv_problem_get_layer(problem, 0)->formula);
    return cases->len > 1 ? N_("discarded") : N_("no solution");
}

/* Untranslated, since it also names a group in a file. */
static const char *
get_name(const PvFigure *figure, PvFate fate)
{
    static const char *const names[PV_N_FATES] = {
        [PV_FATE_WAITING] = N_("waiting"),     [PV_FATE_OUTSIDE] = N_("outside"),
        [PV_FATE_INSIDE] = N_("inside"),       [PV_FATE_CROSSED] = N_("crossed"),
        [PV_FATE_UNDECIDED] = N_("undecided"),
    };

    return fate == PV_FATE_OUTSIDE && !is_paving(figure) ? get_ground_name(figure->result->problem)
                                                         : names[fate];
}

/* All fills come before all outlines, so that no box covers its neighbour's. */
static void
draw_fates(const PvStanding *standing, const PvSheet *sheet, const PvFate *fates, gsize count)
{
    PvRootStatus status;

    for (gsize i = 0; i < 2 * count; i++) {
        const PvFate fate = fates[i % count];
        if (standing->parts[fate]->len == 0 || find_status(sheet->part, fate, &status))
            continue;

        pv_pen_begin_group(sheet->pen, i < count ? get_name(sheet->part, fate) : "outlines");
        (i < count ? draw_fills : draw_outlines)(sheet, fate, standing->parts[fate]);
        pv_pen_end_group(sheet->pen);
    }
}

/* What is not decided lies over what is. */
void
pv_standing_draw_boxes(const PvStanding *standing, const PvSheet *sheet)
{
    static const PvFate broad[] = {PV_FATE_OUTSIDE, PV_FATE_INSIDE, PV_FATE_WAITING};
    static const PvFate thin[] = {PV_FATE_UNDECIDED, PV_FATE_CROSSED};

    draw_fates(standing, sheet, broad, G_N_ELEMENTS(broad));
    draw_fates(standing, sheet, thin, G_N_ELEMENTS(thin));
}

void
pv_standing_draw_roots(const PvStanding *standing, const PvSheet *sheet)
{
    PvRootStatus status;

    for (int fate = PV_N_FATES - 1; fate >= 0; fate--)
        if (find_status(sheet->part, fate, &status))
            pv_markers_draw(sheet, status, standing->parts[fate]);
}

/* A bit for each fate that a box has after the figure's step. */
static guint
find_fates(const PvFigure *figure)
{
    guint fates = 0;

    for (guint number = 1; number <= figure->step; number++) {
        const PvStep *step = pv_steps_get(figure->result->steps, number);

        if (!(fates >> PV_FATE_OUTSIDE & 1) &&
            pv_step_discards(step, figure->result->problem->variables->len))
            fates |= 1U << PV_FATE_OUTSIDE;
        for (guint i = 0; i < step->part_count; i++)
            if (!(fates >> step->parts[i].fate & 1) && is_living(figure, number, i))
                fates |= 1U << step->parts[i].fate;
    }
    return fates;
}

void
pv_keys_add_fates(GArray *keys, const PvFigure *figure)
{
    static const PvFate of_pavings[] = {PV_FATE_WAITING, PV_FATE_INSIDE, PV_FATE_CROSSED,
                                        PV_FATE_UNDECIDED, PV_FATE_OUTSIDE};
    static const PvFate of_roots[G_N_ELEMENTS(of_pavings)] = {
        PV_FATE_WAITING, PV_FATE_UNIQUE, PV_FATE_EXISTS, PV_FATE_UNDECIDED, PV_FATE_OUTSIDE};
    const guint given = find_fates(figure);

    for (gsize i = 0; i < G_N_ELEMENTS(of_pavings); i++) {
        const PvFate fate = is_paving(figure) ? of_pavings[i] : of_roots[i];
        PvRootStatus status;
        PvKey key = {.colors = {pv_figure_get_fate_color(figure, fate)},
                     .rim = get_rim(figure, fate)};

        const bool is_root = find_status(figure, fate, &status);
        if (is_root)
            key = (PvKey){.look = PV_KEY_MARKER,
                          .marker = (PvMarker)status,
                          .colors = {pv_color_fade(key.colors[0], PV_ROOT_BOX_ALPHA)}};
        key.is_listed = given >> fate & 1;
        pv_keys_add(keys, is_root ? pv_marker_get_meaning(key.marker) : _(get_name(figure, fate)),
                    key);
    }
}
