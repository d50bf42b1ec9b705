/* A polytope is kept as a pointed cone with one more coordinate, the weight: a vertex v is the ray
 * through (v, 1), and a ray has the weight 0. So all is done in integers. */
#include "core/linalg/polytope.h"

#include "core/interval/decimal.h"
#include "core/linalg/rational.h"

#define WORD_BITS 64

/* For a ration. */
#define PRODUCT_WORK 25
#define DIVISOR_WORK 250

typedef struct {
    guint length;
    __mpz_struct at[];
} Generator;

typedef struct {
    double normal[3];
    bool is_left_out;
} Plane;

struct PvPolytope {
    guint dimension;
    GPtrArray *generators; /* none is a combination of others */
    GArray *planes;
    guint words;
    GArray *contacts; /* guint64, so many words for each generator: a bit for each of its planes */
};

static Generator *
generator_new(guint length)
{
    Generator *generator = g_atomic_rc_box_alloc(sizeof(Generator) + length * sizeof(mpz_t));
    generator->length = length;
    for (guint i = 0; i < length; i++)
        mpz_init(generator->at + i);
    return generator;
}

static void
generator_clear(gpointer data)
{
    Generator *generator = data;
    for (guint i = 0; i < generator->length; i++)
        mpz_clear(generator->at + i);
}

static void
generator_unref(gpointer generator)
{
    g_atomic_rc_box_release_full(generator, generator_clear);
}

static PvPolytope *
polytope_new(guint dimension, GArray *planes)
{
    PvPolytope *polytope = g_atomic_rc_box_new(PvPolytope);
    *polytope = (PvPolytope){dimension, g_ptr_array_new_with_free_func(generator_unref), planes,
                             (planes->len + WORD_BITS - 1) / WORD_BITS,
                             g_array_new(false, true, sizeof(guint64))};
    return polytope;
}

static void
polytope_clear(gpointer data)
{
    PvPolytope *polytope = data;
    g_ptr_array_unref(polytope->generators);
    g_array_unref(polytope->planes);
    g_array_unref(polytope->contacts);
}

PvPolytope *
pv_polytope_ref(PvPolytope *polytope)
{
    return g_atomic_rc_box_acquire(polytope);
}

void
pv_polytope_unref(PvPolytope *polytope)
{
    g_atomic_rc_box_release_full(polytope, polytope_clear);
}

static mpz_srcptr
get_generator(const PvPolytope *polytope, guint index)
{
    return ((const Generator *)g_ptr_array_index(polytope->generators, index))->at;
}

static guint64 *
get_contacts(const PvPolytope *polytope, guint generator)
{
    return &g_array_index(polytope->contacts, guint64, (gsize)generator * polytope->words);
}

/* Takes the generator. `contacts` has so many words, and lacks the last plane. */
static void
add_generator(PvPolytope *polytope, Generator *generator, const guint64 *contacts, guint words,
              bool is_on_last_plane)
{
    const guint last = polytope->planes->len - 1;
    g_ptr_array_add(polytope->generators, generator);
    g_array_set_size(polytope->contacts, polytope->contacts->len + polytope->words);

    guint64 *own = get_contacts(polytope, polytope->generators->len - 1);
    memcpy(own, contacts, words * sizeof *own);
    own[last / WORD_BITS] |= (guint64)is_on_last_plane << last % WORD_BITS;
}

PvPolytope *
pv_polytope_new_orthant(guint dimension, guint negative)
{
    g_assert(dimension < 32);

    GArray *planes = g_array_new(false, true, sizeof(Plane));
    g_array_set_size(planes, dimension + 1);

    PvPolytope *orthant = polytope_new(dimension, planes);
    for (guint plane = 0; plane <= dimension; plane++) {
        const guint axis = plane == 0 ? dimension : plane - 1;
        const int sign = plane > 0 && negative >> axis & 1 ? -1 : 1;
        const guint64 contacts = (((guint64)2 << dimension) - 1) ^ (guint64)1 << plane;
        Plane *own = &g_array_index(planes, Plane, plane);
        Generator *generator = generator_new(dimension + 1);

        own->is_left_out = plane == 0 || sign < 0;
        if (axis < MIN(dimension, G_N_ELEMENTS(own->normal)))
            own->normal[axis] = sign;
        mpz_set_si(generator->at + axis, sign);
        add_generator(orthant, generator, &contacts, 1, false);
    }
    return orthant;
}

guint
pv_polytope_count_generators(const PvPolytope *polytope)
{
    return polytope->generators->len;
}

guint
pv_polytope_count_planes(const PvPolytope *polytope)
{
    return polytope->planes->len;
}

bool
pv_polytope_is_on_plane(const PvPolytope *polytope, guint generator, guint plane)
{
    return get_contacts(polytope, generator)[plane / WORD_BITS] >> plane % WORD_BITS & 1;
}

const double *
pv_polytope_get_normal(const PvPolytope *polytope, guint plane)
{
    return g_array_index(polytope->planes, Plane, plane).normal;
}

/* How far each generator lies within the half-space. */
static mpz_ptr
dup_heights(const PvPolytope *polytope, mpz_srcptr half_space, PvRation *ration)
{
    mpz_ptr heights = pv_integers_new(polytope->generators->len);
    for (guint i = 0; i < polytope->generators->len; i++) {
        for (guint j = 0; j <= polytope->dimension; j++)
            mpz_addmul(heights + i, half_space + j, get_generator(polytope, i) + j);

        const gsize limbs = mpz_size(heights + i);
        pv_ration_spend(ration, (polytope->dimension + 4) * (PRODUCT_WORK + limbs * limbs));
    }
    return heights;
}

/* Whether all generators of height 0 lie on a plane. NULL counts every one as that. */
static bool
is_face_on_plane(const PvPolytope *polytope, mpz_srcptr heights, guint plane)
{
    for (guint i = 0; i < polytope->generators->len; i++)
        if ((heights == NULL || mpz_sgn(heights + i) == 0) &&
            !pv_polytope_is_on_plane(polytope, i, plane))
            return false;
    return true;
}

static PvLie
judge(const PvPolytope *polytope, mpz_srcptr heights)
{
    bool has_above = false;
    bool has_below = false;
    for (guint i = 0; i < polytope->generators->len; i++) {
        has_above |= mpz_sgn(heights + i) > 0;
        has_below |= mpz_sgn(heights + i) < 0;
    }
    if (!has_below)
        return PV_LIES_WITHIN;
    for (guint plane = 0; !has_above && plane < polytope->planes->len; plane++)
        if (g_array_index(polytope->planes, Plane, plane).is_left_out &&
            is_face_on_plane(polytope, heights, plane))
            return PV_LIES_BEYOND;
    return PV_LIES_ACROSS;
}

PvLie
pv_polytope_locate(const PvPolytope *polytope, mpz_srcptr half_space, PvRation *ration)
{
    mpz_ptr heights = dup_heights(polytope, half_space, ration);
    const PvLie lie = judge(polytope, heights);
    pv_integers_free(heights, polytope->generators->len);
    return lie;
}

/* Two generators span an edge just if no third lies on all planes that they share (Fukuda and
 * Prodon). It leaves those planes in `shared`. */
static bool
are_neighbours(const PvPolytope *polytope, guint a, guint b, guint64 *shared)
{
    guint count = 0;
    for (guint word = 0; word < polytope->words; word++) {
        shared[word] = get_contacts(polytope, a)[word] & get_contacts(polytope, b)[word];
        count += (guint)__builtin_popcountll(shared[word]);
    }
    if (count + 1 < polytope->dimension)
        return false;
    for (guint i = 0; i < polytope->generators->len; i++) {
        const guint64 *contacts = get_contacts(polytope, i);
        guint64 missing = 0;
        for (guint word = 0; word < polytope->words; word++)
            missing |= shared[word] & ~contacts[word];
        if (missing == 0 && i != a && i != b)
            return false;
    }
    return true;
}

/* Where the edge between two generators has the height 0, in lowest terms. */
static Generator *
cross(const PvPolytope *polytope, mpz_srcptr heights, guint above, guint below)
{
    Generator *crossing = generator_new(polytope->dimension + 1);
    mpz_t divisor;
    mpz_init(divisor);
    for (guint i = 0; i < crossing->length; i++) {
        mpz_mul(crossing->at + i, heights + above, get_generator(polytope, below) + i);
        mpz_submul(crossing->at + i, heights + below, get_generator(polytope, above) + i);
        mpz_gcd(divisor, divisor, crossing->at + i);
    }
    for (guint i = 0; i < crossing->length; i++)
        mpz_divexact(crossing->at + i, crossing->at + i, divisor);
    mpz_clear(divisor);
    return crossing;
}

static void
add_crossings(PvPolytope *part, const PvPolytope *whole, mpz_srcptr heights, guint above,
              const GArray *belows, PvRation *ration)
{
    const guint count = whole->generators->len;
    const gsize limbs = mpz_size(heights + above);
    const guint64 work = (whole->dimension + 1) * (DIVISOR_WORK * limbs + 8 * limbs * limbs);
    g_autofree guint64 *shared = g_new(guint64, whole->words);

    for (guint i = 0; i < belows->len; i++) {
        const guint below = g_array_index(belows, guint, i);
        if (are_neighbours(whole, above, below, shared) &&
            pv_ration_spend(ration, work + 2 * (guint64)count))
            add_generator(part, cross(whole, heights, above, below), shared, whole->words, true);
    }
}

static Plane
make_plane(guint dimension, mpz_srcptr half_space, bool is_beyond)
{
    Plane plane = {.is_left_out = is_beyond};
    const guint count = MIN(dimension, G_N_ELEMENTS(plane.normal));
    long longest = 0;

    for (guint i = 0; i < count; i++)
        longest = MAX(longest, (long)mpz_sizeinbase(half_space + i, 2));
    for (guint i = 0; i < count; i++) {
        long exponent = 0;
        const double fraction = mpz_get_d_2exp(&exponent, half_space + i);
        plane.normal[i] = scalbln(is_beyond ? -fraction : fraction, exponent - longest);
    }
    return plane;
}

static PvPolytope *
dup_part(const PvPolytope *whole, mpz_srcptr heights, Plane plane, PvRation *ration)
{
    const guint count = whole->generators->len;
    PvPolytope *part =
        polytope_new(whole->dimension, g_array_append_val(g_array_copy(whole->planes), plane));
    g_autoptr(GArray) belows = g_array_new(false, false, sizeof(guint));

    for (guint i = 0; i < count; i++)
        if (mpz_sgn(heights + i) < 0)
            g_array_append_val(belows, i);
    for (guint i = 0; i < count && pv_ration_spend(ration, 100 + 8 * (guint64)belows->len); i++) {
        if (mpz_sgn(heights + i) >= 0)
            add_generator(part, g_atomic_rc_box_acquire(g_ptr_array_index(whole->generators, i)),
                          get_contacts(whole, i), whole->words, mpz_sgn(heights + i) == 0);
        if (mpz_sgn(heights + i) > 0)
            add_crossings(part, whole, heights, i, belows, ration);
    }
    pv_ration_spend(ration, 1000 + sizeof plane * whole->planes->len);
    return part;
}

static PvPolytope *
cut(PvPolytope *whole, mpz_srcptr half_space, bool is_beyond, PvRation *ration)
{
    mpz_ptr heights = dup_heights(whole, half_space, ration);
    const PvLie lie = judge(whole, heights);
    PvPolytope *part = NULL;

    if (lie == PV_LIES_ACROSS) {
        for (guint i = 0; is_beyond && i < whole->generators->len; i++)
            mpz_neg(heights + i, heights + i);
        part =
            dup_part(whole, heights, make_plane(whole->dimension, half_space, is_beyond), ration);
    } else if (is_beyond == (lie == PV_LIES_BEYOND)) {
        part = pv_polytope_ref(whole);
    }
    pv_integers_free(heights, whole->generators->len);
    return part;
}

PvPolytope *
pv_polytope_dup_within(PvPolytope *polytope, mpz_srcptr half_space, PvRation *ration)
{
    return cut(polytope, half_space, false, ration);
}

PvPolytope *
pv_polytope_dup_beyond(PvPolytope *polytope, mpz_srcptr half_space, PvRation *ration)
{
    return cut(polytope, half_space, true, ration);
}

PvPolytope *
pv_polytope_dup_in_box(PvPolytope *polytope, const PvInterval *box)
{
    const guint dimension = polytope->dimension;
    mpz_ptr half_space = pv_integers_new(dimension + 1);
    PvPolytope *part = pv_polytope_ref(polytope);
    mpq_t bound;

    mpq_init(bound);
    for (guint i = 0; part != NULL && i < 2 * dimension; i++) {
        const guint axis = i / 2;
        const double room = i % 2 == 0 ? -box[axis].lo : box[axis].hi;
        if (isinf(room))
            continue;

        g_autoptr(PvPolytope) whole = part;
        mpq_set_d(bound, room);
        mpz_mul_si(half_space + axis, mpq_denref(bound), i % 2 == 0 ? 1 : -1);
        mpz_set(half_space + dimension, mpq_numref(bound));
        part = pv_polytope_dup_within(whole, half_space, NULL);
        mpz_set_ui(half_space + axis, 0);
    }
    mpq_clear(bound);
    pv_integers_free(half_space, dimension + 1);
    return part;
}

bool
pv_polytope_get_vertex(const PvPolytope *polytope, guint generator, guint axis, mpq_ptr coordinate)
{
    mpz_srcptr at = get_generator(polytope, generator);
    if (mpz_sgn(at + polytope->dimension) == 0)
        return false;
    mpq_set_num(coordinate, at + axis);
    mpq_set_den(coordinate, at + polytope->dimension);
    mpq_canonicalize(coordinate);
    return true;
}

PvInterval
pv_polytope_get_vertex_side(const PvPolytope *polytope, guint axis)
{
    PvInterval side = PV_EMPTY;
    mpq_t coordinate;

    mpq_init(coordinate);
    for (guint i = 0; i < polytope->generators->len; i++)
        if (pv_polytope_get_vertex(polytope, i, axis, coordinate))
            side = pv_interval_hull(side, pv_interval_from_rational(coordinate));
    mpq_clear(coordinate);
    return side;
}

PvInterval
pv_polytope_get_side(const PvPolytope *polytope, guint axis)
{
    PvInterval side = pv_polytope_get_vertex_side(polytope, axis);

    for (guint i = 0; i < polytope->generators->len; i++) {
        const int sign = mpz_sgn(get_generator(polytope, i) + axis);
        if (sign != 0 && pv_polytope_is_on_plane(polytope, i, 0))
            side = pv_interval_hull(side, pv_point(copysign(INFINITY, sign)));
    }
    return side;
}

bool
pv_polytope_is_flat(const PvPolytope *polytope)
{
    for (guint plane = 0; plane < polytope->planes->len; plane++)
        if (is_face_on_plane(polytope, NULL, plane))
            return true;
    return false;
}

/* By the determinant of three vertices with their weights. */
static void
add_triangle(mpz_srcptr a, mpz_srcptr b, mpz_srcptr c, mpq_ptr sum)
{
    mpq_t area;
    mpz_t minor;

    mpq_init(area);
    mpz_init(minor);
    for (guint i = 0; i < 3; i++) {
        mpz_mul(minor, b + (i + 1) % 3, c + (i + 2) % 3);
        mpz_submul(minor, b + (i + 2) % 3, c + (i + 1) % 3);
        mpz_addmul(mpq_numref(area), a + i, minor);
    }
    mpz_mul(minor, a + 2, b + 2);
    mpz_mul(minor, minor, c + 2);
    mpz_mul_2exp(mpq_denref(area), minor, 1);
    mpq_canonicalize(area);
    mpq_abs(area, area);
    mpq_add(sum, sum, area);
    mpz_clear(minor);
    mpq_clear(area);
}

bool
pv_polytope_add_area(const PvPolytope *polytope, mpq_ptr sum)
{
    const guint count = polytope->generators->len;
    g_autofree guint64 *shared = g_new(guint64, polytope->words);

    if (pv_polytope_is_flat(polytope))
        return true;
    for (guint i = 0; i < count; i++)
        if (pv_polytope_is_on_plane(polytope, i, 0))
            return false;
    for (guint a = 1; a < count; a++)
        for (guint b = a + 1; b < count; b++)
            if (are_neighbours(polytope, a, b, shared))
                add_triangle(get_generator(polytope, 0), get_generator(polytope, a),
                             get_generator(polytope, b), sum);
    return true;
}
