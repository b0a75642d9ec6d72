/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/read/matrix.h"

#include <string.h>

#include "core/format/matrix-text.h"

static const PlkElement two_words[] = {1, 0, 1, 1, 0, 1, 0, 1, 1, 0, 0, 0, 0, 0, 1, 1};

static void assert_reads(const char *text, PlkShape shape, PlkPacking packing)
{
    g_autoptr(PlkField) field = plk_field_new(2, NULL, 0, NULL);
    g_autoptr(PlkMatrix) expected = plk_matrix_new_from(2, 8, two_words);
    g_autoptr(GError) error = NULL;
    g_autoptr(PlkMatrix) list =
        plk_matrix_list_read(field, text, &shape, (PlkAnswers){.packing = packing}, NULL, &error);

    if (!plk_matrix_equal(list, expected) || shape.rows != 2) {
        g_test_message("%s: %s", text, error ? error->message : "misread");
        g_test_fail();
    }
}

static void test_forms_that_show_their_size(void)
{
    /* NOLINTBEGIN(bugprone-suspicious-missing-comma): a long printout takes several lines. */
    static const char *const texts[] = {
        "1 0 1 1\n0 1 0 1\n\n1 0 0 0\n0 0 1 1\n",
        "1011\n0101\n\n\n1000\n0011",
        "1011 0101\n1000 0011\n",
        "1011,0101\n1000,0011\n",
        "1 0 1 1; 0 1 0 1\n1 0 0 0; 0 0 1 1",
        "# A code with 2 words\n1: 1011 0101\n2: 1000 0011 % the last\n",
        "Word 1\n1 0 1 1\n0 1 0 1\nWord 2:\n1 0 0 0\n0 0 1 1\n",
        "U1 = 1011 0101\nU2 = 1000 0011",
        "q = 2\nsize: 2\n\n1011\n0101\n\n1000\n0011",
        "A (4, 2, 2; 2)_2 code\n\n1011\n0101\n\n1000\n0011",
        "1011\n0101\n----\n1000\n0011",
        "[[[1,0,1,1],[0,1,0,1]],[[1,0,0,0],[0,0,1,1]]]",
        "[[1, 0, 1, 1], [0, 1, 0, 1]]\n[[1, 0, 0, 0], [0, 0, 1, 1]]",
        "code := [ [ [ 1, 0, 1, 1 ], [ 0, 1, \n  0, 1 ] ], \n"
        "  [ [ 1, 0, 0, 0 ], [ 0, 0, 1, 1 ] ] ]*Z(2)^0;",
        "[ [ [ Z(2)^0, 0*Z(2), Z(2)^0, Z(2)^0 ], [ 0*Z(2), Z(2)^0, 0*Z(2), Z(2)^0 ] ], \n"
        "  [ [ Z(2)^0, 0*Z(2), 0*Z(2), 0*Z(2) ], [ 0*Z(2), 0*Z(2), Z(2)^0, Z(2)^0 ] ] ]",
        " 1 . 1 1\n . 1 . 1\n\n 1 . . .\n . . 1 1\n",
        "[\n    [1 0 1 1]\n    [0 1 0 1],\n\n    [1 0 0 0]\n    [0 0 1 1]\n]",
        "[\n[1 0 1 1]  [1 0 0 0]\n[0 1 0 1], [0 0 1 1]\n]",
        "[Vector space of degree 4 and dimension 2 over Finite Field of size 2\n Basis matrix:\n"
        " [1 0 1 1]\n [0 1 0 1],\n Vector space of degree 4 and dimension 2 over Finite Field of "
        "size 2\n Basis matrix:\n [1 0 0 0]\n [0 0 1 1]]",
        "np.array([[1, 0, 1, 1], [0, 1, 0, 1]])\nnp.array([[1, 0, 0, 0], [0, 0, 1, 1]])",
        "[matrix(GF(2), [[1,0,1,1],[0,1,0,1]]), matrix(GF(2), [[1,0,0,0],[0,0,1,1]])]",
        "array([[[1, 0, 1, 1],\n        [0, 1, 0, 1]],\n\n       [[1, 0, 0, 0],\n"
        "        [0, 0, 1, 1]]], dtype=uint8)",
        "{[1 0 1 1; 0 1 0 1], [1 0 0 0; 0 0 1 1]}",
        "{matrix {{1, 0, 1, 1}, {0, 1, 0, 1}}, matrix {{1, 0, 0, 0}, {0, 0, 1, 1}}}",
        "o1 = {| 1 0 1 1 |, | 1 0 0 0 |}\n      | 0 1 0 1 |  | 0 0 1 1 |\n",
        "C[1] := [[1,0,1,1],[0,1,0,1]];\nC[2] := [[1,0,0,0],[0,0,1,1]];",
        "$\\begin{pmatrix} 1&0&1&1 \\\\ 0&1&0&1 \\end{pmatrix}$, "
        "$\\begin{pmatrix} 1&0&0&0 \\\\ 0&0&1&1 \\end{pmatrix}$",
    };
    /* NOLINTEND(bugprone-suspicious-missing-comma) */

    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++) {
        assert_reads(texts[i], (PlkShape){2, 4}, PLK_PACKING_NONE);
        assert_reads(texts[i], (PlkShape){0}, PLK_PACKING_NONE);
    }
}

static void test_forms_that_need_the_size(void)
{
    static const char *const texts[] = {
        "1011\n0101\n1000\n0011\n",
        "10110101\n10000011\n",
        "1 0 1 1 0 1 0 1\n1 0 0 0 0 0 1 1",
        "1 0 1 1 | 0 1 0 1\n1 0 0 0 | 0 0 1 1",
        "1 0 1 1; 0 1 0 1; 1 0 0 0; 0 0 1 1",
        "[[1,0,1,1,0,1,0,1],[1,0,0,0,0,0,1,1]]",
        "Matrix(GF(2), 2, 4, [1,0,1,1, 0,1,0,1]),\nMatrix(GF(2), 2, 4, [1,0,0,0, 0,0,1,1])",
    };

    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
        assert_reads(texts[i], (PlkShape){2, 4}, PLK_PACKING_NONE);
}

static void test_packed_rows(void)
{
    assert_reads("11 5\n8 3\n", (PlkShape){0, 4}, PLK_PACKING_FIRST_HIGH);
    assert_reads("[[11, 5], [8, 3]]", (PlkShape){0, 4}, PLK_PACKING_FIRST_HIGH);
    assert_reads("(0xb, 0x5),\n(0x8, 0x3)", (PlkShape){2, 4}, PLK_PACKING_FIRST_HIGH);
    assert_reads("13,10\n1,12\n", (PlkShape){2, 4}, PLK_PACKING_FIRST_LOW);
    assert_reads("13\n10\n1\n12\n", (PlkShape){2, 4}, PLK_PACKING_FIRST_LOW);
}

/* Whatever one matrix is written as, several are read one after another. */
static void test_every_dialect(void)
{
    static const guint32 orders[] = {2, 3, 4, 9, 13};
    PlkRandom random = {4};

    for (size_t i = 0; i < G_N_ELEMENTS(orders); i++) {
        g_autoptr(PlkField) field = plk_field_new(orders[i], NULL, 0, NULL);
        g_autoptr(PlkMatrix) expected = plk_matrix_new_random(field, &random, 3, 10);
        for (PlkDialect dialect = 0; dialect < PLK_DIALECT_COUNT; dialect++) {
            g_autoptr(GString) text = g_string_new(NULL);
            g_autoptr(GError) error = NULL;
            for (size_t j = 0; j < expected->rows; j++) {
                g_autoptr(PlkMatrix) word = plk_matrix_new_from(2, 5, plk_matrix_row(expected, j));
                g_autofree char *written = plk_matrix_write(field, word, dialect);
                g_string_append_printf(text, "%s\n\n", written);
            }

            g_autoptr(PlkMatrix) list = plk_matrix_list_read(field, text->str, &(PlkShape){2, 5},
                                                             (PlkAnswers){0}, NULL, &error);
            if (!plk_matrix_equal(list, expected)) {
                g_test_message("%s: %s", text->str, error ? error->message : "misread");
                g_test_fail();
            }
        }
    }
}

static void test_refusals(void)
{
    static const struct {
        const char *text;
        PlkPacking packing;
        const char *cause;
    } cases[] = {
        {"", PLK_PACKING_NONE, "no matrix"},
        {"11 5\n8 3\n", PLK_PACKING_NONE, "highest or its lowest digit"},
        {"11 10\n", PLK_PACKING_NONE, "highest or its lowest digit"},
        {"11 16\n", PLK_PACKING_FIRST_HIGH, "16 is too large"},
        {"11 5\n8 3 1\n", PLK_PACKING_FIRST_HIGH, "Line 2, column 5: Matrix 2 should have 2 rows"},
        {"1011\n0101\n\n1000\n\n0011\n0001", PLK_PACKING_NONE, "Matrix 2 should have 2 rows"},
        {"1011\n0101\n1000\n0011\n\n1000\n0100\n0010\n0001", PLK_PACKING_NONE, "Matrix 1 should"},
        {"1 0 1 1\n0 1 0\n", PLK_PACKING_NONE, "Line 2, column 5: A row should have 4 entries"},
        {"1 0 1 1\n0 1 0 2\n", PLK_PACKING_NONE, "Line 2, column 7: “2” is outside"},
        {"word 1 0 1 1\n0 1 0 1", PLK_PACKING_NONE, "“word” is not a field element"},
        {"transpose([[1,0,1,1],[0,1,0,1]])", PLK_PACKING_NONE, "not understood"},
        {"[[1,0,1,1],[0,1,0,1]]'", PLK_PACKING_NONE, "transpose"},
        {"matrix(GF(4), [[1,0,1,1],[0,1,0,1]])", PLK_PACKING_NONE, "field"},
    };
    g_autoptr(PlkField) field = plk_field_new(2, NULL, 0, NULL);

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(PlkMatrix) list =
            plk_matrix_list_read(field, cases[i].text, &(PlkShape){2, 4},
                                 (PlkAnswers){.packing = cases[i].packing}, NULL, &error);
        if (list || !strstr(error->message, cases[i].cause)) {
            g_test_message("%s: %s", cases[i].text, list ? "was read" : error->message);
            g_test_fail();
        }
    }
}

static void test_another_modulus_is_not_passed_over(void)
{
    g_autoptr(PlkField) field = plk_field_new(9, NULL, 0, NULL);
    g_autoptr(GError) error = NULL;

    g_assert_null(plk_matrix_list_read(field,
                                       "K = GF(9, 'a', modulus=x^2+1)\n[[1, a, 0]]\n[[0, 1, a]]",
                                       &(PlkShape){1, 3}, (PlkAnswers){0}, NULL, &error));
    g_assert_nonnull(strstr(error->message, "modulus"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_set_nonfatal_assertions();
    g_test_add_func("/matrix-list/forms-that-show-their-size", test_forms_that_show_their_size);
    g_test_add_func("/matrix-list/forms-that-need-the-size", test_forms_that_need_the_size);
    g_test_add_func("/matrix-list/packed-rows", test_packed_rows);
    g_test_add_func("/matrix-list/every-dialect", test_every_dialect);
    g_test_add_func("/matrix-list/refusals", test_refusals);
    g_test_add_func("/matrix-list/another-modulus", test_another_modulus_is_not_passed_over);
    return g_test_run();
}
