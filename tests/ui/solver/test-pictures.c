/* The Solver page's pictures at every step of real runs, and in rooms of many sizes. */
#include "support/samples.h"
#include "ui/solver/pictures.h"
#include "ui/solver/tree-layout.h"

static PlkRun *run_of(const char *name)
{
    g_autoptr(PlkInstance) instance = sample_named_instance("same-dimension.json", name);
    g_autoptr(PlkSystem) system = plk_system_new(instance, 0, NULL);
    PlkRun *run = plk_run_new(system, NULL, NULL);
    g_assert_cmpuint(run->trace->node_count, >, 1);
    return run;
}

static void check_layout(const PlkRun *run, size_t current, size_t slots, size_t levels)
{
    g_autoptr(GArray) array = plk_tree_layout(run, current, slots, levels);
    const PlkTreeItem *items = &g_array_index(array, PlkTreeItem, 0);
    g_autofree size_t *children = g_new0(size_t, array->len);
    g_autofree gboolean *taken = g_new0(gboolean, slots);
    gboolean has_current = FALSE;

    g_assert_cmpuint(items[0].slots, <=, slots);
    for (size_t i = 0; i < array->len; i++) {
        const PlkTreeItem *item = &items[i];
        has_current |= item->node == current && item->on_path && !item->stands_for;
        g_assert_cmpuint(item->level, <, levels);
        if (i) {
            g_assert_cmpuint(run->trace->nodes[item->node].parent, ==, items[item->parent].node);
            children[item->parent] += MAX(item->stands_for, 1);
        }
        if (!item->is_open) {
            g_assert_false(taken[item->first_slot]);
            taken[item->first_slot] = TRUE;
        }
    }
    g_assert_true(has_current);
    for (size_t i = 0; i < array->len; i++)
        if (items[i].is_open)
            g_assert_cmpuint(children[i], ==, plk_run_child_count(run, items[i].node));
}

static void test_layout(gconstpointer name)
{
    PlkRun *run = run_of(name);
    for (size_t node = 0; node < run->trace->node_count; node++)
        for (size_t slots = 6; slots < 80; slots += 7)
            check_layout(run, node, slots, 3 + node % 5);

    g_autoptr(GArray) whole = plk_tree_layout(run, 0, 2 * run->trace->node_count + 6, 1000);
    g_assert_cmpuint(whole->len, ==, run->trace->node_count);
    plk_run_unref(run);
}

typedef void (*DrawFunc)(const PlkFrame *, PlkNotation, PlkPen *, cairo_t *, PlkSize, PlkSpots *);

static void assert_draws_within(DrawFunc draw, const PlkFrame *frame, PlkPen *pen, PlkSize size)
{
    cairo_surface_t *surface = cairo_recording_surface_create(CAIRO_CONTENT_COLOR_ALPHA, NULL);
    cairo_t *cr = cairo_create(surface);
    PlkRect ink;
    draw(frame, PLK_NOTATION_POLYNOMIAL, pen, cr, size, NULL);
    g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
    cairo_recording_surface_ink_extents(surface, &ink.x, &ink.y, &ink.width, &ink.height);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);

    const double bleed = 4;
    g_assert_cmpfloat(ink.width, >, 0);
    g_assert_cmpfloat(MIN(ink.x, ink.y), >=, -bleed);
    g_assert_cmpfloat(ink.x + ink.width, <=, size.width + bleed);
    g_assert_cmpfloat(ink.y + ink.height, <=, size.height + bleed);
}

static void test_drawing(gconstpointer name)
{
    const PlkSize sizes[] = {{300, 120}, {620, 230}, {940, 420}};
    g_autoptr(PlkPen) pen = plk_pen_new(plk_palette_get(PLK_THEME_PRINT), 14);
    PlkRun *run = run_of(name);
    for (size_t step = 0; step < run->trace->step_count; step += 1 + run->trace->step_count / 20) {
        PlkFrame *frame = plk_frame_new(run, step);
        assert_draws_within(plk_tree_picture_draw, frame, pen, sizes[step % 3]);
        assert_draws_within(plk_matrix_picture_draw, frame, pen, sizes[step % 3]);
        plk_frame_unref(frame);
    }
    plk_run_unref(run);
}

static void test_groebner_steps(void)
{
    const PlkSize sizes[] = {{300, 120}, {620, 230}, {940, 420}};
    PlkRandom random = {1};
    g_autoptr(PlkProblem) problem = sample_problem(&random, 101, 8, 4, 4, 2, 2);
    g_autoptr(PlkInstance) instance = sample_instance(problem);
    g_autoptr(PlkSystem) system =
        plk_system_new(instance, 0, &(PlkSystemChoices){.form = PLK_FORM_REDUCED});
    g_autoptr(PlkPen) pen = plk_pen_new(plk_palette_get(PLK_THEME_PRINT), 14);
    PlkRun *run = plk_run_new(system, NULL, NULL);
    g_assert_cmpuint(run->first_matrix, <, run->trace->step_count);
    for (size_t step = run->first_matrix - 1; step < run->trace->step_count; step++) {
        PlkFrame *frame = plk_frame_new(run, step);
        assert_draws_within(plk_degrees_picture_draw, frame, pen, sizes[step % 3]);
        assert_draws_within(plk_matrix_picture_draw, frame, pen, sizes[step % 3]);
        plk_frame_unref(frame);
    }
    plk_run_unref(run);
}

int main(int argc, char **argv)
{
    const char *const names[] = {"q2-n7-k3-d2-e2", "q9-n6-k3-d3-e2", "q3-n4-k2-d2-e1"};
    g_test_init(&argc, &argv, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autofree char *layout = g_strconcat("/solver/layout/", names[i], NULL);
        g_autofree char *drawing = g_strconcat("/solver/drawing/", names[i], NULL);
        g_test_add_data_func(layout, names[i], test_layout);
        g_test_add_data_func(drawing, names[i], test_drawing);
    }
    g_test_add_func("/solver/drawing/groebner", test_groebner_steps);
    return g_test_run();
}
