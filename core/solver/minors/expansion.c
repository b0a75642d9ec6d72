/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/solver/minors/expansion.h"

#include <math.h>

#include "core/solver/groebner/f4.h"
#include "core/solver/groebner/generic.h"
#include "core/solver/groebner/ideal.h"
#include "core/solver/groebner/points.h"
#include "core/space/subset.h"

#define MAX_SIZE 8
#define MAX_TERMS (1u << 22)
#define EFFORT_PER_PRODUCT 120

/* So many that their minors can fill the space of all polynomials of that degree twice over. */
static size_t columns_taken(PlkMinorsShape shape)
{
    size_t size = shape.rank + 1;
    double wanted = 2 * (double)plk_binomial(shape.free + size, size);
    size_t columns = size;
    while (columns < shape.columns &&
           ((double)plk_binomial(shape.rows, size) * (double)plk_binomial(columns, size) < wanted ||
            (shape.rows - shape.rank) * (columns - shape.rank) <= shape.free))
        columns++;
    return columns;
}

double plk_expansion_seconds(const PlkField *field, PlkMinorsShape shape)
{
    size_t size = shape.rank + 1;
    if (field->q <= PLK_MAX_SMALL_FIELD || size < 2 || size > MIN(shape.rows, MAX_SIZE) ||
        !shape.free || shape.free > (shape.rows - shape.rank) * (shape.columns - shape.rank))
        return INFINITY;
    double minors =
        (double)plk_binomial(shape.rows, size) * (double)plk_binomial(columns_taken(shape), size);
    double terms = minors * (double)plk_binomial(shape.free + size, size);
    if (terms > MAX_TERMS)
        return INFINITY;
    /* Minors have more relations among them than random equations, so they count for fewer. */
    double counts[PLK_MAX_GENERIC_DEGREE] = {0};
    counts[size] = MAX(minors / 2, (double)shape.free);
    PlkGenericRun run;
    plk_generic_run_init(&run, shape.free, counts);
    return 1e-9 * (plk_generic_run_effort(&run, G_MAXSIZE) +
                   EFFORT_PER_PRODUCT * terms * (double)(size * size));
}

typedef struct {
    PlkSolving *search;
    GPtrArray *entries;
    size_t rows;
    size_t columns;
    size_t size;
    GPtrArray *minors;
} Expansion;

/* From the minors of some rows, on each set of columns in order, those with one more row. */
static GPtrArray *add_row(const Expansion *expansion, const GPtrArray *smaller, size_t size,
                          size_t row)
{
    const PlkField *field = expansion->search->field;
    GPtrArray *larger = plk_polynomial_array_new();
    size_t columns[MAX_SIZE];
    plk_subset_first(columns, size);
    do {
        PlkPolynomial *minor = plk_polynomial_new();
        for (size_t i = 0; i < size; i++) {
            size_t others[MAX_SIZE] = {0};
            for (size_t j = 0; j + 1 < size; j++)
                others[j] = columns[j + (j >= i)];
            const PlkPolynomial *cofactor =
                smaller->pdata[plk_subset_rank(others, expansion->columns, size - 1)];
            const PlkPolynomial *entry =
                expansion->entries->pdata[row * expansion->columns + columns[i]];
            g_autoptr(PlkPolynomial) product = plk_polynomial_multiply(field, cofactor, entry);
            plk_polynomial_append_multiple(field, minor, product, plk_field_signed(field, i, 1));
            plk_solving_spend(expansion->search,
                              EFFORT_PER_PRODUCT * (1 + cofactor->length * entry->length));
        }
        plk_polynomial_tidy(field, minor);
        g_ptr_array_add(larger, plk_polynomial_copy(minor));
        plk_polynomial_free(minor);
    } while (!expansion->search->stopped && plk_subset_next(columns, expansion->columns, size));
    return larger;
}

/* Depth first, so that sets of rows with the same start share its minors. */
static void choose_rows(const Expansion *expansion, const GPtrArray *smaller, size_t size,
                        size_t first)
{
    for (size_t row = first;
         row + expansion->size - size < expansion->rows && !expansion->search->stopped; row++) {
        g_autoptr(GPtrArray) larger = add_row(expansion, smaller, size, row);
        if (size < expansion->size)
            choose_rows(expansion, larger, size + 1, row + 1);
        else
            g_ptr_array_extend_and_steal(expansion->minors, g_steal_pointer(&larger));
    }
}

static GPtrArray *write_minors(PlkSolving *search, PlkForms *forms)
{
    PlkMinorsShape shape = {0, forms->span, forms->rows, forms->columns, forms->bound};
    g_autoptr(GPtrArray) entries = plk_polynomial_array_new();
    g_autoptr(GPtrArray) empty_minor = plk_polynomial_array_new();
    Expansion expansion = {search,           entries,
                           forms->rows,      columns_taken(shape),
                           forms->bound + 1, plk_polynomial_array_new()};
    for (size_t i = 0; i < expansion.rows * expansion.columns; i++) {
        g_ptr_array_add(entries, plk_polynomial_new());
        plk_affine_unload(search->affine, entries->pdata[i],
                          plk_forms_entry(forms, 0, i / expansion.columns, i % expansion.columns));
    }
    g_ptr_array_add(empty_minor, plk_polynomial_new());
    plk_polynomial_append(empty_minor->pdata[0], 1, NULL, 0);
    choose_rows(&expansion, empty_minor, 1, 0);
    return expansion.minors;
}

/* Where the entries have more unknowns than independent forms, the points are never few. */
static size_t count_unknowns(PlkForms *forms)
{
    const PlkAffine *affine = forms->affine;
    g_autofree PlkWord *met = plk_row_new(affine->words);
    for (size_t i = 0; i < forms->rows * forms->columns; i++)
        for (size_t word = 0; word < affine->words; word++)
            met[word] |= plk_forms_entry(forms, 0, i / forms->columns, i % forms->columns)[word];
    size_t count = 0;
    for (size_t column = 0; column < affine->unknowns; column++)
        count += plk_row_get(affine->field, met, column) != 0;
    return count;
}

static gboolean hear_effort(guint64 effort, gpointer search)
{
    return plk_solving_spend(search, effort);
}

static void hear_matrix(const PlkMacaulay *matrix, size_t known, gpointer search)
{
    PlkMatrixStep step = plk_ideal_describe(NULL, matrix, known, FALSE);
    plk_solver_statistics_note(&((PlkSolving *)search)->statistics, &step);
}

gboolean plk_expansion_try(PlkSolving *search, PlkForms *forms, double allowance,
                           void (*check)(gpointer data), gpointer data)
{
    if (count_unknowns(forms) > forms->span)
        return FALSE;
    const guint64 before = plk_solving_spent(search);
    search->node_done = 0.5;
    g_autoptr(GPtrArray) minors = write_minors(search, forms);
    PlkMeter meter = {.allowance = allowance, .listen = hear_effort, .data = search};
    g_autoptr(PlkIdeal) ideal = plk_ideal_new(search->field, minors, search->affine->unknown_at,
                                              search->affine->unknowns, meter);
    g_ptr_array_set_size(minors, 0);
    g_autoptr(GArray) points = ideal && plk_f4_run(ideal->basis, hear_matrix, search)
                                   ? plk_basis_points(ideal->basis)
                                   : NULL;
    search->node_done = 0;
    search->wasted_effort += plk_solving_spent(search) - before;
    if (!points || (points->len && ideal->variables < forms->span))
        return FALSE;
    search->statistics.uses[PLK_WAY_GROEBNER]++;
    PlkNode fork = plk_solving_fork(search);
    for (size_t start = 0; start < points->len && plk_solving_goes_on(search);
         start += ideal->variables) {
        if (!plk_solving_enter(search, &fork, (double)ideal->variables / points->len))
            continue;
        for (size_t i = 0; i < ideal->variables; i++)
            plk_solving_assign(search, ideal->unknowns[i],
                               g_array_index(points, PlkElement, start + i));
        check(data);
    }
    return TRUE;
}
