#include "core/result/integral.h"

/* The `extras` of a step. All but the first three are points. */
enum {
    RANGE,
    VALUE,
    SUM,
    RULE,
    ORDER,
    IS_FALLBACK,
    IS_DOUBTFUL,
    DIVERGES,
    N_EXTRAS
};

static void
integral_free(PvAnswer *answer)
{
    PvIntegral *integral = (PvIntegral *)answer;
    g_array_unref(integral->pieces);
    g_array_unref(integral->milestones);
    g_free(integral);
}

PvIntegral *
pv_integral_new(void)
{
    PvIntegral *integral = g_new(PvIntegral, 1);
    *integral = (PvIntegral){
        .base = {integral_free, 1},
        .pieces = g_array_new(false, false, sizeof(PvIntegralPiece)),
        .milestones = g_array_new(false, false, sizeof(PvInterimSum)),
    };
    return integral;
}

const char *
pv_quadrature_get_name(PvQuadrature rule)
{
    static const char *const names[PV_N_QUADRATURES] = {
        [PV_QUADRATURE_RIEMANN] = "riemann",     [PV_QUADRATURE_SIMPSON] = "simpson",
        [PV_QUADRATURE_TAYLOR] = "taylor",       [PV_QUADRATURE_COMPARISON] = "comparison",
        [PV_QUADRATURE_UNDEFINED] = "undefined", [PV_QUADRATURE_WAITING] = "waiting",
    };
    return names[rule];
}

void
pv_steps_add_enclosure(PvSteps *steps, const PvIntegralPiece *piece, PvInterval sum)
{
    const PvInterval extras[N_EXTRAS] = {
        [RANGE] = piece->range,
        [VALUE] = piece->value,
        [SUM] = sum,
        [RULE] = pv_point(piece->rule),
        [ORDER] = pv_point(piece->order),
        [IS_FALLBACK] = pv_point(piece->is_fallback),
        [IS_DOUBTFUL] = pv_point(piece->is_doubtful),
        [DIVERGES] = pv_point(piece->diverges),
    };
    pv_steps_add(steps, &(PvStep){.action = PV_ACTION_ENCLOSE,
                                  .box = &piece->x,
                                  .extra_count = N_EXTRAS,
                                  .extras = extras,
                                  .part_count = 1,
                                  .parts = &(PvStepPart){PV_FATE_UNDECIDED, &piece->x}});
}

PvIntegralPiece
pv_step_get_piece(const PvStep *step)
{
    const PvInterval *extras = step->extras;
    return (PvIntegralPiece){
        .x = step->box[0],
        .range = extras[RANGE],
        .value = extras[VALUE],
        .rule = (PvQuadrature)extras[RULE].lo,
        .order = (guint)extras[ORDER].lo,
        .is_fallback = extras[IS_FALLBACK].lo != 0,
        .is_doubtful = extras[IS_DOUBTFUL].lo != 0,
        .diverges = extras[DIVERGES].lo != 0,
    };
}

PvInterval
pv_step_get_sum(const PvStep *step)
{
    return step->extras[SUM];
}

static gint
compare_pieces(gconstpointer first, gconstpointer second)
{
    const double a = ((const PvIntegralPiece *)first)->x.lo;
    const double b = ((const PvIntegralPiece *)second)->x.lo;
    return (a > b) - (a < b);
}

void
pv_pieces_sort(GArray *pieces)
{
    g_array_sort(pieces, compare_pieces);
}

GArray *
pv_steps_dup_pieces(const PvSteps *steps, guint number)
{
    GArray *pieces = g_array_new(false, false, sizeof(PvIntegralPiece));
    for (guint i = 1; i <= number; i++) {
        const PvStep *step = pv_steps_get(steps, i);
        for (guint part = 0; part < step->part_count; part++) {
            const guint taker = pv_steps_find_taker(steps, i, part);
            PvIntegralPiece piece = {*step->parts[part].box, PV_ENTIRE, PV_ENTIRE,
                                     .rule = PV_QUADRATURE_WAITING};
            if (step->action == PV_ACTION_ENCLOSE && (taker == 0 || taker >= number))
                piece = pv_step_get_piece(step);
            else if (step->action != PV_ACTION_SPLIT || i == number ||
                     (taker != 0 && taker <= number))
                continue;
            g_array_append_val(pieces, piece);
        }
    }
    pv_pieces_sort(pieces);
    return pieces;
}
