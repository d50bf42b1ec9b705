#include "core/search/search.h"

/* POSIX locks, since ThreadSanitizer cannot see through GLib's. */
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>

#include "core/interval/rounding.h"

/* Work usually arrives sooner than a sleeping thread could be woken. */
#define SPIN_MICROSECONDS 200

struct PvSearch {
    PvWorker *leader;
    GArray *threads;      /* pthread_t */
    cpu_set_t processors; /* those that the caller may use */

    pthread_mutex_t lock;
    pthread_cond_t changed;
    GQueue offered;
    guint busy;
    bool is_closing;

    /* Changed under the lock, and watched without it. */
    atomic_uint news;
    atomic_int demand; /* waiting workers, less the work on offer */
};

static void
announce(PvSearch *search)
{
    atomic_fetch_add(&search->news, 1);
    pthread_cond_broadcast(&search->changed);
}

/* Called and left with the lock held. */
static void
await_news(PvSearch *search)
{
    const guint seen = atomic_load(&search->news);
    pthread_mutex_unlock(&search->lock);
    const gint64 until = g_get_monotonic_time() + SPIN_MICROSECONDS;
    while (atomic_load(&search->news) == seen && g_get_monotonic_time() < until)
        sched_yield();
    pthread_mutex_lock(&search->lock);
    if (atomic_load(&search->news) == seen)
        pthread_cond_wait(&search->changed, &search->lock);
}

static void
offer_oldest(PvWorker *worker)
{
    PvSearch *search = worker->search;
    pthread_mutex_lock(&search->lock);
    g_queue_push_tail_link(&search->offered, g_queue_pop_head_link(&worker->stack));
    atomic_fetch_sub(&search->demand, 1);
    announce(search);
    pthread_mutex_unlock(&search->lock);
}

static void
empty_stack(PvWorker *worker)
{
    while (worker->stack.length > 0) {
        if (worker->stack.length > 1 &&
            atomic_load_explicit(&worker->search->demand, memory_order_relaxed) > 0)
            offer_oldest(worker);
        worker->process(worker, (PvWork *)g_queue_pop_tail_link(&worker->stack));
    }
}

/* Gives up being busy, and waits for work. False for the leader at the end of a run, and for the
 * others at the end of the search. */
static bool
find_work(PvWorker *worker, bool was_busy)
{
    PvSearch *search = worker->search;
    const bool leads = worker == search->leader;

    pthread_mutex_lock(&search->lock);
    if (was_busy && --search->busy == 0)
        announce(search);
    atomic_fetch_add(&search->demand, 1);
    while (search->offered.length == 0 && !(leads ? search->busy == 0 : search->is_closing))
        await_news(search);

    const bool has_work = search->offered.length > 0;
    if (has_work) {
        g_queue_push_tail_link(&worker->stack, g_queue_pop_head_link(&search->offered));
        search->busy++;
    } else {
        atomic_fetch_sub(&search->demand, 1);
    }
    pthread_mutex_unlock(&search->lock);
    return has_work;
}

static gpointer
serve(gpointer data)
{
    PvWorker *worker = data;
    pthread_setname_np(pthread_self(), "pavior-search");
    sched_setaffinity(0, sizeof(cpu_set_t), &worker->search->processors);
    for (bool was_busy = false; find_work(worker, was_busy); was_busy = true)
        empty_stack(worker);
    pv_rounding_leave_thread();
    return NULL;
}

/* Linux often queues a new thread behind its creator, and moves it only milliseconds later, when a
 * small paving is over. So it starts on any other processor, and then frees itself. */
static bool
start_thread(PvSearch *search, PvWorker *worker, pthread_t *thread)
{
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    cpu_set_t others = search->processors;
    CPU_CLR(MAX(sched_getcpu(), 0), &others);
    if (CPU_COUNT(&others) > 0)
        pthread_attr_setaffinity_np(&attributes, sizeof others, &others);

    const bool is_started = pthread_create(thread, &attributes, serve, worker) == 0;
    pthread_attr_destroy(&attributes);
    return is_started;
}

PvSearch *
pv_search_new(PvWorker *const *workers, guint count)
{
    PvSearch *search = g_new(PvSearch, 1);
    *search = (PvSearch){
        .leader = workers[0],
        .threads = g_array_new(false, false, sizeof(pthread_t)),
        .lock = PTHREAD_ADAPTIVE_MUTEX_INITIALIZER_NP,
        .changed = PTHREAD_COND_INITIALIZER,
    };

    sched_getaffinity(0, sizeof(cpu_set_t), &search->processors);
    search->leader->search = search;
    for (guint i = 1; i < count; i++) {
        pthread_t thread;
        workers[i]->search = search;
        if (start_thread(search, workers[i], &thread))
            g_array_append_val(search->threads, thread);
    }
    return search;
}

void
pv_search_free(PvSearch *search)
{
    if (search == NULL)
        return;
    pthread_mutex_lock(&search->lock);
    search->is_closing = true;
    announce(search);
    pthread_mutex_unlock(&search->lock);

    for (guint i = 0; i < search->threads->len; i++)
        pthread_join(g_array_index(search->threads, pthread_t, i), NULL);
    g_array_unref(search->threads);
    pthread_cond_destroy(&search->changed);
    pthread_mutex_destroy(&search->lock);
    g_free(search);
}

guint
pv_search_get_threads(const PvSearch *search)
{
    return search->threads->len + 1;
}

void
pv_worker_push(PvWorker *worker, PvWork *work)
{
    work->link = (GList){NULL, NULL, NULL};
    g_queue_push_tail_link(&worker->stack, &work->link);
}

void
pv_search_run(PvSearch *search)
{
    pthread_mutex_lock(&search->lock);
    search->busy++;
    pthread_mutex_unlock(&search->lock);
    do
        empty_stack(search->leader);
    while (find_work(search->leader, true));
}
