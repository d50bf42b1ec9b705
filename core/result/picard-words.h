/* Picard's iteration in sentences, tables and JSON, for the reporter of `ode`. */
#pragma once

#include "core/expr/dynamics.h"
#include "core/result/picard.h"

void pv_tell_picard_step(PvTeller *teller);

/* The polynomials of the step's stretch, or for step 0 of the first. May be NULL. */
PvTable *pv_result_dup_picard_table(const PvResult *result, guint step);

/* These add to what is said of any tube. */
void pv_findings_add_picard(GPtrArray *findings, const PvResult *result);
void pv_json_append_picard(GString *json, guint depth, const PvResult *result);

/* "At t = 0.5, y lies in [..], which misses the given [..]." */
char *pv_result_dup_parting_text(const PvResult *result);

/* "t = 0.5" or "t ≈ 0.9" */
char *pv_dynamics_dup_time_text(const PvDynamics *dynamics, PvInterval time);

/* "[0, 0.9]", to name a stretch: its ends are rounded to nearest. */
char *pv_stretch_dup_text(PvInterval time);

/* The greatest width of an iterate's states at a time, rounded up. */
double pv_tube_piece_bound_width(const PvTubePiece *piece, double time);
