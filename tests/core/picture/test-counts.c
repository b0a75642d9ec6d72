/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "cases.h"
#include "core/judge/point.h"
#include "core/picture/codebook.h"
#include "core/picture/grid.h"
#include "core/picture/klein.h"
#include "core/picture/letters.h"
#include "core/picture/sieve-stages.h"
#include "core/picture/vectors.h"
#include "core/space/subspace.h"

#define WORKED_CODE                                \
    "'q': 2, 'n': 4, 'k': 2, 'delta': 2, 'e': 1, " \
    "'code': {'modulus': [1, 1, 1], 'points': [[0, 1], [1, 0]]}, "
#define FIRST WORKED_CODE "'received': [[1, 0, 1, 0], [0, 0, 0, 1]]"
#define SECOND WORKED_CODE "'received': [[1, 0, 0, 1], [0, 1, 1, 1]]"

#define MAX_ENUMERATED 5000

static size_t checked;

static void test_klein_counts(void)
{
    g_autoptr(PlkInstance) instance = case_instance(FIRST);
    g_autoptr(PlkKlein) klein = plk_klein_new(instance, 0, NULL);
    guint points = 0;
    guint64 lines = 0;
    guint64 meeting = 0;

    for (size_t i = 1; i < PLK_KLEIN_VECTORS; i++) {
        const PlkKleinLine *line = &klein->lines[i];
        if (!line->rref)
            continue;
        g_assert_cmpint(plk_points_count(line->points), ==, 3);
        g_assert_cmpuint(plk_klein_find(klein, line->rref), ==, i);
        points |= line->points;
        lines |= (guint64)1 << i;
        meeting |= (guint64)((line->points & klein->received) != 0) << i;
    }
    g_assert_cmpint(plk_points_count(points), ==, 15);
    g_assert_cmpint(plk_points_count(lines), ==, 35);
    g_assert_cmphex(klein->quadric, ==, lines);
    g_assert_cmpint(plk_points_count(klein->ball), ==, 19);
    g_assert_cmphex(klein->ball, ==, meeting);
    g_assert_cmpint(plk_points_count(klein->code), ==, 4);
    g_assert_cmpuint(klein->cut_count, ==, 4);
    g_assert_cmpint(plk_points_count(klein->cuts[0].points), ==, 32);
    g_assert_cmpint(plk_points_count(klein->cuts[3].points), ==, 31);
    g_assert_cmphex(klein->cuts[3].points & klein->quadric, ==, klein->ball);
}

static void check_klein(const PlkInstance *instance, const PlkList *list)
{
    guint64 listed = 0;
    guint64 cut = 0;

    if (!plk_klein_check(instance->code, NULL))
        return;
    for (size_t part = 0; part < instance->part_count; part++) {
        g_autoptr(PlkKlein) klein = plk_klein_new(instance, part, NULL);
        guint64 left = klein->quadric;

        for (size_t i = 0; i < list->length; i++) {
            g_autoptr(PlkMatrix) word = plk_list_matrix(list, i);
            listed |= (guint64)1 << plk_klein_find(klein, word);
        }
        g_assert_cmphex(klein->ball & klein->code, ==, listed);
        for (size_t i = 0; i < klein->cut_count; i++)
            left &= klein->cuts[i].points;
        cut |= left & klein->chart;
        checked++;
    }
    g_assert_cmphex(cut, ==, listed);
}

static void test_hyperplanes_cut_out_the_list(void)
{
    checked = 0;
    for_each_case(check_klein);
    g_assert_cmpuint(checked, >=, 16);
}

static void assert_stages(const char *keys, const guint64 expected[PLK_SIEVE_STAGES])
{
    g_autoptr(PlkInstance) instance = case_instance(keys);
    g_autoptr(PlkList) list = case_list(instance);
    g_autoptr(PlkSieveStages) sieve = plk_sieve_stages_new(instance, list, 0, NULL, NULL);

    for (size_t i = 0; i < PLK_SIEVE_STAGES; i++)
        g_assert_cmpuint(fmpz_get_ui(sieve->stages[i].count), ==, expected[i]);
}

static void test_stages_of_the_worked_examples(void)
{
    assert_stages(FIRST, (guint64[]){64, 32, 8, 4, 2});
    assert_stages(SECOND, (guint64[]){64, 32, 8, 4, 3});
}

/* The last stage that the vector is left in, by each equation's residue. */
static size_t last_stage_of(const PlkSystem *system, const PlkElement *values)
{
    g_autoptr(PlkPoint) point = plk_point_new_assignment(system, values);

    for (PlkKind kind = PLK_KIND_NORMALISATION; kind <= PLK_KIND_RELATION; kind++) {
        for (guint64 i = 0; i < plk_system_count(system, kind); i++) {
            PlkElement residue = 0;
            g_assert_true(plk_system_residue(system, kind, i, point, &residue, NULL));
            if (residue)
                return kind;
        }
    }
    g_assert_cmpint(plk_point_verdict(point), ==, PLK_VERDICT_LISTED);
    return PLK_SIEVE_STAGES - 1;
}

static void check_part(const PlkSieveStages *sieve)
{
    guint32 q = plk_system_field(sieve->system)->q;
    g_autoptr(PlkMatrix) vector = plk_matrix_new(1, plk_system_unknown_count(sieve->system));
    guint64 all = plk_count_power(q, vector->columns);
    guint64 counts[PLK_SIEVE_STAGES] = {0};

    if (all > MAX_ENUMERATED)
        return;
    for (guint64 number = 0; number < all; number++) {
        plk_vector_from_number(vector->entries, vector->columns, q, number);
        size_t last = last_stage_of(sieve->system, vector->entries);
        for (size_t i = 0; i <= last; i++) {
            const PlkSieveStage *stage = &sieve->stages[i];
            size_t found = 0;
            for (size_t j = 0; j < stage->survivor_count; j++)
                found += plk_matrix_equal(stage->survivors[j].values, vector) &&
                         stage->survivors[j].last_stage == last;
            g_assert_cmpuint(found, ==, stage->survivor_count != 0);
            counts[i]++;
        }
    }
    for (size_t i = 0; i < PLK_SIEVE_STAGES; i++) {
        g_assert_cmpuint(fmpz_get_ui(sieve->stages[i].count), ==, counts[i]);
        g_assert_cmpuint(sieve->stages[i].survivor_count, ==,
                         counts[i] <= PLK_SIEVE_MAX_SURVIVORS ? counts[i] : 0);
    }
    checked++;
}

static void check_stages(const PlkInstance *instance, const PlkList *list)
{
    size_t listed = 0;

    for (size_t part = 0; part < instance->part_count; part++) {
        g_autoptr(PlkSieveStages) sieve = plk_sieve_stages_new(instance, list, part, NULL, NULL);
        check_part(sieve);
        listed += fmpz_get_ui(sieve->stages[PLK_SIEVE_STAGES - 1].count);
    }
    g_assert_cmpuint(listed, ==, list->length);
}

static void test_stages_against_brute_force(void)
{
    checked = 0;
    for_each_case(check_stages);
    g_assert_cmpuint(checked, >, 40);
}

static void check_grid(const PlkInstance *instance, const PlkList *list)
{
    guint32 q = instance->field->q;
    PlkRandom random = {list->length};
    g_autoptr(PlkMatrix) word = plk_code_random_codeword(instance->code, &random);
    g_autoptr(PlkGrid) grid = plk_grid_new(instance, list, word, NULL);
    g_autoptr(PlkMatrix) vector = plk_matrix_new(1, word->columns);
    g_autoptr(PlkMatrix) shared = plk_subspace_intersection(instance->field, word, instance->space);
    gboolean is_graph = TRUE;

    for (size_t x = 0; x < grid->width; x++) {
        size_t dots = 0;
        for (size_t i = x * grid->height; i < (x + 1) * grid->height; i++) {
            plk_vector_from_number(vector->entries, vector->columns, q, i);
            g_autoptr(PlkMatrix) with_word = plk_matrix_stack(word, vector);
            g_autoptr(PlkMatrix) with_received = plk_matrix_stack(instance->space, vector);
            g_assert_cmpint(grid->cells[i].in_word, ==,
                            plk_matrix_rank(instance->field, with_word) == word->rows);
            g_assert_cmpint(grid->cells[i].in_received, ==,
                            plk_matrix_rank(instance->field, with_received) ==
                                instance->space->rows);
            dots += grid->cells[i].in_word;
        }
        is_graph &= dots == 1;
    }
    g_assert_cmpint(grid->is_graph, ==, is_graph);
    g_assert_cmpuint(grid->shared, ==, plk_count_power(q, shared->rows));
    g_assert_cmpuint(grid->distance, ==,
                     plk_subspace_distance(instance->field, word, instance->space));
}

static void test_shared_dots_give_the_distance(void)
{
    for_each_case(check_grid);
}

static void test_table_is_the_papers(void)
{
    const size_t matrices[] = {0x0, 0x6, 0xd, 0xb};
    const size_t coordinates[] = {040, 063, 057, 075};
    g_autoptr(PlkInstance) instance = case_instance(FIRST);
    g_autoptr(PlkCodebook) book =
        plk_codebook_new(instance, 0, PLK_CODEBOOK_PAGE_LENGTH, NULL, NULL);

    g_assert_cmpuint(book->row_count, ==, 4);
    for (size_t i = 0; i < book->row_count; i++) {
        g_assert_cmpuint(plk_vector_number(book->rows[i].a->entries, 4, 2), ==, matrices[i]);
        g_assert_cmpuint(plk_vector_number(book->rows[i].coordinates->entries, 6, 2), ==,
                         coordinates[i]);
    }
}

static void check_pages(const PlkInstance *instance, const PlkList *list, size_t length)
{
    size_t words = 0;
    size_t listed = 0;

    if (!plk_codebook_check(instance->code, NULL))
        return;
    for (size_t page = 1; words < plk_codeword_count(instance->code); page++) {
        g_autoptr(PlkCodebook) book = plk_codebook_new(instance, page, length, NULL, NULL);
        g_autoptr(PlkCodebook) found =
            plk_codebook_new(instance, 0, length, book->rows[0].rref, NULL);

        g_assert_cmpuint(found->page, ==, page);
        for (size_t i = 0; i < book->row_count; i++, words++) {
            gboolean is_near = book->rows[i].distance <= instance->problem->radius;
            g_assert_cmpint(plk_list_find(list, book->rows[i].rref, NULL), ==, is_near);
            listed += is_near;
        }
    }
    g_assert_cmpuint(listed, ==, list->length);
}

static void check_table(const PlkInstance *instance, const PlkList *list)
{
    check_pages(instance, list, 3);
    check_pages(instance, list, PLK_CODEBOOK_PAGE_LENGTH);
}

static void test_pages_hold_the_whole_code(void)
{
    for_each_case(check_table);
}

static void test_large_problems_are_refused(void)
{
    gboolean (*const checks[])(const PlkCode *, GError **) = {
        plk_grid_check, plk_klein_check, plk_sieve_stages_check, plk_codebook_check};
    g_autoptr(PlkInstance) instance =
        case_instance("'q': 2, 'n': 64, 'k': 8, 'delta': 6, 'e': 1, 'received': []");

    for (size_t i = 0; i < G_N_ELEMENTS(checks); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_false(checks[i](instance->code, &error));
        g_assert_error(error, PLK_ERROR, PLK_ERROR_LIMIT);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/klein/counts", test_klein_counts);
    g_test_add_func("/klein/hyperplanes-cut-out-the-list", test_hyperplanes_cut_out_the_list);
    g_test_add_func("/stages/worked-examples", test_stages_of_the_worked_examples);
    g_test_add_func("/stages/brute-force", test_stages_against_brute_force);
    g_test_add_func("/grid/shared-dots", test_shared_dots_give_the_distance);
    g_test_add_func("/codebook/paper", test_table_is_the_papers);
    g_test_add_func("/codebook/pages", test_pages_hold_the_whole_code);
    g_test_add_func("/pictures/too-large", test_large_problems_are_refused);
    return g_test_run();
}
