/* The kinds of interval that Taylor series can be worked out in. */
#pragma once

#include "core/interval/precise.h"

/* Its functions take pointers to its own kind of interval. */
typedef struct {
    gsize size;
    void (*init)(gpointer x, guint bits);
    void (*clear)(gpointer x);
    void (*set_bits)(gpointer x, guint bits); /* the value is lost */
    void (*set_interval)(gpointer out, PvInterval x);
    void (*set_rational)(gpointer out, mpq_srcptr x);
    /* As pv_precise_apply(). */
    PvDecoration (*apply)(PvOp op, gpointer out, gconstpointer x, gconstpointer y);
    void (*scale)(gpointer x, guint numerator, guint denominator);
    bool (*is_zero)(gconstpointer x);
    bool (*has_zero)(gconstpointer x);
    double (*estimate_cost)(PvOp op, guint bits);
} PvArithmetic;

/* Of PvInterval. It ignores bits. */
extern const PvArithmetic pv_binary64_arithmetic;

/* Of mpfi_t. */
extern const PvArithmetic pv_precise_arithmetic;
