/* What the benchmarks report of repeated runs. */
#pragma once

#include <stdlib.h>

static inline int
compare_doubles(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* These sort the times, of which there is at least one. */
static inline double
find_percentile(double *times, size_t count, size_t percent)
{
    qsort(times, count, sizeof *times, compare_doubles);
    return times[percent < 100 ? count * percent / 100 : count - 1];
}

static inline double
find_median(double *times, size_t count)
{
    return find_percentile(times, count, 50);
}
