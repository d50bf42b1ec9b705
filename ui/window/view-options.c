#include "ui/window/view-options.h"

#include "core/interval/decimal.h"
#include "core/lang/edit.h"
#include "ui/window/control-kit.h"

#define SPARE_DIGITS 3

/* Takes the value. */
static void
add(PvViewOptions *options, const char *key, char *value)
{
    g_assert(options->count < PV_MOST_VIEW_OPTIONS);
    options->keys[options->count] = key;
    options->values[options->count++] = value;
}

static char *
format_side(PvInterval side)
{
    return pv_interval_to_string(side, pv_interval_telling_digits(side, SPARE_DIGITS));
}

static void
add_view(PvViewOptions *options, PvCanvas *canvas, const PvProblem *problem)
{
    const PvViewport *viewport = pv_canvas_get_viewport(canvas);

    /* Without `view`, a step has one of its own. */
    if ((pv_canvas_is_home(canvas) && (options->step == 0 || problem->options.has_view)) ||
        pv_canvas_shows_solid(canvas))
        return;

    const PvView view = pv_viewport_get_view(viewport);
    g_autofree char *x = format_side(view.x);
    g_autofree char *y = format_side(view.y);
    add(options, "view", g_strdup_printf("(%s, %s)", x, y));

    /* Left to `auto`, the scale would be decided anew for this view. */
    if (problem->options.scale == PV_SCALE_AUTO && problem->options.show != PV_SHOW_LINE)
        add(options, "scale", g_strdup(viewport->has_equal_scale ? "equal" : "free"));
}

PvViewOptions
pv_view_options_make(PvCanvas *canvas, PvPlayer *player, const PvProblem *problem)
{
    const guint step = pv_player_get_step(player);
    PvViewOptions options = {.step = step};

    if (step == 0 && problem->options.step > 0) {
        add(&options, "steps", g_strdup(""));
        add(&options, "step", NULL);
    } else if (step != problem->options.step) {
        add(&options, "step", g_strdup_printf("%u", step));
    }
    if (!pv_player_leads_view(player))
        add_view(&options, canvas, problem);
    else if (problem->options.has_view)
        add(&options, "view", NULL);
    return options;
}

void
pv_view_options_clear(PvViewOptions *options)
{
    for (guint i = 0; i < options->count; i++)
        g_free(options->values[i]);
    *options = (PvViewOptions){0};
}

char *
pv_view_options_apply(const PvViewOptions *options, const char *text)
{
    char *edited = g_strdup(text);

    for (guint i = 0; i < options->count; i++) {
        g_autofree char *before = edited;
        g_auto(PvEdit) edit = pv_edit_set_option(before, options->keys[i], options->values[i]);

        edited = pv_edit_apply(&edit, before);
    }
    return edited;
}

void
pv_view_options_write(const PvViewOptions *options, PvDocument *document)
{
    pv_document_begin_step(document);
    for (guint i = 0; i < options->count; i++)
        pv_document_set_option(document, options->keys[i], options->values[i]);
    pv_document_end_step(document);
}

GStrv
pv_view_options_override(const PvViewOptions *options, const char *const *overrides)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();

    for (; overrides != NULL && *overrides != NULL; overrides++) {
        bool is_outdated = false;

        for (guint i = 0; i < options->count; i++)
            is_outdated |= pv_overrides_have((const char *[]){*overrides, NULL}, options->keys[i]);
        if (!is_outdated)
            g_strv_builder_add(builder, *overrides);
    }
    return g_strv_builder_end(builder);
}
