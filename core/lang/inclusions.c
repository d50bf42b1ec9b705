#include "core/lang/inclusions.h"

#include <string.h>

#include "core/lang/bounds.h"
#include "core/lang/source.h"
#include "core/lang/token.h"

typedef struct {
    PvSpan span;
    GString *entries;
    bool can_stand_in;
} Inclusion;

struct PvInclusions {
    char *folder;
    GArray *files; /* Inclusion, the last in the text first */
};

PvInclusions *
pv_inclusions_new(const char *folder)
{
    PvInclusions *inclusions = g_new(PvInclusions, 1);
    *inclusions = (PvInclusions){g_strdup(folder), g_array_new(FALSE, FALSE, sizeof(Inclusion))};
    return inclusions;
}

static const Inclusion *
get_file(const PvInclusions *inclusions, guint index)
{
    return &g_array_index(inclusions->files, Inclusion, index);
}

void
pv_inclusions_free(PvInclusions *inclusions)
{
    for (guint i = 0; i < inclusions->files->len; i++)
        g_string_free(get_file(inclusions, i)->entries, TRUE);
    g_array_unref(inclusions->files);
    g_free(inclusions->folder);
    g_free(inclusions);
}

const char *
pv_inclusions_get_folder(const PvInclusions *inclusions)
{
    return inclusions->folder;
}

void
pv_inclusions_add(PvInclusions *inclusions, PvSpan span, GString *entries, bool can_stand_in)
{
    guint place = 0;
    while (place < inclusions->files->len && get_file(inclusions, place)->span.start > span.start)
        place++;
    if (place < inclusions->files->len && get_file(inclusions, place)->span.start == span.start)
        g_string_free(entries, TRUE);
    else
        g_array_insert_vals(inclusions->files, place, &(Inclusion){span, entries, can_stand_in}, 1);
}

/* At most: each sign is one, and so is each stretch between signs. */
static gsize
count_tokens(const GString *text)
{
    gsize count = 0;
    bool is_within = false;
    for (const char *at = text->str; *at != '\0'; at++) {
        const bool goes_on = g_ascii_isalnum(*at) || *at == '.';
        count += goes_on ? !is_within : !g_ascii_isspace(*at);
        is_within = goes_on;
    }
    return count;
}

void
pv_inclusions_write(const PvInclusions *inclusions, GString *text)
{
    /* The overrides and the view are still to be written in. */
    const gsize spare = 65536;
    for (guint i = 0; i < inclusions->files->len; i++) {
        const Inclusion *file = get_file(inclusions, i);
        if (!file->can_stand_in || text->len + file->entries->len + spare > PV_SOURCE_MAX_BYTES ||
            count_tokens(text) + count_tokens(file->entries) + spare > PV_MAX_TOKENS)
            continue;
        g_string_erase(text, file->span.start, file->span.end - file->span.start);
        g_string_insert(text, file->span.start, file->entries->str);
    }
}

guint64
pv_inclusions_get_digest(const PvInclusions *inclusions)
{
    guint64 digest = 0;
    for (guint i = 0; i < inclusions->files->len; i++) {
        for (const char *at = get_file(inclusions, i)->entries->str; *at != '\0'; at++)
            digest = (digest ^ (guchar)*at) * G_GUINT64_CONSTANT(0x100000001b3); /* FNV-1a */
    }
    return digest;
}

GStrv
pv_inclusions_dup_names(const char *text)
{
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    const bool may_name = strlen(text) <= PV_SOURCE_MAX_BYTES &&
                          (strstr(text, "matrix") != NULL || strstr(text, "vector") != NULL);
    g_autoptr(PvTokens) tokens = pv_tokens_new(may_name ? text : "");
    for (guint i = 2; i < tokens->list->len; i++) {
        const PvToken *token = &g_array_index(tokens->list, PvToken, i);
        if (token->kind == PV_TOKEN_STRING && pv_token_starts_matrix(token - 2)) {
            g_autofree char *name = pv_token_dup_string(text, token->span);
            g_strv_builder_add(names, name);
        }
    }
    return g_strv_builder_end(names);
}
