/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* From the places of a system's equations to its polynomials. Where the text allows a second
 * reading, that is parsed too, and the text is in doubt if the two differ. */
#include "core/read/name.h"
#include "core/read/reader.h"
#include "core/text/text.h"

#define PREVIEW_EQUATIONS 4

static gboolean are_equal(const PlkPrintedSystem *a, const PlkPrintedSystem *b)
{
    gboolean same = a->names->len == b->names->len;
    for (guint i = 0; same && i < a->names->len; i++)
        same = !plk_name_compare(a->names->pdata[i], b->names->pdata[i]);
    for (guint i = 0; same && i < a->equations->len; i++)
        same = plk_polynomial_equal(g_array_index(a->equations, PlkPrinted, i).polynomial,
                                    g_array_index(b->equations, PlkPrinted, i).polynomial);
    return same;
}

/* From the first equation that the fault is about, with every product and power written out. */
static char *preview(const PlkReader *reader, const PlkDraft *draft, const PlkParsed *parsed,
                     size_t at, gboolean lists_names)
{
    const GArray *equations = parsed->system->equations;
    g_autofree const char **names = plk_system_name_texts(parsed->system, NULL);
    g_autofree char *list = g_strjoinv(", ", (GStrv)names);
    g_autofree char *some = plk_text_excerpt(list, strlen(list));
    GString *text = g_string_new(NULL);
    if (lists_names)
        g_string_append_printf(text, _("Unknowns: %s"), some);
    guint first = 0;
    while (first + 1 < draft->items->len &&
           g_array_index(draft->items, PlkItem, first).span.end <= at)
        first++;
    for (guint i = first; i < MIN(equations->len, first + PREVIEW_EQUATIONS); i++) {
        const PlkPrinted *printed = &g_array_index(equations, PlkPrinted, i);
        g_autoptr(GString) line = g_string_new(NULL);
        PlkSum sum = PLK_SUM(line, reader->field, PLK_SPELLING_DOTTED);
        sum.names = names;
        sum.generator = parsed->reading.generator     ? parsed->reading.generator
                        : g_strv_contains(names, "a") ? "α"
                                                      : "a";
        plk_polynomial_write(&sum, printed->polynomial);
        g_autofree char *excerpt = plk_text_excerpt(line->str, line->len);
        g_string_append_printf(text, "%s%s %s 0", text->len ? "\n" : "", excerpt,
                               printed->is_inequation ? "≠" : "=");
    }
    return g_string_free(text, FALSE);
}

typedef struct {
    PlkTextSpan where;
    PlkReading rival;
    const char *question; /* with one %s, for the text at `where` */
    const char *labels[2];
} Choice;

static void weigh(PlkReader *reader, PlkDraft *draft, Choice choice)
{
    if (!choice.where.end || !plk_is_fine(&reader->in))
        return;
    const gboolean used_generator = reader->uses_generator;
    g_autoptr(PlkParsed) rival = plk_draft_parse(reader, draft, choice.rival);
    const PlkParsed *both[] = {draft->parsed, rival};
    reader->uses_generator = used_generator;
    if (reader->fault.error) {
        if (reader->fault.error->code == PLK_ERROR_INVALID ||
            reader->fault.error->code == PLK_ERROR_LIMIT)
            g_clear_error(&reader->fault.error);
        return;
    }
    if (!rival->system->names->len || are_equal(draft->parsed->system, rival->system))
        return;
    const gboolean is_about_names = choice.rival.integers == draft->parsed->reading.integers;
    g_autofree char *excerpt =
        plk_text_excerpt(reader->text + choice.where.start, choice.where.end - choice.where.start);
    g_auto(GStrv) halves = g_strsplit(choice.question, "%s", 2);
    PlkDoubt doubt = {is_about_names ? "unknowns" : "integers", g_strjoinv(excerpt, halves), {{0}}};
    for (size_t i = 0; i < G_N_ELEMENTS(both); i++) {
        g_autofree const char **names = plk_system_name_texts(both[i]->system, NULL);
        doubt.readings[i] = (PlkDoubtReading){
            is_about_names ? g_strjoinv(",", (GStrv)names) : g_strdup(i ? "elements" : "residues"),
            g_strdup(choice.labels[i]),
            preview(reader, draft, both[i], choice.where.start, is_about_names)};
    }
    plk_reader_doubt(reader, choice.where, doubt);
}

static void weigh_readings(PlkReader *reader, PlkDraft *draft, gboolean integers_are_open)
{
    const PlkStyle *style = &draft->style;
    const PlkParsed *parsed = draft->parsed;
    const PlkReading own = parsed->reading;
    const char *as_one = _("The text does not decide whether “%s” is one unknown or a product.");
    PlkReading rival = own;
    if (!parsed->system->declared) {
        rival.is_short = TRUE;
        weigh(reader, draft,
              (Choice){style->maybe_short, rival, as_one, {_("One Unknown"), _("A Product")}});
        rival = own;
        rival.splits_words = TRUE;
        weigh(reader, draft,
              (Choice){parsed->maybe_product, rival, as_one, {_("One Unknown"), _("A Product")}});
        rival = own;
        rival.generator = plk_reader_keep(reader, &reader->in, style->maybe_generator);
        weigh(reader, draft,
              (Choice){style->maybe_generator,
                       rival,
                       _("“%s” may be an unknown or the generator of the field."),
                       {_("An Unknown"), _("The Generator")}});
        rival = own;
        rival.names_polynomials = TRUE;
        const PlkItem *first =
            draft->items->len ? &g_array_index(draft->items, PlkItem, 0) : &(PlkItem){0};
        const PlkTextSpan name = {first->span.start,
                                  first->value ? plk_name_stem_end(reader->text, first->span.start)
                                               : 0};
        weigh(reader, draft,
              (Choice){name,
                       rival,
                       _("“%s” may be an unknown, or only the name of its polynomial."),
                       {_("An Unknown"), _("A Name")}});
    }
    rival = own;
    rival.integers = PLK_INTEGERS_ELEMENTS;
    if (integers_are_open)
        weigh(reader, draft,
              (Choice){parsed->maybe_element,
                       rival,
                       _("No ring is declared, so the integers in “%s” may be residues or the "
                         "numbers of elements."),
                       {_("Residues"), _("Element Numbers")}});
}

static void mark_auxiliary(PlkReader *reader, const PlkDraft *draft)
{
    const GPtrArray *names = draft->parsed->system->names;
    for (guint i = 0; i < names->len; i++)
        ((PlkName *)names->pdata[i])->is_auxiliary = draft->marks_kept;
    for (guint i = 0; i < draft->marked->len; i++) {
        g_autofree char *key = plk_name_key(draft->marked->pdata[i]);
        const size_t number =
            key ? GPOINTER_TO_SIZE(g_hash_table_lookup(draft->parsed->unknowns, key)) : 0;
        if (number)
            ((PlkName *)names->pdata[number - 1])->is_auxiliary = !draft->marks_kept;
        else if (draft->marks_kept || draft->parsed->system->declared)
            plk_fail_at(&reader->in, (PlkTextSpan){0}, PLK_ERROR_INVALID,
                        _("“%s” is not among the unknowns that are declared."),
                        (const char *)draft->marked->pdata[i]);
    }
}

static void check_announced(PlkReader *reader, const PlkDraft *draft)
{
    const PlkLexer in = plk_lexer(reader->original, draft->announced, &reader->fault);
    const guint count = draft->items->len;
    /* One may edit an exported script; its brackets show that it is whole. */
    if (draft->announced_count <= count || (reader->is_export && draft->has_field_implied && count))
        return;
    if (!count && !reader->has_heading)
        plk_fail_summary(&in, draft->announced);
    plk_fail_at(&in, draft->announced, PLK_ERROR_INVALID,
                _("The number of polynomials should be %zu, but it is %u."),
                (size_t)draft->announced_count, count);
}

static void parse_draft(PlkReader *reader, PlkDraft *draft)
{
    reader->draft = draft;
    reader->domain = draft->domain;
    if (!plk_use_domain(reader, &draft->domain) || draft->parsed)
        return;
    check_announced(reader, draft);
    if (draft->has_no_unknowns && draft->items->len)
        g_array_remove_index(draft->items, 0);
    draft->style.reading.integers =
        !g_strcmp0(reader->integers, "elements") ? PLK_INTEGERS_ELEMENTS : PLK_INTEGERS_RESIDUES;
    plk_draft_find_style(reader, draft);
    draft->parsed = plk_draft_parse(reader, draft, draft->style.reading);
    weigh_readings(reader, draft, !reader->integers && !reader->is_program);
    /* Sage's z2 is the root of Conway's polynomial. */
    draft->domain.is_conway |= !draft->domain.generator && draft->parsed->generator_key &&
                               g_str_has_prefix(draft->parsed->generator_key, "z,");
    reader->uses_generator |= draft->parsed->maybe_element.end &&
                              draft->parsed->reading.integers == PLK_INTEGERS_ELEMENTS &&
                              draft->domain.degree;
}

void plk_system_finish(PlkReader *reader)
{
    for (guint i = 0; i < reader->drafts->len && plk_is_fine(&reader->in); i++) {
        PlkDraft *draft = reader->drafts->pdata[i];
        parse_draft(reader, draft);
        if (reader->uses_generator)
            plk_check_modulus(reader, &draft->domain);
    }
    if (reader->dialect == &plk_msolve_rules && plk_is_fine(&reader->in))
        plk_msolve_split_union(reader);
    if (!plk_is_fine(&reader->in))
        return;
    const guint count = reader->draft->parsed->system->equations->len;
    if (!count && reader->is_ruled_out) {
        PlkPolynomial *one = plk_polynomial_new();
        plk_polynomial_append(one, 1, NULL, 0);
        plk_draft_add_equation(reader, (PlkPrinted){.polynomial = one});
        reader->is_rebuilt = TRUE;
    } else if (!count && !(reader->draft->is_stated && (reader->is_export || reader->has_heading ||
                                                        reader->draft->parsed->system->declared))) {
        plk_fail_at(&reader->in, (PlkTextSpan){0}, PLK_ERROR_INVALID,
                    _("The text holds no equations."));
    }
    for (guint i = 0; i < reader->drafts->len && plk_is_fine(&reader->in); i++) {
        PlkDraft *draft = reader->drafts->pdata[i];
        PlkPrintedSystem *system = draft->parsed->system;
        system->has_field_implied = draft->has_field_implied || draft->domain.is_boolean;
        system->has_component = draft->has_component;
        system->component = draft->component;
        mark_auxiliary(reader, draft);
    }
    if (plk_is_fine(&reader->in))
        plk_describe_equations(reader);
}
