/* The Decode page: the problem on the left; its coordinates, equations and list beside it. */
#pragma once

#include "ui/model/session.h"

/* The focus goes to its matrix editor. */
GtkWidget *plk_decode_page_new(PlkSession *session);
