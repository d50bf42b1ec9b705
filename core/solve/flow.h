/* The validated integrator: Taylor steps, with Lohner's method against wrapping.
 *
 * A flow carries a set of solutions along. While it has not halted, each start in its box is proved
 * to have exactly one solution up to its time. Boxes hold the states and then the parameters.
 */
#pragma once

#include "core/expr/dynamics.h"
#include "core/result/tube.h"

typedef struct {
    guint order; /* of the Taylor polynomials; 0 for the default */
    double tol;  /* the error wanted of a step, times the size of the state; 0 for the least */
    bool wraps;  /* no Lohner: the set is put in a box after every step */
    bool wants_jacobian; /* for pv_flow_get_jacobian() */
    guint most_steps;    /* from one start; 0 for the default */
} PvFlowSettings;

/* One thread's workspace. It borrows its arguments, and allocates nothing but a tube's pieces.
 * `stop` may be NULL. */
typedef struct PvFlow PvFlow;

PvFlow *pv_flow_new(const PvGraph *graph, const PvDynamics *dynamics, PvFlowSettings settings,
                    const atomic_bool *stop);
void pv_flow_free(PvFlow *flow);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvFlow, pv_flow_free)

/* About the bytes that one takes. It does not count on beyond `most`. */
gsize pv_flow_estimate_size(const PvGraph *graph, const PvDynamics *dynamics, guint order,
                            gsize most);

/* Begins afresh from a bounded box. A time, here and below, is one number that lies in a narrow
 * interval, such as 0.1 or pi; here the origin's interval means the origin.
 *
 * A singular term k y'/x with k >= 0 needs nothing of the caller, if the start is at the origin and
 * that state is exactly 0 there. The Jacobian's column for that state then means nothing. */
void pv_flow_start(PvFlow *flow, PvInterval time, const PvInterval *box);

/* Right after that, without a Jacobian: the start of a state depends on the parameters. It lies in
 * value + slopes (parameters - the pv_interval_middle() of each), all of which are bounded. */
void pv_flow_tie(PvFlow *flow, guint state, PvInterval value, const PvInterval *slopes);

/* Goes on to `time`, forward or backward, and returns PV_HALT_NONE once it is there. Otherwise it
 * stays at the last time that is proved. Unless `tube` is NULL, it adds its pieces to that, and
 * sets the end that it moves. */
PvHalt pv_flow_run(PvFlow *flow, PvInterval time, PvTube *tube);

/* One step of that. Returns whether there is another; if not, `halt` says why. */
bool pv_flow_step(PvFlow *flow, PvInterval time, PvTube *tube, PvHalt *halt);

/* Right after a step: the box in which it proved the solutions to exist. */
const PvInterval *pv_flow_get_enclosure(const PvFlow *flow);

/* Roughly how much of the set's radius is overestimation. */
double pv_flow_measure_excess(const PvFlow *flow);

/* Roughly how much of its width comes from one side of the start box. */
double pv_flow_measure_influence(const PvFlow *flow, guint side);

PvInterval pv_flow_get_time(const PvFlow *flow);

/* The states at that time; not the parameters. */
void pv_flow_get_states(const PvFlow *flow, PvInterval *states);

/* A row for each state, of its derivatives by the start values and then the parameters, for all
 * starts in the box. Across the kinks of abs, min and max it holds the slopes between starts. */
void pv_flow_get_jacobian(const PvFlow *flow, PvInterval *jacobian);

/* Since it was made. */
guint64 pv_flow_count_steps(const PvFlow *flow);
