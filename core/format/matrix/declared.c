/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/format/matrix/declared.h"

#include <flint/ulong_extras.h>
#include <string.h>

#include "core/base/count.h"
#include "core/base/error.h"
#include "core/format/matrix/dialect.h"
#include "core/space/notation.h"

#define MOST_COEFFICIENTS G_N_ELEMENTS(((PlkField *)NULL)->modulus)
#define POWER "(\\d{1,20})(?:(?:\\^|\\*\\*)\\{?(\\d{1,2}))?"

typedef enum {
    SAYS_ORDER,    /* a base and an exponent */
    SAYS_CONWAY,   /* the same, where the program's modulus is Conway's unless it is told another */
    SAYS_FFINIT,   /* the same, with PARI's modulus */
    SAYS_RESIDUES, /* a number that is to be p */
    SAYS_MODULUS,  /* a polynomial, a list of its coefficients, or its number */
} Meaning;

/* Of a call, with one level of brackets. PCRE copies a group for each repeat that it may have. */
#define ARGUMENT "(?:[^(),]{1,400}+|\\([^()]{1,200}+\\)){1,40}+"

static struct {
    const char *marker; /* saves the search */
    Meaning meaning;
    PlkPattern pattern;
} declarations[] = {
    /* clang-format off */
    {"F", SAYS_CONWAY, {.source = "\\b(?:(?:GF|FiniteField) ?\\(|GF )(\\d{1,20})"
                                  "(?:(?:\\^|\\*\\*|, ?)(\\d{1,2})(?=\\)|, ?[A-Za-z'\"]))?"}},
    {"ring ", SAYS_CONWAY, {.source = "\\bring \\w{1,40} ?= ?\\(?(\\d{1,20})(?:\\^(\\d{1,2}))?"}},
    {"order=", SAYS_ORDER, {.source = "\\border=" POWER}},
    {"over ", SAYS_ORDER, {.source = "over Finite [Ff]ield (?:in \\w{1,40} )?of size " POWER}},
    {"Span", SAYS_ORDER, {.source = "RowSpan\\}_\\{\\\\\\w+\\{F\\}_\\{" POWER}},
    {"\\in", SAYS_ORDER, {.source = "\\\\in ?\\\\(?:math\\w+ ?\\{?)?F\\}?_\\{?" POWER
                                    "\\}*\\^\\{[^{}]{1,20}\\\\times"}},
    {"ffgen", SAYS_FFINIT, {.source = "ffgen\\(\\[?(\\d{1,20})(?:(?:\\^|, ?)(\\d{1,2}))?[\\],)]"}},
    {"ffinit", SAYS_FFINIT, {.source = "ffinit\\((\\d{1,20}), ?(\\d{1,2})"}},
    {"ZZ/", SAYS_RESIDUES, {.source = "\\bZZ/(\\d{1,20})"}},
    {"Mod(", SAYS_RESIDUES, {.source = "Mod\\(-?\\d{1,20}, ?(\\d{1,20})\\)"}},
    {"mod", SAYS_RESIDUES, {.source = "(?:\\d mod |integers modulo |\\\\pmod ?\\{?|Zmod\\()(\\d{1,20})"}},
    {"Integers(", SAYS_RESIDUES, {.source = "Integers\\((\\d{1,20})\\)"}},
    {"modulus", SAYS_MODULUS, {.source = "modulus ?= ?(?!.conway)(\\[[\\d, ]{1,200}\\]|[^,;)\\n]{1,400})"}},
    {"Polynomial(", SAYS_MODULUS, {.source = "Polynomial\\(GF\\(\\d{1,10}\\), ?(\\[[\\d, ]{1,200}\\])"}},
    {"minpoly", SAYS_MODULUS, {.source = "minpoly ?=([^,;\\n]{1,400})"}},
    {"ZZ/", SAYS_MODULUS, {.source = "ZZ/\\d{1,10}\\[\\w\\]/\\(([^,;)\\n]{1,400})"}},
    {"ext<", SAYS_MODULUS, {.source = "ext< ?GF\\(\\d{1,10}\\) ?\\| ?([a-z]\\^[^>\\n]{1,400})>"}},
    {"irreducible_poly", SAYS_MODULUS, {.source = "irreducible_poly(?: ?=|:) ?(?:[\\w.]*Str\\()?"
                                                  "(?!None)([^,;)\\n]{1,400})"}},
    {"Primitive ", SAYS_MODULUS, {.source = "Primitive [Pp]olynomial = ([^(\\n]{1,400})"}},
    {"Mod(", SAYS_MODULUS, {.source = "Mod\\(" ARGUMENT ", ?(?!\\d+\\))(" ARGUMENT ")\\)"}},
    {"ffgen", SAYS_MODULUS, {.source = "ffgen\\((?!ffinit)(?=[^,]{0,40}[a-z])(" ARGUMENT ")[,)]"}},
    /* clang-format on */
};

typedef struct {
    guint64 q;       /* the largest order that is named; or 0 */
    guint64 foreign; /* an order or a number of residues that does not suit the field; or 0 */
    guint64 residues;
    gboolean implies_conway;
    gboolean implies_ffinit;
    GPtrArray *moduli; /* as they are written */
} Declared;

static void take_declaration(Declared *declared, const PlkField *field, Meaning meaning,
                             const GMatchInfo *match)
{
    if (meaning == SAYS_MODULUS) {
        char *modulus = g_match_info_fetch(match, 1);
        GPtrArray *moduli = declared->moduli;
        if (moduli->len && g_str_equal(modulus, moduli->pdata[moduli->len - 1]))
            g_free(modulus);
        else
            g_ptr_array_add(moduli, modulus);
        return;
    }
    guint64 q = plk_count_power(plk_match_number(match, 1, 0), plk_match_number(match, 2, 1));
    declared->q = MAX(declared->q, q);
    if (q != field->p && (q != field->q || meaning == SAYS_RESIDUES))
        declared->foreign = MAX(declared->foreign, MAX(q, 1));
    if (meaning == SAYS_RESIDUES)
        declared->residues = q;
    declared->implies_conway |= meaning == SAYS_CONWAY && q != field->p;
    declared->implies_ffinit |= meaning == SAYS_FFINIT;
}

static gboolean read_terms(const PlkField *prime, PlkSpan text, PlkElement *coefficients)
{
    static PlkPattern term = {.source = "\\s*([-+]?)\\s*(\\d{1,18})?\\s*\\*?\\s*([A-Za-z]+)?(?:(?:"
                                        "\\^|\\*\\*)?(\\d{1,2}))?\\s*"};
    while (!plk_span_is_empty(text)) {
        g_autoptr(GMatchInfo) match = NULL;
        const char *start = text.start;
        if (!plk_pattern_take(&term, &text, &match) || text.start == start ||
            !strchr("+-", plk_span_peek(text)))
            return FALSE;
        g_autofree char *sign = g_match_info_fetch(match, 1);
        g_autofree char *name = g_match_info_fetch(match, 3);
        guint64 power = name && *name ? plk_match_number(match, 4, 1) : 0;
        if (power >= MOST_COEFFICIENTS)
            return FALSE;
        PlkElement factor = (PlkElement)(plk_match_number(match, 2, 1) % prime->p);
        coefficients[power] = plk_field_add(prime, coefficients[power],
                                            plk_field_signed(prime, *sign == '-', factor));
    }
    return TRUE;
}

static PlkMatrix *monic_row(const PlkField *prime, const PlkElement *coefficients)
{
    size_t length = MOST_COEFFICIENTS;
    while (length && !coefficients[length - 1])
        length--;
    if (length < 2)
        return NULL;
    PlkMatrix *row = plk_matrix_new(1, length);
    for (size_t i = 0; i < length; i++)
        row->entries[i] =
            plk_field_mul(prime, coefficients[i], plk_field_inv(prime, coefficients[length - 1]));
    return row;
}

static PlkMatrix *modulus_of_number(const PlkField *prime, guint64 number)
{
    PlkElement coefficients[MOST_COEFFICIENTS] = {0};
    for (size_t i = 0; i < MOST_COEFFICIENTS; i++, number /= prime->p)
        coefficients[i] = (PlkElement)(number % prime->p);
    return number ? NULL : monic_row(prime, coefficients);
}

/* NULL where it is not understood. */
static PlkMatrix *read_modulus(const PlkField *prime, const char *written)
{
    static PlkPattern residue = {.source = "Mod\\((-?\\d+), ?\\d+\\)"};
    static PlkPattern wrapping = {.source = "^\\s*1 ?\\* ?\\(|\\) ?\\* ?1\\s*$|[()'\"]"};
    g_autofree char *lifted = plk_pattern_replace(&residue, written, "\\1");
    g_autofree char *text = g_strstrip(plk_pattern_replace(&wrapping, lifted, ""));

    char *end = NULL;
    gboolean is_binary = g_str_has_prefix(text, "0b");
    guint64 number = g_ascii_strtoull(is_binary ? text + 2 : text, &end, is_binary ? 2 : 0);
    if (!*end)
        return modulus_of_number(prime, number);

    PlkElement coefficients[MOST_COEFFICIENTS] = {0};
    if (*text != '[')
        return read_terms(prime, plk_span_of(text), coefficients) ? monic_row(prime, coefficients)
                                                                  : NULL;
    g_auto(GStrv) items = g_strsplit(text + 1, ",", -1);
    if (g_strv_length(items) > MOST_COEFFICIENTS)
        return NULL;
    for (size_t i = 0; items[i]; i++)
        coefficients[i] = (PlkElement)(g_ascii_strtoull(items[i], NULL, 10) % prime->p);
    return monic_row(prime, coefficients);
}

static gboolean has_modulus(const PlkField *field, const PlkMatrix *modulus)
{
    return modulus->columns == field->degree + 1 &&
           (field->degree == 1 ||
            memcmp(modulus->entries, field->modulus, modulus->columns * sizeof(PlkElement)) == 0);
}

static char *modulus_text(const PlkField *field, const PlkElement *modulus, size_t length)
{
    GString *text = g_string_new(NULL);
    plk_append_polynomial(text, field, modulus, length, "a", PLK_NOTATION_INTEGER,
                          PLK_SCRIPT_UNICODE);
    return g_string_free(text, FALSE);
}

static void report_field(PlkTextReport *report, guint64 q, const PlkMatrix *modulus,
                         gboolean is_needed)
{
    if (!report)
        return;
    g_autoptr(PlkField) field =
        plk_field_new(q, modulus ? modulus->entries : NULL, modulus ? modulus->columns : 0, NULL);
    plk_matrix_free(report->modulus);
    report->q = field ? field->q : 0;
    report->modulus = field && field->degree > 1 ? plk_matrix_copy(modulus) : NULL;
    report->needs_its_field = field && is_needed;
}

/* The first modulus that is not the field's, or else any; it stays NULL where none is declared. */
static gboolean find_modulus(const Declared *declared, const PlkField *field, PlkMatrix **modulus,
                             GError **error)
{
    g_autoptr(PlkField) named =
        declared->foreign ? plk_field_new(declared->q, NULL, 0, NULL) : NULL;
    const PlkField *source = named ? named : field;
    g_autoptr(PlkField) prime = plk_field_new(source->p, NULL, 0, NULL);
    if (declared->implies_ffinit && source->degree > 1 && declared->q == source->q)
        *modulus = modulus_of_number(prime, plk_pari_modulus(source->q));

    for (guint i = 0; i < declared->moduli->len && (!*modulus || has_modulus(field, *modulus));
         i++) {
        plk_matrix_free(*modulus);
        *modulus = read_modulus(prime, declared->moduli->pdata[i]);
        if (!*modulus && !declared->foreign) {
            g_autofree char *excerpt = plk_span_excerpt(plk_span_of(declared->moduli->pdata[i]));
            return plk_fail(error, PLK_ERROR_INVALID,
                            _("The modulus “%s” in the text is not understood; copy just the "
                              "matrix."),
                            excerpt);
        }
    }
    return TRUE;
}

static gboolean check_declared(const Declared *declared, PlkGrid *grid, GError **error)
{
    const PlkField *field = grid->style.field;
    g_autoptr(PlkMatrix) modulus = NULL;
    if (!find_modulus(declared, field, &modulus, error))
        return FALSE;

    /* A modulus over the prime field that is named makes a larger one. */
    guint64 q = declared->q ? declared->q : field->p;
    gboolean is_prime = plk_field_check_order(q, NULL) && n_is_prime(q);
    if (modulus && is_prime)
        q = plk_count_power(q, modulus->columns - 1);
    if (declared->residues && !n_is_prime(declared->residues))
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("The text is over the integers modulo %zu, which are not a field."),
                        (size_t)declared->residues);

    gboolean is_other_order = declared->foreign || (modulus && q != field->q);
    gboolean is_other_modulus = modulus && !has_modulus(field, modulus);
    report_field(grid->report, q, modulus, is_other_order || is_other_modulus);
    if (is_other_order)
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("The text is over a field of %zu elements, but q is %u."),
                        (size_t)(q == field->q ? declared->foreign : q), field->q);
    if (is_other_modulus) {
        g_autofree char *theirs = modulus_text(field, modulus->entries, modulus->columns);
        g_autofree char *ours = modulus_text(field, field->modulus, field->degree + 1);
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("The text builds its field with another modulus than this problem: "
                          "%s, and not %s."),
                        theirs, ours);
    }
    grid->style.implies_conway = declared->implies_conway && !modulus;
    grid->has_modulus = modulus != NULL;
    grid->names_field = q == field->q;
    return TRUE;
}

gboolean plk_declared_field_check(const char *text, PlkGrid *grid, GError **error)
{
    g_autoptr(GPtrArray) moduli = g_ptr_array_new_with_free_func(g_free);
    Declared declared = {.moduli = moduli};
    for (size_t i = 0; i < G_N_ELEMENTS(declarations); i++) {
        if (!strstr(text, declarations[i].marker))
            continue;
        g_autoptr(GMatchInfo) match = NULL;
        g_regex_match(plk_pattern_regex(&declarations[i].pattern), text, 0, &match);
        for (; g_match_info_matches(match); g_match_info_next(match, NULL))
            take_declaration(&declared, grid->style.field, declarations[i].meaning, match);
    }
    /* galois writes α for the primitive element, also of a prime field. */
    grid->style.alpha_is_primitive = strstr(text, "GF(") && strstr(text, "order=");
    return (!declared.q && !declared.foreign && !moduli->len) ||
           check_declared(&declared, grid, error);
}
