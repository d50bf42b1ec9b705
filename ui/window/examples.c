#include "ui/window/examples.h"

#include <stdlib.h>

#define FOLDER PV_RESOURCES "/examples/"

static int
get_number(const char *name)
{
    return (int)g_ascii_strtoll(name, NULL, 10);
}

static int
compare_names(const void *a, const void *b)
{
    return get_number(*(const char *const *)a) - get_number(*(const char *const *)b);
}

int
pv_example_get_group(const char *name)
{
    return get_number(name) / 10;
}

GStrv
pv_examples_dup_names(void)
{
    GStrv names = g_resources_enumerate_children(FOLDER, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);

    qsort(names, g_strv_length(names), sizeof *names, compare_names);
    return names;
}

char *
pv_example_dup_text(const char *name)
{
    g_autofree char *path = g_strconcat(FOLDER, name, NULL);
    g_autoptr(GBytes) bytes = g_resources_lookup_data(path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);

    return bytes != NULL ? g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes)) : NULL;
}

const char *
pv_example_get_short_name(const char *name)
{
    return name + strspn(name, "0123456789-");
}

char *
pv_example_dup_title(const char *name)
{
    g_autofree char *text = pv_example_dup_text(name);
    const char *title = text + strspn(text, "# ");

    return g_strndup(title, strcspn(title, "\n"));
}
