#include <float.h>

#include "core/linalg/definite.h"
#include "core/linalg/rational.h"
#include "core/linalg/symmetric.h"
#include "core/linalg/verify.h"
#include "core/solve/family.h"

enum {
    MOST_ELIMINATED_ORDER = 100,
    MOST_SMALL_ENTRY = 12
};

/* Stands for an infinite end. */
#define FAR (DBL_MAX / 4096)

/* In vertices times order^3. */
#define MOST_EXACT_WORK 1e7

static void
settle(PvJudgement *judgement, PvReply reply, PvWarrant warrant)
{
    if (judgement->reply == PV_REPLY_UNKNOWN)
        *judgement = (PvJudgement){reply, warrant};
}

static void
affirm(PvSpectrum *spectrum, bool is_strict, PvWarrant warrant)
{
    settle(&spectrum->semidefinite, PV_REPLY_YES, warrant);
    if (is_strict)
        settle(&spectrum->definite, PV_REPLY_YES, warrant);
}

/* Takes the witness. */
static void
refute(PvSpectrum *spectrum, bool is_strict, GStrv witness)
{
    g_strfreev(spectrum->witness);
    spectrum->witness = witness;
    spectrum->definite = (PvJudgement){PV_REPLY_NO, PV_WARRANT_WITNESS};
    if (is_strict)
        spectrum->semidefinite = spectrum->definite;
}

static bool
is_settled(const PvSpectrum *spectrum)
{
    return spectrum->definite.reply != PV_REPLY_UNKNOWN &&
           spectrum->semidefinite.reply != PV_REPLY_UNKNOWN;
}

void
pv_family_judge_bounds(const PvFamily *members, PvWarrant warrant, PvSpectrum *spectrum)
{
    const guint last = members->order - 1;
    const double floor = -members->opposite->ceilings[0];
    const double reached = fmin(-members->opposite->records[0],
                                members->is_inhabited ? members->ceilings[last] : INFINITY);
    if (floor >= 0)
        affirm(spectrum, floor > 0, warrant);
    if (reached <= 0)
        settle(&spectrum->definite, PV_REPLY_NO, PV_WARRANT_BOUNDS);
    if (reached < 0)
        settle(&spectrum->semidefinite, PV_REPLY_NO, PV_WARRANT_BOUNDS);

    if (members->records[last] > 0 ||
        (spectrum->definite.reply == PV_REPLY_YES && members->is_inhabited))
        spectrum->some_definite = PV_REPLY_YES;
    else if (members->ceilings[last] <= 0)
        spectrum->some_definite = PV_REPLY_NO;
}

void
pv_family_judge_quickly(const PvFamily *members, PvSpectrum *spectrum)
{
    const guint n = members->order;
    if (is_settled(spectrum) || pv_crew_is_stopped(members->crew))
        return;
    g_autofree PvInterval *hulls = pv_family_dup_hulls(members);
    g_autofree PvInterval *work = g_new0(PvInterval, (gsize)n * n + n);
    if (members->records[n - 1] > 0) {
        const PvThinSystem system = {.order = n, .a = hulls, .b = work};
        if (pv_thin_system_verify_quickly(members->crew, &system, work + n).status ==
            PV_THIN_VERIFIED)
            affirm(spectrum, true, PV_WARRANT_REGULARITY);
    }
    if (!is_settled(spectrum) && n <= MOST_ELIMINATED_ORDER) {
        const PvMembersSign sign = pv_interval_matrix_find_sign(n, hulls, work);
        if (sign == PV_MEMBERS_DEFINITE || sign == PV_MEMBERS_SEMIDEFINITE)
            affirm(spectrum, sign == PV_MEMBERS_DEFINITE, PV_WARRANT_PIVOTS);
    }
}

/* At least x' A x for the member that makes it least, or far out where none does. */
static double
bound_least_form(const PvFamily *members, const double *x, PvInterval *vertex)
{
    const gsize n = members->order;
    g_assert(n > 0);
    for (gsize i = 0; i < n * n; i++) {
        const PvEntryEnds ends = pv_family_get_ends(members, i);
        vertex[i] = (x[i / n] < 0) == (x[i % n] < 0) ? ends.low : ends.high;
        if (!pv_interval_is_bounded(vertex[i]) && !pv_interval_is_empty(ends.certain))
            vertex[i] =
                pv_point(CLAMP(isinf(vertex[i].lo) ? -FAR : FAR, ends.certain.lo, ends.certain.hi));
    }
    return pv_symmetric_enclose_form(members->order, vertex, x).hi;
}

static GStrv
dup_whole_numbers(guint count, const double *x)
{
    GStrv texts = g_new0(char *, count + 1);
    for (guint i = 0; i < count; i++)
        texts[i] = g_strdup_printf("%" G_GINT64_FORMAT, (gint64)x[i]);
    return texts;
}

/* Rounds the last eigenvector of the lowest vertex to ever longer whole numbers. */
void
pv_family_find_witness(const PvFamily *members, PvSpectrum *spectrum)
{
    const gsize n = members->order;
    const PvFamily *negatives = members->opposite;
    if (spectrum->definite.reply == PV_REPLY_YES || !members->is_inhabited)
        return;
    g_autofree double *matrix = g_new(double, 2 * n * n + n);
    g_autofree PvInterval *vertex = g_new(PvInterval, n * n);
    double *vector = matrix + n * n, *x = vector + n * n, largest = 0;
    for (gsize i = 0; i < n * n; i++)
        matrix[i] =
            CLAMP(pv_family_get_vertex_entry(negatives, negatives->signs, i / n, i % n), -FAR, FAR);
    if (!pv_symmetric_decompose(members->crew, members->order, matrix, x, vector))
        return;
    for (gsize i = 0; i < n; i++)
        largest = fabs(vector[i]) > fabs(largest) ? vector[i] : largest;

    for (guint64 size = 1; size < G_MAXUINT32 && !pv_crew_is_stopped(members->crew);
         size = size < MOST_SMALL_ENTRY && n <= MOST_ELIMINATED_ORDER ? size + 1 : size * 8) {
        for (gsize i = 0; i < n; i++)
            x[i] = round(vector[i] / largest * (double)size);
        const double form = bound_least_form(members, x, vertex);
        if (form < 0 ||
            (form == 0 && spectrum->witness == NULL && spectrum->semidefinite.reply != PV_REPLY_NO))
            refute(spectrum, form < 0, dup_whole_numbers(members->order, x));
        if (form < 0)
            return;
    }
}

/* The ends of all entries, as fractions. */
typedef struct {
    guint order;
    mpq_ptr ends[2];
    bool is_exact; /* else some lie beyond the true ends */
    guint *places; /* of each row's sign in the number of a vertex, from 1; 0 if it has none */
    guint sign_count;
} Fractions;

static bool
read_end(const PvProblem *problem, guint row, guint column, guint side, Fractions *fractions)
{
    const guint count = pv_matrix_get_entry(problem->matrix, row, column)->count;
    const PvPiece *piece = &pv_matrix_get_pieces(problem->matrix, row, column)[side * (count - 1)];
    const double outer = side == 0 ? piece->outer.lo : piece->outer.hi;
    mpq_srcptr exact = piece->ends[side] != PV_NO_NODE
                           ? pv_graph_get(problem->graph, piece->ends[side])->rational
                           : NULL;
    mpq_ptr out = &fractions->ends[side][row * fractions->order + column];
    if (exact != NULL) {
        mpq_set(out, exact);
    } else if (isfinite(outer)) {
        mpq_set_d(out, outer);
        fractions->is_exact &= outer == (side == 0 ? piece->inner.lo : piece->inner.hi);
    }
    return exact != NULL || isfinite(outer);
}

/* No vertex has the upper end of the diagonal. */
static bool
read_fractions(const PvProblem *problem, Fractions *fractions)
{
    const guint n = fractions->order;
    for (guint i = 0; i < n; i++) {
        for (guint j = 0; j < n; j++) {
            if (!read_end(problem, i, j, 0, fractions) ||
                (i != j && !read_end(problem, i, j, 1, fractions)))
                return false;
            if (i != j && fractions->places[i] == 0 &&
                !mpq_equal(&fractions->ends[0][i * n + j], &fractions->ends[1][i * n + j]))
                fractions->places[i] = ++fractions->sign_count;
        }
    }
    return ldexp(pow(n, 3), (int)fractions->sign_count - 1) <= MOST_EXACT_WORK;
}

/* A multiple of x, which it overwrites. */
static GStrv
dup_whole_multiple(guint count, mpq_ptr x)
{
    GStrv texts = g_new0(char *, count + 1);
    mpq_ptr multiple = pv_rationals_new(1);
    mpq_set_ui(multiple, 1, 1);
    for (guint i = 0; i < count; i++)
        mpz_lcm(mpq_numref(multiple), mpq_numref(multiple), mpq_denref(&x[i]));
    for (guint i = 0; i < count; i++) {
        mpq_mul(&x[i], &x[i], multiple);
        texts[i] =
            mpz_get_str(g_malloc(mpz_sizeinbase(mpq_numref(&x[i]), 10) + 2), 10, mpq_numref(&x[i]));
    }
    pv_rationals_free(multiple, 1);
    return texts;
}

/* Returns the worst sign of any. */
static PvFormSign
test_vertices(const PvCrew *crew, const Fractions *fractions, PvSpectrum *spectrum)
{
    const guint n = fractions->order;
    mpq_ptr cells = pv_rationals_new(n * n + n), witness = cells + n * n;
    PvFormSign worst = PV_FORM_DEFINITE;
    for (guint64 vertex = 0; vertex < 2UL << fractions->sign_count && worst >= PV_FORM_SINGULAR;
         vertex += 4) {
        for (guint i = 0; i < n * n; i++) {
            const guint64 unlike =
                vertex >> fractions->places[i / n] ^ vertex >> fractions->places[i % n];
            mpq_set(&cells[i], &fractions->ends[unlike & 1][i]);
        }
        const PvFormSign sign = pv_crew_is_stopped(crew)
                                    ? PV_FORM_UNSETTLED
                                    : pv_rational_form_sign(crew, n, cells, witness);
        if (sign < worst && sign != PV_FORM_UNSETTLED && fractions->is_exact)
            refute(spectrum, sign == PV_FORM_NEGATIVE, dup_whole_multiple(n, witness));
        worst = MIN(worst, sign);
    }
    pv_rationals_free(cells, n * n + n);
    return worst;
}

void
pv_family_judge_exactly(const PvFamily *members, const PvProblem *problem, PvSpectrum *spectrum)
{
    const guint n = members->order;
    const bool lacks_witness = spectrum->definite.reply == PV_REPLY_NO && spectrum->witness == NULL;
    if ((is_settled(spectrum) && !lacks_witness) || pow(n, 3) > MOST_EXACT_WORK)
        return;
    g_autofree guint *places = g_new0(guint, n);
    Fractions fractions = {
        n, {pv_rationals_new(n * n), pv_rationals_new(n * n)}, members->is_inhabited, places, 0};
    const PvFormSign sign = read_fractions(problem, &fractions)
                                ? test_vertices(members->crew, &fractions, spectrum)
                                : PV_FORM_UNSETTLED;
    if (sign >= PV_FORM_SINGULAR)
        affirm(spectrum, sign == PV_FORM_DEFINITE, PV_WARRANT_FRACTIONS);
    pv_rationals_free(fractions.ends[0], n * n);
    pv_rationals_free(fractions.ends[1], n * n);
}
