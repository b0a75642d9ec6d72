#include "core/code/component.h"

#include "core/base/error.h"
#include "core/code/gabidulin.h"
#include "core/field/echelon.h"
#include "core/space/coordinates.h"
#include "core/space/subspace.h"

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkComponent, plk_component_free)

void plk_component_free(PlkComponent *component)
{
    if (!component)
        return;
    plk_gabidulin_free(component->gabidulin);
    plk_matrix_free(component->generator);
    plk_matrix_free(component->systematic);
    plk_matrix_free(component->to_message);
    plk_matrix_free(component->mirrored);
    g_free(component);
}

static gboolean check_basis_size(size_t rows, size_t columns, GError **error)
{
    if (plk_count_multiply(rows, columns) > PLK_MAX_MATRIX_ENTRIES)
        return plk_fail(
            error, PLK_ERROR_LIMIT,
            _("The code’s basis, of size %zu × %zu, is beyond the limit of %u entries."), rows,
            columns, PLK_MAX_MATRIX_ENTRIES);
    return TRUE;
}

/* Keeps the independent rows as the generator, and reduces them while tracking their factors. */
static gboolean set_generator(PlkComponent *component, const PlkMatrix *spanning,
                              const PlkWork *work, GError **error)
{
    const PlkField *field = component->field;
    size_t length = spanning->columns;
    size_t max_rank = MIN(spanning->rows, length);
    g_auto(PlkEchelon) echelon = {0};
    plk_echelon_init(&echelon, field, plk_row_words(field, length), plk_row_words(field, max_rank),
                     max_rank);
    g_autoptr(PlkMatrix) kept = plk_matrix_new(max_rank, length);
    for (size_t i = 0; i < spanning->rows && echelon.rank < max_rank; i++) {
        if (!plk_work_check(work, error))
            return FALSE;
        PlkWord *row = plk_echelon_next(&echelon);
        plk_row_zero(row, echelon.words);
        plk_row_pack(field, row, plk_matrix_row(spanning, i), length);
        plk_row_set(field, row + echelon.key_words, echelon.rank, 1);
        if (plk_echelon_insert(&echelon))
            memcpy(plk_matrix_row(kept, echelon.rank - 1), plk_matrix_row(spanning, i),
                   length * sizeof(PlkElement));
    }

    size_t dimension = component->dimension = echelon.rank;
    for (size_t i = dimension; i-- > 0;) {
        if (!plk_work_check(work, error))
            return FALSE;
        plk_echelon_back_substitute(&echelon, i);
    }
    g_autofree size_t *order = plk_echelon_order(&echelon);
    component->generator = plk_matrix_block(kept, 0, 0, dimension, length);
    component->systematic = plk_matrix_new(dimension, length);
    component->to_message = plk_matrix_new(dimension, dimension);
    g_autoptr(PlkMatrix) block_code = plk_matrix_new(dimension, length);
    for (size_t i = 0; i < dimension; i++) {
        const PlkWord *row = plk_echelon_row(&echelon, order[i]);
        PlkElement *entries = plk_matrix_row(component->systematic, i);
        plk_row_unpack(field, entries, row, length);
        plk_row_unpack(field, plk_matrix_row(component->to_message, i), row + echelon.key_words,
                       dimension);
        plk_block_word_from_entries(field, component->k, component->width,
                                    plk_matrix_row(block_code, i), entries);
    }
    component->mirrored = plk_matrix_mirrored_rref(field, block_code, work, error);
    return component->mirrored != NULL;
}

static PlkMatrix *encode_values(const PlkComponent *component, const PlkMatrix *message)
{
    const PlkGabidulin *gabidulin = component->gabidulin;
    const PlkRing *ring = &gabidulin->extension->ring;
    g_autofree PlkWord *coefficients = plk_matrix_pack(ring->field, message, 0, ring->degree);
    g_autofree PlkWord *values = plk_row_new(gabidulin->length * ring->words);
    plk_gabidulin_encode(gabidulin, values, coefficients);
    g_autoptr(PlkMatrix) a =
        plk_matrix_unpack(ring->field, values, gabidulin->length, ring->degree);
    return component->transposed ? plk_matrix_transpose(a) : g_steal_pointer(&a);
}

static PlkMatrix *encode_unit(const PlkComponent *component, size_t index)
{
    g_autoptr(PlkMatrix) message =
        plk_matrix_new(component->message_rows, component->message_columns);
    message->entries[index] = 1;
    return plk_component_encode(component, message);
}

PlkComponent *plk_component_new_gabidulin(PlkGabidulin *gabidulin, gboolean transposed,
                                          size_t offset, const PlkWork *work, GError **error)
{
    const PlkRing *ring = &gabidulin->extension->ring;
    g_autoptr(PlkComponent) component = g_new(PlkComponent, 1);
    *component = (PlkComponent){
        .field = ring->field,
        .k = transposed ? ring->degree : gabidulin->length,
        .offset = offset,
        .width = transposed ? gabidulin->length : ring->degree,
        .dimension = gabidulin->dimension * ring->degree,
        .message_rows = gabidulin->dimension,
        .message_columns = ring->degree,
        .gabidulin = gabidulin,
        .transposed = transposed,
    };
    if (!transposed && !gabidulin->eta)
        return g_steal_pointer(&component);

    size_t length = component->k * component->width;
    if (!check_basis_size(component->dimension, length, error))
        return NULL;
    g_autoptr(PlkMatrix) spanning = plk_matrix_new(component->dimension, length);
    for (size_t i = 0; i < spanning->rows; i++) {
        if (!plk_work_check(work, error))
            return NULL;
        g_autoptr(PlkMatrix) a = encode_unit(component, i);
        memcpy(plk_matrix_row(spanning, i), a->entries, length * sizeof(PlkElement));
    }
    return set_generator(component, spanning, work, error) ? g_steal_pointer(&component) : NULL;
}

PlkComponent *plk_component_new_span(const PlkField *field, size_t k, size_t width, size_t offset,
                                     const PlkMatrix *spanning, const PlkWork *work, GError **error)
{
    g_autoptr(PlkComponent) component = g_new(PlkComponent, 1);
    *component =
        (PlkComponent){.field = field, .k = k, .offset = offset, .width = width, .message_rows = 1};
    if (!check_basis_size(spanning->rows, spanning->columns, error) ||
        !set_generator(component, spanning, work, error))
        return NULL;
    component->message_columns = component->dimension;
    return g_steal_pointer(&component);
}

/* The entries of `factors`, as one row, times the matrix; cut into rows of the given size. */
static PlkMatrix *combine_rows(const PlkField *field, const PlkMatrix *factors,
                               const PlkMatrix *matrix, size_t rows, size_t columns)
{
    g_autoptr(PlkMatrix) row = plk_matrix_new_from(1, matrix->rows, factors->entries);
    g_autoptr(PlkMatrix) product = plk_matrix_multiply(field, row, matrix);
    return plk_matrix_new_from(rows, columns, product->entries);
}

PlkMatrix *plk_component_encode(const PlkComponent *component, const PlkMatrix *message)
{
    if (component->gabidulin)
        return encode_values(component, message);
    return combine_rows(component->field, message, component->generator, component->k,
                        component->width);
}

/* The message of A, if A is in the code. */
static PlkMatrix *message_candidate(const PlkComponent *component, const PlkMatrix *a)
{
    const PlkField *field = component->field;
    if (component->systematic) {
        g_autoptr(PlkMatrix) information = plk_matrix_new(1, component->dimension);
        for (size_t i = 0; i < component->dimension; i++)
            information->entries[i] = a->entries[plk_matrix_pivot(component->systematic, i)];
        return combine_rows(field, information, component->to_message, component->message_rows,
                            component->message_columns);
    }

    g_autofree PlkWord *values = plk_matrix_pack(field, a, 0, a->columns);
    g_autofree PlkWord *message =
        plk_row_new(component->message_rows * plk_row_words(field, a->columns));
    plk_gabidulin_interpolate(component->gabidulin, message, values);
    return plk_matrix_unpack(field, message, component->message_rows, component->message_columns);
}

PlkMatrix *plk_component_message(const PlkComponent *component, const PlkMatrix *a)
{
    g_autoptr(PlkMatrix) message = message_candidate(component, a);
    g_autoptr(PlkMatrix) encoded = plk_component_encode(component, message);
    return plk_matrix_equal(a, encoded) ? g_steal_pointer(&message) : NULL;
}

PlkMatrix *plk_component_basis(const PlkComponent *component)
{
    if (component->systematic)
        return plk_matrix_copy(component->systematic);

    const PlkGabidulin *gabidulin = component->gabidulin;
    const PlkRing *ring = &gabidulin->extension->ring;
    size_t width = component->width;
    PlkMatrix *basis = plk_matrix_new(component->dimension, component->k * width);
    g_autofree PlkWord *multiple = plk_row_new(ring->words);
    for (size_t j = 0; j < gabidulin->dimension; j++) {
        for (size_t i = 0; i < component->k; i++) {
            plk_row_copy(multiple, gabidulin->systematic + (j * component->k + i) * ring->words,
                         ring->words);
            for (size_t power = 0; power < width; power++, plk_ring_shift(ring, multiple))
                plk_row_unpack(ring->field, plk_matrix_row(basis, j * width + power) + i * width,
                               multiple, width);
        }
    }
    return basis;
}

PlkMatrix *plk_component_lift(const PlkComponent *component, const PlkMatrix *a)
{
    size_t left = component->offset + component->k;
    PlkMatrix *lifted = plk_matrix_new(component->k, left + component->width);
    for (size_t i = 0; i < component->k; i++) {
        plk_matrix_set(lifted, i, component->offset + i, 1);
        memcpy(plk_matrix_row(lifted, i) + left, plk_matrix_row(a, i),
               component->width * sizeof(PlkElement));
    }
    return lifted;
}

size_t plk_component_parity_rows(const PlkComponent *component)
{
    return component->k * component->width - component->dimension;
}

void plk_component_parity_row(const PlkComponent *component, size_t index, PlkElement *row)
{
    if (component->mirrored) {
        plk_matrix_kernel_row(component->field, component->mirrored, index, row);
        return;
    }

    /* The last δ − 1 rows of A come first in C^p, and the systematic form gives each of their
     * entries in terms of the first K rows. */
    const PlkGabidulin *gabidulin = component->gabidulin;
    const PlkRing *ring = &gabidulin->extension->ring;
    size_t k = component->k;
    size_t width = component->width;
    PlkCodeCoordinate checked = plk_code_coordinate_at(k, width, index);
    memset(row, 0, k * width * sizeof *row);
    row[index] = 1;
    g_autofree PlkWord *multiple = plk_row_new(ring->words);
    for (size_t j = 0; j < gabidulin->dimension; j++) {
        plk_row_copy(multiple, gabidulin->systematic + (j * k + checked.row) * ring->words,
                     ring->words);
        for (size_t power = 0; power < width; power++, plk_ring_shift(ring, multiple))
            row[(k - 1 - j) * width + power] =
                plk_field_signed(ring->field, checked.row + j + 1,
                                 plk_row_get(ring->field, multiple, checked.column));
    }
}

void plk_component_generator_row(const PlkComponent *component, size_t index, PlkElement *row)
{
    g_autoptr(PlkMatrix) a = encode_unit(component, index);
    plk_block_word_from_entries(component->field, component->k, component->width, row, a->entries);
}
