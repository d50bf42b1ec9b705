/* Greedy elimination: a multiple of one equation is taken from another wherever that leaves fewer
 * addends. The factors are exact, so what is left holds exactly. */
#include "core/contract/atoms.h"

#define MOST_PASSES 4
#define MOST_WORK 2000000
#define MOST_FOLDS 30000

typedef struct {
    PvAtoms *atoms;
    gint64 work;  /* left, in addends looked at */
    gint64 folds; /* left, in operations on constants */
    GArray *matches;
} Eliminator;

/* An atom that two sums share. */
typedef struct {
    double ratio;
    PvNode factors[2];
} Match;

static gint
compare_matches(const Match *a, const Match *b)
{
    return (a->ratio > b->ratio) - (a->ratio < b->ratio);
}

static void
find_matches(Eliminator *eliminator, const GArray *a, const GArray *b)
{
    const PvGraph *graph = eliminator->atoms->graph;
    g_array_set_size(eliminator->matches, 0);
    eliminator->work -= a->len + b->len;
    for (guint i = 0, j = 0; i < a->len && j < b->len;) {
        const PvAddend x = *pv_addends_get(a, i);
        const PvAddend y = *pv_addends_get(b, j);
        i += x.atom <= y.atom;
        j += y.atom <= x.atom;
        const PvNodeInfo *over = pv_graph_get(graph, x.factor);
        const PvNodeInfo *under = pv_graph_get(graph, y.factor);
        if (x.atom != y.atom || over->rational == NULL || under->rational == NULL)
            continue;
        const Match match = {over->value.range.lo / under->value.range.lo, {x.factor, y.factor}};
        if (isnormal(match.ratio))
            g_array_append_val(eliminator->matches, match);
    }
}

/* The ratio that cancels most addends, if that is more than it brings in; else NULL. */
static const Match *
choose_match(Eliminator *eliminator, const GArray *a, const GArray *b)
{
    GArray *matches = eliminator->matches;
    find_matches(eliminator, a, b);
    guint most = b->len - matches->len;
    const Match *best = NULL;
    if (matches->len > most)
        g_array_sort(matches, (GCompareFunc)compare_matches);
    for (guint first = 0, end = 0; first < matches->len; first = end) {
        const Match *match = &g_array_index(matches, Match, first);
        while (end < matches->len && fabs(g_array_index(matches, Match, end).ratio -
                                          match->ratio) <= 1e-14 * fabs(match->ratio))
            end++;
        best = end - first > most ? match : best;
        most = MAX(most, end - first);
    }
    return best;
}

static bool
shorten(Eliminator *eliminator, PvAtomSum *sum, const PvAtomSum *by)
{
    const Match *match = choose_match(eliminator, sum->addends, by->addends);
    if (match == NULL)
        return false;
    PvGraph *graph = eliminator->atoms->graph;
    const PvNode ratio = pv_graph_apply(
        graph, PV_OP_NEG, pv_graph_apply(graph, PV_OP_DIV, match->factors[0], match->factors[1]),
        PV_NO_NODE);
    g_autoptr(GArray) addends = g_array_copy(sum->addends);
    for (guint i = 0; i < by->addends->len; i++) {
        PvAddend addend = *pv_addends_get(by->addends, i);
        addend.factor = pv_graph_apply(graph, PV_OP_MUL, ratio, addend.factor);
        g_array_append_val(addends, addend);
    }
    eliminator->folds -= 2 * (gint64)by->addends->len;
    pv_atoms_tidy(eliminator->atoms, addends);
    if (addends->len == 0 || addends->len >= sum->addends->len)
        return false;

    g_array_unref(sum->addends);
    *sum = (PvAtomSum){g_steal_pointer(&addends),
                       pv_graph_apply(graph, PV_OP_ADD, sum->constant,
                                      pv_graph_apply(graph, PV_OP_MUL, ratio, by->constant))};
    return true;
}

/* Each row tries the one before it first, so that the differences form a chain. */
static bool
run_pass(Eliminator *eliminator, PvAtomRow *rows, guint count)
{
    bool has_changed = false;
    for (guint i = count; i-- > 0;) {
        for (guint back = 1; back < count && eliminator->work > 0 && eliminator->folds > 0;
             back++) {
            const PvAtomRow *other = &rows[(i + count - back) % count];
            eliminator->work--;
            if (rows[i].is_equation && other->is_equation)
                has_changed |= shorten(eliminator, &rows[i].sum, &other->sum);
        }
    }
    return has_changed;
}

void
pv_atoms_eliminate(PvAtoms *atoms)
{
    const guint count = atoms->rows->len;
    g_autofree PvAtomRow *rows = g_memdup2(atoms->rows->data, count * sizeof *rows);
    for (guint i = 0; i < count; i++)
        g_array_ref(rows[i].sum.addends);

    g_autoptr(GArray) matches = g_array_new(false, false, sizeof(Match));
    Eliminator eliminator = {atoms, MOST_WORK, MOST_FOLDS, matches};
    for (guint pass = 0; pass < MOST_PASSES && run_pass(&eliminator, rows, count);)
        pass++;

    for (guint i = 0; i < count; i++) {
        if (rows[i].sum.addends != g_array_index(atoms->rows, PvAtomRow, i).sum.addends)
            g_array_append_val(atoms->rows, rows[i]);
        else
            g_array_unref(rows[i].sum.addends);
    }
}
