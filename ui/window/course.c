#include "ui/window/course.h"

#include "core/lang/source.h"
#include "ui/window/examples.h"

#define MOST_DEPTH 2

/* So that a whole disk, opened by mistake, is soon done with. */
#define MOST_ENTRIES 20000

/* Of a longer text only the start is searched, and read for its lesson. */
#define MOST_TEXT_BYTES 8192

struct _PvCourse {
    GObject parent_instance;

    GFile *folder;
    GPtrArray *lessons;  /* PvLesson */
    GHashTable *wording; /* from each lesson that could be read to its folded text */
    guint entries;       /* of folders, that have been looked at */
    bool is_cut_short;
};

G_DEFINE_FINAL_TYPE(PvCourse, pv_course, G_TYPE_OBJECT)

/* Without case and accents, with one kind of dash and of apostrophe, and with "optimize" as
 * "optimise". */
static char *
dup_folded(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_autofree char *caseless = g_utf8_casefold(valid, -1);
    g_autofree char *parted = g_utf8_normalize(caseless, -1, G_NORMALIZE_ALL);
    GString *folded = g_string_new(NULL);

    for (const char *at = parted; *at != '\0'; at = g_utf8_next_char(at)) {
        const gunichar letter = g_utf8_get_char(at);

        if (g_unichar_type(letter) == G_UNICODE_DASH_PUNCTUATION || g_unichar_isspace(letter))
            g_string_append_c(folded, ' ');
        else if (!g_unichar_ismark(letter))
            g_string_append_unichar(folded, letter == U'’' ? '\'' : letter);
    }
    g_string_replace(folded, "iz", "is", 0);
    return g_string_free(folded, FALSE);
}

/* `text` is NULL if it could not be read. */
static void
add_lesson(PvCourse *self, const char *name, const char *text)
{
    g_autofree char *start = g_strndup(text != NULL ? text : "", MOST_TEXT_BYTES);
    PvLesson *lesson = pv_lesson_read(name, start);
    g_autofree char *words = g_strjoin(" ", name, lesson->title, lesson->topic, start, NULL);

    g_ptr_array_add(self->lessons, lesson);
    if (text != NULL)
        g_hash_table_insert(self->wording, lesson, dup_folded(words));
}

PvCourse *
pv_course_get_examples(void)
{
    static PvCourse *examples;

    if (examples == NULL) {
        g_auto(GStrv) names = pv_examples_dup_names();

        examples = g_object_new(PV_TYPE_COURSE, NULL);
        for (guint i = 0; names[i] != NULL; i++) {
            g_autofree char *text = pv_example_dup_text(names[i]);
            add_lesson(examples, names[i], text);
        }
        pv_lessons_sort(examples->lessons);
    }
    return examples;
}

static bool
is_problem_name(const char *name)
{
    const char *ending = strrchr(name, '.');

    return ending != NULL &&
           (g_ascii_strcasecmp(ending, ".pave") == 0 || g_ascii_strcasecmp(ending, ".bch") == 0 ||
            g_ascii_strcasecmp(ending, ".mbx") == 0);
}

static void
add_file(PvCourse *self, GFile *file, GCancellable *cancellable)
{
    g_autofree char *name = g_file_get_relative_path(self->folder, file);

    self->is_cut_short = self->lessons->len == PV_COURSE_MOST_LESSONS;
    if (name != NULL && !self->is_cut_short) {
        g_autofree char *text = pv_source_read_file(file, cancellable, NULL);
        add_lesson(self, name, text);
    }
}

/* A folder below the first that cannot be read is passed over. */
static bool
add_folder(PvCourse *self, GFile *folder, guint depth, GCancellable *cancellable, GError **error)
{
    g_autoptr(GFileEnumerator) children = g_file_enumerate_children(
        folder, "standard::name,standard::type", G_FILE_QUERY_INFO_NONE, cancellable, error);
    GFileInfo *info = NULL;
    GFile *child = NULL;

    while (children != NULL && !self->is_cut_short) {
        if (!g_file_enumerator_iterate(children, &info, &child, cancellable, error))
            return false;
        if (info == NULL)
            break;

        const char *name = g_file_info_get_name(info);
        const GFileType type = g_file_info_get_file_type(info);
        self->is_cut_short = ++self->entries > MOST_ENTRIES;
        if (name[0] == '.' || self->is_cut_short)
            continue;
        if (type == G_FILE_TYPE_DIRECTORY && depth < MOST_DEPTH)
            add_folder(self, child, depth + 1, cancellable, NULL);
        else if (type == G_FILE_TYPE_REGULAR && is_problem_name(name))
            add_file(self, child, cancellable);
    }
    return children != NULL;
}

static void
read_in_thread(GTask *task, G_GNUC_UNUSED gpointer source, gpointer folder,
               GCancellable *cancellable)
{
    g_autoptr(PvCourse) self = g_object_new(PV_TYPE_COURSE, NULL);
    GError *error = NULL;

    self->folder = g_object_ref(folder);
    if (!add_folder(self, folder, 0, cancellable, &error)) {
        g_task_return_error(task, error);
        return;
    }
    pv_lessons_sort(self->lessons);
    g_task_return_pointer(task, g_steal_pointer(&self), g_object_unref);
}

void
pv_course_read_async(GFile *folder, GCancellable *cancellable, GAsyncReadyCallback callback,
                     gpointer data)
{
    g_autoptr(GTask) task = g_task_new(folder, cancellable, callback, data);

    g_task_set_task_data(task, folder, NULL);
    g_task_run_in_thread(task, read_in_thread);
}

PvCourse *
pv_course_read_finish(GAsyncResult *outcome, GError **error)
{
    return g_task_propagate_pointer(G_TASK(outcome), error);
}

GFile *
pv_course_get_folder(PvCourse *self)
{
    return self->folder;
}

bool
pv_course_is_cut_short(PvCourse *self)
{
    return self->is_cut_short;
}

guint
pv_course_get_length(PvCourse *self)
{
    return self->lessons->len;
}

const PvLesson *
pv_course_get_lesson(PvCourse *self, guint index)
{
    return g_ptr_array_index(self->lessons, index);
}

GFile *
pv_course_dup_file(PvCourse *self, guint index)
{
    return self->folder != NULL
               ? g_file_resolve_relative_path(self->folder, pv_course_get_lesson(self, index)->name)
               : NULL;
}

bool
pv_course_is_readable(PvCourse *self, guint index)
{
    return g_hash_table_contains(self->wording, pv_course_get_lesson(self, index));
}

typedef enum {
    FIT_NONE,
    FIT_WITHIN,
    FIT_START,
    FIT_WHOLE,
} Fit;

static Fit
find_best_fit(const char *text, const char *word)
{
    Fit best = FIT_NONE;

    for (const char *at = strstr(text, word); at != NULL; at = strstr(at + 1, word)) {
        const bool starts = at == text || !g_unichar_isalpha(g_utf8_get_char(g_utf8_prev_char(at)));
        const bool ends = !g_unichar_isalpha(g_utf8_get_char(at + strlen(word)));

        best = MAX(best, !starts ? FIT_WITHIN : ends ? FIT_WHOLE : FIT_START);
    }
    return best;
}

/* 0 if a word is missing. The middle of a word, as "ring" is of "engineering", counts least even in
 * a title. */
static guint
rate(PvCourse *self, const PvLesson *lesson, GStrv words)
{
    const char *wording = g_hash_table_lookup(self->wording, lesson);
    g_autofree char *name = dup_folded(lesson->name);
    g_autofree char *topic = dup_folded(lesson->topic);
    g_autofree char *title = dup_folded(lesson->title);
    const char *const parts[] = {wording != NULL ? wording : name, topic, title};
    guint sum = 1;

    for (guint i = 0; words[i] != NULL; i++) {
        guint best = *words[i] == '\0';

        for (guint part = 0; *words[i] != '\0' && part < G_N_ELEMENTS(parts); part++) {
            const Fit fit = find_best_fit(parts[part], words[i]);

            best = MAX(best, fit > FIT_WITHIN ? part * FIT_WHOLE + fit : fit);
        }
        if (best == 0)
            return 0;
        sum += best;
    }
    return sum;
}

static int
compare_ratings(gconstpointer a, gconstpointer b, gpointer data)
{
    const guint *ratings = data;

    return (int)ratings[*(const guint *)b] - (int)ratings[*(const guint *)a];
}

GArray *
pv_course_search(PvCourse *self, const char *query)
{
    g_autofree char *folded = dup_folded(query);
    g_auto(GStrv) words = g_strsplit(folded, " ", -1);
    g_autofree guint *ratings = g_new(guint, self->lessons->len);
    GArray *found = g_array_new(FALSE, FALSE, sizeof(guint));

    for (guint i = 0; i < self->lessons->len; i++) {
        ratings[i] = rate(self, pv_course_get_lesson(self, i), words);
        if (ratings[i] > 0)
            g_array_append_val(found, i);
    }
    g_array_sort_with_data(found, compare_ratings, ratings);
    return found;
}

bool
pv_course_find(PvCourse *self, GFile *file, const char *name, guint *index)
{
    if ((file == NULL) != (self->folder == NULL))
        return false;

    g_autofree char *path = file != NULL ? g_file_get_relative_path(self->folder, file) : NULL;
    for (*index = 0; *index < self->lessons->len; ++*index) {
        const char *own = pv_course_get_lesson(self, *index)->name;

        if (file != NULL ? g_strcmp0(own, path) == 0
                         : g_str_equal(pv_lesson_get_short_name(own), name))
            return true;
    }
    return false;
}

static void
pv_course_finalize(GObject *object)
{
    PvCourse *self = PV_COURSE(object);

    g_clear_object(&self->folder);
    g_hash_table_unref(self->wording);
    g_ptr_array_unref(self->lessons);
    G_OBJECT_CLASS(pv_course_parent_class)->finalize(object);
}

static void
pv_course_class_init(PvCourseClass *class)
{
    G_OBJECT_CLASS(class)->finalize = pv_course_finalize;
}

static void
pv_course_init(PvCourse *self)
{
    self->lessons = g_ptr_array_new_with_free_func((GDestroyNotify)pv_lesson_free);
    self->wording = g_hash_table_new_full(NULL, NULL, NULL, g_free);
}
