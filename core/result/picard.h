/* What Picard's iteration records beside its tube, and how that is told.
 *
 * Time is cut into stretches. Each has a first tube Y0 and its images Y1, Y2, ..., which are
 * neighbours in the `iterates` of PvTubes, with one piece each. The box of a step is the time of
 * its stretch, and then the states' ranges in the iterate that it shows.
 */
#pragma once

#include "core/result/reporter.h"
#include "core/result/tube-polynomial.h"

/* Why a stretch was not taken. */
typedef enum {
    PV_SETBACK_NONE,
    PV_SETBACK_DOMAIN,      /* the equation may be undefined, or jump, on the tube */
    PV_SETBACK_INCLUSION,   /* no tube was found that holds its own image */
    PV_SETBACK_LIPSCHITZ,   /* there is no proved Lipschitz constant */
    PV_SETBACK_CONTRACTION, /* L h is not below 1 */
    PV_SETBACK_ACCURACY,    /* the polynomials lose more than is wanted */
} PvSetback;

/* On a tube that the problem gives. */
typedef enum {
    PV_RULING_NONE, /* it gives none */
    PV_RULING_OPEN,
    PV_RULING_HOLDS,   /* for every start it holds a solution, over the whole domain */
    PV_RULING_REFUTED, /* for no start does it hold one */
} PvRuling;

/* A time at which an iterate and the given tube have nothing in common. */
typedef struct {
    double time;
    guint state;
    PvInterval found;
    PvInterval given;
} PvParting;

/* Of one step. */
typedef struct {
    guint first;     /* Y0 of its stretch, in `iterates` */
    guint shown;     /* the newest iterate; those from `first` on are to be seen around it */
    bool is_given;   /* Y0 is the problem's tube */
    bool is_restart; /* the stretch does not begin at the origin */
    bool is_unique;  /* so far, and on this stretch */
    double far;      /* the end of the stretch that is further from the origin */
    /* Of PV_ACTION_FIRST_TUBE, why a longer stretch was given up; else why the test fails. */
    PvSetback setback;
    PvHalt halt; /* of PV_ACTION_STOP, which shows what the step before it does, if there is one */
    double lipschitz;   /* L, or infinity */
    double contraction; /* at least L h */
} PvPicardNote;

/* The `details` of the PvTubes of a Result whose method is picard. */
typedef struct {
    PvAnswer base;
    guint degree;
    guint stretch_count;
    guint first_count; /* the iterates of the first stretch, which are kept without steps too */
    /* Solutions exist at these times, and all lie in the tube. Where uniqueness ends first, the
     * tube's pieces go on beyond its `ends`. */
    PvInterval existence;
    bool is_blurred; /* somewhere the tube is far wider than the states are known to be large */
    PvRuling ruling;
    PvParting parting; /* with PV_RULING_REFUTED */
    GArray *notes;     /* PvPicardNote, by the `axis` of a step */
} PvPicardProof;

static inline const PvPicardProof *
pv_result_get_picard_proof(const PvResult *result)
{
    return (const PvPicardProof *)pv_result_get_tubes(result)->details;
}

static inline const PvPicardNote *
pv_result_get_picard_note(const PvResult *result, const PvStep *step)
{
    return &g_array_index(pv_result_get_picard_proof(result)->notes, PvPicardNote, step->axis);
}

static inline const PvTubePiece *
pv_result_get_iterate(const PvResult *result, guint index)
{
    return pv_tube_get_piece(g_ptr_array_index(pv_result_get_tubes(result)->iterates, index), 0);
}
