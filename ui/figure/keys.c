#include "ui/figure/keys.h"

#include <glib/gi18n.h>

#include "core/interval/decimal.h"
#include "core/result/convexity.h"
#include "ui/figure/blackboard.h"
#include "ui/figure/chart.h"
#include "ui/figure/drawing.h"
#include "ui/figure/light.h"
#include "ui/figure/palette.h"
#include "ui/figure/panel.h"
#include "ui/figure/text.h"

#define MOST_NAMED_VARIABLES 4

static void
key_clear(gpointer key)
{
    g_free(((PvKey *)key)->text);
}

static bool
is_solid(const PvFigure *figure)
{
    return pv_figure_get_show(figure) == PV_SHOW_SOLID;
}

static bool
has_boxes(const PvFigure *figure, guint layer, PvClass class)
{
    return pv_figure_count_boxes(figure, layer, class) > 0;
}

/* While the solver runs, the usual classes are listed ahead of their boxes. */
static bool
may_show(const PvFigure *figure, guint layer, PvClass class)
{
    return pv_figure_shows_layer(figure, layer) &&
           (has_boxes(figure, layer, class) ||
            (figure->result->outcome == PV_OUTCOME_RUNNING && class != PV_CLASS_CROSSED));
}

static void
add_color(PvKey *key, const PvFigure *figure, guint layer, PvClass class)
{
    const PvShade shade = pv_class_get_shade(class);
    const PvPalette palette = pv_figure_get_palette(figure, layer);

    key->is_listed = true;
    if (key->count < PV_MOST_KEY_COLORS)
        key->colors[key->count++] =
            is_solid(figure) ? pv_light_get_color(figure, layer, shade != PV_SHADE_INSIDE)
                             : palette.fill[shade];
    if (key->count == 1 && shade <= PV_SHADE_INSIDE)
        key->rim = palette.edge[shade];
}

/* A layer goes by the colour that most of it has. */
static void
add_layer(GArray *keys, const PvFigure *figure, guint layer)
{
    const char *name = pv_problem_get_layer(figure->result->problem, layer)->name;
    PvKey key = {.text = name != NULL ? g_strdup(name) : g_strdup_printf(_("layer %u"), layer + 1)};
    PvClass class = PV_CLASS_INSIDE;

    if (is_solid(figure)) {
        class = PV_CLASS_UNDECIDED;
    } else if (!has_boxes(figure, layer, PV_CLASS_INSIDE) &&
               has_boxes(figure, layer, PV_CLASS_CROSSED)) {
        class = PV_CLASS_CROSSED;
        key.look = PV_KEY_LINE;
    }
    add_color(&key, figure, layer, class);
    g_array_append_val(keys, key);
}

static void
add_class(GArray *keys, const PvFigure *figure, PvClass class)
{
    static const char *const names[] = {
        [PV_CLASS_INSIDE] = N_("inside"),
        [PV_CLASS_OUTSIDE] = N_("outside"),
        [PV_CLASS_CROSSED] = N_("crossed"),
        [PV_CLASS_UNDECIDED] = N_("undecided"),
    };
    /* Only the first layer draws its outside. */
    const guint layers = class == PV_CLASS_OUTSIDE ? 1 : pv_figure_count_layers(figure);
    const PvProblem *problem = figure->result->problem;
    PvKey key = {.text = g_strdup(problem->task == PV_TASK_CONVEX
                                      ? pv_convexity_name_class(problem, class)
                                      : _(names[class]))};

    for (guint layer = 0; layer < layers; layer++)
        if (may_show(figure, layer, class))
            add_color(&key, figure, layer, class);
    g_array_append_val(keys, key);
}

/* A solid gives one colour to both classes of its shell. */
static void
add_shell(GArray *keys, const PvFigure *figure)
{
    PvKey key = {0};
    bool is_crossed = false;

    for (guint layer = 0; layer < pv_figure_count_layers(figure); layer++) {
        is_crossed |= may_show(figure, layer, PV_CLASS_CROSSED);
        if (may_show(figure, layer, PV_CLASS_CROSSED) ||
            may_show(figure, layer, PV_CLASS_UNDECIDED))
            add_color(&key, figure, layer, PV_CLASS_UNDECIDED);
    }
    key.text = g_strdup(is_crossed ? _("crossed or undecided") : _("undecided"));
    g_array_append_val(keys, key);
}

void
pv_keys_add(GArray *keys, const char *text, PvKey key)
{
    key.text = g_strdup(text);
    key.count = key.colors[0].alpha > 0;
    g_array_append_val(keys, key);
}

void
pv_keys_add_curves(GArray *keys, const PvFigure *figure)
{
    g_autoptr(PvCurves) curves = pv_chart_dup_curves(figure);

    for (guint i = 0; curves != NULL && i < pv_curves_get_count(curves); i++) {
        g_autofree char *typed = pv_curves_dup_text(curves, i);
        const PvKey key = {
            .look = PV_KEY_LINE,
            .text = pv_text_dup_formula(typed),
            .is_listed = true,
            .count = 1,
            .colors = {pv_chart_get_curve_stroke(figure, i).color},
        };
        g_array_append_val(keys, key);
    }
}

void
pv_keys_add_pavings(GArray *keys, const PvFigure *figure)
{
    const PvProblem *problem = figure->result->problem;
    const bool has_names = problem->layers->len > 1 || pv_problem_get_layer(problem, 0)->name;

    pv_keys_add_curves(keys, figure);
    for (guint layer = 0; has_names && layer < problem->layers->len; layer++)
        if (pv_figure_shows_layer(figure, layer))
            add_layer(keys, figure, layer);

    if (!has_names || is_solid(figure))
        add_class(keys, figure, PV_CLASS_INSIDE);
    if (is_solid(figure)) {
        add_shell(keys, figure);
        return;
    }
    add_class(keys, figure, PV_CLASS_CROSSED);
    add_class(keys, figure, PV_CLASS_UNDECIDED);
    add_class(keys, figure, PV_CLASS_OUTSIDE);
}

static bool
is_on_an_axis(const PvOptions *options, PvShow show, guint variable)
{
    for (guint axis = 0; axis < pv_show_count_axes(show); axis++)
        if (options->axes[axis] == variable)
            return true;
    return false;
}

static void
append_unseen(GString *note, const PvProblem *problem, PvShow show, guint variable)
{
    g_autofree char *name =
        pv_text_mark_up_variable(pv_problem_get_variable(problem, variable)->name);

    g_string_append(note, name);
    if (show == PV_SHOW_SLICE) {
        const double value = problem->options.slice[variable];
        g_string_append_printf(note, " = %s%s", value < 0 ? "−" : "",
                               pv_decimal_round_trip(fabs(value)).text);
    }
}

static char *
dup_unseen_note(PvShow show, const char *list, guint more)
{
    if (show == PV_SHOW_SLICE && more == 0)
        /* Translators: %s is a list such as "z = 0, w = 1". */
        return g_strdup_printf(pv_text_to_markup(_("slice at %s")), list);
    if (show == PV_SHOW_SLICE)
        return g_strdup_printf(
            pv_text_to_markup(ngettext("slice at %s and %u more", "slice at %s and %u more", more)),
            list, more);
    if (more == 0)
        /* Translators: %s is a list of variables. */
        return g_strdup_printf(pv_text_to_markup(_("projected along %s")), list);
    return g_strdup_printf(pv_text_to_markup(ngettext("projected along %s and %u more",
                                                      "projected along %s and %u more", more)),
                           list, more);
}

/* What has become of the variables that have no axis. */
static void
add_note(GArray *keys, const PvFigure *figure)
{
    const PvProblem *problem = figure->result->problem;
    const PvShow show = pv_figure_get_show(figure);
    const PvOptions *options = &problem->options;
    const guint unseen =
        MAX(problem->variables->len, pv_show_count_axes(show)) - pv_show_count_axes(show);
    if (unseen == 0 || problem->dynamics != NULL ||
        pv_figure_get_drawing(figure)->dup_value_name != NULL)
        return;

    g_autoptr(GString) list = g_string_new(NULL);
    for (guint i = 0, named = 0; named < MIN(unseen, MOST_NAMED_VARIABLES); i++) {
        if (is_on_an_axis(options, show, i))
            continue;
        g_string_append(list, named++ > 0 ? ", " : "");
        append_unseen(list, problem, show, i);
    }

    g_autofree char *note =
        dup_unseen_note(show, list->str, unseen - MIN(unseen, MOST_NAMED_VARIABLES));
    pv_keys_add(keys, note, (PvKey){.look = PV_KEY_NOTE, .is_listed = true});
}

GArray *
pv_figure_list_keys(const PvFigure *figure)
{
    GArray *keys = g_array_new(false, false, sizeof(PvKey));

    g_array_set_clear_func(keys, key_clear);
    if (pv_figure_shows_calculation(figure))
        return keys;
    if (figure->result->problem->options.legend)
        pv_figure_get_drawing(figure)->add_keys(keys, figure);
    add_note(keys, figure);
    return keys;
}
