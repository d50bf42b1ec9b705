/* Writes out a calculation as it was typed, through `let`, sums and products. */
#pragma once

#include "core/expr/worksheet.h"
#include "core/lang/builder.h"

/* `syntax` is a term or a relation without variables that `builder` has built already, and that is
 * therefore within the limits of the language. NULL after a mistake. */
PvWorksheet *pv_build_worksheet(PvBuilder *builder, const PvSyntax *syntax);
