#include <errno.h>
#include <unistd.h>

#include "app/batch.h"
#include "app/start.h"

/* Returns only if it fails. The other program lies beside this one. */
static int
hand_over(char **argv)
{
    g_autofree char *self = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *folder = self != NULL ? g_path_get_dirname(self) : NULL;
    g_autofree char *other = g_build_filename(folder != NULL ? folder : "", "pavior-window", NULL);
    execvp(other, argv);
    g_autofree char *message = g_strdup_printf("Cannot start %s: %s", other, g_strerror(errno));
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
    return pv_arguments_have_output(&arguments) ? (int)pv_batch_run(&arguments) : hand_over(argv);
}
