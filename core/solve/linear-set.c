#include "core/solve/linear-set.h"

#include "core/linalg/rational.h"

/* For the cells, and again for their sides and their area. */
#define MOST_WORK 3000000000

/* Of the pieces in one row, for either quantifier. */
#define MOST_CHOICES 1024

/* An infinite end is at least 2 to this power times as far out as the finite one. */
#define FAR_BITS 64

#define COEFFICIENT_WORK 40
#define ROW_WORK 3000

/* A piece of a term of F or G. Its ends are multiplied by the row's common denominator. */
typedef struct {
    mpq_t ends[2][2]; /* the lower and the upper one, each rounded down and up */
    bool is_infinite[2];
} Piece;

typedef struct {
    Piece *pieces;
    guint count;
    guint stride; /* a choice takes the piece choice / stride % count */
    bool is_universal;
} Term;

typedef struct {
    Term *terms;      /* that of b, whose unknown is 1, comes last */
    guint choices[2]; /* of G and of F */
    bool has_universal;
} Row;

/* An end of one interval of F or G. */
typedef struct {
    bool is_universal;
    guint choice;
    bool is_upper;
} End;

/* A cell that satisfies all that comes before a row and a choice for its F. */
typedef struct {
    PvPolytope *cell;
    guint row;
    guint choice;
} Task;

typedef struct {
    const PvLinearSystem *system;
    Row *rows;
    bool is_exact;
    bool has_overflow; /* an irrational end is beyond binary64 */
    PvRation ration;

    bool is_outer;
    guint negative; /* the orthant, a bit for each unknown */
    mpz_ptr half_space;
    GArray *tasks;
} Carver;

static void
read_end(Carver *carver, const PvPiece *typed, guint end, Piece *piece)
{
    const double outer[] = {typed->outer.lo, typed->outer.hi};
    const double inner[] = {typed->inner.lo, typed->inner.hi};
    const double within = pv_interval_is_empty(typed->inner) ? outer[!end] : inner[end];
    const PvNodeInfo *info = typed->ends[end] != PV_NO_NODE
                                 ? pv_graph_get(carver->system->graph, typed->ends[end])
                                 : NULL;
    mpq_t *bounds = piece->ends[end];

    piece->is_infinite[end] = isinf(outer[end]);
    if (info != NULL && info->rational != NULL) {
        piece->is_infinite[end] = false;
        mpq_set(bounds[0], info->rational);
        mpq_set(bounds[1], info->rational);
    } else if ((isinf(outer[end]) || isinf(within)) && within != outer[end]) {
        carver->has_overflow = true;
    } else if (piece->is_infinite[end]) {
        mpq_set_d(bounds[0], copysign(isinf(outer[!end]) ? 1 : fabs(outer[!end]) + 1, outer[end]));
        mpq_mul_2exp(bounds[0], bounds[0], FAR_BITS);
        mpq_set(bounds[1], bounds[0]);
    } else {
        mpq_set_d(bounds[end], outer[end]);
        mpq_set_d(bounds[!end], within);
        carver->is_exact &= within == outer[end];
    }
}

static void
negate(Piece *piece)
{
    const bool was_infinite = piece->is_infinite[0];

    piece->is_infinite[0] = piece->is_infinite[1];
    piece->is_infinite[1] = was_infinite;
    mpq_swap(piece->ends[0][0], piece->ends[1][1]);
    mpq_swap(piece->ends[0][1], piece->ends[1][0]);
    for (guint i = 0; i < 4; i++)
        mpq_neg(piece->ends[i / 2][i % 2], piece->ends[i / 2][i % 2]);
}

static void
read_term(Carver *carver, const PvCoefficient *typed, bool is_right_side, Term *term)
{
    *term = (Term){g_new0(Piece, typed->count), typed->count, 1, typed->is_universal};
    for (guint i = 0; i < typed->count; i++) {
        Piece *piece = &term->pieces[i];

        for (guint end = 0; end < 2; end++) {
            mpq_inits(piece->ends[end][0], piece->ends[end][1], NULL);
            read_end(carver, &typed->pieces[i], end, piece);
            carver->is_exact &= !piece->is_infinite[end] || (is_right_side && !term->is_universal);
        }
        if (term->is_universal == is_right_side)
            negate(piece);
    }
}

static void
clear_denominators(Row *row, guint length, PvRation *ration)
{
    mpq_t factor;

    mpq_init(factor);
    mpq_set_ui(factor, 1, 1);
    for (guint pass = 0; pass < 2; pass++) {
        for (guint j = 0; j < length; j++) {
            for (guint i = 0; i < 4 * row->terms[j].count; i++) {
                mpq_ptr bound = row->terms[j].pieces[i / 4].ends[i / 2 % 2][i % 2];

                if (!pv_ration_spend(ration, ROW_WORK / 10 * mpz_size(mpq_numref(factor))))
                    break;
                if (pass == 0)
                    mpz_lcm(mpq_numref(factor), mpq_numref(factor), mpq_denref(bound));
                else
                    mpq_mul(bound, bound, factor);
            }
        }
    }
    mpq_clear(factor);
}

static bool
read_row(Carver *carver, guint index)
{
    const PvLinearSystem *system = carver->system;
    Row *row = &carver->rows[index];

    *row = (Row){g_new0(Term, system->unknowns + 1), {1, 1}, false};
    for (guint j = 0; j <= system->unknowns; j++) {
        const PvCoefficient *typed =
            &system->coefficients[pv_linear_system_index(system, index, j)];
        guint *choices = &row->choices[typed->is_universal];

        if (typed->count > MOST_CHOICES / *choices)
            return false;
        read_term(carver, typed, j == system->unknowns, &row->terms[j]);
        row->terms[j].stride = *choices;
        row->has_universal |= typed->is_universal;
        *choices *= typed->count;
    }
    clear_denominators(row, system->unknowns + 1, &carver->ration);
    return !carver->has_overflow && pv_ration_spend(&carver->ration, ROW_WORK);
}

static void
row_clear(Row *row, guint length)
{
    for (guint j = 0; row->terms != NULL && j < length; j++) {
        for (guint i = 0; i < 4 * row->terms[j].count; i++)
            mpq_clear(row->terms[j].pieces[i / 4].ends[i / 2 % 2][i % 2]);
        g_free(row->terms[j].pieces);
    }
    g_free(row->terms);
}

/* Adds an end to the half-space or takes it away, rounded so that the outer set grows and the inner
 * one shrinks. Sets a bit in `infinite` for each term that has no such end. */
static void
add_end(Carver *carver, const Row *row, End end, bool subtracts, guint *infinite)
{
    for (guint j = 0; j <= carver->system->unknowns; j++) {
        const Term *term = &row->terms[j];
        if (term->is_universal != end.is_universal)
            continue;

        const Piece *piece = &term->pieces[end.choice / term->stride % term->count];
        const bool is_negative = carver->negative >> j & 1;
        const guint which = end.is_upper != is_negative;
        mpq_srcptr bound = piece->ends[which][carver->is_outer ^ is_negative ^ subtracts];

        (subtracts ? mpz_sub : mpz_add)(carver->half_space + j, carver->half_space + j,
                                        mpq_numref(bound));
        infinite[end.is_universal] |= (guint)piece->is_infinite[which] << j;
    }
}

/* Where the cell lies against `low` <= `high`, which it leaves as the carver's half-space. An
 * infinite end of G helps that to hold, and one of F does not; but in A it counts for nothing where
 * its unknown is 0, so there only one of the two sets may rely on it. */
static PvLie
compare(Carver *carver, const Task *task, End low, End high)
{
    const guint unknowns = carver->system->unknowns;
    guint infinite[2] = {0, 0};

    for (guint j = 0; j <= unknowns; j++)
        mpz_set_ui(carver->half_space + j, 0);
    add_end(carver, &carver->rows[task->row], high, false, infinite);
    add_end(carver, &carver->rows[task->row], low, true, infinite);
    if (!pv_ration_spend(&carver->ration, (guint64)COEFFICIENT_WORK * (unknowns + 1)))
        return PV_LIES_BEYOND;
    if (infinite[0] >> (carver->is_outer ? 0 : unknowns) != 0)
        return PV_LIES_WITHIN;
    if (infinite[1] != 0 && !carver->is_outer)
        return PV_LIES_BEYOND;
    return pv_polytope_locate(task->cell, carver->half_space, &carver->ration);
}

/* A chain so far: where it ends, and the first of its inequalities that fails in a part of the
 * cell. */
typedef struct {
    End reach;
    bool has_doubt;
    End doubt[2];
} Chain;

static bool
lengthen(Carver *carver, const Task *task, Chain *chain, End low, End high)
{
    const PvLie lie = compare(carver, task, low, high);

    if (lie == PV_LIES_ACROSS && !chain->has_doubt)
        *chain = (Chain){chain->reach, true, {low, high}};
    return lie != PV_LIES_BEYOND;
}

/* Breadth first, for a chain with no inequality that fails in the whole cell. */
static bool
find_chain(Carver *carver, const Task *task, Chain *found)
{
    const Row *row = &carver->rows[task->row];
    g_autofree Chain *queue = g_new(Chain, row->choices[0] + 1);
    g_autofree bool *is_reached = g_new0(bool, row->choices[0]);
    guint length = 1;

    queue[0] = (Chain){.reach = {true, task->choice, false}};
    for (guint i = 0; i < length && pv_ration_spend(&carver->ration, row->choices[0]); i++) {
        for (guint choice = 0; choice < row->choices[0]; choice++) {
            *found = queue[i];
            if (is_reached[choice] ||
                !lengthen(carver, task, found, (End){false, choice, false}, found->reach))
                continue;
            found->reach = (End){false, choice, true};
            is_reached[choice] = true;
            if (row->has_universal)
                queue[length++] = *found;
            if (lengthen(carver, task, found, (End){true, task->choice, true}, found->reach))
                return true;
        }
    }
    return false;
}

/* Takes the cell, which may be NULL. */
static void
add_task(Carver *carver, PvPolytope *cell, guint row, guint choice)
{
    if (cell != NULL)
        g_array_append_vals(carver->tasks, &(Task){cell, row, choice}, 1);
}

static void
do_task(Carver *carver, const Task *task)
{
    const Row *row = &carver->rows[task->row];
    const bool is_last = task->choice + 1 == row->choices[1];
    Chain chain;

    if (!find_chain(carver, task, &chain))
        return;
    if (!chain.has_doubt) {
        add_task(carver, pv_polytope_ref(task->cell), task->row + is_last,
                 is_last ? 0 : task->choice + 1);
        return;
    }
    compare(carver, task, chain.doubt[0], chain.doubt[1]);
    if (row->choices[0] > 1)
        add_task(carver, pv_polytope_dup_beyond(task->cell, carver->half_space, &carver->ration),
                 task->row, task->choice);
    add_task(carver, pv_polytope_dup_within(task->cell, carver->half_space, &carver->ration),
             task->row, task->choice);
}

static bool
meets_orthant(const PvLongUnion *known, guint unknowns, guint negative)
{
    for (guint j = 0; j < unknowns; j++) {
        const PvInterval side = pv_long_union_get_hull(&known[j]);
        if (negative >> j & 1 ? side.lo >= 0 : side.hi < 0)
            return false;
    }
    return true;
}

static GPtrArray *
dup_cells(Carver *carver, const PvLongUnion *known, bool is_outer)
{
    const guint unknowns = carver->system->unknowns;
    GPtrArray *cells = g_ptr_array_new_with_free_func((GDestroyNotify)pv_polytope_unref);

    carver->is_outer = is_outer;
    for (carver->negative = 0;
         carver->negative >> unknowns == 0 && pv_ration_spend(&carver->ration, 0);
         carver->negative++) {
        if (meets_orthant(known, unknowns, carver->negative))
            add_task(carver, pv_polytope_new_orthant(unknowns, carver->negative), 0, 0);
        while (carver->tasks->len > 0) {
            const Task task = g_array_index(carver->tasks, Task, carver->tasks->len - 1);

            g_array_set_size(carver->tasks, carver->tasks->len - 1);
            if (task.row == carver->system->rows)
                g_ptr_array_add(cells, pv_polytope_ref(task.cell));
            else if (pv_ration_spend(&carver->ration, 0))
                do_task(carver, &task);
            pv_polytope_unref(task.cell);
        }
    }
    return cells;
}

static PvSolutionSet *
carve(Carver *carver, const PvLongUnion *known)
{
    for (guint row = 0; row < carver->system->rows; row++)
        if (!read_row(carver, row))
            return NULL;

    g_autoptr(GPtrArray) outer = dup_cells(carver, known, true);
    g_autoptr(GPtrArray) inner =
        carver->is_exact ? g_ptr_array_ref(outer) : dup_cells(carver, known, false);
    if (!pv_ration_spend(&carver->ration, 0))
        return NULL;
    carver->ration.left = MOST_WORK;
    return pv_solution_set_new(carver->system->unknowns, outer, inner, &carver->ration);
}

PvSolutionSet *
pv_linear_system_dup_set(const PvLinearSystem *system, const PvLongUnion *known,
                         const PvBudget *budget)
{
    if (system->unknowns > PV_MOST_SET_UNKNOWNS)
        return NULL;

    g_autofree Row *rows = g_new0(Row, system->rows);
    g_autoptr(GArray) tasks = g_array_new(false, false, sizeof(Task));
    Carver carver = {
        .system = system,
        .rows = rows,
        .is_exact = true,
        .ration = {MOST_WORK, &budget->stop},
        .half_space = pv_integers_new(system->unknowns + 1),
        .tasks = tasks,
    };
    PvSolutionSet *set = carve(&carver, known);

    for (guint row = 0; row < system->rows; row++)
        row_clear(&rows[row], system->unknowns + 1);
    pv_integers_free(carver.half_space, system->unknowns + 1);
    return set;
}
