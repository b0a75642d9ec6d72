#include "core/code/component.h"

#include "core/base/bounds.h"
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
    g_atomic_rc_box_release((size_t *)component->columns);
    plk_matrix_free(component->origin);
    plk_gabidulin_free(component->gabidulin);
    plk_gabidulin_free(component->cover);
    plk_matrix_free(component->generator);
    plk_matrix_free(component->systematic);
    plk_matrix_free(component->to_message);
    plk_matrix_free(component->mirrored);
    g_free(component);
}

/* A component of dimension 0. Its columns are shared with `like` where they can be. */
static PlkComponent *component_new(const PlkField *field, size_t n, size_t k, const size_t *pivots,
                                   const PlkComponent *like)
{
    size_t *columns = NULL;
    if (like && memcmp(like->pivots, pivots, k * sizeof *pivots) == 0) {
        columns = g_atomic_rc_box_acquire((size_t *)like->columns);
    } else {
        columns = g_atomic_rc_box_alloc((n - pivots[0]) * sizeof *columns);
        for (size_t column = pivots[0], passed = 0, other = k; column < n; column++)
            columns[passed < k && column == pivots[passed] ? passed++ : other++] = column;
    }
    PlkComponent *component = g_new(PlkComponent, 1);
    *component = (PlkComponent){
        .field = field,
        .k = k,
        .offset = pivots[0],
        .width = n - pivots[0] - k,
        .pivots = columns,
        .columns = columns,
        .message_rows = 1,
    };
    return component;
}

static PlkComponent *lifted_new(const PlkField *field, size_t k, size_t width, size_t offset)
{
    size_t pivots[PLK_MAX_K] = {0};
    for (size_t i = 0; i < k; i++)
        pivots[i] = offset + i;
    return component_new(field, offset + k + width, k, pivots, NULL);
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
    g_autoptr(PlkComponent) component =
        lifted_new(ring->field, transposed ? ring->degree : gabidulin->length,
                   transposed ? gabidulin->length : ring->degree, offset);
    component->dimension = gabidulin->dimension * ring->degree;
    component->message_rows = gabidulin->dimension;
    component->message_columns = ring->degree;
    component->gabidulin = gabidulin;
    component->transposed = transposed;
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

static gboolean set_span(PlkComponent *component, const PlkMatrix *spanning, const PlkWork *work,
                         GError **error)
{
    if (!check_basis_size(spanning->rows, spanning->columns, error) ||
        !set_generator(component, spanning, work, error))
        return FALSE;
    component->message_columns = component->dimension;
    return TRUE;
}

PlkComponent *plk_component_new_span(const PlkField *field, size_t k, size_t width, size_t offset,
                                     const PlkMatrix *spanning, const PlkWork *work, GError **error)
{
    g_autoptr(PlkComponent) component = lifted_new(field, k, width, offset);
    return set_span(component, spanning, work, error) ? g_steal_pointer(&component) : NULL;
}

PlkComponent *plk_component_new_cell(const PlkField *field, size_t n, size_t k,
                                     const size_t *pivots, const PlkMatrix *spanning,
                                     const PlkMatrix *origin, const PlkWork *work, GError **error)
{
    g_autoptr(PlkComponent) component = component_new(field, n, k, pivots, NULL);
    if (!set_span(component, spanning, work, error))
        return NULL;
    component->origin = plk_matrix_copy(origin);
    for (size_t i = 0; origin && i < component->dimension; i++) {
        PlkElement *entries = component->origin->entries;
        const PlkElement *row = plk_matrix_row(component->systematic, i);
        PlkElement factor = entries[plk_matrix_pivot(component->systematic, i)];
        for (size_t j = 0; j < k * component->width; j++)
            entries[j] = plk_field_sub(field, entries[j], plk_field_mul(field, factor, row[j]));
    }
    return g_steal_pointer(&component);
}

PlkComponent *plk_component_new_word(const PlkField *field, const PlkMatrix *rref,
                                     const PlkComponent *like)
{
    size_t pivots[PLK_MAX_K];
    pivots[0] = plk_matrix_pivot(rref, 0);
    for (size_t i = 1; i < rref->rows; i++)
        pivots[i] = plk_matrix_pivot(rref, i);
    PlkComponent *component = component_new(field, rref->columns, rref->rows, pivots, like);
    component->origin =
        plk_matrix_select_columns(rref, component->columns + component->k, component->width);
    return component;
}

guint plk_component_hash_pivots(gconstpointer component)
{
    const PlkComponent *hashed = component;
    guint hash = 0;
    for (size_t i = 0; i < hashed->k; i++)
        hash = hash * 8191 + (guint)hashed->pivots[i];
    return hash;
}

gboolean plk_component_same_pivots(gconstpointer a, gconstpointer b)
{
    const PlkComponent *first = a;
    const PlkComponent *second = b;
    return memcmp(first->pivots, second->pivots, first->k * sizeof *first->pivots) == 0;
}

/* Sorts in place, and gives the number of exchanges. */
static size_t sort_subset(size_t *subset, size_t k)
{
    size_t exchanges = 0;
    for (size_t i = 1; i < k; i++) {
        size_t element = subset[i];
        size_t place = i;
        for (; place && subset[place - 1] > element; place--, exchanges++)
            subset[place] = subset[place - 1];
        subset[place] = element;
    }
    return exchanges;
}

size_t plk_component_global_subset(const PlkComponent *component, const size_t *local,
                                   size_t *global)
{
    for (size_t i = 0; i < component->k; i++)
        global[i] = component->columns[local[i]];
    return sort_subset(global, component->k);
}

gboolean plk_component_local_subset(const PlkComponent *component, const size_t *global,
                                    size_t *local, size_t *sign_exponent)
{
    size_t k = component->k;
    if (global[0] < component->offset)
        return FALSE;
    for (size_t i = 0, passed = 0; i < k; i++) {
        size_t column = global[i];
        while (passed < k && component->pivots[passed] < column)
            passed++;
        gboolean is_pivot = passed < k && component->pivots[passed] == column;
        local[i] = is_pivot ? passed : k + column - component->offset - passed;
    }
    size_t exchanges = sort_subset(local, k);
    if (sign_exponent)
        *sign_exponent = exchanges;
    return TRUE;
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
    if (!component->dimension)
        return plk_matrix_new(component->k, component->width);
    return combine_rows(component->field, message, component->generator, component->k,
                        component->width);
}

/* The message of A, if A is in the code. */
static PlkMatrix *message_candidate(const PlkComponent *component, const PlkMatrix *a)
{
    const PlkField *field = component->field;
    if (!component->dimension)
        return plk_matrix_new(1, 0);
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
    if (!component->dimension)
        return plk_matrix_new(0, component->k * component->width);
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
    size_t k = component->k;
    PlkMatrix *lifted = plk_matrix_new(k, component->offset + k + component->width);
    for (size_t i = 0; i < k; i++) {
        plk_matrix_set(lifted, i, component->pivots[i], 1);
        for (size_t j = 0; j < component->width; j++) {
            PlkElement entry = plk_matrix_get(a, i, j);
            if (component->origin)
                entry =
                    plk_field_add(component->field, entry, plk_matrix_get(component->origin, i, j));
            plk_matrix_set(lifted, i, component->columns[k + j], entry);
        }
    }
    return lifted;
}

PlkMatrix *plk_component_unlift(const PlkComponent *component, const PlkMatrix *rref)
{
    size_t k = component->k;
    if (rref->rows != k || rref->columns != component->offset + k + component->width)
        return NULL;
    for (size_t i = 0; i < k; i++)
        if (plk_matrix_pivot(rref, i) != component->pivots[i])
            return NULL;
    PlkMatrix *a = plk_matrix_select_columns(rref, component->columns + k, component->width);
    for (size_t i = 0; component->origin && i < k * component->width; i++)
        a->entries[i] =
            plk_field_sub(component->field, a->entries[i], component->origin->entries[i]);
    return a;
}

size_t plk_component_parity_rows(const PlkComponent *component)
{
    return component->k * component->width - component->dimension;
}

void plk_component_parity_row(const PlkComponent *component, size_t index, PlkElement *row)
{
    if (!component->dimension) {
        memset(row, 0, component->k * component->width * sizeof *row);
        row[index] = 1;
        return;
    }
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

PlkElement plk_component_parity_value(const PlkComponent *component, const PlkElement *row)
{
    const PlkField *field = component->field;
    PlkElement sum = 0;
    for (size_t i = 0; component->origin && i < component->k * component->width; i++) {
        PlkCodeCoordinate at = plk_code_coordinate_at(component->k, component->width, i);
        PlkElement entry = plk_matrix_get(component->origin, at.row, at.column);
        sum = plk_field_add(
            field, sum,
            plk_field_mul(field, row[i], plk_field_signed(field, at.sign_exponent, entry)));
    }
    return sum;
}

void plk_component_generator_row(const PlkComponent *component, size_t index, PlkElement *row)
{
    g_autoptr(PlkMatrix) a = encode_unit(component, index);
    plk_block_word_from_entries(component->field, component->k, component->width, row, a->entries);
}

PlkMatrix *plk_component_block_code(const PlkComponent *component, gboolean is_parity_check,
                                    size_t rows, const PlkWork *work, GError **error)
{
    g_autoptr(PlkMatrix) matrix = plk_matrix_new(rows, component->k * component->width);
    for (size_t row = 0; row < rows; row++) {
        if (!plk_work_check(work, error))
            return NULL;
        if (is_parity_check)
            plk_component_parity_row(component, row, plk_matrix_row(matrix, row));
        else
            plk_component_generator_row(component, row, plk_matrix_row(matrix, row));
    }
    return g_steal_pointer(&matrix);
}
