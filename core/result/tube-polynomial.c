#include "core/result/tube-polynomial.h"

#include <float.h>

#include "core/interval/decimal.h"

#define DIGITS 4

PvTubePiece *
pv_tube_piece_new_plain(PvInterval time, double origin, const PvPolynomial *states,
                        guint state_count)
{
    guint degree = 0;
    for (guint i = 0; i < state_count; i++)
        degree = MAX(degree, states[i].degree);
    PvTubePiece *piece = pv_tube_piece_new(time, origin, state_count, 1, degree);
    for (guint i = 0; i < state_count; i++)
        memcpy(piece->coefficients + pv_tube_piece_locate(piece, 0, i), states[i].coefficients,
               (degree + 1) * sizeof(PvInterval));
    return piece;
}

PvPolynomial
pv_tube_piece_get_polynomial(const PvTubePiece *piece, guint state)
{
    return pv_polynomial_make(piece->coefficients + pv_tube_piece_locate(piece, 0, state),
                              piece->degree + 1, (PvPolynomialSpace){pv_point(0), piece->degree});
}

/* An origin that is no short decimal is moved to one, so that the text is true as it stands. */
char *
pv_tube_piece_dup_text(const PvTubePiece *piece, guint state, const char *time_name,
                       guint most_terms)
{
    const double size = fabs(piece->origin);
    const guint digits = MAX(6, pv_interval_telling_digits(piece->time, 3));
    const PvDecimal below = pv_decimal_round(size, digits, PV_DOWN);
    const PvDecimal shortest = pv_decimal_round_trip(size);
    const PvDecimal above = pv_decimal_round_trip(nextafter(size, DBL_MAX));
    const PvDecimal *told = strlen(shortest.text) <= strlen(below.text) ? &shortest
                            : strlen(above.text) < strlen(below.text)   ? &above
                                                                        : &below;
    mpq_t exact;
    mpq_init(exact);
    pv_decimal_parse(told->text, strlen(told->text), exact);
    if (piece->origin < 0)
        mpq_neg(exact, exact);
    const PvInterval origin = pv_interval_from_rational(exact);
    mpq_clear(exact);

    const PvPolynomial own = pv_tube_piece_get_polynomial(piece, state);
    const PvPolynomial moved =
        pv_polynomial_translate(&own, pv_interval_sub(origin, pv_point(piece->origin)));
    g_autofree char *variable =
        size == 0
            ? g_strdup(time_name)
            : g_strdup_printf("(%s %s %s)", time_name, piece->origin < 0 ? "+" : "−", told->text);
    return pv_polynomial_dup_text(&moved, variable, DIGITS, most_terms,
                                  pv_interval_sub(piece->time, origin));
}

gsize
pv_tube_piece_count_bytes(const PvTubePiece *piece)
{
    return sizeof *piece + pv_tube_piece_locate(piece, piece->term_count, 0) * sizeof(PvInterval);
}
