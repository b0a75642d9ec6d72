#include "ui/decode/table-pane.h"

#include "core/base/error.h"
#include "ui/decode/prompt.h"
#include "ui/draw/widgets.h"

struct _PlkTablePane {
    GtkBox parent_instance;
    PlkSession *session;
    PlkTableRows rows;
    gboolean wants_code_only;
    gboolean wants_received;
    gboolean filling;

    GtkWidget *code_only;
    GtkWidget *received;
    GtkWidget *search;
    GtkWidget *prompt;
    GtkWidget *table;
    GtkWidget *note;
};

G_DEFINE_FINAL_TYPE(PlkTablePane, plk_table_pane, GTK_TYPE_BOX)

static void append_count(GString *note, const PlkTableRows *rows, gboolean of_codewords)
{
    PlkTableRows all = {.n = rows->n, .length = rows->length};
    size_t count = plk_table_rows_count(&all);
    size_t code = rows->length * (rows->n - rows->pivots[0] - rows->length);

    if (count)
        g_string_append_printf(
            note,
            g_dngettext(GETTEXT_PACKAGE, "%zu coordinate.", "%zu coordinates.", MIN(count, 1000)),
            count);
    else
        g_string_append_printf(
            note,
            _("The C(%zu, %zu) coordinates are too many for a table, but you can "
              "go to any of them."),
            rows->n, rows->length);
    if (!of_codewords)
        return;
    g_string_append_c(note, ' ');
    g_string_append_printf(note,
                           g_dngettext(GETTEXT_PACKAGE, "▪ marks the %zu code coordinate.",
                                       "▪ marks the %zu code coordinates.", code),
                           code);
}

static void show_note(PlkTablePane *self, const PlkInstance *instance)
{
    g_autoptr(GString) note = g_string_new(NULL);
    size_t k = instance->code->spec.k;
    size_t r = instance->space->rows;

    append_count(note, &self->rows, self->rows.length == k);
    if (instance->part_count > 1 && self->rows.length == k) {
        g_string_append_c(note, ' ');
        g_string_append_printf(note, _("They are those of component %zu."),
                               plk_selection_get_part(plk_session_get_selection(self->session)));
    }
    if (r != k) {
        g_string_append_c(note, ' ');
        g_string_append_printf(
            note, _("R has dimension %zu, not k = %zu, so its index sets are not the codewords’."),
            r, k);
    }
    plk_label_show(self->note, note->str);
}

static void show_toggle(GtkWidget *toggle, gboolean offered, gboolean active, gboolean forced)
{
    gtk_widget_set_visible(toggle, offered);
    gtk_widget_set_sensitive(toggle, !forced);
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(toggle), active);
}

static void choose_rows(PlkTablePane *self, const PlkResult *result)
{
    const PlkInstance *instance = result->instance;
    const PlkCodeSpec *code = &instance->code->spec;
    size_t part = plk_selection_get_part(plk_session_get_selection(self->session));
    size_t r = instance->space->rows;
    gboolean nothing_else = result->list && !result->list->length;
    gboolean received = r != code->k && (self->wants_received || nothing_else);

    self->rows = (PlkTableRows){.n = code->n, .length = received ? r : code->k};

    gboolean too_many = !plk_table_rows_count(&self->rows);
    if (!received) {
        memcpy(self->rows.pivots,
               instance->code->components[MIN(part, instance->part_count - 1)]->pivots,
               code->k * sizeof(size_t));
        self->rows.code_only = self->wants_code_only || too_many;
    }
    self->filling = TRUE;
    show_toggle(self->received, r != code->k, received, nothing_else);
    show_toggle(self->code_only, !received, self->rows.code_only, too_many);
    self->filling = FALSE;
}

static void refresh(GtkWidget *widget, PlkChange changes)
{
    PlkTablePane *self = PLK_TABLE_PANE(widget);
    const PlkResult *result = plk_session_get_result(self->session);

    gtk_widget_set_sensitive(self->search, result->instance != NULL);
    if (!result->instance) {
        gtk_widget_set_visible(self->received, FALSE);
        gtk_widget_set_visible(self->code_only, FALSE);
        plk_table_view_show(PLK_TABLE_VIEW(self->table), NULL);
        plk_label_show(self->note, result->state == PLK_RESULT_PREPARING
                                       ? _("Building the code…")
                                       : _("There are no coordinates until the code is built."));
        return;
    }
    choose_rows(self, result);
    plk_table_view_show(PLK_TABLE_VIEW(self->table), &self->rows);
    show_note(self, result->instance);
}

static void on_toggled(GtkWidget *toggle, PlkTablePane *self)
{
    gboolean *wish = toggle == self->received ? &self->wants_received : &self->wants_code_only;

    if (self->filling)
        return;
    *wish = gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(toggle));
    refresh(GTK_WIDGET(self), 0);
}

static gboolean go_to(gpointer owner, const char *text, GError **error)
{
    PlkTablePane *self = owner;
    size_t length = self->rows.length;
    g_autofree size_t *subset = g_new(size_t, length + 1);
    guint64 row;

    if (!plk_session_get_result(self->session)->instance)
        return TRUE;
    if (!plk_index_set_read(text, self->rows.n, length, subset, error))
        return FALSE;
    if (!plk_table_rows_find(&self->rows, subset, length, &row)) {
        self->wants_code_only = FALSE;
        refresh(GTK_WIDGET(self), 0);
    }
    gtk_menu_button_popdown(GTK_MENU_BUTTON(self->search));
    if (plk_table_rows_find(&self->rows, subset, length, &row)) {
        plk_table_view_go_to(PLK_TABLE_VIEW(self->table), row);
        gtk_widget_grab_focus(self->table);
    } else {
        /* It has no row, but the other views still show its minor. */
        plk_selection_focus_coordinate(plk_session_get_selection(self->session), subset, length);
    }
    return TRUE;
}

static void prepare_search(GtkMenuButton *button, gpointer data)
{
    PlkTablePane *self = data;
    g_autofree char *hint = g_strdup_printf(
        g_dngettext(GETTEXT_PACKAGE, "%zu index from 1 to %zu.",
                    "%zu indices from 1 to %zu, parted by spaces or commas.", self->rows.length),
        self->rows.length, self->rows.n);

    plk_prompt_prepare(PLK_PROMPT(self->prompt), "", TRUE, hint);
}

void plk_table_pane_open_search(PlkTablePane *self)
{
    if (gtk_widget_get_mapped(self->search) && gtk_widget_is_sensitive(self->search))
        gtk_menu_button_popup(GTK_MENU_BUTTON(self->search));
}

PlkTableView *plk_table_pane_get_table(PlkTablePane *self)
{
    return PLK_TABLE_VIEW(self->table);
}

static GtkWidget *toggle_new(PlkTablePane *self, const char *label, const char *name)
{
    GtkWidget *toggle = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "child", gtk_label_new(label),
                                     "has-frame", FALSE, "tooltip-text", name, NULL);

    plk_set_accessible_name(toggle, name);
    g_signal_connect(toggle, "toggled", G_CALLBACK(on_toggled), self);
    return toggle;
}

GtkWidget *plk_table_pane_new(PlkSession *session)
{
    PlkTablePane *self =
        g_object_new(PLK_TYPE_TABLE_PANE, "orientation", GTK_ORIENTATION_VERTICAL, NULL);

    self->session = session;
    self->received = toggle_new(self, _("R alone"), _("Coordinates of R Alone"));
    self->code_only = toggle_new(self, _("▪ only"), _("Code Coordinates Only"));
    self->prompt = plk_prompt_new(_("Index set"), go_to, self);
    self->search =
        g_object_new(GTK_TYPE_MENU_BUTTON, "icon-name", "edit-find-symbolic", "has-frame", FALSE,
                     "popover", self->prompt, "tooltip-text", _("Go to a Coordinate"), NULL);
    self->table = plk_table_view_new(session);
    self->note = plk_note_new("plk-note");
    plk_set_accessible_name(self->search, _("Go to a Coordinate"));
    gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(self->search), prepare_search, self,
                                          NULL);

    GtkWidget *heading =
        plk_box_new(GTK_ORIENTATION_HORIZONTAL, 2, plk_heading_new(_("Plücker coordinates")),
                    self->received, self->code_only, self->search, NULL);
    gtk_widget_add_css_class(heading, "pane-heading");
    gtk_widget_add_css_class(self->note, "pane-note");
    gtk_box_append(GTK_BOX(self), heading);
    gtk_box_append(GTK_BOX(self), self->table);
    gtk_box_append(GTK_BOX(self), self->note);
    plk_session_watch(session, GTK_WIDGET(self),
                      PLK_CHANGE_RESULT | PLK_CHANGE_PART | PLK_CHANGE_NOTATION, refresh);
    return GTK_WIDGET(self);
}

static void plk_table_pane_class_init(PlkTablePaneClass *klass)
{
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(klass), "tablepane");
}

static void plk_table_pane_init(PlkTablePane *self)
{
}
