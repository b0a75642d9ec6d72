#include "ui/export/picture.h"
#include "ui/export/tables.h"
#include "ui/results.h"

static char *export_text(const PlkResult *result, PlkTableOptions options)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) bytes = plk_tables_write(result, &options, NULL, &error);

    g_assert_no_error(error);
    return g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
}

static void test_table_as_csv(void)
{
    g_autoptr(PlkResult) result = result_of_example("first");
    g_autofree char *text = export_text(result, (PlkTableOptions){0});

    g_assert_cmpstr(text, ==,
                    "coordinate,code_coordinate,R,U1,U2\r\n"
                    "x12,false,0,1,1\r\nx13,true,0,1,0\r\nx14,true,1,1,1\r\n"
                    "x23,true,0,1,1\r\nx24,true,0,0,1\r\nx34,false,1,1,1\r\n");
}

static void test_received_space_of_another_dimension_has_no_column(void)
{
    g_autoptr(PlkResult) result = result_of_example("erasure");
    g_autofree char *table = export_text(result, (PlkTableOptions){0});
    g_autofree char *list = export_text(result, (PlkTableOptions){.of_list = TRUE});

    g_assert_true(g_str_has_prefix(table, "coordinate,code_coordinate,U1\r\nx123,false,1\r\n"));
    g_assert_true(g_str_has_suffix(list, ",0,true,1,true\r\n"));
}

static void test_cut_list_says_so(void)
{
    g_autoptr(PlkResult) result = result_of_text(
        "{\"format\": 1, \"q\": 11, \"n\": 4, \"k\": 2, \"delta\": 1, \"e\": 2, \"received\": []}");
    g_autofree char *table = export_text(result, (PlkTableOptions){0});
    g_autofree char *list = export_text(result, (PlkTableOptions){.of_list = TRUE});
    g_autofree char *latex = export_text(result, (PlkTableOptions){.of_list = TRUE, .latex = TRUE});

    g_assert_nonnull(strstr(table, "U10000 (list cut short; 14641 in all)"));
    g_assert_true(g_str_has_suffix(list, ",14641,false\r\n"));
    g_assert_nonnull(strstr(latex, "cut short after $U_{10000}$"));
}

static void test_title_is_never_run(void)
{
    g_autoptr(PlkProblem) problem = plk_problem_new_worked_example();

    g_free(problem->title);
    problem->title = g_strdup("=1+1\r\n\\input{x}");
    g_autoptr(PlkResult) result = result_of(problem);
    for (int of_list = 0; of_list < 2; of_list++) {
        g_autofree char *csv = export_text(result, (PlkTableOptions){.of_list = of_list});
        g_autofree char *latex =
            export_text(result, (PlkTableOptions){.of_list = of_list, .latex = TRUE});
        const char *second_line = latex + strcspn(latex, "\r\n") + 1;

        g_assert_null(strchr(csv, '='));
        g_assert_true(g_str_has_prefix(latex, "% =1+1"));
        g_assert_null(strstr(second_line, "input"));
    }
}

static void test_huge_table_is_refused(void)
{
    g_autoptr(PlkResult) result = result_of_example("packet");
    g_autoptr(GError) error = NULL;

    g_assert_null(plk_tables_write(result, &(PlkTableOptions){0}, NULL, &error));
    g_assert_error(error, PLK_ERROR, PLK_ERROR_LIMIT);
    g_assert_nonnull(strstr(error->message, "10000000"));
    g_assert_true(plk_tables_check(result, &(PlkTableOptions){.of_list = TRUE}, NULL));
}

static PlkSize draw_wide(GtkWidget *picture, PlkPen *pen, cairo_t *cr)
{
    plk_pen_text(pen, cr, 0, 50, "x₁₂", PLK_TEXT_MATH, NULL);
    return (PlkSize){100000, 100};
}

static void test_png_of_a_huge_picture_is_scaled_down(void)
{
    PlkSize size;
    cairo_surface_t *recording = plk_picture_record(NULL, draw_wide, &size);
    g_autoptr(GBytes) png = plk_picture_render(recording, size, PLK_PICTURE_PNG, NULL);
    g_autoptr(GdkTexture) texture = gdk_texture_new_from_bytes(png, NULL);

    g_assert_cmpint(gdk_texture_get_width(texture), ==, 8192);
    cairo_surface_destroy(recording);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/tables/csv", test_table_as_csv);
    g_test_add_func("/tables/other-dimension",
                    test_received_space_of_another_dimension_has_no_column);
    g_test_add_func("/tables/cut-list", test_cut_list_says_so);
    g_test_add_func("/tables/title", test_title_is_never_run);
    g_test_add_func("/tables/limit", test_huge_table_is_refused);
    g_test_add_func("/picture/huge-png", test_png_of_a_huge_picture_is_scaled_down);
    return g_test_run();
}
