/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* DIMACS with XOR clauses, and the comments of ANF files. In our export, products and selectors are
 * put back in. */
#include "core/read/name.h"
#include "core/read/reader.h"

#define MOST_POSITIVE_LITERALS 16
#define MOST_VARIABLES (1u << 22)

typedef struct {
    PlkReader *reader;
    GPtrArray *values; /* of each variable, in the unknowns of the section, or NULL */
    GArray *literals;  /* of gint64 */
    GArray *shown;     /* of guint64: the variables to project onto */
    size_t clauses;
    size_t selectors;
    size_t choices; /* clauses that make one of them true */
} Formula;

static void set_value(Formula *formula, size_t variable, PlkElement coefficient,
                      const PlkUnknown *unknown)
{
    plk_polynomial_free(formula->values->pdata[variable]);
    formula->values->pdata[variable] = plk_polynomial_new();
    plk_polynomial_append(formula->values->pdata[variable], coefficient, unknown, unknown != NULL);
}

static gboolean take_projection(PlkLexer *in)
{
    return plk_take(in, "ind", NULL) || plk_take(in, "p show", NULL);
}

static void read_comment(Formula *formula, PlkLexer in)
{
    PlkReader *reader = formula->reader;
    const PlkTextSpan whole = {in.start, in.limit};
    PlkTextSpan found[2];
    PlkUnknown unknown = 0;
    if (take_projection(&in)) {
        while (!plk_take(&in, "0 $", NULL) && plk_take(&in, "#", found))
            g_array_append_vals(formula->shown, &(guint64){plk_span_number(in.text, found[0])}, 1);
        reader->draft->marks_kept = TRUE;
        if (in.kind != PLK_TOKEN_END)
            plk_fail_expected(&in, _("the number of a variable"));
    } else if (reader->is_export && plk_take(&in, "# =", found)) {
        g_autofree char *name =
            plk_span_text(in.text, plk_span_trim(in.text, (PlkTextSpan){in.start, in.limit}));
        const guint64 variable = plk_span_number(in.text, found[0]);
        if (variable && variable < formula->values->len &&
            plk_parsed_unknown(plk_draft_parsed(reader), &in, whole, name, &unknown))
            set_value(formula, variable, 1, &unknown);
    } else if (reader->is_export && plk_export_read_heading(reader, &in, TRUE)) {
        reader->draft->has_field_implied = plk_draft_parsed(reader)->system->declared = TRUE;
        /* Within its component a selector is true. A spare variable is false. */
        if (reader->drafts->len < formula->values->len)
            set_value(formula, reader->drafts->len, formula->selectors > 0, NULL);
    } else if (reader->is_export && plk_take(&in, "1 to # select", found)) {
        formula->selectors = plk_span_number(in.text, found[0]);
    } else if (formula->clauses || reader->has_heading) {
        plk_add_comment(reader, whole);
    }
}

/* The three clauses that make a new variable the product of two others. */
static gboolean take_product(Formula *formula, PlkLexer *in)
{
    PlkLexer ahead = *in;
    PlkTextSpan found[7];
    size_t variables[G_N_ELEMENTS(found)];
    if (!plk_take(&ahead, "- # # 0 - # # 0 # - # - # 0", found))
        return FALSE;
    for (size_t i = 0; i < G_N_ELEMENTS(found); i++)
        if ((variables[i] = plk_span_number(in->text, found[i])) >= formula->values->len)
            return FALSE;
    const PlkPolynomial *a = formula->values->pdata[variables[1]];
    const PlkPolynomial *b = formula->values->pdata[variables[3]];
    if (!a || !b || formula->values->pdata[variables[0]] || variables[2] != variables[0] ||
        variables[4] != variables[0] || variables[5] != variables[1] ||
        variables[6] != variables[3] ||
        plk_polynomial_degree(a) + plk_polynomial_degree(b) > PLK_MAX_TYPED_DEGREE)
        return FALSE;
    formula->values->pdata[variables[0]] = plk_polynomial_multiply(formula->reader->field, a, b);
    formula->clauses += 3;
    *in = ahead;
    return TRUE;
}

/* A clause is false where the product of its negated literals is 1; an XOR clause sums to 1. */
static void add_clause(Formula *formula, PlkTextSpan where, gboolean is_xor)
{
    PlkReader *reader = formula->reader;
    g_autoptr(PlkPolynomial) sum = plk_polynomial_new();
    plk_polynomial_append(sum, 1, NULL, 0);
    for (guint i = 0; i < formula->literals->len; i++) {
        const gint64 literal = g_array_index(formula->literals, gint64, i);
        const PlkPolynomial *value = formula->values->pdata[ABS(literal)];
        if (!value) {
            plk_fail_at(&reader->in, where, PLK_ERROR_INVALID, _("The variable %zu has no name."),
                        (size_t)ABS(literal));
            return;
        }
        const guint64 effort = is_xor ? plk_polynomial_degree(value) : 2 * sum->length * (i + 1);
        if (effort > reader->effort_left ||
            (!is_xor && (sum->length >> MOST_POSITIVE_LITERALS || i == PLK_MAX_TYPED_DEGREE))) {
            plk_fail_at(&reader->in, where, PLK_ERROR_LIMIT,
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
    if (sum->length || !formula->selectors)
        plk_draft_add_equation(
            reader, (PlkPrinted){.polynomial = g_steal_pointer(&sum),
                                 .line = plk_reader_origin(reader, &reader->in, where.start)});
}

/* Before the first heading, our export says that exactly one selector is true. */
static gboolean chooses_selector(Formula *formula)
{
    const gint64 *literals = (const gint64 *)(void *)formula->literals->data;
    const guint count = formula->literals->len;
    gboolean chooses = formula->choices++
                           ? count == 2 && literals[0] < 0 && literals[1] < literals[0] &&
                                 -literals[1] <= (gint64)formula->selectors
                           : count == formula->selectors;
    for (guint i = 0; formula->choices == 1 && i < count; i++)
        chooses &= literals[i] == i + 1;
    return chooses;
}

static void read_clause(Formula *formula, PlkLexer *in)
{
    const size_t start = in->start;
    const gboolean is_xor = in->text[start] == 'x';
    PlkTextSpan number = {0};
    if (is_xor)
        plk_seek(in, start + 1);
    g_array_set_size(formula->literals, 0);
    while (!plk_take(in, "0", NULL) && plk_is_fine(in)) {
        const gint64 sign = plk_take_sign(in, '-') ? -1 : 1;
        if (in->kind == PLK_TOKEN_END)
            plk_fail_cut(in, in->last);
        else if (is_xor && plk_sees(in, "T|F|."))
            plk_fail_at(in, plk_token(in), PLK_ERROR_INVALID,
                        _("This is the ANF extension of DIMACS, which is not read. Write the "
                          "polynomials one to a line."));
        else if (!plk_take(in, "#", &number) ||
                 plk_span_number(in->text, number) - 1 >= formula->values->len - 1)
            plk_fail_at(in, in->last == number.end ? number : plk_token(in), PLK_ERROR_INVALID,
                        _("A literal up to %u was expected here."), formula->values->len - 1);
        else
            g_array_append_vals(formula->literals,
                                &(gint64){sign * (gint64)plk_span_number(in->text, number)}, 1);
    }
    formula->clauses++;
    if (plk_is_fine(in) &&
        (!formula->selectors || formula->reader->has_heading || !chooses_selector(formula)))
        add_clause(formula, (PlkTextSpan){start, in->last}, is_xor);
}

static void mark_shown(Formula *formula)
{
    PlkReader *reader = formula->reader;
    const GPtrArray *names = plk_draft_parsed(reader)->system->names;
    for (guint i = 0; i < formula->shown->len; i++) {
        const guint64 variable = g_array_index(formula->shown, guint64, i);
        const PlkPolynomial *value =
            variable < formula->values->len ? formula->values->pdata[variable] : NULL;
        if (value && value->length == 1 && value->terms[0].degree == 1 &&
            value->factors[0] < names->len)
            g_ptr_array_add(reader->draft->marked,
                            g_strdup(((const PlkName *)names->pdata[value->factors[0]])->text));
        else
            plk_fail_at(&reader->in, (PlkTextSpan){0}, PLK_ERROR_INVALID,
                        _("The variable %zu has no name."), (size_t)variable);
    }
}

static void read_formula(PlkReader *reader, const PlkTextSpan *header)
{
    PlkLexer *in = &reader->in;
    const guint64 count = plk_span_number(in->text, header[0]);
    g_autoptr(GPtrArray) values = plk_polynomial_array_new();
    g_autoptr(GArray) literals = g_array_new(FALSE, FALSE, sizeof(gint64));
    g_autoptr(GArray) shown = g_array_new(FALSE, FALSE, sizeof(guint64));
    Formula formula = {reader, values, literals, shown, 0, 0, 0};
    g_ptr_array_set_size(values, (gint)count + 1);
    plk_draft_number_unknowns(reader, header[0], reader->is_export ? 0 : count);
    for (PlkUnknown unknown = 0; !reader->is_export && unknown < count && plk_is_fine(in);
         unknown++)
        set_value(&formula, unknown + 1, 1, &unknown);
    reader->draft->has_field_implied = reader->draft->is_stated = TRUE;
    /* SATLIB's files end with a percent sign. */
    while (in->kind != PLK_TOKEN_END &&
           !plk_is_all(in, (PlkTextSpan){in->start, in->sign == '%' ? in->limit : in->start}, "% 0",
                       NULL) &&
           plk_is_fine(in)) {
        if (in->text[in->start] == 'c' && in->starts_line) {
            plk_seek(in, in->start + 1);
            read_comment(&formula, plk_within(in, plk_take_line(in)));
        } else if (in->start < header[0].start) {
            plk_seek(in, header[1].end);
        } else if (!reader->is_export || !take_product(&formula, in)) {
            read_clause(&formula, in);
        }
    }
    if (formula.clauses < plk_span_number(in->text, header[1]))
        plk_fail_at(in, header[1], PLK_ERROR_INVALID,
                    _("The number of clauses should be %zu, but it is %zu."),
                    (size_t)plk_span_number(in->text, header[1]), formula.clauses);
    mark_shown(&formula);
}

static gboolean read_whole(PlkReader *reader)
{
    PlkLexer in = reader->in;
    PlkTextSpan header[2];
    while (reader->goal == PLK_GOAL_SYSTEM && in.text[in.start] == 'c')
        plk_seek(&in, plk_line_end(in.text, in.start));
    if (reader->goal == PLK_GOAL_SYSTEM &&
        (plk_sees(&in, "( set - logic|info|option") || plk_sees(&in, "( declare - const|fun")))
        return !plk_fail_at(
            &in, plk_token(&in), PLK_ERROR_INVALID,
            _("This is SMT-LIB, which is not read. Write the polynomials one to a line."));
    if (reader->goal != PLK_GOAL_SYSTEM || !plk_take(&in, "p cnf # #", header))
        return FALSE;
    if (plk_span_number(in.text, header[0]) > MOST_VARIABLES)
        plk_fail_at(&in, header[0], PLK_ERROR_LIMIT, _("There are more than %u unknowns."),
                    PLK_MAX_PRINTOUT_UNKNOWNS);
    if (plk_use_order(reader, &reader->in, 2) && reader->field)
        read_formula(reader, header);
    return TRUE;
}

/* In an ANF file a line that begins with c is a comment. It is none where c could be a factor:
 * before an operator, or before a name in a text that has products without a star. */
static gboolean read_anf_comment(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    PlkLexer comment = plk_within(in, (PlkTextSpan){in->last, plk_line_end(in->text, in->last)});
    const PlkTextSpan line = {comment.start, comment.limit};
    if (reader->goal != PLK_GOAL_SYSTEM || reader->is_input ||
        (comment.start == in->last && comment.kind != PLK_TOKEN_END))
        return FALSE;
    const gboolean is_prose = plk_is_rule(in->text, line) ||
                              (comment.kind == PLK_TOKEN_WORD &&
                               plk_name_stem_end(in->text, comment.start) > comment.start + 1);
    if (!is_prose && (comment.sign ? !plk_sees_sign(&comment, "#[\"'")
                                   : !reader->has_anf_comments &&
                                         (comment.kind == PLK_TOKEN_END ? !plk_sees(in, "c @")
                                                                        : !strchr(in->text, '*'))))
        return FALSE;
    reader->has_anf_comments = TRUE;
    plk_seek(in, line.end);
    if (!take_projection(&comment)) {
        plk_add_comment(reader, line);
        return TRUE;
    }
    PlkTextSpan names = {comment.start, comment.start};
    for (; comment.kind != PLK_TOKEN_END && !plk_sees(&comment, "END|0 $");
         names.end = comment.last)
        plk_skip(&comment);
    return plk_draft_mark(reader, in, names, TRUE);
}

static const PlkRule statements[] = {
    {"c", read_anf_comment},
    {0},
};

/* It has no name, so that the polynomials of an ANF file are read as if written by hand. */
const PlkDialectRules plk_dimacs_rules = {
    .read_whole = read_whole,
    .statements = statements,
};
