#include "ui/window/marks.h"

#include "ui/figure/palette.h"
#include "ui/figure/panel.h"
#include "ui/window/discard.h"
#include "ui/window/looks.h"

#define LEAST_RULING_GAP 5 /* pixels */
#define SIGHT_GAP 4
#define SIGHT_RADIUS 13

void
pv_pick_discard(PvPick *pick)
{
    g_clear_pointer(&pick->result, pv_discard_result);
    pv_pick_clear(pick);
}

void
pv_marks_clear(PvMarks *marks)
{
    pv_pick_discard(&marks->hovered);
    pv_pick_discard(&marks->explained);
}

bool
pv_pick_fits(const PvPick *pick, const PvFigure *figure)
{
    if (pick->result == NULL || figure->result == NULL || !pv_figure_shows_boxes(figure) ||
        (pv_figure_shows_optimum(figure) && pick->step != figure->step) ||
        pick->panel >= pv_figure_count_panels(figure))
        return false;
    return pv_results_are_akin(pick->result,
                               pick->panel == 0 ? figure->result : figure->result->rival);
}

/* The pixels at which the binary64 numbers within `side` lie; none if they are too dense. */
static GArray *
find_numbers(PvInterval side, double pixels)
{
    GArray *places = g_array_new(FALSE, FALSE, sizeof(double));
    const double pixel = (side.hi - side.lo) / pixels;

    for (double number = nextafter(side.lo, INFINITY); number < side.hi;) {
        const double next = nextafter(number, INFINITY);
        const double place = floor((number - side.lo) / pixel) + 0.5;

        if (next - number < LEAST_RULING_GAP * pixel)
            return g_array_set_size(places, 0);
        g_array_append_val(places, place);
        number = next;
    }
    return places;
}

static void
rule_numbers(const PvFigure *figure, cairo_rectangle_t plot, cairo_t *cr)
{
    g_autoptr(GArray) across = find_numbers(figure->view.x, plot.width);
    g_autoptr(GArray) up = find_numbers(figure->view.y, plot.height);
    PvColor ink = pv_figure_get_inks(figure).text;

    for (guint i = 0; i < across->len; i++) {
        cairo_move_to(cr, plot.x + g_array_index(across, double, i), plot.y);
        cairo_rel_line_to(cr, 0, plot.height);
    }
    for (guint i = 0; i < up->len; i++) {
        cairo_move_to(cr, plot.x, plot.y + plot.height - g_array_index(up, double, i));
        cairo_rel_line_to(cr, plot.width, 0);
    }
    ink.alpha = 0.22;
    pv_set_source_color(cr, ink);
    cairo_set_line_width(cr, 1);
    cairo_stroke(cr);
}

/* On a rim of paper, so that it shows on any colour. */
static void
stroke_clearly(const PvFigure *figure, cairo_t *cr)
{
    const PvInks inks = pv_figure_get_inks(figure);

    pv_set_source_color(cr, inks.paper);
    cairo_set_line_width(cr, 3);
    cairo_stroke_preserve(cr);
    pv_set_source_color(cr, inks.text);
    cairo_set_line_width(cr, 1);
    cairo_stroke(cr);
}

static void
draw_band(cairo_rectangle_t band, const PvFigure *figure, cairo_t *cr)
{
    PvColor tint = pv_figure_get_inks(figure).text;

    tint.alpha = 0.12;
    cairo_rectangle(cr, floor(band.x) + 0.5, floor(band.y) + 0.5, round(band.width),
                    round(band.height));
    pv_set_source_color(cr, tint);
    cairo_fill_preserve(cr);
    stroke_clearly(figure, cr);
}

static void
draw_sight(PvPoint centre, const PvFigure *figure, cairo_t *cr)
{
    static const PvPoint arms[] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};

    for (guint i = 0; i < G_N_ELEMENTS(arms); i++) {
        cairo_move_to(cr, floor(centre.x) + 0.5 + arms[i].x * SIGHT_GAP,
                      floor(centre.y) + 0.5 + arms[i].y * SIGHT_GAP);
        cairo_rel_line_to(cr, arms[i].x * (SIGHT_RADIUS - SIGHT_GAP),
                          arms[i].y * (SIGHT_RADIUS - SIGHT_GAP));
    }
    stroke_clearly(figure, cr);
}

void
pv_marks_draw(const PvMarks *marks, const PvFigure *figure, cairo_t *cr)
{
    if (figure->result != NULL && pv_figure_get_show(figure) != PV_SHOW_SOLID)
        for (guint panel = 0; panel < pv_figure_count_panels(figure); panel++)
            rule_numbers(figure, pv_figure_get_panel(figure, panel), cr);
    if (pv_pick_fits(&marks->hovered, figure))
        pv_figure_draw_pick(figure, &marks->hovered, cr);
    if (pv_pick_fits(&marks->explained, figure))
        pv_figure_draw_pick(figure, &marks->explained, cr);
    if (marks->has_moment)
        pv_figure_draw_moment(figure, &marks->moment, cr);
    if (marks->band.width > 0 || marks->band.height > 0)
        draw_band(marks->band, figure, cr);
    if (marks->has_sight)
        draw_sight(marks->sight, figure, cr);
}
