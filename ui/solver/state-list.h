/* The equations as they stand after a step. */
#pragma once

#include "ui/draw/sheet.h"
#include "ui/solver/frame.h"

#define PLK_TYPE_STATE_LIST (plk_state_list_get_type())
G_DECLARE_FINAL_TYPE(PlkStateList, plk_state_list, PLK, STATE_LIST, PlkSheet)

/* Takes a reference. NULL shows nothing. */
void plk_state_list_set_frame(PlkStateList *self, const PlkFrame *frame, PlkNotation notation);

/* "Parity 1: x₁₃ + x₂₃ = 0, solved for x₁₃". The caller frees it. */
char *plk_frame_describe_row(const PlkFrame *frame, size_t row, PlkNotation notation);
