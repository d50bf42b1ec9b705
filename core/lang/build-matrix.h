/* From syntax to matrices, and to the tasks `linear` and `eigen`. Failures are as in builder.h. */
#pragma once

#include "core/lang/builder.h"
#include "core/lang/problem.h"

/* Appends the entry that `syntax` gives to `matrix`. */
bool pv_build_entry(PvBuilder *builder, const PvSyntax *syntax, PvMatrix *matrix);

/* An empty matrix, if its size is within the limits. */
PvMatrix *pv_builder_new_matrix(PvBuilder *builder, PvSpan span, gint64 rows, gint64 columns);

/* Of a PV_SYNTAX_GENERATOR. */
PvMatrix *pv_build_generated_matrix(PvBuilder *builder, const PvSyntax *generator);

/* Gives `problem` its matrix; for `linear`, also its right-hand side and its unknowns. */
bool pv_build_matrix_task(PvProblem *problem, PvBuilder *builder, const PvStatement *statement);
