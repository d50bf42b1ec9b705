#include "app/application.h"
#include "app/batch.h"
#include "app/start.h"

static int
open_window(const PvArguments *arguments)
{
    const bool has_text = arguments->text != NULL || g_strcmp0(arguments->path, "-") == 0;
    g_autofree char *text = has_text ? pv_batch_dup_text(arguments) : NULL;
    if (has_text && text == NULL)
        return PV_EXIT_BAD_INPUT;

    const PvLaunch launch = {
        .paths = has_text ? NULL : (const char *const *)arguments->paths,
        .text = text,
        .overrides = (const char *const *)arguments->overrides,
        .threads = arguments->threads,
        .timeout = arguments->timeout,
    };
    return pv_application_run(&launch);
}

int
main(int argc G_GNUC_UNUSED, char **argv)
{
    g_auto(PvArguments) arguments = {0};
    PvExitStatus status;
    if (!pv_start(&arguments, argv, &status))
        return (int)status;
    pv_leave(pv_arguments_have_output(&arguments) ? (int)pv_batch_run(&arguments)
                                                  : open_window(&arguments));
}
