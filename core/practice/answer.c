/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/practice/answer.h"

#include <string.h>

#include "core/base/error.h"
#include "core/format/matrix-text.h"
#include "core/practice/algebra.h"
#include "core/space/subset.h"
#include "core/system/parse.h"

#define MAX_ANSWER_BYTES 10000

/* Valid UTF-8, with no blanks at its ends. */
static char *cleaned(const char *text, GError **error)
{
    g_autofree char *valid = g_strstrip(g_utf8_make_valid(text, -1));
    if (!*valid)
        g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID, _("Type an answer first."));
    else if (strlen(valid) > MAX_ANSWER_BYTES)
        g_set_error(error, PLK_ERROR, PLK_ERROR_LIMIT, _("This is too long for an answer."));
    else
        return g_steal_pointer(&valid);
    return NULL;
}

/* Without the names and distances that a key prints around its matrices: "U₁ = […] (d = 2)". */
static char *unlabelled(const char *text, GError **error)
{
    g_autofree char *clean = cleaned(text, error);
    g_autoptr(GRegex) label = g_regex_new("(?<!\\w)[LRUYlrux]\\s?_?(\\{\\d+\\}|[\\d₀-₉]*)\\s*:?="
                                          "|\\(\\s*d\\s*=\\s*\\d+\\s*\\)|\\bd\\s*=\\s*\\d+",
                                          0, 0, NULL);
    return clean ? g_strstrip(g_regex_replace_literal(label, clean, -1, 0, " ", 0, NULL)) : NULL;
}

static PlkMatrix *read_matrix(const PlkTask *task, const char *text, size_t columns, GError **error)
{
    return plk_matrix_read(task->field, text, strlen(text), columns, error);
}

PlkMatrix *plk_answer_rows(const PlkTask *task, const char *text, GError **error)
{
    g_autofree char *clean = unlabelled(text, error);
    g_autoptr(PlkMatrix) rows = clean ? read_matrix(task, clean, task->n, error) : NULL;
    if (!rows || rows->columns == task->n)
        return g_steal_pointer(&rows);
    g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID,
                _("A row must have %zu entries, but these have %zu."), task->n, rows->columns);
    return NULL;
}

/* "x12 = 1, x13 = 0, …", in any order. */
static PlkMatrix *read_named(const PlkTask *task, const char *text, GError **error)
{
    size_t r = task->instance->space->rows;
    g_autoptr(PlkMatrix) values = plk_matrix_new(1, plk_binomial(task->n, r));
    g_autofree gboolean *given = g_new0(gboolean, values->columns);
    g_auto(GStrv) items = g_regex_split_simple("[,;\\s]+(?=x)", text, 0, 0);
    size_t count = 0;
    size_t distinct = 0;
    for (size_t i = 0; items[i]; i++) {
        g_auto(GStrv) sides = g_strsplit(items[i], "=", 2);
        size_t subset[PLK_TASK_MAX_N];
        if (!sides[0])
            continue;
        if (!plk_parse_coordinate(g_strstrip(sides[0]), task->n, r, subset, error))
            return NULL;
        g_autoptr(PlkMatrix) value = read_matrix(task, sides[1] ? sides[1] : "", 1, error);
        if (!value)
            return NULL;
        size_t place = plk_subset_rank(subset, task->n, r);
        count++;
        if (value->rows * value->columns != 1 || given[place])
            continue;
        given[place] = TRUE;
        distinct++;
        values->entries[place] = value->entries[0];
    }
    if (count == values->columns && distinct == count)
        return g_steal_pointer(&values);
    g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID,
                _("Give one value for each of the %zu coordinates."), values->columns);
    return NULL;
}

PlkMatrix *plk_answer_coordinates(const PlkTask *task, const char *text, GError **error)
{
    size_t count = plk_binomial(task->n, task->instance->space->rows);
    g_autofree char *clean = cleaned(text, error);
    if (!clean)
        return NULL;
    if (g_regex_match_simple("^x[^\\s=].*=", clean, G_REGEX_CASELESS, 0))
        return read_named(task, g_strdelimit(clean, "X", 'x'), error);
    g_autofree char *bare = g_strdelimit(unlabelled(clean, NULL), "\n", ' ');
    g_autoptr(PlkMatrix) values = read_matrix(task, g_strdelimit(bare, ":", ','), count, error);
    if (!values)
        return NULL;
    if (values->rows * values->columns == count)
        return plk_matrix_new_from(1, count, values->entries);
    g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID,
                _("Give one value for each of the %zu coordinates."), count);
    return NULL;
}

PlkMatrix *plk_answer_distance(const char *text, GError **error)
{
    g_autofree char *clean = cleaned(text, error);
    guint64 number = 0;
    if (!clean)
        return NULL;
    char *equals = strrchr(clean, '=');
    if (g_ascii_string_to_unsigned(g_strchug(equals ? equals + 1 : clean), 10, 0, G_MAXUINT32,
                                   &number, NULL))
        return plk_matrix_new_from(1, 1, &(PlkElement){(PlkElement)number});
    g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID, _("A distance is a whole number, 0 or more."));
    return NULL;
}

/* Rows, however they are bracketed and grouped. Between two brackets or semicolons there must be
 * whole rows, so that a dropped entry cannot shift the rest. */
static PlkMatrix *read_loose_rows(const PlkTask *task, const char *text, GError **error)
{
    g_autoptr(GArray) entries = g_array_new(FALSE, FALSE, sizeof(PlkElement));
    g_auto(GStrv) runs = g_strsplit_set(text, "[]{};/\n", -1);
    for (size_t i = 0; runs[i]; i++) {
        g_auto(GStrv) items = g_strsplit_set(runs[i], ",()", -1);
        guint start = entries->len;
        for (size_t j = 0; items[j]; j++) {
            if (!*g_strstrip(items[j]))
                continue;
            g_autoptr(PlkMatrix) item = read_matrix(task, items[j], task->n, error);
            if (!item)
                return NULL;
            g_array_append_vals(entries, item->entries, (guint)(item->rows * item->columns));
        }
        if ((entries->len - start) % task->n) {
            g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID,
                        _("A row must have %zu entries, but these have %zu."), task->n,
                        (size_t)(entries->len - start));
            return NULL;
        }
    }
    if (!entries->len)
        return plk_matrix_new(0, task->n);
    return plk_matrix_new_from(entries->len / task->n, task->n, (gpointer)entries->data);
}

PlkMatrix *plk_answer_list(const PlkTask *task, const char *text, GError **error)
{
    g_autofree char *clean = unlabelled(text, error);
    if (!clean)
        return NULL;
    /* Translators: what a student types for an empty list. */
    const char *const nothing[] = {"none", _("none"), "∅", NULL};
    g_autofree char *lower = g_utf8_strdown(clean, -1);
    if (g_strv_contains(nothing, lower))
        return plk_matrix_new(0, task->n);
    g_autoptr(PlkMatrix) rows = strchr(clean, '\\') ? plk_answer_rows(task, clean, error)
                                                    : read_loose_rows(task, clean, error);
    if (!rows || rows->rows % task->k == 0)
        return g_steal_pointer(&rows);
    g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID,
                _("Each codeword takes %zu rows, but there are %zu in all."), task->k, rows->rows);
    return NULL;
}

/* Where x_P = 1, it is no factor. FALSE if a term still has two. */
static gboolean add_terms(const PlkTask *task, const PlkSystem *system,
                          const PlkPolynomial *polynomial, PlkElement *row)
{
    size_t unit = plk_cell_unit(task->instance->code, task->part);
    for (size_t i = 0; i < polynomial->length; i++) {
        size_t place = unit;
        for (size_t j = 0; j < polynomial->terms[i].degree; j++) {
            size_t subset[PLK_TASK_MAX_N];
            plk_system_unknown_subset(system, plk_polynomial_factors(polynomial, i)[j], subset);
            size_t factor = plk_subset_rank(subset, task->n, task->k);
            if (factor != unit && place != unit)
                return FALSE;
            place = factor == unit ? place : factor;
        }
        row[place] = plk_field_add(task->field, row[place], polynomial->terms[i].coefficient);
    }
    return TRUE;
}

PlkMatrix *plk_answer_equations(const PlkTask *task, const char *text, GPtrArray *typed,
                                GError **error)
{
    g_autofree char *clean = cleaned(text, error);
    if (!clean)
        return NULL;
    g_autoptr(PlkSystem) system = plk_system_new(task->instance, task->part, NULL);
    /* A key breaks a long equation after a sign. */
    g_autoptr(GRegex) wrap = g_regex_new("(?<=[-+−=])\\s*\\n", 0, 0, NULL);
    g_autofree char *joined = g_regex_replace_literal(wrap, clean, -1, 0, " ", 0, NULL);
    /* A comma before a blank parts equations, unless it is within an index. */
    g_auto(GStrv) items = g_regex_split_simple("[;\\n]|,\\s(?![\\d\\s,]*[})\\]])", joined, 0, 0);
    g_autoptr(PlkMatrix) rows =
        plk_matrix_new(g_strv_length(items), plk_binomial(task->n, task->k));
    size_t count = 0;
    for (size_t i = 0; items[i]; i++) {
        if (!*g_strstrip(items[i]))
            continue;
        g_autoptr(PlkPolynomial) polynomial = plk_system_parse(system, items[i], NULL, error);
        if (!polynomial)
            return NULL;
        plk_polynomial_reduce_powers(task->field, polynomial);
        if (!add_terms(task, system, polynomial, plk_matrix_row(rows, count++))) {
            g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID,
                        _("This step asks for linear equations, with no product of coordinates."));
            return NULL;
        }
        if (typed)
            g_ptr_array_add(typed, g_strdup(items[i]));
    }
    return plk_matrix_block(rows, 0, 0, count, rows->columns);
}

void plk_mark_unread(PlkMark *mark, const GError *error)
{
    /* The message may quote the student, whose dollar signs open no formula. */
    PlkPiece *piece = plk_prose_start(mark->reason, PLK_PIECE_TEXT);
    plk_piece_append(piece, (PlkPhrase){.text = error->message});
    plk_piece_finish(piece);
    mark->grade = PLK_GRADE_UNREAD;
}
