/* A problem's text inside a PDF, SVG or PNG file.
 *
 * It travels as a record of plain ASCII, which suits the metadata of each format and is found
 * again without parsing any of them. docs/export.md defines it. Figures are kept for years: a
 * record of any version that was ever written must stay readable.
 */
#pragma once

#include <gio/gio.h>
#include <stdbool.h>

/* That of the PNG text chunk. Image editors keep this one. */
#define PV_EMBEDDING_PNG_KEYWORD "Comment"

/* The record of a text. */
char *pv_embedding_encode(const char *text);

/* Whether a file that starts with these bytes is a figure. No problem's text starts so. */
bool pv_embedding_is_figure(const guint8 *start, gsize length);

/* The text in a figure, as bytes that are still to be checked. Fails with G_IO_ERROR_INVALID_DATA.
 */
GByteArray *pv_embedding_extract(const GByteArray *figure, GError **error);
