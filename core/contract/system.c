/* Witnesses for several equations at once, as in the workspace of a linkage: floating-point Newton
 * steps find a solution for the middle of the free box, and Krawczyk's test proves one near it for
 * every point. */
#include <float.h>

#include "core/contract/quantifier-private.h"

#define NEWTON_STEPS 3

/* The first box tried is this many times as wide as the solutions for the free box seem to spread.
 * Too narrow a box cannot hold its image, and on too wide a one the slopes vary too much. */
#define INFLATION 1.3
#define INFLATIONS 2

typedef enum {
    READ_SLOPES = 1 << 0,
    READ_VALUES = 1 << 1,
} Reading;

static guint
count_unknowns(const PvSeeker *seeker)
{
    return seeker->quantifier->bound->len;
}

static PvMask
read_entry(PvSeeker *seeker, Reading reading, PvMask wanted, guint row, guint column)
{
    const PvTermLanes terms =
        pv_evaluator_run(seeker->slopes, row * count_unknowns(seeker) + column);
    wanted &= ~(terms.left->partial | terms.right->partial | terms.right->jumps);
    for (PvMask rest = wanted; rest != 0;) {
        const guint i = pv_mask_take(&rest);
        if (reading & READ_SLOPES)
            seeker->systems[i].slopes[row][column] =
                (PvInterval){terms.left->lo[i], terms.left->hi[i]};
        if (reading & READ_VALUES)
            seeker->systems[i].values[row] = (PvInterval){terms.right->lo[i], terms.right->hi[i]};
    }
    return wanted;
}

/* Evaluates the equations on each system's box for the slopes alone, and else at its centre.
 * Returns the lanes in which all is defined. */
static PvMask
evaluate(PvSeeker *seeker, Reading reading, PvMask wanted)
{
    const guint unknowns = count_unknowns(seeker);
    for (PvMask rest = wanted; rest != 0;) {
        const guint i = pv_mask_take(&rest);
        for (guint j = 0; j < unknowns; j++)
            pv_boxes_set_side(&seeker->boxes, i, seeker->quantifier->free_count + j,
                              reading == READ_SLOPES ? seeker->systems[i].box[j]
                                                     : seeker->systems[i].centre[j]);
    }

    seeker->body->evaluations += pv_mask_count(wanted);
    pv_evaluator_start(seeker->slopes, pv_boxes_get_batch(&seeker->boxes, 0));
    for (guint row = 0; row < seeker->quantifier->leading->len; row++)
        for (guint column = 0; column < unknowns && wanted != 0; column++)
            wanted = read_entry(seeker, reading, wanted, row, column);
    return wanted;
}

static PvMask
refute_pieces(PvSeeker *seeker, PvMask wanted)
{
    for (PvMask rest = wanted; rest != 0;) {
        const guint i = pv_mask_take(&rest);
        PvSystem *system = &seeker->systems[i];
        system->equations = seeker->quantifier->leading->len;
        system->unknowns = count_unknowns(seeker);
        for (guint j = 0; j < system->unknowns; j++) {
            system->box[j] =
                pv_boxes_get_side(&seeker->boxes, i, seeker->quantifier->free_count + j);
            system->centre[j] = pv_point(CLAMP(pv_side_bisect(system->box[j], false).first.hi,
                                               system->box[j].lo, system->box[j].hi));
            if (isinf(system->centre[j].lo))
                wanted &= ~pv_mask_of(i);
        }
    }

    PvMask refuted = 0;
    for (PvMask rest = evaluate(seeker, READ_VALUES, evaluate(seeker, READ_SLOPES, wanted));
         rest != 0;) {
        const guint i = pv_mask_take(&rest);
        refuted |= (PvMask)pv_system_lacks_zero(&seeker->systems[i]) << i;
    }
    return refuted;
}

static void
start_in_regions(PvSeeker *seeker, PvMask wanted)
{
    while (wanted != 0) {
        const guint i = pv_mask_take(&wanted);
        for (guint j = 0; j < count_unknowns(seeker); j++) {
            seeker->systems[i].box[j] = pv_boxes_get_side(&seeker->regions, i, j);
            seeker->systems[i].centre[j] = pv_region_get_centre(
                pv_quantifier_get_bound(seeker->quantifier, j), seeker->systems[i].box[j]);
        }
    }
}

/* Moves the centres towards solutions, and gives up on one that would leave its region. */
static PvMask
take_newton_step(PvSeeker *seeker, PvMask wanted)
{
    wanted = evaluate(seeker, READ_SLOPES | READ_VALUES, wanted);
    for (PvMask rest = wanted; rest != 0;) {
        const guint i = pv_mask_take(&rest);
        PvSystem *system = &seeker->systems[i];
        PvInterval steps[PV_SYSTEM_MOST_UNKNOWNS];
        bool stays = pv_system_guess_steps(system, steps);
        for (guint j = 0; stays && j < system->unknowns; j++) {
            const double step = 0.5 * steps[j].lo + 0.5 * steps[j].hi;
            if (step != 0)
                system->centre[j] = pv_point(system->centre[j].lo + step);
            stays = pv_interval_is_subset(system->centre[j], system->box[j]);
        }
        if (!stays)
            wanted &= ~pv_mask_of(i);
    }
    return wanted;
}

static PvMask
find_near_solutions(const PvSeeker *seeker, PvMask wanted)
{
    for (PvMask rest = wanted; rest != 0;) {
        const guint i = pv_mask_take(&rest);
        for (guint k = 0; k < seeker->systems[i].equations; k++)
            if (!pv_interval_contains(seeker->systems[i].values[k], 0))
                wanted &= ~pv_mask_of(i);
    }
    return wanted;
}

/* Makes each box one around its centre, within the typed domain. */
static PvMask
inflate(PvSeeker *seeker, PvMask wanted, double factor)
{
    for (PvMask rest = wanted; rest != 0;) {
        const guint i = pv_mask_take(&rest);
        PvSystem *system = &seeker->systems[i];
        PvInterval steps[PV_SYSTEM_MOST_UNKNOWNS];
        if (!pv_system_guess_steps(system, steps)) {
            wanted &= ~pv_mask_of(i);
            continue;
        }
        for (guint j = 0; j < system->unknowns; j++) {
            const double centre = system->centre[j].lo;
            const double spread = pv_interval_abs(steps[j]).hi;
            const double radius = factor * spread + 8 * DBL_EPSILON * fabs(centre);
            const PvPiece *piece = pv_variable_find_piece(
                pv_quantifier_get_bound(seeker->quantifier, j), system->centre[j]);
            system->box[j] =
                spread == 0 ? system->centre[j]
                            : pv_interval_intersect(piece->inner,
                                                    (PvInterval){centre - radius, centre + radius});
            if (!pv_interval_is_bounded(system->box[j]))
                wanted &= ~pv_mask_of(i);
        }
    }
    return wanted;
}

/* The lanes in which a solution of the equations anywhere in the box would be a witness. The boxes
 * have just been evaluated. */
static PvMask
find_sufficient(PvSeeker *seeker, PvMask wanted)
{
    const PvQuantifier *quantifier = seeker->quantifier;
    pv_tester_decide(seeker->body, pv_boxes_get_batch(&seeker->boxes, 0), quantifier->proofs,
                     wanted);
    for (guint i = 0; i < quantifier->leading->len; i++) {
        const guint clause = g_array_index(quantifier->leading, guint, i);
        seeker->body->atoms[clause].verdict = pv_verdict_certain(
            pv_test_get_clause(quantifier->body, clause)->relation.comparison == PV_EQUAL);
    }
    return wanted & pv_quantifier_orient(quantifier, pv_tester_combine(seeker->body, 0)).holds;
}

static PvMask
prove_solutions(PvSeeker *seeker, PvMask wanted)
{
    PvMask solved = 0;
    for (PvMask rest = evaluate(seeker, READ_SLOPES, wanted); rest != 0;) {
        const guint i = pv_mask_take(&rest);
        solved |= (PvMask)pv_system_has_zero(&seeker->systems[i]) << i;
    }
    return solved != 0 ? find_sufficient(seeker, solved) : 0;
}

PvSampling
pv_seeker_solve_systems(PvSeeker *seeker, PvMask wanted)
{
    PvSampling sampling = {.refuted = refute_pieces(seeker, wanted)};
    wanted &= ~sampling.refuted;

    start_in_regions(seeker, wanted);
    for (guint step = 0; step < NEWTON_STEPS; step++)
        wanted = take_newton_step(seeker, wanted);
    wanted = find_near_solutions(seeker, evaluate(seeker, READ_SLOPES | READ_VALUES, wanted));

    /* A solution that breaks another part of the body neither is a witness nor stands in the way.
     */
    if (wanted != 0)
        wanted &= ~pv_quantifier_orient(seeker->quantifier,
                                        pv_tester_decide(seeker->body,
                                                         pv_boxes_get_batch(&seeker->boxes, 0),
                                                         seeker->quantifier->proofs, wanted))
                       .fails;
    sampling.blurred = wanted;

    for (guint attempt = 1; attempt <= INFLATIONS && wanted != 0; attempt++) {
        wanted = inflate(seeker, wanted, pow(INFLATION, attempt * attempt));
        sampling.witnessed |= prove_solutions(seeker, wanted);
        wanted &= ~sampling.witnessed;
    }
    return sampling;
}
