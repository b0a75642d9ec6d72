#include "core/format/matrix-text.h"

#include <string.h>

#include "core/base/error.h"
#include "core/format/received.h"
#include "support/samples.h"

static PlkField *conway(guint32 q)
{
    return plk_field_new(q, NULL, 0, NULL);
}

/* F_8 modulo a³ + a² + 1, which is not Conway's. */
static PlkField *other_eight(void)
{
    return plk_field_new(8, (const PlkElement[]){1, 0, 1, 1}, 4, NULL);
}

static void assert_reads(const PlkField *field, const char *text, size_t length,
                         const PlkMatrix *expected)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(PlkMatrix) matrix = plk_matrix_read(field, text, length, expected->columns, &error);
    g_autoptr(PlkMatrix) modulus = plk_matrix_new_from(1, field->degree + 1, field->modulus);
    const PlkCodeSpec spec = {
        .q = field->q, .n = expected->columns, .field_modulus = field->degree > 1 ? modulus : NULL};
    if (g_utf8_validate_len(text, length, NULL) && plk_text_is_system(&spec, text))
        g_test_fail_printf("taken for a system: %s", text);
    if (plk_matrix_equal(matrix, expected))
        return;
    g_autofree char *found = matrix ? plk_matrix_write(field, matrix, PLK_DIALECT_LISTS) : NULL;
    g_autofree char *escaped = g_strescape(text, NULL);
    g_test_message("q = %u, \"%s\": %s", field->q, escaped, found ? found : error->message);
    g_test_fail();
}

static void assert_refuses(const PlkField *field, const char *text, const char *cause)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(PlkMatrix) matrix = plk_matrix_read(field, text, strlen(text), 4, &error);
    if (!matrix && strstr(error->message, cause))
        return;
    g_autofree char *escaped = g_strescape(text, NULL);
    g_test_message("q = %u, \"%s\": %s", field->q, escaped, matrix ? "was read" : error->message);
    g_test_fail();
}

static void assert_all_read(guint32 q, const PlkElement *entries, const char *const *texts)
{
    g_autoptr(PlkField) field = conway(q);
    g_autoptr(PlkMatrix) expected = plk_matrix_new_from(2, 4, entries);
    for (; *texts; texts++)
        assert_reads(field, *texts, strlen(*texts), expected);
}

static const PlkElement ternary[] = {1, 0, 2, 0, 0, 1, 1, 2};
static const PlkElement octal[] = {1, 0, 3, 7, 0, 2, 6, 4};

/* GAP breaks a line anywhere, also where it then looks like the end of a block of pandas. */
static void test_broken_lines(void)
{
    assert_all_read(101, (const PlkElement[]){5, 52, 9, 100, 20, 95, 100, 55},
                    (const char *const[]){"   5  52  \\\n 9 100\n  20  95 1\\\n00  55\n",
                                          "    0   1  \\\n0   5  52   \n1  20  95   \n\n"
                                          "     2    3\n0    9  100\n1  100   55\n",
                                          NULL});
}

static void test_python_tables(void)
{
    assert_all_read(
        3, ternary,
        (const char *const[]){"-  -  -  -\n1  0  2  0\n0  1  1  2\n-  -  -  -\n",
                              "╒═══╤═══╤═══╤═══╕\n│ 1 │ 0 │ 2 │ 0 │\n├───┼───┼───┼───┤\n"
                              "│ 0 │ 1 │ 1 │ 2 │\n╘═══╧═══╧═══╧═══╛\n",
                              NULL});
    g_autoptr(PlkField) field = conway(3);
    assert_refuses(field, "1 0 2 0\n- - - -\n0 1 1 2", "Row 2, column 1");
    assert_refuses(field, "   0  1  ...  42  43\n0  1  0  ...   2   0\n", "left out");
    assert_refuses(field, "⎡1  0  \n⎢      \n⎣0  1  \n\n2  0⎤\n    ⎥\n1  2⎦\n",
                   "blocks of columns");
}

static void test_typed_rows(void)
{
    assert_all_read(
        3, ternary,
        (const char *const[]){
            "1 0 2 0; 0 1 1 2",
            "1 0 2 0;0 1 1 2;",
            "1 0 2 0;\n0 1 1 2;\n",
            "1,0,2,0;0,1,1,2",
            "1, 0, 2, 0\n0, 1, 1, 2",
            "1 0 2 0,\n0 1 1 2",
            "1;0;2;0\n0;1;1;2",
            "1; 0; 2; 0;\n0; 1; 1; 2;",
            "1\t0\t2\t0\n0\t1\t1\t2\t\t",
            "\n  1  0  2  0  \n\n  0  1  1  2\n\n",
            "1020\n0112",
            "1020;0112",
            "1020 / 0112",
            "1020/0112",
            "1020 0112",
            "1020, 0112",
            "10|20\n01|12",
            "1 0 | 2 0\n0 1 | 1 2",
            "1 0 −1 0\n0 1 1 −1",
            "1\u00a00\u00a02\u202f0\u20280\u200b 1 1 2",
            "１ ０ ２ ０\r0 1 1 2\r",
            "# R\n1 0 2 0\n% more\n0 1 1 2",
            "R = 1 0 2 0; 0 1 1 2",
            "| a | b | c | d |\n|---|---|---|---|\n| 1 | 0 | 2 | 0 |\n| 0 | 1 | 1 | 2 |",
            NULL,
        });
}

static void test_spreadsheets(void)
{
    assert_all_read(3, ternary,
                    (const char *const[]){
                        "Received matrix,,,\r\n,,,\r\nc1,c2,c3,c4\r\n1,0,2,0\r\n,,,\r\n0,1,1,2\r\n",
                        "Matrix R (q = 3, n = 4)\nq = 3, k = 2\n1,0,2,0\n0,1,1,2",
                        "Größe 2\n1,0,2,0\n0,1,1,2",
                        "Export of run 3, 2024-01-05\n\n1,0,2,0\n0,1,1,2",
                        "col 1,col 2,col 3,col 4\n1,0,2,0\n0,1,1,2",
                        "Column 1\tColumn 2\tColumn 3\tColumn 4\n1\t0\t2\t0\n0\t1\t1\t2",
                        "sep=;\nA;B;C;D\n1;0;2;0\n0;1;1;2",
                        "\"1\",\"0\",\"2\",\"0\"\n\"0\",\"1\",\"1\",\"2\"",
                        "\"1,0,2,0\"\n\"0,1,1,2\"",
                        ",,1,0,2,0,,\n,,0,1,1,2,,",
                        ",0,1,2,3\n0,1,0,2,0\n1,0,1,1,2",
                        "\"\",\"V1\",\"V2\",\"V3\",\"V4\"\n\"1\",1,0,2,0\n\"2\",0,1,1,2",
                        "1.0,0.0,2.0,0.0\n0.0,1.0,1.0,2.0",
                        "1.00e+00 0.00e+00 2.00e+00 0.00e+00\n0. 1. 1E+00 2.",
                        "'1,'0,'2,'0\n'0,'1,'1,'2",
                        NULL,
                    });
    assert_all_read(8, octal,
                    (const char *const[]){
                        "a,b,c,d\n1,0,3,7\n0,2,6,4",
                        "x1,x2,x3,x4\n1,0,3,7\n0,2,6,4",
                        NULL,
                    });
}

static void test_brackets(void)
{
    assert_all_read(
        3, ternary,
        (const char *const[]){
            "[[1,0,2,0],[0,1,1,2]]",
            "[\n  [1, 0, 2, 0],\n  [0, 1, 1, 2],\n]",
            "[1,0,2,0],[0,1,1,2]",
            "((1, 0, 2, 0), (0, 1, 1, 2))",
            "{{1, 0, 2, 0}, {0, 1, 1, 2}}",
            "[1 0 2 0; 0 1 1 2]",
            "matrix(c(1, 0, 0, 1, 2, 1, 0, 2), nrow = 2)",
            "R = [1, 0, 2, 0\n     0, 1, 1, 2];",
            "ans =\n\n   1   0   2   0\n   0   1   1   2\n",
            "(1 0 2 0)\n(0 1 1 2)",
            "⎛1 0│2 0⎞\n⎜───┼───⎟\n⎝0 1│1 2⎠",
            "[1 0|2 0]\n[---+---]\n[0 1|1 2]",
            "array([[1., 0., 2., 0.],\n       [0., 1., 1., 2.]], dtype=float32)",
            "matrix(GF(3), 2, 4, [1, 0, 2, 0, 0, 1, 1, 2])",
            "M := Matrix(GF(3), 2, 4, [1,0,2,0,\n 0,1,1,2]);",
            "[[1,0,2,0],[0,1,1,2]] * Z(3)^0;",
            "$R = \\begin{pmatrix} 1 & 0 & 2 & 0 \\\\[2pt] 0 & 1 & 1 & {-1} \\\\ \\end{pmatrix}$.",
            "\\[\\left[\\begin{array}{cc|cc}1&0&2&0\\\\\\hline 0&1&1&2\\end{array}\\right]\\]",
            "1 & 0 & 2 & 0 \\\\\n0 & 1 & 1 & 2",
            NULL,
        });
}

static void test_sessions(void)
{
    assert_all_read(
        3, ternary,
        (const char *const[]){
            "sage: K = GF(3)\nsage: m\n[1 0 2 0]\n[0 1 1 2]\nsage: ",
            "sage: m = matrix(GF(3), [[1, 0, 2, 0],\n....: [0, 1, 1, 2]])",
            ">>> m\narray([[1, 0, 2, 0],\n       [0, 1, 1, 2]])\n>>> ",
            "In [3]: m\nOut[3]: \narray([[1, 0, 2, 0],\n       [0, 1, 1, 2]])",
            "gap> Display(m);\n 1 . 2 .\n . 1 1 2\ngap> ",
            "> print(m);\n1,0,-1,0,\n0,1,1, -1\n> ",
            ("i1 : K = ZZ/3\n\no1 = K\n\no1 : QuotientRing\n\ni2 : m\n\no2 = | 1 0 -1 0  |\n"
             "     | 0 1 1  -1 |\n\n             ZZ 2       ZZ 4\no2 : Matrix (--)  <--- (--)\n"
             "              3          3\n\ni3 : "),
            NULL,
        });
}

static void test_generators(void)
{
    assert_all_read(
        8, octal,
        (const char *const[]){
            "[  1   0 w^3 w^5]\n[  0   w w^4 w^2]",
            "[1 0 F8.1^3 F8.1^5]\n[0 F8.1 F8.1^4 F8.1^2]",
            "o1 = {1} | 1 0 a+1  a2+a+1 |\n     {0} | 0 a a2+a a2     |",
            "[1 0 $.1^3 $.1^5]\n[0 $.1 $.1^4 $.1^2]",
            "1 0 a +1 a^2 + a + 1; 0 a a^2 + a a^2",
            "1 0 α³ α²+α+1\n0 α α⁴ α²",
            "a^0 0 a+1 a2+a+1\n0 a a2+a a2",
            "| 1 0 z+1 z2+z+1 |\n| 0 z z2+z z2 |",
            ("\\begin{bmatrix}1&0&\\alpha^3&\\alpha^{5}\\\\0&\\alpha&\\alpha^4&\\alpha^2"
             "\\end{bmatrix}"),
            NULL,
        });
}

static void test_refusals(void)
{
    static const struct {
        guint32 q;
        const char *text;
        const char *cause;
    } cases[] = {
        {2, "", "no rows"},
        {2, "hello world", "no rows"},
        {2, "1 0 1 0\n0 1 1", "Row 2, column 4"},
        {2, "[[1,0,1],[0,1,1,1]]", "Row 1, column 4"},
        {2, "n/a 0 1 0", "not a field element"},
        {8, "a1 a a2 a\n1 0 1 0", "Row 1, column 1"},
        {2, "c2,c1,c3,c4\n1,0,1,0", "Row 1, column 1"},
        {2, "[[1,0,1,0],[]]", "Row 2, column 1"},
        {2, "1 0 1 0\n0 1 2 1", "Row 2, column 3"},
        {2, "1010\n0121", "Row 2, column 3"},
        {3, "1 0 12 0", "Row 1, column 3"},
        {3, "1 0 -3 0", "Row 1, column 3"},
        {3, "1 0 99999999999999999999999 0", "Row 1, column 3"},
        {3, "1,,2,0\n0,1,1,2", "Row 1, column 2: the entry is empty"},
        {3, "1\t\t2\t0\n0\t\t1\t2", "Row 1, column 2: the entry is empty"},
        {3, "1,0,2,0\n,1,1,2", "Row 2, column 1: the entry is empty"},
        {3, "1 O 2 0\n0 1 1 2", "Row 1, column 2"},
        {3, "one 0 2 0\n0 1 1 2", "Row 1, column 1"},
        {3, "Received: 1 0 2 0\n0 1 1 2", "Row 1, column 1"},
        {4, "aa a+1 a a\n0 1 1 a", "“aa”"},
        {3, "o1 = 0\n\n             2       3\no1 : Matrix K  <--- K", "zero matrix"},
        {3, "#N/A,0,2,0\n0,1,1,2", "Row 1, column 1"},
        {3, "NaN,NaN,NaN,1\n0,1,1,2", "Row 1, column 1"},
        {3, "1,0,2,0\nTotal,1,1,2", "Row 2, column 1"},
        {3, "1 0.5 2 0", "Row 1, column 2"},
        {3, "1 1/2 2 0", "Row 1, column 2"},
        {3, "1 - 1 0 0", "Row 1, column 1"},
        {3, "1,0;0,0\n0,0;1,0", "Row 1, column 1"},
        {65521, "1.000 2 3 4", "Row 1, column 1"},
        {65521, "\"1,234\",2,3,4", "Row 1, column 1"},
        {2, "1 0 a 0", "Row 1, column 3: “a” is written in a generator of another field"},
        {4, "[1 0 z3 0]", "another field"},
        {16, "[1 0 z2 + 1 0]", "another field"},
        {4, "| 1 0 a2+a 0 |", "another field"},
        {8, "[1 0 w^7 0]", "another field"},
        {16, "[[Z(2)^0, Z(2^3)^3]]", "Row 1, column 2"},
        {4, "[[Z(3)^0, Z(3)]]", "Row 1, column 1"},
        {4, "z = Z(8)\n 1 z^1", "Row 1, column 2"},
        {4, "a b a a\n1 0 1 0", "Row 1, column 2"},
        {4, "1 a 3 0", "Row 1, column 3: 3 could be a residue"},
        {4, "matrix(GF(4), [[1, 0, 2, 3]])", "Row 1, column 3"},
        {256, "x12,x13,x14,x23\n1,0,1,0", "could be a header"},
        {3, "matrix(GF(5), [[1, 0, 2, 0]])", "field of 5 elements"},
        {8, "K.<a> = GF(8, modulus=x^3 + x^2 + 1)\nmatrix(K, [[a, 1]])", "another modulus"},
        {8, "Let α^3 = α^2 + 1 here.\n1 α 0 0", "another modulus"},
        {3, "c1,c2,c3,c4\n1,0,2,\n0,1,1,", "names 4 columns"},
        {3, "matrix(GF(3), 3, 2, [1, 0, 2, 0])", "3 × 2"},
        {3, "[1 0 2 0; 0 1 1 2]'", "beside the matrix"},
        {3, "[[1, 0], [2, 0]].T", "beside the matrix"},
        {3, "[[1, 0], [2, 0]] * Z(3)", "beside the matrix"},
        {3, "[[1, 0]]\n[[2, 0]]", "second matrix"},
        {3, "transpose matrix {{1, 0}, {2, 0}}\n1 0", "not understood"},
        {3, "2\\begin{pmatrix}1&0\\end{pmatrix}", "not understood"},
        {3, "\\begin{pmatrix}1&0\\end{pmatrix}^T", "beside the matrix"},
        {3, "[[1, 0], [2, 0", "missing"},
        {3, "o2 = | 1 0 1\n     | 0 1 1", "missing"},
        {3, "array([[1, 0, ..., 0]])", "Row 1, column 3: “...”"},
        {16, "m[1,1],(a+1),1,0", "Singular"},
        {3, "m[1,1]=1\nm[1,3]=0", "Row 1, column 3"},
        {3, "sage: a\n[1 0]\nsage: b\n[0 1]", "second matrix"},
        {3, "Gr\xf6\xdf\x65\n1 0 2 0", "Line 1 is not plain text"},
        {3, "PK\3\4 sheet", "save the sheet as CSV"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(PlkField) field = conway(cases[i].q);
        assert_refuses(field, cases[i].text, cases[i].cause);
    }
}

static void test_other_modulus(void)
{
    g_autoptr(PlkField) field = other_eight();
    assert_refuses(field, "[[Z(2)^0, Z(2^3)^3]]", "Row 1, column 2");
    assert_refuses(field, "z = Z(8)\n 1 z^1", "Conway");
    assert_refuses(field, "[1 z3]", "Conway");
    assert_refuses(field, "K.<a> = GF(8)\nmatrix(K, [[1, a]])", "Conway");

    const char *own = "[Z(2)^0, 0*Z(8), a^3]";
    g_autoptr(PlkMatrix) expected = plk_matrix_new_from(1, 3, (const PlkElement[]){1, 0, 5});
    assert_reads(field, own, strlen(own), expected);
}

static void test_encodings(void)
{
    static const struct {
        const char *encoding;
        gboolean has_mark;
        gboolean is_read;
    } cases[] = {
        {"UTF-8", FALSE, TRUE},   {"UTF-8", TRUE, TRUE},      {"UTF-16LE", TRUE, TRUE},
        {"UTF-16BE", TRUE, TRUE}, {"UTF-16LE", FALSE, FALSE}, {"UTF-32LE", TRUE, FALSE},
    };
    g_autoptr(PlkField) field = conway(3);
    g_autoptr(PlkMatrix) expected = plk_matrix_new_from(2, 4, ternary);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        gsize length = 0;
        g_autoptr(GError) error = NULL;
        g_autofree char *bytes =
            g_convert(cases[i].has_mark ? "\ufeff1 0 −1 0\r0 1 1 2" : "1 0 −1 0\r\n0 1 1 2\r\n", -1,
                      cases[i].encoding, "UTF-8", NULL, &length, NULL);
        g_autoptr(PlkMatrix) matrix = plk_matrix_read(field, bytes, length, 4, &error);
        g_assert_true(cases[i].is_read ? plk_matrix_equal(matrix, expected)
                                       : error && strstr(error->message, "as UTF-8"));
    }
}

static JsonNode *load_json(const char *folder, const char *name)
{
    g_autoptr(JsonParser) parser = json_parser_new();
    g_assert_true(json_parser_load_from_file(
        parser, g_test_get_filename(G_TEST_DIST, folder, name, NULL), NULL));
    return json_node_copy(json_parser_get_root(parser));
}

static void assert_reads_sample(JsonObject *sample, const char *text, size_t length)
{
    g_autoptr(PlkField) field = conway((guint32)json_object_get_int_member(sample, "q"));
    if (json_object_get_null_member(sample, "matrix")) {
        assert_refuses(field, text, "field");
        return;
    }
    JsonArray *rows = json_object_get_array_member(sample, "matrix");
    g_autoptr(PlkMatrix) expected =
        sample_matrix(rows, json_array_get_length(rows)
                                ? json_array_get_length(json_array_get_array_element(rows, 0))
                                : 4);
    assert_reads(field, text, length, expected);
}

static void test_pasted(gconstpointer folder)
{
    g_autoptr(JsonNode) root = load_json(folder, "expected.json");
    g_autoptr(GList) names = json_object_get_members(json_node_get_object(root));
    g_assert_nonnull(names);
    for (const GList *name = names; name; name = name->next) {
        g_autofree char *text = NULL;
        g_assert_true(g_file_get_contents(
            g_test_get_filename(G_TEST_DIST, folder, name->data, NULL), &text, NULL, NULL));
        assert_reads_sample(json_object_get_object_member(json_node_get_object(root), name->data),
                            text, strlen(text));
    }
}

static void test_printouts(void)
{
    g_autoptr(JsonNode) root = load_json("fixtures", "printouts.json");
    JsonArray *samples = json_node_get_array(root);
    g_assert_cmpuint(json_array_get_length(samples), >, 0);
    for (guint i = 0; i < json_array_get_length(samples); i++) {
        JsonObject *sample = json_array_get_object_element(samples, i);
        const char *text = json_object_get_string_member(sample, "text");
        assert_reads_sample(sample, text, strlen(text));
    }
}

static void assert_round_trips(const PlkField *field, PlkRandom *random)
{
    static const size_t sizes[][2] = {{0, 3}, {1, 1}, {3, 1}, {1, 2},
                                      {2, 2}, {1, 5}, {4, 7}, {3, 70}};
    for (size_t i = 0; i < 4 * G_N_ELEMENTS(sizes); i++) {
        g_autoptr(PlkMatrix) matrix =
            plk_matrix_new_random(field, random, sizes[i / 4][0], sizes[i / 4][1]);
        for (PlkDialect dialect = 0; dialect < PLK_DIALECT_COUNT; dialect++) {
            g_autofree char *text = plk_matrix_write(field, matrix, dialect);
            assert_reads(field, text, strlen(text), matrix);
        }
    }
}

static void test_round_trips(void)
{
    static const guint32 orders[] = {2, 3, 4, 9, 11, 25, 27, 256, 65521, 2147483647};
    PlkRandom random = {1};
    for (size_t i = 0; i < G_N_ELEMENTS(orders); i++) {
        g_autoptr(PlkField) field = conway(orders[i]);
        assert_round_trips(field, &random);
    }
    g_autoptr(PlkField) eight = other_eight();
    assert_round_trips(eight, &random);
    /* Here a does not even generate the units. */
    g_autoptr(PlkField) nine = plk_field_new(9, (const PlkElement[]){1, 0, 1}, 3, NULL);
    assert_round_trips(nine, &random);
}

static void test_other_size(void)
{
    g_autoptr(PlkField) field = conway(2);
    g_autoptr(PlkMatrix) matrix = plk_matrix_read(field, "101\n011\n111", 11, 4, NULL);
    g_assert_cmpuint(matrix->rows, ==, 3);
    g_assert_cmpuint(matrix->columns, ==, 3);
    g_assert_null(plk_matrix_read(field, "10", 2, 1, NULL));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_set_nonfatal_assertions();
    g_test_add_func("/matrix-text/typed-rows", test_typed_rows);
    g_test_add_func("/matrix-text/python-tables", test_python_tables);
    g_test_add_func("/matrix-text/broken-lines", test_broken_lines);
    g_test_add_func("/matrix-text/spreadsheets", test_spreadsheets);
    g_test_add_func("/matrix-text/brackets", test_brackets);
    g_test_add_func("/matrix-text/sessions", test_sessions);
    g_test_add_func("/matrix-text/generators", test_generators);
    g_test_add_func("/matrix-text/refusals", test_refusals);
    g_test_add_func("/matrix-text/other-modulus", test_other_modulus);
    g_test_add_func("/matrix-text/encodings", test_encodings);
    g_test_add_data_func("/matrix-text/pasted", "pasted", test_pasted);
    g_test_add_data_func("/matrix-text/pasted-more", "pasted-more", test_pasted);
    g_test_add_func("/matrix-text/printouts", test_printouts);
    g_test_add_func("/matrix-text/round-trips", test_round_trips);
    g_test_add_func("/matrix-text/other-size", test_other_size);
    return g_test_run();
}
