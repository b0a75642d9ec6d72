/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* One entry of a matrix: an integer, a polynomial in the generator, or a power of it. */
#include <math.h>

#include "core/read/name.h"
#include "core/read/reader.h"
#include "core/text/text.h"

#define GREEK "alpha|beta|gamma|omega|theta|zeta"
#define NO_NAMES                                                                               \
    "nan|NaN|NAN|NA|na|inf|Inf|none|None|null|NULL|true|True|TRUE|false|False|FALSE|one|zero|" \
    "missing|nothing"

typedef struct {
    PlkReader *reader;
    PlkTextSpan cell;
    size_t names;
} Entry;

static gboolean fail_syntax(const PlkReader *reader, PlkTextSpan cell)
{
    const PlkLexer *in = &reader->in;
    if (cell.start == cell.end)
        return plk_fail_at(in, cell, PLK_ERROR_INVALID, _("the entry is empty; write 0 for zero."));
    if (plk_span_has(in->text, cell, "..."))
        return plk_fail_at(
            in, cell, PLK_ERROR_INVALID,
            _("“...” stands for entries that were left out; print the whole matrix."));
    if (plk_span_has(in->text, cell, "{{") || plk_span_has(in->text, cell, "[["))
        return plk_fail_unrun(reader, in, cell);
    if (plk_is_all(in, cell, "@ [ # , # ]", NULL))
        return plk_fail_about(in, cell,
                              _("Singular's print() has put “%s” for a long entry; to list all "
                                "entries, enter just the matrix's name there."));
    return plk_fail_about(in, cell, _("“%s” is not a field element."));
}

static gboolean fail_range(const PlkReader *reader, PlkTextSpan cell)
{
    g_autofree char *excerpt = plk_text_excerpt(reader->text + cell.start, cell.end - cell.start);
    return plk_fail_at(&reader->in, cell, PLK_ERROR_INVALID,
                       _("“%s” is outside the field with q = %u."), excerpt, reader->field->q);
}

static gboolean has_bare_z(PlkReader *reader)
{
    PlkLexer in = plk_reader_lexer(reader, (PlkTextSpan){0, reader->source->text->len});
    while (reader->grid.has_bare_z < 0 && in.kind != PLK_TOKEN_END && !plk_sees(&in, "z"))
        plk_next(&in);
    if (reader->grid.has_bare_z < 0)
        reader->grid.has_bare_z = in.kind != PLK_TOKEN_END;
    return reader->grid.has_bare_z;
}

/* Where a does not generate the units, galois's α is another element. An exponent that the order of
 * a would reduce shows that. */
static gboolean is_primitive_alpha(PlkReader *reader)
{
    PlkGrid *grid = &reader->grid;
    const PlkField *field = reader->field;
    if (grid->order_of_a || grid->alpha_is_primitive || field->degree == 1)
        return grid->alpha_is_primitive;
    grid->order_of_a = 1;
    for (PlkElement power = field->p; power != 1; power = plk_field_mul(field, power, field->p))
        grid->order_of_a++;
    PlkTextSpan exponent;
    for (PlkLexer in = plk_reader_lexer(reader, (PlkTextSpan){0, reader->source->text->len});
         in.kind != PLK_TOKEN_END && field->p != field->primitive;)
        if (plk_take(&in, "α ^ #", &exponent))
            grid->alpha_is_primitive |= plk_span_number(in.text, exponent) >= grid->order_of_a;
        else
            plk_next(&in);
    return grid->alpha_is_primitive;
}

/* Moves past the generator's name, and gives it in one spelling; or NULL for what is none. */
static char *take_generator_name(PlkReader *reader, PlkLexer *in, PlkAtom *atom, gboolean *is_sage)
{
    const char *text = in->text;
    const char *declared = reader->domain.generator;
    g_autofree char *word = plk_span_text(text, plk_token(in));
    g_autoptr(GString) key = g_string_new(NULL);
    const size_t stem_end = plk_name_stem_end(text, in->start);
    const size_t end = plk_name_scan(text, in->start, stem_end, key);
    const char *index = strchr(key->str, ',');
    if (plk_sees(in, NO_NAMES))
        return NULL;
    if (plk_take(in, "@ . 1", NULL))
        return g_strdup("F.1");
    *is_sage = index && g_str_has_prefix(key->str, "z,") && !has_bare_z(reader) &&
               g_strcmp0(declared, word) != 0;
    if (*is_sage || !g_strcmp0(declared, word)) {
        plk_seek(in, *is_sage ? end : in->end);
        return *is_sage ? g_strconcat("z", index + 1, NULL) : g_steal_pointer(&word);
    }
    /* Singular and Macaulay2 write a2 for a², but never a1. */
    if ((declared && !g_str_equal(word, "α") &&
         strncmp(declared, word, stem_end - in->start) != 0) ||
        (index && (!g_ascii_isdigit(text[stem_end]) || g_ascii_strtoull(index + 1, NULL, 10) < 2 ||
                   strlen(key->str) - strlen(index) > 2)) ||
        (reader->domain.names && !declared && g_strv_contains(reader->domain.names, word)))
        return NULL;
    char *name = plk_span_text(text, (PlkTextSpan){in->start, stem_end});
    atom->takes_digits = TRUE;
    plk_seek(in, stem_end);
    return name;
}

static gboolean read_generator(Entry *entry, PlkLexer *in, PlkAtom *atom)
{
    PlkReader *reader = entry->reader;
    PlkGrid *grid = &reader->grid;
    const PlkField *field = reader->field;
    const gboolean is_greek = plk_sees(in, GREEK);
    gboolean is_sage = FALSE;
    g_autofree char *name = take_generator_name(reader, in, atom, &is_sage);
    if (!name)
        return fail_syntax(reader, entry->cell);
    const gboolean is_word = g_utf8_strlen(name, -1) > 1 && !is_greek && atom->takes_digits;
    const gboolean is_galois = g_str_equal(name, "α") && is_primitive_alpha(reader);
    if (is_word && field->degree == 1)
        return fail_syntax(reader, entry->cell);
    if ((field->degree == 1 && !is_galois) ||
        (is_sage && g_ascii_strtoull(name + 1, NULL, 10) != field->degree))
        return plk_fail_other_generator(reader, in, entry->cell);
    if (grid->generator && !g_str_equal(grid->generator, name) && !g_str_equal(name, "F.1")) {
        g_autofree char *excerpt =
            plk_text_excerpt(in->text + entry->cell.start, entry->cell.end - entry->cell.start);
        return plk_fail_at(in, entry->cell, PLK_ERROR_INVALID,
                           _("“%s” names another generator than the “%.40s” before it."), excerpt,
                           grid->generator);
    }
    if (is_sage && !plk_reader_is_conway(reader))
        return plk_fail_not_conway(reader, in, entry->cell);
    /* A word that is never computed with may be anything. */
    const gboolean stands_alone = plk_is_all(in, entry->cell, "@", NULL) && !grid->is_in_brackets;
    if (!stands_alone || !grid->generator)
        grid->lone_word = is_word && stands_alone ? entry->cell : (PlkTextSpan){0};
    if (!grid->generator)
        grid->generator = g_strdup(name);
    reader->uses_generator = atom->is_generator = TRUE;
    atom->constant = is_galois || (g_str_equal(name, "g") && !reader->domain.generator)
                         ? field->primitive
                         : field->p;
    return TRUE;
}

static gboolean read_name(PlkParser *parser, PlkAtom *atom)
{
    Entry *entry = parser->data;
    PlkReader *reader = entry->reader;
    PlkLexer *in = &parser->in;
    const PlkDefinition *named = plk_find_definition(reader, in, plk_token(in));
    /* "1 a" and "a a" are two entries with no comma between them. */
    const char before = in->text[MAX(in->last, 1) - 1];
    if (in->start > in->last && in->last > entry->cell.start &&
        (plk_is_letter(g_utf8_prev_char(in->text + in->last)) ||
         (before == '1' && (in->last < 2 || !g_ascii_isdigit(in->text[in->last - 2])))))
        return fail_syntax(reader, entry->cell);
    entry->names++;
    reader->grid.is_symbolic = TRUE;
    if (named && named->kind == PLK_DEFINES_FORMULA && !named->change) {
        const PlkTextSpan cell = entry->cell;
        plk_next(in);
        entry->cell = named->value;
        atom->polynomial = plk_parser_part(parser, named->value);
        entry->cell = cell;
        return atom->polynomial != NULL;
    }
    if (plk_take_constant(reader, parser, atom) || !plk_is_fine(in))
        return plk_is_fine(in);
    return named ? fail_syntax(reader, entry->cell) : read_generator(entry, in, atom);
}

static gboolean read_formula(PlkReader *reader, PlkTextSpan cell, PlkElement *element)
{
    const PlkField *field = reader->field;
    const PlkGrid *grid = &reader->grid;
    Entry entry = {reader, cell, 0};
    PlkParser parser = {
        .in = plk_reader_lexer(reader, cell),
        .field = field,
        .max_terms = 1,
        .effort_left = reader->effort_left,
        .read_name = read_name,
        .data = &entry,
    };
    g_autoptr(PlkPolynomial) sum =
        plk_span_has(reader->text, cell, "/") || plk_span_has(reader->text, cell, "=")
            ? NULL
            : plk_parser_equation(&parser);
    reader->effort_left = parser.effort_left;
    /* "Expected an operator" would mislead about a cell that is no formula at all. */
    if (!sum && reader->fault.is_syntax)
        g_clear_error(&reader->fault.error);
    if (!sum || (parser.terms > 1 && !entry.names))
        return fail_syntax(reader, cell);
    if (parser.largest_integer >= field->p)
        return fail_range(reader, cell);
    *element = sum->length ? sum->terms[0].coefficient : 0;
    /* No program prints an exponent that it could reduce, so one betrays a larger field. */
    if (!reader->domain.has_order && (parser.highest_power >= MAX(field->q - 1, 2) ||
                                      (parser.terms > 1 && parser.highest_power >= field->degree)))
        return plk_fail_other_generator(reader, &parser.in, cell);
    if (parser.highest_power >= field->degree && grid->order_of_a &&
        grid->order_of_a < field->q - 1 && !grid->alpha_is_primitive)
        return plk_fail_about(&parser.in, cell,
                              _("In “%s”, α may be the root of the modulus or the primitive "
                                "element. Write a for the first, or g for the second."));
    return TRUE;
}

/* "7", "0x1b", R's "7L", and a whole number that was kept as a float: "7.", "7.000e+00". */
static gboolean read_whole_number(const PlkReader *reader, PlkTextSpan cell, guint64 *number)
{
    const char *text = reader->text;
    char digits[40];
    char *end = NULL;
    if (cell.start == cell.end || !g_ascii_isxdigit(text[cell.start]))
        return FALSE;
    if (reader->grid.is_hexadecimal) {
        *number = g_ascii_strtoull(text + cell.start, NULL, 16);
        return TRUE;
    }
    const PlkLexer in = plk_within(&reader->in, cell);
    if (in.kind != PLK_TOKEN_NUMBER)
        return FALSE;
    *number = plk_span_number(text, plk_token(&in));
    if (in.end == cell.end || (in.end + 1 == cell.end && text[in.end] == 'L'))
        return TRUE;
    const gboolean may_be_thousands =
        text[in.end] == '.' && cell.end - in.end == 4 && *number > 0 && reader->field->q > 1000;
    if ((text[in.end] != '.' && g_ascii_strncasecmp(text + in.end, "e+0", 3) != 0) ||
        may_be_thousands || cell.end - cell.start >= sizeof digits)
        return FALSE;
    g_strlcpy(digits, text + cell.start, cell.end - cell.start + 1);
    const double value = g_ascii_strtod(digits, &end);
    *number = (guint64)MIN(value, (double)G_MAXUINT32);
    return !*end && value == floor(value);
}

gboolean plk_entry_read(PlkReader *reader, PlkTextSpan cell, PlkElement *element)
{
    const char *text = reader->text;
    const PlkField *field = reader->field;
    PlkTextSpan found[2];
    cell = plk_span_trim(text, cell);
    *element = cell.end - cell.start == 1 ? (PlkElement)(text[cell.start] - '0') : G_MAXUINT32;
    if (*element < MIN(field->p, 10))
        return TRUE;
    *element = 0;
    /* GAP and Julia print a dot for zero. */
    if (cell.end - cell.start == 1 &&
        (text[cell.start] == '.' ||
         (text[cell.start] == '*' &&
          reader->original[plk_source_origin(reader->source, cell.start)] != '*')))
        return TRUE;
    /* The scalars of NumPy and galois. */
    if (text[cell.start] == 'n' && plk_is_all(&reader->in, cell, "np . @ ()", found) &&
        (plk_span_has(text, found[0], "int") || plk_span_has(text, found[0], "float")))
        cell = found[1];
    if (text[cell.start] == 'G' && plk_is_all(&reader->in, cell, "GF ()", found)) {
        PlkLexer in = plk_reader_lexer(reader, found[0]);
        if (!plk_take_item(&in, &cell) || !plk_take_field_option(reader, &in) ||
            in.kind != PLK_TOKEN_END)
            return fail_syntax(reader, found[0]);
    }
    const gboolean is_negative = cell.start < cell.end && text[cell.start] == '-';
    guint64 number = 0;
    if (!read_whole_number(reader, (PlkTextSpan){cell.start + is_negative, cell.end}, &number))
        return read_formula(reader, cell, element);
    if (number >= (is_negative ? field->p : field->q))
        return fail_range(reader, cell);
    *element = plk_field_signed(field, is_negative, (PlkElement)number);
    if (number >= field->p && !reader->grid.numbered.end) {
        reader->grid.numbered = cell;
        reader->grid.numbered_value = *element;
    }
    return TRUE;
}
