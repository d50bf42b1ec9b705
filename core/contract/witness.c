/* Looks for a witness in and around each piece of a quantifier's search. */
#include "core/contract/quantifier-private.h"

typedef enum {
    AT_CENTRE,
    AT_LOW_CORNER, /* where the leading comparison's left side is likely least */
    AT_HIGH_CORNER,
    ON_WHOLE_REGION,
} Place;

/* The side widened by half its width each way, so that a solution on a cut is well inside some
 * region. It is bounded, and within the typed domain; only where that is known to hold no binary64
 * number is it the domain's enclosure, for all of which the proofs must then hold. */
static PvInterval
find_region(const PvVariable *variable, PvInterval side)
{
    const PvPiece *piece = pv_variable_find_piece(variable, side);
    if (pv_interval_is_empty(piece->inner))
        return piece->outer;

    const double cut = pv_side_bisect(side, variable->is_integer).first.hi;
    const double reach = variable->is_integer           ? 0
                         : pv_interval_is_bounded(side) ? side.hi - side.lo
                                                        : MAX(fabs(cut), 1);
    const PvInterval limits = {MAX(piece->inner.lo, -DBL_MAX), MIN(piece->inner.hi, DBL_MAX)};
    const double centre = CLAMP(cut, limits.lo, limits.hi);
    return (PvInterval){MAX(centre - reach, limits.lo), MIN(centre + reach, limits.hi)};
}

static bool
has_certain_point(const PvVariable *variable, PvInterval region)
{
    return !pv_interval_is_empty(pv_variable_find_piece(variable, region)->inner);
}

PvInterval
pv_region_get_centre(const PvVariable *variable, PvInterval region)
{
    if (!has_certain_point(variable, region))
        return region;
    return pv_point(CLAMP(0.5 * region.lo + 0.5 * region.hi, region.lo, region.hi));
}

static PvInterval
choose_side(const PvVariable *variable, PvInterval region, Place place, bool falls)
{
    if (place == AT_CENTRE)
        return pv_region_get_centre(variable, region);
    if (place == ON_WHOLE_REGION || !has_certain_point(variable, region))
        return region;
    return pv_point((place == AT_HIGH_CORNER) != falls ? region.hi : region.lo);
}

static PvBatch
move_to(PvSeeker *seeker, const guint8 *owners, Place place)
{
    const PvQuantifier *quantifier = seeker->quantifier;
    for (guint j = 0; j < quantifier->bound->len; j++)
        for (guint i = 0; i < seeker->boxes.count; i++)
            pv_boxes_set_side(&seeker->boxes, i, quantifier->free_count + j,
                              choose_side(pv_quantifier_get_bound(quantifier, j),
                                          pv_boxes_get_side(&seeker->regions, i, j), place,
                                          seeker->falls[j] >> owners[i] & 1));
    return pv_boxes_get_batch(&seeker->boxes, 0);
}

static PvVerdict
sample(PvSeeker *seeker, PvBatch batch, PvMask wanted)
{
    return pv_quantifier_orient(
        seeker->quantifier,
        pv_tester_sample(seeker->body, batch, seeker->quantifier->proofs, wanted));
}

/* Returns the regions on which the leading comparison is monotone in every bound variable. */
static PvMask
learn_directions(PvSeeker *seeker, const guint8 *owners)
{
    const PvBatch regions = move_to(seeker, owners, ON_WHOLE_REGION);
    PvMask monotone = G_MAXUINT64;
    pv_evaluator_start(seeker->slopes, regions);
    for (guint j = 0; j < seeker->quantifier->bound->len; j++) {
        const PvTermLanes terms = pv_evaluator_run(seeker->slopes, j);
        monotone &= ~(terms.left->partial | terms.right->partial | terms.right->jumps);
        for (guint i = 0; i < regions.count; i++) {
            const PvInterval slope = pv_lanes_get(terms.left, i).range;
            const PvMask owner = pv_mask_of(owners[i]);
            seeker->falls[j] = (seeker->falls[j] & ~owner) | (slope.hi < -slope.lo ? owner : 0);
            if ((slope.lo < 0 && slope.hi > 0) ||
                pv_quantifier_get_bound(seeker->quantifier, j)->is_integer)
                monotone &= ~pv_mask_of(i);
        }
    }
    return monotone;
}

/* On a monotone region no value is better than a corner. So where one of those is undecided, and
 * neither is a witness, looking closer is of no use. */
static void
sample_corners(PvSeeker *seeker, const guint8 *owners, PvMask wanted, PvMask monotone,
               PvSampling *sampling)
{
    for (Place corner = AT_LOW_CORNER; corner <= AT_HIGH_CORNER && wanted != sampling->witnessed;
         corner++) {
        const PvVerdict verdict =
            sample(seeker, move_to(seeker, owners, corner), wanted & ~sampling->witnessed);
        sampling->witnessed |= verdict.holds;
        sampling->hopeless |= wanted & monotone & pv_verdict_get_open(verdict);
    }
    sampling->blurred |= sampling->hopeless;
}

static PvSampling
sample_regions(PvSeeker *seeker, const guint8 *owners, PvMask wanted, bool is_first_level)
{
    const PvQuantifier *quantifier = seeker->quantifier;
    const bool has_equation = quantifier->body->has_equation;
    const PvMask monotone =
        is_first_level && seeker->slopes != NULL ? learn_directions(seeker, owners) : 0;

    pv_tester_forget_samples(seeker->body);
    const PvVerdict at_centre = sample(seeker, move_to(seeker, owners, AT_CENTRE), wanted);
    PvSampling sampling = {.witnessed = at_centre.holds,
                           .blurred = wanted & pv_verdict_get_open(at_centre)};

    /* Along one variable, later centres come close to all but the ends of the domain. */
    if (is_first_level || has_equation || quantifier->bound->len > 1)
        sample_corners(seeker, owners, wanted, quantifier->leads_alone ? monotone : 0, &sampling);
    if (has_equation && wanted != sampling.witnessed)
        sampling.witnessed |= pv_tester_find_somewhere(
            seeker->body, move_to(seeker, owners, ON_WHOLE_REGION), quantifier->proofs,
            wanted & ~sampling.witnessed, quantifier->seeks_true);
    return sampling;
}

/* Sets the regions, and returns those that are sure to have a point of the domain. */
static PvMask
set_regions(PvSeeker *seeker)
{
    const PvQuantifier *quantifier = seeker->quantifier;
    PvMask inhabited = G_MAXUINT64;
    for (guint j = 0; j < quantifier->bound->len; j++) {
        const PvVariable *variable = pv_quantifier_get_bound(quantifier, j);
        for (guint i = 0; i < seeker->boxes.count; i++) {
            const PvInterval side =
                pv_boxes_get_side(&seeker->boxes, i, quantifier->free_count + j);
            pv_boxes_set_side(&seeker->regions, i, j, find_region(variable, side));
            if (!pv_variable_find_piece(variable, side)->is_inhabited)
                inhabited &= ~pv_mask_of(i);
        }
    }
    return inhabited;
}

PvSampling
pv_seeker_find_witnesses(PvSeeker *seeker, const guint8 *owners, PvMask wanted, bool is_first_level)
{
    const PvMask inhabited = set_regions(seeker);
    PvSampling sampling = pv_quantifier_has_system(seeker->quantifier)
                              ? pv_seeker_solve_systems(seeker, wanted)
                              : sample_regions(seeker, owners, wanted, is_first_level);
    sampling.witnessed &= inhabited;
    return sampling;
}
