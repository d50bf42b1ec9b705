#include "ui/figure/figure.h"

guint
pv_figure_count_panels(const PvFigure *figure)
{
    return figure->result != NULL && figure->result->rival != NULL ? 2 : 1;
}

cairo_rectangle_t
pv_figure_get_panel(const PvFigure *figure, guint panel G_GNUC_UNUSED)
{
    return pv_figure_get_plot(figure);
}
