/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The values on the received space, and on the ball around it. */
#include <math.h>

#include "core/base/script.h"
#include "core/lecture/values.h"
#include "core/picture/grid.h"
#include "core/picture/klein.h"
#include "core/picture/sieve-stages.h"
#include "core/space/subset.h"
#include "core/space/subspace.h"
#include "core/system/origin.h"
#include "core/write/sum.h"

#define MAX_EXPANDED_TERMS 6
#define TERMS_WHEN_CUT 2

static gssize number_r(PlkFacts *facts)
{
    return (gssize)facts->r;
}

static gssize number_m(PlkFacts *facts)
{
    return (gssize)facts->instance->min_intersection;
}

static gssize radius(PlkFacts *facts)
{
    return (gssize)facts->subject.problem->radius;
}

static gssize number_e(PlkFacts *facts)
{
    return radius(facts) % 2 ? -1 : radius(facts) / 2;
}

static gssize distance(PlkFacts *facts)
{
    facts->mentions.word = TRUE;
    return (gssize)plk_subspace_distance(facts->field, facts->word, facts->instance->space);
}

static gssize shared(PlkFacts *facts)
{
    return ((gssize)(facts->k + facts->r) - distance(facts)) / 2;
}

static gssize lost(PlkFacts *facts)
{
    return (gssize)facts->k - shared(facts);
}

static gssize gained(PlkFacts *facts)
{
    return (gssize)facts->r - shared(facts);
}

static gssize joint_rank(PlkFacts *facts)
{
    return (gssize)(facts->k + facts->r) - shared(facts);
}

static gboolean is_received_whole(PlkFacts *facts)
{
    const PlkMatrix *received = facts->subject.problem->received;

    return plk_fact_is_whole(facts, MAX(received->rows, facts->k), facts->n);
}

static gboolean is_reduced(PlkFacts *facts)
{
    return plk_matrix_equal(facts->subject.problem->received, facts->instance->space);
}

static gboolean is_intact(PlkFacts *facts)
{
    return distance(facts) == 0;
}

static gssize unique_radius(PlkFacts *facts)
{
    size_t apart = facts->instance->code->distance;

    return apart ? (gssize)(apart - 1) / 2 : -1;
}

static gboolean is_unique(PlkFacts *facts)
{
    return radius(facts) <= unique_radius(facts);
}

static gboolean is_klein(PlkFacts *facts)
{
    return plk_klein_check(facts->instance->code, NULL);
}

static gboolean has_few_vectors(PlkFacts *facts)
{
    return plk_grid_check(facts->instance->code, NULL);
}

static gboolean has_sieve(PlkFacts *facts)
{
    return plk_sieve_stages_check(facts->instance->code, NULL);
}

static void write_received(PlkFacts *facts)
{
    PlkPiece *piece = plk_fact_matrix(facts, "R", facts->subject.problem->received);

    piece->dividers[0] = facts->k;
    piece->is_received = TRUE;
}

static void write_reduced(PlkFacts *facts)
{
    plk_fact_matrix(facts, "R", facts->instance->space);
}

static void write_coordinates(PlkFacts *facts)
{
    if (facts->r == facts->k)
        plk_fact_coordinates(facts, facts->instance->space, FALSE);
}

static gboolean is_ball_empty(PlkFacts *facts)
{
    return facts->instance->min_intersection > MIN(facts->k, facts->r);
}

static gboolean is_ball_everything(PlkFacts *facts)
{
    size_t m = facts->instance->min_intersection;

    return !is_ball_empty(facts) && (!m || facts->k + facts->r >= facts->n + m);
}

/* U is in the ball exactly if it is dependent with any so many rows of a basis of R. */
static gssize stacked_rows(PlkFacts *facts)
{
    if (is_ball_empty(facts) || is_ball_everything(facts))
        return -1;
    return number_r(facts) - number_m(facts) + 1;
}

static gboolean has_one_determinant(PlkFacts *facts)
{
    return stacked_rows(facts) == number_r(facts) && facts->k + facts->r == facts->n;
}

/* The subspaces that meet R in dimension i number q^((r − i)(k − i))·[r, i]·[n − r, k − i]. */
static gboolean count_ball(fmpz_t count, const PlkFacts *facts)
{
    guint32 q = facts->field->q;
    fmpz_t term;
    fmpz_t factor;

    fmpz_init(term);
    fmpz_init(factor);
    for (size_t i = facts->instance->min_intersection;
         i <= MIN(facts->k, facts->r) && plk_work_check(facts->subject.work, NULL); i++) {
        fmpz_set_ui(term, q);
        fmpz_pow_ui(term, term, (facts->r - i) * (facts->k - i));
        plk_gaussian_binomial(factor, q, facts->r, i);
        fmpz_mul(term, term, factor);
        plk_gaussian_binomial(factor, q, facts->n - facts->r, facts->k - i);
        fmpz_addmul(count, term, factor);
    }
    fmpz_clear(term);
    fmpz_clear(factor);
    return plk_work_check(facts->subject.work, NULL);
}

static void write_ball_size(PlkFacts *facts)
{
    fmpz_t count;

    fmpz_init(count);
    if (count_ball(count, facts))
        plk_fact_count(facts, count);
    fmpz_clear(count);
}

/* Over all R of this dimension: the code's size, times the ball's share of the Grassmannian. */
static void write_average_list_size(PlkFacts *facts)
{
    fmpz_t pairs;
    fmpz_t size;

    fmpz_init(pairs);
    fmpz_init(size);
    count_ball(pairs, facts);
    plk_code_size(size, facts->instance->code);
    fmpz_mul(pairs, pairs, size);
    plk_gaussian_binomial(size, facts->field->q, facts->n, facts->k);

    double digits = fmpz_is_zero(pairs) ? 0 : (fmpz_dlog(pairs) - fmpz_dlog(size)) / G_LN10;
    if (fmpz_is_zero(pairs) || digits >= 2) {
        fmpz_mul_ui(pairs, pairs, 2);
        fmpz_add(pairs, pairs, size);
        fmpz_mul_ui(size, size, 2);
        fmpz_fdiv_q(pairs, pairs, size);
        plk_fact_count(facts, pairs);
    } else {
        double exponent = digits < -3 ? floor(digits) : 0;
        g_autoptr(GString) text = g_string_new(NULL);
        g_string_printf(text, "%.3g", pow(10, digits - exponent));
        if (exponent < 0) {
            g_string_append(text, "·10⁻");
            plk_append_superscript(text, (guint64)-exponent);
        }
        plk_fact_words(facts, text->str);
    }
    fmpz_clear(pairs);
    fmpz_clear(size);
}

/* The rows of R, on the first columns, that make the first determinant with U; or NULL. */
static PlkMatrix *determinant_rows(PlkFacts *facts)
{
    gssize rows = stacked_rows(facts);

    return rows < 0 ? NULL
                    : plk_matrix_block(facts->instance->space, 0, 0, (size_t)rows,
                                       facts->k + (size_t)rows);
}

static const char *stacked_entry(PlkFacts *facts, size_t row, size_t column, gconstpointer rows)
{
    if (row < facts->k)
        return plk_fact_entry(facts, "v", row, column);
    return plk_fact_element(facts, plk_matrix_get(rows, row - facts->k, column));
}

static void write_determinant(PlkFacts *facts)
{
    g_autoptr(PlkMatrix) rows = determinant_rows(facts);

    if (!rows)
        return;

    PlkPiece *piece =
        plk_fact_table(facts, NULL, rows->columns, rows->columns, stacked_entry, rows);
    piece->bars = TRUE;
    piece->row_divider = facts->k;
    piece->after = g_strdup("= 0");
}

static void append_term(PlkFacts *facts, GString *text, PlkElement factor, const char *unknown)
{
    PlkSum sum = PLK_SUM(text, facts->field, PLK_SCRIPT_UNICODE);

    sum.notation = facts->subject.notation;
    sum.names = (const char *[]){unknown};
    sum.has_terms = text->len > 0;
    plk_sum_add(&sum, factor, (const guint64[]){0}, 1);
}

/* Of Laplace's expansion of that determinant along the rows of U. */
typedef enum {
    EXPANSION_LETTERS, /* x₁₂y₃₄ − x₁₃y₂₄ + … */
    EXPANSION_MINORS,  /* y₃₄ = 1,  y₂₄ = 0,  … */
    EXPANSION_SUM,     /* x₁₂ + x₂₃ */
} Expansion;

static void append_expanded(PlkFacts *facts, const PlkMatrix *rows, const size_t *subset,
                            Expansion part, GString *text)
{
    g_autofree size_t *rest = g_new(size_t, rows->rows);
    size_t moves = 0;

    for (size_t column = 0, taken = 0; column < rows->columns; column++) {
        if (taken < facts->k && subset[taken] == column)
            moves += column - taken++;
        else
            rest[column - taken] = column;
    }

    g_autoptr(PlkMatrix) square = plk_matrix_select_columns(rows, rest, rows->rows);
    PlkElement minor = plk_matrix_determinant(facts->field, square);
    const char *x = plk_fact_minor(facts, "x", subset, facts->k);
    const char *y = plk_fact_minor(facts, "y", rest, rows->rows);
    const char *sign = moves % 2 ? " − " : " + ";

    if (part == EXPANSION_LETTERS)
        g_string_append_printf(text, "%s%s%s", text->len ? sign : "", x, y);
    else if (part == EXPANSION_MINORS)
        g_string_append_printf(text, "%s%s = %s", text->len ? ",  " : "", y,
                               plk_fact_element(facts, minor));
    else if (minor)
        append_term(facts, text, plk_field_signed(facts->field, moves, minor), x);
}

static void write_expansion_part(PlkFacts *facts, Expansion part)
{
    g_autoptr(PlkMatrix) rows = determinant_rows(facts);
    guint64 terms = rows ? plk_binomial(rows->columns, facts->k) : 0;
    gboolean whole = terms <= MAX_EXPANDED_TERMS;
    g_autofree size_t *subset = g_new(size_t, facts->k);
    g_autoptr(GString) text = g_string_new(NULL);

    if (!rows || (!whole && part != EXPANSION_LETTERS))
        return;
    plk_subset_first(subset, facts->k);
    for (size_t term = 0; term < (whole ? terms : TERMS_WHEN_CUT); term++) {
        append_expanded(facts, rows, subset, part, text);
        plk_subset_next(subset, rows->columns, facts->k);
    }

    PlkPiece *piece = plk_fact_formula(facts, "%s%s%s", text->len ? text->str : "0",
                                       whole ? "" : " ± …", part == EXPANSION_MINORS ? "" : " = 0");
    piece->is_equation = part == EXPANSION_SUM;
    piece->equation_kind = PLK_KIND_BALL;
}

static void write_expansion(PlkFacts *facts)
{
    write_expansion_part(facts, EXPANSION_LETTERS);
}

static void write_expansion_minors(PlkFacts *facts)
{
    write_expansion_part(facts, EXPANSION_MINORS);
}

static void write_expansion_sum(PlkFacts *facts)
{
    write_expansion_part(facts, EXPANSION_SUM);
}

static const char *transform_entry(PlkFacts *facts, size_t row, size_t column, gconstpointer data)
{
    return plk_fact_element(facts, plk_system_transform_entry(facts->system, row, column));
}

static const char *inverse_entry(PlkFacts *facts, size_t row, size_t column, gconstpointer data)
{
    return plk_fact_element(facts, plk_system_inverse_entry(facts->system, row, column));
}

static void write_transform(PlkFacts *facts)
{
    size_t size = plk_system_transform_size(facts->system);

    plk_fact_table(facts, "T", size, size, transform_entry, NULL)->row_divider =
        facts->part->space->rows;
}

static void write_inverse(PlkFacts *facts)
{
    size_t size = plk_system_transform_size(facts->system);

    plk_fact_table(facts, "T⁻¹", size, size, inverse_entry, NULL);
}

static gssize transform_rows(PlkFacts *facts)
{
    return (gssize)facts->part->space->rows;
}

static void write_ball_equations(PlkFacts *facts)
{
    plk_fact_equations(facts, PLK_KIND_BALL, MAX(facts->few * 2 / 3, 1));
}

static void write_ball_count(PlkFacts *facts)
{
    plk_fact_equation_count(facts, PLK_KIND_BALL);
}

const PlkLiveValue plk_ball_values[] = {
    {"r", .number = number_r},
    {"m", .number = number_m},
    {"e", .number = number_e},
    {"radius", .number = radius},
    {"unique-radius", .number = unique_radius},
    {"distance", .number = distance},
    {"shared", .number = shared},
    {"lost", .number = lost},
    {"gained", .number = gained},
    {"joint-rank", .number = joint_rank},
    {"stacked-rows", .number = stacked_rows},
    {"T-rows", .number = transform_rows},
    {"R", .write = write_received},
    {"R-reduced", .write = write_reduced},
    {"coordinates", .write = write_coordinates},
    {"ball-size", .write = write_ball_size},
    {"average-list-size", .write = write_average_list_size},
    {"determinant", .write = write_determinant},
    {"expansion", .write = write_expansion},
    {"expansion-minors", .write = write_expansion_minors},
    {"expansion-sum", .write = write_expansion_sum},
    {"T", .write = write_transform},
    {"T-inverse", .write = write_inverse},
    {"ball-equations", .write = write_ball_equations},
    {"ball-count", .write = write_ball_count},
    {"whole-matrices", .holds = is_received_whole},
    {"reduced", .holds = is_reduced},
    {"intact", .holds = is_intact},
    {"unique", .holds = is_unique},
    {"klein", .holds = is_klein},
    {"few-vectors", .holds = has_few_vectors},
    {"sieve", .holds = has_sieve},
    {"ball-empty", .holds = is_ball_empty},
    {"ball-everything", .holds = is_ball_everything},
    {"one-determinant", .holds = has_one_determinant},
    {NULL},
};
