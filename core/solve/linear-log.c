#include "core/solve/linear-log.h"

#include <glib/gi18n.h>

#include "core/result/linear-words.h"

PvLinearLog *
pv_linear_log_new(const GPtrArray *variables, GPtrArray *moves)
{
    PvLinearLog *log = g_new(PvLinearLog, 1);
    *log = (PvLinearLog){
        .steps = pv_steps_new(variables->len),
        .moves = moves,
        .unknowns = variables->len,
        .variables = variables,
        .phrases = g_ptr_array_new_with_free_func(g_free),
    };
    return log;
}

void
pv_linear_log_free(PvLinearLog *log)
{
    if (log == NULL)
        return;
    pv_steps_unref(log->steps);
    g_ptr_array_unref(log->phrases);
    g_free(log);
}

static PvInterval *
dup_hulls(const PvLongUnion *sides, guint count)
{
    PvInterval *box = g_new(PvInterval, count);
    for (guint i = 0; i < count; i++)
        box[i] = sides == NULL || pv_long_union_is_empty(sides) ? PV_ENTIRE
                                                                : pv_long_union_get_hull(&sides[i]);
    return box;
}

void
pv_linear_log_add(PvLinearLog *log, PvLinearMove move, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *sentence = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_ptr_array_set_size(log->phrases, 0);

    g_autofree PvInterval *before = dup_hulls(move.before, log->unknowns);
    g_autofree PvInterval *after = dup_hulls(move.after, log->unknowns);
    pv_steps_add(log->steps,
                 &(PvStep){
                     .action = move.action,
                     .box = before,
                     .part_count = move.after != NULL && !pv_long_union_is_empty(move.after),
                     .parts = &(PvStepPart){PV_FATE_WAITING, after},
                 });
    move.attempt = log->attempt;
    move.unknowns = log->unknowns;
    move.sentence = sentence;
    if (log->moves->len < pv_steps_get_count(log->steps))
        g_ptr_array_add(log->moves, pv_linear_move_dup(&move));
}

void
pv_linear_log_open(PvLinearLog *log, guint index, const PvAttempt *attempt)
{
    static const char *const ideas[PV_N_ENCLOSERS] = {
        [PV_ENCLOSER_GAUSS] =
            /* Translators: this and the like follow the name of a method and a colon. */
        N_("the system is made triangular and solved from the last row up, with intervals for "
           "numbers."),
        [PV_ENCLOSER_GAUSS_SEIDEL] =
            N_("each equation narrows one unknown by what is known of the others."),
        [PV_ENCLOSER_KRAWCZYK] =
            N_("a box X that holds all solutions is cut to its image K(X), which holds them too."),
        [PV_ENCLOSER_INFLATION] =
            N_("a box around a guess is widened until Krawczyk's operator maps it into itself."),
        [PV_ENCLOSER_HANSEN_BLIEK_ROHN] =
            N_("one formula bounds the solutions of the preconditioned system."),
        [PV_ENCLOSER_RESIDUAL] =
            N_("a floating-point solution is refined, and its residual bounds its error."),
        [PV_ENCLOSER_HULL] = N_(
            "the least box around the solutions is wanted, so their outermost corners are sought."),
    };
    log->attempt = index;
    pv_linear_log_add(log, (PvLinearMove){.action = PV_ACTION_START}, "%s: %s",
                      pv_attempt_get_label(attempt), _(ideas[attempt->encloser]));
}

void
pv_linear_log_close(PvLinearLog *log, const PvAttempt *attempt, const PvLinear *linear)
{
    const PvLinearMove move = {PV_ACTION_STOP, .after = attempt->sides};
    if (attempt->sides == NULL) {
        pv_linear_log_add(log, move, "%s %s", _("The method breaks down."),
                          pv_linear_log_keep(log, pv_attempt_dup_reason(attempt, linear)));
        return;
    }
    const char *sides = pv_linear_log_sides(log, attempt->sides);
    if (attempt->is_by_orthants && attempt->rounds == 1)
        pv_linear_log_add(
            log, move, _("A tolerable set is one polyhedron. Exact linear programs on it give %s."),
            sides);
    else if (attempt->encloser == PV_ENCLOSER_HULL)
        pv_linear_log_add(
            log, move,
            attempt->is_by_orthants
                ? ngettext(
                      "In %u orthant the set is a polyhedron. Exact linear programs on it give %s.",
                      "In each of %u orthants the set is a polyhedron. Exact linear programs on "
                      "them give %s.",
                      attempt->rounds)
                : ngettext("%u extreme solution is verified. It gives %s.",
                           "All %u extreme solutions are verified. Together they give %s.",
                           attempt->rounds),
            attempt->rounds, sides);
    else if (attempt->rounds > 1)
        pv_linear_log_add(log, move,
                          ngettext("After %u round the method ends with %s.",
                                   "After %u rounds the method ends with %s.", attempt->rounds),
                          attempt->rounds, sides);
    else
        pv_linear_log_add(log, move, _("The method ends with %s."), sides);
}

const char *
pv_linear_log_keep(PvLinearLog *log, char *text)
{
    g_ptr_array_add(log->phrases, text);
    return text;
}

const char *
pv_linear_log_name(const PvLinearLog *log, guint unknown)
{
    return ((const PvVariable *)g_ptr_array_index(log->variables, unknown))->name;
}

const char *
pv_linear_log_union(PvLinearLog *log, const PvLongUnion *x)
{
    return pv_linear_log_keep(log, pv_side_dup_text(x));
}

const char *
pv_linear_log_number(PvLinearLog *log, double x)
{
    return pv_linear_log_keep(log, pv_number_dup_rough_text(x));
}

const char *
pv_linear_log_sides(PvLinearLog *log, const PvLongUnion *sides)
{
    return pv_linear_log_keep(log,
                              pv_sides_dup_text(log->variables, sides, PV_LINEAR_UNKNOWNS_SHOWN));
}

static const char *
phrase_tuple(PvLinearLog *log, const double *point, bool is_signs)
{
    GString *text = g_string_new("(");
    for (guint i = 0; i < log->unknowns; i++)
        g_string_append_printf(text, "%s%s",
                               !is_signs      ? pv_linear_log_number(log, point[i])
                               : point[i] < 0 ? "−"
                                              : "+",
                               i + 1 < log->unknowns ? ", " : ")");
    return pv_linear_log_keep(log, g_string_free(text, false));
}

const char *
pv_linear_log_point(PvLinearLog *log, const double *point)
{
    return phrase_tuple(log, point, false);
}

const char *
pv_linear_log_signs(PvLinearLog *log, const double *point)
{
    return phrase_tuple(log, point, true);
}
