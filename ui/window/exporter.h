/* Making what the command line would make of a text, on another thread: for a file, the clipboard
 * or a preview.
 *
 * The problem is solved again at the figure's resolution, unless the pavings at hand will do: they
 * were stopped early, or do not depend on the view, or were made for a figure of the same size.
 * Steps are always those at hand, so that they keep their numbers.
 */
#pragma once

#include "ui/figure/export.h"
#include "ui/window/runner.h"

/* Each PvFormat is one too, with the same value. */
typedef enum {
    PV_OUTPUT_PDF = PV_FORMAT_PDF,
    PV_OUTPUT_SVG = PV_FORMAT_SVG,
    PV_OUTPUT_PNG = PV_FORMAT_PNG,
    PV_OUTPUT_TIKZ = PV_FORMAT_TIKZ,
    PV_OUTPUT_CSV = PV_N_FORMATS,
    PV_N_OUTPUTS,
} PvOutput;

const PvFormatInfo *pv_output_get_info(PvOutput output);

/* By the ending, in any letter case; false for an unknown one. */
bool pv_output_from_name(const char *file_name, PvOutput *output);

typedef enum {
    PV_SUBJECT_FIGURE, /* what the text describes */
    PV_SUBJECT_DECK,   /* a page or a file for each of some steps */
    PV_SUBJECT_TABLE,  /* the table at the text's step; PV_OUTPUT_TIKZ stands for LaTeX */
    PV_SUBJECT_PLOT,   /* the plot that goes with it */
    PV_N_SUBJECTS,
} PvSubjectKind;

typedef struct {
    PvSubjectKind kind;
    guint first; /* of a deck */
    guint last;
} PvSubject;

/* The page of a figure or a plot. It borrows the Result. */
PvFigure pv_subject_get_page(PvSubject subject, PvResult *result, PvFormat format);

/* What to make. It borrows everything. */
typedef struct {
    const char *text;
    PvRunSettings settings;
    PvOutput output;
    PvSubject subject;

    /* Of texts that differ from this one only in their title and the options of the figure. */
    PvResult *shown;  /* in the window */
    PvResult *solved; /* by an earlier exporter with the same view, or NULL */

    GFile *file;       /* to write, or NULL to keep the bytes */
    bool wants_png;    /* beside the output */
    int preview_width; /* of the room for a preview, in pixels; 0 for none */
    int preview_height;
} PvExportOrder;

/* Whether it writes a file for each step, named after `file`. */
static inline bool
pv_export_order_is_numbered(const PvExportOrder *order)
{
    return order->subject.kind == PV_SUBJECT_DECK && order->output == PV_OUTPUT_PNG;
}

/* What is not asked for is NULL. */
typedef struct {
    PvResult *result; /* with the problem of the order's text. It cannot outlive the exporter */
    PvResult *own;    /* the same if it was solved anew, and then it can */
    GBytes *bytes;    /* of a figure or a table without a file */
    GBytes *png;
    cairo_surface_t *preview;
} PvExportYield;

#define PV_TYPE_EXPORTER (pv_exporter_get_type())
G_DECLARE_FINAL_TYPE(PvExporter, pv_exporter, PV, EXPORTER, GObject)

/* The exporter is the callback's source. */
PvExporter *pv_exporter_start(const PvExportOrder *order, GAsyncReadyCallback callback,
                              gpointer data);

/* The exporter owns it. Fails with G_IO_ERROR_CANCELLED only if the file is untouched; of numbered
 * files, some may be written. */
const PvExportYield *pv_exporter_finish(PvExporter *self, GAsyncResult *outcome, GError **error);

/* Gives up. */
void pv_exporter_stop(PvExporter *self);

/* Solves no further, and goes on with what is proved. */
void pv_exporter_hurry(PvExporter *self);

const PvExportOrder *pv_exporter_get_order(PvExporter *self);
double pv_exporter_get_progress(PvExporter *self);
double pv_exporter_get_seconds(PvExporter *self);
