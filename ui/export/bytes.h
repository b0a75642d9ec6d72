/* What a cairo surface writes, gathered in memory. */
#pragma once

#include <cairo.h>
#include <glib.h>

/* A cairo_write_func_t whose closure is a GByteArray. */
cairo_status_t plk_bytes_append(void *file, const unsigned char *data, unsigned int length);

/* Takes the surface and the array. `status` is that of the drawing. */
GBytes *plk_bytes_finish(cairo_surface_t *surface, cairo_status_t status, GByteArray *file,
                         GError **error);
