/* What the benchmarks report of repeated runs. */
#pragma once

#include <stdlib.h>

static inline int
compare_doubles(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* It sorts the times, of which there is at least one. */
static inline double
find_median(double *times, size_t count)
{
    qsort(times, count, sizeof *times, compare_doubles);
    return times[count / 2];
}
