/* The ball equations. In both forms the terms are the bases among some vectors, and a coefficient
 * is the determinant of its basis. A search picks one vector at a time and goes on modulo that
 * vector, so it shares the elimination between terms and visits no term that is zero. */
#include <string.h>

#include "core/base/error.h"
#include "core/space/coordinates.h"
#include "core/space/subset.h"
#include "core/space/subspace.h"
#include "core/system/private.h"

/* An equation that is cut is still counted to its end if it can have no more terms than this. */
#define MAX_COUNTED_TERMS 16384
#define MAX_MINOR_SIZE 128

typedef struct {
    const PlkSystem *system;
    PlkEquation *equation;
    size_t max_terms;
    guint64 bound;
    size_t size;          /* of a basis */
    const size_t *labels; /* the row of T⁻¹ of each vector, or the column of A of each level */
    size_t label_count;
    size_t subset[PLK_MAX_K];
    PlkUnknown factors[PLK_MAX_K];
} Expansion;

/* Counts a term. TRUE if it is to be written. */
static gboolean count_term(Expansion *expansion)
{
    PlkEquation *equation = expansion->equation;
    if (equation->length++ < expansion->max_terms)
        return TRUE;
    if (expansion->bound > MAX_COUNTED_TERMS) {
        equation->length = expansion->bound;
        equation->length_is_exact = FALSE;
    }
    return FALSE;
}

/* Writes the vectors modulo `chosen`, each one entry shorter, and returns the factor that
 * `chosen` adds to a determinant whose next row it is. For a zero vector it only returns 0. */
static PlkElement divide_out(const PlkField *field, const PlkElement *chosen, size_t dimension,
                             const PlkElement *vectors, size_t count, PlkElement *quotients)
{
    size_t pivot = 0;
    while (pivot < dimension && !chosen[pivot])
        pivot++;
    if (pivot == dimension)
        return 0;
    if (dimension == 1)
        return chosen[0];
    PlkElement scale =
        plk_field_neg(field, chosen[pivot] == 1 ? 1 : plk_field_inv(field, chosen[pivot]));
    for (const PlkElement *vector = vectors; count--; vector += dimension) {
        PlkElement factor = plk_field_mul(field, vector[pivot], scale);
        for (size_t i = 0; i < pivot; i++)
            *quotients++ = vector[i];
        for (size_t i = pivot + 1; i < dimension; i++)
            *quotients++ = plk_field_add(field, vector[i], plk_field_mul(field, factor, chosen[i]));
    }
    return plk_field_signed(field, pivot, chosen[pivot]);
}

static gboolean is_zero(const PlkElement *vector, size_t dimension)
{
    for (size_t i = 0; i < dimension; i++)
        if (vector[i])
            return FALSE;
    return TRUE;
}

static PlkSubsetFamily ball_family(const PlkSystem *system)
{
    return (PlkSubsetFamily){system->n, system->k, system->r, system->m};
}

void plk_ball_count(fmpz_t count, const PlkSystem *system)
{
    if (system->form == PLK_FORM_FULL) {
        plk_family_count_exact(count, ball_family(system));
        return;
    }
    fmpz_t columns;
    fmpz_init(columns);
    fmpz_bin_uiui(count, system->r, plk_system_minor_size(system));
    fmpz_bin_uiui(columns, system->width, plk_system_minor_size(system));
    fmpz_mul(count, count, columns);
    fmpz_clear(columns);
}

void plk_ball_subset(const PlkSystem *system, guint64 index, size_t *subset)
{
    plk_family_unrank(ball_family(system), index, subset);
}

/* `vectors` are the last `count` rows, modulo those chosen; the quotients go right after them.
 * FALSE if they hold no basis. */
static gboolean expand_rows(Expansion *expansion, PlkElement *vectors, size_t count,
                            size_t dimension, PlkElement coefficient)
{
    const PlkSystem *system = expansion->system;
    if (!dimension) {
        if (count_term(expansion)) {
            PlkUnknown unknown = plk_subset_rank(expansion->subset, system->n, system->k);
            plk_polynomial_append(expansion->equation->polynomial, coefficient, &unknown, 1);
        }
        return TRUE;
    }
    PlkElement *quotients = vectors + count * dimension;
    gboolean found = FALSE;
    for (size_t i = 0; i + dimension <= count && expansion->equation->length_is_exact; i++) {
        const PlkElement *chosen = vectors + i * dimension;
        size_t later = count - i - 1;
        PlkElement factor =
            divide_out(system->field, chosen, dimension, chosen + dimension, later, quotients);
        if (!factor)
            continue;
        expansion->subset[system->k - dimension] =
            expansion->labels[expansion->label_count - later - 1];
        /* If the rows from this one on do not span, no fewer of them do. */
        if (!expand_rows(expansion, quotients, later, dimension - 1,
                         plk_field_mul(system->field, coefficient, factor)))
            break;
        found = TRUE;
    }
    return found;
}

void plk_ball_write(const PlkSystem *system, size_t max_terms, PlkEquation *equation)
{
    size_t k = system->k;
    size_t columns[PLK_MAX_K];
    plk_ball_subset(system, equation->id.index, columns);
    size_t inside = 0;
    while (inside < k && columns[inside] < system->r)
        inside++;

    /* Only the pivot rows of T⁻¹, and one more row for each column beyond r, can be non-zero. */
    size_t capacity = system->r + k;
    g_autofree size_t *rows = g_new0(size_t, capacity + 1);
    g_autofree PlkElement *vectors = g_new(PlkElement, (capacity + 1) * k * (k + 1) / 2);
    size_t count = 0;
    for (size_t row = 0, next = inside; row < system->n; row++) {
        if (next < k && system->places[row] == columns[next])
            next++;
        else if (system->places[row] >= system->r)
            continue;
        for (size_t i = 0; i < k; i++)
            vectors[count * k + i] = plk_system_inverse_entry(system, row, columns[i]);
        if (!is_zero(vectors + count * k, k))
            rows[count++] = row;
    }

    Expansion expansion = {
        .system = system,
        .equation = equation,
        .max_terms = max_terms,
        .bound = plk_binomial(count - inside, k - inside),
        .labels = rows,
        .label_count = count,
    };
    expand_rows(&expansion, vectors, count, k, 1);
}

void plk_minor_clear(PlkMinor *minor)
{
    g_clear_pointer(&minor->constant, plk_matrix_free);
    g_clear_pointer(&minor->linear, plk_matrix_free);
    g_clear_pointer(&minor->columns, g_free);
}

static void minor_allocate(PlkMinor *minor, size_t size, size_t k)
{
    minor->constant = plk_matrix_new(size, size);
    minor->linear = plk_matrix_new(size, k);
    minor->columns = g_new0(size_t, size + 1);
}

void plk_minor_sets(const PlkSystem *system, guint64 index, size_t *rows, size_t *columns)
{
    size_t size = plk_system_minor_size(system);
    guint64 column_sets = plk_binomial(system->width, size);
    plk_family_unrank(PLK_ALL_SUBSETS(system->r, size), index / column_sets, rows);
    plk_family_unrank(PLK_ALL_SUBSETS(system->width, size), index % column_sets, columns);
}

gboolean plk_minor_init(PlkMinor *minor, const PlkSystem *system, guint64 index, GError **error)
{
    size_t size = plk_system_minor_size(system);
    if (size > MAX_MINOR_SIZE)
        return plk_fail(error, PLK_ERROR_LIMIT,
                        _("The ball equations are minors of size %zu; the largest that can be "
                          "written out have size %u."),
                        size, (guint)MAX_MINOR_SIZE);
    size_t rows[MAX_MINOR_SIZE];
    minor_allocate(minor, size, system->k);
    plk_minor_sets(system, index, rows, minor->columns);
    for (size_t i = 0; i < size; i++) {
        const PlkElement *row = plk_matrix_row(system->space, rows[i]);
        for (size_t j = 0; j < system->k; j++)
            plk_matrix_set(minor->linear, i, j, plk_field_neg(system->field, row[j]));
        for (size_t j = 0; j < size; j++)
            plk_matrix_set(minor->constant, i, j, row[system->k + minor->columns[j]]);
    }
    return TRUE;
}

void plk_minor_init_coordinate(PlkMinor *minor, const PlkSystem *system, const size_t *subset)
{
    size_t k = system->k;
    size_t inside = 0;
    size_t sign_exponent = 0;
    for (; inside < k && subset[inside] < k; inside++)
        sign_exponent += subset[inside] - inside;
    minor_allocate(minor, k - inside, k);
    for (size_t row = 0, next = 0, taken = 0; row < k; row++) {
        if (next < inside && subset[next] == row) {
            next++;
            continue;
        }
        plk_matrix_set(minor->linear, taken, row,
                       plk_field_signed(system->field, taken ? 0 : sign_exponent, 1));
        minor->columns[taken] = subset[inside + taken] - k;
        taken++;
    }
}

/* The columns of `linear`, then those of `constant` from the last to the first, as rows. */
static void write_minor_vectors(const PlkMinor *minor, PlkElement *vectors)
{
    size_t size = minor->constant->rows;
    for (size_t j = 0; j < minor->linear->columns; j++)
        for (size_t i = 0; i < size; i++)
            *vectors++ = plk_matrix_get(minor->linear, i, j);
    for (size_t j = size; j-- > 0;)
        for (size_t i = 0; i < size; i++)
            *vectors++ = plk_matrix_get(minor->constant, i, j);
}

/* It uses the memory after the vectors. */
static gboolean vectors_span(const PlkField *field, PlkElement *vectors, size_t count,
                             size_t dimension)
{
    for (; dimension > 0; dimension--) {
        while (count > 0 && is_zero(vectors, dimension)) {
            vectors += dimension;
            count--;
        }
        if (count < dimension)
            return FALSE;
        PlkElement *quotients = vectors + count * dimension;
        divide_out(field, vectors, dimension, vectors + dimension, --count, quotients);
        vectors = quotients;
    }
    return TRUE;
}

/* A determinant is linear in each column, so each column gives its constant part or one entry
 * of A. By Rado's theorem some term follows exactly if the vectors that are left span. */
static void expand_columns(Expansion *expansion, PlkElement *vectors, size_t dimension,
                           size_t degree, PlkElement coefficient)
{
    const PlkSystem *system = expansion->system;
    const PlkField *field = system->field;
    size_t k = system->k;
    if (!dimension) {
        if (count_term(expansion))
            plk_polynomial_append(expansion->equation->polynomial, coefficient, expansion->factors,
                                  degree);
        return;
    }
    if (dimension > 2 && !vectors_span(field, vectors, k + dimension, dimension))
        return;
    PlkElement *quotients = vectors + (k + dimension) * dimension;
    size_t column = expansion->labels[expansion->size - dimension];
    for (size_t row = 0; row <= k && expansion->equation->length_is_exact; row++) {
        const PlkElement *chosen = vectors + (row < k ? row : k + dimension - 1) * dimension;
        PlkElement factor =
            divide_out(field, chosen, dimension, vectors, k + dimension - 1, quotients);
        if (!factor)
            continue;
        if (row < k)
            factor = plk_field_mul(
                field, factor,
                plk_system_entry_unknown(system, row, column, &expansion->factors[degree]));
        expand_columns(expansion, quotients, dimension - 1, degree + (row < k),
                       plk_field_mul(field, coefficient, factor));
    }
}

void plk_minor_write(const PlkSystem *system, const PlkMinor *minor, size_t max_terms,
                     PlkEquation *equation)
{
    size_t size = minor->constant->rows;
    g_autofree PlkElement *vectors =
        g_new0(PlkElement, (system->k + size) * size * (size + 1) / 2 + 1);
    write_minor_vectors(minor, vectors);

    size_t rows_used = 0;
    for (size_t row = 0; row < system->k; row++)
        rows_used += !is_zero(vectors + row * size, size);
    guint64 bound = 0;
    guint64 arrangements = 1;
    for (size_t degree = 0; degree <= MIN(size, rows_used); degree++) {
        bound = plk_count_add(bound, plk_count_multiply(plk_binomial(size, degree), arrangements));
        arrangements = plk_count_multiply(arrangements, rows_used - degree);
    }

    Expansion expansion = {
        .system = system,
        .equation = equation,
        .max_terms = max_terms,
        .bound = bound,
        .size = size,
        .labels = minor->columns,
    };
    expand_columns(&expansion, vectors, size, 0, 1);
}

gboolean plk_minor_uses(const PlkSystem *system, const PlkMinor *minor, PlkUnknown unknown)
{
    size_t size = minor->constant->rows;
    PlkCodeCoordinate entry = plk_code_coordinate_at(system->k, system->width, unknown);
    size_t level = 0;
    while (level < size && minor->columns[level] != entry.column)
        level++;
    if (level == size)
        return FALSE;
    g_autoptr(PlkMatrix) vectors = plk_matrix_new(system->k + size, size);
    write_minor_vectors(minor, vectors->entries);
    memset(plk_matrix_row(vectors, vectors->rows - 1 - level), 0, size * sizeof(PlkElement));
    return !is_zero(plk_matrix_row(vectors, entry.row), size) &&
           plk_matrix_rank(system->field, vectors) == size;
}
