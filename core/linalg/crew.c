#include "core/linalg/crew.h"

#include <pthread.h>

#include "core/interval/rounding.h"

typedef struct {
    const PvCrew *crew;
    gsize count;
    PvCrewShare share;
    gpointer data;
    atomic_size_t next;
} Shift;

static void
take_shares(Shift *shift)
{
    while (!pv_crew_is_stopped(shift->crew)) {
        const gsize index = atomic_fetch_add(&shift->next, 1);
        if (index >= shift->count)
            break;
        shift->share(index, shift->data);
    }
}

static void *
help(void *shift)
{
    take_shares(shift);
    pv_rounding_leave_thread();
    return NULL;
}

bool
pv_crew_run(const PvCrew *crew, gsize count, PvCrewShare share, gpointer data)
{
    Shift shift = {crew, count, share, data, 0};
    const gsize threads = crew != NULL ? MIN(crew->threads, count) : 1;
    g_autofree pthread_t *helpers = threads > 1 ? g_new(pthread_t, threads - 1) : NULL;
    gsize started = 0;
    while (started + 1 < threads && pthread_create(&helpers[started], NULL, help, &shift) == 0)
        started++;
    take_shares(&shift);
    for (gsize i = 0; i < started; i++)
        pthread_join(helpers[i], NULL);
    return !pv_crew_is_stopped(crew);
}
