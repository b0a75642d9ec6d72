#include "core/decode/walk.h"

#include <stdatomic.h>
#include <string.h>

#include "core/base/bounds.h"
#include "core/base/count.h"
#include "core/decode/pace.h"

/* Starting a thread costs about a tenth of a millisecond. */
#define MIN_SHARED_SECONDS 0.002

/* The nodes of one depth are dealt out: enough to balance, in batches that keep dealing cheap. */
#define MIN_DEALT_NODES 200
#define MAX_BATCHES 4096
#define MAX_BATCH_LENGTH 4096

#define CACHE_LINE 64

typedef struct {
    _Atomic guint64 next_batch;
    /* Keeps that counter off the cache line which every node reads. */
    char gap[CACHE_LINE];
    const PlkWalk *walk;
    const PlkWork *work;
    size_t dealt_depth;
    double dealt_nodes;
    guint64 batch_length;
    atomic_bool stopped;
} Dealer;

typedef struct {
    Dealer *dealer;
    gboolean is_first;
    gpointer state;
    PlkElement *rows;
    size_t *pivots;
    gboolean *is_pivot;
    guint64 met;       /* nodes at the dealt depth */
    guint64 batch_end; /* the batch in hand ends before this node */
    PlkPace pace;      /* only the first walker keeps it */
    GThread *thread;
} Walker;

double plk_walk_nodes(guint32 q, size_t length, size_t reach, size_t depth)
{
    if (reach > length)
        return 0;
    return plk_gaussian_binomial_estimate(q, depth < reach ? length - reach + depth : length,
                                          depth);
}

static gboolean claim(Walker *walker)
{
    Dealer *dealer = walker->dealer;
    if (walker->met == walker->batch_end) {
        guint64 start = atomic_fetch_add(&dealer->next_batch, 1) * dealer->batch_length;
        walker->batch_end = start + dealer->batch_length;
        plk_work_report(dealer->work, (double)start / dealer->dealt_nodes);
    }
    return walker->met++ >= walker->batch_end - dealer->batch_length;
}

static inline gboolean next_row(const Walker *walker, PlkElement *row, size_t pivot)
{
    const PlkWalk *walk = walker->dealer->walk;
    for (size_t column = walk->length - 1; column > pivot; column--) {
        if (walker->is_pivot[column])
            continue;
        if (++row[column] < walk->field->q)
            return TRUE;
        row[column] = 0;
    }
    return FALSE;
}

/* FALSE once the walk has stopped. */
static gboolean visit_children(Walker *walker, size_t depth)
{
    Dealer *dealer = walker->dealer;
    const PlkWalk *walk = dealer->walk;
    PlkElement *row = walker->rows + depth * walk->length;
    PlkWalkNode node = {depth + 1, walker->rows, walker->pivots,
                        walker->is_first || depth + 1 >= dealer->dealt_depth};
    size_t pivot_end = depth ? walker->pivots[depth - 1] : walk->pivot_end;

    for (size_t pivot = MAX(walk->reach, node.depth) - node.depth; pivot < pivot_end; pivot++) {
        walker->pivots[depth] = pivot;
        walker->is_pivot[pivot] = TRUE;
        row[pivot] = 1;
        do {
            if (node.depth == dealer->dealt_depth && !claim(walker))
                continue;
            if (walker->pace.work)
                plk_pace_step(&walker->pace, (double)MAX(walker->met, 1));
            if (atomic_load_explicit(&dealer->stopped, memory_order_relaxed) ||
                !plk_work_check(dealer->work, NULL))
                return FALSE;
            PlkWalkStep step = walk->visit(walker->state, &node);
            if (step == PLK_WALK_STOP)
                return FALSE;
            if (step == PLK_WALK_DESCEND && node.depth < walk->max_depth &&
                !visit_children(walker, node.depth))
                return FALSE;
        } while (next_row(walker, row, pivot));
        row[pivot] = 0;
        walker->is_pivot[pivot] = FALSE;
    }
    return TRUE;
}

/* All that a thread writes is allocated by that thread, so that no two share a cache line. */
static void run_walker(Walker *slot)
{
    const PlkWalk *walk = slot->dealer->walk;
    g_autofree PlkElement *rows = g_new0(PlkElement, walk->max_depth * walk->length);
    g_autofree size_t *pivots = g_new0(size_t, walk->max_depth);
    g_autofree gboolean *is_pivot = g_new0(gboolean, walk->length);
    slot->state = walk->start(walk->data);
    Walker walker = {slot->dealer, slot->is_first, slot->state, rows, pivots, is_pivot, .met = 0};
    if (slot->is_first && !walk->ends_early)
        walker.pace = plk_pace(slot->dealer->work, slot->dealer->dealt_nodes, 0);
    if (!visit_children(&walker, 0))
        atomic_store(&slot->dealer->stopped, TRUE);
    plk_pace_end(&walker.pace);
}

static gpointer run_thread(gpointer slot)
{
    run_walker(slot);
    plk_thread_cleanup();
    return NULL;
}

static void plan_dealing(Dealer *dealer)
{
    const PlkWalk *walk = dealer->walk;
    guint32 q = walk->field->q;
    for (size_t depth = 1; depth <= walk->max_depth && dealer->dealt_nodes < MIN_DEALT_NODES;
         depth++) {
        /* The entries from pivot_end on are free in every row. */
        double nodes = plk_walk_nodes(q, walk->pivot_end, walk->reach, depth) *
                       (double)plk_count_power(q, depth * (walk->length - walk->pivot_end));
        if (depth == 1 || nodes > dealer->dealt_nodes) {
            dealer->dealt_depth = depth;
            dealer->dealt_nodes = MAX(nodes, 1);
        }
    }
    dealer->batch_length = (guint64)CLAMP(dealer->dealt_nodes / MAX_BATCHES, 1, MAX_BATCH_LENGTH);
}

gboolean plk_walk(const PlkWalk *walk, const PlkWork *work, GError **error)
{
    if (!walk->max_depth || !walk->length)
        return TRUE;
    Dealer dealer = {.walk = walk, .work = work};
    plan_dealing(&dealer);
    guint threads = 1;
    if (walk->seconds >= MIN_SHARED_SECONDS)
        threads = CLAMP(walk->threads ? walk->threads : g_get_num_processors(), 1, PLK_MAX_THREADS);

    g_autofree Walker *walkers = g_new0(Walker, threads);
    for (guint i = 0; i < threads; i++) {
        walkers[i] = (Walker){.dealer = &dealer, .is_first = i == 0};
        /* Where no thread is to be had, the others take its share. */
        if (i)
            walkers[i].thread = g_thread_try_new("pluecker-walk", run_thread, &walkers[i], NULL);
    }
    run_walker(&walkers[0]);
    for (guint i = 1; i < threads; i++)
        if (walkers[i].thread)
            g_thread_join(walkers[i].thread);
    for (guint i = 0; i < threads; i++)
        if (walkers[i].state)
            walk->finish(walkers[i].state);
    return plk_work_check(work, error);
}

gboolean plk_orthogonal_row(const PlkField *field, const PlkElement *rows, const size_t *pivots,
                            size_t count, size_t length, size_t column, PlkElement *orthogonal)
{
    memset(orthogonal, 0, length * sizeof *orthogonal);
    orthogonal[column] = 1;
    for (size_t i = 0; i < count; i++) {
        if (pivots[i] == column)
            return FALSE;
        orthogonal[pivots[i]] = plk_field_neg(field, rows[i * length + column]);
    }
    return TRUE;
}
