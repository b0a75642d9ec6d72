#include <string.h>

#include "../results.h"
#include "core/space/subset.h"
#include "core/space/subspace.h"
#include "ui/decode/edits.h"
#include "ui/decode/explanation.h"
#include "ui/decode/list-text.h"
#include "ui/decode/table-block.h"
#include "ui/model/selection.h"

static void assert_contains(const char *text, const char *part)
{
    if (!text || !strstr(text, part))
        g_error("“%s” lacks “%s”", text, part);
}

static void test_digits_end_when_no_other_can_follow(void)
{
    PlkElement typed = 0;

    g_assert_cmpint(plk_element_type_digit(2, &typed, 2), ==, PLK_DIGIT_REFUSED);
    g_assert_cmpint(plk_element_type_digit(27, &typed, 0), ==, PLK_DIGIT_COMPLETE);
    g_assert_cmpint(plk_element_type_digit(27, &typed, 2), ==, PLK_DIGIT_OPEN);
    g_assert_cmpint(plk_element_type_digit(27, &typed, 7), ==, PLK_DIGIT_REFUSED);
    g_assert_cmpint(plk_element_type_digit(27, &typed, 6), ==, PLK_DIGIT_COMPLETE);
    g_assert_cmpuint(typed, ==, 26);

    typed = 214748364;
    g_assert_cmpint(plk_element_type_digit(2147483647, &typed, 7), ==, PLK_DIGIT_REFUSED);
    g_assert_cmpuint(plk_element_cycle(2147483647, 0, -1), ==, 2147483646);
    g_assert_cmpuint(plk_element_cycle(3, 2, 7), ==, 0);
}

static void test_code_rows_are_the_marked_ones_in_order(void)
{
    PlkTableRows all = {.n = 8, .length = 3, .pivots = {0, 1, 2}};

    do {
        PlkTableRows code = all;
        size_t offset = all.pivots[0];
        code.code_only = TRUE;
        guint64 marked = 0;
        for (guint64 row = 0; row < plk_table_rows_count(&all); row++) {
            size_t subset[3];
            size_t same[3];
            guint64 found = 0;
            plk_table_rows_subset(&all, row, subset);
            g_assert_true(plk_table_rows_find(&all, subset, 3, &found));
            g_assert_cmpuint(found, ==, row);
            if (!plk_table_rows_find(&code, subset, 3, &found))
                continue;
            if (all.pivots[2] == offset + 2)
                g_assert_cmpuint(found, ==, marked);
            marked++;
            plk_table_rows_subset(&code, found, same);
            g_assert_cmpmem(same, sizeof same, subset, sizeof subset);
        }
        g_assert_cmpuint(marked, ==, 1 + 3 * (5 - offset));
        g_assert_cmpuint(marked, ==, plk_table_rows_count(&code));
    } while (plk_subset_next(all.pivots, 8, 3));
    g_assert_cmpuint(plk_table_rows_count(&(PlkTableRows){.n = 64, .length = 8}), ==, 4426165368);
    g_assert_cmpuint(plk_table_rows_count(&(PlkTableRows){.n = 4096, .length = 8}), ==, 0);
}

static void test_index_sets(void)
{
    static const char *const small[] = {"13", "x13", "x₁₃", "1 3", "{3, 1}"};
    static const char *const faults[][2] = {
        {"1", "2 indices"}, {"1 13", "1 to n = 12"}, {"0 1", "1 to n"},
        {"3 3", "twice"},   {"1 y", "“y”"},
    };
    size_t subset[2];

    for (size_t i = 0; i < G_N_ELEMENTS(small); i++) {
        g_assert_true(plk_index_set_read(small[i], 4, 2, subset, NULL));
        g_assert_true(subset[0] == 0 && subset[1] == 2);
    }
    g_assert_true(plk_index_set_read("x_{1,10}", 12, 2, subset, NULL));
    g_assert_cmpuint(subset[1], ==, 9);
    for (size_t i = 0; i < G_N_ELEMENTS(faults); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_false(plk_index_set_read(faults[i][0], 12, 2, subset, &error));
        assert_contains(error->message, faults[i][1]);
    }
}

/* Each value of the table is the determinant of the minor that explains it. */
static void check_table_and_minors(const PlkResult *result)
{
    const PlkCodeSpec *code = &result->problem->code;
    PlkTableRows rows = {.n = code->n, .length = code->k};
    guint64 count = plk_table_rows_count(&rows);
    PlkSheetRange range = {.first_row = count / 3,
                           .rows = MIN(count - count / 3, 10),
                           .columns = 1 + (result->list ? MIN(result->list->length, 3) : 0)};
    g_autoptr(PlkTableBlock) wanted = plk_table_block_new(result, NULL, &rows, range);
    g_autoptr(PlkTableBlock) block = plk_table_block_compute(wanted, NULL, NULL);
    g_autofree size_t *subset = g_new(size_t, code->k);

    for (size_t i = 0; i < range.rows * range.columns; i++) {
        size_t column = i % range.columns;
        plk_subset_unrank(subset, code->n, code->k, range.first_row + i / range.columns);

        g_autoptr(PlkQuestion) question = plk_question_new(
            result, PLK_NOTATION_INTEGER, subset, code->k, column ? column - 1 : PLK_NO_CODEWORD);
        g_autoptr(PlkExplanation) explanation = plk_explain(question);
        if (!column && result->instance->space->rows != code->k) {
            g_assert_cmpuint(block->values->entries[i], ==, PLK_NO_VALUE);
            assert_contains(explanation->prose, "There is none");
        } else {
            g_assert_cmpuint(block->values->entries[i], ==,
                             plk_matrix_determinant(explanation->field, explanation->matrix));
        }
    }
}

static void test_the_table_agrees_with_the_minors(void)
{
    for_each_result(check_table_and_minors);
}

static void check_distances(const PlkResult *result)
{
    for (size_t i = 0; result->list && i < MIN(result->list->length, 5); i++) {
        g_autoptr(PlkQuestion) question = plk_question_new(result, PLK_NOTATION_POWER, NULL, 0, i);
        g_autoptr(PlkExplanation) explanation = plk_explain(question);
        g_autofree char *end = g_strdup_printf(" = %zu", result->list->codewords[i]->distance);
        g_assert_true(g_str_has_suffix(explanation->formula, end));
    }
}

static void test_the_intersection_gives_the_distance(void)
{
    for_each_result(check_distances);
}

static void test_a_code_coordinate_has_its_sign(void)
{
    g_autoptr(PlkResult) result =
        result_of_text("{\"q\": 5, \"n\": 4, \"k\": 2, \"delta\": 1, \"e\": 0,"
                       " \"received\": [[1, 0, 2, 3], [0, 1, 4, 1]]}");
    g_autoptr(PlkQuestion) question =
        plk_question_new(result, PLK_NOTATION_INTEGER, (size_t[]){1, 2}, 2, 0);
    g_autoptr(PlkExplanation) explanation = plk_explain(question);

    g_assert_cmpstr(explanation->formula, ==, "x₂₃ = −A₁,₁ = −2");
    g_assert_cmpstr(explanation->after, ==, "= 3");
}

static void test_what_changed_is_found(void)
{
    g_autoptr(PlkResult) first = result_of_example("first");
    g_autoptr(PlkResult) second = result_of_example("second");
    g_autoptr(PlkTableBlock) wanted = plk_table_block_new(
        second, first, &(PlkTableRows){.n = 4, .length = 2}, (PlkSheetRange){0, 6, 0, 4});
    g_autoptr(PlkTableBlock) block = plk_table_block_compute(wanted, NULL, NULL);
    /* R goes from 0 0 1 0 0 1 to 1 1 1 0 1 1, and the list gains A = 01 / 10. */
    const gboolean changed[] = {TRUE, TRUE, FALSE, FALSE, TRUE, FALSE};
    const gboolean newcomers[] = {FALSE, TRUE, FALSE, FALSE};

    g_assert_cmpmem(block->changed, sizeof changed, changed, sizeof changed);
    g_assert_cmpmem(block->newcomers, sizeof newcomers, newcomers, sizeof newcomers);
}

static void test_a_huge_list_has_its_exact_size(void)
{
    g_autoptr(PlkResult) result =
        result_of_text("{\"q\": 2, \"n\": 64, \"k\": 2, \"delta\": 1, \"e\": 2, \"received\": []}");
    g_autoptr(PlkQuestion) question = plk_question_new(result, 0, NULL, 0, PLK_NO_CODEWORD);
    g_autoptr(PlkExplanation) explanation = plk_explain(question);
    g_autofree char *remarks = plk_list_remarks(result);

    assert_contains(explanation->prose, "21267647932558653966460912964485513216"); /* 2^124 */
    assert_contains(remarks, "cut short");
}

static void test_ruled_out_components_are_named(void)
{
    g_autoptr(PlkResult) result = result_of_text(
        "{\"q\": 2, \"n\": 6, \"k\": 2, \"delta\": 2, \"e\": 1, \"code\": {\"family\": \"union\"},"
        " \"received\": [[1, 0, 0, 0, 0, 0], [0, 1, 0, 0, 0, 0]]}");
    g_autofree char *heading = plk_list_heading(result);
    g_autofree char *remarks = plk_list_remarks(result);

    g_assert_cmpstr(heading, ==, "1 codeword within distance 2");
    g_assert_cmpstr(remarks, ==, "The rank test ruled out components 1–2, of 0 to 2.");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/decode/digits-end-when-no-other-can-follow",
                    test_digits_end_when_no_other_can_follow);
    g_test_add_func("/decode/code-rows-are-the-marked-ones-in-order",
                    test_code_rows_are_the_marked_ones_in_order);
    g_test_add_func("/decode/index-sets", test_index_sets);
    g_test_add_func("/decode/the-table-agrees-with-the-minors",
                    test_the_table_agrees_with_the_minors);
    g_test_add_func("/decode/the-intersection-gives-the-distance",
                    test_the_intersection_gives_the_distance);
    g_test_add_func("/decode/a-code-coordinate-has-its-sign", test_a_code_coordinate_has_its_sign);
    g_test_add_func("/decode/what-changed-is-found", test_what_changed_is_found);
    g_test_add_func("/decode/a-huge-list-has-its-exact-size", test_a_huge_list_has_its_exact_size);
    g_test_add_func("/decode/ruled-out-components-are-named", test_ruled_out_components_are_named);
    return g_test_run();
}
