/* The Code dialog: choose and edit the code, and look at its matrices. */
#pragma once

#include "ui/model/session.h"

/* `parent` is any widget in a window. Applying is one undoable edit. */
void plk_code_dialog_present(PlkSession *session, GtkWidget *parent);
