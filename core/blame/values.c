/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/blame/values.h"

#include <string.h>

#include "core/base/error.h"
#include "core/system/given.h"
#include "core/system/parse.h"
#include "core/system/text.h"
#include "core/text/text.h"

/* A name with its indices, and the sign after it. Its value runs up to the next name. */
#define NAME_AND_SIGN                                                                          \
    "(?<![^\\s,;\\[{(])['\"]?([\\p{L}_](?:[\\w]|,(?=[₀-₉])|\\([^()=]*+\\)|\\[[^][=]*+\\]|" \
    "\\{[^{}=]*+\\})*+)['\"]?\\s*+(?:==|=>|->|:=|=|:)"

#define MOST_SUGGESTED 6

#define OPENING " \t\r\n[{("
#define PARTING " \t\r\n,;"

void plk_values_free(PlkValues *self)
{
    if (!self)
        return;
    g_free(self->is_known);
    g_free(self->values);
    g_ptr_array_unref(self->equations);
    g_free(self);
}

static size_t count_of(const char *text, const char *characters)
{
    size_t count = 0;
    for (; *text; text++)
        count += strchr(characters, *text) != NULL;
    return count;
}

/* Without the separator after it, or the bracket that closes the whole list. */
static char *value_text(const char *start, const char *end)
{
    char *text = g_strndup(start, (gsize)(end - start));
    size_t surplus = count_of(text, ")]}");
    surplus -= MIN(surplus, count_of(text, "([{"));
    for (size_t length = strlen(text); length; text[--length] = '\0') {
        if (surplus && strchr(")]}", text[length - 1]))
            surplus--;
        else if (!strchr(PARTING, text[length - 1]))
            break;
    }
    return g_strchug(text);
}

static gboolean set_value(PlkValues *self, const PlkPolynomial *meaning, PlkElement value,
                          GError **error)
{
    const PlkField *field = self->field;
    if (meaning->length != 1 || meaning->terms[0].degree != 1) {
        PlkPolynomial *equation = plk_polynomial_copy(meaning);
        plk_polynomial_append(equation, plk_field_neg(field, value), NULL, 0);
        plk_polynomial_tidy(field, equation);
        g_ptr_array_add(self->equations, equation);
        return TRUE;
    }
    const PlkUnknown unknown = meaning->factors[meaning->terms[0].start];
    value = plk_field_mul(field, value, plk_field_inv(field, meaning->terms[0].coefficient));
    if (self->is_known[unknown] && self->values[unknown] != value)
        return plk_fail(error, PLK_ERROR_INVALID, _("It already has another value."));
    self->is_known[unknown] = TRUE;
    self->values[unknown] = value;
    return TRUE;
}

/* The parser also reads the field's generator, and takes "uv" for a product. */
static gboolean is_one_name(const PlkSystem *system, const char *name, const PlkPolynomial *meaning)
{
    if (meaning->length == 1 && meaning->terms[0].degree == 1)
        return TRUE;
    return plk_system_has_coordinates(system) && count_of(name, "xX") == 1 && strchr("xX", *name);
}

static gboolean refuse_name(const PlkSystem *system, GError **error)
{
    const guint64 count = plk_system_unknown_count(system);
    g_autoptr(GString) names = g_string_new(NULL);
    for (PlkUnknown unknown = 0; unknown < MIN(count, MOST_SUGGESTED); unknown++) {
        g_string_append(names, unknown ? ", " : "");
        plk_append_unknown(names, system, unknown, PLK_SCRIPT_ASCII);
    }
    return plk_fail(error, PLK_ERROR_INVALID, _("The system has no such unknown. It has: %s%s"),
                    names->str, count > MOST_SUGGESTED ? ", …" : "");
}

static gboolean read_value(PlkValues *self, const PlkSystem *system, const char *name,
                           const char *text, GError **error)
{
    g_autoptr(PlkPolynomial) meaning = plk_system_parse(system, name, NULL, NULL);
    if (!meaning || !is_one_name(system, name, meaning))
        return refuse_name(system, error);
    g_autoptr(PlkPolynomial) value = plk_system_parse(system, text, NULL, error);
    if (value && plk_polynomial_degree(value))
        return plk_fail(error, PLK_ERROR_INVALID, _("A value must be an element of the field."));
    return value &&
           set_value(self, meaning, value->length ? value->terms[0].coefficient : 0, error);
}

static gboolean read_values(PlkValues *self, const PlkSystem *system, const char *text,
                            GError **error)
{
    g_autoptr(GRegex) pattern = g_regex_new(NAME_AND_SIGN, 0, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    int start = 0;
    int end = 0;
    if (!g_regex_match(pattern, text, 0, &match) ||
        !g_match_info_fetch_pos(match, 0, &start, &end) || strspn(text, OPENING) < (size_t)start) {
        g_autofree char *excerpt = plk_text_excerpt(text, strlen(text));
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("Expected values by name, as in “u = 1, v = 0”, but found “%s”."),
                        excerpt);
    }
    for (gboolean has_more = TRUE; has_more;) {
        g_autofree char *name = g_match_info_fetch(match, 1);
        const char *after = text + end;
        has_more = g_match_info_next(match, NULL) && g_match_info_fetch_pos(match, 0, &start, &end);
        g_autofree char *value = value_text(after, has_more ? text + start : strchr(after, '\0'));
        if (read_value(self, system, name, value, error))
            continue;
        g_autofree char *item = g_strdup_printf("%s = %s", name, value);
        g_autofree char *excerpt = plk_text_excerpt(item, strlen(item));
        g_prefix_error(error, "%s: ", excerpt);
        return FALSE;
    }
    return TRUE;
}

PlkValues *plk_values_read(const PlkSystem *system, const char *text, GError **error)
{
    const guint64 count = plk_system_unknown_count(system);
    if (count > PLK_MAX_SYSTEM_TERMS) {
        g_set_error(error, PLK_ERROR, PLK_ERROR_LIMIT,
                    _("Values by name need a system with at most %u unknowns."),
                    PLK_MAX_SYSTEM_TERMS);
        return NULL;
    }
    g_autoptr(PlkValues) self = g_new0(PlkValues, 1);
    self->field = plk_system_field(system);
    self->unknown_count = count;
    self->is_known = g_new0(gboolean, count + 1);
    self->values = g_new0(PlkElement, count + 1);
    self->equations = plk_polynomial_array_new();
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    return read_values(self, system, valid, error) ? g_steal_pointer(&self) : NULL;
}

PlkPolynomial *plk_values_put_in(const PlkValues *self, const PlkPolynomial *polynomial)
{
    PlkPolynomial *left = plk_polynomial_new();
    g_autofree PlkUnknown *open = g_new0(PlkUnknown, plk_polynomial_degree(polynomial) + 1);
    for (size_t term = 0; term < polynomial->length; term++) {
        PlkElement coefficient = polynomial->terms[term].coefficient;
        size_t degree = 0;
        for (size_t i = 0; i < polynomial->terms[term].degree; i++) {
            const PlkUnknown unknown = plk_polynomial_factors(polynomial, term)[i];
            if (self->is_known[unknown])
                coefficient = plk_field_mul(self->field, coefficient, self->values[unknown]);
            else
                open[degree++] = unknown;
        }
        plk_polynomial_append(left, coefficient, open, degree);
    }
    plk_polynomial_reduce_powers(self->field, left);
    return left;
}
