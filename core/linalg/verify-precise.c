#include "core/linalg/precise-matrix.h"
#include "core/linalg/verify-private.h"

enum {
    RESIDUAL_BITS = 192,
    FIRST_BITS = 128,
    MAX_BITS = 8192
};
enum {
    MAX_CHEAP_ORDER = 30,
    MAX_EXACT_ORDER = 200
};

/* The most work for one precision, in order^3 times words: about ten seconds. */
#define MAX_WORK 1.3e8

/* `spare` is room to work in. */
static void
enclose_entry(const PvThinSystem *system, guint row, guint column, mpq_ptr spare, mpfi_ptr out)
{
    const PvInterval known =
        column < system->order ? system->a[(gsize)row * system->order + column] : system->b[row];
    const bool is_point = known.lo == known.hi;
    if (!is_point && system->get_rational != NULL &&
        system->get_rational(system->data, row, column, spare))
        mpfi_set_q(out, spare);
    else if (is_point || system->enclose == NULL ||
             !system->enclose(system->data, row, column, out))
        pv_precise_set_interval(out, known);
}

bool
pv_thin_system_enclose_residual(const PvCrew *crew, const PvThinSystem *system, const double *guess,
                                PvInterval *residual)
{
    mpfi_ptr sum = pv_precise_box_new(2, RESIDUAL_BITS), term = sum + 1;
    mpq_ptr spare = pv_rationals_new(1);
    for (guint i = 0; i < system->order && !pv_crew_is_stopped(crew); i++) {
        enclose_entry(system, i, system->order, spare, sum);
        for (guint j = 0; j < system->order; j++) {
            enclose_entry(system, i, j, spare, term);
            mpfi_mul_d(term, term, guess[j]);
            mpfi_sub(sum, sum, term);
        }
        residual[i] = pv_precise_is_empty(sum) ? PV_ENTIRE : pv_precise_get_interval(sum);
    }
    pv_rationals_free(spare, 1);
    pv_precise_box_free(sum, 2);
    return !pv_crew_is_stopped(crew);
}

/* The system and all that its proof needs, in one precision. */
typedef struct {
    const PvCrew *crew;
    guint order;
    mpfi_ptr a, inverse, b, guess, residual, sum, term;
} Attempt;

/* Sets `sum` to row . column, whose entries are `stride` apart. */
static void
dot(const Attempt *attempt, mpfi_srcptr row, mpfi_srcptr column, gsize stride)
{
    mpfi_set_ui(attempt->sum, 0);
    for (gsize k = 0; k < attempt->order; k++) {
        mpfi_mul(attempt->term, &row[k], &column[k * stride]);
        mpfi_add(attempt->sum, attempt->sum, attempt->term);
    }
}

static PvInterval
get_sum(const Attempt *attempt)
{
    return pv_precise_is_empty(attempt->sum) ? PV_ENTIRE : pv_precise_get_interval(attempt->sum);
}

/* False where an entry is unbounded. */
static bool
read_system(const Attempt *attempt, const PvThinSystem *system)
{
    const guint n = attempt->order;
    mpq_ptr spare = pv_rationals_new(1);
    bool is_read = true;
    for (guint i = 0; i < n && is_read; i++) {
        for (guint j = 0; j <= n && is_read; j++) {
            mpfi_ptr entry = j < n ? &attempt->a[i * n + j] : &attempt->b[i];
            enclose_entry(system, i, j, spare, entry);
            is_read = mpfi_bounded_p(entry) && !pv_crew_is_stopped(attempt->crew);
        }
    }
    pv_rationals_free(spare, 1);
    return is_read;
}

static bool
precondition(const Attempt *attempt, PvContraction *contraction)
{
    const guint n = attempt->order;
    if (!pv_precise_matrix_invert(n, n, attempt->a, attempt->inverse,
                                  pv_crew_alone(attempt->crew).stop))
        return false;
    contraction->residue = g_new(double, n *n);
    for (guint i = 0; i < n * n; i++) {
        if (pv_crew_is_stopped(attempt->crew))
            return false;
        dot(attempt, attempt->inverse + i / n * n, attempt->a + i % n, n);
        mpfi_sub_ui(attempt->sum, attempt->sum, i / n == i % n);
        contraction->residue[i] = pv_interval_abs(get_sum(attempt)).hi;
    }
    return pv_contraction_prove(attempt->crew, contraction);
}

static void
enclose_solution(const Attempt *attempt, const PvContraction *contraction, PvInterval *x)
{
    const guint n = attempt->order;
    for (guint i = 0; i < n; i++) {
        dot(attempt, attempt->inverse + i * n, attempt->b, 1);
        mpfi_mid(&attempt->term->left, attempt->sum);
        mpfi_set_fr(&attempt->guess[i], &attempt->term->left);
    }
    for (guint i = 0; i < n; i++) {
        dot(attempt, attempt->a + i * n, attempt->guess, 1);
        mpfi_sub(&attempt->residual[i], &attempt->b[i], attempt->sum);
    }
    for (guint i = 0; i < n; i++) {
        dot(attempt, attempt->inverse + i * n, attempt->residual, 1);
        x[i] = get_sum(attempt);
    }
    pv_contraction_bound_error(contraction, x);
    for (guint i = 0; i < n; i++) {
        pv_precise_set_interval(attempt->sum, x[i]);
        mpfi_add(attempt->sum, attempt->sum, &attempt->guess[i]);
        x[i] = get_sum(attempt);
    }
}

/* More bits cannot help where they leave the entries as wide as they were. */
static bool
are_thin(mpfi_srcptr entries, guint count, guint bits)
{
    for (guint i = 0; i < count; i++)
        if (pv_precise_log_width(&entries[i]) > pv_precise_log_size(&entries[i]) - bits / 2.0)
            return false;
    return true;
}

/* False if there is no use in going on. */
static bool
try_bits(const PvCrew *crew, const PvThinSystem *system, guint bits, PvInterval *x,
         PvThinOutcome *outcome)
{
    const guint n = system->order;
    const gsize count = 2 * n * n + 3 * n + 2;
    mpfi_ptr room = pv_precise_box_new(count, bits), vectors = room + 2 * n * n;
    const Attempt attempt = {crew,
                             n,
                             room,
                             room + n * n,
                             vectors,
                             vectors + n,
                             vectors + 2 * n,
                             vectors + 3 * n,
                             vectors + 3 * n + 1};
    PvContraction contraction = {.order = n};
    bool goes_on = read_system(&attempt, system);
    if (goes_on && precondition(&attempt, &contraction)) {
        g_autofree PvInterval *found = g_new(PvInterval, n);
        enclose_solution(&attempt, &contraction, found);
        goes_on = pv_thin_solution_narrow(n, x, found);
        if (goes_on || outcome->status != PV_THIN_VERIFIED)
            *outcome = (PvThinOutcome){
                .status = PV_THIN_VERIFIED, .bits = bits, .contraction = contraction.factor};
        outcome->is_tight = pv_thin_solution_is_tight(n, x);
        goes_on |= are_thin(attempt.a, n * n, bits) && are_thin(attempt.b, n, bits);
    } else if (goes_on) {
        goes_on = are_thin(attempt.a, n * n, bits);
        if (outcome->status != PV_THIN_VERIFIED)
            outcome->bits = bits;
    }
    pv_contraction_clear(&contraction);
    pv_precise_box_free(room, count);
    return goes_on && !outcome->is_tight;
}

static bool
get_rational(const PvThinSystem *system, guint row, guint column, mpq_ptr out)
{
    const PvInterval known =
        column < system->order ? system->a[row * system->order + column] : system->b[row];
    if (known.lo != known.hi)
        return system->get_rational != NULL && system->get_rational(system->data, row, column, out);
    mpq_set_d(out, known.lo);
    return true;
}

static bool
prove_singular(const PvCrew *crew, const PvThinSystem *system, PvRanks *ranks)
{
    const guint n = system->order;
    if (n > MAX_EXACT_ORDER)
        return false;
    const guint count = n * (n + 1);
    mpq_ptr cells = pv_rationals_new(count);
    bool is_exact = true;
    for (guint i = 0; i < count && is_exact; i++)
        is_exact = get_rational(system, i / (n + 1), i % (n + 1), &cells[i]);
    is_exact = is_exact && pv_rational_system_rank(crew, n, cells, ranks);
    pv_rationals_free(cells, count);
    return is_exact && ranks->of_matrix < n;
}

/* With a good R, what is left of the width is nearly always the entries' own. Only a small system
 * is worth another look. */
static bool
can_gain(const PvThinSystem *system, const PvThinOutcome *outcome)
{
    return outcome->status != PV_THIN_VERIFIED || outcome->contraction > 0x1p-10 ||
           system->order <= MAX_CHEAP_ORDER;
}

void
pv_thin_system_add_bits(const PvCrew *crew, const PvThinSystem *system, PvInterval *x,
                        PvThinOutcome *outcome)
{
    bool goes_on = can_gain(system, outcome);
    for (guint bits = FIRST_BITS; goes_on && bits <= MAX_BITS; bits *= 2) {
        if (pow(system->order, 3) * bits / 64 > MAX_WORK || pv_crew_is_stopped(crew))
            return;
        goes_on = try_bits(crew, system, bits, x, outcome);
        if (bits == FIRST_BITS && outcome->status == PV_THIN_UNVERIFIED &&
            prove_singular(crew, system, &outcome->ranks)) {
            outcome->status = PV_THIN_SINGULAR;
            return;
        }
    }
}
