/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The conflicts, or the sets to blame, as choices of what the list marks; and the pins. */
#include "core/base/error.h"
#include "ui/draw/widgets.h"
#include "ui/draw/wrap-box.h"
#include "ui/equations/choices.h"
#include "ui/equations/tools.h"

/* Each with all its alternatives. */
#define MOST_ENTRIES 8
#define MOST_GROUP_ENTRIES 3

G_DECLARE_FINAL_TYPE(PlkSuspectsList, plk_suspects_list, PLK, SUSPECTS_LIST, AdwBin)

struct _PlkSuspectsList {
    AdwBin parent_instance;
    PlkDebugger *debugger;
    gboolean following;
    GtkWidget *radios[MOST_GROUP_ENTRIES + MOST_ENTRIES];
    GtkWidget *more;
    GtkWidget *pin;
    GtkWidget *unpin_all;
};

G_DEFINE_FINAL_TYPE(PlkSuspectsList, plk_suspects_list, ADW_TYPE_BIN)

static PlkMarked entry_of(guint radio)
{
    return radio < MOST_GROUP_ENTRIES ? (PlkMarked){TRUE, radio}
                                      : (PlkMarked){FALSE, radio - MOST_GROUP_ENTRIES};
}

static const PlkAlternatives *sets_of(const PlkSuspects *suspects, PlkMarked entry)
{
    if (!suspects)
        return NULL;
    const GPtrArray *folded = (entry.by_group ? suspects->by_group : suspects->by_equation)->folded;
    return entry.index < folded->len ? folded->pdata[entry.index] : NULL;
}

static char *entry_text(PlkSuspectsList *self, const PlkSuspects *suspects, PlkMarked entry)
{
    g_autofree char *names = plk_suspects_text(suspects, sets_of(suspects, entry), entry.by_group);
    if (entry.by_group)
        /* Translators: in this and the next three, %s is a list of groups or equations. */
        return g_strdup_printf(entry.index ? _("Or by group: %s") : _("By group: %s"), names);
    if (self->debugger->tool == PLK_TOOL_NEEDED)
        return g_strdup_printf(_("Conflict %zu: %s"), (size_t)entry.index + 1, names);
    return g_strdup_printf(entry.index ? _("Or: %s") : _("To blame: %s"), names);
}

/* The list goes to the first of its equations. */
static void on_toggled(PlkSuspectsList *self, GtkWidget *radio)
{
    const PlkSuspects *suspects = plk_debugger_suspects(self->debugger);
    guint chosen = 0;
    while (self->radios[chosen] != radio)
        chosen++;
    const PlkMarked entry = entry_of(chosen);
    const PlkAlternatives *sets = sets_of(suspects, entry);
    if (self->following || !sets || !gtk_check_button_get_active(GTK_CHECK_BUTTON(radio)))
        return;
    const guint first = plk_set_at(sets->common->len ? sets->common : sets->one_of, 0);
    plk_debugger_mark(self->debugger, entry);
    if (!entry.by_group)
        plk_debugger_select_equation(self->debugger, plk_suspects_id(suspects, first));
}

/* The group whose heading is selected, or NULL. */
static const PlkGroup *selected_group(PlkDebugger *debugger)
{
    const PlkOutline *outline = debugger->outline;
    guint64 row = 0;
    if (plk_selection_get_equation(plk_debugger_selection(debugger)) ||
        !debugger->heading.is_heading || !outline ||
        !plk_outline_find(outline, debugger->heading, &row))
        return NULL;
    return &plk_outline_section(outline, debugger->heading)->group;
}

static void show_pins(PlkSuspectsList *self)
{
    const PlkSystemChoices *choices = plk_debugger_choices(self->debugger);
    const PlkEquationId *id = plk_selection_get_equation(plk_debugger_selection(self->debugger));
    const PlkGroup *group = selected_group(self->debugger);
    const gboolean is_pinned =
        group ? plk_group_is_pinned(choices, self->debugger->outline->system, group)
              : id && plk_equation_ids_contain(choices->pinned, *id);
    gtk_button_set_label(GTK_BUTTON(self->pin),
                         is_pinned ? _("Unpin Selected") : _("Pin Selected"));
    gtk_widget_set_sensitive(self->pin, id || group);
    gtk_widget_set_visible(self->unpin_all, choices->pinned->len > 0);
}

static void follow(GtkWidget *widget)
{
    PlkSuspectsList *self = PLK_SUSPECTS_LIST(widget);
    const PlkSuspects *suspects = plk_debugger_suspects(self->debugger);
    const PlkMarked marked = self->debugger->marked;
    self->following = TRUE;
    for (guint i = 0; i < G_N_ELEMENTS(self->radios); i++) {
        const PlkMarked entry = entry_of(i);
        GtkCheckButton *radio = GTK_CHECK_BUTTON(self->radios[i]);
        g_autofree char *text = sets_of(suspects, entry) ? entry_text(self, suspects, entry) : NULL;
        gtk_widget_set_visible(self->radios[i], text != NULL);
        plk_label_show(gtk_check_button_get_child(radio), text);
        plk_set_accessible_name(self->radios[i], text ? text : "");
        if (entry.by_group == marked.by_group && entry.index == marked.index)
            gtk_check_button_set_active(radio, TRUE);
    }
    self->following = FALSE;

    const PlkSets *sets = suspects ? suspects->by_equation : NULL;
    const gboolean has_more = self->debugger->tool != PLK_TOOL_NEEDED && sets && sets->sets->len &&
                              (sets->folded->len > MOST_ENTRIES || !sets->is_complete ||
                               (suspects->by_group->sets->len && !suspects->by_group->is_complete));
    plk_label_show(self->more,
                   has_more ? _("There may be more sets to blame, but no smaller one.") : NULL);
    show_pins(self);
}

static void toggle_pin(PlkSuspectsList *self)
{
    PlkDebugger *debugger = self->debugger;
    const PlkEquationId *id = plk_selection_get_equation(plk_debugger_selection(debugger));
    const PlkGroup *group = selected_group(debugger);
    if (group)
        plk_choices_toggle_group_pins(debugger->session, debugger->outline->system, group);
    else if (id)
        plk_choices_toggle_pin(debugger->session, id);
}

static void unpin_all(PlkSuspectsList *self)
{
    plk_choices_unpin_all(self->debugger->session);
}

static void plk_suspects_list_class_init(PlkSuspectsListClass *klass)
{
}

static void plk_suspects_list_init(PlkSuspectsList *self)
{
    GtkBox *all = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 0));
    for (guint i = 0; i < G_N_ELEMENTS(self->radios); i++) {
        self->radios[i] = g_object_new(GTK_TYPE_CHECK_BUTTON, "child", plk_note_new(NULL), "group",
                                       self->radios[0], "visible", FALSE, NULL);
        g_signal_connect_swapped(self->radios[i], "toggled", G_CALLBACK(on_toggled), self);
        gtk_box_append(all, self->radios[i]);
    }
    self->more = plk_note_new("plk-note");
    self->pin = plk_button_for("", G_CALLBACK(toggle_pin), self);
    gtk_widget_set_tooltip_text(self->pin, _("Trust the selected equation or group (P)"));
    self->unpin_all = plk_button_for(_("Unpin All"), G_CALLBACK(unpin_all), self);
    gtk_widget_set_visible(self->unpin_all, FALSE);
    adw_bin_set_child(ADW_BIN(self),
                      plk_box_new(GTK_ORIENTATION_VERTICAL, 6, all, self->more,
                                  plk_wrap_box_new(6, self->pin, self->unpin_all, NULL), NULL));
}

GtkWidget *plk_suspects_list_new(PlkDebugger *debugger)
{
    PlkSuspectsList *self = g_object_new(plk_suspects_list_get_type(), NULL);
    self->debugger = debugger;
    plk_debugger_watch(debugger, GTK_WIDGET(self), follow);
    return GTK_WIDGET(self);
}
