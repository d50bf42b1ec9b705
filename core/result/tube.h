/* Proved tubes around solutions, and the answer of `ode` and `bvp`.
 *
 * On one piece of time, every solution has at each time t its state i in
 *
 *     p[0][i](t - origin) + the sum over j >= 1 of r[j] p[j][i](t - origin),
 *
 * where the p are polynomials with interval coefficients, and each r[j] is a number in [-1, 1],
 * the same for all states. With one term that is a plain interval polynomial. The further terms are
 * the edges of a parallelepiped that turns and shrinks with the flow, as no box can.
 */
#pragma once

#include "core/result/result.h"

/* Why a proof goes no further. None of these says that the solution ends there. */
typedef enum {
    PV_HALT_NONE,       /* it has come as far as was asked */
    PV_HALT_STOPPED,    /* by the budget, or not yet finished */
    PV_HALT_GROWTH,     /* the steps shrink to nothing as the solution or its slope grows */
    PV_HALT_DOMAIN,     /* the right-hand side may be undefined just ahead */
    PV_HALT_NOT_UNIQUE, /* it has no proved Lipschitz constant there */
    PV_HALT_WIDE,       /* the enclosure has grown too wide to go on */
    PV_HALT_STEPS,      /* there are as many steps as there may be */
    PV_N_HALTS,
} PvHalt;

/* Once in a tube it never changes, and tubes share it. */
typedef struct {
    PvInterval time;
    double origin;
    guint state_count;
    guint term_count;
    guint degree;
    PvInterval coefficients[];
} PvTubePiece;

/* Its coefficients are 0. */
PvTubePiece *pv_tube_piece_new(PvInterval time, double origin, guint state_count, guint term_count,
                               guint degree);
PvTubePiece *pv_tube_piece_ref(PvTubePiece *piece);
void pv_tube_piece_unref(PvTubePiece *piece);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvTubePiece, pv_tube_piece_unref)

/* Where a polynomial's degree + 1 coefficients begin, the constant one first. */
static inline gsize
pv_tube_piece_locate(const PvTubePiece *piece, guint term, guint state)
{
    return ((gsize)term * piece->state_count + state) * (piece->degree + 1);
}

/* Each polynomial p(s) becomes p(s + by). */
void pv_tube_piece_shift(PvTubePiece *piece, PvInterval by);

/* Of one state over a part of the piece's time. The excess falls as the square of its length. */
PvInterval pv_tube_piece_enclose(const PvTubePiece *piece, guint state, PvInterval time);

/* The set of two states at one time, for a picture: PvPhasePoint, counterclockwise around a convex
 * polygon that holds it but for the rounding of the corners. */
typedef struct {
    double x, y;
} PvPhasePoint;
GArray *pv_tube_piece_dup_outline(const PvTubePiece *piece, guint x_state, guint y_state,
                                  double time);

/* One end of a tube: [0] is the earlier one, and [1] the later. */
typedef struct {
    PvInterval time; /* holds the time of the end, which need not be a binary64 number */
    PvHalt halt;
    PvInterval *box; /* the states at that time; the whole line until it is set */
} PvTubeEnd;

typedef struct {
    guint state_count;
    GPtrArray *pieces; /* PvTubePiece, ascending, each beginning where the last ends; maybe none */
    PvTubeEnd ends[2];
} PvTube;

/* Without pieces, and with both ends at `origin`, where the states are in `start` (or NULL). */
PvTube *pv_tube_new(guint state_count, PvInterval origin, const PvInterval *start);
PvTube *pv_tube_dup(const PvTube *tube); /* cheap */
void pv_tube_free(PvTube *tube);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvTube, pv_tube_free)

/* Takes a piece that adjoins either end. It leaves `ends` to pv_tube_set_end(). */
void pv_tube_add(PvTube *tube, PvTubePiece *piece);

/* For a NULL `box`, the pieces give it. */
void pv_tube_set_end(PvTube *tube, guint end, PvInterval time, PvHalt halt, const PvInterval *box);

/* Draws an end back to a time that it has reached, unless it is there. */
void pv_tube_cut(PvTube *tube, guint end, PvInterval time, PvHalt halt);

static inline const PvTubePiece *
pv_tube_get_piece(const PvTube *tube, guint index)
{
    return g_ptr_array_index(tube->pieces, index);
}

/* The time that the pieces cover; empty without any. */
PvInterval pv_tube_get_span(const PvTube *tube);

/* The first piece that does not end before `time`, or their count. */
guint pv_tube_find_piece(const PvTube *tube, double time);

/* Of one state over the part of `time` that the pieces cover; empty where that is. */
PvInterval pv_tube_enclose(const PvTube *tube, guint state, PvInterval time);

/* Of `ode`, the tubes are those of the parts of the start box, often just one, and all solutions
 * lie in their union wherever all of them reach. Of `bvp`, each is that of one solution. */
typedef struct {
    PvAnswer base;
    GPtrArray *tubes;    /* PvTube */
    GPtrArray *iterates; /* PvTube: Picard's nested tubes, which its steps point to; else none */
    PvAnswer *details;   /* what else one method or task records, or NULL; a reference */
} PvTubes;

PvTubes *pv_tubes_new(void);

static inline const PvTubes *
pv_result_get_tubes(const PvResult *result)
{
    return (const PvTubes *)result->answer;
}

static inline const PvTube *
pv_tubes_get(const PvTubes *tubes, guint index)
{
    return g_ptr_array_index(tubes->tubes, index);
}

/* The hull of pv_tube_enclose() over all tubes. */
PvInterval pv_tubes_enclose(const PvTubes *tubes, guint state, PvInterval time);

/* The word of the JSON: "growth". NULL for PV_HALT_NONE. */
const char *pv_halt_get_name(PvHalt halt);
