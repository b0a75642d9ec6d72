/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/system/given.h"

#include <string.h>

#include "core/base/error.h"
#include "core/system/naming.h"

const char *plk_naming_name(PlkNaming naming)
{
    static const char *const names[PLK_NAMING_COUNT] = {
        "sets-from-1",    "sets-from-0", "running-from-1", "running-from-0", "entries-from-1",
        "entries-from-0", "in-order",    "message",        "free",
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
        N_("the symbols of the message"),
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

gboolean plk_given_check_text(const PlkField *field, const PlkSystemChoices *choices,
                              const PlkWork *work, GError **error)
{
    g_autoptr(PlkStatement) statement = plk_statement_new(field, NULL, choices, work, error);
    return statement != NULL;
}

static PlkFit fit(const PlkStatement *statement, const PlkInstance *instance, PlkNaming naming,
                  GError **error)
{
    PlkFit worst = PLK_FIT_WHOLE;
    for (guint i = 0; i < statement->mains->len && worst; i++) {
        g_auto(PlkGivenSection) section = {0};
        PlkFit own = plk_section_init(&section, statement, i, instance, naming, error);
        worst = MIN(worst, own);
    }
    return worst;
}

static gboolean read_alike(const PlkStatement *statement, const PlkInstance *instance, PlkNaming a,
                           PlkNaming b)
{
    for (guint i = 0; i < statement->mains->len; i++) {
        const PlkPrintedSystem *printed = plk_statement_main(statement, i);
        g_auto(PlkGivenSection) first = {0};
        g_auto(PlkGivenSection) second = {0};
        plk_section_init(&first, statement, i, instance, a, NULL);
        plk_section_init(&second, statement, i, instance, b, NULL);
        if (first.form != second.form || first.unknown_count != second.unknown_count ||
            memcmp(first.unknowns, second.unknowns, printed->names->len * sizeof(PlkUnknown)) !=
                0 ||
            memcmp(first.signs, second.signs, first.unknown_count * sizeof(PlkElement)) != 0)
            return FALSE;
    }
    return TRUE;
}

static gboolean refuse_all(const PlkStatement *statement, const PlkInstance *instance,
                           GError **error)
{
    const GPtrArray *names = plk_statement_main(statement, 0)->names;
    if (!names->len)
        return fit(statement, instance, PLK_NAMING_SETS_FROM_1, error) != PLK_FIT_NONE;
    return plk_fail(
        error, PLK_ERROR_INVALID,
        _("The names %s to %s are not those of the coordinates, or of the entries of "
          "A, for n = %zu and k = %zu. List all unknowns in order, say that they are the "
          "message and which are auxiliary, or take them as free."),
        ((const PlkName *)names->pdata[0])->text,
        ((const PlkName *)names->pdata[names->len - 1])->text, instance->code->spec.n,
        instance->code->spec.k);
}

/* A reading that names every unknown beats one that names some. The order of a declaration counts
 * only where the names themselves say nothing. */
static gboolean choose_naming(const PlkStatement *statement, const PlkInstance *instance,
                              PlkNaming *naming, GError **error)
{
    PlkFit best = PLK_FIT_NONE;
    PlkNaming rival = PLK_NAMING_COUNT;
    for (PlkNaming candidate = 0; candidate < PLK_NAMING_MESSAGE; candidate++) {
        if (best && (statement->printout->is_export || candidate == PLK_NAMING_IN_ORDER))
            break;
        /* For k = 1 an index set is a running number. */
        if (instance->code->spec.k == 1 &&
            (candidate == PLK_NAMING_RUNNING_FROM_1 || candidate == PLK_NAMING_RUNNING_FROM_0))
            continue;
        PlkFit own = fit(statement, instance, candidate, NULL);
        if (own > best) {
            best = own;
            *naming = candidate;
            rival = PLK_NAMING_COUNT;
        } else if (own && own == best && rival == PLK_NAMING_COUNT &&
                   !read_alike(statement, instance, *naming, candidate)) {
            rival = candidate;
        }
    }
    if (!best)
        return refuse_all(statement, instance, error);
    return rival == PLK_NAMING_COUNT ||
           plk_fail(error, PLK_ERROR_INVALID,
                    /* Translators: each reading, and then its name on the command line. */
                    _("The unknowns can be read as %s (%s) or as %s (%s). Say which is meant."),
                    plk_naming_text(*naming), plk_naming_name(*naming), plk_naming_text(rival),
                    plk_naming_name(rival));
}

static void section_free(gpointer data)
{
    PlkGivenSection *section = data;
    if (section->model)
        plk_section_clear(section->model);
    g_free(section->model);
    plk_section_clear(section);
    g_free(section);
}

/* The section has an unknown for each name, and then for each of the model's that has none, unless
 * 1 stands in its place. It takes the model. */
static void surround_model(PlkGivenSection *section, PlkStated *whole, PlkGivenSection *model)
{
    const GPtrArray *names = whole->printed.names;
    const guint named = model->printed->names->len;
    GArray *meanings = g_array_new(TRUE, FALSE, sizeof(PlkUnknown));
    for (guint i = 0, next = 0; i < names->len; i++) {
        PlkUnknown meaning =
            ((const PlkName *)names->pdata[i])->is_auxiliary ? 0 : model->unknowns[next++];
        g_array_append_val(meanings, meaning);
    }
    g_autoptr(GStrvBuilder) more = g_strv_builder_new();
    for (PlkUnknown unknown = 0; unknown < model->unknown_count; unknown++) {
        if (model->name_places[unknown] < named ||
            (model->implies_normalisation && unknown == model->pivots))
            continue;
        const char *name = model->more_names[model->name_places[unknown] - named];
        plk_stated_add_new_name(whole, name, FALSE);
        g_strv_builder_add(more, name);
        g_array_append_val(meanings, unknown);
    }
    plk_section_init_named(section, &whole->printed);
    section->part = model->part;
    model->polynomials = plk_polynomial_array_new();
    section->model = model;
    section->meanings = (PlkUnknown *)g_array_free(meanings, FALSE);
    section->more_names = g_strv_builder_end(more);
}

static gboolean add_section(PlkGiven *given, const PlkInstance *instance, size_t index,
                            GError **error)
{
    PlkStated *whole = plk_statement_whole(given->statement, index);
    PlkGivenSection *section = g_new0(PlkGivenSection, 1);
    g_ptr_array_add(given->sections, section);
    if (given->naming == PLK_NAMING_FREE)
        plk_section_init_named(section, &whole->printed);
    else if (!plk_section_init(section, given->statement, index, instance, given->naming, error))
        return FALSE;
    else if (given->naming == PLK_NAMING_MESSAGE || given->statement->has_auxiliary)
        surround_model(section, whole, g_memdup2(section, sizeof *section));
    section->polynomials = plk_polynomial_array_new();
    for (guint i = 0; i < whole->printed.equations->len; i++)
        g_ptr_array_add(
            section->polynomials,
            plk_rename_unknowns(given->field,
                                g_array_index(whole->printed.equations, PlkPrinted, i).polynomial,
                                section->unknowns, NULL, section->signs));
    given->equation_count += whole->printed.equations->len / given->statement->descent;
    return TRUE;
}

PlkGiven *plk_given_new(const PlkField *field, const PlkInstance *instance,
                        const PlkSystemChoices *choices, const PlkWork *work, GError **error)
{
    g_autoptr(PlkGiven) given = g_atomic_rc_box_new0(PlkGiven);
    given->field = plk_field_ref(field);
    given->sections = g_ptr_array_new_with_free_func(section_free);
    given->statement = plk_statement_new(field, instance, choices, work, error);
    if (!given->statement)
        return NULL;
    given->printout = given->statement->printout;
    given->naming = instance ? given->statement->naming : PLK_NAMING_FREE;
    if (given->naming == PLK_NAMING_COUNT &&
        !choose_naming(given->statement, instance, &given->naming, error))
        return NULL;
    for (guint i = 0; i < given->statement->wholes->len; i++)
        if (!plk_work_check(work, error) || !add_section(given, instance, i, error))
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
    plk_statement_free(given->statement);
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
    g_autoptr(PlkStatement) statement =
        plk_statement_new(instance->field, instance, choices, work, NULL);
    guint namings = 0;
    for (PlkNaming naming = 0; statement && naming < PLK_NAMING_COUNT; naming++)
        if (fit(statement, instance, naming, NULL))
            namings |= 1u << naming;
    return namings;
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

gboolean plk_system_covers(const PlkSystem *system, const PlkComponent *component)
{
    const PlkComponent *own = system->part->component;
    if (system->model)
        system = system->model;
    if (!system->section || system->section->model || system->section->printed->has_component)
        return component == own;
    if (system->section->spans_cells)
        return component->offset >= system->offset;
    return memcmp(component->pivots, own->pivots, own->k * sizeof *own->pivots) == 0;
}
