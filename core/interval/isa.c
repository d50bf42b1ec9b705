#include "core/interval/isa.h"

#include <glib.h>

static const char *const names[PV_N_ISAS] = {"auto", "baseline", "avx2", "avx512"};

const char *
pv_isa_get_name(PvIsa isa)
{
    return names[isa];
}

bool
pv_isa_from_name(const char *name, PvIsa *isa)
{
    for (PvIsa candidate = 0; candidate < PV_N_ISAS; candidate++) {
        if (g_ascii_strcasecmp(name, names[candidate]) == 0) {
            *isa = candidate;
            return true;
        }
    }
    return false;
}

bool
pv_isa_is_available(PvIsa isa)
{
#ifdef __x86_64__
    const bool has_avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
                          __builtin_cpu_supports("bmi2");
    if (isa == PV_ISA_AVX2)
        return has_avx2;
    if (isa == PV_ISA_AVX512)
        return has_avx2 && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq");
#endif
    return isa == PV_ISA_AUTO || isa == PV_ISA_BASELINE;
}

PvIsa
pv_isa_resolve(PvIsa wanted)
{
    const char *forced = g_getenv(PV_ISA_VARIABLE);
    if (wanted == PV_ISA_AUTO && forced != NULL)
        pv_isa_from_name(forced, &wanted);
    if (wanted != PV_ISA_AUTO && pv_isa_is_available(wanted))
        return wanted;

    PvIsa widest = PV_N_ISAS - 1;
    while (!pv_isa_is_available(widest))
        widest--;
    return widest;
}
