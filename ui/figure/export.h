/* Figures as files. Size and looks come from the problem's options, the view from the Result. */
#pragma once

#include <gio/gio.h>

#include "ui/figure/figure.h"

typedef enum {
    PV_FORMAT_PDF,
    PV_FORMAT_SVG,
    PV_FORMAT_PNG,
    PV_FORMAT_TIKZ,
    PV_N_FORMATS,
} PvFormat;

typedef struct {
    const char *name;   /* "PDF" */
    const char *ending; /* ".pdf" */
    const char *mime_type;
} PvFormatInfo;

const PvFormatInfo *pv_format_get_info(PvFormat format);

/* By the ending, in any letter case; false for an unknown one. */
bool pv_format_from_name(const char *file_name, PvFormat *format);

/* The bytes of the file; pv_file_save() writes them. Any thread may call it. */
GBytes *pv_export_figure(PvResult *result, PvFormat format, GCancellable *cancellable,
                         GError **error);

/* Likewise of the plot that stands beside the picture. Fails if the Result has none. */
GBytes *pv_export_plot(PvResult *result, PvFormat format, GError **error);

/* The figure that pv_export_figure() draws, in points. It borrows the Result. */
PvFigure pv_export_get_figure(PvResult *result, PvFormat format);
