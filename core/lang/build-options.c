#include "core/lang/build-options.h"

#include <string.h>

#include "core/lang/encoding.h"
#include "core/lang/option-table.h"
#include "core/lang/spelling.h"

G_STATIC_ASSERT(sizeof(PvMethod) == sizeof(int) && sizeof(PvScale) == sizeof(int));

typedef struct {
    PvOptions options;
    bool width_in_pixels;
    bool height_in_pixels;
    /* The last option that bears on the figure's size. */
    bool size_is_overridden;
    PvSpan size_span;
} Settings;

static void
store(Settings *settings, const PvOption *option, gconstpointer value, gsize size)
{
    memcpy((char *)&settings->options + option->offset, value, size);
}

static const PvOptionWord *
find_word(PvReport *report, const PvStatement *statement)
{
    const PvOption *option = statement->option;
    const PvExcerpt typed = pv_report_excerpt(report, statement->word);
    PvSpelling spelling = {.typed = typed.text};
    g_autoptr(GString) all = g_string_new(NULL);
    for (const PvOptionWord *word = option->words; word->word != NULL; word++) {
        if (g_ascii_strcasecmp(typed.text, word->word) == 0)
            return word;
        pv_spelling_offer(&spelling, word->word);
        if (word > option->words)
            g_string_append(all, word[1].word == NULL ? " or " : ", ");
        g_string_append(all, word->word);
    }
    const char *noun = option->form == PV_FORM_QUANTITY ? "unit" : "value";
    if (typed.text[0] == '\0')
        pv_report(report, statement->body->span, "'%s' needs a unit: %s.", option->key, all->str);
    else if (spelling.best != NULL && option->form != PV_FORM_QUANTITY)
        pv_report(report, statement->word, "'%s' has no value '%s'. Did you mean '%s'?",
                  option->key, typed.text, spelling.best);
    else
        pv_report(report, statement->word, "'%s' has no %s '%s' in this version. Use %s.",
                  option->key, noun, typed.text, all->str);
    return NULL;
}

static bool
set_word(PvBuilder *builder, const PvStatement *statement, Settings *settings)
{
    int choice = 1;
    if (statement->word.end > statement->word.start) {
        const PvOptionWord *word = find_word(builder->report, statement);
        if (word == NULL)
            return false;
        choice = (int)word->value;
    }
    const bool flag = choice != 0;
    if (statement->option->form == PV_FORM_FLAG)
        store(settings, statement->option, &flag, sizeof flag);
    else
        store(settings, statement->option, &choice, sizeof choice);
    return true;
}

static bool
set_number(PvBuilder *builder, const PvStatement *statement, Settings *settings)
{
    const PvOption *option = statement->option;
    const PvNode node = pv_build_constant(builder, statement->body, "The value of an option");
    if (node == PV_NO_NODE)
        return false;
    double value = pv_builder_approximate(builder, node);
    bool in_pixels = false;
    if (option->form == PV_FORM_QUANTITY) {
        const PvOptionWord *unit = find_word(builder->report, statement);
        if (unit == NULL)
            return false;
        in_pixels = unit->value == PV_UNIT_PIXEL;
        value *= in_pixels ? 1 : unit->value;
    }
    const PvInterval allowed = in_pixels ? (PvInterval){16, PV_MAX_FIGURE_SIDE} : option->allowed;
    if (!pv_interval_contains(allowed, value))
        return pv_report(builder->report, statement->body->span,
                         "'%s' must be %s, as in '%s = %s'.", option->key,
                         in_pixels ? "from 16 px to " G_STRINGIFY(PV_MAX_FIGURE_SIDE) " px"
                                   : option->allowed_text,
                         option->key, option->example);

    if (option->offset == offsetof(PvOptions, memory)) {
        settings->options.memory = (gsize)MIN(value, (double)(G_MAXSIZE / 2));
        return true;
    }
    store(settings, option, &value, sizeof value);
    if (option->offset == offsetof(PvOptions, width))
        settings->width_in_pixels = in_pixels;
    else if (option->offset == offsetof(PvOptions, height))
        settings->height_in_pixels = in_pixels;
    else if (option->offset != offsetof(PvOptions, dpi))
        return true;
    settings->size_span = statement->span;
    return true;
}

static bool
set_option(PvBuilder *builder, const PvStatement *statement, Settings *settings)
{
    const char *const side = "A side of the view";
    switch (statement->option->form) {
    case PV_FORM_FLAG:
    case PV_FORM_CHOICE:
        return set_word(builder, statement, settings);
    case PV_FORM_VIEW:
        settings->options.has_view = true;
        return pv_build_extent(builder, statement->body, side, &settings->options.view.x) &&
               pv_build_extent(builder, statement->range, side, &settings->options.view.y);
    default:
        return set_number(builder, statement, settings);
    }
}

static bool
set_options(PvBuilder *builder, Settings *settings)
{
    g_autofree const PvStatement **seen = g_new0(const PvStatement *, pv_option_count());
    for (guint i = 0; i < builder->script->statements->len; i++) {
        const PvStatement *statement = pv_script_get_statement(builder->script, i);
        if (statement->kind != PV_STATEMENT_OPTION)
            continue;
        const PvStatement **before = &seen[statement->option - pv_option_get(0)];
        if (*before != NULL)
            return pv_report(builder->report, statement->span,
                             "'%s' is already set on line %u. Keep one of the two.",
                             statement->option->key,
                             pv_place_find(builder->report->text, (*before)->span).line);
        *before = statement;
        if (!set_option(builder, statement, settings))
            return false;
    }
    return true;
}

/* An override is a text of its own, with one `with` statement. */
static bool
read_override(PvReport *report, Settings *settings)
{
    if (!pv_encoding_check(report->text, strlen(report->text), &report->error))
        return false;
    if (strpbrk(report->text, ";\r\n") != NULL)
        return pv_report(report, (PvSpan){0}, "Write it as KEY=VALUE, and nothing more.");
    g_autoptr(PvScript) script = pv_script_parse(report);
    if (script == NULL)
        return false;
    g_autoptr(PvGraph) graph = pv_graph_new();
    g_auto(PvBuilder) builder = {0};
    pv_builder_init(&builder, script, graph, report);
    return set_options(&builder, settings);
}

static bool
override(PvReport *outer, const char *setting, Settings *settings)
{
    g_autofree char *text = g_strconcat("with ", setting, NULL);
    g_auto(PvReport) report = {.text = text};
    const PvSpan size_span = settings->size_span;
    settings->size_span = (PvSpan){0};
    if (!read_override(&report, settings)) {
        g_autofree char *shown = g_utf8_make_valid(setting, -1);
        return pv_report_as(outer, PV_TEXT_ERROR_OVERRIDE, (PvSpan){0}, "--with %s: %s", shown,
                            report.error->message);
    }
    settings->size_is_overridden |= settings->size_span.end > 0;
    settings->size_span = size_span;
    return true;
}

static bool
settle_size(PvReport *report, Settings *settings)
{
    PvOptions *options = &settings->options;
    const double pixel = 72 / options->dpi;
    options->width *= settings->width_in_pixels ? pixel : 1;
    options->height *= settings->height_in_pixels ? pixel : 1;

    /* A height that is left open counts as the width. */
    const double width = round(options->width / pixel);
    const double height = options->height > 0 ? round(options->height / pixel) : width;
    if (MAX(width, height) <= PV_MAX_FIGURE_SIDE && width * height <= PV_MAX_FIGURE_PIXELS)
        return true;
    const bool is_overridden = settings->size_is_overridden;
    return pv_report_as(report, is_overridden ? PV_TEXT_ERROR_OVERRIDE : PV_TEXT_ERROR_INVALID,
                        is_overridden ? (PvSpan){0} : settings->size_span,
                        "The figure would be %d by %d pixels; the most is %d a side and %d million "
                        "in all. Lower 'dpi', 'width' or 'height'.",
                        (int)width, (int)height, PV_MAX_FIGURE_SIDE,
                        PV_MAX_FIGURE_PIXELS / 1000000);
}

bool
pv_build_options(PvBuilder *builder, const char *const *overrides, PvOptions *options)
{
    Settings settings = {.options = pv_options_default()};
    if (!set_options(builder, &settings))
        return false;
    for (; overrides != NULL && *overrides != NULL; overrides++) {
        if (!override(builder->report, *overrides, &settings))
            return false;
    }
    if (!settle_size(builder->report, &settings))
        return false;
    *options = settings.options;
    return true;
}
