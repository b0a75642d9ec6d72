/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Whether the field that a text declares is the problem's. */
#include <flint/ulong_extras.h>

#include "core/read/reader.h"
#include "core/write/sum.h"

static PlkLexer at_declaration(PlkReader *reader, const PlkDomain *domain)
{
    return plk_lexer(reader->original, (PlkTextSpan){domain->origin, domain->origin},
                     &reader->fault);
}

/* So that the window can offer to take the text's field. */
static void report_field(const PlkReader *reader, const PlkDomain *domain)
{
    PlkTextReport *report = reader->report;
    if (!report || reader->fault.error)
        return;
    const gboolean has_modulus = domain->degree > 1;
    g_autoptr(PlkField) field = plk_field_new(domain->order, has_modulus ? domain->modulus : NULL,
                                              has_modulus ? domain->degree + 1 : 0, NULL);
    plk_matrix_free(report->modulus);
    report->q = field ? field->q : 0;
    report->modulus =
        field && has_modulus ? plk_matrix_new_from(1, domain->degree + 1, domain->modulus) : NULL;
    report->needs_its_field = field != NULL;
}

static gboolean is_subfield(const PlkField *field, guint64 order)
{
    guint64 power = field->p;
    while (power < order && power < field->q)
        power *= field->p;
    return power == order && (field->q - 1) % (order - 1) == 0;
}

static gboolean check_order(PlkReader *reader, const PlkDomain *domain, gboolean is_used)
{
    const PlkField *field = reader->field;
    const PlkLexer in = at_declaration(reader, domain);
    const guint64 order = domain->order;
    if (!domain->has_order)
        return TRUE;
    if (domain->is_residues && order && (order == G_MAXUINT64 || !n_is_prime(order)))
        return plk_fail_at(&in, plk_token(&in), PLK_ERROR_INVALID,
                           _("The text is over the integers modulo %zu, which are not a field."),
                           (size_t)order);
    /* A matrix over the prime field is one over F_q too, but a system has other solutions there. */
    if (!field || order == field->q ||
        (is_used ? order == field->p && reader->goal != PLK_GOAL_SYSTEM
                 : is_subfield(field, order)))
        return TRUE;
    if (!order)
        return plk_fail_at(&in, plk_token(&in), PLK_ERROR_INVALID,
                           _("The text is over a field of characteristic 0, but q is %u."),
                           field->q);
    report_field(reader, domain);
    return plk_fail_at(&in, plk_token(&in), PLK_ERROR_INVALID,
                       _("The text is over GF(%zu), a field of %zu elements, but q is %u."),
                       (size_t)order, (size_t)order, field->q);
}

/* What the new one leaves open is as it was. */
static void take_over(PlkReader *reader, const PlkDomain *domain)
{
    const PlkDomain old = reader->domain;
    PlkDomain *now = &reader->domain;
    const gboolean adds_nothing =
        !domain->has_order || (domain->order == old.order && !domain->degree &&
                               !domain->hides_modulus && (!domain->is_conway || !old.degree));
    if (!adds_nothing)
        *now = *domain;
    now->is_conway |= adds_nothing && domain->is_conway;
    now->generator = domain->generator                            ? domain->generator
                     : domain->order == old.order || adds_nothing ? old.generator
                                                                  : NULL;
    const PlkDomain *ring = domain->is_ring ? domain : &old;
    now->is_ring = ring->is_ring;
    now->names = ring->names;
    now->names_span = ring->names_span;
    now->is_boolean = ring->is_boolean;
    now->relations = ring->relations;
    now->origin = domain->is_ring ? domain->origin : now->origin;
}

gboolean plk_declare_domain(PlkReader *reader, const PlkDomain *domain)
{
    PlkDomain *now = &reader->domain;
    if (!check_order(reader, domain, FALSE))
        return FALSE;
    /* A ring in one unknown has served to write the modulus in. */
    if (now->is_ring && !domain->is_ring && domain->degree && now->names && !now->names[1])
        *now = (PlkDomain){0};
    const gboolean is_smaller = now->has_order && domain->order < now->order;
    if (domain->is_ring ? !is_smaller || reader->goal == PLK_GOAL_SYSTEM
                        : !is_smaller && !(now->is_ring && now->has_order))
        take_over(reader, domain);
    return TRUE;
}

gboolean plk_use_domain(PlkReader *reader, const PlkDomain *domain)
{
    PlkDomain field = *domain;
    const PlkLexer in = at_declaration(reader, domain);
    if (reader->goal != PLK_GOAL_SYSTEM && field.relations.end &&
        !plk_domain_make_field(reader, &reader->in, &field))
        return FALSE;
    if (!check_order(reader, &field, TRUE))
        return FALSE;
    /* Of several matrices each has its own, which is checked before the next takes its place. */
    if (reader->goal != PLK_GOAL_SYSTEM && reader->uses_generator)
        plk_check_modulus(reader, &reader->domain);
    if (reader->goal == PLK_GOAL_SYSTEM || field.order >= reader->domain.order)
        take_over(reader, &field);
    return plk_is_fine(&in);
}

gboolean plk_use_order(PlkReader *reader, const PlkLexer *in, guint64 order)
{
    const PlkDomain domain = plk_domain_of_order(reader, in, order);
    return plk_use_domain(reader, &domain);
}

gboolean plk_reader_is_conway(PlkReader *reader)
{
    const PlkField *field = reader->field;
    if (!reader->conway)
        reader->conway =
            field->degree == 1 ? plk_field_ref(field) : plk_field_new(field->q, NULL, 0, NULL);
    return field->degree == 1 || !memcmp(reader->conway->modulus, field->modulus,
                                         (field->degree + 1) * sizeof(PlkElement));
}

static char *modulus_text(const PlkField *field, const PlkElement *modulus)
{
    GString *text = g_string_new(NULL);
    PlkSum sum = PLK_SUM(text, field, PLK_SCRIPT_UNICODE);
    plk_sum_append_univariate(&sum, modulus, field->degree + 1, "a");
    return g_string_free(text, FALSE);
}

gboolean plk_check_modulus(PlkReader *reader, const PlkDomain *domain)
{
    const PlkField *field = reader->field;
    const PlkLexer in = at_declaration(reader, domain);
    PlkDomain theirs = *domain;
    if (field->degree == 1 || !plk_is_fine(&in) || (domain->has_order && domain->order != field->q))
        return plk_is_fine(&in);
    if (domain->hides_modulus)
        return plk_fail_at(
            &in, plk_token(&in), PLK_ERROR_INVALID,
            _("The text does not say which modulus its field has. Write the modulus out."));
    if (!domain->degree && (!domain->is_conway || plk_reader_is_conway(reader)))
        return TRUE;
    const PlkElement *modulus = domain->degree ? domain->modulus : reader->conway->modulus;
    if (!memcmp(modulus, field->modulus, (field->degree + 1) * sizeof(PlkElement)))
        return TRUE;
    g_autofree char *stated = modulus_text(field, modulus);
    g_autofree char *own = modulus_text(field, field->modulus);
    theirs.order = field->q;
    report_field(reader, &theirs);
    return plk_fail_at(
        &in, plk_token(&in), PLK_ERROR_INVALID,
        domain->degree
            ? _("The text builds its field with another modulus than this problem: %s, and not %s.")
            : _("The text's field has Conway's modulus, %s, but this problem's has %s."),
        stated, own);
}
