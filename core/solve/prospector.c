/* The workspace, and the proof of feasibility. */
#include "core/solve/prospector.h"

#include <float.h>

#include "core/linalg/approximate.h"
#include "core/solve/domain.h"

#define TRIES 3

void
pv_prospector_init(PvProspector *prospector, const PvProgram *program, const PvKernels *kernels,
                   const atomic_bool *stop)
{
    const guint columns = pv_program_count_unknowns(program);
    const guint equations = program->equation_count;
    const gsize order = MAX(program->limits->residuals->len, columns) + 1;
    *prospector = (PvProspector){
        .program = program,
        .stop = stop,
        .dimension = program->variables->len,
        .columns = columns,
        .aim = pv_linearizer_new(program->aim, kernels, stop),
        .limits = pv_linearizer_new(program->limits, kernels, stop),
        .gradient =
            program->gradient != NULL ? pv_linearizer_new(program->gradient, kernels, stop) : NULL,
        .sampler = pv_evaluator_new(program->aim->values, kernels, stop),
        .tester = pv_tester_new(program->conditions, kernels, stop),
        .witness = g_new(PvInterval, program->variables->len),
        .trial = g_new(PvInterval, program->variables->len),
        .values = g_new(PvValue, order),
        .matrix = g_new(double, pv_program_count_most_entries(program) + 1),
        .inverse = g_new(double, pv_program_count_most_entries(program) + 1),
        .residuals = g_new(double, order),
        .weights = g_new(double, order),
        .step = g_new(double, order),
        .order = g_new(guint, order),
        .active = g_new(guint, order),
    };
    pv_boxes_init(&prospector->lane, prospector->dimension, PV_LANES);
    pv_relaxation_init(&prospector->relaxation, program, stop);
    pv_linear_form_init(&prospector->square, equations, equations);
    pv_sweep_init(&prospector->sweep, &prospector->square.pattern, G_MAXSIZE, stop);
}

void
pv_prospector_clear(PvProspector *prospector)
{
    pv_linearizer_free(prospector->aim);
    pv_linearizer_free(prospector->limits);
    pv_linearizer_free(prospector->gradient);
    pv_evaluator_free(prospector->sampler);
    pv_tester_free(prospector->tester);
    pv_boxes_clear(&prospector->lane);
    pv_relaxation_clear(&prospector->relaxation);
    pv_sweep_clear(&prospector->sweep);
    pv_linear_form_clear(&prospector->square);
    g_free(prospector->witness);
    g_free(prospector->trial);
    g_free(prospector->values);
    g_free(prospector->matrix);
    g_free(prospector->inverse);
    g_free(prospector->residuals);
    g_free(prospector->weights);
    g_free(prospector->step);
    g_free(prospector->order);
    g_free(prospector->active);
}

guint64
pv_prospector_count_evaluations(const PvProspector *prospector)
{
    return pv_linearizer_count_evaluations(prospector->aim) +
           pv_linearizer_count_evaluations(prospector->limits) +
           (prospector->gradient != NULL ? pv_linearizer_count_evaluations(prospector->gradient)
                                         : 0);
}

static PvInterval
get_finite_part(PvInterval side)
{
    return pv_interval_intersect(side, (PvInterval){-DBL_MAX, DBL_MAX});
}

/* A piece such as {0.1} has a member but no binary64 one. A point is held at its lower end, and
 * what is proved is proved for all of it. */
static bool
is_sliver(const PvPiece *piece)
{
    return piece->is_inhabited && pv_interval_is_empty(piece->inner);
}

static PvInterval
get_piece_room(const PvPiece *piece)
{
    return is_sliver(piece) ? pv_point(get_finite_part(piece->outer).lo)
                            : get_finite_part(piece->inner);
}

static const PvPiece *
find_piece(const PvProspector *prospector, const PvInterval *point, guint axis)
{
    return pv_variable_find_piece(g_ptr_array_index(prospector->program->variables, axis),
                                  point[axis]);
}

bool
pv_prospector_place(const PvProspector *prospector, PvInterval *box, const double *near)
{
    for (guint axis = 0, column = 0; axis < prospector->dimension; axis++) {
        const PvVariable *variable = g_ptr_array_index(prospector->program->variables, axis);
        const bool is_unknown = pv_variable_is_unknown(variable);
        double value = pv_interval_is_bounded(box[axis]) ? pv_interval_middle(box[axis])
                                                         : CLAMP(0, box[axis].lo, box[axis].hi);
        value =
            is_unknown && near != NULL ? CLAMP(near[column], box[axis].lo, box[axis].hi) : value;
        column += is_unknown;

        const PvPiece *piece = pv_variable_find_piece(variable, pv_point(value));
        const PvInterval room = get_piece_room(piece);
        if (!is_unknown && !variable->is_integer)
            box[axis] = piece->outer;
        else if (pv_interval_is_empty(room) || isnan(value))
            return false;
        else
            box[axis] =
                pv_point(CLAMP(variable->is_integer ? round(value) : value, room.lo, room.hi));
    }
    return true;
}

PvInterval
pv_prospector_get_room(const PvProspector *prospector, const PvInterval *point, guint column)
{
    const guint axis = pv_equations_get_axis(prospector->program->aim, column);
    return get_piece_room(find_piece(prospector, point, axis));
}

/* Leaves in `active` the columns to solve the equations for: well conditioned, and with room. A
 * sliver has none, so its row is 0 and is never picked. */
static bool
choose_basis(PvProspector *prospector, const PvLinearForm *form, const PvInterval *point)
{
    const gsize count = prospector->program->equation_count;
    for (guint j = 0; j < form->columns; j++) {
        const PvInterval room = pv_prospector_get_room(prospector, point, j);
        const double size = 1 + fabs(form->centre[j]);
        const double weight =
            CLAMP(MIN(form->centre[j] - room.lo, room.hi - form->centre[j]), 0, 1e-6 * size);
        for (gsize row = 0; row < count; row++)
            prospector->matrix[j * count + row] =
                weight * pv_interval_middle(form->slopes[row * form->columns + j]);
    }
    return form->is_sound &&
           pv_matrix_invert_until(prospector->stop, form->columns, (guint)count, prospector->matrix,
                                  prospector->inverse, prospector->active);
}

/* An equation at the centre of the basis, for all that the other unknowns' sides hold. */
static PvInterval
enclose_centre(const PvProspector *prospector, const PvLinearForm *form, gsize row)
{
    PvInterval value = form->values[row];
    for (guint j = 0; j < form->columns; j++) {
        const guint axis = pv_equations_get_axis(prospector->program->aim, j);
        if (is_sliver(find_piece(prospector, prospector->witness, axis)))
            value = pv_interval_add(value, pv_interval_mul(form->slopes[row * form->columns + j],
                                                           pv_linear_form_get_offsets(form, j)));
    }
    return value;
}

static PvSweepOutcome
sweep_basis(PvProspector *prospector)
{
    const PvLinearForm *form = pv_linearizer_expand(prospector->limits, prospector->witness, NULL);
    PvLinearForm *square = &prospector->square;
    square->is_sound = form->is_sound;
    for (gsize i = 0; i < square->rows; i++) {
        square->box[i] = form->box[prospector->active[i]];
        square->centre[i] = form->centre[prospector->active[i]];
        square->values[i] = enclose_centre(prospector, form, i);
        for (gsize j = 0; j < square->columns; j++)
            square->slopes[i * square->columns + j] =
                form->slopes[i * form->columns + prospector->active[j]];
    }
    return pv_sweep_run(&prospector->sweep, square);
}

/* With the other unknowns held still, epsilon-inflation proves a zero in those of the basis. */
static bool
enclose_zero(PvProspector *prospector, const PvInterval *point)
{
    const PvProgram *program = prospector->program;
    const PvLinearForm *form = pv_linearizer_expand(prospector->limits, prospector->witness, NULL);
    if (pv_linear_form_vanishes(form, program->equation_count))
        return true;
    if (!choose_basis(prospector, form, point))
        return false;

    PvSweepOutcome outcome = PV_SWEEP_REGULAR;
    for (guint try = 0; try < TRIES && outcome == PV_SWEEP_REGULAR; try++) {
        for (guint i = 0; i < program->equation_count; i++) {
            PvInterval *side =
                &prospector->witness[pv_equations_get_axis(program->aim, prospector->active[i])];
            const double margin =
                1e-11 * (pv_interval_abs(*side).hi + 1e-3) + pv_interval_width(*side);
            *side = pv_interval_add(*side, (PvInterval){-margin, margin});
        }
        outcome = sweep_basis(prospector);
        for (guint i = 0; outcome != PV_SWEEP_EMPTY && i < program->equation_count; i++)
            prospector->witness[pv_equations_get_axis(program->aim, prospector->active[i])] =
                prospector->sweep.image[i];
    }
    return outcome == PV_SWEEP_UNIQUE;
}

/* Only an unknown that started in a sliver has it whole; one that was solved for may stray there.
 */
static bool
is_in_domain(const PvProspector *prospector, const PvInterval *point)
{
    for (guint axis = 0; axis < prospector->dimension; axis++)
        if (!is_sliver(find_piece(prospector, point, axis)) &&
            !pv_variable_contains(g_ptr_array_index(prospector->program->variables, axis),
                                  prospector->witness[axis]))
            return false;
    return true;
}

double
pv_prospector_certify(PvProspector *prospector, const PvInterval *point)
{
    const PvProgram *program = prospector->program;
    for (guint axis = 0; axis < prospector->dimension; axis++) {
        const PvPiece *piece = find_piece(prospector, point, axis);
        prospector->witness[axis] = is_sliver(piece) ? piece->outer : point[axis];
    }
    if ((program->equation_count > 0 && !enclose_zero(prospector, point)) ||
        !is_in_domain(prospector, point))
        return INFINITY;

    prospector->lane.count = 0;
    pv_boxes_append(&prospector->lane, prospector->witness);
    const PvBatch batch = pv_boxes_get_batch(&prospector->lane, 0);
    if (program->is_constrained &&
        !(pv_tester_decide(prospector->tester, batch, PV_PROOF_NATURAL, 1).holds & 1))
        return INFINITY;

    PvValue value;
    pv_linearizer_evaluate(prospector->aim, prospector->witness, &value);
    return value.decoration > PV_PARTIAL ? value.range.hi : INFINITY;
}
