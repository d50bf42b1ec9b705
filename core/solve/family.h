/* The symmetric members of a matrix, or their negatives, and what is known of how large their
 * eigenvalues get. Each step of `eigen` looks upward only, and is taken for both families. */
#pragma once

#include "core/linalg/crew.h"
#include "core/result/spectrum.h"

/* The ends of an entry need not be binary64 numbers, and a union has gaps. */
typedef struct {
    PvInterval low;     /* holds its least member */
    PvInterval high;    /* and its greatest */
    PvInterval certain; /* all of this is in it. It may be empty */
} PvEntryEnds;

typedef struct PvFamily PvFamily;
struct PvFamily {
    const PvCrew *crew;
    guint order;
    const PvEntryEnds *entries; /* before they are negated */
    bool is_negated;
    bool is_inhabited; /* every entry is proved to have a member */
    PvFamily *opposite;

    /* For each eigenvalue, largest first. */
    double *ceilings; /* no member exceeds these */
    double *records;  /* some member reaches each */

    bool *signs;   /* of the vertex that has the first record */
    double best;   /* roughly its largest eigenvalue */
    guint64 tests; /* of matrices */
};

/* With `is_connected`, each union gives way to its widest piece. */
PvEntryEnds *pv_matrix_dup_ends(const PvMatrix *matrix, bool is_connected, bool *is_inhabited);

/* Sets up the members and their negatives, which borrow `crew` and `entries`. */
void pv_families_init(PvFamily *pair, const PvCrew *crew, guint order, const PvEntryEnds *entries,
                      bool is_inhabited);
void pv_families_clear(PvFamily *pair);

static inline PvEntryEnds
pv_family_get_ends(const PvFamily *family, gsize index)
{
    const PvEntryEnds ends = family->entries[index];
    return family->is_negated ? (PvEntryEnds){pv_interval_neg(ends.high), pv_interval_neg(ends.low),
                                              pv_interval_neg(ends.certain)}
                              : ends;
}

static inline PvInterval
pv_family_get_hull(const PvFamily *family, gsize index)
{
    const PvEntryEnds ends = pv_family_get_ends(family, index);
    return (PvInterval){ends.low.lo, ends.high.hi};
}

/* An entry of the vertex at which x' A x is greatest for every x with these signs. */
static inline double
pv_family_get_vertex_entry(const PvFamily *family, const bool *signs, gsize row, gsize column)
{
    const PvInterval hull = pv_family_get_hull(family, row * family->order + column);
    return signs[row] == signs[column] ? hull.hi : hull.lo;
}

PvInterval *pv_family_dup_hulls(const PvFamily *family);

/* The greatest sum of sizes in a row of a vertex, roughly. It is infinite, and the family then has
 * no vertices, where its largest eigenvalue is unbounded. */
double pv_family_measure(const PvFamily *family);

void pv_family_lower_ceiling(PvFamily *family, guint index, double ceiling);

/* Whether a ceiling is the record, to within what rounding adds. */
bool pv_family_is_sharp(const PvFamily *family, guint index);

/* Verifies the eigenvalues of a member next to the symmetric `matrix`, for the records of both
 * families. */
void pv_family_try(PvFamily *family, const double *matrix);

/* family-bounds.c: lowers the ceilings in polynomial time. */
void pv_family_bound(PvFamily *family);

/* family-samples.c: raises the records, of the largest eigenvalue and then of all. */
void pv_family_sample_top(PvFamily *family);
void pv_family_sample_all(PvFamily *family);

/* Moves `signs` to a vertex at which an eigenvalue is locally greatest, and returns about that;
 * -inf after a stop. Threads may call it at once. */
double pv_family_climb(const PvFamily *family, guint index, bool *signs);
void pv_family_try_vertex(PvFamily *family, const bool *signs);

/* family-vertices.c: makes the first ceiling sharp by Hertz's formula. The order is below 64. */
void pv_family_search_vertices(PvFamily *family);

/* family-minimax.c: bounds the least largest eigenvalue from both sides. False if the matrix is too
 * large to do that sharply. */
#define PV_MOST_PROGRAM_ENTRIES 435
bool pv_family_minimise_top(PvFamily *family);

/* family-definite.c: these settle what they can of the definiteness of the members. The first reads
 * their bounds, and gives `warrant` as the reason. */
void pv_family_judge_bounds(const PvFamily *members, PvWarrant warrant, PvSpectrum *spectrum);
void pv_family_judge_quickly(const PvFamily *members, PvSpectrum *spectrum);
void pv_family_find_witness(const PvFamily *members, PvSpectrum *spectrum);
void pv_family_judge_exactly(const PvFamily *members, const PvProblem *problem,
                             PvSpectrum *spectrum);
