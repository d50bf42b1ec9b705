/* Text in a figure. It is unhinted, so that it takes the same room at any scale and in any file. */
#pragma once

#include <pango/pangocairo.h>

#include "ui/figure/figure.h"

/* Which point of a text is meant, as shares of its width and height from its top left. */
typedef struct {
    double x;
    double y;
} PvAnchor;

/* `text` just as it is, `size` times the figure's font. */
PangoLayout *pv_text_new(const PvFigure *figure, double size, const char *text);

/* Wraps it to `width`, and ends it with an ellipsis if `lines` lines are too few. */
void pv_text_limit(PangoLayout *text, double width, int lines);

/* Gives the characters first <= i < end an opaque colour of their own. */
void pv_text_color(PangoLayout *text, gsize first, gsize end, PvColor color);

cairo_rectangle_t pv_text_get_extents(PangoLayout *text);

/* The family of the font that the figure's text has on this computer. */
char *pv_text_dup_family(const PvFigure *figure);

/* Plain text with "−" for the sign of a number or an exponent, and "∞" for a bound "inf". */
char *pv_text_dup_with_signs(const char *text);

/* A formula as it was typed, with its signs and its one-digit exponents set as in print. */
char *pv_text_dup_formula(const char *text);

/* A variable's name as Pango markup: in italics, with the index of x1 or x_max lowered. */
char *pv_text_mark_up_variable(const char *name);

/* A translated message or format as Pango markup, so that its & and < stay text. It is kept for
 * good: not for what a user wrote. */
const char *pv_text_to_markup(const char *message) G_GNUC_FORMAT(1);
