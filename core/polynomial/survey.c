/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What only the whole text tells: whether x2y is a monomial, and which name is the generator. */
#include <string.h>

#include "core/polynomial/reader.h"

typedef struct {
    gboolean is_long;          /* something rules out short monomials */
    gboolean has_glued_number; /* 2x */
    gboolean is_bare[128];     /* the letter is a word */
    gboolean is_in_longer[128];
    size_t first_longer;
    char before_star; /* the letter in a5*xy */
    gboolean is_after_star[128];
    gboolean has_field_equation[128]; /* which for the generator would be printed as 0 */
    size_t indexed;
    gboolean has_running_z;
    GHashTable *plain; /* names without an index, and z2 and its like, with a place of each */
    char *bracketed;   /* the name in (a) or (a + 1) */
    gboolean is_surely_bracketed;
} Facts;

gboolean plk_is_generator_name(const PlkField *field, const char *key)
{
    char sage[16];
    g_snprintf(sage, sizeof sage, "z,%u", field->degree);
    const char *const names[] = {"a", "α", "alpha", "w", "ω", "o", "F,1", "K,1", sage, NULL};
    return field->degree > 1 && g_strv_contains(names, key);
}

static void note_word(Facts *facts, const char *text, size_t start, size_t end)
{
    gboolean seen[128] = {0};
    for (size_t at = start; at < end; at++) {
        const guchar byte = (guchar)text[at];
        if (g_ascii_isdigit(byte)) {
            facts->is_long |= !g_ascii_isdigit(text[at - 1]) &&
                              (byte == '0' || (byte == '1' && !g_ascii_isdigit(text[at + 1])));
        } else if (!g_ascii_isalpha(byte) || seen[byte]) {
            facts->is_long = TRUE;
        } else {
            seen[byte] = TRUE;
            (end == start + 1 ? facts->is_bare : facts->is_in_longer)[byte] = TRUE;
            facts->is_after_star[byte] |= start && text[start - 1] == '*';
        }
    }
    if (end > start + 1 && !facts->first_longer)
        facts->first_longer = start + 1;
    facts->has_glued_number |= start && g_ascii_isdigit(text[start - 1]);
    if (text[end] == '*') {
        facts->is_long |= facts->before_star && facts->before_star != text[start];
        facts->before_star = text[start];
    }
}

static void note_style(PlkStyle *style, PlkSurvey *survey, Facts *facts, const char *at)
{
    const gunichar character = g_utf8_get_char(at);
    if (character == '*' && at[1] == '*') {
        style->power = "**";
    } else if (character == '*' || character == U'·' || character == U'⋅') {
        style->times = character == '*' ? "*" : "·";
        survey->has_star = TRUE;
    } else if (character == '-' || character == U'−') {
        style->minus = character == '-' ? "-" : "−";
        style->has_minus = TRUE;
    } else if (character == U'²' || character == U'³' || (character >= U'⁴' && character <= U'⁹')) {
        style->power = NULL;
    }
    style->has_sides |= character == '=';
    style->is_spaced |= character == ' ' && (at[1] == '+' || at[1] == '-' || at[1] == '=');
    facts->is_long |= character == '^' || character > 127 || (g_ascii_isdigit(*at) && at[1] == '*');
}

static void note_item(PlkReader *reader, PlkSurvey *survey, Facts *facts, PlkTextSpan span,
                      GString *key)
{
    const char *text = reader->text;
    for (size_t at = span.start; at < span.end;) {
        if (!plk_is_name_start(g_utf8_get_char(text + at))) {
            note_style(&reader->style, survey, facts, text + at);
            at = (size_t)(g_utf8_next_char(text + at) - text);
            continue;
        }
        const size_t start = at;
        const size_t stem_end = plk_name_stem_end(text, start);
        at = plk_name_scan(text, start, stem_end, key);
        note_word(facts, text, start, at);
        if ((guchar)text[start] < 128 && !g_ascii_isalpha(text[start + 1]))
            survey->stands_alone[(guchar)text[start]] = TRUE;
        if (reader->field->degree == 1)
            continue;
        PlkTextSpan exponent;
        if (start == span.start && at == start + 1 &&
            plk_match(text, &(size_t){at}, "^%n", &exponent) &&
            plk_part_number(text, exponent) == reader->field->q)
            facts->has_field_equation[(guchar)text[start]] = TRUE;
        if (at == stem_end || plk_is_generator_name(reader->field, key->str)) {
            if (!g_hash_table_contains(facts->plain, key->str))
                g_hash_table_insert(facts->plain, g_strdup(key->str), GSIZE_TO_POINTER(start));
        } else {
            facts->indexed++;
            facts->has_running_z |= g_str_has_prefix(key->str, "z,");
        }
        const size_t before = start - (start > span.start + 1 && text[start - 1] == '-');
        if (before > span.start && text[before - 1] == '(' && !facts->is_surely_bracketed) {
            g_free(facts->bracketed);
            facts->is_surely_bracketed = text[at] == ')' || reader->is_labelled;
            facts->bracketed =
                g_strndup(text + start, (reader->is_labelled ? stem_end : at) - start);
        }
    }
}

static void fail_ambiguous(PlkReader *reader, size_t at)
{
    g_autoptr(GString) key = g_string_new(NULL);
    g_autofree char *word = plk_part_text(
        reader->text, (PlkTextSpan){at, plk_name_scan(reader->text, at,
                                                      plk_name_stem_end(reader->text, at), key)});
    plk_reader_fail(reader, at, PLK_ERROR_INVALID,
                    _("The text does not decide whether “%.40s” is one unknown. Name all unknowns, "
                      "or include the declaration of the ring."),
                    word);
}

static void decide_short(PlkReader *reader, Facts *facts)
{
    const guchar starred = (guchar)facts->before_star & 127;
    const gboolean is_singular =
        reader->program == PLK_PROGRAM_SINGULAR ||
        (!reader->program && !reader->style.is_spaced && !reader->style.has_sides);
    if (facts->is_long || !facts->first_longer || !(is_singular || reader->may_be_short) ||
        (starred && (reader->field->degree == 1 || facts->is_after_star[starred])))
        return;
    size_t stems = 0;
    gboolean is_shown = FALSE;
    for (size_t letter = 0; letter < G_N_ELEMENTS(facts->is_bare); letter++) {
        if (letter == starred || (facts->bracketed && letter == (guchar)*facts->bracketed))
            continue;
        stems += facts->is_in_longer[letter] ? 1 : 0;
        is_shown |= facts->is_bare[letter] && facts->is_in_longer[letter];
    }
    reader->style.is_short =
        is_shown || (stems > 1 && facts->has_glued_number && !reader->may_be_short);
    if (!reader->style.is_short && stems > 1)
        fail_ambiguous(reader, facts->first_longer - 1);
    if (reader->style.is_short && starred && !reader->generator)
        reader->generator = g_strndup(&facts->before_star, 1);
}

static void decide_generator(PlkReader *reader, Facts *facts)
{
    const PlkField *field = reader->field;
    if (facts->is_surely_bracketed) {
        reader->generator = g_steal_pointer(&facts->bracketed);
        return;
    }
    g_autofree char *sage = g_strdup_printf("z,%u", field->degree);
    if (!facts->has_running_z && g_hash_table_contains(facts->plain, sage)) {
        reader->generator = g_strdup_printf("z%u", field->degree);
        return;
    }
    GHashTableIter iterator;
    gpointer key;
    gpointer place;
    g_hash_table_iter_init(&iterator, facts->plain);
    while (g_hash_table_iter_next(&iterator, &key, &place) && !reader->generator) {
        const char *name = key;
        const size_t at = GPOINTER_TO_SIZE(place);
        if (!plk_is_generator_name(field, name) || *name == 'z' ||
            (!name[1] && facts->has_field_equation[(guchar)*name]))
            continue;
        if (strchr(name, ',') ||
            (facts->indexed && (g_hash_table_size(facts->plain) == 1 || reader->may_be_short))) {
            g_autoptr(GString) unused = g_string_new(NULL);
            reader->generator = plk_part_text(
                reader->text,
                (PlkTextSpan){at, plk_name_scan(reader->text, at,
                                                plk_name_stem_end(reader->text, at), unused)});
        } else if (!reader->is_labelled &&
                   (!strchr("wo", *name) || !g_strcmp0(name, facts->bracketed))) {
            plk_reader_fail(reader, at, PLK_ERROR_INVALID,
                            _("“%s” may be an unknown or the generator of the field. Name all "
                              "unknowns, or include the declaration of the ring."),
                            name);
        }
    }
}

static gboolean are_letters(const GPtrArray *names)
{
    for (guint i = 0; i < names->len; i++)
        if (((const PlkName *)names->pdata[i])->text[1])
            return FALSE;
    return TRUE;
}

void plk_reader_survey(PlkReader *reader, PlkSystemDraft *draft, PlkSurvey *survey)
{
    g_autoptr(GHashTable) plain = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GString) key = g_string_new(NULL);
    Facts facts = {.plain = plain};
    size_t surveyed = 0;
    /* A list may name one polynomial many times. */
    for (guint i = 0; i < draft->items->len && surveyed <= PLK_MAX_PRINTOUT_BYTES; i++) {
        const PlkTextSpan span = g_array_index(draft->items, PlkItem, i).span;
        note_item(reader, survey, &facts, span, key);
        surveyed += span.end - span.start;
    }
    if (draft->system->declared) {
        reader->style.is_short = are_letters(draft->system->names) &&
                                 (reader->program == PLK_PROGRAM_SINGULAR || reader->may_be_short ||
                                  (!reader->program && !reader->style.is_spaced && !facts.is_long));
    } else {
        decide_short(reader, &facts);
        if (!reader->generator && reader->field->degree > 1)
            decide_generator(reader, &facts);
    }
    if (!survey->has_star && !reader->program && !reader->style.power)
        reader->style.times = "";
    if (reader->generator && g_ascii_isalpha(*reader->generator) && !reader->generator[1])
        survey->stands_alone[(guchar)*reader->generator] = TRUE;
    g_free(facts.bracketed);
}
