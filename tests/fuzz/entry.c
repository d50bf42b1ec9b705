/* What libFuzzer calls. PAVIOR_FUZZ_TARGET names the target, and PAVIOR_FUZZ_FOLDER its folder. */
#include "tests/fuzz/targets.h"

int LLVMFuzzerTestOneInput(const guint8 *bytes, gsize length);

int
LLVMFuzzerTestOneInput(const guint8 *bytes, gsize length)
{
    const char *name = g_getenv("PAVIOR_FUZZ_TARGET");
    const char *folder = g_getenv("PAVIOR_FUZZ_FOLDER");
    const FuzzTarget *target = fuzz_targets;
    while (target->name != NULL && g_strcmp0(target->name, name) != 0)
        target++;
    if (target->name == NULL || folder == NULL)
        g_error("Start this program by `./run fuzz`.");
    target->run(folder, bytes, length);
    return 0;
}
