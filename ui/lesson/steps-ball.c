/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The steps on the received space, and on the ball around it. */
#include "core/picture/klein.h"
#include "core/space/coordinates.h"
#include "core/space/subset.h"
#include "core/space/subspace.h"
#include "core/system/origin.h"
#include "ui/lesson/author.h"

#define MAX_EXPANDED_TERMS 10
#define TERMS_WHEN_CUT 2

void plk_write_received(PlkAuthor *author)
{
    const PlkMatrix *space = author->instance->space;
    size_t distance = plk_subspace_distance(author->field, author->word, space);
    size_t shared = (author->k + space->rows - distance) / 2;

    plk_author_say(author, _("The packets that arrive span a space R, of dimension r = %zu."),
                   space->rows);
    plk_author_received(author);
    plk_author_codeword(author, "U", author->word, author->component);
    plk_author_ask(author, "%s", _("How far is U from R?"));
    plk_author_formula(author, "dim(U ∩ R) = %zu", shared);
    plk_author_formula(author, "d = %zu + %zu − 2·%zu = %zu", author->k, space->rows, shared,
                       distance);
    author->step->speaks_of_word = TRUE;
    author->step->notes = _("Count the vectors that U and R share: q to the power of the "
                            "dimension. Then click an entry of R, type another value, and ask "
                            "again.");
    author->step->suggestion = _("The Geometry page draws the vectors of U and R as dots.");
}

void plk_write_task(PlkAuthor *author)
{
    size_t apart = author->instance->code->distance;
    size_t r = author->instance->space->rows;
    size_t radius = author->result->problem->radius;
    size_t m = author->instance->min_intersection;

    plk_author_say(author, _("We look for every codeword U within distance %zu of R: the list."),
                   radius);
    if (apart) {
        plk_author_say(author,
                       2 * radius < apart
                           ? _("Codewords are at least %zu apart, so the list has at most one.")
                           : _("Codewords may be only %zu apart, so the list may have several."),
                       apart);
    }
    plk_author_say(author, "%s",
                   _("A real code has too many codewords to try them all. We want equations whose "
                     "solutions are the list."));
    plk_author_ask(author, "%s", _("How much of R must such a codeword contain?"));
    plk_author_formula(author, "%zu + %zu − 2 dim(U ∩ R) ≤ %zu", author->k, r, radius);
    plk_author_formula(author, "dim(U ∩ R) ≥ m = %zu", m);
    if (m == 0)
        plk_author_say(author, "%s", _("Every codeword does, so the list is the whole code."));
    else if (m > MIN(author->k, r))
        plk_author_say(author, "%s", _("No codeword can, so the list is empty."));
    author->step->notes = _("Put k and r into the formula for the distance, and round up. All "
                            "subspaces of dimension k that pass this test form the ball around R, "
                            "whether they are codewords or not.");
}

/* U is in the ball exactly if it is dependent with any so many rows of a basis of R. 0 where that
 * says nothing, as the ball is empty or holds every subspace. */
static size_t rows_to_stack(const PlkAuthor *author)
{
    size_t r = author->instance->space->rows;
    size_t m = author->instance->min_intersection;

    return m && m <= MIN(author->k, r) && author->k + r - m < author->n ? r - m + 1 : 0;
}

static void write_trivial_ball(PlkAuthor *author)
{
    size_t most = MIN(author->k, author->instance->space->rows);

    plk_author_say(author, "%s",
                   author->instance->min_intersection > most
                       ? _("Here no subspace is near enough: the ball is empty.")
                       : _("Here every subspace is near enough, so the ball needs no equation."));
}

void plk_write_ball(PlkAuthor *author)
{
    size_t r = author->instance->space->rows;
    size_t stacked = rows_to_stack(author);
    const PlkKlein *klein = author->step->picture ? author->step->picture->model : NULL;

    plk_author_say(author, _("U is in the ball if it meets R in dimension at least %zu."),
                   author->instance->min_intersection);
    plk_author_received(author);
    if (klein)
        plk_author_say(author,
                       _("Drawn as points, the %d non-zero vectors carry %d lines: the "
                         "subspaces of dimension 2."),
                       PLK_SPACE_VECTORS - 1, plk_points_count(klein->quadric));
    plk_author_ask(author, "%s", _("How do the rows of U and R show that?"));
    if (!stacked)
        write_trivial_ball(author);
    else if (stacked == r)
        plk_author_say(author, "%s",
                       _("Together they are dependent: a shared vector is a combination of both."));
    else
        plk_author_say(
            author,
            ngettext("The rows of U, together with any %zu row of a basis of R, are dependent.",
                     "The rows of U, together with any %zu rows of a basis of R, are dependent.",
                     stacked),
            stacked);
    if (klein)
        plk_author_say(author, _("Lines in the ball: %d. Codewords among them: %d."),
                       plk_points_count(klein->ball), plk_points_count(klein->ball & klein->code));
    author->step->notes =
        _("Together the rows span U + R, of dimension k + r − dim(U ∩ R). In the picture a point "
          "is a non-zero vector and a line is a subspace of dimension 2: the ball is the lines "
          "that meet R.");
    author->step->suggestion = _("The Geometry page draws the lines that meet R.");
}

static const char *stacked_entry(PlkAuthor *author, size_t row, size_t column, gconstpointer rows)
{
    if (row < author->k)
        return plk_author_entry(author, "u", row, column);
    return plk_author_element(author, plk_matrix_get(rows, row - author->k, column));
}

static void append_term(PlkAuthor *author, GString *sum, PlkElement factor, const char *unknown)
{
    gboolean negative = factor != 1 && factor == plk_field_neg(author->field, 1);
    const char *text = factor == 1 || negative ? "" : plk_author_element(author, factor);

    if (sum->len)
        g_string_append(sum, negative ? " − " : " + ");
    else if (negative)
        g_string_append(sum, "−");
    g_string_append_printf(sum, strchr(text, ' ') ? "(%s)%s" : "%s%s", text, unknown);
}

/* Laplace's expansion of the square [U; rows] along the rows of U. */
typedef struct {
    GString *lettered; /* x₁₂r₃₄ − x₁₃r₂₄ + … */
    GString *minors;   /* r₃₄ = 1,  r₂₄ = 0,  … */
    GString *sum;      /* x₁₂ + x₂₃ */
} Expansion;

static void expand(PlkAuthor *author, const PlkMatrix *rows, size_t terms, Expansion *expansion)
{
    size_t k = author->k;
    g_autofree size_t *subset = g_new(size_t, k);
    g_autofree size_t *rest = g_new(size_t, rows->rows);

    plk_subset_first(subset, k);
    for (size_t term = 0; term < terms; term++, plk_subset_next(subset, rows->columns, k)) {
        size_t moves = 0;
        for (size_t column = 0, taken = 0; column < rows->columns; column++) {
            if (taken < k && subset[taken] == column)
                moves += column - taken++;
            else
                rest[column - taken] = column;
        }
        g_autoptr(PlkMatrix) square = plk_matrix_select_columns(rows, rest, rows->rows);
        PlkElement minor = plk_matrix_determinant(author->field, square);
        const char *x = plk_author_minor(author, "x", subset, k);
        const char *r = plk_author_minor(author, "r", rest, rows->rows);

        if (term)
            g_string_append(expansion->lettered, moves % 2 ? " −\u00a0" : " +\u00a0");
        g_string_append_printf(expansion->lettered, "%s%s", x, r);
        g_string_append_printf(expansion->minors, "%s%s = %s", term ? ",  " : "", r,
                               plk_author_element(author, minor));
        if (minor)
            append_term(author, expansion->sum, plk_field_signed(author->field, moves, minor), x);
    }
}

static void write_expansion(PlkAuthor *author, size_t stacked)
{
    size_t size = author->k + stacked;
    gboolean whole = plk_binomial(size, stacked) <= MAX_EXPANDED_TERMS;
    gboolean is_only = size == author->n && stacked == author->instance->space->rows;
    g_autoptr(PlkMatrix) rows = plk_matrix_block(author->instance->space, 0, 0, stacked, size);
    g_autoptr(GString) lettered = g_string_new(NULL);
    g_autoptr(GString) minors = g_string_new(NULL);
    g_autoptr(GString) sum = g_string_new(NULL);

    expand(author, rows, whole ? plk_binomial(size, stacked) : TERMS_WHEN_CUT,
           &(Expansion){lettered, minors, sum});
    plk_author_say(author, "%s",
                   is_only ? _("Dependent rows have determinant 0. With U on top of R:")
                           : _("Dependent rows have determinant 0, on any columns. The first such "
                               "determinant, with U on top of R:"));
    if (whole)
        plk_author_received(author);
    PlkBlock *block = plk_author_table(author, NULL, size, size, stacked_entry, rows);
    block->figure.bars = TRUE;
    block->figure.row_divider = author->k;
    block->after = g_strdup("= 0");
    plk_author_say(author, "%s",
                   _("Expand along the rows of U. Each x meets the minor r of R on the other "
                     "columns:"));
    plk_author_formula(author, whole ? "%s = 0" : "%s ± … = 0", lettered->str);
    if (whole) {
        plk_author_ask(author, "%s", _("Which equation does this R give?"));
        plk_author_formula(author, "%s", minors->str);
        block = plk_author_formula(author, "%s = 0", sum->len ? sum->str : "0");
        block->kind = PLK_BLOCK_EQUATION;
        block->equation_kind = PLK_KIND_BALL;
    } else {
        plk_author_ask(author, "%s", _("What is the degree of this equation?"));
    }
    plk_author_say(author, "%s", _("R is known, so the equation is linear in the x."));
}

void plk_write_determinant(PlkAuthor *author)
{
    if (rows_to_stack(author)) {
        write_expansion(author, rows_to_stack(author));
    } else {
        plk_author_say(author, "%s",
                       _("Dependent rows have determinant 0. That gives the ball’s equations."));
        plk_author_received(author);
        plk_author_ask(author, "%s", _("Which equation does this R give?"));
        write_trivial_ball(author);
    }
    author->step->speaks_of_word = TRUE;
    author->step->notes =
        _("This is Laplace’s expansion along several rows at once. A term’s sign counts the swaps "
          "that bring the columns of x to the front. R is taken in reduced form; another basis "
          "of all of R gives a multiple.");
}

static const char *transform_entry(PlkAuthor *author, size_t row, size_t column, gconstpointer data)
{
    return plk_author_element(author, plk_system_transform_entry(author->system, row, column));
}

static const char *inverse_entry(PlkAuthor *author, size_t row, size_t column, gconstpointer data)
{
    return plk_author_element(author, plk_system_inverse_entry(author->system, row, column));
}

void plk_write_any_ball(PlkAuthor *author)
{
    size_t size = plk_system_transform_size(author->system);
    size_t r = author->part->space->rows;
    size_t m = author->part->min_intersection;

    plk_author_say(author, "%s",
                   _("In general there are many such determinants. To get just enough, change to a "
                     "basis T that starts with R and goes on with unit vectors."));
    if (author->component->offset || !plk_component_is_lifted(author->component))
        plk_author_add(author, "%s",
                       _("R is first taken into the component’s own columns, where the codewords "
                         "are [I | A]."));
    plk_author_table(author, "T", size, size, transform_entry, NULL)->figure.row_divider = r;
    if (size <= 4 || author->medium == PLK_LESSON_PAPER)
        plk_author_table(author, "T⁻¹", size, size, inverse_entry, NULL);
    plk_author_ask(author, "%s", _("U becomes U·T⁻¹. Which of its minors vanish in the ball?"));
    if (!plk_system_count(author->system, PLK_KIND_BALL)) {
        plk_author_say(author, "%s",
                       _("Here every subspace is near enough, so the ball needs no equation."));
    } else if (m > MIN(r, author->k)) {
        plk_author_say(author, "%s", _("Here all of them, which contradicts the normalisation."));
    } else {
        plk_author_say(author,
                       _("Vectors of R now end after %zu entries, and U has m = %zu such rows. So "
                         "a minor with fewer than m of these columns is 0. Each is linear in the "
                         "x:"),
                       r, m);
        plk_author_equations(author, PLK_KIND_BALL, MAX(author->few * 2 / 3, 1));
    }
    author->step->speaks_of_word = TRUE;
    author->step->notes =
        _("In such a minor, m rows live in fewer than m columns, so they are dependent. By the "
          "Cauchy–Binet formula a minor of U·T⁻¹ is the sum of the x times minors of T⁻¹. For the "
          "worked example this is the equation of the last step.");
    author->step->suggestion = _("On the Geometry page, see which coordinates these are in the "
                                 "Bruhat order.");
}
