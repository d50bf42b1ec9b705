#include "core/solve/doubleton.h"

#include "core/interval/products.h"
#include "core/linalg/orthogonal.h"

/* Each has room for a matrix of all columns. */
typedef struct PvDoubletonScratch {
    PvInterval *map;     /* A, the step's Jacobian */
    PvInterval *carried; /* A C, and then what that has beyond the next C */
    PvInterval *turned;  /* A B */
    PvInterval *next_frame, *inverse;
    PvInterval *transfer; /* from the errors to the next ones */
    PvInterval *product, *addend;
    PvInterval *shift, *image;
    double *edges;
} Scratch;

#define SCRATCH_MATRICES 10
#define MOST_STATES_WITH_THIN_EDGES 8

PvDoubleton *
pv_doubleton_new(guint states, guint columns, bool has_jacobian)
{
    const gsize size = (gsize)columns * columns;
    Scratch *scratch = g_new(Scratch, 1);
    PvInterval *room = g_new0(PvInterval, SCRATCH_MATRICES * size);
    *scratch = (Scratch){
        .map = room,
        .carried = room + size,
        .turned = room + 2 * size,
        .next_frame = room + 3 * size,
        .inverse = room + 4 * size,
        .transfer = room + 5 * size,
        .product = room + 6 * size,
        .addend = room + 7 * size,
        .shift = room + 8 * size,
        .image = room + 9 * size,
        .edges = g_new0(double, 2 * size),
    };
    PvDoubleton *set = g_new(PvDoubleton, 1);
    *set = (PvDoubleton){
        .states = states,
        .columns = columns,
        .centre = g_new0(PvInterval, columns),
        .box = g_new0(PvInterval, columns),
        .offsets = g_new0(PvInterval, columns),
        .errors = g_new0(PvInterval, states),
        .carrier = g_new0(PvInterval, size),
        .frame = g_new0(PvInterval, size),
        .defects = has_jacobian ? g_new0(PvInterval, size) : NULL,
        .scratch = scratch,
    };
    return set;
}

void
pv_doubleton_free(PvDoubleton *set)
{
    g_free(set->scratch->map);
    g_free(set->scratch->edges);
    g_free(set->scratch);
    g_free(set->centre);
    g_free(set->box);
    g_free(set->offsets);
    g_free(set->errors);
    g_free(set->carrier);
    g_free(set->frame);
    g_free(set->defects);
    g_free(set);
}

static void
set_identity(PvInterval *matrix, gsize order)
{
    for (gsize i = 0; i < order * order; i++)
        matrix[i] = pv_point(i % (order + 1) == 0);
}

void
pv_doubleton_set_box(PvDoubleton *set, const PvInterval *box)
{
    for (guint i = 0; i < set->columns; i++) {
        set->box[i] = box[i];
        set->centre[i] = pv_point(pv_interval_middle(box[i]));
        set->offsets[i] = pv_interval_sub(box[i], set->centre[i]);
    }
    set_identity(set->carrier, set->columns);
    set_identity(set->frame, set->states);
    memset(set->errors, 0, set->states * sizeof *set->errors);
    if (set->defects != NULL)
        memset(set->defects, 0, (gsize)set->states * set->columns * sizeof *set->defects);
}

void
pv_doubleton_tie(PvDoubleton *set, guint state, PvInterval value, const PvInterval *slopes)
{
    const PvInterval centre = pv_point(pv_interval_middle(value));
    PvInterval error = pv_interval_sub(value, centre);
    for (guint j = set->states; j < set->columns; j++) {
        const PvInterval slope = slopes[j - set->states];
        const PvInterval doubt = pv_interval_sub(slope, pv_point(pv_interval_middle(slope)));
        error = pv_interval_add(error, pv_interval_mul(doubt, set->offsets[j]));
    }
    if (!(pv_interval_width(error) < pv_interval_width(set->box[state])))
        return;
    set->centre[state] = centre;
    set->offsets[state] = pv_point(0);
    set->errors[state] = error;
    for (guint j = set->states; j < set->columns; j++)
        set->carrier[(gsize)state * set->columns + j] =
            pv_point(pv_interval_middle(slopes[j - set->states]));
}

/* out = a b, with a row for each state. The rows of `a` are `pitch` apart. */
static void
multiply(const PvDoubleton *set, const PvInterval *a, gsize pitch, guint inner, const PvInterval *b,
         guint columns, PvInterval *out)
{
    for (gsize i = 0; i < set->states; i++)
        for (gsize j = 0; j < columns; j++)
            out[i * columns + j] = pv_interval_sum_products(a + i * pitch, b + j, columns, inner);
}

/* The states' row of `carrier` offsets + `frame` errors. */
static PvInterval
spread(const PvDoubleton *set, const PvInterval *carrier, const PvInterval *frame, gsize state)
{
    return pv_interval_add(
        pv_interval_sum_products(carrier + state * set->columns, set->offsets, 1, set->columns),
        pv_interval_sum_products(frame + state * set->states, set->errors, 1, set->states));
}

/* The next B, and an enclosure of its inverse. */
static void
turn_frame(PvDoubleton *set)
{
    Scratch *scratch = set->scratch;
    const gsize order = set->states;
    for (gsize j = 0; j < order; j++) {
        for (gsize i = 0; i < order; i++)
            scratch->edges[j * order + i] = pv_interval_middle(scratch->turned[i * order + j]);
    }
    pv_basis_follow(set->states, scratch->edges, scratch->next_frame);
    if (!pv_basis_invert(set->states, scratch->next_frame, scratch->inverse)) {
        set_identity(scratch->next_frame, order);
        set_identity(scratch->inverse, order);
    }
}

/* gathered = transfer gathered + inverse fresh, for so many columns. */
static void
gather(PvDoubleton *set, PvInterval *gathered, const PvInterval *fresh, guint columns)
{
    Scratch *scratch = set->scratch;
    multiply(set, scratch->transfer, set->states, set->states, gathered, columns, scratch->product);
    multiply(set, scratch->inverse, set->states, set->states, fresh, columns, scratch->addend);
    for (gsize i = 0; i < (gsize)set->states * columns; i++)
        gathered[i] = pv_interval_add(scratch->product[i], scratch->addend[i]);
}

/* The centre's move is kept apart from the centre, so that only the move is rounded. */
static bool
map_linearly(PvDoubleton *set, const PvStride *stride)
{
    Scratch *scratch = set->scratch;
    const guint columns = set->columns;
    const PvInterval length = pv_interval_sub(stride->to, stride->from);
    for (guint i = 0; i < set->states; i++)
        for (guint j = 0; j < columns; j++)
            scratch->map[(gsize)i * columns + j] = pv_interval_horner(
                pv_expansion_get_variation(&stride->polynomial, i, j), stride->degree + 1, length);
    multiply(set, scratch->map, columns, columns, set->carrier, columns, scratch->carried);
    multiply(set, scratch->map, columns, set->states, set->frame, set->states, scratch->turned);

    for (guint i = 0; i < set->states; i++) {
        const PvInterval *value = pv_expansion_get_value(&stride->polynomial, i);
        scratch->shift[i] =
            pv_interval_mul(pv_interval_horner(value + 1, stride->degree, length), length);
        const PvInterval move =
            pv_interval_add(scratch->shift[i], spread(set, scratch->carried, scratch->turned, i));
        scratch->image[i] = pv_interval_add(set->centre[i], move);
        if (!(pv_interval_reach(scratch->image[i]) < PV_SAFE_MAX))
            return false;
    }
    return true;
}

bool
pv_doubleton_advance(PvDoubleton *set, const PvStride *stride)
{
    Scratch *scratch = set->scratch;
    if (!map_linearly(set, stride))
        return false;

    for (gsize i = 0; i < set->states; i++) {
        PvInterval *carried = scratch->carried + i * set->columns;
        for (gsize j = 0; j < set->columns; j++) {
            /* A column without an offset would only overflow in the end. */
            const bool is_idle = set->defects == NULL && pv_interval_reach(set->offsets[j]) == 0;
            const PvInterval middle = pv_point(is_idle ? 0 : pv_interval_middle(carried[j]));
            set->carrier[i * set->columns + j] = middle;
            carried[j] = pv_interval_sub(carried[j], middle);
        }
        const PvInterval next = pv_point(set->centre[i].lo + pv_interval_middle(scratch->shift[i]));
        scratch->shift[i] = pv_interval_add(
            pv_interval_add(pv_interval_sub(set->centre[i], next), scratch->shift[i]),
            pv_interval_sum_products(carried, set->offsets, 1, set->columns));
        set->centre[i] = next;
    }

    turn_frame(set);
    multiply(set, scratch->inverse, set->states, set->states, scratch->turned, set->states,
             scratch->transfer);
    gather(set, set->errors, scratch->shift, 1);
    if (set->defects != NULL)
        gather(set, set->defects, scratch->carried, set->columns);
    memcpy(set->frame, scratch->next_frame, (gsize)set->states * set->states * sizeof *set->frame);
    for (guint i = 0; i < set->states; i++)
        set->box[i] = pv_interval_intersect(scratch->image[i], stride->enclosure[i]);
    return true;
}

void
pv_doubleton_get_jacobian(const PvDoubleton *set, PvInterval *jacobian)
{
    multiply(set, set->frame, set->states, set->states, set->defects, set->columns, jacobian);
    for (gsize i = 0; i < (gsize)set->states * set->columns; i++)
        jacobian[i] = pv_interval_add(jacobian[i], set->carrier[i]);
}

double
pv_doubleton_measure_errors(const PvDoubleton *set)
{
    double most = 0;
    for (guint i = 0; i < set->states; i++)
        most = MAX(most, pv_interval_reach(set->errors[i]));
    return most;
}

double
pv_doubleton_measure_body(const PvDoubleton *set)
{
    double most = 0;
    for (gsize i = 0; i < set->states; i++) {
        const PvInterval body = pv_interval_sum_products(set->carrier + i * set->columns,
                                                         set->offsets, 1, set->columns);
        most = MAX(most, fabs(set->centre[i].lo) + pv_interval_reach(body));
    }
    return most;
}

/* The weight of an edge of the set: the offsets, and then the errors. */
static PvInterval
get_weight(const PvDoubleton *set, guint edge)
{
    return edge < set->columns ? set->offsets[edge] : set->errors[edge - set->columns];
}

/* Whether an edge gets a term of its own in a tube. A large system puts those of rounding errors
 * into the first term, which spares time and memory by the factor of its size. */
static bool
has_term(const PvDoubleton *set, guint edge, double body)
{
    const double least = set->states > MOST_STATES_WITH_THIN_EDGES ? 1e-9 * body : 0;
    return pv_interval_width(get_weight(set, edge)) > least;
}

static PvInterval
get_edge_entry(const PvDoubleton *set, guint edge, gsize row)
{
    if (edge < set->columns)
        return set->carrier[row * set->columns + edge];
    return row < set->states ? set->frame[row * set->states + edge - set->columns] : pv_point(0);
}

/* Adds variation(s) `vector` to a term. */
static void
add_image(PvTubePiece *piece, guint term, const PvExpansion *polynomial, const PvInterval *vector)
{
    for (guint i = 0; i < piece->state_count; i++) {
        PvInterval *out = piece->coefficients + pv_tube_piece_locate(piece, term, i);
        const PvInterval *variation = pv_expansion_get_variation(polynomial, i, 0);
        for (guint k = 0; k <= piece->degree; k++)
            out[k] = (k > 0 ? pv_interval_add_roughly : pv_interval_add)(
                out[k], pv_interval_sum_products(vector, variation + k, polynomial->room,
                                                 polynomial->columns));
    }
}

PvTubePiece *
pv_doubleton_dup_piece(PvDoubleton *set, const PvStride *stride, PvInterval time)
{
    const guint edges = set->columns + set->states;
    const double body = pv_doubleton_measure_body(set);
    guint terms = 1;
    for (guint edge = 0; edge < edges; edge++)
        terms += has_term(set, edge, body);
    PvTubePiece *piece =
        pv_tube_piece_new(time, stride->from.lo, set->states, terms, stride->degree);

    PvInterval *middle = set->scratch->shift;
    PvInterval *vector = set->scratch->image;
    memset(middle, 0, set->columns * sizeof *middle);
    for (guint edge = 0, term = 1; edge < edges; edge++) {
        const PvInterval weight = get_weight(set, edge);
        const bool is_apart = has_term(set, edge, body);
        const PvInterval half = is_apart && pv_interval_is_bounded(weight)
                                    ? pv_point(pv_interval_middle(weight))
                                    : weight;
        const PvInterval radius = pv_point(pv_interval_reach(pv_interval_sub(weight, half)));
        for (guint row = 0; row < set->columns; row++) {
            const PvInterval entry = get_edge_entry(set, edge, row);
            middle[row] = pv_interval_add(middle[row], pv_interval_mul(entry, half));
            vector[row] = pv_interval_mul(entry, radius);
        }
        if (is_apart)
            add_image(piece, term++, &stride->polynomial, vector);
    }
    for (guint i = 0; i < set->states; i++)
        memcpy(piece->coefficients + pv_tube_piece_locate(piece, 0, i),
               pv_expansion_get_value(&stride->polynomial, i),
               (stride->degree + 1) * sizeof(PvInterval));
    add_image(piece, 0, &stride->polynomial, middle);
    if (stride->from.lo < stride->from.hi)
        pv_tube_piece_shift(piece, pv_interval_sub(pv_point(piece->origin), stride->from));
    return piece;
}
