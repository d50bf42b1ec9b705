#include "ui/figure/palette.h"

/* Enough to tell a layer's hue, and little enough to see the layers beneath it. */
#define OVERLAY_ALPHA 0.55
#define N_HUES 5

/* Colours are 0xRRGGBB. */
typedef struct {
    guint32 inside;
    guint32 undecided;
} Hue;

typedef struct {
    guint32 paper;
    guint32 text;
    guint32 axes;
    guint32 outside;
    guint32 crossed;
    Hue first;
    Hue others[N_HUES];
} Theme;

/* Outside, inside, undecided and crossed step away from the paper in lightness, which keeps them
 * apart in greyscale and makes the thinnest things the strongest. Blue against orange survives
 * every common colour blindness. */
static const Theme themes[] = {
    [PV_THEME_LIGHT] =
        {
            .paper = 0xffffff,
            .text = 0x1c1e21,
            .axes = 0x3d4147,
            .outside = 0xeef0f3,
            .crossed = 0x2d1b5e,
            .first = {0x86b9e4, 0xc8500f},
            .others = {{0xf2c230, 0x7a5a00},
                       {0xc2559b, 0x73195a},
                       {0x1fa67d, 0x00543d},
                       {0x6a5fd0, 0x2c2587},
                       {0x80766b, 0x332e29}},
        },
    [PV_THEME_DARK] =
        {
            .paper = 0x1e1e1e,
            .text = 0xe8e8e8,
            .axes = 0x9da1a8,
            .outside = 0x2c2f35,
            .crossed = 0xfaf5ff,
            .first = {0x336fa8, 0xffa552},
            .others = {{0xd1ad2e, 0xffec99},
                       {0xcf62a8, 0xffbde6},
                       {0x27b58a, 0x9cf5d5},
                       {0x8d83f0, 0xd3ceff},
                       {0xa69c90, 0xe8e0d6}},
        },
};

static PvColor
color_from_hex(guint32 hex, double alpha)
{
    return (PvColor){(hex >> 16) / 255.0, (hex >> 8 & 0xff) / 255.0, (hex & 0xff) / 255.0, alpha};
}

PvColor
pv_color_mix(PvColor from, PvColor to, double share)
{
    const double alpha = from.alpha + (to.alpha - from.alpha) * share;
    const double weight = alpha > 0 ? to.alpha * share / alpha : 0;

    return (PvColor){
        .red = from.red + (to.red - from.red) * weight,
        .green = from.green + (to.green - from.green) * weight,
        .blue = from.blue + (to.blue - from.blue) * weight,
        .alpha = alpha,
    };
}

PvInks
pv_figure_get_inks(const PvFigure *figure)
{
    const Theme *theme = &themes[figure->theme];

    return (PvInks){
        .paper = color_from_hex(theme->paper, 1),
        .text = color_from_hex(theme->text, 1),
        .axes = color_from_hex(theme->axes, 1),
        .grid = color_from_hex(theme->text, 0.14),
    };
}

PvPalette
pv_figure_get_palette(const PvFigure *figure, guint layer)
{
    const Theme *theme = &themes[figure->theme];
    const PvInks inks = pv_figure_get_inks(figure);
    const bool is_first = layer == 0;
    const Hue hue = is_first ? theme->first : theme->others[(layer - 1) % N_HUES];
    PvPalette palette = {0};
    PvColor *fill = palette.fill;

    fill[PV_SHADE_OUTSIDE] = color_from_hex(theme->outside, is_first ? 1 : 0);
    fill[PV_SHADE_INSIDE] = color_from_hex(hue.inside, is_first ? 1 : OVERLAY_ALPHA);
    fill[PV_SHADE_UNDECIDED] = color_from_hex(hue.undecided, 1);
    fill[PV_SHADE_CROSSED] = is_first ? color_from_hex(theme->crossed, 1)
                                      : pv_color_mix(fill[PV_SHADE_UNDECIDED], inks.text, 0.6);

    if (is_first)
        palette.edge[PV_SHADE_OUTSIDE] = pv_color_mix(fill[PV_SHADE_OUTSIDE], inks.axes, 0.42);
    palette.edge[PV_SHADE_INSIDE] = pv_color_mix(fill[PV_SHADE_INSIDE], inks.text, 0.48);
    palette.edge[PV_SHADE_UNDECIDED] =
        pv_color_mix(fill[PV_SHADE_UNDECIDED], color_from_hex(0x000000, 1), 0.45);
    palette.edge[PV_SHADE_CROSSED] = pv_color_mix(fill[PV_SHADE_CROSSED], inks.paper, 0.45);
    return palette;
}

PvColor
pv_figure_get_class_color(const PvFigure *figure, guint layer, PvClass class)
{
    return pv_figure_get_palette(figure, layer).fill[pv_class_get_shade(class)];
}
