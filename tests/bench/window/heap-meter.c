/* Preloaded into the window, it answers SIGUSR2 with the bytes that malloc has handed out. The
 * resident size cannot tell those from freed memory that malloc keeps. */
#include <glib-unix.h>
#include <malloc.h>

static gboolean report(gpointer unused)
{
    const struct mallinfo2 heap = mallinfo2();
    g_printerr("heap in use: %zu\n", heap.uordblks + heap.hblkhd);
    return G_SOURCE_CONTINUE;
}

__attribute__((constructor)) static void start(void)
{
    g_unix_signal_add(SIGUSR2, report, NULL);
}
