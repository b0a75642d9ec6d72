/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/polynomial/expression.h"

#include <string.h>

#include "core/base/count.h"

/* Marks a factor u as standing for u^q, until the equation is complete. */
#define FROBENIUS ((PlkUnknown)1 << 63)

/* coefficient · the parser's factors from `base` on · rest. Most products have no rest. */
typedef struct {
    PlkElement coefficient;
    size_t base;
    PlkPolynomial *rest;
} Product;

static PlkPolynomial *parse_sum(PlkParser *parser);

gboolean plk_is_name_start(gunichar character)
{
    return character < 128 ? g_ascii_isalpha(character) || character == '$'
                           : g_unichar_isalpha(character);
}

gboolean plk_parser_spend(PlkParser *parser, size_t start, guint64 terms, size_t degree)
{
    if (degree > parser->max_degree)
        return plk_scanner_fail(&parser->scanner, start, PLK_ERROR_LIMIT,
                                _("The degree is higher than %u."), (guint)parser->max_degree);
    if (terms > parser->max_terms || terms * (degree + 1) > parser->effort_left)
        return plk_scanner_fail(&parser->scanner, start, PLK_ERROR_LIMIT,
                                _("This has too many terms when it is multiplied out."));
    parser->effort_left -= terms * (degree + 1);
    return TRUE;
}

/* Replaces the product, where NULL is 1, by its multiple, which may be its square. */
static gboolean multiply(PlkParser *parser, size_t start, PlkPolynomial **product,
                         const PlkPolynomial *factor)
{
    PlkPolynomial *old = *product;
    if (!plk_parser_spend(parser, start, (guint64)(old ? old->length : 1) * factor->length,
                          (old ? plk_polynomial_degree(old) : 0) + plk_polynomial_degree(factor)))
        return FALSE;
    *product =
        old ? plk_polynomial_multiply(parser->field, old, factor) : plk_polynomial_copy(factor);
    plk_polynomial_free(old);
    return TRUE;
}

static gboolean parse_number(PlkParser *parser, PlkAtom *atom)
{
    PlkScanner *scanner = &parser->scanner;
    const PlkField *field = parser->field;
    const gboolean numbered = parser->integers == PLK_INTEGERS_BELOW_Q ||
                              (parser->integers == PLK_INTEGERS_ELEMENTS && field->degree > 1);
    size_t start = scanner->position;
    guint64 number;
    plk_scanner_number(scanner, PLK_DIGITS_PLAIN, &number);
    if (numbered && number >= field->q)
        return plk_scanner_fail(scanner, start, PLK_ERROR_INVALID,
                                _("The elements of this field have the numbers 0 to %u."),
                                field->q - 1);
    guint64 residue = 0;
    for (size_t i = start; i < scanner->position; i++)
        residue = (residue * 10 + (guint64)(scanner->text[i] - '0')) % field->p;
    atom->constant = (PlkElement)(numbered ? number : residue);

    /* Macaulay2's 1_R is the 1 of the ring R. */
    const char *text = scanner->text;
    if (text[scanner->position] == '_' && g_ascii_isupper(text[scanner->position + 1]))
        for (scanner->position++; g_ascii_isalnum(text[scanner->position]);)
            scanner->position++;
    return TRUE;
}

static gboolean parse_bracket(PlkParser *parser, size_t start, gunichar closing, PlkAtom *atom)
{
    PlkScanner *scanner = &parser->scanner;
    if (++parser->nesting > PLK_MAX_TYPED_NESTING)
        return plk_scanner_fail(scanner, start, PLK_ERROR_LIMIT,
                                _("Brackets are nested more than %u deep."), PLK_MAX_TYPED_NESTING);
    g_autoptr(PlkPolynomial) sum = parse_sum(parser);
    parser->nesting--;
    if (!sum || !(plk_scanner_accept(scanner, closing) ||
                  plk_scanner_fail_expected(scanner, _("a closing bracket"))))
        return FALSE;
    atom->polynomial = g_steal_pointer(&sum);
    return TRUE;
}

static gboolean parse_atom(PlkParser *parser, PlkAtom *atom)
{
    PlkScanner *scanner = &parser->scanner;
    gunichar next = plk_scanner_peek(scanner);
    size_t start = scanner->position;
    if (next >= '0' && next <= '9')
        return parse_number(parser, atom);
    if (plk_is_name_start(next))
        return parser->read_name(parser, atom);
    if (plk_closing_bracket(next) && plk_scanner_accept(scanner, next))
        return parse_bracket(parser, start, plk_closing_bracket(next), atom);
    return plk_scanner_fail_expected(scanner, _("an unknown, a number or an opening bracket"));
}

static gboolean parse_exponent(PlkParser *parser, gboolean takes_digits, guint64 *exponent)
{
    PlkScanner *scanner = &parser->scanner;
    size_t start = scanner->position;
    if (!(takes_digits && plk_scanner_number(scanner, PLK_DIGITS_PLAIN, exponent)) &&
        !plk_scanner_number(scanner, PLK_DIGITS_SUPERSCRIPT, exponent)) {
        *exponent = 1;
        if (plk_scanner_peek(scanner) == '*' && scanner->text[scanner->position + 1] == '*')
            scanner->position += 2;
        else if (!plk_scanner_accept(scanner, '^'))
            return TRUE;
        gunichar opening = plk_scanner_peek(scanner);
        gunichar closing = plk_closing_bracket(opening);
        if (closing && plk_scanner_accept(scanner, opening))
            plk_scanner_peek(scanner);
        if (!plk_scanner_number(scanner, PLK_DIGITS_PLAIN, exponent) &&
            !(parser->read_integer && parser->read_integer(parser, exponent)))
            return plk_scanner_fail_expected(scanner, _("a whole number as the exponent"));
        if (closing && !plk_scanner_accept(scanner, closing))
            return plk_scanner_fail_expected(scanner, _("a closing bracket"));
    }
    return *exponent < PLK_COUNT_HUGE ||
           plk_scanner_fail(scanner, start, PLK_ERROR_LIMIT, _("The exponent is too large."));
}

/* A bracket around one number or one unknown needs no polynomial. */
static void simplify(PlkAtom *atom)
{
    const PlkPolynomial *sum = atom->polynomial;
    if (!sum || sum->length > 1)
        return;
    if (!sum->length || !sum->terms[0].degree)
        atom->constant = sum->length ? sum->terms[0].coefficient : 0;
    else if (sum->terms[0].degree == 1 && sum->terms[0].coefficient == 1 &&
             !(plk_polynomial_factors(sum, 0)[0] & FROBENIUS))
        *atom = (PlkAtom){atom->polynomial, TRUE, plk_polynomial_factors(sum, 0)[0], 0, FALSE};
    else
        return;
    g_clear_pointer(&atom->polynomial, plk_polynomial_free);
}

static gboolean multiply_by_power(PlkParser *parser, size_t start, Product *product, PlkAtom *atom,
                                  guint64 exponent)
{
    const guint32 q = parser->field->q;
    if (parser->reduces_powers && exponent >= q) {
        if (atom->is_unknown && exponent == q)
            atom->unknown |= FROBENIUS;
        else
            parser->has_reduced = TRUE;
        exponent = (exponent - 1) % (q - 1) + 1;
    }
    if (atom->is_unknown) {
        if (exponent > parser->max_degree - (parser->factors->len - product->base))
            return plk_parser_spend(parser, start, 1, parser->max_degree + 1);
        for (; exponent; exponent--)
            g_array_append_val(parser->factors, atom->unknown);
    }
    for (; exponent; exponent /= 2) {
        if (exponent % 2 && !multiply(parser, start, &product->rest, atom->polynomial))
            return FALSE;
        if (exponent > 1 && !multiply(parser, start, &atom->polynomial, atom->polynomial))
            return FALSE;
    }
    return TRUE;
}

static gboolean parse_power(PlkParser *parser, Product *product, gboolean divides)
{
    PlkScanner *scanner = &parser->scanner;
    const PlkField *field = parser->field;
    for (gunichar sign; (sign = plk_scanner_peek(scanner)) == '-' || sign == '+';) {
        product->coefficient = plk_field_signed(field, sign == '-', product->coefficient);
        plk_scanner_advance(scanner);
    }
    size_t start = scanner->position;
    PlkAtom atom = {0};
    guint64 exponent = 1;
    gboolean read =
        parse_atom(parser, &atom) && parse_exponent(parser, atom.takes_digits, &exponent);
    simplify(&atom);
    const gboolean is_constant = !atom.polynomial && !atom.is_unknown;
    if (read && divides && !(is_constant && atom.constant)) {
        read = plk_scanner_fail(scanner, start, PLK_ERROR_INVALID,
                                _("Only a constant other than 0 can be a divisor."));
    } else if (read && is_constant) {
        PlkElement power =
            exponent == 1 ? atom.constant : plk_field_pow(field, atom.constant, exponent);
        product->coefficient = plk_field_mul(field, product->coefficient,
                                             divides ? plk_field_inv(field, power) : power);
    } else if (read) {
        read = multiply_by_power(parser, start, product, &atom, exponent);
    }
    plk_polynomial_free(atom.polynomial);
    return read;
}

static gboolean follows_line_end(const PlkScanner *scanner)
{
    for (const char *at = scanner->text + scanner->position; at > scanner->text;) {
        at = g_utf8_prev_char(at);
        gunichar character = g_utf8_get_char(at);
        if (character == '\n' || character == '\r' || character == 0x2028 || character == 0x2029)
            return TRUE;
        if (!g_unichar_isspace(character))
            break;
    }
    return FALSE;
}

static gboolean parse_factors(PlkParser *parser, Product *product)
{
    PlkScanner *scanner = &parser->scanner;
    for (gunichar next = '*'; parse_power(parser, product, next == '/');) {
        next = plk_scanner_peek(scanner);
        if (next == '*' || next == '/') {
            plk_scanner_advance(scanner);
        } else if (!plk_is_name_start(next) && !plk_closing_bracket(next)) {
            /* Not at a number: "x1 3" is more likely a slip than a product. */
            return TRUE;
        } else if (follows_line_end(scanner)) {
            size_t start = scanner->position;
            plk_scanner_advance(scanner);
            return plk_scanner_fail(scanner, start, PLK_ERROR_INVALID,
                                    _("A new line begins within an equation, but no operator joins "
                                      "it to the line before."));
        }
    }
    return FALSE;
}

static gboolean append_product(PlkParser *parser, size_t start, Product *product,
                               PlkPolynomial *sum)
{
    const size_t degree = parser->factors->len - product->base;
    const PlkUnknown *factors = &g_array_index(parser->factors, PlkUnknown, product->base);
    if (!product->rest) {
        if (!plk_parser_spend(parser, start, 1, degree))
            return FALSE;
        plk_polynomial_append(sum, product->coefficient, factors, degree);
        return TRUE;
    }
    if (degree) {
        g_autoptr(PlkPolynomial) monomial = plk_polynomial_new();
        plk_polynomial_append(monomial, 1, factors, degree);
        if (!multiply(parser, start, &product->rest, monomial))
            return FALSE;
    }
    plk_polynomial_append_multiple(parser->field, sum, product->rest, product->coefficient);
    return TRUE;
}

static PlkPolynomial *parse_sum(PlkParser *parser)
{
    PlkScanner *scanner = &parser->scanner;
    g_autoptr(PlkPolynomial) sum = plk_polynomial_new();
    gunichar next;
    plk_scanner_peek(scanner);
    do {
        /* The sign between two products is read as that of the second. */
        size_t start = scanner->position;
        Product product = {1, parser->factors->len, NULL};
        gboolean read =
            parse_factors(parser, &product) && append_product(parser, start, &product, sum);
        plk_polynomial_free(product.rest);
        g_array_set_size(parser->factors, (guint)product.base);
        if (!read)
            return NULL;
        next = plk_scanner_peek(scanner);
    } while (next == '+' || next == '-');
    plk_polynomial_tidy(parser->field, sum);
    return g_steal_pointer(&sum);
}

static gboolean is_field_equation(const PlkField *field, const PlkPolynomial *sum,
                                  PlkUnknown *unknown)
{
    if (sum->length != 2 || sum->terms[1].degree != 1 ||
        plk_field_add(field, sum->terms[0].coefficient, sum->terms[1].coefficient))
        return FALSE;
    const PlkUnknown *first = plk_polynomial_factors(sum, 0);
    const PlkUnknown second = plk_polynomial_factors(sum, 1)[0];
    *unknown = first[0];
    if (sum->terms[0].degree == 1)
        return second == (first[0] | FROBENIUS);
    return sum->terms[0].degree == field->q && !(second & FROBENIUS) && first[0] == second &&
           first[field->q - 1] == second;
}

static PlkPolynomial *reduce(PlkParser *parser, PlkPolynomial *sum)
{
    parser->is_field_equation =
        !parser->has_reduced && is_field_equation(parser->field, sum, &parser->field_unknown);
    for (size_t i = 0; i < sum->factor_count; i++)
        sum->factors[i] &= ~FROBENIUS;
    PlkPolynomial *sorted = plk_polynomial_copy(sum);
    plk_polynomial_reduce_powers(parser->field, sorted);
    return sorted;
}

PlkPolynomial *plk_parser_equation(PlkParser *parser)
{
    PlkScanner *scanner = &parser->scanner;
    g_autoptr(GArray) factors = g_array_sized_new(FALSE, FALSE, sizeof(PlkUnknown), 8);
    parser->factors = factors;
    parser->has_reduced = FALSE;
    g_autoptr(PlkPolynomial) left = parse_sum(parser);
    if (!left)
        return NULL;
    parser->is_inequation = parser->takes_inequations &&
                            (plk_scanner_accept(scanner, '!') || plk_scanner_accept(scanner, U'≠'));
    const gboolean has_right = plk_scanner_accept(scanner, '=') || parser->is_inequation;
    if (has_right) {
        if (scanner->text[scanner->position] == '=')
            scanner->position++;
        g_autoptr(PlkPolynomial) right = parse_sum(parser);
        if (!right)
            return NULL;
        plk_polynomial_append_multiple(parser->field, left, right, plk_field_neg(parser->field, 1));
        plk_polynomial_tidy(parser->field, left);
    }
    if (plk_scanner_peek(scanner)) {
        plk_scanner_fail_expected(scanner, has_right ? _("an operator or the end of the equation")
                                                     : _("an operator or “=”"));
        return NULL;
    }
    if (!plk_parser_spend(parser, 0, left->length, 0))
        return NULL;
    return parser->reduces_powers ? reduce(parser, left) : g_steal_pointer(&left);
}
