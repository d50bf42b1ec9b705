#include "core/linalg/dense.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#include "core/interval/dot.h"
#include "core/linalg/blas.h"

/* A block of a product is one thread's share, and a stop is seen between blocks. */
enum {
    BLOCK_ROWS = 256,
    BLOCK_COLUMNS = 1024,
    BLOCK_DEPTH = 512
};

/* Gauss-Jordan clears so few columns one by one. */
enum {
    LEAF_COLUMNS = 8
};

/* In multiplications: less is not worth a thread, or the time that OpenBLAS takes to load. */
#define THREAD_WORK 4e6
#define BLAS_WORK 3e7

typedef struct {
    const PvCrew *crew;
    PvProduct whole;
    const PvProductKernels *kernels;
    bool wants_blas;
} Multiplication;

static gsize
count_blocks(gsize length, gsize block)
{
    return (length + block - 1) / block;
}

/* Touching small pages for the first time can take as long as the arithmetic on them. */
double *
pv_dense_allocate(gsize count)
{
    const gsize huge_page = 2 << 20;
    const gsize size = count_blocks(count * sizeof(double), huge_page) * huge_page;
    double *room = 2 * count * sizeof(double) >= huge_page ? aligned_alloc(huge_page, size) : NULL;
    if (room == NULL)
        return g_new(double, count);
    madvise(room, size, MADV_HUGEPAGE);
    return room;
}

static void
accumulate_block(gsize index, gpointer data)
{
    const Multiplication *job = data;
    const PvProduct *whole = &job->whole;
    const gsize across = count_blocks(whole->columns, BLOCK_COLUMNS);
    const gsize row = index / across * BLOCK_ROWS;
    const gsize column = index % across * BLOCK_COLUMNS;
    PvProduct block = *whole;
    block.rows = MIN(BLOCK_ROWS, whole->rows - row);
    block.columns = MIN(BLOCK_COLUMNS, whole->columns - column);
    block.out += row * whole->out_stride + column;
    for (gsize k = 0; k < whole->inner && !pv_crew_is_stopped(job->crew); k += BLOCK_DEPTH) {
        block.inner = MIN(BLOCK_DEPTH, whole->inner - k);
        block.left = whole->left + row * whole->left_stride + k;
        block.right = whole->right + k * whole->right_stride + column;
        if (!job->wants_blas || !pv_blas_accumulate(&block))
            job->kernels->accumulate(&block);
    }
}

static bool
accumulate(const PvCrew *crew, PvProduct product)
{
    const double work = (double)product.rows * (double)product.inner * (double)product.columns;
    const PvIsa isa = pv_isa_resolve(PV_ISA_AUTO);
    const PvCrew alone = pv_crew_alone(crew);
    /* With AVX-512 our own kernel is as fast, and needs no loading. */
    const bool wants_blas = work >= BLAS_WORK && isa != PV_ISA_AVX512;
    Multiplication job = {crew, product, PV_ISA_SELECT(pv_product_kernels, isa), wants_blas};
    return pv_crew_run(work >= THREAD_WORK ? crew : &alone,
                       count_blocks(product.rows, BLOCK_ROWS) *
                           count_blocks(product.columns, BLOCK_COLUMNS),
                       accumulate_block, &job);
}

static bool
add_product(const PvCrew *crew, PvProductShape shape, const double *left, const double *right,
            double *out)
{
    return accumulate(crew, (PvProduct){shape.rows, shape.inner, shape.columns, left, shape.inner,
                                        right, shape.columns, out, shape.columns});
}

bool
pv_dense_multiply(const PvCrew *crew, PvProductShape shape, const double *left, const double *right,
                  double *out)
{
    memset(out, 0, sizeof(double) * shape.rows * shape.columns);
    return add_product(crew, shape, left, right, out);
}

/* Each column that is cleared is replaced by that column of the row operations that cleared it. */
typedef struct {
    const PvCrew *crew;
    gsize order;
    double *cells;
    double *spare;
    gsize *origins; /* of the rows */
} Inversion;

static void
swap_rows(const Inversion *inversion, gsize a, gsize b)
{
    const gsize n = inversion->order;
    double *kept = inversion->spare + n * LEAF_COLUMNS;
    memcpy(kept, inversion->cells + a * n, n * sizeof(double));
    memmove(inversion->cells + a * n, inversion->cells + b * n, n * sizeof(double));
    memcpy(inversion->cells + b * n, kept, n * sizeof(double));
    const gsize origin = inversion->origins[a];
    inversion->origins[a] = inversion->origins[b];
    inversion->origins[b] = origin;
}

typedef double LeafRow[LEAF_COLUMNS];

static bool
clear_column(const Inversion *inversion, LeafRow *leaf, gsize row, gsize column)
{
    gsize best = row;
    double largest = 0;
    for (gsize i = row; i < inversion->order; i++) {
        if (fabs(leaf[i][column]) > largest) {
            largest = fabs(leaf[i][column]);
            best = i;
        }
    }
    const double scale = 1 / leaf[best][column];
    if (!isfinite(scale) || scale == 0)
        return false;

    LeafRow pivot;
    leaf[best][column] = 1;
    for (gsize j = 0; j < LEAF_COLUMNS; j++)
        pivot[j] = scale * leaf[best][j];
    memmove(leaf[best], leaf[row], sizeof pivot);
    swap_rows(inversion, row, best);
    for (gsize i = 0; i < inversion->order; i++) {
        const double factor = leaf[i][column];
        for (gsize j = 0; j < LEAF_COLUMNS; j++)
            leaf[i][j] -= factor * pivot[j];
        leaf[i][column] = -factor * scale;
    }
    memcpy(leaf[row], pivot, sizeof pivot);
    return true;
}

/* Works on a compact copy of the columns. */
static bool
clear_leaf(const Inversion *inversion, gsize first, gsize count)
{
    const gsize n = inversion->order;
    LeafRow *leaf = (LeafRow *)inversion->spare;
    for (gsize i = 0; i < n; i++)
        for (gsize j = 0; j < LEAF_COLUMNS; j++)
            leaf[i][j] = j < count ? inversion->cells[i * n + first + j] : 0;
    for (gsize j = 0; j < count; j++)
        if (!clear_column(inversion, leaf, first + j, j))
            return false;
    for (gsize i = 0; i < n; i++)
        for (gsize j = 0; j < count; j++)
            inversion->cells[i * n + first + j] = leaf[i][j];
    return true;
}

/* Does the row operations that `count` columns from `first` on hold to `width` other columns. */
static bool
pass_on(const Inversion *inversion, gsize first, gsize count, gsize target, gsize width)
{
    const gsize n = inversion->order;
    for (gsize i = 0; i < count; i++) {
        double *row = inversion->cells + (first + i) * n + target;
        memcpy(inversion->spare + i * width, row, width * sizeof(double));
        memset(row, 0, width * sizeof(double));
    }
    return accumulate(inversion->crew,
                      (PvProduct){n, count, width, inversion->cells + first, n, inversion->spare,
                                  width, inversion->cells + target, n});
}

static bool
clear_columns(const Inversion *inversion, gsize first, gsize count)
{
    if (count <= LEAF_COLUMNS)
        return clear_leaf(inversion, first, count);
    const gsize left = count_blocks(count / 2, LEAF_COLUMNS) * LEAF_COLUMNS;
    const gsize right = count - left;
    return clear_columns(inversion, first, left) &&
           pass_on(inversion, first, left, first + left, right) &&
           clear_columns(inversion, first + left, right) &&
           pass_on(inversion, first + left, right, first, left);
}

bool
pv_dense_invert(const PvCrew *crew, guint order, double *matrix)
{
    const gsize n = order;
    g_autofree double *spare = pv_dense_allocate(n * MAX(n / 4 + 1, LEAF_COLUMNS + 1));
    g_autofree gsize *origins = g_new(gsize, n);
    for (gsize i = 0; i < n; i++)
        origins[i] = i;
    if (!clear_columns(&(Inversion){crew, n, matrix, spare, origins}, 0, n))
        return false;

    bool is_finite = true;
    for (gsize i = 0; i < n; i++) {
        memcpy(spare, matrix + i * n, n * sizeof(double));
        for (gsize j = 0; j < n; j++) {
            matrix[i * n + origins[j]] = spare[j];
            is_finite &= isfinite(spare[j]) != 0;
        }
    }
    return is_finite;
}

void
pv_dense_transpose(guint rows, guint columns, const double *matrix, double *out)
{
    for (gsize i = 0; i < rows; i++)
        for (gsize j = 0; j < columns; j++)
            out[j * rows + i] = matrix[i * columns + j];
}

void
pv_dense_split(gsize count, const PvInterval *entries, double *middles, double *radii)
{
    for (gsize i = 0; i < count; i++) {
        middles[i] = pv_interval_is_bounded(entries[i]) ? pv_interval_middle(entries[i]) : 0;
        radii[i] = pv_interval_bound_distance(entries[i], middles[i]);
    }
}

/* With R = r +- q, the product is within |L| (q + g |r|) of L r as it is computed, where g is the
 * share that rounding may take. */
bool
pv_dense_enclose_product(const PvCrew *crew, PvProductShape shape, const double *left,
                         const PvInterval *right, PvInterval *out)
{
    const gsize left_count = (gsize)shape.rows * shape.inner;
    const gsize right_count = (gsize)shape.inner * shape.columns;
    const gsize count = (gsize)shape.rows * shape.columns;
    g_autofree double *room = g_new0(double, left_count + 2 * right_count + 2 * count);
    double *sizes = room, *middles = sizes + left_count, *radii = middles + right_count;
    double *centres = radii + right_count, *spreads = centres + count;

    pv_dense_split(right_count, right, middles, radii);
    if (!add_product(crew, shape, left, middles, centres))
        return false;
    for (gsize i = 0; i < left_count; i++)
        sizes[i] = fabs(left[i]);
    for (gsize i = 0; i < right_count; i++) {
        const double size = fabs(middles[i]);
        radii[i] += size != 0 ? pv_dot_bound_error(size, shape.inner) : 0;
    }
    if (!add_product(crew, shape, sizes, radii, spreads))
        return false;
    for (gsize i = 0; i < count; i++)
        out[i] = pv_interval_around(centres[i], pv_dot_bound_sum(spreads[i], 2 * shape.inner));
    return true;
}
