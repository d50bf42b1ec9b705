/* The answer of `range` without variables: the steps of a calculation in one arithmetic. */
#pragma once

#include "core/expr/truth.h"
#include "core/interval/arithmetic.h"
#include "core/result/reporter.h"

/* The most digits of a bound in a sentence, a table or a picture. */
#define PV_CALCULATION_DIGITS 40

/* What settled a relation. */
typedef enum {
    PV_BASIS_INTERVALS,
    PV_BASIS_FRACTIONS, /* the exact values of both sides */
    PV_BASIS_IDENTITY,  /* both sides are one expression */
    PV_BASIS_UNDEFINED, /* a side has no value */
    PV_BASIS_LOGIC,
    PV_BASIS_QUANTIFIER,
    /* With uncertain constants. */
    PV_BASIS_ALL_VALUES,  /* it is the same for all of their values */
    PV_BASIS_SOME_VALUES, /* it holds for some, and no more is known */
    PV_BASIS_ONLY_SOME,   /* it holds for some, and fails for others */
} PvBasis;

typedef struct {
    char *label;
    PvPreciseUnion *value; /* NULL for a relation */
    PvTruth truth;
    PvBasis basis;
    guint skipped;       /* the operations between this row and the one before that have no row */
    char *english_label; /* for the JSON */
} PvCalculationRow;

typedef struct {
    PvAnswer base;
    PvArithmetic arithmetic;
    GArray *rows; /* PvCalculationRow: a few hundred at most, of which the last is the result */
    bool is_uncertain; /* it has uncertain constants */
    char *culprit;     /* the label of the step at which it is, or may be, undefined; or NULL */
    char *fraction;    /* the exact value, where that is a fraction; or NULL */
    guint operations;
    guint digits; /* of a bound, that are worth showing: at most PV_CALCULATION_DIGITS */

    /* Where the precision was raised: the result in binary64, without its label. Else NULL. */
    PvCalculationRow *first;
    guint tried_bits; /* if it wanted a sharper answer and found none: the most that it tried */
} PvCalculation;

/* It has no rows yet. */
PvCalculation *pv_calculation_new(PvArithmetic arithmetic);

/* The same rows and all else, to be changed before it is shared. */
PvCalculation *pv_calculation_dup(const PvCalculation *calculation);
void pv_calculation_set_first(PvCalculation *calculation, const PvCalculationRow *first);

/* NULL for the Result of another task. */
const PvCalculation *pv_result_get_calculation(const PvResult *result);

static inline const PvCalculationRow *
pv_calculation_get_row(const PvCalculation *calculation, guint index)
{
    return &g_array_index(calculation->rows, PvCalculationRow, index);
}

static inline const PvCalculationRow *
pv_calculation_get_last(const PvCalculation *calculation)
{
    return pv_calculation_get_row(calculation, calculation->rows->len - 1);
}

/* "2", "[-inf, -6] ∪ [4, inf]", "undefined" or "true", rounded outward to at most `digits`. */
char *pv_calculation_row_dup_text(const PvCalculationRow *row, guint digits);

/* Those of the calculation, or more for a value that is exact. */
guint pv_calculation_count_digits(const PvCalculation *calculation, const PvCalculationRow *row);

/* "true", "false" or "unknown", for people. */
const char *pv_truth_get_label(PvTruth truth);

/* "by exact fractions", "for some values", "where defined"; or NULL. */
const char *pv_calculation_row_get_remark(const PvCalculationRow *row);

/* Roughly how many significant digits all members share: 0 to infinity. `x` is not empty. */
double pv_precise_union_count_correct_digits(const PvPreciseUnion *x);

/* Of the hull. Width and radius are rounded up, and midpoint ± radius holds the hull as they are
 * written. All are NULL for no union or an empty one; the last two where it is unbounded, or lies
 * beyond about 10^±60,000. */
typedef struct {
    char *width;
    char *midpoint;
    char *radius;
} PvMeasures;

PvMeasures pv_measures_make(const PvPreciseUnion *x, guint digits);
void pv_measures_clear(PvMeasures *measures);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PvMeasures, pv_measures_clear)

void pv_findings_add_calculation(GPtrArray *findings, const PvResult *result);
extern const PvReporter pv_calculation_reporter;
