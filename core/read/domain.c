/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The one reader of fields, in the spellings of all programs and in words. */
#include <flint/ulong_extras.h>

#include "core/base/count.h"
#include "core/field/flint-bridge.h"
#include "core/read/reader.h"
#include "core/read/univariate.h"

#define FIELD_CALLS "GF|FiniteField|GaloisField|finite_field|FF"
#define RESIDUE_CALLS "Integers|Zmod|IntegerModRing|ResidueClassRing|ZmodnZ"
#define RATIONALS "QQ|RR|CC|Rationals|RationalField|RealField|ComplexField"
#define RING_CALLS "PolynomialRing|polynomial_ring|BooleanPolynomialRing|boolean_polynomial_ring"
#define HARMLESS_OPTIONS                                                                        \
    "impl|implementation|repr|proof|cache|cached|elem_cache|check|check_irreducible|SizeLimit|" \
    "compile|verify|display|symmetric"

PlkDomain plk_domain_of_order(const PlkReader *reader, const PlkLexer *in, guint64 order)
{
    return (PlkDomain){.origin = plk_reader_origin(reader, in, MIN(in->start, in->last + 1)),
                       .has_order = TRUE,
                       .order = order};
}

void plk_domain_set_generator(PlkReader *reader, const PlkLexer *in, PlkTextSpan name,
                              PlkDomain *domain)
{
    domain->generator = plk_reader_keep(reader, in, name);
}

static guint32 characteristic(const PlkDomain *domain)
{
    guint32 p = 0;
    guint degree = 0;
    return plk_field_check_order(domain->order, NULL) &&
                   plk_split_prime_power((guint32)domain->order, &p, &degree)
               ? p
               : 0;
}

/* The coefficients are below p, with the constant term first. */
static void set_coefficients(PlkDomain *domain, const PlkElement *coefficients, size_t length)
{
    const guint32 p = characteristic(domain);
    if (!p)
        return;
    while (length && !coefficients[length - 1])
        length--;
    domain->is_conway = domain->is_residues = FALSE;
    domain->hides_modulus = length < 2 || length > PLK_MAX_FIELD_DEGREE + 1;
    domain->hides_modulus |=
        domain->order != p && plk_count_power(p, MAX(length, 1) - 1) != domain->order;
    if (domain->order == p)
        domain->order = plk_count_power(p, MAX(length, 2) - 1);
    if (domain->hides_modulus)
        return;
    domain->degree = length - 1;
    for (size_t i = 0; i < length; i++)
        domain->modulus[i] =
            (PlkElement)((guint64)coefficients[i] * n_invmod(coefficients[length - 1], p) % p);
}

void plk_domain_set_modulus_number(PlkDomain *domain, guint64 number)
{
    PlkElement digits[64] = {0};
    const guint32 p = characteristic(domain);
    for (size_t i = 0; p && number; i++, number /= p)
        digits[i] = (PlkElement)(number % p);
    set_coefficients(domain, digits, G_N_ELEMENTS(digits));
}

gboolean plk_domain_set_modulus(PlkReader *reader, const PlkLexer *outer, PlkTextSpan span,
                                PlkDomain *domain)
{
    const PlkDefinition *named = plk_find_definition(reader, outer, span);
    PlkTextSpan found[3];
    guint64 number = 0;
    if (named && named->kind != PLK_DEFINES_DOMAIN && !named->change) {
        ((PlkDefinition *)named)->is_used = TRUE;
        span = named->value;
    }
    PlkLexer in = plk_within(outer, span);
    if (plk_is_all(&in, span, "\"\"", found) ||
        plk_is_all(&in, span, "galois . Poly . Str ( \"\" )", found))
        in = plk_within(outer, span = found[0]);
    domain->is_conway = plk_is_all(&in, span, "conway|None", NULL);
    domain->hides_modulus = plk_is_all(
        &in, span, "random|primitive|minimal_weight|first_lexicographic|ffprimroot", NULL);
    /* A field that is not supported is refused for its order. */
    if (domain->is_conway || domain->hides_modulus || !characteristic(domain))
        return TRUE;
    if (plk_reader_is_integer(reader, &in, span, &number)) {
        plk_domain_set_modulus_number(domain, number);
        return TRUE;
    }
    g_autoptr(PlkField) prime = plk_field_new(characteristic(domain), NULL, 0, NULL);
    g_autoptr(GArray) coefficients = NULL;
    if (plk_is_all(&in, span, "[]", found + 1) ||
        plk_is_all(&in, span, "Polynomial ( GF () , [] )", found) ||
        plk_is_all(&in, span, "UnivariatePolynomial ( GF () , [] * Z () ^ 0 )", found)) {
        coefficients = g_array_new(FALSE, TRUE, sizeof(PlkElement));
        in = plk_within(outer, found[1]);
        for (PlkTextSpan item; plk_take_item(&in, &item);) {
            g_autoptr(GArray) constant = plk_univariate_parse(prime, plk_within(&in, item), 0);
            g_array_append_vals(
                coefficients, constant && constant->len ? constant->data : (char *)&(PlkElement){0},
                1);
        }
    } else {
        coefficients = plk_univariate_parse(prime, in, 64);
    }
    if (coefficients && plk_is_fine(&in))
        set_coefficients(domain, (const PlkElement *)(void *)coefficients->data, coefficients->len);
    return plk_is_fine(&in);
}

static gboolean read_field_argument(PlkReader *reader, PlkLexer in, size_t place, PlkDomain *domain)
{
    const PlkTextSpan span = {in.start, in.limit};
    PlkTextSpan name;
    guint64 number = 0;
    if (place < 2 && plk_reader_is_integer(reader, &in, span, &number)) {
        domain->order = place ? plk_count_power(domain->order, MIN(number, 64)) : number;
        return TRUE;
    }
    if (!place && plk_sees_domain(reader, &in))
        return plk_take_domain(reader, &in, domain) && plk_domain_make_field(reader, &in, domain) &&
               (in.kind == PLK_TOKEN_END || plk_fail_computed_field(&in, span));
    if (!place)
        return plk_fail_computed_field(&in, span);
    if (plk_take(&in, "modulus|irreducible_poly =", NULL))
        return plk_domain_set_modulus(reader, &in, (PlkTextSpan){in.start, in.limit}, domain);
    const gboolean is_name = plk_take(&in, "name|names|Variable =|=>", NULL);
    plk_take(&in, "symbol", NULL);
    const PlkTextSpan value = {in.start, in.limit};
    if (!domain->generator || is_name) {
        if (plk_is_all(&in, value, "\"\"", &name) || plk_is_all(&in, value, ": @", &name) ||
            plk_is_all(&in, value, "( \"\" , )", &name) ||
            (is_name && plk_is_all(&in, value, "@", &name))) {
            plk_domain_set_generator(reader, &in, name, domain);
            return TRUE;
        }
    }
    if (plk_sees(&in, HARMLESS_OPTIONS " =|=>"))
        return TRUE;
    if (is_name || plk_sees(&in, "@ =|=>"))
        return plk_fail_about(&in, span, _("The option “%s” of the field is not understood."));
    return plk_domain_set_modulus(reader, &in, span, domain);
}

/* Magma's ext<GF(3) | f>, where f may be just the degree. */
static gboolean take_extension(PlkReader *reader, PlkLexer *in, PlkDomain *domain)
{
    PlkTextSpan modulus;
    guint64 degree = 0;
    if (!plk_take_domain(reader, in, domain))
        return FALSE;
    plk_take(in, ", @", NULL);
    if (!plk_take_sign(in, '|'))
        return plk_fail_expected(in, "“|”");
    for (modulus = plk_token(in); in->kind != PLK_TOKEN_END && in->sign != '>';
         modulus.end = in->last)
        plk_skip(in);
    if (!plk_take_sign(in, '>'))
        return plk_fail_cut(in, in->last);
    if (domain->order != characteristic(domain))
        return plk_fail_about(
            in, modulus,
            _("“%s” extends a field that is not prime. Declare the field over its prime field."));
    if (!plk_reader_is_integer(reader, in, modulus, &degree))
        return plk_domain_set_modulus(reader, in, modulus, domain);
    domain->order = plk_count_power(domain->order, MIN(degree, 64));
    return TRUE;
}

static gboolean take_order(PlkReader *reader, PlkLexer *in, gboolean is_whole, PlkDomain *domain)
{
    return plk_reader_take_integer(reader, in, is_whole, &domain->order) ||
           plk_fail_computed_field(
               in, (PlkTextSpan){in->start, MIN(in->limit, plk_line_end(in->text, in->start))});
}

static gboolean take_primary(PlkReader *reader, PlkLexer *in, PlkDomain *domain)
{
    const PlkDefinition *named = plk_find_definition(reader, in, plk_token(in));
    PlkTextSpan inside;
    if (named && named->kind == PLK_DEFINES_DOMAIN && !plk_sees(in, FIELD_CALLS " (")) {
        *domain = *named->domain;
        plk_next(in);
        return TRUE;
    }
    *domain = plk_domain_of_order(reader, in, 0);
    domain->origin = plk_reader_origin(reader, in, in->start);
    plk_take(in, "galois|sympy .", NULL);
    if (plk_take(in, FIELD_CALLS " ()", &inside)) {
        PlkLexer arguments = plk_within(in, inside);
        domain->is_conway = TRUE;
        PlkTextSpan item;
        for (size_t place = 0; plk_take_item(&arguments, &item); place++)
            read_field_argument(reader, plk_within(in, item), place, domain);
        return plk_is_fine(in);
    }
    if (plk_take(in, "GF", NULL))
        return (domain->is_conway = TRUE) && take_order(reader, in, FALSE, domain);
    if (plk_take(in, "ZZ|Z /", NULL) ||
        (!plk_sees(in, "Integers ( )") && plk_take(in, RESIDUE_CALLS, NULL))) {
        domain->is_residues = take_order(reader, in, FALSE, domain);
        if (in->start == in->last)
            plk_take(in, "Z", NULL);
        return domain->is_residues;
    }
    if (plk_take(in, RATIONALS, NULL) || plk_sees(in, "ZZ|Integers")) {
        /* Integers are residues in any field. */
        domain->has_order = !plk_take(in, "ZZ|Integers", NULL);
        plk_take(in, "( )", NULL);
        return TRUE;
    }
    if (plk_take(in, "ext <", NULL))
        return take_extension(reader, in, domain);
    if (plk_take(in, "toField", NULL))
        return plk_take_domain(reader, in, domain) && plk_domain_make_field(reader, in, domain);
    if (plk_take_sign(in, '('))
        return plk_take_domain(reader, in, domain) &&
               (plk_take_sign(in, ')') || plk_fail_expected(in, _("a closing bracket")));
    if (plk_sees(in, RING_CALLS))
        return plk_take_ring_call(reader, in, domain);
    /* A field that the text does not declare, under a ring that it does. */
    domain->has_order = FALSE;
    return (plk_sees(in, "@ $") || plk_sees(in, "@ [|)|,|^")) && !named &&
                   !reader->has_named_domain && plk_take(in, "@", NULL)
               ? TRUE
               : plk_fail_computed_field(
                     in,
                     (PlkTextSpan){in->start, MIN(in->limit, plk_line_end(in->text, in->start))});
}

gboolean plk_sees_domain(const PlkReader *reader, const PlkLexer *in)
{
    PlkLexer ahead = *in;
    plk_take_sign(&ahead, '(');
    if (ahead.kind != PLK_TOKEN_WORD)
        return FALSE;
    const PlkDefinition *named = plk_find_definition(reader, &ahead, plk_token(&ahead));
    if (named && named->kind == PLK_DEFINES_DOMAIN && !named->domain->names_generator)
        return plk_sees(&ahead, "@ $") || plk_sees(&ahead, "@ ;|[|/|)") ||
               plk_sees(&ahead, FIELD_CALLS " ( #");
    plk_take(&ahead, "galois|sympy .", NULL);
    return plk_sees(&ahead, FIELD_CALLS "|" RESIDUE_CALLS "|" RING_CALLS " (") ||
           plk_sees(&ahead, "GF #") || plk_sees(&ahead, "GF @") ||
           plk_sees(&ahead, "ZZ|toField|" RATIONALS) || plk_sees(&ahead, "ext <");
}

gboolean plk_take_domain(PlkReader *reader, PlkLexer *in, PlkDomain *domain)
{
    const gboolean is_read =
        (++reader->depth <= PLK_MAX_TYPED_NESTING || plk_fail_computed_field(in, plk_token(in))) &&
        take_primary(reader, in, domain) && plk_take_ring_suffixes(reader, in, domain);
    reader->depth--;
    return is_read;
}

/* F_7, F7, F₇, F_{2^3} and Z_7. */
static gboolean take_indexed_letter(PlkReader *reader, PlkLexer *in, PlkDomain *domain)
{
    const char *text = in->text;
    size_t at = in->start + (text[in->start] == 'G');
    if (in->kind != PLK_TOKEN_WORD || !strchr("FZ", text[at]))
        return FALSE;
    domain->is_residues = text[at++] == 'Z';
    at += text[at] == '_';
    PlkLexer ahead = *in;
    plk_seek(&ahead, at);
    if (plk_scan_number(text, &at, PLK_DIGITS_SUBSCRIPT, &domain->order))
        plk_seek(&ahead, at);
    else if (ahead.start != at || ahead.kind == PLK_TOKEN_WORD ||
             !plk_reader_take_integer(reader, &ahead, FALSE, &domain->order))
        return FALSE;
    *in = ahead;
    return TRUE;
}

gboolean plk_take_field_in_words(PlkReader *reader, PlkLexer *in, PlkDomain *domain)
{
    PlkTextSpan found[2];
    PlkDomain read = plk_domain_of_order(reader, in, 0);
    guint64 degree = 1;
    if (plk_take(in, "Finite|finite Field|field in @ of size", found)) {
        plk_domain_set_generator(reader, in, found[0], &read);
        take_order(reader, in, TRUE, &read);
    } else if (plk_take(in, "Finite|finite Field|field of size|order", NULL) ||
               plk_take(in, "Prime|prime|Galois field of|with characteristic", NULL)) {
        take_order(reader, in, TRUE, &read);
    } else if (plk_take(in, "Finite|finite field of degree #", found)) {
        degree = plk_span_number(in->text, found[0]);
        if (plk_take(in, "and characteristic", NULL)
                ? take_order(reader, in, FALSE, &read)
                : plk_take(in, "over", NULL) && plk_take_field_in_words(reader, in, &read))
            read.order = plk_count_power(read.order, MIN(degree, 64));
    } else if (plk_take(in, "Ring of integers modulo #", found) ||
               plk_take(in, "mod|modulo #", found)) {
        read.order = plk_span_number(in->text, found[0]);
        read.is_residues = TRUE;
    } else if (plk_take(in, "Integer Ring", NULL)) {
        read.has_order = FALSE;
    } else if (plk_take(in, "Rational|rational Field|field", NULL)) {
        read.order = 0;
    } else if (plk_sees(in, "GF ( q )") || !(plk_sees_domain(reader, in) || plk_sees(in, "Z / #")
                                                 ? plk_take_domain(reader, in, &read)
                                                 : take_indexed_letter(reader, in, &read))) {
        return FALSE;
    }
    /* Sage may add how it does the arithmetic. What is printed does not say which modulus it has.
     */
    if (plk_sees(in, "( using"))
        plk_skip(in);
    read.is_conway &= reader->is_input;
    *domain = read;
    return plk_is_fine(in);
}

gboolean plk_read_field(PlkReader *reader, PlkLexer *in)
{
    PlkDomain domain = {0};
    if (!plk_take_field_in_words(reader, in, &domain))
        return plk_fail_expected(in, _("a finite field"));
    return plk_use_domain(reader, &domain);
}

gboolean plk_take_field_option(PlkReader *reader, PlkLexer *in)
{
    PlkLexer ahead = *in;
    PlkTextSpan quoted;
    guint64 order = 0;
    const gboolean is_modulus = plk_sees(in, "modulus|Modulus");
    if (plk_take(&ahead, "order|modulus|Modulus =|->", NULL) &&
        plk_reader_take_integer(reader, &ahead, TRUE, &order)) {
        PlkDomain domain = plk_domain_of_order(reader, in, order);
        domain.is_residues = is_modulus;
        plk_use_domain(reader, &domain);
        /* galois writes α for the primitive element, also of a prime field. */
        reader->grid.alpha_is_primitive |= !is_modulus;
    } else if (plk_take(&ahead, "domain = \"\"", &quoted)) {
        PlkLexer name = plk_within(in, quoted);
        plk_read_field(reader, &name);
    } else if (plk_take(&ahead, "domain|ring =", NULL)) {
        plk_read_field(reader, &ahead);
    } else {
        return FALSE;
    }
    *in = ahead;
    return TRUE;
}
