#include "core/lang/option-table.h"

#include <float.h>
#include <glib/gi18n.h>

#include "core/lang/spelling.h"
#include "core/lang/task.h"
#include "core/lang/typography.h"

#define CENTIMETRE (72 / 2.54)
#define MEGABYTE 1048576.0

static const PvOptionWord flags[] = {
    {"on", 1, N_("Switches it on.")},
    {"true", 1, NULL},
    {"yes", 1, NULL},
    {"off", 0, N_("Switches it off.")},
    {"false", 0, NULL},
    {"no", 0, NULL},
    {0},
};

/* clang-format off */
#define FIRST_FORMS \
    {"natural", PV_METHOD_NATURAL, N_("Evaluates the expressions as written, on intervals.")}, \
    {"mean-value", PV_METHOD_MEAN_VALUE, N_("Encloses by the derivatives: sharp on small boxes.")}
#define FURTHER_FORMS \
    {"horner", PV_METHOD_HORNER, N_("Evaluates polynomials in nested form.")}, \
    {"successive", PV_METHOD_SUCCESSIVE, N_("The mean-value form, one variable after another.")}, \
    {"centered", PV_METHOD_CENTERED, N_("Rewrites the expression about the midpoint.")}, \
    {"centred", PV_METHOD_CENTERED, NULL}, \
    {"slope", PV_METHOD_SLOPE, N_("Encloses by slopes, which are narrower than derivatives.")}, \
    {"taylor", PV_METHOD_TAYLOR, N_("A Taylor polynomial with an enclosed remainder.")}
#define MATRIX_METHODS \
    {"krawczyk", PV_METHOD_KRAWCZYK, N_("Krawczyk's operator, which divides by no interval.")}, \
    {"gauss-seidel", PV_METHOD_GAUSS_SEIDEL, N_("Narrows one unknown after another.")}, \
    {"gauss", PV_METHOD_GAUSS, N_("Gaussian elimination, on intervals and their unions.")}, \
    {"inflation", PV_METHOD_INFLATION, \
     N_("Widens a guess until it is proved to hold the solutions.")}, \
    {"hull", PV_METHOD_HULL, N_("The narrowest box, by Rohn's sign-accord algorithm.")}, \
    {"weyl", PV_METHOD_WEYL, N_("The midpoint's eigenvalues, widened by the radius's largest.")}, \
    {"hertz", PV_METHOD_HERTZ, N_("The exact outer ends of the eigenvalues, from vertex matrices.")}
#define PAVING_METHODS \
    {"auto", PV_METHOD_AUTO, N_("Whatever pays on this problem.")}, \
    FIRST_FORMS, \
    {"hc4", PV_METHOD_HC4, N_("Contracts each box by forward-backward propagation.")}, \
    {"3b", PV_METHOD_3B, N_("Shaves slices off the sides of each box.")}
/* clang-format on */

static const PvOptionWord paving_methods[] = {PAVING_METHODS, {0}};
static const PvOptionWord forms[] = {
    FIRST_FORMS,
    FURTHER_FORMS,
    MATRIX_METHODS,
    {"all", PV_METHOD_AUTO, N_("Every named method of the task.")},
    {0},
};
static const PvOptionWord methods[] = {
    PAVING_METHODS,
    {"bisection", PV_METHOD_BISECTION, N_("Finds roots by halving, and by the signs at the ends.")},
    {"newton", PV_METHOD_NEWTON, N_("Finds roots by the interval Newton method.")},
    {"union-newton", PV_METHOD_UNION_NEWTON,
     N_("Newton's method on unions of intervals, which steps over poles.")},
    MATRIX_METHODS,
    {"basic", PV_METHOD_BASIC, N_("Moore and Skelboe's branch and bound, by values alone.")},
    {"gradient", PV_METHOD_GRADIENT,
     N_("Adds the monotonicity test, and Krawczyk on the gradient.")},
    FURTHER_FORMS,
    {"riemann", PV_METHOD_RIEMANN, N_("Integrates by upper and lower sums.")},
    {"simpson", PV_METHOD_SIMPSON, N_("Simpson's rule, with its error enclosed.")},
    {"picard", PV_METHOD_PICARD, N_("Nests tubes around a solution, by Picard's iteration.")},
    {0},
};
static const PvOptionWord solution_sets[] = {
    {"united", PV_SOLUTIONS_UNITED, N_("The x with A x = b for some A and some b.")},
    {"tolerable", PV_SOLUTIONS_TOLERABLE, N_("The x for which every A x lies in b.")},
    {"controllable", PV_SOLUTIONS_CONTROLLABLE, N_("The x for which some A reaches each b.")},
    {0},
};
static const PvOptionWord preconditionings[] = {
    {"auto", PV_PRECONDITIONING_USUAL, N_("For each method, what its textbook does.")},
    {"on", PV_PRECONDITIONING_ON, N_("Always.")},
    {"true", PV_PRECONDITIONING_ON, NULL},
    {"yes", PV_PRECONDITIONING_ON, NULL},
    {"off", PV_PRECONDITIONING_OFF, N_("Never.")},
    {"false", PV_PRECONDITIONING_OFF, NULL},
    {"no", PV_PRECONDITIONING_OFF, NULL},
    {"both", PV_PRECONDITIONING_BOTH, N_("Runs each method of 'linear' without and with it.")},
    {0},
};
G_STATIC_ASSERT(PV_PRECONDITIONING_ON == 1);
static const PvOptionWord shows[] = {
    {"auto", PV_SHOW_AUTO, N_("Whatever suits the variables.")},
    {"solid", PV_SHOW_SOLID, N_("Three axes, to be turned with the mouse.")},
    {"projection", PV_SHOW_PROJECTION, N_("Two axes, for any values of the other variables.")},
    {"slice", PV_SHOW_SLICE, N_("Two axes, with the other variables held fixed.")},
    {0},
};
static const PvOptionWord scales[] = {
    {"auto", PV_SCALE_AUTO, N_("Equal, unless one side is far longer than the other.")},
    {"equal", PV_SCALE_EQUAL, N_("A unit is equally long on both axes.")},
    {"free", PV_SCALE_FREE, N_("Each axis fills its side of the picture.")},
    {0},
};
static const PvOptionWord palettes[] = {
    {"default", PV_PALETTE_DEFAULT, N_("Safe for colour-blind readers.")},
    {"grey", PV_PALETTE_GREY, N_("Shades of grey, for print.")},
    {"gray", PV_PALETTE_GREY, NULL},
    {"greyscale", PV_PALETTE_GREY, NULL},
    {"grayscale", PV_PALETTE_GREY, NULL},
    {"classic", PV_PALETTE_CLASSIC, N_("The red, blue and yellow of the literature.")},
    {0},
};

#define COLOR(word, hex)        \
    {                           \
        word, 0x##hex, "#" #hex \
    }

/* From the schemes for colour-blind readers of Okabe and Ito, and of Paul Tol. */
static const PvOptionWord colors[] = {
    COLOR("blue", 0072b2),    COLOR("orange", e69f00),
    COLOR("green", 009e73),   COLOR("red", cc3311),
    COLOR("purple", aa4499),  COLOR("yellow", f0e442),
    COLOR("cyan", 56b4e9),    COLOR("pink", cc79a7),
    COLOR("olive", 999933),   COLOR("indigo", 332288),
    COLOR("black", 000000),   COLOR("grey", 888888),
    {"gray", 0x888888, NULL}, {0},
};
static const PvOptionWord lengths[] = {
    {"cm", CENTIMETRE, N_("Centimetres.")},
    {"mm", CENTIMETRE / 10, N_("Millimetres.")},
    {"in", 72, N_("Inches.")},
    {"pt", 1, N_("Points, 72 to the inch.")},
    {"px", PV_UNIT_PIXEL, N_("Pixels, at the figure's dpi.")},
    {0},
};
static const PvOptionWord points[] = {
    {"pt", 1, N_("Points, 72 to the inch.")},
    {0},
};
static const PvOptionWord bits[] = {
    {"bits", 1, N_("Binary digits: ten of them make three decimal ones.")},
    {"bit", 1, NULL},
    {"digits", PV_UNIT_DIGIT, N_("Decimal digits, for a calculation.")},
    {"digit", PV_UNIT_DIGIT, NULL},
    {0},
};
static const PvOptionWord sizes[] = {
    {"MB", MEGABYTE, N_("Megabytes.")},
    {"GB", 1024 * MEGABYTE, N_("Gigabytes.")},
    {0},
};

#define MEMBER(name) .key = #name, .offset = offsetof(PvOptions, name)
#define PLAIN_WORD(name) MEMBER(name), .is_also_name = true
#define CAMERA(name) .key = #name, .offset = offsetof(PvOptions, camera.name)
#define LAYER(name, member) .key = #name, .is_of_layer = true, .offset = offsetof(PvLayer, member)
#define LABEL(name, axis) \
    .key = #name, .offset = offsetof(PvOptions, labels[axis]), .form = PV_FORM_TEXT
#define POSITIVE \
    .allowed = {DBL_TRUE_MIN, DBL_MAX}, .allowed_text = NC_("must be", "greater than 0")
#define FLAG .form = PV_FORM_FLAG, .words = flags, .example = "off"
/* With a little slack, as 10 mm and 1 cm round differently. */
#define LENGTH                                             \
    .form = PV_FORM_QUANTITY, .words = lengths,            \
    .allowed = {0.999 * CENTIMETRE, 500.001 * CENTIMETRE}, \
    .allowed_text = NC_("must be", "from 1 cm to 500 cm")

static const PvOption options[] = {
    {MEMBER(eps), .form = PV_FORM_NUMBER, .example = "0.01", POSITIVE,
     .description = N_("A box whose widest side is no longer than this is not split again.")},
    {MEMBER(method), .form = PV_FORM_CHOICE, .words = methods, .example = "natural",
     .description = N_("How a box is tested; auto picks what is fastest.")},
    {MEMBER(strict), FLAG,
     .description =
         N_("Takes every elementary function from MPFR: slower, and correctly rounded.")},
    {MEMBER(memory), .form = PV_FORM_QUANTITY, .words = sizes, .example = "200 MB",
     .allowed = {MEGABYTE, 1048576 * MEGABYTE},
     .allowed_text = NC_("must be", "from 1 MB to 1024 GB"),
     .description = N_("The memory that the boxes may take before the search stops.")},
    {MEMBER(compare), .form = PV_FORM_RIVAL, .words = paving_methods, .example = "(hc4, 0.1)",
     POSITIVE,
     .description = N_("Shows a second paving beside the first, by another method or width.")},
    {PLAIN_WORD(precision), .form = PV_FORM_QUANTITY, .words = bits, .is_whole = true,
     .example = "256 bits", .allowed = {2, 100000},
     .allowed_text = NC_("must be", "a whole number, of 2 to 100000 bits or 1 to 30000 digits"),
     .description =
         N_("The bits to which roots are refined, or the bits or digits of a calculation.")},
    {PLAIN_WORD(tol), .form = PV_FORM_NUMBER, .example = "1e-6", POSITIVE,
     .description =
         N_("The error wanted of an optimum, a range, an integral or a flow; relative beyond 1.")},
    {PLAIN_WORD(relax), .form = PV_FORM_NUMBER, .example = "1e-8", .allowed = {0, DBL_MAX},
     .allowed_text = NC_("must be", "at least 0"),
     .description = N_("Lets the equations among the constraints hold only to within this.")},
    {PLAIN_WORD(pieces), .form = PV_FORM_NUMBER, .is_whole = true, .example = "8",
     .allowed = {1, 1000000}, .allowed_text = NC_("must be", "a whole number from 1 to 1000000"),
     .description = N_("Cuts the domain of a range or an integral into this many equal pieces.")},
    {PLAIN_WORD(order), .form = PV_FORM_NUMBER, .is_whole = true, .example = "4",
     .allowed = {1, 40}, .allowed_text = NC_("must be", "a whole number from 1 to 40"),
     .description = N_("The order of the method taylor, or the degree of Picard's polynomials.")},
    {PLAIN_WORD(overlay), .form = PV_FORM_SET, .words = forms, .example = "(natural, slope)",
     .description = N_("Further forms or methods, drawn and tabled with the chosen one.")},
    {PLAIN_WORD(start), .form = PV_FORM_POINT, .example = "(x = 1.4)",
     .description = N_("A guess, near which a root is looked for and proved.")},
    {PLAIN_WORD(precondition), .form = PV_FORM_CHOICE, .words = preconditionings,
     .is_also_flag = true, .example = "off",
     .description =
         N_("Multiplies a linear system, or that of gauss-seidel, by an approximate inverse.")},
    {PLAIN_WORD(solutions), .form = PV_FORM_CHOICE, .words = solution_sets, .example = "tolerable",
     .description = N_("Which solution set of a linear system is meant.")},
    {PLAIN_WORD(pivoting), FLAG,
     .description = N_("Lets elimination take the pivot furthest from 0.")},
    {PLAIN_WORD(points), FLAG,
     .description = N_("Marks the corner and the extreme solutions of a linear system.")},
    {MEMBER(lohner), FLAG,
     .description =
         N_("Turns the coordinates with a flow, so that no box has to wrap a turned one.")},
    {PLAIN_WORD(steps), FLAG, .description = N_("Records what the solver does, step by step.")},
    {PLAIN_WORD(step), .form = PV_FORM_NUMBER, .is_whole = true, .example = "3",
     .allowed = {0, G_MAXINT},
     .allowed_text = NC_("must be", "a whole number from 1 on, or 0 for the result"),
     .description = N_("Shows this step of the solver in place of the result.")},
    {PLAIN_WORD(follow), FLAG, .description = N_("Closes the view in on the box of each step.")},
    {MEMBER(show), .form = PV_FORM_CHOICE, .words = shows, .example = "projection",
     .description = N_("How a set of three or more variables is drawn.")},
    {MEMBER(axes), .form = PV_FORM_AXES, .example = "(y, x)",
     .description = N_("The two or three variables that the axes show.")},
    {MEMBER(slice), .form = PV_FORM_SLICE, .example = "(z = 0.5)",
     .description = N_("Where a slice holds the variables that it does not show.")},
    {CAMERA(azimuth), .form = PV_FORM_NUMBER, .example = "30", .allowed = {-1e6, 1e6},
     .allowed_text = NC_("must be", "an angle in degrees"),
     .description = N_("How far a solid is turned about its upright axis, in degrees.")},
    {CAMERA(elevation), .form = PV_FORM_NUMBER, .example = "25", .allowed = {-90, 90},
     .allowed_text = NC_("must be", "from -90 to 90"),
     .description = N_("From how high up a solid is seen, in degrees.")},
    {CAMERA(zoom), .form = PV_FORM_NUMBER, .example = "1.5", .allowed = {0.01, 1000},
     .allowed_text = NC_("must be", "from 0.01 to 1000"),
     .description = N_("Magnifies a solid; at 1 its whole domain fits.")},
    {CAMERA(cutaway), FLAG,
     .description = N_("Leaves out the corner of a solid nearest to the eye.")},
    {MEMBER(view), .form = PV_FORM_VIEW, .example = "([-1, 1], [0, 2])",
     .description = N_("The rectangle of the plane that is shown.")},
    {MEMBER(scale), .form = PV_FORM_CHOICE, .words = scales, .example = "equal",
     .description = N_("Whether a unit is drawn equally long on both axes.")},
    {MEMBER(outlines), FLAG, .description = N_("Draws the edges of the boxes.")},
    {MEMBER(legend), FLAG, .description = N_("Shows what the colours mean.")},
    {MEMBER(grid), FLAG, .description = N_("Draws a line across the picture at each tick.")},
    {LABEL(xlabel, 0), .example = "\"time (s)\"",
     .description = N_("The label of the first axis.")},
    {LABEL(ylabel, 1), .example = "\"speed (m/s)\"",
     .description = N_("The label of the second axis.")},
    {LABEL(zlabel, 2), .example = "\"height (m)\"",
     .description = N_("The label of a solid's third axis.")},
    {MEMBER(palette), .form = PV_FORM_CHOICE, .words = palettes, .example = "grey",
     .description = N_("The colours of the figure.")},
    {LAYER(color, color), .alias = "colour", .form = PV_FORM_COLOR, .words = colors,
     .example = "red", .description = N_("The colour of this layer: a name, or \"#rrggbb\".")},
    {LAYER(hidden, is_hidden), FLAG, .description = N_("Solves this layer, but does not draw it.")},
    {MEMBER(width), LENGTH, .example = "12 cm",
     .description = N_("The width of an exported figure.")},
    {MEMBER(height), LENGTH, .example = "8 cm",
     .description = N_("The height of an exported figure.")},
    {MEMBER(dpi), .form = PV_FORM_NUMBER, .example = "300", .allowed = {10, 4800},
     .allowed_text = NC_("must be", "from 10 to 4800"),
     .description = N_("The pixels per inch of an exported figure.")},
    {MEMBER(font_size), .form = PV_FORM_QUANTITY, .words = points, .example = "9 pt",
     .allowed = {2, 200}, .allowed_text = NC_("must be", "from 2 pt to 200 pt"),
     .description = N_("The size of the text in an exported figure.")},
    {MEMBER(transparent), FLAG,
     .description = N_("Leaves out the paper behind an exported figure.")},
};

PvOptions
pv_options_default(void)
{
    return (PvOptions){
        .memory = (gsize)(1024 * MEGABYTE),
        .camera = {.azimuth = -60, .elevation = 25, .zoom = 1},
        .tol = 1e-9,
        .pivoting = true,
        .lohner = true,
        .follow = true,
        .legend = true,
        .width = 12 * CENTIMETRE,
        .dpi = 300,
    };
}

guint
pv_option_count(void)
{
    return G_N_ELEMENTS(options);
}

const PvOption *
pv_option_get(guint index)
{
    g_assert(index < G_N_ELEMENTS(options));
    return &options[index];
}

const PvOption *
pv_option_find(const char *key)
{
    for (gsize i = 0; i < G_N_ELEMENTS(options); i++) {
        if (g_ascii_strcasecmp(key, options[i].key) == 0 ||
            (options[i].alias != NULL && g_ascii_strcasecmp(key, options[i].alias) == 0))
            return &options[i];
    }
    return NULL;
}

const PvOptionWord *
pv_option_find_word(const PvOption *option, const char *word)
{
    g_autofree char *plain = pv_typography_simplify(g_utf8_make_valid(word, -1));
    for (const PvOptionWord *known = option->words; known->word != NULL; known++) {
        if (g_ascii_strcasecmp(plain, known->word) == 0)
            return known;
    }
    return NULL;
}

char *
pv_option_dup_word_list(const PvOption *option, PvTask task)
{
    const bool is_method = g_str_equal(option->key, "method");
    g_autoptr(GString) list = g_string_new(NULL);
    const char *pending = option->words[0].word;
    for (const PvOptionWord *word = option->words + 1; word->word != NULL; word++) {
        if (word->description == NULL ||
            (is_method && !pv_task_has_method(task, (PvMethod)word->value)))
            continue;
        g_string_append_printf(list, "%s%s", list->len > 0 ? ", " : "", pending);
        pending = word->word;
    }
    /* Translators: ends a list of choices, as in "cm, mm or pt". */
    return list->len > 0 ? g_strdup_printf(C_("list", "%s or %s"), list->str, pending)
                         : g_strdup(pending);
}

bool
pv_option_report_unknown(PvReport *report, const char *key, PvSpan span)
{
    PvSpelling spelling = {.typed = key};
    g_autoptr(GString) all = g_string_new(NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(options); i++) {
        pv_spelling_offer(&spelling, options[i].key);
        g_string_append_printf(all, "%s%s", i > 0 ? ", " : "", options[i].key);
    }
    if (spelling.best != NULL)
        return pv_report(report, span, "There is no option '%s'. Did you mean '%s'?", key,
                         spelling.best);
    return pv_report(report, span, "There is no option '%s'. The options are %s.", key, all->str);
}

const char *
pv_method_get_name(PvMethod method)
{
    const PvOptionWord *word = methods;
    while ((PvMethod)word->value != method)
        word++;
    return word->word;
}
