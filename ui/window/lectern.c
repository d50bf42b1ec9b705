#include "ui/window/lectern.h"

#include <glib/gi18n.h>

#include "core/result/findings.h"
#include "core/result/narration.h"
#include "ui/window/controls.h"
#include "ui/window/labels.h"
#include "ui/window/looks.h"

#define MOST_STATEMENTS 5
#define MOST_PROBLEM_LINES 16
#define MOST_LINE_LETTERS 200
#define MOST_TEXT_BYTES 8192
#define BRIEF_INTERVAL 18 /* in bytes */

/* Texts of more characters than these get smaller type. */
#define BRIEF_PROBLEM 110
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
fit_type(GtkLabel *label, glong brief)
{
    if (g_utf8_strlen(gtk_label_get_text(label), -1) > brief)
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

static char *
dup_statements(const char *text)
{
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    GString *statements = g_string_new(NULL);
    guint count = 0;

    for (guint i = 0; lines[i] != NULL && count <= MOST_PROBLEM_LINES; i++) {
        trim_line(lines[i]);
        if (*lines[i] == '\0')
            continue;

        const glong letters = ++count > MOST_PROBLEM_LINES ? 0 : MOST_LINE_LETTERS;
        const glong length = g_utf8_strlen(lines[i], -1);
        g_autofree char *shown = g_utf8_substring(lines[i], 0, MIN(letters, length));
        g_string_append_printf(statements, "%s%s%s", count > 1 ? "\n" : "", shown,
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
    fit_type(self->problem, BRIEF_PROBLEM);
    gtk_widget_set_visible(GTK_WIDGET(self->sliders),
                           problem != NULL && pv_controls_show_sliders(self->sliders, problem));
}

/* In a column this narrow, a long interval has to break at its comma, or else within a number. */
static char *
dup_breakable(const char *sentence)
{
    GString *text = g_string_new(NULL);
    bool is_long = false;

    for (const char *at = sentence; *at != '\0'; at++) {
        is_long = *at == '[' ? strcspn(at, "]") > BRIEF_INTERVAL : is_long && *at != ']';
        g_string_append_c(text, *at);
        if (is_long && *at == ' ')
            g_string_append(text, "\u200b");
    }
    return g_string_free(text, FALSE);
}

static void
say(PvLectern *self, const char *step, const char *headline, const char *sentence)
{
    g_autofree char *breakable = sentence != NULL ? dup_breakable(sentence) : NULL;

    pv_label_show_text(self->step, step);
    pv_label_show_text(self->headline, headline);
    pv_label_show_text(self->sentence, breakable);
    pv_label_show_text(self->proviso, NULL);
    fit_type(self->sentence, BRIEF_SENTENCE);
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
        const bool is_minor = finding->kind == PV_FINDING_COUNT || finding->kind == PV_FINDING_NOTE;
        const bool is_heading = finding->kind == PV_FINDING_HEADING;

        if (finding->kind == PV_FINDING_WARNING || (!is_minor && count < MOST_STATEMENTS)) {
            g_string_append_printf(summary, "%s%s", finding->statement, is_heading ? ":\n" : "\n");
            count += !is_heading;
            if (proviso == NULL && finding->kind == PV_FINDING_PROVED)
                proviso = finding->explanation;
        }
    }
    say(self, result->outcome == PV_OUTCOME_COMPLETE ? "The result" : "The result so far", NULL,
        g_strchomp(summary->str));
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
