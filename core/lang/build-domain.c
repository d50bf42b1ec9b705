/* Intervals and unions whose ends are constants that binary64 may not hold. */
#include "core/lang/builder.h"

#include <glib/gi18n.h>

/* The enclosure of an end; `infinite` stands for a missing one. */
static PvInterval
enclose(const PvBuilder *builder, PvNode end, double infinite)
{
    return end == PV_NO_NODE ? pv_point(infinite) : pv_graph_get(builder->graph, end)->value.range;
}

/* Whether a <= b is proved, for two constants. */
static bool
is_at_most(const PvBuilder *builder, PvNode a, PvNode b)
{
    const PvNodeInfo *left = pv_graph_get(builder->graph, a);
    const PvNodeInfo *right = pv_graph_get(builder->graph, b);
    if (left->rational != NULL && right->rational != NULL)
        return mpq_cmp(left->rational, right->rational) <= 0;
    return a == b || left->value.range.hi <= right->value.range.lo;
}

static bool
is_reversed(const PvBuilder *builder, PvEnds ends)
{
    if (ends.lo == PV_NO_NODE || ends.hi == PV_NO_NODE)
        return false;
    const PvNodeInfo *lo = pv_graph_get(builder->graph, ends.lo);
    const PvNodeInfo *hi = pv_graph_get(builder->graph, ends.hi);
    if (lo->rational != NULL && hi->rational != NULL)
        return mpq_cmp(lo->rational, hi->rational) > 0;
    return lo->is_constant && hi->is_constant && !pv_interval_is_empty(lo->value.range) &&
           !pv_interval_is_empty(hi->value.range) && lo->value.range.lo > hi->value.range.hi;
}

/* 1 for inf, -1 for -inf, and 0 for anything else. */
static int
infinite_sign(const PvSyntax *end)
{
    int sign = 1;
    for (; end->kind == PV_SYNTAX_NEGATION; end = end->first)
        sign = -sign;
    return end->kind == PV_SYNTAX_INFINITY ? sign : 0;
}

static bool
build_end(PvBuilder *builder, const PvSyntax *end, const char *what, PvNode *node)
{
    *node = what != NULL ? pv_build_constant(builder, end, what) : pv_build_term(builder, end);
    return *node != PV_NO_NODE;
}

bool
pv_build_ends(PvBuilder *builder, const PvSyntax *piece, const char *what, PvEnds *ends)
{
    *ends = (PvEnds){PV_NO_NODE, PV_NO_NODE};
    if (piece->kind != PV_SYNTAX_INTERVAL) {
        const bool is_built = build_end(builder, piece, what, &ends->lo);
        ends->hi = ends->lo;
        return is_built;
    }
    PvReport *report = builder->report;
    const PvSyntax *lo = piece->first;
    const PvSyntax *hi = lo->next;
    if (infinite_sign(lo) > 0 || infinite_sign(hi) < 0)
        return pv_report(report, piece->span,
                         "This interval holds no number: -inf can only be the lower end, and inf "
                         "the upper one.");
    if ((infinite_sign(lo) == 0 && !build_end(builder, lo, what, &ends->lo)) ||
        (infinite_sign(hi) == 0 && !build_end(builder, hi, what, &ends->hi)))
        return false;
    return !is_reversed(builder, *ends) ||
           pv_report(report, piece->span,
                     "The lower end of this interval is above its upper end. Did you mean "
                     "[%s, %s]?",
                     pv_report_excerpt(report, hi->span).text,
                     pv_report_excerpt(report, lo->span).text);
}

const PvSyntax *
pv_syntax_first_piece(const PvSyntax *set)
{
    return set->kind == PV_SYNTAX_UNION ? set->first : set;
}

const PvSyntax *
pv_syntax_next_piece(const PvSyntax *set, const PvSyntax *piece)
{
    return set->kind == PV_SYNTAX_UNION ? piece->next : NULL;
}

static bool
build_tolerance(PvBuilder *builder, const PvSyntax *syntax, PvEnds *ends)
{
    PvGraph *graph = builder->graph;
    PvNode parts[2];
    const PvSyntax *part = syntax->first;
    for (guint i = 0; i < 2; i++, part = part->next) {
        parts[i] = pv_build_term(builder, part);
        if (parts[i] == PV_NO_NODE)
            return false;
        if (!pv_graph_get(graph, parts[i])->is_constant)
            return pv_report(builder->report, syntax->span,
                             "'+-' stands between two constants, as in '(2.5 +- 0.5) x'. For a "
                             "band write 'x + [-1, 1]'; to subtract, write '-' alone.");
        if (!pv_builder_check_constant(builder, part, parts[i],
                                       NC_("subject", "Each side of '+-'")))
            return false;
    }
    ends->lo = pv_graph_apply(graph, PV_OP_SUB, parts[0], parts[1]);
    ends->hi = pv_graph_apply(graph, PV_OP_ADD, parts[0], parts[1]);
    return !is_reversed(builder, *ends) ||
           pv_report(builder->report, syntax->first->next->span,
                     "A tolerance cannot be negative. Leave its sign out.");
}

typedef struct {
    PvEnds ends;
    PvPiece piece;
} Stretch;

static Stretch
make_stretch(const PvBuilder *builder, PvEnds ends)
{
    const PvInterval lo = enclose(builder, ends.lo, -INFINITY);
    const PvInterval hi = enclose(builder, ends.hi, INFINITY);
    const bool has_inner = lo.hi <= hi.lo && lo.hi < INFINITY && hi.lo > -INFINITY;
    const bool is_inhabited =
        ends.lo == PV_NO_NODE || ends.hi == PV_NO_NODE || is_at_most(builder, ends.lo, ends.hi);
    return (Stretch){ends,
                     {{lo.lo, hi.hi},
                      has_inner ? (PvInterval){lo.hi, hi.lo} : PV_EMPTY,
                      is_inhabited,
                      {ends.lo, ends.hi}}};
}

static PvInterval
whole_part(PvInterval x)
{
    const PvInterval whole = {ceil(x.lo) + 0.0, floor(x.hi) + 0.0};
    return pv_interval_is_empty(whole) ? PV_EMPTY : whole;
}

static int
compare_stretches(gconstpointer a, gconstpointer b)
{
    const double left = ((const Stretch *)a)->piece.outer.lo;
    const double right = ((const Stretch *)b)->piece.outer.lo;
    return (left > right) - (left < right);
}

/* Whether it is proved that no gap lies between the two, which start in about this order. */
static bool
are_connected(const PvBuilder *builder, PvEnds first, PvEnds second)
{
    return (first.hi == PV_NO_NODE || second.lo == PV_NO_NODE ||
            is_at_most(builder, second.lo, first.hi)) &&
           (second.hi == PV_NO_NODE || first.lo == PV_NO_NODE ||
            is_at_most(builder, first.lo, second.hi));
}

/* The lower or the higher of two ends, if it is known which that is. */
static PvNode
pick_end(const PvBuilder *builder, PvNode a, PvNode b, bool wants_lower)
{
    if (a == PV_NO_NODE || b == PV_NO_NODE)
        return PV_NO_NODE;
    if (is_at_most(builder, a, b))
        return wants_lower ? a : b;
    if (is_at_most(builder, b, a))
        return wants_lower ? b : a;
    return PV_NO_NODE;
}

/* Sorts the stretches into `pieces`, and joins those that meet. */
static bool
merge(PvBuilder *builder, const PvSyntax *set, GArray *stretches, GArray *pieces)
{
    g_array_sort(stretches, compare_stretches);
    PvEnds reach = {PV_NO_NODE, PV_NO_NODE}; /* of the stretch in the last piece that ends last */
    for (guint i = 0; i < stretches->len; i++) {
        const Stretch *next = &g_array_index(stretches, Stretch, i);
        PvPiece *last = i > 0 ? &g_array_index(pieces, PvPiece, pieces->len - 1) : NULL;
        if (last == NULL || last->outer.hi < next->piece.outer.lo) {
            g_array_append_val(pieces, next->piece);
            reach = next->ends;
            continue;
        }
        if (!are_connected(builder, reach, next->ends))
            return pv_report(builder->report, set->span,
                             "Two parts of this union are too close to tell whether they meet. "
                             "Join them, or move them apart.");
        if (next->piece.outer.hi > last->outer.hi)
            reach = next->ends;
        last->outer = pv_interval_hull(last->outer, next->piece.outer);
        last->inner = pv_interval_hull(last->inner, next->piece.inner);
        last->is_inhabited |= next->piece.is_inhabited;
        last->ends[0] = pick_end(builder, last->ends[0], next->ends.lo, true);
        last->ends[1] = pick_end(builder, last->ends[1], next->ends.hi, false);
    }
    return true;
}

bool
pv_build_pieces(PvBuilder *builder, const PvSyntax *set, const GArray *stretches, GArray *pieces)
{
    g_autoptr(GArray) enclosed = g_array_new(FALSE, FALSE, sizeof(Stretch));
    for (guint i = 0; i < stretches->len; i++) {
        const Stretch stretch = make_stretch(builder, g_array_index(stretches, PvEnds, i));
        g_array_append_val(enclosed, stretch);
    }
    return merge(builder, set, enclosed, pieces);
}

static void
keep_whole_numbers(GArray *pieces)
{
    guint kept = 0;
    for (guint i = 0; i < pieces->len; i++) {
        const PvPiece piece = g_array_index(pieces, PvPiece, i);
        const PvInterval inner = whole_part(piece.inner);
        const PvPiece whole = {
            whole_part(piece.outer), inner, !pv_interval_is_empty(inner), {PV_NO_NODE, PV_NO_NODE}};
        if (!pv_interval_is_empty(whole.outer))
            g_array_index(pieces, PvPiece, kept++) = whole;
    }
    g_array_set_size(pieces, kept);
}

bool
pv_build_domain(PvBuilder *builder, const PvSyntax *set, PvVariable *variable)
{
    g_autoptr(GArray) stretches = g_array_new(FALSE, FALSE, sizeof(PvEnds));
    for (const PvSyntax *piece = pv_syntax_first_piece(set); piece != NULL;
         piece = pv_syntax_next_piece(set, piece)) {
        PvEnds ends = {PV_NO_NODE, PV_NO_NODE};
        if (piece->kind == PV_SYNTAX_TOLERANCE
                ? !build_tolerance(builder, piece, &ends)
                : !pv_build_ends(builder, piece, NC_("subject", "An end of this interval"), &ends))
            return false;
        g_array_append_val(stretches, ends);
    }
    variable->has_domain = true;
    g_array_set_size(variable->pieces, 0);
    if (!pv_build_pieces(builder, set, stretches, variable->pieces))
        return false;
    if (variable->is_integer)
        keep_whole_numbers(variable->pieces);
    return variable->pieces->len > 0 ||
           pv_report(builder->report, set->span,
                     "'%s' is an integer, but this domain holds no whole number. Widen it.",
                     variable->name);
}

bool
pv_build_extent(PvBuilder *builder, const PvSyntax *set, const char *what, PvInterval *extent)
{
    PvEnds ends = {PV_NO_NODE, PV_NO_NODE};
    if (set->kind == PV_SYNTAX_INTERVAL &&
        !pv_build_ends(builder, set, NC_("subject", "An end of this interval"), &ends))
        return false;
    if (ends.lo == PV_NO_NODE || ends.hi == PV_NO_NODE)
        /* Translators: %s is a phrase of the context "subject". */
        return pv_report(builder->report, set->span,
                         "%s must be one interval with finite ends, such as [0, 1].",
                         g_dpgettext2(NULL, "subject", what));
    *extent = (PvInterval){pv_builder_approximate(builder, ends.lo),
                           pv_builder_approximate(builder, ends.hi)};
    const double length = extent->hi - extent->lo;
    return (length >= 1e-300 && length <= 1e300) ||
           /* Translators: %s is a phrase of the context "subject". */
           pv_report(builder->report, set->span,
                     "%s needs two different ends, from 1e-300 to 1e300 apart.",
                     g_dpgettext2(NULL, "subject", what));
}

double
pv_builder_approximate(const PvBuilder *builder, PvNode constant)
{
    const PvNodeInfo *info = pv_graph_get(builder->graph, constant);
    const PvInterval range = info->value.range;
    if (range.lo == range.hi)
        return range.lo;
    if (info->rational == NULL)
        return range.lo / 2 + range.hi / 2;
    mpq_t middle;
    mpq_t upper;
    mpq_inits(middle, upper, NULL);
    mpq_set_d(middle, range.lo);
    mpq_set_d(upper, range.hi);
    mpq_add(middle, middle, upper);
    mpq_div_2exp(middle, middle, 1);
    const bool is_lower = mpq_cmp(info->rational, middle) <= 0;
    mpq_clears(middle, upper, NULL);
    return is_lower ? range.lo : range.hi;
}
