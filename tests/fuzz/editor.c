/* The editor's helpers, which must cope with any text. */
#include <string.h>

#include "core/lang/completion.h"
#include "core/lang/edit.h"
#include "core/lang/lesson.h"
#include "core/lang/lookup.h"
#include "core/lang/reading.h"
#include "tests/fuzz/targets.h"

#define PLACES 3

static void
check_text(const char *text)
{
    g_assert_true(g_utf8_validate(text, -1, NULL));
}

static void
check_entry(const PvEntry *entry)
{
    if (entry != NULL) {
        check_text(entry->name);
        check_text(entry->usage);
        check_text(entry->description);
    }
}

static void
check_lesson(const char *text)
{
    g_autoptr(PvLesson) lesson = pv_lesson_read("1-topic/2-name.pave", text);
    const char *const parts[] = {lesson->title, lesson->topic, lesson->explanation,
                                 lesson->exercise, lesson->source};
    for (gsize i = 0; i < G_N_ELEMENTS(parts); i++)
        check_text(parts[i]);
    g_assert_cmpuint(lesson->header_length, <=, strlen(text));
}

static void
check_reading(PvOutline *outline, guint offset)
{
    g_autoptr(PvReading) reading = pv_reading_new(outline, offset);
    guint reached = 0;
    for (guint i = 0; i < reading->runs->len; i++) {
        const PvSpan span = g_array_index(reading->runs, PvRun, i).span;
        g_assert_cmpuint(span.start, ==, reached);
        reached = span.end;
    }
    g_assert_cmpuint(reached, ==, reading->text->len);
    g_assert_cmpuint(reading->cursor, <=, reached);
    g_autofree char *flat = pv_reading_dup_flat(reading);
    check_text(flat);
}

static void
check_place(PvOutline *outline, const char *text, guint offset)
{
    g_assert_cmpuint(pv_outline_get_line_start(outline, pv_outline_find_line(outline, offset)), <=,
                     offset);
    check_reading(outline, offset);
    g_autoptr(PvEntry) entry = pv_look_up(outline, offset);
    check_entry(entry);

    g_autofree char *before = g_strndup(text, offset);
    g_autoptr(PvCompletion) completion = pv_completion_new(outline, before, offset);
    if (completion == NULL)
        return;
    g_assert_true(g_str_has_suffix(before, completion->typed));
    for (guint i = 0; i < completion->entries->len; i++)
        check_entry(g_ptr_array_index(completion->entries, i));
}

void
fuzz_assist(const char *text, guint seed)
{
    check_lesson(text);
    g_autoptr(PvOutline) outline = pv_outline_new_take(g_strdup(text));
    const guint places = (guint)g_utf8_strlen(text, -1) + 1;
    for (guint i = 0; i < PLACES; i++) {
        const guint place = i == 0 ? places - 1 : (seed >> (8 * i - 8)) % places;
        check_place(outline, text, (guint)(g_utf8_offset_to_pointer(text, place) - text));
    }
}

static PvEdit
choose_edit(const char *text, guint seed)
{
    static const char *const keys[] = {"eps", "method", "show", "axes", "color", "hidden"};
    static const char *const values[] = {"0.5", "natural", "", NULL};
    const char *key = keys[seed / 4 % G_N_ELEMENTS(keys)];
    const char *value = values[seed / 32 % G_N_ELEMENTS(values)];
    switch (seed % 4) {
    case 0:
        return pv_edit_set_option(text, key, value);
    case 1:
        return pv_edit_set_layer_option(text, seed / 128 % 3, key, value);
    case 2:
        return pv_edit_set_title(text, value);
    default:
        return pv_edit_set_slider(text, seed / 128 % 2 == 0 ? "r" : "a", "1.5");
    }
}

char *
fuzz_edit(const char *text, guint seed)
{
    g_auto(PvEdit) edit = choose_edit(text, seed);
    g_assert_cmpuint(edit.span.start, <=, edit.span.end);
    g_assert_cmpuint(edit.span.end, <=, strlen(text));
    char *edited = pv_edit_apply(&edit, text);
    check_text(edited);
    return edited;
}
