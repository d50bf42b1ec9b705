/* Which part of the plane a problem shows at first, and how its result depends on the view. */
#pragma once

#include "core/result/result.h"

/* The `view` option; without it, the domains of the picture's first two axes, cut short where they
 * are unbounded and widened where they are a point. With one variable, y suits the graph. */
PvView pv_problem_get_home_view(const PvProblem *problem);

/* Whether only a Result can tell what to show at first. */
bool pv_problem_leaves_view_to_result(const PvProblem *problem);

/* That view, or else the problem's. */
PvView pv_result_get_home_view(const PvResult *result);

/* The hull of the visible layers' sets, or of the roots, on the picture's axes, with a margin;
 * false where that is empty or unbounded. */
bool pv_result_find_fitting_view(const PvResult *result, PvView *view);

/* The view that follows the shrinking box: X of that step, with room for its image. It holds still
 * over steps that shrink X little. False where the Result has no such step. */
bool pv_result_find_step_view(const PvResult *result, guint step, PvView *view);

/* A view of the root with this index, from 0, in which it stands apart from its neighbours as far
 * as binary64 allows. False where the Result has no such root. */
bool pv_result_find_root_view(const PvResult *result, guint index, PvView *view);

/* Whether a unit is drawn equally long on both axes: the `scale` option, resolved. */
bool pv_problem_has_equal_scale(const PvProblem *problem);

/* Whether another view or size of picture calls for a new job. It does not where the text fixes
 * both `eps` and the domains, nor for a list of roots. */
bool pv_problem_follows_view(const PvProblem *problem);

/* A side fit for a view: cut short where it is unbounded, and widened where it is a point. */
PvInterval pv_side_make_showable(PvInterval side);

/* The same, but a side that is too thin is widened no more than binary64 needs. */
PvInterval pv_side_make_resolvable(PvInterval side);

/* The y that suits the graph of a problem in one variable over `x`. */
PvInterval pv_problem_get_graph_side(const PvProblem *problem, PvInterval x);
