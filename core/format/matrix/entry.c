#include "core/format/matrix/entry.h"

#include <math.h>
#include <string.h>

#include "core/base/count.h"
#include "core/base/error.h"

typedef enum {
    FAULT_NONE,
    FAULT_SYNTAX,
    FAULT_RANGE,
    FAULT_OTHER_FIELD,
    FAULT_SECOND_NAME,
    FAULT_MODULUS,
} Fault;

typedef struct {
    PlkEntryStyle *style;
    PlkSpan rest;
    guint64 highest_power; /* of the generator */
    size_t terms;
    size_t constants;
} Parser;

void plk_entry_style_clear(PlkEntryStyle *style)
{
    g_clear_pointer(&style->conway, plk_field_unref);
}

static const PlkField *conway_field(PlkEntryStyle *style)
{
    if (!style->conway)
        style->conway = plk_field_new(style->field->q, NULL, 0, NULL);
    return style->conway;
}

gboolean plk_entry_style_is_conway(PlkEntryStyle *style)
{
    const PlkField *field = style->field;
    return field->degree == 1 || memcmp(conway_field(style)->modulus, field->modulus,
                                        (field->degree + 1) * sizeof(PlkElement)) == 0;
}

static gboolean take(Parser *parser, const char *text)
{
    PlkSpan rest = plk_span_trim(parser->rest);
    if (!plk_span_take(&rest, text))
        return FALSE;
    parser->rest = plk_span_trim(rest);
    return TRUE;
}

static gboolean take_number(PlkSpan *span, guint64 *number)
{
    if (!g_ascii_isdigit(plk_span_peek(*span)))
        return FALSE;
    for (*number = 0; g_ascii_isdigit(plk_span_peek(*span)); span->start++)
        *number = plk_count_add(plk_count_multiply(*number, 10), (guint64)(*span->start - '0'));
    return TRUE;
}

/* Leaves the exponent as it is where none is written. */
static gboolean take_exponent(Parser *parser, guint64 *exponent)
{
    if (!take(parser, "^") && !take(parser, "**"))
        return TRUE;
    gboolean braced = take(parser, "{");
    return take_number(&parser->rest, exponent) && *exponent < PLK_COUNT_HUGE &&
           (!braced || take(parser, "}"));
}

/* GAP's Z(order) is the root of Conway's polynomial, and those of subfields are its powers. */
static Fault gap_power(PlkEntryStyle *style, guint64 order, guint64 exponent, PlkElement *value)
{
    const PlkField *field = style->field;
    guint64 power = field->p;
    while (power < order && power < field->q)
        power *= field->p;
    if (power != order || (field->q - 1) % (order - 1) != 0)
        return FAULT_OTHER_FIELD;

    const PlkField *conway = field->degree == 1 ? field : conway_field(style);
    PlkElement root = plk_field_pow(conway, conway->primitive, (field->q - 1) / (order - 1));
    *value = plk_field_pow(conway, root, exponent);
    return *value < field->p || plk_entry_style_is_conway(style) ? FAULT_NONE : FAULT_MODULUS;
}

static Fault parse_gap_power(Parser *parser, PlkElement *value)
{
    guint64 base = 0;
    guint64 degree = 1;
    guint64 exponent = 1;
    if (!take_number(&parser->rest, &base) || !take_exponent(parser, &degree) ||
        !take(parser, ")") || !take_exponent(parser, &exponent))
        return FAULT_SYNTAX;
    return gap_power(parser->style, plk_count_power(base, MIN(degree, 64)), exponent, value);
}

/* A letter, the name of a Greek one, or Magma's "F.1" and "$.1". */
static gboolean take_name(PlkSpan *rest)
{
    static const char *const names[] = {"alpha", "beta", "gamma", "omega", "theta", "zeta", "$.1"};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        if (plk_span_take(rest, names[i]))
            return TRUE;
    if (!g_ascii_isalpha(plk_span_peek(*rest)))
        return FALSE;
    PlkSpan after_field = *rest;
    while (g_ascii_isalnum(plk_span_peek(after_field)))
        after_field.start++;
    rest->start = plk_span_take(&after_field, ".1") ? after_field.start : rest->start + 1;
    return !g_ascii_isalpha(plk_span_peek(*rest));
}

static Fault generator_power(Parser *parser, PlkSpan name, gboolean is_sage, guint64 exponent,
                             PlkElement *value)
{
    PlkEntryStyle *style = parser->style;
    const PlkField *field = style->field;
    char spelling[sizeof style->generator] = "";
    g_strlcpy(spelling, name.start, MIN(plk_span_length(name) + 1, sizeof spelling));
    if (*style->generator && !g_str_equal(style->generator, spelling))
        return FAULT_SECOND_NAME;
    g_strlcpy(style->generator, spelling, sizeof style->generator);
    if (style->gap_order)
        return gap_power(style, style->gap_order, exponent, value);

    /* No program prints an exponent that the order of the group would reduce. */
    gboolean is_galois = style->alpha_is_primitive && g_str_equal(spelling, "alpha");
    if ((field->degree == 1 && !is_galois) || exponent >= field->q - 1)
        return FAULT_OTHER_FIELD;
    if ((is_sage || style->implies_conway) && !plk_entry_style_is_conway(style))
        return FAULT_MODULUS;
    parser->highest_power = MAX(parser->highest_power, exponent);
    *value = plk_field_pow(
        field, is_galois || g_str_equal(spelling, "g") ? field->primitive : field->p, exponent);
    return FAULT_NONE;
}

static Fault parse_generator_power(Parser *parser, PlkElement *value)
{
    parser->style->is_symbolic = TRUE;
    if (take(parser, "Z("))
        return parse_gap_power(parser, value);

    PlkSpan name = parser->rest;
    if (!take_name(&parser->rest))
        return FAULT_SYNTAX;
    name.end = parser->rest.start;
    gboolean has_subscript = plk_span_take(&parser->rest, "_");
    guint64 digits = 0;
    gboolean has_digits = take_number(&parser->rest, &digits);
    gboolean is_sage = has_digits && *name.start == 'z' && !parser->style->has_bare_z;
    if (is_sage && digits != parser->style->field->degree)
        return FAULT_OTHER_FIELD;

    /* Singular and Macaulay2 write a2 for a², but never a1. */
    guint64 exponent = 1;
    if (has_digits && !is_sage)
        exponent = digits;
    else if (!take_exponent(parser, &exponent))
        return FAULT_SYNTAX;
    gboolean term_ends = strchr("+-)", plk_span_peek(plk_span_trim(parser->rest))) != NULL;
    if (!term_ends || (!is_sage && (has_subscript || (has_digits && digits < 2))))
        return FAULT_SYNTAX;
    return generator_power(parser, name, is_sage, exponent, value);
}

static Fault parse_term(Parser *parser, PlkElement *value)
{
    const PlkField *field = parser->style->field;
    guint64 coefficient = 1;
    guint64 exponent = 1;
    parser->terms++;
    if (!take_number(&parser->rest, &coefficient))
        return parse_generator_power(parser, value);
    if (!take_exponent(parser, &exponent))
        return FAULT_SYNTAX;
    if (coefficient >= field->p)
        return FAULT_RANGE;

    PlkElement factor = plk_field_pow(field, (PlkElement)coefficient, exponent);
    PlkElement power = 1;
    Fault fault = FAULT_NONE;
    /* Mathematica writes 2 a. "1 a" is two entries with no comma between them. */
    if (coefficient > 1 && g_ascii_isalpha(plk_span_peek(plk_span_trim(parser->rest))))
        parser->rest = plk_span_trim(parser->rest);
    if (g_ascii_isalpha(plk_span_peek(parser->rest)) || take(parser, "*"))
        fault = parse_generator_power(parser, &power);
    else if (parser->constants++)
        fault = FAULT_SYNTAX;
    *value = plk_field_mul(field, factor, power);
    return fault == FAULT_MODULUS && factor == 0 ? FAULT_NONE : fault;
}

static Fault parse_sum(Parser *parser, PlkElement *sum)
{
    const PlkField *field = parser->style->field;
    gboolean enclosed = take(parser, "(");
    gboolean negative = !take(parser, "+") && take(parser, "-");
    *sum = 0;
    do {
        PlkElement term = 0;
        Fault fault = parse_term(parser, &term);
        if (fault)
            return fault;
        *sum = plk_field_add(field, *sum, negative ? plk_field_neg(field, term) : term);
        negative = take(parser, "-");
    } while (negative || take(parser, "+"));
    return (!enclosed || take(parser, ")")) && plk_span_is_empty(parser->rest) ? FAULT_NONE
                                                                               : FAULT_SYNTAX;
}

/* "7", and a whole number that was kept as a float: "7.", "7.0", "7.000e+00", "7E+00". */
static gboolean read_whole_number(PlkSpan text, guint32 q, guint64 *number)
{
    PlkSpan rest = text;
    if (!take_number(&rest, number))
        return FALSE;
    if (plk_span_is_empty(rest))
        return TRUE;

    char digits[40];
    gboolean may_be_thousands =
        *rest.start == '.' && plk_span_length(rest) == 4 && *number > 0 && q > 1000;
    gboolean is_float =
        *rest.start == '.' || plk_span_take(&rest, "E+0") || plk_span_take(&rest, "e+0");
    if (!is_float || may_be_thousands || plk_span_length(text) >= sizeof digits)
        return FALSE;
    g_strlcpy(digits, text.start, plk_span_length(text) + 1);
    char *end = NULL;
    double value = g_ascii_strtod(digits, &end);
    *number = (guint64)MIN(value, (double)G_MAXUINT32);
    return *end == '\0' && value == floor(value);
}

/* 0xbe and 0b101. */
static gboolean read_in_other_base(const PlkEntryStyle *style, PlkSpan text, guint64 *number)
{
    if (!style->is_hexadecimal && (plk_span_length(text) < 3 || *text.start != '0'))
        return FALSE;
    guint base = style->is_hexadecimal || plk_span_take(&text, "0x") || plk_span_take(&text, "0X")
                     ? 16
                 : plk_span_take(&text, "0b") ? 2
                                              : 0;
    for (*number = 0; text.start < text.end; text.start++) {
        guint digit = (guint)g_ascii_xdigit_value(*text.start);
        if (digit >= base)
            return FALSE;
        *number = plk_count_add(plk_count_multiply(*number, base), digit);
    }
    return TRUE;
}

static Fault parse_entry(PlkEntryStyle *style, PlkSpan text, PlkElement *element,
                         gboolean *is_numbered)
{
    const PlkField *field = style->field;
    PlkSpan unsigned_text = text;
    gboolean negative = plk_span_take(&unsigned_text, "-");
    guint64 number = 0;
    if (read_in_other_base(style, unsigned_text, &number) ||
        read_whole_number(unsigned_text, field->q, &number)) {
        if (number >= (negative ? field->p : field->q))
            return FAULT_RANGE;
        *element = negative ? plk_field_neg(field, (PlkElement)number) : (PlkElement)number;
        *is_numbered = number >= field->p;
        return FAULT_NONE;
    }
    if (plk_span_length(text) == 1 && *text.start == '.')
        return FAULT_NONE;

    Parser parser = {.style = style, .rest = text};
    Fault fault = parse_sum(&parser, element);
    /* Sums are printed reduced, so a higher power in one betrays a larger field. */
    if (!fault && parser.terms > 1 && parser.highest_power >= field->degree)
        return FAULT_OTHER_FIELD;
    return fault;
}

static gboolean fail_syntax(PlkSpan text, const char *excerpt, GError **error)
{
    static PlkPattern placeholder = {.source = "\\w+\\[\\d+,\\d+\\]$"};
    if (plk_span_is_empty(text))
        return plk_fail(error, PLK_ERROR_INVALID, _("the entry is empty; write 0 for zero."));
    if (plk_span_has(text, "..."))
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("“...” stands for entries that were left out; print the whole matrix."));
    if (plk_pattern_starts(&placeholder, text))
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("Singular's print() has put “%s” for a long entry; to list all entries, "
                          "enter just the matrix's name there."),
                        excerpt);
    return plk_fail(error, PLK_ERROR_INVALID, _("“%s” is not a field element."), excerpt);
}

gboolean plk_entry_read(PlkEntryStyle *style, PlkSpan text, PlkElement *element,
                        gboolean *is_numbered, GError **error)
{
    *element = 0;
    *is_numbered = FALSE;
    Fault fault = parse_entry(style, text, element, is_numbered);
    if (!fault)
        return TRUE;

    g_autofree char *excerpt = plk_span_excerpt(text);
    guint32 q = style->field->q;
    switch (fault) {
    case FAULT_RANGE:
        return plk_fail(error, PLK_ERROR_INVALID, _("“%s” is outside the field with q = %u."),
                        excerpt, q);
    case FAULT_OTHER_FIELD:
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("“%s” is written in a generator of another field than that with q = %u."),
                        excerpt, q);
    case FAULT_SECOND_NAME:
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("“%s” names another generator than the “%s” before it."), excerpt,
                        style->generator);
    case FAULT_MODULUS:
        style->needs_conway = TRUE;
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("“%s” is written in a root of Conway's polynomial, but this field has "
                          "another modulus."),
                        excerpt);
    default:
        return fail_syntax(text, excerpt, error);
    }
}
