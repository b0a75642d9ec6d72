/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/write/sum.h"

#include <string.h>

#include "core/base/script.h"

const PlkSpelling plk_spellings[PLK_SPELLING_COUNT] = {
    [PLK_SCRIPT_UNICODE] = {"−", " ", "", "·", "", NULL, NULL, FALSE},
    [PLK_SCRIPT_ASCII] = {"-", " ", "*", "*", "*", "^", "", FALSE},
    [PLK_SCRIPT_LATEX] = {"-", " ", "", " ", " ", "^{", "}", FALSE},
    [PLK_SPELLING_DOTTED] = {"−", " ", "·", "·", "·", NULL, NULL, FALSE},
    [PLK_SPELLING_PROGRAM] = {"-", " ", "*", "*", "*", "^", "", TRUE},
    [PLK_SPELLING_COMPACT] = {NULL, "", "*", "*", "*", "^", "", TRUE},
};

static void append_exponent(const PlkSum *sum, size_t exponent)
{
    if (exponent == 1)
        return;
    if (!sum->spelling->power_open) {
        plk_append_superscript(sum->text, exponent);
        return;
    }
    g_string_append(sum->text, sum->spelling->power_open);
    plk_append_decimal(sum->text, exponent);
    g_string_append(sum->text, sum->spelling->power_close);
}

static void append_sign(PlkSum *sum, gboolean is_negative)
{
    const char *gap = sum->has_terms ? sum->spelling->gap : "";
    if (sum->has_terms || is_negative) {
        g_string_append(sum->text, gap);
        g_string_append(sum->text, is_negative ? sum->spelling->minus : "+");
        g_string_append(sum->text, gap);
    }
    sum->has_terms = TRUE;
}

/* Writes the sign, and returns what is left of the coefficient. */
static PlkElement take_sign(PlkSum *sum, PlkElement coefficient)
{
    const guint32 p = sum->field->p;
    const gboolean is_negative = sum->spelling->minus && coefficient < p && coefficient > p / 2;
    append_sign(sum, is_negative);
    return is_negative ? p - coefficient : coefficient;
}

static void append_digits(const PlkSum *sum, PlkElement element)
{
    const PlkField *field = sum->field;
    PlkElement digits[G_N_ELEMENTS(field->modulus)];
    size_t length = 0;
    for (; element; element /= field->p)
        digits[length++] = element % field->p;
    plk_sum_append_univariate(sum, digits, length, sum->generator);
}

void plk_sum_append_element(const PlkSum *sum, PlkElement element)
{
    const PlkField *field = sum->field;
    if (sum->notation == PLK_NOTATION_POWER && field->log && element > 1) {
        if (field->degree == 1)
            plk_append_decimal(sum->text, field->primitive);
        else
            g_string_append(sum->text, field->primitive == field->p ? sum->generator : "g");
        append_exponent(sum, field->log[element]);
    } else if (sum->notation == PLK_NOTATION_POLYNOMIAL && element >= field->p) {
        append_digits(sum, element);
    } else {
        plk_append_decimal(sum->text, element);
    }
}

/* Returns what must stand between it and a factor. */
static const char *append_multiplier(const PlkSum *sum, PlkElement element)
{
    const PlkSpelling *spelling = sum->spelling;
    const size_t start = sum->text->len;
    plk_sum_append_element(sum, element);
    const char *written = sum->text->str + start;
    if (!written[strspn(written, "0123456789")])
        return spelling->after_number;
    if (!spelling->brackets_elements && !strchr(written, '+'))
        return spelling->after_element;
    g_string_insert_c(sum->text, (gssize)start, '(');
    g_string_append_c(sum->text, ')');
    return spelling->brackets_elements ? spelling->after_element : spelling->after_number;
}

void plk_sum_add(PlkSum *sum, PlkElement coefficient, const guint64 *factors, size_t degree)
{
    if (!coefficient)
        return;
    coefficient = take_sign(sum, coefficient);
    const char *joint = coefficient != 1 || !degree ? append_multiplier(sum, coefficient) : "";
    for (size_t start = 0, end = 0; start < degree; start = end, joint = sum->spelling->times) {
        while (end < degree && factors[end] == factors[start])
            end++;
        g_string_append(sum->text, joint);
        if (sum->append_name)
            sum->append_name(sum->text, factors[start], sum->names);
        else
            g_string_append(sum->text, ((const char *const *)sum->names)[factors[start]]);
        append_exponent(sum, end - start);
    }
}

void plk_sum_end(PlkSum *sum)
{
    if (!sum->has_terms)
        g_string_append_c(sum->text, '0');
}

void plk_sum_append_coefficient(const PlkSum *sum, PlkElement coefficient)
{
    PlkSum alone = *sum;
    alone.has_terms = FALSE;
    plk_sum_append_element(sum, take_sign(&alone, coefficient));
}

void plk_sum_append_univariate(const PlkSum *sum, const PlkElement *coefficients, size_t length,
                               const char *variable)
{
    PlkSum own = *sum;
    own.has_terms = FALSE;
    for (size_t exponent = length; exponent-- > 0;) {
        const PlkElement coefficient = coefficients[exponent];
        if (!coefficient)
            continue;
        append_sign(&own, FALSE);
        if (!exponent) {
            plk_sum_append_element(sum, coefficient);
            break;
        }
        if (coefficient != 1)
            g_string_append(sum->text, append_multiplier(sum, coefficient));
        g_string_append(sum->text, variable);
        append_exponent(sum, exponent);
    }
    plk_sum_end(&own);
}
