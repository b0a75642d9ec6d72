/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Which coordinate each unknown of a system is. */
#include "core/base/error.h"
#include "core/space/coordinates.h"
#include "core/space/subset.h"
#include "core/system/private.h"

/* Terms of a coordinate that is written out as a minor of A. */
#define MAX_EXPANDED_TERMS 65536u

gboolean plk_system_has_coordinates(const PlkSystem *system)
{
    return system->cell != NULL;
}

gboolean plk_system_has_code(const PlkSystem *system)
{
    return system->cell || system->section->model;
}

guint64 plk_system_unknown_count(const PlkSystem *system)
{
    return system->unknown_count;
}

void plk_system_unknown_count_exact(fmpz_t count, const PlkSystem *system)
{
    if (system->section)
        fmpz_set_ui(count, system->section->unknown_count);
    else if (system->form == PLK_FORM_FULL)
        fmpz_bin_uiui(count, system->n, system->k);
    else
        fmpz_set_ui(count, system->k * system->width);
}

gboolean plk_system_check_numbered(const PlkSystem *system, GError **error)
{
    if (system->unknown_count < PLK_COUNT_HUGE)
        return TRUE;
    return plk_fail(error, PLK_ERROR_LIMIT,
                    _("The full form has 2^64 unknowns or more, too many to write any equation. "
                      "The reduced form is smaller."));
}

size_t plk_sort_counting_exchanges(size_t *subset, size_t length)
{
    size_t exchanges = 0;
    for (size_t i = 1; i < length; i++) {
        size_t moved = subset[i];
        size_t place = i;
        for (; place > 0 && subset[place - 1] > moved; place--)
            subset[place] = subset[place - 1];
        subset[place] = moved;
        exchanges += i - place;
    }
    return exchanges;
}

size_t plk_system_leave_cell(const PlkSystem *system, size_t *subset, size_t length)
{
    for (size_t i = 0; i < length; i++)
        subset[i] = system->cell[subset[i]];
    return plk_sort_counting_exchanges(subset, length);
}

/* The way back, from columns that count the offset too. FALSE for one that A does not have. */
static gboolean enter_cell(const PlkSystem *system, const size_t *subset, size_t *places,
                           size_t *exchanges)
{
    size_t first = system->offset + system->cell[0];
    if (subset[0] < first)
        return FALSE;
    for (size_t i = 0, pivots = 0; i < system->k; i++) {
        size_t column = subset[i] - system->offset;
        while (pivots < system->k && system->cell[pivots] < column)
            pivots++;
        gboolean is_pivot = pivots < system->k && system->cell[pivots] == column;
        places[i] = is_pivot ? pivots : system->k + subset[i] - first - pivots;
    }
    *exchanges = plk_sort_counting_exchanges(places, system->k);
    return TRUE;
}

static size_t code_subset(const PlkSystem *system, size_t position, size_t *subset)
{
    PlkCodeCoordinate coordinate = plk_code_coordinate_at(system->k, system->width, position);
    plk_code_coordinate_subset(&coordinate, system->k, subset);
    return plk_system_leave_cell(system, subset, system->k);
}

void plk_system_unknown_subset(const PlkSystem *system, PlkUnknown unknown, size_t *subset)
{
    if (!plk_system_has_coordinates(system))
        return;
    if (system->form == PLK_FORM_REDUCED)
        code_subset(system, unknown, subset);
    else if (system->unknown_count < PLK_COUNT_HUGE)
        plk_subset_unrank(subset, system->n, system->k, unknown);
    else
        plk_family_unrank(PLK_ALL_SUBSETS(system->n, system->k), unknown, subset);
    for (size_t i = 0; i < system->k; i++)
        subset[i] += system->offset;
}

gboolean plk_system_find_unknown(const PlkSystem *system, const size_t *subset, PlkUnknown *unknown)
{
    if (!plk_system_has_coordinates(system) || subset[0] < system->offset ||
        system->unknown_count == PLK_COUNT_HUGE)
        return FALSE;
    size_t own[PLK_MAX_K];
    if (system->form == PLK_FORM_FULL) {
        for (size_t i = 0; i < system->k; i++)
            own[i] = subset[i] - system->offset;
        *unknown = plk_subset_rank(own, system->n, system->k);
        return TRUE;
    }
    PlkCodeCoordinate coordinate;
    size_t exchanges = 0;
    if (!enter_cell(system, subset, own, &exchanges) ||
        !plk_code_coordinate_find(system->k, system->width, own, &coordinate))
        return FALSE;
    *unknown = coordinate.position;
    return TRUE;
}

PlkPolynomial *plk_system_coordinate(const PlkSystem *system, const size_t *subset, GError **error)
{
    g_autoptr(PlkPolynomial) polynomial = plk_polynomial_new();
    PlkUnknown unknown = 0;
    size_t places[PLK_MAX_K];
    size_t exchanges = 0;
    if (plk_system_find_unknown(system, subset, &unknown)) {
        plk_polynomial_append(polynomial, 1, &unknown, 1);
        return g_steal_pointer(&polynomial);
    }
    if (!plk_system_has_coordinates(system) || system->form == PLK_FORM_FULL ||
        !enter_cell(system, subset, places, &exchanges))
        return g_steal_pointer(&polynomial);

    guint64 terms = 1;
    for (size_t i = 0, degree = 0; i < system->k; i++)
        if (places[i] >= system->k)
            terms = plk_count_multiply(terms, ++degree);
    if (terms > MAX_EXPANDED_TERMS) {
        g_set_error(error, PLK_ERROR, PLK_ERROR_LIMIT,
                    _("This has too many terms when it is multiplied out."));
        return NULL;
    }
    g_auto(PlkMinor) minor = {0};
    plk_minor_init_coordinate(&minor, system, places);
    PlkEquation equation = {.polynomial = polynomial, .length_is_exact = TRUE};
    plk_minor_write(system, &minor, PLK_ALL_TERMS, &equation);
    for (size_t i = 0; i < polynomial->length; i++)
        polynomial->terms[i].coefficient =
            plk_field_signed(system->field, exchanges, polynomial->terms[i].coefficient);
    plk_polynomial_tidy(system->field, polynomial);
    return g_steal_pointer(&polynomial);
}

PlkUnknown plk_system_pivot_unknown(const PlkSystem *system)
{
    return plk_subset_rank(system->cell, system->n, system->k);
}

PlkUnknown plk_system_code_unknown(const PlkSystem *system, size_t position)
{
    if (system->form == PLK_FORM_REDUCED)
        return position;
    if (system->unknown_count == PLK_COUNT_HUGE)
        return PLK_COUNT_HUGE;
    size_t subset[PLK_MAX_K];
    code_subset(system, position, subset);
    return plk_subset_rank(subset, system->n, system->k);
}

PlkElement plk_system_code_sign(const PlkSystem *system, size_t position)
{
    if (system->cell[system->k - 1] - system->cell[0] == system->k - 1)
        return 1;
    size_t subset[PLK_MAX_K];
    return plk_field_signed(system->field, code_subset(system, position, subset), 1);
}

PlkElement plk_system_entry_unknown(const PlkSystem *system, size_t row, size_t column,
                                    PlkUnknown *unknown)
{
    size_t rows_below = system->k - 1 - row;
    *unknown = rows_below * system->width + column;
    return plk_field_signed(system->field, rows_below, plk_system_code_sign(system, *unknown));
}
