/* One block of a lesson as a widget. */
#pragma once

#include "ui/lesson/lesson.h"

GtkWidget *plk_block_view_new(PlkBlockKind kind);
gboolean plk_block_view_shows(GtkWidget *view, PlkBlockKind kind);

/* Borrows the block, which is of the view's kind. */
void plk_block_view_set(GtkWidget *view, const PlkBlock *block);
