/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Magma: rings with their generators, and ideals, codes and spaces as it prints them. */
#include "core/read/reader.h"

static gboolean read_declaration(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    PlkTextSpan names;
    if (!plk_take_angled_names(in, &names) || !plk_take_sign(in, U'≔'))
        return FALSE;
    reader->has_colon_equals = TRUE;
    return plk_read_named_domain(reader, in, found[0], names);
}

static gboolean read_printed_ring(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    plk_take(in, "Graded", NULL);
    const gboolean is_boolean = plk_take(in, "Boolean", NULL);
    if (plk_take(in, "Affine Algebra", NULL))
        return plk_rule_quotient(reader, in, NULL);
    if (!plk_take(in, "Polynomial|polynomial ring of rank # over", NULL) ||
        !plk_read_field(reader, in))
        return FALSE;
    reader->domain.is_boolean = is_boolean;
    return TRUE;
}

/* "Homogeneous, Dimension 0, Radical" and the like. */
static gboolean read_remark(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    const PlkTextSpan line = plk_take_line(in);
    return reader->goal == PLK_GOAL_SYSTEM && reader->domain.has_order &&
           !plk_span_has(in->text, line, "+") && !plk_span_has(in->text, line, "=");
}

static gboolean read_function(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    while (in->kind != PLK_TOKEN_END && !plk_take(in, "end function", NULL))
        plk_skip(in);
    return in->sign == ';';
}

/* Without the tilde, Append returns a new list and leaves this one as it is. */
static gboolean read_append(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    return plk_script_append(reader, plk_within(in, found[0]), "~ @ ,");
}

/* What follows the bar of ideal<R | …> or sub<V | …>. */
static gboolean read_angled(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    PlkDomain ring = {0};
    PlkTextSpan arguments;
    if (plk_take(in, "VectorSpace|KSpace|RSpace ()", &arguments)) {
        PlkLexer field = plk_within(in, arguments);
        plk_read_field(reader, &field);
    } else if (plk_find_definition(reader, in, plk_token(in)) && plk_sees_domain(reader, in)
                   ? plk_take_domain(reader, in, &ring)
                   : plk_take(in, "@", NULL)) {
        plk_use_domain(reader, &ring);
    }
    if (!plk_take_sign(in, '|'))
        return plk_fail_expected(in, "“|”");
    PlkTextSpan items = {in->start, in->start};
    for (; in->kind != PLK_TOKEN_END && in->sign != '>'; items.end = in->last)
        plk_skip(in);
    reader->grid.is_symbolic = TRUE;
    return plk_take_sign(in, '>') ? plk_read_items(reader, items) : plk_fail_cut(in, in->last);
}

/* KMatrixSpace(F, 2, 4) ! [1, 0, …] is Matrix(F, 2, 4, [1, 0, …]). */
static gboolean read_coerced(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    PlkLexer arguments = plk_within(in, found[0]);
    guint64 sizes[2] = {0, 0};
    if (!plk_read_field(reader, &arguments) || !plk_take_sign(&arguments, ',') ||
        !plk_reader_take_integer(reader, &arguments, TRUE, &sizes[0]) ||
        !plk_take_sign(&arguments, ',') ||
        !plk_reader_take_integer(reader, &arguments, TRUE, &sizes[1]) ||
        arguments.kind != PLK_TOKEN_END)
        return plk_fail_unrun(reader, in, found[0]);
    plk_grid_state_size(reader, sizes[0], sizes[1]);
    reader->grid.wraps = reader->grid.is_symbolic = TRUE;
    return plk_take_value(reader, in) && plk_grid_end_matrix(reader);
}

static gboolean read_element_of(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    const PlkDefinition *space = plk_find_definition(reader, in, found[0]);
    PlkTextSpan arguments;
    reader->grid.is_symbolic = TRUE;
    if (space && plk_is_all(in, space->value, "KMatrixSpace|RMatrixSpace ()", &arguments))
        return read_coerced(reader, in, &arguments);
    return plk_take_value(reader, in);
}

/* A space to name matrices or vectors by. */
static gboolean read_space_name(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    PlkLexer arguments = plk_within(in, found[1]);
    plk_define(reader,
               (PlkDefinition){
                   .kind = PLK_DEFINES_OTHER,
                   .name = found[0],
                   .value = {found[0].end + strspn(in->text + found[0].end, " :="), in->last}});
    return plk_read_field(reader, &arguments);
}

static gboolean read_printed_space(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    if (!plk_read_field(reader, in))
        return FALSE;
    /* The generators span what the basis does. */
    PlkLexer basis = *in;
    if (plk_take(&basis, "Generators :", NULL)) {
        while (plk_take(&basis, "()", NULL))
            continue;
        if (!plk_sees(&basis, "Echelonized basis :"))
            return plk_take(in, "Generators :", NULL) && plk_read_space_rows(reader, in, 0, 0);
    }
    *in = basis;
    if (!plk_take(in, "Echelonized basis :", NULL) && !plk_take(in, "Basis :", NULL) &&
        !plk_take(in, "Generator matrix :", NULL))
        return plk_fail_rest(reader, in);
    return plk_read_space_rows(reader, in, plk_span_number(in->text, found[1]),
                               plk_span_number(in->text, found[0]));
}

static gboolean read_printed_code(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    PlkTextSpan sizes[3];
    while (in->kind == PLK_TOKEN_WORD && !plk_sees(in, "over"))
        plk_next(in);
    if (!(plk_is_all(in, found[0], "# , #", sizes) ||
          plk_is_all(in, found[0], "# , # , #", sizes)) ||
        !plk_take(in, "over", NULL))
        return plk_fail_rest(reader, in);
    return read_printed_space(reader, in, sizes);
}

static const PlkRule statements[] = {
    {"@ := KMatrixSpace|RMatrixSpace|VectorSpace|KSpace () ?;", read_space_name},
    {"@ ?<", read_declaration},
    {"Ideal of", read_printed_ring},
    {"?Polynomial|Boolean|Graded", read_printed_ring},
    {"Order|Lexicographical|Graded|Homogeneous|Inhomogeneous|Dimension|Basis|Groebner",
     read_remark},
    {"Variable weights :", plk_rule_line},
    {"function @ ()", read_function},
    {"Append ()", read_append},
    {"SetColumns|SetVerbose|SetSeed|SetLogFile|SetNthreads|SetAutoColumns ()", NULL},
    {"Magma @ .", plk_rule_line},
    {"[ Seed = # ]", NULL},
    {"Type ? for help", plk_rule_line},
    {"Total time :", plk_rule_line},
    {"Time : #", plk_rule_line},
    {0},
};

static const PlkRule values[] = {
    {"ideal|sub <", read_angled},
    {"KMatrixSpace|RMatrixSpace () !", read_coerced},
    {"@ ! ?[", read_element_of},
    {"Vector space of degree # , dimension # over", read_printed_space},
    {"[] Linear|Cyclic|Quasicyclic|Additive", read_printed_code},
    {0},
};

const PlkDialectRules plk_magma_rules = {
    .name = "Magma",
    .prompts = "magma>",
    .asks = "Variety|VarietySequence|VarietySize|Dimension|QuotientDimension|Degree|"
            "IsZeroDimensional|Points|RationalPoints|Rank|Nrows|Ncols|PrimaryDecomposition|SAT",
    .keeps = "GroebnerBasis|Groebner|Basis|Generators|Radical|Reduce",
    .joins = "cat",
    .first_index = 1,
    .needs_star = TRUE,
    .ends_with_semicolon = TRUE,
    .statements = statements,
    .values = values,
};
