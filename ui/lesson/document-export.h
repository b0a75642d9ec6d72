/* The Export menu's handouts, table and list. */
#pragma once

#include "ui/model/session.h"

/* Adds the action win.export-document to the window, and its items to the menu. The window keeps
 * the session alive. */
void plk_document_export_attach(GtkApplicationWindow *window, PlkSession *session, GMenu *menu);
