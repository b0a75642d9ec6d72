/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* msolve: its input, which is a line of unknowns, the characteristic, and polynomials parted by
 * commas; and the Gröbner bases that it prints. */
#include "core/read/name.h"
#include "core/read/reader.h"

static gboolean read_input(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    PlkTextSpan names = {in->start, in->start};
    PlkTextSpan order;
    if (reader->goal != PLK_GOAL_SYSTEM || in->last || reader->is_input)
        return FALSE;
    while (plk_take_name(in, &(PlkTextSpan){0}) && (names.end = in->last, plk_take_sign(in, ',')) &&
           !plk_at_line_end(in))
        continue;
    if (names.end == names.start || !in->starts_line || !plk_take(in, "# $", &order) ||
        in->kind == PLK_TOKEN_END || plk_span_number(in->text, order) == 1)
        return FALSE;
    PlkDomain ring = plk_domain_of_order(reader, in, plk_span_number(in->text, order));
    const PlkTextSpan list = plk_span_trim(in->text, (PlkTextSpan){in->start, in->limit});
    ring.origin = plk_reader_origin(reader, in, order.start);
    ring.is_residues = TRUE;
    if (in->text[list.end - 1] == ',')
        plk_fail_cut(in, list.end - 1);
    plk_seek(in, in->limit);
    return plk_domain_set_names(reader, in, names, &ring) && plk_use_domain(reader, &ring) &&
           plk_read_items(reader, list);
}

static gboolean read_characteristic(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    return plk_use_order(reader, in, plk_span_number(in->text, found[0]));
}

static gboolean read_variables(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    PlkDomain ring = {.origin = in->start};
    return plk_domain_set_names(reader, in, (PlkTextSpan){in->start, in->limit}, &ring) &&
           plk_use_domain(reader, &ring);
}

static gboolean read_length(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    plk_draft_announce(reader, in, found[0]);
    return TRUE;
}

static gboolean read_leading_ideal(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    return plk_fail_at(
        in, plk_token(in), PLK_ERROR_INVALID,
        _("These are only the leading monomials. Print the whole basis, with -g 2."));
}

/* Our export of a union lists s0, x12c0, …, s1, x12c1, …. Gives each unknown's selector. */
static GArray *find_selectors(const GPtrArray *names)
{
    g_autoptr(GArray) selectors = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint i = 0, selector = 0; i < names->len; i++) {
        const PlkName *name = names->pdata[i];
        const gboolean is_selector = g_str_equal(name->stem, "s");
        if (g_strv_length(name->groups) != 1 ||
            (!is_selector &&
             (!i || *name->stem != 'x' || !g_str_has_suffix(name->stem, "c") ||
              !g_str_equal(name->groups[0], ((const PlkName *)names->pdata[selector])->groups[0]))))
            return NULL;
        selector = is_selector ? i : selector;
        g_array_append_val(selectors, selector);
    }
    return g_steal_pointer(&selectors);
}

/* With its selector 1, and so all unknowns of other components 0. */
static PlkPolynomial *restrict_to(const PlkField *field, const PlkPolynomial *sum,
                                  const GArray *selectors, guint selector)
{
    PlkPolynomial *part = plk_polynomial_new();
    for (size_t i = 0; i < sum->length; i++) {
        PlkUnknown kept[PLK_MAX_TYPED_DEGREE];
        size_t degree = 0;
        gboolean vanishes = FALSE;
        for (size_t j = 0; j < sum->terms[i].degree; j++) {
            const PlkUnknown factor = plk_polynomial_factors(sum, i)[j];
            vanishes |= g_array_index(selectors, guint, factor) != selector;
            if (factor != selector)
                kept[degree++] = factor - selector - 1;
        }
        plk_polynomial_append(part, vanishes ? 0 : sum->terms[i].coefficient, kept, degree);
    }
    plk_polynomial_tidy(field, part);
    return part;
}

/* Whether the equations say that exactly one selector is 1, and that an unknown is 0 where its
 * selector is: s·x = x for each unknown, s·t = 0 for each pair, and Σ s = 1. */
static gboolean are_tied(const PlkField *field, const PlkPrintedSystem *whole,
                         const GArray *selectors)
{
    g_autoptr(GHashTable) ties = g_hash_table_new(NULL, NULL);
    const guint *of = (const guint *)(void *)selectors->data;
    size_t count = 0;
    gboolean has_sum = FALSE;
    for (guint i = 0; i < selectors->len; i++)
        count += of[i] == i;
    for (guint i = 0; i < whole->equations->len; i++) {
        const PlkPolynomial *sum = g_array_index(whole->equations, PlkPrinted, i).polynomial;
        const PlkUnknown *first = sum->length ? plk_polynomial_factors(sum, 0) : NULL;
        gboolean is_sum = sum->length == count + 1 && !sum->terms[count].degree &&
                          sum->terms[count].coefficient == field->p - 1;
        for (size_t j = 0; is_sum && j < count; j++)
            is_sum = sum->terms[j].degree == 1 && sum->terms[j].coefficient == 1 &&
                     of[plk_polynomial_factors(sum, j)[0]] == plk_polynomial_factors(sum, j)[0];
        has_sum |= is_sum;
        if (first && sum->terms[0].degree == 2 && first[0] != first[1] &&
            of[first[0]] == first[0] &&
            (sum->length == 1
                 ? of[first[1]] == first[1]
                 : sum->length == 2 && of[first[1]] == first[0] && sum->terms[1].degree == 1 &&
                       plk_polynomial_factors(sum, 1)[0] == first[1] &&
                       !plk_field_add(field, sum->terms[0].coefficient, sum->terms[1].coefficient)))
            g_hash_table_add(ties, GSIZE_TO_POINTER(first[0] * selectors->len + first[1]));
    }
    return has_sum && g_hash_table_size(ties) == selectors->len - count + count * (count - 1) / 2;
}

void plk_msolve_split_union(PlkReader *reader)
{
    const PlkDraft *draft = reader->draft;
    const PlkPrintedSystem *whole = draft->parsed->system;
    g_autoptr(GArray) selectors = find_selectors(whole->names);
    if (!selectors || !draft->items->len || !are_tied(reader->field, whole, selectors))
        return;
    for (guint i = 0; i < whole->names->len && plk_is_fine(&reader->in); i++) {
        const PlkName *name = whole->names->pdata[i];
        if (g_array_index(selectors, guint, i) != i) {
            g_autofree char *coordinate = g_strndup(name->stem, strlen(name->stem) - 1);
            plk_parsed_unknown(reader->draft->parsed, &reader->in, draft->domain.names_span,
                               coordinate, &(PlkUnknown){0});
            continue;
        }
        plk_draft_begin(reader);
        plk_draft_parsed(reader)->system->declared = reader->draft->has_field_implied =
            reader->draft->has_component = reader->draft->is_stated = TRUE;
        reader->draft->component = g_ascii_strtoull(name->groups[0], NULL, 10);
        for (guint j = 0; j < whole->equations->len && plk_is_fine(&reader->in); j++) {
            g_autoptr(PlkPolynomial) part = restrict_to(
                reader->field, g_array_index(whole->equations, PlkPrinted, j).polynomial, selectors,
                i);
            const size_t origin = plk_source_origin(
                reader->source, g_array_index(draft->items, PlkItem, j).span.start);
            /* What only ties the components has become 0. */
            if (part->length)
                plk_draft_add_equation(
                    reader, (PlkPrinted){.polynomial = g_steal_pointer(&part), .line = origin});
        }
    }
    g_ptr_array_remove_index(reader->drafts, 0);
    reader->is_export = reader->is_rebuilt = TRUE;
}

static const PlkRule statements[] = {
    {"", read_input},
    {0},
};

static const PlkRule comments[] = {
    {"field characteristic : #", read_characteristic},
    {"Reduced Groebner basis for input in characteristic #", read_characteristic},
    {"variable order :", read_variables},
    {"for variable order", read_variables},
    {"length of basis : #", read_length},
    {"consisting of #", read_length},
    {"Reduced Groebner basis data", NULL},
    {"monomial order :", NULL},
    {"Leading ideal ?data|for", read_leading_ideal},
    {0},
};

const PlkDialectRules plk_msolve_rules = {
    .name = "msolve",
    .needs_star = TRUE,
    .statements = statements,
    .comments = comments,
};
