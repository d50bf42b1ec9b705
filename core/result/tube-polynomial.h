/* The pieces of plain tubes, which have one term, as interval polynomials. */
#pragma once

#include "core/expr/interval-polynomial.h"
#include "core/result/tube.h"

/* From one polynomial in t - origin for each state. */
PvTubePiece *pv_tube_piece_new_plain(PvInterval time, double origin, const PvPolynomial *states,
                                     guint state_count);

/* The piece's degree is at most PV_MOST_DEGREE. */
PvPolynomial pv_tube_piece_get_polynomial(const PvTubePiece *piece, guint state);

/* In "t" or "(t − 0.5)", as pv_polynomial_dup_text() writes it. */
char *pv_tube_piece_dup_text(const PvTubePiece *piece, guint state, const char *time_name,
                             guint most_terms);

/* "t − 0.5", or NULL where the origin is 0; and the polynomial with a name for that. */
char *pv_tube_piece_dup_offset(const PvTubePiece *piece, const char *time_name);
char *pv_tube_piece_dup_text_in(const PvTubePiece *piece, guint state, const char *offset_name,
                                guint most_terms);

gsize pv_tube_piece_count_bytes(const PvTubePiece *piece);
