#include "ui/figure/roots.h"

#include <glib/gi18n.h>

#include "ui/figure/chart.h"
#include "ui/figure/guides.h"
#include "ui/figure/layout.h"

#define BAR_HEIGHT 0.56 /* of the strip's */
#define TINT_ALPHA 0.25
#define DASH 0.25 /* in ems */

/* Markers on the graph keep so many of their sizes apart, on average. */
#define GRAPH_MARKER_SPACING 1.5

/* The PvPatches of the roots in view. */
typedef struct {
    GArray *by_status[PV_N_ROOT_STATUSES];
    GArray *unfinished;
    guint counts[PV_N_ROOT_STATUSES]; /* of the roots, of which several may share a patch */
} Placed;

static bool
has_roots(const PvFigure *figure)
{
    return figure->result->roots != NULL;
}

/* With one variable, a patch is a bar along the middle of the sheet. */
static PvPatch
place(const PvSheet *sheet, const PvInterval *box)
{
    if (sheet->problem->variables->len > 1)
        return pv_sheet_place(sheet, box);
    return (PvPatch){pv_sheet_place_x(sheet, box[0]),
                     {sheet->height * (1 - BAR_HEIGHT) / 2, sheet->height * (1 + BAR_HEIGHT) / 2}};
}

/* Roots are sorted, so those that no eye could part mostly follow one another. They share a patch.
 */
static void
add_patch(const PvSheet *sheet, GArray *patches, PvPatch patch)
{
    if (patches->len > 0) {
        PvPatch *last = &g_array_index(patches, PvPatch, patches->len - 1);
        const PvPatch both = {pv_interval_hull(last->x, patch.x),
                              pv_interval_hull(last->y, patch.y)};

        if (pv_interval_width(both.x) <= sheet->line &&
            (sheet->problem->variables->len == 1 || pv_interval_width(both.y) <= sheet->line)) {
            *last = both;
            return;
        }
    }
    g_array_append_val(patches, patch);
}

static Placed
place_roots(const PvSheet *sheet)
{
    const PvRoots *roots = sheet->part->result->roots;
    const bool has_any = has_roots(sheet->part);
    Placed placed = {.unfinished = g_array_new(false, false, sizeof(PvPatch))};

    for (PvRootStatus status = 0; status < PV_N_ROOT_STATUSES; status++)
        placed.by_status[status] = g_array_new(false, false, sizeof(PvPatch));
    for (guint i = 0; has_any && pv_sheet_seek_root(sheet, sheet->part->view.x, &i); i++) {
        const PvRoot root = pv_roots_get(roots, i);
        const PvPatch patch = place(sheet, root.box);
        const bool is_unfinished = root.doubt == PV_DOUBT_UNFINISHED;
        if (pv_patch_is_absent(patch))
            continue;

        add_patch(sheet, is_unfinished ? placed.unfinished : placed.by_status[root.status], patch);
        placed.counts[root.status] += !is_unfinished;
    }
    return placed;
}

static void
placed_clear(Placed *placed)
{
    for (PvRootStatus status = 0; status < PV_N_ROOT_STATUSES; status++)
        g_array_unref(placed->by_status[status]);
    g_array_unref(placed->unfinished);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Placed, placed_clear)

static PvColor
get_unfinished_rim(const PvAccents *accents)
{
    return pv_color_mix(accents->waiting, accents->roots[PV_ROOT_POSSIBLE], 0.7);
}

/* The rim lies under the fill, and shows even the smallest. */
static void
draw_unfinished(const PvSheet *sheet, const GArray *patches)
{
    pv_sheet_begin_clipped(sheet, "unfinished");
    pv_sheet_trace_crowd(sheet, patches, sheet->line, true);
    pv_pen_stroke(sheet->pen, (PvStroke){.color = get_unfinished_rim(&sheet->accents),
                                         .width = 2 * sheet->line});
    pv_sheet_trace_crowd(sheet, patches, sheet->line, true);
    pv_pen_fill(sheet->pen, sheet->accents.waiting);
    pv_pen_end_group(sheet->pen);
}

/* Where the search went, as far as the axes tell. */
static void
draw_domain(const PvSheet *sheet)
{
    const guint *axes = sheet->problem->options.axes;
    const GArray *across = pv_problem_get_variable(sheet->problem, axes[0])->pieces;
    const GArray *up = pv_problem_get_variable(sheet->problem, axes[1])->pieces;

    pv_pen_begin_group(sheet->pen, "domain");
    for (guint i = 0; i < across->len; i++)
        for (guint j = 0; j < up->len; j++)
            pv_sheet_trace_patch(
                sheet, (PvPatch){pv_sheet_place_x(sheet, g_array_index(across, PvPiece, i).outer),
                                 pv_sheet_place_y(sheet, g_array_index(up, PvPiece, j).outer)});
    pv_pen_fill(sheet->pen, sheet->accents.cleared);
    pv_pen_end_group(sheet->pen);
}

static void
draw_guess(const PvSheet *sheet)
{
    const double *start = sheet->problem->options.start;
    const PvRoots *guess = sheet->part->result->guess;
    if (start == NULL)
        return;

    g_autofree PvInterval *point = pv_sheet_dup_point(sheet, start);
    const PvPatch from = place(sheet, point);
    const PvPatch to = guess != NULL && pv_roots_get_length(guess) > 0
                           ? place(sheet, pv_roots_get(guess, 0).box)
                           : (PvPatch){PV_EMPTY, PV_EMPTY};

    pv_pen_begin_group(sheet->pen, "guess");
    if (!pv_patch_is_absent(from) && !pv_patch_is_absent(to)) {
        pv_sheet_trace_line(sheet, from.x.lo, pv_interval_middle(from.y), pv_interval_middle(to.x),
                            pv_interval_middle(to.y));
        pv_pen_stroke(sheet->pen,
                      (PvStroke){sheet->accents.image, sheet->line, false, DASH * sheet->em});
    }
    if (!pv_patch_is_absent(from))
        pv_marker_draw(sheet->part, sheet->pen, PV_MARKER_START, from.x.lo,
                       pv_interval_middle(from.y));
    if (!pv_patch_is_absent(to) && pv_sheet_is_small(sheet, to))
        pv_marker_draw(sheet->part, sheet->pen, (PvMarker)pv_roots_get(guess, 0).status,
                       pv_interval_middle(to.x), pv_interval_middle(to.y));
    pv_sheet_encircle(sheet, to, sheet->accents.image);
    pv_pen_end_group(sheet->pen);
}

static const PvInterval *
find_chosen(const PvFigure *part)
{
    const PvRoots *roots = part->result->roots;

    if (!has_roots(part) || part->chosen_root == 0 ||
        part->chosen_root > pv_roots_get_length(roots))
        return NULL;
    return pv_roots_get(roots, part->chosen_root - 1).box;
}

/* What is least sure comes last, so that nothing hides it. Only statuses with so many are drawn. */
static void
draw_statuses(const PvSheet *sheet, const Placed *placed, guint least, guint most)
{
    for (int status = PV_ROOT_UNIQUE; status >= 0; status--)
        if (placed->by_status[status]->len >= least && placed->by_status[status]->len <= most)
            pv_markers_draw(sheet, status, placed->by_status[status]);
}

static void
draw_pointers(const PvSheet *sheet)
{
    draw_guess(sheet);
    if (find_chosen(sheet->part) != NULL)
        pv_sheet_encircle(sheet, place(sheet, find_chosen(sheet->part)), sheet->inks.text);
}

void
pv_root_plane_draw_set(const PvFigure *part, PvPen *pen, double scale, GCancellable *cancellable)
{
    const PvSheet sheet = pv_sheet_make(part, pen);
    g_auto(Placed) placed = place_roots(&sheet);

    draw_domain(&sheet);
    pv_guides_draw_excluded(&sheet, scale, cancellable);
    draw_unfinished(&sheet, placed.unfinished);
    pv_guides_draw_curves(&sheet, scale, cancellable);
    draw_statuses(&sheet, &placed, PV_FEW_PATCHES + 1, G_MAXUINT);
}

void
pv_root_plane_draw_marks(const PvFigure *part, PvPen *pen)
{
    const PvSheet sheet = pv_sheet_make(part, pen);
    g_auto(Placed) placed = place_roots(&sheet);

    pv_markers_begin_group(&sheet, "roots");
    draw_statuses(&sheet, &placed, 1, PV_FEW_PATCHES);
    draw_pointers(&sheet);
    pv_pen_end_group(pen);
}

/* Bars that are wider than a marker reach up through the graph. */
static void
draw_tint(const PvSheet *sheet, const GArray *patches, PvColor color)
{
    g_autoptr(GArray) bands = g_array_new(false, false, sizeof(PvPatch));

    for (guint i = 0; i < patches->len; i++) {
        const PvPatch band = {g_array_index(patches, PvPatch, i).x, {0, sheet->height}};
        if (pv_interval_width(band.x) > PV_MARKER_SIZE * sheet->em)
            g_array_append_val(bands, band);
    }
    pv_sheet_trace_crowd(sheet, bands, sheet->line, true);
    pv_pen_fill(sheet->pen, color);
}

void
pv_root_line_draw_set(const PvFigure *part, PvPen *pen, double scale, GCancellable *cancellable)
{
    const PvSheet sheet = pv_sheet_make(part, pen);
    g_auto(Placed) placed = place_roots(&sheet);

    pv_guides_draw_excluded(&sheet, scale, cancellable);
    draw_tint(&sheet, placed.unfinished, pv_color_fade(sheet.accents.waiting, 2 * TINT_ALPHA));
    for (PvRootStatus status = 0; status < PV_N_ROOT_STATUSES; status++)
        draw_tint(&sheet, placed.by_status[status],
                  pv_color_fade(sheet.accents.roots[status], TINT_ALPHA));
    pv_chart_draw(part, pen, scale, cancellable);
}

/* Absent where the two sides do not meet in one spot of the view, as at a pole. */
static PvPatch
place_on_graph(const PvSheet *sheet, PvCurves *curves, PvInterval x)
{
    const PvInterval across = pv_sheet_place_x(sheet, x);
    const PvPatch absent = {PV_EMPTY, PV_EMPTY};
    if (pv_interval_is_empty(across) || !pv_sheet_is_small(sheet, (PvPatch){across, across}))
        return absent;

    const PvInterval up = pv_sheet_place_y(sheet, pv_curves_find_meeting(curves, x));
    return pv_interval_is_empty(up) || pv_interval_width(up) > sheet->em ? absent
                                                                         : (PvPatch){across, up};
}

static void
mark_graph(const PvFigure *part, PvPen *pen, const Placed *placed)
{
    const PvSheet sheet = pv_sheet_make(part, pen);
    const double room = sheet.width / (GRAPH_MARKER_SPACING * PV_MARKER_SIZE * sheet.em);
    g_autoptr(PvCurves) curves = pv_chart_dup_curves(part);
    if (curves == NULL || !has_roots(part))
        return;

    pv_markers_begin_group(&sheet, "meetings");
    for (int status = PV_ROOT_UNIQUE; status >= 0; status--) {
        const guint count = placed->counts[status];

        for (guint i = 0;
             count > 0 && count <= room && pv_sheet_seek_root(&sheet, part->view.x, &i); i++) {
            const PvRoot root = pv_roots_get(part->result->roots, i);
            if ((int)root.status != status || root.doubt == PV_DOUBT_UNFINISHED)
                continue;

            const PvPatch spot = place_on_graph(&sheet, curves, root.box[0]);
            if (!pv_patch_is_absent(spot))
                pv_marker_draw(part, pen, status, pv_interval_middle(spot.x),
                               pv_interval_middle(spot.y));
        }
    }
    if (find_chosen(part) != NULL)
        pv_sheet_encircle(&sheet, place_on_graph(&sheet, curves, *find_chosen(part)),
                          sheet.inks.text);
    pv_pen_end_group(pen);
}

static void
draw_number_line(const PvSheet *sheet)
{
    const GArray *pieces = pv_problem_get_variable(sheet->problem, 0)->pieces;
    const double y = pv_figure_snap(sheet->part, sheet->height / 2);

    pv_sheet_begin_clipped(sheet, "domain");
    for (guint i = 0; i < pieces->len; i++)
        pv_sheet_trace_patch(
            sheet, (PvPatch){pv_sheet_place_x(sheet, g_array_index(pieces, PvPiece, i).outer),
                             {y - sheet->line, y + sheet->line}});
    pv_pen_fill(sheet->pen, sheet->accents.excluded);
    pv_pen_end_group(sheet->pen);
}

void
pv_root_line_draw_marks(const PvFigure *part, PvPen *pen)
{
    PvFigure strip = *part;
    strip.plot = pv_figure_get_strip(part);

    const PvSheet sheet = pv_sheet_make(&strip, pen);
    g_auto(Placed) placed = place_roots(&sheet);

    mark_graph(part, pen, &placed);
    pv_markers_begin_group(&sheet, "roots");
    draw_number_line(&sheet);
    draw_unfinished(&sheet, placed.unfinished);
    draw_statuses(&sheet, &placed, 1, G_MAXUINT);
    draw_pointers(&sheet);
    pv_pen_end_group(pen);
}

guint
pv_root_line_count_rows(const PvFigure *figure G_GNUC_UNUSED)
{
    return 1;
}

static guint
count_unfinished(const PvResult *result)
{
    guint count = 0;

    for (guint i = 0;
         result->outcome != PV_OUTCOME_COMPLETE && i < pv_roots_get_length(result->roots); i++)
        count += pv_roots_get(result->roots, i).doubt == PV_DOUBT_UNFINISHED;
    return count;
}

void
pv_keys_add_roots(GArray *keys, const PvFigure *figure)
{
    const PvResult *result = figure->result;
    const PvAccents accents = pv_figure_get_accents(figure);
    const guint unfinished = has_roots(figure) ? count_unfinished(result) : 0;

    pv_keys_add_curves(keys, figure);
    pv_keys_add_guide_curves(keys, figure);
    for (int status = PV_ROOT_UNIQUE; status >= 0 && has_roots(figure); status--) {
        const guint count = pv_roots_count(result->roots, status);
        pv_keys_add(keys, pv_marker_get_meaning(status),
                    (PvKey){.look = PV_KEY_MARKER,
                            .marker = status,
                            .is_listed = count > (status == PV_ROOT_POSSIBLE ? unfinished : 0)});
    }
    pv_keys_add(keys, _("not searched"),
                (PvKey){.is_listed = unfinished > 0,
                        .colors = {accents.waiting},
                        .rim = get_unfinished_rim(&accents)});
    pv_keys_add_excluded(keys, figure);
    if (result->problem->options.start != NULL)
        pv_keys_add(keys, pv_marker_get_meaning(PV_MARKER_START),
                    (PvKey){.look = PV_KEY_MARKER, .marker = PV_MARKER_START, .is_listed = true});
}
