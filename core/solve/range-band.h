/* The Taylor form of `range` before its range is taken: an interval polynomial on each piece, and
 * so a band around the graph. */
#pragma once

#include "core/solve/range-setup.h"

/* PvTubePiece, one for each piece on which the term is proved smooth enough. NULL unless there is
 * one term in one real variable, the Taylor form is among the forms, and the pieces are few. */
GPtrArray *pv_pieces_dup_bands(const PvPieces *pieces, const PvRangeSetup *setup);
