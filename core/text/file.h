/* Whole files, read within a limit and replaced atomically. Paths are in GLib's file name
 * encoding. Failures are PLK_ERROR_FILE or PLK_ERROR_LIMIT, and name the file. */
#pragma once

#include "core/base/work.h"

/* Of one problem file or one text with a matrix. */
#define PLK_MAX_INPUT_BYTES (1u << 26)

GBytes *plk_file_read(const char *path, const PlkWork *work, GError **error);

/* The same from an open descriptor, which `name` stands for in errors. */
GBytes *plk_file_read_descriptor(int descriptor, const char *name, const PlkWork *work,
                                 GError **error);

/* Follows a symbolic link, and keeps the permissions. After a failure the old file is whole; but
 * one with hard links is written in place, which a failing disk or a power cut can leave half done.
 */
gboolean plk_file_write(const char *path, const void *data, size_t length, GError **error);
