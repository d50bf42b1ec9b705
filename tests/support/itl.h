/* Reads the IEEE 1788 test vectors of the ITF1788 project, which are not part of this one.
 *
 * They are looked for in the folder that PAVIOR_ITF1788 names, or else in shared/itf1788 beside
 * the checkout.
 */
#pragma once

#include <glib.h>

#include "core/interval/interval.h"

#define ITL_MOST_VALUES 4

/* A plain number is a point; a bare interval counts as continuous. */
typedef struct {
    char name[24];
    PvValue arguments[ITL_MOST_VALUES];
    PvValue results[ITL_MOST_VALUES];
    guint argument_count;
    guint result_count;
    bool is_decorated;
} ItlVector;

/* ItlVector, but for those with NaI. NULL, and the test marked as skipped, without the files. */
GArray *itl_dup_vectors(void);
