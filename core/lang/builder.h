/* The last stage of reading: from syntax trees to the graph, formulas and domains.
 *
 * A function that returns PV_NO_NODE, NULL or false has reported why, and nothing more is built.
 */
#pragma once

#include "core/expr/formula.h"
#include "core/lang/syntax.h"

/* What a symbol stands for outside the scopes that make it local. */
typedef struct {
    const PvStatement *definition;  /* its `let`, or NULL */
    const PvStatement *declaration; /* the statement that gave it a domain, or NULL */
    PvVariable *variable;
    PvNode value; /* of a `let` constant, once it is known to be the same at each use */
} PvMeaning;

/* A value such as y(0) or y(t), and the variable `node` that stands for it. */
typedef struct {
    const PvSyntax *syntax;
    PvNode time;
    PvNode function;
    PvNode node;
} PvSample;

/* An `integral`, and the variable `node` that stands for it. */
typedef struct {
    const PvSyntax *syntax;
    PvNode from;
    PvNode to;
    PvNode kernel;
    PvNode node;
} PvAccumulation;

typedef struct {
    PvReport *report;
    const PvScript *script;
    PvGraph *graph;
    PvMeaning *meanings;       /* by symbol */
    GPtrArray *variables;      /* PvVariable, as they were met */
    GPtrArray *uncertain;      /* PvVariable: the uncertain constants that await their quantifier */
    GArray *locals;            /* PvNode */
    guint frame;               /* where the locals of the statement being built start */
    gint64 budget;             /* how many more terms may be built */
    gint64 built;              /* how many have been, each counted once */
    guint varying_ranges;      /* how many series so far had ends that depend on locals */
    const PvSyntax *expanding; /* the outermost series or use of a `let` being written out */

    GArray *samples;   /* PvSample, all different */
    GArray *integrals; /* PvAccumulation */
    PvNode past;       /* the variable of all integrals, once there is one */
    bool is_in_integral;
} PvBuilder;

void pv_builder_init(PvBuilder *builder, const PvScript *script, PvGraph *graph, PvReport *report);
void pv_builder_clear(PvBuilder *builder);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PvBuilder, pv_builder_clear)

/* Notes each `let`, and refuses names defined twice, cycles, and too deep a nesting through them.
 * It comes before anything is built. */
bool pv_builder_define(PvBuilder *builder);

/* The variable that `symbol` names, which is created at `span` if it is new; NULL if it is one too
 * many. */
PvVariable *pv_builder_get_variable(PvBuilder *builder, const PvSymbol *symbol, PvSpan span);

bool pv_builder_is_unknown(const PvBuilder *builder, const PvVariable *variable);

/* What combines `part` with the parts of `whole` before it. */
PvOp pv_syntax_get_operation(const PvSyntax *whole, const PvSyntax *part);

PvNode pv_build_term(PvBuilder *builder, const PvSyntax *syntax);

/* A term without variables that is proved to have a finite value. `what` is the subject of
 * a message about it, marked with NC_("subject", ...). */
PvNode pv_build_constant(PvBuilder *builder, const PvSyntax *syntax, const char *what);
bool pv_builder_check_constant(PvBuilder *builder, const PvSyntax *syntax, PvNode node,
                               const char *what);

/* An end of a range of whole numbers. */
bool pv_build_index(PvBuilder *builder, const PvSyntax *syntax, long *index);

PvFormula *pv_build_formula(PvBuilder *builder, const PvSyntax *syntax);

/* The ends of one interval or point of a set; PV_NO_NODE where it is unbounded. */
typedef struct {
    PvNode lo;
    PvNode hi;
} PvEnds;

/* The intervals and points of a set, linked by `next` if it is a union. */
const PvSyntax *pv_syntax_first_piece(const PvSyntax *set);
const PvSyntax *pv_syntax_next_piece(const PvSyntax *set, const PvSyntax *piece);

/* `what` is as for pv_build_constant(), or NULL where the ends may vary. */
bool pv_build_ends(PvBuilder *builder, const PvSyntax *piece, const char *what, PvEnds *ends);

/* Fills the empty `pieces` with the union of `stretches`, the PvEnds that `set` gives. */
bool pv_build_pieces(PvBuilder *builder, const PvSyntax *set, const GArray *stretches,
                     GArray *pieces);

/* Gives `variable` the interval, union or tolerance as its domain, heeding `is_integer`. */
bool pv_build_domain(PvBuilder *builder, const PvSyntax *set, PvVariable *variable);

/* An interval with finite ends that differ in binary64, rounded to nearest. */
bool pv_build_extent(PvBuilder *builder, const PvSyntax *set, const char *what, PvInterval *extent);

/* The binary64 nearest to a rational constant, and one within the enclosure of any other. */
double pv_builder_approximate(const PvBuilder *builder, PvNode constant);
