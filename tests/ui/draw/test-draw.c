#include <math.h>

#include "../results.h"
#include "ui/draw/math-text.h"

static double luminance(const GdkRGBA *colour)
{
    const double channels[] = {colour->red, colour->green, colour->blue};
    const double weights[] = {0.2126, 0.7152, 0.0722};
    double sum = 0;

    for (size_t i = 0; i < 3; i++)
        sum += weights[i] * (channels[i] <= 0.04045 ? channels[i] / 12.92
                                                    : pow((channels[i] + 0.055) / 1.055, 2.4));
    return sum;
}

/* As the Web Content Accessibility Guidelines define it. */
static double contrast(const GdkRGBA *a, const GdkRGBA *b)
{
    double ratio = (luminance(a) + 0.05) / (luminance(b) + 0.05);
    return MAX(ratio, 1 / ratio);
}

static void test_every_ink_is_legible(void)
{
    for (PlkTheme theme = 0; theme < PLK_THEME_COUNT; theme++) {
        const PlkPalette *palette = plk_palette_get(theme);
        const GdkRGBA inks[] = {
            palette->text,     palette->dim,      palette->accent,   palette->received,
            palette->codeword, palette->sent,     palette->changed,  palette->good,
            palette->bad,      palette->kinds[0], palette->kinds[1], palette->kinds[2],
            palette->kinds[3], palette->kinds[4],
        };
        for (size_t i = 0; i < G_N_ELEMENTS(inks); i++) {
            double least = palette->high_contrast ? 7 : 4.5;
            g_assert_cmpfloat(contrast(&inks[i], &palette->background), >=, least);
            g_assert_cmpfloat(contrast(&inks[i], &palette->surface), >=, least);
        }
    }
}

/* The printed text with each character's style beneath it: _ and ^ for scripts, i for italics. */
static void assert_typeset(const char *text, gboolean formula, const char *printed,
                           const char *styles)
{
    g_autoptr(PangoAttrList) attributes = NULL;
    g_autofree char *actual = plk_math_typeset(text, formula, 16, &attributes);
    g_autoptr(GString) found = g_string_new(NULL);
    GSList *all = pango_attr_list_get_attributes(attributes);

    for (const char *at = actual; *at; at = g_utf8_next_char(at)) {
        char style = '.';
        for (GSList *item = all; item; item = item->next) {
            const PangoAttrInt *attribute = item->data;
            guint index = at - actual;
            if (index < attribute->attr.start_index || index >= attribute->attr.end_index)
                continue;
            if (attribute->attr.klass->type == PANGO_ATTR_STYLE)
                style = 'i';
            if (attribute->attr.klass->type == PANGO_ATTR_RISE)
                style = attribute->value < 0 ? '_' : '^';
        }
        g_string_append_c(found, style);
    }
    g_slist_free_full(all, (GDestroyNotify)pango_attribute_destroy);
    g_assert_cmpstr(actual, ==, printed);
    g_assert_cmpstr(found->str, ==, styles);
}

static void test_typesetting(void)
{
    assert_typeset("x₁,₁₀ - 2a²", TRUE, "x1,10 − 2a2", "i____....i^");
    assert_typeset("2ax₁", TRUE, "2ax1", ".ii_");
    assert_typeset("dim U₁, R", TRUE, "dim U1, R", "....i_..i");
    assert_typeset("a well-known 10⁶⁰", FALSE, "a well-known 1060", "...............^^");
    assert_typeset("<b>&amp;", FALSE, "<b>&amp;", "........");
}

static void draw_figure(gconstpointer figure, PlkPen *pen, cairo_t *cr, PlkSize size)
{
    PlkMatrixFigure fitted = *(const PlkMatrixFigure *)figure;

    plk_figure_fit(&fitted, pen, size.width, size.height);

    PlkSize measured = plk_figure_measure(&fitted, pen);
    PlkSize drawn = plk_figure_draw(&fitted, pen, cr, 0, 0);
    g_assert_cmpfloat(drawn.width, ==, measured.width);
    g_assert_cmpfloat(drawn.height, ==, measured.height);
}

static void test_a_fitted_figure_stays_in_its_room(void)
{
    static const size_t sizes[][2] = {{0, 4}, {1, 1}, {2, 4}, {40, 3}, {3, 4096}, {300, 300}};
    g_autoptr(PlkField) field = plk_field_new(27, NULL, 0, NULL);
    PlkMatrixMark column = {.left = 1, .rows = G_MAXSIZE, .columns = 1, .colour = {0, 0, 1, 1}};
    PlkRandom random = {1};

    for (size_t i = 0; i < G_N_ELEMENTS(sizes); i++) {
        g_autoptr(PlkMatrix) matrix =
            plk_matrix_new_random(field, &random, sizes[i][0], sizes[i][1]);
        for (PlkNotation notation = 0; notation <= PLK_NOTATION_POWER; notation++) {
            PlkMatrixFigure figure = {.matrix = matrix,
                                      .field = field,
                                      .notation = notation,
                                      .divider = 2,
                                      .marks = &column,
                                      .mark_count = 1};
            assert_draws_within((PlkSize){400, 200}, draw_figure, &figure);
        }
    }
}

static void test_description(void)
{
    g_autoptr(PlkField) field = plk_field_new(4, NULL, 0, NULL);
    g_autoptr(PlkMatrix) small = plk_matrix_new_from(2, 2, (PlkElement[]){1, 0, 2, 3});
    g_autoptr(PlkMatrix) large = plk_matrix_new(100, 1000);
    g_autofree char *integers = plk_figure_describe(&(PlkMatrixFigure){.matrix = small});
    g_autofree char *sums = plk_figure_describe(
        &(PlkMatrixFigure){.matrix = small, .field = field, .notation = PLK_NOTATION_POLYNOMIAL});
    g_autofree char *cut = plk_figure_describe(&(PlkMatrixFigure){.matrix = large});

    g_assert_cmpstr(integers, ==, "1 0; 2 3");
    g_assert_cmpstr(sums, ==, "1, 0; a, a + 1");
    g_assert_true(g_str_has_suffix(cut, "… (100 × 1000)"));
}

static GBytes *pixels_of_texts(gboolean gathered)
{
    const PlkPalette *palette = plk_palette_get(0);
    g_autoptr(PlkPen) pen = plk_pen_new(palette, 16);
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, 200, 100);
    cairo_t *cr = cairo_create(surface);

    if (gathered)
        plk_pen_gather_text(pen);
    plk_pen_text(pen, cr, 10, 20, "101", PLK_TEXT_PLAIN, NULL);
    plk_pen_text(pen, cr, 100, 50, "x₁₂ + a²", PLK_TEXT_MATH | PLK_TEXT_CENTRE, &palette->accent);
    plk_pen_text(pen, cr, 190, 80, "255", PLK_TEXT_RIGHT, NULL);
    if (gathered)
        plk_pen_show_gathered(pen, cr);
    cairo_destroy(cr);
    cairo_surface_flush(surface);

    GBytes *pixels = g_bytes_new(cairo_image_surface_get_data(surface),
                                 (gsize)cairo_image_surface_get_stride(surface) * 100);
    cairo_surface_destroy(surface);
    return pixels;
}

static void test_gathered_text_looks_the_same(void)
{
    g_autoptr(GBytes) direct = pixels_of_texts(FALSE);
    g_autoptr(GBytes) gathered = pixels_of_texts(TRUE);

    g_assert_nonnull(memchr(g_bytes_get_data(direct, NULL), 0xff, g_bytes_get_size(direct)));
    g_assert_true(g_bytes_equal(direct, gathered));
}

static void test_no_break_at_a_relation(void)
{
    g_autoptr(PangoFontMap) fonts = pango_cairo_font_map_new();
    PangoContext *context = pango_font_map_create_context(fonts);
    g_autoptr(PangoLayout) layout = pango_layout_new(context);
    g_autoptr(PangoAttrList) attributes = NULL;
    g_autofree char *printed = plk_math_typeset("x₁₂ + x₁…₇,₉ = 0, d = 2", TRUE, 14, &attributes);

    g_object_unref(context);
    pango_layout_set_text(layout, printed, -1);
    pango_layout_set_attributes(layout, attributes);
    pango_layout_set_width(layout, 1);

    const char *lines[] = {"x12 ", "+ x1…7,9 = 0, ", "d = 2"};
    g_assert_cmpint(pango_layout_get_line_count(layout), ==, G_N_ELEMENTS(lines));
    for (int i = 0; i < (int)G_N_ELEMENTS(lines); i++) {
        const PangoLayoutLine *line = pango_layout_get_line_readonly(layout, i);
        g_assert_cmpmem(printed + line->start_index, line->length, lines[i], strlen(lines[i]));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/draw/every-ink-is-legible", test_every_ink_is_legible);
    g_test_add_func("/draw/typesetting", test_typesetting);
    g_test_add_func("/draw/a-fitted-figure-stays-in-its-room",
                    test_a_fitted_figure_stays_in_its_room);
    g_test_add_func("/draw/description", test_description);
    g_test_add_func("/draw/gathered-text-looks-the-same", test_gathered_text_looks_the_same);
    g_test_add_func("/draw/no-break-at-a-relation", test_no_break_at_a_relation);
    return g_test_run();
}
