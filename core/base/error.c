#include "core/base/error.h"

typedef struct {
    GBytes *details;
} PlkErrorPrivate;

static void plk_error_private_init(PlkErrorPrivate *self)
{
    self->details = NULL;
}

static void plk_error_private_copy(const PlkErrorPrivate *source, PlkErrorPrivate *copy)
{
    copy->details = source->details ? g_bytes_ref(source->details) : NULL;
}

static void plk_error_private_clear(PlkErrorPrivate *self)
{
    g_clear_pointer(&self->details, g_bytes_unref);
}

G_DEFINE_EXTENDED_ERROR(PlkError, plk_error)

void plk_error_set_details(GError *error, GBytes *details)
{
    plk_error_private_clear(plk_error_get_private(error));
    plk_error_get_private(error)->details = g_bytes_ref(details);
}

GBytes *plk_error_details(const GError *error)
{
    return error && error->domain == PLK_ERROR ? plk_error_get_private(error)->details : NULL;
}
