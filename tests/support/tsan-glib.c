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
 * last is known only inside GLib, so here they take turns. */
#define DROP_REFERENCE(object, call)   \
    do {                               \
        g_rec_mutex_lock(&dropping);   \
        __tsan_acquire(object);        \
        __tsan_release(object);        \
        call;                          \
        g_rec_mutex_unlock(&dropping); \
    } while (0)

static GRecMutex dropping;

WRAP(void, g_atomic_rc_box_release_full, gpointer box, GDestroyNotify clear)
{
    DROP_REFERENCE(box, real_g_atomic_rc_box_release_full(box, clear));
}

WRAP(void, g_ptr_array_unref, GPtrArray *array)
{
    DROP_REFERENCE(array, real_g_ptr_array_unref(array));
}

WRAP(void, g_object_unref, gpointer object)
{
    DROP_REFERENCE(object, real_g_object_unref(object));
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
