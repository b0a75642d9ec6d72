/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Macaulay2: its scripts, and its output once macaulay2-wrapping.c has put that on whole lines. */
#include "core/base/count.h"
#include "core/read/reader.h"

static gboolean is_label(const PlkReader *reader, PlkTextSpan word)
{
    const char *text = reader->text;
    return !reader->is_input && text[word.start] == 'o' && word.end > word.start + 1 &&
           plk_span_has_only(text, (PlkTextSpan){word.start + 1, word.end}, "o0123456789") &&
           text[word.end] == ' ';
}

/* An output that is no system or matrix, such as a ring or a count, is passed over. */
static gboolean read_output(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    PlkLexer type = *in;
    PlkTextSpan label = {0};
    if (!is_label(reader, found[0]) || !reader->has_output_labels)
        return FALSE;
    while (type.kind != PLK_TOKEN_END && !plk_follows_empty_line(&type))
        plk_seek(&type, plk_line_end(type.text, type.start));
    const gboolean has_type =
        plk_take(&type, "@ :", &label) && plk_spans_equal(in->text, label, found[0]);
    if (has_type
            ? !plk_sees(&type,
                        "Ideal|MonomialIdeal|Matrix|MutableMatrix|List|Sequence|String|Net|Array")
            : plk_sees(in, "# $") || plk_sees(in, "true|false $"))
        plk_seek(in, has_type ? label.start : in->end);
    else if (plk_sees(in, "0 $") && reader->goal != PLK_GOAL_SYSTEM)
        plk_fail_at(in, plk_token(in), PLK_ERROR_INVALID,
                    _("Macaulay2 prints a zero matrix as just 0; type its rows instead."));
    else if (!reader->is_in_box)
        reader->draft->is_closed |= reader->draft->items->len > 0;
    return TRUE;
}

/* A name that the text does not declare says nothing of the ring. */
static gboolean take_ring(PlkReader *reader, PlkLexer *in)
{
    PlkDomain ring = {0};
    const PlkDefinition *named = plk_find_definition(reader, in, plk_token(in));
    if (named && named->kind != PLK_DEFINES_DOMAIN)
        return plk_take(in, "@", NULL);
    return plk_take_domain(reader, in, &ring) && plk_use_domain(reader, &ring);
}

static gboolean read_type(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    PlkTextSpan sizes[2];
    if (!is_label(reader, found[0]))
        return FALSE;
    PlkLexer type = plk_within(in, plk_take_line(in));
    if (plk_take(&type, "Ideal|MonomialIdeal of", NULL))
        return take_ring(reader, &type) &&
               (type.kind == PLK_TOKEN_END || plk_fail_expected(&type, _("a polynomial ring")));
    if (!plk_take(&type, "Matrix", NULL) || type.kind == PLK_TOKEN_END ||
        !take_ring(reader, &type) || !plk_take(&type, "^ # <", sizes))
        return TRUE;
    while (type.kind != PLK_TOKEN_END && !plk_take(&type, "^ # $", sizes + 1))
        plk_skip(&type);
    const guint64 count =
        plk_count_multiply(plk_span_number(in->text, sizes[0]),
                           type.last > sizes[0].end + 3 ? plk_span_number(in->text, sizes[1]) : 0);
    const guint items = reader->draft->items->len;
    if (reader->goal != PLK_GOAL_SYSTEM)
        return plk_grid_check_count(reader, count,
                                    (reader->grid.rows - reader->grid.closed_rows) *
                                        reader->grid.columns) &&
               plk_grid_end_matrix(reader);
    return !items || count == items ||
           plk_fail_at(in, found[0], PLK_ERROR_INVALID,
                       _("The number of polynomials should be %zu, but it is %u."), (size_t)count,
                       items);
}

/* Bars part the cells of a netList, and blanks the entries of a matrix. */
static gboolean read_row(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    const char *text = in->text;
    const PlkTextSpan row = plk_take_line(in);
    if (row.end == row.start || text[row.end - 1] != '|')
        return plk_fail_cut(in, row.end);
    if (reader->goal != PLK_GOAL_SYSTEM)
        return plk_grid_add_row(reader, row, ' ');
    reader->may_be_short |= !reader->is_in_box;
    reader->is_rebuilt = TRUE;
    for (size_t at = row.start; at < row.end && plk_is_fine(in); at++) {
        const size_t start = at;
        while (text[at] != '|' && (reader->is_in_box || text[at] != ' ' || text[at - 1] == ','))
            at++;
        const PlkTextSpan cell = plk_span_trim(text, (PlkTextSpan){start, at});
        if (cell.end > cell.start)
            plk_draft_add_item(reader, (PlkItem){.lead = cell.start, .span = cell});
    }
    return TRUE;
}

/* With no label and no degree before it, such a row of a matrix is one of any table. */
static gboolean read_bare_row(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    return (reader->goal == PLK_GOAL_SYSTEM || reader->has_output_labels) &&
           read_row(reader, in, found);
}

static gboolean read_row_with_degree(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    return !reader->is_input && plk_span_has_only(in->text, found[0], "-0123456789, ") &&
           read_row(reader, in, found);
}

static gboolean read_border(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    plk_take_line(in);
    reader->is_in_box = plk_sees(in, "|") || plk_sees(in, "@ = |");
    return reader->goal == PLK_GOAL_SYSTEM;
}

static gboolean read_function(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    plk_define(reader, (PlkDefinition){.kind = PLK_DEFINES_OTHER,
                                       .name = found[0],
                                       .value = plk_take_statement(reader, in)});
    reader->skips_answer = reader->is_input;
    return TRUE;
}

static gboolean read_command(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    reader->skips_answer = reader->is_input;
    return TRUE;
}

/* map(R^2, R^4, {{…}}), whose source may be left out or have degrees. */
static gboolean read_map(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    PlkLexer parts = plk_within(in, found[0]);
    PlkTextSpan sizes[2] = {0};
    PlkTextSpan item;
    for (size_t i = 0; i < G_N_ELEMENTS(sizes) && plk_take_item(&parts, &item); i++) {
        PlkLexer module = plk_within(in, item);
        if (module.kind != PLK_TOKEN_END && take_ring(reader, &module) &&
            !plk_take(&module, "^ # $", sizes + i) && !plk_take(&module, "^ {} $", NULL))
            return plk_fail_rest(reader, &module);
    }
    if (parts.sign != '{')
        return plk_fail_summary(in, found[0]);
    reader->grid.is_symbolic = TRUE;
    if (sizes[0].end && sizes[1].end && reader->goal != PLK_GOAL_SYSTEM)
        plk_grid_state_size(reader, plk_span_number(in->text, sizes[0]),
                            plk_span_number(in->text, sizes[1]));
    return plk_read_value(reader, (PlkTextSpan){parts.start, parts.limit});
}

static const PlkRule statements[] = {
    {"@ = @ ->", read_function},
    {"@ = () ->", read_function},
    {"@ =", read_output},
    {"@ :", read_type},
    {"|", read_bare_row},
    {"{} |", read_row_with_degree},
    {"+ - -", read_border},
    {"use @", plk_rule_use_ring},
    {"needsPackage|loadPackage \"\"", read_command},
    {"needsPackage|loadPackage ()", read_command},
    {"printWidth|gbTrace = #", read_command},
    {"restart $", NULL},
    {"Macaulay2 , version", plk_rule_line},
    {"with packages :", plk_rule_line},
    {"Type \"help\"", plk_rule_line},
    {0},
};

static const PlkRule values[] = {
    {"ideal", plk_rule_ideal},
    {"matrix|mutableMatrix ?(|{", plk_rule_matrix},
    {"map ()", read_map},
    {0},
};

const PlkDialectRules plk_macaulay2_rules = {
    .name = "Macaulay2",
    .prompts = "i# :|ii# :",
    .asks = "dim|codim|degree|numgens|rank|det|decompose|primaryDecomposition|minimalPrimes|"
            "rationalPoints|hilbertPolynomial|isPrime|describe|betti|res|leadTerm|numrows|numcols|"
            "length",
    .keeps = "gb|gens|generators|groebnerBasis|mingens|trim|radical|transpose|entries|flatten|"
             "first|netList|toExternalString|net",
    .joins = "|",
    .operators = "/%",
    .echoes = TRUE,
    .prepare = plk_macaulay2_unwrap,
    .statements = statements,
    .values = values,
};
