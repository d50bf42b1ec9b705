/* From bytes, as editors and spreadsheets save them, to UTF-8 with "\n" for line ends.
 *
 * A byte-order mark tells UTF-8, UTF-16 or UTF-32, and is dropped. Without one, zero bytes in every
 * other place tell UTF-16, and what is not UTF-8 is Windows-1252 unless it looks otherwise.
 */
#pragma once

#include <glib.h>

/* What cannot be decoded stays invalid, so that pv_encoding_check() finds its place. */
GString *pv_decode(const GByteArray *bytes);

/* Reads each byte that is not UTF-8 as Windows-1252, whatever the rest looks like. */
void pv_decode_stray_bytes(GString *text);
