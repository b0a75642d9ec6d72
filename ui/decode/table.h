/* The drawn table of Plücker coordinates: a row for each index set, and a column for R and for
 * each listed codeword.
 *
 * Signal: "pointed" (PlkTable *), when the pointer moves to another column. */
#pragma once

#include "decode/table-rows.h"
#include "draw/sheet.h"
#include "model/session.h"

#define PLK_TYPE_TABLE (plk_table_get_type())
G_DECLARE_FINAL_TYPE(PlkTable, plk_table, PLK, TABLE, PlkSheet)

GtkWidget *plk_table_new(PlkSession *session);

/* These rows of the session's result; none for NULL. Codewords need index sets of size k. */
void plk_table_show(PlkTable *self, const PlkTableRows *rows);

/* Puts the cursor there and selects that coordinate. */
void plk_table_go_to(PlkTable *self, guint64 row);

/* The codeword under the pointer, or PLK_NO_CODEWORD for R. FALSE where it is over neither. */
gboolean plk_table_get_pointed(PlkTable *self, size_t *codeword);
