#include "ui/window/view-options.h"

#include "core/interval/decimal.h"
#include "core/lang/edit.h"

#define SPARE_DIGITS 3

static char *
format_side(PvInterval side)
{
    return pv_interval_to_string(side, pv_interval_telling_digits(side, SPARE_DIGITS));
}

PvViewOptions
pv_view_options_make(PvCanvas *canvas, const PvProblem *problem)
{
    const PvViewport *viewport = pv_canvas_get_viewport(canvas);

    if (pv_canvas_is_home(canvas) || problem->options.show == PV_SHOW_SOLID)
        return (PvViewOptions){0};

    const PvView view = pv_viewport_get_view(viewport);
    g_autofree char *x = format_side(view.x);
    g_autofree char *y = format_side(view.y);
    PvViewOptions options = {.view = g_strdup_printf("(%s, %s)", x, y)};

    /* Left to `auto`, the scale would be decided anew for this view. */
    if (problem->options.scale == PV_SCALE_AUTO && problem->options.show != PV_SHOW_LINE)
        options.scale = g_strdup(viewport->has_equal_scale ? "equal" : "free");
    return options;
}

void
pv_view_options_clear(PvViewOptions *options)
{
    g_clear_pointer(&options->view, g_free);
    g_clear_pointer(&options->scale, g_free);
}

static char *
apply_option(const char *text, const char *key, const char *value)
{
    if (value == NULL)
        return g_strdup(text);

    g_auto(PvEdit) edit = pv_edit_set_option(text, key, value);
    return pv_edit_apply(&edit, text);
}

char *
pv_view_options_apply(const PvViewOptions *options, const char *text)
{
    g_autofree char *with_view = apply_option(text, "view", options->view);

    return apply_option(with_view, "scale", options->scale);
}

void
pv_view_options_write(const PvViewOptions *options, PvDocument *document)
{
    gtk_text_buffer_begin_user_action(GTK_TEXT_BUFFER(document));
    if (options->view != NULL)
        pv_document_set_option(document, "view", options->view);
    if (options->scale != NULL)
        pv_document_set_option(document, "scale", options->scale);
    gtk_text_buffer_end_user_action(GTK_TEXT_BUFFER(document));
}

GStrv
pv_view_options_override(const PvViewOptions *options, const char *const *overrides)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();

    if (overrides != NULL)
        g_strv_builder_addv(builder, (const char **)overrides);
    if (options->view != NULL) {
        g_autofree char *view = g_strconcat("view = ", options->view, NULL);
        g_strv_builder_add(builder, view);
    }
    return g_strv_builder_end(builder);
}
