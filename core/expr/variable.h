/* A variable and its domain. */
#pragma once

#include "core/expr/graph.h"

/* A stretch of the problem's text, in bytes: start <= offset < end. */
typedef struct {
    guint start;
    guint end;
} PvSpan;

/* One interval of a domain, whose typed ends need not be binary64 numbers:
 * inner is a subset of the typed interval, which is a subset of outer. */
typedef struct {
    PvInterval outer;
    PvInterval inner;  /* empty where no binary64 number is known to lie in it, as in [0.1, 0.1] */
    bool is_inhabited; /* it is proved to have a member; [pi, 3.14159265358979323846] is not */
    PvNode ends[2];    /* as typed; PV_NO_NODE where that is infinite or not at hand */
} PvPiece;

typedef struct {
    char *name;
    PvNode node;
    GArray *pieces;  /* PvPiece: at least one, ascending, with disjoint `outer` */
    bool has_domain; /* false where it has the default, [-10, 10] */
    bool is_integer; /* its pieces then have whole (or infinite) ends */
    PvSpan span;     /* where it is declared, or first used */
} PvVariable;

/* A real variable with the default domain, and a new node in `graph`. */
PvVariable *pv_variable_new(PvGraph *graph, const char *name, PvSpan span);
void pv_variable_free(PvVariable *variable);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvVariable, pv_variable_free)

/* The hull of the domain. */
PvInterval pv_variable_get_hull(const PvVariable *variable);

/* The same without the slivers that rounding its ends adds, as far as that leaves anything. */
PvInterval pv_variable_get_certain_hull(const PvVariable *variable);

/* Before anything is built on the variable. */
void pv_variable_make_whole(PvVariable *variable, PvGraph *graph);

/* The piece of the domain that `side` lies in. */
const PvPiece *pv_variable_find_piece(const PvVariable *variable, PvInterval side);
