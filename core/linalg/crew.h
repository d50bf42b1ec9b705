/* The threads that a long piece of linear algebra may use, and the order to stop it. Wherever a
 * crew is asked for, NULL stands for one thread that is never stopped. */
#pragma once

#include <glib.h>
#include <stdatomic.h>
#include <stdbool.h>

typedef struct {
    guint threads;           /* with the caller's; 0 counts as 1 */
    const atomic_bool *stop; /* may be NULL */
} PvCrew;

static inline bool
pv_crew_is_stopped(const PvCrew *crew)
{
    return crew != NULL && crew->stop != NULL &&
           atomic_load_explicit(crew->stop, memory_order_relaxed);
}

/* The same order to stop, without the threads: for work within a share. */
static inline PvCrew
pv_crew_alone(const PvCrew *crew)
{
    return (PvCrew){1, crew != NULL ? crew->stop : NULL};
}

typedef void (*PvCrewShare)(gsize index, gpointer data);

/* Calls `share` with each index below `count`, on threads that end before it returns. False if the
 * crew was stopped: then some may be left out. */
bool pv_crew_run(const PvCrew *crew, gsize count, PvCrewShare share, gpointer data);
