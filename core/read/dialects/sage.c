/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Sage: rings with their generators, and ideals, sequences and spaces as it prints them. */
#include "core/read/name.h"
#include "core/read/reader.h"

static gboolean read_declaration(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    PlkTextSpan names;
    return plk_take_angled_names(in, &names) && plk_take_sign(in, '=') &&
           plk_read_named_domain(reader, in, found[0], names);
}

static gboolean read_printed_ring(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    const gboolean is_boolean = plk_take(in, "Boolean PolynomialRing in", NULL);
    PlkDomain ring = plk_domain_of_order(reader, in, 2);
    PlkTextSpan names = {0};
    if (plk_take(in, "Quotient of", NULL) || plk_take(in, "Univariate Quotient", NULL))
        return plk_rule_quotient(reader, in, NULL);
    if (!is_boolean && !plk_take(in, "Multivariate|Univariate Polynomial Ring in", NULL))
        return plk_fail_expected(in, _("a polynomial ring"));
    names.start = in->start;
    while (plk_take_name(in, &(PlkTextSpan){0}) && plk_take_sign(in, ','))
        continue;
    names.end = in->last;
    if (!is_boolean && !(plk_take(in, "over", NULL) ? plk_take_field_in_words(reader, in, &ring)
                                                    : plk_fail_cut(in, in->last)))
        return plk_fail_expected(in, _("a finite field"));
    ring.is_boolean = is_boolean;
    return plk_domain_set_names(reader, in, names, &ring) && plk_use_domain(reader, &ring);
}

static gboolean read_printed_ideal(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    plk_reader_settle(reader, &plk_sage_rules);
    return plk_read_items(reader, found[0]) && read_printed_ring(reader, in, NULL);
}

static gboolean read_printed_field(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    PlkDomain field = {0};
    return plk_take_field_in_words(reader, in, &field) && plk_declare_domain(reader, &field);
}

/* It may stand before the list itself. */
static gboolean read_sequence_summary(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    plk_draft_announce(reader, in, found[0]);
    return TRUE;
}

static gboolean read_matrix_summary(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    return plk_fail_at(in, found[0], PLK_ERROR_INVALID,
                       _("Sage has left the entries out; print the matrix with print(m.str())."));
}

static gboolean read_space(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    if (!plk_read_field(reader, in) ||
        !(plk_take(in, "Basis matrix :", NULL) || plk_take(in, "User basis matrix :", NULL) ||
          plk_fail_rest(reader, in)))
        return FALSE;
    return plk_read_space_rows(reader, in, plk_span_number(in->text, found[1]),
                               plk_span_number(in->text, found[0]));
}

static gboolean read_ideal_of_ring(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    const PlkDefinition *ring = plk_find_definition(reader, in, found[0]);
    if (ring ? ring->kind != PLK_DEFINES_DOMAIN : reader->has_named_domain)
        return plk_fail_unrun(reader, in, found[0]);
    return (!ring || plk_use_domain(reader, ring->domain)) && plk_rule_ideal(reader, in, NULL);
}

static gboolean read_generators(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    const PlkDefinition *ideal = plk_find_definition(reader, in, found[0]);
    return ideal && ideal->kind == PLK_DEFINES_LIST
               ? plk_read_list(reader, ideal)
               : plk_fail_unrun(reader, in, (PlkTextSpan){found[0].start, in->last});
}

static gboolean read_field_ideal(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    return reader->draft->has_field_implied = TRUE;
}

/* [v^q - v for v in R.gens()] */
static gboolean read_field_equations(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    PlkTextSpan parts[3];
    guint64 exponent = 0;
    if (plk_reader_take_integer(reader, in, FALSE, &exponent) && exponent == reader->domain.order &&
        plk_take(in, "- @ for @ in", parts) && plk_spans_equal(in->text, found[0], parts[0]) &&
        plk_spans_equal(in->text, found[0], parts[1]) &&
        (plk_take(in, "@ . gens ( ) ]", NULL) || plk_take(in, "gens ( @ ) ]", NULL)))
        return reader->draft->has_field_implied = TRUE;
    return plk_fail_unrun(reader, in,
                          (PlkTextSpan){found[0].start, plk_line_end(in->text, found[0].start)});
}

/* x = R.gens(), or a, b = R.gens(). */
static gboolean read_aliases(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    PlkTextSpan names = {in->start, in->start};
    PlkTextSpan ring;
    if (!reader->domain.is_ring)
        return FALSE;
    if (!plk_take_group(in, &names))
        for (; plk_take(in, "@", NULL) && (names.end = in->last, plk_take_sign(in, ','));)
            names.end = in->last;
    if (!plk_take(in, "= @ . gens ( )", &ring) && !plk_take(in, "= gens ( @ )", &ring))
        return FALSE;
    const PlkDefinition *named = plk_find_definition(reader, in, ring);
    return named && named->kind == PLK_DEFINES_DOMAIN &&
           plk_define_unknowns(reader, names, in->last);
}

static gboolean read_injection(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    reader->skips_answer = reader->is_input;
    return plk_rule_use_ring(reader, in, found);
}

static const PlkRule statements[] = {
    {"@ . ?<", read_declaration},
    {"Polynomial Sequence with # @ in # @", read_sequence_summary},
    {"# x # dense|sparse matrix over", read_matrix_summary},
    {"?Multivariate|Univariate Polynomial Ring", read_printed_ring},
    {"?Boolean PolynomialRing", read_printed_ring},
    {"?Quotient of", read_printed_ring},
    {"?Finite Field", read_printed_field},
    {"@ . inject_variables ()", read_injection},
    {"globals ( ) . update ( @ . gens_dict ( ) )", plk_rule_use_ring},
    {"Defining @", plk_rule_line},
    {"set_random_seed|set_verbose ()", NULL},
    {"", read_aliases},
    {0},
};

static const PlkRule values[] = {
    {"Ideal () of", read_printed_ideal},
    {"Principal ideal () of", read_printed_ideal},
    {"Ideal ?(", plk_rule_ideal},
    {"@ . ideal ?(", read_ideal_of_ring},
    {"@ . gens ( )", read_generators},
    {"Sequence|PolynomialSequence ?(", plk_rule_list},
    {"sage . rings . ideal . FieldIdeal ()", read_field_ideal},
    {"FieldIdeal ()", read_field_ideal},
    {"[ @ ^|** ?@ - @ for", read_field_equations},
    {"[ @ ^|** ?# - @ for", read_field_equations},
    {"Matrix|vector ?(", plk_rule_matrix},
    {"Vector space of degree # and dimension # over", read_space},
    {"Sparse vector space of degree # and dimension # over", read_space},
    {0},
};

const PlkDialectRules plk_sage_rules = {
    .name = "Sage",
    .base = &plk_python_rules,
    .prompts = "sage:|....:",
    .asks = "variety|dimension|vector_space_dimension|rational_points|is_one|is_trivial|ngens|"
            "nvariables|nmonomials|degree|hilbert_series|primary_decomposition|triangular_"
            "decomposition|nrows|ncols|dimensions|pivots",
    .keeps = "groebner_basis|gens|basis|radical|interreduced_basis|reduced",
    .joins = "+",
    .operators = "/%-",
    .needs_star = TRUE,
    .statements = statements,
    .values = values,
};
