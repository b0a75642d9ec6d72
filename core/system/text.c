#include "core/system/text.h"

#include <string.h>

#include "core/base/error.h"
#include "core/base/script.h"
#include "core/system/private.h"

static void append_name(GString *text, const PlkName *name, PlkScript script)
{
    if (script != PLK_SCRIPT_LATEX) {
        g_string_append(text, name->text);
        return;
    }
    const gboolean is_word = name->stem[1] != '\0';
    g_string_append(text, is_word ? "\\mathit{" : "");
    for (const char *at = name->stem; *at; at = g_utf8_next_char(at)) {
        if (g_ascii_isalnum(*at))
            g_string_append_c(text, *at);
        else if (*at == '_')
            g_string_append(text, "\\_");
        else
            g_string_append_printf(text, "U%X", g_utf8_get_char(at));
    }
    g_autofree char *indices = g_strjoinv(",", name->groups);
    g_string_append(text, is_word ? "}" : "");
    if (*indices)
        g_string_append_printf(text, "_{%s}", indices);
}

void plk_append_unknown(GString *text, const PlkSystem *system, PlkUnknown unknown,
                        PlkScript script)
{
    if (!plk_system_has_coordinates(system)) {
        append_name(text, system->section->printed->names->pdata[unknown], script);
        return;
    }
    size_t subset[PLK_MAX_K];
    plk_system_unknown_subset(system, unknown, subset);
    plk_append_coordinate(text, subset, system->k, system->offset + system->n, script);
}

static void append_exponent(GString *text, size_t exponent, PlkScript script)
{
    if (script == PLK_SCRIPT_UNICODE)
        plk_append_superscript(text, exponent);
    else
        g_string_append_printf(text, script == PLK_SCRIPT_LATEX ? "^{%zu}" : "^%zu", exponent);
}

static void append_sign(GString *text, gboolean negative, gboolean first, PlkScript script)
{
    const char *minus = script == PLK_SCRIPT_UNICODE ? "−" : "-";
    if (!first)
        g_string_append_printf(text, " %s ", negative ? minus : "+");
    else if (negative)
        g_string_append(text, minus);
}

char plk_system_generator(const PlkSystem *system)
{
    if (system->generator)
        return system->generator;
    return 'a';
}

static void append_element(GString *text, const PlkSystem *system, PlkElement element,
                           PlkWriting style)
{
    size_t start = text->len;
    plk_append_element(text, system->field, element, style.notation, style.script);
    g_strdelimit(text->str + start, "a", plk_system_generator(system));
}

static void append_coefficient(GString *text, const PlkSystem *system, PlkElement coefficient,
                               PlkWriting style)
{
    size_t start = text->len;
    append_element(text, system, coefficient, style);
    if (strchr(text->str + start, '+')) {
        g_string_insert_c(text, (gssize)start, '(');
        g_string_append_c(text, ')');
    }
}

void plk_append_term(GString *text, const PlkSystem *system, const PlkPolynomial *polynomial,
                     size_t term, gboolean first, PlkWriting style)
{
    const PlkField *field = system->field;
    PlkElement coefficient = polynomial->terms[term].coefficient;
    size_t degree = polynomial->terms[term].degree;
    gboolean negative = coefficient < field->p && coefficient > field->p / 2;
    append_sign(text, negative, first, style.script);
    coefficient = plk_field_signed(field, negative, coefficient);

    size_t start = text->len;
    if (coefficient != 1)
        append_coefficient(text, system, coefficient, style);
    else if (!degree)
        g_string_append_c(text, '1');
    const PlkUnknown *factors = plk_polynomial_factors(polynomial, term);
    for (size_t i = 0; i < degree;) {
        size_t exponent = 1;
        while (i + exponent < degree && factors[i + exponent] == factors[i])
            exponent++;
        if (text->len > start && style.script != PLK_SCRIPT_UNICODE)
            g_string_append_c(text, style.script == PLK_SCRIPT_ASCII ? '*' : ' ');
        else if (text->len > start && !plk_system_has_coordinates(system))
            g_string_append(text, "·");
        plk_append_unknown(text, system, factors[i], style.script);
        if (exponent > 1)
            append_exponent(text, exponent, style.script);
        i += exponent;
    }
}

void plk_append_sum(GString *text, const PlkSystem *system, const PlkPolynomial *polynomial,
                    PlkWriting style)
{
    if (!polynomial->length)
        g_string_append_c(text, '0');
    for (size_t i = 0; i < polynomial->length; i++)
        plk_append_term(text, system, polynomial, i, i == 0, style);
}

void plk_append_equation(GString *text, const PlkSystem *system, const PlkPolynomial *polynomial,
                         gboolean cut, PlkWriting style)
{
    static const char *const ellipses[] = {
        [PLK_SCRIPT_UNICODE] = "…", [PLK_SCRIPT_ASCII] = "...", [PLK_SCRIPT_LATEX] = "\\dots"};
    PlkPolynomial left = *polynomial;
    PlkElement right = 0;
    if (!cut && left.length > 1 && !left.terms[left.length - 1].degree)
        right = plk_field_neg(system->field, left.terms[--left.length].coefficient);
    if (left.length || !cut)
        plk_append_sum(text, system, &left, style);
    if (cut) {
        append_sign(text, FALSE, !left.length, style.script);
        g_string_append(text, ellipses[style.script]);
    }
    g_string_append(text, " = ");
    if (right > 1)
        append_element(text, system, right, style);
    else
        g_string_append_c(text, right ? '1' : '0');
}

const char *plk_kind_title(PlkKind kind)
{
    static const char *const titles[PLK_KIND_COUNT] = {
        N_("Normalisation"), N_("Parity"), N_("Ball"), N_("Relation"), N_("Given"), N_("Added"),
    };
    return _(titles[kind]);
}

char *plk_equation_label(PlkKind kind, guint64 index)
{
    size_t number = index + 1;
    switch (kind) {
    case PLK_KIND_NORMALISATION:
        return g_strdup(_("normalisation"));
    case PLK_KIND_PARITY:
        return g_strdup_printf(_("parity equation %zu"), number);
    case PLK_KIND_BALL:
        return g_strdup_printf(_("ball equation %zu"), number);
    case PLK_KIND_RELATION:
        return g_strdup_printf(_("relation %zu"), number);
    case PLK_KIND_GIVEN:
        return g_strdup_printf(_("equation %zu"), number);
    default:
        return g_strdup_printf(_("added equation %zu"), number);
    }
}

char *plk_system_size_text(const PlkSystem *system)
{
    fmpz_t count;
    fmpz_init(count);
    plk_system_unknown_count_exact(count, system);
    g_autofree char *unknown_count = plk_count_short_text(count);
    /* Translators: this ends "5 equations in 6 unknowns". */
    g_autofree char *unknowns = g_strdup_printf(
        ngettext("%s unknown", "%s unknowns", plk_count_plural(count)), unknown_count);
    plk_system_total_on_exact(count, system);
    g_autofree char *equations = plk_count_short_text(count);
    gulong plural = plk_count_plural(count);
    fmpz_clear(count);
    /* Translators: the second %s is "6 unknowns". */
    return g_strdup_printf(ngettext("%s equation in %s", "%s equations in %s", plural), equations,
                           unknowns);
}
