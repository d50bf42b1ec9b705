#include "ui/window/lectern.h"

#include <glib/gi18n.h>

#include "core/result/findings.h"
#include "core/result/narration.h"
#include "ui/figure/text.h"
#include "ui/window/controls.h"
#include "ui/window/labels.h"
#include "ui/window/looks.h"

#define MOST_STATEMENTS 5
#define MOST_PROBLEM_LINES 16
#define MOST_LINE_LETTERS 200
#define MOST_TEXT_BYTES 8192
#define MOST_ROOT_INTERVALS 6

/* In bytes. */
#define BRIEF_INTERVAL 20
#define BRIEF_NUMBER 14

/* Of a line's height. */
#define STATEMENT_GAP 0.3

/* Texts of more characters than these get smaller type. */
#define BRIEF_PROBLEM 110
#define BRIEF_LINE 28
#define BRIEF_SENTENCE 260

struct _PvLectern {
    AdwBin parent_instance;

    GtkLabel *topic;
    GtkLabel *title;
    GtkLabel *problem;
    PvControls *sliders;
    GtkLabel *step;
    GtkLabel *headline;
    GtkLabel *sentence;
    GtkLabel *proviso;
    GtkLabel *place;
};

G_DEFINE_FINAL_TYPE(PvLectern, pv_lectern, ADW_TYPE_BIN)

static void
fit_type(GtkLabel *label, bool is_long)
{
    if (is_long)
        gtk_widget_add_css_class(GTK_WIDGET(label), "long");
    else
        gtk_widget_remove_css_class(GTK_WIDGET(label), "long");
}

/* Drops a comment, and spaces that only line things up. */
static void
trim_line(char *line)
{
    bool is_quoted = false;
    char *end = line;

    for (const char *at = line; *at != '\0' && (is_quoted || *at != '#'); at++) {
        is_quoted ^= *at == '"';
        if (!g_ascii_isspace(*at) || end - line < 2 || end[-1] != ' ')
            *end++ = *at;
    }
    *end = '\0';
    g_strchomp(line);
}

static bool
has_long_line(const char *text)
{
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);

    for (guint i = 0; lines[i] != NULL; i++)
        if (g_utf8_strlen(lines[i], -1) > BRIEF_LINE)
            return true;
    return false;
}

/* So that a line breaks neither within an interval nor between an option and its value. */
static char *
dup_bound(const char *line)
{
    GString *text = g_string_new(NULL);
    bool is_within = false;

    for (const char *at = line; *at != '\0'; at++) {
        is_within = *at == '[' ? strcspn(at, "]") < BRIEF_INTERVAL : is_within && *at != ']';
        if (is_within && *at == ' ')
            g_string_append(text, "\u00a0");
        else
            g_string_append_c(text, *at);
    }
    g_string_replace(text, " +- ", "\u00a0±\u00a0", 0);
    if (g_str_has_prefix(line, "with "))
        g_string_replace(text, " = ", "\u00a0=\u00a0", 0);
    return g_string_free(text, FALSE);
}

static char *
dup_statements(const char *text)
{
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    GString *statements = g_string_new(NULL);
    guint count = 0;

    for (guint i = 0; lines[i] != NULL && count <= MOST_PROBLEM_LINES; i++) {
        trim_line(lines[i]);
        if (*lines[i] == '\0' || g_str_equal(lines[i], "with steps"))
            continue;

        const glong letters = ++count > MOST_PROBLEM_LINES ? 0 : MOST_LINE_LETTERS;
        const glong length = g_utf8_strlen(lines[i], -1);
        g_autofree char *shown = g_utf8_substring(lines[i], 0, MIN(letters, length));
        g_autofree char *bound = dup_bound(shown);
        g_string_append_printf(statements, "%s%s%s", count > 1 ? "\n" : "", bound,
                               length > letters ? "…" : "");
    }
    return g_string_free(statements, FALSE);
}

void
pv_lectern_show_lesson(PvLectern *self, const PvLesson *lesson, const char *place)
{
    pv_label_show_text(self->topic, *lesson->topic != '\0' ? lesson->topic : NULL);
    gtk_label_set_text(self->title, lesson->title);
    gtk_label_set_text(self->place, place != NULL ? place : "");
}

/* A long text is only cut: editing it would stall the window. */
static char *
dup_essentials(const PvProblem *problem)
{
    g_autofree char *start = g_strndup(problem->text, MOST_TEXT_BYTES);

    return strlen(start) < MOST_TEXT_BYTES ? pv_problem_dup_substance(problem)
                                           : g_utf8_make_valid(start, -1);
}

void
pv_lectern_show_problem(PvLectern *self, PvProblem *problem)
{
    g_autofree char *text = problem != NULL ? dup_essentials(problem) : g_strdup("");
    g_autofree char *statements = dup_statements(text);

    gtk_label_set_text(self->problem, statements);
    gtk_widget_set_visible(GTK_WIDGET(self->problem), *statements != '\0');
    fit_type(self->problem,
             g_utf8_strlen(statements, -1) > BRIEF_PROBLEM || has_long_line(statements));
    gtk_widget_set_visible(GTK_WIDGET(self->sliders),
                           problem != NULL && pv_controls_show_sliders(self->sliders, problem));
}

/* In a column this narrow, a long interval has to break at its comma or before its bracket, or else
 * within a number. */
static char *
dup_breakable(const char *sentence)
{
    g_autofree char *with_signs = pv_text_dup_with_signs(sentence);
    GString *text = g_string_new(NULL);
    bool is_long = false;

    for (const char *at = with_signs; *at != '\0'; at++) {
        is_long = *at == '[' ? strcspn(at, "]") > BRIEF_INTERVAL : is_long && *at != ']';
        if (*at == '[' && strcspn(at, ",]") > BRIEF_NUMBER)
            g_string_append(text, "\u200b");
        g_string_append_c(text, *at);
        if (is_long && *at == ' ')
            g_string_append(text, "\u200b");
    }
    return g_string_free(text, FALSE);
}

/* An empty line, made low, parts two statements. */
static void
narrow_gaps(GtkLabel *label)
{
    const char *text = gtk_label_get_text(label);
    g_autoptr(PangoAttrList) attributes = pango_attr_list_new();

    pango_attr_list_insert(attributes, pango_attr_insert_hyphens_new(FALSE));
    for (const char *at = strstr(text, "\n\n"); at != NULL; at = strstr(at + 2, "\n\n")) {
        PangoAttribute *low = pango_attr_scale_new(STATEMENT_GAP);

        low->start_index = (guint)(at + 1 - text);
        low->end_index = low->start_index + 1;
        pango_attr_list_insert(attributes, low);
    }
    gtk_label_set_attributes(label, attributes);
}

static void
say(PvLectern *self, const char *step, const char *headline, const char *sentence)
{
    g_autofree char *breakable = sentence != NULL ? dup_breakable(sentence) : NULL;

    pv_label_show_text(self->step, step);
    pv_label_show_text(self->headline, headline);
    pv_label_show_text(self->sentence, breakable);
    pv_label_show_text(self->proviso, NULL);
    narrow_gaps(self->sentence);
    fit_type(self->sentence, sentence != NULL && g_utf8_strlen(sentence, -1) > BRIEF_SENTENCE);
}

static bool
has_few_roots(const PvResult *result)
{
    return result->problem->task == PV_TASK_SOLVE && result->roots != NULL &&
           (guint64)pv_roots_get_length(result->roots) * pv_roots_get_dimension(result->roots) <=
               MOST_ROOT_INTERVALS;
}

static void
list_roots(GString *summary, const PvResult *result)
{
    for (guint i = 0; i < pv_roots_get_length(result->roots); i++) {
        const PvRoot root = pv_roots_get(result->roots, i);
        g_autoptr(GString) box = g_string_new(NULL);
        g_autofree char *text = pv_result_dup_root_text(result, root);

        g_string_replace(g_string_append(box, text), "], ", "],\n", 0);
        g_string_append_printf(summary, "%s: %s\n\n", pv_root_status_get_label(root.status),
                               box->str);
    }
}

/* Warnings are never left out: they qualify the rest. So does the explanation of the first claim,
 * which says, for one, that only the domain was searched. */
static void
sum_up(PvLectern *self, const PvResult *result)
{
    g_autoptr(GPtrArray) findings = pv_result_dup_findings(result);
    g_autoptr(GString) summary = g_string_new(NULL);
    const char *proviso = NULL;
    guint count = 0;

    for (guint i = 0; i < findings->len; i++) {
        const PvFinding *finding = g_ptr_array_index(findings, i);
        const bool is_minor = finding->kind == PV_FINDING_COUNT ||
                              finding->kind == PV_FINDING_NOTE ||
                              (finding->kind == PV_FINDING_STATUS && has_few_roots(result));
        const bool is_heading = finding->kind == PV_FINDING_HEADING;

        if (finding->kind == PV_FINDING_WARNING || (!is_minor && count < MOST_STATEMENTS)) {
            g_string_append_printf(summary, "%s%s", finding->statement,
                                   is_heading ? ":\n" : "\n\n");
            count += !is_heading;
            if (proviso == NULL && finding->kind == PV_FINDING_PROVED)
                proviso = finding->explanation;
        }
    }
    if (has_few_roots(result))
        list_roots(summary, result);
    say(self, result->outcome != PV_OUTCOME_COMPLETE ? _("The result so far") : _("The result"),
        NULL, g_strchomp(summary->str));
    pv_label_show_text(self->proviso, proviso);
}

void
pv_lectern_narrate(PvLectern *self, const PvResult *result, guint step)
{
    if (result == NULL) {
        say(self, NULL, NULL, NULL);
    } else if (step > 0) {
        g_autofree char *sentence = pv_result_dup_step_sentence(result, step);
        g_autofree char *place = g_strdup_printf(
            pv_steps_is_cut_short(result->steps) ? _("Step %'u of over %'u") : _("Step %'u of %'u"),
            step, pv_steps_get_count(result->steps));

        say(self, place, pv_step_get_title(pv_steps_get(result->steps, step)), sentence);
    } else {
        sum_up(self, result);
    }
}

void
pv_lectern_show_error(PvLectern *self, const GError *error)
{
    say(self, NULL, _("This text has a mistake"), error->message);
}

void
pv_lectern_attach(PvLectern *self, PvDocument *document, const char *const *overrides)
{
    pv_controls_attach(self->sliders, document, overrides);
}

static void
pv_lectern_class_init(PvLecternClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    g_type_ensure(PV_TYPE_CONTROLS);
    gtk_widget_class_set_css_name(widget_class, "lectern");
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCES "/ui/lectern.ui");
    gtk_widget_class_bind_template_child(widget_class, PvLectern, topic);
    gtk_widget_class_bind_template_child(widget_class, PvLectern, title);
    gtk_widget_class_bind_template_child(widget_class, PvLectern, problem);
    gtk_widget_class_bind_template_child(widget_class, PvLectern, sliders);
    gtk_widget_class_bind_template_child(widget_class, PvLectern, step);
    gtk_widget_class_bind_template_child(widget_class, PvLectern, headline);
    gtk_widget_class_bind_template_child(widget_class, PvLectern, sentence);
    gtk_widget_class_bind_template_child(widget_class, PvLectern, proviso);
    gtk_widget_class_bind_template_child(widget_class, PvLectern, place);
}

static void
pv_lectern_init(PvLectern *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    pv_label_forbid_hyphens(self->problem);
}
