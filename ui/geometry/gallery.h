/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Pictures under tabs, one at a time. Where the tabs do not fit, a drop-down takes their place. */
#pragma once

#include <adwaita.h>

#define PLK_TYPE_GALLERY (plk_gallery_get_type())
G_DECLARE_FINAL_TYPE(PlkGallery, plk_gallery, PLK, GALLERY, AdwBin)

PlkGallery *plk_gallery_new(void);
void plk_gallery_add(PlkGallery *self, GtkWidget *picture, const char *title);

/* Its tab then shows only once the user asks for more. */
void plk_gallery_fold(PlkGallery *self, GtkWidget *picture);

/* At the end of the row of tabs. */
void plk_gallery_add_control(PlkGallery *self, GtkWidget *control);
