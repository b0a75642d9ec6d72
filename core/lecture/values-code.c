/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The values of the fields and the code. */
#include <string.h>

#include "core/base/script.h"
#include "core/code/gabidulin.h"
#include "core/lecture/values.h"
#include "core/picture/letters.h"
#include "core/picture/network.h"

#define MAX_WRITTEN_NUMBER 100000
#define MAX_WRITTEN_TERMS 5
#define MAX_MESSAGE_BYTES 40
#define MAX_MESSAGE_LETTERS 8

/* Of the larger field, for a student to compute in. */
#define MAX_ORDER_BY_HAND 27

static gssize number_q(PlkFacts *facts)
{
    return facts->field->q;
}

static gssize number_p(PlkFacts *facts)
{
    return facts->field->p;
}

static gssize minus_one(PlkFacts *facts)
{
    return facts->field->p > 2 ? (gssize)facts->field->p - 1 : -1;
}

static gssize link_packets(PlkFacts *facts)
{
    return facts->k > 2 && plk_network_check(facts->instance->code, NULL)
               ? (gssize)(facts->k + 1) / 2
               : -1;
}

static gssize number_n(PlkFacts *facts)
{
    return (gssize)facts->n;
}

static gssize number_k(PlkFacts *facts)
{
    return (gssize)facts->k;
}

static gssize min_distance(PlkFacts *facts)
{
    return facts->instance->code->distance ? (gssize)facts->instance->code->distance : -1;
}

static gssize delta(PlkFacts *facts)
{
    return min_distance(facts) < 0 ? -1 : min_distance(facts) / 2;
}

static gssize components(PlkFacts *facts)
{
    return facts->instance->part_count > 1 ? (gssize)facts->instance->part_count : -1;
}

static gssize code_dimension(PlkFacts *facts)
{
    return (gssize)facts->component->dimension;
}

static gssize degree(PlkFacts *facts)
{
    return facts->component->gabidulin ? (gssize)facts->component->message_columns : -1;
}

static gssize point_count(PlkFacts *facts)
{
    return facts->component->gabidulin ? (gssize)facts->component->gabidulin->length : -1;
}

static gssize root_dimension(PlkFacts *facts)
{
    return facts->component->gabidulin ? (gssize)facts->component->gabidulin->dimension - 1 : -1;
}

static gssize least_rank(PlkFacts *facts)
{
    return facts->component->gabidulin ? point_count(facts) - root_dimension(facts) : -1;
}

static gboolean is_gabidulin(PlkFacts *facts)
{
    return facts->component->gabidulin != NULL;
}

static gboolean is_transposed(PlkFacts *facts)
{
    return facts->component->transposed;
}

static gboolean is_by_hand(PlkFacts *facts)
{
    return is_gabidulin(facts) && facts->field->degree == 1 &&
           facts->component->message_rows <= 2 &&
           plk_count_power(facts->field->q, facts->component->message_columns) <= MAX_ORDER_BY_HAND;
}

static gboolean needs_one_division(PlkFacts *facts)
{
    return root_dimension(facts) == 0 && !facts->component->gabidulin->eta;
}

static gboolean has_no_signs(PlkFacts *facts)
{
    return facts->field->p == 2;
}

static void write_title(PlkFacts *facts)
{
    if (facts->subject.problem->title && *facts->subject.problem->title)
        plk_fact_words(facts, facts->subject.problem->title);
}

static void write_comment(PlkFacts *facts)
{
    if (facts->subject.problem->comment && *facts->subject.problem->comment)
        plk_fact_words(facts, facts->subject.problem->comment);
}

/* "F₄", "F(2⁵⁶)" */
static void write_field_of_degree(PlkFacts *facts, size_t exponent)
{
    guint64 order = plk_count_power(facts->field->q, exponent);
    g_autoptr(GString) power = g_string_new(NULL);

    plk_append_superscript(power, exponent);
    if (exponent == 1 || order < MAX_WRITTEN_NUMBER)
        plk_fact_formula(facts, "%s", plk_fact_indexed(facts, "F", order));
    else
        plk_fact_formula(facts, "F(%u%s)", facts->field->q, power->str);
}

static void write_field(PlkFacts *facts)
{
    write_field_of_degree(facts, 1);
}

static void write_large_field(PlkFacts *facts)
{
    if (is_gabidulin(facts))
        write_field_of_degree(facts, facts->component->message_columns);
}

/* The highest terms of a long one, with dots for the rest. */
static const char *polynomial_text(PlkFacts *facts, const PlkElement *coefficients, size_t length,
                                   const char *variable, PlkNotation notation)
{
    g_autofree PlkElement *shown = g_memdup2(coefficients, length * sizeof *coefficients);
    size_t most = (size_t)(facts->subject.medium == PLK_MEDIUM_PAPER ? 3 : 1) * MAX_WRITTEN_TERMS;
    GString *text = g_string_new(NULL);
    size_t terms = 0;

    for (size_t i = 0; i < length; i++)
        terms += shown[i] != 0;
    gboolean cut = terms > most + 1;
    for (size_t i = 0; cut && terms > most / 2; i++) {
        terms -= shown[i] != 0;
        shown[i] = 0;
    }
    plk_append_polynomial(text, facts->field, shown, length, variable, notation,
                          PLK_SCRIPT_UNICODE);
    if (cut)
        g_string_append(text, " + …");
    return plk_fact_keep(facts, g_string_free(text, FALSE));
}

static const char *in_alpha(PlkFacts *facts, const PlkMatrix *matrix, size_t row)
{
    return polynomial_text(facts, plk_matrix_row(matrix, row), matrix->columns, "α",
                           facts->subject.notation);
}

static void write_field_modulus(PlkFacts *facts)
{
    const PlkField *field = facts->field;

    if (field->degree > 1)
        plk_fact_formula(
            facts, "%s = 0",
            polynomial_text(facts, field->modulus, field->degree + 1, "a", PLK_NOTATION_INTEGER));
}

/* The points, or else the modulus; NULL where the code has neither. */
static PlkMatrix *gabidulin_matrix(PlkFacts *facts, gboolean of_points)
{
    if (!is_gabidulin(facts))
        return NULL;

    PlkPointsSpec spec = plk_gabidulin_points(facts->component->gabidulin);
    plk_matrix_free(of_points ? spec.modulus : spec.points);
    return of_points ? spec.points : spec.modulus;
}

static void write_modulus(PlkFacts *facts)
{
    g_autoptr(PlkMatrix) modulus = gabidulin_matrix(facts, FALSE);

    if (modulus)
        plk_fact_formula(facts, "%s = 0", in_alpha(facts, modulus, 0));
}

/* The rows of 1, α, … up to the first power that the modulus must bring down. */
static PlkMatrix *powers_of_alpha(PlkFacts *facts)
{
    g_autoptr(PlkMatrix) modulus = gabidulin_matrix(facts, FALSE);
    size_t length = modulus ? modulus->columns - 1 : 0;
    PlkMatrix *powers = modulus ? plk_matrix_new(length + 1, length) : NULL;

    for (size_t i = 0; i < length; i++) {
        plk_matrix_set(powers, i, i, 1);
        plk_matrix_set(powers, length, i, plk_field_neg(facts->field, modulus->entries[i]));
    }
    return powers;
}

static void write_powers(PlkFacts *facts)
{
    g_autoptr(PlkMatrix) powers = powers_of_alpha(facts);

    if (powers)
        plk_fact_matrix(facts, NULL, powers);
}

static void write_high_power(PlkFacts *facts)
{
    g_autoptr(PlkMatrix) powers = powers_of_alpha(facts);
    g_autoptr(GString) power = g_string_new("α");

    if (!powers)
        return;
    plk_append_superscript(power, powers->columns);
    plk_fact_formula(facts, "%s = %s", power->str, in_alpha(facts, powers, powers->columns));
}

/* base^(q^power) */
static void append_frobenius(GString *text, const char *base, guint32 q, guint64 power)
{
    guint64 exponent = plk_count_power(q, power);

    g_string_append(text, base);
    if (exponent >= MAX_WRITTEN_NUMBER) {
        g_string_append_printf(text, "^(%u", q);
        plk_append_superscript(text, power);
        g_string_append_c(text, ')');
    } else if (power) {
        plk_append_superscript(text, exponent);
    }
}

static void write_polynomial(PlkFacts *facts)
{
    const PlkGabidulin *code = facts->component->gabidulin;
    guint32 q = facts->field->q;
    g_autoptr(GString) text = g_string_new("f(x) = ");

    if (!code)
        return;
    for (size_t j = 0; j < code->dimension; j++) {
        if (j == 2 && code->dimension > 3) {
            g_string_append(text, " + …");
            j = code->dimension - 1;
        }
        g_string_append(text, j ? " + a" : "a");
        plk_append_subscript(text, j);
        append_frobenius(text, "x", q, code->step * j);
    }
    if (code->eta) {
        g_autoptr(PlkMatrix) eta =
            plk_matrix_unpack(facts->field, code->eta, 1, facts->component->message_columns);
        append_frobenius(text, code->twist ? " + η·(a₀)" : " + η·a₀", q, code->twist);
        append_frobenius(text, "·x", q, code->step * code->dimension);
        g_string_append_printf(text, ",   η = %s", in_alpha(facts, eta, 0));
    }
    plk_fact_formula(facts, "%s", text->str);
}

/* "g₁ = α,   g₂ = 1", with the rows as elements, numbered from `first`. */
static void write_elements(PlkFacts *facts, const char *before, const char *after, size_t first,
                           const PlkMatrix *rows)
{
    size_t shown = MIN(rows->rows, rows->columns > 5 ? facts->few / 3 : facts->few + 1);
    g_autoptr(GString) text = g_string_new(NULL);

    for (size_t i = 0; i < shown; i++) {
        g_autoptr(GString) value = g_string_new(in_alpha(facts, rows, i));
        if (rows->columns <= 4)
            g_string_replace(value, " ", "\u00a0", 0);
        g_string_append_printf(text, "%s%s%s = %s", i ? ",   " : "",
                               plk_fact_indexed(facts, before, first + i), after, value->str);
    }
    if (shown < rows->rows && !g_str_has_suffix(text->str, "…"))
        g_string_append(text, ",   …");
    plk_fact_formula(facts, "%s", text->str);
}

static void write_points(PlkFacts *facts)
{
    g_autoptr(PlkMatrix) points = gabidulin_matrix(facts, TRUE);

    if (points)
        write_elements(facts, "g", "", 1, points);
}

/* The columns of U that are neither its pivots nor before them. */
static PlkMatrix *matrix_of_word(const PlkFacts *facts)
{
    return plk_matrix_select_columns(facts->word, facts->component->columns + facts->k,
                                     facts->component->width);
}

static void write_evaluations(PlkFacts *facts)
{
    g_autoptr(PlkMatrix) a = matrix_of_word(facts);
    g_autoptr(PlkMatrix) transposed = is_transposed(facts) ? plk_matrix_transpose(a) : NULL;

    if (is_gabidulin(facts))
        write_elements(facts, "f(g", ")", 1, transposed ? transposed : a);
}

char *plk_facts_message(PlkFacts *facts, const PlkMatrix *word)
{
    const PlkCode *code = facts->instance->code;
    size_t index = 0;
    g_autoptr(PlkMatrix) message = plk_code_message(code, word, &index);
    const PlkComponent *component = code->components[index];
    size_t count = component->gabidulin ? message->rows : message->rows * message->columns;
    g_autofree char *letters = plk_network_check(code, NULL) ? plk_letters_read(code, word) : NULL;
    GString *text = g_string_new(NULL);

    for (size_t i = 0; i < count && !g_str_has_suffix(text->str, "…"); i++) {
        g_string_append(text, i ? ", " : "(");
        g_string_append(text, text->len > MAX_MESSAGE_BYTES ? "…"
                              : component->gabidulin
                                  ? in_alpha(facts, message, i)
                                  : plk_fact_element(facts, message->entries[i]));
    }
    if (count)
        g_string_append_c(text, ')');
    else
        g_string_printf(text, "#%zu", index);
    if (letters && *letters && strlen(letters) <= MAX_MESSAGE_LETTERS)
        g_string_append_printf(text, ", “%s”", letters);
    return g_string_free(text, FALSE);
}

static void write_message(PlkFacts *facts)
{
    g_autoptr(PlkMatrix) message = plk_code_message(facts->instance->code, facts->word, NULL);

    if (is_gabidulin(facts))
        write_elements(facts, "a", "", 0, message);
    else
        plk_fact_formula(facts, "%s", plk_fact_keep(facts, plk_facts_message(facts, facts->word)));
}

static void write_letters(PlkFacts *facts)
{
    const PlkCode *code = facts->instance->code;
    g_autofree char *letters =
        plk_network_check(code, NULL) ? plk_letters_read(code, facts->word) : NULL;

    if (letters && *letters && strlen(letters) <= MAX_MESSAGE_LETTERS)
        plk_fact_words(facts, letters);
}

static void write_a(PlkFacts *facts)
{
    g_autoptr(PlkMatrix) a = matrix_of_word(facts);

    plk_fact_matrix(facts, "A", a);
}

static void write_word(PlkFacts *facts)
{
    plk_fact_divide(plk_fact_matrix(facts, "U", facts->word), facts->component);
    facts->mentions.word = TRUE;
}

static void write_code_size(PlkFacts *facts)
{
    fmpz_t size;

    fmpz_init(size);
    plk_code_size(size, facts->instance->code);
    plk_fact_count(facts, size);
    fmpz_clear(size);
}

const PlkLiveValue plk_code_values[] = {
    {"q", .number = number_q},
    {"p", .number = number_p},
    {"minus-one", .number = minus_one},
    {"link-packets", .number = link_packets},
    {"n", .number = number_n},
    {"k", .number = number_k},
    {"delta", .number = delta},
    {"min-distance", .number = min_distance},
    {"components", .number = components},
    {"code-dimension", .number = code_dimension},
    {"degree", .number = degree},
    {"point-count", .number = point_count},
    {"root-dimension", .number = root_dimension},
    {"least-rank", .number = least_rank},
    {"title", .write = write_title},
    {"comment", .write = write_comment},
    {"field", .write = write_field},
    {"field-modulus", .write = write_field_modulus},
    {"large-field", .write = write_large_field},
    {"modulus", .write = write_modulus},
    {"powers", .write = write_powers},
    {"high-power", .write = write_high_power},
    {"polynomial", .write = write_polynomial},
    {"points", .write = write_points},
    {"evaluations", .write = write_evaluations},
    {"message", .write = write_message},
    {"letters", .write = write_letters},
    {"A", .write = write_a},
    {"U", .write = write_word},
    {"code-size", .write = write_code_size},
    {"gabidulin", .holds = is_gabidulin},
    {"transposed", .holds = is_transposed},
    {"by-hand", .holds = is_by_hand},
    {"one-division", .holds = needs_one_division},
    {"no-signs", .holds = has_no_signs},
    {NULL},
};
