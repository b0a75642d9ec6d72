/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Polynomial rings: their unknowns, and the relations of a quotient. */
#include "core/read/name.h"
#include "core/read/reader.h"

#define ORDERS "lex|grevlex|glex|degrevlex|deglex|invlex|elim|weight"
#define HARMLESS_OPTIONS                                                                        \
    "order|ordering|internal_ordering|cached|implementation|sparse|MonomialOrder|MonomialSize|" \
    "Degrees|Weights|Heft|DegreeRank|Join|Global"

gboolean plk_domain_set_spelt_names(PlkReader *reader, const PlkLexer *in, PlkTextSpan where,
                                    const char *spelt, PlkDomain *domain)
{
    g_autoptr(GError) error = NULL;
    g_auto(GStrv) names = plk_names_split(spelt, &error);
    domain->is_ring = TRUE;
    domain->names = NULL;
    domain->names_span =
        in->text == reader->text ? plk_span_trim(in->text, where) : (PlkTextSpan){0};
    if (!names)
        return error->code != PLK_ERROR_LIMIT ||
               plk_fail_at(in, where, error->code, "%s", error->message);
    const char **kept = g_new0(const char *, g_strv_length(names) + 1);
    for (size_t i = 0; names[i]; i++)
        kept[i] = g_string_chunk_insert(reader->strings, names[i]);
    g_ptr_array_add(reader->owned, kept);
    domain->names = kept;
    return TRUE;
}

/* ['x%d' % i for i in range(n)] or [f'x{i}' for i in range(1, n + 1)], as a range. */
static gboolean spell_comprehension(PlkReader *reader, const PlkLexer *in, PlkTextSpan list,
                                    GString *spelt)
{
    PlkTextSpan found[4];
    guint64 bounds[2] = {0, 0};
    if (!plk_is_all(in, list, "\"\" % @ for @ in range ()", found) &&
        !plk_is_all(in, list, "f \"\" for @ in range ()", found + 1))
        return FALSE;
    const gboolean is_format = in->text[plk_span_trim(in->text, list).start] == 'f';
    g_autofree char *pattern = plk_span_text(in->text, found[is_format ? 1 : 0]);
    const size_t stem = strcspn(pattern, "%{");
    PlkLexer range = plk_within(in, found[3]);
    if (!plk_reader_take_integer(reader, &range, TRUE, &bounds[1]))
        return FALSE;
    if (plk_take_sign(&range, ',')) {
        bounds[0] = bounds[1];
        plk_reader_take_integer(reader, &range, TRUE, &bounds[1]);
    }
    if (range.kind != PLK_TOKEN_END || bounds[0] >= bounds[1] ||
        strlen(pattern + stem) != (is_format ? 2 + found[2].end - found[2].start : 2))
        return FALSE;
    g_string_printf(spelt, "%.*s%zu..%zu", (int)stem, pattern, (size_t)bounds[0],
                    (size_t)bounds[1] - 1);
    return TRUE;
}

gboolean plk_domain_set_names(PlkReader *reader, const PlkLexer *outer, PlkTextSpan list,
                              PlkDomain *domain)
{
    g_autoptr(GString) spelt = g_string_new(NULL);
    if (spell_comprehension(reader, outer, list, spelt))
        return plk_domain_set_spelt_names(reader, outer, list, spelt->str, domain);
    /* The end of a range may be a name, as in x(1..n) and x_1..x_(n-1). */
    size_t copied = list.start;
    for (PlkLexer in = plk_within(outer, list);
         in.kind != PLK_TOKEN_END && reader->definitions->len;) {
        PlkLexer bound = in;
        guint64 integer = 0;
        const gboolean is_range = in.sign == U'‥' || (in.sign == ':' && in.start &&
                                                      g_ascii_isdigit(in.text[in.start - 1]));
        plk_next(&in);
        const char *lowered = memchr(in.text + in.start, '_', in.end - in.start);
        plk_seek(&bound, lowered ? (size_t)(lowered - in.text) + 1 : in.start);
        const size_t start = bound.start;
        if (!is_range || !plk_reader_take_integer(reader, &bound, !lowered, &integer))
            continue;
        g_string_append_printf(spelt, "%.*s%zu", (int)(start - copied), in.text + copied,
                               (size_t)integer);
        copied = bound.last;
        in = bound;
    }
    g_string_append_len(spelt, outer->text + copied, (gssize)(list.end - copied));
    return plk_domain_set_spelt_names(
        reader, outer, list, plk_span_has(outer->text, list, " for ") ? "" : spelt->str, domain);
}

gboolean plk_domain_number_names(PlkReader *reader, const PlkLexer *in, PlkTextSpan stem,
                                 const char *range, PlkDomain *domain)
{
    g_autoptr(GString) spelt =
        g_string_new_len(in->text + stem.start, (gssize)(stem.end - stem.start));
    g_autofree char *last =
        g_strdup_printf("%zu", (size_t)domain->rank - (strchr(range, '0') != NULL));
    g_string_replace(g_string_append(spelt, range), "#", last, 1);
    return plk_domain_set_spelt_names(reader, in, (PlkTextSpan){stem.start, stem.start}, spelt->str,
                                      domain);
}

gboolean plk_domain_make_field(PlkReader *reader, const PlkLexer *in, PlkDomain *domain)
{
    if (!domain->is_ring)
        return TRUE;
    if (!domain->names || domain->names[1] || !domain->relations.end || domain->degree)
        return plk_fail_at(in, (PlkTextSpan){in->last - 1, in->last}, PLK_ERROR_INVALID,
                           _("These coefficients are polynomials, and no field. Declare all "
                             "unknowns in one ring."));
    PlkTextSpan modulus = domain->relations;
    plk_is_all(in, modulus, "ideal ()", &modulus);
    *domain = (PlkDomain){domain->origin, domain->has_order, domain->order,
                          .generator = domain->names[0]};
    return plk_domain_set_modulus(reader, in, modulus, domain);
}

/* Sage's 'x' with a number stands for x0, x1, …, and 'xyz' for x, y and z. */
static gboolean expand_stem(PlkReader *reader, const PlkLexer *in, PlkTextSpan stem,
                            PlkDomain *domain)
{
    if (!domain->names || domain->names[1] || domain->rank < 2)
        return TRUE;
    if (strlen(domain->names[0]) != domain->rank)
        return plk_domain_number_names(
            reader, in, stem, reader->dialect == &plk_julia_rules ? "1..#" : "0..#", domain);
    g_autoptr(GString) letters = g_string_new(NULL);
    for (const char *letter = domain->names[0]; *letter; letter++)
        g_string_append_printf(letters, "%c ", *letter);
    return plk_domain_set_spelt_names(reader, in, stem, letters->str, domain);
}

/* Oscar's :x => 1:3 and :x => (1:2, 1:3). */
static gboolean read_oscar_range(PlkReader *reader, PlkLexer in, PlkTextSpan stem,
                                 PlkDomain *domain)
{
    PlkTextSpan range = {in.start, in.limit};
    plk_is_all(&in, range, "()", &range);
    g_autoptr(GString) spelt = g_string_new(NULL);
    for (const char *const *name = domain->names; name && *name; name++)
        g_string_append_printf(spelt, "%s, ", *name);
    g_string_append_printf(spelt, "%.*s[%.*s]", (int)(stem.end - stem.start), in.text + stem.start,
                           (int)(range.end - range.start), in.text + range.start);
    return plk_domain_set_spelt_names(reader, &in, (PlkTextSpan){stem.start, stem.start},
                                      spelt->str, domain);
}

gboolean plk_take_ring_call(PlkReader *reader, PlkLexer *in, PlkDomain *domain)
{
    const gboolean is_boolean = g_ascii_tolower(in->text[in->start]) == 'b';
    PlkTextSpan arguments;
    PlkTextSpan names = {0};
    PlkTextSpan item;
    plk_next(in);
    if (!plk_take(in, "()", &arguments))
        return plk_fail_cut(in, in->limit);
    PlkLexer all = plk_within(in, arguments);
    *domain = plk_domain_of_order(reader, &all, 2);
    plk_reader_settle(reader, reader->has_colon_equals ? &plk_magma_rules : &plk_sage_rules);
    if (!is_boolean &&
        !(plk_take_domain(reader, &all, domain) && plk_domain_make_field(reader, &all, domain) &&
          (all.kind == PLK_TOKEN_END || plk_take_sign(&all, ',') ||
           plk_fail_expected(&all, _("a comma")))))
        return FALSE;
    domain->is_ring = TRUE;
    domain->is_boolean = is_boolean;
    gboolean is_computed = FALSE;
    while (plk_take_item(&all, &item)) {
        PlkLexer one = plk_within(in, item);
        PlkTextSpan inside;
        plk_take(&one, "names|name|n =", NULL);
        item.start = one.start;
        const PlkDefinition *named = plk_find_definition(reader, in, item);
        if (named && !named->is_integer && !named->change) {
            ((PlkDefinition *)named)->is_used = TRUE;
            one = plk_within(in, item = named->value);
        }
        if (plk_sees(&one, HARMLESS_OPTIONS " =") || plk_is_all(in, item, "len ()", NULL) ||
            (plk_is_all(in, item, "\"\"", &inside) && plk_is_all(in, inside, ORDERS, NULL)) ||
            (!domain->rank && plk_reader_is_integer(reader, in, item, &domain->rank)))
            continue;
        if (plk_take(&one, ": @ =>", &inside) || plk_take(&one, "\"\" =>", &inside))
            read_oscar_range(reader, one, inside, domain);
        else if (!names.end &&
                 (plk_take(&one, "\"\"", &names) || plk_take(&one, ": @", &names) ||
                  plk_take_group(&one, &names)) &&
                 one.kind == PLK_TOKEN_END)
            plk_domain_set_names(reader, in, names, domain);
        else
            is_computed = TRUE;
    }
    if (is_computed) {
        domain->names = NULL;
        domain->rank = 0;
    }
    return plk_is_fine(in) && expand_stem(reader, in, names, domain);
}

gboolean plk_take_ring_suffixes(PlkReader *reader, PlkLexer *in, PlkDomain *domain)
{
    for (PlkTextSpan inside; plk_is_fine(in) && !plk_at_line_end(in);) {
        if (in->sign == '[' && !plk_sees(in, "[ #") && !plk_sees(in, "[ [") &&
            plk_take_group(in, &inside)) {
            PlkLexer all = plk_within(in, inside);
            PlkTextSpan list = {inside.start, inside.start};
            for (PlkTextSpan item; plk_take_item(&all, &item);) {
                const PlkLexer one = plk_within(in, item);
                if (!plk_sees(&one, "@ =>"))
                    list.end = item.end;
                else if (!plk_sees(&one, HARMLESS_OPTIONS))
                    plk_fail_about(in, item, _("The option “%s” of the ring is not understood."));
            }
            plk_reader_settle(reader,
                              plk_span_has_only(in->text, list, " ") ||
                                      strchr("'\"", in->text[plk_span_trim(in->text, list).start])
                                  ? &plk_sage_rules
                                  : &plk_macaulay2_rules);
            if (plk_domain_make_field(reader, in, domain))
                plk_domain_set_names(reader, in, list, domain);
        } else if (domain->is_ring && !domain->relations.end && in->text == reader->text &&
                   plk_take_sign(in, '/')) {
            plk_take(in, "ideal", NULL);
            PlkDefinition *named = plk_find_definition(reader, in, plk_token(in));
            domain->relations = plk_token(in);
            if (!plk_take_group(in, &domain->relations) && !(named && plk_take(in, "@", NULL)))
                return plk_rule_quotient(reader, in, NULL);
            if (named)
                named->is_used = TRUE;
        } else if (plk_take(in, ". quotient|quo|quotient_ring", NULL) || in->sign == '/') {
            return plk_rule_quotient(reader, in, NULL);
        } else {
            break;
        }
    }
    return plk_is_fine(in);
}

gboolean plk_take_angled_names(PlkLexer *in, PlkTextSpan *names)
{
    const size_t length = strcspn(in->text + in->end, "<>=|;");
    *names = (PlkTextSpan){in->end, in->end + length};
    if (in->sign != '<' || in->text[names->end] != '>')
        return FALSE;
    plk_seek(in, names->end + 1);
    return TRUE;
}

gboolean plk_rule_use_ring(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    const PlkDefinition *ring = plk_find_definition(reader, in, found[0]);
    reader->skips_answer = reader->is_input;
    if (!ring || ring->kind != PLK_DEFINES_DOMAIN)
        return plk_fail_unrun(reader, in, found[0]);
    return plk_declare_domain(reader, ring->domain);
}

gboolean plk_read_named_domain(PlkReader *reader, PlkLexer *in, PlkTextSpan name, PlkTextSpan names)
{
    PlkDomain domain = {0};
    PlkTextSpan stem;
    if (plk_take(in, "quo|QuotientRing", NULL) ||
        plk_take(in, "@ . quotient|quo|quotient_ring", NULL))
        return plk_rule_quotient(reader, in, NULL);
    if (!plk_take_domain(reader, in, &domain))
        return FALSE;
    if (!plk_at_line_end(in) && in->sign != ';')
        return plk_fail_about(in, plk_take_line(in),
                              _("“%s” after the field or ring is not understood."));
    if (!domain.is_ring)
        plk_domain_set_generator(reader, in, names, &domain);
    else if (plk_is_all(in, names, "[ @ ]", &stem))
        plk_domain_number_names(reader, in, stem, "[1..#]", &domain);
    else
        plk_domain_set_names(reader, in, names, &domain);
    if (domain.is_ring && domain.names && domain.rank &&
        g_strv_length((GStrv)domain.names) != domain.rank)
        return plk_fail_at(in, names, PLK_ERROR_INVALID,
                           _("The ring has %zu unknowns, but the number of names is %u."),
                           (size_t)domain.rank, g_strv_length((GStrv)domain.names));
    plk_define_domain(reader, name, &domain);
    return plk_is_fine(in);
}
