/* The options of a problem: what its `with` lines and --with set. */
#pragma once

#include <glib.h>

#include "core/interval/interval.h"

/* A rectangle of the plane that is shown. Both sides are bounded and longer than 0. */
typedef struct {
    PvInterval x;
    PvInterval y;
} PvView;

typedef enum {
    PV_METHOD_AUTO,
    PV_METHOD_NATURAL,
    PV_METHOD_MEAN_VALUE,
    PV_METHOD_HC4,
    PV_METHOD_3B,
    /* Of `solve`. */
    PV_METHOD_BISECTION,
    PV_METHOD_NEWTON,
    PV_METHOD_UNION_NEWTON,
    PV_METHOD_KRAWCZYK,
    PV_METHOD_GAUSS_SEIDEL,
    /* Of `minimize` and `maximize`. */
    PV_METHOD_BASIC,
    PV_METHOD_GRADIENT,
    /* Of `range`, with natural and mean-value. */
    PV_METHOD_HORNER,
    PV_METHOD_SUCCESSIVE,
    PV_METHOD_CENTERED,
    PV_METHOD_SLOPE,
    PV_METHOD_TAYLOR,
    /* Of `integrate`, with taylor. */
    PV_METHOD_RIEMANN,
    PV_METHOD_SIMPSON,
    /* Of `linear`, with gauss-seidel and krawczyk. */
    PV_METHOD_GAUSS,
    PV_METHOD_INFLATION,
    PV_METHOD_HULL,
    /* Of `eigen` and `convex`. */
    PV_METHOD_WEYL,
    PV_METHOD_HERTZ,
    /* Of differential equations, with taylor. */
    PV_METHOD_PICARD,
} PvMethod;

/* Which x count as solutions of A x = b. A `forall` entry goes only with the first. */
typedef enum {
    PV_SOLUTIONS_UNITED,       /* for some A and some b */
    PV_SOLUTIONS_TOLERABLE,    /* for every A, some b */
    PV_SOLUTIONS_CONTROLLABLE, /* for every b, some A */
} PvSolutions;

typedef enum {
    PV_PRECONDITIONING_USUAL, /* for each method, what its textbook does */
    PV_PRECONDITIONING_ON,
    PV_PRECONDITIONING_OFF,
    PV_PRECONDITIONING_BOTH, /* each method of `linear` runs without, and then with */
} PvPreconditioning;

typedef enum {
    PV_SCALE_AUTO, /* equal, unless one side of the first view is over 5 times the other */
    PV_SCALE_EQUAL,
    PV_SCALE_FREE,
} PvScale;

typedef enum {
    PV_SHOW_AUTO,       /* only until the problem is read */
    PV_SHOW_LINE,       /* one variable: intervals under the graph */
    PV_SHOW_PLANE,      /* two variables */
    PV_SHOW_SOLID,      /* three axes, projected along any others */
    PV_SHOW_PROJECTION, /* two axes, projected along the others */
    PV_SHOW_SLICE,      /* two axes, with the others held at their `slice` values */
} PvShow;

typedef enum {
    PV_PALETTE_DEFAULT,
    PV_PALETTE_GREY,
    PV_PALETTE_CLASSIC,
} PvPaletteName;

/* How a solid is seen. */
typedef struct {
    double azimuth;   /* `azimuth`, in degrees about the third axis */
    double elevation; /* `elevation`, in degrees from -90 to 90 */
    double zoom;      /* `zoom`; at 1 the whole domain fits */
    bool cutaway;     /* `cutaway`: the corner nearest to the eye is left out */
} PvCamera;

/* `compare = hc4`, `compare = 0.1` or `compare = (hc4, 0.1)`: a second paving beside the first.
 * What it leaves out is as in the first. */
typedef struct {
    bool is_on;
    PvMethod method;
    double eps;
} PvRival;

typedef struct {
    double eps;      /* `eps`, the binary64 nearest to it; 0 for the task's default */
    PvMethod method; /* `method` */
    bool strict;     /* `strict` */
    gsize memory;    /* `memory = 200 MB`, in bytes; 1 GB by default */

    PvRival compare;

    double tol;      /* `tol`; 1e-9 by default */
    double relax;    /* `relax`; 0 by default */
    guint pieces;    /* `pieces`; 0 where the text has none */
    guint order;     /* `order`, of the method taylor; 0 for the task's default */
    guint64 overlay; /* `overlay = (natural, slope)`: a bit for each PvMethod shown with `method` */

    guint digits;    /* `precision = 3 digits`; else 0 */
    guint precision; /* `precision = 256 bits`; 0 for binary64 */
    double *start;   /* `start = (x = 1.4)`: NULL, or for every variable a finite number */

    PvPreconditioning precondition; /* `precondition`, for gauss-seidel and `linear` */

    PvSolutions solutions; /* `solutions` */
    bool pivoting;         /* `pivoting`: elimination may exchange rows; on by default */
    bool points;           /* `points`: show corner and extreme solutions */
    bool lohner;           /* `lohner`: a flow's coordinates turn with it; on by default */

    bool steps;  /* `steps`: the solver records them. `step` implies it */
    guint step;  /* `step = 3`: the figure shows that step; 0 for the result */
    bool follow; /* `follow`: a step's view closes in on its box; on by default */

    PvShow show; /* `show = auto | solid | projection | slice`, resolved */
    guint
        axes[3]; /* `axes = (x, z)`, as indices of variables; pv_show_count_axes() of them count */
    char *labels[3]; /* `xlabel`, `ylabel`, `zlabel`; NULL for the variable's name */
    double *slice;   /* `slice = (z = 0.5)`: for every variable, a number of its domain */
    PvCamera camera;

    bool has_view;
    PvView view;   /* `view = ([-1, 1], [0, 2])` */
    PvScale scale; /* `scale = auto | equal | free` */
    bool outlines; /* `outlines`: draw the edges of the boxes; off by default */
    bool legend;   /* `legend`; on by default */
    bool grid;     /* `grid`; off by default */

    PvPaletteName palette; /* `palette = default | grey | classic` */

    /* Of an exported figure. `width = 12 cm` (or mm, in, pt, px), in points. */
    double width;
    double height;    /* 0 by default: whatever suits the view */
    double dpi;       /* `dpi`; 300 by default */
    double font_size; /* `font_size = 9 pt`, in points; 0 by default: whatever suits the width */
    bool transparent; /* `transparent`: no paper behind the figure */
} PvOptions;

static inline guint
pv_show_count_axes(PvShow show)
{
    return show == PV_SHOW_LINE ? 1 : show == PV_SHOW_SOLID ? 3 : 2;
}

/* As the option `method` takes it. */
const char *pv_method_get_name(PvMethod method);
