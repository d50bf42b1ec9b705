/* From syntax to matrices, and to the tasks `linear` and `eigen`. Failures are as in builder.h. */
#pragma once

#include "core/lang/builder.h"
#include "core/lang/problem.h"

/* Appends the entry that `syntax` gives to `matrix`. */
bool pv_build_entry(PvBuilder *builder, const PvSyntax *syntax, PvMatrix *matrix);

/* An empty matrix, if its size is within the limits. */
PvMatrix *pv_builder_new_matrix(PvBuilder *builder, PvSpan span, gint64 rows, gint64 columns);

/* Of a PV_SYNTAX_GENERATOR. */
PvMatrix *pv_build_generated_matrix(PvBuilder *builder, const PvSyntax *syntax);

/* Of a matrix or a vector whose part is a PV_SYNTAX_FILE, which joins `inclusions`. */
PvMatrix *pv_build_file_matrix(PvBuilder *builder, const PvSyntax *literal,
                               struct PvInclusions *inclusions);

/* The piece, without exact ends, from a number in `lo` to one in `hi` that is not below it. */
static inline PvPiece
pv_piece_between(PvInterval lo, PvInterval hi)
{
    return (PvPiece){{lo.lo, hi.hi},
                     lo.hi <= hi.lo ? (PvInterval){lo.hi, hi.lo} : PV_EMPTY,
                     true,
                     {PV_NO_NODE, PV_NO_NODE}};
}

/* Gives `problem` its matrix; for `linear`, also its right-hand side and its unknowns. */
bool pv_build_matrix_task(PvProblem *problem, PvBuilder *builder, const PvStatement *statement);

/* For a message: "1 row", "3 columns". */
char *pv_dup_row_count(guint rows);
char *pv_dup_column_count(guint columns);
