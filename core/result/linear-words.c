#include "core/result/linear-words.h"

#include <glib/gi18n.h>

#include "core/interval/decimal.h"

#define MOST_PIECES_SHOWN 4

static char *
dup_piece_text(PvInterval piece)
{
    return pv_interval_to_string(piece, piece.lo == piece.hi ? 17
                                        : pv_interval_is_bounded(piece)
                                            ? MAX(pv_interval_telling_digits(piece, 3), 4)
                                            : 4);
}

char *
pv_side_dup_text(const PvLongUnion *side)
{
    g_auto(PvLongUnion) shown;
    pv_long_union_init(&shown, MOST_PIECES_SHOWN);
    pv_long_union_set(&shown, side);
    GString *text = g_string_new(pv_long_union_is_empty(side) ? C_("set", "empty") : "");
    for (guint i = 0; i < pv_long_union_get_length(&shown); i++) {
        g_autofree char *piece = dup_piece_text(pv_long_union_get(&shown, i));
        g_string_append_printf(text, "%s%s", i > 0 ? " ∪ " : "", piece);
    }
    return g_string_free(text, false);
}

char *
pv_sides_dup_text(const GPtrArray *variables, const PvLongUnion *sides, guint most)
{
    if (pv_long_union_is_empty(sides))
        return g_strdup(
            /* Translators: what a method gives, in place of bounds. */
            _("no solution"));
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < MIN(variables->len, most); i++) {
        const PvVariable *variable = g_ptr_array_index(variables, i);
        const PvInterval hull = pv_long_union_get_hull(&sides[i]);
        const PvDecimal value = pv_decimal_round(hull.lo, 17, PV_DOWN);
        const bool is_exact = g_str_equal(value.text, pv_decimal_round(hull.hi, 17, PV_UP).text);
        g_autofree char *side = pv_side_dup_text(&sides[i]);
        g_string_append_printf(text, "%s%s %s %s", i > 0 ? ", " : "", variable->name,
                               is_exact ? "=" : "in", is_exact ? value.text : side);
    }
    if (variables->len > most)
        g_string_append(g_string_append(text, ", "), _("and so on"));
    return g_string_free(text, false);
}

char *
pv_number_dup_rough_text(double x)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    return g_strdup(g_ascii_formatd(text, sizeof text, "%.4g", fabs(x) < 0x1p-800 ? 0 : x));
}

static char *
dup_norm_reason(const PvAttempt *attempt)
{
    g_autofree char *norm = pv_number_dup_rough_text(attempt->culprit.hi);
    const char *matrix = attempt->is_preconditioned ? "I − C A" : "I − A";
    const char *remark = attempt->is_preconditioned
                             ? _("C is the inverse of the midpoint of A.")
                             : _("Preconditioning may help: with precondition = on.");
    g_autofree char *reason = NULL;
    if (attempt->breakdown == PV_BREAKDOWN_NORM)
        reason = g_strdup_printf(
            _("The norm of %s is about %s, which is not below 1, so there is no first box."),
            matrix, norm);
    else
        reason = g_strdup_printf(
            ngettext("In %u round no box was mapped into itself; the norm of %s is about %s.",
                     "In %u rounds no box was mapped into itself; the norm of %s is about %s.",
                     attempt->rounds),
            attempt->rounds, matrix, norm);
    return g_strjoin(" ", reason, remark, NULL);
}

char *
pv_attempt_dup_reason(const PvAttempt *attempt, const PvLinear *linear)
{
    static const char *const reasons[] = {
        [PV_BREAKDOWN_MIDPOINT] =
            N_("The midpoint of A is singular, or nearly so, and gives no preconditioner."),
        [PV_BREAKDOWN_COMPARISON] = N_("The diagonal of the preconditioned matrix does not "
                                       "outweigh the rest: it is not proved to be an H-matrix."),
        [PV_BREAKDOWN_UNBOUNDED] = N_("An entry is unbounded, or a bound overflowed."),
        [PV_BREAKDOWN_UNVERIFIED] = N_("A solution could not be verified: A holds a singular "
                                       "matrix, or comes too near to one."),
        [PV_BREAKDOWN_TOO_LARGE] = N_("The system is too large for it."),
        [PV_BREAKDOWN_STOPPED] = N_("It was stopped before it had an enclosure."),
    };
    g_autofree char *culprit = pv_interval_to_string(attempt->culprit, 4);
    switch (attempt->breakdown) {
    case PV_BREAKDOWN_PIVOT:
        return g_strdup_printf(_("Pivot %u is %s, which holds 0, and even in union arithmetic the "
                                 "division leaves every number possible."),
                               attempt->index + 1, culprit);
    case PV_BREAKDOWN_NO_START:
        return attempt->has_zero_pivot
                   ? g_strdup_printf(_("Diagonal entry %u is %s, which holds 0, and neither a norm "
                                       "nor elimination gives a first box to narrow."),
                                     attempt->index + 1, culprit)
                   : g_strdup(_("Neither a norm nor elimination gives a first box to narrow."));
    case PV_BREAKDOWN_NORM:
    case PV_BREAKDOWN_NO_INSIDE:
        return dup_norm_reason(attempt);
    case PV_BREAKDOWN_NOT_SQUARE:
        return g_strdup_printf(
            _("A is %u × %u, and the method needs as many equations as unknowns."), linear->rows,
            linear->unknowns);
    default:
        return g_strdup(_(reasons[attempt->breakdown]));
    }
}

const char *
pv_encloser_get_name(PvEncloser encloser)
{
    static const char *const names[PV_N_ENCLOSERS] = {
        [PV_ENCLOSER_GAUSS] = "gauss",
        [PV_ENCLOSER_GAUSS_SEIDEL] = "gauss-seidel",
        [PV_ENCLOSER_KRAWCZYK] = "krawczyk",
        [PV_ENCLOSER_INFLATION] = "inflation",
        [PV_ENCLOSER_HANSEN_BLIEK_ROHN] = "hansen-bliek-rohn",
        [PV_ENCLOSER_RESIDUAL] = "residual",
        [PV_ENCLOSER_HULL] = "hull",
    };
    return names[encloser];
}
