/* "Copy as". */
#pragma once

#include "core/format/matrix-text.h"
#include "ui/model/session.h"

/* Puts a matrix over the problem's field on the clipboard, once a worker has written it. The
 * widget owns that job, and keeps the session alive. */
void plk_copy_matrix(PlkSession *session, GtkWidget *widget, const PlkProblem *problem,
                     const PlkMatrix *matrix, PlkDialect dialect);

/* A menu of the dialects, for an action that takes one as an integer. */
GMenuModel *plk_dialect_menu_new(const char *action_name);
