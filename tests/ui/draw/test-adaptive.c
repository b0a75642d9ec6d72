#include "ui/compat/widget.h"
#include "ui/draw/adaptive.h"
#include "ui/draw/math-text.h"
#include "ui/draw/widgets.h"
#include "ui/draw/wrap-box.h"

static GtkWidget *block_new(int width)
{
    return g_object_new(ADW_TYPE_BIN, "width-request", width, "height-request", 20, NULL);
}

static int least(GtkWidget *widget, GtkOrientation orientation, int for_size)
{
    int size = 0;
    gtk_widget_measure(widget, orientation, for_size, &size, NULL, NULL, NULL);
    return size;
}

static void allocate(GtkWidget *widget, int width)
{
    g_assert_cmpint(least(widget, GTK_ORIENTATION_HORIZONTAL, -1), <=, width);
    gtk_widget_allocate(widget, width, least(widget, GTK_ORIENTATION_VERTICAL, width), -1, NULL);
}

static gboolean is_narrow_at(GtkWidget *adaptive, int width)
{
    allocate(adaptive, width);
    return plk_adaptive_is_narrow(PLK_ADAPTIVE(adaptive));
}

static void test_narrow_below_the_threshold(void)
{
    GtkWidget *box = plk_box_new(GTK_ORIENTATION_HORIZONTAL, 0, block_new(50), block_new(60), NULL);
    g_autoptr(GtkWidget) adaptive = g_object_ref_sink(plk_adaptive_new_stacking(box, 30));
    const int threshold = (int)(30 * plk_widget_em(adaptive));

    g_assert_false(is_narrow_at(adaptive, threshold + 1));
    g_assert_true(is_narrow_at(adaptive, threshold - 1));
    g_assert_true(gtk_widget_has_css_class(adaptive, "narrow"));
    g_assert_cmpint(least(adaptive, GTK_ORIENTATION_HORIZONTAL, -1), ==, 60);
    g_assert_cmpint(gtk_widget_get_height(box), ==, 40);
    g_assert_false(is_narrow_at(adaptive, threshold + 1));
}

static void test_narrow_where_the_wide_form_does_not_fit(void)
{
    GtkWidget *box =
        plk_box_new(GTK_ORIENTATION_HORIZONTAL, 0, block_new(200), block_new(300), NULL);
    g_autoptr(GtkWidget) adaptive = g_object_ref_sink(plk_adaptive_new_stacking(box, 0));

    g_assert_true(is_narrow_at(adaptive, 499));
    g_assert_true(is_narrow_at(adaptive, 499));
    g_assert_false(is_narrow_at(adaptive, 500));
}

static void test_the_narrow_style_counts_at_once(void)
{
    g_autoptr(GtkCssProvider) style = gtk_css_provider_new();
    GtkWidget *block = block_new(50);
    g_autoptr(GtkWidget) adaptive = g_object_ref_sink(
        plk_adaptive_new(plk_box_new(GTK_ORIENTATION_VERTICAL, 0, block, NULL), 30));

    plk_css_provider_load(style, ".narrow .tall { min-height: 70px; }");
    gtk_style_context_add_provider_for_display(gdk_display_get_default(), GTK_STYLE_PROVIDER(style),
                                               GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
    gtk_widget_add_css_class(block, "tall");
    g_assert_true(is_narrow_at(adaptive, 100));
    g_assert_cmpint(least(block, GTK_ORIENTATION_VERTICAL, -1), ==, 70);
}

static void test_wrap_box_breaks_lines(void)
{
    GtkWidget *second = block_new(50);
    GtkWidget *third = block_new(70);
    g_autoptr(GtkWidget) row =
        g_object_ref_sink(plk_wrap_box_new(10, block_new(40), second, third, NULL));

    g_assert_cmpint(least(row, GTK_ORIENTATION_HORIZONTAL, -1), ==, 70);
    g_assert_cmpint(least(row, GTK_ORIENTATION_VERTICAL, 180), ==, 20);
    g_assert_cmpint(least(row, GTK_ORIENTATION_VERTICAL, 179), ==, 50);
    g_assert_cmpint(least(row, GTK_ORIENTATION_VERTICAL, 99), ==, 80);
    gtk_widget_set_hexpand(second, TRUE);
    allocate(row, 150);
    g_assert_cmpint(gtk_widget_get_width(second), ==, 100);
    g_assert_cmpint(gtk_widget_get_width(third), ==, 70);
}

int main(int argc, char **argv)
{
    gtk_test_init(&argc, &argv, NULL);
    adw_init();
    g_test_add_func("/adaptive/threshold", test_narrow_below_the_threshold);
    g_test_add_func("/adaptive/wide-form-does-not-fit",
                    test_narrow_where_the_wide_form_does_not_fit);
    g_test_add_func("/adaptive/narrow-style", test_the_narrow_style_counts_at_once);
    g_test_add_func("/wrap-box/breaks-lines", test_wrap_box_breaks_lines);
    return g_test_run();
}
