/* The names in a typed equation: coordinates, and a and g for elements of the field. */
#include "core/system/parse.h"

#include "core/system/private.h"
#include "core/system/scanner.h"

#define MAX_EFFORT (1u << 21)

static PlkPolynomial *expand_coordinate(PlkParser *parser, size_t start, size_t *subset)
{
    const PlkSystem *system = parser->data;
    size_t degree = 0;
    guint64 terms = 1;
    for (size_t i = 0; i < system->k; i++) {
        subset[i] -= system->offset;
        if (subset[i] >= system->k)
            terms = plk_count_multiply(terms, ++degree);
    }
    if (!plk_parser_spend(parser, start, terms, degree))
        return NULL;
    g_auto(PlkMinor) minor = {0};
    plk_minor_init_coordinate(&minor, system, subset);
    PlkEquation equation = {.polynomial = plk_polynomial_new(), .length_is_exact = TRUE};
    plk_minor_write(system, &minor, PLK_ALL_TERMS, &equation);
    plk_polynomial_tidy(parser->field, equation.polynomial);
    return equation.polynomial;
}

static PlkPolynomial *parse_coordinate(PlkParser *parser, size_t start)
{
    const PlkSystem *system = parser->data;
    size_t subset[PLK_MAX_K];
    if (!plk_scanner_indices(&parser->scanner, start, system->offset + system->n, system->k,
                             subset))
        return NULL;
    if (subset[0] < system->offset)
        return plk_polynomial_new();
    PlkUnknown unknown;
    if (!plk_system_find_unknown(system, subset, &unknown))
        return expand_coordinate(parser, start, subset);
    PlkPolynomial *polynomial = plk_polynomial_new();
    plk_polynomial_append(polynomial, 1, &unknown, 1);
    return polynomial;
}

static gboolean read_name(PlkParser *parser, PlkAtom *atom)
{
    PlkScanner *scanner = &parser->scanner;
    const size_t start = scanner->position;
    const gunichar letter = plk_scanner_current(scanner);
    if (plk_scanner_accept(scanner, 'x') || plk_scanner_accept(scanner, 'X')) {
        atom->polynomial = parse_coordinate(parser, start);
        return atom->polynomial != NULL;
    }
    if (!plk_scanner_accept(scanner, 'a') && !plk_scanner_accept(scanner, 'g'))
        return plk_scanner_fail_expected(scanner,
                                         _("a coordinate, a number or an opening bracket"));
    atom->constant = letter == 'a' ? parser->field->p : parser->field->primitive;
    return parser->field->degree > 1 ||
           plk_scanner_fail(scanner, start, PLK_ERROR_INVALID,
                            _("The field has the prime order %u, so its elements are integers."),
                            parser->field->q);
}

PlkPolynomial *plk_system_parse(const PlkSystem *system, const char *text, PlkTextSpan *where,
                                GError **error)
{
    PlkParser parser = {
        .field = system->field,
        .integers = PLK_INTEGERS_ELEMENTS,
        .max_degree = PLK_MAX_TYPED_DEGREE,
        .max_terms = PLK_MAX_TYPED_TERMS,
        .effort_left = MAX_EFFORT,
        .read_name = read_name,
        .data = (gpointer)system,
    };
    PlkPolynomial *polynomial = NULL;
    if (plk_system_check_numbered(system, error) && plk_scanner_init(&parser.scanner, text, error))
        polynomial = plk_parser_equation(&parser);
    if (where)
        *where = parser.scanner.where;
    return polynomial;
}
