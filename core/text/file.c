#include "core/text/file.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/base/error.h"

enum {
    CHUNK_BYTES = 1 << 16,
    POLL_MILLISECONDS = 50,
    MOST_LINKS = 40, /* in a chain, as Linux has it */
};

static gboolean fail_to_read(const char *name, int number, GError **error)
{
    return plk_fail(error, PLK_ERROR_FILE, _("Cannot read “%s”: %s."), name, g_strerror(number));
}

static gboolean check_size(guint64 bytes, const char *name, GError **error)
{
    return bytes <= PLK_MAX_INPUT_BYTES ||
           plk_fail(error, PLK_ERROR_LIMIT, _("“%s” is larger than the limit of %u MiB."), name,
                    PLK_MAX_INPUT_BYTES >> 20);
}

static gboolean read_to_end(int descriptor, const char *name, GByteArray *bytes,
                            const PlkWork *work, GError **error)
{
    g_autofree guint8 *chunk = g_malloc(CHUNK_BYTES);
    while (plk_work_check(work, error)) {
        /* A pipe may stay silent for ever, so wait in steps. */
        struct pollfd source = {.fd = descriptor, .events = POLLIN};
        if (poll(&source, 1, POLL_MILLISECONDS) <= 0)
            continue;
        ssize_t length = read(descriptor, chunk, CHUNK_BYTES);
        if (length == 0)
            return TRUE;
        if (length < 0 && (errno == EINTR || errno == EAGAIN))
            continue;
        if (length < 0)
            return fail_to_read(name, errno, error);
        if (!check_size(bytes->len + (guint64)length, name, error))
            return FALSE;
        g_byte_array_append(bytes, chunk, (guint)length);
    }
    return FALSE;
}

GBytes *plk_file_read_descriptor(int descriptor, const char *name, const PlkWork *work,
                                 GError **error)
{
    struct stat status;
    if (fstat(descriptor, &status) != 0) {
        (void)fail_to_read(name, errno, error);
        return NULL;
    }
    if (S_ISREG(status.st_mode) && !check_size((guint64)status.st_size, name, error))
        return NULL;

    g_autoptr(GByteArray) bytes = g_byte_array_new();
    if (!read_to_end(descriptor, name, bytes, work, error))
        return NULL;
    return g_byte_array_free_to_bytes(g_steal_pointer(&bytes));
}

GBytes *plk_file_read(const char *path, const PlkWork *work, GError **error)
{
    g_autofree char *name = g_filename_display_name(path);
    /* Without O_NONBLOCK, opening a named pipe could not be cancelled. */
    int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (descriptor < 0) {
        (void)fail_to_read(name, errno, error);
        return NULL;
    }
    GBytes *bytes = plk_file_read_descriptor(descriptor, name, work, error);
    close(descriptor);
    return bytes;
}

/* These three return 0 or an errno. */
static int write_durably(int descriptor, const char *data, size_t length)
{
    while (length > 0) {
        ssize_t written = write(descriptor, data, length);
        if (written < 0 && errno != EINTR)
            return errno;
        if (written > 0) {
            data += written;
            length -= (size_t)written;
        }
    }
    return fsync(descriptor) == 0 || errno == EINVAL ? 0 : errno;
}

/* g_file_set_contents() would do but for its messages, which name the temporary file, and its
 * permissions, which differ between versions. */
static int replace(const char *path, const struct stat *old, const void *data, size_t length)
{
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *temporary = g_build_filename(folder, ".pluecker-XXXXXX", NULL);
    int descriptor = g_mkstemp_full(temporary, O_WRONLY | O_CLOEXEC, 0666);
    if (descriptor < 0)
        return errno;

    /* Some file systems have no permissions, which is no reason to fail. */
    if (old)
        (void)fchmod(descriptor, old->st_mode & 0777);
    int failure = write_durably(descriptor, data, length);
    if (close(descriptor) != 0 && !failure)
        failure = errno;
    if (!failure && rename(temporary, path) != 0)
        failure = errno;
    if (failure)
        unlink(temporary);
    return failure;
}

/* For a file with hard links, which renaming would part from it. The room is taken first, so that a
 * full disk leaves the old content whole. */
static int overwrite(const char *path, const struct stat *old, const void *data, size_t length)
{
    int descriptor = open(path, O_WRONLY | O_CLOEXEC);
    if (descriptor < 0)
        return errno;
    int failure = length ? posix_fallocate(descriptor, 0, (off_t)length) : 0;
    if (failure == EOPNOTSUPP || failure == EINVAL)
        failure = 0;
    if (!failure)
        failure = write_durably(descriptor, data, length);
    if (ftruncate(descriptor, failure ? old->st_size : (off_t)length) != 0 && !failure)
        failure = errno;
    if (close(descriptor) != 0 && !failure)
        failure = errno;
    return failure;
}

/* Unlike realpath(), this also follows a link to a file that is yet to be made. */
static char *follow_links(const char *path)
{
    char *target = g_strdup(path);
    for (int step = 0; step < MOST_LINKS; step++) {
        g_autofree char *link = g_file_read_link(target, NULL);
        if (!link)
            break;
        g_autofree char *folder = g_path_get_dirname(target);
        g_free(target);
        target = g_path_is_absolute(link) ? g_steal_pointer(&link)
                                          : g_build_filename(folder, link, NULL);
    }
    return target;
}

gboolean plk_file_write(const char *path, const void *data, size_t length, GError **error)
{
    g_autofree char *name = g_filename_display_name(path);
    g_autofree char *target = follow_links(path);

    struct stat old;
    gboolean exists = stat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode))
        return plk_fail(error, PLK_ERROR_FILE, _("Cannot save “%s”: it is not a regular file."),
                        name);

    /* Renaming would replace even a file that is marked read-only. */
    int failure = exists && faccessat(AT_FDCWD, target, W_OK, AT_EACCESS) != 0 ? errno
                  : exists && old.st_nlink > 1
                      ? overwrite(target, &old, data, length)
                      : replace(target, exists ? &old : NULL, data, length);
    return !failure ||
           plk_fail(error, PLK_ERROR_FILE, _("Cannot save “%s”: %s."), name, g_strerror(failure));
}
