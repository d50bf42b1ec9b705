#include "core/run/spectrum-view.h"

#include "core/linalg/symmetric.h"
#include "core/run/view.h"

#define MARGIN 0.05

enum {
    MOST_QUICK_ORDER = 32
};

/* Zero decides definiteness, so it is in view unless it is far off. */
static PvView
frame(PvInterval values)
{
    values = pv_side_make_showable(pv_interval_is_empty(values) ? PV_ENTIRE : values);
    if (pv_interval_abs(values).lo < pv_interval_width(values))
        values = pv_interval_hull(values, pv_point(0));
    const double margin = MARGIN * pv_interval_width(values);
    return (PvView){pv_side_make_showable((PvInterval){values.lo - margin, values.hi + margin}),
                    {0, 1}};
}

/* Gershgorin's discs, within the Frobenius norm. */
static PvInterval
guess_roughly(const PvMatrix *matrix)
{
    PvInterval discs = PV_EMPTY;
    double squares = 0;
    for (guint i = 0; i < matrix->rows; i++) {
        double radius = 0;
        for (guint j = 0; j < matrix->rows; j++) {
            const double size = pv_interval_abs(pv_matrix_get_hull(matrix, i, j)).hi;
            radius += i != j ? size : 0;
            squares += size * size;
        }
        const PvInterval centre = pv_matrix_get_hull(matrix, i, i);
        discs = pv_interval_hull(discs, (PvInterval){centre.lo - radius, centre.hi + radius});
    }
    return pv_interval_intersect(discs, (PvInterval){-sqrt(squares), sqrt(squares)});
}

PvView
pv_matrix_guess_spectrum_view(const PvMatrix *matrix)
{
    if (matrix->rows > MOST_QUICK_ORDER || !matrix->is_bounded)
        return frame(guess_roughly(matrix));
    PvInterval values[MOST_QUICK_ORDER];
    pv_symmetric_enclose_by_weyl(NULL, matrix->rows, matrix->hulls, values);
    return frame((PvInterval){values[matrix->rows - 1].lo, values[0].hi});
}

PvView
pv_spectrum_get_view(const PvSpectrum *spectrum)
{
    const PvEigenvalueSet *first = &spectrum->sets[0], *last = &spectrum->sets[spectrum->order - 1];
    const PvInterval weyl = {last->weyl.lo, first->weyl.hi};
    return frame(pv_interval_is_bounded(weyl) ? weyl
                                              : (PvInterval){last->outer.lo, first->outer.hi});
}
