#include "core/solve/sharpen-finds.h"

#include <float.h>

/* The boxes that bisection leaves around one root lie within 2 to this power of their widths. */
#define LOG_SCATTER 32

PvSharpFind *
pv_sharp_find_new(PvRootStatus status, PvDoubt doubt, mpfi_srcptr box, guint dimension)
{
    PvSharpFind *find = g_new(PvSharpFind, 1);
    *find = (PvSharpFind){status, doubt, dimension,
                          .box = pv_precise_box_dup(box, dimension, (guint)mpfi_get_prec(box))};
    return find;
}

PvSharpFind *
pv_sharp_find_new_from_root(PvRoot root, guint dimension)
{
    if (root.precise != NULL)
        return pv_sharp_find_new(root.status, root.doubt, root.precise, dimension);
    PvSharpFind *find = g_new(PvSharpFind, 1);
    *find = (PvSharpFind){root.status, root.doubt, dimension,
                          .box = pv_precise_box_new(dimension, DBL_MANT_DIG)};
    for (guint axis = 0; axis < dimension; axis++)
        pv_precise_set_interval(&find->box[axis], root.box[axis]);
    return find;
}

void
pv_sharp_find_free(PvSharpFind *find)
{
    if (find == NULL)
        return;
    pv_precise_box_free(find->box, find->dimension);
    g_free(find);
}

guint
pv_sharp_find_get_bits(const PvSharpFind *find)
{
    return (guint)mpfi_get_prec(find->box);
}

void
pv_sharp_find_round(const PvSharpFind *find, PvInterval *box)
{
    for (guint axis = 0; axis < find->dimension; axis++)
        box[axis] = pv_precise_get_interval(&find->box[axis]);
}

GPtrArray *
pv_sharp_finds_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)pv_sharp_find_free);
}

static bool
are_one_point(const PvSharpFind *a, const PvSharpFind *b)
{
    for (guint axis = 0; axis < a->dimension; axis++)
        if (!pv_precise_is_point(&a->box[axis]) || !pv_precise_is_point(&b->box[axis]))
            return false;
    return pv_precise_box_meets(a->box, b->box, a->dimension);
}

static void
absorb(PvSharpFind *find, const PvSharpFind *other)
{
    find->status = MAX(find->status, other->status);
    find->doubt = MAX(find->doubt, other->doubt);
    find->is_closed |= other->is_closed;
    if (find->status == PV_ROOT_UNIQUE && !are_one_point(find, other)) {
        find->status = PV_ROOT_EXISTS;
        find->doubt = MAX(find->doubt, PV_DOUBT_FLAT);
    }
    pv_precise_box_set_bits(find->box, find->dimension,
                            MAX(pv_sharp_find_get_bits(find), pv_sharp_find_get_bits(other)));
    for (guint axis = 0; axis < find->dimension; axis++)
        pv_precise_hull(&find->box[axis], &other->box[axis]);
}

static bool
are_near(const PvSharpFind *a, const PvSharpFind *b, double eps)
{
    if (MIN(a->status, b->status) != PV_ROOT_POSSIBLE ||
        MAX(a->status, b->status) == PV_ROOT_UNIQUE)
        return false;
    double log_width = -INFINITY;
    for (guint axis = 0; axis < a->dimension; axis++)
        log_width = fmax(log_width, fmax(pv_precise_log_width(&a->box[axis]),
                                         pv_precise_log_width(&b->box[axis])));

    MPFR_DECL_INIT(reach, DBL_MANT_DIG);
    for (guint axis = 0; axis < a->dimension; axis++) {
        mpfi_srcptr x = &a->box[axis];
        mpfi_srcptr y = &b->box[axis];
        mpfr_sub(reach, mpfr_greater_p(&x->right, &y->right) ? &x->right : &y->right,
                 mpfr_less_p(&x->left, &y->left) ? &x->left : &y->left, MPFR_RNDU);
        if (mpfr_cmp_d(reach, eps) > 0 ||
            (mpfr_regular_p(reach) && (double)mpfr_get_exp(reach) > log_width + LOG_SCATTER))
            return false;
    }
    return true;
}

/* A find that has grown is compared with all others again. */
void
pv_sharp_finds_merge_near(GPtrArray *finds, double eps)
{
    for (guint i = 1; i < finds->len; i++) {
        for (guint j = 0; j < i;) {
            PvSharpFind *find = pv_sharp_finds_get(finds, i);
            const PvSharpFind *other = pv_sharp_finds_get(finds, j);
            if (!pv_precise_box_meets(find->box, other->box, find->dimension) &&
                !(eps > 0 && are_near(find, other, eps))) {
                j++;
                continue;
            }
            absorb(find, other);
            g_ptr_array_remove_index(finds, j);
            i--;
            j = 0;
        }
    }
}

void
pv_sharp_finds_merge_touching(GPtrArray *finds)
{
    pv_sharp_finds_merge_near(finds, 0);
}

void
pv_sharp_finds_inherit(GPtrArray *finds, const PvSharpFind *parent)
{
    if (parent->status == PV_ROOT_POSSIBLE)
        return;
    PvSharpFind *heir = NULL;
    for (guint i = 0; i < finds->len && heir == NULL; i++) {
        PvSharpFind *find = pv_sharp_finds_get(finds, i);
        if (find->status != PV_ROOT_POSSIBLE &&
            pv_precise_box_is_subset(find->box, parent->box, parent->dimension))
            heir = find;
    }
    if (heir != NULL && parent->status == PV_ROOT_EXISTS)
        return;

    g_assert(finds->len > 0);
    const PvSharpFind *first = heir != NULL ? heir : pv_sharp_finds_get(finds, 0);
    PvSharpFind *whole =
        pv_sharp_find_new(first->status, first->doubt, first->box, parent->dimension);
    for (guint i = 1; heir == NULL && i < finds->len; i++)
        absorb(whole, pv_sharp_finds_get(finds, i));
    for (guint axis = 0; axis < parent->dimension; axis++)
        pv_precise_intersect(&whole->box[axis], &parent->box[axis]);
    whole->status = parent->status;
    whole->doubt =
        parent->status == PV_ROOT_UNIQUE ? PV_DOUBT_NONE : MAX(whole->doubt, PV_DOUBT_FLAT);
    g_ptr_array_set_size(finds, 0);
    g_ptr_array_add(finds, whole);
}
