/* Times the verified solution of dense random systems beside LAPACK's dgesv, which proves nothing.
 * Both run on one thread, and the least CPU time of several runs counts. */
#include <lapacke.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

#include "core/linalg/blas.h"
#include "core/linalg/verify.h"

enum {
    RUNS = 5
};

static double
get_milliseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
    return 1e3 * (double)now.tv_sec + 1e-6 * (double)now.tv_nsec;
}

/* The copy into Fortran's order is not timed. */
static double
time_lapack(const PvThinSystem *system)
{
    const int n = (int)system->order;
    g_autofree double *a = g_new(double, n *n + n);
    g_autofree lapack_int *pivots = g_new(lapack_int, n);
    for (int i = 0; i < n * n + n; i++)
        a[i] = i < n * n ? system->a[i % n * n + i / n].lo : system->b[i - n * n].lo;
    const double start = get_milliseconds();
    LAPACKE_dgesv_work(LAPACK_COL_MAJOR, n, 1, a, n, pivots, a + n * n, n);
    return get_milliseconds() - start;
}

static bool
compare(guint n)
{
    g_autoptr(GRand) chance = g_rand_new_with_seed(n);
    g_autofree PvInterval *cells = g_new(PvInterval, n * n + 2 * n);
    for (guint i = 0; i < n * n + n; i++)
        cells[i] = pv_point(g_rand_double_range(chance, -1, 1));
    const PvThinSystem system = {.order = n, .a = cells, .b = cells + n * n};
    PvInterval *x = cells + n * n + n;

    double plain = INFINITY, verified = INFINITY, widest = 0;
    for (guint run = 0; run < RUNS; run++) {
        plain = fmin(plain, time_lapack(&system));
        const double start = get_milliseconds();
        if (pv_thin_system_verify(NULL, &system, x).status != PV_THIN_VERIFIED)
            return false;
        verified = fmin(verified, get_milliseconds() - start);
    }
    for (guint i = 0; i < n; i++)
        widest = fmax(widest, pv_interval_width(x[i]) / pv_interval_abs(x[i]).hi);
    printf("%5u %9.1f %12.1f %6.1f %15.1e\n", n, plain, verified, verified / plain, widest);
    return true;
}

int
main(void)
{
    const char *core = pv_blas_get_core();
    printf("Dense systems, OpenBLAS kernels: %s\n", core != NULL ? core : "none");
    printf("order  dgesv ms  verified ms  ratio  relative width\n");
    return compare(200) && compare(500) && compare(1000) ? 0 : 1;
}
