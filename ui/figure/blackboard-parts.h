/* What the parts of the picture of a calculation share. */
#pragma once

#include "core/result/calculation.h"
#include "ui/figure/palette.h"
#include "ui/figure/pen.h"

typedef struct {
    const PvFigure *part;
    const PvCalculation *calculation;
    PvPen *pen;
    double em;
    double line;
    PvInks inks;
    PvColor sure;     /* of bars */
    PvColor doubtful; /* of the digits in which two bounds differ */
    PvColor faint;    /* of headings and remarks */
} PvBoard;

/* `size` is in the board's ems. Signs, small exponents and infinities are set as such. */
PangoLayout *pv_board_new_text(const PvBoard *board, double size, const char *text);
double pv_board_measure(const PvBoard *board, double size, const char *text);

/* With its middle at the height `y`, and the share `anchor` of its width left of `x`. */
void pv_board_write(const PvBoard *board, double size, const char *text, double x, double y,
                    double anchor, PvColor color);

/* A line of the board: from `x`, about the height `y`. */
typedef struct {
    double x;
    double y;
    double width;
    double size;
} PvBoardLine;

/* Of a text that is too long the middle goes, since a step is told by how its text ends. */
void pv_board_write_within(const PvBoard *board, PvBoardLine line, const char *text, PvColor color);

/* With as many digits as fit, and those in which its bounds differ marked. */
void pv_board_write_value(const PvBoard *board, const PvCalculationRow *row, PvBoardLine line);

/* Whether its bounds stand one above the other. */
bool pv_board_stacks(const PvCalculationRow *row);

/* A few beyond those that are right say all there is to say. */
guint pv_board_count_digits(const PvCalculation *calculation, const PvCalculationRow *row);

/* Neither a relation, nor a union of several pieces, nor a single number. */
bool pv_row_is_one_interval(const PvCalculationRow *row);

/* The bars: intervals on a number line where there are uncertain constants, and else gauges of the
 * digits that are right. */
typedef struct {
    bool is_number_line;
    PvInterval range; /* of the number line, or from 0 to the arithmetic's digits */
    cairo_rectangle_t area;
} PvBars;

PvBars pv_bars_make(const PvCalculation *calculation, cairo_rectangle_t area);

/* Rules across the area, with their numbers above it. */
void pv_bars_draw_scale(const PvBars *bars, const PvBoard *board);
void pv_bars_draw(const PvBars *bars, const PvBoard *board, const PvPreciseUnion *value, double y);
