/* The vectors and matrices of Minibex, worked out entry by entry. */
#include "core/lang/minibex-term.h"

#include <glib/gi18n.h>

PvMbxValue
pv_mbx_value_new(PvMbxStore *store, guint64 rows, guint64 columns)
{
    const guint64 count = MIN(rows, G_MAXINT) * MIN(columns, G_MAXINT);
    if (count == 1 || !pv_mbx_spend(store, (gint64)count))
        return pv_mbx_scalar(store->zero);
    const PvMbxTerm **entries = pv_mbx_allocate(store, count * sizeof(gpointer));
    for (guint64 i = 0; i < count; i++)
        entries[i] = store->zero;
    return (PvMbxValue){(guint)rows, (guint)columns, store->zero, entries};
}

void
pv_mbx_set(PvMbxValue *value, guint index, const PvMbxTerm *term)
{
    if (index == 0)
        value->first = term;
    if (value->entries != NULL)
        value->entries[index] = term;
}

static const char *
describe(PvMbxStore *store, PvMbxValue value)
{
    if (pv_mbx_count(value) == 1)
        return C_("shape", "a scalar");
    if (value.rows == 1 || value.columns == 1)
        return pv_mbx_print(
            store, value.rows == 1 ? C_("shape", "a row of %u") : C_("shape", "a column of %u"),
            pv_mbx_count(value));
    return pv_mbx_print(store, C_("shape", "a %u by %u matrix"), value.rows, value.columns);
}

static PvMbxValue
refuse_shapes(PvMbxStore *store, PvMbxValue x, PvMbxValue y)
{
    const bool are_vectors = MIN(x.rows, x.columns) == 1 && MIN(y.rows, y.columns) == 1 &&
                             pv_mbx_count(x) == pv_mbx_count(y);
    pv_report(&store->report, store->span,
              are_vectors
                  /* Translators: two phrases of the context "shape". */
                  ? N_("The sizes do not fit: %s and %s. A prime transposes, as in x'*y.")
                  /* Translators: two phrases of the context "shape". */
                  : N_("The sizes do not fit: %s and %s."),
              describe(store, x), describe(store, y));
    return pv_mbx_scalar(store->zero);
}

const PvMbxTerm *
pv_mbx_get_scalar(PvMbxStore *store, PvMbxValue value, const char *what)
{
    if (pv_mbx_count(value) != 1)
        /* Translators: phrases of the contexts "subject" and "shape". */
        pv_report(&store->report, store->span, "%s must be a scalar, but here is %s.",
                  g_dpgettext2(NULL, "subject", what), describe(store, value));
    return value.first;
}

PvMbxValue
pv_mbx_fit(PvMbxStore *store, PvMbxValue value, PvMbxValue model)
{
    const bool is_same = value.rows == model.rows && value.columns == model.columns;
    const bool is_turned = value.rows == model.columns && value.columns == model.rows &&
                           MIN(value.rows, value.columns) == 1;
    if (pv_mbx_count(value) != 1 && !is_same && !is_turned)
        value = refuse_shapes(store, model, value);
    return (PvMbxValue){model.rows, model.columns, value.first, value.entries};
}

/* Entry by entry, in the shape of `model`. */
static PvMbxValue
pair_up(PvMbxStore *store, PvOp op, PvMbxValue x, PvMbxValue y, PvMbxValue model)
{
    PvMbxValue result = pv_mbx_value_new(store, model.rows, model.columns);
    for (guint i = 0; i < pv_mbx_count(result); i++)
        pv_mbx_set(&result, i, pv_mbx_apply(store, op, pv_mbx_at(x, i), pv_mbx_at(y, i)));
    return result;
}

static PvMbxValue
multiply(PvMbxStore *store, PvMbxValue x, PvMbxValue y)
{
    if (x.columns != y.rows)
        return refuse_shapes(store, x, y);
    if (!pv_mbx_spend(store, (gint64)pv_mbx_count(x) * y.columns))
        return pv_mbx_scalar(store->zero);
    PvMbxValue result = pv_mbx_value_new(store, x.rows, y.columns);
    for (guint i = 0; i < pv_mbx_count(result); i++) {
        const PvMbxTerm *sum = NULL;
        for (guint k = 0; k < x.columns; k++) {
            const PvMbxTerm *product =
                pv_mbx_apply(store, PV_OP_MUL, pv_mbx_at(x, i / y.columns * x.columns + k),
                             pv_mbx_at(y, k * y.columns + i % y.columns));
            sum = k > 0 ? pv_mbx_apply(store, PV_OP_ADD, sum, product) : product;
        }
        pv_mbx_set(&result, i, sum);
    }
    return result;
}

PvMbxValue
pv_mbx_combine(PvMbxStore *store, PvOp op, PvMbxValue x, PvMbxValue y)
{
    if (op == PV_OP_POW)
        pv_mbx_get_scalar(store, x, NC_("subject", "The base of a power"));
    if (op == PV_OP_POW || op == PV_OP_DIV)
        y = pv_mbx_scalar(pv_mbx_get_scalar(store, y,
                                            op == PV_OP_POW ? NC_("subject", "An exponent")
                                                            : NC_("subject", "A divisor")));
    else if (op == PV_OP_MUL && pv_mbx_count(x) > 1 && pv_mbx_count(y) > 1)
        return multiply(store, x, y);
    else if (op != PV_OP_MUL && (x.rows != y.rows || x.columns != y.columns))
        return refuse_shapes(store, x, y);
    return pair_up(store, op, x, y, pv_mbx_count(x) > 1 ? x : y);
}

PvMbxValue
pv_mbx_negate(PvMbxStore *store, PvMbxValue value)
{
    return pair_up(store, PV_OP_NEG, value, pv_mbx_scalar(NULL), value);
}

PvMbxValue
pv_mbx_transpose(PvMbxStore *store, PvMbxValue value)
{
    PvMbxValue result = pv_mbx_value_new(store, value.columns, value.rows);
    for (guint i = 0; i < pv_mbx_count(result); i++)
        pv_mbx_set(&result, i, pv_mbx_at(value, i % value.rows * value.columns + i / value.rows));
    return result;
}

PvMbxValue
pv_mbx_concatenate(PvMbxStore *store, const GArray *blocks, bool is_column)
{
    const PvMbxValue first = g_array_index(blocks, PvMbxValue, 0);
    guint64 length = 0;
    for (guint i = 0; i < blocks->len; i++) {
        const PvMbxValue block = g_array_index(blocks, PvMbxValue, i);
        if (is_column ? block.columns != first.columns : block.rows != first.rows)
            return refuse_shapes(store, first, block);
        length += is_column ? block.rows : block.columns;
    }
    PvMbxValue result = pv_mbx_value_new(store, is_column ? length : first.rows,
                                         is_column ? first.columns : length);
    guint corner = 0;
    for (guint i = 0; i < blocks->len && pv_mbx_is_sound(store); i++) {
        const PvMbxValue block = g_array_index(blocks, PvMbxValue, i);
        for (guint k = 0; k < pv_mbx_count(block); k++)
            pv_mbx_set(&result, corner + k / block.columns * result.columns + k % block.columns,
                       pv_mbx_at(block, k));
        corner += is_column ? pv_mbx_count(block) : block.columns;
    }
    return result;
}

PvMbxValue
pv_mbx_select(PvMbxStore *store, PvMbxValue value, PvMbxRun rows, PvMbxRun columns)
{
    PvMbxValue result = pv_mbx_value_new(store, rows.count, columns.count);
    for (guint i = 0; i < pv_mbx_count(result); i++)
        pv_mbx_set(&result, i,
                   pv_mbx_at(value, (rows.first + i / columns.count) * value.columns +
                                        columns.first + i % columns.count));
    return result;
}
