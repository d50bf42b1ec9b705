/* The instruction sets for which the lane code is built, and the choice among them. */
#pragma once

#include <stdbool.h>

typedef enum {
    PV_ISA_AUTO, /* the one that PAVIOR_SIMD names, or else the widest that the processor has */
    PV_ISA_BASELINE,
    PV_ISA_AVX2,
    PV_ISA_AVX512,
    PV_N_ISAS,
} PvIsa;

#define PV_ISA_VARIABLE "PAVIOR_SIMD"

/* "auto", "baseline", "avx2" or "avx512". */
const char *pv_isa_get_name(PvIsa isa);
bool pv_isa_from_name(const char *name, PvIsa *isa);

/* Whether this build and this processor can run it. */
bool pv_isa_is_available(PvIsa isa);

/* `wanted` if it is available, and otherwise what PV_ISA_AUTO stands for. */
PvIsa pv_isa_resolve(PvIsa wanted);

/* Declares the table `name` that each build of the lane code defines, and picks among them. */
#ifdef __x86_64__
#define PV_ISA_DECLARE(Type, name) extern const Type name##_baseline, name##_avx2, name##_avx512
#define PV_ISA_SELECT(name, isa)             \
    ((isa) == PV_ISA_AVX512 ? &name##_avx512 \
     : (isa) == PV_ISA_AVX2 ? &name##_avx2   \
                            : &name##_baseline)
#else
#define PV_ISA_DECLARE(Type, name) extern const Type name##_baseline
#define PV_ISA_SELECT(name, isa) ((void)(isa), &name##_baseline)
#endif
