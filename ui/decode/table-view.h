/* The drawn table of Plücker coordinates: a row for each index set, and a column for R and for
 * each listed codeword.
 *
 * Signal: "pointed" (PlkTableView *), when the pointer moves to another column. */
#pragma once

#include "ui/decode/table-rows.h"
#include "ui/draw/sheet.h"
#include "ui/model/session.h"

#define PLK_TYPE_TABLE_VIEW (plk_table_view_get_type())
G_DECLARE_FINAL_TYPE(PlkTableView, plk_table_view, PLK, TABLE_VIEW, PlkSheet)

GtkWidget *plk_table_view_new(PlkSession *session);

/* These rows of the session's result; none for NULL. Codewords need index sets of size k. */
void plk_table_view_show(PlkTableView *self, const PlkTableRows *rows);

/* Puts the cursor there and selects that coordinate. */
void plk_table_view_go_to(PlkTableView *self, guint64 row);

/* The codeword under the pointer, or PLK_NO_CODEWORD for R. FALSE where it is over neither. */
gboolean plk_table_view_get_pointed(PlkTableView *self, size_t *codeword);
