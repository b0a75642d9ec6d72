/* equation = sum ["=" sum];  sum = product {("+" | "-") product};
 * product = power {["*"] power};  power = {"+" | "-"} atom ["^" number | superscript];
 * atom = number | "a" | "g" | coordinate | "(" sum ")". */
#include "core/system/parse.h"

#include "core/system/private.h"
#include "core/system/scanner.h"

/* Terms and factors written during one parse, so that no text takes long. */
#define MAX_EFFORT (1u << 21)

typedef struct {
    PlkScanner scanner;
    const PlkSystem *system;
    const PlkField *field;
    size_t nesting;
    guint64 effort;
} Parser;

static PlkPolynomial *parse_sum(Parser *parser);

static PlkPolynomial *new_constant(PlkElement value)
{
    PlkPolynomial *constant = plk_polynomial_new();
    plk_polynomial_append(constant, value, NULL, 0);
    return constant;
}

static gboolean spend(Parser *parser, size_t start, guint64 terms, size_t degree)
{
    parser->effort += MIN(terms, PLK_MAX_TYPED_TERMS) * (degree + 1);
    if (degree > PLK_MAX_TYPED_DEGREE)
        return plk_scanner_fail(&parser->scanner, start, PLK_ERROR_LIMIT,
                                _("The degree is higher than %u."), PLK_MAX_TYPED_DEGREE);
    if (terms > PLK_MAX_TYPED_TERMS || parser->effort > MAX_EFFORT)
        return plk_scanner_fail(&parser->scanner, start, PLK_ERROR_LIMIT,
                                _("This has too many terms when it is multiplied out."));
    return TRUE;
}

/* Replaces the product by its multiple, which may be its square. */
static gboolean multiply(Parser *parser, size_t start, PlkPolynomial **product,
                         const PlkPolynomial *factor)
{
    if (!spend(parser, start, (guint64)(*product)->length * factor->length,
               plk_polynomial_degree(*product) + plk_polynomial_degree(factor)))
        return FALSE;
    PlkPolynomial *multiple = plk_polynomial_multiply(parser->field, *product, factor);
    plk_polynomial_free(*product);
    *product = multiple;
    return TRUE;
}

static PlkPolynomial *parse_number(Parser *parser)
{
    PlkScanner *scanner = &parser->scanner;
    const PlkField *field = parser->field;
    size_t start = scanner->position;
    guint64 number;
    plk_scanner_number(scanner, PLK_DIGITS_PLAIN, &number);
    if (field->degree > 1 && number >= field->q) {
        plk_scanner_fail(scanner, start, PLK_ERROR_INVALID,
                         _("The elements of this field have the numbers 0 to %u."), field->q - 1);
        return NULL;
    }
    guint64 residue = 0;
    for (size_t i = start; i < scanner->position; i++)
        residue = (residue * 10 + (guint64)(scanner->text[i] - '0')) % field->q;
    return new_constant((PlkElement)residue);
}

static PlkPolynomial *expand_coordinate(Parser *parser, size_t start, size_t *subset)
{
    const PlkSystem *system = parser->system;
    size_t degree = 0;
    guint64 terms = 1;
    for (size_t i = 0; i < system->k; i++) {
        subset[i] -= system->offset;
        if (subset[i] >= system->k)
            terms = plk_count_multiply(terms, ++degree);
    }
    if (!spend(parser, start, terms, degree))
        return NULL;
    g_auto(PlkMinor) minor = {0};
    plk_minor_init_coordinate(&minor, system, subset);
    PlkEquation equation = {.polynomial = plk_polynomial_new(), .length_is_exact = TRUE};
    plk_minor_write(system, &minor, PLK_ALL_TERMS, &equation);
    plk_polynomial_tidy(parser->field, equation.polynomial);
    return equation.polynomial;
}

static PlkPolynomial *parse_coordinate(Parser *parser, size_t start)
{
    const PlkSystem *system = parser->system;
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

static PlkPolynomial *parse_bracket(Parser *parser, size_t start, gunichar closing)
{
    PlkScanner *scanner = &parser->scanner;
    if (++parser->nesting > PLK_MAX_TYPED_NESTING) {
        plk_scanner_fail(scanner, start, PLK_ERROR_LIMIT,
                         _("Brackets are nested more than %u deep."), PLK_MAX_TYPED_NESTING);
        return NULL;
    }
    g_autoptr(PlkPolynomial) sum = parse_sum(parser);
    parser->nesting--;
    if (!sum || !(plk_scanner_accept(scanner, closing) ||
                  plk_scanner_fail_expected(scanner, _("a closing bracket"))))
        return NULL;
    return g_steal_pointer(&sum);
}

static PlkPolynomial *parse_atom(Parser *parser)
{
    PlkScanner *scanner = &parser->scanner;
    gunichar next = plk_scanner_peek(scanner);
    size_t start = scanner->position;
    if (next >= '0' && next <= '9')
        return parse_number(parser);
    if (plk_scanner_accept(scanner, 'x') || plk_scanner_accept(scanner, 'X'))
        return parse_coordinate(parser, start);
    if (plk_closing_bracket(next) && plk_scanner_accept(scanner, next))
        return parse_bracket(parser, start, plk_closing_bracket(next));
    if (plk_scanner_accept(scanner, 'a') || plk_scanner_accept(scanner, 'g')) {
        if (parser->field->degree > 1)
            return new_constant(next == 'a' ? parser->field->p : parser->field->primitive);
        plk_scanner_fail(scanner, start, PLK_ERROR_INVALID,
                         _("The field has the prime order %u, so its elements are integers."),
                         parser->field->q);
        return NULL;
    }
    plk_scanner_fail_expected(scanner, _("a coordinate, a number or an opening bracket"));
    return NULL;
}

static gboolean parse_exponent(PlkScanner *scanner, guint64 *exponent)
{
    size_t start = scanner->position;
    if (!plk_scanner_number(scanner, PLK_DIGITS_SUPERSCRIPT, exponent)) {
        *exponent = 1;
        plk_scanner_peek(scanner);
        if (g_str_has_prefix(scanner->text + scanner->position, "**"))
            scanner->position += 2;
        else if (!plk_scanner_accept(scanner, '^'))
            return TRUE;
        gunichar opening = plk_scanner_peek(scanner);
        gunichar closing = plk_closing_bracket(opening);
        if (closing && plk_scanner_accept(scanner, opening))
            plk_scanner_peek(scanner);
        if (!plk_scanner_number(scanner, PLK_DIGITS_PLAIN, exponent))
            return plk_scanner_fail_expected(scanner, _("a whole number as the exponent"));
        if (closing && !plk_scanner_accept(scanner, closing))
            return plk_scanner_fail_expected(scanner, _("a closing bracket"));
    }
    return *exponent < PLK_COUNT_HUGE ||
           plk_scanner_fail(scanner, start, PLK_ERROR_LIMIT, _("The exponent is too large."));
}

static PlkPolynomial *parse_power(Parser *parser)
{
    PlkScanner *scanner = &parser->scanner;
    size_t minus_signs = 0;
    for (gunichar sign; (sign = plk_scanner_peek(scanner)) == '-' || sign == '+';) {
        minus_signs += sign == '-';
        plk_scanner_accept(scanner, sign);
    }
    size_t start = scanner->position;
    g_autoptr(PlkPolynomial) base = parse_atom(parser);
    guint64 exponent;
    if (!base || !parse_exponent(scanner, &exponent))
        return NULL;
    g_autoptr(PlkPolynomial) power = new_constant(plk_field_signed(parser->field, minus_signs, 1));
    for (; exponent; exponent /= 2) {
        if (exponent % 2 && !multiply(parser, start, &power, base))
            return NULL;
        if (exponent > 1 && !multiply(parser, start, &base, base))
            return NULL;
    }
    return g_steal_pointer(&power);
}

/* A number does not: "x1 3" is more likely a slip than a product. */
static gboolean starts_factor(gunichar character)
{
    return character == 'x' || character == 'X' || character == 'a' || character == 'g' ||
           plk_closing_bracket(character);
}

static PlkPolynomial *parse_product(Parser *parser)
{
    PlkScanner *scanner = &parser->scanner;
    plk_scanner_peek(scanner);
    size_t start = scanner->position;
    g_autoptr(PlkPolynomial) product = parse_power(parser);
    while (product &&
           (plk_scanner_accept(scanner, '*') || starts_factor(plk_scanner_peek(scanner)))) {
        g_autoptr(PlkPolynomial) factor = parse_power(parser);
        if (!factor || !multiply(parser, start, &product, factor))
            return NULL;
    }
    return g_steal_pointer(&product);
}

static PlkPolynomial *parse_sum(Parser *parser)
{
    PlkScanner *scanner = &parser->scanner;
    g_autoptr(PlkPolynomial) sum = plk_polynomial_new();
    do {
        /* The sign between two products is read as that of the second. */
        g_autoptr(PlkPolynomial) product = parse_product(parser);
        if (!product)
            return NULL;
        plk_polynomial_append_multiple(parser->field, sum, product, 1);
    } while (plk_scanner_peek(scanner) == '+' || plk_scanner_peek(scanner) == '-');
    plk_polynomial_tidy(parser->field, sum);
    return g_steal_pointer(&sum);
}

static PlkPolynomial *parse_equation(Parser *parser)
{
    PlkScanner *scanner = &parser->scanner;
    g_autoptr(PlkPolynomial) left = parse_sum(parser);
    if (!left)
        return NULL;
    const char *expected = _("an operator or “=”");
    if (plk_scanner_accept(scanner, '=')) {
        if (scanner->text[scanner->position] == '=')
            scanner->position++;
        g_autoptr(PlkPolynomial) right = parse_sum(parser);
        if (!right)
            return NULL;
        plk_polynomial_append_multiple(parser->field, left, right, plk_field_neg(parser->field, 1));
        plk_polynomial_tidy(parser->field, left);
        expected = _("an operator or the end of the equation");
    }
    if (plk_scanner_peek(scanner)) {
        plk_scanner_fail_expected(scanner, expected);
        return NULL;
    }
    return spend(parser, 0, left->length, 0) ? g_steal_pointer(&left) : NULL;
}

PlkPolynomial *plk_system_parse(const PlkSystem *system, const char *text, PlkTextSpan *where,
                                GError **error)
{
    Parser parser = {.system = system, .field = system->field};
    PlkPolynomial *polynomial = NULL;
    if (plk_system_check_numbered(system, error) && plk_scanner_init(&parser.scanner, text, error))
        polynomial = parse_equation(&parser);
    if (where)
        *where = parser.scanner.where;
    return polynomial;
}
