/* The cone of slopes. By the mean value theorem, the graph over X lies between the lines through
 * (m, f(m)) with the least and the greatest slope in F'(X). */
#pragma once

#include "ui/figure/labels.h"

#define PV_CONE_ALPHA 0.16

/* Whether the step has recorded all that it takes. */
bool pv_step_has_cone(const PvStep *step);

/* Beyond X its edges go on, dashed, as far as an end of the step's image that they account for. */
void pv_cone_draw(const PvSheet *sheet, const PvStep *step);

/* Of a guess, whose cone is one line: from m to the next guess. */
void pv_cone_draw_tangent(PvLabels *labels, const PvStep *step);

void pv_cone_keep_labels_off(PvLabels *labels, const PvStep *step);
void pv_cone_write_labels(PvLabels *labels, const PvStep *step);
