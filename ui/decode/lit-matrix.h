/* A matrix of n columns that lights those of the selected coordinate, and briefly marks the
 * entries that an edit changed. Control and C copy it. */
#pragma once

#include "ui/draw/matrix-view.h"
#include "ui/model/session.h"

#define PLK_TYPE_LIT_MATRIX (plk_lit_matrix_get_type())
G_DECLARE_DERIVABLE_TYPE(PlkLitMatrix, plk_lit_matrix, PLK, LIT_MATRIX, PlkMatrixView)

struct _PlkLitMatrixClass {
    PlkMatrixViewClass parent_class;
};

/* `type` is this one or a subclass. */
GtkWidget *plk_lit_matrix_new(GType type, PlkSession *session, const char *accessible_name);
PlkSession *plk_lit_matrix_get_session(PlkLitMatrix *self);

/* Takes `owner`, which keeps the matrix alive until it is released. The field may be NULL. */
void plk_lit_matrix_show(PlkLitMatrix *self, const PlkMatrix *matrix, const PlkField *field,
                         gpointer owner, GDestroyNotify release);
