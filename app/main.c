#include <errno.h>
#include <glib/gi18n.h>
#include <unistd.h>

#include "app/batch.h"
#include "app/start.h"

/* Returns only if it fails. The other program lies beside this one. */
static int
hand_over(char **argv)
{
    g_autofree char *other = pv_dup_path_from_program("pavior-window");
    execvp(other, argv);
    g_autofree char *message = g_strdup_printf(_("Cannot start %s: %s"), other, g_strerror(errno));
    pv_complain(message);
    return PV_EXIT_BAD_INPUT;
}

int
main(int argc G_GNUC_UNUSED, char **argv)
{
    g_auto(PvArguments) arguments = {0};
    PvExitStatus status;
    if (!pv_start(&arguments, argv, &status))
        return (int)status;
    if (!pv_arguments_have_output(&arguments))
        return hand_over(argv);
    pv_leave((int)pv_batch_run(&arguments));
}
