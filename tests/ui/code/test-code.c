/* SPDX-License-Identifier: GPL-3.0-or-later */
#include <string.h>

#include "core/code/parameters.h"
#include "ui/code/draft.h"
#include "ui/code/message.h"

static void assert_names(const GError *error, const char *cause)
{
    g_assert_nonnull(error);
    if (!strstr(error->message, cause))
        g_error("“%s” does not name “%s”", error->message, cause);
}

static const PlkFamilyKey *key_named(const char *name)
{
    const PlkFamilyKey *const *key = plk_all_family_keys();

    while (!g_str_has_suffix((*key)->name, name))
        key++;
    return *key;
}

static PlkDraft *draft_new(PlkFamily family, guint32 q, size_t n, size_t k, size_t delta)
{
    g_autoptr(PlkProblem) problem = plk_problem_new(q, n, k, delta);

    plk_code_spec_set_family(&problem->code, family);
    return plk_draft_new(problem);
}

static PlkOutcome *build(const PlkDraft *draft)
{
    g_autoptr(GError) error = NULL;
    PlkOutcome *outcome = plk_draft_build(draft, NULL, &error);

    g_assert_no_error(error);
    return outcome;
}

static void test_a_shown_message_encodes_to_its_codeword(void)
{
    PlkRandom random = {11};

    for (PlkFamily family = 0; family < PLK_FAMILY_COUNT; family++) {
        g_autoptr(PlkDraft) draft = draft_new(family, 3, 6, 2, 1 + family % 2);
        plk_draft_set_typed(draft, key_named("basis"), 0, "1 0 0 2 0 1 0 0; 0 1 0 0 2 0 0 1");

        g_autoptr(PlkOutcome) outcome = build(draft);
        const PlkCode *code = outcome->code;
        for (int i = 0; i < 100; i++) {
            g_autoptr(GError) error = NULL;
            g_autoptr(PlkMatrix) word = plk_code_random_codeword(code, &random);
            size_t component = 0;
            plk_matrix_free(plk_code_message(code, word, &component));

            g_autofree char *text =
                plk_codeword_message_text(code, word, PLK_NOTATION_INTEGER, 999);
            g_autoptr(PlkMatrix) again = plk_message_encode_text(code, component, text, &error);
            g_assert_no_error(error);
            g_assert_true(plk_matrix_equal(again, word));
        }
    }
}

static void test_each_form_of_a_span_gives_the_same_code(void)
{
    g_autoptr(PlkDraft) gabidulin = draft_new(PLK_FAMILY_GABIDULIN, 3, 7, 3, 2);
    g_autoptr(PlkOutcome) original = build(gabidulin);
    g_autoptr(PlkMatrix) expected = plk_component_basis(original->code->components[0]);

    for (const PlkFamilyKey *const *key = plk_family_keys(PLK_FAMILY_LINEAR); *key; key++) {
        g_autoptr(PlkDraft) draft = draft_new(PLK_FAMILY_LINEAR, 3, 7, 3, 2);
        plk_draft_set_typed(draft, *key, 0, g_hash_table_lookup(original->same_code, *key));

        g_autoptr(PlkOutcome) outcome = build(draft);
        g_autoptr(PlkMatrix) basis = plk_component_basis(outcome->code->components[0]);
        g_assert_true(plk_matrix_equal(basis, expected));
    }
}

static void test_shown_settings_read_back(void)
{
    for (PlkFamily family = 0; family < PLK_FAMILY_COUNT; family++) {
        g_autoptr(PlkDraft) draft =
            draft_new(family, 9, 4, 2, plk_family_class(family)->without_delta ? 0 : 2);
        g_autoptr(PlkOutcome) first = build(draft);
        for (const PlkFamilyKey *const *key = plk_family_keys(family); *key; key++) {
            g_autofree char *text =
                (*key)->kind == PLK_KEY_COMPONENTS ? NULL : plk_key_text(*key, &first->code->spec);
            plk_draft_set_typed(draft, *key, 0, text);
        }

        g_autoptr(PlkOutcome) again = build(draft);
        g_assert_true(plk_code_spec_equal(&first->code->spec, &again->code->spec));
    }
}

static void test_every_component_of_a_union_is_editable(void)
{
    g_autoptr(PlkDraft) draft = draft_new(PLK_FAMILY_UNION, 2, 9, 2, 2);

    plk_draft_set_typed(draft, &plk_modulus_key, 2, "x^3 + x^2 + 1");
    plk_draft_set_typed(draft, &plk_points_key, 1, "1, α^4");

    g_autoptr(PlkOutcome) outcome = build(draft);
    g_autofree char *modulus = plk_component_key_text(&plk_modulus_key, &outcome->code->spec, 2);
    g_autofree char *points = plk_component_key_text(&plk_points_key, &outcome->code->spec, 1);
    g_assert_cmpstr(modulus, ==, "x^3 + x^2 + 1");
    g_assert_cmpstr(points, ==, "1; α^4");
}

static void test_a_failed_setting_is_named(void)
{
    static const struct {
        PlkFamily family;
        const char *key;
        const char *text;
        const char *cause;
    } cases[] = {
        {PLK_FAMILY_GABIDULIN, "modulus", "x^2 + 1", "irreducible"},
        {PLK_FAMILY_GABIDULIN, "modulus", "x; x", "Modulus: This must be a single"},
        {PLK_FAMILY_GABIDULIN, "points", "α; α", "independent"},
        {PLK_FAMILY_TWISTED, "step", "two", "Step s: "},
        {PLK_FAMILY_TWISTED, "eta", "1", "norm"},
        {PLK_FAMILY_UNION, "shift", "1", "at least δ"},
        {PLK_FAMILY_LINEAR, "basis", "1 0 1", "should have 2 entries"},
        {PLK_FAMILY_MULTILEVEL, "skeleton", "1100; 0110", "Rows 1 and 2"},
        {PLK_FAMILY_EXPLICIT, "words", "1000 0100\n1100 1100", "Word 2 has dimension 1"},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(PlkDraft) draft = draft_new(cases[i].family, 2, 4, 2, 2);
        g_autoptr(GError) error = NULL;
        plk_draft_set_typed(draft, key_named(cases[i].key), 0, cases[i].text);
        g_assert_null(plk_draft_build(draft, NULL, &error));
        assert_names(error, cases[i].cause);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/code/a-shown-message-encodes-to-its-codeword",
                    test_a_shown_message_encodes_to_its_codeword);
    g_test_add_func("/code/each-form-of-a-span-gives-the-same-code",
                    test_each_form_of_a_span_gives_the_same_code);
    g_test_add_func("/code/shown-settings-read-back", test_shown_settings_read_back);
    g_test_add_func("/code/every-component-of-a-union-is-editable",
                    test_every_component_of_a_union_is_editable);
    g_test_add_func("/code/a-failed-setting-is-named", test_a_failed_setting_is_named);
    return g_test_run();
}
