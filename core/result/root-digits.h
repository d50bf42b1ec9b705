/* The leading digits of a root that is known to many bits. */
#pragma once

#include "core/result/result.h"

/* "x = 0.73908 51332 15160 64165 53120 8…": a line for each variable whose bounds share over 20
 * decimals, which are therefore the root's own. NULL if there is no such variable. */
char *pv_result_dup_root_digits(const PvResult *result, PvRoot root);
