/* Small matrices of exact rationals, stored row after row, for what rounding can never settle. */
#pragma once

#include <gmp.h>

#include "core/linalg/crew.h"

/* All zeros. */
mpq_ptr pv_rationals_new(gsize count);
void pv_rationals_free(mpq_ptr rationals, gsize count);
mpz_ptr pv_integers_new(gsize count);
void pv_integers_free(mpz_ptr integers, gsize count);

/* Of the square A and of A with b beside it, from `order` rows of `order` + 1 entries. */
typedef struct {
    guint of_matrix;
    guint with_side;
} PvRanks;

/* By Bareiss's elimination. It overwrites the system. False if the crew was stopped, or the numbers
 * grew too long. */
bool pv_rational_system_rank(const PvCrew *crew, guint order, mpq_ptr system, PvRanks *ranks);

typedef enum {
    PV_FORM_UNSETTLED, /* the crew was stopped, or the numbers grew too long */
    PV_FORM_NEGATIVE,  /* x' A x < 0 for the witness */
    PV_FORM_SINGULAR,  /* it is positive semidefinite, and x' A x = 0 for the witness */
    PV_FORM_DEFINITE,
} PvFormSign;

/* Of a symmetric matrix, which it overwrites. `witness` has `order` entries, not all 0 if set. */
PvFormSign pv_rational_form_sign(const PvCrew *crew, guint order, mpq_ptr a, mpq_ptr witness);
