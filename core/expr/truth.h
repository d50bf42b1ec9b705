/* Three-valued logic. */
#pragma once

typedef enum {
    PV_TRUTH_UNKNOWN,
    PV_TRUTH_TRUE,  /* on a box: at every point of it */
    PV_TRUTH_FALSE, /* likewise */
} PvTruth;

static inline const char *
pv_truth_get_name(PvTruth truth)
{
    return truth == PV_TRUTH_TRUE ? "true" : truth == PV_TRUTH_FALSE ? "false" : "unknown";
}
