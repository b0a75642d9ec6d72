/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The lifting of any linear space of k × (n − k) matrices. */

#include "core/base/bounds.h"
#include "core/base/error.h"
#include "core/code/family.h"
#include "core/space/coordinates.h"

static PlkShape matrix_shape(const PlkCodeSpec *spec)
{
    return (PlkShape){spec->k, spec->n - spec->k};
}

static PlkShape block_shape(const PlkCodeSpec *spec)
{
    return (PlkShape){0, spec->k * (spec->n - spec->k)};
}

static PlkMatrix *block_code(const PlkCode *code, gboolean is_parity_check, size_t most_entries)
{
    const PlkComponent *component = code->components[0];
    size_t length = component->k * component->width;
    size_t rows = is_parity_check ? length - component->dimension : component->dimension;
    if (component->offset || !plk_component_is_lifted(component) || rows * length > most_entries)
        return NULL;
    return plk_component_block_code(component, is_parity_check, rows, NULL, NULL);
}

static PlkMatrix *generator_of(const PlkCode *code, size_t most_entries)
{
    return block_code(code, FALSE, most_entries);
}

static PlkMatrix *parity_check_of(const PlkCode *code, size_t most_entries)
{
    return block_code(code, TRUE, most_entries);
}

static PlkMatrix *basis_of(const PlkCode *code, size_t most_entries)
{
    g_autoptr(PlkMatrix) generator = generator_of(code, most_entries);
    PlkMatrix *basis = plk_matrix_copy(generator);
    for (size_t i = 0; basis && i < basis->rows; i++)
        plk_block_word_to_entries(code->field, code->spec.k, code->spec.n - code->spec.k,
                                  plk_matrix_row(basis, i), plk_matrix_row(generator, i));
    return basis;
}

static gboolean from_generator(PlkCodeSpec *spec, const PlkMatrix *given, GError **error)
{
    return plk_code_spec_set_block_code(spec, given, FALSE, error);
}

static gboolean from_parity_check(PlkCodeSpec *spec, const PlkMatrix *given, GError **error)
{
    return plk_code_spec_set_block_code(spec, given, TRUE, error);
}

static const PlkFamilyKey basis_key = {
    .name = "code.basis",
    .kind = PLK_KEY_MATRICES,
    .place = PLK_PLACE(basis),
    .title = N_("Basis of the matrices A"),
    .hint = N_("Matrices of size k × (n − k), one above the other."),
    .help = N_("the matrices that span a linear code"),
    .shape = matrix_shape,
    .required = TRUE,
    .implies_family = TRUE,
    .describe = basis_of,
};

#define BLOCK_CODE_HINT \
    N_("Rows of length k(n − k), on the code coordinates in their lexicographic order.")

static const PlkFamilyKey generator_key = {
    .name = "code.generator",
    .kind = PLK_KEY_ROWS,
    .place = PLK_PLACE(basis),
    .title = N_("Generator matrix of a block code"),
    .hint = BLOCK_CODE_HINT,
    .help = N_("lift the block code with this generator matrix"),
    .shape = block_shape,
    .implies_family = TRUE,
    .convert = from_generator,
    .describe = generator_of,
};

static const PlkFamilyKey parity_check_key = {
    .name = "code.parity_check",
    .kind = PLK_KEY_ROWS,
    .place = PLK_PLACE(basis),
    .title = N_("Parity-check matrix of a block code"),
    .hint = BLOCK_CODE_HINT,
    .help = N_("lift the block code with these parity checks"),
    .shape = block_shape,
    .implies_family = TRUE,
    .convert = from_parity_check,
    .describe = parity_check_of,
};

static gboolean build(PlkCode *code, const PlkCodeSpec *spec, const PlkWork *work, GError **error)
{
    size_t width = spec->n - spec->k;
    if (!spec->basis)
        return plk_fail(error, PLK_ERROR_INVALID, _("A linear code needs a basis."));
    if (spec->basis->rows && spec->basis->columns != spec->k * width)
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("Each matrix of the basis must be of size k × (n − k) = %zu × %zu."),
                        spec->k, width);
    if (!plk_matrix_check_entries(spec->basis, spec->q, _("Basis (a row for each matrix)"), error))
        return FALSE;
    code->spec.basis = plk_matrix_block(spec->basis, 0, 0, spec->basis->rows, spec->k * width);
    return plk_code_add(code, plk_component_new_span(code->field, spec->k, width, 0,
                                                     code->spec.basis, work, error));
}

/* The basis keeps the entries that still fit. */
static void resize(PlkCodeSpec *spec, const PlkCodeSpec *old)
{
    if (spec->basis)
        return;
    size_t k = spec->k;
    size_t width = spec->n > k ? spec->n - k : 0;
    size_t count = old && old->basis ? old->basis->rows : 0;
    spec->basis = plk_matrix_new(MIN(count, PLK_MAX_MATRIX_ENTRIES / MAX(k * width, 1)), k * width);
    if (!count || old->basis->columns != old->k * (old->n - old->k))
        return;
    size_t old_width = old->n - old->k;
    for (size_t index = 0; index < spec->basis->rows; index++) {
        for (size_t i = 0; i < MIN(k, old->k); i++) {
            for (size_t j = 0; j < MIN(width, old_width); j++) {
                PlkElement entry = plk_matrix_get(old->basis, index, i * old_width + j);
                plk_matrix_set(spec->basis, index, i * width + j, entry < spec->q ? entry : 0);
            }
        }
    }
}

const PlkFamilyClass plk_linear_family = {
    .title = N_("Lifted linear code"),
    .keys = (const PlkFamilyKey *const[]){&basis_key, &generator_key, &parity_check_key, NULL},
    .without_delta = TRUE,
    .any_k = TRUE,
    .build = build,
    .resize = resize,
};
