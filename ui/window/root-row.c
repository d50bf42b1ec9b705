#include "ui/window/root-row.h"

#include <float.h>
#include <glib/gi18n.h>

#include "core/result/boundary.h"
#include "core/result/findings.h"
#include "core/result/root-digits.h"
#include "ui/figure/text.h"
#include "ui/figure/tube-color.h"
#include "ui/window/labels.h"
#include "ui/window/swatch.h"

#define MOST_CLOSED_LINES 3

/* Of all variables together. Beyond these an open row shortens the box, and omits its digits. */
#define MOST_WHOLE_BITS 2048
#define MOST_SPELLED_BITS 4096

struct _PvRootRow {
    GtkBox parent_instance;

    PvSwatch *swatch;
    GtkBox *lines;
    GtkInscription *status;
    GtkInscription *brief;
    GtkLabel *box; /* these three are made when the row is first opened */
    GtkLabel *digits;
    GtkLabel *doubt;
};

G_DEFINE_FINAL_TYPE(PvRootRow, pv_root_row, GTK_TYPE_BOX)

static const char *const statuses[PV_N_ROOT_STATUSES] = {
    [PV_ROOT_POSSIBLE] = N_("possible: not ruled out"),
    [PV_ROOT_EXISTS] = N_("exists: at least one solution"),
    [PV_ROOT_UNIQUE] = N_("unique: exactly one solution"),
};

static char *
dup_status(const PvResult *result, guint index, PvRootStatus status)
{
    if (result->optimum != NULL && status == PV_ROOT_UNIQUE)
        return g_strdup_printf(result->problem->is_maximum ? _("%u · unique: one local maximiser")
                                                           : _("%u · unique: one local minimiser"),
                               index + 1);
    return g_strdup_printf("%u · %s", index + 1, _(statuses[status]));
}

static const char *
explain(const PvResult *result, PvDoubt doubt)
{
    if (result->problem->task == PV_TASK_BVP)
        return pv_boundary_doubt_get_explanation(doubt);
    return result->optimum == NULL ? pv_doubt_get_explanation(doubt) : NULL;
}

/* Gives each of the first variables a line of its own. */
static void
break_lines(char *text, guint lines)
{
    bool is_within = false;

    for (; *text != '\0' && lines > 1; text++) {
        is_within = *text == '[' || (is_within && *text != ']');
        if (!is_within && g_str_has_prefix(text, ", ")) {
            text[1] = '\n';
            lines--;
        }
    }
}

static GtkLabel *
add_label(PvRootRow *self, const char *css_class)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE, "wrap-mode",
                                    PANGO_WRAP_WORD_CHAR, "width-chars", 24, NULL);

    pv_label_forbid_hyphens(GTK_LABEL(label));
    gtk_widget_add_css_class(label, css_class);
    gtk_box_append(self->lines, label);
    return GTK_LABEL(label);
}

void
pv_root_row_show(PvRootRow *self, const PvFigure *figure, guint index, bool is_open)
{
    const PvRoots *roots = figure->result->roots;
    const PvRoot root = pv_roots_get(roots, index);
    const guint lines = MIN(pv_roots_get_dimension(roots), MOST_CLOSED_LINES);
    g_autofree char *status = dup_status(figure->result, index, root.status);
    const long bits = pv_roots_get_dimension(roots) *
                      (root.precise != NULL ? mpfi_get_prec(root.precise) : DBL_MANT_DIG);
    g_autofree char *shared = is_open && bits <= MOST_SPELLED_BITS
                                  ? pv_result_dup_root_digits(figure->result, root)
                                  : NULL;
    g_autofree char *digits = shared != NULL ? pv_text_dup_with_signs(shared) : NULL;
    g_autofree char *plain = is_open && bits <= MOST_WHOLE_BITS && digits == NULL
                                 ? pv_result_dup_full_root_text(figure->result, root)
                                 : pv_result_dup_root_text(figure->result, root);
    g_autofree char *box = pv_text_dup_with_signs(plain);

    break_lines(box, is_open ? G_MAXUINT : lines);
    pv_swatch_set_color(self->swatch, figure->result->problem->task == PV_TASK_BVP
                                          ? pv_figure_get_tube_color(figure, index, 0)
                                          : pv_figure_get_root_color(figure, root.status));
    gtk_inscription_set_text(self->status, status);
    gtk_inscription_set_text(self->brief, box);
    gtk_inscription_set_min_lines(self->brief, lines);
    gtk_widget_set_visible(GTK_WIDGET(self->brief), !is_open);
    if (is_open && self->box == NULL) {
        self->box = add_label(self, "box");
        self->digits = add_label(self, "box");
        gtk_widget_set_margin_top(GTK_WIDGET(self->digits), 4);
        self->doubt = add_label(self, "explanation");
    }
    if (self->box != NULL) {
        gtk_label_set_text(self->box, is_open ? box : "");
        gtk_widget_set_visible(GTK_WIDGET(self->box), is_open);
        pv_label_show_text(self->digits, digits);
        pv_label_show_text(self->doubt, is_open ? explain(figure->result, root.doubt) : NULL);
    }
}

static void
pv_root_row_class_init(PvRootRowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    g_type_ensure(PV_TYPE_SWATCH);
    gtk_widget_class_set_css_name(widget_class, "rootrow");
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCES "/ui/root-row.ui");
    gtk_widget_class_bind_template_child(widget_class, PvRootRow, swatch);
    gtk_widget_class_bind_template_child(widget_class, PvRootRow, lines);
    gtk_widget_class_bind_template_child(widget_class, PvRootRow, status);
    gtk_widget_class_bind_template_child(widget_class, PvRootRow, brief);
}

static void
pv_root_row_init(PvRootRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
