#include "core/result/tube-polynomial.h"

#include <float.h>

#include "core/result/tube-words.h"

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

/* A short decimal near the size of the origin: the typed one, if it is next to that. */
static PvDecimal
shorten_origin(const PvTubePiece *piece)
{
    const double size = fabs(piece->origin);
    const guint digits = MAX(6, pv_interval_telling_digits(piece->time, 3));
    const PvDecimal choices[] = {
        pv_decimal_round_trip(size), pv_decimal_round_trip(nextafter(size, DBL_MAX)),
        pv_decimal_round_trip(nextafter(size, 0)), pv_decimal_round(size, digits, PV_DOWN)};
    guint best = 0;
    for (guint i = 1; i < G_N_ELEMENTS(choices); i++)
        if (strlen(choices[i].text) < strlen(choices[best].text))
            best = i;
    return choices[best];
}

char *
pv_tube_piece_dup_offset(const PvTubePiece *piece, const char *time_name)
{
    if (piece->origin == 0)
        return NULL;
    return g_strdup_printf("%s %s %s", time_name, piece->origin < 0 ? "+" : "−",
                           shorten_origin(piece).text);
}

/* The polynomial is moved to the origin that is written, so that the text is true as it stands. */
char *
pv_tube_piece_dup_text_in(const PvTubePiece *piece, guint state, const char *offset_name,
                          guint most_terms)
{
    const PvInterval size = pv_tube_read_time(shorten_origin(piece));
    const PvInterval origin = piece->origin < 0 ? pv_interval_neg(size) : size;
    const PvPolynomial own = pv_tube_piece_get_polynomial(piece, state);
    const PvPolynomial moved =
        pv_polynomial_translate(&own, pv_interval_sub(origin, pv_point(piece->origin)));
    return pv_polynomial_dup_text(&moved, offset_name, DIGITS, most_terms,
                                  pv_interval_sub(piece->time, origin));
}

char *
pv_tube_piece_dup_text(const PvTubePiece *piece, guint state, const char *time_name,
                       guint most_terms)
{
    g_autofree char *offset = pv_tube_piece_dup_offset(piece, time_name);
    g_autofree char *bracket = offset != NULL ? g_strdup_printf("(%s)", offset) : NULL;
    return pv_tube_piece_dup_text_in(piece, state, offset != NULL ? bracket : time_name,
                                     most_terms);
}

gsize
pv_tube_piece_count_bytes(const PvTubePiece *piece)
{
    return sizeof *piece + pv_tube_piece_locate(piece, piece->term_count, 0) * sizeof(PvInterval);
}
