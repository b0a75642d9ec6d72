/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Elements that a program spells as a call: Z(9), Mod(1, 5), F(2) and F.gen(). They are the same in
 * an entry of a matrix and in an equation. */
#include "core/read/reader.h"
#include "core/text/text.h"

/* GAP's Z(order) is the root of Conway's polynomial, and those of subfields are its powers. */
static gboolean read_gap_root(PlkReader *reader, PlkParser *parser, PlkTextSpan call, guint64 order,
                              PlkAtom *atom)
{
    const PlkField *field = reader->field;
    guint64 power = field->p;
    guint64 exponent = 1;
    while (power < order && power < field->q)
        power *= field->p;
    if (power != order || (field->q - 1) % (order - 1) != 0)
        return plk_fail_other_generator(reader, &parser->in, call);
    const gboolean is_conway = plk_reader_is_conway(reader);
    const PlkField *conway = reader->conway;
    PlkLexer after = parser->in;
    atom->constant = plk_field_pow(conway, conway->primitive, (field->q - 1) / (order - 1));
    if (is_conway)
        return TRUE;
    /* Under another modulus, only what lies in the prime field means the same. */
    const gboolean is_zero = call.start > 1 && !strncmp(after.text + call.start - 2, "0*", 2);
    if (!plk_parser_exponent(parser, FALSE, &exponent))
        return FALSE;
    atom->constant = plk_field_pow(conway, atom->constant, exponent);
    return is_zero || atom->constant < field->p || plk_fail_not_conway(reader, &after, call);
}

/* PARI's Mod(1, 5), and Mod(t + 1, t^2 + t + 1). */
static gboolean read_residue(PlkReader *reader, PlkParser *parser, PlkTextSpan arguments,
                             PlkAtom *atom)
{
    PlkLexer in = plk_within(&parser->in, arguments);
    PlkTextSpan value;
    guint64 order = 0;
    if (!plk_take_item(&in, &value) || in.kind == PLK_TOKEN_END)
        return plk_fail_expected(&in, _("a comma"));
    const PlkTextSpan modulus = {in.start, in.limit};
    const gboolean is_number = plk_reader_is_integer(reader, &in, modulus, &order);
    PlkDomain domain = plk_domain_of_order(reader, &in, is_number ? order : reader->field->p);
    domain.is_residues = is_number;
    if (is_number ? order != reader->field->p && !plk_use_domain(reader, &domain)
                  : !plk_domain_set_modulus(reader, &in, modulus, &domain) ||
                        !plk_use_domain(reader, &domain))
        return FALSE;
    atom->polynomial = plk_parser_part(parser, value);
    return atom->polynomial != NULL;
}

/* SymPy's Eq(left, right). */
static gboolean read_sides(PlkParser *parser, PlkTextSpan arguments, PlkAtom *atom)
{
    PlkLexer in = plk_within(&parser->in, arguments);
    PlkTextSpan left;
    if (!plk_take_item(&in, &left))
        return plk_fail_expected(&in, _("a comma"));
    atom->polynomial = plk_parser_part(parser, left);
    g_autoptr(PlkPolynomial) right = plk_parser_part(parser, (PlkTextSpan){in.start, in.limit});
    if (atom->polynomial && right)
        plk_polynomial_append_multiple(parser->field, atom->polynomial, right,
                                       plk_field_neg(parser->field, 1));
    if (atom->polynomial)
        plk_polynomial_tidy(parser->field, atom->polynomial);
    return plk_is_fine(&in) && (parser->in.kind == PLK_TOKEN_END ||
                                plk_fail_expected(&parser->in, _("the end of the equation")));
}

static gboolean take_generator(PlkReader *reader, const PlkDomain *domain, PlkAtom *atom)
{
    *atom = (PlkAtom){.constant = reader->field->degree > 1 ? reader->field->p : 1,
                      .is_generator = TRUE};
    reader->uses_generator = TRUE;
    return domain->order == reader->field->q
               ? plk_check_modulus(reader, domain)
               : plk_use_domain(reader, domain) && (atom->constant = 1);
}

/* What a name for a field can be asked for. */
static gboolean take_of_field(PlkReader *reader, PlkParser *parser, const PlkDomain *domain,
                              PlkAtom *atom)
{
    PlkLexer *in = &parser->in;
    PlkTextSpan found[2];
    if (plk_take(in, "@ . fetch_int|from_integer ( # )", found)) {
        atom->constant = (PlkElement)MIN(plk_span_number(in->text, found[1]), reader->field->q);
        reader->uses_generator = TRUE;
        return atom->constant < reader->field->q ||
               plk_fail_at(in, found[1], PLK_ERROR_INVALID,
                           _("The elements of this field have the numbers 0 to %u."),
                           reader->field->q - 1);
    }
    if (!domain->is_ring && (plk_take(in, "@ . gen ( )", NULL) || plk_take(in, "@ . 0|1", NULL) ||
                             plk_take(in, "gen ( @ )", NULL)))
        return take_generator(reader, domain, atom);
    if (plk_take(in, "@ ()", found))
        return (atom->polynomial = plk_parser_part(parser, found[1])) != NULL;
    return domain->names_generator && plk_take(in, "@", NULL) &&
           take_generator(reader, domain, atom);
}

gboolean plk_take_constant(PlkReader *reader, PlkParser *parser, PlkAtom *atom)
{
    PlkLexer *in = &parser->in;
    PlkLexer ahead = *in;
    PlkTextSpan found[2];
    guint64 order = 0;
    const size_t start = in->start;
    const PlkDefinition *named = plk_find_definition(
        reader, in, plk_take(&ahead, "gen ( @ )", found) ? found[0] : plk_token(in));
    if (named)
        return named->kind == PLK_DEFINES_DOMAIN &&
               take_of_field(reader, parser, named->domain, atom);
    if (plk_take(&ahead, "Z ()", found) && plk_reader_is_integer(reader, in, found[0], &order) &&
        (reader->goal != PLK_GOAL_SYSTEM || reader->draft->style.has_gap_roots)) {
        *in = ahead;
        return read_gap_root(reader, parser, (PlkTextSpan){start, in->last}, order, atom);
    }
    if (plk_take(in, "Mod ()", found))
        return read_residue(reader, parser, found[0], atom);
    if (reader->goal == PLK_GOAL_SYSTEM && !parser->nesting && plk_take(in, "Eq ()", found))
        return read_sides(parser, found[0], atom);
    if (plk_take(in, "Integer ()", found))
        return (atom->polynomial = plk_parser_part(parser, found[0])) != NULL;
    atom->constant = plk_sees(in, "One");
    if (!plk_take(in, "One|Zero ()", found))
        return FALSE;
    ahead = plk_within(in, found[0]);
    return !plk_sees_domain(reader, &ahead) || plk_read_field(reader, &ahead);
}

gboolean plk_fail_other_generator(const PlkReader *reader, const PlkLexer *in, PlkTextSpan where)
{
    g_autofree char *excerpt = plk_text_excerpt(in->text + where.start, where.end - where.start);
    return plk_fail_at(in, where, PLK_ERROR_INVALID,
                       _("“%s” is written in a generator of another field than that with q = %u."),
                       excerpt, reader->field->q);
}

gboolean plk_fail_not_conway(const PlkReader *reader, const PlkLexer *in, PlkTextSpan where)
{
    if (reader->report && plk_is_fine(in)) {
        reader->report->q = reader->field->q;
        reader->report->needs_its_field = TRUE;
        g_clear_pointer(&reader->report->modulus, plk_matrix_free);
    }
    return plk_fail_about(
        in, where,
        _("“%s” is written in a root of Conway's polynomial, but this field has another modulus."));
}
