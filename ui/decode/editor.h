/* The editor of the received matrix.
 *
 * Signal: "refused" (PlkEditor *, const char *why), for a key that changed nothing. */
#pragma once

#include "ui/decode/lit-matrix.h"

#define PLK_TYPE_EDITOR (plk_editor_get_type())
G_DECLARE_FINAL_TYPE(PlkEditor, plk_editor, PLK, EDITOR, PlkLitMatrix)

GtkWidget *plk_editor_new(PlkSession *session);

/* A zero row, which becomes that row and gets the cursor. */
void plk_editor_insert_row(PlkEditor *self, size_t row);
void plk_editor_remove_row(PlkEditor *self, size_t row);
