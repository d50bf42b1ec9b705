#include "core/linalg/blas.h"

#include <dlfcn.h>
#include <pthread.h>
#include <string.h>

/* Fortran's calling convention: all by reference, and the lengths of the strings at the end. */
typedef void (*Dgemm)(const char *, const char *, const int *, const int *, const int *,
                      const double *, const double *, const int *, const double *, const int *,
                      const double *, double *, const int *, size_t, size_t);
typedef void (*Dsyevd)(const char *, const char *, const int *, double *, const int *, double *,
                       double *, const int *, int *, const int *, int *, size_t, size_t);

typedef struct {
    const char *core;
    Dgemm dgemm;
    Dsyevd dsyevd;
} Library;

static Library library; /* written once */

static void
load(void)
{
    void *handle = g_getenv(PV_NO_BLAS_VARIABLE) == NULL
                       ? dlopen("libopenblas.so.0", RTLD_LAZY | RTLD_LOCAL)
                       : NULL;
    if (handle == NULL)
        return;
    void (*set_threads)(int) = (void (*)(int))dlsym(handle, "openblas_set_num_threads");
    int (*end_threads)(void) = (int (*)(void))dlsym(handle, "blas_thread_shutdown_");
    const char *(*get_core)(void) = (const char *(*)(void))dlsym(handle, "openblas_get_corename");
    const Dgemm dgemm = (Dgemm)dlsym(handle, "dgemm_");
    const Dsyevd dsyevd = (Dsyevd)dlsym(handle, "dsyevd_");
    if (set_threads == NULL || get_core == NULL || dgemm == NULL || dsyevd == NULL)
        return;
    set_threads(1);
    if (end_threads != NULL)
        end_threads();
    library = (Library){get_core(), dgemm, dsyevd};
}

const char *
pv_blas_get_core(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load);
    return library.core;
}

/* Fortran sees the transposes, and so multiplies them the other way round. */
bool
pv_blas_accumulate(const PvProduct *product)
{
    if (pv_blas_get_core() == NULL)
        return false;
    const double one = 1;
    library.dgemm("N", "N", &(int){(int)product->columns}, &(int){(int)product->rows},
                  &(int){(int)product->inner}, &one, product->right,
                  &(int){(int)product->right_stride}, product->left,
                  &(int){(int)product->left_stride}, &one, product->out,
                  &(int){(int)product->out_stride}, 1, 1);
    return true;
}

bool
pv_blas_decompose(guint order, const double *matrix, double *values, double *vectors)
{
    if (pv_blas_get_core() == NULL)
        return false;
    const int n = (int)order;
    const int room = 1 + 6 * n + 2 * n * n;
    const int index_room = 3 + 5 * n;
    g_autofree double *work = g_new(double, room);
    g_autofree int *indices = g_new(int, index_room);
    int failure = 0;
    memcpy(vectors, matrix, sizeof(double) * order * order);
    library.dsyevd("V", "U", &n, vectors, &n, values, work, &room, indices, &index_room, &failure,
                   1, 1);
    return failure == 0;
}
