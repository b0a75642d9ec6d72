/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/read/expression.h"

#include "core/base/count.h"
#include "core/read/source.h"

/* Marks a factor u as standing for u^q, until the equation is complete. */
#define FROBENIUS ((PlkUnknown)1 << 63)

/* coefficient · the parser's factors from `base` on · rest. Most products have no rest. */
typedef struct {
    PlkElement coefficient;
    size_t base;
    PlkPolynomial *rest;
} Product;

static PlkPolynomial *parse_sum(PlkParser *parser);

static PlkTextSpan since(const PlkParser *parser, size_t start)
{
    return (PlkTextSpan){start, MAX(start, parser->in.last)};
}

gboolean plk_parser_spend(PlkParser *parser, size_t start, guint64 terms, size_t degree)
{
    if (degree > parser->max_degree)
        return plk_fail_at(&parser->in, since(parser, start), PLK_ERROR_LIMIT,
                           _("The degree is higher than %u."), (guint)parser->max_degree);
    if (terms > parser->max_terms || terms * (degree + 1) > parser->effort_left)
        return plk_fail_at(&parser->in, since(parser, start), PLK_ERROR_LIMIT,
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
    PlkLexer *in = &parser->in;
    const PlkField *field = parser->field;
    const guint64 number = plk_span_number(in->text, plk_token(in));
    const gboolean is_decimal = plk_span_has_only(in->text, plk_token(in), "0123456789");
    const gboolean is_numbered = parser->integers == PLK_INTEGERS_BELOW_Q ||
                                 (parser->integers == PLK_INTEGERS_ELEMENTS && field->degree > 1);
    if ((is_numbered && number >= field->q) || (!is_decimal && number == PLK_COUNT_HUGE))
        return plk_fail_at(in, plk_token(in), PLK_ERROR_INVALID,
                           _("The elements of this field have the numbers 0 to %u."), field->q - 1);
    guint64 residue = number % field->p;
    for (size_t i = in->start; number == PLK_COUNT_HUGE && i < in->end; i++)
        residue = ((i > in->start ? residue * 10 : 0) + (guint64)(in->text[i] - '0')) % field->p;
    atom->constant = (PlkElement)(is_numbered ? number : residue);
    parser->largest_integer = MAX(parser->largest_integer, number);
    plk_next(in);
    /* Macaulay2's 1_R is the 1 of the ring R. */
    if (in->sign == '_' && in->start == in->last && g_ascii_isupper(in->text[in->end]))
        plk_take(in, "_ @", NULL);
    return TRUE;
}

static gboolean go_deeper(PlkParser *parser)
{
    return ++parser->nesting <= PLK_MAX_TYPED_NESTING ||
           plk_fail_at(&parser->in, plk_token(&parser->in), PLK_ERROR_LIMIT,
                       _("Brackets are nested more than %u deep."), PLK_MAX_TYPED_NESTING);
}

static gboolean parse_atom(PlkParser *parser, PlkAtom *atom)
{
    PlkLexer *in = &parser->in;
    const gunichar closing = plk_closing_bracket(in->sign);
    if (in->kind == PLK_TOKEN_NUMBER)
        return parse_number(parser, atom);
    if (in->kind == PLK_TOKEN_WORD)
        return parser->read_name(parser, atom);
    if (!closing)
        return plk_fail_expected(in, _("an unknown, a number or an opening bracket"));
    if (!go_deeper(parser))
        return FALSE;
    plk_next(in);
    atom->polynomial = parse_sum(parser);
    parser->nesting--;
    return atom->polynomial &&
           (plk_take_sign(in, closing) || plk_fail_expected(in, _("a closing bracket")));
}

gboolean plk_parser_exponent(PlkParser *parser, gboolean takes_digits, guint64 *exponent)
{
    PlkLexer *in = &parser->in;
    const size_t start = in->start;
    size_t at = in->last;
    if (at < in->limit &&
        ((takes_digits && plk_scan_number(in->text, &at, PLK_DIGITS_PLAIN, exponent)) ||
         plk_scan_number(in->text, &at, PLK_DIGITS_SUPERSCRIPT, exponent)))
        plk_seek(in, at);
    else if (!plk_take_sign(in, '^'))
        *exponent = 1;
    else if (!plk_take_integer(in, FALSE, parser->read_integer, parser->data, exponent))
        return plk_fail_expected(in, _("a whole number as the exponent"));
    return *exponent < PLK_COUNT_HUGE ||
           plk_fail_at(in, since(parser, start), PLK_ERROR_LIMIT, _("The exponent is too large."));
}

/* Modulo the characteristic nothing changes, and any other modulus is a fault at the end. */
static void parse_modulus(PlkParser *parser)
{
    PlkLexer *in = &parser->in;
    PlkTextSpan number;
    if ((in->text[in->start] != 'm' && in->sign != '(') ||
        !(plk_take(in, "mod|modulo #", &number) || plk_take(in, "( mod|modulo # )", &number)))
        return;
    const guint64 modulus = MAX(plk_span_number(in->text, number), 1);
    if (!parser->modulus || parser->modulus == parser->field->p)
        parser->modulus = modulus;
}

/* A bracket around one number or one unknown needs no polynomial. */
static void simplify(PlkAtom *atom)
{
    const PlkPolynomial *sum = atom->polynomial;
    if (!sum || sum->length > 1)
        return;
    if (!sum->length || !sum->terms[0].degree) {
        atom->constant = sum->length ? sum->terms[0].coefficient : 0;
    } else if (sum->terms[0].degree == 1 && sum->terms[0].coefficient == 1 &&
               !(plk_polynomial_factors(sum, 0)[0] & FROBENIUS)) {
        atom->is_unknown = TRUE;
        atom->unknown = plk_polynomial_factors(sum, 0)[0];
    } else {
        return;
    }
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
    PlkLexer *in = &parser->in;
    const PlkField *field = parser->field;
    /* One sign joins the term, and one may be its own. More are a rule of dashes. */
    for (int signs = 0; signs < 2 && plk_sees_sign(in, "+-"); signs++, plk_next(in))
        product->coefficient = plk_field_signed(field, in->sign == '-', product->coefficient);
    const size_t start = in->start;
    PlkAtom atom = {0};
    guint64 exponent = 1;
    gboolean read =
        parse_atom(parser, &atom) && plk_parser_exponent(parser, atom.takes_digits, &exponent);
    parse_modulus(parser);
    simplify(&atom);
    if (atom.is_generator)
        parser->highest_power = MAX(parser->highest_power, exponent);
    const gboolean is_constant = !atom.polynomial && !atom.is_unknown;
    if (read && divides && !(is_constant && atom.constant)) {
        read = plk_fail_at(in, since(parser, start), PLK_ERROR_INVALID,
                           _("Only a constant other than 0 can be a divisor."));
    } else if (read && is_constant) {
        const PlkElement power =
            exponent == 1 ? atom.constant : plk_field_pow(field, atom.constant, exponent);
        product->coefficient = plk_field_mul(field, product->coefficient,
                                             divides ? plk_field_inv(field, power) : power);
    } else if (read) {
        read = multiply_by_power(parser, start, product, &atom, exponent);
    }
    plk_polynomial_free(atom.polynomial);
    return read;
}

static gboolean parse_factors(PlkParser *parser, Product *product)
{
    PlkLexer *in = &parser->in;
    for (gunichar sign = '*'; parse_power(parser, product, sign == '/');) {
        sign = in->sign;
        if (sign == '*' || sign == '/')
            plk_next(in);
        /* Not at a number: "x1 3" is more likely a slip than a product. */
        else if (in->kind != PLK_TOKEN_WORD && !plk_closing_bracket(sign))
            return TRUE;
        else if (in->starts_line)
            return plk_fail_at(
                in,
                (PlkTextSpan){in->start,
                              (size_t)(g_utf8_next_char(in->text + in->start) - in->text)},
                PLK_ERROR_INVALID,
                _("A new line begins within an equation, but no operator joins "
                  "it to the line before."));
        else if (parser->needs_star)
            return plk_fail_expected(in, _("an operator"));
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
    g_autoptr(PlkPolynomial) sum = plk_polynomial_new();
    size_t terms = 0;
    do {
        /* The sign between two products is read as that of the second. */
        const size_t start = parser->in.start;
        Product product = {1, parser->factors->len, NULL};
        const gboolean read =
            parse_factors(parser, &product) && append_product(parser, start, &product, sum);
        plk_polynomial_free(product.rest);
        g_array_set_size(parser->factors, (guint)product.base);
        if (!read)
            return NULL;
        terms++;
    } while (plk_sees_sign(&parser->in, "+-"));
    parser->terms = MAX(parser->terms, terms);
    plk_polynomial_tidy(parser->field, sum);
    return g_steal_pointer(&sum);
}

PlkPolynomial *plk_parser_part(PlkParser *parser, PlkTextSpan span)
{
    const PlkLexer outer = parser->in;
    GArray *const outer_factors = parser->factors;
    g_autoptr(GArray) factors = outer_factors
                                    ? g_array_ref(outer_factors)
                                    : g_array_sized_new(FALSE, FALSE, sizeof(PlkUnknown), 8);
    parser->factors = factors;
    parser->in = plk_within(&outer, span);
    g_autoptr(PlkPolynomial) sum = go_deeper(parser) ? parse_sum(parser) : NULL;
    if (parser->in.kind != PLK_TOKEN_END)
        plk_fail_expected(&parser->in, _("an operator"));
    parser->nesting--;
    parser->in = outer;
    parser->factors = outer_factors;
    return plk_is_fine(&outer) ? g_steal_pointer(&sum) : NULL;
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
    parser->is_field_equation = !parser->has_reduced && !parser->is_inequation &&
                                is_field_equation(parser->field, sum, &parser->field_unknown);
    for (size_t i = 0; i < sum->factor_count; i++) {
        parser->has_reduced |= (sum->factors[i] & FROBENIUS) != 0;
        sum->factors[i] &= ~FROBENIUS;
    }
    PlkPolynomial *sorted = plk_polynomial_copy(sum);
    plk_polynomial_reduce_powers(parser->field, sorted);
    parser->has_reduced |= sorted->factor_count != sum->factor_count;
    return sorted;
}

PlkPolynomial *plk_parser_equation(PlkParser *parser)
{
    PlkLexer *in = &parser->in;
    const size_t start = in->start;
    g_autoptr(GArray) factors = g_array_sized_new(FALSE, FALSE, sizeof(PlkUnknown), 8);
    parser->factors = factors;
    parser->has_reduced = FALSE;
    g_autoptr(PlkPolynomial) left = parse_sum(parser);
    if (!left)
        return NULL;
    parser->is_inequation = parser->takes_inequations && (in->sign == U'≠' || in->sign == U'≢');
    const gboolean has_right = parser->is_inequation || in->sign == '=' || in->sign == U'≡';
    if (has_right) {
        plk_next(in);
        g_autoptr(PlkPolynomial) right = parse_sum(parser);
        if (!right)
            return NULL;
        plk_polynomial_append_multiple(parser->field, left, right, plk_field_neg(parser->field, 1));
        plk_polynomial_tidy(parser->field, left);
    }
    if (in->kind != PLK_TOKEN_END)
        plk_fail_expected(in, has_right ? _("an operator or the end of the equation")
                                        : _("an operator or “=”"));
    if (parser->modulus && parser->modulus != parser->field->p)
        plk_fail_at(in, since(parser, start), PLK_ERROR_INVALID,
                    _("This is modulo %zu, but the field has q = %u."), (size_t)parser->modulus,
                    parser->field->q);
    if (!plk_is_fine(in) || !plk_parser_spend(parser, start, left->length, 0))
        return NULL;
    return parser->reduces_powers ? reduce(parser, left) : g_steal_pointer(&left);
}

gboolean plk_read_typed(const char *text, gboolean (*read)(PlkLexer *in, gpointer data),
                        gpointer data, PlkTextSpan *where, GError **error)
{
    PlkTextSpan unused;
    const char *end;
    where = where ? where : &unused;
    *where = (PlkTextSpan){0};
    if (strnlen(text, PLK_MAX_TYPED_BYTES + 1) > PLK_MAX_TYPED_BYTES)
        return plk_fail(error, PLK_ERROR_LIMIT, _("The text is longer than %u bytes."),
                        PLK_MAX_TYPED_BYTES);
    if (!g_utf8_validate(text, -1, &end)) {
        *where = (PlkTextSpan){(size_t)(end - text), (size_t)(end - text) + 1};
        return plk_fail(error, PLK_ERROR_INVALID, _("The text is not valid UTF-8."));
    }
    g_autoptr(PlkSource) source = plk_source_plain(text);
    PlkTextFault fault = {0};
    PlkLexer in = plk_lexer(source->text->str, (PlkTextSpan){0, source->text->len}, &fault);
    if (read(&in, data))
        return TRUE;
    /* A sign of several bytes has become one, so the end is where the next character starts. */
    where->start = MIN(plk_source_origin(source, fault.where.start), strlen(text));
    where->end =
        CLAMP(plk_source_origin_after(source, fault.where.end), where->start, strlen(text));
    while (((guchar)text[where->start] & 0xC0) == 0x80)
        where->start++;
    while (((guchar)text[where->end] & 0xC0) == 0x80)
        where->end++;
    g_propagate_error(error, fault.error);
    return FALSE;
}
