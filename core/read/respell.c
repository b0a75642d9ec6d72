/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A polynomial in the spelling of a printout. */
#include "core/read/reader.h"

void plk_polynomial_write(PlkSum *sum, const PlkPolynomial *polynomial)
{
    for (size_t i = 0; i < polynomial->length; i++)
        plk_sum_add(sum, polynomial->terms[i].coefficient, plk_polynomial_factors(polynomial, i),
                    polynomial->terms[i].degree);
    plk_sum_end(sum);
}

char *plk_draft_write(const PlkReader *reader, const PlkDraft *draft, const PlkStyle *style,
                      const PlkPolynomial *polynomial, const char *const *names)
{
    const gboolean is_latex = reader->dialect == &plk_latex_rules;
    const gboolean is_short = style->reading.is_short;
    const char *generator = draft->parsed->reading.generator;
    const char *times = is_latex ? " " : is_short ? "" : style->times;
    const PlkSpelling spelling = {
        .minus = style->has_minus ? style->minus : NULL,
        .gap = style->is_spaced ? " " : "",
        .after_number = times,
        .after_element = is_short ? "*" : times,
        .times = times,
        .power_open = is_latex   ? "^{"
                      : is_short ? ""
                                 : style->power,
        .power_close = is_latex ? "}" : "",
        .brackets_elements = reader->dialect == &plk_singular_rules,
    };
    GString *text = g_string_new(NULL);
    PlkSum sum = PLK_SUM(text, reader->field, PLK_SCRIPT_ASCII);
    sum.spelling = &spelling;
    sum.names = names;
    if (generator)
        sum.generator = is_latex && g_str_equal(generator, "α") ? "\\alpha" : generator;
    else if (draft->parsed->reading.integers == PLK_INTEGERS_ELEMENTS)
        sum.notation = PLK_NOTATION_INTEGER;
    else if (reader->field->degree > 1 && g_hash_table_contains(draft->parsed->unknowns, "a"))
        sum.generator = g_hash_table_contains(draft->parsed->unknowns, "w") ? "α" : "w";
    plk_polynomial_write(&sum, polynomial);
    return g_string_free(text, FALSE);
}

static gboolean is_relation(const PlkLexer *in)
{
    return in->sign == '=' || in->sign == U'≡' || in->sign == U'≠';
}

/* The term that `in` is at, with its sign. */
static PlkTextSpan take_term(PlkLexer *in)
{
    const size_t start = in->start;
    do
        plk_skip(in);
    while (in->kind != PLK_TOKEN_END && !is_relation(in) &&
           (!plk_sees_sign(in, "+-") || strchr("+-*/^", in->text[in->last - 1])));
    return (PlkTextSpan){start, in->last};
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

static char *as_written(const PlkReader *reader, size_t start, size_t end)
{
    const size_t origin = plk_source_origin(reader->source, start);
    const size_t after = plk_source_origin_after(reader->source, end);
    return start < end && origin < after
               ? g_utf8_make_valid(reader->original + origin, (gssize)(after - origin))
               : g_strdup("");
}

char *plk_draft_amend(const PlkReader *reader, const PlkDraft *draft, PlkTextSpan item,
                      const PlkPolynomial *sum, const char *const *names)
{
    PlkTextFault fault = {0};
    PlkLexer in = plk_lexer(reader->text, item, &fault);
    g_autoptr(GArray) terms = g_array_new(FALSE, FALSE, sizeof(PlkTextSpan));
    while (in.kind != PLK_TOKEN_END && !is_relation(&in))
        g_array_append_vals(terms, &(PlkTextSpan[]){take_term(&in)}, 1);
    g_clear_error(&fault.error);
    g_autofree char *right_side = as_written(reader, in.last, item.end);
    g_autoptr(PlkPolynomial) rest = plk_polynomial_copy(sum);
    g_autoptr(PlkPolynomial) right =
        in.kind == PLK_TOKEN_END
            ? plk_polynomial_new()
            : plk_draft_parse_again(reader, draft, (PlkTextSpan){in.end, item.end});
    if (!right)
        return NULL;
    plk_polynomial_append_multiple(reader->field, rest, right, 1);
    plk_polynomial_tidy(reader->field, rest);

    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; i < terms->len; i++) {
        const PlkTextSpan span = g_array_index(terms, PlkTextSpan, i);
        g_autoptr(PlkPolynomial) one = plk_draft_parse_again(reader, draft, span);
        if (!one || one->length != 1)
            return NULL;
        PlkTerm *term = find_term(rest, plk_polynomial_factors(one, 0), one->terms[0].degree);
        if (!term || !term->coefficient)
            continue;
        const gboolean stays = term->coefficient == one->terms[0].coefficient;
        one->terms[0].coefficient = term->coefficient;
        term->coefficient = 0;
        g_autofree char *spelt = stays ? as_written(reader, span.start, span.end)
                                       : plk_draft_write(reader, draft, &draft->style, one, names);
        append_signed(text, &draft->style, spelt);
    }
    if (!text->len)
        return NULL;
    g_autoptr(PlkPolynomial) added = plk_polynomial_copy(rest);
    g_autofree char *spelt = plk_draft_write(reader, draft, &draft->style, added, names);
    if (added->length)
        append_signed(text, &draft->style, spelt);
    return g_strconcat(text->str, right_side, NULL);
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
    const PlkDraft *draft = printout->reader->drafts->pdata[section];
    g_autofree const char **names = plk_system_name_texts(draft->parsed->system, more_names);
    return plk_draft_write(printout->reader, draft, &draft->style, polynomial, names);
}
