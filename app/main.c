#include <locale.h>
#include <signal.h>
#include <stdio.h>

#include "app/application.h"
#include "app/arguments.h"
#include "app/batch.h"
#include "core/interval/lanes.h"

static int
open_window(const PvArguments *arguments)
{
    const bool has_text = arguments->text != NULL || g_strcmp0(arguments->path, "-") == 0;
    g_autofree char *text = has_text ? pv_batch_dup_text(arguments) : NULL;
    if (has_text && text == NULL)
        return PV_EXIT_BAD_INPUT;

    const PvLaunch launch = {
        .path = has_text ? NULL : arguments->path,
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
    setlocale(LC_ALL, "");
    g_set_prgname("pavior");
    /* A file that outgrows its limit is then a write error with a message. */
    signal(SIGXFSZ, SIG_IGN);

    g_auto(PvArguments) arguments = {0};
    g_autoptr(GError) error = NULL;
    if (!pv_arguments_parse(&arguments, argv, &error)) {
        pv_complain(error->message);
        fputs("pavior --help lists the options.\n", stderr);
        return PV_EXIT_BAD_USAGE;
    }
    if (arguments.version) {
        printf("Pavior %s (%s)\n", PV_VERSION, pv_isa_get_name(pv_isa_resolve(PV_ISA_AUTO)));
        return PV_EXIT_FINISHED;
    }
    if (!pv_kernels_self_test(pv_kernels_get(PV_ISA_AUTO, false))) {
        pv_complain("The arithmetic failed its self-test, so nothing could be proved. A library "
                    "may have changed the processor's rounding, or this build used -ffast-math");
        return PV_EXIT_BAD_INPUT;
    }
    return pv_arguments_have_output(&arguments) ? (int)pv_batch_run(&arguments)
                                                : open_window(&arguments);
}
