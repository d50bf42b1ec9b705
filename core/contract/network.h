/* A conjunction of equations and inequalities, compiled to a circuit. An atom that several of them
 * share is worked out once a round, and each narrows it for the next. It never changes. */
#pragma once

#include "core/expr/formula.h"
#include "core/interval/circuit.h"

typedef struct PvNetwork PvNetwork;

/* NULL where pv_atoms_new() is. It keeps none of its arguments. */
PvNetwork *pv_network_new(const PvGraph *graph, const PvFormula *formula, const GArray *inputs);
void pv_network_free(PvNetwork *network);

/* The bytes that a circuit of it takes. */
gsize pv_network_get_circuit_size(const PvNetwork *network);

/* The circuit borrows the network and the kernels. */
void pv_circuit_init(PvCircuit *circuit, const PvNetwork *network, const PvKernels *kernels);
void pv_circuit_clear(PvCircuit *circuit);
