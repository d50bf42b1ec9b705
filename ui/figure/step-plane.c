/* A step in a plane, or projected on one. */

#include <glib/gi18n.h>

#include "ui/figure/guides.h"
#include "ui/figure/labels.h"
#include "ui/figure/standing.h"
#include "ui/figure/step.h"
#include "ui/figure/text.h"

/* In ems. */
#define OUTLINE_WIDTH 0.13
#define LEAST_SIZE 0.25
#define DASH 0.35

static PvPatch
place_image(const PvSheet *sheet, const PvStep *step, gsize index)
{
    return pv_sheet_place(sheet, step->images + index * sheet->problem->variables->len);
}

/* All of X is hatched, and then what the step keeps is cleared again. */
static void
draw_discarded(const PvSheet *sheet, const PvStep *step)
{
    if (!pv_step_discards(step, sheet->problem->variables->len))
        return;

    pv_pen_begin_group(sheet->pen, "discarded now");
    pv_sheet_hatch(sheet, pv_sheet_place(sheet, step->box));
    for (guint i = 0; i < step->part_count; i++) {
        const PvFate fate = step->parts[i].fate;
        const bool is_root = fate >= PV_FATE_UNDECIDED && pv_figure_count_layers(sheet->part) == 0;

        if (fate != PV_FATE_OUTSIDE)
            pv_sheet_trace_patch(sheet, pv_sheet_place(sheet, step->parts[i].box));
        pv_pen_fill(sheet->pen,
                    pv_figure_get_fate_color(sheet->part, is_root ? PV_FATE_OUTSIDE : fate));
    }
    pv_pen_end_group(sheet->pen);
}

void
pv_step_plane_draw_set(const PvFigure *part, PvPen *pen, double scale, GCancellable *cancellable)
{
    const PvSheet sheet = pv_sheet_make(part, pen);
    g_auto(PvStanding) standing = pv_standing_collect(&sheet, PV_EMPTY);

    pv_standing_draw_ground(&standing, &sheet);
    pv_standing_draw_boxes(&standing, &sheet);
    draw_discarded(&sheet, pv_figure_find_step(part));
    pv_guides_draw_curves(&sheet, scale, cancellable);
    pv_standing_draw_roots(&standing, &sheet);
}

static void
draw_outline(PvLabels *labels, PvPatch patch, PvStroke stroke)
{
    const PvSheet *sheet = labels->sheet;

    patch = pv_patch_grow(patch, LEAST_SIZE * sheet->em);
    pv_sheet_trace_patch(sheet, patch);
    pv_pen_stroke(sheet->pen, stroke);
    pv_labels_avoid_outline(labels, patch);
}

static void
draw_boxes(PvLabels *labels, const PvStep *step)
{
    const PvSheet *sheet = labels->sheet;
    const double width = OUTLINE_WIDTH * sheet->em;

    for (guint i = 0; i < step->part_count; i++)
        if (!pv_sheet_is_small(sheet, pv_sheet_place(sheet, step->parts[i].box)))
            draw_outline(labels, pv_sheet_place(sheet, step->parts[i].box),
                         (PvStroke){.color = sheet->inks.axes, .width = sheet->line});
    if (step->action == PV_ACTION_GUESS)
        return;
    draw_outline(labels, pv_sheet_place(sheet, step->box),
                 (PvStroke){.color = sheet->inks.text, .width = width});
    for (guint i = 0; i < step->image_count; i++) {
        const PvPatch image = place_image(sheet, step, i);
        const bool is_dashed =
            fmin(pv_interval_width(image.x), pv_interval_width(image.y)) > 4 * DASH * sheet->em;

        draw_outline(
            labels, image,
            (PvStroke){sheet->accents.image, width, false, is_dashed ? DASH * sheet->em : 0});
    }
}

static PvPatch
cut_to_plot(const PvSheet *sheet, PvPatch patch)
{
    return (PvPatch){pv_interval_intersect(patch.x, (PvInterval){0, sheet->width}),
                     pv_interval_intersect(patch.y, (PvInterval){0, sheet->height})};
}

static void
name_images(PvLabels *labels, const PvStep *step)
{
    const PvSheet *sheet = labels->sheet;
    const char *name = pv_step_get_image_markup(step);
    bool is_seen = false;

    for (guint i = 0; i < step->image_count; i++) {
        const PvPatch patch = cut_to_plot(sheet, place_image(sheet, step, i));
        const bool fills = pv_interval_width(patch.x) >= sheet->width &&
                           pv_interval_width(patch.y) >= sheet->height;
        /* Translators: %s is the name of a box, such as N(X). */
        g_autofree char *words =
            fills ? g_strdup_printf(pv_text_to_markup(_("%s covers all of this view")), name)
                  : g_strdup(name);

        is_seen |= !pv_patch_is_absent(patch);
        pv_labels_write(labels, words, patch.x.hi, patch.y.lo, 45, sheet->accents.image);
    }
    if (step->image_count > 0 && !is_seen) {
        /* Translators: %s is the name of a box, such as N(X). */
        g_autofree char *words = g_strdup_printf(pv_text_to_markup(_("%s lies out of view")), name);
        pv_labels_write(labels, words, sheet->width, 0, 225, sheet->accents.image);
    }
}

/* Only where it is neither all of the image nor all of X does it need a name of its own. */
static void
name_intersection(PvLabels *labels, const PvStep *step)
{
    const PvSheet *sheet = labels->sheet;
    const gsize size = sheet->problem->variables->len * sizeof(PvInterval);
    if (step->image_count != 1 || step->part_count != 1 ||
        memcmp(step->parts[0].box, step->box, size) == 0 ||
        memcmp(step->parts[0].box, step->images, size) == 0)
        return;

    const PvPatch patch = cut_to_plot(sheet, pv_sheet_place(sheet, step->parts[0].box));
    g_autofree char *words =
        /* Translators: the names of two boxes, X and N(X). */
        g_strdup_printf(pv_text_to_markup(_("kept: %s ∩ %s")), PV_BOX_MARKUP,
                        pv_step_get_image_markup(step));
    pv_labels_write(labels, words, patch.x.lo, patch.y.hi, 45, sheet->inks.text);
}

static void
draw_centre(PvLabels *labels, const PvStep *step)
{
    const PvSheet *sheet = labels->sheet;
    const bool is_guess = step->action == PV_ACTION_GUESS;
    g_autofree PvInterval *point = pv_sheet_dup_point(sheet, step->centre);
    const PvPatch from = pv_sheet_place(sheet, point);
    const PvPatch to = is_guess && step->image_count > 0 ? place_image(sheet, step, 0)
                                                         : (PvPatch){PV_EMPTY, PV_EMPTY};

    if (!pv_patch_is_absent(from) && !pv_patch_is_absent(to)) {
        pv_sheet_trace_line(sheet, from.x.lo, from.y.lo, to.x.lo, to.y.lo);
        pv_pen_stroke(sheet->pen,
                      (PvStroke){sheet->accents.image, sheet->line, false, DASH * sheet->em});
    }
    if (!pv_patch_is_absent(to))
        pv_marker_draw(sheet->part, sheet->pen, PV_MARKER_POINT, to.x.lo, to.y.lo);
    if (pv_patch_is_absent(from))
        return;
    pv_marker_draw(sheet->part, sheet->pen, is_guess ? PV_MARKER_START : PV_MARKER_POINT, from.x.lo,
                   from.y.lo);
    pv_labels_write(labels, "<i>m</i>", from.x.lo, from.y.lo, 315, sheet->accents.image);
    pv_labels_keep_clear(labels, pv_patch_grow(from, PV_MARKER_SIZE * sheet->em));
}

void
pv_step_plane_draw_marks(const PvFigure *part, PvPen *pen)
{
    const PvSheet sheet = pv_sheet_make(part, pen);
    const PvStep *step = pv_figure_find_step(part);
    g_auto(PvLabels) labels = pv_labels_make(&sheet);

    /* The hatching and the curves are not among the obstacles. */
    labels.has_plates = true;
    pv_part_begin_group(part, pen, "construction");
    draw_boxes(&labels, step);
    if (step->centre != NULL)
        draw_centre(&labels, step);
    if (step->action != PV_ACTION_GUESS) {
        const PvPatch box = cut_to_plot(&sheet, pv_sheet_place(&sheet, step->box));

        if (!pv_patch_is_absent(box) && pv_sheet_is_small(&sheet, box)) {
            pv_sheet_encircle(&sheet, box, sheet.inks.text);
            pv_labels_keep_clear(&labels, pv_patch_grow(box, 2 * PV_MARKER_SIZE * sheet.em));
        }
        pv_labels_write(&labels, PV_BOX_MARKUP, box.x.lo, box.y.lo, 135, sheet.inks.text);
    }
    name_images(&labels, step);
    name_intersection(&labels, step);
    pv_pen_end_group(pen);
}
