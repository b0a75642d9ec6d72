/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Measures every step's plan, and the ink that its passages leave. */
#include <locale.h>

#include "core/base/error.h"
#include "ui/draw/math-text.h"
#include "ui/geometry/lines.h"
#include "ui/lesson/examples.h"
#include "ui/lesson/stage-plan.h"
#include "ui/results.h"

/* 1920 × 1080 has the shape, and so the plans, of 1280 × 720. */
static const PlkSize screens[] = {{1024, 768}, {1280, 720}};

/* The size of the letters of a formula, as Pango is told it. */
static double formula_font_size(PlkPen *pen)
{
    g_autoptr(PangoAttrList) attributes = NULL;
    g_autofree char *printed = plk_math_typeset("x", TRUE, plk_pen_em(pen), &attributes);
    PangoAttrIterator *iterator = pango_attr_list_get_iterator(attributes);
    double scale = ((PangoAttrFloat *)pango_attr_iterator_get(iterator, PANGO_ATTR_SCALE))->value;

    pango_attr_iterator_destroy(iterator);
    return scale * plk_pen_em(pen);
}

static PlkRect ink_of(const PlkBlock *blocks, size_t count, PlkPens pens, PlkColumn column,
                      double zoom)
{
    cairo_surface_t *surface = cairo_recording_surface_create(CAIRO_CONTENT_COLOR_ALPHA, NULL);
    cairo_t *cr = cairo_create(surface);
    g_autofree PlkRect *places = g_new(PlkRect, count);
    PlkRect ink;

    plk_flow(blocks, count, pens, column.width, places);
    for (size_t i = 0; i < count; i++)
        plk_block_draw(&blocks[i], pens, cr, places[i], column.width, TRUE);
    cairo_recording_surface_ink_extents(surface, &ink.x, &ink.y, &ink.width, &ink.height);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
    g_assert_cmpfloat(ink.width, >, 0);
    return (PlkRect){column.x + ink.x * zoom, column.y + ink.y * zoom, ink.width * zoom,
                     ink.height * zoom};
}

static void assert_on_stage(PlkRect rect, PlkSize stage)
{
    const double slack = 5;

    g_assert_cmpfloat(rect.x, >=, PLK_STAGE_MARGIN - slack);
    g_assert_cmpfloat(rect.y, >=, PLK_STAGE_HEAD - slack);
    g_assert_cmpfloat(rect.x + rect.width, <=, stage.width - PLK_STAGE_MARGIN + slack);
    g_assert_cmpfloat(rect.y + rect.height, <=, stage.height - PLK_STAGE_FOOT + slack);
}

static void assert_apart(PlkRect a, PlkRect b)
{
    g_assert_true(a.x + a.width <= b.x || b.x + b.width <= a.x || a.y + a.height <= b.y ||
                  b.y + b.height <= a.y);
}

/* A worked example loses nothing: no picture, no editor and no column of a matrix. */
static void check_step(const PlkStepOfLesson *step, PlkPens pens, PlkSize screen, gboolean worked)
{
    double units = plk_stage_units_per_pixel((int)screen.width, (int)screen.height);
    PlkSize stage = {screen.width * units, screen.height * units};
    PlkStagePlan plan = plk_stage_plan(step, pens, stage, NULL);

    g_test_message("%s at %g × %g: zoom %g", step->title, screen.width, screen.height, plan.zoom);
    g_assert_cmpfloat(formula_font_size(pens.mathematics) * plan.zoom / units, >=,
                      screen.height / 25);

    PlkRect told = ink_of(plk_step_block(step, 0), step->question, pens, plan.told, plan.zoom);
    PlkRect asked = ink_of(plk_step_block(step, step->question), step->blocks->len - step->question,
                           pens, plan.asked, plan.zoom);
    assert_on_stage(told, stage);
    assert_on_stage(asked, stage);
    assert_apart(told, asked);
    if (plan.picture.width > 0) {
        assert_on_stage(plan.picture, stage);
        assert_apart(plan.picture, told);
        assert_apart(plan.picture, asked);
    }
    if (!worked)
        return;
    g_assert_cmpuint(plan.cut, ==, 0);
    g_assert_cmpint(plan.picture.width > 0, ==, step->picture != NULL);
    /* The quadric has equations of its own; the other pictures have only labels. */
    if (step->picture && step->picture->type == &plk_quadric_scene)
        g_assert_cmpfloat(formula_font_size(pens.prose) / plk_pen_em(pens.prose) * plan.picture_em *
                              PLK_STAGED_CUTS_ZOOM / units,
                          >=, screen.height / 25);
    if (step->picture)
        g_assert_cmpfloat(plan.picture_em / units, >=, screen.height / 55);
    for (size_t i = 0; i < step->question; i++)
        g_assert_true(!plk_step_block(step, i)->is_received || plan.editor.width > 0);
}

static void check_examples(void)
{
    PlkPens pens = plk_stage_pens_new();
    size_t count = 0;
    const PlkExample *examples = plk_examples(&count);

    for (size_t i = 0; i < count; i++) {
        const char *name = examples[i].name;
        gboolean worked = g_str_equal(name, "first") || g_str_equal(name, "second");
        g_autoptr(PlkResult) result = result_of_example(name);
        g_autoptr(PlkLesson) lesson =
            plk_lesson_new(result, 0, PLK_NOTATION_INTEGER, PLK_LESSON_SCREEN, NULL, NULL);
        size_t pictures = 0;

        g_test_message("example %s", name);
        for (size_t step = 0; step < PLK_LESSON_STEPS; step++) {
            pictures += lesson->steps[step].picture != NULL;
            for (size_t screen = 0; screen < G_N_ELEMENTS(screens); screen++)
                check_step(&lesson->steps[step], pens, screens[screen], worked);
        }
        if (worked)
            g_assert_cmpuint(pictures, ==, 6);
    }
    plk_stage_pens_clear(&pens);
}

static void test_every_step_fits(void)
{
    const char *language = g_getenv("LANGUAGE");

    g_assert_cmpfloat_with_epsilon(1080 * plk_stage_units_per_pixel(1920, 1080),
                                   720 * plk_stage_units_per_pixel(1280, 720), 1e-6);
    if (language && g_str_equal(language, "de") &&
        g_str_equal(plk_lesson_step_title(0), "The network"))
        g_test_skip("gettext gives no German here: it needs the catalogue, and a locale but C");
    else
        check_examples();
}

static void test_an_edit_leaves_the_editor_in_place(void)
{
    PlkPens pens = plk_stage_pens_new();
    g_autoptr(PlkResult) first = result_of_example("first");
    g_autoptr(PlkResult) second = result_of_example("second");
    g_autoptr(PlkLesson) before =
        plk_lesson_new(first, 0, PLK_NOTATION_INTEGER, PLK_LESSON_SCREEN, NULL, NULL);
    g_autoptr(PlkLesson) after =
        plk_lesson_new(second, 0, PLK_NOTATION_INTEGER, PLK_LESSON_SCREEN, NULL, NULL);

    /* The last step has a codeword more to show. */
    for (size_t step = 0; step + 1 < PLK_LESSON_STEPS; step++) {
        PlkStagePlan old = plk_stage_plan(&before->steps[step], pens, screens[1], NULL);
        PlkStagePlan new = plk_stage_plan(&after->steps[step], pens, screens[1], &old);
        g_assert_cmpfloat(new.editor.x, ==, old.editor.x);
        g_assert_cmpfloat(new.editor.width, ==, old.editor.width);
    }
    plk_stage_pens_clear(&pens);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    (void)setlocale(LC_MESSAGES, "C.UTF-8");
    bindtextdomain(GETTEXT_PACKAGE, g_getenv("PLK_CATALOGUES"));
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    g_test_add_func("/stage/every-step-fits", test_every_step_fits);
    g_test_add_func("/stage/editor-stays", test_an_edit_leaves_the_editor_in_place);
    return g_test_run();
}
