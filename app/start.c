#include "app/start.h"

#include <glib/gi18n.h>
#include <locale.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

#include "app/batch.h"
#include "core/interval/lanes.h"

#define TEXT_DOMAIN "pavior"

char *
pv_dup_path_from_program(const char *path)
{
    g_autofree char *self = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *folder = self != NULL ? g_path_get_dirname(self) : NULL;
    return g_canonicalize_filename(path, folder != NULL ? folder : PV_PROGRAM_FOLDER);
}

static void
choose_language(void)
{
    g_autofree char *folder = pv_dup_path_from_program(PV_LOCALE_FOLDER);

    setlocale(LC_ALL, "");
    bindtextdomain(TEXT_DOMAIN, folder);
    bind_textdomain_codeset(TEXT_DOMAIN, "UTF-8");
    textdomain(TEXT_DOMAIN);
}

bool
pv_start(PvArguments *arguments, char **argv, PvExitStatus *status)
{
    choose_language();
    g_set_prgname("pavior");
    /* A file that outgrows its limit is then a write error with a message. */
    signal(SIGXFSZ, SIG_IGN);

    g_autoptr(GError) error = NULL;
    if (!pv_arguments_parse(arguments, argv, &error)) {
        pv_complain(error->message);
        fputs(_("pavior --help lists the options.\n"), stderr);
        *status = PV_EXIT_BAD_USAGE;
        return false;
    }
    if (arguments->version) {
        printf("Pavior %s (%s)\n", PV_VERSION, pv_isa_get_name(pv_isa_resolve(PV_ISA_AUTO)));
        *status = PV_EXIT_FINISHED;
        return false;
    }
    if (!pv_kernels_self_test(pv_kernels_get(PV_ISA_AUTO, false))) {
        pv_complain(_("The arithmetic failed its self-test, so nothing could be proved. A library "
                      "may have changed the processor's rounding, or this build used -ffast-math"));
        *status = PV_EXIT_BAD_INPUT;
        return false;
    }
    return true;
}

void
pv_leave(int status)
{
    fflush(NULL);
    _exit(status);
}
