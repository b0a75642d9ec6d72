/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Fields and rings, as the programs declare them. */
#include <string.h>

#include "core/polynomial/reader.h"

#include "core/polynomial/univariate.h"

#define MAX_FIELD_DEGREE 16

void plk_declare_order(PlkReader *reader, size_t at, guint64 order)
{
    reader->order = order;
    if (!reader->field || order == reader->field->q)
        return;
    if (order)
        plk_reader_fail(reader, at, PLK_ERROR_INVALID,
                        _("The system is over GF(%zu), but q is %u."), (size_t)order,
                        reader->field->q);
    else
        plk_reader_fail(reader, at, PLK_ERROR_INVALID,
                        _("The system is over a field of characteristic 0, but q is %u."),
                        reader->field->q);
}

void plk_declare_generator(PlkReader *reader, PlkTextSpan name)
{
    g_free(reader->generator);
    reader->generator = plk_part_text(reader->text, plk_part_trim(reader->text, name));
}

static void read_field_arguments(PlkReader *reader, size_t at, PlkTextSpan arguments,
                                 gboolean may_be_base)
{
    const char *text = reader->text;
    PlkTextSpan part;
    PlkTextSpan found[3];
    guint64 order = 0;
    gboolean has_modulus = FALSE;
    for (size_t place = 0; plk_next_part(text, &arguments, &part); place++) {
        guint64 number;
        if (place < 2 && plk_script_integer(reader, part, &number)) {
            order = place ? plk_count_power(order, MIN(number, 64)) : number;
        } else if (plk_match(text, &part.start, "modulus = ", NULL)) {
            has_modulus = !plk_part_has(text, part, "conway");
            reader->modulus = has_modulus ? part : (PlkTextSpan){0};
        } else if (plk_match(text, &part.start, "ZZ / %n [%w] / %b", found)) {
            order = plk_part_number(text, found[0]);
            order = reader->field && order == reader->field->p ? reader->field->q : order;
            plk_declare_generator(reader, found[1]);
            reader->modulus = found[2];
            has_modulus = TRUE;
        } else if (place &&
                   (plk_search(text, &part, "Variable => %w", found) ||
                    plk_search(text, &(PlkTextSpan){part.start, part.end}, "'%w'", found) ||
                    plk_search(text, &(PlkTextSpan){part.start, part.end}, "\"%w\"", found))) {
            plk_declare_generator(reader, found[0]);
        }
    }
    /* A ring over the prime field may only serve to write the modulus in. */
    if (!order ||
        (may_be_base && reader->field && order == reader->field->p && order != reader->field->q))
        return;
    reader->has_conway_modulus = !has_modulus;
    plk_declare_order(reader, at, order);
}

static gboolean find_field(PlkReader *reader, PlkTextSpan span, gboolean may_be_base)
{
    static const char *const calls[] = {
        "GF %b",  "GF %n",      "GF %w",   "FiniteField%b", "GaloisField%b", "finite_field%b",
        "Zmod%b", "Integers%b", "ZZ / %n", "ZZ / %w",       "ZZ / %b",       "characteristic %n",
    };
    static const char *const rationals[] = {"QQ%.", "RR%.", "CC%.", "Rational", "rational field"};
    const char *text = reader->text;
    PlkTextSpan found[3];
    for (size_t i = 0; i < G_N_ELEMENTS(calls); i++) {
        PlkTextSpan rest = span;
        if (plk_search(text, &rest, calls[i], found)) {
            read_field_arguments(reader, span.start, found[0], may_be_base);
            return TRUE;
        }
    }
    for (size_t i = 0; i < G_N_ELEMENTS(rationals); i++) {
        if (plk_search(text, &(PlkTextSpan){span.start, span.end}, rationals[i], found)) {
            plk_declare_order(reader, span.start, 0);
            return TRUE;
        }
    }
    return FALSE;
}

gboolean plk_declare_field(PlkReader *reader, PlkTextSpan span)
{
    return find_field(reader, span, FALSE);
}

void plk_declare_names(PlkReader *reader, PlkTextSpan list, gboolean may_be_computed)
{
    PlkSystemDraft *draft = reader->draft;
    g_autoptr(GError) error = NULL;
    g_autofree char *spelt = plk_part_text(reader->text, list);
    g_strfreev(draft->names);
    draft->names = plk_names_split(spelt, &error);
    draft->names_span = plk_part_trim(reader->text, list);
    /* One bare word may as well be a list that the script has made. */
    if (may_be_computed && draft->names && !draft->names[1] && strlen(draft->names[0]) > 3)
        g_clear_pointer(&draft->names, g_strfreev);
    if (error && (!may_be_computed || error->code == PLK_ERROR_LIMIT))
        plk_reader_fail(reader, list.start, error->code, "%s", error->message);
}

/* PolynomialRing(F, 'x,y'), (F, 3, 'x'), (F, [:x, :y]) or (F, 3, names). */
static void read_ring_arguments(PlkReader *reader, PlkTextSpan arguments)
{
    const char *text = reader->text;
    guint64 count = 0;
    PlkTextSpan names = {0};
    for (PlkTextSpan part; plk_next_part(text, &arguments, &part);) {
        guint64 number;
        if (!plk_match(text, &part.start, "names = ", NULL))
            plk_match(text, &part.start, "name = ", NULL);
        if (plk_script_integer(reader, part, &number))
            count = number;
        else if (!names.end && strchr("'\"[(", text[part.start]) && part.end > part.start + 1)
            names = (PlkTextSpan){part.start + 1, part.end - 1};
    }
    if (!names.end || plk_part_has(text, names, "=>"))
        return;
    plk_declare_names(reader, names, TRUE);
    GStrv stem = reader->draft->names;
    if (stem && !stem[1] && count > 1) {
        g_autofree char *range = g_strdup_printf("%s0..%zu", stem[0], (size_t)count - 1);
        reader->draft->names = plk_names_split(range, NULL);
        g_strfreev(stem);
    }
}

gboolean plk_declare_ring(PlkReader *reader, PlkTextSpan names, PlkTextSpan value)
{
    const char *text = reader->text;
    PlkTextSpan found[3];
    size_t at = value.start;
    const gboolean is_boolean =
        plk_looks_at_word(text, at, "BooleanPolynomialRing boolean_polynomial_ring");
    const gboolean is_call =
        (is_boolean || plk_looks_at_word(text, at, "PolynomialRing polynomial_ring")) &&
        plk_match(text, &at, "%w%b", found);
    size_t bracket = value.start;
    while (bracket && bracket < value.end && text[bracket] != '[')
        bracket = plk_skip_group(text, bracket);
    const gboolean is_indexed = bracket && bracket < value.end &&
                                !plk_looks_at(text, bracket, "[%n") &&
                                plk_match(text, &bracket, "%b", &found[2]);
    const gboolean is_univariate =
        names.end && !plk_part_has(text, names, ",") && !plk_part_has(text, names, "[");
    const gboolean has_field = find_field(reader, value, is_univariate && (is_call || is_indexed));
    if (!is_call && !is_indexed && !has_field)
        return FALSE;
    if (!reader->program)
        reader->program =
            is_call || plk_part_has(text, value, "'") || plk_part_has(text, value, "\"")
                ? PLK_PROGRAM_SAGE
            : is_indexed ? PLK_PROGRAM_MACAULAY2
                         : PLK_PROGRAM_NONE;
    if (!reader->program)
        reader->program = strstr(text, "PolynomialRing") || strstr(text, ".<")
                              ? PLK_PROGRAM_SAGE
                              : PLK_PROGRAM_MACAULAY2;
    if (is_boolean) {
        plk_declare_order(reader, value.start, 2);
        reader->draft->system->has_field_implied = TRUE;
    }
    if (is_indexed && plk_looks_at(text, bracket, " /"))
        plk_reader_fail(reader, bracket, PLK_ERROR_INVALID,
                        _("A quotient ring hides some equations. Put them into the ideal."));
    if (!is_call && !is_indexed) {
        if (names.end)
            plk_declare_generator(reader, names);
    } else if (names.end) {
        plk_declare_names(reader, names, TRUE);
    } else if (is_call) {
        read_ring_arguments(reader, found[1]);
    } else {
        /* Options such as MonomialOrder => Lex follow the names. */
        PlkTextSpan rest = found[2];
        PlkTextSpan list = {rest.start, rest.start};
        for (PlkTextSpan part;
             plk_next_part(text, &rest, &part) && !plk_part_has(text, part, "=>");)
            list.end = part.end;
        plk_declare_names(reader, list, TRUE);
    }
    return TRUE;
}

static GArray *read_modulus(PlkReader *reader, const PlkField *prime)
{
    PlkTextSpan list;
    size_t at = reader->modulus.start;
    if (reader->text[at] == '[' && plk_match(reader->text, &at, "%b", &list)) {
        GArray *coefficients = g_array_new(FALSE, FALSE, sizeof(PlkElement));
        for (PlkTextSpan part; plk_next_part(reader->text, &list, &part);) {
            const PlkElement entry = plk_field_from_integer(
                prime, g_ascii_strtoll(reader->text + part.start, NULL, 10) % prime->p);
            g_array_append_val(coefficients, entry);
        }
        return coefficients;
    }
    g_autoptr(GError) error = NULL;
    g_autofree char *spelt = plk_part_text(reader->text, reader->modulus);
    GArray *coefficients = plk_univariate_read_printed(prime, spelt, MAX_FIELD_DEGREE, &error);
    if (error)
        plk_reader_fail(reader, at, error->code, "%s", error->message);
    return coefficients;
}

/* Where a modulus follows, only the characteristic may have been declared. */
guint64 plk_declared_order(PlkReader *reader)
{
    g_autoptr(PlkField) prime =
        reader->modulus.end && reader->order ? plk_field_new(reader->order, NULL, 0, NULL) : NULL;
    if (!prime || prime->degree > 1)
        return reader->order;
    g_autoptr(GArray) modulus = read_modulus(reader, prime);
    return modulus && modulus->len > 1 ? plk_count_power(prime->p, modulus->len - 1) : 0;
}

/* Two moduli give isomorphic fields, but the text does not say by which isomorphism. */
void plk_check_modulus(PlkReader *reader)
{
    const PlkField *field = reader->field;
    if (reader->error)
        return;
    gboolean agrees = TRUE;
    if (reader->modulus.end) {
        g_autoptr(PlkField) prime = plk_field_new(field->p, NULL, 0, NULL);
        g_autoptr(GArray) modulus = read_modulus(reader, prime);
        if (!modulus)
            return;
        if (modulus->len != field->degree + 1) {
            plk_declare_order(reader, reader->modulus.start,
                              plk_count_power(field->p, MAX(modulus->len, 1) - 1));
            return;
        }
        const PlkElement *entries = (const PlkElement *)modulus->data;
        for (size_t i = 0; i < field->degree && field->degree > 1; i++)
            agrees &= entries[i] == plk_field_mul(prime, field->modulus[i], entries[field->degree]);
    } else if (reader->has_conway_modulus && reader->uses_generator) {
        g_autoptr(PlkField) usual = plk_field_new(field->q, NULL, 0, NULL);
        agrees = !memcmp(usual->modulus, field->modulus, (field->degree + 1) * sizeof(PlkElement));
    }
    if (agrees || !reader->uses_generator)
        return;
    g_autofree char *spelt = plk_part_text(reader->text, reader->modulus);
    plk_reader_fail(
        reader, reader->modulus.start, PLK_ERROR_INVALID,
        _("The system's field has the modulus %.80s, and the problem's has another, so their "
          "generators differ. Give both the same field modulus."),
        *spelt ? spelt : _("of Conway"));
}
