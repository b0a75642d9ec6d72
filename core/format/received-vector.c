/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A lifted space from a vector over F_{q^ℓ}, as Sage's Gabidulin codes give their words. */
#include <string.h>

#include "core/base/error.h"
#include "core/code/gabidulin.h"
#include "core/format/received-forms.h"
#include "core/read/expression.h"
#include "core/read/name.h"

#define MAX_EFFORT (1u << 25)
#define MAX_DEGREE 8

typedef struct {
    const PlkExtension *extension;
    PlkMatrix *space;
    GString *generator;   /* its name, once one was met */
    gboolean has_numbers; /* an integer from q on, whose digits are the coefficients */
} Reader;

static gboolean check_generator(Reader *reader, const PlkLexer *in, PlkTextSpan where)
{
    const PlkExtension *extension = reader->extension;
    g_autofree char *name = plk_span_text(in->text, where);
    if (reader->generator->len && !g_str_equal(name, reader->generator->str))
        return plk_fail_at(in, where, PLK_ERROR_INVALID,
                           _("“%s” names another generator than the “%.40s” before it."), name,
                           reader->generator->str);
    g_string_assign(reader->generator, name);

    gboolean is_sage = name[0] == 'z' && g_ascii_isdigit(name[1]);
    if (!is_sage && g_utf8_strlen(name, -1) > 1 &&
        !plk_is_all(in, where, "alpha|beta|gamma|omega", NULL))
        return plk_fail_about(in, where, _("“%s” is not a field element."));
    if (extension->field->degree > 1 && is_sage)
        return plk_fail_about(
            in, where,
            _("q is not prime, so “%s” does not say which element is meant. Write "
              "polynomials in α, the root of the code's modulus, as in (a + 1)*α + 1."));
    if (is_sage && g_ascii_strtoull(name + 1, NULL, 10) != extension->ring.degree)
        return plk_fail_at(in, where, PLK_ERROR_INVALID,
                           _("“%s” generates another field than the code's, which has degree %zu."),
                           name, extension->ring.degree);
    return !is_sage || extension->is_default ||
           plk_fail_about(in, where,
                          _("“%s” is written in a root of Conway's polynomial, but this field has "
                            "another modulus."));
}

/* Each power of the generator is an unknown of its own, with the exponent for its number. */
static gboolean read_name(PlkParser *parser, PlkAtom *atom)
{
    PlkLexer *in = &parser->in;
    const PlkTextSpan name = plk_token(in);
    if (parser->field->degree > 1 && plk_take(in, "a", NULL)) {
        atom->constant = parser->field->p;
        return TRUE;
    }
    plk_next(in);
    atom->is_unknown = TRUE;
    return check_generator(parser->data, in, name) &&
           plk_parser_exponent(parser, FALSE, &atom->unknown) &&
           (atom->unknown < G_MAXUINT64 / MAX_DEGREE / 2 ||
            plk_fail_at(in, name, PLK_ERROR_LIMIT, _("The exponent is too large.")));
}

static void add_power(const PlkExtension *extension, PlkElement factor, guint64 exponent,
                      PlkElement *sum)
{
    const PlkRing *ring = &extension->ring;
    const PlkField *field = extension->field;
    if (exponent < ring->degree) {
        sum[exponent] = plk_field_add(field, sum[exponent], factor);
        return;
    }
    PlkWord power[PLK_RING_MAX_WORDS] = {0};
    plk_ring_set_one(ring, power);
    for (guint bit = g_bit_storage(exponent); bit-- > 0;) {
        plk_ring_mul(ring, power, power, power);
        if (exponent >> bit & 1)
            plk_ring_shift(ring, power);
    }
    g_autoptr(PlkMatrix) row = plk_matrix_unpack(field, power, 1, ring->degree);
    for (size_t i = 0; i < ring->degree; i++)
        sum[i] = plk_field_add(field, sum[i], plk_field_mul(field, factor, row->entries[i]));
}

static gboolean read_symbol(Reader *reader, PlkLexer in, PlkElement *coefficients)
{
    const PlkField *field = reader->extension->field;
    const PlkTextSpan symbol = {in.start, in.limit};
    if (plk_is_all(&in, symbol, "#", NULL)) {
        guint64 number = plk_span_number(in.text, symbol);
        const gboolean is_known = number < G_MAXUINT64;
        reader->has_numbers |= number >= field->q;
        for (size_t i = 0; i < reader->extension->ring.degree; i++, number /= field->q)
            coefficients[i] = (PlkElement)(number % field->q);
        return (is_known && !number) ||
               plk_fail_about(&in, symbol, _("“%s” is not a field element."));
    }
    PlkParser parser = {.in = in,
                        .field = field,
                        .integers = PLK_INTEGERS_BELOW_Q,
                        .max_degree = MAX_DEGREE,
                        .max_terms = MAX_EFFORT,
                        .effort_left = MAX_EFFORT,
                        .read_name = read_name,
                        .data = reader};
    g_autoptr(PlkPolynomial) sum = plk_parser_part(&parser, symbol);
    for (size_t i = 0; sum && i < sum->length; i++) {
        guint64 exponent = 0;
        for (size_t j = 0; j < sum->terms[i].degree; j++)
            exponent += plk_polynomial_factors(sum, i)[j];
        add_power(reader->extension, sum->terms[i].coefficient, exponent, coefficients);
    }
    return sum != NULL;
}

/* What the brackets of "(…)", "[…]" or "y = vector(F, […])" hold, after a line with a prompt. */
static PlkTextSpan find_symbols(PlkLexer in)
{
    PlkTextSpan found[2];
    if (plk_sees(&in, "sage :") &&
        !plk_span_has(in.text, (PlkTextSpan){in.start, plk_line_end(in.text, in.start)}, "="))
        plk_seek(&in, plk_line_end(in.text, in.start));
    plk_take(&in, "@ =", NULL);
    if (plk_is_all(&in, (PlkTextSpan){in.start, in.limit}, "vector ()", found)) {
        in = plk_within(&in, found[0]);
        plk_take(&in, "@ , ?[|(", NULL);
    }
    const PlkTextSpan all = {in.start, in.limit};
    return plk_take_group(&in, found) && in.kind == PLK_TOKEN_END ? found[0] : all;
}

static gboolean read_symbols(PlkLexer *whole, gpointer data)
{
    Reader *reader = data;
    const size_t k = reader->space->rows;
    const PlkTextSpan symbols = find_symbols(*whole);
    PlkLexer in = plk_within(whole, symbols);
    size_t count = 0;
    for (PlkTextSpan symbol; plk_take_item(&in, &symbol); count++) {
        if (count >= k)
            continue;
        plk_matrix_set(reader->space, count, count, 1);
        if (!read_symbol(reader, plk_within(&in, symbol),
                         plk_matrix_row(reader->space, count) + k)) {
            g_prefix_error(&in.fault->error, _("Entry %zu: "), count + 1);
            return FALSE;
        }
    }
    if (count != k)
        plk_fail_at(&in, symbols, PLK_ERROR_INVALID,
                    _("The vector has length %zu, but the code has k = %zu. Part its entries "
                      "with commas."),
                    count, k);
    if (reader->has_numbers && reader->generator->len)
        plk_fail_at(&in, symbols, PLK_ERROR_INVALID,
                    _("An integer beside polynomials could be a residue or the number of an "
                      "element; write it in the generator."));
    return plk_is_fine(&in);
}

PlkMatrix *plk_vector_read(const PlkCodeSpec *spec, const char *text, gboolean needs_generator,
                           PlkTextReport *report, const PlkWork *work, GError **error)
{
    g_autoptr(PlkCode) code = plk_code_get(spec, work, error);
    if (!code)
        return NULL;
    const PlkComponent *component = code->components[0];
    if (code->component_count > 1 || !component->gabidulin || component->transposed ||
        component->offset) {
        g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID,
                    _("A vector over the large field needs a Gabidulin code, plain or twisted."));
        return NULL;
    }

    g_autoptr(PlkMatrix) space = plk_matrix_new(spec->k, spec->n);
    g_autoptr(GString) generator = g_string_new(NULL);
    Reader reader = {component->gabidulin->extension, space, generator, FALSE};
    if (!plk_read_typed(text, read_symbols, &reader, NULL, error) ||
        (needs_generator && !generator->len))
        return NULL;
    plk_text_report_note(report,
                         _("Read as a vector over the large field: row i of [I | A] holds the "
                           "coefficients of entry i on 1, α, α², …"));
    return g_steal_pointer(&space);
}
