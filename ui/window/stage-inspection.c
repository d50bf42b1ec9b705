/* The box that the user points at: its mark, its bounds in the bar, and what a click does. */
#include "ui/window/stage-private.h"

#include <glib/gi18n.h>

#include "core/result/findings.h"
#include "ui/figure/drawing.h"
#include "ui/figure/panel.h"
#include "ui/figure/text.h"

#define CARD_WIDTH 430 /* pixels, about */
#define CLEARANCE 16

static bool
fits(GtkInscription *line, const char *text)
{
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(GTK_WIDGET(line), text);
    int width = 0;

    pango_layout_get_pixel_size(layout, &width, NULL);
    return width <= gtk_widget_get_width(GTK_WIDGET(line));
}

/* Bounds that are too long for their line take the first one too, unless `keeps_place`. */
static void
show_in_bar(PvStage *self, const char *place, const char *bounds, bool keeps_place)
{
    g_autofree char *upper = pv_text_dup_with_signs(place);
    g_autofree char *lower = pv_text_dup_with_signs(bounds);
    char *cut = strstr(lower + strlen(lower) / 3, "], ");
    const bool is_split = !keeps_place && cut != NULL && !fits(self->bounds, lower);

    if (is_split)
        cut[strlen("],")] = '\0';
    gtk_inscription_set_text(self->place, is_split ? lower : upper);
    gtk_inscription_set_text(self->bounds, is_split ? cut + strlen("], ") : lower);
    if (is_split)
        gtk_widget_add_css_class(GTK_WIDGET(self->place), "bounds");
    else
        gtk_widget_remove_css_class(GTK_WIDGET(self->place), "bounds");
}

static bool
is_within(cairo_rectangle_t rectangle, PvPoint point)
{
    return point.x >= rectangle.x && point.x < rectangle.x + rectangle.width &&
           point.y >= rectangle.y && point.y < rectangle.y + rectangle.height;
}

bool
pv_stage_find_aim(PvStage *self, PvPoint *pixel)
{
    const cairo_rectangle_t plot = pv_canvas_get_viewport(self->canvas)->plot;

    *pixel = self->keys_lead ? (PvPoint){plot.x + plot.width / 2, plot.y + plot.height / 2}
                             : self->pointer;
    return (self->keys_lead || self->has_pointer) &&
           is_within(pv_canvas_find_panel(self->canvas, *pixel), *pixel);
}

/* With the digits that tell one pixel from the next, and no more. */
static PvDecimal
format_coordinate(double value, double pixel)
{
    const double unit = floor(log10(pixel));
    PvDecimal digits;
    g_autofree char *format =
        unit >= -14 && fabs(value) < 1e9
            ? g_strdup_printf("%%.%df", (int)fmax(0, -unit))
            : g_strdup_printf("%%.%dg",
                              (int)fmin(17, fmax(1, floor(log10(fabs(value))) - unit + 1)));

    g_ascii_formatd(digits.text, sizeof digits.text, format, value);
    return digits;
}

PvDecimal
pv_stage_read_axis(PvStage *self, PvPoint pixel, guint axis)
{
    const PvViewport *viewport = pv_canvas_get_viewport(self->canvas);
    const PvPoint point = pv_viewport_locate(viewport, pv_canvas_fold(self->canvas, pixel));
    const PvPoint size = pv_viewport_get_pixel_size(viewport);

    return axis == 0 ? format_coordinate(point.x, size.x) : format_coordinate(point.y, size.y);
}

static void
append_coordinates(PvStage *self, GString *text, const PvProblem *problem, PvPoint pixel)
{
    const guint count = MIN(problem->variables->len, problem->options.show == PV_SHOW_LINE ? 1 : 2);

    for (guint axis = 0; axis < count; axis++)
        g_string_append_printf(text, "%s%s = %s", axis > 0 ? ", " : "",
                               pv_problem_get_variable(problem, problem->options.axes[axis])->name,
                               pv_stage_read_axis(self, pixel, axis).text);
}

static bool
are_same(const PvPick *a, const PvPick *b)
{
    if (a->result == NULL || a->result != b->result || a->layer != b->layer || a->step != b->step)
        return a->result == NULL && b->result == NULL;
    for (guint i = 0; i < a->result->problem->variables->len; i++)
        if (!pv_interval_equal(a->box[i], b->box[i]))
            return false;
    return true;
}

/* Takes the pick. The canvas is drawn again only for another box. */
static void
mark_hovered(PvStage *self, PvPick pick)
{
    if (are_same(&pick, &pv_canvas_get_marks(self->canvas)->hovered)) {
        pv_pick_clear(&pick);
        return;
    }

    PvMarks *marks = pv_canvas_edit_marks(self->canvas);
    pv_pick_discard(&marks->hovered);
    marks->hovered = pick;
}

static void
mark_sight(PvStage *self, bool has_sight, PvPoint sight)
{
    if (!has_sight && !pv_canvas_get_marks(self->canvas)->has_sight)
        return;

    PvMarks *marks = pv_canvas_edit_marks(self->canvas);
    marks->has_sight = has_sight;
    marks->sight = sight;
}

/* NULL for none. */
static void
mark_moment(PvStage *self, const PvMoment *moment)
{
    if (moment == NULL && !pv_canvas_get_marks(self->canvas)->has_moment)
        return;

    PvMarks *marks = pv_canvas_edit_marks(self->canvas);
    marks->has_moment = moment != NULL;
    marks->moment = moment != NULL ? *moment : (PvMoment){0};
}

void
pv_stage_update_inspection(PvStage *self)
{
    const PvPick *explained = &pv_canvas_get_marks(self->canvas)->explained;
    PvPoint pixel;
    const bool has_aim = pv_canvas_get_picture(self->canvas) != NULL && self->drag != PV_DRAG_PAN &&
                         pv_stage_find_aim(self, &pixel);
    const PvFigure figure =
        pv_canvas_get_picture(self->canvas) != NULL && (has_aim || explained->result != NULL)
            ? pv_canvas_get_figure(self->canvas)
            : (PvFigure){0};
    const PvDrawing *drawing = pv_figure_get_drawing(&figure);
    g_autoptr(GString) place = g_string_new(NULL);
    g_autofree char *bounds = NULL;
    PvPick pick = {0};
    PvMoment moment = {0};
    const bool has_moment = has_aim && self->drag != PV_DRAG_BAND &&
                            pv_figure_pick_moment(&figure, pixel.x, pixel.y, &moment);

    if (has_moment) {
        bounds = pv_moment_describe(&moment, &figure, place);
    } else if (has_aim && self->drag != PV_DRAG_BAND &&
               pv_figure_pick(&figure, pixel.x, pixel.y, &pick)) {
        g_autofree char *name = pv_pick_dup_name(&pick);

        g_string_assign(place, name);
        bounds = pv_problem_dup_bounds(pick.result->problem, pick.box);
    } else if (has_aim && self->drag != PV_DRAG_BAND && pv_figure_shows_roots(&figure)) {
        bounds = pv_stage_describe_root(&figure, pixel, place);
    } else if (has_aim && self->drag != PV_DRAG_BAND && drawing->describe != NULL) {
        const PvFigure part = pv_figure_get_part(&figure, 0);
        bounds = drawing->describe(&part, pixel.x - part.plot.x, pixel.y - part.plot.y, place);
    }
    if (has_aim && !has_moment && !drawing->counts_across &&
        pv_figure_get_show(&figure) != PV_SHOW_SOLID) {
        /* Translators: between the name of a box and the coordinates of the pointer. */
        g_string_append(place, place->len > 0 ? _(" at ") : "");
        append_coordinates(self, place, figure.result->problem, pixel);
    }
    show_in_bar(self, place->str, bounds != NULL ? bounds : "", has_moment);
    mark_hovered(self, pick);
    mark_moment(self, has_moment ? &moment : NULL);
    mark_sight(self, has_aim && self->keys_lead, has_aim ? pixel : (PvPoint){0, 0});
    if (explained->result != NULL && !pv_pick_fits(explained, &figure))
        pv_stage_close_explanation(self);
}

/* In the corner that is furthest from the box. Where it has no room beside the box, it keeps above
 * or below it, and scrolls if it must. */
static void
place_card(GtkWidget *card, const PvFigure *figure, PvPoint pixel)
{
    const bool goes_below = pixel.y < figure->height / 2;
    const bool fits_beside = fmax(pixel.x, figure->width - pixel.x) > CARD_WIDTH;
    const int margin = fits_beside ? 0 : (int)fmin(pixel.y, figure->height - pixel.y) + CLEARANCE;

    gtk_widget_set_halign(card, pixel.x < figure->width / 2 ? GTK_ALIGN_END : GTK_ALIGN_START);
    gtk_widget_set_valign(card, goes_below ? GTK_ALIGN_END : GTK_ALIGN_START);
    gtk_widget_set_margin_top(card, goes_below ? margin : 0);
    gtk_widget_set_margin_bottom(card, goes_below ? 0 : margin);
}

void
pv_stage_click_at(PvStage *self, PvPoint pixel)
{
    const PvFigure figure = pv_canvas_get_figure(self->canvas);
    PvPick pick = {0};
    PvMoment moment;

    if (pv_figure_pick_moment(&figure, pixel.x, pixel.y, &moment) && figure.result->roots != NULL &&
        is_within(pv_figure_get_plot(&figure), pixel))
        gtk_widget_activate_action(GTK_WIDGET(self), "win.choose-root", "u", moment.bundle + 1);
    if (figure.result == NULL || !pv_figure_pick(&figure, pixel.x, pixel.y, &pick)) {
        if (pv_figure_shows_roots(&figure) && is_within(pv_figure_get_plot(&figure), pixel))
            pv_stage_choose_or_guess(self, &figure, pixel);
        pv_stage_close_explanation(self);
        return;
    }

    PvMarks *marks = pv_canvas_edit_marks(self->canvas);
    pv_pick_discard(&marks->explained);
    marks->explained = pick;
    place_card(GTK_WIDGET(self->card), &figure, pixel);
    pv_explanation_card_open(self->card, &pick,
                             pv_figure_shows_optimum(&figure)
                                 ? pv_figure_get_verdict_color(&figure, pick.note.verdict)
                                 : pv_figure_get_class_color(&figure, pick.layer, pick.class));
}

void
pv_stage_close_explanation(PvStage *self)
{
    if (gtk_widget_get_focus_child(GTK_WIDGET(self->card)) != NULL)
        gtk_widget_grab_focus(GTK_WIDGET(self->canvas));
    pv_pick_discard(&pv_canvas_edit_marks(self->canvas)->explained);
    pv_explanation_card_close(self->card);
}
