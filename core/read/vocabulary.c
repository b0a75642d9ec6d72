/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What the names in a system's equations mean, under one reading. */
#include "core/read/name.h"
#include "core/read/reader.h"

#define MAX_TERMS (1u << 22)
#define GREEK "alpha|beta|gamma|delta|lambda|mu|nu|omega|theta|zeta|xi|phi|psi|rho|sigma|tau"

typedef struct {
    PlkReader *reader;
    const PlkDraft *draft;
    PlkParsed *parsed;
    GString *key;
} Vocabulary;

static gboolean is_known(const Vocabulary *vocabulary)
{
    return g_hash_table_contains(vocabulary->parsed->unknowns, vocabulary->key->str) ||
           !g_strcmp0(vocabulary->key->str, vocabulary->parsed->generator_key);
}

/* A long run of changes to one name is worked out from its start, so as not to recurse. */
static const PlkPolynomial *work_out(PlkParser *parser, const PlkDefinition *definition)
{
    Vocabulary *vocabulary = parser->data;
    GHashTable *values = vocabulary->parsed->values;
    const PlkField *field = parser->field;
    g_autofree char *name = plk_span_text(parser->in.text, definition->name);
    g_autoptr(GPtrArray) run = g_ptr_array_new();
    for (const PlkDefinition *one = definition;
         one && one->kind == PLK_DEFINES_FORMULA && !g_hash_table_contains(values, one);
         one = one->change || (one->previous && one->previous->is_used &&
                               plk_span_has(parser->in.text, one->value, name))
                   ? one->previous
                   : NULL)
        g_ptr_array_add(run, (gpointer)one);
    for (guint i = run->len; i-- > 0;) {
        const PlkDefinition *one = run->pdata[i];
        const gboolean is_empty = one->value.start >= one->value.end && !one->change;
        PlkPolynomial *value =
            is_empty ? plk_polynomial_new() : plk_parser_part(parser, one->value);
        if (!value)
            return NULL;
        g_hash_table_insert(values, (gpointer)one, value);
        const PlkPolynomial *before =
            one->change ? g_hash_table_lookup(values, one->previous) : NULL;
        if (!before)
            continue;
        const gboolean multiplies = one->change == '*';
        if (!plk_parser_spend(parser, one->value.start,
                              multiplies ? (guint64)before->length * value->length : before->length,
                              plk_polynomial_degree(before) +
                                  (multiplies ? plk_polynomial_degree(value) : 0)))
            return NULL;
        PlkPolynomial *changed = multiplies ? plk_polynomial_multiply(field, before, value)
                                            : plk_polynomial_copy(before);
        if (!multiplies)
            plk_polynomial_append_multiple(field, changed, value,
                                           plk_field_signed(field, one->change == '-', 1));
        plk_polynomial_tidy(field, changed);
        g_hash_table_insert(values, (gpointer)one, changed);
    }
    return g_hash_table_lookup(values, definition);
}

static gboolean set_unknown(PlkParser *parser, PlkTextSpan name, guint64 index, PlkAtom *atom)
{
    const Vocabulary *vocabulary = parser->data;
    const char *const *names = vocabulary->draft->domain.names;
    g_autofree char *key =
        names && index < g_strv_length((GStrv)names) ? plk_name_key(names[index]) : NULL;
    const size_t number =
        key ? GPOINTER_TO_SIZE(g_hash_table_lookup(vocabulary->parsed->unknowns, key)) : 0;
    *atom = (PlkAtom){.is_unknown = TRUE, .unknown = number - 1};
    plk_seek(&parser->in, name.end);
    return number || plk_fail_about(&parser->in, name,
                                    _("“%s” is not among the unknowns that are declared."));
}

/* x[2] after x = R.gens(), and R.2, R_2, R.gen(2) and var(2). FALSE, with no fault, for others. */
static gboolean read_numbered(PlkParser *parser, PlkTextSpan name, size_t stem_end, PlkAtom *atom)
{
    const Vocabulary *vocabulary = parser->data;
    const PlkReader *reader = vocabulary->reader;
    PlkLexer in = parser->in;
    PlkTextSpan index;
    const PlkDefinition *stem = plk_find_definition(reader, &in,
                                                    in.text[in.end] == '.' || in.text[in.end] == '['
                                                        ? plk_token(&in)
                                                        : (PlkTextSpan){name.start, stem_end});
    const gboolean is_ring = stem && stem->kind == PLK_DEFINES_DOMAIN && stem->domain->is_ring;
    const guint64 first = reader->dialect ? reader->dialect->first_index : 0;
    guint64 number = 0;
    plk_seek(&in, in.text[in.end] == '.' || in.text[in.end] == '[' ? in.end : stem_end);
    if (is_ring && (plk_take(&in, ".|_ #", &index) || plk_take(&in, ". gen ()", &index)) &&
        plk_reader_is_integer(reader, &in, index, &number))
        return set_unknown(parser, (PlkTextSpan){name.start, in.last}, number - first, atom);
    const gboolean is_all =
        stem ? stem->kind == PLK_DEFINES_UNKNOWNS
             : reader->dialect == &plk_singular_rules && plk_sees(&parser->in, "var (");
    return is_all && in.start == in.last && in.sign != '{' && plk_take_group(&in, &index) &&
           plk_reader_is_integer(reader, &in, index, &number) &&
           set_unknown(parser, (PlkTextSpan){name.start, in.last}, number - first, atom);
}

static gboolean read_defined(PlkParser *parser, PlkTextSpan name, size_t stem_end, PlkAtom *atom)
{
    Vocabulary *vocabulary = parser->data;
    const PlkDomain *domain = &vocabulary->draft->domain;
    const PlkDefinition *named = plk_find_key(vocabulary->reader, vocabulary->key->str, name.start);
    if (read_numbered(parser, name, stem_end, atom) || !plk_is_fine(&parser->in))
        return TRUE;
    /* A ring takes the names of its unknowns back. */
    if (!named || named->kind == PLK_DEFINES_DOMAIN ||
        (is_known(vocabulary) && named->name.start < domain->names_span.start))
        return FALSE;
    if (named->kind == PLK_DEFINES_UNKNOWN)
        return set_unknown(parser, name, named->index, atom);
    plk_seek(&parser->in, name.end);
    if (named->kind != PLK_DEFINES_FORMULA ||
        (parser->in.sign == '(' && parser->in.start == name.end))
        return !plk_fail_unrun(vocabulary->reader, &parser->in, name);
    const PlkPolynomial *value = work_out(parser, named);
    if (value && plk_parser_spend(parser, name.start, value->length, plk_polynomial_degree(value)))
        atom->polynomial = plk_polynomial_copy(value);
    parser->has_reduced = TRUE;
    return TRUE;
}

/* Sets the key to the first name in a word that is none as a whole, and gives its end. */
static size_t find_first_name(PlkParser *parser, PlkTextSpan name, size_t stem_end)
{
    Vocabulary *vocabulary = parser->data;
    const PlkStyle *style = &vocabulary->draft->style;
    const PlkReader *reader = vocabulary->reader;
    const char *text = parser->in.text;
    const size_t second = (size_t)(g_utf8_next_char(text + name.start) - text);
    size_t letters = second;
    while (letters < stem_end && plk_is_letter(text + letters))
        letters = (size_t)(g_utf8_next_char(text + letters) - text);
    if (stem_end == second || parser->needs_star)
        return name.end;
    if (vocabulary->parsed->system->declared) {
        for (size_t end = letters; end > name.start;
             end = (size_t)(g_utf8_prev_char(text + end) - text)) {
            const size_t after = plk_name_scan(text, name.start, end, vocabulary->key);
            if (is_known(vocabulary))
                return after;
        }
        return plk_name_scan(text, name.start, stem_end, vocabulary->key);
    }
    const gboolean is_by_hand =
        !reader->dialect || reader->dialect == &plk_latex_rules || reader->may_be_short;
    if (!is_by_hand ||
        (letters == second && text[letters] == '_' && !g_ascii_isdigit(text[letters + 1])) ||
        plk_is_all(&parser->in, (PlkTextSpan){name.start, stem_end}, GREEK, NULL))
        return name.end;
    gboolean are_names = TRUE;
    for (size_t at = name.start; at < letters; at++)
        are_names &= (guchar)text[at] > 127 || style->stands_alone[(guchar)text[at]];
    const gboolean is_product =
        are_names &&
        (!style->has_star || (letters == second && text[stem_end - 1] == text[name.start]));
    const gboolean is_one = !are_names && (name.end > stem_end || style->has_star);
    if (!is_product && !is_one && !vocabulary->parsed->maybe_product.end)
        vocabulary->parsed->maybe_product = name;
    return is_product || (!is_one && vocabulary->parsed->reading.splits_words)
               ? plk_name_scan(text, name.start, second, vocabulary->key)
               : name.end;
}

/* A word beside another is prose, and before a bracket it is a function. */
static gboolean is_prose(const PlkParser *parser, PlkTextSpan name, size_t stem_end)
{
    const Vocabulary *vocabulary = parser->data;
    const char *text = parser->in.text;
    const size_t length = (size_t)g_utf8_strlen(text + name.start, (gssize)(stem_end - name.start));
    PlkLexer after = parser->in;
    plk_seek(&after, name.end);
    if (after.sign == '(' && after.start == after.last &&
        (length > 2 || plk_sees(&after, "( @ )|,")))
        return TRUE;
    if (length < 2 || name.end > stem_end || plk_sees(&parser->in, GREEK) ||
        vocabulary->reader->dialect == &plk_latex_rules)
        return FALSE;
    const gboolean follows_operand = parser->in.start > parser->in.last && parser->in.last &&
                                     parser->terms + parser->nesting + parser->factors->len > 0 &&
                                     g_ascii_isalpha(text[parser->in.last - 1]);
    return follows_operand || (after.kind == PLK_TOKEN_WORD && !plk_sees(&after, "mod|modulo"));
}

static gboolean read_name(PlkParser *parser, PlkAtom *atom)
{
    Vocabulary *vocabulary = parser->data;
    PlkReader *reader = vocabulary->reader;
    PlkParsed *parsed = vocabulary->parsed;
    PlkLexer *in = &parser->in;
    const size_t stem_end = plk_name_stem_end(in->text, in->start);
    const size_t end = plk_name_scan(in->text, in->start, stem_end, vocabulary->key);
    const PlkTextSpan whole = {in->start, MIN(end, in->limit)};
    PlkTextSpan name = whole;
    if (reader->definitions->len &&
        (read_defined(parser, whole, stem_end, atom) || !plk_is_fine(in)))
        return plk_is_fine(in);
    size_t number = GPOINTER_TO_SIZE(g_hash_table_lookup(parsed->unknowns, vocabulary->key->str));
    if (!number && !is_known(vocabulary)) {
        if (plk_take_constant(reader, parser, atom) || !plk_is_fine(in))
            return plk_is_fine(in);
        if (!parsed->system->declared && is_prose(parser, whole, stem_end))
            return plk_fail_about(in, whole, _("“%s” is not the name of an unknown."));
        const gboolean leads_generator = reader->may_be_short && parsed->generator_key &&
                                         !parsed->generator_key[1] &&
                                         *parsed->generator_key == in->text[name.start];
        atom->takes_digits =
            (parsed->reading.is_short || leads_generator) && g_ascii_isalpha(in->text[name.start]);
        name.end = atom->takes_digits ? name.start + 1 : find_first_name(parser, whole, stem_end);
        if (atom->takes_digits)
            g_string_append_c(g_string_truncate(vocabulary->key, 0), in->text[name.start]);
        number = GPOINTER_TO_SIZE(g_hash_table_lookup(parsed->unknowns, vocabulary->key->str));
    }
    plk_seek(in, name.end);
    *atom = (PlkAtom){.is_unknown = number || !is_known(vocabulary),
                      .unknown = number - 1,
                      .constant = reader->field->p,
                      .takes_digits = atom->takes_digits};
    reader->uses_generator |= !atom->is_unknown;
    if (number || !atom->is_unknown)
        return TRUE;
    if (parsed->system->declared && in->text[whole.end] == '(' && whole.end - whole.start > 2)
        return plk_fail_unrun(reader, in, whole);
    if (parsed->system->declared)
        return plk_fail_about(in, whole, _("“%s” is not among the unknowns that are declared."));
    g_autofree char *spelt = plk_span_text(in->text, name);
    return plk_parsed_unknown(parsed, in, name, spelt, &atom->unknown);
}

static gboolean read_integer(PlkLexer *in, guint64 *integer, gpointer data)
{
    return plk_reader_integer_name(in, integer, ((Vocabulary *)data)->reader);
}

static PlkParser new_parser(Vocabulary *vocabulary, PlkTextSpan span)
{
    PlkReader *reader = vocabulary->reader;
    return (PlkParser){
        .in = plk_reader_lexer(reader, span),
        .field = reader->field,
        .integers = vocabulary->parsed->reading.integers,
        .reduces_powers = TRUE,
        .needs_star = reader->dialect && reader->dialect->needs_star,
        .takes_inequations = TRUE,
        .max_degree = PLK_MAX_TYPED_DEGREE,
        .max_terms = MAX_TERMS,
        .effort_left = reader->effort_left - MIN(reader->effort_left, span.end - span.start),
        .read_name = read_name,
        .read_integer = read_integer,
        .data = vocabulary,
    };
}

static void declare_unknowns(PlkReader *reader, const PlkDraft *draft, PlkParsed *parsed)
{
    const char *const *names =
        reader->given_names ? (const char *const *)reader->given_names : draft->domain.names;
    const PlkTextSpan where = draft->domain.names_span;
    const PlkLexer ring =
        plk_lexer(reader->original, (PlkTextSpan){draft->domain.origin, draft->domain.origin},
                  &reader->fault);
    parsed->system->declared = names != NULL;
    if (!names && draft->domain.is_ring)
        plk_fail_at(&ring, plk_token(&ring), PLK_ERROR_INVALID,
                    _("This would have to be run to know the ring's unknowns. Write their names "
                      "out, or list them with --unknowns."));
    PlkUnknown unknown = 0;
    for (size_t i = 0; names && names[i] && !draft->has_no_unknowns &&
                       plk_parsed_unknown(parsed, &reader->in, where, names[i], &unknown);
         i++)
        if (unknown != i)
            plk_fail_at(&reader->in, where, PLK_ERROR_INVALID,
                        _("The unknown “%s” is declared twice."), names[i]);
}

/* Without a name that only names its polynomial. */
static PlkTextSpan formula_of(const Vocabulary *vocabulary, const PlkItem *item)
{
    const char *text = vocabulary->reader->text;
    const PlkParsed *parsed = vocabulary->parsed;
    const size_t stem_end = item->value ? plk_name_stem_end(text, item->span.start) : 0;
    if (!item->value)
        return item->span;
    const gboolean has_index =
        plk_name_scan(text, item->span.start, stem_end, vocabulary->key) > stem_end;
    const gboolean is_label = parsed->system->declared
                                  ? !is_known(vocabulary)
                                  : has_index || parsed->reading.names_polynomials;
    return is_label ? (PlkTextSpan){item->value, item->span.end} : item->span;
}

PlkParsed *plk_draft_parse(PlkReader *reader, const PlkDraft *draft, PlkReading reading)
{
    PlkParsed *parsed = plk_parsed_new(reading);
    g_autoptr(GString) key = g_string_new(NULL);
    Vocabulary vocabulary = {reader, draft, parsed, key};
    declare_unknowns(reader, draft, parsed);
    for (guint i = 0; i < draft->items->len && plk_reader_goes_on(reader); i++) {
        const PlkTextSpan span = formula_of(&vocabulary, &g_array_index(draft->items, PlkItem, i));
        PlkParser parser = new_parser(&vocabulary, span);
        PlkPrinted printed = {.polynomial = plk_parser_equation(&parser)};
        if (!printed.polynomial)
            break;
        reader->effort_left = parser.effort_left;
        printed.was_reduced = parser.has_reduced;
        printed.is_inequation = parser.is_inequation;
        printed.is_field_equation = parser.is_field_equation;
        printed.unknown = parser.is_field_equation ? parser.field_unknown : 0;
        g_array_append_val(parsed->system->equations, printed);
        if (parser.modulus && parser.modulus != reader->field->q)
            plk_fail_at(&parser.in, span, PLK_ERROR_INVALID,
                        _("This is modulo %zu, but the field has q = %u."), (size_t)parser.modulus,
                        reader->field->q);
        if (reader->field->degree > 1 && parser.largest_integer >= reader->field->p &&
            !parsed->maybe_element.end)
            parsed->maybe_element = span;
    }
    if (!parsed->system->declared && plk_is_fine(&reader->in))
        plk_parsed_sort_names(reader->field, parsed);
    return parsed;
}

PlkPolynomial *plk_draft_parse_again(const PlkReader *reader, const PlkDraft *draft,
                                     PlkTextSpan span)
{
    /* Threads share the reader, so all that parsing may write to is a copy. As every name is known
     * by now, declaring them keeps the tables as they are. */
    PlkPrintedSystem system = *draft->parsed->system;
    PlkParsed parsed = *draft->parsed;
    PlkReader own = *reader;
    system.declared = TRUE;
    parsed.system = &system;
    own.in.fault = &own.fault;
    own.effort_left = MAX_TERMS;
    g_autoptr(GString) key = g_string_new(NULL);
    Vocabulary vocabulary = {&own, draft, &parsed, key};
    PlkParser parser = new_parser(&vocabulary, span);
    PlkPolynomial *sum = plk_parser_equation(&parser);
    g_clear_error(&own.fault.error);
    return sum;
}
