#include "app/steps-output.h"

#include <glib/gi18n.h>

#include "app/batch.h"
#include "core/result/file.h"
#include "core/result/table-formats.h"
#include "ui/figure/deck.h"

bool
pv_steps_format_from_name(const char *path, PvStepsFormat *format)
{
    static const char *const endings[PV_N_STEPS_FORMATS] = {
        [PV_STEPS_AS_PDF] = ".pdf",
        [PV_STEPS_AS_PNGS] = ".png",
        [PV_STEPS_AS_CSV] = ".csv",
        [PV_STEPS_AS_LATEX] = ".tex",
    };
    const char *ending = strrchr(path, '.');
    for (PvStepsFormat known = 0; ending != NULL && known < PV_N_STEPS_FORMATS; known++) {
        if (g_ascii_strcasecmp(ending, endings[known]) == 0) {
            *format = known;
            return true;
        }
    }
    return false;
}

static bool
parse_step(const char *text, guint least, guint *step)
{
    guint64 number = 0;
    const bool is_read = g_ascii_string_to_unsigned(text, 10, least, G_MAXINT, &number, NULL);
    *step = (guint)number;
    return is_read;
}

bool
pv_step_range_parse(const char *text, PvStepRange *range)
{
    g_auto(GStrv) ends = g_strsplit(text, "..", 2);
    if (ends[0] == NULL || !parse_step(ends[0], 1, &range->first))
        return false;
    range->last = ends[1] == NULL ? range->first : 0;
    return ends[1] == NULL || ends[1][0] == '\0' || parse_step(ends[1], range->first, &range->last);
}

bool
pv_result_check_step(const PvResult *result, guint number, GError **error)
{
    const guint count = result->steps != NULL ? pv_steps_get_count(result->steps) : 0;
    if (number <= count)
        return true;
    if (count == 0)
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_INVALID_ARGUMENT, _("No step was recorded"));
    else
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_INVALID_ARGUMENT,
                    pv_steps_is_cut_short(result->steps)
                        ? _("There is no step %u: the last that was recorded is step %u")
                        : _("There is no step %u: the last one is step %u"),
                    number, count);
    return false;
}

bool
pv_table_output_save(const PvResult *result, const char *path, GError **error)
{
    PvStepsFormat format = PV_STEPS_AS_CSV;
    pv_steps_format_from_name(path, &format);
    if (!pv_result_check_step(result, result->problem->options.step, error))
        return false;
    g_autoptr(GBytes) contents = pv_result_export_table(
        result, format == PV_STEPS_AS_CSV ? PV_TABLE_AS_CSV : PV_TABLE_AS_LATEX, error);
    return contents != NULL && pv_file_save(path, contents, error);
}

static bool
save_pages(PvResult *result, const char *path, PvStepsFormat format, PvStepRange range,
           GError **error)
{
    if (!pv_result_check_step(result, range.first, error))
        return false;
    const guint count = pv_steps_get_count(result->steps);
    const guint last =
        MIN(count, range.last > 0 ? range.last : range.first + PV_DEFAULT_STEP_PAGES - 1);
    if (range.last == 0 && last < count) {
        g_autofree char *note = g_strdup_printf(
            _("Drawing steps %u to %u of %u; --step-range %u..%u draws the rest too"), range.first,
            last, count, range.first, count);
        pv_complain(note);
    }
    if (format == PV_STEPS_AS_PNGS)
        return pv_export_steps_save_pngs(result, path, range.first, last, NULL, error);
    g_autoptr(GBytes) contents = pv_export_steps_pdf(result, range.first, last, NULL, error);
    return contents != NULL && pv_file_save(path, contents, error);
}

bool
pv_steps_output_save(PvResult *result, const char *path, PvStepRange range, GError **error)
{
    PvStepsFormat format = PV_STEPS_AS_PDF;
    pv_steps_format_from_name(path, &format);
    if (format <= PV_STEPS_AS_PNGS)
        return save_pages(result, path, format, range, error);
    return (pv_result_has_own_table(result) || pv_result_check_step(result, 1, error)) &&
           pv_table_output_save(result, path, error);
}
