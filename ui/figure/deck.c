#include "ui/figure/deck.h"

#include "core/result/file.h"
#include "ui/figure/export-private.h"
#include "ui/figure/page.h"

#define LEAST_DIGITS 3

static PvFigure
make_page(PvResult *result, PvFormat format, guint first, guint last)
{
    return pv_page_make_for_steps(result, pv_format_get_lattice(format, &result->problem->options),
                                  first, last);
}

GBytes *
pv_export_steps_pdf(PvResult *result, guint first, guint last, GCancellable *cancellable,
                    GError **error)
{
    if (!pv_export_check_steps(result, first, last, error))
        return NULL;

    const PvFigure page = make_page(result, PV_FORMAT_PDF, first, last);
    return pv_export_pages(&page, last, PV_FORMAT_PDF, cancellable, error);
}

/* All have as many digits as the last, so that they sort by name. */
char *
pv_export_steps_dup_png_path(const char *path, guint step, guint last)
{
    const int digits = MAX(g_snprintf(NULL, 0, "%u", last), LEAST_DIGITS);
    PvFormat format;
    const char *ending = pv_format_from_name(path, &format) && format == PV_FORMAT_PNG
                             ? strrchr(path, '.')
                             : path + strlen(path);

    return g_strdup_printf("%.*s-%0*u%s", (int)(ending - path), path, digits, step,
                           *ending != '\0' ? ending : pv_format_get_info(PV_FORMAT_PNG)->ending);
}

bool
pv_export_steps_save_pngs(PvResult *result, const char *path, guint first, guint last,
                          GCancellable *cancellable, GError **error)
{
    if (!pv_export_check_steps(result, first, last, error))
        return false;

    PvFigure page = make_page(result, PV_FORMAT_PNG, first, last);
    for (guint step = first; step <= last; step++) {
        pv_page_turn(&page, step);

        g_autofree char *name = pv_export_steps_dup_png_path(path, step, last);
        g_autoptr(GBytes) file = pv_export_pages(&page, step, PV_FORMAT_PNG, cancellable, error);
        if (file == NULL || !pv_file_save(name, file, error))
            return false;
    }
    return true;
}
