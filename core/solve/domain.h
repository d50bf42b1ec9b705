/* Boxes and the domains of their variables, for solvers that cut anywhere. `variables` holds
 * PvVariable, and a box has a side for each. */
#pragma once

#include "core/expr/variable.h"

/* The hull of the domain. */
void pv_domain_get_hull(const GPtrArray *variables, PvInterval *box);

/* Narrows the box to the hull of its points in the domain; false if it has none. */
bool pv_domain_clip(const GPtrArray *variables, PvInterval *box);

/* Whether every point of the side, or every whole one, is proved to lie in the typed domain. A
 * variable whose domain is single points is taken to be at the one in the side. */
bool pv_variable_contains(const PvVariable *variable, PvInterval side);
bool pv_domain_contains(const GPtrArray *variables, const PvInterval *box);

/* The part of a side, within one piece, that may hold that piece's lower or upper end; empty if the
 * piece goes on beyond the side. */
PvInterval pv_variable_get_face(const PvVariable *variable, PvInterval side, bool is_upper);

/* Cuts a clipped side at a gap of its domain or between whole numbers; false where it has none. */
bool pv_variable_cut_at_gap(const PvVariable *variable, PvInterval side, PvPair *halves);

/* Cuts a real side at this share of its width, or as pv_side_bisect() does if it is unbounded;
 * false where that leaves a half as large as the side. */
bool pv_side_cut(PvInterval side, double share, PvPair *halves);
