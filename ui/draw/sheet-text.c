/* What a screen reader finds in a sheet. GTK 4.8 gives accessible text to its own labels only,
 * hence the two that are never drawn. */
#include "ui/draw/sheet-private.h"

#define SCREEN_TEXT_DELAY_MS 200
#define SCREEN_TEXT_ROWS 64
#define SCREEN_TEXT_CELLS 256

static gboolean describe_screen(gpointer data)
{
    PlkSheet *self = data;
    PlkSheetPrivate *priv = plk_sheet_private(self);
    PlkSheetRange range = plk_sheet_get_range(self);
    size_t rows = MIN(range.rows, SCREEN_TEXT_ROWS);
    size_t columns = MIN(range.columns, SCREEN_TEXT_CELLS / MAX(rows, 1));
    g_autoptr(GString) text = g_string_new(NULL);

    for (size_t i = 0; i < rows * columns; i++) {
        PlkCell cell = {range.first_row + i / columns, range.first_column + i % columns};
        g_autofree char *words = PLK_SHEET_GET_CLASS(self)->describe(self, cell);
        if (i)
            g_string_append(text, i % columns ? "; " : "\n");
        g_string_append(text, words ? words : "");
    }
    if (!g_str_equal(text->str, gtk_label_get_text(GTK_LABEL(priv->screen_label))))
        gtk_label_set_text(GTK_LABEL(priv->screen_label), text->str);
    priv->screen_timeout = 0;
    return G_SOURCE_REMOVE;
}

/* Only once the picture has come to rest. */
void plk_sheet_describe_screen_soon(PlkSheet *self)
{
    PlkSheetPrivate *priv = plk_sheet_private(self);

    g_clear_handle_id(&priv->screen_timeout, g_source_remove);
    priv->screen_timeout =
        g_timeout_add_full(G_PRIORITY_LOW, SCREEN_TEXT_DELAY_MS, describe_screen, self, NULL);
}

void plk_sheet_describe_cursor(PlkSheet *self)
{
    GtkLabel *label = GTK_LABEL(plk_sheet_private(self)->cursor_label);
    g_autofree char *words = NULL;
    PlkCell cursor;

    if (plk_sheet_get_cursor(self, &cursor))
        words = PLK_SHEET_GET_CLASS(self)->describe(self, cursor);

    const char *text = words ? words : "";
    if (g_str_equal(text, gtk_label_get_text(label)))
        return;
    gtk_label_set_text(label, text);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text,
                                   -1);
}

static GtkWidget *add_unseen_label(PlkSheet *self)
{
    GtkWidget *label = gtk_label_new(NULL);
    gtk_widget_set_parent(label, GTK_WIDGET(self));
    gtk_widget_set_child_visible(label, FALSE);
    /* Newer GTK hides from screen readers, too, what is not drawn. */
    gtk_accessible_update_state(GTK_ACCESSIBLE(label), GTK_ACCESSIBLE_STATE_HIDDEN, FALSE, -1);
    return label;
}

void plk_sheet_init_text(PlkSheet *self)
{
    plk_sheet_private(self)->cursor_label = add_unseen_label(self);
    plk_sheet_private(self)->screen_label = add_unseen_label(self);
}
