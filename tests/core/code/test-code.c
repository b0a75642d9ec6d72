/* The families: their matrices, sizes and distances, and the conditions they check. */

#include "core/code/gabidulin.h"
#include "core/space/subspace.h"
#include "support/samples.h"

#define MATRIX(rows, columns, ...) \
    plk_matrix_new_from(rows, columns, (const PlkElement[]){__VA_ARGS__})

static PlkCode *build(const PlkCodeSpec *spec)
{
    g_autoptr(GError) error = NULL;
    PlkCode *code = plk_code_get(spec, NULL, &error);
    g_assert_no_error(error);
    return code;
}

static PlkCode *build_family(PlkFamily family, guint32 q, size_t n, size_t k, size_t delta)
{
    g_auto(PlkCodeSpec) spec = {0};
    plk_code_spec_init(&spec, q, n, k, delta);
    spec.family = family;
    return build(&spec);
}

static void assert_matrix(PlkMatrix *actual, PlkMatrix *expected)
{
    g_assert_true(plk_matrix_equal(actual, expected));
    plk_matrix_free(actual);
    plk_matrix_free(expected);
}

static PlkMatrix *block_parity(const PlkComponent *component)
{
    PlkMatrix *parity =
        plk_matrix_new(plk_component_parity_rows(component), component->k * component->width);
    for (size_t i = 0; i < parity->rows; i++)
        plk_component_parity_row(component, i, plk_matrix_row(parity, i));
    return parity;
}

static PlkMatrix *block_generator(const PlkComponent *component)
{
    PlkMatrix *generator = plk_matrix_new(component->dimension, component->k * component->width);
    for (size_t i = 0; i < generator->rows; i++)
        plk_component_generator_row(component, i, plk_matrix_row(generator, i));
    return generator;
}

static void test_worked_example(void)
{
    g_autoptr(PlkCode) code = build_family(PLK_FAMILY_GABIDULIN, 2, 4, 2, 2);
    const PlkComponent *component = code->components[0];
    assert_matrix(plk_matrix_copy(code->spec.first.modulus), MATRIX(1, 3, 1, 1, 1));
    assert_matrix(plk_gabidulin_generator(component->gabidulin), MATRIX(2, 2, 0, 1, 1, 0));
    assert_matrix(plk_gabidulin_parity_check(component->gabidulin), MATRIX(2, 2, 1, 0, 0, 1));
    assert_matrix(block_parity(component), MATRIX(2, 4, 1, 0, 1, 1, 0, 1, 1, 0));
    g_autoptr(PlkMatrix) alpha = MATRIX(1, 2, 0, 1);
    assert_matrix(plk_code_encode(code, 0, alpha, NULL), MATRIX(2, 4, 1, 0, 1, 1, 0, 1, 0, 1));
}

static void check_parity_check(const PlkGabidulin *gabidulin)
{
    const PlkRing *ring = &gabidulin->extension->ring;
    size_t length = gabidulin->length;
    g_autoptr(PlkMatrix) matrix = plk_gabidulin_parity_check(gabidulin);
    g_assert_cmpuint(matrix->rows, ==, (length - gabidulin->dimension) * length);
    if (!matrix->rows)
        return;
    g_autoptr(PlkMatrix) dual_points = plk_matrix_block(matrix, 0, 0, length, ring->degree);
    g_assert_cmpuint(plk_matrix_rank(ring->field, dual_points), ==, length);

    g_autofree PlkWord *checks = plk_matrix_pack(ring->field, matrix, 0, ring->degree);
    g_autofree PlkWord *sum = plk_row_new(ring->words);
    for (size_t i = 0; i < matrix->rows; i += length) {
        for (size_t j = 0; j < gabidulin->dimension * length; j += length) {
            for (size_t column = 0; column < length; column++)
                plk_ring_addmul(ring, sum, checks + (i + column) * ring->words,
                                gabidulin->moore + (j + column) * ring->words);
            g_assert_true(plk_row_is_zero(sum, ring->words));
        }
    }
}

static void check_code(PlkCode *owned)
{
    g_autoptr(PlkCode) code = owned;
    PlkRandom random = {1};
    for (size_t i = 0; i < code->component_count; i++) {
        const PlkComponent *component = code->components[i];
        g_autoptr(PlkMatrix) generator = block_generator(component);
        assert_matrix(block_parity(component), plk_matrix_kernel(code->field, generator));
        if (component->gabidulin)
            check_parity_check(component->gabidulin);

        g_autoptr(PlkMatrix) message = plk_matrix_new_random(
            code->field, &random, component->message_rows, component->message_columns);
        g_autoptr(PlkMatrix) word = plk_code_encode(code, i, message, NULL);
        size_t found = G_MAXSIZE;
        assert_matrix(plk_code_message(code, word, &found), plk_matrix_copy(message));
        g_assert_cmpuint(found, ==, i);
        if (code->spec.delta > 1) {
            PlkElement *last = &word->entries[word->rows * word->columns - 1];
            *last = plk_field_add(code->field, *last, 1);
            g_assert_null(plk_code_message(code, word, NULL));
        }
    }

    /* The written-out spec means the same code, also when it is not found in the cache. */
    g_auto(PlkCodeSpec) written = {0};
    plk_code_spec_init_copy(&written, &code->spec);
    written.twist += code->spec.n - code->spec.k;
    g_autoptr(PlkCode) again = build(&written);
    g_assert_true(again != code);
    for (size_t i = 0; i < code->component_count; i++)
        assert_matrix(plk_component_basis(again->components[i]),
                      plk_component_basis(code->components[i]));
}

static void test_matrices_and_messages(void)
{
    check_code(build_family(PLK_FAMILY_GABIDULIN, 2, 2, 1, 1));
    check_code(build_family(PLK_FAMILY_GABIDULIN, 2, 70, 5, 3));
    check_code(build_family(PLK_FAMILY_GABIDULIN, 3, 11, 5, 4));
    check_code(build_family(PLK_FAMILY_GABIDULIN, 9, 9, 4, 3));
    check_code(build_family(PLK_FAMILY_GABIDULIN, 256, 8, 3, 1));
    check_code(build_family(PLK_FAMILY_GABIDULIN, 2147483647, 13, 4, 4));
    check_code(build_family(PLK_FAMILY_UNION, 3, 11, 4, 2));
    static const char *const names[] = {"twisted-q3-n10-k4-d3-e2", "twisted-q5-n6-k3-d3-e2",
                                        "linear-q3-n6-k3-e2", "linear-q2-n7-k4-e2"};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autoptr(PlkInstance) instance = sample_named_instance("other-codes.json", names[i]);
        check_code(plk_code_ref(instance->code));
    }
}

static GPtrArray *all_codewords(const PlkCode *code)
{
    GPtrArray *words = g_ptr_array_new_with_free_func(g_free);
    for (size_t i = 0; i < code->component_count; i++) {
        const PlkComponent *component = code->components[i];
        for (guint64 number = 0; number < plk_count_power(2, component->dimension); number++) {
            g_autoptr(PlkMatrix) message =
                plk_matrix_new(component->message_rows, component->message_columns);
            for (size_t bit = 0; bit < component->dimension; bit++)
                message->entries[bit] = (number >> bit) & 1;
            g_ptr_array_add(words, plk_code_encode(code, i, message, NULL));
        }
    }
    return words;
}

static void test_unions(void)
{
    static const size_t cases[][4] = {{6, 2, 2, 21}, {6, 3, 2, 65}, {8, 4, 2, 4113}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(PlkCode) code =
            build_family(PLK_FAMILY_UNION, 2, cases[i][0], cases[i][1], cases[i][2]);
        g_autoptr(GPtrArray) words = all_codewords(code);
        fmpz_t size;
        fmpz_init(size);
        plk_code_size(size, code);
        g_assert_cmpuint(fmpz_get_ui(size), ==, cases[i][3]);
        g_assert_cmpuint(words->len, ==, cases[i][3]);
        fmpz_clear(size);

        /* The first component is linear, so its zero word stands for the pairs within it. */
        size_t later = plk_count_power(2, code->components[0]->dimension);
        size_t least = G_MAXSIZE;
        for (size_t a = 0; a < words->len; a = MAX(a + 1, later)) {
            for (size_t b = 0; b < words->len; b++) {
                size_t distance =
                    plk_subspace_distance(code->field, words->pdata[a], words->pdata[b]);
                least = a != b && distance < least ? distance : least;
            }
        }
        g_assert_cmpuint(least, ==, 2 * cases[i][2]);
    }
}

static void test_block_code(void)
{
    g_autoptr(PlkCode) gabidulin = build_family(PLK_FAMILY_GABIDULIN, 3, 7, 3, 2);
    g_autoptr(PlkMatrix) generator = block_generator(gabidulin->components[0]);
    g_autoptr(PlkMatrix) parity = block_parity(gabidulin->components[0]);
    for (gboolean is_parity = FALSE; is_parity <= TRUE; is_parity++) {
        g_auto(PlkCodeSpec) spec = {0};
        plk_code_spec_init(&spec, 3, 7, 3, 0);
        g_assert_true(
            plk_code_spec_set_block_code(&spec, is_parity ? parity : generator, is_parity, NULL));
        g_autoptr(PlkCode) linear = build(&spec);
        assert_matrix(plk_component_basis(linear->components[0]),
                      plk_component_basis(gabidulin->components[0]));
    }
}

/* Clears the spec for the next case. */
static void assert_refused(PlkCodeSpec *spec, const char *cause)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(plk_code_get(spec, NULL, &error));
    g_test_message("%s", error->message);
    g_assert_nonnull(strstr(error->message, cause));
    plk_code_spec_clear(spec);
}

static void test_conditions(void)
{
    const PlkCodeSpec plain = {.q = 3, .n = 4, .k = 2, .delta = 2, .step = 1};
    assert_refused(&(PlkCodeSpec){.q = 2, .n = 5, .k = 3, .delta = 2}, "k ≤ n − k");
    assert_refused(&(PlkCodeSpec){.q = 2, .n = 6, .k = 3, .delta = 4}, "delta");
    assert_refused(&(PlkCodeSpec){.q = 2, .n = 6, .k = 0, .delta = 1}, "k must be");
    assert_refused(&(PlkCodeSpec){.q = 2, .n = 9000, .k = 3, .delta = 1}, "limit");
    assert_refused(&(PlkCodeSpec){.family = PLK_FAMILY_LINEAR, .q = 2, .n = 6, .k = 3}, "basis");
    assert_refused(
        &(PlkCodeSpec){.family = PLK_FAMILY_UNION, .q = 2, .n = 6, .k = 3, .delta = 2, .shift = 1},
        "shift");
    assert_refused(
        &(PlkCodeSpec){.family = PLK_FAMILY_TWISTED, .q = 2, .n = 8, .k = 4, .delta = 2, .step = 2},
        "coprime");

    PlkCodeSpec spec = plain;
    spec.first.modulus = MATRIX(1, 3, 2, 0, 1);
    assert_refused(&spec, "irreducible");
    spec.first.modulus = MATRIX(1, 3, 2, 0, 2);
    assert_refused(&spec, "monic");
    spec.first.modulus = MATRIX(1, 2, 1, 1);
    assert_refused(&spec, "degree 2");
    spec.first.points = MATRIX(2, 2, 1, 2, 2, 1);
    assert_refused(&spec, "independent");
    spec.first.points = MATRIX(2, 2, 1, 3, 0, 1);
    assert_refused(&spec, "row 1, column 2");
    spec.family = PLK_FAMILY_TWISTED;
    spec.eta = MATRIX(1, 2, 1, 0);
    assert_refused(&spec, "norm");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/code/worked-example", test_worked_example);
    g_test_add_func("/code/matrices-and-messages", test_matrices_and_messages);
    g_test_add_func("/code/unions", test_unions);
    g_test_add_func("/code/block-code", test_block_code);
    g_test_add_func("/code/conditions", test_conditions);
    return g_test_run();
}
