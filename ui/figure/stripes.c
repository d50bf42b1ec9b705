#include "ui/figure/stripes.h"

#define BOXES_PER_THREAD 25000

typedef struct {
    const PvStripes *stripes;
    guint number;
    PvCells rows;
    GThread *thread;
} Stripe;

static gpointer
work(gpointer data)
{
    const Stripe *stripe = data;

    stripe->stripes->work(stripe->stripes, stripe->number, stripe->rows);
    return NULL;
}

void
pv_stripes_run(const PvStripes *stripes)
{
    const guint64 worthwhile = 1 + stripes->boxes / BOXES_PER_THREAD;
    const int threads = (int)MIN(worthwhile, MIN(g_get_num_processors(), PV_MOST_STRIPES));
    const int first = stripes->rows.first;
    const int rows = stripes->rows.end - first;
    const int count = MIN(threads, rows);
    Stripe all[PV_MOST_STRIPES];

    for (int i = 0; i < count; i++) {
        all[i] =
            (Stripe){stripes, i, {first + rows * i / count, first + rows * (i + 1) / count}, NULL};
        if (i > 0)
            all[i].thread = g_thread_try_new("pavior-paint", work, &all[i], NULL);
    }
    for (int i = 0; i < count; i++) {
        if (all[i].thread != NULL)
            g_thread_join(all[i].thread);
        else
            work(&all[i]);
    }
}
