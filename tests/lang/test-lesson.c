/* The comments at the top of a file, read as a lesson. */
#include "core/lang/lesson.h"

static void
test_parts(void)
{
    static const struct {
        const char *name;
        const char *text;
        const char *parts; /* title|topic|explanation|exercise|source|the rest of the text */
    } cases[] = {
        {"a.pave",
         "# Ring\n# One\n# two.\n#\n# Three.\n# Try: Drag\n# r.\n# Source: Me\n"
         "# Topic: Sets\n\nx < 1 # no\n# no",
         "Ring|Sets|One two.\n\nThree.|Drag r.|Me|x < 1 # no\n# no"},
        {"2-roots/03_two-pieces.pave", "x < 1", "Two pieces|Roots||||x < 1"},
        {"3d-star.pave", "", "3d star|||||"},
        {"12.pave", "#", "12|||||"},
        {"", "\n\n", "|||||"},
        {"é.pave", "# This is a disc that\n# has no title.\n",
         "É||This is a disc that has no title.|||"},
        {"a", "# Disc\n# x is free.", "Disc||x is free.|||"},
        {"a", "#####\r\n  ## <b>&\r\n#-----\r\n#Words\r\nx", "<b>&||Words|||x"},
        {"a", "# Words\n# TITLE: T\n# More\n# title: U", "T||Words\n\nMore|||"},
        {"a", "# Topic:\n# Sets\n# Try:\n# - a\n# - b\n# Try: c\n\n# End",
         "A|Sets|End|- a\n- b\n\nc||"},
        {"\xff", "# Try: \xff", "\uFFFD|||\uFFFD||"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(PvLesson) lesson = pv_lesson_read(cases[i].name, cases[i].text);
        g_autofree char *parts =
            g_strjoin("|", lesson->title, lesson->topic, lesson->explanation, lesson->exercise,
                      lesson->source, cases[i].text + lesson->header_length, NULL);
        g_assert_cmpstr(parts, ==, cases[i].parts);
    }
}

static void
test_order(void)
{
    static const char *const course[][2] = {
        {"2-a", "# Topic: Z"},           {"11-a", "# Topic: Z"}, {"003-a", "# Topic: A"},
        {"3-B", "# Topic: A"},           {"3-c", "# Topic: A"},  {"10-a", ""},
        {"99999999999999999999999", ""}, {"week 9/b", ""},       {"week 10/a", ""},
    };
    g_autoptr(GPtrArray) lessons = g_ptr_array_new_with_free_func((GDestroyNotify)pv_lesson_free);
    for (guint i = G_N_ELEMENTS(course); i-- > 0;)
        g_ptr_array_add(lessons, pv_lesson_read(course[i][0], course[i][1]));
    pv_lessons_sort(lessons);
    for (guint i = 0; i < lessons->len; i++)
        g_assert_cmpstr(((const PvLesson *)lessons->pdata[i])->name, ==, course[i][0]);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/lang/lesson/parts", test_parts);
    g_test_add_func("/lang/lesson/order", test_order);
    return g_test_run();
}
