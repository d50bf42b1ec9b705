#include "ui/figure/linear.h"

#include <glib/gi18n.h>

#include "core/run/view.h"
#include "ui/figure/layout.h"
#include "ui/figure/text.h"

/* In ems. */
#define ENCLOSURE_LINE 0.11
#define HULL_LINE 0.07

#define DARK_LIFT 0.35 /* towards white */
#define RIM_SHARE 0.62 /* of ink */

#define MOST_EQUATIONS 12

typedef struct {
    guint32 hue;
    double paleness; /* in grey */
    double dash;     /* in ems */
} Look;

/* By whether it is preconditioned. The hues suit colour-blind readers, and no two methods that are
 * overlaid by default have the same dashes. */
static const Look looks[PV_N_ENCLOSERS][2] = {
    [PV_ENCLOSER_GAUSS] = {{0xd55e00, 0.5, 0}, {0x8c510a, 0.5, 0.75}},
    [PV_ENCLOSER_GAUSS_SEIDEL] = {{0x7a8f00, 0.5, 0.37}, {0x009468, 0.1, 0.37}},
    [PV_ENCLOSER_KRAWCZYK] = {{0xe07fb5, 0.5, 0.12}, {0xb5338a, 0.05, 0.12}},
    [PV_ENCLOSER_INFLATION] = {{0x9a8fe0, 0.5, 0.22}, {0x5b4bc9, 0.2, 0.22}},
    [PV_ENCLOSER_HANSEN_BLIEK_ROHN] = {{0x1f86c0, 0.2, 0.75}, {0x1f86c0, 0.2, 0.75}},
    [PV_ENCLOSER_RESIDUAL] = {{0x1565c0, 0.25, 0}, {0x1565c0, 0.25, 0}},
};

const PvLinearMove *
pv_figure_find_move(const PvFigure *figure)
{
    return pv_figure_find_step(figure) != NULL
               ? pv_linear_get_move(pv_figure_get_linear(figure), figure->step)
               : NULL;
}

bool
pv_figure_shows_equations(const PvFigure *figure)
{
    const PvLinear *linear = pv_figure_get_linear(figure);
    return linear->is_thin && linear->unknowns == 2 && linear->rows <= MOST_EQUATIONS;
}

PvColor
pv_linear_get_fill(const PvFigure *figure, bool is_proved)
{
    return pv_figure_get_palette(figure, 0).fill[is_proved ? PV_SHADE_INSIDE : PV_SHADE_UNDECIDED];
}

PvColor
pv_linear_get_rim(const PvFigure *figure, bool is_proved)
{
    const PvColor fill = pv_linear_get_fill(figure, is_proved);
    const PvColor deep = {pow(fill.red, 3), pow(fill.green, 3), pow(fill.blue, 3), 1};
    const PvColor ink = pv_figure_get_inks(figure).text;

    if (!is_proved)
        return fill;
    return figure->theme == PV_THEME_DARK ? pv_color_mix(fill, ink, RIM_SHARE)
                                          : pv_color_mix(deep, ink, 1 - RIM_SHARE);
}

static PvStroke
get_stroke(const PvFigure *figure, const PvAttempt *attempt)
{
    const Look look = looks[attempt->encloser][attempt->is_preconditioned];
    const PvInks inks = pv_figure_get_inks(figure);
    const double em = pv_figure_get_em(figure);
    const PvColor hue = pv_color_mix(pv_color_from_hex(look.hue, 1), (PvColor){1, 1, 1, 1},
                                     figure->theme == PV_THEME_DARK ? DARK_LIFT : 0);

    if (attempt->encloser == PV_ENCLOSER_HULL)
        return (PvStroke){.color = inks.text, .width = HULL_LINE * em};
    return (PvStroke){
        .color =
            pv_figure_is_grey(figure) ? pv_color_mix(inks.text, inks.paper, look.paleness) : hue,
        .width = ENCLOSURE_LINE * em,
        .dash = look.dash * em,
    };
}

bool
pv_linear_find_color(const PvFigure *figure, const char *label, PvColor *color)
{
    const PvLinear *linear = pv_figure_get_linear(figure);

    for (guint i = 0; i < linear->attempts->len; i++) {
        const PvAttempt *attempt = pv_linear_get_attempt(linear, i);
        if (g_str_equal(pv_attempt_get_label(attempt), label)) {
            *color = get_stroke(figure, attempt).color;
            return true;
        }
    }
    return false;
}

static void
enclosure_clear(gpointer data)
{
    const PvEnclosure *enclosure = data;
    pv_sides_free(enclosure->sides, enclosure->unknowns);
}

static void
add_step_boxes(GArray *enclosures, const PvFigure *figure, const PvLinearMove *move)
{
    const guint unknowns = move->unknowns;
    const PvAccents accents = pv_figure_get_accents(figure);
    const double em = pv_figure_get_em(figure);
    const double line = ENCLOSURE_LINE * em;
    PvStroke own =
        get_stroke(figure, pv_linear_get_attempt(pv_figure_get_linear(figure), move->attempt));

    own.dash = 0;
    own.width = line;
    const PvEnclosure boxes[] = {
        {_("before the step"),
         pv_sides_dup(move->before, unknowns),
         unknowns,
         {accents.discarded, HULL_LINE * em, false, 0.22 * em}},
        {_("image"),
         move->image != NULL ? pv_sides_new(unknowns, move->image) : NULL,
         unknowns,
         {accents.image, line, false, 0.37 * em}},
        {_("after the step"), pv_sides_dup(move->after, unknowns), unknowns, own},
    };
    g_array_append_vals(enclosures, boxes, G_N_ELEMENTS(boxes));
}

GArray *
pv_figure_list_enclosures(const PvFigure *figure)
{
    const PvLinear *linear = pv_figure_get_linear(figure);
    const PvLinearMove *move = pv_figure_find_move(figure);
    GArray *enclosures = g_array_new(false, false, sizeof(PvEnclosure));

    g_array_set_clear_func(enclosures, enclosure_clear);
    if (move != NULL)
        add_step_boxes(enclosures, figure, move);
    for (guint i = 0; move == NULL && i < linear->attempts->len; i++) {
        const PvAttempt *attempt = pv_linear_get_attempt(linear, i);
        const PvEnclosure enclosure = {pv_attempt_get_label(attempt),
                                       pv_sides_dup(attempt->sides, linear->unknowns),
                                       linear->unknowns, get_stroke(figure, attempt)};
        g_array_append_val(enclosures, enclosure);
    }
    return enclosures;
}

static void
add_set_keys(GArray *keys, const PvFigure *figure)
{
    static const char *const names[] = {
        [PV_QUANTIFIED_NOWHERE] = N_("solution set"),
        [PV_QUANTIFIED_MATRIX] = N_("tolerable solutions"),
        [PV_QUANTIFIED_SIDE] = N_("controllable solutions"),
        [PV_QUANTIFIED_MIXED] = N_("AE solutions"),
    };
    const PvLinear *linear = pv_figure_get_linear(figure);
    const PvSolutionSet *set = linear->set;
    const bool is_proved = set != NULL && set->inner->len > 0;

    if (pv_long_union_is_empty(linear->best))
        pv_keys_add(keys, pv_text_to_markup(_("no solution")),
                    (PvKey){.look = PV_KEY_NOTE, .is_listed = true});
    else if (set == NULL && figure->result->outcome != PV_OUTCOME_RUNNING)
        pv_keys_add(keys, pv_text_to_markup(_("enclosures only")),
                    (PvKey){.look = PV_KEY_NOTE, .is_listed = true});
    else
        pv_keys_add(keys,
                    set == NULL || is_proved ? _(names[linear->quantified])
                                             : _("around the solutions"),
                    (PvKey){.is_listed = set != NULL,
                            .colors = {pv_linear_get_fill(figure, is_proved)},
                            .rim = pv_linear_get_rim(figure, is_proved)});
}

/* Whether none of its edges is in the first view of a plane or a solid. */
static bool
is_far_out(const PvFigure *figure, const PvEnclosure *enclosure)
{
    const PvResult *result = figure->result;
    const PvView home = pv_result_get_home_view(result);
    const guint count = pv_show_count_axes(pv_figure_get_show(figure));

    for (guint i = 0; i < count; i++) {
        const guint axis = result->problem->options.axes[i];
        const PvLongUnion *side = &enclosure->sides[axis];
        const PvInterval seen = count == 3 ? result->extent[axis] : i == 0 ? home.x : home.y;

        if (pv_long_union_get_length(side) != 1 ||
            !pv_interval_is_subset(seen, pv_long_union_get(side, 0)))
            return false;
    }
    return true;
}

static void
add_enclosure_keys(GArray *keys, const PvFigure *figure, PvKeyLook look)
{
    g_autoptr(GArray) enclosures = pv_figure_list_enclosures(figure);
    const bool is_step = pv_figure_find_move(figure) != NULL;

    for (guint i = 0; i < enclosures->len; i++) {
        const PvEnclosure *own = &g_array_index(enclosures, PvEnclosure, i);
        const bool is_drawn = own->sides != NULL && !pv_sides_are_entire(own->sides, own->unknowns);

        if (is_drawn || is_step) {
            const bool is_far = !is_step && look == PV_KEY_STROKE && is_far_out(figure, own);
            /* Translators: %s is a method whose box is much larger than the view. */
            g_autofree char *label =
                is_far ? g_strdup_printf(_("%s (far out)"), own->label) : g_strdup(own->label);

            pv_keys_add(keys, label,
                        (PvKey){.look = look,
                                .is_listed = is_drawn && !pv_long_union_is_empty(own->sides),
                                .colors = {own->stroke.color},
                                .stroke = own->stroke});
            continue;
        }
        g_autofree char *note = g_markup_printf_escaped(
            "%s: <i>%s</i>", own->label, own->sides == NULL ? _("breaks down") : _("no bound"));
        pv_keys_add(keys, note, (PvKey){.look = PV_KEY_NOTE, .is_listed = true});
    }
}

static void
add_marker_key(GArray *keys, const char *text, PvMarker marker, bool is_listed)
{
    pv_keys_add(keys, text,
                (PvKey){.look = PV_KEY_MARKER, .is_listed = is_listed, .marker = marker});
}

static void
add_step_point_keys(GArray *keys, const PvLinearMove *move)
{
    add_marker_key(keys, _("trial"), PV_MARKER_START, move->point != NULL && !move->is_extreme);
    add_marker_key(keys, _("extreme solution"), PV_MARKER_UNIQUE, move->point != NULL);
}

static void
add_keys(GArray *keys, const PvFigure *figure)
{
    const PvLinearPoints *points = &pv_figure_get_linear(figure)->points;
    const PvLinearMove *move = pv_figure_find_move(figure);
    const bool has_points = move == NULL;

    add_set_keys(keys, figure);
    if (pv_figure_shows_equations(figure))
        pv_keys_add(keys, _("equations"),
                    (PvKey){.look = PV_KEY_LINE,
                            .is_listed = true,
                            .colors = {pv_linear_get_fill(figure, true)}});
    add_enclosure_keys(keys, figure, PV_KEY_STROKE);
    if (move != NULL)
        add_step_point_keys(keys, move);
    if (has_points && points->extremes->len > 0)
        add_marker_key(keys, _("extreme solution"), PV_MARKER_UNIQUE, true);
    if (has_points && points->corners->len > 0)
        add_marker_key(keys, _("corner solution"), PV_MARKER_POINT, true);
}

static void
add_profile_keys(GArray *keys, const PvFigure *figure)
{
    const PvLinearMove *move = pv_figure_find_move(figure);

    add_enclosure_keys(keys, figure, PV_KEY_SWATCH);
    if (move != NULL)
        add_step_point_keys(keys, move);
}

static void
add_line_keys(GArray *keys, const PvFigure *figure)
{
    add_set_keys(keys, figure);
    add_enclosure_keys(keys, figure, PV_KEY_SWATCH);
}

static char *
dup_profile_axis_name(const PvFigure *figure G_GNUC_UNUSED, guint axis)
{
    return g_strdup(axis == 0 ? C_("a variable of a system", "unknown") : _("value"));
}

const PvDrawing *
pv_figure_get_linear_drawing(const PvFigure *figure)
{
    static const PvDrawing drawings[] = {
        [PV_LINEAR_LINE] = {.draw_set = pv_draw_no_set,
                            .draw_marks = pv_linear_line_draw,
                            .add_keys = add_line_keys,
                            .count_bars = pv_linear_line_count_bars},
        [PV_LINEAR_PLANE] = {.draw_set = pv_linear_plane_draw_set,
                             .draw_marks = pv_linear_plane_draw_marks,
                             .add_keys = add_keys,
                             .describe = pv_linear_plane_describe},
        [PV_LINEAR_SOLID] = {.draw_set = pv_linear_solid_draw, .add_keys = add_keys},
        [PV_LINEAR_PROFILE] = {.draw_set = pv_draw_no_set,
                               .draw_marks = pv_linear_profile_draw,
                               .add_keys = add_profile_keys,
                               .dup_value_name = dup_profile_axis_name,
                               .counts_across = true,
                               .describe = pv_linear_profile_describe},
    };
    const PvLinearPicture picture = pv_problem_get_linear_picture(figure->result->problem);

    return &drawings[picture == PV_LINEAR_SOLID && pv_figure_find_step(figure) != NULL
                         ? PV_LINEAR_PLANE
                         : picture];
}
