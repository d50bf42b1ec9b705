#include "core/interval/kernel.h"

static PvMask
less(const double *a, const double *b, guint count)
{
    PvMask mask = 0;
    for (gsize i = 0; i < count; i += WIDTH)
        mask |= v_bits(v_less(v_load(a + i), v_load(b + i))) << i;
    return mask;
}

#define ROW(OP, name) [PV_OP_##OP] = KERNEL(name),

const PvKernels PER_ISA(pv_kernels) = {{EACH_KERNEL(ROW)}, less};
