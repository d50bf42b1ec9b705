/* The examples that come with the program: the files of resources/examples. */
#pragma once

#include <gio/gio.h>

/* Their file names, in the order in which to offer them. The first is for the first start. */
GStrv pv_examples_dup_names(void);

/* NULL for an unknown name. */
char *pv_example_dup_text(const char *name);

/* Its name without the number that orders it: "ring.pave" for "1-ring.pave". */
const char *pv_example_get_short_name(const char *name);

/* What the comment on its first line says. */
char *pv_example_dup_title(const char *name);

/* The tens of the number that its name starts with. Each group is a section of the menu. */
int pv_example_get_group(const char *name);
