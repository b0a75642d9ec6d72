#include "ui/export/bytes.h"

#include "core/base/error.h"

cairo_status_t plk_bytes_append(void *file, const unsigned char *data, unsigned int length)
{
    g_byte_array_append(file, data, length);
    return CAIRO_STATUS_SUCCESS;
}

GBytes *plk_bytes_finish(cairo_surface_t *surface, cairo_status_t status, GByteArray *file,
                         GError **error)
{
    cairo_surface_finish(surface);
    if (status == CAIRO_STATUS_SUCCESS)
        status = cairo_surface_status(surface);
    cairo_surface_destroy(surface);
    if (status == CAIRO_STATUS_SUCCESS)
        return g_byte_array_free_to_bytes(file);

    g_byte_array_unref(file);
    g_set_error(error, PLK_ERROR, PLK_ERROR_FILE, _("Drawing failed: %s"),
                cairo_status_to_string(status));
    return NULL;
}
