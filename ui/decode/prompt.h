/* A popover that asks for one line, and stays open to say what is wrong with it. */
#pragma once

#include <gtk/gtk.h>

/* Called on Enter. TRUE closes the popover. */
typedef gboolean (*PlkPromptFunc)(gpointer owner, const char *text, GError **error);

#define PLK_TYPE_PROMPT (plk_prompt_get_type())
G_DECLARE_FINAL_TYPE(PlkPrompt, plk_prompt, PLK, PROMPT, GtkPopover)

GtkWidget *plk_prompt_new(const char *accessible_name, PlkPromptFunc take, gpointer owner);

/* Before it opens. Typing replaces a selected text, and continues any other. */
void plk_prompt_prepare(PlkPrompt *self, const char *text, gboolean selected, const char *hint);
