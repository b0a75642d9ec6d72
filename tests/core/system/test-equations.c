/* The equations, against the vectors and against their definitions. */
#include "cases.h"
#include "core/judge/point.h"
#include "core/space/coordinates.h"
#include "core/space/subset.h"
#include "core/space/subspace.h"
#include "core/system/origin.h"
#include "core/system/text.h"

static void assert_text(const PlkSystem *system, PlkKind kind, guint64 index, size_t max_terms,
                        PlkScript script, const char *expected)
{
    g_autoptr(PlkEquation) equation = case_equation(system, kind, index, max_terms);
    g_autoptr(GString) text = g_string_new(NULL);
    plk_append_equation(text, system, equation->polynomial, equation->cut,
                        (PlkWriting){PLK_NOTATION_INTEGER, script});
    g_assert_cmpstr(text->str, ==, expected);
}

static void test_worked_example(void)
{
    g_autoptr(PlkInstance) instance = case_second_example();
    g_autoptr(PlkSystem) full = plk_system_new(instance, 0, NULL);
    assert_text(full, PLK_KIND_NORMALISATION, 0, 9, PLK_SCRIPT_UNICODE, "x₁₂ = 1");
    assert_text(full, PLK_KIND_PARITY, 0, 9, PLK_SCRIPT_ASCII, "x13 + x23 + x24 = 0");
    assert_text(full, PLK_KIND_PARITY, 1, 9, PLK_SCRIPT_LATEX, "x_{14} + x_{23} = 0");
    assert_text(full, PLK_KIND_BALL, 0, 9, PLK_SCRIPT_ASCII, "x12 + x13 + x23 + x24 + x34 = 0");
    assert_text(full, PLK_KIND_BALL, 0, 2, PLK_SCRIPT_UNICODE, "x₁₂ + x₁₃ + … = 0");
    g_autoptr(PlkSystem) reduced = case_system(instance, PLK_FORM_REDUCED, PLK_RELATIONS_CHART);
    assert_text(reduced, PLK_KIND_BALL, 0, 9, PLK_SCRIPT_ASCII,
                "x13*x24 + x14*x23 + x13 + x23 + x24 = 1");
    g_assert_cmpuint(plk_system_count(reduced, PLK_KIND_NORMALISATION), ==, 0);
    g_assert_cmpuint(plk_system_count(reduced, PLK_KIND_RELATION), ==, 0);

    PlkRandom random = {1};
    g_autoptr(PlkInstance) odd = case_random(&random, PLK_FAMILY_GABIDULIN, 3, 4, 2, 2, 2, 2);
    for (PlkRelations relations = 0; relations < PLK_RELATIONS_COUNT; relations++) {
        g_autoptr(PlkSystem) system = case_system(odd, PLK_FORM_FULL, relations);
        g_assert_cmpuint(plk_system_count(system, PLK_KIND_RELATION), ==, 1);
        assert_text(system, PLK_KIND_RELATION, 0, 9, PLK_SCRIPT_UNICODE,
                    "x₁₂x₃₄ − x₁₃x₂₄ + x₁₄x₂₃ = 0");
    }
}

static void test_ball_rows(gconstpointer file_name)
{
    g_autoptr(JsonArray) cases = sample_load_cases(file_name);
    size_t compared = 0;
    for (guint i = 0; i < json_array_get_length(cases); i++) {
        JsonObject *sample = json_array_get_object_element(cases, i);
        if (!json_object_has_member(sample, "ball"))
            continue;
        g_test_message("%s", json_object_get_string_member(sample, "name"));
        g_autoptr(PlkInstance) instance = sample_case_instance(sample);
        g_autoptr(PlkSystem) system = plk_system_new(instance, 0, NULL);
        size_t unknowns = plk_system_unknown_count(system);
        g_autoptr(PlkMatrix) expected =
            sample_matrix(json_object_get_array_member(sample, "ball"), unknowns);
        g_autoptr(PlkMatrix) actual =
            plk_matrix_new(plk_system_count(system, PLK_KIND_BALL), unknowns);
        for (size_t row = 0; row < actual->rows; row++, compared++) {
            g_autoptr(PlkEquation) equation =
                case_equation(system, PLK_KIND_BALL, row, PLK_ALL_TERMS);
            for (size_t term = 0; term < equation->polynomial->length; term++)
                plk_matrix_set(actual, row, plk_polynomial_factors(equation->polynomial, term)[0],
                               equation->polynomial->terms[term].coefficient);
        }
        g_assert_true(plk_matrix_equal(expected, actual));
    }
    g_assert_cmpuint(compared, >, 0);
}

static void test_plucker_spans(void)
{
    static const size_t cases[][3] = {{2, 4, 1}, {2, 5, 5}, {3, 6, 35}, {3, 7, 140}, {4, 8, 721}};
    PlkRandom random = {2};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(PlkInstance) instance =
            case_random(&random, PLK_FAMILY_GABIDULIN, 101, cases[i][1], cases[i][0], 1, 0, 0);
        g_autoptr(PlkSystem) system = case_system(instance, PLK_FORM_FULL, PLK_RELATIONS_PLUCKER);
        size_t unknowns = plk_system_unknown_count(system);
        g_autoptr(PlkMatrix) rows =
            plk_matrix_new(plk_system_count(system, PLK_KIND_RELATION), plk_binomial(unknowns, 2));
        g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
        for (size_t row = 0; row < rows->rows; row++) {
            g_autoptr(PlkEquation) equation =
                case_equation(system, PLK_KIND_RELATION, row, PLK_ALL_TERMS);
            g_assert_cmpuint(equation->length, >=, 3);
            for (size_t term = 0; term < equation->length; term++) {
                const PlkUnknown *factors = plk_polynomial_factors(equation->polynomial, term);
                plk_matrix_set(rows, row,
                               plk_subset_rank((size_t[]){factors[0], factors[1]}, unknowns, 2),
                               equation->polynomial->terms[term].coefficient);
            }
            GString *text = g_string_new(NULL);
            plk_append_sum(text, system, equation->polynomial, (PlkWriting){0});
            g_assert_true(g_hash_table_add(seen, g_string_free(text, FALSE)));
        }
        g_assert_cmpuint(plk_matrix_rank(instance->field, rows), ==, cases[i][2]);
    }
}

static void check_cuts(const PlkSystem *system, const PlkEquation *whole)
{
    g_autoptr(PlkEquation) cut = case_equation(system, whole->id.kind, whole->id.index, 2);
    g_assert_false(whole->cut);
    g_assert_cmpuint(whole->length, ==, whole->polynomial->length);
    g_assert_true(cut->length_is_exact);
    g_assert_cmpuint(cut->length, ==, whole->length);
    g_assert_cmpint(cut->cut, ==, whole->length > 2);
    g_assert_cmpuint(cut->polynomial->length, ==, MIN(whole->length, 2));

    const PlkField *field = plk_system_instance(system)->field;
    plk_polynomial_append_multiple(field, cut->polynomial, whole->polynomial,
                                   plk_field_neg(field, 1));
    plk_polynomial_tidy(field, cut->polynomial);
    g_assert_cmpuint(cut->polynomial->length, ==, whole->length - MIN(whole->length, 2));
}

static void check_ball_origin(const PlkSystem *system, const PlkEquation *equation)
{
    g_autoptr(PlkOrigin) origin = plk_system_origin(system, PLK_KIND_BALL, equation->id.index);
    for (size_t term = 0; term < equation->length; term++) {
        g_autoptr(PlkMatrix) minor = plk_system_ball_minor(
            system, origin, plk_polynomial_factors(equation->polynomial, term)[0]);
        g_assert_cmpuint(plk_matrix_determinant(plk_system_instance(system)->field, minor), ==,
                         equation->polynomial->terms[term].coefficient);
    }
}

/* Returns the kinds that fail at the point. */
static guint check_residues(const PlkSystem *system, const GPtrArray *equations,
                            const PlkPoint *point)
{
    size_t unknowns = plk_system_unknown_count(system);
    g_autofree PlkElement *values = g_new0(PlkElement, unknowns + 1);
    for (size_t unknown = 0; unknown < unknowns; unknown++)
        values[unknown] = plk_point_value(point, system, unknown);
    guint failing = 0;
    for (size_t i = 0; i < equations->len; i++) {
        const PlkEquation *equation = g_ptr_array_index(equations, i);
        PlkElement residue = 0;
        g_assert_true(plk_system_residue(system, equation->id.kind, equation->id.index, point,
                                         &residue, NULL));
        g_assert_cmpuint(residue, ==,
                         plk_polynomial_evaluate(plk_system_instance(system)->field,
                                                 equation->polynomial, values));
        failing |= residue ? KIND_BIT(equation->id.kind) : 0;
    }
    return failing;
}

/* At the lift of any A, parity fails for a non-codeword and the ball outside it, and nothing else.
 */
static void check_points(const PlkSystem *system, const GPtrArray *equations, PlkRandom *random)
{
    const PlkInstance *instance = plk_system_instance(system);
    const PlkComponent *component = plk_system_part(system)->component;
    for (size_t trial = 0; trial < 4; trial++) {
        g_autoptr(PlkMatrix) message = plk_matrix_new_random(
            instance->field, random, component->message_rows, component->message_columns);
        g_autoptr(PlkMatrix) a = trial % 2 ? plk_component_encode(component, message)
                                           : plk_matrix_new_random(instance->field, random,
                                                                   component->k, component->width);
        g_autoptr(PlkMatrix) lifted = plk_component_lift(component, a);
        g_autoptr(PlkPoint) point = plk_point_new_subspace(instance, lifted, NULL);
        guint expected =
            plk_point_verdict(point) == PLK_VERDICT_NOT_A_CODEWORD ? KIND_BIT(PLK_KIND_PARITY) : 0;
        if (plk_point_distance(point) > instance->problem->radius)
            expected |= KIND_BIT(PLK_KIND_BALL);
        g_assert_cmpuint(check_residues(system, equations, point), ==, expected);
    }
    g_autoptr(PlkMatrix) raw = plk_matrix_new_random(
        instance->field, random, 1, plk_binomial(instance->code->spec.n, component->k));
    g_autoptr(PlkPoint) point =
        plk_point_new_coordinates(instance, raw->entries, raw->columns, NULL);
    check_residues(system, equations, point);
}

static void check_system(const PlkSystem *system, PlkRandom *random)
{
    g_autoptr(GPtrArray) equations = plk_system_equations(system, NULL, NULL);
    size_t next = 0;
    for (PlkKind kind = 0; kind < PLK_KIND_COUNT; kind++) {
        for (guint64 index = 0; index < plk_system_count(system, kind); index++) {
            const PlkEquation *equation = g_ptr_array_index(equations, next++);
            g_assert_true(equation->id.kind == kind && equation->id.index == index);
            check_cuts(system, equation);
            for (PlkUnknown unknown = 0; unknown < plk_system_unknown_count(system); unknown++)
                g_assert_cmpint(plk_system_uses(system, kind, index, unknown), ==,
                                plk_polynomial_uses(equation->polynomial, unknown));
            if (kind == PLK_KIND_BALL && plk_system_form(system) == PLK_FORM_FULL)
                check_ball_origin(system, equation);
        }
    }
    g_assert_cmpuint(next, ==, equations->len);
    check_points(system, equations, random);

    const size_t size = plk_system_transform_size(system);
    g_autoptr(PlkMatrix) transform = plk_matrix_new(size, size);
    for (size_t i = 0; i < size * size; i++)
        transform->entries[i] = plk_system_transform_entry(system, i / size, i % size);
    g_autoptr(PlkMatrix) inverse = plk_system_inverse(system);
    g_autoptr(PlkMatrix) expected =
        plk_matrix_inverse(plk_system_instance(system)->field, transform);
    g_assert_true(plk_matrix_equal(inverse, expected));
}

static void test_definitions(void)
{
    static const size_t shapes[][4] = {{2, 6, 3, 2}, {3, 7, 3, 2}, {4, 6, 2, 2},
                                       {9, 5, 2, 1}, {5, 3, 1, 1}, {3, 8, 4, 3}};
    PlkRandom random = {3};
    for (size_t trial = 0; trial < 96; trial++) {
        const size_t *s = shapes[trial % G_N_ELEMENTS(shapes)];
        g_test_message("trial %zu", trial);
        size_t rows = plk_random_below(&random, s[1] + 1);
        size_t radius = plk_random_below(&random, s[1]);
        g_autoptr(PlkInstance) instance =
            case_random(&random, PLK_FAMILY_UNION, (guint32)s[0], s[1], s[2], s[3], rows, radius);
        PlkSystemChoices choices = {.form = trial / 6 % 4 == 3, .relations = trial / 6 % 3};
        for (size_t part = 0; part < instance->part_count; part++) {
            g_autoptr(PlkSystem) system = plk_system_new(instance, part, &choices);
            check_system(system, &random);
        }
    }
}

static void test_packet(void)
{
    g_autoptr(PlkInstance) instance = sample_named_instance("planted.json", "packet");
    g_autoptr(PlkSystem) system = plk_system_new(instance, 0, NULL);
    g_assert_cmpuint(plk_system_unknown_count(system), ==, 4426165368);
    g_assert_cmpuint(plk_system_count(system, PLK_KIND_PARITY), ==, 224);
    g_assert_cmpuint(plk_system_count(system, PLK_KIND_RELATION), ==, 4426165368 - 1 - 448);
    g_autoptr(GError) error = NULL;
    g_assert_null(plk_system_equations(system, NULL, &error));
    g_assert_error(error, PLK_ERROR, PLK_ERROR_LIMIT);

    PlkRandom random = {4};
    g_autoptr(PlkMatrix) word = plk_code_random_codeword(instance->code, &random);
    g_autoptr(PlkPoint) point = plk_point_new_subspace(instance, word, NULL);
    for (size_t trial = 0; trial < 12; trial++) {
        g_autoptr(PlkSystem) variant = case_system(instance, trial % 4 == 3, trial % 3);
        for (PlkKind kind = 0; kind < PLK_KIND_ADDED; kind++) {
            guint64 count = plk_system_count(variant, kind);
            guint64 index = trial < 4 || !count ? count - 1 : plk_random_below(&random, count);
            if (!count)
                continue;
            g_autoptr(PlkEquation) equation = case_equation(variant, kind, index, PLK_ALL_TERMS);
            check_cuts(variant, equation);
            PlkElement sum = 0;
            for (size_t term = 0; term < equation->length; term++) {
                PlkElement product = 1;
                for (size_t i = 0; i < equation->polynomial->terms[term].degree; i++)
                    product &= plk_point_value(
                        point, variant, plk_polynomial_factors(equation->polynomial, term)[i]);
                sum ^= product;
            }
            PlkElement residue = 0;
            g_assert_true(plk_system_residue(variant, kind, index, point, &residue, NULL));
            g_assert_cmpuint(residue, ==, sum);
            g_assert_true(kind == PLK_KIND_BALL || !residue);
        }
    }
}

static void test_beyond_limits(void)
{
    PlkRandom random = {5};
    g_autoptr(PlkInstance) instance =
        case_random(&random, PLK_FAMILY_GABIDULIN, 3, 60, 30, 2, 30, 20);
    g_autoptr(PlkSystem) system = plk_system_new(instance, 0, NULL);
    g_autoptr(PlkEquation) last =
        case_equation(system, PLK_KIND_BALL, plk_system_count(system, PLK_KIND_BALL) - 1, 10);
    g_assert_true(last->cut);
    g_assert_false(last->length_is_exact);
    g_assert_cmpuint(last->polynomial->length, ==, 10);

    g_autoptr(PlkInstance) wide = case_random(&random, PLK_FAMILY_GABIDULIN, 2, 100, 50, 2, 50, 20);
    g_autoptr(PlkSystem) unnumbered = plk_system_new(wide, 0, NULL);
    fmpz_t count;
    fmpz_init(count);
    plk_system_unknown_count_exact(count, unnumbered);
    assert_count(count, "100891344545564193334812497256");
    fmpz_clear(count);
    g_assert_cmpuint(plk_system_count(unnumbered, PLK_KIND_BALL), ==, PLK_COUNT_HUGE);
    g_autoptr(GError) error = NULL;
    g_assert_null(plk_system_equation(unnumbered, PLK_KIND_BALL, 0, 10, &error));
    g_assert_error(error, PLK_ERROR, PLK_ERROR_LIMIT);

    g_autoptr(PlkSystem) reduced = case_system(wide, PLK_FORM_REDUCED, PLK_RELATIONS_CHART);
    g_autoptr(PlkEquation) minor = case_equation(reduced, PLK_KIND_BALL, PLK_COUNT_HUGE - 1, 10);
    g_assert_true(minor->cut);
}

static void test_choices(void)
{
    g_autoptr(PlkInstance) instance = case_first_example();
    PlkSystemChoices choices = case_choices(PLK_FORM_FULL, PLK_RELATIONS_CHART, 0);
    case_switch_off(&choices, 0, PLK_KIND_BALL, 1);
    case_switch_off(&choices, 1, PLK_KIND_BALL, 0);
    g_autoptr(PlkSystem) unchanged = plk_system_new(instance, 0, &choices);
    g_assert_true(plk_system_is_exact(unchanged));

    case_switch_off(&choices, 0, PLK_KIND_PARITY, 1);
    case_switch_off(&choices, 0, PLK_KIND_PARITY, 1);
    g_autoptr(PlkSystem) changed = plk_system_new(instance, 0, &choices);
    g_assert_true(plk_system_is_changed(changed));
    g_assert_cmpuint(plk_system_count_on(changed, PLK_KIND_PARITY), ==, 1);
    g_assert_true(plk_system_is_on(changed, PLK_KIND_PARITY, 0));
    g_assert_false(plk_system_is_on(changed, PLK_KIND_PARITY, 1));
    g_autoptr(GError) error = NULL;
    g_assert_null(plk_system_equation(changed, PLK_KIND_PARITY, 2, 10, &error));
    g_assert_error(error, PLK_ERROR, PLK_ERROR_INVALID);
    case_choices_clear(&choices);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/equations/worked-example", test_worked_example);
    g_test_add_data_func("/equations/ball/worked-examples", "worked-examples.json", test_ball_rows);
    g_test_add_data_func("/equations/ball/same-dimension", "same-dimension.json", test_ball_rows);
    g_test_add_data_func("/equations/ball/other-dimensions", "other-dimensions.json",
                         test_ball_rows);
    g_test_add_func("/equations/plucker-spans", test_plucker_spans);
    g_test_add_func("/equations/definitions", test_definitions);
    g_test_add_func("/equations/packet", test_packet);
    g_test_add_func("/equations/beyond-limits", test_beyond_limits);
    g_test_add_func("/equations/choices", test_choices);
    return g_test_run();
}
