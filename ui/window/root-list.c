#include "ui/window/root-list.h"

#include <glib/gi18n.h>

#include "core/result/findings.h"
#include "ui/window/discard.h"
#include "ui/window/lazy-list.h"
#include "ui/window/root-row.h"

/* In a longer list, only the chosen row is open. */
#define MOST_OPEN_ROWS 12

/* The findings above yield the room for so many rows, of about this many pixels. */
#define ROWS_IN_SIGHT 3
#define ROW_HEIGHT 42

struct _PvRootList {
    AdwBin parent_instance;

    GtkLabel *title;
    PvLazyList *list;

    PvFigure figure; /* it holds a reference to its result */
};

G_DEFINE_FINAL_TYPE(PvRootList, pv_root_list, ADW_TYPE_BIN)

static guint
count_roots(const PvResult *result)
{
    return result != NULL && result->roots != NULL ? pv_roots_get_length(result->roots) : 0;
}

static GtkWidget *
make_row(void)
{
    return g_object_new(PV_TYPE_ROOT_ROW, NULL);
}

static void
fill_row(gpointer owner, GtkWidget *row, guint index)
{
    const PvFigure *figure = &PV_ROOT_LIST(owner)->figure;

    pv_root_row_show(PV_ROOT_ROW(row), figure, index,
                     index + 1 == figure->chosen_root ||
                         count_roots(figure->result) <= MOST_OPEN_ROWS);
}

static void
on_chosen(PvRootList *self)
{
    gtk_widget_activate_action(GTK_WIDGET(self), "win.choose-root", "u",
                               pv_lazy_list_get_chosen(self->list) + 1);
}

static const char *
choose_title(PvTask task)
{
    return task == PV_TASK_MINIMIZE ? _("Candidates")
           : task == PV_TASK_BVP    ? _("Solutions")
                                    : _("Roots");
}

void
pv_root_list_show(PvRootList *self, const PvFigure *figure)
{
    PvResult *before = self->figure.result;
    const guint count = count_roots(figure->result);

    self->figure = *figure;
    self->figure.result = count > 0 ? pv_result_ref(figure->result) : NULL;
    pv_discard_result(before);
    if (count > 0)
        gtk_label_set_text(self->title, choose_title(figure->result->problem->task));
    pv_lazy_list_show(self->list, count,
                      figure->chosen_root > 0 ? figure->chosen_root - 1 : PV_NO_ROW);
    gtk_widget_set_size_request(GTK_WIDGET(self->list), -1,
                                ROW_HEIGHT * (int)MIN(count, ROWS_IN_SIGHT));
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "roots.copy", figure->chosen_root > 0);
    gtk_widget_set_visible(GTK_WIDGET(self), count > 0);
}

static void
copy(GtkWidget *widget, G_GNUC_UNUSED const char *name, G_GNUC_UNUSED GVariant *parameter)
{
    const PvFigure *figure = &PV_ROOT_LIST(widget)->figure;
    g_autofree char *text = pv_result_dup_full_root_text(
        figure->result, pv_roots_get(figure->result->roots, figure->chosen_root - 1));

    gdk_clipboard_set_text(gtk_widget_get_clipboard(widget), text);
}

static void
list_in_thread(GTask *task, G_GNUC_UNUSED gpointer source, gpointer data,
               G_GNUC_UNUSED GCancellable *cancellable)
{
    const PvResult *result = data;
    GString *lines = g_string_new(NULL);

    for (guint i = 0; i < count_roots(result); i++) {
        const PvRoot root = pv_roots_get(result->roots, i);
        g_autofree char *box = pv_result_dup_full_root_text(result, root);

        g_string_append_printf(lines, "%s\t%s\n", pv_root_status_get_name(root.status), box);
    }
    g_task_return_pointer(task, g_string_free(lines, FALSE), g_free);
}

static void
on_listed(G_GNUC_UNUSED GObject *source, GAsyncResult *outcome, gpointer clipboard)
{
    g_autofree char *text = g_task_propagate_pointer(G_TASK(outcome), NULL);

    gdk_clipboard_set_text(clipboard, text);
}

static void
copy_all(GtkWidget *widget, G_GNUC_UNUSED const char *name, G_GNUC_UNUSED GVariant *parameter)
{
    g_autoptr(GTask) task = g_task_new(NULL, NULL, on_listed, gtk_widget_get_clipboard(widget));

    g_task_set_task_data(task, pv_result_ref(PV_ROOT_LIST(widget)->figure.result),
                         (GDestroyNotify)pv_discard_result);
    g_task_run_in_thread(task, list_in_thread);
}

static gboolean
pv_root_list_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(GTK_WIDGET(PV_ROOT_LIST(widget)->list));
}

static void
pv_root_list_finalize(GObject *object)
{
    pv_discard_result(PV_ROOT_LIST(object)->figure.result);
    G_OBJECT_CLASS(pv_root_list_parent_class)->finalize(object);
}

static void
pv_root_list_class_init(PvRootListClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = pv_root_list_finalize;
    widget_class->grab_focus = pv_root_list_grab_focus;
    g_type_ensure(PV_TYPE_LAZY_LIST);
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCES "/ui/root-list.ui");
    gtk_widget_class_bind_template_child(widget_class, PvRootList, title);
    gtk_widget_class_bind_template_child(widget_class, PvRootList, list);
    gtk_widget_class_bind_template_callback(widget_class, on_chosen);
    gtk_widget_class_install_action(widget_class, "roots.copy", NULL, copy);
    gtk_widget_class_install_action(widget_class, "roots.copy-all", NULL, copy_all);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_c, GDK_CONTROL_MASK, "roots.copy",
                                        NULL);
}

static void
pv_root_list_init(PvRootList *self)
{
    static const PvRowKind kind = {N_("Roots"), make_row, fill_row};

    gtk_widget_init_template(GTK_WIDGET(self));
    pv_lazy_list_attach(self->list, &kind, self);
}
