#include "ui/figure/png.h"

#include <math.h>
#include <zlib.h>

/* The signature and the IHDR chunk, which come first in every PNG file. */
#define HEADER_SIZE 33
#define METRES_PER_INCH 0.0254
#define UNIT_IS_METRE 1

static void
append_number(GString *bytes, guint32 number)
{
    const guint32 big_endian = GUINT32_TO_BE(number);
    g_string_append_len(bytes, (const char *)&big_endian, sizeof big_endian);
}

static void
insert_chunk(GString *png, const char *type, const GString *data)
{
    g_autoptr(GString) chunk = g_string_new(NULL);

    append_number(chunk, (guint32)data->len);
    const gsize checked_from = chunk->len;
    g_string_append(chunk, type);
    g_string_append_len(chunk, data->str, (gssize)data->len);
    append_number(chunk, (guint32)crc32(0, (const Bytef *)chunk->str + checked_from,
                                        (uInt)(chunk->len - checked_from)));
    g_string_insert_len(png, HEADER_SIZE, chunk->str, (gssize)chunk->len);
}

void
pv_png_set_dpi(GString *png, double dpi)
{
    const guint32 per_metre = (guint32)lround(dpi / METRES_PER_INCH);
    g_autoptr(GString) data = g_string_new(NULL);

    append_number(data, per_metre);
    append_number(data, per_metre);
    g_string_append_c(data, UNIT_IS_METRE);
    insert_chunk(png, "pHYs", data);
}

void
pv_png_add_text(GString *png, const char *keyword, const char *text)
{
    g_autoptr(GString) data = g_string_new(keyword);

    g_string_append_c(data, '\0');
    g_string_append(data, text);
    insert_chunk(png, "tEXt", data);
}
