#include "ui/window/canvas-private.h"

#include "core/run/view.h"
#include "ui/window/discard.h"
#include "ui/window/labels.h"
#include "ui/window/signals.h"

#define MIN_WIDTH 320
#define MIN_HEIGHT 240

G_DEFINE_FINAL_TYPE(PvCanvas, pv_canvas, GTK_TYPE_WIDGET)

enum {
    VIEW_CHANGED,
    PICTURE_CHANGED,
    N_SIGNALS,
};

static guint signals[N_SIGNALS];

static bool
has_step(const PvResult *result, guint step)
{
    return result != NULL && result->steps != NULL && step <= pv_steps_get_count(result->steps);
}

static bool
have_same_roots(const PvResult *a, const PvResult *b)
{
    return a != NULL && b != NULL && a->roots == b->roots;
}

PvFigure
pv_canvas_make_figure(PvCanvas *self, PvResult *result)
{
    GtkWidget *widget = GTK_WIDGET(self);
    const PangoFontDescription *font =
        pango_context_get_font_description(gtk_widget_get_pango_context(widget));

    return (PvFigure){
        .result = result,
        .view = self->viewport.wanted,
        .width = gtk_widget_get_width(widget),
        .height = gtk_widget_get_height(widget),
        .font_size = pv_widget_get_font_size(widget),
        .font_family = g_intern_string(pango_font_description_get_family(font)),
        .theme = adw_style_manager_get_dark(adw_style_manager_get_default()) ? PV_THEME_DARK
                                                                             : PV_THEME_LIGHT,
        .camera = self->camera,
        .step = has_step(result, self->step) ? self->step : 0,
        .chosen_root = have_same_roots(result, self->result) ? self->chosen_root : 0,
    };
}

bool
pv_canvas_has_size(PvCanvas *self)
{
    return gtk_widget_get_width(GTK_WIDGET(self)) > 0;
}

void
pv_canvas_show_picture(PvCanvas *self, PvPicture *picture)
{
    g_clear_pointer(&self->picture, pv_picture_free);
    self->picture = picture;
    if (picture == NULL || picture->figure.result->problem == self->problem)
        self->holds_still = false;
    gtk_widget_queue_draw(GTK_WIDGET(self));
    g_signal_emit(self, signals[PICTURE_CHANGED], 0);
}

/* It holds still only for want of a Result. Once that is being drawn, a move must not be lost. */
static void
refresh(PvCanvas *self)
{
    gtk_widget_queue_draw(GTK_WIDGET(self));
    if (!self->holds_still || (self->result != NULL && self->result->problem == self->problem))
        pv_canvas_render(self);
}

void
pv_canvas_change_view(PvCanvas *self)
{
    refresh(self);
    g_signal_emit(self, signals[VIEW_CHANGED], 0);
}

/* Finds the plot, which depends on the size, the font and the result's title and legend. True if it
 * has changed. */
static bool
lay_out(PvCanvas *self)
{
    if (!pv_canvas_has_size(self))
        return false;

    const PvFigure figure = pv_canvas_make_figure(self, self->result);
    const cairo_rectangle_t old = self->viewport.plot;
    const cairo_rectangle_t plot = pv_figure_get_plot(&figure);
    self->viewport.plot = plot;
    return plot.x != old.x || plot.y != old.y || plot.width != old.width ||
           plot.height != old.height;
}

static void
redraw_anew(PvCanvas *self)
{
    const bool has_moved = lay_out(self);

    pv_canvas_render(self);
    if (has_moved)
        g_signal_emit(self, signals[VIEW_CHANGED], 0);
}

void
pv_canvas_set_result(PvCanvas *self, PvResult *result)
{
    if (!have_same_roots(result, self->result))
        self->chosen_root = 0;
    g_clear_pointer(&self->result, pv_discard_result);
    self->result = pv_result_ref(result);
    self->can_fit = pv_result_find_fitting_view(result, &self->fitting);
    if (result->problem == self->problem && pv_problem_leaves_view_to_result(self->problem))
        pv_canvas_take_home_from_result(self);
    redraw_anew(self);
}

void
pv_canvas_set_step(PvCanvas *self, guint step)
{
    if (step == self->step)
        return;
    self->step = step;
    self->is_turning = false;

    /* The first picture of a Result must not be of the step that came before. */
    if (self->picture == NULL || self->picture->figure.result != self->result)
        pv_canvas_cancel_rendering(self);
    redraw_anew(self);
}

void
pv_canvas_choose_root(PvCanvas *self, guint number)
{
    const PvRoots *roots = self->result != NULL ? self->result->roots : NULL;

    if (roots == NULL || number > pv_roots_get_length(roots))
        number = 0;
    if (number == self->chosen_root)
        return;
    self->chosen_root = number;
    refresh(self);
}

guint
pv_canvas_get_chosen_root(PvCanvas *self)
{
    return self->chosen_root;
}

void
pv_canvas_clear(PvCanvas *self)
{
    pv_canvas_cancel_rendering(self);
    pv_canvas_stop_gliding(self);
    self->chosen_root = 0;
    g_clear_pointer(&self->result, pv_discard_result);
    pv_canvas_forget_view(self);
    self->can_fit = false;
    self->history = (PvHistory){0};
    self->home = (PvView){{-10, 10}, {-10, 10}};
    self->viewport = (PvViewport){.wanted = self->home, .has_equal_scale = true};
    lay_out(self);
    pv_canvas_show_picture(self, NULL);
    pv_canvas_change_view(self);
}

const PvPicture *
pv_canvas_get_picture(PvCanvas *self)
{
    return self->picture;
}

bool
pv_canvas_is_current(PvCanvas *self)
{
    return self->picture != NULL && self->picture->figure.result->problem == self->problem;
}

const PvViewport *
pv_canvas_get_viewport(PvCanvas *self)
{
    return &self->viewport;
}

/* The frame is that of the picture's result, step and camera, so that axes and legend always tell
 * of what is drawn. */
PvFigure
pv_canvas_get_figure(PvCanvas *self)
{
    const PvPicture *picture = self->picture;
    PvFigure figure = pv_canvas_make_figure(self, picture != NULL ? picture->figure.result : NULL);
    PvViewport viewport = self->holds_still && picture != NULL ? picture->viewport : self->viewport;

    if (picture != NULL) {
        figure.camera = picture->figure.camera;
        figure.step = picture->figure.step;
    }
    viewport.plot = pv_figure_get_plot(&figure);
    figure.view = pv_viewport_get_view(&viewport);
    return figure;
}

PvMarks *
pv_canvas_edit_marks(PvCanvas *self)
{
    gtk_widget_queue_draw(GTK_WIDGET(self));
    return &self->marks;
}

const PvMarks *
pv_canvas_get_marks(PvCanvas *self)
{
    return &self->marks;
}

cairo_rectangle_t
pv_canvas_find_panel(PvCanvas *self, PvPoint pixel)
{
    if (self->result == NULL || self->result->rival == NULL)
        return self->viewport.plot;

    const PvFigure figure = pv_canvas_make_figure(self, self->result);
    const cairo_rectangle_t first = self->viewport.plot;
    const cairo_rectangle_t second = pv_figure_get_panel(&figure, 1);
    const PvPoint corner = {pixel.x - first.width / 2, pixel.y - first.height / 2};

    return hypot(corner.x - second.x, corner.y - second.y) <
                   hypot(corner.x - first.x, corner.y - first.y)
               ? second
               : first;
}

static void
pv_canvas_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    PvCanvas *self = PV_CANVAS(widget);
    const PvFigure figure = pv_canvas_get_figure(self);
    cairo_t *cr = gtk_snapshot_append_cairo(
        snapshot, &GRAPHENE_RECT_INIT(0, 0, (float)figure.width, (float)figure.height));

    pv_figure_draw_backdrop(&figure, cr);
    if (self->picture != NULL)
        pv_picture_draw(self->picture, &figure, cr);
    pv_figure_draw_frame(&figure, cr);
    pv_marks_draw(&self->marks, &figure, cr);
    cairo_destroy(cr);
}

static void
announce_size(gpointer data)
{
    PvCanvas *self = data;

    self->resize_idle = 0;
    pv_canvas_change_view(self);
}

/* Those who hear of the view change other widgets, which they may not while GTK lays them out. */
static void
pv_canvas_size_allocate(GtkWidget *widget, G_GNUC_UNUSED int width, G_GNUC_UNUSED int height,
                        G_GNUC_UNUSED int baseline)
{
    PvCanvas *self = PV_CANVAS(widget);

    if (!lay_out(self) || self->resize_idle != 0)
        return;
    self->resize_idle = g_idle_add_once(announce_size, self);
    g_source_set_priority(g_main_context_find_source_by_id(NULL, self->resize_idle),
                          G_PRIORITY_HIGH);
}

static void
pv_canvas_dispose(GObject *object)
{
    PvCanvas *self = PV_CANVAS(object);

    pv_canvas_stop_gliding(self);
    g_clear_handle_id(&self->resize_idle, g_source_remove);
    g_clear_object(&self->glide);
    g_clear_pointer(&self->result, pv_discard_result);
    g_clear_pointer(&self->picture, pv_picture_free);
    pv_canvas_forget_view(self);
    pv_marks_clear(&self->marks);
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
    pv_signal_new(PV_TYPE_CANVAS, "camera-moved");
    pv_signal_new(PV_TYPE_CANVAS, "view-taken");
}

static void
pv_canvas_init(PvCanvas *self)
{
    pv_canvas_clear(self);
    gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);
    gtk_widget_set_size_request(GTK_WIDGET(self), MIN_WIDTH, MIN_HEIGHT);
    g_signal_connect(self, "notify::scale-factor", G_CALLBACK(pv_canvas_change_view), NULL);
    g_signal_connect(self, "unrealize", G_CALLBACK(pv_canvas_cancel_rendering), NULL);
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark", G_CALLBACK(refresh),
                            self, G_CONNECT_SWAPPED);
}
