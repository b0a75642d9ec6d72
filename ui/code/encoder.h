/* A field for a message, with its codeword beneath. */
#pragma once

#include <gtk/gtk.h>

#include "core/code/code.h"
#include "core/space/notation.h"

#define PLK_TYPE_ENCODER (plk_encoder_get_type())
G_DECLARE_FINAL_TYPE(PlkEncoder, plk_encoder, PLK, ENCODER, GtkBox)

GtkWidget *plk_encoder_new(PlkNotation notation);
void plk_encoder_show(PlkEncoder *self, const PlkCode *code, size_t component);
