/* The names in a typed equation: coordinates, and a and g for elements of the field. */
#include "core/system/parse.h"

#include "core/base/bounds.h"
#include "core/read/name.h"
#include "core/space/notation.h"
#include "core/space/subset.h"
#include "core/system/private.h"

#define MAX_EFFORT (1u << 21)

typedef struct {
    size_t n;
    size_t k;
    size_t *subset;
} Coordinate;

typedef struct {
    PlkParser parser;
    PlkPolynomial *polynomial;
} Equation;

static gboolean check_indices(const PlkLexer *in, size_t start, const char *key,
                              Coordinate coordinate)
{
    const PlkTextSpan where = {start, in->last};
    const size_t k = coordinate.k;
    guint64 indices[PLK_MAX_K];
    if (plk_key_indices(key, k > 1, indices, k) != k) {
        g_autoptr(GString) example = g_string_new(NULL);
        plk_subset_first(coordinate.subset, k);
        coordinate.subset[k - 1] = coordinate.n - 1;
        plk_append_coordinate(example, coordinate.subset, k, coordinate.n, PLK_SCRIPT_ASCII);
        return plk_fail_at(in, where, PLK_ERROR_INVALID,
                           g_dngettext(GETTEXT_PACKAGE, "A coordinate has %zu index, as in %s.",
                                       "A coordinate has %zu indices, as in %s.", k),
                           k, example->str);
    }
    for (size_t i = 0; i < k; i++) {
        if (indices[i] < 1 || indices[i] > coordinate.n)
            return plk_fail_at(in, where, PLK_ERROR_INVALID,
                               _("The indices of a coordinate go from 1 to %zu."), coordinate.n);
        if (i > 0 && indices[i] <= indices[i - 1])
            return plk_fail_at(in, where, PLK_ERROR_INVALID,
                               _("The indices of a coordinate must ascend."));
        coordinate.subset[i] = indices[i] - 1;
    }
    return TRUE;
}

/* The x may be left out. With `is_alone`, blanks part the indices too. */
static gboolean take_coordinate(PlkLexer *in, gboolean is_alone, Coordinate coordinate)
{
    const size_t start = in->start;
    const size_t stem_end = start + (g_ascii_tolower(in->text[start]) == 'x');
    g_autoptr(GString) key = g_string_new(NULL);
    PlkTextSpan more;
    plk_seek(in, plk_name_scan(in->text, start, stem_end, key));
    while (((is_alone || in->start == in->last) && plk_take(in, ", #", &more)) ||
           (is_alone && plk_take(in, "#", &more)))
        g_string_append_len(g_string_append_c(key, ','), in->text + more.start,
                            (gssize)(more.end - more.start));
    return check_indices(in, start, key->str, coordinate);
}

static gboolean read_coordinate(PlkParser *parser, PlkAtom *atom)
{
    const PlkSystem *system = parser->data;
    const size_t start = parser->in.start;
    size_t subset[PLK_MAX_K];
    if (!take_coordinate(&parser->in, FALSE,
                         (Coordinate){system->offset + system->n, system->k, subset}))
        return FALSE;
    atom->polynomial = plk_system_coordinate(system, subset, NULL);
    return plk_parser_spend(parser, start,
                            atom->polynomial ? atom->polynomial->length : PLK_COUNT_HUGE,
                            atom->polynomial ? plk_polynomial_degree(atom->polynomial) : 0);
}

/* In a system of the user's, its own names come first. */
static gboolean read_own_name(PlkParser *parser, PlkAtom *atom)
{
    PlkLexer *in = &parser->in;
    g_autoptr(GString) key = g_string_new(NULL);
    const size_t end =
        plk_name_scan(in->text, in->start, plk_name_stem_end(in->text, in->start), key);
    atom->polynomial = plk_system_named(parser->data, key->str);
    if (atom->polynomial)
        plk_seek(in, end);
    return atom->polynomial != NULL;
}

static gboolean read_name(PlkParser *parser, PlkAtom *atom)
{
    PlkLexer *in = &parser->in;
    const PlkSystem *system = parser->data;
    const PlkTextSpan name = {in->start, in->start + 1};
    const char letter = in->text[name.start];
    if (system->given && read_own_name(parser, atom))
        return TRUE;
    if (plk_system_has_coordinates(system) && g_ascii_tolower(letter) == 'x')
        return read_coordinate(parser, atom);
    if (letter != 'a' && letter != 'g')
        return plk_fail_expected(
            in, plk_system_has_coordinates(system)
                    ? _("a coordinate, a number or an opening bracket")
                    : _("an unknown of the system, a number or an opening bracket"));
    plk_seek(in, name.end);
    atom->constant = letter == 'a' ? parser->field->p : parser->field->primitive;
    return parser->field->degree > 1 ||
           plk_fail_at(in, name, PLK_ERROR_INVALID,
                       _("The field has the prime order %u, so its elements are integers."),
                       parser->field->q);
}

static gboolean read_equation(PlkLexer *in, gpointer data)
{
    Equation *equation = data;
    equation->parser.in = *in;
    equation->polynomial = plk_parser_equation(&equation->parser);
    return equation->polynomial != NULL;
}

PlkPolynomial *plk_system_parse_relation(const PlkSystem *system, const char *text,
                                         gboolean *is_inequation, PlkTextSpan *where,
                                         GError **error)
{
    Equation equation = {.parser = {
                             .field = system->field,
                             .integers = PLK_INTEGERS_ELEMENTS,
                             .max_degree = PLK_MAX_TYPED_DEGREE,
                             .max_terms = PLK_MAX_TYPED_TERMS,
                             .effort_left = MAX_EFFORT,
                             .read_name = read_name,
                             .takes_inequations = is_inequation != NULL,
                             .data = (gpointer)system,
                         }};
    if (where)
        *where = (PlkTextSpan){0};
    if (plk_system_check_numbered(system, error))
        plk_read_typed(text, read_equation, &equation, where, error);
    if (is_inequation)
        *is_inequation = equation.parser.is_inequation;
    return equation.polynomial;
}

PlkPolynomial *plk_system_parse(const PlkSystem *system, const char *text, PlkTextSpan *where,
                                GError **error)
{
    return plk_system_parse_relation(system, text, NULL, where, error);
}

static gboolean read_lone_coordinate(PlkLexer *in, gpointer data)
{
    return take_coordinate(in, TRUE, *(Coordinate *)data) &&
           (in->kind == PLK_TOKEN_END || plk_fail_expected(in, _("nothing after the coordinate")));
}

gboolean plk_parse_coordinate(const char *text, size_t n, size_t k, size_t *subset, GError **error)
{
    return plk_read_typed(text, read_lone_coordinate, &(Coordinate){n, k, subset}, NULL, error);
}
