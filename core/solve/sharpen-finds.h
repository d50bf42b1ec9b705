/* Boxes in many bits, each with what is proved about it. A list is a GPtrArray that owns them. */
#pragma once

#include "core/solve/sharpen-bench.h"

typedef struct {
    PvRootStatus status;
    PvDoubt doubt;
    guint dimension;
    mpfi_ptr box;
    bool is_closed; /* another search would not get further */
    bool is_blind;  /* its last search saw nothing but rounding errors */
} PvSharpFind;

/* Copies the box. */
PvSharpFind *pv_sharp_find_new(PvRootStatus status, PvDoubt doubt, mpfi_srcptr box,
                               guint dimension);
PvSharpFind *pv_sharp_find_new_from_root(PvRoot root, guint dimension);
void pv_sharp_find_free(PvSharpFind *find);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvSharpFind, pv_sharp_find_free)

guint pv_sharp_find_get_bits(const PvSharpFind *find);

/* Sets `box` to the find's, rounded outward. */
void pv_sharp_find_round(const PvSharpFind *find, PvInterval *box);

GPtrArray *pv_sharp_finds_new(void);

static inline PvSharpFind *
pv_sharp_finds_get(const GPtrArray *finds, guint index)
{
    return g_ptr_array_index(finds, index);
}

/* Makes one find of those that touch, so that no root counts twice. */
void pv_sharp_finds_merge_touching(GPtrArray *finds);

/* Also merges a find without a proof into any that is not unique, where their hull is no wider than
 * eps, nor vastly wider than they are. */
void pv_sharp_finds_merge_near(GPtrArray *finds, double eps);

/* `finds` hold every solution in `parent`. Where they would lose what is proved about it, they
 * become one find, which keeps that. */
void pv_sharp_finds_inherit(GPtrArray *finds, const PvSharpFind *parent);
