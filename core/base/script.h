/* Unicode subscripts and superscripts. */
#pragma once

#include <glib.h>

void plk_append_subscript(GString *text, guint64 number);
void plk_append_superscript(GString *text, guint64 number);
