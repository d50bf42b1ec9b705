#include "core/expr/series.h"

#include <float.h>

/* One coefficient of every term, and after them a spare interval. */
typedef struct {
    char *intervals; /* NULL until it is needed */
    guint bits;
} Row;

typedef struct {
    PvDecoration decoration;
    bool may_vanish;
    bool is_known; /* a constant that has been worked out in the present bits */
    guint degree;  /* its coefficients beyond this one, as far as they are worked out, are 0 */
} State;

struct PvSeries {
    const PvSeriesPlan *plan;
    const PvArithmetic *arithmetic;
    const atomic_bool *stop;
    guint bits;
    Row *rows;
    State *states; /* by term */
    guint order;
    guint last; /* the coefficient last worked out */
    double work;
};

PvSeries *
pv_series_new(const PvSeriesPlan *plan, const PvArithmetic *arithmetic, const atomic_bool *stop)
{
    PvSeries *series = g_new(PvSeries, 1);
    *series = (PvSeries){
        .plan = plan,
        .arithmetic = arithmetic,
        .stop = stop,
        .bits = DBL_MANT_DIG,
        .rows = g_new0(Row, plan->order + 1),
        .states = g_new0(State, plan->terms->len),
    };
    return series;
}

static gpointer
at(const PvSeries *series, guint term, guint k)
{
    return series->rows[k].intervals + term * series->arithmetic->size;
}

void
pv_series_free(PvSeries *series)
{
    if (series == NULL)
        return;
    for (guint k = 0; k <= series->plan->order; k++) {
        for (guint i = 0; series->rows[k].intervals != NULL && i <= series->plan->terms->len; i++)
            series->arithmetic->clear(at(series, i, k));
        g_free(series->rows[k].intervals);
    }
    g_free(series->states);
    g_free(series->rows);
    g_free(series);
}

static void
prepare_row(PvSeries *series, guint k)
{
    Row *row = &series->rows[k];
    if (row->bits == series->bits)
        return;

    const PvArithmetic *arithmetic = series->arithmetic;
    const guint count = series->plan->terms->len;
    const bool is_new = row->intervals == NULL;
    if (is_new)
        row->intervals = g_malloc_n(count + 1, arithmetic->size);
    for (guint i = 0; i <= count; i++)
        (is_new ? arithmetic->init : arithmetic->set_bits)(at(series, i, k), series->bits);
    for (guint i = 0; k == 0 && i < count; i++)
        series->states[i].is_known = false;
    row->bits = series->bits;
}

void
pv_series_set_bits(PvSeries *series, guint bits)
{
    series->bits = bits;
}

gpointer
pv_series_get_input(PvSeries *series, guint input, guint k)
{
    prepare_row(series, k);
    return at(series, g_array_index(series->plan->inputs, guint, input), k);
}

static const PvSeriesTerm *
get_term(const PvSeries *series, guint index)
{
    return &g_array_index(series->plan->terms, PvSeriesTerm, index);
}

static PvDecoration
apply(PvSeries *series, PvOp op, gpointer out, gconstpointer x, gconstpointer y)
{
    series->work += series->arithmetic->estimate_cost(op, series->bits);
    return series->arithmetic->apply(op, out, x, y);
}

static bool
may_vanish(PvOp op, const State *x, const State *y)
{
    switch (op) {
    case PV_OP_EXP:
        return false;
    case PV_OP_MUL:
        return x->may_vanish || y->may_vanish;
    case PV_OP_NEG:
    case PV_OP_DIV:
    case PV_OP_POWN:
    case PV_OP_POW:
    case PV_OP_POW_ODD:
    case PV_OP_POW_ANY:
    case PV_OP_SQR:
    case PV_OP_SQRT:
    case PV_OP_CBRT:
    case PV_OP_ABS:
        return x->may_vanish;
    default:
        return true;
    }
}

static State
evaluate_operation(PvSeries *series, const PvSeriesTerm *term, gpointer out)
{
    if (pv_is_stopped(series->stop)) {
        series->arithmetic->set_interval(out, PV_ENTIRE);
        return (State){.decoration = PV_PARTIAL, .may_vanish = true};
    }

    const PvNodeInfo *info = term->info;
    const State *x = &series->states[term->arguments[0]];
    const State *y = &series->states[term->arguments[1]];
    /* A constant may be known from an earlier use, on which the work must not depend. */
    series->work +=
        info->is_constant ? 0 : series->arithmetic->estimate_cost(info->op, series->bits);
    PvDecoration decoration = series->arithmetic->apply(
        info->op, out, at(series, term->arguments[0], 0), at(series, term->arguments[1], 0));
    decoration = MIN(decoration, MIN(x->decoration, y->decoration));
    if (info->is_constant && MAX(decoration, info->value.decoration) != PV_PARTIAL)
        decoration = PV_CONTINUOUS; /* a constant does not jump, however roughly known */
    return (State){decoration, may_vanish(info->op, x, y), info->is_constant, 0};
}

static void
evaluate(PvSeries *series, guint index)
{
    const PvSeriesTerm *term = get_term(series, index);
    State *state = &series->states[index];
    gpointer out = at(series, index, 0);
    if (term->info->kind == PV_NODE_OPERATION) {
        *state = evaluate_operation(series, term, out);
    } else {
        if (term->info->kind == PV_NODE_RATIONAL)
            series->arithmetic->set_rational(out, term->info->rational);
        *state = (State){PV_CONTINUOUS, true, term->info->is_constant, 0};
    }
    state->may_vanish &= series->arithmetic->has_zero(out);
}

/* An output has n continuous derivatives where all terms of a lag up to n are continuous. */
guint
pv_series_begin(PvSeries *series, guint order)
{
    g_assert(order <= series->plan->order);
    prepare_row(series, 0);
    guint count = order + 1;
    for (guint i = 0; i < series->plan->terms->len; i++) {
        const guint lag = get_term(series, i)->lag;
        if (lag > order)
            continue;
        if (!series->states[i].is_known)
            evaluate(series, i);
        if (series->states[i].decoration != PV_CONTINUOUS)
            count = MIN(count, lag);
    }
    series->order = MAX(count, 1) - 1;
    series->last = 0;
    return count;
}

/* Adds x[j] y[k - j], or j times that, to `sum`, for j from `first` to `last`. */
static void
add_products(PvSeries *series, gpointer sum, guint x, guint y, guint first, guint last,
             bool is_weighted)
{
    const guint k = series->last;
    gpointer product = at(series, series->plan->terms->len, k);
    first = MAX(first, k - MIN(k, series->states[y].degree));
    last = MIN(last, series->states[x].degree);
    for (guint j = first; j <= last; j++) {
        apply(series, PV_OP_MUL, product, at(series, x, j), at(series, y, k - j));
        if (is_weighted)
            series->arithmetic->scale(product, j, 1);
        apply(series, PV_OP_ADD, sum, sum, product);
    }
}

/* The recurrences, for k >= 1. The coefficient is 0 at first. */
static void
recur(PvSeries *series, guint z)
{
    const PvSeriesTerm *term = get_term(series, z);
    const guint x = term->arguments[0];
    const guint y = term->arguments[1];
    const guint k = series->last;
    gpointer out = at(series, z, k);
    gpointer spare = at(series, series->plan->terms->len, k);

    switch (term->info->op) {
    case PV_OP_NEG:
    case PV_OP_ADD:
    case PV_OP_SUB:
        apply(series, term->info->op, out, at(series, x, k), at(series, y, k));
        break;
    case PV_OP_MUL:
        add_products(series, out, x, y, 0, k, false);
        break;
    case PV_OP_SQR:
        add_products(series, out, x, x, 0, (k - 1) / 2, false);
        series->arithmetic->scale(out, 2, 1);
        if (k % 2 == 0) {
            apply(series, PV_OP_SQR, spare, at(series, x, k / 2), at(series, x, k / 2));
            apply(series, PV_OP_ADD, out, out, spare);
        }
        break;
    case PV_OP_DIV: /* from z y = x */
        add_products(series, out, y, z, 1, k, false);
        apply(series, PV_OP_SUB, spare, at(series, x, k), out);
        apply(series, PV_OP_DIV, out, spare, at(series, y, 0));
        break;
    default: /* from z' = p x' + q y' */
        for (guint i = 0; i < 2; i++)
            if (term->factors[i] != PV_NO_TERM)
                add_products(series, out, term->arguments[i], term->factors[i], 1, k, true);
        series->arithmetic->scale(out, 1, k);
    }
}

void
pv_series_extend(PvSeries *series)
{
    const guint k = ++series->last;
    g_assert(k <= series->order);
    prepare_row(series, k);
    for (guint i = 0; i < series->plan->terms->len; i++) {
        const PvSeriesTerm *term = get_term(series, i);
        if (k + term->lag > series->order)
            continue;
        gpointer out = at(series, i, k);
        if (term->info->is_discrete) {
            series->arithmetic->set_interval(out, pv_point(0));
        } else if (term->info->kind == PV_NODE_OPERATION) {
            const bool is_stopped = pv_is_stopped(series->stop);
            series->arithmetic->set_interval(out, is_stopped ? PV_ENTIRE : pv_point(0));
            if (!is_stopped)
                recur(series, i);
        }
        if (!series->arithmetic->is_zero(out))
            series->states[i].degree = k;
        series->work += series->arithmetic->estimate_cost(PV_OP_NEG, series->bits);
    }
}

guint
pv_series_expand(PvSeries *series, guint along, guint order)
{
    const guint count = pv_series_begin(series, order);
    for (guint k = 1; k < count; k++) {
        for (guint input = 0; input < series->plan->inputs->len; input++)
            series->arithmetic->set_interval(pv_series_get_input(series, input, k),
                                             pv_point(k == 1 && input == along));
        pv_series_extend(series);
    }
    return count;
}

gconstpointer
pv_series_get(const PvSeries *series, guint output, guint k)
{
    g_assert(k <= series->last);
    return at(series, g_array_index(series->plan->outputs, guint, output), k);
}

PvDecoration
pv_series_get_decoration(const PvSeries *series, guint output)
{
    return series->states[g_array_index(series->plan->outputs, guint, output)].decoration;
}

bool
pv_series_may_vanish(const PvSeries *series, guint output)
{
    return series->states[g_array_index(series->plan->outputs, guint, output)].may_vanish;
}

double
pv_series_get_work(const PvSeries *series)
{
    return series->work;
}
