/* An entry of a matrix: the exact set of values of an expression in numbers and intervals.
 *
 * Where each interval occurs once, interval arithmetic gives the exact range (Moore). It is done
 * here on the ends as constants of the graph, so nothing is rounded.
 */
#include "core/lang/build-matrix.h"

#include <glib/gi18n.h>

enum {
    MOST_PIECES = 1024,
    DEEPEST = 4000,
};

typedef struct {
    PvBuilder *builder;
    const PvSyntax *syntax;
    bool *is_used; /* by uncertain constant */
} Imager;

static PvNode
apply(const Imager *imager, PvOp op, PvNode x, PvNode y)
{
    return pv_graph_apply(imager->builder->graph, op, x, y);
}

static PvInterval
enclose(const Imager *imager, PvNode constant)
{
    return pv_graph_get(imager->builder->graph, constant)->value.range;
}

static bool
refuse(const Imager *imager, const char *message)
{
    return pv_report_message(imager->builder->report, imager->syntax->span, message);
}

static PvEnds
negate(const Imager *imager, PvEnds x)
{
    return (PvEnds){x.hi != PV_NO_NODE ? apply(imager, PV_OP_NEG, x.hi, PV_NO_NODE) : PV_NO_NODE,
                    x.lo != PV_NO_NODE ? apply(imager, PV_OP_NEG, x.lo, PV_NO_NODE) : PV_NO_NODE};
}

static PvNode
add_ends(const Imager *imager, PvNode x, PvNode y)
{
    return x != PV_NO_NODE && y != PV_NO_NODE ? apply(imager, PV_OP_ADD, x, y) : PV_NO_NODE;
}

/* Of an operation that is monotone in each argument, and so is extreme at the corners. */
static PvEnds
span_corners(const Imager *imager, PvOp op, PvEnds x, PvEnds y)
{
    const PvNode corners[] = {apply(imager, op, x.lo, y.lo), apply(imager, op, x.lo, y.hi),
                              apply(imager, op, x.hi, y.lo), apply(imager, op, x.hi, y.hi)};
    PvEnds ends = {corners[0], corners[0]};
    for (gsize i = 1; i < G_N_ELEMENTS(corners); i++) {
        if (corners[i] != ends.lo)
            ends.lo = apply(imager, PV_OP_MIN, ends.lo, corners[i]);
        if (corners[i] != ends.hi)
            ends.hi = apply(imager, PV_OP_MAX, ends.hi, corners[i]);
    }
    return ends;
}

static bool
combine(const Imager *imager, PvOp op, PvEnds x, PvEnds y, PvEnds *ends)
{
    if (op == PV_OP_ADD || op == PV_OP_SUB) {
        y = op == PV_OP_SUB ? negate(imager, y) : y;
        *ends = (PvEnds){add_ends(imager, x.lo, y.lo), add_ends(imager, x.hi, y.hi)};
        return true;
    }
    if (x.lo == PV_NO_NODE || x.hi == PV_NO_NODE || y.lo == PV_NO_NODE || y.hi == PV_NO_NODE)
        return refuse(imager, _("An entry cannot multiply or divide an unbounded interval. Write "
                                "the result as one interval."));
    if (op == PV_OP_DIV && enclose(imager, y.lo).lo <= 0 && enclose(imager, y.hi).hi >= 0)
        return refuse(imager, _("This entry divides by an interval that holds 0. Write the result "
                                "as a union, such as {[-inf, -1], [1, inf]}."));
    *ends = span_corners(imager, op, x, y);
    return true;
}

static bool
find_own_values(const Imager *imager, PvNode node, GArray *values)
{
    const GPtrArray *uncertain = imager->builder->uncertain;
    guint index = 0;
    while (index < uncertain->len && ((const PvVariable *)uncertain->pdata[index])->node != node)
        index++;
    if (index == uncertain->len)
        return pv_builder_check_constant(imager->builder, imager->syntax, node,
                                         NC_("subject", "An entry"));
    if (imager->is_used[index])
        return refuse(imager, _("This entry uses one interval twice, so its exact ends are not "
                                "known. Write it as one interval."));
    imager->is_used[index] = true;
    const GArray *pieces = ((const PvVariable *)uncertain->pdata[index])->pieces;
    for (guint i = 0; i < pieces->len; i++) {
        const PvPiece *piece = &g_array_index(pieces, PvPiece, i);
        const PvEnds ends = {piece->ends[0], piece->ends[1]};
        if ((ends.lo == PV_NO_NODE && isfinite(piece->outer.lo)) ||
            (ends.hi == PV_NO_NODE && isfinite(piece->outer.hi)))
            return refuse(imager,
                          _("Two ends in this union are too close to order. Join its parts."));
        g_array_append_val(values, ends);
    }
    return true;
}

/* Appends PvEnds, which together are the values of `node`. */
static bool
find_values(const Imager *imager, PvNode node, guint depth, GArray *values)
{
    const PvNodeInfo *info = pv_graph_get(imager->builder->graph, node);
    if (info->is_constant) {
        g_array_append_vals(values, &(PvEnds){node, node}, 1);
        return pv_builder_check_constant(imager->builder, imager->syntax, node,
                                         NC_("subject", "An entry"));
    }
    if (info->kind == PV_NODE_VARIABLE)
        return find_own_values(imager, node, values);
    if (depth > DEEPEST)
        return pv_report_too_deep(imager->builder->report, imager->syntax->span);

    const PvOp op = info->op;
    g_autoptr(GArray) left = g_array_new(FALSE, FALSE, sizeof(PvEnds));
    g_autoptr(GArray) right = g_array_new(FALSE, FALSE, sizeof(PvEnds));
    if (!find_values(imager, info->arguments[0], depth + 1, left) ||
        (info->arguments[1] != PV_NO_NODE &&
         !find_values(imager, info->arguments[1], depth + 1, right)))
        return false;
    if (op != PV_OP_NEG && op != PV_OP_ADD && op != PV_OP_SUB && op != PV_OP_MUL && op != PV_OP_DIV)
        return refuse(imager, _("An entry may add, subtract, multiply and divide intervals. Apply "
                                "other functions to the ends, as in [sqrt(2), sqrt(3)]."));
    if ((gsize)left->len * right->len > MOST_PIECES)
        return refuse(imager, _("This entry falls into too many pieces. Write it as one union."));
    for (guint i = 0; i < left->len; i++) {
        const PvEnds x = g_array_index(left, PvEnds, i);
        PvEnds ends = op == PV_OP_NEG ? negate(imager, x) : x;
        if (op == PV_OP_NEG)
            g_array_append_val(values, ends);
        for (guint j = 0; j < right->len; j++) {
            if (!combine(imager, op, x, g_array_index(right, PvEnds, j), &ends))
                return false;
            g_array_append_val(values, ends);
        }
    }
    return true;
}

static bool
check_ends(const Imager *imager, const GArray *values)
{
    for (guint i = 0; i < values->len; i++) {
        const PvEnds ends = g_array_index(values, PvEnds, i);
        if ((ends.lo != PV_NO_NODE && !pv_interval_is_bounded(enclose(imager, ends.lo))) ||
            (ends.hi != PV_NO_NODE && !pv_interval_is_bounded(enclose(imager, ends.hi))))
            return refuse(imager, _("An entry must lie between -1.79e308 and 1.79e308."));
    }
    return true;
}

static bool
append_number(PvBuilder *builder, const PvSyntax *syntax, PvNode node, PvMatrix *matrix)
{
    if (!pv_builder_check_constant(builder, syntax, node, NC_("subject", "An entry")))
        return false;
    const PvInterval outer = pv_graph_get(builder->graph, node)->value.range;
    const PvPiece piece = {outer, outer.lo == outer.hi ? outer : PV_EMPTY, true, {node, node}};
    pv_matrix_append(matrix, (PvMatrixEntry){.count = 1, .is_point = true, .span = syntax->span},
                     &piece);
    return true;
}

bool
pv_build_entry(PvBuilder *builder, const PvSyntax *syntax, PvMatrix *matrix)
{
    const bool is_forall = syntax->kind == PV_SYNTAX_EVERY;
    const PvNode node = pv_build_term(builder, is_forall ? syntax->first : syntax);
    if (node == PV_NO_NODE)
        return false;
    if (builder->uncertain->len == 0)
        return append_number(builder, syntax, node, matrix);

    g_autofree bool *is_used = g_new0(bool, builder->uncertain->len);
    g_autoptr(GArray) values = g_array_new(FALSE, FALSE, sizeof(PvEnds));
    g_autoptr(GArray) pieces = g_array_new(FALSE, FALSE, sizeof(PvPiece));
    const Imager imager = {builder, syntax, is_used};
    if (!find_values(&imager, node, 0, values) || !check_ends(&imager, values) ||
        !pv_build_pieces(builder, syntax, values, pieces))
        return false;
    g_ptr_array_set_size(builder->uncertain, 0);
    const PvPiece *first = &g_array_index(pieces, PvPiece, 0);
    if (!first->is_inhabited && pieces->len == 1)
        return refuse(&imager, _("The ends of this entry are too close to tell which is the lower. "
                                 "Write one number, or move them apart."));
    const bool is_point =
        pieces->len == 1 && first->ends[0] == first->ends[1] && first->ends[0] != PV_NO_NODE;
    pv_matrix_append(matrix, (PvMatrixEntry){0, pieces->len, is_point, is_forall, syntax->span},
                     first);
    return true;
}
