/* Any drawn view as an SVG, PDF or PNG file. */
#pragma once

#include "ui/draw/figure.h"
#include "ui/model/session.h"

typedef enum {
    PLK_PICTURE_SVG,
    PLK_PICTURE_PDF,
    PLK_PICTURE_PNG,
    PLK_PICTURE_FORMAT_COUNT,
} PlkPictureFormat;

/* Draws what the widget shows, from (0, 0), with a pen in the print palette. It returns the size
 * that it used, or a zero size where there is nothing to show. It runs on the main thread and is
 * only recorded there, so it should cost no more than a frame; a worker renders the file. */
typedef PlkSize (*PlkPictureFunc)(GtkWidget *picture, PlkPen *pen, cairo_t *cr);

/* A small menu button that saves the picture in each format; it belongs beside the picture's
 * heading. `accessible_name` is translated ("Save the search tree"), and `file_stem` is not. */
GtkWidget *plk_picture_button_new(PlkSession *session, GtkWidget *picture, PlkPictureFunc draw,
                                  const char *accessible_name, const char *file_stem);

/* The two halves of that. The first is NULL where there is nothing to show; the second is for
 * any thread, and takes the time. */
cairo_surface_t *plk_picture_record(GtkWidget *picture, PlkPictureFunc draw, PlkSize *size);
GBytes *plk_picture_render(cairo_surface_t *recording, PlkSize size, PlkPictureFormat format,
                           GError **error);
