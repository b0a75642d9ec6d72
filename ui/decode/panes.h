/* How the Decode page's panes share its room. The dividers suit the problem and the window until
 * the user drags them. */
#pragma once

#include "ui/model/session.h"

typedef enum {
    PLK_PANE_SIDEBAR,
    PLK_PANE_TABLE,
    PLK_PANE_EQUATIONS,
    PLK_PANE_LIST,
    PLK_PANE_DETAIL,
    PLK_PANE_COUNT,
} PlkPane;

typedef enum {
    PLK_PANES_SPREAD,      /* beside the sidebar, two rows of two */
    PLK_PANES_TWO_COLUMNS, /* beside the sidebar, one below the other */
    PLK_PANES_STACKED,     /* all below each other */
} PlkPanesForm;

#define PLK_TYPE_DECODE_PANES (plk_decode_panes_get_type())
G_DECLARE_FINAL_TYPE(PlkDecodePanes, plk_decode_panes, PLK, DECODE_PANES, GtkWidget)

/* Takes the panes. */
PlkDecodePanes *plk_decode_panes_new(PlkSession *session, GtkWidget *const panes[PLK_PANE_COUNT]);

/* `shown` has the bit 1 << pane for each that is to be seen. Call it after each edit too. */
void plk_decode_panes_show(PlkDecodePanes *self, guint shown, PlkPanesForm form);
