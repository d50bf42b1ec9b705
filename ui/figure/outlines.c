#include "ui/figure/outlines.h"

#include "ui/figure/layout.h"
#include "ui/figure/ruler.h"
#include "ui/figure/walk.h"

/* The shorter side of a box, in line widths, from which each strength is used. */
static const double thresholds[PV_OUTLINE_STEPS] = {3.5, 5, 7, 10};

guint
pv_outline_get_strength(double line_widths)
{
    guint strength = 0;

    while (strength < PV_OUTLINE_STEPS && line_widths >= thresholds[strength])
        strength++;
    return strength;
}

double
pv_outlines_get_line_width(const PvFigure *figure)
{
    return pv_figure_get_em(figure) / 28;
}

GArray *
pv_outlines_collect(const PvFigure *figure, guint layer, double width, double height,
                    double line_width, GCancellable *cancellable)
{
    GArray *outlines = g_array_new(FALSE, FALSE, sizeof(PvOutline));
    const PvScene scene = pv_figure_get_scene(figure, layer, cancellable);

    if (!figure->result->problem->options.outlines || scene.is_projected)
        return outlines;

    const PvMapping x = pv_mapping_make(figure->view.x, width);
    const PvMapping y = pv_mapping_make(figure->view.y, height);
    g_auto(PvWalk) walk = pv_walk_start(&scene);

    while (pv_walk_next(&walk)) {
        PvOutline outline = {
            .left = pv_mapping_apply(&x, walk.x.lo),
            .top = height - pv_mapping_apply(&y, walk.y.hi),
            .right = pv_mapping_apply(&x, walk.x.hi),
            .bottom = height - pv_mapping_apply(&y, walk.y.lo),
        };
        /* By the whole box, so that its outline does not fade as it leaves the view. */
        const double across = (walk.x.hi - walk.x.lo) * x.unit * x.factor;
        const double up = (walk.y.hi - walk.y.lo) * y.unit * y.factor;

        outline.strength = pv_outline_get_strength(MIN(across, up) / line_width);
        if (outline.strength == 0) {
            pv_cursor_skip(walk.cursor);
        } else if (pv_cursor_is_leaf(walk.cursor)) {
            outline.shade = pv_class_get_shade(pv_cursor_get_class(walk.cursor));
            g_array_append_val(outlines, outline);
        }
    }
    return outlines;
}

PvColor
pv_outline_get_color(const PvPalette *palette, PvShade shade, guint strength)
{
    return pv_color_mix(palette->fill[shade], palette->edge[shade],
                        (double)strength / PV_OUTLINE_STEPS);
}
