/* SPDX-License-Identifier: GPL-3.0-or-later */
#include <math.h>

#include "core/base/error.h"
#include "ui/geometry/sketch.h"
#include "ui/lesson/pictures.h"

/* In pixels. An image is scaled to this as it is read, which also keeps a drawing sharp. */
#define LONGER_SIDE 1600
#define MAX_PIXELS 120e6

/* In em². */
#define AREA 520.0

typedef struct {
    cairo_surface_t *surface;
    char *description;
} Model;

GObject *plk_image_load(const char *path, GError **error)
{
    g_autofree char *name = g_filename_display_basename(path);
    int width = 0;
    int height = 0;

    if (!gdk_pixbuf_get_file_info(path, &width, &height)) {
        (void)plk_fail(error, PLK_ERROR_INVALID,
                       _("“%s” cannot be read as an image. Save it as PNG, JPEG or SVG."), name);
        return NULL;
    }
    if ((double)width * height > MAX_PIXELS) {
        (void)plk_fail(error, PLK_ERROR_LIMIT, _("“%s” has more than %.0f megapixels."), name,
                       MAX_PIXELS / 1e6);
        return NULL;
    }

    g_autoptr(GdkPixbuf) stored =
        gdk_pixbuf_new_from_file_at_scale(path, LONGER_SIDE, LONGER_SIDE, TRUE, error);
    g_autoptr(GdkPixbuf) upright = stored ? gdk_pixbuf_apply_embedded_orientation(stored) : NULL;
    if (!upright)
        return NULL;

    g_autoptr(GBytes) pixels = gdk_pixbuf_read_pixel_bytes(upright);
    return G_OBJECT(gdk_memory_texture_new(
        gdk_pixbuf_get_width(upright), gdk_pixbuf_get_height(upright),
        gdk_pixbuf_get_has_alpha(upright) ? GDK_MEMORY_R8G8B8A8 : GDK_MEMORY_R8G8B8, pixels,
        (gsize)gdk_pixbuf_get_rowstride(upright)));
}

/* Each model has a surface of its own, since threads cannot share one. */
gpointer plk_image_model_new(GObject *image, const char *description)
{
    GdkTexture *texture = GDK_TEXTURE(image);
    Model model = {cairo_image_surface_create(CAIRO_FORMAT_ARGB32, gdk_texture_get_width(texture),
                                              gdk_texture_get_height(texture)),
                   g_strdup(description)};

    gdk_texture_download(texture, cairo_image_surface_get_data(model.surface),
                         (gsize)cairo_image_surface_get_stride(model.surface));
    cairo_surface_mark_dirty(model.surface);
    return g_memdup2(&model, sizeof model);
}

static void model_free(gpointer data)
{
    Model *model = data;

    cairo_surface_destroy(model->surface);
    g_free(model->description);
    g_free(model);
}

static PlkSize measure(const PlkScene *scene, PlkPen *pen)
{
    cairo_surface_t *surface = ((const Model *)scene->model)->surface;
    double shape =
        (double)cairo_image_surface_get_width(surface) / cairo_image_surface_get_height(surface);

    return (PlkSize){sqrt(AREA * shape), sqrt(AREA / shape)};
}

/* On white, since a figure from a paper has black lines and no background. */
static void draw(const PlkSketch *sketch)
{
    cairo_surface_t *surface = ((const Model *)sketch->scene->model)->surface;
    int width = cairo_image_surface_get_width(surface);
    double scale = sketch->size.width * sketch->em / width;

    cairo_scale(sketch->cr, scale, scale);
    cairo_rectangle(sketch->cr, 0, 0, width, cairo_image_surface_get_height(surface));
    cairo_set_source_rgb(sketch->cr, 1, 1, 1);
    cairo_fill_preserve(sketch->cr);
    cairo_set_source_surface(sketch->cr, surface, 0, 0);
    cairo_fill(sketch->cr);
}

static char *describe(const PlkScene *scene)
{
    return g_strdup(((const Model *)scene->model)->description);
}

const PlkSceneType plk_image_scene = {
    .title = N_("Image"),
    .free_model = model_free,
    .draw = draw,
    .describe = describe,
    .measure = measure,
};
