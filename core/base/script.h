/* Numbers in digits: on the line, and as Unicode subscripts and superscripts. */
#pragma once

#include <glib.h>

/* Many times quicker than printf, which would take most of the time of an export or a table. */
void plk_append_decimal(GString *text, guint64 number);

void plk_append_subscript(GString *text, guint64 number);
void plk_append_superscript(GString *text, guint64 number);
