#include "core/result/calculation.h"

#include <glib/gi18n.h>

#define MEASURE_DIGITS 4

static void
row_clear(PvCalculationRow *row)
{
    g_free(row->label);
    g_free(row->english_label);
    pv_precise_union_free(row->value);
}

static PvCalculationRow
copy_row(PvCalculationRow row)
{
    row.label = g_strdup(row.label);
    row.english_label = g_strdup(row.english_label);
    row.value = row.value != NULL ? pv_precise_union_dup(row.value) : NULL;
    return row;
}

static void
calculation_free(PvAnswer *answer)
{
    PvCalculation *calculation = (PvCalculation *)answer;
    if (calculation->first != NULL)
        row_clear(calculation->first);
    g_free(calculation->first);
    g_array_unref(calculation->rows);
    g_free(calculation->culprit);
    g_free(calculation->fraction);
    g_free(calculation);
}

PvCalculation *
pv_calculation_new(PvArithmetic arithmetic)
{
    PvCalculation *calculation = g_new(PvCalculation, 1);
    *calculation = (PvCalculation){{calculation_free, 1},
                                   arithmetic,
                                   .digits = PV_CALCULATION_DIGITS,
                                   .rows = g_array_new(false, false, sizeof(PvCalculationRow))};
    g_array_set_clear_func(calculation->rows, (GDestroyNotify)row_clear);
    return calculation;
}

void
pv_calculation_set_first(PvCalculation *calculation, const PvCalculationRow *first)
{
    calculation->first = first != NULL ? g_new(PvCalculationRow, 1) : NULL;
    if (first != NULL)
        *calculation->first = copy_row(*first);
}

PvCalculation *
pv_calculation_dup(const PvCalculation *calculation)
{
    PvCalculation *copy = g_new(PvCalculation, 1);
    *copy = (PvCalculation){
        .base = {calculation_free, 1},
        .arithmetic = calculation->arithmetic,
        .rows = g_array_ref(calculation->rows),
        .is_uncertain = calculation->is_uncertain,
        .culprit = g_strdup(calculation->culprit),
        .fraction = g_strdup(calculation->fraction),
        .operations = calculation->operations,
        .digits = calculation->digits,
        .tried_bits = calculation->tried_bits,
    };
    pv_calculation_set_first(copy, calculation->first);
    return copy;
}

const PvCalculation *
pv_result_get_calculation(const PvResult *result)
{
    return result->problem->task == PV_TASK_CALCULATE ? (const PvCalculation *)result->answer
                                                      : NULL;
}

guint
pv_calculation_count_digits(const PvCalculation *calculation, const PvCalculationRow *row)
{
    return row->value != NULL && pv_precise_union_is_point(row->value) ? PV_CALCULATION_DIGITS
                                                                       : calculation->digits;
}

/* After the point; -1 for a number with an exponent, and for an infinity. */
static int
count_places(const char *number)
{
    const char *point = strchr(number, '.');
    return strpbrk(number, "ei") != NULL ? -1 : point != NULL ? (int)strlen(point + 1) : 0;
}

/* With as many places as `other`, as in [0.609, 0.610]. */
static void
append_padded(GString *text, const char *number, const char *other)
{
    const int places = count_places(number);
    g_string_append(text, number);
    for (int i = places; places > 0 && i < count_places(other); i++)
        g_string_append_c(text, '0');
}

static void
append_piece(GString *text, PvArithmetic arithmetic, mpfi_srcptr piece, guint digits)
{
    /* A binary number may be exact in more digits than tell it from its neighbours. */
    g_autofree char *below = pv_arithmetic_write(arithmetic, &piece->left, digits, PV_DOWN);
    g_autofree char *above = pv_arithmetic_write(arithmetic, &piece->right, digits, PV_UP);
    if (g_str_equal(below, above)) {
        g_string_append(text, below);
        return;
    }
    digits = MIN(digits, pv_arithmetic_count_digits(arithmetic));
    g_autofree char *lo = pv_arithmetic_write(arithmetic, &piece->left, digits, PV_DOWN);
    g_autofree char *hi = pv_arithmetic_write(arithmetic, &piece->right, digits, PV_UP);
    const bool is_padded = arithmetic.digits > 0 &&
                           strcspn(lo, "123456789") == strcspn(hi, "123456789") &&
                           strcspn(lo, ".") == strcspn(hi, ".");
    append_padded(g_string_append_c(text, '['), lo, is_padded ? hi : lo);
    append_padded(g_string_append(text, ", "), hi, is_padded ? lo : hi);
    g_string_append_c(text, ']');
}

const char *
pv_truth_get_label(PvTruth truth)
{
    return truth == PV_TRUTH_TRUE    ? C_("truth", "true")
           : truth == PV_TRUTH_FALSE ? C_("truth", "false")
                                     : C_("truth", "unknown");
}

char *
pv_calculation_row_dup_text(const PvCalculationRow *row, guint digits)
{
    const PvPreciseUnion *x = row->value;
    if (x == NULL || x->count == 0)
        return g_strdup(x == NULL ? pv_truth_get_label(row->truth) : C_("value", "undefined"));

    bool are_points = x->count > 1;
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    for (guint i = 0; i < x->count; i++) {
        g_autoptr(GString) piece = g_string_new(NULL);
        append_piece(piece, x->arithmetic, &x->pieces[i], digits);
        are_points &= piece->str[0] != '[';
        g_strv_builder_add(builder, piece->str);
    }
    g_auto(GStrv) pieces = g_strv_builder_end(builder);
    GString *text = g_string_new(are_points ? "{" : "");
    for (guint i = 0; i < x->count; i++) {
        const bool is_braced = !are_points && x->count > 1 && pieces[i][0] != '[';
        g_string_append(text, i == 0 ? "" : are_points ? ", " : " ∪ ");
        g_string_append_printf(text, is_braced ? "{%s}" : "%s", pieces[i]);
    }
    return g_string_free(g_string_append(text, are_points ? "}" : ""), false);
}

const char *
pv_calculation_row_get_remark(const PvCalculationRow *row)
{
    static const char *const remarks[] = {
        [PV_BASIS_FRACTIONS] =
            /* Translators: this and the like follow "true" or "false" and a comma. */
        N_("by exact fractions"),
        [PV_BASIS_IDENTITY] = N_("both sides are the same"),
        [PV_BASIS_UNDEFINED] = N_("a side is undefined"),
        [PV_BASIS_ALL_VALUES] = N_("for all values"),
        [PV_BASIS_SOME_VALUES] = N_("for some values"),
        [PV_BASIS_ONLY_SOME] = N_("for some values only"),
    };
    if (row->value == NULL)
        return row->truth != PV_TRUTH_UNKNOWN && remarks[row->basis] != NULL
                   ? _(remarks[row->basis])
                   : NULL;
    return row->value->count > 0 && row->value->decoration == PV_PARTIAL ? _("where defined")
                                                                         : NULL;
}

double
pv_precise_union_count_correct_digits(const PvPreciseUnion *x)
{
    if (pv_precise_union_is_point(x))
        return INFINITY;
    if (mpfr_sgn(pv_precise_union_get_lo(x)) * mpfr_sgn(pv_precise_union_get_hi(x)) <= 0)
        return 0;
    return fmax((pv_precise_union_log_size(x) - pv_precise_union_log_width(x)) * log10(2), 0);
}

static char *
write_upward(mpq_srcptr value, guint digits)
{
    g_autoptr(PvPreciseUnion) rounded = pv_precise_union_new(pv_arithmetic_digits(digits));
    pv_precise_union_add_rational(rounded, value);
    return pv_arithmetic_write(rounded->arithmetic, &rounded->pieces->right, digits, PV_UP);
}

/* Takes the exact bounds, and spoils them. */
static PvMeasures
measure_exactly(mpq_ptr lo, mpq_ptr hi, guint digits, guint width_digits)
{
    mpq_t part;
    mpq_init(part);
    mpq_sub(part, hi, lo);
    PvMeasures measures = {.width = write_upward(part, width_digits)};

    g_autoptr(PvPreciseUnion) middle = pv_precise_union_new(pv_arithmetic_digits(digits));
    mpq_add(part, lo, hi);
    mpq_div_2exp(part, part, 1);
    pv_precise_union_add_rational(middle, part);

    /* Of the two decimals around the middle, the one that needs the smaller radius. */
    mpq_t above;
    mpq_init(above);
    if (pv_arithmetic_get_rational(middle->arithmetic, &middle->pieces->left, part) &&
        pv_arithmetic_get_rational(middle->arithmetic, &middle->pieces->right, above)) {
        mpq_sub(hi, hi, part);
        mpq_sub(lo, above, lo);
        const bool is_below = mpq_cmp(hi, lo) <= 0;
        measures.midpoint = write_upward(is_below ? part : above, digits);
        measures.radius = write_upward(is_below ? hi : lo, width_digits);
    }
    mpq_clears(part, above, NULL);
    return measures;
}

PvMeasures
pv_measures_make(const PvPreciseUnion *x, guint digits)
{
    PvMeasures measures = {0};
    if (x == NULL || x->count == 0)
        return measures;

    const guint own = pv_arithmetic_count_digits(x->arithmetic);
    const bool is_decimal = x->arithmetic.digits > 0;
    mpq_t lo, hi;
    mpq_inits(lo, hi, NULL);
    if (pv_arithmetic_get_rational(x->arithmetic, pv_precise_union_get_lo(x), lo) &&
        pv_arithmetic_get_rational(x->arithmetic, pv_precise_union_get_hi(x), hi)) {
        measures = measure_exactly(lo, hi, mpq_equal(lo, hi) ? digits : MIN(digits, own + 1),
                                   is_decimal ? MIN(digits, own + 1) : MEASURE_DIGITS);
    } else {
        MPFR_DECL_INIT(width, 64);
        mpfr_sub(width, pv_precise_union_get_hi(x), pv_precise_union_get_lo(x), MPFR_RNDU);
        measures.width = pv_precise_round(width, MEASURE_DIGITS, PV_UP);
    }
    mpq_clears(lo, hi, NULL);
    return measures;
}

void
pv_measures_clear(PvMeasures *measures)
{
    g_clear_pointer(&measures->width, g_free);
    g_clear_pointer(&measures->midpoint, g_free);
    g_clear_pointer(&measures->radius, g_free);
}
