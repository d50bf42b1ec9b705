/* Looks for a witness in and around each piece of a quantifier's search. */
#include "core/contract/krawczyk.h"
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

static PvInterval
choose_side(const PvVariable *variable, PvInterval region, Place place, bool falls)
{
    if (place == ON_WHOLE_REGION ||
        pv_interval_is_empty(pv_variable_find_piece(variable, region)->inner))
        return region;
    if (place == AT_CENTRE)
        return pv_point(CLAMP(0.5 * region.lo + 0.5 * region.hi, region.lo, region.hi));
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

static void
learn_directions(PvSeeker *seeker, const guint8 *owners, PvBatch centres)
{
    pv_evaluator_start(seeker->slopes, centres);
    for (guint j = 0; j < seeker->quantifier->bound->len; j++) {
        const PvLanes *slope = pv_evaluator_run(seeker->slopes, j).left;
        for (guint i = 0; i < centres.count; i++) {
            const PvMask owner = pv_mask_of(owners[i]);
            const bool falls = !(slope->empty & pv_mask_of(i)) && slope->lo[i] + slope->hi[i] < 0;
            seeker->falls[j] = (seeker->falls[j] & ~owner) | (falls ? owner : 0);
        }
    }
}

/* The lanes in which solving the leading equations anywhere in the region would be enough. The
 * body has just been decided on the regions. */
static PvMask
find_promising(PvSeeker *seeker)
{
    const PvQuantifier *quantifier = seeker->quantifier;
    PvMask continuous = G_MAXUINT64;
    for (guint i = 0; i < quantifier->leading->len; i++) {
        const guint clause = g_array_index(quantifier->leading, guint, i);
        PvAtom *atom = &seeker->body->atoms[clause];
        continuous &= atom->continuous;
        atom->verdict = pv_verdict_certain(
            pv_test_get_clause(quantifier->body, clause)->relation.comparison == PV_EQUAL);
    }
    return continuous & pv_quantifier_orient(quantifier, pv_tester_combine(seeker->body, 0)).holds;
}

/* Fills in the slopes from regions, or the values from centres. Returns the lanes that have all. */
static PvMask
read_systems(PvSeeker *seeker, PvBatch batch, Place place, PvMask wanted, PvSystem *systems)
{
    const PvQuantifier *quantifier = seeker->quantifier;
    const guint unknowns = quantifier->bound->len;
    pv_evaluator_start(seeker->slopes, batch);
    for (guint stage = 0; stage < quantifier->leading->len * unknowns; stage++) {
        const PvTermLanes terms = pv_evaluator_run(seeker->slopes, stage);
        const guint row = stage / unknowns;
        const guint column = stage % unknowns;
        wanted &= ~(terms.left->partial | terms.right->partial);
        for (PvMask rest = wanted; rest != 0;) {
            const guint i = pv_mask_take(&rest);
            const PvInterval side =
                pv_boxes_get_side(batch.boxes, i, quantifier->free_count + column);
            if (place == AT_CENTRE) {
                systems[i].centre[column] = side;
                systems[i].values[row] = pv_lanes_get(terms.right, i).range;
            } else {
                systems[i].box[column] = side;
                systems[i].slopes[row][column] = pv_lanes_get(terms.left, i).range;
            }
        }
    }
    return wanted;
}

static PvMask
solve_systems(PvSeeker *seeker, const guint8 *owners, PvBatch regions, PvMask wanted)
{
    g_autofree PvSystem *systems = g_new(PvSystem, regions.count);
    wanted = read_systems(seeker, regions, ON_WHOLE_REGION, wanted, systems);
    wanted = read_systems(seeker, move_to(seeker, owners, AT_CENTRE), AT_CENTRE, wanted, systems);

    PvMask solved = 0;
    while (wanted != 0) {
        const guint i = pv_mask_take(&wanted);
        systems[i].equations = seeker->quantifier->leading->len;
        systems[i].unknowns = seeker->quantifier->bound->len;
        solved |= (PvMask)pv_system_has_zero(&systems[i]) << i;
    }
    return solved;
}

static PvMask
find_solutions(PvSeeker *seeker, const guint8 *owners, PvMask wanted)
{
    const PvQuantifier *quantifier = seeker->quantifier;
    const PvBatch regions = move_to(seeker, owners, ON_WHOLE_REGION);
    const PvMask found = pv_tester_find_somewhere(seeker->body, regions, quantifier->proofs, wanted,
                                                  quantifier->seeks_true);
    if (quantifier->leading == NULL || quantifier->leading->len < 2)
        return found;
    wanted &= ~found & find_promising(seeker);
    return wanted != 0 ? found | solve_systems(seeker, owners, regions, wanted) : found;
}

PvSampling
pv_seeker_find_witnesses(PvSeeker *seeker, const guint8 *owners, PvMask wanted, bool is_first_level)
{
    const PvQuantifier *quantifier = seeker->quantifier;
    const bool has_equation = quantifier->body->has_equation;
    for (guint j = 0; j < quantifier->bound->len; j++)
        for (guint i = 0; i < seeker->boxes.count; i++)
            pv_boxes_set_side(
                &seeker->regions, i, j,
                find_region(pv_quantifier_get_bound(quantifier, j),
                            pv_boxes_get_side(&seeker->boxes, i, quantifier->free_count + j)));

    const PvBatch centres = move_to(seeker, owners, AT_CENTRE);
    if (is_first_level && seeker->slopes != NULL)
        learn_directions(seeker, owners, centres);
    pv_tester_forget_samples(seeker->body);
    const PvVerdict at_centre = sample(seeker, centres, wanted);
    PvSampling sampling = {at_centre.holds, wanted & pv_verdict_get_open(at_centre)};

    /* Along one variable, later centres come close to all but the ends of the domain. */
    if (is_first_level || has_equation || quantifier->bound->len > 1)
        for (Place corner = AT_LOW_CORNER; corner <= AT_HIGH_CORNER && wanted != sampling.witnessed;
             corner++)
            sampling.witnessed |=
                sample(seeker, move_to(seeker, owners, corner), wanted & ~sampling.witnessed).holds;
    if (has_equation && wanted != sampling.witnessed)
        sampling.witnessed |= find_solutions(seeker, owners, wanted & ~sampling.witnessed);
    return sampling;
}
