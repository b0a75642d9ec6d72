/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What the names in a printout's equations mean. */
#include <string.h>

#include "core/polynomial/reader.h"

#define MAX_TERMS (1u << 22)

typedef struct {
    PlkReader *reader;
    PlkSystemDraft *draft;
    GString *key;
    char *generator; /* its key */
    size_t start;    /* of the text in hand */
} Vocabulary;

static PlkPolynomial *parse_span(Vocabulary *vocabulary, PlkTextSpan span, size_t nesting,
                                 PlkPrinted *printed);

static gboolean is_known(const Vocabulary *vocabulary)
{
    const char *key = vocabulary->key->str;
    return g_hash_table_contains(vocabulary->draft->unknowns, key) ||
           !g_strcmp0(key, vocabulary->generator) ||
           g_hash_table_contains(vocabulary->draft->definitions, key) ||
           (!vocabulary->generator && vocabulary->draft->system->declared &&
            plk_is_generator_name(vocabulary->reader->field, key));
}

/* Sets the key to the first name in a word that is none as a whole, and gives its end. It gives 0
 * where the word may as well be a product as a new name. */
static size_t first_name(Vocabulary *vocabulary, const char *text, size_t start, size_t stem_end)
{
    const PlkReader *reader = vocabulary->reader;
    GString *key = vocabulary->key;
    const size_t second = (size_t)(g_utf8_next_char(text + start) - text);
    size_t letters = second;
    while (letters < stem_end && plk_is_name_start(g_utf8_get_char(text + letters)))
        letters = (size_t)(g_utf8_next_char(text + letters) - text);
    if (vocabulary->draft->system->declared) {
        for (size_t end = letters; end > start;
             end = (size_t)(g_utf8_prev_char(text + end) - text)) {
            const size_t after = plk_name_scan(text, start, end, key);
            if (is_known(vocabulary))
                return after;
        }
        return plk_name_scan(text, start, stem_end, key);
    }
    const gboolean may_join = !vocabulary->draft->survey.has_star;
    const gboolean is_by_hand =
        !reader->program || reader->program == PLK_PROGRAM_LATEX || reader->may_be_short;
    const size_t whole = plk_name_scan(text, start, stem_end, key);
    if (stem_end == second || !is_by_hand)
        return whole;
    gboolean splits = TRUE;
    for (size_t at = start; at < letters; at++)
        splits &=
            (guchar)text[at] > 127 || vocabulary->draft->survey.stands_alone[(guchar)text[at]];
    if (letters == second && text[letters] == '_' && !g_ascii_isdigit(text[letters + 1]))
        return whole;
    if (splits)
        return may_join || (letters == second && text[stem_end - 1] == text[start])
                   ? plk_name_scan(text, start, second, key)
                   : 0;
    return whole > stem_end || !may_join ? whole : 0;
}

static gboolean read_definition(PlkParser *parser, size_t start, const PlkItem *definition,
                                PlkAtom *atom)
{
    Vocabulary *vocabulary = parser->data;
    PlkReader *reader = vocabulary->reader;
    if (definition->span.end > vocabulary->start || parser->nesting >= PLK_MAX_TYPED_NESTING)
        return plk_scanner_fail(
            &parser->scanner, start, PLK_ERROR_INVALID,
            _("This name is used before it is defined, or too deep within others."));
    reader->effort_left = parser->effort_left;
    atom->polynomial = parse_span(vocabulary, definition->span, parser->nesting + 1, NULL);
    parser->effort_left = reader->effort_left;
    parser->has_reduced = TRUE;
    return atom->polynomial != NULL;
}

static gboolean read_name(PlkParser *parser, PlkAtom *atom)
{
    Vocabulary *vocabulary = parser->data;
    PlkReader *reader = vocabulary->reader;
    PlkSystemDraft *draft = vocabulary->draft;
    PlkScanner *scanner = &parser->scanner;
    const char *text = scanner->text;
    const size_t start = scanner->position;
    const size_t stem_end = plk_name_stem_end(text, start);
    const size_t whole = plk_name_scan(text, start, stem_end, vocabulary->key);
    size_t end = whole;
    if (!is_known(vocabulary)) {
        atom->takes_digits = reader->style.is_short && g_ascii_isalpha(text[start]);
        end = atom->takes_digits ? start + 1 : first_name(vocabulary, text, start, stem_end);
        if (atom->takes_digits)
            g_string_append_c(g_string_truncate(vocabulary->key, 0), text[start]);
    }
    const char *key = vocabulary->key->str;
    scanner->position = end ? end : whole;
    size_t number = GPOINTER_TO_SIZE(g_hash_table_lookup(draft->unknowns, key));
    if (number && end) {
        atom->is_unknown = TRUE;
        atom->unknown = number - 1;
        return TRUE;
    }
    g_autofree char *name = g_strndup(text + start, scanner->position - start);
    const PlkItem *definition = g_hash_table_lookup(draft->definitions, key);
    if (!end)
        return plk_scanner_fail(scanner, start, PLK_ERROR_INVALID,
                                _("The text does not decide whether “%.40s” is one unknown. Name "
                                  "all unknowns, or include the declaration of the ring."),
                                name);
    if (definition && g_strcmp0(key, vocabulary->generator) != 0)
        return read_definition(parser, start, definition, atom);
    if (is_known(vocabulary)) {
        if (!vocabulary->generator) {
            vocabulary->generator = g_strdup(key);
            g_free(reader->generator);
            reader->generator = g_strdup(name);
        }
        reader->uses_generator = TRUE;
        reader->has_conway_modulus |= g_str_has_prefix(key, "z,");
        atom->constant = reader->field->p;
        return TRUE;
    }
    if (draft->system->declared) {
        g_autofree char *word = g_strndup(text + start, MIN(whole - start, PLK_MAX_NAME_BYTES));
        g_autofree char *valid = g_utf8_make_valid(word, -1);
        return plk_scanner_fail(scanner, start, PLK_ERROR_INVALID,
                                _("“%s” is not among the unknowns that are declared."), valid);
    }
    /* A word alone on its line, or before another, is prose; before a bracket it is a function. */
    if (end == stem_end && end > start + 2 && g_ascii_isalpha(text[start + 1]) &&
        ((!start && !text[end]) || text[end] == '(' ||
         (text[end] == ' ' && g_ascii_isalpha(text[end + 1]))))
        return plk_scanner_fail(scanner, start, PLK_ERROR_INVALID,
                                _("“%s” is not the name of an unknown."), name);
    atom->is_unknown = TRUE;
    return plk_reader_unknown(reader, draft, name, vocabulary->start + start, &atom->unknown);
}

static gboolean read_integer(PlkParser *parser, guint64 *integer)
{
    Vocabulary *vocabulary = parser->data;
    PlkTextSpan name;
    size_t at = parser->scanner.position;
    if (!plk_match(parser->scanner.text, &at, "%w", &name) ||
        !plk_script_integer(vocabulary->reader,
                            (PlkTextSpan){vocabulary->start + name.start, vocabulary->start + at},
                            integer))
        return FALSE;
    parser->scanner.position = at;
    return TRUE;
}

static char *on_one_line(char *text)
{
    char *to = text;
    for (const char *from = text; *from; from++)
        if (!g_ascii_isspace(*from) || !g_ascii_isspace(from[1]))
            *to++ = (char)(g_ascii_isspace(*from) ? ' ' : *from);
    *to = '\0';
    return text;
}

static PlkPolynomial *parse_span(Vocabulary *vocabulary, PlkTextSpan span, size_t nesting,
                                 PlkPrinted *printed)
{
    PlkReader *reader = vocabulary->reader;
    g_autoptr(GError) error = NULL;
    g_autofree char *text = plk_part_text(reader->text, span);
    const size_t outer = vocabulary->start;
    PlkParser parser = {
        .scanner = {.text = text, .error = &error},
        .field = reader->field,
        .reduces_powers = TRUE,
        .max_degree = PLK_MAX_TYPED_DEGREE,
        .max_terms = MAX_TERMS,
        .effort_left = reader->effort_left - MIN(reader->effort_left, span.end - span.start),
        .read_name = read_name,
        .read_integer = read_integer,
        .data = vocabulary,
        .nesting = nesting,
    };
    vocabulary->start = span.start;
    PlkPolynomial *sum = plk_parser_equation(&parser);
    vocabulary->start = outer;
    reader->effort_left = parser.effort_left;
    if (error)
        plk_reader_fail(reader, span.start + parser.scanner.where.start, error->code, "%s",
                        error->message);
    if (sum && printed) {
        printed->is_field_equation = parser.is_field_equation;
        printed->unknown = parser.is_field_equation ? parser.field_unknown : 0;
        printed->text = on_one_line(g_steal_pointer(&text));
    }
    return sum;
}

static void declare_unknowns(PlkReader *reader, PlkSystemDraft *draft)
{
    GStrv names = reader->given_names ? reader->given_names : draft->names;
    draft->system->declared = names != NULL;
    if (draft->has_no_unknowns) {
        if (draft->items->len)
            g_array_remove_index(draft->items, 0);
        return;
    }
    for (size_t i = 0; names && names[i] && !reader->error; i++) {
        PlkUnknown unknown;
        if (plk_reader_unknown(reader, draft, names[i], draft->names_span.start, &unknown) &&
            unknown != i)
            plk_reader_fail(reader, draft->names_span.start, PLK_ERROR_INVALID,
                            _("The unknown “%s” is declared twice."), names[i]);
    }
}

void plk_reader_parse(PlkReader *reader, PlkSystemDraft *draft)
{
    g_autoptr(GString) key = g_string_new(NULL);
    Vocabulary vocabulary = {.reader = reader, .draft = draft, .key = key};
    reader->draft = draft;
    declare_unknowns(reader, draft);
    if (reader->field->degree == 1)
        g_clear_pointer(&reader->generator, g_free);
    plk_reader_survey(reader, draft, &draft->survey);
    vocabulary.generator = reader->generator ? plk_name_key(reader->generator) : NULL;
    size_t counted = 0;
    size_t line = 1;
    for (guint i = 0;
         i < draft->items->len && !reader->error && plk_work_check(reader->work, &reader->error);
         i++) {
        const PlkTextSpan span = g_array_index(draft->items, PlkItem, i).span;
        const size_t origin = plk_source_origin(reader->source, span.start);
        for (; counted < origin; counted++)
            line += reader->original[counted] == '\n';
        for (; counted > origin; counted--)
            line -= reader->original[counted - 1] == '\n';
        PlkPrinted printed = {.line = line};
        printed.polynomial = parse_span(&vocabulary, span, 0, &printed);
        if (printed.polynomial)
            g_array_append_val(draft->system->equations, printed);
    }
    g_free(vocabulary.generator);
}

PlkPolynomial *plk_reader_parse_again(const PlkReader *reader, const PlkSystemDraft *draft,
                                      PlkTextSpan span)
{
    /* Threads share the reader, so all that parsing may write to is a copy. As every name is
     * known by now, declaring them keeps the tables as they are. */
    PlkPrintedSystem system = *draft->system;
    PlkSystemDraft own_draft = *draft;
    PlkReader own = *reader;
    system.declared = TRUE;
    own_draft.system = &system;
    own.generator = NULL;
    own.effort_left = MAX_TERMS;
    g_autoptr(GString) key = g_string_new(NULL);
    Vocabulary vocabulary = {.reader = &own, .draft = &own_draft, .key = key};
    vocabulary.generator = reader->generator ? plk_name_key(reader->generator) : NULL;
    PlkPolynomial *sum = parse_span(&vocabulary, span, 0, NULL);
    g_free(vocabulary.generator);
    g_free(own.generator);
    g_clear_error(&own.error);
    return sum;
}

static int compare_names(const void *a, const void *b)
{
    return plk_name_compare(*(const PlkName *const *)a, *(const PlkName *const *)b);
}

void plk_system_draft_sort_names(const PlkField *field, PlkSystemDraft *draft)
{
    GPtrArray *names = draft->system->names;
    g_autofree PlkUnknown *places = g_new(PlkUnknown, names->len + 1);
    g_ptr_array_sort(names, compare_names);
    for (guint i = 0; i < names->len; i++) {
        char *key = plk_name_key(((const PlkName *)names->pdata[i])->text);
        places[GPOINTER_TO_SIZE(g_hash_table_lookup(draft->unknowns, key)) - 1] = i;
        g_hash_table_insert(draft->unknowns, key, GSIZE_TO_POINTER((size_t)i + 1));
    }
    for (guint i = 0; i < draft->system->equations->len; i++) {
        PlkPrinted *printed = &g_array_index(draft->system->equations, PlkPrinted, i);
        g_autoptr(PlkPolynomial) old = printed->polynomial;
        for (size_t j = 0; j < old->factor_count; j++)
            old->factors[j] = places[old->factors[j]];
        printed->polynomial = plk_polynomial_copy(old);
        plk_polynomial_tidy(field, printed->polynomial);
        printed->unknown = printed->is_field_equation ? places[printed->unknown] : 0;
    }
}
