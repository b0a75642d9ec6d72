/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Reads the keys under "code", as the classes of the families describe them. */
#include "core/base/error.h"
#include "core/format/key-text.h"
#include "core/format/names.h"
#include "core/format/problem-keys.h"

static PlkValue *value_of(const PlkProblemKeys *keys, const PlkFamilyKey *key)
{
    size_t index = 0;
    while (plk_all_family_keys()[index] != key)
        index++;
    return (PlkValue *)&keys->values[KEY_OF_FAMILY + index];
}

gboolean plk_problem_keys_read_family(PlkProblemKeys *keys, PlkFamily *family, GError **error)
{
    for (const PlkFamilyKey *const *key = plk_all_family_keys(); *key; key++)
        if ((*key)->implies_family && value_of(keys, *key)->at)
            *family = plk_key_family(*key);
    g_autofree char *name = NULL;
    if (!plk_value_string(&keys->values[KEY_FAMILY], &name, error))
        return FALSE;
    if (name && !plk_family_parse(name, family, error))
        return plk_value_blame(&keys->values[KEY_FAMILY], error);

    /* A key of another family is most likely a forgotten "family", so it is not passed over. */
    for (const PlkFamilyKey *const *key = plk_all_family_keys(); *key; key++) {
        PlkValue *value = value_of(keys, *key);
        if (!value->at || plk_family_has_key(*family, *key))
            continue;
        if (!value->text || !plk_problem_key_is_overridden(keys, KEY_FAMILY))
            return plk_value_fail(value, error,
                                  _("The family “%s” has no such setting; set the family too."),
                                  plk_family_name(*family));
        value->at = NULL;
    }
    return TRUE;
}

gboolean plk_problem_keys_read_answers(PlkProblemKeys *keys, GError **error)
{
    const PlkValue *values[] = {&keys->values[KEY_PACKED], &keys->values[KEY_HEADER]};
    for (size_t i = 0; i < G_N_ELEMENTS(values); i++) {
        g_autofree char *name = NULL;
        if (!plk_value_string(values[i], &name, error))
            return FALSE;
        if (name && !plk_answers_set(&keys->answers, i ? "header" : "packed", name, error))
            return plk_value_blame(values[i], error);
    }
    return TRUE;
}

static gboolean is_list_of_matrices(const char *value)
{
    for (int depth = 0; depth < 3; depth++) {
        if (!value || *value != '[')
            return FALSE;
        value = plk_json_first(value);
    }
    return TRUE;
}

static gboolean read_text(const PlkFamilyKey *key, const PlkValue *value, const char *text,
                          PlkAnswers answers, PlkCodeSpec *spec, GError **error)
{
    return plk_key_read_text(key, spec, text, answers, NULL, error) ||
           plk_value_blame(value, error);
}

/* A list of rows: one for each matrix, or else read as a text with those rows would be. */
static gboolean read_flat_matrices(const PlkFamilyKey *key, const PlkValue *value,
                                   PlkAnswers answers, PlkCodeSpec *spec, GError **error)
{
    PlkShape shape = key->shape(spec);
    g_autoptr(PlkMatrix) rows = NULL;
    if (!plk_value_matrix(value, shape.rows * shape.columns, &rows, error))
        return FALSE;
    gboolean is_stacked = rows->columns == shape.columns && rows->rows % shape.rows == 0;
    if (!rows->rows || (!answers.packing && !is_stacked && rows->columns != shape.rows))
        return plk_key_set_matrix(key, spec, g_steal_pointer(&rows), error);
    g_autoptr(GString) text = g_string_new(NULL);
    plk_json_append_rows(text, rows->entries, rows->rows, rows->columns);
    if (answers.packing || key->gives_sizes)
        return read_text(key, value, text->str, answers, spec, error);
    return plk_key_read_text(key, spec, text->str, answers, NULL, NULL) ||
           plk_key_set_matrix(key, spec, g_steal_pointer(&rows), error);
}

/* Values of the wrong size pass, so that a refused problem that was saved can be mended. */
static gboolean read_matrix(const PlkFamilyKey *key, const PlkValue *value, PlkAnswers answers,
                            PlkCodeSpec *spec, GError **error)
{
    guint64 number = 0;
    if (!value->at)
        return TRUE;
    if (*value->at == '"') {
        g_autofree char *text = plk_json_string(value->at);
        return read_text(key, value, text, answers, spec, error);
    }
    if (key->kind == PLK_KEY_ELEMENT && plk_json_integer(value->at, &number) && number == 0)
        return TRUE;
    if (key->kind == PLK_KEY_MATRICES && !is_list_of_matrices(value->at))
        return read_flat_matrices(key, value, answers, spec, error);

    PlkShape shape = key->shape(spec);
    g_autoptr(PlkMatrix) matrix = NULL;
    gboolean is_read = key->kind == PLK_KEY_MATRICES
                           ? plk_value_matrices(value, shape.rows, shape.columns, &matrix, error)
                       : key->kind <= PLK_KEY_ELEMENT
                           ? plk_value_row(value, &matrix, error)
                           : plk_value_matrix(value, shape.columns, &matrix, error);
    return is_read && (plk_key_set_matrix(key, spec, g_steal_pointer(&matrix), error) ||
                       plk_value_blame(value, error));
}

static gboolean read_components(const PlkFamilyKey *key, const PlkValue *list, PlkCodeSpec *spec,
                                GError **error)
{
    static const char *const names[] = {"code.later_components.modulus",
                                        "code.later_components.points"};
    PlkValue item;
    if (!plk_value_items(list, &item, error))
        return FALSE;
    for (size_t i = 0; item.at; item.at = plk_json_next(item.at), i++) {
        PlkValue members[G_N_ELEMENTS(names)];
        g_auto(PlkCodeSpec) component;
        if (!plk_later_component_init(&component, key, spec, i))
            plk_code_spec_resize(&component, spec->q, spec->n, spec->k, spec->delta);
        if (!plk_value_members(&item, names, G_N_ELEMENTS(names), members, error) ||
            !read_matrix(&plk_modulus_key, &members[0], (PlkAnswers){0}, &component, error) ||
            !read_matrix(&plk_points_key, &members[1], (PlkAnswers){0}, &component, error))
            return FALSE;
        plk_later_component_store(&component, spec, i);
    }
    return TRUE;
}

static gboolean read_number(const PlkFamilyKey *key, const PlkValue *value, PlkCodeSpec *spec,
                            GError **error)
{
    size_t *number = plk_key_number(key, spec);
    *number = key->standard;
    return plk_value_size(value, number, error) &&
           (!value->at || *number >= key->least ||
            plk_value_fail(value, error, _("This must be at least %zu."), key->least));
}

/* Of the keys that fill one place, at most one may be given, and one must if any is required. */
static gboolean check_place(const PlkProblemKeys *keys, const PlkFamilyKey *key,
                            const PlkCodeSpec *spec, GError **error)
{
    const PlkValue *given = NULL;
    for (const PlkFamilyKey *const *other = plk_family_keys(spec->family); *other; other++) {
        const PlkValue *value = value_of(keys, *other);
        if ((*other)->place != key->place || !value->at)
            continue;
        if (given)
            return plk_fail(error, PLK_ERROR_INVALID, _("Give “%s” or “%s”, not both."),
                            given->name, value->name);
        given = value;
    }
    return given || !key->required || (key->kind != PLK_KEY_NUMBER && *plk_key_matrix(key, spec)) ||
           plk_fail(error, PLK_ERROR_INVALID, _("“%s” is missing."), key->name);
}

gboolean plk_problem_keys_read_code(const PlkProblemKeys *keys, PlkCodeSpec *spec, GError **error)
{
    const PlkAnswers answers = keys->answers;
    for (const PlkFamilyKey *const *at = plk_family_keys(spec->family); *at; at++) {
        const PlkFamilyKey *key = *at;
        const PlkValue *value = value_of(keys, key);
        if (!check_place(keys, key, spec, error))
            return FALSE;
        gboolean is_read =
            key->kind == PLK_KEY_NUMBER ? read_number(key, value, spec, error)
            : key->kind == PLK_KEY_COMPONENTS
                ? read_components(key, value, spec, error)
                : read_matrix(key, value,
                              key->gives_sizes ? answers : (PlkAnswers){.header = answers.header},
                              spec, error);
        if (!is_read)
            return FALSE;
    }
    return TRUE;
}

gboolean plk_problem_keys_read_field_modulus(const PlkProblemKeys *keys, PlkCodeSpec *spec,
                                             GError **error)
{
    return read_matrix(&plk_field_modulus_key, &keys->values[KEY_FIELD_MODULUS], (PlkAnswers){0},
                       spec, error);
}

static gboolean infer_from(PlkProblemKeys *keys, const PlkFamilyKey *key, PlkCodeSpec *spec,
                           GError **error)
{
    PlkValue *value = value_of(keys, key);
    if (is_list_of_matrices(value->at)) {
        spec->k = plk_json_count(plk_json_first(value->at));
        spec->n = plk_json_count(plk_json_first(plk_json_first(value->at)));
        return TRUE;
    }
    g_autofree char *text = plk_json_string(value->at);
    PlkShape shape = {0};
    if (!text || plk_key_find_preset(key, text))
        return TRUE;
    if (!plk_value_size(&keys->values[KEY_N], &shape.columns, error) ||
        !plk_value_size(&keys->values[KEY_K], &shape.rows, error))
        return FALSE;
    g_autoptr(PlkField) field = plk_field_new_for_code(spec, error);
    PlkMatrix *list =
        field ? plk_matrix_list_read(field, text, &shape, keys->answers, NULL, error) : NULL;
    if (!list)
        return plk_value_blame(value, error);
    spec->k = shape.rows;
    spec->n = shape.columns;
    value->at = NULL;
    return plk_key_set_matrix(key, spec, list, error);
}

gboolean plk_problem_keys_infer_sizes(PlkProblemKeys *keys, PlkCodeSpec *spec, GError **error)
{
    if (keys->values[KEY_N].at && keys->values[KEY_K].at)
        return TRUE;
    for (const PlkFamilyKey *const *key = plk_family_keys(spec->family); *key; key++)
        if ((*key)->gives_sizes && value_of(keys, *key)->at)
            return infer_from(keys, *key, spec, error);
    return TRUE;
}
