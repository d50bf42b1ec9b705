#include "ui/window/iterate-row.h"

#include <adwaita.h>
#include <glib/gi18n.h>

#define MOST_SIDES 4
#define MOST_ON_ONE_LINE 12 /* characters of both bounds together */

/* Of more agreeing characters than this, the middle is left out. */
#define MOST_AGREEING 19
#define HEAD 9
#define TAIL 7

struct _PvIterateRow {
    GtkBox parent_instance;

    GtkInscription *step;
    GtkInscription *width;
    GtkInscription *bounds;
};

G_DEFINE_FINAL_TYPE(PvIterateRow, pv_iterate_row, GTK_TYPE_BOX)

static void
mark(PangoAttrList *marks, PangoAttribute *attribute, gsize start, gsize end)
{
    attribute->start_index = (guint)start;
    attribute->end_index = (guint)end;
    pango_attr_list_insert(marks, attribute);
}

/* A number, or a part of one, with a true minus sign. */
static void
append_signed(GString *text, const char *part, gssize length)
{
    g_autoptr(GString) signed_part = g_string_new_len(part, length);

    g_string_replace(signed_part, "-", "−", 0);
    g_string_replace(signed_part, "inf", "∞", 0);
    g_string_append(text, signed_part->str);
}

/* Bold as well as coloured, so that the mark does not rest on colour alone. */
static void
append_bound(GString *text, PangoAttrList *marks, const char *bound, guint agreeing)
{
    const bool is_dark = adw_style_manager_get_dark(adw_style_manager_get_default());
    const gsize start = text->len;
    const char *rest = bound + agreeing;
    const char *tail = bound;

    if (g_utf8_pointer_to_offset(bound, rest) > MOST_AGREEING) {
        append_signed(text, bound, g_utf8_offset_to_pointer(bound, HEAD) - bound);
        g_string_append(text, "…");
        tail = g_utf8_offset_to_pointer(rest, -TAIL);
    }
    append_signed(text, tail, rest - tail);
    mark(marks, pango_attr_weight_new(PANGO_WEIGHT_BOLD), start, text->len);
    mark(marks,
         is_dark ? pango_attr_foreground_new(0x9900, 0xc100, 0xf100)
                 : pango_attr_foreground_new(0x1a00, 0x5f00, 0xb400),
         start, text->len);
    append_signed(text, rest, -1);
}

/* Returns the lines that it takes. */
static guint
append_side(GString *text, PangoAttrList *marks, const char *name, const PvDigits *side)
{
    const int indent = (int)g_utf8_strlen(name, -1) + 1;
    const bool is_short = strlen(side->lo) + strlen(side->hi) <= MOST_ON_ONE_LINE;

    g_string_append_printf(text, "%s%s[", text->len > 0 ? "\n" : "", name);
    append_bound(text, marks, side->lo, side->agreeing);
    g_string_append_printf(text, ",%s%*s", is_short ? "" : "\n", is_short ? 1 : indent, "");
    append_bound(text, marks, side->hi, side->agreeing);
    g_string_append_c(text, ']');
    return is_short ? 1 : 2;
}

static char *
dup_width(const PvIterate *iterate)
{
    g_autoptr(GString) number = g_string_new(NULL);

    append_signed(number, iterate->width, -1);
    return g_strdup_printf(_("width %s"), number->str);
}

void
pv_iterate_row_show(PvIterateRow *self, const PvProblem *problem, const PvIterate *iterate)
{
    const guint dimension = problem->variables->len;
    const guint sides = MIN(dimension, MOST_SIDES);
    g_autofree char *step =
        g_strdup_printf(iterate->fate == PV_FATE_UNIQUE   ? _("Step %u · unique")
                        : iterate->fate == PV_FATE_EXISTS ? _("Step %u · exists")
                                                          : _("Step %u"),
                        iterate->step);
    g_autofree char *width = dup_width(iterate);
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(PangoAttrList) marks = pango_attr_list_new();
    guint lines = sides < dimension;

    for (guint i = 0; i < sides; i++) {
        g_autofree char *name =
            g_strconcat(dimension > 1 ? pv_problem_get_variable(problem, i)->name : "",
                        dimension > 1 ? " " : "", NULL);

        lines += append_side(text, marks, name, &iterate->sides[i]);
    }
    if (sides < dimension)
        g_string_append_printf(text, ngettext("\nand %u more", "\nand %u more", dimension - sides),
                               dimension - sides);
    gtk_inscription_set_text(self->step, step);
    gtk_inscription_set_text(self->width, width);
    gtk_inscription_set_text(self->bounds, text->str);
    gtk_inscription_set_attributes(self->bounds, marks);
    gtk_inscription_set_min_lines(self->bounds, lines);
}

/* An inscription of GTK 4.8 never frees its last attributes. */
static void
pv_iterate_row_dispose(GObject *object)
{
    PvIterateRow *self = PV_ITERATE_ROW(object);

    if (self->bounds != NULL)
        gtk_inscription_set_attributes(g_steal_pointer(&self->bounds), NULL);
    G_OBJECT_CLASS(pv_iterate_row_parent_class)->dispose(object);
}

static void
pv_iterate_row_class_init(PvIterateRowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    gtk_widget_class_set_css_name(widget_class, "iteraterow");
    G_OBJECT_CLASS(class)->dispose = pv_iterate_row_dispose;
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCES "/ui/iterate-row.ui");
    gtk_widget_class_bind_template_child(widget_class, PvIterateRow, step);
    gtk_widget_class_bind_template_child(widget_class, PvIterateRow, width);
    gtk_widget_class_bind_template_child(widget_class, PvIterateRow, bounds);
}

static void
pv_iterate_row_init(PvIterateRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
