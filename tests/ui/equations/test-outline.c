/* The rows of the list under each filter, against equations that are written out in full. */
#include "support/samples.h"
#include "ui/equations/outline.h"

static void keep(gpointer owner, gpointer outline, const GError *error)
{
    *(PlkOutline **)owner = outline;
}

static PlkOutline *outline_of(const PlkSystem *system, const PlkFilter *filter, PlkProbeKind kind,
                              const PlkMatrix *matrix, GHashTable *folded)
{
    static const PlkJobType job = {.run = plk_outline_order_run,
                                   .free_input = plk_outline_order_free,
                                   .free_output = (GDestroyNotify)plk_outline_unref,
                                   .done = keep};
    PlkOutline *outline = NULL;
    g_autoptr(PlkJobSlot) slot = plk_job_slot_new(&job, (gpointer)&outline);
    const PlkOutlineOrder order = {.system = (PlkSystem *)system,
                                   .filter = *filter,
                                   .folded = folded,
                                   .kind = kind,
                                   .matrix = (PlkMatrix *)matrix};
    plk_job_slot_start(slot, plk_outline_order_copy(&order));
    while (!outline)
        g_main_context_iteration(NULL, TRUE);
    return outline;
}

static void check_filter(const PlkSystem *system, const PlkMatrix *values, const PlkFilter *filter,
                         guint folded_group)
{
    const PlkField *field = plk_system_instance(system)->field;
    g_autoptr(GPtrArray) equations = plk_system_equations(system, NULL, NULL);
    g_autoptr(PlkOutline) plain =
        plk_outline_new(&(PlkOutlineOrder){.system = (PlkSystem *)system});
    g_autoptr(GHashTable) folded = g_hash_table_new(g_str_hash, g_str_equal);
    if (folded_group < plain->groups->len)
        g_hash_table_add(folded, plain->sections[folded_group].key);
    g_autoptr(PlkOutline) outline =
        outline_of(system, filter, PLK_PROBE_COORDINATES, values, folded);
    guint64 failing = 0;
    guint64 rows = 0;
    guint kinds = 0;

    for (size_t i = 0; i < equations->len; i++) {
        const PlkEquation *equation = g_ptr_array_index(equations, i);
        const PlkPlace place = {.kind = equation->id.kind, .index = equation->id.index};
        gboolean fails = plk_polynomial_evaluate(field, equation->polynomial, values->entries) != 0;
        gboolean passes =
            (fails || !filter->failing) &&
            (!filter->by_unknown || plk_polynomial_uses(equation->polynomial, filter->unknown));
        guint64 row = 0;
        failing += fails;
        rows += passes && !(kinds >> place.kind & 1);
        kinds |= (guint)passes << place.kind;
        passes &= plk_groups_find(plain->groups, place.kind, place.index) != folded_group;
        g_assert_cmpint(plk_outline_find(outline, place, &row), ==, passes);
        if (!passes)
            continue;
        rows++;
        g_assert_cmpuint(row, ==, rows - 1);
        g_assert_cmpint(plk_outline_place(outline, row).kind, ==, place.kind);
        g_assert_cmpuint(plk_outline_place(outline, row).index, ==, place.index);
    }
    gboolean all_searched = FALSE;
    g_assert_cmpuint(outline->row_count, ==, rows);
    g_assert_cmpuint(plk_outline_failing(outline, &all_searched), ==, failing);
    g_assert_true(all_searched);
}

static void test_filters(void)
{
    PlkRandom random = {5};
    for (guint trial = 0; trial < 64; trial++) {
        g_autoptr(PlkProblem) problem = sample_problem(&random, 3, 6, 3, 2, 1, 1);
        g_autoptr(PlkInstance) instance = sample_instance(problem);
        g_autoptr(PlkSystem) system = plk_system_new(instance, 0, NULL);
        g_autoptr(PlkMatrix) values = plk_matrix_new_random(instance->field, &random, 1, 20);
        const PlkFilter filter = {.failing = trial / 2 % 2 == 1,
                                  .by_unknown = trial / 4 % 2 == 1,
                                  .unknown = plk_random_below(&random, 20)};
        check_filter(system, values, &filter, plk_random_below(&random, 8));
    }
}

static void test_huge_system(void)
{
    g_autoptr(PlkInstance) instance = sample_named_instance("planted.json", "packet");
    g_autoptr(PlkSystem) system = plk_system_new(instance, 0, NULL);
    g_autoptr(PlkOutline) outline =
        outline_of(system, &(PlkFilter){0}, PLK_PROBE_SUBSPACE, instance->space, NULL);

    const PlkPlace last = plk_outline_place(outline, outline->row_count - 1);
    g_assert_cmpint(last.kind, ==, PLK_KIND_RELATION);
    g_assert_cmpuint(last.index + 1, ==, plk_binomial(64, 8) - 1 - (guint64)8 * 56);

    gboolean all_searched = TRUE;
    plk_outline_failing(outline, &all_searched);
    g_assert_false(all_searched);
    g_assert_cmpuint(plk_outline_section(outline, (PlkPlace){.kind = PLK_KIND_BALL})->failing, ==,
                     0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/outline/filters", test_filters);
    g_test_add_func("/outline/huge-system", test_huge_system);
    return g_test_run();
}
