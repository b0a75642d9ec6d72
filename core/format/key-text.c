/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/format/key-text.h"

#include "core/base/error.h"
#include "core/field/extension.h"
#include "core/format/matrix-text.h"
#include "core/format/names.h"
#include "core/format/polynomials.h"

#define LONGEST_LINE 2000
#define MOST_SHOWN_ENTRIES 8192

gboolean plk_key_set_matrix(const PlkFamilyKey *key, PlkCodeSpec *spec, PlkMatrix *matrix,
                            GError **error)
{
    if (key->convert) {
        g_autoptr(PlkMatrix) given = matrix;
        return key->convert(spec, given, error);
    }
    plk_key_reset(key, spec);
    *plk_key_matrix(key, spec) = matrix;
    return TRUE;
}

/* The field modulus is over F_p, and all else over the F_q that it defines. */
static PlkField *field_for(const PlkFamilyKey *key, const PlkCodeSpec *spec, GError **error)
{
    guint32 p = spec->q;
    guint degree = 1;
    if (key != &plk_field_modulus_key)
        return plk_field_new_for_code(spec, error);
    plk_split_prime_power(spec->q, &p, &degree);
    return plk_field_new(p, NULL, 0, error);
}

/* People write α^5 for a point, so what reaches the degree is reduced by the modulus. */
static PlkMatrix *reduced(const PlkField *field, const PlkCodeSpec *spec, const PlkMatrix *rows,
                          const PlkWork *work, GError **error)
{
    size_t degree = spec->n - spec->k;
    const PlkMatrix *modulus = spec->first.modulus;
    if (rows->columns <= degree || (modulus && modulus->columns != degree + 1))
        return plk_matrix_block(rows, 0, 0, rows->rows, degree);
    if (modulus && !plk_matrix_check_entries(modulus, field->q, _("Modulus"), error))
        return NULL;
    g_autoptr(PlkExtension) extension =
        plk_extension_get(field, modulus ? modulus->entries : NULL, degree, work, error);
    if (!extension)
        return NULL;
    const PlkRing *ring = &extension->ring;
    g_autofree PlkWord *residues = plk_row_new(rows->rows * ring->words);
    for (size_t i = 0; i < rows->rows; i++) {
        PlkWord *residue = residues + i * ring->words;
        for (size_t power = rows->columns; power-- > 0;) {
            plk_ring_shift(ring, residue);
            plk_row_set(field, residue, 0,
                        plk_field_add(field, plk_row_get(field, residue, 0),
                                      plk_matrix_get(rows, i, power)));
        }
    }
    return plk_matrix_unpack(field, residues, rows->rows, degree);
}

/* Rows of coefficients come first, where they have the right size: over F_4, "α 1 1" is one. */
static PlkMatrix *read_polynomials(const PlkFamilyKey *key, const PlkField *field,
                                   const PlkCodeSpec *spec, const char *text, const PlkWork *work,
                                   GError **error)
{
    PlkShape shape = key->shape(spec);
    gboolean is_modulus = key->kind == PLK_KEY_MODULUS;
    g_autoptr(PlkMatrix) given = plk_matrix_read(field, text, strlen(text), shape.columns, NULL);
    gboolean is_written_out = plk_polynomials_are_written_out(field, text);
    if (given && given->rows == shape.rows && given->columns == shape.columns &&
        (!is_written_out || shape.columns > 1))
        return g_steal_pointer(&given);
    g_autoptr(PlkMatrix) digits = is_modulus ? plk_polynomial_from_integer(field, text) : NULL;
    if (digits && (!given || digits->columns == shape.columns))
        return g_steal_pointer(&digits);
    if (!is_written_out && (is_modulus || !plk_polynomials_are_constants(text)))
        return plk_matrix_read(field, text, strlen(text), shape.columns, error);
    g_autoptr(PlkMatrix) rows = plk_polynomials_read(field, text, 0, error);
    return rows && !is_modulus ? reduced(field, spec, rows, work, error) : g_steal_pointer(&rows);
}

static PlkMatrix *read_matrices(const PlkFamilyKey *key, const PlkField *field,
                                const PlkCodeSpec *spec, const char *text, PlkAnswers answers,
                                const PlkWork *work, GError **error)
{
    PlkShape shape = key->shape(spec);
    size_t length = shape.rows * shape.columns;
    if (!key->gives_sizes && !answers.packing) {
        g_autoptr(PlkMatrix) rows =
            plk_matrix_read_reporting(field, text, strlen(text), length, answers, NULL, NULL);
        if (rows && (rows->columns == length || !rows->rows))
            return plk_matrix_block(rows, 0, 0, rows->rows, length);
    }
    return plk_matrix_list_read(field, text, &shape, answers, work, error);
}

const PlkPreset *plk_key_find_preset(const PlkFamilyKey *key, const char *text)
{
    for (const PlkPreset *preset = key->presets; preset && preset->name; preset++)
        if (plk_name_find(text, &preset->name, 1) == 0)
            return preset;
    return NULL;
}

static gboolean read_number(const PlkFamilyKey *key, PlkCodeSpec *spec, const char *text,
                            GError **error)
{
    g_autofree char *digits = g_strstrip(g_strdup(text));
    guint64 value = 0;
    if (!g_ascii_string_to_unsigned(digits, 10, key->least, G_MAXINT32, &value, NULL))
        return plk_fail(error, PLK_ERROR_INVALID, _("This must be a whole number from %zu to %u."),
                        key->least, (guint)G_MAXINT32);
    *plk_key_number(key, spec) = value;
    return TRUE;
}

gboolean plk_key_read_text(const PlkFamilyKey *key, PlkCodeSpec *spec, const char *text,
                           PlkAnswers answers, const PlkWork *work, GError **error)
{
    if (key->kind == PLK_KEY_NUMBER)
        return read_number(key, spec, text, error);
    if (plk_key_find_preset(key, text)) {
        plk_key_set_preset(key, spec, plk_key_find_preset(key, text));
        return TRUE;
    }
    g_autoptr(PlkField) field = field_for(key, spec, error);
    if (!field)
        return FALSE;

    g_autoptr(PlkMatrix) matrix = NULL;
    if (key->kind == PLK_KEY_MATRICES)
        matrix = read_matrices(key, field, spec, text, answers, work, error);
    else if (key->kind == PLK_KEY_ROWS)
        matrix = plk_matrix_read_reporting(field, text, strlen(text), key->shape(spec).columns,
                                           answers, NULL, error);
    else
        matrix = read_polynomials(key, field, spec, text, work, error);
    if (matrix && matrix->rows != 1 && key->kind <= PLK_KEY_ELEMENT)
        return plk_fail(error, PLK_ERROR_INVALID, _("This must be a single polynomial."));
    return matrix && plk_key_set_matrix(key, spec, g_steal_pointer(&matrix), error);
}

PlkMatrix *plk_key_read_any_size(const PlkCodeSpec *spec, const char *text, PlkAnswers answers,
                                 PlkShape *shape, const PlkWork *work, GError **error)
{
    g_autoptr(PlkField) field = plk_field_new_for_code(spec, error);
    if (!field)
        return NULL;
    PlkShape shown = {0, answers.packing ? shape->columns : 0};
    g_autoptr(GError) fault = NULL;
    g_autoptr(PlkMatrix) list = plk_matrix_list_read(field, text, &shown, answers, work, &fault);
    if (list && shown.rows >= shown.columns) {
        g_clear_pointer(&list, plk_matrix_free);
        g_set_error(
            &fault, PLK_ERROR, PLK_ERROR_INVALID,
            _("The text reads as matrices of size %zu × %zu, but k must be less than n. Set "
              "n and k to those of its words."),
            shown.rows, shown.columns);
    }
    PlkMatrix *guessed = (!list || list->rows == 1) && shape->rows && shape->columns
                             ? plk_matrix_list_read(field, text, shape, answers, work, NULL)
                             : NULL;
    if (guessed)
        return guessed;
    if (fault)
        g_propagate_error(error, g_steal_pointer(&fault));
    else
        *shape = shown;
    return g_steal_pointer(&list);
}

/* With `width` entries to a line, and a blank line after each row that takes several. */
static char *rows_text(const PlkMatrix *matrix, size_t width)
{
    size_t count = matrix->rows * matrix->columns;
    if (count > MOST_SHOWN_ENTRIES)
        return NULL;
    GString *text = g_string_new(NULL);
    for (size_t i = 0; i < count; i++) {
        if (i && i % matrix->columns == 0 && width < matrix->columns)
            g_string_append_c(text, '\n');
        if (i)
            g_string_append_c(text, i % width ? ' ' : '\n');
        g_string_append_printf(text, "%u", matrix->entries[i]);
    }
    return g_string_free(text, FALSE);
}

static char *matrix_text(const PlkFamilyKey *key, const PlkCodeSpec *spec, const PlkMatrix *matrix)
{
    if (key->kind >= PLK_KEY_ROWS)
        return rows_text(matrix, MAX(key->shape(spec).columns, 1));
    return plk_polynomials_text(matrix, key->kind == PLK_KEY_MODULUS ? "x" : "α", LONGEST_LINE);
}

char *plk_key_text(const PlkFamilyKey *key, const PlkCodeSpec *spec)
{
    if (key->kind == PLK_KEY_NUMBER) {
        size_t number = *plk_key_number(key, spec);
        return number < key->least ? g_strdup("") : g_strdup_printf("%zu", number);
    }
    const PlkMatrix *matrix = *plk_key_matrix(key, spec);
    if (plk_key_preset(key, spec))
        return g_strdup(plk_key_preset(key, spec)->name);
    if (key->convert)
        return NULL;
    return matrix ? matrix_text(key, spec, matrix) : g_strdup("");
}

char *plk_key_text_for_code(const PlkFamilyKey *key, const PlkCode *code)
{
    g_autoptr(PlkMatrix) matrix = key->describe ? key->describe(code, MOST_SHOWN_ENTRIES) : NULL;
    return matrix ? matrix_text(key, &code->spec, matrix) : NULL;
}

gboolean plk_later_component_init(PlkCodeSpec *component, const PlkFamilyKey *key,
                                  const PlkCodeSpec *spec, size_t index)
{
    PlkShape shape = {0};
    gboolean exists = key->points_shape(spec, index, &shape);
    plk_code_spec_init(component, spec->q, shape.rows + shape.columns, shape.rows, spec->delta);
    component->field_modulus = plk_matrix_share(spec->field_modulus);
    if (index < spec->later_count)
        component->first = (PlkPointsSpec){plk_matrix_share(spec->later[index].modulus),
                                           plk_matrix_share(spec->later[index].points)};
    return exists;
}

void plk_later_component_store(PlkCodeSpec *component, PlkCodeSpec *spec, size_t index)
{
    plk_code_spec_set_later_count(spec, MAX(spec->later_count, index + 1));
    PlkPointsSpec old = spec->later[index];
    spec->later[index] = component->first;
    component->first = old;
}
