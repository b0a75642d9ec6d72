#include "ui/decode/prompt.h"

#include "ui/compat/widget.h"
#include "ui/draw/widgets.h"

struct _PlkPrompt {
    GtkPopover parent_instance;
    PlkPromptFunc take;
    gpointer owner;
    gboolean selected;
    GtkWidget *entry;
    GtkWidget *hint;
    GtkWidget *fault;
};

G_DEFINE_FINAL_TYPE(PlkPrompt, plk_prompt, GTK_TYPE_POPOVER)

void plk_prompt_prepare(PlkPrompt *self, const char *text, gboolean selected, const char *hint)
{
    self->selected = selected;
    gtk_editable_set_text(GTK_EDITABLE(self->entry), text);
    plk_label_show(self->hint, hint);
    plk_label_show(self->fault, NULL);
}

static void on_activate(PlkPrompt *self)
{
    g_autoptr(GError) error = NULL;

    if (self->take(self->owner, gtk_editable_get_text(GTK_EDITABLE(self->entry)), &error)) {
        gtk_popover_popdown(GTK_POPOVER(self));
        return;
    }
    plk_label_show(self->fault, error->message);
    plk_widget_announce(self->fault, error->message);
}

static void on_shown(PlkPrompt *self)
{
    gtk_widget_grab_focus(self->entry);
    gtk_editable_select_region(GTK_EDITABLE(self->entry), self->selected ? 0 : -1, -1);
}

GtkWidget *plk_prompt_new(const char *accessible_name, PlkPromptFunc take, gpointer owner)
{
    PlkPrompt *self = g_object_new(PLK_TYPE_PROMPT, NULL);

    self->take = take;
    self->owner = owner;
    self->entry = g_object_new(GTK_TYPE_ENTRY, "width-chars", 28, "max-length", 8192, NULL);
    self->hint = plk_label_new(NULL, "plk-note");
    self->fault = plk_label_new(NULL, "plk-fault");
    gtk_label_set_max_width_chars(GTK_LABEL(self->hint), 28);
    gtk_label_set_max_width_chars(GTK_LABEL(self->fault), 28);
    plk_set_accessible_name(self->entry, accessible_name);
    gtk_widget_add_css_class(GTK_WIDGET(self), "plk-form");
    gtk_popover_set_child(GTK_POPOVER(self), plk_box_new(GTK_ORIENTATION_VERTICAL, 6, self->entry,
                                                         self->hint, self->fault, NULL));
    g_signal_connect_swapped(self->entry, "activate", G_CALLBACK(on_activate), self);
    g_signal_connect_after(self, "show", G_CALLBACK(on_shown), NULL);
    return GTK_WIDGET(self);
}

static void plk_prompt_class_init(PlkPromptClass *klass)
{
}

static void plk_prompt_init(PlkPrompt *self)
{
}
