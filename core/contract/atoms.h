/* Comparisons as sums of atoms with exact factors. An atom is a variable, a product, a function or
 * a sum inside one, and is stored once however it was typed: 2 x y and y x 3 share x y.
 *
 * Each sum equals its term wherever that is defined, and may be defined in more places.
 */
#pragma once

#include "core/expr/formula.h"
#include "core/interval/circuit.h"

typedef struct {
    guint32 atom;
    PvNode factor; /* a constant */
} PvAddend;

typedef struct {
    GArray *addends; /* PvAddend, by rising atom, and none with a factor of exactly 0 */
    PvNode constant;
} PvAtomSum;

/* The first ones are the inputs. Arguments come before what uses them. */
typedef struct {
    PvGateKind kind;
    PvOp op;
    guint32 x, y;
    guint32 degree;
    guint32 height; /* of the longest chain of atoms below it */
    PvAtomSum sum;  /* of PV_GATE_SUM; of PV_GATE_CONSTANT, its constant alone */
} PvAtomInfo;

typedef struct {
    PvAtomSum sum;
    bool is_equation; /* it is 0; or else at most 0 */
} PvAtomRow;

typedef struct {
    PvGraph *graph; /* an extension, for the constants */
    guint input_count;
    GArray *atoms; /* PvAtomInfo */
    GArray *rows;  /* PvAtomRow */
} PvAtoms;

/* Of a conjunction of = and <=. NULL for any other formula, and for one that would grow too large
 * or too deep. It borrows the graph. */
PvAtoms *pv_atoms_new(const PvGraph *graph, const PvFormula *formula, const GArray *inputs);
void pv_atoms_free(PvAtoms *atoms);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvAtoms, pv_atoms_free)

/* Sorts the addends, and joins those of one atom. */
void pv_atoms_tidy(PvAtoms *atoms, GArray *addends);

/* Adds equations that follow from the others and have fewer addends, as x - y = 0 does from
 * 2x + y + z = 1 and x + 2y + z = 1. Propagation cannot find that by itself. */
void pv_atoms_eliminate(PvAtoms *atoms);

static inline PvAddend *
pv_addends_get(const GArray *addends, guint index)
{
    return &g_array_index(addends, PvAddend, index);
}

static inline PvInterval
pv_atoms_get_value(const PvAtoms *atoms, PvNode constant)
{
    return pv_graph_get(atoms->graph, constant)->value.range;
}
