#include "core/lang/option-table.h"

#include <float.h>

#include "core/lang/spelling.h"

#define CENTIMETRE (72 / 2.54)
#define MEGABYTE 1048576.0

static const PvOptionWord flags[] = {
    {"on", 1}, {"off", 0}, {"true", 1}, {"false", 0}, {"yes", 1}, {"no", 0}, {NULL, 0},
};
static const PvOptionWord methods[] = {
    {"auto", PV_METHOD_AUTO}, {"natural", PV_METHOD_NATURAL}, {"mean-value", PV_METHOD_MEAN_VALUE},
    {"hc4", PV_METHOD_HC4},   {"3b", PV_METHOD_3B},           {NULL, 0},
};
static const PvOptionWord scales[] = {
    {"auto", PV_SCALE_AUTO},
    {"equal", PV_SCALE_EQUAL},
    {"free", PV_SCALE_FREE},
    {NULL, 0},
};
static const PvOptionWord lengths[] = {
    {"cm", CENTIMETRE}, {"mm", CENTIMETRE / 10}, {"in", 72},
    {"pt", 1},          {"px", PV_UNIT_PIXEL},   {NULL, 0},
};
static const PvOptionWord sizes[] = {
    {"MB", MEGABYTE},
    {"GB", 1024 * MEGABYTE},
    {NULL, 0},
};

#define MEMBER(name) .key = #name, .offset = offsetof(PvOptions, name)
#define FLAG .form = PV_FORM_FLAG, .words = flags, .example = "off"
/* With a little slack, as 10 mm and 1 cm round differently. */
#define LENGTH                                  \
    .form = PV_FORM_QUANTITY, .words = lengths, \
    .allowed = {0.999 * CENTIMETRE, 500.001 * CENTIMETRE}, .allowed_text = "from 1 cm to 500 cm"

static const PvOption options[] = {
    {MEMBER(eps), .form = PV_FORM_NUMBER, .example = "0.01", .allowed = {DBL_TRUE_MIN, DBL_MAX},
     .allowed_text = "greater than 0",
     .description = "A box whose widest side is no longer than this is not split again."},
    {MEMBER(method), .form = PV_FORM_CHOICE, .words = methods, .example = "natural",
     .description = "How a box is tested; auto picks what is fastest."},
    {MEMBER(strict), FLAG,
     .description = "Takes every elementary function from MPFR: slower, and correctly rounded."},
    {MEMBER(memory), .form = PV_FORM_QUANTITY, .words = sizes, .example = "200 MB",
     .allowed = {MEGABYTE, 1048576 * MEGABYTE}, .allowed_text = "from 1 MB to 1024 GB",
     .description = "The memory that the boxes may take before the search stops."},
    {MEMBER(view), .form = PV_FORM_VIEW, .example = "([-1, 1], [0, 2])",
     .description = "The rectangle of the plane that is shown."},
    {MEMBER(scale), .form = PV_FORM_CHOICE, .words = scales, .example = "equal",
     .description = "Whether a unit is drawn equally long on both axes."},
    {MEMBER(outlines), FLAG, .description = "Draws the edges of the boxes."},
    {MEMBER(legend), FLAG, .description = "Shows what the colours mean."},
    {MEMBER(grid), FLAG, .description = "Draws a line across the picture at each tick."},
    {MEMBER(width), LENGTH, .example = "12 cm", .description = "The width of an exported figure."},
    {MEMBER(height), LENGTH, .example = "8 cm", .description = "The height of an exported figure."},
    {MEMBER(dpi), .form = PV_FORM_NUMBER, .example = "300", .allowed = {10, 4800},
     .allowed_text = "from 10 to 4800",
     .description = "The pixels per inch of an exported figure."},
};

static const char *const keys_of_other_tasks[] = {"tol", "pieces", "precision", "solutions",
                                                  "relax"};

PvOptions
pv_options_default(void)
{
    return (PvOptions){
        .memory = (gsize)(1024 * MEGABYTE),
        .camera = {.azimuth = -60, .elevation = 25, .zoom = 1},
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
        if (g_ascii_strcasecmp(key, options[i].key) == 0)
            return &options[i];
    }
    return NULL;
}

bool
pv_option_report_unknown(PvReport *report, const char *key, PvSpan span)
{
    for (gsize i = 0; i < G_N_ELEMENTS(keys_of_other_tasks); i++) {
        if (g_ascii_strcasecmp(key, keys_of_other_tasks[i]) == 0)
            return pv_report(report, span,
                             "The option '%s' belongs to other tasks: this version of Pavior only "
                             "paves sets. For finer boxes, set 'eps'.",
                             key);
    }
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
    return methods[method].word;
}
