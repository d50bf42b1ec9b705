/* Every example is a whole lesson, and its answer agrees with example-facts.txt, which explains its
 * own form. Together they cover every task and every named method. */
#include <json-glib/json-glib.h>

#include "core/lang/lesson.h"
#include "core/lang/task.h"
#include "core/result/report.h"
#include "core/run/job.h"
#include "core/run/view.h"

#define FOLDER PV_RESOURCES "/examples/"
#define PIXELS 400

typedef struct {
    char *findings;
    JsonNode *json;
} Reply;

static GStrv
dup_names(void)
{
    return g_resources_enumerate_children(FOLDER, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
}

static char *
dup_text(const char *name)
{
    g_autofree char *path = g_strconcat(FOLDER, name, NULL);
    g_autoptr(GBytes) bytes = g_resources_lookup_data(path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
    g_assert_nonnull(bytes);
    return g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
}

static PvProblem *
parse(const char *text)
{
    g_autoptr(GError) error = NULL;
    PvProblem *problem = pv_problem_parse(text, -1, NULL, &error);
    g_assert_no_error(error);
    return problem;
}

static void
clear_reply(Reply *reply)
{
    g_clear_pointer(&reply->findings, g_free);
    g_clear_pointer(&reply->json, json_node_unref);
}

static Reply
solve(const char *text)
{
    g_autoptr(PvProblem) problem = parse(text);
    const PvJobSettings settings = {
        .view = pv_problem_get_home_view(problem), .pixels_x = PIXELS, .pixels_y = PIXELS};
    g_autoptr(PvResult) result = pv_job_run(problem, &settings);
    g_autofree char *json = pv_result_to_json(result);
    g_assert_true(result->outcome == PV_OUTCOME_COMPLETE || result->outcome == PV_OUTCOME_HALTED);
    return (Reply){pv_result_to_text(result), json_from_string(json, NULL)};
}

/* NULL where there is none. */
static JsonNode *
follow(JsonNode *node, const char *path)
{
    g_auto(GStrv) keys = g_strsplit(path, ".", -1);
    for (guint i = 0; keys[i] != NULL && node != NULL; i++) {
        const guint index = (guint)g_ascii_strtoull(keys[i], NULL, 10);
        if (JSON_NODE_HOLDS_OBJECT(node))
            node = json_object_get_member(json_node_get_object(node), keys[i]);
        else if (JSON_NODE_HOLDS_ARRAY(node) &&
                 index < json_array_get_length(json_node_get_array(node)))
            node = json_array_get_element(json_node_get_array(node), index);
        else
            node = NULL;
    }
    return node;
}

static double
get_gap(double lower, double upper)
{
    return lower == upper ? 0 : upper - lower;
}

/* `words` are "A within W" or "A B within W". */
static bool
holds(JsonNode *interval, char **words)
{
    const guint count = g_strv_length(words);
    g_assert_true((count == 3 || count == 4) && g_str_equal(words[count - 2], "within"));
    if (follow(interval, "1") == NULL)
        return false;
    const double below = get_gap(g_ascii_strtod(json_node_get_string(follow(interval, "0")), NULL),
                                 g_ascii_strtod(words[0], NULL));
    const double above = get_gap(g_ascii_strtod(words[count - 3], NULL),
                                 g_ascii_strtod(json_node_get_string(follow(interval, "1")), NULL));
    return below >= 0 && above >= 0 && below + above <= g_ascii_strtod(words[count - 1], NULL);
}

static void
fail(const char *fact, const char *seen)
{
    g_test_message("Not true: %s. Seen: %s", fact, seen);
    g_test_fail();
}

static void
check_fact(const Reply *reply, const char *fact)
{
    if (g_str_has_prefix(fact, "says ")) {
        if (strstr(reply->findings, fact + strlen("says ")) == NULL)
            fail(fact, reply->findings);
        return;
    }
    g_auto(GStrv) words = g_strsplit(fact, " ", -1);
    g_assert_cmpuint(g_strv_length(words), >=, 3);
    JsonNode *node = follow(reply->json, words[0]);
    g_autofree char *seen = node != NULL ? json_to_string(node, false) : g_strdup("missing");
    bool is_true = node != NULL;
    if (g_str_equal(words[1], "holds"))
        is_true = holds(node, words + 2);
    else if (g_str_equal(words[1], "has"))
        is_true = is_true && JSON_NODE_HOLDS_ARRAY(node) &&
                  json_array_get_length(json_node_get_array(node)) ==
                      g_ascii_strtoull(words[2], NULL, 10);
    else
        is_true = is_true && g_str_equal(words[1], "is") &&
                  g_str_equal(g_strstrip(g_strdelimit(seen, "\"", ' ')), words[2]);
    if (!is_true)
        fail(fact, seen);
}

static void
edit(GString *text, const char *change)
{
    g_auto(GStrv) sides = g_strsplit(change, "->", 2);
    g_assert_cmpuint(g_strv_length(sides), ==, 2);
    if (*g_strstrip(sides[0]) == '\0')
        g_string_append_printf(text, "%s\n", sides[1]);
    else
        g_assert_cmpuint(g_string_replace(text, sides[0], g_strstrip(sides[1]), 1), ==, 1);
}

/* The lines about an example, without their comments. */
static GStrv
dup_facts(const char *name)
{
    const char *short_name = pv_lesson_get_short_name(name);
    g_autofree char *heading =
        g_strdup_printf("\n[%.*s]\n", (int)strcspn(short_name, "."), short_name);
    g_autofree char *all = NULL;
    g_assert_true(g_file_get_contents(
        g_test_get_filename(G_TEST_DIST, "window", "example-facts.txt", NULL), &all, NULL, NULL));
    const char *start = strstr(all, heading);
    if (start == NULL)
        g_error("%s has no facts in example-facts.txt", name);

    g_auto(GStrv) sections = g_strsplit(start + strlen(heading), "\n\n", 2);
    GStrv facts = g_strsplit(g_strstrip(sections[0]), "\n", -1);
    for (guint i = 0; facts[i] != NULL; i++)
        g_strchomp(g_strdelimit(facts[i], "#", '\0'));
    return facts;
}

static void
test_example(gconstpointer name)
{
    g_autofree char *text = dup_text(name);
    g_autoptr(PvLesson) lesson = pv_lesson_read(name, text);
    g_assert_true(g_str_has_prefix(text + strlen("# "), lesson->title));
    g_assert_cmpint(g_utf8_strlen(lesson->title, -1), <=, 30);
    g_assert_true(*lesson->topic != '\0' && *lesson->explanation != '\0' &&
                  *lesson->exercise != '\0');

    g_auto(GStrv) facts = dup_facts(name);
    g_autoptr(GString) variant = g_string_new(NULL);
    Reply reply = solve(text);
    g_assert_true(facts[0] != NULL && !g_str_has_prefix(facts[0], "try "));
    for (guint i = 0; facts[i] != NULL; i++) {
        if (g_str_has_prefix(facts[i], "try ")) {
            if (reply.json != NULL)
                g_string_assign(variant, text + lesson->header_length);
            clear_reply(&reply);
            edit(variant, facts[i] + strlen("try "));
            continue;
        }
        if (reply.json == NULL)
            reply = solve(variant->str);
        check_fact(&reply, facts[i]);
    }
    g_assert_nonnull(reply.json);
    clear_reply(&reply);
}

/* A bit for each method that it shows. */
static guint64
get_methods(const PvOptions *options)
{
    const PvMethod rival = options->compare.is_on ? options->compare.method : options->method;
    return options->overlay | (guint64)1 << options->method | (guint64)1 << rival;
}

/* Tasks of one name, such as `eigen` and `convex`, have their methods in common. */
static void
test_coverage(gconstpointer names)
{
    guint64 shown[PV_N_TASKS] = {0};
    bool has_example[PV_N_TASKS] = {false};
    for (const char *const *name = names; *name != NULL; name++) {
        g_autofree char *text = dup_text(*name);
        g_autoptr(PvProblem) problem = parse(text);
        has_example[problem->task] = true;
        for (PvTask task = 0; task < PV_N_TASKS; task++)
            if (g_str_equal(pv_task_get_name(task), pv_task_get_name(problem->task)))
                shown[task] |= get_methods(&problem->options);
    }
    for (PvTask task = 0; task < PV_N_TASKS; task++) {
        guint count = 0;
        const PvMethod *methods = pv_task_get_methods(task, &count);
        if (!has_example[task])
            g_test_fail_printf("No example of task %d, %s", task, pv_task_get_name(task));
        for (guint i = 1; i < count; i++)
            if ((shown[task] >> methods[i] & 1) == 0)
                g_test_fail_printf("No example of %s by %s", pv_task_get_name(task),
                                   pv_method_get_name(methods[i]));
    }
}

static void
test_all_are_bundled(gconstpointer names)
{
    g_autoptr(GDir) folder =
        g_dir_open(g_test_get_filename(G_TEST_DIST, "..", "resources", "examples", NULL), 0, NULL);
    g_assert_nonnull(folder);
    for (const char *name = g_dir_read_name(folder); name != NULL; name = g_dir_read_name(folder))
        if (g_str_has_suffix(name, ".pave") && !g_strv_contains(names, name))
            g_test_fail_printf("%s is not in examples.gresource.xml", name);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);

    g_auto(GStrv) names = dup_names();
    g_test_add_data_func("/examples/coverage", names, test_coverage);
    g_test_add_data_func("/examples/all-are-bundled", names, test_all_are_bundled);
    for (guint i = 0; names[i] != NULL; i++) {
        g_autofree char *path = g_strconcat("/examples/", names[i], NULL);
        g_test_add_data_func(path, names[i], test_example);
    }
    return g_test_run();
}
