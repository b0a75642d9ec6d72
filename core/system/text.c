#include "core/system/text.h"

#include "core/base/error.h"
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

char plk_system_generator(const PlkSystem *system)
{
    if (system->generator)
        return system->generator;
    return 'a';
}

/* A sum in the system's unknowns. It points to itself, so it stays where it is made. */
typedef struct {
    PlkSum sum;
    const PlkSystem *system;
    PlkScript script;
    char generator[2];
} SystemSum;

static void append_factor(GString *text, guint64 unknown, gconstpointer data)
{
    const SystemSum *self = data;
    plk_append_unknown(text, self->system, unknown, self->script);
}

static PlkSum *start_sum(SystemSum *self, GString *text, const PlkSystem *system, PlkWriting style)
{
    *self = (SystemSum){PLK_SUM(text, system->field, style.script),
                        system,
                        style.script,
                        {plk_system_generator(system)}};
    if (style.script == PLK_SCRIPT_UNICODE && !plk_system_has_coordinates(system))
        self->sum.spelling = &plk_spellings[PLK_SPELLING_DOTTED];
    self->sum.notation = style.notation;
    self->sum.generator = self->generator;
    self->sum.append_name = append_factor;
    self->sum.names = self;
    return &self->sum;
}

static void add_terms(PlkSum *sum, const PlkPolynomial *polynomial, size_t start, size_t end)
{
    for (size_t i = start; i < end; i++)
        plk_sum_add(sum, polynomial->terms[i].coefficient, plk_polynomial_factors(polynomial, i),
                    polynomial->terms[i].degree);
}

void plk_append_term(GString *text, const PlkSystem *system, const PlkPolynomial *polynomial,
                     size_t term, gboolean first, PlkWriting style)
{
    SystemSum self;
    PlkSum *sum = start_sum(&self, text, system, style);
    sum->has_terms = !first;
    add_terms(sum, polynomial, term, term + 1);
}

void plk_append_sum(GString *text, const PlkSystem *system, const PlkPolynomial *polynomial,
                    PlkWriting style)
{
    SystemSum self;
    PlkSum *sum = start_sum(&self, text, system, style);
    add_terms(sum, polynomial, 0, polynomial->length);
    plk_sum_end(sum);
}

void plk_append_relation(GString *text, const PlkSystem *system, const PlkEquation *equation,
                         PlkWriting style)
{
    static const char *const ellipses[] = {
        [PLK_SCRIPT_UNICODE] = "…", [PLK_SCRIPT_ASCII] = "...", [PLK_SCRIPT_LATEX] = "\\dots"};
    static const char *const differs[] = {
        [PLK_SCRIPT_UNICODE] = " ≠ ", [PLK_SCRIPT_ASCII] = " != ", [PLK_SCRIPT_LATEX] = " \\neq "};
    const PlkPolynomial *polynomial = equation->polynomial;
    size_t length = polynomial->length;
    PlkElement right = 0;
    if (!equation->cut && length > 1 && !polynomial->terms[length - 1].degree)
        right = plk_field_neg(system->field, polynomial->terms[--length].coefficient);

    SystemSum self;
    PlkSum *sum = start_sum(&self, text, system, style);
    add_terms(sum, polynomial, 0, length);
    if (equation->cut)
        g_string_append_printf(text, "%s%s", length ? " + " : "", ellipses[style.script]);
    else
        plk_sum_end(sum);
    g_string_append(text, equation->is_inequation ? differs[style.script] : " = ");
    plk_sum_append_coefficient(sum, right);
}

void plk_append_equation(GString *text, const PlkSystem *system, const PlkPolynomial *polynomial,
                         gboolean cut, PlkWriting style)
{
    const PlkEquation equation = {.polynomial = (PlkPolynomial *)polynomial, .cut = cut};
    plk_append_relation(text, system, &equation, style);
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
