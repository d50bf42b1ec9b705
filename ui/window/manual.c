#include "ui/window/manual.h"

#include <gio/gio.h>
#include <stdbool.h>

#include "core/lang/glossary.h"
#include "ui/window/markdown.h"

#define FOLDER PV_RESOURCES "/manual/"
#define FENCE "```"

/* It has a chapter for each section. Any other page is one chapter. */
#define MAIN_PAGE "language.md"

typedef struct {
    GPtrArray *chapters;
    const char *page;
    char **line; /* the next one */
} PageReader;

static char *
resolve_link(const char *page, const char *target)
{
    g_autofree char *named = g_strndup(target, strcspn(target, "#"));
    g_autofree char *path = g_strconcat(FOLDER, *named != '\0' ? named : page, NULL);

    if (!g_resources_get_info(path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL, NULL, NULL))
        return NULL;
    return g_strconcat(*named != '\0' ? "" : page, target, NULL);
}

static PvPassage *
add_passage(PageReader *reader, PvPassageKind kind, const char *const *sources)
{
    const PvChapter *chapter = g_ptr_array_index(reader->chapters, reader->chapters->len - 1);
    g_autoptr(GString) plain = g_string_new(NULL);
    PvPassage *passage = g_new0(PvPassage, 1);

    passage->kind = kind;
    passage->cells = g_new0(char *, g_strv_length((GStrv)sources) + 1);
    for (guint i = 0; sources[i] != NULL; i++) {
        passage->cells[i] =
            kind == PV_PASSAGE_CODE
                ? g_markup_escape_text(g_string_append(plain, sources[i])->str, -1)
                : pv_markdown_to_markup(sources[i], reader->page, resolve_link, plain);
        g_string_append_c(plain, ' ');
    }
    passage->folded = g_utf8_casefold(plain->str, -1);
    g_ptr_array_add(chapter->passages, passage);
    return passage;
}

static void
read_heading(PageReader *reader)
{
    const gsize level = strspn(*reader->line, "#");
    const char *title = g_strstrip(*reader->line++ + level);
    g_autofree char *slug = pv_markdown_dup_slug(title);

    if (level == 1 || (level == 2 && g_str_equal(reader->page, MAIN_PAGE))) {
        const PvChapter chapter = {g_strdup(title), g_ptr_array_new()};

        g_ptr_array_add(reader->chapters, g_memdup2(&chapter, sizeof chapter));
    }
    add_passage(reader, PV_PASSAGE_HEADING, (const char *[]){title, NULL})->anchor =
        g_strconcat(reader->page, level == 1 ? NULL : "#", slug, NULL);
}

static bool
is_at(const PageReader *reader, const char *prefix)
{
    return *reader->line != NULL && g_str_has_prefix(*reader->line, prefix);
}

static void
read_table(PageReader *reader)
{
    for (guint row = 0; is_at(reader, "|"); row++) {
        g_auto(GStrv) cells = pv_markdown_split_row(*reader->line++);

        if (row != 1)
            add_passage(reader, row == 0 ? PV_PASSAGE_COLUMNS : PV_PASSAGE_ROW,
                        (const char *const *)cells);
    }
}

static void
read_code(PageReader *reader)
{
    g_autoptr(GString) code = g_string_new(NULL);

    if (is_at(reader, FENCE)) {
        for (reader->line++; *reader->line != NULL && !is_at(reader, FENCE); reader->line++)
            g_string_append_printf(code, "%s\n", *reader->line);
        reader->line += *reader->line != NULL;
    }
    while (is_at(reader, "    "))
        g_string_append_printf(code, "%s\n", *reader->line++ + 4);
    add_passage(reader, PV_PASSAGE_CODE, (const char *[]){g_strchomp(code->str), NULL});
}

static void
read_prose(PageReader *reader)
{
    const bool is_item = is_at(reader, "- ");
    g_autoptr(GString) text = g_string_new(*reader->line++ + (is_item ? 2 : 0));

    while (*reader->line != NULL && **reader->line != '\0' && !is_at(reader, "- "))
        g_string_append_printf(text, " %s", g_strchug(*reader->line++));
    add_passage(reader, is_item ? PV_PASSAGE_ITEM : PV_PASSAGE_PARAGRAPH,
                (const char *[]){text->str, NULL});
}

/* A page starts with its title. Pictures are left out. */
static void
read_page(GPtrArray *chapters, const char *page, const char *text)
{
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    PageReader reader = {chapters, page, lines};

    g_assert(is_at(&reader, "# "));
    while (*reader.line != NULL) {
        if (**reader.line == '\0' || is_at(&reader, "!["))
            reader.line++;
        else if (is_at(&reader, "#"))
            read_heading(&reader);
        else if (is_at(&reader, "|"))
            read_table(&reader);
        else if (is_at(&reader, "    ") || is_at(&reader, FENCE))
            read_code(&reader);
        else
            read_prose(&reader);
    }
}

static void
read_resource(GPtrArray *chapters, const char *page)
{
    g_autofree char *path = g_strconcat(FOLDER, page, NULL);
    g_autoptr(GBytes) text = g_resources_lookup_data(path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);

    read_page(chapters, page, g_bytes_get_data(text, NULL));
}

static int
compare_entries(gconstpointer a, gconstpointer b)
{
    return strcmp((*(PvEntry *const *)a)->name, (*(PvEntry *const *)b)->name);
}

static void
read_glossary(GPtrArray *chapters)
{
    g_autoptr(GPtrArray) entries = pv_glossary_dup_entries();
    PageReader reader = {.chapters = chapters, .page = "words"};

    read_page(chapters, reader.page, "# Words from A to Z\n\n| Written | Meaning |");
    for (guint i = 0; i < pv_option_count(); i++)
        g_ptr_array_add(entries, pv_entry_new_for_option(pv_option_get(i)));
    g_ptr_array_sort(entries, compare_entries);
    for (guint i = 0; i < entries->len; i++) {
        const PvEntry *entry = g_ptr_array_index(entries, i);
        g_autofree char *usage = g_strconcat("`", entry->usage, "`", NULL);

        add_passage(&reader, PV_PASSAGE_ROW, (const char *[]){usage, entry->description, NULL});
    }
}

const GPtrArray *
pv_manual_get_chapters(void)
{
    static GPtrArray *chapters;

    if (chapters != NULL)
        return chapters;

    g_auto(GStrv) pages = g_resources_enumerate_children(FOLDER, 0, NULL);
    chapters = g_ptr_array_new();
    read_resource(chapters, MAIN_PAGE);
    for (guint i = 0; pages[i] != NULL; i++)
        if (!g_str_equal(pages[i], MAIN_PAGE))
            read_resource(chapters, pages[i]);
    read_glossary(chapters);
    return chapters;
}

const PvChapter *
pv_manual_find_anchor(const char *anchor)
{
    const GPtrArray *chapters = pv_manual_get_chapters();

    for (guint i = 0; i < chapters->len; i++) {
        const PvChapter *chapter = g_ptr_array_index(chapters, i);

        for (guint j = 0; j < chapter->passages->len; j++)
            if (g_strcmp0(((PvPassage *)chapter->passages->pdata[j])->anchor, anchor) == 0)
                return chapter;
    }
    return NULL;
}

/* At the start of a word only, so that `sin` does not find every "using". */
static bool
mentions(const PvPassage *passage, const char *word)
{
    for (const char *at = passage->folded; (at = strstr(at, word)) != NULL; at++)
        if (at == passage->folded || !g_ascii_isalpha(at[-1]) || !g_ascii_isalpha(*word))
            return true;
    return false;
}

static bool
matches(const PvPassage *passage, const PvPassage *heading, GStrv words)
{
    for (guint i = 0; words[i] != NULL; i++)
        if (!mentions(passage, words[i]) && !mentions(heading, words[i]))
            return false;
    return true;
}

static void
add_once(GPtrArray *found, PvPassage *passage)
{
    if (!g_ptr_array_find(found, passage, NULL))
        g_ptr_array_add(found, passage);
}

static void
search_chapter(const PvChapter *chapter, GStrv words, GPtrArray *found)
{
    PvPassage *heading = g_ptr_array_index(chapter->passages, 0);
    PvPassage *columns = NULL;

    for (guint i = 1; i < chapter->passages->len; i++) {
        PvPassage *passage = g_ptr_array_index(chapter->passages, i);

        if (passage->kind == PV_PASSAGE_HEADING) {
            heading = passage;
        } else if (passage->kind == PV_PASSAGE_COLUMNS) {
            columns = passage;
        } else if (matches(passage, heading, words)) {
            add_once(found, heading);
            if (passage->kind == PV_PASSAGE_ROW)
                add_once(found, columns);
            g_ptr_array_add(found, passage);
        }
    }
}

GPtrArray *
pv_manual_search(const char *query)
{
    const GPtrArray *chapters = pv_manual_get_chapters();
    g_autofree char *folded = g_utf8_casefold(query, -1);
    g_auto(GStrv) words = g_strsplit(folded, " ", -1);
    GPtrArray *found = g_ptr_array_new();

    /* The glossary, which is last, has the shortest answers. */
    for (guint i = 0; i < chapters->len; i++)
        search_chapter(g_ptr_array_index(chapters, (i + chapters->len - 1) % chapters->len), words,
                       found);
    return found;
}
