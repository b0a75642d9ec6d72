/* The settings of a code: its sizes, its family, and the texts that the family needs.
 *
 * Signal: "changed" (PlkCodeForm *). */
#pragma once

#include <gtk/gtk.h>

#include "ui/code/draft.h"

#define PLK_TYPE_CODE_FORM (plk_code_form_get_type())
G_DECLARE_FINAL_TYPE(PlkCodeForm, plk_code_form, PLK, CODE_FORM, GtkBox)

GtkWidget *plk_code_form_new(const PlkProblem *problem);
const PlkDraft *plk_code_form_get_draft(PlkCodeForm *self);

/* NULL where the draft failed. Empty fields show the code's defaults, and a change of family or key
 * can start from the same code. */
void plk_code_form_set_outcome(PlkCodeForm *self, const PlkOutcome *outcome);

/* Takes the answer to a PlkDoubt about one of its texts. */
void plk_code_form_settle(PlkCodeForm *self, const char *option, const char *value);
