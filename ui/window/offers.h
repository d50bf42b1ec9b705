/* What the drop-downs of a task offer. The first item of each stands for what holds if the text is
 * silent; the others are written as they read. The problem's own value is among them, selected. */
#pragma once

#include <gtk/gtk.h>

#include "core/lang/problem.h"

/* Those of `task` that can answer the problem. */
void pv_offer_methods(GtkDropDown *drop_down, const PvProblem *problem, PvTask task, PvMethod own);

/* Round widths that suit the size of the home view. An `eps` of 0 selects `first`. */
void pv_offer_paving_widths(GtkDropDown *drop_down, const char *first, const PvProblem *problem,
                            double eps);
void pv_offer_root_widths(GtkDropDown *drop_down, double eps);
void pv_offer_precisions(GtkDropDown *drop_down, guint bits);

/* Decimal digits, then bits. */
void pv_offer_arithmetics(GtkDropDown *drop_down, const PvOptions *options);

void pv_offer_tolerances(GtkDropDown *drop_down, double tol);
/* A `tol` of 0 is the least that binary64 allows. */
void pv_offer_flow_tolerances(GtkDropDown *drop_down, double tol);
void pv_offer_orders(GtkDropDown *drop_down, guint order);
