#include "core/solve/reckoner.h"

#include "core/expr/precise-image.h"
#include "core/solve/reckoner-truth.h"

/* Of a long calculation, so many rows are kept from its start and from its end. */
#define FIRST_ROWS 120
#define LAST_ROWS 60

/* Where in an uncertain constant it is pinned: at no place that is likely to be special. */
#define PIN_SHARE 0.381966

/* What is known of one entry. */
typedef struct {
    PvPreciseUnion *value; /* of a term, until its last use */
    PvRuling ruling;       /* of a relation */
    guint culprit;         /* the entry at which it is, or may be, undefined; or PV_NO_ENTRY */
    guint last_use;
    bool is_listed;
} Slot;

struct PvReckoner {
    const PvProblem *problem;
    const PvWorksheet *sheet;
    const PvKernels *kernels;
    PvBudget *budget;
    guint count;
    Slot *slots;
    GHashTable *searches; /* PvRuling by PvWork: a search is the same in every pass */
    guint tallies[PV_N_OPS];
    guint operations;
    bool is_uncertain;
    gsize booked; /* the most bytes that its values have taken at once */
};

typedef struct {
    PvReckoner *reckoner;
    PvArithmetic arithmetic;
    PvReckoning manner;
    PvTrail *trail;
    PvCalculation *calculation;
    GHashTable *labels; /* of the rows so far; each has the node of its term */
    guint skipped;
    gsize bytes;
} Pass;

static const PvNodeInfo *
get_node(const PvReckoner *reckoner, guint entry)
{
    return pv_graph_get(reckoner->problem->graph, pv_worksheet_get(reckoner->sheet, entry)->node);
}

static bool
is_operation(const PvWork *work)
{
    return work->kind == PV_WORK_OPERATION || pv_work_is_relation(work);
}

static void
choose_rows(PvReckoner *reckoner)
{
    guint first = 0;
    for (guint entry = 0; entry < reckoner->count && first < FIRST_ROWS; entry++) {
        const PvWork *work = pv_worksheet_get(reckoner->sheet, entry);
        reckoner->slots[entry].is_listed = work->billing == PV_BILLING_SHOWN;
        first += reckoner->slots[entry].is_listed;
    }
    guint last = 0;
    for (guint entry = reckoner->count; entry-- > 0 && last < LAST_ROWS;) {
        const PvWork *work = pv_worksheet_get(reckoner->sheet, entry);
        reckoner->slots[entry].is_listed = work->billing == PV_BILLING_SHOWN;
        last += reckoner->slots[entry].is_listed;
    }
}

PvReckoner *
pv_reckoner_new(const PvProblem *problem, const PvKernels *kernels, PvBudget *budget)
{
    const guint count = problem->worksheet->entries->len;
    PvReckoner *reckoner = g_new(PvReckoner, 1);
    *reckoner = (PvReckoner){problem,
                             problem->worksheet,
                             kernels,
                             budget,
                             count,
                             g_new0(Slot, count),
                             .searches = g_hash_table_new_full(NULL, NULL, NULL, g_free)};
    for (guint entry = 0; entry < count; entry++) {
        const PvWork *work = pv_worksheet_get(reckoner->sheet, entry);
        reckoner->slots[entry].last_use = entry;
        for (guint i = 0; i < 2; i++)
            if (work->arguments[i] != PV_NO_ENTRY)
                reckoner->slots[work->arguments[i]].last_use = entry;
        reckoner->tallies[work->kind == PV_WORK_OPERATION ? work->op : PV_OP_ADD]++;
        reckoner->operations += is_operation(work) && work->billing != PV_BILLING_SILENT;
        reckoner->is_uncertain |= work->kind == PV_WORK_INTERVAL;
    }
    choose_rows(reckoner);
    return reckoner;
}

void
pv_reckoner_free(PvReckoner *reckoner)
{
    g_hash_table_unref(reckoner->searches);
    g_free(reckoner->slots);
    g_free(reckoner);
}

double
pv_reckoner_estimate_cost(const PvReckoner *reckoner, guint bits)
{
    double cost = 0;
    for (PvOp op = 0; op < PV_N_OPS; op++)
        cost += reckoner->tallies[op] *
                (pv_precise_estimate_cost(op == PV_OP_POW ? PV_OP_POWN : op, bits) +
                 4 * pv_precise_estimate_cost(PV_OP_ADD, bits));
    return cost;
}

static PvPreciseUnion *
enclose_rational(PvArithmetic arithmetic, mpq_srcptr value)
{
    PvPreciseUnion *x = pv_precise_union_new(arithmetic);
    pv_precise_union_add_rational(x, value);
    return x;
}

static PvPreciseUnion *
enclose_interval(PvArithmetic arithmetic, PvInterval interval)
{
    PvPreciseUnion *x = pv_precise_union_new(arithmetic);
    mpfi_t piece;
    mpfi_init2(piece, 64);
    pv_precise_set_interval(piece, interval);
    pv_precise_union_add(x, piece);
    mpfi_clear(piece);
    return x;
}

/* function(argument), as pi is acos(-1). */
static PvPreciseUnion *
enclose_constant(const Pass *pass, PvOp function, double argument)
{
    g_autoptr(PvPreciseUnion) x = enclose_interval(pass->arithmetic, pv_point(argument));
    return pv_precise_union_apply(function, x, NULL, NULL);
}

static PvPreciseUnion *
enclose_end(const Pass *pass, guint end)
{
    if (end == PV_NO_ENTRY)
        return enclose_interval(pass->arithmetic, PV_ENTIRE);
    mpq_srcptr exact = get_node(pass->reckoner, end)->rational;
    return exact != NULL ? enclose_rational(pass->arithmetic, exact)
                         : pv_precise_union_dup(pass->reckoner->slots[end].value);
}

static void
pin(PvPreciseUnion *x)
{
    const PvInterval all = pv_precise_get_interval(x->pieces);
    mpfi_ptr piece = x->pieces;
    if (mpfr_inf_p(&piece->left))
        mpfr_set_d(&piece->left, fmin(all.hi, 0) - 1, MPFR_RNDD);
    if (mpfr_inf_p(&piece->right))
        mpfr_set_d(&piece->right, fmax(all.lo, 0) + 1, MPFR_RNDU);
    mpfr_mul_d(&piece->left, &piece->left, 1 - PIN_SHARE, MPFR_RNDN);
    mpfr_mul_d(&piece->right, &piece->right, PIN_SHARE, MPFR_RNDN);
    mpfr_add(&piece->left, &piece->left, &piece->right, MPFR_RNDN);
    mpfr_set(&piece->right, &piece->left, MPFR_RNDN);
}

/* The ends are defined, but may be too close to tell that the interval has a member. */
static PvPreciseUnion *
enclose_uncertain(const Pass *pass, const guint ends[2])
{
    g_autoptr(PvPreciseUnion) lo = enclose_end(pass, ends[0]);
    g_autoptr(PvPreciseUnion) hi = enclose_end(pass, ends[1]);
    PvPreciseUnion *x = pv_precise_union_new(pass->arithmetic);
    x->has_left_range = lo->has_left_range || hi->has_left_range;
    if (lo->count > 0 && hi->count > 0)
        pv_precise_union_add_bounds(x, pv_precise_union_get_lo(lo), pv_precise_union_get_hi(hi));
    if (ends[0] != PV_NO_ENTRY && ends[1] != PV_NO_ENTRY) {
        const PvOperand first = {get_node(pass->reckoner, ends[0]), lo};
        const PvOperand last = {get_node(pass->reckoner, ends[1]), hi};
        if (first.node->value.range.hi > last.node->value.range.lo &&
            pv_rule_on_comparison(PV_LESS_EQUAL, first, last).truth != PV_TRUTH_TRUE)
            x->decoration = PV_PARTIAL;
    }
    if (pass->manner & PV_RECKON_PINNED && x->count > 0)
        pin(x);
    return x;
}

static PvPreciseUnion *
unite(const Pass *pass, const PvPreciseUnion *x, const PvPreciseUnion *y)
{
    PvPreciseUnion *both = pv_precise_union_dup(x);
    both->decoration = MAX(x->decoration, y->decoration);
    for (guint i = 0; i < y->count && !(pass->manner & PV_RECKON_PINNED); i++)
        pv_precise_union_add_bounds(both, &y->pieces[i].left, &y->pieces[i].right);
    return both;
}

/* It follows pv_graph_power(). */
static PvPreciseUnion *
enclose_power(const Pass *pass, guint base, guint exponent)
{
    const PvReckoner *reckoner = pass->reckoner;
    const atomic_bool *stop = &reckoner->budget->stop;
    const PvNodeInfo *node = get_node(reckoner, exponent);
    const PvPreciseUnion *x = reckoner->slots[base].value;
    const PvPreciseUnion *y = reckoner->slots[exponent].value;

    if (pv_worksheet_get(reckoner->sheet, base)->kind == PV_WORK_E) {
        g_autoptr(PvPreciseUnion) power = enclose_end(pass, exponent);
        return pv_precise_union_apply(PV_OP_EXP, power, NULL, stop);
    }
    if (node->rational != NULL)
        return pv_precise_union_raise(x, node->rational, stop);
    return pv_precise_union_apply(
        node->is_discrete && !node->is_irrational ? PV_OP_POW_ANY : PV_OP_POW, x, y, stop);
}

static PvPreciseUnion *
enclose_term(const Pass *pass, guint entry, const PvWork *work)
{
    const Slot *slots = pass->reckoner->slots;
    const guint *arguments = work->arguments;
    const PvPreciseUnion *y = arguments[1] != PV_NO_ENTRY ? slots[arguments[1]].value : NULL;
    switch (work->kind) {
    case PV_WORK_NUMBER:
        return enclose_rational(pass->arithmetic, get_node(pass->reckoner, entry)->rational);
    case PV_WORK_PI:
        return enclose_constant(pass, PV_OP_ACOS, -1);
    case PV_WORK_E:
        return enclose_constant(pass, PV_OP_EXP, 1);
    case PV_WORK_INTERVAL:
        return enclose_uncertain(pass, arguments);
    case PV_WORK_UNION:
        return unite(pass, slots[arguments[0]].value, slots[arguments[1]].value);
    default:
        return work->op == PV_OP_POW ? enclose_power(pass, arguments[0], arguments[1])
                                     : pv_precise_union_apply(work->op, slots[arguments[0]].value,
                                                              y, &pass->reckoner->budget->stop);
    }
}

static void
work_out_term(Pass *pass, guint entry, const PvWork *work)
{
    PvPreciseUnion *value = enclose_term(pass, entry, work);
    mpq_srcptr exact = get_node(pass->reckoner, entry)->rational;
    if (pass->manner & PV_RECKON_EXACTLY && exact != NULL && !pv_precise_union_is_point(value)) {
        PvPreciseUnion *known = enclose_rational(pass->arithmetic, exact);
        const bool is_taken = pv_precise_union_is_point(known) || value->decoration < PV_CONTINUOUS;
        pv_precise_union_free(is_taken ? value : known);
        value = is_taken ? known : value;
    }
    pass->reckoner->slots[entry].value = value;
    pass->bytes += pv_precise_box_get_size(value->count, pass->arithmetic.bits);
    pass->trail->has_left_range |= value->has_left_range;
    if (value->count == 1 && !pv_precise_has_zero(value->pieces) && mpfi_bounded_p(value->pieces))
        pass->trail->reach = fmax(pass->trail->reach, fabs(pv_precise_union_log_size(value)));
}

static PvRuling
search(PvReckoner *reckoner, const PvWork *work)
{
    PvRuling *ruling = g_hash_table_lookup(reckoner->searches, work);
    if (ruling == NULL) {
        ruling = g_new(PvRuling, 1);
        *ruling =
            pv_rule_by_search(reckoner->problem->graph, work, reckoner->kernels, reckoner->budget);
        g_hash_table_insert(reckoner->searches, (gpointer)work, ruling);
    }
    return *ruling;
}

static PvRuling
rule(PvReckoner *reckoner, const PvWork *work)
{
    if (work->kind == PV_WORK_QUANTIFIER)
        return search(reckoner, work);

    const guint first = work->arguments[0];
    const guint second = work->arguments[work->kind != PV_WORK_NOT];
    const Slot *slots = reckoner->slots;
    const PvRuling ruling =
        work->kind == PV_WORK_COMPARE
            ? pv_rule_on_comparison(work->comparison,
                                    (PvOperand){get_node(reckoner, first), slots[first].value},
                                    (PvOperand){get_node(reckoner, second), slots[second].value})
            : pv_rule_on_logic(work->kind, slots[first].ruling, slots[second].ruling);
    if (work->formula == NULL || ruling.basis == PV_BASIS_UNDEFINED)
        return ruling;
    return ruling.truth != PV_TRUTH_UNKNOWN ? (PvRuling){ruling.truth, PV_BASIS_ALL_VALUES}
                                            : search(reckoner, work);
}

/* An undefined term blames an undefined argument, and one that may be undefined any such. */
static guint
find_culprit(const PvReckoner *reckoner, guint entry, const PvWork *work)
{
    const PvPreciseUnion *value = reckoner->slots[entry].value;
    if (value != NULL && value->count > 0 && value->decoration != PV_PARTIAL)
        return PV_NO_ENTRY;
    for (guint i = 0; i < 2 && work->arguments[i] != PV_NO_ENTRY; i++) {
        const Slot *argument = &reckoner->slots[work->arguments[i]];
        if (argument->culprit != PV_NO_ENTRY &&
            (value == NULL || value->count > 0 || argument->value->count == 0))
            return argument->culprit;
    }
    return value != NULL ? entry : PV_NO_ENTRY;
}

static char *
dup_label(const PvReckoner *reckoner, guint entry)
{
    return pv_worksheet_dup_label(reckoner->sheet, entry, reckoner->problem->text);
}

/* A number that needs no rounding has no row, and nor has a step that repeats another. */
static void
add_row(Pass *pass, guint entry, const PvWork *work)
{
    const Slot *slot = &pass->reckoner->slots[entry];
    const bool is_last = entry + 1 == pass->reckoner->count;
    if (!slot->is_listed) {
        pass->skipped += is_operation(work) && work->billing != PV_BILLING_SILENT;
        return;
    }
    if (!is_last && work->kind == PV_WORK_NUMBER && work->name == NULL &&
        pv_precise_union_is_point(slot->value))
        return;

    char *label = dup_label(pass->reckoner, entry);
    const gpointer node = (gpointer)(slot->value != NULL ? get_node(pass->reckoner, entry) : NULL);
    if (!is_last && node != NULL && g_hash_table_lookup(pass->labels, label) == node) {
        g_free(label);
        return;
    }
    const PvCalculationRow row = {label,
                                  slot->value != NULL ? pv_precise_union_dup(slot->value) : NULL,
                                  slot->ruling.truth, slot->ruling.basis, pass->skipped};
    g_array_append_val(pass->calculation->rows, row);
    g_hash_table_insert(pass->labels, label, node);
    pass->skipped = 0;
}

static void
forget_if_spent(Pass *pass, guint entry, guint now)
{
    Slot *slot = entry != PV_NO_ENTRY ? &pass->reckoner->slots[entry] : NULL;
    if (slot == NULL || slot->last_use != now || slot->value == NULL)
        return;
    pass->bytes -= pv_precise_box_get_size(slot->value->count, pass->arithmetic.bits);
    g_clear_pointer(&slot->value, pv_precise_union_free);
}

static void
work_out(Pass *pass, guint entry)
{
    PvReckoner *reckoner = pass->reckoner;
    const PvWork *work = pv_worksheet_get(reckoner->sheet, entry);
    if (pv_work_is_relation(work))
        reckoner->slots[entry].ruling = rule(reckoner, work);
    else
        work_out_term(pass, entry, work);
    reckoner->slots[entry].culprit = find_culprit(reckoner, entry, work);
    add_row(pass, entry, work);

    if (pass->bytes > reckoner->booked) {
        pv_budget_spend(reckoner->budget, pass->bytes - reckoner->booked);
        reckoner->booked = pass->bytes;
    }
    forget_if_spent(pass, work->arguments[0], entry);
    forget_if_spent(pass, work->arguments[1], entry);
    forget_if_spent(pass, entry, entry);
}

static char *
dup_fraction(const PvReckoner *reckoner)
{
    const guint last = reckoner->count - 1;
    mpq_srcptr exact = pv_work_is_relation(pv_worksheet_get(reckoner->sheet, last))
                           ? NULL
                           : get_node(reckoner, last)->rational;
    if (exact == NULL)
        return NULL;
    return mpq_get_str(
        g_malloc(mpz_sizeinbase(mpq_numref(exact), 10) + mpz_sizeinbase(mpq_denref(exact), 10) + 3),
        10, exact);
}

PvCalculation *
pv_reckoner_run(PvReckoner *reckoner, PvArithmetic arithmetic, PvReckoning manner, PvTrail *trail)
{
    g_autoptr(GHashTable) labels = g_hash_table_new(g_str_hash, g_str_equal);
    PvCalculation *calculation = pv_calculation_new(arithmetic);
    Pass pass = {reckoner, arithmetic, manner, trail, calculation, .labels = labels};
    *trail = (PvTrail){0};

    guint done = 0;
    for (; done < reckoner->count && !pv_budget_is_stopped(reckoner->budget); done++) {
        work_out(&pass, done);
        if (done % 256 == 0)
            pv_budget_advance(reckoner->budget, 0.9 * done / reckoner->count);
    }
    if (pv_budget_is_stopped(reckoner->budget)) {
        while (done-- > 0)
            g_clear_pointer(&reckoner->slots[done].value, pv_precise_union_free);
        pv_answer_unref(&calculation->base);
        return NULL;
    }

    const guint culprit = reckoner->slots[reckoner->count - 1].culprit;
    calculation->culprit = culprit != PV_NO_ENTRY ? dup_label(reckoner, culprit) : NULL;
    calculation->fraction = dup_fraction(reckoner);
    calculation->is_uncertain = reckoner->is_uncertain;
    calculation->operations = reckoner->operations;
    return calculation;
}

PvCalculation *
pv_reckoner_dup_blank(const PvReckoner *reckoner, PvArithmetic arithmetic)
{
    const guint last = reckoner->count - 1;
    PvCalculation *calculation = pv_calculation_new(arithmetic);
    PvCalculationRow row = {.label = dup_label(reckoner, last)};
    if (!pv_work_is_relation(pv_worksheet_get(reckoner->sheet, last))) {
        row.value = enclose_interval(arithmetic, PV_ENTIRE);
        row.value->decoration = PV_PARTIAL;
    }
    g_array_append_val(calculation->rows, row);
    calculation->is_uncertain = reckoner->is_uncertain;
    return calculation;
}
