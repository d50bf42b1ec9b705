#include "core/expr/jets.h"

#include "core/interval/products.h"

typedef struct {
    PvInterval *row;
    PvInterval
        *rates[2]; /* k times coefficient k: of the arguments, or of a power's base and itself */
    guint length;
    guint lag; /* as in the plan, but without the factors of powers */
    PvDecoration decoration;
    bool is_of_time_alone;
    bool may_jump_in_space;
} Jet;

struct PvJets {
    PvSeriesPlan *plan;
    const PvSeriesTerm *terms;
    Jet *jets;
    guint order;
    guint last;
};

static Jet *
get_jet(const PvJets *jets, const GArray *terms, guint index)
{
    return &jets->jets[g_array_index(terms, guint, index)];
}

/* It has a recurrence of its own, which spares the chain of ever lower powers. */
static bool
is_fixed_power(const PvJets *jets, const PvSeriesTerm *term)
{
    return term->factors[0] != PV_NO_TERM &&
           (term->info->op == PV_OP_POW || term->info->op == PV_OP_POW_ODD) &&
           jets->terms[term->arguments[1]].info->is_constant;
}

static bool
lower_lag(PvJets *jets, guint term, guint lag)
{
    if (term == PV_NO_TERM || jets->jets[term].lag <= lag)
        return false;
    jets->jets[term].lag = lag;
    return true;
}

static void
find_lags(PvJets *jets)
{
    const guint count = jets->plan->terms->len;
    for (guint i = 0; i < count; i++)
        jets->jets[i].lag = jets->terms[i].lag == 0 ? 0 : jets->plan->order + 1;
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (guint i = count; i-- > 0;)
            for (guint side = 0; side < 2; side++) {
                const PvSeriesTerm *term = &jets->terms[i];
                has_changed |= lower_lag(jets, term->arguments[side], jets->jets[i].lag);
                if (!is_fixed_power(jets, term))
                    has_changed |= lower_lag(jets, term->factors[side], jets->jets[i].lag + 1);
            }
    }
}

PvJets *
pv_jets_new(const PvGraph *graph, const GArray *inputs, const GArray *outputs, guint order)
{
    PvJets *jets = g_new0(PvJets, 1);
    jets->plan = pv_series_plan_new(graph, inputs, outputs, order);
    jets->terms = &g_array_index(jets->plan->terms, PvSeriesTerm, 0);
    jets->jets = g_new0(Jet, jets->plan->terms->len);
    for (guint i = 0; i < jets->plan->terms->len; i++) {
        const PvSeriesTerm *term = &jets->terms[i];
        Jet *jet = &jets->jets[i];
        jet->row = g_new0(PvInterval, order + 1);
        for (guint side = 0; side < 2; side++)
            if (term->factors[side] != PV_NO_TERM || is_fixed_power(jets, term))
                jet->rates[side] = g_new0(PvInterval, order + 1);
        jet->decoration = PV_CONTINUOUS;
        if (term->info->is_constant) {
            jet->row[0] = term->info->value.range;
            jet->decoration =
                term->info->value.decoration == PV_PARTIAL ? PV_PARTIAL : PV_CONTINUOUS;
        }
        jet->is_of_time_alone =
            term->info->kind == PV_NODE_OPERATION
                ? jets->jets[term->arguments[0]].is_of_time_alone &&
                      jets->jets[term->arguments[1]].is_of_time_alone
                : term->info->is_constant ||
                      term->node == g_array_index(inputs, PvNode, inputs->len - 1);
    }
    find_lags(jets);
    return jets;
}

void
pv_jets_free(PvJets *jets)
{
    for (guint i = 0; i < jets->plan->terms->len; i++) {
        g_free(jets->jets[i].row);
        g_free(jets->jets[i].rates[0]);
        g_free(jets->jets[i].rates[1]);
    }
    g_free(jets->jets);
    pv_series_plan_free(jets->plan);
    g_free(jets);
}

PvInterval *
pv_jets_get_input(PvJets *jets, guint input)
{
    return get_jet(jets, jets->plan->inputs, input)->row;
}

const PvInterval *
pv_jets_get_output(const PvJets *jets, guint output)
{
    return get_jet(jets, jets->plan->outputs, output)->row;
}

guint
pv_jets_get_length(const PvJets *jets, guint output)
{
    return get_jet(jets, jets->plan->outputs, output)->length;
}

PvJetQuality
pv_jets_get_quality(const PvJets *jets, guint output)
{
    const Jet *jet = get_jet(jets, jets->plan->outputs, output);
    if (jet->decoration == PV_PARTIAL)
        return PV_JET_UNDEFINED;
    if (!pv_interval_is_bounded(jet->row[0]))
        return PV_JET_UNBOUNDED;
    return jet->may_jump_in_space ? PV_JET_BOUNDED : PV_JET_CONTINUOUS;
}

static void
evaluate(PvJets *jets, const PvSeriesTerm *term, Jet *jet)
{
    const Jet *x = &jets->jets[term->arguments[0]];
    const Jet *y = &jets->jets[term->arguments[1]];
    const PvValue own = pv_operation_apply(term->info->op, (PvValue){x->row[0], PV_CONTINUOUS},
                                           (PvValue){y->row[0], PV_CONTINUOUS});
    jet->row[0] = own.range;
    jet->decoration = MIN(own.decoration, MIN(x->decoration, y->decoration));
    jet->may_jump_in_space = x->may_jump_in_space || y->may_jump_in_space ||
                             (own.decoration != PV_CONTINUOUS && !jet->is_of_time_alone);
}

bool
pv_jets_begin(PvJets *jets, guint order)
{
    g_assert(order <= jets->plan->order);
    bool is_smooth = true;
    for (guint i = 0; i < jets->plan->terms->len; i++) {
        const PvSeriesTerm *term = &jets->terms[i];
        Jet *jet = &jets->jets[i];
        if (jet->lag > order)
            continue;
        if (term->info->kind == PV_NODE_OPERATION && !term->info->is_constant)
            evaluate(jets, term, jet);
        jet->length = !pv_interval_is_zero(jet->row[0]);
        is_smooth &= jet->decoration == PV_CONTINUOUS;
        if (jet->lag < order && is_fixed_power(jets, term))
            is_smooth &= !pv_interval_contains(jets->jets[term->arguments[0]].row[0], 0);
    }
    jets->order = order;
    jets->last = 0;
    return is_smooth;
}

/* The sum of x[j] y[k - j] for j from `first` to below `end`. */
static PvInterval
convolve(const PvInterval *x, guint first, guint end, const Jet *y, guint k)
{
    end = MIN(end, k + 1);
    first = MAX(first, k + 1 - MIN(k + 1, y->length));
    if (first >= end)
        return pv_point(0);
    return pv_interval_sum_products(x + first, y->row + (k - first), -1, end - first);
}

static PvInterval
square(const Jet *x, guint k)
{
    const PvInterval half = convolve(x->row, 0, MIN((k + 1) / 2, x->length), x, k);
    const PvInterval sum = pv_interval_add(half, half);
    return k % 2 == 0 ? pv_interval_add(sum, pv_interval_sqr(x->row[k / 2])) : sum;
}

/* From z' = p x' + q y'. */
static PvInterval
follow_chain_rule(const PvJets *jets, const PvSeriesTerm *term, Jet *z, guint k)
{
    PvInterval sum = pv_point(0);
    for (guint side = 0; side < 2; side++) {
        if (term->factors[side] == PV_NO_TERM)
            continue;
        const Jet *x = &jets->jets[term->arguments[side]];
        z->rates[side][k] = pv_interval_mul_roughly(x->row[k], pv_point(k));
        sum = pv_interval_add(
            sum, convolve(z->rates[side], 1, x->length, &jets->jets[term->factors[side]], k));
    }
    return pv_interval_div_by_count(sum, k);
}

/* From x z' = c z x', for z = x^c. */
static PvInterval
raise_power(Jet *z, const Jet *x, PvInterval exponent, guint k)
{
    z->rates[0][k] = pv_interval_mul_roughly(x->row[k], pv_point(k));
    const PvInterval gain = pv_interval_mul(exponent, convolve(z->rates[0], 1, x->length, z, k));
    const PvInterval loss = convolve(z->rates[1], 1, k, x, k);
    z->rates[1][k] = pv_interval_div(pv_interval_sub(gain, loss), x->row[0]);
    return pv_interval_div_by_count(z->rates[1][k], k);
}

static PvInterval
recur(const PvJets *jets, const PvSeriesTerm *term, Jet *z, guint k)
{
    const Jet *x = &jets->jets[term->arguments[0]];
    const Jet *y = &jets->jets[term->arguments[1]];
    switch (term->info->op) {
    case PV_OP_NEG:
        return pv_interval_neg(x->row[k]);
    case PV_OP_ADD:
        return pv_interval_add_roughly(x->row[k], y->row[k]);
    case PV_OP_SUB:
        return pv_interval_add_roughly(x->row[k], pv_interval_neg(y->row[k]));
    case PV_OP_MUL:
        return convolve(x->row, 0, x->length, y, k);
    case PV_OP_SQR:
        return square(x, k);
    case PV_OP_DIV: /* from z y = x */
        return pv_interval_div(pv_interval_sub(x->row[k], convolve(y->row, 1, y->length, z, k)),
                               y->row[0]);
    default:
        return is_fixed_power(jets, term) ? raise_power(z, x, y->row[0], k)
                                          : follow_chain_rule(jets, term, z, k);
    }
}

void
pv_jets_extend(PvJets *jets)
{
    const guint k = ++jets->last;
    g_assert(k <= jets->order);
    for (guint i = 0; i < jets->plan->terms->len; i++) {
        const PvSeriesTerm *term = &jets->terms[i];
        Jet *jet = &jets->jets[i];
        if (k + jet->lag > jets->order || term->info->is_discrete)
            continue;
        if (term->info->kind == PV_NODE_OPERATION)
            jet->row[k] = recur(jets, term, jet, k);
        if (!pv_interval_is_zero(jet->row[k]))
            jet->length = k + 1;
    }
}
