/* The colours, words and legends of tubes. */
#include <glib/gi18n.h>

#include "core/expr/dynamics.h"
#include "core/interval/decimal.h"
#include "core/result/picard.h"
#include "ui/figure/text.h"
#include "ui/figure/tube-parts.h"

enum {
    N_HUES = 6,
    MOST_KEYS = 8,
};

#define LEAST_SEEN_SHARE 0.004 /* of the view */
#define FADED_SHARE 0.62

/* After Okabe and Ito, but for the classic ones. */
static const guint32 hues[][2][N_HUES] = {
    [PV_PALETTE_DEFAULT] = {{0x1565c0, 0xc8500f, 0x00876a, 0xb0408c, 0x96730a, 0x5e50c4},
                            {0x6cb2ff, 0xffa552, 0x3fd0a4, 0xee8cc8, 0xe0c84e, 0xaca4ff}},
    [PV_PALETTE_GREY] = {{0x000000, 0x6e6e6e, 0xa4a4a4, 0x383838, 0x8a8a8a, 0x545454},
                         {0xffffff, 0xa8a8a8, 0x747474, 0xd4d4d4, 0x8e8e8e, 0xbebebe}},
    [PV_PALETTE_CLASSIC] = {{0xd6221e, 0x1d5fc0, 0xc79a00, 0x0b7a3b, 0x101010, 0x9c27b0},
                            {0xf0544e, 0x6aa5f0, 0xf5cf1f, 0x4fd98a, 0xffffff, 0xe08cf0}},
};

static bool
is_boundary_problem(const PvFigure *figure)
{
    return figure->result->problem->task == PV_TASK_BVP;
}

const PvStep *
pv_figure_find_flow_step(const PvFigure *figure)
{
    return is_boundary_problem(figure) ? NULL : pv_figure_find_step(figure);
}

PvIndices
pv_figure_get_iterates(const PvFigure *figure)
{
    const PvStep *step = pv_figure_find_flow_step(figure);
    return step != NULL ? pv_result_get_step_iterates(figure->result, step)
                        : (PvIndices){0, pv_result_count_trial_iterates(figure->result)};
}

PvBundle
pv_figure_get_bundle(const PvFigure *figure, guint index)
{
    PvBundle bundle = pv_result_get_bundle(figure->result, index);
    const PvStep *step = pv_figure_find_flow_step(figure);
    if (step == NULL)
        return bundle;
    const double origin = pv_problem_get_origin(figure->result->problem);
    const PvIndices iterates = pv_figure_get_iterates(figure);
    /* Picard's stretch shows its iterates, and not yet what becomes of them. */
    const PvInterval reached = iterates.first < iterates.end
                                   ? pv_point(CLAMP(origin, step->box[0].lo, step->box[0].hi))
                                   : step->box[0];
    bundle.span = pv_interval_intersect(bundle.span, pv_interval_hull(pv_point(origin), reached));
    return bundle;
}

PvColor
pv_figure_get_tube_color(const PvFigure *figure, guint bundle, guint state)
{
    const PvProblem *problem = figure->result->problem;
    const guint hue = is_boundary_problem(figure)       ? bundle
                      : pv_problem_shows_phase(problem) ? 0
                                                        : state;
    const PvColor color =
        pv_color_from_hex(hues[problem->options.palette][figure->theme][hue % N_HUES], 1);
    const bool is_faded = figure->chosen_root > 0 && figure->chosen_root != bundle + 1;
    return is_faded ? pv_color_mix(color, pv_figure_get_inks(figure).paper, FADED_SHARE) : color;
}

PvColor
pv_figure_get_swept_color(const PvFigure *figure, PvColor color)
{
    return pv_color_mix(pv_figure_get_inks(figure).paper, color,
                        figure->theme == PV_THEME_DARK ? 0.2 : 0.13);
}

const PvTubeEnd *
pv_figure_find_halt(const PvFigure *figure, guint end)
{
    if (is_boundary_problem(figure) || pv_result_count_bundles(figure->result) == 0 ||
        pv_figure_find_step(figure) != NULL || figure->result->outcome == PV_OUTCOME_RUNNING)
        return NULL;
    const PvBundle bundle = pv_result_get_bundle(figure->result, 0);
    const PvTubeEnd *own = pv_bundle_get_end(&bundle, end);
    return own->halt != PV_HALT_NONE ? own : NULL;
}

PvInterval
pv_figure_get_unproved_time(const PvFigure *figure, guint end)
{
    const PvTubeEnd *halt = pv_figure_find_halt(figure, end);
    if (halt == NULL)
        return PV_EMPTY;

    const PvInterval domain = figure->result->problem->dynamics->domain.outer;
    PvInterval reached = end == 0 ? pv_point(halt->time.hi) : pv_point(halt->time.lo);
    if (halt->halt == PV_HALT_NOT_UNIQUE && figure->result->method == PV_METHOD_PICARD)
        reached = pv_interval_hull(reached, pv_result_get_picard_proof(figure->result)->existence);
    const PvInterval beyond =
        end == 0 ? (PvInterval){domain.lo, reached.lo} : (PvInterval){reached.hi, domain.hi};
    return beyond.lo < beyond.hi ? beyond : PV_EMPTY;
}

char *
pv_halt_dup_label(const PvProblem *problem, const PvTubeEnd *halt, guint end)
{
    g_autofree char *name = pv_text_mark_up_variable(problem->dynamics->time_name);
    g_autofree char *time =
        pv_text_dup_with_signs(end == 0 ? pv_decimal_round(halt->time.hi, 5, PV_UP).text
                                        : pv_decimal_round(halt->time.lo, 5, PV_DOWN).text);
    /* Translators: here and in the next two, "%s = %s" is a time, such as "t = 2.003". */
    return g_strdup_printf(
        pv_text_to_markup(halt->halt == PV_HALT_NOT_UNIQUE ? _("uniqueness ends at %s = %s")
                          : halt->halt == PV_HALT_STOPPED  ? _("stopped at %s = %s")
                                                           : _("proof ends at %s = %s")),
        name, time);
}

static bool
shows_step_box(const PvFigure *figure)
{
    const PvIndices iterates = pv_figure_get_iterates(figure);
    return pv_figure_find_flow_step(figure) != NULL &&
           (iterates.first >= iterates.end || pv_problem_shows_phase(figure->result->problem));
}

void
pv_sheet_draw_step_box(const PvSheet *sheet)
{
    if (!shows_step_box(sheet->part))
        return;
    const PvInterval *box = pv_figure_find_flow_step(sheet->part)->box;
    const PvIndices states = pv_problem_get_shown_states(sheet->problem, 1);
    const PvInterval across = pv_sheet_place_x(sheet, box[sheet->problem->options.axes[0]]);
    for (guint state = states.first; state < states.end; state++) {
        const PvPatch patch = {across, pv_sheet_place_y(sheet, box[1 + state])};
        pv_sheet_trace_patch(sheet, pv_patch_grow(patch, 0.3 * sheet->em));
        pv_pen_fill_and_stroke(sheet->pen, pv_color_fade(sheet->inks.text, 0.06),
                               (PvStroke){sheet->inks.axes, sheet->line, false, 0.3 * sheet->em});
    }
}

static char *
dup_state_name(const PvProblem *problem, guint state)
{
    GString *name = g_string_new(pv_dynamics_get_state(problem->dynamics, state)->name);
    g_string_replace(name, "'", "′", 0);
    return g_string_free(name, FALSE);
}

static void
add_line_key(GArray *keys, const char *text, PvColor color)
{
    pv_keys_add(keys, text, (PvKey){.look = PV_KEY_LINE, .is_listed = true, .colors = {color}});
}

static void
add_set_key(GArray *keys, const char *text, PvColor color, bool is_listed)
{
    pv_keys_add(keys, text,
                (PvKey){.is_listed = is_listed,
                        .colors = {pv_color_fade(color, PV_TUBE_ALPHA)},
                        .rim = color});
}

static void
add_more_key(GArray *keys, guint count)
{
    if (count <= MOST_KEYS)
        return;

    const guint rest = count - MOST_KEYS;
    g_autofree char *more =
        g_strdup_printf(pv_text_to_markup(ngettext("and %u more", "and %u more", rest)), rest);
    pv_keys_add(keys, more, (PvKey){.look = PV_KEY_NOTE, .is_listed = true});
}

static char *
dup_solution_key(const PvFigure *figure, guint index)
{
    const PvResult *result = figure->result;
    const PvBundle bundle = pv_result_get_bundle(result, index);
    const bool is_proved = result->roots != NULL && index < pv_roots_get_length(result->roots) &&
                           pv_roots_get(result->roots, index).status != PV_ROOT_POSSIBLE;
    const guint state = pv_problem_get_shown_states(result->problem, 1).first;
    const double error = pv_bundle_bound_error(&bundle, state);
    if (!is_proved || isinf(error))
        return g_strdup_printf("%u: %s", index + 1, is_proved ? _("solution") : _("undecided"));
    g_autofree char *name = dup_state_name(result->problem, state);
    g_autofree char *bound = pv_text_dup_with_signs(pv_decimal_round(error, 2, PV_UP).text);
    return g_strdup_printf("%u: %s ± %s", index + 1, name, bound);
}

static void
add_solutions(GArray *keys, const PvFigure *figure)
{
    const guint count = pv_result_count_bundles(figure->result);
    for (guint i = 0; i < MIN(count, MOST_KEYS); i++) {
        g_autofree char *text = dup_solution_key(figure, i);
        add_line_key(keys, text, pv_figure_get_tube_color(figure, i, 0));
    }
    add_more_key(keys, count);
}

static void
add_step_keys(GArray *keys, const PvFigure *figure)
{
    const PvInks inks = pv_figure_get_inks(figure);
    if (pv_figure_find_flow_step(figure) != NULL)
        pv_keys_add(keys, _("box of this step"),
                    (PvKey){.is_listed = shows_step_box(figure),
                            .colors = {pv_color_fade(inks.text, 0.06)},
                            .rim = inks.axes});
}

/* Whether it has many solutions, and not one that rounding blurs. */
static bool
starts_wide(const PvProblem *problem)
{
    bool is_wide = problem->dynamics->parameters->len > 0;
    for (guint i = 0; i < problem->dynamics->states->len; i++)
        is_wide |= pv_dynamics_get_state(problem->dynamics, i)->range.ends[0] != PV_NO_NODE;
    return is_wide;
}

static void
add_time_keys(GArray *keys, const PvFigure *figure)
{
    if (is_boundary_problem(figure)) {
        add_solutions(keys, figure);
        return;
    }
    const PvIndices states = pv_problem_get_shown_states(figure->result->problem, 1);
    const PvIndices iterates = pv_figure_get_iterates(figure);
    for (guint state = states.first; state < MIN(states.end, states.first + MOST_KEYS); state++) {
        g_autofree char *name = dup_state_name(figure->result->problem, state);
        /* Translators: %s is a variable. */
        g_autofree char *text = g_strdup_printf(_("tube of %s"), name);
        const PvColor color = pv_figure_get_tube_color(figure, 0, state);
        if (starts_wide(figure->result->problem) || iterates.first < iterates.end)
            add_set_key(keys, text, color, true);
        else
            add_line_key(keys, text, color);
    }
    add_more_key(keys, states.end - states.first);
    add_step_keys(keys, figure);
    pv_keys_add(
        keys, _("not proved"),
        (PvKey){.look = PV_KEY_HATCHED,
                .is_listed = !pv_interval_is_empty(pv_figure_get_unproved_time(figure, 0)) ||
                             !pv_interval_is_empty(pv_figure_get_unproved_time(figure, 1))});
}

/* Whether the view is so close that the set at either end has a size in it. */
static bool
shows_wide_sets(const PvFigure *figure)
{
    if (pv_result_count_bundles(figure->result) == 0)
        return false;
    const PvBundle bundle = pv_figure_get_bundle(figure, 0);
    const PvInterval views[] = {figure->view.x, figure->view.y};
    bool is_wide = false;

    for (guint i = 0; i < 4 && !pv_interval_is_empty(bundle.span); i++) {
        const guint state = figure->result->problem->options.axes[i % 2] - 1;
        const PvInterval set =
            pv_bundle_enclose(&bundle, state, pv_point(i < 2 ? bundle.span.lo : bundle.span.hi));
        is_wide |= set.hi - set.lo > LEAST_SEEN_SHARE * (views[i % 2].hi - views[i % 2].lo);
    }
    return is_wide;
}

static void
add_phase_keys(GArray *keys, const PvFigure *figure)
{
    const PvProblem *problem = figure->result->problem;
    if (is_boundary_problem(figure)) {
        add_solutions(keys, figure);
    } else {
        const PvColor color = pv_figure_get_tube_color(figure, 0, 0);
        pv_keys_add(
            keys, starts_wide(problem) ? _("all solutions") : _("the solution"),
            (PvKey){.look = starts_wide(problem) ? PV_KEY_SWATCH : PV_KEY_LINE,
                    .is_listed = true,
                    .colors = {starts_wide(problem) ? pv_figure_get_swept_color(figure, color)
                                                    : color}});
        add_set_key(keys, _("sets at the steps"), color,
                    starts_wide(problem) || problem->options.has_view || shows_wide_sets(figure) ||
                        !problem->options.lohner || figure->result->outcome != PV_OUTCOME_COMPLETE);
        add_step_keys(keys, figure);
    }

    const guint states = problem->dynamics->states->len;
    if (states > 2) {
        g_autofree char *note = g_strdup_printf(
            pv_text_to_markup(ngettext("2 of %u state", "2 of %u states", states)), states);
        pv_keys_add(keys, note, (PvKey){.look = PV_KEY_NOTE, .is_listed = true});
    }
}

const PvDrawing pv_tube_drawings[2] = {
    {.draw_set = pv_tube_time_draw_set,
     .draw_marks = pv_tube_time_draw_marks,
     .add_keys = add_time_keys},
    {.draw_set = pv_tube_phase_draw_set,
     .draw_marks = pv_tube_phase_draw_marks,
     .add_keys = add_phase_keys},
};
