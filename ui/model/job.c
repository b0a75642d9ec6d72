#include "ui/model/job.h"

#include "core/base/count.h"

/* Results are applied before the frame that is due, which GDK may paint one step below this. */
#define DELIVERY_PRIORITY G_PRIORITY_DEFAULT

/* Progress in finer steps than this is not worth waking the main thread for. */
#define PROGRESS_STEP 0.002

/* What a job has for the main thread. */
typedef struct {
    gboolean has_progress;
    double progress;
    gpointer partial;
    gboolean finished;
    gpointer output;
    GError *error;
} Mail;

/* Shared by the owner, the worker and a queued delivery, each with a reference. */
struct PlkJobSlot {
    const PlkJobType *type;
    gpointer owner;
    gboolean busy; /* main thread only */

    GMutex lock;          /* guards all that follows */
    GCancellable *newest; /* of the one job whose mail is wanted, or NULL */
    gboolean waiting;     /* that job has not started */
    gpointer waiting_input;
    gboolean has_worker;
    gboolean delivery_queued;
    double reported; /* the last progress that was passed on */
    Mail mail;
};

typedef struct {
    PlkJobSlot *slot;
    GCancellable *cancellable;
} Job;

static guint busy_slots; /* main thread only */

static void set_busy(PlkJobSlot *slot, gboolean busy)
{
    busy_slots += busy - slot->busy;
    slot->busy = busy;
}

static void discard(GDestroyNotify free_func, gpointer data)
{
    if (free_func && data)
        free_func(data);
}

static void mail_clear(const PlkJobType *type, Mail *mail)
{
    discard(type->free_output, mail->partial);
    discard(type->free_output, mail->output);
    g_clear_error(&mail->error);
}

static void slot_clear(gpointer data)
{
    PlkJobSlot *slot = data;
    g_mutex_clear(&slot->lock);
}

static void slot_unref(gpointer slot)
{
    g_atomic_rc_box_release_full(slot, slot_clear);
}

/* Makes one call only, since the owner may restart or free the slot in it. */
static gboolean deliver(gpointer data)
{
    PlkJobSlot *slot = data;
    g_mutex_lock(&slot->lock);
    Mail mail = slot->mail;
    slot->mail = (Mail){0};
    slot->delivery_queued = FALSE;
    g_mutex_unlock(&slot->lock);

    if (mail.finished) {
        set_busy(slot, FALSE);
        slot->type->done(slot->owner, g_steal_pointer(&mail.output), mail.error);
    } else if (mail.partial) {
        slot->type->partial(slot->owner, g_steal_pointer(&mail.partial));
    } else if (mail.has_progress) {
        slot->type->progress(slot->owner, mail.progress);
    }
    mail_clear(slot->type, &mail);
    return G_SOURCE_REMOVE;
}

static void queue_delivery_locked(PlkJobSlot *slot)
{
    if (slot->delivery_queued)
        return;
    slot->delivery_queued = TRUE;
    g_idle_add_full(DELIVERY_PRIORITY, deliver, g_atomic_rc_box_acquire(slot), slot_unref);
}

static void post_progress(double fraction, gpointer data)
{
    const Job *job = data;
    PlkJobSlot *slot = job->slot;
    if (!slot->type->progress)
        return;
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&slot->lock);
    if (slot->newest != job->cancellable || ABS(fraction - slot->reported) < PROGRESS_STEP)
        return;
    slot->reported = fraction;
    slot->mail.has_progress = TRUE;
    slot->mail.progress = fraction;
    queue_delivery_locked(slot);
}

void plk_job_publish(const PlkWork *work, gpointer output)
{
    const Job *job = work->progress_data;
    PlkJobSlot *slot = job->slot;
    gpointer unwanted = output;
    g_mutex_lock(&slot->lock);
    if (slot->newest == job->cancellable && slot->type->partial) {
        unwanted = slot->mail.partial;
        slot->mail.partial = output;
        queue_delivery_locked(slot);
    }
    g_mutex_unlock(&slot->lock);
    discard(slot->type->free_output, unwanted);
}

static void run_job(Job *job, gpointer input)
{
    PlkJobSlot *slot = job->slot;
    PlkWork work = {
        .cancellable = job->cancellable, .progress = post_progress, .progress_data = job};
    Mail mail = {.finished = TRUE};
    mail.output = slot->type->run(input, &work, &mail.error);
    discard(slot->type->free_input, input);

    g_mutex_lock(&slot->lock);
    if (slot->newest == job->cancellable) {
        Mail undelivered = slot->mail;
        slot->mail = mail;
        mail = undelivered;
        queue_delivery_locked(slot);
    }
    g_mutex_unlock(&slot->lock);
    mail_clear(slot->type, &mail);
}

static void work_through_slot(gpointer data, gpointer unused)
{
    PlkJobSlot *slot = data;
    g_mutex_lock(&slot->lock);
    while (slot->waiting) {
        Job job = {slot, g_object_ref(slot->newest)};
        gpointer input = g_steal_pointer(&slot->waiting_input);
        slot->waiting = FALSE;
        g_mutex_unlock(&slot->lock);
        run_job(&job, input);
        g_object_unref(job.cancellable);
        g_mutex_lock(&slot->lock);
    }
    slot->has_worker = FALSE;
    g_mutex_unlock(&slot->lock);
    slot_unref(slot);
    plk_thread_cleanup();
}

/* Unbounded, so that a long job in one slot never holds up another slot. */
static GThreadPool *get_pool(void)
{
    static GThreadPool *pool;
    if (!pool)
        pool = g_thread_pool_new(work_through_slot, NULL, -1, FALSE, NULL);
    return pool;
}

PlkJobSlot *plk_job_slot_new(const PlkJobType *type, gpointer owner)
{
    PlkJobSlot *slot = g_atomic_rc_box_new0(PlkJobSlot);
    slot->type = type;
    slot->owner = owner;
    g_mutex_init(&slot->lock);
    return slot;
}

void plk_job_slot_free(PlkJobSlot *slot)
{
    if (!slot)
        return;
    plk_job_slot_cancel(slot);
    slot_unref(slot);
}

void plk_job_slot_cancel(PlkJobSlot *slot)
{
    g_mutex_lock(&slot->lock);
    g_autoptr(GCancellable) cancellable = g_steal_pointer(&slot->newest);
    gpointer input = g_steal_pointer(&slot->waiting_input);
    Mail mail = slot->mail;
    slot->mail = (Mail){0};
    slot->waiting = FALSE;
    g_mutex_unlock(&slot->lock);

    set_busy(slot, FALSE);
    g_cancellable_cancel(cancellable);
    discard(slot->type->free_input, input);
    mail_clear(slot->type, &mail);
}

void plk_job_slot_start(PlkJobSlot *slot, gpointer input)
{
    plk_job_slot_cancel(slot);
    set_busy(slot, TRUE);

    g_mutex_lock(&slot->lock);
    slot->newest = g_cancellable_new();
    slot->waiting = TRUE;
    slot->waiting_input = input;
    slot->reported = -1;
    gboolean needs_worker = !slot->has_worker;
    slot->has_worker = TRUE;
    g_mutex_unlock(&slot->lock);

    if (needs_worker)
        g_thread_pool_push(get_pool(), g_atomic_rc_box_acquire(slot), NULL);
}

gboolean plk_job_slot_is_busy(const PlkJobSlot *slot)
{
    return slot->busy;
}

gboolean plk_jobs_are_busy(void)
{
    return busy_slots > 0;
}
