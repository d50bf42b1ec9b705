/* Exported files as other programs see them: poppler, librsvg and pdflatex. */
#pragma once

#include "tests/figure/fixture.h"
#include "ui/figure/export.h"

GBytes *export_figure(PvResult *result, PvFormat format);

/* What a command writes, given `input`. */
GBytes *pipe_through(const char *command, GBytes *input);

/* Runs pdflatex on `paper`, beside which `figure` lies as figure.tex. It must have no complaint. */
GBytes *typeset(const char *paper, GBytes *figure);

/* The TikZ figures of some PvResults, a page each. LaTeX takes long to start. */
GBytes *typeset_pages(const GPtrArray *results);

GBytes *convert_to_pdf(GBytes *file, PvFormat format);

/* A PNG as it is; the other formats as poppler and librsvg show them at `dpi`. */
Image *render_file(GBytes *file, PvFormat format, int dpi);
Image *render(PvResult *result, PvFormat format, int dpi);

/* Of a PDF, from 1. */
Image *render_page(GBytes *pdf, guint page, int dpi);

/* At 144 dpi, and with no paper behind it. */
Image *render_with_alpha(GBytes *file, PvFormat format);

bool contains(GBytes *bytes, const char *part, gsize length);
#define assert_contains(bytes, literal) g_assert_true(contains(bytes, literal, sizeof(literal) - 1))
