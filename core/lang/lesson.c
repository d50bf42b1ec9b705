#include "core/lang/lesson.h"

#include <stdbool.h>

#include "core/lang/typography.h"

#define DIGITS "0123456789"
#define MAX_TITLE_LENGTH 60

typedef enum {
    PART_EXPLANATION,
    PART_TITLE,
    PART_TOPIC,
    PART_EXERCISE,
    PART_SOURCE,
    PARTS
} Part;

static const struct {
    const char *label;
    Part part;
} labels[] = {
    {"title", PART_TITLE},       {"topic", PART_TOPIC},       {"try", PART_EXERCISE},
    {"try this", PART_EXERCISE}, {"exercise", PART_EXERCISE}, {"source", PART_SOURCE},
    {"reference", PART_SOURCE},
};

/* What a comment says, without its marks. A rule such as "#-----" says nothing. */
static char *
dup_comment(const char *start, const char *end)
{
    start += strspn(start, "#");
    start = pv_typography_skip_blanks(start);
    char *comment = g_strstrip(g_utf8_make_valid(start, end - start));
    if (comment[strspn(comment, "#-=*_~ ")] == '\0')
        comment[0] = '\0';
    return comment;
}

/* The comments before the first statement. An empty line counts as an empty comment. */
static GPtrArray *
dup_header(const char *text, gsize *length)
{
    GPtrArray *lines = g_ptr_array_new_with_free_func(g_free);
    const char *line = text;
    while (*line != '\0') {
        const char *start = pv_typography_skip_blanks(line);
        start += strspn(start, "\r");
        const char *end = start + strcspn(start, "\n");
        if (start < end && *start != '#')
            break;
        char *comment = dup_comment(start, end);
        if (lines->len > 0 || comment[0] != '\0')
            g_ptr_array_add(lines, comment);
        else
            g_free(comment);
        line = end + (*end == '\n');
    }
    *length = (gsize)(line - text);
    return lines;
}

/* What follows the line's label, or NULL if it has none. */
static const char *
skip_label(const char *line, Part *part)
{
    for (guint i = 0; i < G_N_ELEMENTS(labels); i++) {
        const gsize length = strlen(labels[i].label);
        if (g_ascii_strncasecmp(line, labels[i].label, length) == 0 && line[length] == ':') {
            *part = labels[i].part;
            return pv_typography_skip_blanks(line + length + 1);
        }
    }
    return NULL;
}

static bool
starts_with_title(const GPtrArray *lines)
{
    if (lines->len == 0)
        return false;
    for (guint i = 0; i < lines->len; i++) {
        Part part = PART_EXPLANATION;
        if (skip_label(lines->pdata[i], &part) != NULL && (i == 0 || part == PART_TITLE))
            return false;
    }
    const char *first = lines->pdata[0];
    const char *second = lines->len > 1 ? lines->pdata[1] : "";
    const bool runs_on =
        g_str_has_suffix(first, ",") ||
        (g_unichar_islower(g_utf8_get_char(second)) && strcspn(second, " ,(=") > 1);
    return g_utf8_strlen(first, -1) <= MAX_TITLE_LENGTH && !runs_on;
}

static void
append_line(GString *part, const char *line, bool starts_paragraph)
{
    if (part->len > 0)
        g_string_append(part, starts_paragraph               ? "\n\n"
                              : g_str_has_prefix(line, "- ") ? "\n"
                                                             : " ");
    g_string_append(part, line);
}

static void
deal_lines(const GPtrArray *lines, GString *const parts[PARTS])
{
    Part part = starts_with_title(lines) ? PART_TITLE : PART_EXPLANATION;
    bool starts_paragraph = false;
    for (guint i = 0; i < lines->len; i++) {
        const char *line = lines->pdata[i];
        const char *labelled = skip_label(line, &part);
        const char *words = labelled != NULL ? labelled : line;
        const bool is_one_line = part == PART_TITLE || part == PART_TOPIC;
        starts_paragraph |= labelled != NULL || *line == '\0';
        if (*words != '\0' && !(is_one_line && parts[part]->len > 0)) {
            append_line(parts[part], words, starts_paragraph);
            starts_paragraph = false;
        }
        if (*line == '\0' || (is_one_line && *words != '\0')) {
            part = PART_EXPLANATION;
            starts_paragraph = true;
        }
    }
}

/* A number that is part of a word stays, as in "3d-star". */
static const char *
skip_numbers(const char *name)
{
    for (;;) {
        const char *mark = name + strspn(name, DIGITS);
        const char *next = mark + strspn(mark, "-_. ");
        if (mark == name || next == mark || *next == '\0' || g_str_equal(mark, ".pave"))
            return name;
        name = next;
    }
}

const char *
pv_lesson_get_short_name(const char *name)
{
    const char *slash = strrchr(name, '/');
    return skip_numbers(slash != NULL ? slash + 1 : name);
}

/* "Two pieces" for "two-pieces". */
static void
append_as_words(GString *words, const char *name, gsize length)
{
    g_autofree char *plain = g_strdelimit(g_utf8_make_valid(name, (gssize)length), "-_", ' ');
    if (*plain == '\0')
        return;
    g_string_append_unichar(words, g_unichar_totitle(g_utf8_get_char(plain)));
    g_string_append(words, g_utf8_next_char(plain));
}

static void
fall_back_on_name(GString *const parts[PARTS], const char *name)
{
    if (parts[PART_TITLE]->len == 0) {
        const char *file = pv_lesson_get_short_name(name);
        const char *dot = strrchr(file, '.');
        append_as_words(parts[PART_TITLE], file,
                        dot != NULL && dot > file ? (gsize)(dot - file) : strlen(file));
    }
    if (parts[PART_TOPIC]->len == 0 && strchr(name, '/') != NULL) {
        g_autofree char *path = g_path_get_dirname(name);
        const char *folder = pv_lesson_get_short_name(path);
        append_as_words(parts[PART_TOPIC], folder, strlen(folder));
    }
}

PvLesson *
pv_lesson_read(const char *name, const char *text)
{
    PvLesson *lesson = g_new0(PvLesson, 1);
    g_autoptr(GPtrArray) lines = dup_header(text, &lesson->header_length);
    GString *parts[PARTS];
    for (Part part = 0; part < PARTS; part++)
        parts[part] = g_string_new(NULL);
    deal_lines(lines, parts);
    fall_back_on_name(parts, name);

    lesson->name = g_strdup(name);
    lesson->title = g_string_free(parts[PART_TITLE], FALSE);
    lesson->topic = g_string_free(parts[PART_TOPIC], FALSE);
    lesson->explanation = g_string_free(parts[PART_EXPLANATION], FALSE);
    lesson->exercise = g_string_free(parts[PART_EXERCISE], FALSE);
    lesson->source = g_string_free(parts[PART_SOURCE], FALSE);
    return lesson;
}

void
pv_lesson_free(PvLesson *lesson)
{
    if (lesson == NULL)
        return;
    g_free(lesson->name);
    g_free(lesson->title);
    g_free(lesson->topic);
    g_free(lesson->explanation);
    g_free(lesson->exercise);
    g_free(lesson->source);
    g_free(lesson);
}

/* Compares the numbers that both start with, of any length, and moves past them. */
static int
compare_numbers(const char **a, const char **b)
{
    const char *first = *a + strspn(*a, "0");
    const char *second = *b + strspn(*b, "0");
    const gsize first_length = strspn(first, DIGITS);
    const gsize second_length = strspn(second, DIGITS);
    *a = first + first_length;
    *b = second + second_length;
    if (first_length != second_length)
        return first_length < second_length ? -1 : 1;
    return strncmp(first, second, first_length);
}

int
pv_lesson_compare_names(const char *a, const char *b)
{
    const char *first = a;
    const char *second = b;
    int order = 0;
    while (order == 0 && (*first != '\0' || *second != '\0')) {
        if (g_ascii_isdigit(*first) && g_ascii_isdigit(*second))
            order = compare_numbers(&first, &second);
        else
            order = (guchar)g_ascii_tolower(*first++) - (guchar)g_ascii_tolower(*second++);
    }
    return order != 0 ? order : strcmp(a, b);
}

static int
compare_by_name(gconstpointer a, gconstpointer b)
{
    return pv_lesson_compare_names((*(PvLesson *const *)a)->name, (*(PvLesson *const *)b)->name);
}

static int
compare_by_opener(gconstpointer a, gconstpointer b, gpointer openers)
{
    return pv_lesson_compare_names(g_hash_table_lookup(openers, (*(PvLesson *const *)a)->topic),
                                   g_hash_table_lookup(openers, (*(PvLesson *const *)b)->topic));
}

void
pv_lessons_sort(GPtrArray *lessons)
{
    g_autoptr(GHashTable) openers = g_hash_table_new(g_str_hash, g_str_equal);
    g_ptr_array_sort(lessons, compare_by_name);
    for (guint i = 0; i < lessons->len; i++) {
        const PvLesson *lesson = lessons->pdata[i];
        if (!g_hash_table_contains(openers, lesson->topic))
            g_hash_table_insert(openers, lesson->topic, lesson->name);
    }
    /* GLib's sort is stable. */
    g_ptr_array_sort_with_data(lessons, compare_by_opener, openers);
}
