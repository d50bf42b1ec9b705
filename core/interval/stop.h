/* The flag by which another thread ends long work. */
#pragma once

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

/* NULL is a flag that is never set. */
static inline bool
pv_is_stopped(const atomic_bool *stop)
{
    return stop != NULL && atomic_load_explicit(stop, memory_order_relaxed);
}
