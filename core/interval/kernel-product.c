/* Here alone the compiler may fuse a product with a sum: the error bounds allow for it. */
#ifndef __clang__
#pragma GCC optimize("fp-contract=fast")
#endif

#include "core/interval/product.h"
#include "core/interval/simd.h"

/* A tile of sums stays in registers, and a strip of the right factor in the first cache. */
enum {
    TILE_ROWS = WIDTH == 8 ? 8 : 4,
    TILE_VECTORS = 3,
    STRIP_WIDTH = TILE_VECTORS * WIDTH,
    STRIP_DEPTH = 128
};

typedef struct {
    gsize first_row, first_column;
    gsize depth, width;
    Vector cells[STRIP_DEPTH][TILE_VECTORS];
} Strip;

static void
cut_strip(Strip *strip, const PvProduct *product, gsize row, gsize column)
{
    strip->first_row = row;
    strip->first_column = column;
    strip->depth = MIN(STRIP_DEPTH, product->inner - row);
    strip->width = MIN(STRIP_WIDTH, product->columns - column);
    if (strip->width < STRIP_WIDTH)
        memset(strip->cells, 0, strip->depth * sizeof strip->cells[0]);
    for (gsize k = 0; k < strip->depth; k++)
        memcpy(strip->cells[k], product->right + (row + k) * product->right_stride + column,
               strip->width * sizeof(double));
}

PV_INLINE void
add_sums(double *out, const Vector *sums, gsize width)
{
    gsize j = 0;
    for (; j + WIDTH <= width; j += WIDTH)
        v_store(out + j, v_load(out + j) + sums[j / WIDTH]);
    for (; j < width; j++)
        out[j] += sums[j / WIDTH][j % WIDTH];
}

static void
accumulate_tile(const PvProduct *product, const Strip *strip, gsize row)
{
    const gsize height = MIN(TILE_ROWS, product->rows - row);
    const double *left[TILE_ROWS];
    for (gsize i = 0; i < TILE_ROWS; i++)
        left[i] =
            product->left + (row + MIN(i, height - 1)) * product->left_stride + strip->first_row;

    Vector sums[TILE_ROWS][TILE_VECTORS] = {0};
    for (gsize k = 0; k < strip->depth; k++) {
#pragma GCC unroll 8
        for (gsize i = 0; i < TILE_ROWS; i++) {
#pragma GCC unroll 3
            for (gsize j = 0; j < TILE_VECTORS; j++)
                sums[i][j] += v_all(left[i][k]) * strip->cells[k][j];
        }
    }
    for (gsize i = 0; i < height; i++)
        add_sums(product->out + (row + i) * product->out_stride + strip->first_column, sums[i],
                 strip->width);
}

static void
accumulate(const PvProduct *product)
{
    Strip strip;
    for (gsize k = 0; k < product->inner; k += STRIP_DEPTH) {
        for (gsize column = 0; column < product->columns; column += STRIP_WIDTH) {
            cut_strip(&strip, product, k, column);
            for (gsize row = 0; row < product->rows; row += TILE_ROWS)
                accumulate_tile(product, &strip, row);
        }
    }
}

const PvProductKernels PER_ISA(pv_product_kernels) = {accumulate};
