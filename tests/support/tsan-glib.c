/* Tells ThreadSanitizer what GLib's threading calls guarantee.
 *
 * The system's GLib is not instrumented, and locks with futexes and atomics of its own, so the
 * sanitiser sees none of its synchronisation and would report all that it guards. In a sanitised
 * build the linker sends our calls through these wrappers (see meson.build), and each adds just
 * the ordering that the call documents. Nothing of our own code is suppressed. */
#include <gio/gio.h>
#include <sanitizer/tsan_interface.h>

/* Declares GLib's function as real_NAME, and starts the definition that takes its place. */
#define WRAP(type, name, ...)                               \
    type real_##name(__VA_ARGS__) __asm__("__real_" #name); \
    type wrap_##name(__VA_ARGS__) __asm__("__wrap_" #name); \
    type wrap_##name(__VA_ARGS__)

void AnnotateIgnoreWritesBegin(const char *file, int line);
void AnnotateIgnoreWritesEnd(const char *file, int line);

/* For a call that runs none of our code, and in which GLib allocates what another thread frees. */
#define WITHIN_GLIB(call)                              \
    do {                                               \
        AnnotateIgnoreWritesBegin(__FILE__, __LINE__); \
        call;                                          \
        AnnotateIgnoreWritesEnd(__FILE__, __LINE__);   \
    } while (0)

WRAP(void, g_mutex_lock, GMutex *mutex)
{
    real_g_mutex_lock(mutex);
    __tsan_acquire(mutex);
}

WRAP(void, g_mutex_unlock, GMutex *mutex)
{
    __tsan_release(mutex);
    real_g_mutex_unlock(mutex);
}

WRAP(void, g_cond_wait, GCond *condition, GMutex *mutex)
{
    __tsan_release(mutex);
    real_g_cond_wait(condition, mutex);
    __tsan_acquire(mutex);
}

WRAP(gboolean, g_once_init_enter, volatile void *location)
{
    gboolean first = real_g_once_init_enter(location);
    __tsan_acquire((void *)location);
    return first;
}

WRAP(void, g_once_init_leave, volatile void *location, gsize value)
{
    __tsan_release((void *)location);
    real_g_once_init_leave(location, value);
}

/* Whoever drops the last reference frees what every earlier holder has used. Which call is the
 * last is known only inside GLib, so here they take turns. The sanitiser must not see this lock,
 * or it would order unrelated objects and hide real races. */
static GMutex dropping;
static _Thread_local int drop_depth;

static void begin_drop(void *object)
{
    if (drop_depth++ == 0)
        real_g_mutex_lock(&dropping);
    __tsan_acquire(object);
    __tsan_release(object);
}

static void end_drop(void)
{
    if (--drop_depth == 0)
        real_g_mutex_unlock(&dropping);
}

WRAP(void, g_atomic_rc_box_release_full, gpointer box, GDestroyNotify clear)
{
    begin_drop(box);
    real_g_atomic_rc_box_release_full(box, clear);
    end_drop();
}

WRAP(void, g_ptr_array_unref, GPtrArray *array)
{
    begin_drop(array);
    real_g_ptr_array_unref(array);
    end_drop();
}

WRAP(void, g_object_unref, gpointer object)
{
    begin_drop(object);
    real_g_object_unref(object);
    end_drop();
}

WRAP(gboolean, g_thread_pool_push, GThreadPool *pool, gpointer data, GError **error)
{
    gboolean pushed = FALSE;
    WITHIN_GLIB(pushed = real_g_thread_pool_push(pool, data, error));
    return pushed;
}

WRAP(guint, g_idle_add_full, int priority, GSourceFunc func, gpointer data, GDestroyNotify notify)
{
    guint id = 0;
    WITHIN_GLIB(id = real_g_idle_add_full(priority, func, data, notify));
    return id;
}
