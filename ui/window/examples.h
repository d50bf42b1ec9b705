/* The examples that come with the program: the files of resources/examples. */
#pragma once

#include <gio/gio.h>

/* Their file names, in no order. */
GStrv pv_examples_dup_names(void);

/* NULL for an unknown name. */
char *pv_example_dup_text(const char *name);
