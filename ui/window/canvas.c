#include "ui/window/canvas.h"

#include <adwaita.h>

#include "core/run/view.h"
#include "ui/window/discard.h"
#include "ui/window/signals.h"

#define MIN_WIDTH 320
#define MIN_HEIGHT 240

struct _PvCanvas {
    GtkWidget parent_instance;

    PvViewport viewport;
    PvView home;
    bool has_home;

    PvResult *result;   /* the newest */
    PvPicture *picture; /* of this result or an earlier one */

    /* A new problem has taken the view elsewhere. The old picture would only flash by in that
     * view, so it holds still until one of the new problem is there. */
    bool holds_still;
    const PvProblem *problem; /* only to compare with */

    GCancellable *rendering;
    bool may_draft; /* it is the first of its problem, and so will not be long */
    bool renders_again;
};

G_DEFINE_FINAL_TYPE(PvCanvas, pv_canvas, GTK_TYPE_WIDGET)

enum {
    VIEW_CHANGED,
    PICTURE_CHANGED,
    N_SIGNALS,
};

static guint signals[N_SIGNALS];

static PvFigure
make_figure(PvCanvas *self, PvResult *result)
{
    GtkWidget *widget = GTK_WIDGET(self);
    const PangoFontDescription *font =
        pango_context_get_font_description(gtk_widget_get_pango_context(widget));
    const double size = pango_units_to_double(pango_font_description_get_size(font));

    return (PvFigure){
        .result = result,
        .view = self->viewport.wanted,
        .width = gtk_widget_get_width(widget),
        .height = gtk_widget_get_height(widget),
        .font_size = pango_font_description_get_size_is_absolute(font) ? size : size * 96 / 72,
        .font_family = g_intern_string(pango_font_description_get_family(font)),
        .theme = adw_style_manager_get_dark(adw_style_manager_get_default()) ? PV_THEME_DARK
                                                                             : PV_THEME_LIGHT,
    };
}

static bool
has_size(PvCanvas *self)
{
    return gtk_widget_get_width(GTK_WIDGET(self)) > 0;
}

static void
show_picture(PvCanvas *self, PvPicture *picture)
{
    g_clear_pointer(&self->picture, pv_picture_free);
    self->picture = picture;
    if (picture == NULL || picture->figure.result->problem == self->problem)
        self->holds_still = false;
    gtk_widget_queue_draw(GTK_WIDGET(self));
    g_signal_emit(self, signals[PICTURE_CHANGED], 0);
}

static void render(PvCanvas *self);

static void
on_rendered(G_GNUC_UNUSED GObject *source, GAsyncResult *outcome, gpointer data)
{
    g_autoptr(PvCanvas) self = data;
    PvPicture *picture = pv_picture_render_finish(outcome);

    if (picture == NULL)
        return;
    g_clear_object(&self->rendering);
    self->renders_again |= picture->is_draft;
    show_picture(self, picture);
    if (self->renders_again && self->result->problem == self->problem)
        render(self);
}

/* One rendering at a time, and each is seen through: if every move cancelled the one under way, a
 * drag would never get a new picture. */
static void
render(PvCanvas *self)
{
    self->renders_again = self->rendering != NULL;
    if (self->renders_again || self->result == NULL || !has_size(self))
        return;

    PvPicture request = {
        .figure = make_figure(self, self->result),
        .viewport = self->viewport,
        .scale = gtk_widget_get_scale_factor(GTK_WIDGET(self)),
        .is_draft =
            self->picture == NULL || self->picture->figure.result->problem != self->result->problem,
    };
    request.figure.view = pv_viewport_get_view(&self->viewport);
    self->rendering = g_cancellable_new();
    self->may_draft = request.is_draft;
    pv_picture_render_async(&request, self->rendering, on_rendered, g_object_ref(self));
}

static void
cancel_rendering(PvCanvas *self)
{
    g_cancellable_cancel(self->rendering);
    g_clear_object(&self->rendering);
}

static void
refresh(PvCanvas *self)
{
    gtk_widget_queue_draw(GTK_WIDGET(self));
    if (!self->holds_still)
        render(self);
}

static void
change_view(PvCanvas *self)
{
    refresh(self);
    g_signal_emit(self, signals[VIEW_CHANGED], 0);
}

/* Finds the plot, which depends on the size, the font and the result's title and legend. True if it
 * has changed. */
static bool
lay_out(PvCanvas *self)
{
    if (!has_size(self))
        return false;

    const PvFigure figure = make_figure(self, self->result);
    const cairo_rectangle_t old = self->viewport.plot;
    const cairo_rectangle_t plot = pv_figure_get_plot(&figure);
    self->viewport.plot = plot;
    return plot.x != old.x || plot.y != old.y || plot.width != old.width ||
           plot.height != old.height;
}

static void
navigate(PvCanvas *self, PvView wanted)
{
    if (pv_view_equal(wanted, self->viewport.wanted))
        return;
    self->viewport.wanted = wanted;
    self->holds_still = false;
    change_view(self);
}

void
pv_canvas_set_problem(PvCanvas *self, const PvProblem *problem)
{
    const PvView home = pv_problem_get_home_view(problem);
    const PvView before = pv_viewport_get_view(&self->viewport);
    const bool is_line = problem->variables->len == 1;

    /* A new problem does not wait for an old one to be sharpened. */
    if (!self->may_draft)
        cancel_rendering(self);
    if (!self->has_home || !pv_view_equal(home, self->home) || is_line != self->viewport.is_line)
        self->viewport.wanted = home;
    self->home = home;
    self->has_home = true;
    self->problem = problem;
    self->viewport.has_equal_scale = pv_problem_has_equal_scale(problem);
    self->viewport.is_line = is_line;
    if (!pv_view_equal(before, pv_viewport_get_view(&self->viewport))) {
        self->holds_still = self->picture != NULL;
        change_view(self);
    }
}

void
pv_canvas_forget_view(PvCanvas *self)
{
    self->has_home = false;
}

void
pv_canvas_set_result(PvCanvas *self, PvResult *result)
{
    g_clear_pointer(&self->result, pv_discard_result);
    self->result = pv_result_ref(result);

    const bool has_moved = lay_out(self);
    render(self);
    if (has_moved)
        g_signal_emit(self, signals[VIEW_CHANGED], 0);
}

void
pv_canvas_clear(PvCanvas *self)
{
    cancel_rendering(self);
    g_clear_pointer(&self->result, pv_discard_result);
    self->home = (PvView){{-10, 10}, {-10, 10}};
    self->viewport = (PvViewport){.wanted = self->home, .has_equal_scale = true};
    lay_out(self);
    show_picture(self, NULL);
    change_view(self);
}

const PvPicture *
pv_canvas_get_picture(PvCanvas *self)
{
    return self->picture;
}

bool
pv_canvas_is_rendering(PvCanvas *self)
{
    return self->rendering != NULL;
}

const PvViewport *
pv_canvas_get_viewport(PvCanvas *self)
{
    return &self->viewport;
}

void
pv_canvas_pan(PvCanvas *self, PvPoint offset)
{
    PvViewport moved = self->viewport;

    pv_viewport_pan(&moved, offset);
    navigate(self, moved.wanted);
}

void
pv_canvas_zoom_about(PvCanvas *self, double factor, PvPoint pixel)
{
    PvViewport moved = self->viewport;

    pv_viewport_zoom(&moved, factor, pixel);
    navigate(self, moved.wanted);
}

void
pv_canvas_zoom(PvCanvas *self, double factor)
{
    const cairo_rectangle_t plot = self->viewport.plot;

    pv_canvas_zoom_about(self, factor,
                         (PvPoint){plot.x + plot.width / 2, plot.y + plot.height / 2});
}

void
pv_canvas_go_home(PvCanvas *self)
{
    navigate(self, self->home);
}

bool
pv_canvas_is_home(PvCanvas *self)
{
    return pv_view_equal(self->viewport.wanted, self->home);
}

static void
pv_canvas_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    PvCanvas *self = PV_CANVAS(widget);
    const PvPicture *picture = self->picture;

    /* The frame is that of the picture's result, so that the legend always tells of what is drawn.
     */
    PvFigure figure = make_figure(self, picture != NULL ? picture->figure.result : NULL);
    PvViewport viewport = self->holds_still && picture != NULL ? picture->viewport : self->viewport;
    viewport.plot = pv_figure_get_plot(&figure);
    figure.view = pv_viewport_get_view(&viewport);

    cairo_t *cr = gtk_snapshot_append_cairo(
        snapshot, &GRAPHENE_RECT_INIT(0, 0, (float)figure.width, (float)figure.height));
    pv_figure_draw_backdrop(&figure, cr);
    if (picture != NULL)
        pv_picture_draw(picture, &viewport, cr);
    pv_figure_draw_frame(&figure, cr);
    cairo_destroy(cr);
}

static void
pv_canvas_size_allocate(GtkWidget *widget, G_GNUC_UNUSED int width, G_GNUC_UNUSED int height,
                        G_GNUC_UNUSED int baseline)
{
    if (lay_out(PV_CANVAS(widget)))
        change_view(PV_CANVAS(widget));
}

static void
pv_canvas_dispose(GObject *object)
{
    PvCanvas *self = PV_CANVAS(object);

    g_clear_pointer(&self->result, pv_discard_result);
    g_clear_pointer(&self->picture, pv_picture_free);
    G_OBJECT_CLASS(pv_canvas_parent_class)->dispose(object);
}

static void
pv_canvas_class_init(PvCanvasClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = pv_canvas_dispose;
    widget_class->snapshot = pv_canvas_snapshot;
    widget_class->size_allocate = pv_canvas_size_allocate;
    gtk_widget_class_set_css_name(widget_class, "canvas");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);

    signals[VIEW_CHANGED] = pv_signal_new(PV_TYPE_CANVAS, "view-changed");
    signals[PICTURE_CHANGED] = pv_signal_new(PV_TYPE_CANVAS, "picture-changed");
}

static void
pv_canvas_init(PvCanvas *self)
{
    pv_canvas_clear(self);
    gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);
    gtk_widget_set_size_request(GTK_WIDGET(self), MIN_WIDTH, MIN_HEIGHT);
    g_signal_connect(self, "notify::scale-factor", G_CALLBACK(change_view), NULL);
    g_signal_connect(self, "unrealize", G_CALLBACK(cancel_rendering), NULL);
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark", G_CALLBACK(refresh),
                            self, G_CONNECT_SWAPPED);
}
