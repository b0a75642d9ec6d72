/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Assignments, lists and commands, which look much the same in all programs. */
#include <string.h>

#include "core/polynomial/reader.h"

#define COMMANDS                                                                               \
    "print quit exit LIB load import from using needsPackage loadPackage option setring time " \
    "show "                                                                                    \
    "use restart return assert export short printWidth Bye"
#define CONTROLS "for while if def proc function procedure do end else execute eval"
#define LIST_MAKERS "ideal Ideal Sequence PolynomialSequence list matrix vector"

/* Unless the script's output follows, its equations are not known. */
static void doubt(PlkReader *reader, size_t at)
{
    if (reader->doubt || reader->error)
        return;
    plk_reader_fail(reader, at, PLK_ERROR_INVALID,
                    _("This would have to be run to know the equations. Let the program print "
                      "them, and use its output."));
    reader->doubt = g_steal_pointer(&reader->error);
}

static PlkCollection *find_collection(const PlkReader *reader, PlkTextSpan name)
{
    g_autofree char *key = plk_part_text(reader->text, name);
    return g_hash_table_lookup(reader->draft->collections, key);
}

void plk_script_define(PlkReader *reader, PlkTextSpan name, PlkTextSpan value)
{
    g_autofree char *spelt = plk_part_text(reader->text, name);
    g_autofree char *key = plk_name_key(spelt);
    const PlkItem item = {.lead = name.start, .span = value};
    if (key && g_hash_table_contains(reader->draft->definitions, key))
        doubt(reader, name.start);
    else if (key)
        g_hash_table_insert(reader->draft->definitions, g_steal_pointer(&key),
                            g_memdup2(&item, sizeof item));
}

static const PlkItem *find_definition(const PlkReader *reader, PlkTextSpan name)
{
    if (!g_hash_table_size(reader->draft->definitions) ||
        name.end - name.start > PLK_MAX_NAME_BYTES)
        return NULL;
    g_autofree char *spelt = plk_part_text(reader->text, name);
    g_autofree char *key = plk_name_key(spelt);
    return key ? g_hash_table_lookup(reader->draft->definitions, key) : NULL;
}

static gboolean is_all(const char *text, PlkTextSpan span, const char *pattern, PlkTextSpan *found)
{
    return plk_match(text, &span.start, pattern, found) && span.start == span.end;
}

gboolean plk_script_integer(PlkReader *reader, PlkTextSpan span, guint64 *integer)
{
    const PlkItem *definition = find_definition(reader, span);
    PlkTextSpan found[2];
    span = definition ? definition->span : span;
    *integer = plk_part_number(reader->text, span);
    if (!is_all(reader->text, span, "%n ^ %n", found) &&
        !is_all(reader->text, span, "%n ** %n", found))
        return is_all(reader->text, span, "%n", found);
    *integer = plk_count_power(*integer, MIN(plk_part_number(reader->text, found[1]), 64));
    return TRUE;
}

static gboolean is_field_ideal(PlkReader *reader, size_t *at)
{
    static const char *const patterns[] = {
        "%w^%w - %w for %w in %w.gens()",  "%w^%n - %w for %w in %w.gens()",
        "%w**%w - %w for %w in %w.gens()", "%w**%n - %w for %w in %w.gens()",
        "%w^%w - %w for %w in gens(%w)",   "%w^%n - %w for %w in gens(%w)",
    };
    const char *text = reader->text;
    PlkTextSpan found[5];
    if (plk_match(text, at, "sage.rings.ideal.FieldIdeal%b", found) ||
        plk_match(text, at, "FieldIdeal%b", found))
        return TRUE;
    for (size_t i = 0; i < G_N_ELEMENTS(patterns); i++) {
        size_t end = *at;
        guint64 exponent;
        if (plk_match(text, &end, patterns[i], found) &&
            plk_script_integer(reader, found[1], &exponent) && exponent == reader->order &&
            !strncmp(text + found[0].start, text + found[2].start, found[0].end - found[0].start)) {
            *at = end;
            return TRUE;
        }
    }
    return FALSE;
}

static gboolean read_collection(PlkReader *reader, PlkTextSpan span, PlkCollection *into,
                                size_t depth);

/* A call such as gens(R) or f.subs(…), and not x(1) or x(y + 1). */
static gboolean has_call(const char *text, PlkTextSpan span)
{
    size_t letters = 0;
    for (size_t at = span.start; at < span.end; at++) {
        if ((text[at] == '(' && letters > 2 && !g_ascii_isdigit(text[at + 1])) ||
            (text[at] == '.' && g_ascii_isalpha(text[at + 1])) ||
            (!letters && text[at] == 'f' && plk_looks_at_word(text, at, "for")))
            return TRUE;
        letters = g_ascii_isalpha(text[at]) ? letters + 1 : 0;
    }
    return FALSE;
}

static void read_list(PlkReader *reader, PlkTextSpan list, PlkCollection *into, size_t depth)
{
    const char *text = reader->text;
    PlkTextSpan part;
    plk_match(text, &list.start, "~%w |", &part); /* Magma's universe */
    for (gboolean first = TRUE; !reader->error && plk_next_part(text, &list, &part);
         first = FALSE) {
        const PlkItem *definition = find_definition(reader, part);
        if (first && is_all(text, part, "%w", &(PlkTextSpan){0}) &&
            g_ascii_isupper(text[part.start]) && reader->program == PLK_PROGRAM_OSCAR &&
            !definition && !find_collection(reader, part))
            continue; /* the ring */
        if (!definition && read_collection(reader, part, into, depth + 1))
            continue;
        if (has_call(text, part))
            doubt(reader, part.start);
        plk_reader_add_item(
            reader, into->items,
            (PlkItem){.lead = part.start, .span = definition ? definition->span : part});
    }
}

static gboolean read_operand(PlkReader *reader, PlkTextSpan *span, PlkCollection *into,
                             size_t depth)
{
    const char *text = reader->text;
    PlkTextSpan found[3];
    size_t at = span->start;
    if (is_field_ideal(reader, &span->start))
        return into->has_field_equations = TRUE;
    if (plk_match(text, &at, "ideal <~%w |", found)) {
        const char *end = memchr(text + at, '>', MAX(span->end, at) - at);
        if (!end)
            return plk_reader_fail_cut(reader, span->end);
        read_list(reader, (PlkTextSpan){at, (size_t)(end - text)}, into, depth);
        span->start = (size_t)(end - text) + 1;
        return TRUE;
    }
    gboolean is_made = plk_match(text, &at, "%w.ideal ", found);
    while (plk_looks_at_word(text, at, LIST_MAKERS))
        is_made = plk_match(text, &at, "%w ", found);
    if ((is_made || text[at] != '(') && plk_match(text, &at, "%b", found)) {
        read_list(reader, found[0], into, depth);
        span->start = at;
        return TRUE;
    }
    PlkCollection *known =
        plk_match(text, &at, "%w", found) ? find_collection(reader, found[0]) : NULL;
    if (!known)
        return FALSE;
    known->is_used = TRUE;
    into->has_field_equations |= known->has_field_equations;
    for (guint i = 0; i < known->items->len && !reader->error; i++)
        plk_reader_add_item(reader, into->items, g_array_index(known->items, PlkItem, i));
    span->start = at;
    return TRUE;
}

/* A sum of lists. FALSE, with nothing added, where the span begins as none. */
static gboolean read_collection(PlkReader *reader, PlkTextSpan span, PlkCollection *into,
                                size_t depth)
{
    const char *text = reader->text;
    if (depth > PLK_MAX_TYPED_NESTING)
        return plk_reader_fail(reader, span.start, PLK_ERROR_LIMIT,
                               _("Brackets are nested more than %u deep."), PLK_MAX_TYPED_NESTING);
    if (!read_operand(reader, &span, into, depth))
        return FALSE;
    while (span.start < span.end && !reader->error) {
        if (!(plk_match(text, &span.start, "~+~", NULL) ||
              plk_match(text, &span.start, "~cat%.~", NULL) ||
              plk_match(text, &span.start, "~|~", NULL)) ||
            !read_operand(reader, &span, into, depth)) {
            doubt(reader, span.start);
            break;
        }
    }
    return TRUE;
}

/* Such as f1 and eq_2; what else an equation begins with is an unknown. */
static gboolean names_polynomial(const PlkReader *reader, PlkTextSpan name)
{
    g_autofree char *spelt = plk_part_text(reader->text, name);
    if (reader->given_names && g_strv_contains((const char *const *)reader->given_names, spelt))
        return FALSE;
    if (reader->is_prompted || (reader->program && reader->program < PLK_PROGRAM_MSOLVE))
        return TRUE;
    g_autofree char *stem = g_strndup(spelt, plk_name_stem_end(spelt, 0));
    return !reader->draft->items->len && !reader->draft->names && strlen(stem) < strlen(spelt) &&
           plk_looks_at_word(stem, 0, "f g h eq eqn poly");
}

void plk_script_assign(PlkReader *reader, PlkTextSpan name, PlkTextSpan value, gboolean is_list)
{
    g_autoptr(GArray) items = g_array_new(FALSE, FALSE, sizeof(PlkItem));
    PlkCollection made = {.items = items, .start = name.start};
    if (value.end > value.start && reader->text[value.end - 1] == ',')
        plk_reader_fail_cut(reader, value.end - 1);
    if (is_list ? has_call(reader->text, value) && !plk_part_has(reader->text, value, ",") &&
                      !read_collection(reader, value, &made, 0)
                : !read_collection(reader, value, &made, 0)) {
        if (find_collection(reader, name))
            doubt(reader, name.start);
        else if (!has_call(reader->text, value) || !find_definition(reader, name))
            plk_script_define(reader, name, value);
        return;
    }
    if (is_list && !items->len)
        read_list(reader, value, &made, 0);
    made.items = g_steal_pointer(&items);
    g_hash_table_insert(reader->draft->collections, plk_part_text(reader->text, name),
                        g_memdup2(&made, sizeof made));
}

static gboolean read_assignment(PlkReader *reader)
{
    const char *text = reader->text;
    const size_t start = reader->at;
    PlkTextSpan found[2];
    if (plk_match(text, &reader->at, "%w +=", found) ||
        plk_match(text, &reader->at, "%w cat:=", found) ||
        plk_match(text, &reader->at, "%w +:=", found) ||
        plk_match(text, &reader->at, "%w.append", found) ||
        plk_match(text, &reader->at, "%w.extend", found)) {
        PlkCollection *known = find_collection(reader, found[0]);
        PlkTextSpan value = plk_reader_take_rest(reader);
        is_all(text, value, "%b", &value);
        if (known)
            read_list(reader, value, known, 0);
        return TRUE;
    }
    if (!(plk_match(text, &reader->at, "%w :=", found) ||
          plk_match(text, &reader->at, "%w =", found)) ||
        text[reader->at] == '=') {
        reader->at = start;
        return FALSE;
    }
    size_t first = reader->at;
    plk_match(text, &first, "~", NULL);
    const gboolean is_list =
        text[first] == '[' || text[first] == '{' || plk_looks_at_word(text, first, LIST_MAKERS);
    const PlkTextSpan line = {first, first + strcspn(text + first, ";\n")};
    const gboolean is_size = plk_looks_at_word(text, start, "q p n k m") &&
                             plk_looks_at(text, first, "%n") && reader->mentions_field;
    if (!is_list && !is_size && !names_polynomial(reader, found[0]) &&
        !plk_part_has(text, line, "GF") && !plk_part_has(text, line, "ZZ") &&
        !plk_part_has(text, line, "QQ") && !has_call(text, line)) {
        reader->at = start;
        return FALSE;
    }
    const PlkTextSpan value = plk_reader_take_rest(reader);
    if (is_list || !plk_declare_ring(reader, (PlkTextSpan){0}, value))
        plk_script_assign(reader, found[0], value, FALSE);
    return TRUE;
}

static gboolean read_printed_list(PlkReader *reader)
{
    const char *text = reader->text;
    PlkTextSpan found[2];
    size_t at = reader->at;
    if (plk_match(text, &at, "%b%$", found) && text[reader->at] == '(') {
        PlkTextSpan rest = found[0];
        if (!plk_next_part(text, &rest, &found[1]) || rest.start == rest.end)
            return FALSE;
        reader->at = at;
        plk_reader_print_list(reader, found[0]);
        return TRUE;
    }
    if ((!strchr("[{", text[reader->at]) || plk_looks_at(text, reader->at, "[%n] %w")) &&
        !plk_looks_at_word(text, reader->at, LIST_MAKERS) &&
        !plk_looks_at(text, reader->at, "%w.ideal("))
        return FALSE;
    const PlkTextSpan value = plk_reader_take_rest(reader);
    if (reader->is_prompted) {
        plk_script_assign(reader, (PlkTextSpan){value.start, value.start}, value, FALSE);
        return TRUE;
    }
    PlkCollection printed = {.items = reader->draft->items};
    if (printed.items->len)
        plk_reader_fail_second(reader, value.start);
    else if (!reader->error && !read_collection(reader, value, &printed, 0))
        doubt(reader, value.start);
    reader->draft->system->has_field_implied |= printed.has_field_equations;
    reader->is_closed = TRUE;
    return TRUE;
}

gboolean plk_script_statement(PlkReader *reader)
{
    const char *text = reader->text;
    const size_t start = reader->at;
    PlkTextSpan word;
    size_t at = start;
    const gboolean has_word = plk_match(text, &at, "%w ", &word);
    const gboolean is_command = plk_looks_at_word(text, start, COMMANDS);
    const gboolean changes_list =
        has_word &&
        (plk_looks_at(text, at, "%b =") || plk_looks_at(text, at, "%b :=") ||
         (text[at] == '.' && plk_looks_at_word(text, at + 1, "remove pop insert clear"))) &&
        find_collection(reader, word);
    if (changes_list ||
        plk_looks_at_word(text, start, CONTROLS " Append Include Exclude Remove del scan") ||
        plk_looks_at(text, start, "push!")) {
        doubt(reader, start);
    } else if (!is_command && (read_assignment(reader) || read_printed_list(reader))) {
        return TRUE;
    } else if (reader->follows_input && !reader->is_prompted &&
               (plk_looks_at(text, start, "%n%$\n\f") ||
                (plk_looks_at(text, start, "%n%$") && !text[plk_line_end(text, start) + 1]))) {
        /* A count that the user asked for. */
    } else if (!is_command && !reader->is_prompted) {
        /* A question about a list that the script has made. */
        PlkTextSpan line = {start, start + strcspn(text + start, ";\n")};
        gboolean asks = FALSE;
        while (has_word && !asks && g_hash_table_size(reader->draft->collections) &&
               plk_search(text, &line, "%w", &word))
            asks = find_collection(reader, word) != NULL;
        if (!asks && !(has_word && plk_looks_at(text, start, "%w.inject_variables")))
            return FALSE;
    }
    plk_reader_take_rest(reader);
    return TRUE;
}

static int compare_items(const void *a, const void *b)
{
    const size_t first = ((const PlkItem *)a)->lead;
    const size_t second = ((const PlkItem *)b)->lead;
    return (first > second) - (first < second);
}

/* What was printed, or else the one list that no other includes, or else the named polynomials. */
void plk_script_choose(PlkReader *reader)
{
    PlkSystemDraft *draft = reader->draft;
    const gboolean is_session = strchr(reader->text, PLK_PROMPT) != NULL;
    if (reader->error || (draft->items->len && is_session))
        return;
    if (reader->doubt) {
        reader->error = g_steal_pointer(&reader->doubt);
        return;
    }
    const PlkCollection *chosen = NULL;
    GHashTableIter iterator;
    gpointer value;
    g_hash_table_iter_init(&iterator, draft->collections);
    while (g_hash_table_iter_next(&iterator, NULL, &value)) {
        const PlkCollection *collection = value;
        if (collection->is_used || !collection->items->len)
            continue;
        if (chosen || draft->items->len) {
            plk_reader_fail_second(
                reader, MAX(collection->start,
                            chosen ? chosen->start : g_array_index(draft->items, PlkItem, 0).lead));
            return;
        }
        chosen = collection;
    }
    if (chosen) {
        g_array_append_vals(draft->items, chosen->items->data, chosen->items->len);
        draft->system->has_field_implied |= chosen->has_field_equations;
    }
    if (chosen || reader->is_closed)
        return;
    const gboolean is_script = reader->program && reader->program < PLK_PROGRAM_MSOLVE;
    g_hash_table_iter_init(&iterator, draft->definitions);
    for (guint64 integer; g_hash_table_iter_next(&iterator, NULL, &value);)
        if (!is_script || !plk_script_integer(reader, ((PlkItem *)value)->span, &integer))
            plk_reader_add_item(reader, draft->items, *(PlkItem *)value);
    g_array_sort(draft->items, compare_items);
}
