#include "ui/window/looks.h"

#include "core/lang/edit.h"
#include "core/lang/inclusions.h"

/* An option that is missing here costs a needless solve, and no more. */
static const char *const drawing_keys[] = {
    "azimuth",     "cutaway", "dpi",      "elevation", "follow", "font_size", "grid",
    "height",      "legend",  "outlines", "palette",   "scale",  "step",      "steps",
    "transparent", "view",    "width",    "xlabel",    "ylabel", "zlabel",    "zoom",
};
static const char *const layer_keys[] = {"color", "hidden"};

/* Takes the text and the edit. */
static char *
apply(char *text, PvEdit edit)
{
    char *edited = pv_edit_apply(&edit, text);

    pv_edit_clear(&edit);
    g_free(text);
    return edited;
}

char *
pv_problem_dup_substance(const PvProblem *problem)
{
    char *text = g_strdup(problem->text);

    /* Each edit reads the whole text, and a search is far quicker. */
    for (guint i = 0; i < G_N_ELEMENTS(drawing_keys); i++)
        if (strstr(text, drawing_keys[i]) != NULL)
            text = apply(text, pv_edit_set_option(text, drawing_keys[i], NULL));
    for (guint i = 0; i < G_N_ELEMENTS(layer_keys); i++)
        for (guint layer = 0; layer < problem->layers->len && strstr(text, layer_keys[i]) != NULL;
             layer++)
            text = apply(text, pv_edit_set_layer_option(text, layer, layer_keys[i], NULL));
    /* `step` implies `steps`, so that is told from the options and not from the text. */
    g_autofree char *rest = g_strchomp(text);
    return g_strdup_printf("%s%s\n# %" G_GUINT64_FORMAT, rest,
                           problem->options.steps ? "\nwith steps" : "",
                           pv_inclusions_get_digest(problem->inclusions));
}

bool
pv_results_are_akin(const PvResult *a, const PvResult *b)
{
    return a->problem == b->problem || a->pavings == b->pavings;
}
