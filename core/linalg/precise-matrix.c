#include "core/linalg/precise-matrix.h"

#include "core/interval/stop.h"

/* The matrix with the identity beside it, for Gauss-Jordan elimination. */
typedef struct {
    guint rows;
    guint width;
    mpfr_ptr cells; /* and one more, as a spare */
} Tableau;

static mpfr_ptr
cell(const Tableau *tableau, guint row, guint column)
{
    return &tableau->cells[(gsize)row * tableau->width + column];
}

static bool
raise_pivot(const Tableau *tableau, guint column)
{
    guint best = column;
    for (guint row = column + 1; row < tableau->rows; row++)
        if (mpfr_cmpabs(cell(tableau, row, column), cell(tableau, best, column)) > 0)
            best = row;
    for (guint i = column; i < tableau->width; i++)
        mpfr_swap(cell(tableau, best, i), cell(tableau, column, i));
    return mpfr_regular_p(cell(tableau, column, column));
}

/* The pivot's own column is not read again, and is left as it is. */
static bool
eliminate(const Tableau *tableau, guint pivot, const atomic_bool *stop)
{
    mpfr_ptr product = cell(tableau, tableau->rows, 0);
    for (guint i = pivot + 1; i < tableau->width; i++) {
        mpfr_ptr top = cell(tableau, pivot, i);
        if (pv_is_stopped(stop))
            return false;
        mpfr_div(top, top, cell(tableau, pivot, pivot), MPFR_RNDN);
        for (guint row = 0; row < tableau->rows && !mpfr_zero_p(top); row++) {
            if (row == pivot)
                continue;
            mpfr_mul(product, top, cell(tableau, row, pivot), MPFR_RNDN);
            mpfr_sub(cell(tableau, row, i), cell(tableau, row, i), product, MPFR_RNDN);
        }
    }
    return true;
}

bool
pv_precise_matrix_invert(guint rows, guint columns, mpfi_srcptr matrix, mpfi_ptr inverse,
                         const atomic_bool *stop)
{
    if (rows < columns || columns == 0)
        return false;

    const gsize count = (gsize)rows * (columns + rows) + 1;
    const Tableau tableau = {rows, columns + rows, g_malloc_n(count, sizeof(mpfr_t))};
    for (gsize i = 0; i < count; i++)
        mpfr_init2(&tableau.cells[i], mpfi_get_prec(inverse));
    for (guint row = 0; row < rows; row++) {
        for (guint i = 0; i < columns; i++)
            mpfi_mid(cell(&tableau, row, i), &matrix[row * columns + i]);
        for (guint i = 0; i < rows; i++)
            mpfr_set_ui(cell(&tableau, row, columns + i), i == row, MPFR_RNDN);
    }

    bool is_found = true;
    for (guint pivot = 0; is_found && pivot < columns; pivot++)
        is_found = raise_pivot(&tableau, pivot) && eliminate(&tableau, pivot, stop);
    for (guint i = 0; is_found && i < columns * rows; i++) {
        mpfr_srcptr entry = cell(&tableau, i / rows, columns + i % rows);
        is_found = mpfr_number_p(entry);
        mpfi_set_fr(&inverse[i], entry);
    }

    for (gsize i = 0; i < count; i++)
        mpfr_clear(&tableau.cells[i]);
    g_free(tableau.cells);
    return is_found;
}
