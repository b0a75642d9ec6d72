/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* DIMACS with XOR clauses. In our export, products and selectors are put back in. */
#include <string.h>

#include "core/polynomial/reader.h"

#define MOST_POSITIVE_LITERALS 16
#define MOST_VARIABLES (1u << 22)

typedef struct {
    PlkReader *reader;
    GPtrArray *values; /* of each variable, in the unknowns of the section, or NULL */
    GArray *literals;  /* of gint64 */
    size_t line;
    size_t clauses;
    gboolean has_selectors;
    gboolean has_heading;
} Formula;

static void set_value(Formula *formula, size_t variable, PlkPolynomial *value)
{
    plk_polynomial_free(formula->values->pdata[variable]);
    formula->values->pdata[variable] = value;
}

static PlkPolynomial *new_term(PlkElement coefficient, const PlkUnknown *factors, size_t degree)
{
    PlkPolynomial *term = plk_polynomial_new();
    plk_polynomial_append(term, coefficient, factors, degree);
    return term;
}

static void name_variable(Formula *formula, size_t variable, const char *name)
{
    PlkReader *reader = formula->reader;
    PlkUnknown unknown;
    if (variable && variable < formula->values->len &&
        plk_reader_unknown(reader, reader->draft, name, reader->at, &unknown))
        set_value(formula, variable, new_term(1, &unknown, 1));
}

static void read_comment(Formula *formula, size_t at)
{
    PlkReader *reader = formula->reader;
    const char *text = reader->text;
    PlkTextSpan found[3];
    if (plk_match(text, &at, "%n = %l", found)) {
        g_autofree char *name = plk_part_text(text, found[1]);
        name_variable(formula, plk_part_number(text, found[0]), name);
    } else if (plk_export_is_heading(text + at) || plk_looks_at(text, at, "%w %n\u00a0: %n %w") ||
               plk_looks_at(text, at, "%w %n\u202f: %n %w")) {
        if (formula->has_heading)
            plk_reader_begin_draft(reader);
        formula->has_heading = TRUE;
        reader->is_ruled_out = FALSE;
        PlkPrintedSystem *system = reader->draft->system;
        system->declared = system->has_field_implied = TRUE;
        system->has_component = plk_match(text, &at, "%w %n", found);
        system->component = system->has_component ? plk_part_number(text, found[1]) : 0;
        /* Within its component a selector is true. A spare variable is false. */
        if (reader->drafts->len < formula->values->len)
            set_value(formula, reader->drafts->len,
                      new_term(formula->has_selectors ? 1 : 0, NULL, 0));
    }
}

/* The three clauses that make a new variable the product of two others. */
static gboolean read_product(Formula *formula)
{
    PlkReader *reader = formula->reader;
    PlkTextSpan found[7];
    size_t at = reader->at;
    size_t variables[7];
    if (!plk_match(reader->text, &at, "-%n %n 0~-%n %n 0~%n -%n -%n 0", found))
        return FALSE;
    for (size_t i = 0; i < G_N_ELEMENTS(found); i++)
        if ((variables[i] = plk_part_number(reader->text, found[i])) >= formula->values->len)
            return FALSE;
    const PlkPolynomial *a = formula->values->pdata[variables[1]];
    const PlkPolynomial *b = formula->values->pdata[variables[3]];
    if (!a || !b || formula->values->pdata[variables[0]] || variables[2] != variables[0] ||
        variables[4] != variables[0] || variables[5] != variables[1] ||
        variables[6] != variables[3] ||
        plk_polynomial_degree(a) + plk_polynomial_degree(b) > PLK_MAX_TYPED_DEGREE)
        return FALSE;
    set_value(formula, variables[0], plk_polynomial_multiply(reader->field, a, b));
    formula->clauses += 3;
    formula->line += 2;
    reader->at = at;
    return TRUE;
}

/* A clause is false where the product of its negated literals is 1; an XOR clause sums to 1. */
static void add_clause(Formula *formula, gboolean is_xor)
{
    PlkReader *reader = formula->reader;
    g_autoptr(PlkPolynomial) sum = new_term(1, NULL, 0);
    for (guint i = 0; i < formula->literals->len; i++) {
        const gint64 literal = g_array_index(formula->literals, gint64, i);
        const PlkPolynomial *value = formula->values->pdata[ABS(literal)];
        const guint64 effort =
            is_xor ? plk_polynomial_degree(value ? value : sum) : 2 * sum->length * (i + 1);
        if (!value) {
            plk_reader_fail(reader, reader->at, PLK_ERROR_INVALID,
                            _("The variable %zu has no name."), (size_t)ABS(literal));
            return;
        }
        if (effort > reader->effort_left ||
            (!is_xor && (sum->length >> MOST_POSITIVE_LITERALS || i == PLK_MAX_TYPED_DEGREE))) {
            plk_reader_fail(reader, reader->at, PLK_ERROR_LIMIT,
                            _("This has too many terms when it is multiplied out."));
            return;
        }
        reader->effort_left -= effort;
        g_autoptr(PlkPolynomial) factor = plk_polynomial_copy(value);
        plk_polynomial_append(factor, (literal < 0) == is_xor ? 1 : 0, NULL, 0);
        if (is_xor) {
            plk_polynomial_append_multiple(reader->field, sum, factor, 1);
        } else {
            g_autoptr(PlkPolynomial) old = g_steal_pointer(&sum);
            sum = plk_polynomial_multiply(reader->field, old, factor);
        }
    }
    /* One that ties an unknown to its selector says nothing within the component. */
    if (sum->length || !formula->has_selectors)
        plk_reader_add_equation(reader, reader->draft, g_steal_pointer(&sum), formula->line);
}

static void read_clause(Formula *formula)
{
    PlkReader *reader = formula->reader;
    const char *text = reader->text;
    const gboolean is_xor = plk_match(text, &reader->at, "x", NULL);
    g_array_set_size(formula->literals, 0);
    for (;;) {
        for (; g_ascii_isspace(text[reader->at]); reader->at++)
            formula->line += text[reader->at] == '\n';
        PlkTextSpan number;
        const gboolean is_negated = plk_match(text, &reader->at, "-", NULL);
        if (!text[reader->at]) {
            plk_reader_fail_cut(reader, reader->at);
            return;
        }
        if (!plk_match(text, &reader->at, "%n", &number) ||
            plk_part_number(text, number) >= formula->values->len) {
            plk_reader_fail(reader, reader->at, PLK_ERROR_INVALID,
                            _("A literal up to %u was expected here."), formula->values->len - 1);
            return;
        }
        const gint64 literal = (gint64)plk_part_number(text, number) * (is_negated ? -1 : 1);
        if (!literal)
            break;
        g_array_append_val(formula->literals, literal);
    }
    formula->clauses++;
    if (reader->is_export && !formula->has_heading)
        formula->has_selectors = TRUE;
    else
        add_clause(formula, is_xor);
}

gboolean plk_dimacs_system(PlkReader *reader)
{
    const char *text = reader->original;
    PlkTextSpan header[2];
    size_t at = 0;
    while (plk_match(text, &at, "~c%.%l", header))
        continue;
    if (!plk_match(text, &at, "~p cnf %n %n", header))
        return FALSE;
    reader->program = PLK_PROGRAM_DIMACS;
    reader->is_rebuilt = TRUE;
    reader->text = text;
    plk_declare_order(reader, header[0].start, 2);
    const guint64 count = plk_part_number(text, header[0]);
    if (count > MOST_VARIABLES)
        plk_reader_fail(reader, header[0].start, PLK_ERROR_LIMIT,
                        _("There are more than %u unknowns."), PLK_MAX_PRINTOUT_UNKNOWNS);
    if (!reader->field || reader->error)
        return TRUE;
    g_autoptr(GPtrArray) values = plk_polynomial_array_new();
    g_autoptr(GArray) literals = g_array_new(FALSE, FALSE, sizeof(gint64));
    g_ptr_array_set_size(values, (gint)count + 1);
    Formula formula = {reader, values, literals, 1, 0, FALSE, FALSE};
    reader->draft->system->declared = reader->draft->system->has_field_implied = TRUE;
    for (size_t variable = 1; !reader->is_export && variable <= count && !reader->error;
         variable++) {
        g_autofree char *name = g_strdup_printf("x%zu", variable);
        name_variable(&formula, variable, name);
    }
    /* SATLIB's files end with a percent sign. */
    while (text[reader->at] && text[reader->at] != '%' && !reader->error) {
        if (g_ascii_isspace(text[reader->at])) {
            formula.line += text[reader->at++] == '\n';
        } else if (reader->at < at || text[reader->at] == 'c') {
            if (reader->is_export && reader->at > at && text[reader->at + 1] == ' ')
                read_comment(&formula, reader->at + 2);
            reader->at = plk_line_end(text, reader->at);
        } else if (!reader->is_export || !read_product(&formula)) {
            read_clause(&formula);
        }
    }
    if (formula.clauses < plk_part_number(text, header[1]))
        plk_reader_fail(reader, header[1].start, PLK_ERROR_INVALID,
                        _("The number of clauses should be %zu, but it is %zu."),
                        (size_t)plk_part_number(text, header[1]), formula.clauses);
    return TRUE;
}
