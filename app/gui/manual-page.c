#include "manual-page.h"

#include "core/lecture/markdown.h"

#define ITEM_INDENT 24

/* Shorter cells stay on one line. */
#define CELL_WIDTH 22

static PlkProse *read_page(const char *name)
{
    g_autofree char *path = g_strdup_printf("/plk/manual/%s.md", name);
    g_autoptr(GBytes) text = g_resources_lookup_data(path, 0, NULL);
    return plk_markdown_read(g_bytes_get_data(text, NULL), PLK_MARKDOWN_PLAIN, NULL);
}

static gboolean can_follow(const char *target)
{
    g_autofree char *page = g_strndup(target, strcspn(target, "#"));
    return !*page || (g_str_has_suffix(page, ".md") && !strchr(page, '/')) ||
           g_str_has_prefix(page, "https://");
}

static void enclose(GString *markup, const char *tag)
{
    g_autofree char *opening = g_strdup_printf("<%s>", tag);
    g_string_prepend(markup, opening);
    g_string_append_printf(markup, "</%s>", tag);
}

char *plk_manual_markup(const PlkPiece *piece)
{
    GString *markup = g_string_new(NULL);
    const char *link = NULL;
    for (guint i = 0; i < piece->phrases->len; i++) {
        const PlkPhrase *phrase = plk_piece_phrase(piece, i);
        const char *target = phrase->target && can_follow(phrase->target) ? phrase->target : NULL;
        g_autofree char *escaped = g_markup_escape_text(phrase->text, -1);
        g_autoptr(GString) text = g_string_new(escaped);
        if (phrase->style & PLK_PHRASE_CODE)
            enclose(text, "tt");
        if (phrase->style & PLK_PHRASE_EMPHASIS)
            enclose(text, "i");
        if (phrase->style & PLK_PHRASE_STRONG)
            enclose(text, "b");
        if (g_strcmp0(link, target) != 0) {
            g_autofree char *opening =
                target ? g_markup_printf_escaped("<a href=\"%s\">", target) : g_strdup("");
            g_string_append_printf(markup, "%s%s", link ? "</a>" : "", opening);
            link = target;
        }
        g_string_append(markup, text->str);
    }
    return g_string_free(g_string_append(markup, link ? "</a>" : ""), FALSE);
}

char *plk_manual_anchor(const char *heading)
{
    GString *anchor = g_string_new(NULL);
    for (const char *at = heading; *at; at = g_utf8_next_char(at)) {
        gunichar letter = g_utf8_get_char(at);
        if (g_unichar_isalnum(letter) || letter == '-' || letter == '_')
            g_string_append_unichar(anchor, g_unichar_tolower(letter));
        else if (letter == ' ')
            g_string_append_c(anchor, '-');
    }
    return g_string_free(anchor, FALSE);
}

char *plk_manual_page_title(const char *name)
{
    g_autoptr(PlkProse) prose = read_page(name);
    return g_strdup(prose->len ? plk_prose_piece(prose, 0)->text : name);
}

static gboolean on_link(GtkWidget *label, const char *target)
{
    return !g_str_has_prefix(target, "https://") &&
           gtk_widget_activate_action(label, "help.go", "s", target);
}

static GtkWidget *markup_label_new(const char *markup, const char *css_class)
{
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "use-markup", TRUE, "label", markup, "wrap", TRUE, "wrap-mode",
                     PANGO_WRAP_WORD_CHAR, "xalign", 0.0, "yalign", 0.0, "selectable", TRUE, NULL);
    if (css_class)
        gtk_widget_add_css_class(label, css_class);
    g_signal_connect(label, "activate-link", G_CALLBACK(on_link), NULL);
    return label;
}

static GtkWidget *label_new(const PlkPiece *piece, const char *css_class)
{
    g_autofree char *markup = plk_manual_markup(piece);
    return markup_label_new(markup, css_class);
}

static GtkWidget *heading_new(const PlkPiece *piece)
{
    static const char *const classes[] = {"title-1", "title-2", "title-4"};
    GtkWidget *heading = label_new(piece, classes[MIN(piece->level, G_N_ELEMENTS(classes)) - 1]);
    g_autofree char *anchor = plk_manual_anchor(piece->text);
    gtk_widget_set_name(heading, anchor);
    return heading;
}

static GtkWidget *item_new(const PlkPiece *piece)
{
    GtkWidget *item = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 9);
    gtk_widget_set_margin_start(item, (int)(piece->level - 1) * ITEM_INDENT);
    gtk_box_append(GTK_BOX(item),
                   g_object_new(GTK_TYPE_LABEL, "label", piece->tag, "yalign", 0.0, NULL));
    gtk_box_append(GTK_BOX(item), label_new(piece, NULL));
    return item;
}

static GtkWidget *table_new(const PlkPiece *piece)
{
    GtkWidget *table = gtk_grid_new();
    for (size_t row = 0; row < piece->rows; row++) {
        for (size_t column = 0; column < piece->columns; column++) {
            const PlkPiece *entry = plk_prose_piece(piece->entries, row * piece->columns + column);
            GtkWidget *cell = label_new(entry, "cell");
            glong length = g_utf8_strlen(entry->text, -1);
            gtk_label_set_wrap(GTK_LABEL(cell), length > CELL_WIDTH / 2);
            if (length > CELL_WIDTH / 2)
                gtk_label_set_width_chars(GTK_LABEL(cell), (int)MIN(length, CELL_WIDTH) * 2 / 3);
            if (row == 0)
                gtk_widget_add_css_class(cell, "heading");
            gtk_grid_attach(GTK_GRID(table), cell, (int)column, (int)row, 1, 1);
        }
    }
    return table;
}

/* A table for a narrow window: the cells of each row, one below the other with their heads. */
static GtkWidget *records_new(const PlkPiece *piece)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    for (size_t row = 1; row < piece->rows; row++) {
        g_autoptr(GString) record = g_string_new(NULL);
        for (size_t column = 0; column < piece->columns; column++) {
            g_autofree char *head = plk_manual_markup(plk_prose_piece(piece->entries, column));
            g_autofree char *cell =
                plk_manual_markup(plk_prose_piece(piece->entries, row * piece->columns + column));
            if (!column)
                g_string_append_printf(record, "<b>%s</b>", cell);
            else if (*cell && *head && piece->columns > 2)
                g_string_append_printf(record, "\n<i>%s:</i> %s", head, cell);
            else if (*cell)
                g_string_append_printf(record, "\n%s", cell);
        }
        gtk_box_append(GTK_BOX(box), markup_label_new(record->str, "cell"));
    }
    return box;
}

static GtkWidget *piece_new(const PlkPiece *piece, gboolean narrow)
{
    if (piece->kind == PLK_PIECE_HEADING)
        return heading_new(piece);
    if (piece->kind == PLK_PIECE_TABLE)
        return narrow ? records_new(piece) : table_new(piece);
    if (piece->kind == PLK_PIECE_TEXT && piece->tag)
        return item_new(piece);

    GtkWidget *label = label_new(piece, piece->kind == PLK_PIECE_CODE ? "code" : NULL);
    gtk_widget_set_margin_start(label, (int)piece->level * ITEM_INDENT);
    return label;
}

GtkWidget *plk_manual_page_new(const char *name, gboolean narrow)
{
    GtkWidget *page = gtk_box_new(GTK_ORIENTATION_VERTICAL, 12);
    g_autoptr(PlkProse) prose = read_page(name);
    gtk_widget_add_css_class(page, "manual");
    for (guint i = 0; i < prose->len; i++)
        if (plk_prose_piece(prose, i)->kind != PLK_PIECE_IMAGE)
            gtk_box_append(GTK_BOX(page), piece_new(plk_prose_piece(prose, i), narrow));
    return page;
}

GtkWidget *plk_manual_page_find(GtkWidget *page, const char *anchor)
{
    GtkWidget *child = gtk_widget_get_first_child(page);
    while (child && !g_str_equal(gtk_widget_get_name(child), anchor))
        child = gtk_widget_get_next_sibling(child);
    return child;
}
