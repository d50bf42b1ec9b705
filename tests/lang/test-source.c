/* From bytes to text. */
#include "core/lang/error.h"
#include "core/lang/source.h"

static char *
read_bytes(const char *bytes, gsize length, GError **error)
{
    g_autoptr(GInputStream) stream =
        g_memory_input_stream_new_from_data(bytes, (gssize)length, NULL);
    return pv_source_read_stream(stream, NULL, error);
}

#define BYTES(literal) literal, sizeof(literal) - 1

static void
test_encodings(void)
{
    static const struct {
        const char *bytes;
        gsize length;
        const char *text; /* NULL if it is refused on line 2 */
    } rows[] = {
        {BYTES(""), ""},
        {BYTES("\xef\xbb\xbfx\r\ny\rz\n"), "x\ny\nz\n"},
        {BYTES("\xff\xfex\0\r\0\n\0\x64\x22"), "x\n≤"},
        {BYTES("\xfe\xff\0x\xd8\x35\xdc\x66"), "x𝑦"},
        {BYTES("x\r\n\xe9"), NULL},
        {BYTES("x\n\0"), NULL},
        {BYTES("\xff\xfe\n\0\x35\xd8x\0"), NULL},
        {BYTES("\xff\xfe\n\0x"), NULL},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autoptr(GError) error = NULL;
        g_autofree char *text = read_bytes(rows[i].bytes, rows[i].length, &error);
        g_assert_cmpstr(text, ==, rows[i].text);
        if (text == NULL)
            g_assert_cmpuint(pv_text_error_get_place(error).line, ==, 2);
    }
}

static void
test_length(void)
{
    g_autofree char *bytes = g_strnfill(PV_SOURCE_MAX_BYTES + 1, ' ');
    g_autoptr(GError) error = NULL;
    g_autofree char *text = read_bytes(bytes, PV_SOURCE_MAX_BYTES, &error);
    g_assert_no_error(error);
    g_assert_null(read_bytes(bytes, PV_SOURCE_MAX_BYTES + 1, &error));
    g_assert_error(error, PV_TEXT_ERROR, PV_TEXT_ERROR_LIMIT);
}

static void
test_missing_file(void)
{
    g_autoptr(GFile) file = g_file_new_for_path(g_test_get_filename(G_TEST_BUILT, "no.pave", NULL));
    g_autoptr(GError) error = NULL;
    g_assert_null(pv_source_read_file(file, NULL, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/lang/source/encodings", test_encodings);
    g_test_add_func("/lang/source/length", test_length);
    g_test_add_func("/lang/source/missing-file", test_missing_file);
    return g_test_run();
}
