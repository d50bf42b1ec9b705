#include "ui/figure/palette.h"

/* Enough to tell a layer's hue, and little enough to see the layers beneath it. */
#define OVERLAY_ALPHA 0.55
#define N_HUES 5

/* The share of ink in the first and the last of several layers in grey. */
#define LIGHTEST_VEIL 0.17
#define HEAVIEST_VEIL 0.53

/* Colours are 0xRRGGBB. */
typedef struct {
    guint32 inside;
    guint32 undecided;
} Hue;

typedef struct {
    guint32 paper;
    guint32 text;
    guint32 axes;
} Inks;

typedef struct {
    guint32 outside;
    guint32 crossed;
    Hue first;
    const Hue *others; /* N_HUES of them; NULL where layers differ in lightness alone */
} Scheme;

static const Inks theme_inks[] = {
    [PV_THEME_LIGHT] = {0xffffff, 0x1c1c1c, 0x404040},
    [PV_THEME_DARK] = {0x1e1e1e, 0xe8e8e8, 0xa1a1a1},
};

static const Hue light_hues[N_HUES] = {
    {0xf2c230, 0x7a5a00}, {0xc2559b, 0x73195a}, {0x1fa67d, 0x00543d},
    {0x6a5fd0, 0x2c2587}, {0x80766b, 0x332e29},
};
static const Hue dark_hues[N_HUES] = {
    {0xd1ad2e, 0xffec99}, {0xcf62a8, 0xffbde6}, {0x27b58a, 0x9cf5d5},
    {0x8d83f0, 0xd3ceff}, {0xa69c90, 0xe8e0d6},
};
/* These have to show over both red and blue. */
static const Hue classic_hues[N_HUES] = {
    {0x35e06b, 0x0a4f22}, {0xf2f2f2, 0x4d4d4d}, {0xffa23d, 0x5c2c00},
    {0xff7af0, 0x6b0f60}, {0x4df5ff, 0x00505a},
};

/* By default and in grey, outside, inside, undecided and crossed step away from the paper in
 * lightness, which keeps them apart in print and makes the thinnest things the strongest. Blue
 * against orange survives every common colour blindness. */
static const Scheme schemes[][2] = {
    [PV_PALETTE_DEFAULT] =
        {
            [PV_THEME_LIGHT] = {0xeef0f3, 0x2d1b5e, {0x86b9e4, 0xc8500f}, light_hues},
            [PV_THEME_DARK] = {0x2c2f35, 0xfaf5ff, {0x336fa8, 0xffa552}, dark_hues},
        },
    [PV_PALETTE_GREY] =
        {
            [PV_THEME_LIGHT] = {0xf0f0f0, 0x000000, {0xb0b0b0, 0x3c3c3c}, NULL},
            [PV_THEME_DARK] = {0x2e2e2e, 0xffffff, {0x686868, 0xc8c8c8}, NULL},
        },
    [PV_PALETTE_CLASSIC] =
        {
            [PV_THEME_LIGHT] = {0x4a8fe0, 0x101010, {0xd6221e, 0xffe22e}, classic_hues},
            [PV_THEME_DARK] = {0x1d4488, 0xffffff, {0xe0403a, 0xf5cf1f}, classic_hues},
        },
};

typedef struct {
    guint32 possible;
    guint32 exists;
    guint32 unique;
    guint32 waiting;
    guint32 image;
    guint32 discarded;
} Accents;

/* A proved root has the colour of a crossed box, and a possible one that of an undecided box. */
static const Accents accents[][2] = {
    [PV_PALETTE_DEFAULT] =
        {
            [PV_THEME_LIGHT] = {0xc8500f, 0x9467d8, 0x2d1b5e, 0xfdefc0, 0x1565c0, 0x6f747c},
            [PV_THEME_DARK] = {0xffa552, 0xb08cf5, 0xfaf5ff, 0x463d20, 0x6cb2ff, 0x9ba1ab},
        },
    [PV_PALETTE_GREY] =
        {
            [PV_THEME_LIGHT] = {0x3c3c3c, 0x787878, 0x000000, 0xd4d4d4, 0x505050, 0x787878},
            [PV_THEME_DARK] = {0xc8c8c8, 0x989898, 0xffffff, 0x4a4a4a, 0xb8b8b8, 0x989898},
        },
    [PV_PALETTE_CLASSIC] =
        {
            [PV_THEME_LIGHT] = {0xc79a00, 0x101010, 0xd6221e, 0xfff6c2, 0x0b7a3b, 0x2f6fc0},
            [PV_THEME_DARK] = {0xf5cf1f, 0xffffff, 0xf0544e, 0x5c5526, 0x4fd98a, 0x6aa5f0},
        },
};

PvColor
pv_color_from_hex(guint32 hex, double alpha)
{
    return (PvColor){(hex >> 16) / 255.0, (hex >> 8 & 0xff) / 255.0, (hex & 0xff) / 255.0, alpha};
}

guint32
pv_color_to_hex(PvColor color)
{
    return (guint32)(lround(color.red * 255) << 16 | lround(color.green * 255) << 8 |
                     lround(color.blue * 255));
}

static double
get_lightness(PvColor color)
{
    return 0.299 * color.red + 0.587 * color.green + 0.114 * color.blue;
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
    const Inks *theme = &theme_inks[figure->theme];

    return (PvInks){
        .paper = pv_color_from_hex(theme->paper, 1),
        .text = pv_color_from_hex(theme->text, 1),
        .axes = pv_color_from_hex(theme->axes, 1),
        .grid = pv_color_from_hex(theme->text, 0.14),
    };
}

static PvPaletteName
get_palette_name(const PvFigure *figure)
{
    return figure->result != NULL ? figure->result->problem->options.palette : PV_PALETTE_DEFAULT;
}

/* The layers take even steps of lightness. A later one is a veil of ink, so that where two overlap
 * is darker than either. */
static PvColor
get_grey_inside(const PvFigure *figure, const Scheme *scheme, guint layer)
{
    const guint layers = figure->result->problem->layers->len;
    const double step = (HEAVIEST_VEIL - LIGHTEST_VEIL) / MAX(layers - 1, 2);
    const double veil = LIGHTEST_VEIL + step * layer;

    if (layer == 0 && layers == 1)
        return pv_color_from_hex(scheme->first.inside, 1);
    if (layer == 0)
        return pv_color_mix(pv_color_from_hex(scheme->outside, 1),
                            pv_color_from_hex(scheme->crossed, 1), veil);
    return pv_color_from_hex(scheme->crossed, veil);
}

/* The boundary takes the layer's hue too, further from the paper where there is room for that. */
static void
apply_own_color(const PvFigure *figure, guint32 hex, PvColor fill[PV_N_SHADES])
{
    const PvColor own = pv_color_from_hex(hex, 1);
    const double threshold = figure->theme == PV_THEME_LIGHT ? 0.2 : 0.75;
    const PvColor away = pv_color_from_hex(get_lightness(own) > threshold ? 0x000000 : 0xffffff, 1);

    fill[PV_SHADE_INSIDE] = pv_color_from_hex(hex, fill[PV_SHADE_INSIDE].alpha);
    fill[PV_SHADE_CROSSED] = pv_color_mix(own, away, 0.28);
    fill[PV_SHADE_UNDECIDED] = pv_color_mix(own, away, 0.6);
}

static void
choose_fills(const PvFigure *figure, guint layer, PvColor fill[PV_N_SHADES])
{
    const Scheme *scheme = &schemes[get_palette_name(figure)][figure->theme];
    const bool is_grey = scheme->others == NULL;
    const bool is_first = layer == 0;
    const Hue hue = is_first || is_grey ? scheme->first : scheme->others[(layer - 1) % N_HUES];
    const PvProblem *problem = figure->result != NULL ? figure->result->problem : NULL;
    const PvLayer *own = problem != NULL && layer < problem->layers->len
                             ? pv_problem_get_layer(problem, layer)
                             : NULL;

    fill[PV_SHADE_OUTSIDE] = pv_color_from_hex(scheme->outside, is_first ? 1 : 0);
    fill[PV_SHADE_INSIDE] = is_grey ? get_grey_inside(figure, scheme, layer)
                                    : pv_color_from_hex(hue.inside, is_first ? 1 : OVERLAY_ALPHA);
    fill[PV_SHADE_UNDECIDED] = pv_color_from_hex(hue.undecided, 1);
    fill[PV_SHADE_CROSSED] = is_first || is_grey ? pv_color_from_hex(scheme->crossed, 1)
                                                 : pv_color_mix(pv_color_from_hex(hue.inside, 1),
                                                                fill[PV_SHADE_UNDECIDED], 0.35);
    if (own != NULL && own->has_color && !is_grey)
        apply_own_color(figure, own->color, fill);
}

PvPalette
pv_figure_get_palette(const PvFigure *figure, guint layer)
{
    const PvInks inks = pv_figure_get_inks(figure);
    const bool is_first = layer == 0;
    PvPalette palette = {0};
    PvColor *fill = palette.fill;

    choose_fills(figure, layer, fill);
    if (is_first)
        palette.edge[PV_SHADE_OUTSIDE] = pv_color_mix(fill[PV_SHADE_OUTSIDE], inks.axes, 0.42);
    palette.edge[PV_SHADE_INSIDE] = pv_color_mix(fill[PV_SHADE_INSIDE], inks.text, 0.48);
    palette.edge[PV_SHADE_UNDECIDED] =
        pv_color_mix(fill[PV_SHADE_UNDECIDED], pv_color_from_hex(0x000000, 1), 0.45);
    palette.edge[PV_SHADE_CROSSED] = pv_color_mix(fill[PV_SHADE_CROSSED], inks.paper, 0.45);
    return palette;
}

PvColor
pv_figure_get_class_color(const PvFigure *figure, guint layer, PvClass class)
{
    return pv_figure_get_palette(figure, layer).fill[pv_class_get_shade(class)];
}

PvAccents
pv_figure_get_accents(const PvFigure *figure)
{
    const Accents *own = &accents[get_palette_name(figure)][figure->theme];
    const PvInks inks = pv_figure_get_inks(figure);

    return (PvAccents){
        .roots = {[PV_ROOT_POSSIBLE] = pv_color_from_hex(own->possible, 1),
                  [PV_ROOT_EXISTS] = pv_color_from_hex(own->exists, 1),
                  [PV_ROOT_UNIQUE] = pv_color_from_hex(own->unique, 1)},
        .waiting = pv_color_from_hex(own->waiting, 1),
        .image = pv_color_from_hex(own->image, 1),
        .discarded = pv_color_from_hex(own->discarded, 1),
        .cleared = pv_color_mix(inks.paper, pv_color_from_hex(own->discarded, 1), 0.09),
        .excluded = pv_color_mix(inks.paper, pv_color_from_hex(own->discarded, 1), 0.28),
    };
}

PvColor
pv_figure_get_root_color(const PvFigure *figure, PvRootStatus status)
{
    return pv_figure_get_accents(figure).roots[status];
}
