#include "core/linalg/rational.h"

/* A row of longer numbers would keep a stop waiting. */
enum {
    MAX_LIMBS = 1000
};

mpq_ptr
pv_rationals_new(gsize count)
{
    mpq_ptr rationals = g_malloc_n(count, sizeof(mpq_t));
    for (gsize i = 0; i < count; i++)
        mpq_init(&rationals[i]);
    return rationals;
}

void
pv_rationals_free(mpq_ptr rationals, gsize count)
{
    for (gsize i = 0; rationals != NULL && i < count; i++)
        mpq_clear(&rationals[i]);
    g_free(rationals);
}

mpz_ptr
pv_integers_new(gsize count)
{
    mpz_ptr integers = g_new(__mpz_struct, count);
    for (gsize i = 0; i < count; i++)
        mpz_init(integers + i);
    return integers;
}

void
pv_integers_free(mpz_ptr integers, gsize count)
{
    for (gsize i = 0; i < count; i++)
        mpz_clear(integers + i);
    g_free(integers);
}

static bool
must_give_up(const PvCrew *crew, mpq_srcptr x)
{
    return pv_crew_is_stopped(crew) ||
           mpz_size(mpq_numref(x)) + mpz_size(mpq_denref(x)) > MAX_LIMBS;
}

static bool
clear_denominators(const PvCrew *crew, mpq_ptr row, gsize width)
{
    mpq_t multiple;
    mpq_init(multiple);
    mpq_set_ui(multiple, 1, 1);
    for (gsize j = 0; j < width && !must_give_up(crew, multiple); j++)
        mpz_lcm(mpq_numref(multiple), mpq_numref(multiple), mpq_denref(&row[j]));
    const bool is_short = !must_give_up(crew, multiple);
    for (gsize j = 0; is_short && j < width; j++)
        mpq_mul(&row[j], &row[j], multiple);
    mpq_clear(multiple);
    return is_short;
}

/* Both rows start at the pivot's column. Sylvester's identity makes the division exact. */
static void
reduce_row(mpq_ptr row, mpq_srcptr pivot_row, gsize length, mpz_srcptr last_pivot)
{
    for (gsize j = 1; j < length; j++) {
        mpz_ptr entry = mpq_numref(&row[j]);
        mpz_mul(entry, entry, mpq_numref(pivot_row));
        mpz_submul(entry, mpq_numref(row), mpq_numref(&pivot_row[j]));
        if (last_pivot != NULL)
            mpz_divexact(entry, entry, last_pivot);
    }
}

bool
pv_rational_system_rank(const PvCrew *crew, guint order, mpq_ptr system, PvRanks *ranks)
{
    const gsize width = order + 1;
    for (gsize i = 0; i < order; i++)
        if (!clear_denominators(crew, system + i * width, width))
            return false;

    mpz_srcptr last_pivot = NULL;
    guint rank = 0;
    for (gsize column = 0; column < width; column++) {
        ranks->of_matrix = rank;
        gsize found = rank;
        while (found < order && mpq_sgn(&system[found * width + column]) == 0)
            found++;
        if (found == order)
            continue;
        mpq_ptr pivot = &system[rank * width + column];
        for (gsize j = 0; column + j < width; j++)
            mpq_swap(&pivot[j], &system[found * width + column + j]);
        for (gsize i = ++rank; i < order; i++) {
            if (must_give_up(crew, pivot))
                return false;
            reduce_row(&system[i * width + column], pivot, width - column, last_pivot);
        }
        last_pivot = mpq_numref(pivot);
    }
    ranks->with_side = rank;
    return true;
}

/* A = L D L', as far as it goes: the upper triangle holds D L', and after it the Schur
 * complement. */
typedef struct {
    gsize order;
    mpq_ptr cells;
    mpq_t factor, product;
} Form;

static mpq_ptr
cell(const Form *form, gsize row, gsize column)
{
    return &form->cells[row * form->order + column];
}

static bool
complete_square(const PvCrew *crew, Form *form, gsize k)
{
    for (gsize i = k + 1; i < form->order; i++) {
        mpq_div(form->factor, cell(form, k, i), cell(form, k, k));
        for (gsize j = i; j < form->order && mpq_sgn(form->factor) != 0; j++) {
            if (must_give_up(crew, form->factor))
                return false;
            mpq_mul(form->product, form->factor, cell(form, k, j));
            mpq_sub(cell(form, i, j), cell(form, i, j), form->product);
        }
    }
    return true;
}

/* Sets the first `count` entries of x so that the squares completed so far are 0. */
static void
annul_squares(Form *form, gsize count, mpq_ptr x)
{
    for (gsize i = count; i-- > 0;) {
        if (mpq_sgn(cell(form, i, i)) == 0)
            continue;
        for (gsize j = i + 1; j < form->order; j++) {
            mpq_mul(form->product, cell(form, i, j), &x[j]);
            mpq_sub(&x[i], &x[i], form->product);
        }
        mpq_div(&x[i], &x[i], cell(form, i, i));
    }
}

/* For a pivot that is not positive. With 0 there, and b beside it above d, the form at (t, 1) is
 * 2 b t + d, which is -|d| - 2 for the t chosen here. */
static PvFormSign
find_witness(Form *form, gsize k, mpq_ptr x)
{
    for (gsize i = 0; i < form->order; i++)
        mpq_set_ui(&x[i], i == k, 1);
    gsize first = k;
    while (first < form->order && mpq_sgn(cell(form, k, first)) == 0)
        first++;
    if (k < first && first < form->order) {
        if (mpq_sgn(cell(form, first, first)) > 0)
            mpq_add(&x[k], &x[k], cell(form, first, first));
        mpq_div(&x[k], &x[k], cell(form, k, first));
        mpq_neg(&x[k], &x[k]);
        mpq_set_ui(&x[first], 1, 1);
    }
    annul_squares(form, k, x);
    return first < form->order ? PV_FORM_NEGATIVE : PV_FORM_SINGULAR;
}

PvFormSign
pv_rational_form_sign(const PvCrew *crew, guint order, mpq_ptr a, mpq_ptr witness)
{
    Form form = {.order = order, .cells = a};
    mpq_inits(form.factor, form.product, NULL);
    PvFormSign sign = PV_FORM_DEFINITE;
    for (gsize k = 0; k < order && sign >= PV_FORM_SINGULAR; k++) {
        if (mpq_sgn(cell(&form, k, k)) <= 0)
            sign = find_witness(&form, k, witness);
        else if (!complete_square(crew, &form, k))
            sign = PV_FORM_UNSETTLED;
    }
    mpq_clears(form.factor, form.product, NULL);
    return sign;
}
