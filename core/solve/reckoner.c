#include "core/solve/reckoner.h"

#include "core/result/english.h"
#include "core/solve/reckoner-terms.h"
#include "core/solve/reckoner-truth.h"

/* Of a long calculation, so many rows are kept from its start and from its end. */
#define FIRST_ROWS 120
#define LAST_ROWS 60

/* What is known of one entry. */
typedef struct {
    PvPreciseUnion *value;   /* of a term, until its last use */
    PvRelationRuling ruling; /* of a relation */
    guint culprit;           /* the entry at which it is, or may be, undefined; or PV_NO_ENTRY */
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
    GHashTable *searches; /* PvRelationRuling by PvWork: a search is the same in every pass */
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

static PvOperand
get_operand(const PvReckoner *reckoner, guint entry)
{
    return entry != PV_NO_ENTRY
               ? (PvOperand){get_node(reckoner, entry), reckoner->slots[entry].value}
               : (PvOperand){NULL, NULL};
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

static void
work_out_term(Pass *pass, guint entry, const PvWork *work)
{
    const PvReckoner *reckoner = pass->reckoner;
    const guint base = work->arguments[0];
    const PvTermWork term = {
        .work = work,
        .node = get_node(reckoner, entry),
        .operands = {get_operand(reckoner, base), get_operand(reckoner, work->arguments[1])},
        .starts_with_e =
            base != PV_NO_ENTRY && pv_worksheet_get(reckoner->sheet, base)->kind == PV_WORK_E,
    };
    PvPreciseUnion *value =
        pv_reckon_term(&term, pass->arithmetic, pass->manner, &reckoner->budget->stop);
    pass->reckoner->slots[entry].value = value;
    pass->bytes += pv_precise_box_get_size(value->count, pass->arithmetic.bits);
    pass->trail->has_left_range |= value->has_left_range;
    if (value->count == 1 && !pv_precise_has_zero(value->pieces) && mpfi_bounded_p(value->pieces))
        pass->trail->reach = fmax(pass->trail->reach, fabs(pv_precise_union_log_size(value)));
}

static PvRelationRuling
search(PvReckoner *reckoner, const PvWork *work)
{
    PvRelationRuling *ruling = g_hash_table_lookup(reckoner->searches, work);
    if (ruling == NULL) {
        ruling = g_new(PvRelationRuling, 1);
        *ruling =
            pv_rule_by_search(reckoner->problem->graph, work, reckoner->kernels, reckoner->budget);
        g_hash_table_insert(reckoner->searches, (gpointer)work, ruling);
    }
    return *ruling;
}

static PvRelationRuling
rule(PvReckoner *reckoner, const PvWork *work)
{
    if (work->kind == PV_WORK_QUANTIFIER)
        return search(reckoner, work);

    const guint first = work->arguments[0];
    const guint second = work->arguments[work->kind != PV_WORK_NOT];
    const Slot *slots = reckoner->slots;
    const PvRelationRuling ruling =
        work->kind == PV_WORK_COMPARE
            ? pv_rule_on_comparison(work->comparison, get_operand(reckoner, first),
                                    get_operand(reckoner, second))
            : pv_rule_on_logic(work->kind, slots[first].ruling, slots[second].ruling);
    if (work->formula == NULL || ruling.basis == PV_BASIS_UNDEFINED)
        return ruling;
    return ruling.truth != PV_TRUTH_UNKNOWN ? (PvRelationRuling){ruling.truth, PV_BASIS_ALL_VALUES}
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

static char *
dup_english_label(const PvReckoner *reckoner, guint entry)
{
    g_auto(PvEnglish) english = pv_english_begin();
    return dup_label(reckoner, entry);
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
                                  slot->ruling.truth,
                                  slot->ruling.basis,
                                  pass->skipped,
                                  dup_english_label(pass->reckoner, entry)};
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
    PvCalculationRow row = {.label = dup_label(reckoner, last),
                            .english_label = dup_english_label(reckoner, last)};
    if (!pv_work_is_relation(pv_worksheet_get(reckoner->sheet, last)))
        row.value = pv_reckon_unknown_term(arithmetic);
    g_array_append_val(calculation->rows, row);
    calculation->is_uncertain = reckoner->is_uncertain;
    return calculation;
}
