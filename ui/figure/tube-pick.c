/* The moment under the pointer. */
#include <glib/gi18n.h>

#include "core/expr/dynamics.h"
#include "core/interval/decimal.h"
#include "ui/figure/tube-parts.h"

enum {
    MORE_DIGITS = 5,     /* than tell the ends of the view apart */
    SEARCH_STEPS = 6000, /* halvings of time, in the search for the nearest moment */
};

#define REACH 3.0 /* in ems, in the phase plane */

static double
get_distance(PvInterval side, double position)
{
    return fdim(side.lo, position) + fdim(position, side.hi);
}

static double
measure_in_time(const PvSheet *sheet, const PvBundle *bundle, PvPhasePoint aim, PvMoment *moment)
{
    moment->grain = pv_interval_width(sheet->part->view.x) / sheet->width;
    moment->time = sheet->part->view.x.lo + aim.x * moment->grain;
    if (!pv_interval_contains(bundle->span, moment->time))
        return INFINITY;
    const PvInterval values = pv_bundle_enclose(
        bundle, pv_problem_get_shown_states(sheet->problem, 1).first, pv_point(moment->time));
    const PvInterval y = {pv_sheet_map(sheet, 0, values.hi).y, pv_sheet_map(sheet, 0, values.lo).y};
    return fmin(get_distance(y, aim.y), G_MAXDOUBLE);
}

/* Branch and bound over time, for the set whose middle is nearest to the aim. */
typedef struct {
    const PvSheet *sheet;
    const PvBundle *bundle;
    PvPhasePoint aim;
    int steps;
    double distance;
    PvMoment *moment;
} Approach;

/* The least distance of the box over that time. */
static double
bound_distance(const Approach *approach, PvInterval time, double *size)
{
    const guint *axes = approach->sheet->problem->options.axes;
    const PvInterval x = pv_bundle_enclose(approach->bundle, axes[0] - 1, time);
    const PvInterval y = pv_bundle_enclose(approach->bundle, axes[1] - 1, time);
    const PvPhasePoint first = pv_sheet_map(approach->sheet, x.lo, y.hi);
    const PvPhasePoint last = pv_sheet_map(approach->sheet, x.hi, y.lo);
    *size = last.x - first.x + last.y - first.y;
    return hypot(get_distance((PvInterval){first.x, last.x}, approach->aim.x),
                 get_distance((PvInterval){first.y, last.y}, approach->aim.y));
}

static void
approach_over(Approach *approach, PvInterval time)
{
    const double half = pv_interval_middle(time);
    double size = 0;
    if (approach->steps-- <= 0 || bound_distance(approach, time, &size) >= approach->distance)
        return;
    const PvPatch set = pv_sheet_map_moment(approach->sheet, approach->bundle, half);
    const double set_size = pv_interval_width(set.x) + pv_interval_width(set.y);
    const double distance = hypot(pv_interval_middle(set.x) - approach->aim.x,
                                  pv_interval_middle(set.y) - approach->aim.y);
    const double travel = size - set_size;
    if (distance < approach->distance && distance < REACH * approach->sheet->em + set_size / 2) {
        approach->distance = distance;
        approach->moment->time = half;
        approach->moment->grain = pv_interval_width(time) / fmax(travel, 1);
    }
    if (!(travel > 1 && time.lo < half && half < time.hi) || distance - travel > approach->distance)
        return;
    approach_over(approach, (PvInterval){time.lo, half});
    approach_over(approach, (PvInterval){half, time.hi});
}

static double
measure_in_phase(const PvSheet *sheet, const PvBundle *bundle, PvPhasePoint aim, PvMoment *moment)
{
    const PvTube *tube = bundle->tubes[0];
    const guint stride = 1 + tube->pieces->len * bundle->count / SEARCH_STEPS;
    Approach approach = {sheet, bundle, aim, 0, INFINITY, moment};
    int steps = SEARCH_STEPS / (int)bundle->count + 1;

    for (guint i = 0; i < tube->pieces->len; i += stride) {
        const PvInterval time =
            pv_interval_intersect(pv_tube_get_piece(tube, i)->time, bundle->span);
        double size = 0;
        if (pv_interval_is_empty(time) ||
            bound_distance(&approach, time, &size) > REACH * sheet->em)
            continue;
        approach.steps = MAX(steps, 1);
        approach_over(&approach, time);
        steps = approach.steps;
    }
    return approach.distance;
}

bool
pv_figure_pick_moment(const PvFigure *figure, double x, double y, PvMoment *moment)
{
    if (!pv_figure_shows_tubes(figure))
        return false;
    const PvFigure part = pv_figure_get_part(figure, 0);
    const PvSheet sheet = pv_sheet_make(&part, NULL);
    const PvPhasePoint aim = {x - part.plot.x, y - part.plot.y};
    double best = INFINITY;

    for (guint i = 0; i < pv_result_count_bundles(figure->result); i++) {
        const PvBundle bundle = pv_figure_get_bundle(figure, i);
        PvMoment own = {.bundle = i};
        const double distance = pv_problem_shows_phase(sheet.problem)
                                    ? measure_in_phase(&sheet, &bundle, aim, &own)
                                    : measure_in_time(&sheet, &bundle, aim, &own);
        if (distance < best) {
            best = distance;
            *moment = own;
        }
    }
    return best < INFINITY;
}

/* The shortest decimal within half a grain that lies in `span`, and the interval around it. */
static PvInterval
shorten(const PvMoment *moment, PvInterval span, char *digits)
{
    PvInterval time = PV_EMPTY;
    mpq_t exact;
    mpq_init(exact);
    for (int count = 1; count <= 17; count++) {
        g_autofree char *format = g_strdup_printf("%%.%dg", count);
        const double rounded =
            g_ascii_strtod(g_ascii_formatd(digits, PV_DECIMAL_SIZE, format, moment->time), NULL);
        g_strlcpy(digits, pv_decimal_round_trip(rounded).text, PV_DECIMAL_SIZE);
        pv_decimal_parse(digits, strlen(digits), exact);
        time = pv_interval_from_rational(exact);
        if (fabs(rounded - moment->time) <= moment->grain / 2 && pv_interval_is_subset(time, span))
            break;
    }
    mpq_clear(exact);
    return time;
}

char *
pv_moment_describe(PvMoment *moment, const PvFigure *figure, GString *name)
{
    const PvResult *result = figure->result;
    const PvProblem *problem = result->problem;
    const PvBundle bundle = pv_result_get_bundle(result, moment->bundle);
    char digits[PV_DECIMAL_SIZE];
    const PvInterval time = shorten(moment, bundle.span, digits);
    GString *bounds = g_string_new(NULL);

    moment->time = CLAMP(time.lo, bundle.span.lo, bundle.span.hi);
    if (problem->task == PV_TASK_BVP)
        /* Translators: as in "Solution 2 at t = 0.5". */
        g_string_append_printf(name, _("Solution %u at %s = %s"), moment->bundle + 1,
                               problem->dynamics->time_name, digits);
    else
        /* Translators: as in "At t = 0.5". */
        g_string_append_printf(name, _("At %s = %s"), problem->dynamics->time_name, digits);
    for (guint axis = 0; axis < 2 && pv_interval_is_subset(time, bundle.span); axis++) {
        const PvIndices states = pv_problem_get_shown_states(problem, axis);
        const guint most =
            pv_interval_telling_digits(axis == 0 ? figure->view.x : figure->view.y, MORE_DIGITS);
        for (guint state = states.first; state < states.end; state++) {
            const PvInterval values = pv_bundle_enclose(&bundle, state, time);
            g_autofree char *text =
                pv_interval_to_string(values, MIN(pv_interval_telling_digits(values, 2), most));
            g_string_append_printf(bounds, "%s%s ∈ %s", bounds->len > 0 ? ", " : "",
                                   pv_dynamics_get_state(problem->dynamics, state)->name, text);
        }
    }
    return g_string_free(bounds, FALSE);
}

static void
mark_time(const PvSheet *sheet, const PvBundle *bundle, const PvMoment *moment)
{
    const PvIndices states = pv_problem_get_shown_states(sheet->problem, 1);
    const double x = pv_mapping_apply(&sheet->x, moment->time);

    pv_sheet_trace_line(sheet, x, 0, x, sheet->height);
    pv_pen_stroke(sheet->pen,
                  (PvStroke){.color = pv_color_fade(sheet->inks.text, 0.35), .width = sheet->line});
    for (guint state = states.first; state < states.end; state++) {
        const PvInterval y =
            pv_sheet_place_y(sheet, pv_bundle_enclose(bundle, state, pv_point(moment->time)));
        const double width = (pv_interval_width(y) < sheet->em ? 0.5 : 0.22) * sheet->em;
        const PvStroke strokes[] = {
            {sheet->inks.paper, width + 2 * sheet->line, true, 0},
            {pv_figure_get_tube_color(sheet->part, moment->bundle, state), width, true, 0}};

        for (gsize i = 0; i < G_N_ELEMENTS(strokes) && !pv_interval_is_empty(y); i++) {
            pv_sheet_trace_line(sheet, x, y.lo, x, y.hi);
            pv_pen_stroke(sheet->pen, strokes[i]);
        }
    }
}

void
pv_figure_draw_moment(const PvFigure *figure, const PvMoment *moment, cairo_t *cr)
{
    if (!pv_figure_shows_tubes(figure) || moment->bundle >= pv_result_count_bundles(figure->result))
        return;
    g_autoptr(PvPen) pen = pv_pen_new_for_cairo(cr);
    const PvFigure part = pv_figure_get_part(figure, 0);
    const PvSheet sheet = pv_sheet_make(&part, pen);
    const PvBundle bundle = pv_figure_get_bundle(figure, moment->bundle);

    pv_part_begin_group(&part, pen, "moment");
    if (pv_problem_shows_phase(sheet.problem))
        pv_sheet_draw_sets(&sheet, &bundle, moment->time, sheet.inks.text);
    else
        mark_time(&sheet, &bundle, moment);
    pv_pen_end_group(pen);
}
