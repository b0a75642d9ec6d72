/* The steps from the network to the code. */
#include "core/base/script.h"
#include "core/code/gabidulin.h"
#include "ui/draw/math-text.h"
#include "ui/lesson/author.h"

#define MAX_WRITTEN_EXPONENT 100000
#define MAX_WRITTEN_TERMS 5

void plk_write_network(PlkAuthor *author)
{
    plk_author_say(author,
                   _("A source sends k = %zu packets of n = %zu entries in %s. Each node passes on "
                     "a linear combination of what it gets."),
                   author->k, author->n, plk_author_field(author, 1));
    plk_author_ask(author, "%s", _("What survives the mixing?"));
    plk_author_say(author, "%s",
                   _("Unless a link fails, the span of the packets: mixing is a row operation. So "
                     "we send subspaces."));
    author->step->notes =
        _("The receiver does not know which combinations were taken. Let the room cut a link or "
          "corrupt a packet. What arrives becomes R for the rest of the lesson, and Ctrl+Z brings "
          "the old R back.");
    author->step->suggestion = _("On the Channel page, send a message and cut a link.");
}

/* The columns of a codeword that are neither its pivots nor before them. */
static PlkMatrix *matrix_of(const PlkAuthor *author, const PlkMatrix *word)
{
    return plk_matrix_select_columns(word, author->component->columns + author->k,
                                     author->component->width);
}

void plk_write_lifting(PlkAuthor *author)
{
    const PlkComponent *component = author->component;
    g_autoptr(PlkMatrix) word = plk_author_example(author, FALSE);
    g_autoptr(PlkMatrix) a = matrix_of(author, word);

    plk_author_say(author, "%s",
                   _("To make a subspace of a matrix A, put the identity in front and take the row "
                     "space."));
    if (author->instance->part_count > 1)
        plk_author_say(author,
                       _("This code has %zu components, each with the identity in columns of its "
                         "own choice. We follow this one:"),
                       author->instance->part_count);
    plk_author_matrix(author, "A", a);
    plk_author_codeword(author, "V", word, component);
    plk_author_ask(author, "%s", _("Which vectors lie in V? Can another matrix give the same V?"));
    plk_author_say(author, "%s", _("Combine the rows with the factors x, and you get"));
    plk_author_formula(author, "(x | x·A)");
    plk_author_say(author, "%s",
                   _("So V is the graph of x ↦ x·A, which no other matrix has. However the packets "
                     "are mixed, row reduction brings A back."));
    author->step->notes =
        _("Have the room list the vectors of V for a few x. The identity works as a header: it "
          "records how the packets were mixed.");
}

void plk_write_distance(PlkAuthor *author)
{
    plk_author_say(author, "%s",
                   _("A lost packet can take a dimension away, and a corrupt one can add one. The "
                     "distance between two subspaces counts both:"));
    plk_author_formula(author, "d(U, V) = dim\u00a0U + dim\u00a0V "
                               "−\u00a02\u00a0dim(U\u00a0∩\u00a0V)");
    plk_author_ask(author, "%s", _("How far apart are the liftings of two matrices A and B?"));
    plk_author_say(author, "%s",
                   _("They share (x | x·A) exactly if x·(A − B) = 0. These x form a space of "
                     "dimension k − rank(A − B), so"));
    plk_author_formula(author, "d = 2 rank(A − B)");
    plk_author_say(author, "%s", _("We need many matrices whose differences all have high rank."));
    author->step->notes = _("Go from U down to U ∩ V and up to V, one dimension at a time: the "
                            "distance is the number of moves. The answer is the rank–nullity "
                            "theorem.");
}

/* The highest terms of a long one, with dots for the rest. */
static const char *polynomial_text(PlkAuthor *author, const PlkElement *coefficients, size_t length,
                                   const char *variable, PlkNotation notation)
{
    g_autofree PlkElement *shown = g_memdup2(coefficients, length * sizeof *coefficients);
    size_t most = author->medium == PLK_LESSON_PAPER ? 3 * MAX_WRITTEN_TERMS : MAX_WRITTEN_TERMS;
    GString *text = g_string_new(NULL);
    size_t terms = 0;

    for (size_t i = 0; i < length; i++)
        terms += shown[i] != 0;
    gboolean cut = terms > most;
    for (size_t i = 0; cut && terms > most / 2; i++) {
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

    if (field->degree == 1)
        plk_author_say(author, _("Every entry lies in the field %s: the integers modulo %u."),
                       plk_author_field(author, 1), field->q);
    else
        plk_author_say(
            author,
            _("Every entry lies in the field %s: the polynomials in a modulo %u, with %s = 0. The "
              "number %u stands for a."),
            plk_author_field(author, 1), field->p,
            polynomial_text(author, field->modulus, field->degree + 1, "a", PLK_NOTATION_INTEGER),
            field->p);
}

static void write_extension(PlkAuthor *author)
{
    PlkPointsSpec points = plk_gabidulin_points(author->component->gabidulin);
    g_autoptr(PlkMatrix) modulus = points.modulus;
    size_t degree = modulus->columns - 1;
    g_autoptr(PlkMatrix) row = plk_matrix_new(1, degree);
    g_autoptr(GString) power = g_string_new("α");

    plk_matrix_free(points.points);
    plk_append_superscript(power, degree);
    for (size_t i = 0; i < degree; i++)
        row->entries[i] = plk_field_neg(author->field, modulus->entries[i]);
    plk_author_say(author,
                   _("Read a row of length %zu as a polynomial in α, constant term first. Then "
                     "rows can be multiplied: they form the field %s, in which"),
                   degree, plk_author_field(author, degree));
    plk_author_formula(author, "%s = 0", in_alpha(author, modulus, 0));
    plk_author_ask(author, _("Which row is %s?"), power->str);
    plk_author_formula(author, "%s = %s", power->str, in_alpha(author, row, 0));
    plk_author_matrix(author, power->str, row);
}

void plk_write_field(PlkAuthor *author)
{
    write_base_field(author);
    if (author->component->gabidulin) {
        write_extension(author);
    } else {
        plk_author_say(author, "%s",
                       _("The matrices of this code are given directly, so it needs no larger "
                         "field."));
        plk_author_ask(author, "%s", _("Which element is −1?"));
        plk_author_formula(author, "−1 = %s",
                           plk_author_element(author, plk_field_neg(author->field, 1)));
    }
    author->step->notes = _("Compare with the complex numbers: pairs of real numbers, with "
                            "i² + 1 = 0. Every non-zero element has an inverse because the "
                            "polynomial has no factors.");
    author->step->suggestion = _("Change q, n or an entry at any time. Every step uses the numbers "
                                 "of the current problem.");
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

static void write_message_polynomial(PlkAuthor *author)
{
    const PlkGabidulin *code = author->component->gabidulin;
    size_t terms = code->dimension;
    size_t degree = author->component->message_columns;
    guint32 q = author->field->q;
    g_autoptr(GString) text = g_string_new("f(x) = ");

    plk_author_say(author,
                   ngettext("A message is %zu element of %s. It makes the polynomial",
                            "A message is %zu elements of %s. They make the polynomial", terms),
                   terms, plk_author_field(author, degree));
    for (size_t j = 0; j < terms; j++) {
        if (j == 2 && terms > 4) {
            g_string_append(text, " + …");
            j = terms - 1;
        }
        g_string_append(text, j ? " + a" : "a");
        plk_append_subscript(text, j);
        append_frobenius(text, "x", q, code->step * j);
    }
    if (code->eta) {
        g_autoptr(PlkMatrix) eta = plk_matrix_unpack(author->field, code->eta, 1, degree);
        append_frobenius(text, code->twist ? " + η·(a₀)" : " + η·a₀", q, code->twist);
        append_frobenius(text, "·x", q, code->step * terms);
        g_string_append_printf(text, ",   η = %s", in_alpha(author, eta, 0));
    }
    plk_author_formula(author, "%s", text->str);
}

/* "g₁ = α,   g₂ = 1", with the rows as elements. */
static void write_elements(PlkAuthor *author, const char *before, const char *after,
                           const PlkMatrix *rows)
{
    size_t shown = MIN(rows->rows, rows->columns > 4 ? author->few / 3 : author->few);
    g_autoptr(GString) text = g_string_new(NULL);

    for (size_t i = 0; i < shown; i++) {
        g_string_append_printf(text, "%s%s", i ? ",   " : "", before);
        plk_append_subscript(text, i + 1);
        g_autoptr(GString) value = g_string_new(in_alpha(author, rows, i));
        if (rows->columns <= 4)
            g_string_replace(value, " ", "\u00a0", 0);
        g_string_append_printf(text, "%s = %s", after, value->str);
    }
    if (shown < rows->rows && !g_str_has_suffix(text->str, "…"))
        g_string_append(text, ",   …");
    plk_author_formula(author, "%s", text->str);
}

static void write_gabidulin(PlkAuthor *author, const PlkMatrix *a)
{
    static const char *const others[] = {"", ", a₁ = 0", ", a₁ = a₂ = 0", ", a₁ = a₂ = … = 0"};
    const PlkComponent *component = author->component;
    PlkPointsSpec spec = plk_gabidulin_points(component->gabidulin);
    g_autoptr(PlkMatrix) points = spec.points;
    g_autoptr(PlkMatrix) values =
        component->transposed ? plk_matrix_transpose(a) : plk_matrix_copy(a);
    g_autofree char *message = g_strconcat(plk_author_has_alpha(author) ? "a₀ = α" : "a₀ = 1",
                                           others[MIN(component->message_rows - 1, 3)], NULL);

    plk_matrix_free(spec.modulus);
    write_message_polynomial(author);
    plk_author_say(author, "%s",
                   component->transposed
                       ? _("The columns of A are its values at fixed, independent points:")
                       : _("The rows of A are its values at fixed, independent points:"));
    write_elements(author, "g", "", points);
    plk_author_ask(author, _("Which codeword U carries the message %s?"), message);
    write_elements(author, "f(g", ")", values);
    plk_author_matrix(author, "A", a);
}

static void write_span(PlkAuthor *author)
{
    const PlkComponent *component = author->component;
    size_t shown = MIN(component->dimension, MAX(author->few / 2, 2));

    plk_author_say(author,
                   _("The matrices form a space of dimension %zu. A message holds a factor for "
                     "each matrix of its basis:"),
                   component->dimension);
    for (size_t i = 0; i < shown; i++) {
        g_autoptr(PlkMatrix) matrix = plk_matrix_new_from(component->k, component->width,
                                                          plk_matrix_row(component->generator, i));
        plk_author_matrix(author, plk_author_keep(author, plk_indexed_text("B", i + 1)), matrix);
    }
    if (shown < component->dimension)
        plk_author_say(author, _("And so on: %s in all."),
                       plk_author_keep(author, g_strdup_printf("%zu", component->dimension)));
    if (component->origin)
        plk_author_say(author, "%s", _("One fixed matrix is added to each combination."));
    plk_author_ask(author, _("Which codeword U carries the message %s?"),
                   component->dimension > 1 ? "(1, 0, …)" : "(1)");
}

void plk_write_code(PlkAuthor *author)
{
    g_autoptr(PlkMatrix) a = matrix_of(author, author->word);

    if (author->component->gabidulin) {
        write_gabidulin(author, a);
    } else if (author->component->dimension) {
        write_span(author);
    } else {
        plk_author_say(author, "%s", _("Here there is a single matrix, which needs no message:"));
        plk_author_matrix(author, "A", a);
        plk_author_ask(author, "%s", _("Which codeword U is its lifting?"));
    }
    plk_author_codeword(author, "U", author->word, author->component);
    author->step->notes = _("Leave time to work it out. U is the example for the rest of the "
                            "lesson. It depends on the code alone, so it may or may not be in the "
                            "list.");
    author->step->suggestion = _("Open the Code dialog to see the code’s matrices, and to encode a "
                                 "message of your own.");
}

void plk_write_whole_code(PlkAuthor *author)
{
    const PlkGabidulin *code = author->component->gabidulin;
    fmpz_t size;

    author->step->repeats_answers = TRUE;
    if (code) {
        if (code->dimension == 1)
            plk_author_say(author,
                           _("Each f is linear over %s. Unless it is 0, its only root is 0."),
                           plk_author_field(author, 1));
        else
            plk_author_say(author,
                           _("Each f is linear over %s. Unless it is 0, its roots form a space of "
                             "dimension at most %zu."),
                           plk_author_field(author, 1), code->dimension - 1);
        plk_author_ask(author, "%s", _("How many codewords are there, and how far apart?"));
    } else {
        plk_author_say(author, "%s", _("Each message gives another codeword."));
        plk_author_ask(author, "%s", _("How many codewords are there?"));
    }
    fmpz_init(size);
    plk_code_size(size, author->instance->code);
    plk_author_say(author, _("There are %s."), plk_author_count(author, size));
    fmpz_clear(size);
    if (code) {
        size_t rank = code->length - code->dimension + 1;
        plk_author_add(author,
                       author->instance->part_count > 1
                           ? _("Within this component A − B comes from some f too, so its rank is "
                               "at least %zu, and d ≥ %zu.")
                           : _("A − B comes from some f too, so its rank is at least %zu, and "
                               "d ≥ %zu."),
                       rank, 2 * rank);
    }
    author->step->notes =
        _("Raising to the power q is linear, so f is. In a Gabidulin code with K coefficients, f "
          "has at most q^(K−1) roots. The rank of A is the number of points, less the dimension of "
          "the roots in their span.");
    author->step->suggestion = _("The Geometry page has the table of the whole code.");
}
