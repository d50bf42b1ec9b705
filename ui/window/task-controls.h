/* The controls that go by the task: its method, box width, tolerance, order and precision, what to
 * compare with, and how the boxes are drawn. A new task is one row in task-controls.c. */
#pragma once

#include <adwaita.h>

#include "core/lang/problem.h"
#include "ui/window/document.h"

#define PV_TYPE_TASK_CONTROLS (pv_task_controls_get_type())
G_DECLARE_FINAL_TYPE(PvTaskControls, pv_task_controls, PV, TASK_CONTROLS, AdwBin)

void pv_task_controls_attach(PvTaskControls *self, PvDocument *document,
                             const char *const *overrides);
void pv_task_controls_show(PvTaskControls *self, const PvProblem *problem);
