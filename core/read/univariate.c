/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/read/univariate.h"

#include "core/read/expression.h"

#define MAX_TERMS 65536u
#define MAX_EFFORT (1u << 25)

typedef struct {
    const PlkField *field;
    size_t max_degree;
    GArray *coefficients;
} Task;

static gboolean read_variable(PlkParser *parser, PlkAtom *atom)
{
    PlkLexer *in = &parser->in;
    GString *variable = parser->data;
    const gboolean is_printed = parser->integers == PLK_INTEGERS_RESIDUES;
    const gboolean is_spelt_out = g_str_has_prefix(in->text + in->start, "alpha");
    PlkTextSpan found[2];
    if (is_printed && plk_take(in, "Mod ( # , # )", found)) {
        atom->constant = (PlkElement)(plk_span_number(in->text, found[0]) % parser->field->p);
        parser->modulus = parser->modulus && parser->modulus != parser->field->p
                              ? parser->modulus
                              : MAX(plk_span_number(in->text, found[1]), 1);
        return TRUE;
    }
    PlkTextSpan name = {in->start,
                        is_spelt_out ? in->start + strlen("alpha")
                                     : (size_t)(g_utf8_next_char(in->text + in->start) - in->text)};
    while (is_printed && name.end < in->end && plk_is_letter(in->text + name.end))
        name.end = (size_t)(g_utf8_next_char(in->text + name.end) - in->text);
    g_autofree char *spelt = is_spelt_out ? g_strdup("α") : plk_span_text(in->text, name);
    plk_seek(in, name.end);
    if (is_printed && in->start == in->last)
        plk_take(in, ". 1", NULL);
    if (parser->field->degree > 1 && g_str_equal(spelt, "a")) {
        atom->constant = parser->field->p;
        return TRUE;
    }
    if (variable->len && !g_str_equal(variable->str, spelt))
        return plk_fail_at(in, name, PLK_ERROR_INVALID,
                           _("There can be only one variable, but here are “%.20s” and “%.20s”."),
                           variable->str, spelt);
    g_string_assign(variable, spelt);
    *atom = (PlkAtom){.is_unknown = TRUE, .takes_digits = is_printed};
    return TRUE;
}

static GArray *parse(const PlkField *field, PlkLexer in, size_t max_degree, PlkIntegers integers)
{
    g_autoptr(GString) variable = g_string_new(NULL);
    PlkParser parser = {
        .in = in,
        .field = field,
        .integers = integers,
        .max_degree = max_degree,
        .max_terms = MAX_TERMS,
        .effort_left = MAX_EFFORT,
        .read_name = read_variable,
        .data = variable,
    };
    g_autoptr(PlkPolynomial) sum = plk_parser_equation(&parser);
    if (!sum)
        return NULL;
    GArray *coefficients = g_array_new(FALSE, TRUE, sizeof(PlkElement));
    g_array_set_size(coefficients, sum->length ? sum->terms[0].degree + 1 : 0);
    for (size_t i = 0; i < sum->length; i++)
        g_array_index(coefficients, PlkElement, sum->terms[i].degree) = sum->terms[i].coefficient;
    return coefficients;
}

GArray *plk_univariate_parse(const PlkField *field, PlkLexer in, size_t max_degree)
{
    return parse(field, in, max_degree, PLK_INTEGERS_RESIDUES);
}

static gboolean parse_typed(PlkLexer *in, gpointer data)
{
    Task *task = data;
    task->coefficients = parse(task->field, *in, task->max_degree, PLK_INTEGERS_BELOW_Q);
    return task->coefficients != NULL;
}

GArray *plk_univariate_read(const PlkField *field, const char *text, size_t max_degree,
                            GError **error)
{
    Task task = {field, max_degree, NULL};
    plk_read_typed(text, parse_typed, &task, NULL, error);
    return task.coefficients;
}
