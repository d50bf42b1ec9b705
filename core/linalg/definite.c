#include "core/linalg/definite.h"

#include "core/interval/rounding.h"
#include "core/linalg/dense.h"
#include "core/linalg/symmetric.h"

static bool
has_negative_minor(gsize n, const PvInterval *a)
{
    for (gsize i = 0; i < n; i++) {
        if (a[i * n + i].hi < 0)
            return true;
        for (gsize j = 0; j < i; j++)
            if (pv_mul_up(a[i * n + i].hi, a[j * n + j].hi) < pv_interval_sqr(a[i * n + j]).lo)
                return true;
    }
    return false;
}

/* Gershgorin's discs. */
static bool
is_weakly_dominant(gsize n, const PvInterval *a)
{
    for (gsize i = 0; i < n; i++) {
        double sum = 0;
        for (gsize j = 0; j < n; j++)
            sum = i == j ? sum : pv_add_up(sum, pv_interval_abs(a[i * n + j]).hi);
        if (a[i * n + i].lo < sum)
            return false;
    }
    return true;
}

/* Symmetric elimination on the lower triangle. A pivot may be 0 where all below it is. */
static PvMembersSign
eliminate(gsize n, PvInterval *a)
{
    PvMembersSign sign = PV_MEMBERS_DEFINITE;
    for (gsize k = 0; k < n; k++) {
        const PvInterval pivot = a[k * n + k];
        if (pivot.lo < 0)
            return pivot.hi < 0 ? PV_MEMBERS_NEGATIVE : PV_MEMBERS_OPEN;
        if (pivot.lo == 0)
            sign = PV_MEMBERS_SEMIDEFINITE;
        for (gsize i = k + 1; i < n; i++) {
            const PvInterval below = a[i * n + k];
            if (pv_interval_is_zero(below))
                continue;
            if (pivot.lo == 0)
                return PV_MEMBERS_OPEN;
            for (gsize j = k + 1; j <= i; j++) {
                const PvInterval product =
                    i == j ? pv_interval_sqr(below) : pv_interval_mul(below, a[j * n + k]);
                a[i * n + j] = pv_interval_sub(a[i * n + j], pv_interval_div(product, pivot));
            }
        }
    }
    return sign;
}

/* x' A x is least at the vertex that the signs of x pick (Rohn). */
static PvMembersSign
test_vertices(gsize n, const PvInterval *a, PvInterval *work)
{
    PvMembersSign sign = PV_MEMBERS_DEFINITE;
    for (guint signs = 0; signs < 1U << n; signs += 2) {
        for (gsize i = 0; i < n; i++) {
            for (gsize j = 0; j <= i; j++) {
                const double end =
                    (signs >> i ^ signs >> j) & 1 ? a[i * n + j].hi : a[i * n + j].lo;
                if (isinf(end))
                    return PV_MEMBERS_OPEN;
                work[i * n + j] = pv_point(end);
            }
        }
        const PvMembersSign own = eliminate(n, work);
        if (own == PV_MEMBERS_SEMIDEFINITE)
            sign = own;
        else if (own != PV_MEMBERS_DEFINITE)
            return PV_MEMBERS_OPEN;
    }
    return sign;
}

/* Tries the midpoint's last eigenvector. */
static bool
has_negative_direction(guint order, const PvInterval *a)
{
    const gsize count = (gsize)order * order;
    g_autofree double *middles = g_new(double, 2 * count + order);
    double *vectors = middles + count;
    pv_dense_split(count, a, middles, vectors);
    return pv_symmetric_decompose(NULL, order, middles, vectors + count, vectors) &&
           pv_symmetric_enclose_form(order, a, vectors + count - order).hi < 0;
}

PvMembersSign
pv_interval_matrix_find_sign(guint order, const PvInterval *a, PvInterval *work)
{
    if (has_negative_minor(order, a))
        return PV_MEMBERS_NEGATIVE;
    memcpy(work, a, sizeof(PvInterval) * order * order);
    PvMembersSign sign = eliminate(order, work);
    if (sign == PV_MEMBERS_OPEN && order <= PV_QUICK_VERTEX_ORDER)
        sign = test_vertices(order, a, work);
    if (sign != PV_MEMBERS_OPEN)
        return sign;
    if (is_weakly_dominant(order, a))
        return PV_MEMBERS_SEMIDEFINITE;
    return order > 2 && has_negative_direction(order, a) ? PV_MEMBERS_NEGATIVE : PV_MEMBERS_OPEN;
}
