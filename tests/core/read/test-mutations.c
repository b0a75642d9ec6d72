/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Nothing that matters is passed over: a text with one token changed, or with a statement that no
 * dialect knows, is refused or reads as something else. */
#include <string.h>

#include "core/format/matrix-text.h"
#include "core/read/printout.h"

#define SEEDS 3

/* In a template, ¢ is a coefficient from 2 to 5, and «…» encloses what cannot matter. */
typedef struct {
    guint32 q;
    const char *template;
} Sample;

/* NOLINTBEGIN(bugprone-suspicious-missing-comma): a long text takes several lines. */
static const Sample systems[] = {
    {7, "«My equations»\n¢ x + ¢ y = ¢\n¢*x*y^2 - ¢ != y\n"},
    {7, "«(1)» ¢x + y ≡ ¢ «(mod» 7«)»\n«(2)» x^2 + ¢y ≡ ¢ «(mod» 7«)»\n"},
    {7, "«LIB \"solve.lib\";»\nring «r» = 7, (x, y, z), «dp»;\npoly f = ¢*x*y + ¢;\n"
        "ideal I = f, z^2 - ¢*x;\nI[3] = y + ¢;\nI = I, x*z - ¢;\n«vdim(std(I));»\n"},
    {9, "ring «r» = (3, a), (x, y), «lp»;\nminpoly = a^2 + 2*a + 2;\nideal «I» = a*x + y, y^2 - "
        "a«;»\n"},
    {7, "I[1]=¢*x(1)*x(2)-¢\nI[2]=x(2)^2+¢*x(3)\n"},
    {7, "F = ZZ/7\n«R» = F[x, y, z]/(z^2 - ¢)\n«-- both equations»\n«I» = ideal(¢*x*y - z, y^2 + "
        "¢)\n"},
    {7, "«o2 = ideal» (¢x*y - ¢, y + ¢z)\n"},
    {7, "R.<x, y, z> = PolynomialRing(GF(7)«, order='lex'»)\nf = x*y + ¢\nf += ¢*z\n"
        "eqs = [f, y^2 - ¢]\neqs.append(x + ¢*z)\n«I» = R.ideal(eqs)\n"},
    {9, "K.<b> = GF(9, modulus=x^2 + 2*x + 2)\n«R».<u, v> = K[]\n«eqs» = [b*u - v, v^2 + b]\n"},
    {7, "Ideal (x*y - ¢, ¢*y + z) of «Multivariate» Polynomial Ring in x, y, z over Finite Field "
        "of size 7\n"},
    {7, "«P»<x, y, z> := PolynomialRing(GF(7), 3);\n«eqs» := [x*y - ¢, ¢*y^2 + z]«;»\n"},
    {7, "«R», («x, y») = polynomial_ring(GF(7), [«:x, :y»])\n«I» = ideal([x*y - ¢, y^2 + ¢])\n"},
    {7, "\\begin{«align»}\n¢ x_{1} + x_{2}^{2} «&»= ¢ \\\\\nx_{1} x_{2} «&»= ¢\n\\end{«align»}\n"},
    {7, "x, y, z\n7\n¢*x*y + z,\ny^2 - ¢\n"},
    {2, "p cnf «4» 2\n1 -2 3 0\nx 2 3 -4 0\n"},
};

static const Sample matrices[] = {
    {7, "«Received packets»\n1«,»0«,»¢«,»¢\n0«,»1«,»¢«,»¢\n"},
    {7, "«R» = [1 0 ¢ ¢; 0 1 ¢ -¢]\n"},
    {7, "«m» = matrix(GF(7), 2, 4, [1, 0, ¢, ¢, 0, 1, ¢, ¢])\n"},
    {9, "K.<b> = GF(9, modulus=x^2 + 2*x + 2)\n«m» = matrix(K, [[1, b + 1], [b^2, 2*b]])\n"},
    {7, "«M» = matrix(ZZ/7, {{1, 0, ¢}, {0, 1, ¢}})\n"},
    {7, "«M» := KMatrixSpace(GF(7), 2, 3) ! [1, 0, ¢, 0, 1, ¢]«;»\n"},
    {7, "ring «r» = 7, «x, dp»;\nmatrix «m»[2][3] = 1, 0, ¢, 0, 1, ¢«;»\n"},
    {7, "[[Z(7)^0, Z(7)^¢], [Z(7)^¢, Z(7)^¢]]\n"},
    {7, "array([[1, 0, ¢],\n       [0, 1, ¢]]«, dtype=uint8»)\n"},
    {7, "\\begin{«pmatrix»} 1 «&» 0 «&» ¢ \\\\ 0 «&» 1 «&» ¢ \\end{«pmatrix»}\n"},
};
/* NOLINTEND(bugprone-suspicious-missing-comma) */

typedef char *ReadFunc(const PlkField *field, const char *text);

static char *read_system(const PlkField *field, const char *text)
{
    g_autoptr(PlkPrintout) printout = plk_printout_read(field, text, NULL, NULL, NULL, NULL);
    if (!printout)
        return NULL;
    const PlkPrintedSystem *system = printout->sections->pdata[0];
    GString *reading = g_string_new(NULL);
    for (guint i = 0; i < system->names->len; i++)
        g_string_append_printf(reading, "%s ", ((PlkName *)system->names->pdata[i])->text);
    for (guint i = 0; i < system->equations->len; i++) {
        const PlkPrinted *printed = &g_array_index(system->equations, PlkPrinted, i);
        g_autofree char *sum =
            plk_printout_write_polynomial(printout, 0, printed->polynomial, NULL);
        for (const char *at = sum; *at; at++)
            if (*at != ' ' && *at != '*')
                g_string_append_c(reading, *at);
        g_string_append(reading, printed->is_inequation ? " != 0; " : "; ");
    }
    return g_string_free(reading, FALSE);
}

static char *read_matrix(const PlkField *field, const char *text)
{
    g_autoptr(PlkMatrix) matrix = plk_matrix_read(field, text, strlen(text), 0, NULL);
    return matrix ? plk_matrix_write(field, matrix, PLK_DIALECT_LISTS) : NULL;
}

/* `matters` has a byte for each of the text's. */
static void fill_in(const char *template, PlkRandom *random, GString *text, GString *matters)
{
    gboolean is_free = FALSE;
    for (const char *at = template; *at; at = g_utf8_next_char(at)) {
        const gunichar character = g_utf8_get_char(at);
        if (character == U'«' || character == U'»')
            is_free = character == U'«';
        else
            g_string_append_unichar(
                text, character == U'¢' ? '2' + (gunichar)plk_random_below(random, 4) : character);
        while (matters->len < text->len)
            g_string_append_c(matters, is_free ? '0' : '1');
    }
}

static size_t token_end(const char *text, size_t at)
{
    size_t end = at;
    while (g_ascii_isalpha(text[at]) ? g_ascii_isalpha(text[end]) : g_ascii_isdigit(text[end]))
        end++;
    return end > at ? end : (size_t)(g_utf8_next_char(text + at) - text);
}

static void assert_differs(ReadFunc *read, const PlkField *field, const char *reading,
                           const GString *text, size_t start, size_t end, const char *token)
{
    g_autofree char *changed =
        g_strdup_printf("%.*s%s%s", (int)start, text->str, token, text->str + end);
    g_autofree char *other = read(field, changed);
    if (!g_strcmp0(other, reading)) {
        g_test_message("“%.*s” became “%s”, unnoticed, in:\n%s", (int)(end - start),
                       text->str + start, token, changed);
        g_test_fail();
    }
}

/* A sign becomes another operator: many separators and brackets mean the same. */
static const char *other_token(const char *token)
{
    if (g_ascii_isdigit(*token))
        return strchr("06", *token) ? "5" : "6";
    if (g_ascii_isalpha(*token))
        return "zq";
    return *token == '^' ? "*" : *token == '-' ? "+" : "^";
}

static void check_sample(ReadFunc *read, const Sample *sample, PlkRandom *random)
{
    static const char *const statements[] = {"twist(I);\n", "I = twist(I);\n", "eqs.twist()\n",
                                             "m = m^2;\n", "for i in [1, 2] do\n"};
    g_autoptr(PlkField) field = plk_field_new(sample->q, NULL, 0, NULL);
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(GString) matters = g_string_new(NULL);
    fill_in(sample->template, random, text, matters);
    g_autofree char *reading = read(field, text->str);
    if (!reading) {
        g_test_message("refused:\n%s", text->str);
        g_test_fail();
        return;
    }
    for (size_t at = 0, end; at < text->len; at = end) {
        end = token_end(text->str, at);
        if (matters->str[at] == '1' && !g_ascii_isspace(text->str[at]))
            assert_differs(read, field, reading, text, at, end, other_token(text->str + at));
        for (size_t i = 0; text->str[at] == '\n' && i < G_N_ELEMENTS(statements); i++)
            assert_differs(read, field, reading, text, end, end, statements[i]);
    }
}

static void test_systems(void)
{
    PlkRandom random = {18};
    for (size_t i = 0; i < SEEDS * G_N_ELEMENTS(systems); i++)
        check_sample(read_system, &systems[i / SEEDS], &random);
}

static void test_matrices(void)
{
    PlkRandom random = {18};
    for (size_t i = 0; i < SEEDS * G_N_ELEMENTS(matrices); i++)
        check_sample(read_matrix, &matrices[i / SEEDS], &random);
}

/* Wherever it stands below the ring, the refusal names the statement's own line. */
static void test_an_unknown_call_is_blamed(void)
{
    static const char *const scripts[][3] = {
        {"ring r = 7, (x, y), dp;\n", "ideal L = x, y;\n", "L = L, x*y;\n"},
        {"R = ZZ/7[x, y]\n", "L = {x, y}\n", "I = ideal(L)\n"},
        {"R.<x, y> = GF(7)[]\n", "L = [x, y]\n", "I = R.ideal(L)\n"},
        {"R<x, y> := PolynomialRing(GF(7), 2);\n", "L := [x, y];\n", "I := ideal<R | L>;\n"},
        {"R, (x, y) = polynomial_ring(GF(7), [:x, :y])\n", "L = [x, y]\n", "I = ideal(L)\n"},
    };
    static const char *const names[] = {"twist", "twist!", "Prune", "include", "my_step"};
    static const char *const arguments[] = {"", "L", "~L, 1", "3", "\"more\"", "[x]", "-x, L"};
    g_autoptr(PlkField) field = plk_field_new(7, NULL, 0, NULL);
    PlkRandom random = {21};

    for (size_t i = 0; i < 100 * G_N_ELEMENTS(scripts); i++) {
        const char *const *lines = scripts[i % G_N_ELEMENTS(scripts)];
        const size_t above = 1 + plk_random_below(&random, 3);
        const char *name = names[plk_random_below(&random, G_N_ELEMENTS(names))];
        const char *argument = arguments[plk_random_below(&random, G_N_ELEMENTS(arguments))];
        g_autoptr(GString) text = g_string_new(NULL);
        for (size_t line = 0; line < 3; line++) {
            g_string_append(text, lines[line]);
            if (line + 1 == above)
                g_string_append_printf(text, "%s(%s)%s\n", name, argument,
                                       strchr(lines[0], ';') ? ";" : "");
        }
        g_autoptr(GError) error = NULL;
        g_autoptr(PlkPrintout) read = plk_printout_read(field, text->str, NULL, NULL, NULL, &error);
        g_autofree char *place = g_strdup_printf("Line %zu,", above + 1);
        if (read || !strstr(error->message, place) || !strstr(error->message, "have to be run")) {
            g_test_message("%s→ %s", text->str, read ? "read" : error->message);
            g_test_fail();
        }
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_set_nonfatal_assertions();
    g_test_add_func("/mutations/systems", test_systems);
    g_test_add_func("/mutations/matrices", test_matrices);
    g_test_add_func("/mutations/unknown-call", test_an_unknown_call_is_blamed);
    return g_test_run();
}
