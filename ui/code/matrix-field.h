/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The field of the Code dialog for a key that holds matrices: a text, a file, a preset, or another
 * key that gives the same value. It writes into the draft.
 *
 * Signal: "changed" (PlkMatrixField *). */
#pragma once

#include <gtk/gtk.h>

#include "ui/code/draft.h"

#define PLK_TYPE_MATRIX_FIELD (plk_matrix_field_get_type())
G_DECLARE_FINAL_TYPE(PlkMatrixField, plk_matrix_field, PLK, MATRIX_FIELD, GtkBox)

/* The draft must outlive it. */
GtkWidget *plk_matrix_field_new(const PlkFamilyKey *key, PlkDraft *draft);

/* Shows the problem's value, unless the user has typed one. */
void plk_matrix_field_fill(PlkMatrixField *self);

/* The outcome is NULL where the draft failed. */
void plk_matrix_field_set_outcome(PlkMatrixField *self, const PlkOutcome *outcome);

/* Types the text that gives the last outcome's code, unless the user has typed another. */
void plk_matrix_field_offer_same_code(PlkMatrixField *self);
