#include "manual-page.h"

#include "markdown.h"

#define ITEM_INDENT 24

/* Shorter cells stay on one line. */
#define CELL_WIDTH 22

static GArray *read_blocks(const char *name)
{
    g_autofree char *path = g_strdup_printf("/plk/manual/%s.md", name);
    g_autoptr(GBytes) text = g_resources_lookup_data(path, 0, NULL);
    return plk_markdown_parse(g_bytes_get_data(text, NULL));
}

char *plk_manual_page_title(const char *name)
{
    g_autoptr(GArray) blocks = read_blocks(name);
    return g_strdup(blocks->len ? g_array_index(blocks, PlkMarkdownBlock, 0).markup : name);
}

static gboolean on_link(GtkWidget *label, const char *target)
{
    return !g_str_has_prefix(target, "https://") &&
           gtk_widget_activate_action(label, "help.go", "s", target);
}

static GtkWidget *label_new(const char *markup, const char *css_class)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "use-markup", TRUE, "label", markup, "wrap",
                                    TRUE, "xalign", 0.0, "yalign", 0.0, "selectable", TRUE, NULL);
    if (css_class)
        gtk_widget_add_css_class(label, css_class);
    g_signal_connect(label, "activate-link", G_CALLBACK(on_link), NULL);
    return label;
}

static GtkWidget *heading_new(const PlkMarkdownBlock *block)
{
    static const char *const classes[] = {"title-1", "title-2", "title-4"};
    GtkWidget *heading =
        label_new(block->markup, classes[MIN(block->level, G_N_ELEMENTS(classes)) - 1]);
    gtk_widget_set_name(heading, block->tag);
    return heading;
}

static GtkWidget *item_new(const PlkMarkdownBlock *block)
{
    GtkWidget *item = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 9);
    gtk_widget_set_margin_start(item, (int)block->level * ITEM_INDENT);
    gtk_box_append(GTK_BOX(item),
                   g_object_new(GTK_TYPE_LABEL, "label", block->tag, "yalign", 0.0, NULL));
    gtk_box_append(GTK_BOX(item), label_new(block->markup, NULL));
    return item;
}

static GtkWidget *code_new(const PlkMarkdownBlock *block)
{
    GtkWidget *code = label_new(block->markup, "code");
    gtk_label_set_wrap_mode(GTK_LABEL(code), PANGO_WRAP_WORD_CHAR);
    return code;
}

static void attach_row(GtkGrid *table, const PlkMarkdownBlock *block, int row)
{
    for (int column = 0; block->cells[column]; column++) {
        GtkWidget *cell = label_new(block->cells[column], "cell");
        glong length = g_utf8_strlen(gtk_label_get_text(GTK_LABEL(cell)), -1);
        gtk_label_set_wrap_mode(GTK_LABEL(cell), PANGO_WRAP_WORD_CHAR);
        gtk_label_set_wrap(GTK_LABEL(cell), length > CELL_WIDTH / 2);
        if (length > CELL_WIDTH / 2)
            gtk_label_set_width_chars(GTK_LABEL(cell), (int)MIN(length, CELL_WIDTH) * 2 / 3);
        if (row == 0)
            gtk_widget_add_css_class(cell, "heading");
        gtk_grid_attach(table, cell, column, row, 1, 1);
    }
}

GtkWidget *plk_manual_page_new(const char *name)
{
    GtkBox *page = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 12));
    gtk_widget_add_css_class(GTK_WIDGET(page), "manual");
    g_autoptr(GArray) blocks = read_blocks(name);
    GtkWidget *table = NULL;
    int row = 0;
    for (guint i = 0; i < blocks->len; i++) {
        const PlkMarkdownBlock *block = &g_array_index(blocks, PlkMarkdownBlock, i);
        if (block->kind != PLK_MARKDOWN_ROW)
            row = 0;
        switch (block->kind) {
        case PLK_MARKDOWN_PARAGRAPH:
            gtk_box_append(page, label_new(block->markup, NULL));
            break;
        case PLK_MARKDOWN_HEADING:
            gtk_box_append(page, heading_new(block));
            break;
        case PLK_MARKDOWN_ITEM:
            gtk_box_append(page, item_new(block));
            break;
        case PLK_MARKDOWN_CODE:
            gtk_box_append(page, code_new(block));
            break;
        case PLK_MARKDOWN_ROW:
            if (row == 0) {
                table = gtk_grid_new();
                gtk_box_append(page, table);
            }
            attach_row(GTK_GRID(table), block, row++);
            break;
        }
    }
    return GTK_WIDGET(page);
}

GtkWidget *plk_manual_page_find(GtkWidget *page, const char *anchor)
{
    GtkWidget *child = gtk_widget_get_first_child(page);
    while (child && !g_str_equal(gtk_widget_get_name(child), anchor))
        child = gtk_widget_get_next_sibling(child);
    return child;
}
