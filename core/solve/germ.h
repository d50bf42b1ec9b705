/* Germs: bounds on a function of s in (0, 1] that stay useful as s goes to 0, where the function
 * may vanish or grow without bound.
 *
 * With L = 1 - ln s, a germ says: wherever the function is defined, it is c s^p L^m for some c, p
 * and m in three intervals. They may vary with s.
 */
#pragma once

#include "core/interval/operation.h"

typedef struct {
    PvInterval power;     /* p */
    PvInterval log_power; /* m */
} PvGrowth;

typedef struct {
    PvInterval factor; /* c */
    PvGrowth growth;
    PvInterval range; /* of the function itself */
    bool is_defined;  /* for every s */
} PvGerm;

/* Of a function of which only the range is known. */
PvGerm pv_germ_from_value(PvValue value);

/* Of c s^power, defined throughout. */
PvGerm pv_germ_from_power(PvInterval factor, double power);

/* A function of one argument takes it twice. */
PvGerm pv_germ_apply(PvOp op, const PvGerm *x, const PvGerm *y);

/* Encloses the integral over the s at which the function is defined. `diverges` is set where that
 * is proved infinite. */
PvInterval pv_germ_integrate(const PvGerm *germ, bool *diverges);
