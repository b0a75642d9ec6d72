/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "mutant.h"

#include "core/code/channel.h"
#include "core/code/edit.h"
#include "core/field/modulus.h"
#include "core/space/subspace.h"
#include "core/system/text.h"
#include "tests/core/system/cases.h"

/* A random modulus and random points; for some seeds also a twist, or any linear code. */
static PlkInstance *with_random_code(const PlkProblem *model, PlkFamily family, PlkRandom *random)
{
    const size_t k = model->code.k;
    const size_t width = model->code.n - k;
    g_autoptr(PlkField) field = plk_field_new_for_code(&model->code, NULL);
    for (;;) {
        g_autoptr(PlkProblem) problem = plk_problem_copy(model);
        PlkCodeSpec *spec = &problem->code;
        plk_code_spec_clear(spec);
        plk_code_spec_init(spec, field->q, k + width, k, model->code.delta);
        spec->family = family;
        if (family == PLK_FAMILY_LINEAR) {
            spec->basis =
                plk_matrix_new_random(field, random, width * (k + 1 - spec->delta), k * width);
        } else {
            spec->first.points = plk_matrix_new_random(field, random, k, width);
            spec->first.modulus = plk_matrix_new_random(field, random, 1, width + 1);
            spec->first.modulus->entries[width] = 1;
        }
        if (family == PLK_FAMILY_TWISTED) {
            spec->step = spec->twist = 1;
            spec->eta = plk_matrix_new_random(field, random, 1, width);
        }
        PlkInstance *instance = plk_instance_new(problem, NULL, NULL);
        if (instance)
            return instance;
    }
}

static PlkFamily random_family(PlkRandom *random)
{
    static const PlkFamily families[] = {PLK_FAMILY_GABIDULIN, PLK_FAMILY_GABIDULIN,
                                         PLK_FAMILY_TWISTED, PLK_FAMILY_LINEAR};
    return families[plk_random_below(random, G_N_ELEMENTS(families))];
}

World *mutant_world(PlkRandom *random, size_t round)
{
    static const struct {
        guint32 q;
        size_t n, k, delta, rows, radius;
    } shapes[] = {
        {2, 4, 2, 2, 2, 2}, {3, 4, 2, 2, 2, 2}, {4, 4, 2, 2, 2, 2}, {5, 4, 2, 2, 2, 2},
        {2, 6, 3, 2, 3, 2}, {3, 5, 2, 2, 2, 2}, {2, 6, 3, 3, 3, 4}, {4, 5, 2, 2, 2, 2},
        {2, 6, 2, 2, 3, 3}, {3, 5, 2, 2, 3, 3}, {2, 6, 3, 3, 2, 3}, {2, 7, 3, 3, 3, 4},
        {5, 5, 2, 2, 2, 2}, {2, 5, 2, 2, 2, 0}, {3, 6, 2, 2, 2, 2}, {3, 6, 3, 2, 3, 2},
    };
    size_t at = round % G_N_ELEMENTS(shapes);
    g_autoptr(PlkProblem) problem =
        plk_problem_new(shapes[at].q, shapes[at].n, shapes[at].k, shapes[at].delta);
    g_autoptr(PlkField) field = plk_field_new_for_code(&problem->code, NULL);
    plk_problem_set_received(problem,
                             plk_matrix_new_random(field, random, shapes[at].rows, shapes[at].n));
    problem->radius = shapes[at].radius;
    problem->radius_is_2e = FALSE;
    PlkInstance *instance = with_random_code(problem, random_family(random), random);
    guint64 style = plk_random_below(random, 4);
    return world_new(instance, style ? PLK_FORM_FULL : PLK_FORM_REDUCED,
                     style == 1 ? PLK_RELATIONS_PLUCKER : PLK_RELATIONS_CHART);
}

GPtrArray *mutant_standard(const PlkSystem *system, PlkKind kind)
{
    GPtrArray *polynomials = plk_polynomial_array_new();
    for (guint64 i = 0; i < plk_system_count(system, kind); i++) {
        g_autoptr(PlkEquation) equation = case_equation(system, kind, i, PLK_ALL_TERMS);
        if (equation->polynomial->length)
            g_ptr_array_add(polynomials, g_steal_pointer(&equation->polynomial));
    }
    return polynomials;
}

static void append_kind(Mutant *mutant, const PlkSystem *system, PlkKind kind)
{
    GPtrArray *polynomials = mutant_standard(system, kind);
    for (guint i = 0; i < polynomials->len; i++)
        g_array_append_val(mutant->kinds, kind);
    g_ptr_array_extend_and_steal(mutant->polynomials, polynomials);
}

static PlkElement random_unit(const PlkField *field, PlkRandom *random)
{
    return 1 + (PlkElement)plk_random_below(random, field->q - 1);
}

static void append_extra(Mutant *mutant, const World *world, PlkRandom *random)
{
    PlkPolynomial *extra = plk_polynomial_new();
    size_t degree = 1 + plk_random_below(random, 2);
    for (size_t terms = 1 + plk_random_below(random, 3); terms--;) {
        PlkUnknown factors[2] = {plk_random_below(random, world->unknowns),
                                 plk_random_below(random, world->unknowns)};
        plk_polynomial_append(extra, random_unit(world->instance->field, random), factors, degree);
    }
    plk_polynomial_reduce_powers(world->instance->field, extra);
    g_ptr_array_add(mutant->polynomials, extra);
    g_array_append_val(mutant->kinds, (PlkKind){PLK_KIND_ADDED});
    mutant->touched |= KIND_BIT(PLK_KIND_ADDED);
}

/* Each kind is as likely as another, however many equations it has. */
static guint random_equation(const Mutant *mutant, PlkRandom *random)
{
    for (;;) {
        PlkKind kind = (PlkKind)plk_random_below(random, PLK_KIND_COUNT);
        for (guint tries = 0; tries < 4 * mutant->kinds->len; tries++) {
            guint index = (guint)plk_random_below(random, mutant->kinds->len);
            if (g_array_index(mutant->kinds, PlkKind, index) == kind)
                return index;
        }
    }
}

static void change_equation(Mutant *mutant, const World *world, Mutation mutation,
                            PlkRandom *random)
{
    const PlkField *field = world->instance->field;
    guint index = random_equation(mutant, random);
    PlkPolynomial *polynomial = mutant->polynomials->pdata[index];
    mutant->touched |= KIND_BIT(g_array_index(mutant->kinds, PlkKind, index));
    if (mutation == MUTATION_DROP || !polynomial->length) {
        g_ptr_array_remove_index(mutant->polynomials, index);
        g_array_remove_index(mutant->kinds, index);
        return;
    }
    PlkTerm *term = &polynomial->terms[plk_random_below(random, polynomial->length)];
    PlkPolynomial *changed = plk_polynomial_new();
    if (mutation == MUTATION_INDEX && term->degree)
        polynomial->factors[term->start + plk_random_below(random, term->degree)] =
            plk_random_below(random, world->unknowns);
    else if (mutation == MUTATION_SIGN && field->p > 2)
        term->coefficient = plk_field_neg(field, term->coefficient);
    else
        term->coefficient = plk_field_add(field, term->coefficient, random_unit(field, random));
    for (size_t i = 0; i < polynomial->length; i++)
        plk_polynomial_append(changed, polynomial->terms[i].coefficient,
                              plk_polynomial_factors(polynomial, i), polynomial->terms[i].degree);
    plk_polynomial_reduce_powers(field, changed);
    plk_polynomial_free(polynomial);
    mutant->polynomials->pdata[index] = changed;
}

static char *write_text(const World *world, const GPtrArray *polynomials)
{
    GString *text = g_string_new("Unknowns: ");
    for (PlkUnknown unknown = 0; unknown < world->unknowns; unknown++) {
        g_string_append(text, unknown ? ", " : "");
        plk_append_unknown(text, world->system, unknown, PLK_SCRIPT_ASCII);
    }
    for (guint i = 0; i < polynomials->len; i++) {
        g_string_append_c(text, '\n');
        plk_append_sum(text, world->system, polynomials->pdata[i],
                       (PlkWriting){PLK_NOTATION_POLYNOMIAL, PLK_SCRIPT_ASCII});
        g_string_append(text, " = 0");
    }
    g_string_append_c(text, '\n');
    return g_string_free(text, FALSE);
}

Mutant *mutant_new(const World *world, PlkRandom *random)
{
    Mutant *mutant = g_new0(Mutant, 1);
    mutant->polynomials = plk_polynomial_array_new();
    mutant->kinds = g_array_new(FALSE, FALSE, sizeof(PlkKind));
    const Mutation chosen[2] = {(Mutation)plk_random_below(random, MUTATION_COUNT),
                                (Mutation)plk_random_below(random, (guint64)2 * MUTATION_COUNT)};
    g_autoptr(PlkInstance) other =
        chosen[0] == MUTATION_CODE || chosen[1] == MUTATION_CODE
            ? with_random_code(world->instance->problem, random_family(random), random)
            : NULL;
    g_autoptr(PlkSystem) of_other =
        other ? case_system(other, plk_system_form(world->system), PLK_RELATIONS_CHART) : NULL;
    mutant->touched = other ? KIND_BIT(PLK_KIND_PARITY) : 0;
    mutant->other_family = other ? other->code->spec.family : PLK_FAMILY_COUNT;
    for (PlkKind kind = 0; kind < PLK_KIND_GIVEN; kind++)
        append_kind(mutant, kind == PLK_KIND_PARITY && other ? of_other : world->system, kind);
    for (size_t i = 0; i < G_N_ELEMENTS(chosen); i++) {
        if (chosen[i] == MUTATION_EXTRA)
            append_extra(mutant, world, random);
        else if (chosen[i] < MUTATION_EXTRA)
            change_equation(mutant, world, chosen[i], random);
        mutant->mutations |= chosen[i] < MUTATION_COUNT ? 1u << chosen[i] : 0;
    }
    mutant->text = write_text(world, mutant->polynomials);
    return mutant;
}

void mutant_free(Mutant *mutant)
{
    g_ptr_array_unref(mutant->polynomials);
    g_array_unref(mutant->kinds);
    g_free(mutant->text);
    g_free(mutant);
}
