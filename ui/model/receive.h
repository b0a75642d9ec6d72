/* From a user's text to the received matrix: the one way for paste, drops and Open. */
#pragma once

#include "ui/model/session.h"

/* Reads the text on a worker, and makes it the received matrix in one undoable edit. It asks first
 * where the text has another width or field, or could be read in another way. A fault gets an
 * alert, and changes nothing. */
void plk_receive_text(PlkSession *session, GtkWidget *parent, GBytes *text);
