/* Shows the explanation of what is selected. */
#pragma once

#include "ui/decode/table-view.h"

#define PLK_TYPE_DETAIL_PANE (plk_detail_pane_get_type())
G_DECLARE_FINAL_TYPE(PlkDetailPane, plk_detail_pane, PLK, DETAIL_PANE, AdwBin)

/* The table's column under the pointer says whose minor to show. */
GtkWidget *plk_detail_pane_new(PlkSession *session, PlkTableView *table);
