#include "core/contract/quantifier-private.h"
#include "core/expr/derivative.h"

/* Unions multiply the pieces that a shared search starts with. */
#define MOST_FIRST_PIECES 64

#define MOST_CLAUSES_LOOKED_AT 64

/* The search for one box gives up at so many pieces, or halvings of each variable. */
#define MOST_PIECES 256
#define MOST_HALVINGS 40

/* A blurred piece can never be refuted. Once there is one, only a witness is left to find, and the
 * smaller boxes of the paving will do that for less. */
#define MOST_PIECES_AFTER_BLUR 32
#define ENOUGH_BLURRED 4
#define MOST_BLURRED_LEVELS_OF_SYSTEM 3

static const PvFormula *
take_bound_variables(PvQuantifier *quantifier, const PvFormula *formula)
{
    const PvFormulaKind kind = formula->kind;
    guint64 pieces = 1;
    do {
        pieces *= formula->bound->pieces->len;
        g_ptr_array_add(quantifier->bound, formula->bound);
        formula = pv_formula_get_part(formula, 0);
    } while (formula->kind == kind && pieces * formula->bound->pieces->len <= MOST_FIRST_PIECES);
    return formula;
}

static bool
depends_on_bound(const PvQuantifier *quantifier, const PvClause *clause)
{
    g_autoptr(GArray) nodes = pv_graph_list_below(
        quantifier->body->graph, (PvNode[]){clause->formula->left, clause->formula->right}, 2);
    for (guint i = 0; i < quantifier->bound->len; i++)
        if (pv_nodes_find(nodes, pv_quantifier_get_bound(quantifier, i)->node, NULL))
            return true;
    return false;
}

/* Whether the clause `part` can be `is_true` only where the terms of `equation`, in it, are equal.
 */
static bool
is_needed_equation(const PvTest *body, guint part, guint equation, bool is_true)
{
    const PvClause *clause = pv_test_get_clause(body, part);
    const PvFormulaKind kind = clause->formula->kind;
    if (part == equation)
        return clause->relation.comparison == (is_true ? PV_EQUAL : PV_NOT_EQUAL);
    if (kind != PV_FORMULA_NOT && (kind == PV_FORMULA_AND) != is_true &&
        clause->formula->parts->len > 1)
        return false;

    guint inner = part + 1;
    while (pv_test_get_clause(body, inner)->end <= equation)
        inner = pv_test_get_clause(body, inner)->end;
    return is_needed_equation(body, inner, equation, is_true != (kind == PV_FORMULA_NOT));
}

static void
choose_leading_clauses(PvQuantifier *quantifier)
{
    const PvTest *body = quantifier->body;
    const guint unknowns = quantifier->bound->len;
    GArray *leading = quantifier->leading = g_array_new(false, false, sizeof(guint));
    guint first = 0;
    guint dependent = 0;

    for (guint i = 0; i < MIN(body->clauses->len, MOST_CLAUSES_LOOKED_AT); i++) {
        const PvClause *clause = pv_test_get_clause(body, i);
        if (!pv_clause_is_comparison(clause) || !depends_on_bound(quantifier, clause))
            continue;
        first = dependent++ == 0 ? i : first;
        if (pv_relation_is_equation(clause->relation) &&
            is_needed_equation(body, 0, i, quantifier->seeks_true))
            g_array_append_val(leading, i);
    }

    if (leading->len > MIN(unknowns, PV_SYSTEM_MOST_EQUATIONS) ||
        unknowns > PV_SYSTEM_MOST_UNKNOWNS)
        g_array_set_size(leading, MIN(leading->len, 1));
    if (leading->len == 0 && dependent > 0)
        g_array_append_val(leading, first);
    quantifier->leads_alone =
        dependent == 1 && !body->has_quantifier && body->clauses->len <= MOST_CLAUSES_LOOKED_AT;
}

static PvTape *
dup_slopes(const PvQuantifier *quantifier)
{
    PvTest *body = quantifier->body;
    g_autoptr(GArray) terms = g_array_new(false, false, sizeof(PvTerms));
    for (guint i = 0; i < quantifier->leading->len; i++) {
        const PvNode function = pv_test_get_difference(
            body, pv_test_get_clause(body, g_array_index(quantifier->leading, guint, i)));
        g_autoptr(GArray) gradient = pv_graph_differentiate(body->graph, function);
        for (guint j = 0; j < quantifier->bound->len; j++) {
            const PvTerms pair = {pv_gradient_get(body->graph, gradient,
                                                  pv_quantifier_get_bound(quantifier, j)->node),
                                  function};
            g_array_append_val(terms, pair);
        }
    }
    return pv_tape_new(body->graph, body->inputs, terms, PV_REUSE_REGISTERS);
}

/* Fewer with many variables, where bisection achieves little and pieces are large. */
static guint
get_most_pieces(const PvQuantifier *quantifier)
{
    return CLAMP(4 * MOST_PIECES / MAX(quantifier->bound->len, 1), 2, MOST_PIECES);
}

/* Of a seeker, without its body's tester. */
static gsize
get_own_size(const PvQuantifier *quantifier)
{
    const gsize sides = quantifier->free_count +
                        (gsize)quantifier->bound->len * (2 + get_most_pieces(quantifier) / 8);
    return sides * PV_LANES * sizeof(PvInterval) +
           (quantifier->slopes != NULL ? pv_evaluator_get_size(quantifier->slopes) : 0);
}

PvQuantifier *
pv_quantifier_new(const PvGraph *graph, const GArray *inputs, const PvFormula *formula,
                  PvProofs proofs, PvAllowance *allowance)
{
    PvQuantifier *quantifier = g_new(PvQuantifier, 1);
    *quantifier = (PvQuantifier){
        .seeks_true = formula->kind == PV_FORMULA_EXISTS,
        .free_count = inputs->len,
        .bound = g_ptr_array_new(),
        .proofs = proofs,
    };
    const PvFormula *body = take_bound_variables(quantifier, formula);

    g_autoptr(GArray) all = g_array_copy((GArray *)inputs);
    for (guint i = 0; i < quantifier->bound->len; i++)
        g_array_append_val(all, pv_quantifier_get_bound(quantifier, i)->node);
    quantifier->body = pv_test_new(graph, body, all, proofs, allowance);

    choose_leading_clauses(quantifier);
    quantifier->slopes = quantifier->leading->len > 0 ? dup_slopes(quantifier) : NULL;
    allowance->bytes -= (gssize)(get_own_size(quantifier) + pv_tape_get_size(quantifier->slopes));
    return quantifier;
}

void
pv_quantifier_free(PvQuantifier *quantifier)
{
    g_array_unref(quantifier->leading);
    pv_tape_free(quantifier->slopes);
    pv_test_free(quantifier->body);
    g_ptr_array_unref(quantifier->bound);
    g_free(quantifier);
}

gsize
pv_quantifier_get_seeker_size(const PvQuantifier *quantifier)
{
    return get_own_size(quantifier) + pv_test_get_tester_size(quantifier->body);
}

PvSeeker *
pv_seeker_new(const PvQuantifier *quantifier, const PvKernels *kernels, const atomic_bool *stop)
{
    PvSeeker *seeker = g_new0(PvSeeker, 1);
    seeker->quantifier = quantifier;
    seeker->body = pv_tester_new(quantifier->body, kernels, stop);
    seeker->slopes =
        quantifier->slopes != NULL ? pv_evaluator_new(quantifier->slopes, kernels, stop) : NULL;
    seeker->systems = pv_quantifier_has_system(quantifier) ? g_new0(PvSystem, PV_LANES) : NULL;
    seeker->falls = g_new0(PvMask, quantifier->bound->len);
    pv_boxes_init(&seeker->boxes, quantifier->free_count + quantifier->bound->len, PV_LANES);
    pv_boxes_init(&seeker->regions, quantifier->bound->len, PV_LANES);
    return seeker;
}

void
pv_seeker_free(PvSeeker *seeker)
{
    pv_tester_free(seeker->body);
    pv_evaluator_free(seeker->slopes);
    pv_boxes_clear(&seeker->boxes);
    pv_boxes_clear(&seeker->regions);
    g_free(seeker->pieces.owners);
    g_free(seeker->pieces.sides);
    g_free(seeker->next.owners);
    g_free(seeker->next.sides);
    g_free(seeker->falls);
    g_free(seeker->systems);
    g_free(seeker);
}

/* Returns its sides, to be filled in. */
static PvInterval *
add_piece(PvPieces *pieces, guint dimension, guint owner)
{
    if (pieces->count == pieces->room) {
        pieces->room = 2 * pieces->room + PV_LANES;
        pieces->owners = g_renew(guint8, pieces->owners, pieces->room);
        pieces->sides = g_renew(PvInterval, pieces->sides, (gsize)pieces->room * dimension);
    }
    pieces->owners[pieces->count] = (guint8)owner;
    return pieces->sides + (gsize)pieces->count++ * dimension;
}

static void
add_first_pieces(PvSeeker *seeker, guint owner)
{
    const PvQuantifier *quantifier = seeker->quantifier;
    const guint dimension = quantifier->bound->len;
    for (guint choice = 0, total = 1; choice < total; choice++) {
        PvInterval *sides = add_piece(&seeker->pieces, dimension, owner);
        total = 1;
        for (guint j = 0; j < dimension; j++) {
            const GArray *domain = pv_quantifier_get_bound(quantifier, j)->pieces;
            sides[j] = g_array_index(domain, PvPiece, choice / total % domain->len).outer;
            total *= domain->len;
        }
    }
}

/* One search, for all lanes of a batch at once. Masks and arrays are by lane. */
typedef struct {
    PvSeeker *seeker;
    PvBatch batch;
    guint level;
    PvMask witnessed;
    PvMask irrefutable; /* some piece was blurred, or was dropped without being refuted */
    guint alive[PV_LANES];
    guint blurred[PV_LANES];
    guint blurred_levels[PV_LANES];
} Search;

static void
load_pieces(const Search *search, guint first, guint count)
{
    PvSeeker *seeker = search->seeker;
    const guint free_count = seeker->quantifier->free_count;
    const guint dimension = seeker->quantifier->bound->len;
    const guint8 *owners = seeker->pieces.owners + first;

    for (guint axis = 0; axis < free_count; axis++)
        for (guint i = 0; i < count; i++)
            pv_boxes_set_side(
                &seeker->boxes, i, axis,
                pv_boxes_get_side(search->batch.boxes, search->batch.first + owners[i], axis));
    for (guint j = 0; j < dimension; j++)
        for (guint i = 0; i < count; i++)
            pv_boxes_set_side(&seeker->boxes, i, free_count + j,
                              seeker->pieces.sides[(gsize)(first + i) * dimension + j]);
    seeker->boxes.count = count;
}

/* The variables take turns, as far as they can still be cut. */
static void
add_halves(Search *search, guint index)
{
    PvSeeker *seeker = search->seeker;
    const guint dimension = seeker->quantifier->bound->len;
    const guint owner = seeker->pieces.owners[index];
    const PvInterval *sides = seeker->pieces.sides + (gsize)index * dimension;

    for (guint turn = 0; turn < dimension; turn++) {
        const guint j = (search->level + turn) % dimension;
        const PvPair halves =
            pv_side_bisect(sides[j], pv_quantifier_get_bound(seeker->quantifier, j)->is_integer);
        if (!(halves.first.hi < sides[j].hi && sides[j].lo < halves.second.lo &&
              sides[j].lo <= halves.first.hi))
            continue;
        for (guint half = 0; half < 2; half++) {
            PvInterval *copy = add_piece(&seeker->next, dimension, owner);
            for (guint k = 0; k < dimension; k++)
                copy[k] = k != j ? sides[k] : half == 0 ? halves.first : halves.second;
        }
        return;
    }
    search->irrefutable |= pv_mask_of(owner);
}

static void
examine_pieces(Search *search, guint first, guint count)
{
    PvSeeker *seeker = search->seeker;
    const PvQuantifier *quantifier = seeker->quantifier;
    const guint8 *owners = seeker->pieces.owners + first;
    load_pieces(search, first, count);

    const PvVerdict verdict = pv_tester_decide(seeker->body, pv_boxes_get_batch(&seeker->boxes, 0),
                                               quantifier->proofs, G_MAXUINT64);
    const PvMask alive = pv_mask_first(count) & ~pv_quantifier_orient(quantifier, verdict).fails;
    if (alive == 0)
        return;

    const PvSampling sampling = pv_seeker_find_witnesses(seeker, owners, alive, search->level == 0);
    for (PvMask rest = alive & ~sampling.refuted; rest != 0;) {
        const guint i = pv_mask_take(&rest);
        search->witnessed |= (sampling.witnessed >> i & 1) << owners[i];
        search->irrefutable |= (sampling.blurred >> i & 1) << owners[i];
        search->blurred[owners[i]] += (sampling.blurred & pv_mask_of(i)) != 0;
        search->alive[owners[i]]++;
        if (!(search->witnessed & pv_mask_of(owners[i])) && !(sampling.hopeless & pv_mask_of(i)))
            add_halves(search, first + i);
    }
}

static bool
gives_up(const Search *search, guint owner)
{
    const PvQuantifier *quantifier = search->seeker->quantifier;
    const guint alive = search->alive[owner];
    const guint blurred = search->blurred[owner];
    const guint breadth = quantifier->bound->len > 1 ? 4 : 1;

    if (alive > get_most_pieces(quantifier) ||
        search->level >= MOST_HALVINGS * quantifier->bound->len ||
        pv_is_stopped(search->seeker->body->stop))
        return true;
    if (!(search->irrefutable & pv_mask_of(owner)))
        return false;
    if (pv_quantifier_has_system(quantifier))
        return search->blurred_levels[owner] >= MOST_BLURRED_LEVELS_OF_SYSTEM;
    return alive > MOST_PIECES_AFTER_BLUR * breadth ||
           (blurred >= ENOUGH_BLURRED * breadth && 2 * blurred >= alive);
}

/* Keeps the halves of the lanes whose search goes on. */
static void
end_level(Search *search)
{
    PvSeeker *seeker = search->seeker;
    const guint dimension = seeker->quantifier->bound->len;
    PvMask ended = search->witnessed;
    for (guint owner = 0; owner < search->batch.count; owner++) {
        search->blurred_levels[owner] += search->blurred[owner] > 0;
        if (search->alive[owner] > 0 && gives_up(search, owner))
            ended |= pv_mask_of(owner);
        search->alive[owner] = search->blurred[owner] = 0;
    }
    search->irrefutable |= ended;

    seeker->pieces.count = 0;
    for (guint i = 0; i < seeker->next.count; i++)
        if (!(ended & pv_mask_of(seeker->next.owners[i])))
            memcpy(add_piece(&seeker->pieces, dimension, seeker->next.owners[i]),
                   seeker->next.sides + (gsize)i * dimension, dimension * sizeof(PvInterval));
    seeker->next.count = 0;
}

PvVerdict
pv_seeker_decide(PvSeeker *seeker, PvBatch batch, PvMask wanted)
{
    Search search = {.seeker = seeker, .batch = batch};
    for (PvMask rest = pv_is_stopped(seeker->body->stop) ? 0 : wanted; rest != 0;)
        add_first_pieces(seeker, pv_mask_take(&rest));
    if (seeker->pieces.count == 0)
        return (PvVerdict){0, 0};

    for (; seeker->pieces.count > 0; search.level++) {
        for (guint first = 0; first < seeker->pieces.count; first += PV_LANES)
            examine_pieces(&search, first, MIN(seeker->pieces.count - first, PV_LANES));
        end_level(&search);
    }
    return pv_quantifier_orient(seeker->quantifier,
                                (PvVerdict){search.witnessed, wanted & ~search.irrefutable});
}

guint64
pv_seeker_count_evaluations(const PvSeeker *seeker)
{
    return pv_tester_count_evaluations(seeker->body);
}
