/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Measures every step's plan, and the ink that its passages leave. */
#include <locale.h>

#include "core/base/error.h"
#include "ui/draw/math-text.h"
#include "ui/geometry/lines.h"
#include "ui/lesson/examples.h"
#include "ui/lesson/shelf.h"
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

static PlkRect ink_of(PlkExcerpt excerpt, PlkPens pens, PlkColumn column, double zoom)
{
    cairo_surface_t *surface = cairo_recording_surface_create(CAIRO_CONTENT_COLOR_ALPHA, NULL);
    cairo_t *cr = cairo_create(surface);
    g_autofree PlkRect *places = g_new(PlkRect, excerpt.count);
    PlkRect ink;

    plk_flow(excerpt, pens, column.width, places);
    for (size_t i = 0; i < excerpt.count; i++)
        plk_piece_draw(plk_excerpt_piece(excerpt, i), pens, cr, places[i], TRUE);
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

/* Every step keeps its picture. A worked example also keeps its editor, and all of it is large. */
static void check_slide(const PlkSlide *slide, PlkPens pens, PlkSize screen, gboolean worked)
{
    double units = plk_stage_units_per_pixel((int)screen.width, (int)screen.height);
    PlkSize stage = {screen.width * units, screen.height * units};
    PlkStagePlan plan = plk_stage_plan(slide, pens, stage, NULL);
    const PlkExcerpt excerpts[] = {plk_slide_told(slide), plk_slide_asked(slide)};
    const PlkColumn columns[] = {plan.told, plan.asked};
    PlkRect inks[2] = {{0}};

    g_test_message("%s at %g × %g: zoom %g, picture %g", slide->title, screen.width, screen.height,
                   plan.zoom, plan.picture_em);
    g_assert_cmpfloat(formula_font_size(pens.mathematics) * plan.zoom / units, >=,
                      screen.height / 25);
    g_assert_cmpfloat(plan.picture.width, >, 0);
    assert_on_stage(plan.picture, stage);
    for (size_t i = 0; i < 2; i++) {
        if (!excerpts[i].count)
            continue;
        inks[i] = ink_of(excerpts[i], pens, columns[i], plan.zoom);
        assert_on_stage(inks[i], stage);
        assert_apart(plan.picture, inks[i]);
    }
    assert_apart(inks[0], inks[1]);
    if (!worked)
        return;
    g_assert_cmpuint(plan.shrunk, ==, 0);
    /* The quadric has equations of its own; the other pictures have only labels. */
    if (slide->picture->type == &plk_quadric_scene)
        g_assert_cmpfloat(formula_font_size(pens.prose) / plk_pen_em(pens.prose) * plan.picture_em *
                              PLK_STAGED_CUTS_ZOOM / units,
                          >=, screen.height / 25);
    g_assert_cmpfloat(plan.picture_em / units, >=, screen.height / 55);
    for (size_t i = 0; i < slide->question; i++)
        g_assert_true(!plk_prose_piece(slide->prose, i)->is_received || plan.editor.width > 0);
}

static void draw_scene(gconstpointer scene, PlkPen *pen, cairo_t *cr, PlkSize size)
{
    plk_scene_draw(scene, pen, cr, size, NULL);
}

/* Covered, in motion and at rest, a picture stays within the size that it asks for. */
static void check_picture(const PlkScene *scene, PlkPen *pen)
{
    PlkScene shown = *scene;
    PlkSize size = plk_scene_measure(scene, pen);

    size = (PlkSize){size.width * 14 / plk_pen_em(pen), size.height * 14 / plk_pen_em(pen)};
    for (int state = 0; state < 3; state++) {
        shown.covered = state == 0;
        shown.remaining = state == 1 ? 0.55 : 0;
        assert_draws_within(size, draw_scene, &shown);
    }
}

static PlkSlide *slide_of(const char *lecture, size_t step, const PlkResult *result)
{
    return plk_slide_new(&(PlkSlideOrder){plk_shelf_lecture(lecture), step, .result = result}, NULL,
                         NULL);
}

static void check_lecture(const char *name, const PlkResult *result, PlkPens pens, gboolean worked)
{
    const PlkLecture *lecture = plk_shelf_lecture(name);

    for (size_t step = 0; step < lecture->steps->len; step++) {
        const PlkProblem *problem = plk_lecture_step(lecture, step)->problem;
        g_autoptr(PlkResult) own = problem ? result_of(problem) : plk_result_ref(result);
        g_autoptr(PlkSlide) slide = slide_of(name, step, own);

        for (size_t screen = 0; screen < G_N_ELEMENTS(screens); screen++)
            check_slide(slide, pens, screens[screen], worked);
        if (slide->picture->type->motion && !g_strcmp0(g_getenv("LANGUAGE"), "en"))
            check_picture(slide->picture, pens.prose);
    }
}

static void check_examples(void)
{
    PlkPens pens = plk_stage_pens_new();
    size_t count = 0;
    const PlkExample *examples = plk_examples(&count);

    for (size_t i = 0; i < count; i++) {
        const char *name = examples[i].name;
        g_autoptr(PlkResult) result = result_of_example(name);

        g_test_message("example %s", name);
        check_lecture("lesson", result, pens,
                      g_str_equal(name, "first") || g_str_equal(name, "second"));
    }
    for (const char *const *name = plk_shelf_names() + 1; *name; name++) {
        g_autoptr(PlkResult) result = result_of(plk_shelf_lecture(*name)->problem);
        check_lecture(*name, result, pens, FALSE);
    }
    plk_stage_pens_clear(&pens);
}

static void test_every_step_fits(void)
{
    const char *language = g_getenv("LANGUAGE");

    g_assert_cmpfloat_with_epsilon(1080 * plk_stage_units_per_pixel(1920, 1080),
                                   720 * plk_stage_units_per_pixel(1280, 720), 1e-6);
    if (language && g_str_equal(language, "de") && g_str_equal(_("Examples"), "Examples"))
        g_test_skip("gettext gives no German here: it needs the catalogue, and a locale but C");
    else
        check_examples();
}

static void test_an_edit_leaves_the_editor_in_place(void)
{
    PlkPens pens = plk_stage_pens_new();
    g_autoptr(PlkResult) first = result_of_example("first");
    g_autoptr(PlkResult) second = result_of_example("second");

    for (size_t step = 0; step < plk_shelf_lecture("lesson")->steps->len; step++) {
        g_autoptr(PlkSlide) before = slide_of("lesson", step, first);
        g_autoptr(PlkSlide) after = slide_of("lesson", step, second);
        PlkStagePlan old = plk_stage_plan(before, pens, screens[1], NULL);
        PlkStagePlan new = plk_stage_plan(after, pens, screens[1], &old);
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
