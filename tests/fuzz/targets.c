#include "tests/fuzz/targets.h"

#include <glib/gstdio.h>
#include <string.h>

#include "core/lang/embedding.h"
#include "core/lang/minibex.h"
#include "core/lang/problem.h"
#include "core/lang/source.h"
#include "core/lang/token.h"

/* Whether a string in it, taken as the name of a file, could lead out of the folder. */
static bool
leads_outside(const char *given)
{
    g_autofree char *text =
        pv_text_is_minibex(given) ? pv_minibex_convert(given, NULL) : g_strdup(given);
    if (text == NULL)
        return false;
    g_autoptr(PvTokens) tokens = pv_tokens_new(text);
    for (guint i = 0; i < tokens->list->len; i++) {
        const PvToken *token = &g_array_index(tokens->list, PvToken, i);
        g_autofree char *name =
            token->kind == PV_TOKEN_STRING ? pv_token_dup_string(text, token->span) : NULL;
        if (name != NULL && (g_path_is_absolute(name) || strstr(name, "..") != NULL))
            return true;
    }
    return false;
}

static void
check_message(const GError *error)
{
    g_assert_nonnull(error);
    g_assert_cmpstr(error->message, !=, "");
    g_assert_true(g_utf8_validate(error->message, -1, NULL));
}

/* A text is a problem, or has a mistake that lies within it. */
static PvProblem *
parse(const char *folder, const char *text)
{
    if (leads_outside(text))
        return NULL;
    g_autoptr(GError) error = NULL;
    PvProblem *problem = pv_problem_parse_in(folder, text, -1, NULL, &error);
    if (problem != NULL) {
        g_assert_no_error(error);
        return problem;
    }
    check_message(error);
    const PvSpan span = pv_text_error_get_place(error).span;
    g_assert_cmpuint(span.start, <=, span.end);
    g_assert_cmpuint(span.end, <=, strlen(text));
    g_assert_true(g_utf8_validate_len(text, span.start, NULL));
    g_assert_true(g_utf8_validate_len(text, span.end, NULL));
    return NULL;
}

static char *
dup_text(const guint8 *bytes, gsize length)
{
    return g_utf8_make_valid(length > 0 ? (const char *)bytes : "", (gssize)length);
}

static void
read_and_edit(const char *folder, const char *text)
{
    const guint seed = g_str_hash(text);
    g_autoptr(PvProblem) problem = parse(folder, text);
    fuzz_assist(text, seed);
    g_autofree char *edited = fuzz_edit(text, seed);
    PvProblem *changed = problem != NULL ? parse(folder, edited) : NULL;
    if (changed != NULL)
        pv_problem_unref(changed);
}

static void
run_language(const char *folder, const guint8 *bytes, gsize length)
{
    g_autofree char *text = dup_text(bytes, length);
    read_and_edit(folder, text);
}

/* What does not look like Minibex is converted all the same. */
static void
run_minibex(const char *folder, const guint8 *bytes, gsize length)
{
    g_autofree char *text = dup_text(bytes, length);
    if (pv_text_is_minibex(text)) {
        read_and_edit(folder, text);
        return;
    }
    g_autoptr(GError) error = NULL;
    g_autofree char *converted = pv_minibex_convert(text, &error);
    if (converted == NULL)
        check_message(error);
}

/* What is read from a file must read again once it is written into the text. */
static void
run_spreadsheet(const char *folder, const guint8 *bytes, gsize length)
{
    static const char *const texts[] = {
        "linear matrix(\"cells.csv\") x = vector(1, 2)",
        "linear matrix(\"cells.csv\") x = vector(\"cells.csv\")",
    };
    g_autofree char *path = g_build_filename(folder, "cells.csv", NULL);
    /* A file that replaces none is not synced to the disk, which would take most of the time. */
    g_remove(path);
    g_assert_true(g_file_set_contents(path, (const char *)bytes, (gssize)length, NULL));
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autoptr(PvProblem) problem = parse(folder, texts[i]);
        if (problem == NULL)
            continue;
        g_autofree char *standalone = pv_problem_dup_standalone_text(problem);
        if (strstr(standalone, "cells.csv") != NULL) /* its numbers are too long for the text */
            continue;
        g_autoptr(GError) error = NULL;
        g_autoptr(PvProblem) again = pv_problem_parse(standalone, -1, NULL, &error);
        g_assert_no_error(error);
        g_assert_nonnull(again);
    }
}

static char *
read_file(const void *bytes, gsize length)
{
    g_autoptr(GInputStream) stream =
        g_memory_input_stream_new_from_data(bytes, (gssize)length, NULL);
    g_autoptr(GError) error = NULL;
    char *text = pv_source_read_stream(stream, NULL, &error);
    if (text == NULL)
        check_message(error);
    return text;
}

/* A text or a figure. Whatever text it gives must survive being put into a figure. */
static void
run_file(const char *folder G_GNUC_UNUSED, const guint8 *bytes, gsize length)
{
    g_autofree char *text = read_file(bytes, length);
    if (text == NULL)
        return;
    g_assert_true(g_utf8_validate(text, -1, NULL));
    g_assert_null(strchr(text, '\r'));

    g_autofree char *record = pv_embedding_encode(text);
    g_autofree char *figure = g_strconcat("<svg>", record, "</svg>", NULL);
    g_autofree char *again = read_file(figure, strlen(figure));
    g_assert_cmpstr(again, ==, text);
}

const FuzzTarget fuzz_targets[] = {
    {"language", run_language},
    {"minibex", run_minibex},
    {"spreadsheet", run_spreadsheet},
    {"file", run_file},
    {NULL, NULL},
};
