/* G, H and H^p of one component, computed on a worker. */
#pragma once

#include <gtk/gtk.h>

#include "core/code/code.h"
#include "core/space/notation.h"

#define PLK_TYPE_CODE_MATRICES (plk_code_matrices_get_type())
G_DECLARE_FINAL_TYPE(PlkCodeMatrices, plk_code_matrices, PLK, CODE_MATRICES, GtkBox)

GtkWidget *plk_code_matrices_new(PlkNotation notation);
void plk_code_matrices_show(PlkCodeMatrices *self, const PlkCode *code, size_t component);
