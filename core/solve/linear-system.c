#include "core/solve/linear-system.h"

#include "core/linalg/approximate.h"
#include "core/linalg/dense.h"
#include "core/linalg/elimination.h"

/* From this order an inverse is worth sharing among threads, and could keep a stop waiting. */
#define LEAST_DENSE_ORDER 100

static PvLinearSystem *
new_computed(guint rows, guint unknowns)
{
    PvLinearSystem *system = g_new(PvLinearSystem, 1);
    *system = (PvLinearSystem){
        .rows = rows,
        .unknowns = unknowns,
        .is_bounded = true,
        .is_united = true,
        .is_tolerable = true,
        .is_thin = true,
        .choices = 1,
    };
    system->hulls = g_new0(PvInterval, pv_linear_system_get_size(system));
    return system;
}

static PvLinearSystem *
new_typed(guint rows, guint unknowns, const PvGraph *graph)
{
    PvLinearSystem *system = new_computed(rows, unknowns);
    system->coefficients = g_new0(PvCoefficient, pv_linear_system_get_size(system));
    system->graph = graph;
    return system;
}

static void
survey_row(PvLinearSystem *system, guint row)
{
    for (guint j = 0; j <= system->unknowns; j++) {
        const gsize k = pv_linear_system_index(system, row, j);
        if (system->coefficients != NULL) {
            const PvCoefficient *entry = &system->coefficients[k];
            system->hulls[k] =
                (PvInterval){entry->pieces[0].outer.lo, entry->pieces[entry->count - 1].outer.hi};
            system->is_thin &= entry->is_number;
            system->is_united &= !entry->is_universal;
            system->is_tolerable &=
                entry->is_number || entry->is_universal == (j < system->unknowns);
            system->has_gaps |= entry->count > 1 && !entry->is_universal;
            system->choices *= entry->count;
        }
        system->is_bounded &= pv_interval_is_bounded(system->hulls[k]);
    }
}

static void
survey(PvLinearSystem *system)
{
    for (guint i = 0; i < system->rows; i++)
        survey_row(system, i);
    system->is_tolerable &= !system->is_united;
}

static void
read_row(PvLinearSystem *system, const PvProblem *problem, guint row)
{
    const guint unknowns = system->unknowns;
    for (guint j = 0; j <= unknowns; j++) {
        const PvMatrix *matrix = j < unknowns ? problem->matrix : problem->right_side;
        const guint column = j < unknowns ? j : 0;
        const PvMatrixEntry *entry = pv_matrix_get_entry(matrix, row, column);
        const bool is_universal =
            problem->options.solutions ==
            (j < unknowns ? PV_SOLUTIONS_TOLERABLE : PV_SOLUTIONS_CONTROLLABLE);
        system->coefficients[pv_linear_system_index(system, row, j)] = (PvCoefficient){
            .pieces = pv_matrix_get_pieces(matrix, row, column),
            .count = entry->count,
            .is_number = entry->is_point,
            .is_universal = entry->is_forall || (is_universal && !entry->is_point),
        };
    }
    survey_row(system, row);
}

PvLinearSystem *
pv_linear_system_new_within(const PvProblem *problem, PvBudget *budget)
{
    PvLinearSystem *system =
        new_typed(problem->matrix->rows, problem->matrix->columns, problem->graph);
    pv_budget_spend(budget, pv_linear_system_get_size(system) *
                                (sizeof(PvInterval) + sizeof(PvCoefficient)));
    for (guint i = 0; i < system->rows && !pv_budget_is_stopped(budget); i++)
        read_row(system, problem, i);
    if (pv_budget_is_stopped(budget)) {
        system->is_thin = problem->matrix->is_point && problem->right_side->is_point;
        system->is_tolerable = problem->options.solutions == PV_SOLUTIONS_TOLERABLE;
        system->is_united = problem->options.solutions == PV_SOLUTIONS_UNITED &&
                            !problem->matrix->has_forall && !problem->right_side->has_forall;
    }
    system->is_tolerable &= !system->is_united;
    return system;
}

PvLinearSystem *
pv_linear_system_new_from_problem(const PvProblem *problem)
{
    return pv_linear_system_new_within(problem, &(PvBudget){.limit = G_MAXSIZE});
}

void
pv_linear_system_free(PvLinearSystem *system)
{
    if (system == NULL)
        return;
    g_free(system->hulls);
    g_free(system->coefficients);
    g_free(system);
}

PvLongUnion *
pv_linear_system_dup_unions(const PvLinearSystem *system, guint limit)
{
    const gsize size = pv_linear_system_get_size(system);
    PvLongUnion *unions = pv_long_unions_new((guint)size, limit);
    g_autoptr(GArray) pieces = g_array_new(false, false, sizeof(PvInterval));
    for (gsize k = 0; k < size; k++) {
        g_array_set_size(pieces, 0);
        if (system->coefficients == NULL)
            g_array_append_val(pieces, system->hulls[k]);
        for (guint i = 0; system->coefficients != NULL && i < system->coefficients[k].count; i++)
            g_array_append_val(pieces, system->coefficients[k].pieces[i].outer);
        pv_long_union_set_pieces(&unions[k], &g_array_index(pieces, PvInterval, 0), pieces->len);
    }
    return unions;
}

PvLinearSystem *
pv_linear_system_dup_choice(const PvLinearSystem *system, guint64 choice)
{
    PvLinearSystem *chosen = new_typed(system->rows, system->unknowns, system->graph);
    for (gsize k = 0; k < pv_linear_system_get_size(system); k++) {
        const PvCoefficient *entry = &system->coefficients[k];
        chosen->coefficients[k] = *entry;
        chosen->coefficients[k].pieces += choice % entry->count;
        chosen->coefficients[k].count = 1;
        choice /= entry->count;
    }
    survey(chosen);
    return chosen;
}

PvLinearSystem *
pv_linear_system_dup_with_unit_side(const PvLinearSystem *system)
{
    static const PvPiece unit = {{-1, 1}, {-1, 1}, true, {PV_NO_NODE, PV_NO_NODE}};
    PvLinearSystem *copy = new_typed(system->rows, system->unknowns, system->graph);
    memcpy(copy->coefficients, system->coefficients,
           pv_linear_system_get_size(system) * sizeof(PvCoefficient));
    for (guint i = 0; i < copy->rows; i++)
        copy->coefficients[pv_linear_system_index(copy, i, copy->unknowns)] =
            (PvCoefficient){.pieces = &unit, .count = 1};
    survey(copy);
    return copy;
}

static const PvPiece *
get_end_piece(const PvLinearSystem *system, gsize index, bool is_upper)
{
    const PvCoefficient *entry = &system->coefficients[index];
    return &entry->pieces[is_upper ? entry->count - 1 : 0];
}

PvInterval
pv_linear_system_get_end(const PvLinearSystem *system, gsize index, bool is_upper)
{
    const PvPiece *piece = get_end_piece(system, index, is_upper);
    if (!piece->is_inhabited || isinf(is_upper ? piece->outer.hi : piece->outer.lo))
        return PV_ENTIRE;
    if (pv_interval_is_empty(piece->inner))
        return piece->outer;
    return is_upper ? (PvInterval){piece->inner.hi, piece->outer.hi}
                    : (PvInterval){piece->outer.lo, piece->inner.lo};
}

bool
pv_linear_system_get_exact_end(const PvLinearSystem *system, gsize index, bool is_upper,
                               mpq_ptr end)
{
    const PvInterval around = pv_linear_system_get_end(system, index, is_upper);
    const PvNode node = get_end_piece(system, index, is_upper)->ends[is_upper];
    if (around.lo == around.hi)
        mpq_set_d(end, around.lo);
    else if (node != PV_NO_NODE && pv_graph_get(system->graph, node)->rational != NULL)
        mpq_set(end, pv_graph_get(system->graph, node)->rational);
    else
        return false;
    return true;
}

double *
pv_linear_system_dup_inverse(const PvLinearSystem *system, const PvCrew *crew)
{
    const gsize size = (gsize)system->rows * system->unknowns;
    g_autofree double *middle = g_new(double, size);
    g_autofree double *inverse = g_new(double, size);
    g_autofree guint *order = g_new(guint, system->rows);
    for (guint i = 0; i < system->rows; i++)
        for (guint j = 0; j < system->unknowns; j++)
            middle[(gsize)i * system->unknowns + j] =
                pv_interval_middle(pv_linear_system_get(system, i, j));
    if (system->rows == system->unknowns && system->rows >= LEAST_DENSE_ORDER)
        return pv_dense_invert(crew, system->rows, middle) ? g_steal_pointer(&middle) : NULL;
    return pv_matrix_invert_until(crew != NULL ? crew->stop : NULL, system->rows, system->unknowns,
                                  middle, inverse, order)
               ? g_steal_pointer(&inverse)
               : NULL;
}

PvLinearSystem *
pv_linear_system_dup_product(const PvLinearSystem *system, const double *c, const PvBudget *budget)
{
    g_autoptr(PvLinearSystem) product = new_computed(system->unknowns, system->unknowns);
    for (guint i = 0; i < system->unknowns; i++) {
        if (budget != NULL && pv_budget_is_stopped(budget))
            return NULL;
        PvInterval *row = &product->hulls[pv_linear_system_index(product, i, 0)];
        for (guint k = 0; k < system->rows; k++) {
            const PvInterval factor = pv_point(c[(gsize)i * system->rows + k]);
            for (guint j = 0; j <= system->unknowns && factor.lo != 0; j++)
                row[j] = pv_interval_add(
                    row[j], pv_interval_mul(factor, pv_linear_system_get(system, k, j)));
        }
    }
    survey(product);
    return g_steal_pointer(&product);
}

PvInterval
pv_linear_system_get_residual(const PvLinearSystem *system, guint row, const double *x)
{
    PvInterval sum = pv_interval_neg(pv_linear_system_get(system, row, system->unknowns));
    for (guint j = 0; j < system->unknowns; j++)
        sum = pv_interval_add(
            sum, pv_interval_mul(pv_linear_system_get(system, row, j), pv_point(x[j])));
    return sum;
}

bool
pv_linear_system_solve_corner(const PvLinearSystem *system, const bool *is_upper,
                              PvInterval *solution)
{
    const guint order = system->unknowns;
    g_autoptr(PvLinearSystem) corner = new_computed(order, order);
    for (gsize k = 0; k < pv_linear_system_get_size(system); k++)
        corner->hulls[k] = pv_linear_system_get_end(system, k, is_upper[k]);
    survey(corner);
    g_autofree double *inverse =
        corner->is_bounded ? pv_linear_system_dup_inverse(corner, NULL) : NULL;
    if (inverse == NULL)
        return false;

    g_autoptr(PvLinearSystem) product = pv_linear_system_dup_product(corner, inverse, NULL);
    for (guint i = 0; i < order; i++) {
        solution[i] = pv_linear_system_get(product, i, order);
        for (guint j = 0; j < order; j++)
            corner->hulls[(gsize)i * order + j] = pv_linear_system_get(product, i, j);
    }
    return pv_interval_matrix_eliminate(order, corner->hulls, solution, NULL);
}
