/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A lifted space from a vector over F_{q^ℓ}, as Sage's Gabidulin codes give their words. */
#include <string.h>

#include "core/base/error.h"
#include "core/code/gabidulin.h"
#include "core/format/matrix/grid.h"
#include "core/format/matrix/received-forms.h"
#include "core/format/matrix/signs.h"

typedef struct {
    const PlkExtension *extension;
    PlkEntryStyle style;  /* of the coefficients */
    char *generator;      /* its name, once one was met */
    gboolean has_numbers; /* an integer from q on, whose digits are the coefficients */
} Reader;

static gboolean fail_symbol(PlkSpan symbol, GError **error)
{
    g_autofree char *excerpt = plk_span_excerpt(symbol);
    return plk_fail(error, PLK_ERROR_INVALID, _("“%s” is not a field element."), excerpt);
}

static gboolean check_generator(Reader *reader, const char *name, GError **error)
{
    const PlkExtension *extension = reader->extension;
    if (reader->generator && !g_str_equal(name, reader->generator))
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("“%s” names another generator than the “%s” before it."), name,
                        reader->generator);
    if (!reader->generator)
        reader->generator = g_strdup(name);

    gboolean is_sage = name[0] == 'z' && name[1] && g_ascii_isdigit(name[1]);
    if (extension->field->degree > 1 && (is_sage || g_str_equal(name, "a")))
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("q is not prime, so “%s” does not say which element is meant. Write "
                          "polynomials in α, the root of the code's modulus, as in (a + 1)*α + 1."),
                        name);
    if (is_sage && g_ascii_strtoull(name + 1, NULL, 10) != extension->ring.degree)
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("“%s” generates another field than the code's, which has degree %zu."),
                        name, extension->ring.degree);
    return !is_sage || extension->is_default ||
           plk_fail(error, PLK_ERROR_INVALID,
                    _("“%s” is written in a root of Conway's polynomial, but this field has "
                      "another modulus."),
                    name);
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

static gboolean read_number(Reader *reader, PlkSpan symbol, PlkElement *coefficients)
{
    guint32 q = reader->extension->field->q;
    guint64 number = g_ascii_strtoull(symbol.start, NULL, 10);
    if (number == G_MAXUINT64)
        return FALSE;
    reader->has_numbers |= number >= q;
    for (size_t i = 0; i < reader->extension->ring.degree; i++, number /= q)
        coefficients[i] = (PlkElement)(number % q);
    return number == 0;
}

static gboolean read_symbol(Reader *reader, PlkSpan symbol, PlkElement *sum, GError **error)
{
    static PlkPattern term = {
        .source = "\\s*([-+]?)\\s*(\\d+|\\([^()]*\\)|a(?:\\^\\d+)?(?= ?\\*[^*]))?\\s*(?:\\*?\\s*"
                  "(alpha|beta|gamma|omega|z\\d+|[A-Za-z])(?:(?:\\^|\\*\\*)(\\d{1,18}))?)?\\s*"};
    if (plk_span_is_empty(symbol) || plk_span_has_only(symbol, "0123456789"))
        return (!plk_span_is_empty(symbol) && read_number(reader, symbol, sum)) ||
               fail_symbol(symbol, error);

    for (PlkSpan rest = symbol; !plk_span_is_empty(rest);) {
        gboolean is_first = rest.start == symbol.start;
        g_autoptr(GMatchInfo) match = NULL;
        if (!plk_pattern_take(&term, &rest, &match))
            return fail_symbol(symbol, error);
        g_autofree char *sign = g_match_info_fetch(match, 1);
        g_autofree char *coefficient = g_match_info_fetch(match, 2);
        g_autofree char *name = g_match_info_fetch(match, 3);
        gboolean has_coefficient = coefficient && *coefficient;
        gboolean has_name = name && *name;
        if ((!is_first && !*sign) || (!has_coefficient && !has_name))
            return fail_symbol(symbol, error);

        PlkElement factor = 1;
        gboolean is_numbered = FALSE;
        if ((has_coefficient && !plk_entry_read(&reader->style, plk_span_of(coefficient), &factor,
                                                &is_numbered, error)) ||
            (has_name && !check_generator(reader, name, error)))
            return FALSE;
        add_power(reader->extension,
                  plk_field_signed(reader->extension->field, *sign == '-', factor),
                  has_name ? plk_match_number(match, 4, 1) : 0, sum);
    }
    return TRUE;
}

/* What the brackets of "(…)", "[…]" or "y = vector(F, […])" hold, after any lines with prompts. */
static PlkSpan find_symbols(PlkSpan text)
{
    static PlkPattern command = {.source = "sage: [\\w.()+ -]*\\n\\s*"};
    static PlkPattern call = {.source = "(?:\\w+ *= *)?vector\\((?:\\w+, *)?(?=[\\[(])"};
    static PlkPattern name = {.source = "\\w+ *= *"};
    text = plk_span_trim(text);
    plk_pattern_take(&command, &text, NULL);
    if (!plk_span_is_empty(text) && text.end[-1] == ')' && plk_pattern_take(&call, &text, NULL))
        text.end--;
    plk_pattern_take(&name, &text, NULL);
    gboolean is_enclosed = plk_span_length(text) >= 2 && strchr("([{", *text.start) &&
                           strchr(")]}", text.end[-1]) && plk_cell_count(text, ',') == 1;
    return is_enclosed ? (PlkSpan){text.start + 1, text.end - 1} : text;
}

static gboolean read_symbols(Reader *reader, PlkSpan symbols, PlkMatrix *space, GError **error)
{
    size_t k = space->rows;
    size_t count = plk_cell_count(symbols, ',');
    if (count != k)
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("The vector has length %zu, but the code has k = %zu. Part its entries "
                          "with commas."),
                        count, k);
    PlkSpan symbol;
    for (size_t i = 0; plk_cell_next(&symbols, ',', &symbol); i++) {
        plk_matrix_set(space, i, i, 1);
        if (!read_symbol(reader, symbol, plk_matrix_row(space, i) + k, error)) {
            g_prefix_error(error, _("Entry %zu: "), i + 1);
            return FALSE;
        }
    }
    return !(reader->has_numbers && reader->generator) ||
           plk_fail(error, PLK_ERROR_INVALID,
                    _("An integer beside polynomials could be a residue or the number of an "
                      "element; write it in the generator."));
}

PlkMatrix *plk_vector_read(const PlkCodeSpec *spec, const char *text, gboolean needs_generator,
                           PlkTextReport *report, const PlkWork *work, GError **error)
{
    g_autofree char *ascii = plk_signs_simplify(text);
    PlkSpan symbols = find_symbols(plk_span_of(ascii));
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

    Reader reader = {component->gabidulin->extension, {.field = code->field}, NULL, FALSE};
    g_autoptr(PlkMatrix) space = plk_matrix_new(spec->k, spec->n);
    gboolean is_read = read_symbols(&reader, symbols, space, error);
    plk_entry_style_clear(&reader.style);
    g_autofree char *generator = reader.generator;
    if (!is_read || (needs_generator && !generator && !fail_symbol(symbols, error)))
        return NULL;
    plk_text_report_note(report, PLK_NOTE_REMARK,
                         _("Read as a vector over the large field: row i of [I | A] holds the "
                           "coefficients of entry i on 1, α, α², …"));
    return g_steal_pointer(&space);
}
