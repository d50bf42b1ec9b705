/* From a line of Markdown to the markup of a GtkLabel. */
#pragma once

#include <glib.h>

/* The address that a link in `page` is to have, or NULL to make it plain text. */
typedef char *(*PvLinkResolver)(const char *page, const char *target);

/* Code spans, emphasis and links; all else stays text. That text is appended to `plain`. */
char *pv_markdown_to_markup(const char *line, const char *page, PvLinkResolver resolve,
                            GString *plain);

/* The cells of a table's line. */
GStrv pv_markdown_split_row(const char *line);

/* What follows the # in a link to this heading. */
char *pv_markdown_dup_slug(const char *heading);
