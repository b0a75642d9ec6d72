/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The files of the Fukuoka MQ Challenge: a row of coefficients for each quadric. */
#include "core/read/reader.h"

static gboolean read_head(PlkReader *reader, PlkLexer *in, PlkTextSpan *counts)
{
    PlkDomain field = plk_domain_of_order(reader, in, 0);
    PlkTextSpan order;
    if (!plk_take(in, "GF ()", &order) || !plk_reader_is_integer(reader, in, order, &field.order))
        return plk_fail_expected(in, _("a finite field"));
    if (plk_take(in, "[ @ ] /", NULL))
        plk_domain_set_modulus(reader, in, plk_take_line(in), &field);
    reader->uses_generator = field.degree > 1;
    if (!plk_use_domain(reader, &field))
        return FALSE;
    if (!plk_take(in, "Number of variables ( n ) : # Number of polynomials ( m ) : #", counts))
        return plk_fail_expected(in, "“Number of variables (n) : …”");
    plk_take(in, "Seed : #", NULL);
    if (!plk_take(in, "Order : graded reverse lex order", NULL))
        return plk_fail_expected(in, "“Order : graded reverse lex order”");
    while (plk_take(in, "*|**", NULL))
        continue;
    return TRUE;
}

/* Bytes are in hexadecimal. */
static gboolean add_term(PlkReader *reader, PlkLexer *in, PlkPolynomial *sum,
                         const PlkUnknown *factors, size_t degree)
{
    char *end = NULL;
    const guint64 number =
        g_ascii_isxdigit(in->text[in->start])
            ? g_ascii_strtoull(in->text + in->start, &end, reader->field->degree > 1 ? 16 : 10)
            : 0;
    if (!end || end == in->text + in->start || g_ascii_isalnum(*end) || number >= reader->field->q)
        return plk_fail_expected(in, _("a coefficient"));
    plk_polynomial_append(sum, (PlkElement)number, factors, degree);
    plk_seek(in, (size_t)(end - in->text));
    return TRUE;
}

/* x1², x1·x2, x2², x1·x3, …, and then x1, …, xn and 1. */
static void read_quadric(PlkReader *reader, PlkLexer *in, guint64 n)
{
    PlkPrinted printed = {.polynomial = plk_polynomial_new(),
                          .line = plk_reader_origin(reader, in, in->start)};
    for (PlkUnknown j = 0; j < n && plk_is_fine(in); j++)
        for (PlkUnknown i = 0;
             i <= j && add_term(reader, in, printed.polynomial, (const PlkUnknown[]){i, j}, 2);)
            i++;
    for (PlkUnknown i = 0; i <= n && plk_is_fine(in); i++)
        add_term(reader, in, printed.polynomial, &i, i < n);
    if (!plk_take_sign(in, ';'))
        plk_fail_expected(in, "“;”");
    plk_draft_add_equation(reader, printed);
}

static gboolean read_whole(PlkReader *reader)
{
    PlkLexer *in = &reader->in;
    PlkTextSpan counts[2] = {0};
    if (reader->goal != PLK_GOAL_SYSTEM || !plk_take(in, "Galois Field :", NULL))
        return FALSE;
    if (!read_head(reader, in, counts) || !reader->field)
        return TRUE;
    const guint64 n = plk_span_number(in->text, counts[0]);
    const GArray *equations = plk_draft_number_unknowns(reader, counts[0], n)->system->equations;
    while (in->kind != PLK_TOKEN_END && plk_is_fine(in))
        read_quadric(reader, in, n);
    if (equations->len != plk_span_number(in->text, counts[1]))
        plk_fail_at(in, counts[1], PLK_ERROR_INVALID,
                    _("The number of polynomials should be %zu, but it is %u."),
                    (size_t)plk_span_number(in->text, counts[1]), equations->len);
    return TRUE;
}

const PlkDialectRules plk_challenge_rules = {
    .name = "MQ Challenge",
    .read_whole = read_whole,
};
