#include "ui/figure/step.h"

#include <glib/gi18n.h>

#include "ui/figure/cone.h"
#include "ui/figure/guides.h"
#include "ui/figure/standing.h"
#include "ui/figure/text.h"

const char *
pv_step_get_image_markup(const PvStep *step)
{
    if (step->action == PV_ACTION_KRAWCZYK)
        return "<i>K</i>(<i>X</i>)";
    if (step->action == PV_ACTION_GUESS)
        return "<i>m′</i>";
    return step->action == PV_ACTION_NEWTON || step->action == PV_ACTION_GAUSS_SEIDEL ||
                   step->image_count > 0
               ? "<i>N</i>(<i>X</i>)"
               : NULL;
}

static bool
takes_box(const PvStep *step)
{
    return step->action != PV_ACTION_START && step->action != PV_ACTION_GUESS &&
           step->action != PV_ACTION_INFLATE;
}

static int
compare_sides(gconstpointer first, gconstpointer second)
{
    const double a = ((const PvInterval *)first)->lo;
    const double b = ((const PvInterval *)second)->lo;
    return (a > b) - (a < b);
}

/* The stretches of a side of X over which no part is kept. */
static GArray *
dup_gaps(const PvStep *step, guint axis)
{
    g_autoptr(GArray) kept = g_array_new(false, false, sizeof(PvInterval));
    GArray *gaps = g_array_new(false, false, sizeof(PvInterval));
    if (!takes_box(step))
        return gaps;

    PvInterval rest = step->box[axis];
    for (guint i = 0; i < step->part_count; i++)
        if (step->parts[i].fate != PV_FATE_OUTSIDE)
            g_array_append_val(kept, step->parts[i].box[axis]);
    g_array_sort(kept, compare_sides);
    for (guint i = 0; i < kept->len; i++) {
        const PvInterval part = g_array_index(kept, PvInterval, i);
        const PvInterval gap = {rest.lo, fmin(part.lo, rest.hi)};

        /* Between whole numbers that follow one another there is nothing to discard. */
        if (gap.lo < gap.hi && step->action != PV_ACTION_SPLIT)
            g_array_append_val(gaps, gap);
        rest.lo = fmax(rest.lo, part.hi);
    }
    if (rest.lo < rest.hi || kept->len == 0)
        g_array_append_val(gaps, rest);
    return gaps;
}

GArray *
pv_step_dup_discarded(const PvStep *step)
{
    return dup_gaps(step, 0);
}

bool
pv_step_discards(const PvStep *step, guint dimension)
{
    bool discards = false;

    for (guint axis = 0; axis < dimension && !discards; axis++) {
        g_autoptr(GArray) gaps = dup_gaps(step, axis);
        discards = gaps->len > 0;
    }
    return discards;
}

static void
add_layer_note(GArray *keys, const PvFigure *figure)
{
    const PvProblem *problem = figure->result->problem;

    for (guint i = 0; problem->layers->len > 1 && i < problem->layers->len; i++) {
        const char *name = pv_problem_get_layer(problem, i)->name;
        g_autofree char *note = name != NULL
                                    ? g_markup_printf_escaped("%s:", name)
                                    : g_strdup_printf(pv_text_to_markup(_("layer %u:")), i + 1);

        pv_keys_add(
            keys, note,
            (PvKey){.look = PV_KEY_NOTE, .is_listed = i == pv_figure_find_step(figure)->layer});
    }
}

/* With one equation the labels call the graph f, so the legend says what that is. */
static void
name_function(GArray *keys, const PvFigure *figure)
{
    if (keys->len != 1 || pv_figure_count_layers(figure) > 0)
        return;

    PvKey *key = &g_array_index(keys, PvKey, 0);
    g_autofree char *term = key->text;
    key->text = g_strdup_printf("f(%s) = %s",
                                pv_problem_get_variable(figure->result->problem, 0)->name, term);
}

static void
add_cone(GArray *keys, const PvFigure *figure)
{
    const PvColor color = pv_figure_get_accents(figure).image;

    if (keys->len > 0 && pv_figure_count_layers(figure) == 0)
        pv_keys_add(keys, _("the graph cannot leave the cone"),
                    (PvKey){.is_listed = pv_step_has_cone(pv_figure_find_step(figure)),
                            .colors = {pv_color_fade(color, PV_CONE_ALPHA)},
                            .rim = color});
}

void
pv_keys_add_step(GArray *keys, const PvFigure *figure)
{
    const guint dimension = figure->result->problem->variables->len;

    pv_keys_add_curves(keys, figure);
    name_function(keys, figure);
    add_cone(keys, figure);
    pv_keys_add_guide_curves(keys, figure);
    add_layer_note(keys, figure);
    pv_keys_add_fates(keys, figure);
    pv_keys_add(keys, _("discarded now"),
                (PvKey){.look = PV_KEY_HATCHED,
                        .is_listed = pv_step_discards(pv_figure_find_step(figure), dimension),
                        .rim = pv_figure_get_accents(figure).discarded});
}
