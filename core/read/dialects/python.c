/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Python with NumPy, SymPy and galois. The tables of pandas are in table.c. */
#include "core/read/reader.h"

/* Defining one runs nothing. Its body is what is indented below it. */
static gboolean read_function(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    do
        plk_take_statement(reader, in);
    while (in->kind != PLK_TOKEN_END &&
           (plk_take_sign(in, ';') || strchr(" \t", in->text[in->start - 1])));
    plk_define(reader, (PlkDefinition){.kind = PLK_DEFINES_OTHER,
                                       .name = found[0],
                                       .value = {in->last, in->last}});
    return TRUE;
}

static gboolean read_import(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    while (!plk_at_line_end(in) && in->sign != ';')
        plk_skip(in);
    return TRUE;
}

static gboolean read_append(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    const gboolean appends = in->text[found[0].end + 1] == 'a';
    return plk_script_assign(
        reader,
        (PlkDefinition){.name = found[0], .value = found[1], .change = appends ? ',' : '+'});
}

/* x, y = symbols("x y"), which says what the unknowns are but not what the field is. */
static gboolean read_symbols(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    PlkTextSpan names = {in->start, in->start};
    PlkTextSpan spelt;
    PlkDomain ring = {.origin = plk_reader_origin(reader, in, in->start)};
    while (!plk_sees(in, "var|symbols|sympy|sp") && plk_take(in, "@", NULL) &&
           (names.end = in->last, plk_take_sign(in, ',')))
        continue;
    if (names.end > names.start && !plk_take_sign(in, '='))
        return FALSE;
    plk_take(in, "sympy|sp .", NULL);
    if (!plk_take(in, "var|symbols ( \"\" )", &spelt))
        return FALSE;
    /* SymPy's x1:4 ends before 4, unlike the ranges that plk_names_split() knows. */
    if (reader->domain.names || plk_span_has(in->text, spelt, ":"))
        return plk_fail_unrun(reader, in, spelt);
    reader->is_script = TRUE;
    reader->skips_answer = reader->is_input;
    return plk_domain_set_names(reader, in, spelt, &ring) && plk_declare_domain(reader, &ring) &&
           (names.end == names.start || plk_define_unknowns(reader, names, in->last));
}

/* Poly(f, x, y, modulus=7), and GroebnerBasis([…], x, y, …). */
static gboolean read_with_unknowns(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    PlkLexer parts = plk_within(in, found[0]);
    PlkTextSpan content = found[0];
    PlkTextSpan names = {0};
    plk_reader_settle(reader, &plk_python_rules);
    plk_take_item(&parts, &content);
    for (PlkTextSpan item; plk_take_item(&parts, &item);) {
        PlkLexer option = plk_within(in, item);
        if (!plk_sees(&option, "@ ="))
            names = (PlkTextSpan){names.end ? names.start : item.start, item.end};
        else if (!plk_take(&option, "order|symmetric =", NULL) &&
                 !plk_take_field_option(reader, &option))
            plk_fail_rest(reader, &option);
    }
    PlkDomain ring = {.origin = plk_reader_origin(reader, in, found[0].start)};
    if (names.end && !reader->domain.names && plk_domain_set_names(reader, in, names, &ring))
        plk_declare_domain(reader, &ring);
    return plk_read_items(reader, content);
}

/* rref() gives the pivots too. */
static gboolean read_with_pivots(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    return plk_span_has_only(in->text, found[1], "0123456789, ")
               ? plk_read_items(reader, found[0])
               : plk_fail_unrun(reader, in, found[1]);
}

static gboolean read_galois_array(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    const PlkDefinition *field = plk_find_key(reader, "GF", in->start);
    return (!field || field->kind != PLK_DEFINES_DOMAIN || plk_use_domain(reader, field->domain)) &&
           plk_rule_matrix(reader, in, NULL);
}

static const PlkRule statements[] = {
    {"import @", read_import},
    {"from @ ?import|.", read_import},
    {"def @ () :", read_function},
    {"@ . append|extend ()", read_append},
    {"", read_symbols},
    {0},
};

static const PlkRule values[] = {
    {"list|tuple ?(", plk_rule_list},
    {"np|numpy|sympy|sp|torch . array|asarray|matrix|Matrix|tensor ?(", plk_rule_matrix},
    {"array|tensor|ImmutableMatrix|ImmutableDenseMatrix|MutableDenseMatrix|DomainMatrix ?(",
     plk_rule_matrix},
    {"GF ?( [", read_galois_array},
    {"( Matrix () , () )", read_with_pivots},
    {"Poly|GroebnerBasis ()", read_with_unknowns},
    {0},
};

const PlkDialectRules plk_python_rules = {
    .name = "Python",
    .asks = "len|rank|matrix_rank|det",
    .keeps = "groebner",
    .joins = "+",
    .operators = "/%-",
    .needs_star = TRUE,
    .statements = statements,
    .values = values,
};
