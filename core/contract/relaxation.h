/* Lower bounds on an objective from its mean-value form and those of its constraints.
 *
 * At a feasible point the Lagrangian f + sum of multiplier times constraint is at most f, for any
 * multipliers that are not negative on inequalities. A linear program chooses them; the bound is
 * then worked out in intervals, and its error shrinks with the square of the box. It belongs to one
 * thread.
 */
#pragma once

#include "core/contract/program.h"
#include "core/linalg/simplex.h"

typedef struct {
    guint equation_count;
    PvSimplex simplex;
    guint *rows;        /* the constraint of each row of the program */
    double *scales;     /* that the row was multiplied by */
    PvInterval *region; /* by column: the box of the linear program */
    double aim_scale;
    double *radii;   /* by column */
    double *point;   /* by column: where the linear program was least */
    PvInterval base; /* the Lagrangian at the centre */
    PvInterval *slopes;
} PvRelaxation;

void pv_relaxation_init(PvRelaxation *relaxation, const PvProgram *program,
                        const atomic_bool *stop);
void pv_relaxation_clear(PvRelaxation *relaxation);

/* The forms are sound, and of one bounded box; `limits` may be NULL. Returns a lower bound on f at
 * its feasible points, which is +inf if it has none. */
double pv_relaxation_bound(PvRelaxation *relaxation, const PvLinearForm *aim,
                           const PvLinearForm *limits);

/* After a finite bound: sets `kept`, by column, to a part of the box with every feasible point at
 * which f is at most the threshold. A side may come out empty. */
void pv_relaxation_narrow(const PvRelaxation *relaxation, const PvLinearForm *aim, double threshold,
                          PvInterval *kept);

/* Sets `point` to where the linear program is least on a bounded `region`. It proves nothing, and
 * returns whether the region seems to have a feasible point. */
bool pv_relaxation_follow_tangents(PvRelaxation *relaxation, const PvLinearForm *aim,
                                   const PvLinearForm *limits);

/* A lower bound by Taylor's theorem, from sound forms of f and its gradient about one centre. */
double pv_bound_to_second_order(const PvLinearForm *aim, const PvLinearForm *gradient);
