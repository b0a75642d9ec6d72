/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The pictures of a page, one at a time, under a row of tabs. */
#pragma once

#include <adwaita.h>

#define PLK_TYPE_GALLERY (plk_gallery_get_type())
G_DECLARE_FINAL_TYPE(PlkGallery, plk_gallery, PLK, GALLERY, AdwBin)

PlkGallery *plk_gallery_new(void);

/* The title is translated. The first picture is on show at the start. */
void plk_gallery_add(PlkGallery *self, GtkWidget *picture, const char *title);

/* At the end of the row of tabs, for what concerns every picture. */
void plk_gallery_add_control(PlkGallery *self, GtkWidget *control);
