#include "core/lang/embedding.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/lang/source.h"

#define MARK "pavior-problem-"
#define VERSION "1"
#define BASE64 "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/="

/* All that is inflated in one figure, however many records and streams it has. A try counts for
 * at least a chunk. */
#define MOST_INFLATED (8 * PV_SOURCE_MAX_BYTES)
#define CHUNK 16384

typedef struct {
    const guint8 *start;
    const guint8 *end;
} Bytes;

typedef struct {
    GByteArray *text; /* of the last sound record; a title that looks like one comes earlier */
    bool is_damaged;
    bool is_newer;
    gsize inflated;
} Search;

/* False if the input is unsound, or gives over `most` bytes. What follows its end is ignored. */
static bool
convert(GConverter *converter, Bytes input, GByteArray *output, gsize most)
{
    GConverterResult state = G_CONVERTER_CONVERTED;

    while (state == G_CONVERTER_CONVERTED && output->len <= most) {
        guint8 chunk[CHUNK];
        gsize read = 0;
        gsize written = 0;

        state = g_converter_convert(converter, input.start, (gsize)(input.end - input.start), chunk,
                                    sizeof chunk, G_CONVERTER_INPUT_AT_END, &read, &written, NULL);
        input.start += read;
        g_byte_array_append(output, chunk, (guint)written);
    }
    return state == G_CONVERTER_FINISHED && output->len <= most;
}

char *
pv_embedding_encode(const char *text)
{
    g_autoptr(GZlibCompressor) compressor =
        g_zlib_compressor_new(G_ZLIB_COMPRESSOR_FORMAT_ZLIB, -1);
    g_autoptr(GByteArray) packed = g_byte_array_new();
    const Bytes input = {(const guint8 *)text, (const guint8 *)text + strlen(text)};

    convert(G_CONVERTER(compressor), input, packed, G_MAXSIZE);

    g_autofree char *digits = g_base64_encode(packed->data, packed->len);
    return g_strconcat(MARK VERSION ":", digits, ";", NULL);
}

static bool
starts_with(Bytes bytes, const char *prefix)
{
    return (gsize)(bytes.end - bytes.start) >= strlen(prefix) &&
           memcmp(bytes.start, prefix, strlen(prefix)) == 0;
}

/* Moves the start to just after the next `needle`, if there is one. */
static bool
pass(Bytes *bytes, const char *needle)
{
    const guint8 *found =
        memmem(bytes->start, (gsize)(bytes->end - bytes->start), needle, strlen(needle));

    if (found != NULL)
        bytes->start = found + strlen(needle);
    return found != NULL;
}

/* Moves the start past all that are among `allowed`, and returns those. */
static Bytes
take(Bytes *bytes, const char *allowed)
{
    const guint8 *start = bytes->start;

    while (bytes->start < bytes->end && *bytes->start != '\0' && strchr(allowed, *bytes->start))
        bytes->start++;
    return (Bytes){start, bytes->start};
}

bool
pv_embedding_is_figure(const guint8 *start, gsize length)
{
    Bytes bytes = {start, start + length};

    if (starts_with(bytes, "%PDF-") || starts_with(bytes, "\x89PNG"))
        return true;
    take(&bytes, "\xef\xbb\xbf \t\r\n");
    return starts_with(bytes, "<?xml") || starts_with(bytes, "<svg") || starts_with(bytes, "<!");
}

static GByteArray *
inflate(Search *search, Bytes packed, gsize most)
{
    if (search->inflated > MOST_INFLATED)
        return NULL;

    g_autoptr(GZlibDecompressor) decompressor =
        g_zlib_decompressor_new(G_ZLIB_COMPRESSOR_FORMAT_ZLIB);
    g_autoptr(GByteArray) output = g_byte_array_sized_new(CHUNK);
    const bool is_sound = convert(G_CONVERTER(decompressor), packed, output, most);

    search->inflated += MAX(output->len, CHUNK);
    return is_sound ? g_steal_pointer(&output) : NULL;
}

/* The checksum of zlib tells a damaged record. */
static void
read_version_1(Search *search, Bytes digits)
{
    const gsize length = (gsize)(digits.end - digits.start);
    g_autofree guint8 *packed = g_malloc(length / 4 * 3 + 3);
    int state = 0;
    guint save = 0;
    const gsize size =
        g_base64_decode_step((const char *)digits.start, length, packed, &state, &save);
    GByteArray *text = inflate(search, (Bytes){packed, packed + size}, PV_SOURCE_MAX_BYTES);

    if (text == NULL) {
        search->is_damaged = true;
        return;
    }
    g_clear_pointer(&search->text, g_byte_array_unref);
    search->text = text;
}

static void
search_plain(Search *search, Bytes bytes)
{
    while (pass(&bytes, MARK)) {
        if (starts_with(bytes, "1:")) {
            pass(&bytes, ":");
            read_version_1(search, take(&bytes, BASE64 " \t\r\n"));
        } else {
            const Bytes version = take(&bytes, "0123456789");
            search->is_newer |= version.end > version.start && starts_with(bytes, ":");
        }
    }
}

static void
search_packed(Search *search, Bytes packed)
{
    g_autoptr(GByteArray) plain = inflate(search, packed, 2 * PV_SOURCE_MAX_BYTES);

    if (plain != NULL)
        search_plain(search, (Bytes){plain->data, plain->data + plain->len});
}

/* Programs that rewrite a figure may compress its metadata: into an object stream of a PDF file,
 * or a zTXt chunk of a PNG file, whose keyword is followed by two bytes of 0. */
static void
search_compressed(Search *search, Bytes figure)
{
    for (Bytes rest = figure; pass(&rest, "/ObjStm") && pass(&rest, "stream") && pass(&rest, "\n");)
        search_packed(search, rest);
    for (Bytes rest = figure;
         pass(&rest, "zTXt") && rest.end - rest.start > (gssize)sizeof PV_EMBEDDING_PNG_KEYWORD;)
        search_packed(search, (Bytes){rest.start + sizeof PV_EMBEDDING_PNG_KEYWORD + 1, rest.end});
}

static const char *
explain(const Search *search)
{
    if (search->is_newer)
        return _("This figure was made by a later version of Pavior, which is needed to open it.");
    if (search->is_damaged)
        return _("This figure is damaged: the problem in it cannot be read.");
    return _("There is no problem in this figure. Either Pavior did not make it, or it was cut "
             "short, or another program has rewritten it.");
}

GByteArray *
pv_embedding_extract(const GByteArray *figure, GError **error)
{
    const Bytes bytes = {figure->data, figure->data + figure->len};
    Search search = {0};

    search_plain(&search, bytes);
    if (search.text == NULL)
        search_compressed(&search, bytes);
    if (search.text == NULL)
        g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA, explain(&search));
    return search.text;
}
