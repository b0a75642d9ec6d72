/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/system/given.h"

#include <string.h>

#include "core/base/error.h"
#include "core/polynomial/name.h"
#include "core/system/naming.h"
#include "core/system/text.h"

const char *plk_naming_name(PlkNaming naming)
{
    static const char *const names[PLK_NAMING_COUNT] = {
        "sets-from-1",    "sets-from-0",    "running-from-1", "running-from-0",
        "entries-from-1", "entries-from-0", "in-order",       "free",
    };
    return names[naming];
}

const char *plk_naming_text(PlkNaming naming)
{
    static const char *const texts[PLK_NAMING_COUNT] = {
        N_("index sets from 1"),
        N_("index sets from 0"),
        N_("one running number from 1"),
        N_("one running number from 0"),
        N_("entries of A from 1"),
        N_("entries of A from 0"),
        N_("unknowns in their declared order"),
        N_("free unknowns, with no code"),
    };
    return _(texts[naming]);
}

PlkNaming plk_choices_naming(const PlkSystemChoices *choices, const char **names)
{
    const char *wish = choices->unknowns;
    const size_t length = wish ? strcspn(wish, ":") : 0;
    *names = wish;
    for (PlkNaming known = 0; wish && known < PLK_NAMING_COUNT; known++) {
        if (strlen(plk_naming_name(known)) == length &&
            g_ascii_strncasecmp(wish, plk_naming_name(known), length) == 0) {
            *names = wish[length] ? wish + length + 1 : NULL;
            return known;
        }
    }
    return wish ? PLK_NAMING_IN_ORDER : PLK_NAMING_COUNT;
}

static PlkPrintout *read_printout(const PlkField *field, const PlkSystemChoices *choices,
                                  PlkNaming *naming, const PlkWork *work, GError **error)
{
    const char *list = NULL;
    *naming = plk_choices_naming(choices, &list);
    g_auto(GStrv) names = list ? plk_names_split(list, error) : NULL;
    if (list && !names)
        return NULL;
    return plk_printout_read(field, choices->given, (const char *const *)names, work, error);
}

gboolean plk_given_check_text(const PlkField *field, const PlkSystemChoices *choices,
                              const PlkWork *work, GError **error)
{
    PlkNaming naming = PLK_NAMING_COUNT;
    g_autoptr(PlkPrintout) printout = read_printout(field, choices, &naming, work, error);
    return printout != NULL;
}

static PlkFit fit(const PlkPrintout *printout, const PlkInstance *instance, PlkNaming naming,
                  GError **error)
{
    PlkFit worst = PLK_FIT_WHOLE;
    for (guint i = 0; i < printout->sections->len && worst; i++) {
        g_auto(PlkGivenSection) section = {0};
        PlkFit own = plk_section_init(&section, printout, i, instance, naming, error);
        worst = MIN(worst, own);
    }
    return worst;
}

static gboolean read_alike(const PlkPrintout *printout, const PlkInstance *instance, PlkNaming a,
                           PlkNaming b)
{
    for (guint i = 0; i < printout->sections->len; i++) {
        const PlkPrintedSystem *printed = printout->sections->pdata[i];
        g_auto(PlkGivenSection) first = {0};
        g_auto(PlkGivenSection) second = {0};
        plk_section_init(&first, printout, i, instance, a, NULL);
        plk_section_init(&second, printout, i, instance, b, NULL);
        if (first.form != second.form || first.unknown_count != second.unknown_count ||
            memcmp(first.unknowns, second.unknowns, printed->names->len * sizeof(PlkUnknown)) !=
                0 ||
            memcmp(first.signs, second.signs, first.unknown_count * sizeof(PlkElement)) != 0)
            return FALSE;
    }
    return TRUE;
}

static gboolean refuse_all(const PlkPrintout *printout, const PlkInstance *instance, GError **error)
{
    const GPtrArray *names = ((const PlkPrintedSystem *)printout->sections->pdata[0])->names;
    if (!names->len)
        return fit(printout, instance, PLK_NAMING_SETS_FROM_1, error) != PLK_FIT_NONE;
    return plk_fail(error, PLK_ERROR_INVALID,
                    _("The names %s to %s are not those of the coordinates, or of the entries of "
                      "A, for n = %zu and k = %zu. List all unknowns in order, or take them as "
                      "free."),
                    ((const PlkName *)names->pdata[0])->text,
                    ((const PlkName *)names->pdata[names->len - 1])->text, instance->code->spec.n,
                    instance->code->spec.k);
}

/* A reading that names every unknown beats one that names some. The order of a declaration counts
 * only where the names themselves say nothing. */
static gboolean choose_naming(const PlkPrintout *printout, const PlkInstance *instance,
                              PlkNaming *naming, GError **error)
{
    PlkFit best = PLK_FIT_NONE;
    PlkNaming rival = PLK_NAMING_COUNT;
    for (PlkNaming candidate = 0; candidate < PLK_NAMING_FREE; candidate++) {
        if (best && (printout->is_export || candidate == PLK_NAMING_IN_ORDER))
            break;
        /* For k = 1 an index set is a running number. */
        if (instance->code->spec.k == 1 &&
            (candidate == PLK_NAMING_RUNNING_FROM_1 || candidate == PLK_NAMING_RUNNING_FROM_0))
            continue;
        PlkFit own = fit(printout, instance, candidate, NULL);
        if (own > best) {
            best = own;
            *naming = candidate;
            rival = PLK_NAMING_COUNT;
        } else if (own && own == best && rival == PLK_NAMING_COUNT &&
                   !read_alike(printout, instance, *naming, candidate)) {
            rival = candidate;
        }
    }
    if (!best)
        return refuse_all(printout, instance, error);
    return rival == PLK_NAMING_COUNT ||
           plk_fail(error, PLK_ERROR_INVALID,
                    /* Translators: each reading, and then its name on the command line. */
                    _("The unknowns can be read as %s (%s) or as %s (%s). Say which is meant."),
                    plk_naming_text(*naming), plk_naming_name(*naming), plk_naming_text(rival),
                    plk_naming_name(rival));
}

/* From the printout's names into the system's unknowns, or back. */
static PlkPolynomial *rename_unknowns(const PlkField *field, const PlkGivenSection *section,
                                      const PlkPolynomial *source, gboolean into_system)
{
    PlkPolynomial *renamed = plk_polynomial_new();
    g_autofree PlkUnknown *factors = g_new0(PlkUnknown, plk_polynomial_degree(source) + 1);
    for (size_t term = 0; term < source->length; term++) {
        PlkElement coefficient = source->terms[term].coefficient;
        for (size_t i = 0; i < source->terms[term].degree; i++) {
            PlkUnknown from = plk_polynomial_factors(source, term)[i];
            factors[i] = into_system ? section->unknowns[from] : section->name_places[from];
            coefficient =
                plk_field_mul(field, coefficient, section->signs[into_system ? factors[i] : from]);
        }
        plk_polynomial_append(renamed, coefficient, factors, source->terms[term].degree);
    }
    plk_polynomial_tidy(field, renamed);
    return renamed;
}

static void section_free(gpointer section)
{
    plk_section_clear(section);
    g_free(section);
}

static gboolean add_section(PlkGiven *given, const PlkInstance *instance,
                            const PlkPrintedSystem *printed, GError **error)
{
    PlkGivenSection *section = g_new0(PlkGivenSection, 1);
    g_ptr_array_add(given->sections, section);
    if (!plk_section_init(section, given->printout, given->sections->len - 1, instance,
                          given->naming, error))
        return FALSE;
    section->polynomials = plk_polynomial_array_new();
    for (guint i = 0; i < printed->equations->len; i++)
        g_ptr_array_add(section->polynomials,
                        rename_unknowns(given->field, section,
                                        g_array_index(printed->equations, PlkPrinted, i).polynomial,
                                        TRUE));
    given->equation_count += printed->equations->len;
    return TRUE;
}

PlkGiven *plk_given_new(const PlkField *field, const PlkInstance *instance,
                        const PlkSystemChoices *choices, const PlkWork *work, GError **error)
{
    g_autoptr(PlkGiven) given = g_atomic_rc_box_new0(PlkGiven);
    given->field = plk_field_ref(field);
    given->sections = g_ptr_array_new_with_free_func(section_free);
    given->printout = read_printout(field, choices, &given->naming, work, error);
    if (!given->printout)
        return NULL;
    if (!instance)
        given->naming = PLK_NAMING_FREE;
    if (given->naming == PLK_NAMING_COUNT &&
        !choose_naming(given->printout, instance, &given->naming, error))
        return NULL;
    for (guint i = 0; i < given->printout->sections->len; i++)
        if (!plk_work_check(work, error) ||
            !add_section(given, instance, given->printout->sections->pdata[i], error))
            return NULL;
    return g_steal_pointer(&given);
}

PlkGiven *plk_given_ref(const PlkGiven *given)
{
    return g_atomic_rc_box_acquire((PlkGiven *)given);
}

static void given_clear(gpointer data)
{
    PlkGiven *given = data;
    g_ptr_array_unref(given->sections);
    g_clear_pointer(&given->printout, plk_printout_free);
    plk_field_unref(given->field);
}

void plk_given_unref(PlkGiven *given)
{
    if (given)
        g_atomic_rc_box_release_full(given, given_clear);
}

guint plk_given_namings(const PlkInstance *instance, const PlkSystemChoices *choices,
                        const PlkWork *work)
{
    PlkNaming wished = PLK_NAMING_COUNT;
    g_autoptr(PlkPrintout) printout = read_printout(instance->field, choices, &wished, work, NULL);
    guint namings = 0;
    for (PlkNaming naming = 0; printout && naming < PLK_NAMING_COUNT; naming++)
        if (fit(printout, instance, naming, NULL))
            namings |= 1u << naming;
    return namings;
}

static PlkPolynomial *meaning(const PlkSystem *system, PlkUnknown unknown)
{
    PlkPolynomial *polynomial = plk_polynomial_new();
    plk_polynomial_append(polynomial, system->section->signs[unknown], &unknown, 1);
    return polynomial;
}

char *plk_given_reading_text(const PlkGiven *given, const PlkSystem *system)
{
    const PlkGivenSection *section = system->section;
    const GPtrArray *names = section->printed->names;
    if (given->naming == PLK_NAMING_FREE || !names->len)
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

static gboolean has_field_equations(const PlkGivenSection *section)
{
    const PlkPrintedSystem *printed = section->printed;
    g_autofree gboolean *bound = g_new0(gboolean, printed->names->len + 1);
    size_t count = section->implies_normalisation ? 1 : 0;
    for (guint i = 0; i < printed->equations->len; i++) {
        const PlkPrinted *equation = &g_array_index(printed->equations, PlkPrinted, i);
        if (equation->is_field_equation && !bound[equation->unknown]) {
            bound[equation->unknown] = TRUE;
            count++;
        }
    }
    return printed->has_field_implied || count == section->unknown_count;
}

gboolean plk_given_has_field_equations(const PlkGiven *given)
{
    for (guint i = 0; i < given->sections->len; i++)
        if (!has_field_equations(given->sections->pdata[i]))
            return FALSE;
    return TRUE;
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

const char *plk_system_unknown_name(const PlkSystem *system, PlkUnknown unknown)
{
    const GPtrArray *names = system->section->printed->names;
    size_t place = system->section->name_places[unknown];
    return place < names->len ? ((const PlkName *)names->pdata[place])->text
                              : system->section->more_names[place - names->len];
}

PlkPolynomial *plk_system_named(const PlkSystem *system, const char *key)
{
    for (PlkUnknown unknown = 0; unknown < system->unknown_count; unknown++) {
        g_autofree char *own = plk_name_key(plk_system_unknown_name(system, unknown));
        if (g_strcmp0(own, key) == 0)
            return meaning(system, unknown);
    }
    return NULL;
}

PlkPolynomial *plk_system_in_names(const PlkSystem *system, const PlkPolynomial *polynomial)
{
    return rename_unknowns(system->field, system->section, polynomial, FALSE);
}

char *plk_system_write_as_given(const PlkSystem *system, const PlkPolynomial *polynomial)
{
    g_autoptr(PlkPolynomial) renamed = plk_system_in_names(system, polynomial);
    return plk_printout_write_polynomial(system->given->printout, system->index, renamed,
                                         (const char *const *)system->section->more_names);
}

gboolean plk_system_covers(const PlkSystem *system, const PlkComponent *component)
{
    const PlkComponent *own = system->part->component;
    if (!system->section || system->section->printed->has_component)
        return component == own;
    if (system->section->spans_cells)
        return component->offset >= system->offset;
    return memcmp(component->pivots, own->pivots, own->k * sizeof *own->pivots) == 0;
}
