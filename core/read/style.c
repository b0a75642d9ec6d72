/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What only the whole text tells: whether x2y is a monomial, which name is the generator, and how
 * it spells a polynomial. */
#include "core/read/name.h"
#include "core/read/reader.h"

#define SAMPLE_BYTES (1u << 16)

/* A name that could be the generator's. */
typedef struct {
    PlkTextSpan first;
    gboolean is_word;     /* and not only a letter of one */
    gboolean is_outside;  /* of all brackets, somewhere */
    gboolean is_enclosed; /* alone in one, as Singular prints a coefficient */
    gboolean opens_bracket;
    gboolean leads_product;
    gboolean has_field_equation; /* which for the generator would be printed as 0 */
} Candidate;

typedef struct {
    gboolean is_long;          /* something rules out short monomials */
    gboolean has_glued_number; /* 2xy */
    gboolean has_long_number;  /* x12, which is hardly a power */
    gboolean is_bare[128];     /* the letter is a word */
    gboolean is_in_longer[128];
    gboolean is_beside_letter[128];
    gboolean is_after_star[128];
    gboolean has_index[128];
    char before_star; /* the letter in a5*xy */
    PlkTextSpan first_longer;
    PlkTextSpan odd_number; /* such as 0x11, which could be 0·x11 */
    size_t indexed;
    size_t plain;           /* different names without an index */
    GHashTable *stems;      /* of the names with an index */
    GHashTable *candidates; /* from a key: all names without an index, and z2 and its like */
} Facts;

gboolean plk_is_generator_key(const PlkField *field, const char *key)
{
    char sage[16];
    g_snprintf(sage, sizeof sage, "z,%u", field->degree);
    const char *const keys[] = {"a", "α", "alpha", "w", "ω", "o", "F,1", "K,1", "$,1", sage, NULL};
    return field->degree > 1 && g_strv_contains(keys, key);
}

static void note_word(Facts *facts, const char *text, PlkTextSpan word)
{
    gboolean seen[128] = {0};
    const gboolean is_longer = word.end > word.start + 1;
    for (size_t at = word.start; at < word.end && !facts->is_long; at++) {
        const guchar byte = (guchar)text[at];
        if (g_ascii_isdigit(byte)) {
            facts->has_long_number |= g_ascii_isdigit(text[at - 1]);
            facts->is_long |= !g_ascii_isdigit(text[at - 1]) &&
                              (byte == '0' || (byte == '1' && !g_ascii_isdigit(text[at + 1])));
        } else if (!g_ascii_isalpha(byte) || seen[byte]) {
            facts->is_long = TRUE;
        } else {
            seen[byte] = TRUE;
            (is_longer ? facts->is_in_longer : facts->is_bare)[byte] = TRUE;
            facts->is_after_star[byte] |= word.start && text[word.start - 1] == '*';
            facts->is_beside_letter[byte] |=
                at > word.start || plk_name_stem_end(text, at) > at + 1;
        }
    }
    if (is_longer && !facts->first_longer.end)
        facts->first_longer = word;
    facts->has_glued_number |= word.start && g_ascii_isdigit(text[word.start - 1]);
    if (text[word.end] == '*') {
        facts->is_long |= facts->before_star && facts->before_star != text[word.start];
        facts->before_star = text[word.start];
    }
}

static void note_sign(PlkStyle *style, Facts *facts, const PlkLexer *in)
{
    const char *at = in->text + in->start;
    guint digit;
    if (in->sign == '^' && *at == '*')
        style->power = "**";
    else if (plk_scan_digit(at, &(size_t){0}, PLK_DIGITS_SUPERSCRIPT, &digit))
        style->power = NULL;
    if (in->kind == PLK_TOKEN_NUMBER && *at == '0' && g_ascii_isalpha(at[1]) &&
        in->end > in->start + 2 &&
        plk_span_has_only(in->text, (PlkTextSpan){in->start + 2, in->end}, "0123456789"))
        facts->odd_number = plk_token(in);
    style->has_star |= in->sign == '*';
    style->has_minus |= in->sign == '-';
    style->has_sides |= in->sign == '=' || in->sign == U'≡';
    style->is_spaced |= plk_sees_sign(in, "+-=") && in->start > in->last;
    facts->is_long |= in->sign == '^' || in->sign > 127 ||
                      (in->kind == PLK_TOKEN_NUMBER && in->text[in->end] == '*');
}

static Candidate *note_candidate(const PlkReader *reader, Facts *facts, const PlkLexer *in,
                                 PlkTextSpan name, const char *key, size_t depth)
{
    const char *text = in->text;
    Candidate *candidate = g_hash_table_lookup(facts->candidates, key);
    if (!candidate) {
        candidate = g_new0(Candidate, 1);
        candidate->first = name;
        g_hash_table_insert(facts->candidates, g_strdup(key), candidate);
    }
    size_t before = name.start;
    while (before && g_ascii_isdigit(text[before - 1]))
        before--;
    before -= before && text[before - 1] == '-';
    const gboolean opens =
        before && text[before - 1] == '(' && (before < 2 || !g_ascii_isalnum(text[before - 2]));
    PlkLexer after = *in;
    PlkTextSpan exponent;
    const gboolean has_power = plk_take(&after, "^ #", &exponent);
    candidate->is_outside |= !depth;
    candidate->opens_bracket |= opens;
    candidate->is_enclosed |= opens && text[name.end] == ')';
    candidate->leads_product |= after.sign == '*' && (!name.start || text[name.start - 1] != '*');
    candidate->has_field_equation |=
        has_power && plk_span_number(text, exponent) == reader->field->q;
    return candidate;
}

static void note_formula(PlkReader *reader, PlkStyle *style, Facts *facts, PlkTextSpan span,
                         GString *key)
{
    const char *text = reader->text;
    size_t depth = 0;
    for (PlkLexer in = plk_reader_lexer(reader, span); in.kind != PLK_TOKEN_END;) {
        if (in.kind != PLK_TOKEN_WORD) {
            note_sign(style, facts, &in);
            depth += (size_t)(in.sign == '(') - (size_t)(depth && in.sign == ')');
            plk_next(&in);
            continue;
        }
        const size_t stem_end = plk_name_stem_end(text, in.start);
        PlkTextSpan name = {in.start, plk_name_scan(text, in.start, stem_end, key)};
        const guchar letter = (guchar)text[name.start];
        plk_seek(&in, name.end);
        if (reader->definitions->len && plk_find_key(reader, key->str, name.start))
            continue;
        note_word(facts, text, name);
        if (letter < 128 && !g_ascii_isalpha(text[name.start + 1])) {
            style->stands_alone[letter] = TRUE;
            facts->has_index[letter] |=
                name.end > name.start + 1 && g_ascii_isdigit(text[name.start + 1]);
        }
        if (reader->field->degree == 1)
            continue;
        const gboolean is_plain =
            name.end == stem_end || plk_is_generator_key(reader->field, key->str);
        facts->indexed += !is_plain;
        if (!is_plain && stem_end == name.start + 1)
            g_hash_table_add(facts->stems, GUINT_TO_POINTER(letter));
        /* In the short form, each letter of a2x is a name. */
        if (is_plain) {
            Candidate *candidate = note_candidate(reader, facts, &in, name, key->str, depth);
            facts->plain += !candidate->is_word;
            candidate->is_word = TRUE;
        }
        /* Macaulay2 writes its generator so also beside long names, as in a2x12. */
        const char first[] = {(char)letter, 0};
        if (reader->may_be_short && plk_is_generator_key(reader->field, first)) {
            const guint64 power = g_ascii_isdigit(text[name.start + 1])
                                      ? g_ascii_strtoull(text + name.start + 1, NULL, 10)
                                      : G_MAXUINT64;
            Candidate *candidate = note_candidate(
                reader, facts, &in, (PlkTextSpan){name.start, name.start + 1}, first, depth);
            candidate->is_word = TRUE;
            candidate->has_field_equation |=
                text[name.start + 1] == '_' ||
                (power < G_MAXUINT64 && (power < 2 || power >= reader->field->degree));
        }
        for (size_t at = name.start; at < name.end && !facts->is_long && name.end > name.start + 1;
             at++)
            if (g_ascii_isalpha(text[at]))
                note_candidate(reader, facts, &in, (PlkTextSpan){at, at + 1},
                               (const char[]){text[at], 0}, depth);
    }
}

static gboolean are_letters(const char *const *names)
{
    while (*names && !(*names)[1])
        names++;
    return !*names;
}

static void decide_short(const PlkReader *reader, PlkStyle *style, const Facts *facts,
                         const char *const *names)
{
    const guchar starred = (guchar)facts->before_star & 127;
    const gboolean is_printed = reader->dialect == &plk_singular_rules || reader->may_be_short;
    const gboolean is_bare_list =
        !reader->dialect && !style->is_spaced && !style->has_sides && !facts->is_long;
    if (names) {
        style->reading.is_short = are_letters(names) && (is_printed || is_bare_list);
        return;
    }
    if (facts->is_long || !facts->first_longer.end || !(is_printed || is_bare_list) ||
        (starred && (reader->field->degree == 1 || facts->is_after_star[starred])))
        return;
    size_t letters = 0;
    gboolean is_shown = FALSE;
    for (size_t letter = 0; letter < G_N_ELEMENTS(facts->is_bare); letter++) {
        const Candidate *candidate =
            g_hash_table_lookup(facts->candidates, (const char[]){(char)letter, 0});
        if (letter == starred || (candidate && !candidate->is_outside))
            continue;
        letters += facts->is_in_longer[letter] ? 1 : 0;
        is_shown |= facts->is_bare[letter] && facts->is_in_longer[letter];
    }
    style->reading.is_short =
        is_shown || (letters > 1 && facts->has_glued_number && !reader->may_be_short);
    if (!style->reading.is_short && letters > (is_printed || !facts->has_long_number ? 0 : 1))
        style->maybe_short = facts->first_longer;
}

typedef enum {
    IS_UNKNOWN,
    IS_IN_DOUBT,
    IS_GENERATOR,
} Role;

static Role find_role(const PlkReader *reader, const PlkStyle *style, const Facts *facts,
                      const char *key, const Candidate *name)
{
    const gboolean is_singular = reader->dialect == &plk_singular_rules;
    const gboolean is_short = style->reading.is_short;
    const guchar letter = key[1] ? 0 : (guchar)*key & 127;
    const gboolean has_siblings =
        g_hash_table_contains(facts->stems, GUINT_TO_POINTER((guchar)*key));
    if (!name->is_word && !is_short && !style->maybe_short.end)
        return IS_UNKNOWN;
    const gboolean is_usual = plk_is_generator_key(reader->field, key);
    if ((!name->is_outside &&
         (is_singular ? name->opens_bracket : is_usual && name->is_enclosed)) ||
        (reader->may_be_short && name->opens_bracket) ||
        (is_short && letter && letter == (guchar)facts->before_star))
        return IS_GENERATOR;
    if (!name->is_outside && name->is_enclosed)
        return IS_IN_DOUBT;
    if (!is_usual || name->has_field_equation ||
        (is_singular && is_short && facts->is_beside_letter[letter]))
        return IS_UNKNOWN;
    if (strchr(key, ','))
        return !has_siblings ? IS_GENERATOR : *key == '$' ? IS_IN_DOUBT : IS_UNKNOWN;
    if (facts->indexed && !is_short && !style->maybe_short.end &&
        (facts->plain == 1 || reader->may_be_short))
        return IS_GENERATOR;
    if (style->reading.integers == PLK_INTEGERS_ELEMENTS && !name->opens_bracket)
        return IS_UNKNOWN;
    /* w and o are more often unknowns, unless they stand where a coefficient would. */
    return !letter || !strchr("wo", *key) || name->opens_bracket || name->leads_product
               ? IS_IN_DOUBT
               : IS_UNKNOWN;
}

static void decide_generator(PlkReader *reader, PlkStyle *style, const Facts *facts,
                             const char *const *names)
{
    GHashTableIter iterator;
    gpointer key;
    gpointer value;
    const Candidate *best[IS_GENERATOR + 1] = {0};
    for (g_hash_table_iter_init(&iterator, facts->candidates);
         g_hash_table_iter_next(&iterator, &key, &value);) {
        const Candidate *name = value;
        Role role = find_role(reader, style, facts, key, name);
        if (names && (name->is_word || style->reading.is_short) &&
            (role || plk_is_generator_key(reader->field, key)))
            role = plk_names_have_key(names, key) ? IS_UNKNOWN : IS_GENERATOR;
        if (!best[role] || name->first.start < best[role]->first.start)
            best[role] = name;
    }
    if (best[IS_GENERATOR])
        style->reading.generator = plk_reader_keep(reader, &reader->in, best[IS_GENERATOR]->first);
    else if (best[IS_IN_DOUBT])
        style->maybe_generator = best[IS_IN_DOUBT]->first;
}

void plk_draft_find_style(PlkReader *reader, PlkDraft *draft)
{
    PlkStyle *style = &draft->style;
    const char *const *names =
        reader->given_names ? (const char *const *)reader->given_names : draft->domain.names;
    g_autoptr(GHashTable) stems = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) candidates =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    g_autoptr(GString) key = g_string_new(NULL);
    Facts facts = {.stems = stems, .candidates = candidates};
    size_t surveyed = 0;
    /* Where a program declares all names, only the spelling is open, and the start shows that. */
    const size_t most =
        names && reader->dialect && (reader->field->degree == 1 || draft->domain.generator)
            ? SAMPLE_BYTES
            : PLK_MAX_PRINTOUT_BYTES;
    /* A list may name one polynomial many times. */
    for (guint i = 0; i < draft->items->len && surveyed <= most; i++) {
        const PlkItem *item = &g_array_index(draft->items, PlkItem, i);
        note_formula(reader, style, &facts,
                     (PlkTextSpan){MAX(item->value, item->span.start), item->span.end}, key);
        surveyed += item->span.end - item->span.start;
    }
    for (guint i = draft->first_definition;
         i < reader->definitions->len && reader->drafts->len == 1; i++) {
        const PlkDefinition *definition = reader->definitions->pdata[i];
        if (definition->kind == PLK_DEFINES_FORMULA && definition->is_used &&
            !definition->is_integer)
            note_formula(reader, style, &facts, definition->value, key);
    }
    if (facts.odd_number.end && facts.has_index[(guchar)reader->text[facts.odd_number.start + 1]])
        plk_fail_about(&reader->in, facts.odd_number,
                       _("“%s” may be a number, or 0 times an unknown. Write the number in "
                         "decimal, or the product with *."));
    style->has_gap_roots = strstr(reader->text, "Z(") && !strstr(reader->text, "Z(1)") &&
                           !strstr(reader->text, "Z(0)");
    style->reading.generator = reader->field->degree > 1 ? draft->domain.generator : NULL;
    decide_short(reader, style, &facts, names);
    if (!style->reading.generator && reader->field->degree > 1)
        decide_generator(reader, style, &facts, names);
    if (style->reading.generator && g_ascii_isalpha(*style->reading.generator) &&
        !style->reading.generator[1])
        style->stands_alone[(guchar)*style->reading.generator] = TRUE;
    style->minus = strstr(reader->original, "−") ? "−" : "-";
    style->times = strstr(reader->original, "·") || strstr(reader->original, "⋅") ? "·"
                   : !style->has_star && !reader->dialect && !style->power        ? ""
                                                                                  : "*";
}
