/* Help that cannot go stale: the reference, the list of shortcuts, and every control's name. */
#include "tests/window/fixture.h"

#include "ui/window/manual.h"
#include "ui/window/reference.h"

static void
assert_links_lead_somewhere(const char *markup)
{
    for (const char *at = markup; (at = strstr(at, "href='")) != NULL;) {
        at += strlen("href='");

        g_autofree char *anchor = g_strndup(at, strcspn(at, "'"));
        if (pv_manual_find_anchor(anchor) == NULL)
            g_test_fail_printf("No heading is %s", anchor);
    }
}

static void
test_manual(void)
{
    const GPtrArray *chapters = pv_manual_get_chapters();
    g_autoptr(GtkLabel) label = GTK_LABEL(g_object_ref_sink(gtk_label_new(NULL)));

    for (guint i = 0; i < chapters->len; i++) {
        const PvChapter *chapter = g_ptr_array_index(chapters, i);

        for (guint j = 0; j < chapter->passages->len; j++) {
            for (GStrv cell = ((PvPassage *)chapter->passages->pdata[j])->cells; *cell; cell++) {
                gtk_label_set_markup(label, *cell);
                g_assert_null(strchr(gtk_label_get_text(label), '`'));
                assert_links_lead_somewhere(*cell);
            }
        }
    }
}

static void
test_reference(G_GNUC_UNUSED PvFixture *fixture, G_GNUC_UNUSED PvWindow *window)
{
    pv_driver_press("F1");

    GtkWindow *reference = pv_driver_await_dialog(PV_TYPE_REFERENCE);
    g_assert_true(pv_shows_label(reference, "9 <= d(x, y) <= r^2"));

    gboolean is_followed = FALSE;
    g_signal_emit_by_name(pv_driver_find(GTK_WIDGET(reference), GTK_TYPE_LABEL, "A problem is"),
                          "activate-link", "language.md#powers", &is_followed);
    g_assert_true(pv_shows_label(reference, "(-27)^(2/3)"));
    pv_driver_type("ABS");
    PV_WAIT_FOR(pv_shows_label(reference, "|x|, ||x| - 1|"));
    g_assert_false(pv_shows_label(reference, "(-27)^(2/3)"));
    pv_driver_type(" <&");
    PV_WAIT_FOR(pv_shows_label(reference, "Nothing has all of these words"));
}

static bool
has_focus_on(PvWindow *window, const char *label)
{
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(window));

    return focus != NULL && gtk_widget_get_mapped(focus) &&
           (label != NULL ? pv_shows_label(focus, label)
                          : gtk_widget_get_ancestor(focus, GTK_TYPE_POPOVER) == NULL);
}

static void
test_leaving_a_submenu(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    pv_driver_press("F10");
    PV_WAIT_FOR(has_focus_on(window, "New Window"));
    pv_driver_press("Down Right");
    PV_WAIT_FOR(has_focus_on(window, "") && !has_focus_on(window, "New Window"));
    pv_driver_press("Escape");
    PV_WAIT_FOR(has_focus_on(window, NULL));
    pv_driver_press("ctrl+2");
    g_assert_true(gtk_widget_is_focus(GTK_WIDGET(window->canvas)));
}

typedef void (*Visit)(GtkWidget *widget, gpointer data);

static void
walk(GtkWidget *widget, Visit visit, gpointer data)
{
    visit(widget, data);
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
         child = gtk_widget_get_next_sibling(child))
        walk(child, visit, data);
}

static void
collect_keys(GtkWidget *widget, gpointer listed)
{
    g_autofree char *keys = NULL;

    if (!GTK_IS_SHORTCUTS_SHORTCUT(widget))
        return;
    g_object_get(widget, "accelerator", &keys, NULL);

    g_auto(GStrv) each = g_strsplit(keys, " ", -1);
    for (guint i = 0; each[i] != NULL; i++)
        g_ptr_array_add(listed, gtk_shortcut_trigger_parse_string(each[i]));
}

/* Of several keys for one action, one will do. */
static bool
is_listed(GtkShortcutTrigger *trigger, GPtrArray *listed)
{
    if (!GTK_IS_ALTERNATIVE_TRIGGER(trigger))
        return g_ptr_array_find_with_equal_func(listed, trigger, gtk_shortcut_trigger_equal, NULL);
    return is_listed(gtk_alternative_trigger_get_first(GTK_ALTERNATIVE_TRIGGER(trigger)), listed) ||
           is_listed(gtk_alternative_trigger_get_second(GTK_ALTERNATIVE_TRIGGER(trigger)), listed);
}

static void
assert_listed(GtkShortcut *shortcut, GPtrArray *listed)
{
    GtkShortcutAction *action = gtk_shortcut_get_action(shortcut);
    const char *name = GTK_IS_NAMED_ACTION(action)
                           ? gtk_named_action_get_action_name(GTK_NAMED_ACTION(action))
                           : "";

    if (g_str_has_prefix(name, "win.") && !is_listed(gtk_shortcut_get_trigger(shortcut), listed)) {
        g_test_message("shortcuts.ui lacks the keys of %s", name);
        g_test_fail();
    }
}

static void
test_shortcuts(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    g_autoptr(GtkBuilder) builder = gtk_builder_new_from_resource(PV_RESOURCES "/ui/shortcuts.ui");
    g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(GTK_WIDGET(window));
    g_autoptr(GPtrArray) listed = g_ptr_array_new_with_free_func(g_object_unref);
    GtkWidget *list = GTK_WIDGET(gtk_builder_get_object(builder, "shortcuts"));
    guint count = 0;

    walk(list, collect_keys, listed);
    for (guint i = 0; i < g_list_model_get_n_items(controllers); i++) {
        g_autoptr(GObject) keys = g_list_model_get_item(controllers, i);

        for (guint j = 0; G_IS_LIST_MODEL(keys) && j < g_list_model_get_n_items(G_LIST_MODEL(keys));
             j++, count++) {
            g_autoptr(GtkShortcut) shortcut = g_list_model_get_item(G_LIST_MODEL(keys), j);
            assert_listed(shortcut, listed);
        }
    }
    g_assert_cmpuint(count, >, 30);
    gtk_window_destroy(GTK_WINDOW(list));
}

/* GTK names and focuses the parts of these by the whole. */
static bool
is_control(GtkWidget *widget)
{
    return GTK_IS_BUTTON(widget) || GTK_IS_CHECK_BUTTON(widget) || GTK_IS_MENU_BUTTON(widget) ||
           GTK_IS_COLOR_BUTTON(widget) || GTK_IS_DROP_DOWN(widget) || GTK_IS_SWITCH(widget) ||
           GTK_IS_SCALE(widget) || GTK_IS_EDITABLE(widget) || GTK_IS_TEXT_VIEW(widget) ||
           GTK_IS_LIST_VIEW(widget) || PV_IS_CANVAS(widget);
}

static bool
has_name(GtkWidget *widget)
{
    GtkAccessible *focused =
        GTK_ACCESSIBLE(GTK_IS_COLOR_BUTTON(widget) ? gtk_widget_get_first_child(widget) : widget);
    g_autofree char *label = NULL;

    if (g_object_class_find_property(G_OBJECT_GET_CLASS(widget), "label") != NULL)
        g_object_get(widget, "label", &label, NULL);
    return (label != NULL && *label != '\0') ||
           gtk_test_accessible_has_property(focused, GTK_ACCESSIBLE_PROPERTY_LABEL) ||
           gtk_test_accessible_has_relation(focused, GTK_ACCESSIBLE_RELATION_LABELLED_BY);
}

static void
note_focusable(GtkWidget *widget, gpointer is_found)
{
    *(bool *)is_found |= gtk_widget_get_focusable(widget);
}

static void
check_control(GtkWidget *widget, gpointer count)
{
    g_autoptr(GString) path = g_string_new(NULL);
    bool takes_focus = GTK_IS_LIST_VIEW(widget);

    /* A slider learns its name as it is shown. */
    if (!is_control(widget) || (GTK_IS_SCALE(widget) && !gtk_widget_is_visible(widget)))
        return;
    for (GtkWidget *part = widget; part != NULL; part = gtk_widget_get_parent(part)) {
        const char *id = gtk_buildable_get_buildable_id(GTK_BUILDABLE(part));

        if ((part != widget && is_control(part) && !GTK_IS_LIST_VIEW(part)) ||
            GTK_IS_WINDOW_CONTROLS(part))
            return;
        g_string_append_printf(path, " %s(%s)", G_OBJECT_TYPE_NAME(part), id != NULL ? id : "");
    }
    ++*(guint *)count;
    walk(widget, note_focusable, &takes_focus);
    if (!has_name(widget) || !takes_focus) {
        g_test_message("No %s:%s", takes_focus ? "name" : "focus", path->str);
        g_test_fail();
    }
}

static void
check_controls(gpointer window, guint least)
{
    guint count = 0;

    walk(window, check_control, &count);
    g_assert_cmpuint(count, >=, least);
}

/* Hidden controls are in the tree too; these texts add those that are made on demand. */
static void
test_names(G_GNUC_UNUSED PvFixture *fixture, PvWindow *window)
{
    static const char *const texts[] = {
        "let r = 1 in [0, 2]; x + y + z < r; layer \"B\"; x > 0; with show = slice, eps = 4",
        "x in [0, 1]; range x (1 - x); with method = taylor",
        "solve x^2 = 2; with steps",
    };

    for (guint i = 0; i < G_N_ELEMENTS(texts); i++) {
        pv_show_text(window, texts[i]);
        check_controls(window, 40);
    }
    pv_driver_press("ctrl+e");

    GtkWindow *dialog = pv_driver_await_dialog(PV_TYPE_EXPORT_DIALOG);
    check_controls(dialog, 10);
    gtk_window_close(dialog);
    pv_window_show_reference(window);
    check_controls(pv_driver_await_dialog(PV_TYPE_REFERENCE), 1);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    pv_driver_init();
    g_test_add_func("/helping/manual", test_manual);
    pv_fixture_add("/helping/reference", test_reference);
    pv_fixture_add("/helping/leaving-a-submenu", test_leaving_a_submenu);
    pv_fixture_add("/helping/shortcuts", test_shortcuts);
    pv_fixture_add("/helping/names", test_names);
    return g_test_run();
}
