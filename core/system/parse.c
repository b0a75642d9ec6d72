/* The names in a typed equation: coordinates, and a and g for elements of the field. */
#include "core/system/parse.h"

#include "core/polynomial/name.h"
#include "core/system/private.h"
#include "core/system/scanner.h"

#define MAX_EFFORT (1u << 21)

static PlkPolynomial *parse_coordinate(PlkParser *parser, size_t start)
{
    const PlkSystem *system = parser->data;
    size_t subset[PLK_MAX_K];
    if (!plk_scanner_indices(&parser->scanner, start, system->offset + system->n, system->k,
                             subset))
        return NULL;
    g_autoptr(PlkPolynomial) coordinate = plk_system_coordinate(system, subset, NULL);
    if (!plk_parser_spend(parser, start, coordinate ? coordinate->length : PLK_COUNT_HUGE,
                          coordinate ? plk_polynomial_degree(coordinate) : 0))
        return NULL;
    return g_steal_pointer(&coordinate);
}

/* In a system of the user's, its own names come first. */
static gboolean read_own_name(PlkParser *parser, PlkAtom *atom)
{
    PlkScanner *scanner = &parser->scanner;
    const size_t start = scanner->position;
    g_autoptr(GString) key = g_string_new(NULL);
    size_t end = plk_name_scan(scanner->text, start, plk_name_stem_end(scanner->text, start), key);
    atom->polynomial = plk_system_named(parser->data, key->str);
    if (atom->polynomial)
        scanner->position = end;
    return atom->polynomial != NULL;
}

static gboolean read_name(PlkParser *parser, PlkAtom *atom)
{
    PlkScanner *scanner = &parser->scanner;
    const size_t start = scanner->position;
    const gunichar letter = plk_scanner_current(scanner);
    const PlkSystem *system = parser->data;
    if (system->given && g_unichar_isalpha(letter) && read_own_name(parser, atom))
        return TRUE;
    if (!plk_system_has_coordinates(system) && letter != 'a' && letter != 'g')
        return plk_scanner_fail_expected(
            scanner, _("an unknown of the system, a number or an opening bracket"));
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

PlkPolynomial *plk_system_parse_relation(const PlkSystem *system, const char *text,
                                         gboolean *is_inequation, PlkTextSpan *where,
                                         GError **error)
{
    PlkParser parser = {
        .field = system->field,
        .integers = PLK_INTEGERS_ELEMENTS,
        .max_degree = PLK_MAX_TYPED_DEGREE,
        .max_terms = PLK_MAX_TYPED_TERMS,
        .effort_left = MAX_EFFORT,
        .read_name = read_name,
        .takes_inequations = is_inequation != NULL,
        .data = (gpointer)system,
    };
    PlkPolynomial *polynomial = NULL;
    if (plk_system_check_numbered(system, error) && plk_scanner_init(&parser.scanner, text, error))
        polynomial = plk_parser_equation(&parser);
    if (is_inequation)
        *is_inequation = parser.is_inequation;
    if (where)
        *where = parser.scanner.where;
    return polynomial;
}

PlkPolynomial *plk_system_parse(const PlkSystem *system, const char *text, PlkTextSpan *where,
                                GError **error)
{
    return plk_system_parse_relation(system, text, NULL, where, error);
}
