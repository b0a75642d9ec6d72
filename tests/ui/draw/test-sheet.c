#include <adwaita.h>

#include "ui/draw/sheet.h"

#define ROW_HEIGHT 20
#define COLUMN_WIDTH 50

G_DECLARE_FINAL_TYPE(TestSheet, test_sheet, TEST, SHEET, PlkSheet)

struct _TestSheet {
    PlkSheet parent_instance;
    size_t cells_drawn;
    PlkCell last_drawn;
};

G_DEFINE_FINAL_TYPE(TestSheet, test_sheet, PLK_TYPE_SHEET)

static void get_metrics(PlkSheet *sheet, PlkPen *pen, PlkSheetMetrics *metrics)
{
    metrics->row_height = ROW_HEIGHT;
    metrics->column_width = COLUMN_WIDTH;
}

static void draw_cell(PlkSheet *sheet, PlkPen *pen, cairo_t *cr, PlkCell cell, PlkRect rect)
{
    TEST_SHEET(sheet)->cells_drawn++;
    TEST_SHEET(sheet)->last_drawn = cell;
}

static void draw_under(PlkSheet *sheet, PlkPen *pen, cairo_t *cr, const PlkSheetRange *range)
{
    TEST_SHEET(sheet)->cells_drawn = 0;
}

static char *describe(PlkSheet *sheet, PlkCell cell)
{
    return g_strdup_printf("%zu %zu", (size_t)cell.row, cell.column);
}

static void test_sheet_class_init(TestSheetClass *klass)
{
    PLK_SHEET_CLASS(klass)->get_metrics = get_metrics;
    PLK_SHEET_CLASS(klass)->draw_under = draw_under;
    PLK_SHEET_CLASS(klass)->draw_cell = draw_cell;
    PLK_SHEET_CLASS(klass)->describe = describe;
}

static void test_sheet_init(TestSheet *self)
{
}

static void wait_for_drawing(TestSheet *sheet)
{
    sheet->cells_drawn = 0;
    gtk_widget_queue_draw(GTK_WIDGET(sheet));
    while (!sheet->cells_drawn)
        g_main_context_iteration(NULL, TRUE);
}

static TestSheet *show_largest_sheet(void)
{
    TestSheet *sheet = g_object_new(test_sheet_get_type(), NULL);
    GtkWindow *window = g_object_new(GTK_TYPE_WINDOW, "child", sheet, "default-width", 400,
                                     "default-height", 300, NULL);

    plk_sheet_set_size(PLK_SHEET(sheet), PLK_SHEET_MAX_ROWS, 10000);
    gtk_window_present(window);
    wait_for_drawing(sheet);
    return sheet;
}

static void close_sheet(TestSheet *sheet)
{
    gtk_window_destroy(GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(sheet))));
}

static void test_only_the_screen_is_drawn(void)
{
    TestSheet *sheet = show_largest_sheet();
    size_t rows = gtk_widget_get_height(GTK_WIDGET(sheet)) / ROW_HEIGHT;
    size_t columns = gtk_widget_get_width(GTK_WIDGET(sheet)) / COLUMN_WIDTH;

    g_assert_cmpuint(sheet->cells_drawn, >=, (rows - 1) * (columns - 1));
    g_assert_cmpuint(sheet->cells_drawn, <=, (rows + 2) * (columns + 2));
    close_sheet(sheet);
}

static void test_rows_are_exact_beyond_a_double(void)
{
    TestSheet *sheet = show_largest_sheet();
    guint64 row = PLK_SHEET_MAX_ROWS / 2 + 1;

    plk_sheet_scroll_to_row(PLK_SHEET(sheet), row);
    wait_for_drawing(sheet);
    g_assert_cmpuint(plk_sheet_get_range(PLK_SHEET(sheet)).first_row, ==, row);

    plk_sheet_set_cursor(PLK_SHEET(sheet), (PlkCell){G_MAXUINT64, G_MAXSIZE});
    wait_for_drawing(sheet);
    g_assert_cmpuint(sheet->last_drawn.row, ==, PLK_SHEET_MAX_ROWS - 1);
    g_assert_cmpuint(sheet->last_drawn.column, ==, 9999);
    g_assert_cmpstr(gtk_label_get_text(GTK_LABEL(gtk_widget_get_first_child(GTK_WIDGET(sheet)))),
                    ==, "9223372036854775807 9999");
    close_sheet(sheet);
}

static void test_the_scroll_bar_reaches_both_ends(void)
{
    TestSheet *sheet = show_largest_sheet();
    GtkAdjustment *adjustment =
        gtk_scrollbar_get_adjustment(GTK_SCROLLBAR(gtk_widget_get_last_child(GTK_WIDGET(sheet))));

    gtk_adjustment_set_value(adjustment, gtk_adjustment_get_upper(adjustment));
    wait_for_drawing(sheet);
    g_assert_cmpuint(sheet->last_drawn.row, ==, PLK_SHEET_MAX_ROWS - 1);
    gtk_adjustment_set_value(adjustment, 0);
    g_assert_cmpuint(plk_sheet_get_range(PLK_SHEET(sheet)).first_row, ==, 0);
    close_sheet(sheet);
}

static void test_shrinking_brings_the_cursor_back(void)
{
    TestSheet *sheet = show_largest_sheet();
    PlkCell cursor;

    plk_sheet_set_cursor(PLK_SHEET(sheet), (PlkCell){1000000, 500});
    plk_sheet_set_size(PLK_SHEET(sheet), 3, 2);
    wait_for_drawing(sheet);
    g_assert_true(plk_sheet_get_cursor(PLK_SHEET(sheet), &cursor));
    g_assert_cmpuint(cursor.row, ==, 2);
    g_assert_cmpuint(cursor.column, ==, 1);
    g_assert_cmpuint(sheet->cells_drawn, ==, 6);
    plk_sheet_set_size(PLK_SHEET(sheet), 0, 2);
    g_assert_false(plk_sheet_get_cursor(PLK_SHEET(sheet), &cursor));
    close_sheet(sheet);
}

int main(int argc, char **argv)
{
    gtk_test_init(&argc, &argv, NULL);
    adw_init();
    g_test_add_func("/sheet/only-the-screen-is-drawn", test_only_the_screen_is_drawn);
    g_test_add_func("/sheet/rows-are-exact-beyond-a-double", test_rows_are_exact_beyond_a_double);
    g_test_add_func("/sheet/the-scroll-bar-reaches-both-ends",
                    test_the_scroll_bar_reaches_both_ends);
    g_test_add_func("/sheet/shrinking-brings-the-cursor-back",
                    test_shrinking_brings_the_cursor_back);
    return g_test_run();
}
