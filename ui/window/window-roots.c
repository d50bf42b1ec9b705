/* Roots: choosing one, and guessing at one. */
#include "ui/window/window-private.h"

#include <glib/gi18n.h>

#include "core/run/view.h"
#include "ui/window/control-kit.h"

void
pv_window_choose_root(PvWindow *self, guint number)
{
    PvView view;

    if (number > 0 && pv_player_get_step(self->player) > 0) {
        self->view_is_led = false;
        pv_player_go(self->player, G_MAXUINT);
    }
    pv_canvas_choose_root(self->canvas, number);
    if (pv_canvas_get_chosen_root(self->canvas) > 0 &&
        pv_result_find_root_view(pv_runner_get_result(self->runner), number - 1, &view))
        pv_canvas_visit(self->canvas, view);
    pv_window_update_findings(self);
}

void
pv_window_guess(PvWindow *self, const char *start)
{
    const PvRunSettings *settings = pv_runner_get_settings(self->runner);

    if (*start == '\0')
        pv_window_show_toast(self, _("A guess has to lie in the domain"));
    else if (pv_overrides_have(settings->overrides, "start"))
        pv_window_show_toast(self, _("The guess is set by --with on the command line"));
    else if (pv_runner_get_error(self->runner) == NULL)
        pv_document_set_option(self->document, "start", start);
}
