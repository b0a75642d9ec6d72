/* The steps up to the received space, which need no coordinates. */
#include "core/base/script.h"
#include "core/space/subspace.h"
#include "ui/draw/math-text.h"
#include "ui/lesson/author.h"

#define MAX_WRITTEN_EXPONENT 100000
#define MAX_WRITTEN_TERMS 8

static const PlkPointsSpec *points_of(const PlkAuthor *author)
{
    return author->part->index ? &author->spec->later[author->part->index - 1]
                               : &author->spec->first;
}

static size_t extension_degree(const PlkAuthor *author)
{
    return author->component->message_columns;
}

/* The highest terms of a long one, with dots for the rest. */
static const char *polynomial_text(PlkAuthor *author, const PlkElement *coefficients, size_t length,
                                   const char *variable, PlkNotation notation)
{
    g_autofree PlkElement *shown = g_memdup2(coefficients, length * sizeof *coefficients);
    size_t most = author->medium == PLK_LESSON_PAPER ? 2 * MAX_WRITTEN_TERMS : MAX_WRITTEN_TERMS;
    GString *text = g_string_new(NULL);
    size_t terms = 0;

    for (size_t i = 0; i < length; i++)
        terms += shown[i] != 0;
    gboolean cut = terms > most;
    for (size_t i = 0; cut && terms > most / 2 - 1; i++) {
        terms -= shown[i] != 0;
        shown[i] = 0;
    }
    plk_append_polynomial(text, author->field, shown, length, variable, notation,
                          PLK_SCRIPT_UNICODE);
    if (cut)
        g_string_append(text, " + …");
    return plk_author_keep(author, g_string_free(text, FALSE));
}

static const char *in_alpha(PlkAuthor *author, const PlkMatrix *matrix, size_t row)
{
    return polynomial_text(author, plk_matrix_row(matrix, row), matrix->columns, "α",
                           author->notation);
}

static void write_base_field(PlkAuthor *author)
{
    const PlkField *field = author->field;

    if (field->degree == 1) {
        plk_author_say(author, _("Every entry lies in the field %s: the integers modulo %u."),
                       plk_author_field(author, 1), field->q);
        return;
    }
    plk_author_say(author,
                   _("Every entry lies in the field %s. Its elements are the polynomials in a, "
                     "with coefficients modulo %u, where"),
                   plk_author_field(author, 1), field->p);
    plk_author_formula(
        author, "%s = 0",
        polynomial_text(author, field->modulus, field->degree + 1, "a", PLK_NOTATION_INTEGER));
    plk_author_say(author,
                   _("Written as an integer, an element has its coefficients as digits in base %u: "
                     "%u stands for a, and %u for a + 1."),
                   field->p, field->p, field->p + 1);
}

static void write_extension(PlkAuthor *author)
{
    const PlkPointsSpec *points = points_of(author);
    size_t degree = extension_degree(author);

    plk_author_say(author,
                   _("The code is built in the field %s, of degree %zu over %s. Its elements are "
                     "the polynomials in α of lower degree than that, where"),
                   plk_author_field(author, degree), degree, plk_author_field(author, 1));
    plk_author_formula(author, "%s = 0", in_alpha(author, points->modulus, 0));
    plk_author_say(author,
                   _("So an element is also the row of its coefficients, with the constant term "
                     "first. That turns a vector over %s into a matrix over %s. For instance:"),
                   plk_author_field(author, degree), plk_author_field(author, 1));

    g_autoptr(PlkMatrix) row = plk_matrix_block(points->points, 0, 0, 1, degree);
    PlkBlock *block = plk_author_matrix(author, "", row);
    g_free(block->text);
    block->text = g_strconcat(degree <= 4 ? in_alpha(author, row, 0) : "g₁", "  ↔", NULL);
}

void plk_write_field(PlkAuthor *author)
{
    if (author->instance->part_count > 1) {
        plk_author_say(author,
                       _("This code is a union of %zu components, which differ in how many zero "
                         "columns their codewords start with. Here we follow component %zu, where "
                         "that number is %zu."),
                       author->instance->part_count, author->part->index,
                       author->component->offset);
    }
    write_base_field(author);
    if (author->component->gabidulin)
        write_extension(author);
    else
        plk_author_say(author, "%s",
                       _("The matrices of this code are given directly, so it needs no larger "
                         "field."));
    plk_author_suggest(author, _("Change q, n or an entry at any time. Every step uses the numbers "
                                 "of the current problem."));
}

/* base^(q^power) */
static void append_frobenius(GString *text, const char *base, guint32 q, guint64 power)
{
    guint64 exponent = plk_count_power(q, power);

    g_string_append(text, base);
    if (exponent >= MAX_WRITTEN_EXPONENT) {
        g_string_append_printf(text, "^(%u", q);
        plk_append_superscript(text, power);
        g_string_append_c(text, ')');
    } else if (power) {
        plk_append_superscript(text, exponent);
    }
}

static gboolean is_twisted(const PlkCodeSpec *spec)
{
    return spec->family == PLK_FAMILY_TWISTED && spec->eta &&
           plk_matrix_pivot(spec->eta, 0) < spec->eta->columns;
}

static void write_message_polynomial(PlkAuthor *author)
{
    const PlkCodeSpec *spec = author->spec;
    size_t terms = author->component->message_rows;
    guint64 step = spec->family == PLK_FAMILY_TWISTED ? spec->step : 1;
    g_autoptr(GString) text = g_string_new("f(x) = ");

    plk_author_say(author,
                   ngettext("A message is %zu element of %s. It makes a polynomial in which every "
                            "exponent is a power of %u:",
                            "A message is %zu elements of %s. They make a polynomial in which "
                            "every exponent is a power of %u:",
                            terms),
                   terms, plk_author_field(author, extension_degree(author)), spec->q);
    for (size_t j = 0; j < terms; j++) {
        if (j == 3 && terms > 5) {
            g_string_append(text, " + …");
            j = terms - 1;
        }
        g_string_append(text, j ? " + a" : "a");
        plk_append_subscript(text, j);
        append_frobenius(text, "x", spec->q, step * j);
    }
    if (is_twisted(spec)) {
        append_frobenius(text, spec->twist ? " + η·(a₀)" : " + η·a₀", spec->q, spec->twist);
        append_frobenius(text, "·x", spec->q, step * terms);
        g_string_append_printf(text, ",   η = %s", in_alpha(author, spec->eta, 0));
    }
    plk_author_formula(author, "%s", text->str);
}

static void write_points(PlkAuthor *author)
{
    const PlkMatrix *points = points_of(author)->points;
    size_t shown =
        MIN(points->rows, points->columns > MAX_WRITTEN_TERMS ? author->few / 2 : author->few);
    g_autoptr(GString) text = g_string_new(NULL);

    plk_author_say(author,
                   author->component->transposed
                       ? _("Its values at fixed points, independent over %s, are the columns of a "
                           "matrix A. The points are")
                       : _("Its values at fixed points, independent over %s, are the rows of a "
                           "matrix A. The points are"),
                   plk_author_field(author, 1));
    for (size_t i = 0; i < shown; i++) {
        g_string_append(text, i ? ",\ng" : "g");
        plk_append_subscript(text, i + 1);
        g_string_append_printf(text, " = %s", in_alpha(author, points, i));
    }
    if (shown < points->rows) {
        g_string_append(text, ",\n…, g");
        plk_append_subscript(text, points->rows);
    }
    if (g_utf8_strlen(text->str, -1) < (author->medium == PLK_LESSON_PAPER ? 90 : 36))
        g_string_replace(text, "\n", "   ", 0);
    plk_author_formula(author, "%s", text->str);
}

static void write_gabidulin(PlkAuthor *author, const char *size)
{
    static const char *const others[] = {"", ", a₁ = 0", ", a₁ = a₂ = 0", ", a₁ = a₂ = … = 0"};
    g_autofree char *message =
        g_strconcat(author->word_is_of_alpha ? "a₀ = α" : "a₀ = 1",
                    others[MIN(author->component->message_rows - 1, 3)], NULL);

    write_message_polynomial(author);
    write_points(author);
    plk_author_say(author,
                   _("The code has %s matrices, and the difference of any two has rank at least "
                     "δ = %zu."),
                   size, author->spec->delta);
    plk_author_task(
        author, plk_author_keep(author, g_strdup_printf(_("Find A for the message %s."), message)));
    plk_author_say(author, _("The message %s gives"), message);
    plk_author_matrix(author, "A", author->a);
}

static void write_basis(PlkAuthor *author)
{
    const PlkMatrix *basis = author->spec->basis;
    size_t shown = MIN(basis->rows, author->few);

    for (size_t i = 0; i < shown; i++) {
        g_autoptr(PlkMatrix) matrix = plk_matrix_new_from(
            author->component->k, author->component->width, plk_matrix_row(basis, i));
        plk_author_matrix(author, plk_author_keep(author, plk_indexed_text("B", i + 1)), matrix);
    }
    if (shown < basis->rows)
        plk_author_say(author, _("And so on: %s in all."),
                       plk_author_keep(author, g_strdup_printf("%zu", basis->rows)));
}

void plk_write_code(PlkAuthor *author)
{
    const PlkComponent *component = author->component;
    fmpz_t size;

    fmpz_init_set_ui(size, author->field->q);
    fmpz_pow_ui(size, size, component->dimension);
    if (component->gabidulin) {
        write_gabidulin(author, plk_author_count(author, size));
    } else if (component->dimension) {
        plk_author_say(author,
                       _("The code is a space of %zu × %zu matrices over %s, of dimension %zu, so "
                         "it has %s of them. The method needs nothing more than that it is linear. "
                         "It is spanned by"),
                       component->k, component->width, plk_author_field(author, 1),
                       component->dimension, plk_author_count(author, size));
        write_basis(author);
        plk_author_say(author, "%s", _("As our example we take the first that is not zero:"));
        plk_author_matrix(author, "A", author->a);
    } else {
        plk_author_say(author, _("Here the code has a single matrix A: the %zu × %zu zero matrix."),
                       component->k, component->width);
    }
    fmpz_clear(size);
    plk_author_suggest(author, _("Open the Code dialog to see the code’s matrices, and to encode a "
                                 "message of your own."));
}

void plk_write_lifting(PlkAuthor *author)
{
    const PlkCodeSpec *spec = author->spec;

    plk_author_say(author, "%s",
                   _("A network mixes the packets that it carries, so only the space that they "
                     "span survives. To make that space tell A, put an identity matrix in front."));
    if (author->component->offset)
        plk_author_add(author, "%s", _("The component’s zero columns go before that."));
    plk_author_add(author,
                   _("The codeword is the row space: a subspace of dimension k = %zu in a space of "
                     "dimension n = %zu."),
                   spec->k, spec->n);
    plk_author_task(author, _("Lift the matrix A of the last step to a codeword U."));
    plk_author_codeword(author, "U", author->word, author->component);
    author->answering = FALSE;

    plk_author_say(author, "%s", _("The distance between two subspaces is"));
    plk_author_formula(author, "d(U, V) = dim U + dim V −\u00a02\u00a0dim(U\u00a0∩\u00a0V)");
    plk_author_say(author, "%s",
                   _("For two lifted matrices that is twice the rank of their difference."));
    if (spec->family == PLK_FAMILY_UNION)
        plk_author_add(author,
                       _("Their zero columns keep the components apart too, so any two codewords "
                         "are at least 2δ = %zu apart."),
                       2 * spec->delta);
    else if (spec->family != PLK_FAMILY_LINEAR)
        plk_author_add(author, _("So any two codewords are at least 2δ = %zu apart."),
                       2 * spec->delta);
    plk_author_suggest(author, _("On the Channel page, watch a codeword’s packets being lost, "
                                 "injected and mixed."));
}

static void write_threshold(PlkAuthor *author)
{
    size_t k = author->spec->k;
    size_t r = author->instance->space->rows;
    size_t radius = author->result->problem->radius;
    size_t m = author->instance->min_intersection;

    plk_author_say(author,
                   _("The list is every codeword within distance %zu of R. By the formula for the "
                     "distance, these are the codewords that meet R in dimension at least"),
                   radius);
    plk_author_formula(author,
                       radius <= k + r ? "m = ⌈(%zu + %zu − %zu)/2⌉ = %zu"
                                       : "m = max(0, ⌈(%zu + %zu − %zu)/2⌉) = %zu",
                       k, r, radius, m);
    if (m == 0)
        plk_author_say(author, "%s", _("Every codeword does, so the list is the whole code."));
    else if (m > MIN(k, r))
        plk_author_say(author, "%s", _("No codeword can, so the list is empty."));
    else if (author->spec->family == PLK_FAMILY_LINEAR)
        return;
    else if (radius < author->spec->delta)
        plk_author_say(author, _("The radius is less than δ = %zu, so the list has at most one."),
                       author->spec->delta);
    else
        plk_author_say(author,
                       _("A radius below δ = %zu would allow at most one. This radius is not below "
                         "δ, which is why we ask for a list."),
                       author->spec->delta);
}

void plk_write_received(PlkAuthor *author)
{
    const PlkMatrix *space = author->instance->space;
    size_t k = author->spec->k;
    size_t distance = plk_subspace_distance(author->field, author->word, space);

    if (space->rows) {
        plk_author_say(author,
                       _("The packets that arrived span a space R of dimension r = %zu. In reduced "
                         "row echelon form:"),
                       space->rows);
        plk_author_matrix(author, "R", space)->figure.divider = k;
    } else {
        plk_author_say(author, "%s", _("What arrived spans only the zero space R, so r = 0."));
    }
    if (space->rows < k)
        plk_author_say(author, _("As r is less than k = %zu, something was lost on the way."), k);
    else if (space->rows > k)
        plk_author_say(author, _("As r is more than k = %zu, something was injected on the way."),
                       k);
    write_threshold(author);

    plk_author_task(author, _("Find dim(U ∩ R) and d(U, R). Is U in the list?"));
    plk_author_say(author,
                   distance <= author->result->problem->radius
                       ? _("Our codeword U meets R in dimension %zu, so it is at distance %zu and "
                           "in the list.")
                       : _("Our codeword U meets R in dimension %zu, so it is at distance %zu and "
                           "not in the list."),
                   (k + space->rows - distance) / 2, distance);
    if (author->word_index != G_MAXSIZE)
        plk_author_add(author, _("There it is called %s."),
                       plk_author_keep(author, plk_indexed_text("U", author->word_index + 1)));
    plk_author_suggest(author, _("The Geometry page draws the codewords around R."));
}
