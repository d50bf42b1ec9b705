#include "app/arguments.h"

#include <glib/gi18n.h>

#include "core/interval/isa.h"
#include "ui/figure/export.h"

#define MOST_THREADS 1024

#define refuse(error, ...) \
    (g_set_error(error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE, __VA_ARGS__), false)

/* Options as typed, before they are checked. */
typedef struct {
    GStrv paths;
    GStrv texts;
    char *threads;
    char *timeout;
    char *step_range;
} Raw;

static void
raw_clear(Raw *raw)
{
    g_strfreev(raw->paths);
    g_strfreev(raw->texts);
    g_free(raw->threads);
    g_free(raw->timeout);
    g_free(raw->step_range);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Raw, raw_clear)

/* Problem texts are read as file names are, byte for byte: they are UTF-8 in every locale. */
static bool
read_options(PvArguments *arguments, Raw *raw, char **argv, GError **error)
{
    g_autofree char *range_help =
        g_strdup_printf(_("Draw these steps; by default the first %d"), PV_DEFAULT_STEP_PAGES);
    const GOptionEntry entries[] = {
        {"expression", 'e', 0, G_OPTION_ARG_FILENAME_ARRAY, &raw->texts,
         _("Take the problem from TEXT"), _("TEXT")},
        {"print", 0, 0, G_OPTION_ARG_NONE, &arguments->print, _("Print the findings as text"),
         NULL},
        {"json", 0, 0, G_OPTION_ARG_NONE, &arguments->json, _("Print the findings as JSON"), NULL},
        {"output", 'o', 0, G_OPTION_ARG_FILENAME_ARRAY, &arguments->figures,
         _("Write a figure, in the format of its ending"), _("FIGURE")},
        {"boxes", 0, 0, G_OPTION_ARG_FILENAME, &arguments->boxes, _("Write every box as CSV"),
         _("FILE")},
        {"table", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &arguments->tables,
         _("Write the table of the result (.csv, .tex)"), _("FILE")},
        {"plot", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &arguments->plots,
         _("Write the plot of how the answer converges, as a figure"), _("FIGURE")},
        {"steps", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &arguments->steps,
         _("Write the solver's steps as pages (.pdf, .png) or as a table (.csv, .tex)"), _("FILE")},
        {"step-range", 0, 0, G_OPTION_ARG_FILENAME, &raw->step_range, range_help, _("FIRST..LAST")},
        {"check", 0, 0, G_OPTION_ARG_NONE, &arguments->check,
         _("Only read the problem, and report a mistake"), NULL},
        {"convert", 0, 0, G_OPTION_ARG_NONE, &arguments->convert,
         _("Print a Minibex problem in Pavior's language"), NULL},
        {"with", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &arguments->overrides,
         _("Set an option, whatever the problem says"), _("KEY=VALUE")},
        {"threads", 0, 0, G_OPTION_ARG_FILENAME, &raw->threads,
         _("Use N threads; by default one per core"), "N"},
        {"timeout", 0, 0, G_OPTION_ARG_FILENAME, &raw->timeout,
         _("Stop after SECONDS with what is proved by then"), _("SECONDS")},
        {"version", 0, 0, G_OPTION_ARG_NONE, &arguments->version,
         _("Print the version and the instruction set"), NULL},
        {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &raw->paths, NULL,
         _("[FILE... | -]")},
        G_OPTION_ENTRY_NULL,
    };

    g_autoptr(GOptionContext) context = g_option_context_new(NULL);
    g_option_context_set_summary(context,
                                 _("Draws what interval arithmetic proves about a problem.\n"
                                   "Unless an output or --check is asked for, it opens a window."));
    g_autofree char *description = g_strdup_printf(
        "%s\n%s\n\n%s", _("Examples:"),
        "  pavior -e '9 <= x^2 + y^2 <= 16' --print -o ring.pdf\n"
        "  pavior -e 'solve x^2 = 2' --with method=newton --print --steps talk.pdf\n"
        "  pavior -e 'x in [0, 1]; range x (1 - x)' --with overlay=all --plot excess.pdf",
        _("Exit status: 0 finished, 1 bad input or a file error, 2 bad usage, 3 stopped early."));
    g_option_context_set_description(context, description);
    g_option_context_add_main_entries(context, entries, NULL);
    g_auto(GStrv) words = g_strdupv(argv);
    return g_option_context_parse_strv(context, &words, error);
}

static guint
count(GStrv list)
{
    return list != NULL ? g_strv_length(list) : 0;
}

static bool
check_source(PvArguments *arguments, const Raw *raw, GError **error)
{
    const guint sources = count(raw->paths) + count(raw->texts);
    const bool is_for_windows = raw->texts == NULL && raw->paths != NULL &&
                                !g_strv_contains((const char *const *)raw->paths, "-") &&
                                !pv_arguments_have_output(arguments);
    if (sources > 1 && !is_for_windows)
        return refuse(
            error,
            _("Give one problem: a file, - for standard input, or -e with a text in quotes"));
    if (sources == 0 && pv_arguments_have_output(arguments))
        return refuse(error,
                      _("No problem is given: name a file, - for standard input, or -e TEXT"));
    arguments->path = count(raw->paths) > 0 ? g_strdup(raw->paths[0]) : NULL;
    arguments->paths = g_strdupv(raw->paths);
    arguments->text = count(raw->texts) > 0 ? g_strdup(raw->texts[0]) : NULL;
    return true;
}

static bool
check_limits(PvArguments *arguments, const Raw *raw, GError **error)
{
    guint64 threads = 0;
    if (raw->threads != NULL &&
        !g_ascii_string_to_unsigned(raw->threads, 10, 1, MOST_THREADS, &threads, NULL))
        return refuse(error, _("--threads takes a whole number from 1 to %d"), MOST_THREADS);
    arguments->threads = (guint)threads;

    if (raw->timeout != NULL) {
        char *end;
        arguments->timeout = g_ascii_strtod(raw->timeout, &end);
        if (*end != '\0' || !(arguments->timeout > 0))
            return refuse(error, _("--timeout takes a number of seconds above 0, such as 2.5"));
    }
    return true;
}

static bool
check_figures(GStrv paths, GError **error)
{
    for (guint i = 0; i < count(paths); i++) {
        PvFormat format;
        if (pv_format_from_name(paths[i], &format))
            continue;
        g_autoptr(GString) endings = g_string_new(NULL);
        for (format = 0; format < PV_N_FORMATS; format++)
            g_string_append_printf(endings, " %s", pv_format_get_info(format)->ending);
        g_autofree char *name = g_filename_display_name(paths[i]);
        return refuse(error, _("The name of the figure “%s” must end in one of%s"), name,
                      endings->str);
    }
    return true;
}

static bool
check_tables(GStrv paths, GError **error)
{
    for (guint i = 0; i < count(paths); i++) {
        PvStepsFormat format;
        g_autofree char *name = g_filename_display_name(paths[i]);
        if (!pv_steps_format_from_name(paths[i], &format) || format <= PV_STEPS_AS_PNGS)
            return refuse(error, _("The name “%s” for --table must end in .csv or .tex"), name);
    }
    return true;
}

static void
add_override(PvArguments *arguments, const char *setting)
{
    const guint length = count(arguments->overrides);
    arguments->overrides = g_renew(char *, arguments->overrides, length + 2);
    arguments->overrides[length] = g_strdup(setting);
    arguments->overrides[length + 1] = NULL;
}

static bool
check_steps(PvArguments *arguments, const Raw *raw, GError **error)
{
    bool has_pages = false;
    for (guint i = 0; i < count(arguments->steps); i++) {
        PvStepsFormat format;
        g_autofree char *name = g_filename_display_name(arguments->steps[i]);
        if (!pv_steps_format_from_name(arguments->steps[i], &format))
            return refuse(
                error, _("The name “%s” for --steps must end in one of .pdf .png .csv .tex"), name);
        has_pages |= format <= PV_STEPS_AS_PNGS;
    }
    if (arguments->steps != NULL)
        add_override(arguments, "steps");

    arguments->step_range = (PvStepRange){.first = 1};
    if (raw->step_range == NULL)
        return true;
    if (!has_pages)
        return refuse(error, _("--step-range chooses the pages of --steps FILE.pdf or FILE.png"));
    return pv_step_range_parse(raw->step_range, &arguments->step_range) ||
           refuse(error, _("--step-range takes steps from 1 on, such as 1..50, 7 or 201.."));
}

static bool
check_instruction_set(GError **error)
{
    const char *name = g_getenv(PV_ISA_VARIABLE);
    PvIsa isa = PV_ISA_AUTO;
    if (name != NULL && *name != '\0' && !pv_isa_from_name(name, &isa))
        return refuse(error, _("%s must be auto, baseline, avx2 or avx512"), PV_ISA_VARIABLE);
    if (!pv_isa_is_available(isa))
        return refuse(error, _("%s asks for %s, which this processor does not have"),
                      PV_ISA_VARIABLE, name);
    return true;
}

bool
pv_arguments_parse(PvArguments *arguments, char **argv, GError **error)
{
    g_auto(Raw) raw = {0};
    return read_options(arguments, &raw, argv, error) && check_source(arguments, &raw, error) &&
           check_limits(arguments, &raw, error) && check_figures(arguments->figures, error) &&
           check_figures(arguments->plots, error) && check_tables(arguments->tables, error) &&
           check_steps(arguments, &raw, error) && check_instruction_set(error);
}

void
pv_arguments_clear(PvArguments *arguments)
{
    g_free(arguments->path);
    g_strfreev(arguments->paths);
    g_free(arguments->text);
    g_strfreev(arguments->overrides);
    g_strfreev(arguments->figures);
    g_free(arguments->boxes);
    g_strfreev(arguments->tables);
    g_strfreev(arguments->plots);
    g_strfreev(arguments->steps);
}

bool
pv_arguments_need_result(const PvArguments *arguments)
{
    return arguments->print || arguments->json || arguments->figures != NULL ||
           arguments->boxes != NULL || arguments->tables != NULL || arguments->plots != NULL ||
           arguments->steps != NULL;
}

bool
pv_arguments_have_output(const PvArguments *arguments)
{
    return arguments->check || arguments->convert || pv_arguments_need_result(arguments);
}
