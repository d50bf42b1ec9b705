/* Until the higher precisions have files of their own. */
#include "core/solve/sharpen.h"

__attribute__((weak)) PvRoots *
pv_sharpen(const PvHunt *hunt G_GNUC_UNUSED, const PvRoots *roots)
{
    return pv_roots_dup_sorted(roots);
}
