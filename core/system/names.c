/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A system of the user's in the user's own names and numbers. */
#include <string.h>

#include "core/base/error.h"
#include "core/read/name.h"
#include "core/system/naming.h"
#include "core/system/text.h"

PlkPolynomial *plk_rename_unknowns(const PlkField *field, const PlkPolynomial *source,
                                   const PlkUnknown *places, const PlkElement *old_signs,
                                   const PlkElement *new_signs)
{
    PlkPolynomial *renamed = plk_polynomial_new();
    g_autofree PlkUnknown *factors = g_new0(PlkUnknown, plk_polynomial_degree(source) + 1);
    for (size_t term = 0; term < source->length; term++) {
        PlkElement coefficient = source->terms[term].coefficient;
        for (size_t i = 0; i < source->terms[term].degree; i++) {
            PlkUnknown old = plk_polynomial_factors(source, term)[i];
            factors[i] = places[old];
            if (old_signs)
                coefficient = plk_field_mul(field, coefficient, old_signs[old]);
            if (new_signs)
                coefficient = plk_field_mul(field, coefficient, new_signs[factors[i]]);
        }
        plk_polynomial_append(renamed, coefficient, factors, source->terms[term].degree);
    }
    plk_polynomial_tidy(field, renamed);
    return renamed;
}

static PlkPolynomial *meaning(const PlkSystem *system, PlkUnknown unknown)
{
    PlkPolynomial *polynomial = plk_polynomial_new();
    plk_polynomial_append(polynomial, system->section->signs[unknown], &unknown, 1);
    return polynomial;
}

char *plk_given_reading_text(const PlkGiven *given, const PlkSystem *system)
{
    if (system->model)
        system = system->model;
    const PlkGivenSection *section = system->section;
    const GPtrArray *names = section->printed->names;
    if (!plk_system_has_coordinates(system) || !names->len)
        return g_strdup(plk_naming_text(given->naming));
    /* The second name tells more than the first, which many readings agree on. */
    guint example = MIN(1, names->len - 1);
    g_autoptr(PlkPolynomial) meant = meaning(system, section->unknowns[example]);
    g_autoptr(GString) coordinate = g_string_new(NULL);
    plk_append_sum(coordinate, system, meant,
                   (PlkWriting){PLK_NOTATION_INTEGER, PLK_SCRIPT_UNICODE});
    /* Translators: as in "x(1)(3) is x₁₃: index sets from 1". */
    return g_strdup_printf(_("%s is %s: %s"), ((const PlkName *)names->pdata[example])->text,
                           coordinate->str, plk_naming_text(given->naming));
}

const PlkGiven *plk_system_given(const PlkSystem *system)
{
    return system->given;
}

const PlkPrinted *plk_system_printed(const PlkSystem *system, guint64 index)
{
    if (index >= system->counts[PLK_KIND_GIVEN])
        return NULL;
    return &g_array_index(system->section->printed->equations, PlkPrinted, index);
}

size_t plk_system_place(const PlkSystem *system, PlkEquationId id)
{
    const PlkGiven *given = system->given;
    if (id.kind == PLK_KIND_ADDED)
        return given->equation_count + id.index + 1;
    size_t before = 0;
    for (size_t i = 0; i < id.component; i++)
        before += ((const PlkPrintedSystem *)given->printout->sections->pdata[i])->equations->len;
    return before + id.index / given->statement->descent + 1;
}

gboolean plk_system_is_auxiliary(const PlkSystem *system, PlkUnknown unknown)
{
    return plk_system_has_auxiliary(system) && !plk_system_has_coordinates(system) &&
           ((const PlkName *)system->section->printed->names->pdata[unknown])->is_auxiliary;
}

gboolean plk_system_has_auxiliary(const PlkSystem *system)
{
    return system->given && system->given->statement->has_auxiliary;
}

const char *plk_system_unknown_name(const PlkSystem *system, PlkUnknown unknown)
{
    const GPtrArray *names = system->section->printed->names;
    size_t place = system->section->name_places[unknown];
    return place < names->len ? ((const PlkName *)names->pdata[place])->text
                              : system->section->more_names[place - names->len];
}

static GHashTable *new_key_table(const PlkSystem *system)
{
    GHashTable *by_key = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (PlkUnknown unknown = 0; unknown < system->unknown_count; unknown++) {
        char *key = plk_name_key(plk_system_unknown_name(system, unknown));
        if (key)
            g_hash_table_insert(by_key, key, GSIZE_TO_POINTER(unknown + 1));
    }
    return by_key;
}

PlkPolynomial *plk_system_named(const PlkSystem *system, const char *key)
{
    GHashTable **slot = &((PlkGivenSection *)system->section)->by_key;
    if (!g_atomic_pointer_get(slot)) {
        GHashTable *by_key = new_key_table(system);
        if (!g_atomic_pointer_compare_and_exchange(slot, NULL, by_key))
            g_hash_table_unref(by_key);
    }
    size_t found = GPOINTER_TO_SIZE(g_hash_table_lookup(g_atomic_pointer_get(slot), key));
    return found ? meaning(system, found - 1) : NULL;
}

PlkPolynomial *plk_system_in_names(const PlkSystem *system, const PlkPolynomial *polynomial)
{
    return plk_rename_unknowns(system->field, polynomial, system->section->name_places,
                               system->section->signs, NULL);
}

char *plk_system_write_as_given(const PlkSystem *system, const PlkPolynomial *polynomial)
{
    /* After a descent, the printout has other unknowns, over another field. */
    if (system->given->statement->descent > 1) {
        GString *text = g_string_new(NULL);
        plk_append_sum(text, system, polynomial,
                       (PlkWriting){PLK_NOTATION_POLYNOMIAL, PLK_SCRIPT_ASCII});
        return g_string_free(text, FALSE);
    }
    g_autoptr(PlkPolynomial) renamed = plk_system_in_names(system, polynomial);
    return plk_printout_write_polynomial(system->given->printout, system->index, renamed,
                                         (const char *const *)system->section->more_names);
}
