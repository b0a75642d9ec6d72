/* The steps from the coordinates to the list. */
#include "core/base/script.h"
#include "core/space/coordinates.h"
#include "core/space/subset.h"
#include "core/system/origin.h"
#include "core/system/text.h"
#include "ui/draw/math-text.h"
#include "ui/export/panel.h"
#include "ui/lesson/author.h"

#define MAX_WRITTEN_COORDINATES 20
#define MAX_WRITTEN_INDICES 8

/* A long index set has dots within each run of indices: x₁…₆₃,₆₅. */
static const char *coordinate_name(PlkAuthor *author, const size_t *subset)
{
    size_t k = author->spec->k;

    if (k <= MAX_WRITTEN_INDICES)
        return plk_author_keep(author, plk_coordinate_text(subset, k, author->spec->n));

    GString *text = g_string_new("x");
    for (size_t first = 0, last = 0; first < k; first = ++last) {
        while (last + 1 < k && subset[last + 1] == subset[last] + 1)
            last++;
        g_string_append(text, first ? "," : "");
        plk_append_subscript(text, subset[first] + 1);
        if (last > first) {
            g_string_append(text, last > first + 1 ? "…" : ",");
            plk_append_subscript(text, subset[last] + 1);
        }
    }
    return plk_author_keep(author, g_string_free(text, FALSE));
}

static void shift_by_offset(const PlkAuthor *author, size_t *subset)
{
    for (size_t i = 0; i < author->spec->k; i++)
        subset[i] += author->component->offset;
}

static const char *count_of(PlkAuthor *author, PlkKind kind)
{
    fmpz_t count;

    fmpz_init(count);
    plk_system_count_exact(count, author->system, kind);
    const char *text = plk_author_count(author, count);
    fmpz_clear(count);
    return text;
}

static const char *unknown_count(PlkAuthor *author)
{
    fmpz_t count;

    fmpz_init(count);
    plk_system_unknown_count_exact(count, author->system);
    const char *text = plk_author_count(author, count);
    fmpz_clear(count);
    return text;
}

/* Long index sets leave room for fewer terms and fewer equations. */
static size_t scaled_for_k(const PlkAuthor *author, size_t count)
{
    return MAX(author->spec->k > 4 ? count / 3 : count, 1);
}

/* The first few, and how many there are in all. */
static void write_equations(PlkAuthor *author, PlkKind kind)
{
    guint64 count = plk_system_count(author->system, kind);
    size_t shown = MIN(count, scaled_for_k(author, author->few));
    size_t terms = scaled_for_k(author, author->medium == PLK_LESSON_PAPER ? 36 : 8);

    for (size_t i = 0; i < shown; i++) {
        g_autoptr(PlkEquation) equation = plk_system_equation(author->system, kind, i, terms, NULL);
        g_autoptr(GString) text = g_string_new(NULL);

        if (!equation) {
            plk_author_say(author, _("The equations, %s in all, are too large to write out."),
                           count_of(author, kind));
            return;
        }
        plk_append_equation(text, author->system, equation->polynomial, equation->cut,
                            (PlkWriting){author->notation, PLK_SCRIPT_UNICODE});
        plk_author_formula(author, "%s", text->str);
        if (i == 0) {
            author->step->has_equation = TRUE;
            author->step->equation = equation->id;
        }
    }
    if (shown < count)
        plk_author_say(author, _("And so on: %s in all."), count_of(author, kind));
}

/* As many columns from A as make a small determinant worth working out. */
static void write_example_minor(PlkAuthor *author)
{
    size_t k = author->spec->k;
    size_t from_a = MIN(MIN(k, author->component->width), 2);
    size_t *subset = g_new(size_t, k);

    for (size_t i = 0; i < k; i++)
        subset[i] = i < k - from_a ? i : i + from_a;
    shift_by_offset(author, subset);
    author->step->coordinate = subset;

    g_autoptr(PlkMatrix) minor = plk_matrix_select_columns(author->word, subset, k);

    if (k <= 16)
        plk_author_say(author, _("For our codeword U, the columns %s give"),
                       plk_author_keep(author, plk_subset_text(subset, k)));
    else
        plk_author_say(author, "%s", _("For our codeword U, one choice of columns gives"));
    PlkBlock *block = plk_author_matrix(author, coordinate_name(author, subset), minor);
    block->figure.bars = TRUE;
    block->after = g_strconcat(
        "= ", plk_author_element(author, plk_coordinate(author->field, author->word, subset)),
        NULL);
}

static void write_all_coordinates(PlkAuthor *author, guint64 count)
{
    g_autofree size_t *subset = g_new(size_t, author->spec->k);
    g_autoptr(GString) text = g_string_new(NULL);

    for (PlkUnknown unknown = 0; unknown < count; unknown++) {
        plk_system_unknown_subset(author->system, unknown, subset);
        g_string_append_printf(
            text, "%s%s\u00a0=\u00a0%s", unknown ? ",  " : "", coordinate_name(author, subset),
            plk_author_element(author, plk_coordinate(author->field, author->word, subset)));
    }
    plk_author_say(author, "%s", _("All the coordinates of U:"));
    plk_author_formula(author, "%s", text->str);
}

void plk_write_coordinates(PlkAuthor *author)
{
    size_t k = author->spec->k;
    guint64 count = plk_system_unknown_count(author->system);
    g_autofree size_t *identity = g_new(size_t, k);

    plk_author_say(author, "%s",
                   _("Choose k columns of a codeword, and take their determinant. These minors are "
                     "its Plücker coordinates. Another basis multiplies them all by one factor, so "
                     "up to that factor they belong to the space, and they fix it."));
    if (author->component->offset)
        plk_author_add(author, "%s", _("Those with a zero column are zero, and are left out."));
    plk_author_add(author, "%s", _("They are our unknowns, and their number is"));
    const char *number = unknown_count(author);
    plk_author_formula(author, "C(%zu, %zu) %s%s", k + author->component->width, k,
                       g_ascii_isdigit(*number) ? "= " : "", number);
    plk_subset_first(identity, k);
    shift_by_offset(author, identity);
    plk_author_say(author, "%s",
                   _("The minor on the identity settles the factor. It is the "
                     "normalisation:"));
    plk_author_formula(author, "%s = 1", coordinate_name(author, identity));

    plk_author_task(author, count <= MAX_WRITTEN_COORDINATES
                                ? _("Find the coordinates of U.")
                                : _("Find a coordinate of U that uses columns of A."));
    write_example_minor(author);
    if (count <= MAX_WRITTEN_COORDINATES)
        write_all_coordinates(author, count);
    plk_author_suggest(author, _("Point at a row of the table to see its columns and its minor."));
}

static void write_code_coordinates(PlkAuthor *author)
{
    size_t k = author->spec->k;
    size_t width = author->component->width;
    size_t shown = MIN(k * width, scaled_for_k(author, MAX(author->few, 6)));
    g_autoptr(GString) text = g_string_new(NULL);

    for (size_t position = 0; position < shown; position++) {
        PlkCodeCoordinate coordinate = plk_code_coordinate_at(k, width, position);
        g_autofree size_t *subset = g_new(size_t, k);

        plk_code_coordinate_subset(&coordinate, k, subset);
        shift_by_offset(author, subset);
        g_string_append_printf(text, "%s%s\u00a0=\u00a0%sA", position ? ",  " : "",
                               coordinate_name(author, subset),
                               coordinate.sign_exponent % 2 ? "−" : "");
        plk_append_subscript(text, coordinate.row + 1);
        g_string_append(text, MAX(k, width) >= 10 ? "," : "");
        plk_append_subscript(text, coordinate.column + 1);
        if (position == 0)
            author->step->coordinate = g_steal_pointer(&subset);
    }
    plk_author_formula(author, shown < k * width ? "%s,  …" : "%s", text->str);
}

static void write_parity_matrix(PlkAuthor *author, size_t rows, size_t length)
{
    g_autoptr(PlkMatrix) matrix = plk_matrix_new(rows, length);

    for (size_t row = 0; row < rows; row++)
        plk_component_parity_row(author->component, row, plk_matrix_row(matrix, row));
    plk_author_matrix(author, "Hᵖ", matrix);
}

void plk_write_parity(PlkAuthor *author)
{
    size_t length = author->spec->k * author->component->width;
    size_t rows = plk_component_parity_rows(author->component);

    if (!length) {
        plk_author_say(author, "%s",
                       _("In this component A has no columns, so there is nothing to check."));
        return;
    }
    plk_author_say(author, "%s",
                   _("Swap one column of the identity for a column of A, and the minor is an entry "
                     "of A, up to sign. These are the code coordinates:"));
    write_code_coordinates(author);
    plk_author_say(author,
                   _("As A runs through a linear code, they run through a linear block code Cᵖ, of "
                     "length %zu and dimension %zu."),
                   length, author->component->dimension);
    if (author->field->p == 2)
        plk_author_add(author, "%s", _("In this field −1 = 1, so the signs do not matter."));
    if (!rows) {
        plk_author_say(author, "%s",
                       _("That is every word of this length, so there are no parity equations."));
        return;
    }
    plk_author_say(author, "%s",
                   _("Each row of its parity-check matrix Hᵖ is a linear equation that every "
                     "codeword satisfies."));
    plk_author_task(author, _("Find Hᵖ in reduced row echelon form, and write out its equations."));
    if (rows < PLK_CORNER_ROWS && length < PLK_CORNER_COLUMNS)
        write_parity_matrix(author, rows, length);
    write_equations(author, PLK_KIND_PARITY);
    plk_author_suggest(author, _("Change an entry of R. The parity equations stay as they are: "
                                 "they depend on the code alone."));
}

static void write_transform(PlkAuthor *author, gboolean inverse)
{
    size_t size = plk_system_transform_size(author->system);
    g_autoptr(PlkMatrix) corner =
        plk_matrix_new(MIN(size, PLK_CORNER_ROWS), MIN(size, PLK_CORNER_COLUMNS));

    for (size_t row = 0; row < corner->rows; row++)
        for (size_t column = 0; column < corner->columns; column++)
            plk_matrix_set(corner, row, column,
                           inverse ? plk_system_inverse_entry(author->system, row, column)
                                   : plk_system_transform_entry(author->system, row, column));
    PlkBlock *block = plk_author_matrix(author, inverse ? "T⁻¹" : "T", corner);
    block->rows = block->columns = size;
    block->figure.row_divider = inverse ? 0 : author->part->space->rows;
}

void plk_write_ball(PlkAuthor *author)
{
    size_t r = author->part->space->rows;
    size_t m = author->part->min_intersection;

    if (author->component->offset)
        plk_author_say(author,
                       _("Only vectors that start with the component’s zero columns can be in its "
                         "codewords. So R now stands for its part of that kind, of dimension %zu, "
                         "and those columns are left out."),
                       r);
    plk_author_say(
        author, "%s",
        _("Change to a basis T that starts with the rows of R, and goes on with the unit "
          "vectors of the columns that have no pivot."));
    if (author->medium == PLK_LESSON_WINDOW)
        write_transform(author, FALSE);
    plk_author_say(author,
                   _("In this basis, a subspace meets R in dimension at least %zu exactly if each "
                     "coordinate with fewer than %zu of its indices among the first %zu is zero."),
                   m, m, r);
    if (!plk_system_count(author->system, PLK_KIND_BALL)) {
        plk_author_add(author, "%s",
                       _("Here there is no such coordinate, so there are no ball equations."));
        return;
    }
    if (m > MIN(r, author->spec->k))
        plk_author_add(author, "%s",
                       _("Here that is all of them, which contradicts the normalisation."));
    plk_author_say(author, "%s",
                   _("Each such coordinate is linear in the x, with minors of T⁻¹ as its "
                     "coefficients. So the ball is given by linear equations."));
    plk_author_task(author, _("Find T, T⁻¹ and the ball equations."));
    if (author->medium == PLK_LESSON_PAPER) {
        write_transform(author, FALSE);
        write_transform(author, TRUE);
    }
    write_equations(author, PLK_KIND_BALL);
    plk_author_suggest(author, _("On the Geometry page, see which coordinates these are in the "
                                 "Bruhat order."));
}

void plk_write_relations(PlkAuthor *author)
{
    size_t k = author->spec->k;
    PlkRelations relations = plk_system_relations(author->system);

    plk_author_say(author, "%s",
                   _("So far every equation is linear. But in general a vector of numbers need not "
                     "be the coordinates of any subspace. Quadratic relations pick out those that "
                     "are."));
    if (MIN(k, author->component->width) <= 1) {
        plk_author_say(author, "%s",
                       _("Here none is needed: A has at most one row or column, so its entries are "
                         "all the other coordinates, and any values make a subspace."));
        return;
    }
    if (relations == PLK_RELATIONS_CHART)
        plk_author_say(author, "%s",
                       _("Each minor with two or more columns of A is expanded by Laplace’s rule, "
                         "so that in the end the code coordinates fix all the others."));
    else if (relations == PLK_RELATIONS_PLUCKER)
        plk_author_say(author, "%s",
                       _("These are the Plücker relations, one for each choice of k − 1 and of "
                         "k + 1 columns, without those that vanish or repeat."));
    else
        plk_author_say(author, "%s",
                       _("These are the shuffle relations, one for each choice of 2k columns."));
    if (relations == PLK_RELATIONS_SHUFFLE && k >= 3)
        plk_author_add(author, "%s",
                       _("For k ≥ 3 they are too few: some vectors satisfy them and are no "
                         "subspace."));
    if (!plk_system_count(author->system, PLK_KIND_RELATION)) {
        plk_author_say(author, "%s", _("Here there is no such choice."));
        return;
    }
    plk_author_task(author, _("Write out the relations, and check one on U."));
    write_equations(author, PLK_KIND_RELATION);
    plk_author_suggest(author, _("Switch the relations off on the Decode page, and see whether "
                                 "spurious solutions appear."));
}

static void write_system_summary(PlkAuthor *author)
{
    const PlkSystem *shown = plk_result_get_system(author->result, author->part->index);

    plk_author_say(author,
                   _("Now put it all together.\nUnknowns: %s.\nEquations: the normalisation, %s "
                     "for parity, %s for the ball and %s for the relations."),
                   unknown_count(author), count_of(author, PLK_KIND_PARITY),
                   count_of(author, PLK_KIND_BALL), count_of(author, PLK_KIND_RELATION));
    if (author->instance->part_count > 1)
        plk_author_add(author, "%s", _("Each component has such a system."));
    plk_author_say(author,
                   plk_system_is_exact(author->system)
                       ? _("The solutions over %s are exactly the coordinates of the codewords in "
                           "the list.")
                       : _("The codewords in the list are solutions over %s, but the shuffle "
                           "relations may let others through."),
                   plk_author_field(author, 1));
    if (author->medium == PLK_LESSON_WINDOW && shown && plk_system_is_changed(shown))
        plk_author_say(author, "%s",
                       _("You have changed the system on the Decode page. The lesson and the list "
                         "keep to the unchanged one."));
}

static void write_codewords(PlkAuthor *author, const PlkList *list)
{
    const PlkMatrix *sent = author->result->problem->channel.sent;
    size_t shown = MIN(list->length, scaled_for_k(author, author->few - author->few / 4));
    size_t index;

    plk_author_say(author,
                   ngettext("The list has %s codeword.", "The list has %s codewords.",
                            plk_count_plural(list->count)),
                   plk_author_count(author, list->count));
    if (sent && plk_list_find(list, sent, &index))
        plk_author_add(author, _("The word that was sent is %s."),
                       plk_author_keep(author, plk_indexed_text("U", index + 1)));
    else if (sent && list->complete)
        plk_author_add(author, "%s", _("The word that was sent is not among them."));
    if (shown && fmpz_cmp_ui(list->count, shown) > 0)
        plk_author_add(author, "%s", _("It begins:"));
    for (size_t i = 0; i < shown; i++) {
        g_autoptr(PlkMatrix) matrix = plk_list_matrix(list, i);
        g_autofree char *name = plk_indexed_text("U", i + 1);
        plk_author_codeword(author, name, matrix, list->codewords[i]->component)->after =
            g_strdup_printf("  d = %zu", list->codewords[i]->distance);
    }
    /* Selecting a codeword of another component would take the lesson there. */
    if (shown && list->codewords[0]->component == author->component)
        author->step->codeword = 0;
}

void plk_write_list(PlkAuthor *author)
{
    write_system_summary(author);
    plk_author_task(author, _("Solve the system, and give each codeword of the list with its "
                              "distance from R."));
    if (author->result->list)
        write_codewords(author, author->result->list);
    else
        plk_author_say(author, "%s", plk_result_absence(author->result));
    plk_author_suggest(author,
                       _("The Solver page steps through the solving. Then raise the radius, "
                         "and watch the list grow."));
}
