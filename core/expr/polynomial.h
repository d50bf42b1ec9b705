/* Expressions multiplied out as polynomials, and written down again in a form that encloses better.
 *
 * Coefficients are nodes of the graph, so rational ones stay exact. `variables` holds PvNode; any
 * other variable is a coefficient like a constant. Both functions give PV_NO_NODE where the
 * expression is too large to multiply out.
 */
#pragma once

#include "core/expr/derivative.h"

/* `node` with every polynomial part nested as a + x (b + x (...)), the first variable outermost.
 * It has the same value as `node` at every point, and is undefined at the same points. */
PvNode pv_graph_write_horner(PvGraph *graph, PvNode node, const GArray *variables);

/* A variable x as its centre c and its offset h = x - c. */
typedef struct {
    PvNode variable;
    PvNode centre;
    PvNode offset;
} PvCentring;

/* Moore's centred form: f(c) and a sum of powers of the offsets. `centrings` holds PvCentring.
 *
 * Polynomial parts are multiplied out. A quotient u/v is f(c) + (u - f(c) v)/v, and any other
 * operation is linear in its arguments' offsets, with its derivatives on the box as factors. So on
 * a box that holds c, where `node` is continuous and the form defined, the form holds its range. */
PvNode pv_graph_write_centred(PvGraph *graph, PvNode node, const GArray *centrings);
