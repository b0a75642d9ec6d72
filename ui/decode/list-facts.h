/* What few users need to know about a list: the bounds on its length, and the engine behind it. */
#pragma once

#include "ui/model/session.h"

/* A GtkPopover. */
GtkWidget *plk_list_facts_new(PlkSession *session);
