/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/lecture/values.h"

#include <string.h>

#include "core/base/script.h"
#include "core/space/coordinates.h"
#include "core/space/subset.h"

#define MAX_WRITTEN_INDICES 6
#define MAX_WRITTEN_RUNS 4
#define SIDE PLK_MAX_PICTURED_SIDE

typedef struct {
    glong characters; /* of a formula */
    size_t terms;     /* of an equation */
    size_t coordinates;
    size_t rows; /* of a matrix that is shown whole */
    size_t columns;
    size_t rows_when_cut;
    size_t columns_when_cut;
} Room;

static const Room rooms[] = {
    [PLK_MEDIUM_SCREEN] = {110, 6, 10, 6, 10, 2, 5},
    [PLK_MEDIUM_PAPER] = {420, 36, 20, 12, 24, 11, 23},
    [PLK_MEDIUM_PICTURE] = {110, 6, 10, SIDE, SIDE, SIDE, SIDE},
};

void plk_fact_words(PlkFacts *facts, const char *words)
{
    PlkPiece *piece = plk_prose_start(facts->value, PLK_PIECE_TEXT);

    plk_piece_append(piece, (PlkPhrase){.text = (char *)words});
    plk_piece_finish(piece);
}

void plk_fact_count(PlkFacts *facts, const fmpz_t count)
{
    plk_fact_words(facts, plk_fact_keep(facts, plk_count_short_text(count)));
}

PlkPiece *plk_fact_formula(PlkFacts *facts, const char *format, ...)
{
    glong most = rooms[facts->subject.medium].characters;
    va_list arguments;

    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    glong length = g_utf8_strlen(text, -1);
    if (length <= most)
        return plk_prose_formula(facts->value, "%s", text);

    /* At spaces, so that no number or index set is left half written. */
    const char *head = g_strrstr_len(text, g_utf8_offset_to_pointer(text, most / 3) - text, " ");
    const char *tail = strchr(g_utf8_offset_to_pointer(text, length - most / 4), ' ');
    return plk_prose_formula(facts->value, "%.*s …%s", head ? (int)(head - text) : 0, text,
                             tail ? tail : "");
}

static char *equation_count_text(const PlkFacts *facts, PlkKind kind)
{
    fmpz_t count;

    fmpz_init(count);
    plk_system_count_exact(count, facts->system, kind);
    char *text = plk_count_short_text(count);
    fmpz_clear(count);
    return text;
}

void plk_fact_equation_count(PlkFacts *facts, PlkKind kind)
{
    plk_fact_words(facts, plk_fact_keep(facts, equation_count_text(facts, kind)));
}

static void append_minor(GString *text, guint64 unknown, gconstpointer data)
{
    const PlkFacts *facts = data;
    g_autofree size_t *subset = g_new(size_t, facts->k);

    plk_system_unknown_subset(facts->system, unknown, subset);
    g_autofree char *name = plk_minor_name("x", subset, facts->k, facts->n);
    g_string_append(text, name);
}

void plk_fact_equation(PlkFacts *facts, const PlkEquation *equation)
{
    const PlkPolynomial *polynomial = equation->polynomial;
    g_autoptr(GString) text = g_string_new(NULL);
    PlkSum sum = PLK_SUM(text, facts->field, PLK_SCRIPT_UNICODE);

    sum.notation = facts->subject.notation;
    sum.append_name = append_minor;
    sum.names = facts;
    for (size_t i = 0; i < polynomial->length; i++)
        plk_sum_add(&sum, polynomial->terms[i].coefficient, plk_polynomial_factors(polynomial, i),
                    polynomial->terms[i].degree);
    plk_sum_end(&sum);

    PlkPiece *piece = plk_fact_formula(facts, "%s%s = 0", text->str, equation->cut ? " + …" : "");
    piece->is_equation = TRUE;
    piece->equation_kind = equation->id.kind;
    if (!facts->mentions.has_equation)
        facts->mentions.equation = equation->id;
    facts->mentions.word = facts->mentions.has_equation = TRUE;
}

void plk_fact_equations(PlkFacts *facts, PlkKind kind, size_t most)
{
    /* Long index sets leave room for fewer terms and fewer equations. */
    size_t divisor = facts->k > 4 ? 3 : 1;
    guint64 count = plk_system_count(facts->system, kind);
    size_t shown = MIN(count, MAX(most / divisor, 1));
    const char *all = plk_fact_keep(facts, equation_count_text(facts, kind));

    for (size_t i = 0; i < shown; i++) {
        g_autoptr(PlkEquation) equation = plk_system_equation(
            facts->system, kind, i, rooms[facts->subject.medium].terms / divisor, NULL);

        if (!equation) {
            plk_prose_say(facts->value, _("The equations, %s in all, are too large to write out."),
                          all);
            return;
        }
        plk_fact_equation(facts, equation);
    }
    if (shown < count)
        plk_prose_say(facts->value, _("And so on: %s in all."), all);
}

PlkPiece *plk_fact_table(PlkFacts *facts, const char *name, size_t rows, size_t columns,
                         PlkFactEntry entry, gconstpointer data)
{
    const Room *room = &rooms[facts->subject.medium];
    g_autofree char *before = name ? g_strconcat(name, " =", NULL) : g_strdup("");
    PlkPiece *piece =
        plk_prose_cells(facts->value, before, rows > room->rows ? room->rows_when_cut : rows,
                        columns > room->columns ? room->columns_when_cut : columns);

    if (piece->rows < rows || piece->columns < columns) {
        piece->all_rows = rows;
        piece->all_columns = columns;
    }
    for (size_t i = 0; i < piece->rows * piece->columns; i++)
        piece->cells[i] = g_strdup(entry(facts, i / piece->columns, i % piece->columns, data));
    return piece;
}

gboolean plk_fact_is_whole(const PlkFacts *facts, size_t rows, size_t columns)
{
    const Room *room = &rooms[facts->subject.medium];

    return rows <= room->rows && columns <= room->columns;
}

static const char *matrix_entry(PlkFacts *facts, size_t row, size_t column, gconstpointer matrix)
{
    return plk_fact_element(facts, plk_matrix_get(matrix, row, column));
}

PlkPiece *plk_fact_matrix(PlkFacts *facts, const char *name, const PlkMatrix *matrix)
{
    return plk_fact_table(facts, name, matrix->rows, matrix->columns, matrix_entry, matrix);
}

void plk_fact_divide(PlkPiece *codeword, const PlkComponent *component)
{
    if (component->pivots[component->k - 1] + 1 == component->offset + component->k) {
        codeword->dividers[0] = component->offset;
        codeword->dividers[1] = component->offset + component->k;
    }
}

const char *plk_fact_keep(PlkFacts *facts, char *text)
{
    g_ptr_array_add(facts->kept_texts, text);
    return text;
}

const char *plk_fact_element(PlkFacts *facts, PlkElement element)
{
    GString *text = g_string_new(NULL);

    plk_append_element(text, facts->field, element, facts->subject.notation, PLK_SCRIPT_UNICODE);
    return plk_fact_keep(facts, g_string_free(text, FALSE));
}

const char *plk_fact_indexed(PlkFacts *facts, const char *letter, size_t number)
{
    GString *text = g_string_new(letter);

    plk_append_subscript(text, number);
    return plk_fact_keep(facts, g_string_free(text, FALSE));
}

char *plk_minor_name(const char *letter, const size_t *subset, size_t length, size_t n)
{
    gboolean in_runs = length > MAX_WRITTEN_INDICES;
    GString *text = g_string_new(letter);

    for (size_t first = 0, last = 0, runs = 0; first < length; first = ++last) {
        while (in_runs && last + 1 < length && subset[last + 1] == subset[last] + 1)
            last++;
        g_string_append(text, first && (in_runs || n >= 10) ? "," : "");
        if (in_runs && runs++ == MAX_WRITTEN_RUNS) {
            g_string_append(text, "…");
            break;
        }
        plk_append_subscript(text, subset[first] + 1);
        if (last > first) {
            g_string_append(text, last > first + 1 ? "…" : ",");
            plk_append_subscript(text, subset[last] + 1);
        }
    }
    return g_string_free(text, FALSE);
}

const char *plk_fact_minor(PlkFacts *facts, const char *letter, const size_t *subset, size_t length)
{
    return plk_fact_keep(facts, plk_minor_name(letter, subset, length, facts->n));
}

const char *plk_fact_entry(PlkFacts *facts, const char *letter, size_t row, size_t column)
{
    GString *text = g_string_new(letter);

    plk_append_subscript(text, row + 1);
    g_string_append(text, MAX(row, column) >= 9 ? "," : "");
    plk_append_subscript(text, column + 1);
    return plk_fact_keep(facts, g_string_free(text, FALSE));
}

void plk_fact_coordinates(PlkFacts *facts, const PlkMatrix *rref, gboolean of_component)
{
    size_t offset = of_component ? facts->component->offset : 0;
    g_autofree size_t *subset = g_new(size_t, facts->k);
    g_autoptr(GString) text = g_string_new(NULL);

    if (plk_binomial(facts->n - offset, facts->k) > rooms[facts->subject.medium].coordinates)
        return;
    plk_subset_first(subset, facts->k);
    for (size_t i = 0; i < facts->k; i++)
        subset[i] += offset;
    do
        g_string_append_printf(text, "%s%s = %s", text->len ? ",  " : "",
                               plk_fact_minor(facts, "x", subset, facts->k),
                               plk_fact_element(facts, plk_coordinate(facts->field, rref, subset)));
    while (plk_subset_next(subset, facts->n, facts->k));
    plk_prose_formula(facts->value, "%s", text->str);
}
