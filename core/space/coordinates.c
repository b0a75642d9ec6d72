#include "core/space/coordinates.h"

#include "core/space/subset.h"
#include "core/space/subspace.h"

PlkElement plk_coordinate(const PlkField *field, const PlkMatrix *rref, const size_t *columns)
{
    g_autoptr(PlkMatrix) square = plk_matrix_select_columns(rref, columns, rref->rows);
    return plk_matrix_determinant(field, square);
}

PlkMatrix *plk_coordinates(const PlkField *field, const PlkMatrix *rref)
{
    PlkMatrix *coordinates = plk_matrix_new(1, plk_binomial(rref->columns, rref->rows));
    g_autofree size_t *subset = g_new(size_t, rref->rows + 1);
    plk_subset_first(subset, rref->rows);
    for (size_t i = 0; i < coordinates->columns; i++) {
        coordinates->entries[i] = plk_coordinate(field, rref, subset);
        plk_subset_next(subset, rref->columns, rref->rows);
    }
    return coordinates;
}

/* The coordinate whose columns are the pivots, with that of `row` replaced by a later column. */
static PlkElement exchanged_coordinate(const PlkField *field, size_t n, size_t k,
                                       const PlkElement *coordinates, const size_t *pivots,
                                       size_t row, size_t column)
{
    g_autofree size_t *subset = g_memdup2(pivots, k * sizeof *pivots);
    size_t place = row;
    for (; place + 1 < k && pivots[place + 1] <= column; place++) {
        if (pivots[place + 1] == column)
            return 0;
        subset[place] = pivots[place + 1];
    }
    subset[place] = column;
    return plk_field_signed(field, place - row, coordinates[plk_subset_rank(subset, n, k)]);
}

PlkMatrix *plk_subspace_from_coordinates(const PlkField *field, size_t n, size_t k,
                                         const PlkElement *coordinates)
{
    size_t count = plk_binomial(n, k);
    size_t first = 0;
    while (first < count && !coordinates[first])
        first++;
    if (first == count)
        return NULL;

    /* The first non-zero coordinate is on the pivots, and its neighbours are the entries. */
    g_autofree size_t *subset = g_new(size_t, k + 1);
    plk_subset_unrank(subset, n, k, first);
    PlkElement scale = plk_field_inv(field, coordinates[first]);
    g_autoptr(PlkMatrix) rref = plk_matrix_new(k, n);
    for (size_t row = 0; row < k; row++)
        for (size_t column = subset[row]; column < n; column++)
            plk_matrix_set(
                rref, row, column,
                plk_field_mul(field, scale,
                              exchanged_coordinate(field, n, k, coordinates, subset, row, column)));

    for (size_t i = first + 1; plk_subset_next(subset, n, k); i++)
        if (plk_coordinate(field, rref, subset) != plk_field_mul(field, scale, coordinates[i]))
            return NULL;
    return g_steal_pointer(&rref);
}

PlkCodeCoordinate plk_code_coordinate_at(size_t k, size_t width, size_t position)
{
    return (PlkCodeCoordinate){
        .position = position,
        .row = k - 1 - position / width,
        .column = position % width,
        .sign_exponent = position / width,
    };
}

void plk_code_coordinate_subset(const PlkCodeCoordinate *coordinate, size_t k, size_t *subset)
{
    for (size_t i = 0; i + 1 < k; i++)
        subset[i] = i + (i >= coordinate->row);
    subset[k - 1] = k + coordinate->column;
}

gboolean plk_code_coordinate_find(size_t k, size_t width, const size_t *subset,
                                  PlkCodeCoordinate *coordinate)
{
    if (!k || subset[k - 1] < k || subset[k - 1] >= k + width || (k > 1 && subset[k - 2] >= k))
        return FALSE;
    size_t row = 0;
    while (subset[row] == row)
        row++;
    *coordinate = plk_code_coordinate_at(k, width, (k - 1 - row) * width + subset[k - 1] - k);
    return TRUE;
}

void plk_cell_coordinate_subset(const size_t *pivots, size_t k, size_t n, size_t position,
                                size_t *subset)
{
    PlkCodeCoordinate coordinate = plk_code_coordinate_at(k, n - pivots[0] - k, position);
    size_t column = pivots[0] + coordinate.column;
    for (size_t i = 0; i < k; i++)
        column += pivots[i] <= column;
    size_t place = k - 1;
    for (size_t i = 0; i + 1 < k; i++)
        subset[i] = pivots[i + (i >= coordinate.row)];
    for (; place && subset[place - 1] > column; place--)
        subset[place] = subset[place - 1];
    subset[place] = column;
}

gboolean plk_cell_coordinate_find(const size_t *pivots, size_t k, size_t n, const size_t *subset,
                                  PlkCodeCoordinate *coordinate, size_t *column)
{
    size_t place = k; /* in the subset, of the one column that is no pivot */
    size_t passed = 0;
    size_t row = k * (k - 1) / 2; /* less each row whose pivot is in the subset */
    for (size_t i = 0, p = 0; i < k; i++) {
        while (p < k && pivots[p] < subset[i])
            p++;
        if (p < k && pivots[p] == subset[i]) {
            row -= p;
        } else if (place < k || !p) {
            return FALSE;
        } else {
            place = i;
            passed = p;
        }
    }
    if (place == k)
        return FALSE;
    size_t width = n - pivots[0] - k;
    *column = subset[place];
    *coordinate =
        plk_code_coordinate_at(k, width, (k - 1 - row) * width + *column - pivots[0] - passed);
    coordinate->sign_exponent = MAX(place, row) - MIN(place, row);
    return TRUE;
}

void plk_block_word_from_entries(const PlkField *field, size_t k, size_t width, PlkElement *word,
                                 const PlkElement *entries)
{
    for (size_t block = 0; block < k; block++)
        for (size_t i = 0; i < width; i++)
            word[block * width + i] =
                plk_field_signed(field, block, entries[(k - 1 - block) * width + i]);
}

void plk_block_word_to_entries(const PlkField *field, size_t k, size_t width, PlkElement *entries,
                               const PlkElement *word)
{
    for (size_t block = 0; block < k; block++)
        for (size_t i = 0; i < width; i++)
            entries[(k - 1 - block) * width + i] =
                plk_field_signed(field, block, word[block * width + i]);
}
