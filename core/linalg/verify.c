#include "core/interval/dot.h"
#include "core/interval/rounding.h"
#include "core/linalg/approximate.h"
#include "core/linalg/dense.h"
#include "core/linalg/verify-private.h"

enum {
    WEIGHT_TRIES = 8,
    MAX_REFINEMENTS = 40
};

void
pv_contraction_clear(PvContraction *contraction)
{
    g_free(contraction->residue);
    g_free(contraction->inverse);
    g_free(contraction->middles);
    g_free(contraction->radii);
    g_free(contraction->weights);
    g_free(contraction->image);
}

/* out >= C v. */
static void
contract(const PvContraction *c, const double *v, double *out)
{
    const gsize n = c->order;
    for (gsize i = 0; i < n; i++)
        out[i] = pv_dot_bound(n, c->residue + i * n, v);
    if (c->inverse == NULL)
        return;

    g_autofree double *doubt = g_new(double, n);
    double underflow = 0;
    for (gsize i = 0; i < n; i++) {
        doubt[i] = pv_dot_bound_error(pv_dot_bound(n, c->middles + i * n, v), n);
        if (c->radii != NULL)
            doubt[i] = pv_add_up(doubt[i], pv_dot_bound(n, c->radii + i * n, v));
        underflow = pv_add_up(underflow, v[i]);
    }
    underflow = pv_mul_up(underflow, DBL_MIN);
    for (gsize i = 0; i < n; i++)
        out[i] =
            pv_add_up(out[i], pv_add_up(underflow, pv_dot_bound(n, c->inverse + i * n, doubt)));
}

/* The power method moves v toward the Perron vector, which undoes any scaling of the unknowns. */
bool
pv_contraction_prove(const PvCrew *crew, PvContraction *c)
{
    c->weights = g_new(double, c->order);
    c->image = g_new(double, c->order);
    double largest = 0;
    for (guint try = 0; try < WEIGHT_TRIES && isfinite(largest) && !pv_crew_is_stopped(crew);
         try++) {
        for (guint i = 0; i < c->order; i++)
            c->weights[i] = try == 0 ? 1 : pv_max(c->image[i] / largest, 0x1p-900);
        contract(c, c->weights, c->image);
        c->factor = largest = 0;
        for (guint i = 0; i < c->order; i++) {
            c->factor = pv_max(c->factor, pv_div_up(c->image[i], c->weights[i]));
            largest = pv_max(largest, c->image[i]);
        }
        if (c->factor < (try + 1 < WEIGHT_TRIES ? 0.5 : 1))
            return true;
    }
    return false;
}

/* In the norm that v weights, the error is at most that of the step over 1 - factor. One more turn
 * of the inequality frees the small components from the large. */
void
pv_contraction_bound_error(const PvContraction *c, PvInterval *step)
{
    double norm = 0;
    for (guint i = 0; i < c->order; i++)
        norm = pv_max(norm, pv_div_up(pv_interval_abs(step[i]).hi, c->weights[i]));
    if (norm == 0)
        return;
    norm = pv_div_up(norm, pv_add_down(1, -c->factor));

    g_autofree double *sizes = g_new(double, 2 * c->order);
    double *reaches = sizes + c->order;
    for (guint i = 0; i < c->order; i++)
        sizes[i] = pv_add_up(pv_interval_abs(step[i]).hi, pv_mul_up(norm, c->image[i]));
    contract(c, sizes, reaches);
    for (guint i = 0; i < c->order; i++)
        step[i] = pv_interval_add(step[i], pv_interval_around(0, reaches[i]));
}

static bool
is_side_tight(PvInterval x, double least_size)
{
    return pv_interval_is_bounded(x) &&
           pv_interval_width(x) <= 0x1p-47 * pv_max(pv_interval_abs(x).hi, least_size);
}

/* A component that may be 0 is measured against the largest. */
bool
pv_thin_solution_is_tight(guint order, const PvInterval *x)
{
    double largest = 0;
    for (guint i = 0; i < order; i++)
        largest = pv_max(largest, pv_interval_abs(x[i]).hi);
    for (guint i = 0; i < order; i++)
        if (!is_side_tight(x[i], pv_interval_contains(x[i], 0) ? 0x1p-12 * largest : 0))
            return false;
    return true;
}

bool
pv_thin_solution_narrow(guint order, PvInterval *x, const PvInterval *found)
{
    bool has_gained = false;
    for (guint i = 0; i < order; i++) {
        has_gained |=
            !is_side_tight(x[i], 0) && pv_interval_width(found[i]) < 0.5 * pv_interval_width(x[i]);
        x[i] = pv_interval_intersect(x[i], found[i]);
    }
    return has_gained;
}

static bool
precondition(const PvCrew *crew, const PvThinSystem *system, PvContraction *c)
{
    const guint n = system->order;
    const gsize count = (gsize)n * n;
    *c = (PvContraction){.order = n, .middles = pv_dense_allocate(count)};
    gsize points = 0;
    for (; points < count && system->a[points].lo == system->a[points].hi; points++)
        c->middles[points] = system->a[points].lo;
    if (points < count) {
        c->radii = pv_dense_allocate(count);
        pv_dense_split(count, system->a, c->middles, c->radii);
    }

    c->inverse = memcpy(pv_dense_allocate(count), c->middles, count * sizeof(double));
    c->residue = pv_dense_allocate(count);
    if (!pv_dense_invert(crew, n, c->inverse) ||
        !pv_dense_multiply(crew, (PvProductShape){n, n, n}, c->inverse, c->middles, c->residue))
        return false;
    for (gsize i = 0; i < count; i += n + 1)
        c->residue[i] = pv_interval_bound_distance(pv_point(1), c->residue[i]);
    return pv_contraction_prove(crew, c);
}

static void
enclose_residual(const PvThinSystem *system, const PvContraction *c, const double *guess,
                 PvInterval *residual)
{
    const gsize n = c->order;
    g_autofree double *sizes = g_new(double, n);
    for (gsize i = 0; i < n; i++)
        sizes[i] = fabs(guess[i]);
    for (gsize i = 0; i < n; i++) {
        double side, radius;
        pv_dense_split(1, &system->b[i], &side, &radius);
        if (c->radii != NULL)
            radius = pv_add_up(radius, pv_dot_bound(n, c->radii + i * n, sizes));
        residual[i] = pv_interval_sub(pv_interval_around(0, radius),
                                      pv_dot_enclose(n, c->middles + i * n, guess, -side));
    }
}

/* x = R x. Zeros stay exact, and so does a solution that was guessed exactly. */
static void
apply_inverse(const PvContraction *c, PvInterval *x)
{
    const gsize n = c->order;
    g_autofree double *middles = g_new(double, 2 * n);
    double *radii = middles + n;
    pv_dense_split(n, x, middles, radii);
    bool is_zero = true;
    for (gsize i = 0; i < n; i++) {
        if (middles[i] != 0)
            radii[i] = pv_add_up(radii[i], pv_dot_bound_error(fabs(middles[i]), n));
        is_zero &= radii[i] == 0;
    }
    for (gsize i = 0; i < n && !is_zero; i++)
        x[i] = pv_interval_around(pv_vector_dot(c->inverse + i * n, middles, n),
                                  pv_dot_bound(n, c->inverse + i * n, radii));
}

/* Iterative refinement, in which every step is an enclosure. */
static void
refine(const PvCrew *crew, const PvThinSystem *system, const PvContraction *c, bool is_precise,
       double *guess, PvInterval *x)
{
    const guint n = c->order;
    g_autofree PvInterval *found = g_new(PvInterval, n);
    for (guint turn = 0; turn < MAX_REFINEMENTS && !pv_crew_is_stopped(crew); turn++) {
        if (!is_precise)
            enclose_residual(system, c, guess, found);
        else if (!pv_thin_system_enclose_residual(crew, system, guess, found))
            return;
        apply_inverse(c, found);
        pv_contraction_bound_error(c, found);
        for (guint i = 0; i < n; i++) {
            found[i] = pv_interval_add(found[i], pv_point(guess[i]));
            if (pv_interval_is_bounded(found[i]))
                guess[i] = pv_interval_middle(found[i]);
        }
        if (!pv_thin_solution_narrow(n, x, found) || pv_thin_solution_is_tight(n, x))
            return;
    }
}

static PvThinOutcome
verify_in_binary64(const PvCrew *crew, const PvThinSystem *system, bool may_ask, PvInterval *x)
{
    const guint n = system->order;
    PvThinOutcome outcome = {.bits = DBL_MANT_DIG};
    PvContraction c;
    for (guint i = 0; i < n; i++)
        x[i] = PV_ENTIRE;
    if (precondition(crew, system, &c)) {
        g_autofree double *guess = g_new(double, 2 * n);
        double *side = guess + n;
        pv_dense_split(n, system->b, side, guess);
        for (gsize i = 0; i < n; i++) {
            const double value = pv_vector_dot(c.inverse + i * n, side, n);
            guess[i] = isfinite(value) ? value : 0;
        }
        refine(crew, system, &c, false, guess, x);
        if (may_ask && !pv_thin_solution_is_tight(n, x))
            refine(crew, system, &c, true, guess, x);
        outcome.status = PV_THIN_VERIFIED;
        outcome.contraction = c.factor;
        outcome.is_tight = pv_thin_solution_is_tight(n, x);
    }
    pv_contraction_clear(&c);
    return outcome;
}

PvThinOutcome
pv_thin_system_verify_quickly(const PvCrew *crew, const PvThinSystem *system, PvInterval *x)
{
    return verify_in_binary64(crew, system, false, x);
}

PvThinOutcome
pv_thin_system_verify(const PvCrew *crew, const PvThinSystem *system, PvInterval *x)
{
    const bool may_ask = system->get_rational != NULL || system->enclose != NULL;
    PvThinOutcome outcome = verify_in_binary64(crew, system, may_ask, x);
    if (!outcome.is_tight)
        pv_thin_system_add_bits(crew, system, x, &outcome);
    return outcome;
}
