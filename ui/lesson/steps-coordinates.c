/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The steps on the minors of a codeword, and on the equations that hold for the whole code. */
#include "core/space/coordinates.h"
#include "core/space/subset.h"
#include "ui/draw/math-text.h"
#include "ui/lesson/author.h"

/* A minor of [I | A], by its columns in the component's own order. */
static size_t *local_minor(const PlkAuthor *author, size_t columns_of_a)
{
    size_t *local = g_new(size_t, author->k);

    for (size_t i = 0; i < author->k; i++)
        local[i] = i < author->k - columns_of_a ? i : i + columns_of_a;
    return local;
}

/* Its columns of F_q^n. */
static size_t *global_minor(const PlkAuthor *author, size_t columns_of_a)
{
    g_autofree size_t *local = local_minor(author, columns_of_a);
    size_t *global = g_new(size_t, author->k);

    plk_component_global_subset(author->component, local, global);
    return global;
}

static const char *coordinate_name(PlkAuthor *author, const size_t *subset)
{
    return plk_author_minor(author, "x", subset, author->k);
}

/* Of the columns `subset`, or of all for NULL, of a codeword with letters for the entries of A. */
static const char *lettered_entry(PlkAuthor *author, size_t row, size_t column,
                                  gconstpointer subset)
{
    const PlkComponent *component = author->component;

    if (subset)
        column = ((const size_t *)subset)[column];
    for (size_t i = 0; i < author->k + component->width; i++)
        if (component->columns[i] == column && i >= author->k)
            return plk_author_entry(author, "A", row, i - author->k);
    return component->pivots[row] == column ? "1" : "0";
}

static void write_lettered_minor(PlkAuthor *author, size_t columns_of_a)
{
    size_t *subset = author->step->coordinate = global_minor(author, columns_of_a);

    plk_author_table(author, coordinate_name(author, subset), author->k, author->k, lettered_entry,
                     subset)
        ->figure.bars = TRUE;
}

static void write_example_minor(PlkAuthor *author, const size_t *subset)
{
    g_autoptr(PlkMatrix) minor = plk_matrix_select_columns(author->word, subset, author->k);
    PlkBlock *block = plk_author_matrix(author, coordinate_name(author, subset), minor);

    block->figure.bars = TRUE;
    block->after = g_strconcat(
        "= ", plk_author_element(author, plk_coordinate(author->field, author->word, subset)),
        NULL);
}

static void write_all_coordinates(PlkAuthor *author, guint64 count)
{
    g_autofree size_t *subset = g_new(size_t, author->k);
    g_autoptr(GString) text = g_string_new(NULL);

    for (PlkUnknown unknown = 0; unknown < count; unknown++) {
        plk_system_unknown_subset(author->system, unknown, subset);
        g_string_append_printf(
            text, "%s%s = %s", unknown ? ",  " : "", coordinate_name(author, subset),
            plk_author_element(author, plk_coordinate(author->field, author->word, subset)));
    }
    plk_author_formula(author, "%s", text->str);
}

void plk_write_coordinates(PlkAuthor *author)
{
    guint64 count = plk_system_unknown_count(author->system);
    size_t *subset = global_minor(author, MIN(MIN(author->k, author->component->width), 2));
    const char *number = plk_author_unknown_count(author);

    author->step->coordinate = subset;
    author->step->speaks_of_word = TRUE;
    plk_author_say(author, "%s",
                   _("Choose k columns of a codeword, and take their determinant. These minors are "
                     "its Plücker coordinates, and they will be our unknowns."));
    if (author->component->offset)
        plk_author_add(author, "%s", _("Those with a zero column are zero, and are left out."));
    plk_author_codeword(author, "U", author->word, author->component);
    if (count <= (author->medium == PLK_LESSON_PAPER ? 20 : 10)) {
        write_example_minor(author, subset);
        plk_author_ask(author, "%s", _("How many coordinates has U, and what are they?"));
        write_all_coordinates(author, count);
    } else {
        plk_author_ask(author, _("How many coordinates has U, and what is %s?"),
                       coordinate_name(author, subset));
        write_example_minor(author, subset);
    }
    plk_author_formula(author, "C(%zu, %zu) %s%s", author->k + author->component->width, author->k,
                       g_ascii_isdigit(*number) ? "= " : "", number);
    author->step->notes = _("The indices name the columns. Give each part of the room one minor. "
                            "The gain is still to come: lying in the code and lying near R will "
                            "both be linear in these unknowns.");
    author->step->suggestion = _("Point at a row of the table to see its columns and its minor.");
}

void plk_write_other_basis(PlkAuthor *author)
{
    g_autoptr(PlkMatrix) mixer = plk_matrix_new_identity(author->k);
    PlkElement factor = MIN(author->field->q - 1, 2);

    plk_matrix_set(mixer, 0, 0, factor);
    if (author->k > 1)
        plk_matrix_set(mixer, 1, 0, 1);
    g_autoptr(PlkMatrix) mixed = plk_matrix_multiply(author->field, mixer, author->word);

    plk_author_say(author, "%s",
                   _("The network delivers another basis of the same space: the rows of M·U, for "
                     "an invertible M."));
    plk_author_matrix(author, "M", mixer);
    plk_author_matrix(author, "M·U", mixed);
    plk_author_ask(author, "%s", _("What does that do to the minors?"));
    plk_author_say(author, "%s", _("Any k columns B of U become M·B, and"));
    plk_author_formula(author, "det(M·B) = det M · det B");
    plk_author_say(author,
                   _("All change by one factor, here %s. Up to that, they belong to the space. We "
                     "fix the factor by the normalisation:"),
                   plk_author_element(author, factor));
    author->step->coordinate = global_minor(author, 0);
    PlkBlock *block =
        plk_author_formula(author, "%s = 1", coordinate_name(author, author->step->coordinate));
    block->kind = PLK_BLOCK_EQUATION;
    block->equation_kind = PLK_KIND_NORMALISATION;
    author->step->speaks_of_word = TRUE;
    author->step->notes = _("Have the room check one minor of M·U. Over F₂ the factor is always 1; "
                            "the example “Signs for odd q” has another. The normalisation is the "
                            "minor on the identity.");
}

/* The name of the code coordinate at this position, which is (−1)^sign times its entry of A. */
static const char *code_coordinate(PlkAuthor *author, size_t position, PlkCodeCoordinate *found)
{
    g_autofree size_t *local = g_new(size_t, author->k);
    g_autofree size_t *global = g_new(size_t, author->k);

    *found = plk_code_coordinate_at(author->k, author->component->width, position);
    plk_code_coordinate_subset(found, author->k, local);
    found->sign_exponent += plk_component_global_subset(author->component, local, global);
    return coordinate_name(author, global);
}

static void write_code_coordinates(PlkAuthor *author)
{
    size_t length = author->k * author->component->width;
    size_t shown = MIN(length, author->k > 4 ? author->few : 2 * author->few);
    g_autoptr(GString) text = g_string_new(NULL);

    for (size_t position = 0; position < shown; position++) {
        PlkCodeCoordinate found;
        const char *name = code_coordinate(author, position, &found);
        g_string_append_printf(text, "%s%s = %s%s", position ? ",  " : "", name,
                               found.sign_exponent % 2 ? "−" : "",
                               plk_author_entry(author, "A", found.row, found.column));
    }
    plk_author_formula(author, shown < length ? "%s,  …" : "%s", text->str);
}

void plk_write_entries(PlkAuthor *author)
{
    plk_author_say(author, "%s",
                   _("Take any codeword, and swap one column of the identity for a column of A."));
    plk_author_table(author, "U", author->k, author->n, lettered_entry, NULL);
    if (author->component->width)
        write_lettered_minor(author, 1);
    plk_author_ask(author, "%s", _("What are the minors of this kind?"));
    if (author->component->width) {
        write_code_coordinates(author);
        plk_author_say(author, "%s",
                       _("They are the entries of A, up to sign, so they fix the codeword. We call "
                         "them the code coordinates."));
        if (author->field->p == 2)
            plk_author_add(author, "%s", _("In this field −1 = 1, so the signs do not matter."));
    } else {
        plk_author_say(author, "%s", _("There are none: in this component A has no columns."));
    }
    author->step->speaks_of_word = TRUE;
    author->step->notes =
        _("Expand along the row that has lost its 1. Each column that the new one must pass to "
          "reach that place costs a sign. Losing this sign is the usual mistake for odd q.");
}

/* Of the generator matrix of C^p, below the names of its columns. */
static const char *generator_entry(PlkAuthor *author, size_t row, size_t column, gconstpointer data)
{
    const PlkComponent *component = author->component;
    PlkCodeCoordinate found;
    const char *name = code_coordinate(author, column, &found);

    if (!row)
        return name;
    g_autofree PlkElement *word = g_new(PlkElement, component->k * component->width);
    plk_component_generator_row(component, row - 1, word);
    /* The row is in the component's own order of columns, whose sign is undone here. */
    size_t own = plk_code_coordinate_at(component->k, component->width, column).sign_exponent;
    return plk_author_element(
        author, plk_field_signed(author->field, found.sign_exponent - own, word[column]));
}

void plk_write_parity(PlkAuthor *author)
{
    const PlkComponent *component = author->component;
    size_t length = author->k * component->width;
    gboolean written = component->dimension && !component->origin &&
                       component->dimension < 2 * author->few && length <= 3 * author->few;

    if (written) {
        plk_author_say(author, "%s",
                       _("The code is linear, so its code coordinates form a linear block code. "
                         "These rows span it:"));
        plk_author_table(author, NULL, component->dimension + 1, length, generator_entry, NULL)
            ->figure.row_divider = 1;
    } else {
        plk_author_say(author,
                       _("Over all codewords, the %zu code coordinates fill a space of dimension "
                         "%zu. That makes a block code."),
                       length, component->dimension);
    }
    plk_author_ask(author, "%s", _("Which linear equations hold for every codeword?"));
    if (plk_component_parity_rows(component)) {
        plk_author_say(author, "%s", _("Those of the block code’s parity-check matrix:"));
        plk_author_equations(author, PLK_KIND_PARITY, author->few);
    } else {
        plk_author_say(author, "%s", _("None: the code coordinates can have any values."));
    }
    author->step->speaks_of_word = TRUE;
    author->step->notes = _("The coefficients must be orthogonal to each row, so this is a kernel. "
                            "Any basis of it is a right answer. There are as many equations as the "
                            "length less the dimension.");
    author->step->suggestion = _("Change an entry of R. The parity equations stay as they are: "
                                 "they depend on the code alone.");
}

/* All but the last two rows of that minor are those of the identity. */
static void write_expanded_minor(PlkAuthor *author)
{
    g_autofree size_t *local = local_minor(author, 2);
    g_autofree size_t *global = g_new(size_t, author->k);
    size_t swapped = plk_component_global_subset(author->component, local, global) % 2;
    size_t row = author->k - 2;

    plk_author_formula(author, "%s = %s%s − %s%s", coordinate_name(author, global),
                       plk_author_entry(author, "A", row, swapped),
                       plk_author_entry(author, "A", row + 1, !swapped),
                       plk_author_entry(author, "A", row, !swapped),
                       plk_author_entry(author, "A", row + 1, swapped));
}

static void write_relation_set(PlkAuthor *author)
{
    PlkRelations relations = plk_system_relations(author->system);
    const PlkSolutions *linear = author->linear_solutions;

    if (relations == PLK_RELATIONS_CHART)
        plk_author_say(author, "%s",
                       _("Write the entries as code coordinates, and make each term quadratic by "
                         "the normalisation:"));
    else if (relations == PLK_RELATIONS_PLUCKER)
        plk_author_say(author, "%s", _("Expanding such minors gives the Plücker relations:"));
    else if (author->k < 3)
        plk_author_say(author, "%s", _("Expanding such minors gives the shuffle relations:"));
    else
        plk_author_say(author, "%s",
                       _("This problem uses the shuffle relations, which for k ≥ 3 are too few:"));
    plk_author_equations(author, PLK_KIND_RELATION, MAX(author->few / 2, 1));
    if (linear)
        plk_author_say(author, _("Solutions of the last step that are no subspace: %s of %s."),
                       plk_author_count(author, linear->spurious),
                       plk_author_count(author, linear->count));
}

void plk_write_relations(PlkAuthor *author)
{
    plk_author_say(author, "%s",
                   _("The linear equations treat the minors as independent. But the code "
                     "coordinates fix A, and with it every other minor."));
    if (MIN(author->k, author->component->width) <= 1) {
        plk_author_ask(author, "%s", _("Which other minors are there?"));
        plk_author_say(author, "%s",
                       _("None, as A has at most one row or column. Here any values make a "
                         "subspace, and no relation is needed."));
    } else {
        write_lettered_minor(author, 2);
        plk_author_ask(author, _("Which equation ties %s to the code coordinates?"),
                       coordinate_name(author, author->step->coordinate));
        write_expanded_minor(author);
        write_relation_set(author);
    }
    author->step->notes =
        _("Go back a step and test each solution. In the first worked example the relation only "
          "settles x₃₄. In the second it rules out a matrix A that is too far from R.");
    author->step->suggestion = _("Switch the relations off on the Decode page, and see whether "
                                 "spurious solutions appear.");
}
