#include "tests/support/itl.h"

/* As the vectors' own generator does, numbers are read as C reads them: to nearest. */
static PvInterval
read_interval(const char *text)
{
    if (strstr(text, "empty") != NULL)
        return PV_EMPTY;
    if (strstr(text, "entire") != NULL)
        return PV_ENTIRE;
    const char *comma = strchr(text, ',');
    return (PvInterval){g_ascii_strtod(text, NULL),
                        g_ascii_strtod(comma != NULL ? comma + 1 : text, NULL)};
}

static guint
read_values(const char *text, PvValue *values, bool *is_decorated)
{
    guint count = 0;
    for (text += strspn(text, " \t"); *text != '\0' && count < ITL_MOST_VALUES;
         text += strspn(text, " \t")) {
        const bool is_bracketed = *text == '[';
        const gsize length = strcspn(text, is_bracketed ? "]" : " \t");
        g_autofree char *inner = g_strndup(text + is_bracketed, length - is_bracketed);
        PvValue value = {read_interval(inner), PV_CONTINUOUS};
        text += length + is_bracketed;
        if (*text == '_') {
            *is_decorated = true;
            value.decoration = g_str_has_prefix(text, "_trv")   ? PV_PARTIAL
                               : g_str_has_prefix(text, "_def") ? PV_DEFINED
                                                                : PV_CONTINUOUS;
            text += strlen("_trv");
        }
        values[count++] = value;
    }
    return count;
}

static void
read_file(const char *path, GArray *vectors)
{
    g_autofree char *contents = NULL;
    g_assert_true(g_file_get_contents(path, &contents, NULL, NULL));
    g_autoptr(GRegex) pattern =
        g_regex_new("^\\s+(\\w+) ([^=;\\n]+)=([^;\\n]+);", G_REGEX_RAW, 0, NULL);
    g_auto(GStrv) lines = g_strsplit(contents, "\n", -1);

    for (char **line = lines; *line != NULL; line++) {
        g_auto(GStrv) parts = g_regex_split(pattern, *line, 0);
        if (g_strv_length(parts) < 4 || strstr(*line, "[nai]") != NULL)
            continue;
        ItlVector vector = {0};
        g_strlcpy(vector.name, parts[1], sizeof vector.name);
        vector.argument_count = read_values(parts[2], vector.arguments, &vector.is_decorated);
        vector.result_count = read_values(parts[3], vector.results, &vector.is_decorated);
        g_array_append_val(vectors, vector);
    }
}

GArray *
itl_dup_vectors(void)
{
    const char *chosen = g_getenv("PAVIOR_ITF1788");
    g_autofree char *folder =
        chosen != NULL ? g_strdup(chosen)
                       : g_test_build_filename(G_TEST_DIST, "..", "..", "shared", "itf1788", NULL);
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    if (listing == NULL) {
        g_test_skip("the ITF1788 vectors are not here; PAVIOR_ITF1788 names their folder");
        return NULL;
    }

    GArray *vectors = g_array_new(false, false, sizeof(ItlVector));
    for (const char *name; (name = g_dir_read_name(listing)) != NULL;) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        if (g_str_has_suffix(name, ".itl"))
            read_file(path, vectors);
    }
    return vectors;
}
