/* The bar that says that the document's file has changed on disk, and offers to reload it. */
#pragma once

#include "document.h"

#define PLK_TYPE_FILE_BAR (plk_file_bar_get_type())
G_DECLARE_FINAL_TYPE(PlkFileBar, plk_file_bar, PLK, FILE_BAR, AdwBin)

/* It is hidden while there is nothing to say. */
void plk_file_bar_follow(PlkFileBar *self, PlkDocument *document, PlkSession *session);
