#include "core/lang/picture.h"

#include <glib/gi18n.h>

/* Of a linear system. */
#define MOST_PROJECTED_UNKNOWNS 6

typedef struct {
    PvProblem *problem;
    PvReport *report;
    GHashTable *indices; /* by name: 1 + the index of the variable */
} Chooser;

static bool
find_variable(const Chooser *chooser, const PvMention *mention, guint *index)
{
    const guint found = GPOINTER_TO_UINT(g_hash_table_lookup(chooser->indices, mention->name));
    *index = found - 1;
    return found > 0;
}

static bool
refuse(const Chooser *chooser, const PvMention *mention, PvSpan span, const char *message)
{
    return pv_report_wish(chooser->report, mention->override, span, message);
}

static char *
describe_stray_name(const PvProblem *problem, const char *name)
{
    const guint most_named = 6;
    const guint count = problem->variables->len;
    if (count == 0)
        return g_strdup_printf(_("'%s' is not a variable. This problem has none."), name);
    const char *last = pv_problem_get_variable(problem, count - 1)->name;
    if (count == 1)
        return g_strdup_printf(_("'%s' is not a variable. The only variable is %s."), name, last);

    g_autoptr(GString) list = g_string_new(NULL);
    for (guint i = 0; i < MIN(count - 1, most_named); i++)
        g_string_append_printf(list, "%s%s", i > 0 ? ", " : "",
                               pv_problem_get_variable(problem, i)->name);
    if (count > most_named)
        /* Translators: the second %s is a list such as "x, y". */
        return g_strdup_printf(_("'%s' is not a variable. The variables are %s and more."), name,
                               list->str);
    /* Translators: the second %s is a list such as "x, y". */
    return g_strdup_printf(_("'%s' is not a variable. The variables are %s and %s."), name,
                           list->str, last);
}

static bool
refuse_name(const Chooser *chooser, const PvMention *mention)
{
    g_autofree char *message = describe_stray_name(chooser->problem, mention->name);
    return refuse(chooser, mention, mention->name_span, message);
}

/* A projection says little of a point, or of many unknowns. The plane then has a bar for each. */
static bool
prefers_bars(const PvProblem *problem)
{
    const PvMatrix *matrix = problem->matrix;
    return problem->task == PV_TASK_LINEAR &&
           (matrix->columns > MOST_PROJECTED_UNKNOWNS ||
            (matrix->is_point && problem->right_side->is_point && matrix->rows >= matrix->columns));
}

static PvShow
choose_show(const PvProblem *problem, const PvWishes *wishes)
{
    const guint count = problem->variables->len;
    if (problem->dynamics != NULL)
        return count > 2 && problem->task == PV_TASK_ODE && wishes->axes->len == 0 ? PV_SHOW_LINE
                                                                                   : PV_SHOW_PLANE;
    if (count <= 2)
        return count <= 1 ? PV_SHOW_LINE : PV_SHOW_PLANE;
    if (!problem->is_paved && problem->task != PV_TASK_LINEAR)
        return PV_SHOW_PROJECTION;
    if (problem->task == PV_TASK_LINEAR && problem->options.show == PV_SHOW_SOLID && count > 3)
        return PV_SHOW_PROJECTION;
    if (problem->options.show != PV_SHOW_AUTO)
        return problem->options.show;
    if (wishes->slice->len > 0)
        return PV_SHOW_SLICE;
    if (wishes->axes->len == 0 && prefers_bars(problem))
        return PV_SHOW_PLANE;
    if (problem->task == PV_TASK_LINEAR && count > 3)
        return PV_SHOW_PROJECTION;
    return (wishes->axes->len > 0 ? wishes->axes->len : count) == 3 ? PV_SHOW_SOLID
                                                                    : PV_SHOW_PROJECTION;
}

static bool
is_among(guint index, const guint *axes, guint count)
{
    for (guint i = 0; i < count; i++) {
        if (axes[i] == index)
            return true;
    }
    return false;
}

/* The named variables come first, and the others fill up in their order. */
static bool
choose_axes(const Chooser *chooser, const GArray *mentions)
{
    PvOptions *options = &chooser->problem->options;
    const guint variables = chooser->problem->variables->len;
    const PvMention *unknown = NULL;
    guint count = 0;
    for (guint i = 0; i < mentions->len; i++) {
        const PvMention *mention = &g_array_index(mentions, PvMention, i);
        guint index = 0;
        if (find_variable(chooser, mention, &index))
            options->axes[count++] = index;
        else if (unknown == NULL)
            unknown = mention;
    }
    if (unknown != NULL && variables > 1 && count < variables)
        return refuse_name(chooser, unknown);
    for (guint index = 0; count < MIN(variables, G_N_ELEMENTS(options->axes)); index++) {
        if (!is_among(index, options->axes, count))
            options->axes[count++] = index;
    }
    /* Time runs across. */
    if (chooser->problem->dynamics != NULL && options->axes[1] == 0) {
        options->axes[1] = options->axes[0];
        options->axes[0] = 0;
    }
    return true;
}

/* The number nearest to `value` that surely lies in `piece`, if any does. */
static double
move_into(const PvPiece *piece, double value)
{
    const PvInterval side = pv_interval_is_empty(piece->inner) ? piece->outer : piece->inner;
    return CLAMP(value, side.lo, side.hi);
}

static double
find_middle(PvInterval side)
{
    if (isinf(side.lo) || isinf(side.hi))
        return side.lo >= 0 ? side.lo + 1 : side.hi <= 0 ? side.hi - 1 : 0;
    /* The ends are rounded outward, which must not show in the middle of [0.1, 0.7]. */
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    const double middle = side.lo / 2 + side.hi / 2;
    const double rounded =
        g_ascii_strtod(g_ascii_formatd(digits, sizeof digits, "%.15g", middle), NULL);
    return side.lo < rounded && rounded < side.hi ? rounded : middle;
}

static double
find_default_place(const PvVariable *variable)
{
    double place = find_middle(pv_variable_get_hull(variable));
    const PvPiece *piece = pv_variable_find_piece(variable, pv_point(place));
    if (!pv_interval_contains(piece->outer, place))
        place = find_middle(piece->outer);
    return move_into(piece, variable->is_integer ? floor(place) : place);
}

static char *
describe_stray_slice(const PvVariable *variable)
{
    return g_strdup_printf(
        variable->has_domain
            ? _("This value lies outside the domain of '%s'. Move the slice, or widen the domain.")
            : _("This value lies outside the domain of '%s', which is [-10, 10] by default. Move "
                "the slice, or widen the domain."),
        variable->name);
}

static char *
describe_stray_start(const PvVariable *variable)
{
    return g_strdup_printf(
        variable->has_domain
            ? _("This value lies outside the domain of '%s'. Move the start, or widen the domain.")
            : _("This value lies outside the domain of '%s', which is [-10, 10] by default. Move "
                "the start, or widen the domain."),
        variable->name);
}

static bool
place_slice(const Chooser *chooser, const PvMention *mention)
{
    PvOptions *options = &chooser->problem->options;
    guint index = 0;
    if (!find_variable(chooser, mention, &index))
        return options->show != PV_SHOW_SLICE || refuse_name(chooser, mention);

    const PvVariable *variable = pv_problem_get_variable(chooser->problem, index);
    const PvPiece *piece = pv_variable_find_piece(variable, pv_point(mention->value));
    const bool is_fraction = variable->is_integer && mention->value != floor(mention->value);
    if (!is_fraction && pv_interval_contains(piece->outer, mention->value)) {
        options->slice[index] = move_into(piece, mention->value);
        return true;
    }
    if (options->show != PV_SHOW_SLICE || is_among(index, options->axes, 2))
        return true;
    g_autofree char *message =
        is_fraction ? g_strdup_printf(_("'%s' is an integer, so its slice needs a whole number."),
                                      variable->name)
                    : describe_stray_slice(variable);
    return refuse(chooser, mention, mention->value_span, message);
}

/* A value without a name is that of the variable at `index`. */
static bool
place_start(const Chooser *chooser, const PvMention *mention, guint index)
{
    const PvProblem *problem = chooser->problem;
    if (mention->name != NULL && !find_variable(chooser, mention, &index))
        return refuse_name(chooser, mention);
    if (index >= problem->variables->len)
        return refuse(
            chooser, mention, mention->value_span,
            _("'start' has more values than the problem has variables. Take this one out, "
              "or write a point if it is a decimal."));

    const PvVariable *variable = pv_problem_get_variable(problem, index);
    const double value = variable->is_integer ? round(mention->value) : mention->value;
    const PvPiece *piece = pv_variable_find_piece(variable, pv_point(value));
    if (isfinite(value) && pv_interval_contains(piece->outer, value)) {
        problem->options.start[index] = move_into(piece, value);
        return true;
    }
    g_autofree char *message = describe_stray_start(variable);
    return refuse(chooser, mention, mention->value_span, message);
}

bool
pv_picture_choose(PvProblem *problem, const PvWishes *wishes, PvReport *report)
{
    PvOptions *options = &problem->options;
    g_autoptr(GHashTable) indices = g_hash_table_new(g_str_hash, g_str_equal);
    options->show = choose_show(problem, wishes);
    options->slice = g_new(double, problem->variables->len);
    for (guint i = 0; i < problem->variables->len; i++) {
        const PvVariable *variable = pv_problem_get_variable(problem, i);
        g_hash_table_insert(indices, variable->name, GUINT_TO_POINTER(i + 1));
        options->slice[i] = find_default_place(variable);
    }

    if (wishes->start->len > 0)
        options->start = g_memdup2(options->slice, problem->variables->len * sizeof(double));

    const Chooser chooser = {problem, report, indices};
    if (!choose_axes(&chooser, wishes->axes))
        return false;
    for (guint i = 0; i < wishes->slice->len; i++) {
        if (!place_slice(&chooser, &g_array_index(wishes->slice, PvMention, i)))
            return false;
    }
    for (guint i = 0; i < wishes->start->len; i++) {
        if (!place_start(&chooser, &g_array_index(wishes->start, PvMention, i), i))
            return false;
    }
    return true;
}
