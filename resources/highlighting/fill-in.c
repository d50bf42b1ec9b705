/* A step of the build: copies the language definition, with the words of the glossary filled in. */
#include <stdlib.h>

#include "core/lang/glossary.h"

static void
fill_in(GString *definition, const char *marker, PvEntryKind first, PvEntryKind last)
{
    g_autoptr(GPtrArray) entries = pv_glossary_dup_entries();
    g_autoptr(GString) choice = g_string_new(NULL);
    for (guint i = 0; i < entries->len; i++) {
        const PvEntry *entry = g_ptr_array_index(entries, i);
        if (entry->kind >= first && entry->kind <= last)
            g_string_append_printf(choice, "%s%s", choice->len > 0 ? "|" : "", entry->name);
    }
    g_string_replace(definition, marker, choice->str, 0);
}

static bool
copy(const char *source, const char *target, GError **error)
{
    g_autofree char *text = NULL;
    if (!g_file_get_contents(source, &text, NULL, error))
        return false;
    g_autoptr(GString) definition = g_string_new(text);
    fill_in(definition, "@FUNCTIONS@", PV_ENTRY_FUNCTION, PV_ENTRY_FUNCTION);
    fill_in(definition, "@KEYWORDS@", PV_ENTRY_KEYWORD, PV_ENTRY_STATEMENT);
    return g_file_set_contents(target, definition->str, -1, error);
}

int
main(int argc, char **argv)
{
    g_autoptr(GError) error = NULL;
    if (argc == 3 && copy(argv[1], argv[2], &error))
        return EXIT_SUCCESS;
    g_printerr("%s\n", error != NULL ? error->message : "Usage: fill-in SOURCE TARGET");
    return EXIT_FAILURE;
}
