/* The listed codewords as drawn cards, in rows that wrap: matrix, message and distance. */
#pragma once

#include "ui/draw/sheet.h"
#include "ui/model/session.h"

#define PLK_TYPE_CARDS (plk_cards_get_type())
G_DECLARE_FINAL_TYPE(PlkCards, plk_cards, PLK, CARDS, PlkSheet)

GtkWidget *plk_cards_new(PlkSession *session);
