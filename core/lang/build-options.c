#include "core/lang/build-options.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/lang/option-table.h"
#include "core/lang/override.h"
#include "core/lang/spelling.h"

G_STATIC_ASSERT(sizeof(PvMethod) == sizeof(int) && sizeof(PvScale) == sizeof(int) &&
                sizeof(PvShow) == sizeof(int) && sizeof(PvPaletteName) == sizeof(int) &&
                sizeof(PvPreconditioning) == sizeof(int));

typedef struct {
    PvProblem *problem;
    PvLayer *layer;       /* the one that the options being read stand under */
    const char *override; /* the one being read, or NULL */
    PvWishes *wishes;
    bool rival_has_method;
    bool width_in_pixels;
    bool height_in_pixels;
    /* The last option that bears on the figure's size. */
    bool size_is_overridden;
    PvSpan size_span;
} Settings;

static char *
find_member(const Settings *settings, const PvOption *option)
{
    return (option->is_of_layer ? (char *)settings->layer : (char *)&settings->problem->options) +
           option->offset;
}

static void
store(Settings *settings, const PvOption *option, gconstpointer value, gsize size)
{
    memcpy(find_member(settings, option), value, size);
}

static bool
has_word(const PvStatement *statement)
{
    return statement->word.end > statement->word.start;
}

static const PvOptionWord *
find_word(PvReport *report, const PvStatement *statement, const Settings *settings)
{
    const PvOption *option = statement->option;
    const PvExcerpt typed = pv_report_excerpt(report, statement->word);
    const PvOptionWord *found = pv_option_find_word(option, typed.text);
    if (found != NULL)
        return found;
    if (!has_word(statement) && option->words[1].word == NULL)
        return &option->words[0];

    PvSpelling spelling = {.typed = typed.text};
    for (const PvOptionWord *word = option->words; word->word != NULL; word++)
        pv_spelling_offer(&spelling, word->word);
    g_autofree char *all = pv_option_dup_word_list(option, settings->problem->task);
    const bool is_unit = option->form == PV_FORM_QUANTITY;
    if (!has_word(statement))
        pv_report(report, statement->body->span, "'%s' needs a unit: %s.", option->key, all);
    else if (spelling.best != NULL && !is_unit)
        pv_report(report, statement->word, "'%s' has no value '%s'. Did you mean '%s'?",
                  option->key, typed.text, spelling.best);
    else
        pv_report(report, statement->word,
                  is_unit ? N_("'%s' has no unit '%s'. Use %s.")
                          : N_("'%s' has no value '%s'. Use %s."),
                  option->key, typed.text, all);
    return NULL;
}

static bool
set_word(PvBuilder *builder, const PvStatement *statement, Settings *settings)
{
    int choice = 1;
    if (has_word(statement)) {
        const PvOptionWord *word = find_word(builder->report, statement, settings);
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
set_words(PvReport *report, const PvStatement *statement, Settings *settings)
{
    guint64 bits = 0;
    for (const PvSyntax *item = statement->body->first; item != NULL; item = item->next) {
        const PvStatement single = {.option = statement->option, .body = item, .word = item->span};
        const PvOptionWord *found = find_word(report, &single, settings);
        if (found == NULL)
            return false;
        bits |= G_GUINT64_CONSTANT(1) << (guint)found->value;
    }
    store(settings, statement->option, &bits, sizeof bits);
    return true;
}

static bool
refuse_number(PvReport *report, const PvStatement *statement, bool in_pixels)
{
    const PvOption *option = statement->option;
    if (in_pixels)
        return pv_report(report, statement->body->span,
                         "'%s' must be from 16 px to %d px, as in '%s = %s'.", option->key,
                         PV_MAX_FIGURE_SIDE, option->key, option->example);
    /* Translators: the second %s is a phrase of the context "must be". */
    return pv_report(report, statement->body->span, "'%s' must be %s, as in '%s = %s'.",
                     option->key, g_dpgettext2(NULL, "must be", option->allowed_text), option->key,
                     option->example);
}

static bool
set_number(PvBuilder *builder, const PvStatement *statement, Settings *settings)
{
    const PvOption *option = statement->option;
    const PvNode node =
        pv_build_constant(builder, statement->body, NC_("subject", "The value of an option"));
    if (node == PV_NO_NODE)
        return false;
    double value = pv_builder_approximate(builder, node);
    bool in_pixels = false;
    bool in_digits = false;
    if (option->form == PV_FORM_QUANTITY) {
        const PvOptionWord *unit = find_word(builder->report, statement, settings);
        if (unit == NULL)
            return false;
        in_pixels = unit->value == PV_UNIT_PIXEL;
        in_digits = unit->value == PV_UNIT_DIGIT;
        value *= in_pixels || in_digits ? 1 : unit->value;
    }
    const PvInterval allowed = in_pixels   ? (PvInterval){16, PV_MAX_FIGURE_SIDE}
                               : in_digits ? (PvInterval){1, 30000}
                                           : option->allowed;
    if (!pv_interval_contains(allowed, value) || (option->is_whole && value != floor(value)))
        return refuse_number(builder->report, statement, in_pixels);

    if (option->offset == offsetof(PvOptions, memory)) {
        settings->problem->options.memory = (gsize)MIN(value, (double)(G_MAXSIZE / 2));
        return true;
    }
    if (option->offset == offsetof(PvOptions, precision)) {
        settings->problem->options.precision = in_digits ? 0 : (guint)value;
        settings->problem->options.digits = in_digits ? (guint)value : 0;
        return true;
    }
    if (option->is_whole) {
        store(settings, option, &(guint){(guint)value}, sizeof(guint));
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
set_text(PvBuilder *builder, const PvStatement *statement, Settings *settings)
{
    char **member = (char **)find_member(settings, statement->option);
    g_free(*member);
    *member = pv_token_dup_string(builder->report->text, statement->word);
    return true;
}

static bool
set_color(PvReport *report, const PvStatement *statement, Settings *settings)
{
    PvLayer *layer = settings->layer;
    layer->has_color = true;
    if (g_ascii_isalpha(report->text[statement->word.start])) {
        const PvOptionWord *word = find_word(report, statement, settings);
        layer->color = word != NULL ? (guint32)word->value : 0;
        return word != NULL;
    }
    const PvExcerpt typed = pv_report_excerpt(report, statement->word);
    if (!g_regex_match_simple("^[\"“”„]#[[:xdigit:]]{6}[\"“”]$", typed.text, 0, 0))
        return pv_report(report, statement->word,
                         "A colour is a name without quotes, such as red, or six hexadecimal "
                         "digits in quotes, such as \"#cc3311\".");
    layer->color = (guint32)g_ascii_strtoull(strchr(typed.text, '#') + 1, NULL, 16);
    return true;
}

static bool
set_rival(PvBuilder *builder, const PvStatement *statement, Settings *settings)
{
    PvRival *rival = &settings->problem->options.compare;
    *rival = (PvRival){.is_on = true};
    settings->rival_has_method = has_word(statement);
    if (has_word(statement)) {
        const PvOptionWord *word = find_word(builder->report, statement, settings);
        if (word == NULL)
            return false;
        rival->method = (PvMethod)word->value;
    }
    if (statement->body == NULL)
        return true;
    const PvNode width =
        pv_build_constant(builder, statement->body, NC_("subject", "The width to compare with"));
    if (width == PV_NO_NODE)
        return false;
    rival->eps = pv_builder_approximate(builder, width);
    return pv_interval_contains(statement->option->allowed, rival->eps) ||
           pv_report(builder->report, statement->body->span,
                     "The width to compare with must be greater than 0.");
}

static bool
set_mentions(PvBuilder *builder, const PvStatement *statement, const Settings *settings,
             GArray *mentions)
{
    const bool is_point = statement->option->form == PV_FORM_POINT;
    g_array_set_size(mentions, 0);
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    for (const PvSyntax *item = statement->body->first; item != NULL; item = item->next) {
        const bool has_name = !is_point || pv_syntax_is_assignment(item);
        if (has_name && !g_hash_table_add(seen, item->symbol->name))
            return pv_report(builder->report, item->span,
                             "'%s' stands twice in this list. Keep one of the two.",
                             item->symbol->name);
        PvMention mention = {.override = settings->override, .name_span = item->span};
        const PvSyntax *term = has_name ? item->first : item;
        if (term != NULL) {
            const PvNode value =
                pv_build_constant(builder, term,
                                  is_point ? NC_("subject", "A start value")
                                           : NC_("subject", "The place of a slice"));
            if (value == PV_NO_NODE)
                return false;
            mention.value = pv_builder_approximate(builder, value);
            mention.value_span = term->span;
        }
        mention.name = has_name ? g_strdup(item->symbol->name) : NULL;
        g_array_append_val(mentions, mention);
    }
    return true;
}

static bool
set_axes(PvBuilder *builder, const PvStatement *statement, const Settings *settings)
{
    GArray *axes = settings->wishes->axes;
    return set_mentions(builder, statement, settings, axes) &&
           (axes->len == 2 || axes->len == 3 ||
            pv_report(builder->report, statement->body->span,
                      "'axes' takes two or three variables, as in 'axes = (x, z)'."));
}

static bool
set_option(PvBuilder *builder, const PvStatement *statement, Settings *settings)
{
    const char *const side = NC_("subject", "A side of the view");
    PvOptions *options = &settings->problem->options;
    switch (statement->option->form) {
    case PV_FORM_FLAG:
    case PV_FORM_CHOICE:
        return set_word(builder, statement, settings);
    case PV_FORM_NUMBER:
    case PV_FORM_QUANTITY:
        return set_number(builder, statement, settings);
    case PV_FORM_VIEW:
        options->has_view = true;
        return pv_build_extent(builder, statement->body, side, &options->view.x) &&
               pv_build_extent(builder, statement->range, side, &options->view.y);
    case PV_FORM_TEXT:
        return set_text(builder, statement, settings);
    case PV_FORM_COLOR:
        return set_color(builder->report, statement, settings);
    case PV_FORM_AXES:
        return set_axes(builder, statement, settings);
    case PV_FORM_SLICE:
        return set_mentions(builder, statement, settings, settings->wishes->slice);
    case PV_FORM_POINT:
        return set_mentions(builder, statement, settings, settings->wishes->start);
    case PV_FORM_SET:
        return set_words(builder->report, statement, settings);
    case PV_FORM_RIVAL:
        return set_rival(builder, statement, settings);
    }
    g_assert_not_reached();
}

/* Where an option was last set. */
typedef struct {
    const PvStatement *statement;
    const PvLayer *layer;
} Sighting;

/* Those of the statements that stand from `start` on. Above all layers, the first one is meant. */
static bool
set_options(PvBuilder *builder, guint start, Settings *settings)
{
    const GPtrArray *layers = settings->problem->layers;
    g_autofree Sighting *seen = g_new0(Sighting, pv_option_count());
    settings->layer = g_ptr_array_index(layers, 0);
    guint next_layer = settings->layer->name == NULL ? 1 : 0;
    for (guint i = 0; i < builder->script->statements->len; i++) {
        const PvStatement *statement = pv_script_get_statement(builder->script, i);
        if (statement->span.start < start)
            continue;
        if (statement->kind == PV_STATEMENT_LAYER)
            settings->layer = g_ptr_array_index(layers, next_layer++);
        if (statement->kind != PV_STATEMENT_OPTION)
            continue;
        const PvOption *option = statement->option;
        Sighting *before = &seen[option - pv_option_get(0)];
        if (before->statement != NULL && (!option->is_of_layer || before->layer == settings->layer))
            return pv_report(builder->report, statement->span,
                             "'%s' is already set on line %u. Keep one of the two.", option->key,
                             pv_place_find(builder->report->text, before->statement->span).line);
        *before = (Sighting){statement, settings->layer};
        *pv_wishes_get_origin(settings->wishes, option->key) =
            (PvOrigin){true, settings->override,
                       option->form == PV_FORM_CHOICE && has_word(statement) ? statement->word
                                                                             : statement->span};
        if (!set_option(builder, statement, settings))
            return false;
    }
    return true;
}

/* Reads the override as one more `with` statement below `context`. */
static bool
read_override(const char *context, Settings *settings, GError **error)
{
    g_autofree char *statement = pv_override_dup_statement(settings->override, error);
    if (statement == NULL)
        return false;
    g_autofree char *text = g_strconcat(context, "\n", statement, NULL);
    PvReport report = {.text = text};
    g_autoptr(PvScript) script = pv_script_parse(&report);
    if (script != NULL) {
        g_autoptr(PvGraph) graph = pv_graph_new();
        g_auto(PvBuilder) builder = {0};
        pv_builder_init(&builder, script, graph, &report);
        if (pv_builder_define(&builder) && set_options(&builder, (guint)strlen(context), settings))
            return true;
    }
    g_propagate_error(error, report.error);
    return false;
}

static bool
override(PvReport *report, const char *setting, Settings *settings)
{
    const PvSpan size_span = settings->size_span;
    settings->size_span = (PvSpan){0};
    settings->override = setting;
    /* Few overrides need the text's `let` names, so it is read again only for one that fails. */
    g_autoptr(GError) error = NULL;
    if (!read_override("", settings, NULL) && !read_override(report->text, settings, &error))
        return pv_override_report(report, setting, error->message);
    settings->size_is_overridden |= settings->size_span.end > 0;
    settings->size_span = size_span;
    return true;
}

static bool
settle_size(PvReport *report, Settings *settings)
{
    PvOptions *options = &settings->problem->options;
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
pv_build_options(PvBuilder *builder, PvProblem *problem, PvWishes *wishes)
{
    PvOptions *options = &problem->options;
    *options = pv_options_default();
    Settings settings = {.problem = problem, .wishes = wishes};
    if (!set_options(builder, 0, &settings))
        return false;
    for (char **setting = problem->overrides; setting != NULL && *setting != NULL; setting++) {
        if (!override(builder->report, *setting, &settings))
            return false;
    }
    options->steps |= options->step > 0;
    if (options->compare.is_on && !settings.rival_has_method)
        options->compare.method = options->method;
    if (options->compare.is_on && options->compare.eps == 0)
        options->compare.eps = options->eps;
    return settle_size(builder->report, &settings);
}
