/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A polynomial in the spelling of a printout. */
#include <string.h>

#include "core/polynomial/reader.h"

#include "core/base/script.h"

static void append_power(GString *text, const PlkReader *reader, const PlkStyle *style,
                         const char *name, size_t exponent)
{
    g_string_append(text, name);
    if (exponent < 2)
        return;
    if (reader->program == PLK_PROGRAM_LATEX)
        g_string_append_printf(text, "^{%zu}", exponent);
    else if (style->power)
        g_string_append_printf(text, "%s%zu", style->is_short ? "" : style->power, exponent);
    else
        plk_append_superscript(text, exponent);
}

static const char *times(const PlkReader *reader, const PlkStyle *style)
{
    return reader->program == PLK_PROGRAM_LATEX ? " " : style->is_short ? "" : style->times;
}

static void append_element(GString *text, const PlkReader *reader, const PlkStyle *style,
                           PlkElement element)
{
    const PlkField *field = reader->field;
    const char *generator = reader->generator ? reader->generator : "a";
    generator =
        reader->program == PLK_PROGRAM_LATEX && g_str_equal(generator, "α") ? "\\alpha" : generator;
    g_autoptr(GString) sum = g_string_new(NULL);
    guint32 place = field->q;
    for (size_t exponent = field->degree; exponent-- > 0;) {
        place /= field->p;
        const guint32 digit = element / place % field->p;
        if (digit && sum->len)
            g_string_append(sum, style->is_spaced ? " + " : "+");
        if (digit > 1 || (digit && !exponent))
            g_string_append_printf(sum, "%u%s", digit, exponent ? times(reader, style) : "");
        if (digit && exponent)
            append_power(sum, reader, style, generator, exponent);
    }
    const gboolean is_bracketed =
        element >= field->p && (reader->program == PLK_PROGRAM_SINGULAR || strchr(sum->str, '+'));
    g_string_append_printf(text, is_bracketed ? "(%s)" : "%s", sum->str);
}

char *plk_reader_write(const PlkReader *reader, const PlkStyle *style, const PlkPolynomial *sum,
                       const char *const *names)
{
    const PlkField *field = reader->field;
    GString *text = g_string_new(sum->length ? "" : "0");
    for (size_t i = 0; i < sum->length; i++) {
        PlkElement coefficient = sum->terms[i].coefficient;
        const gboolean is_negative =
            style->has_minus && coefficient < field->p && coefficient > field->p / 2;
        const PlkUnknown *factors = plk_polynomial_factors(sum, i);
        const size_t degree = sum->terms[i].degree;
        coefficient = is_negative ? field->p - coefficient : coefficient;
        if (i || is_negative)
            g_string_append_printf(text, i && style->is_spaced ? " %s " : "%s",
                                   is_negative ? style->minus : "+");
        if (coefficient != 1 || !degree)
            append_element(text, reader, style, coefficient);
        if (coefficient != 1 && degree)
            g_string_append(
                text, style->is_short && coefficient >= field->p ? "*" : times(reader, style));
        for (size_t start = 0, end = 0; start < degree; start = end) {
            while (end < degree && factors[end] == factors[start])
                end++;
            g_string_append(text, start ? times(reader, style) : "");
            append_power(text, reader, style, names[factors[start]], end - start);
        }
    }
    return g_string_free(text, FALSE);
}

/* The end of the term that starts the span. */
static size_t term_end(const char *text, PlkTextSpan span)
{
    gboolean follows_operand = FALSE;
    for (size_t at = span.start; at < span.end;) {
        if (follows_operand && (text[at] == '+' || text[at] == '-' || plk_looks_at(text, at, "−")))
            return at;
        if (!g_ascii_isspace(text[at]))
            follows_operand = !strchr("+-*/^", text[at]);
        at = plk_skip_group(text, at);
        if (!at)
            break;
    }
    return span.end;
}

static PlkTerm *find_term(PlkPolynomial *sum, const PlkUnknown *factors, size_t degree)
{
    for (size_t low = 0, high = sum->length; low < high;) {
        const size_t middle = (low + high) / 2;
        const int order = plk_monomial_compare(factors, degree, plk_polynomial_factors(sum, middle),
                                               sum->terms[middle].degree);
        if (!order)
            return &sum->terms[middle];
        *(order < 0 ? &high : &low) = middle + (order > 0);
    }
    return NULL;
}

/* Appends a sum that may begin with its sign. */
static void append_signed(GString *text, const PlkStyle *style, const char *sum)
{
    const gboolean is_negative = *sum == '-' || g_str_has_prefix(sum, "−");
    sum = is_negative || *sum == '+' ? g_utf8_next_char(sum) : sum;
    if (text->len || is_negative)
        g_string_append_printf(text, text->len && style->is_spaced ? " %s " : "%s",
                               is_negative ? style->minus : "+");
    g_string_append(text, sum + strspn(sum, " \n"));
}

char *plk_reader_amend(const PlkReader *reader, const PlkSystemDraft *draft, PlkTextSpan item,
                       const PlkPolynomial *sum, const char *const *names)
{
    const char *old = reader->text;
    const PlkStyle *style = &reader->style;
    const char *equals = memchr(old + item.start, '=', item.end - item.start);
    PlkTextSpan left =
        plk_part_trim(old, (PlkTextSpan){item.start, equals ? (size_t)(equals - old) : item.end});
    g_autoptr(PlkPolynomial) rest = plk_polynomial_copy(sum);
    if (equals) {
        g_autoptr(PlkPolynomial) right = plk_reader_parse_again(
            reader, draft, (PlkTextSpan){(size_t)(equals - old) + strspn(equals, "="), item.end});
        if (!right)
            return NULL;
        plk_polynomial_append_multiple(reader->field, rest, right, 1);
    }
    plk_polynomial_tidy(reader->field, rest);
    g_autoptr(GString) text = g_string_new(NULL);
    size_t kept = 0;
    for (size_t end; left.start < left.end; left.start = end) {
        end = term_end(old, left);
        const PlkTextSpan span = plk_part_trim(old, (PlkTextSpan){left.start, end});
        g_autoptr(PlkPolynomial) one = plk_reader_parse_again(reader, draft, span);
        if (!one || one->length != 1)
            return NULL;
        PlkTerm *term = find_term(rest, plk_polynomial_factors(one, 0), one->terms[0].degree);
        if (!term || !term->coefficient)
            continue;
        const gboolean stays = term->coefficient == one->terms[0].coefficient;
        one->terms[0].coefficient = term->coefficient;
        term->coefficient = 0;
        g_autofree char *spelt =
            stays ? plk_part_text(old, span) : plk_reader_write(reader, style, one, names);
        append_signed(text, style, spelt);
        kept++;
    }
    if (!kept)
        return NULL;
    g_autoptr(PlkPolynomial) added = plk_polynomial_copy(rest);
    g_autofree char *spelt = plk_reader_write(reader, style, added, names);
    if (added->length)
        append_signed(text, style, spelt);
    g_string_append_len(text, old + left.end, (gssize)(item.end - left.end));
    return g_strdup(text->str);
}

const char **plk_system_name_texts(const PlkPrintedSystem *system, const char *const *more_names)
{
    GPtrArray *texts = g_ptr_array_new();
    for (guint i = 0; i < system->names->len; i++)
        g_ptr_array_add(texts, ((PlkName *)system->names->pdata[i])->text);
    for (size_t i = 0; more_names && more_names[i]; i++)
        g_ptr_array_add(texts, (char *)more_names[i]);
    g_ptr_array_add(texts, NULL);
    return (const char **)g_ptr_array_free(texts, FALSE);
}

char *plk_printout_write_polynomial(const PlkPrintout *printout, size_t section,
                                    const PlkPolynomial *polynomial, const char *const *more_names)
{
    g_autofree const char **names =
        plk_system_name_texts(printout->sections->pdata[section], more_names);
    return plk_reader_write(printout->layout, &printout->layout->style, polynomial, names);
}
