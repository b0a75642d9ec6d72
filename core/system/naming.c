/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/system/naming.h"

#include <string.h>

#include "core/base/error.h"
#include "core/read/name.h"
#include "core/space/subset.h"

#define NO_NAME PLK_COUNT_HUGE

typedef struct {
    PlkGivenSection *section;
    const GPtrArray *names;
    PlkNaming naming;
    gboolean is_full; /* our export says so */
    gboolean has_auxiliary;
    size_t base;
    size_t k;
    size_t n;
    PlkSystem *reduced; /* Algorithm 1's system for the section's part */
} Reading;

static gboolean reads_sets(PlkNaming naming)
{
    return naming == PLK_NAMING_SETS_FROM_1 || naming == PLK_NAMING_SETS_FROM_0;
}

static gboolean reads_entries(const Reading *reading)
{
    if (reading->naming == PLK_NAMING_IN_ORDER)
        return reading->names->len == reading->reduced->unknown_count;
    return reading->naming == PLK_NAMING_ENTRIES_FROM_1 ||
           reading->naming == PLK_NAMING_ENTRIES_FROM_0;
}

/* So many indices, counted from 0: a group each, or a digit each of the only group. */
static gboolean read_indices(const Reading *reading, const PlkName *name, size_t count,
                             size_t *indices)
{
    size_t groups = g_strv_length(name->groups);
    if (groups != count && !(groups == 1 && strlen(name->groups[0]) == count))
        return FALSE;
    for (size_t i = 0; i < count; i++) {
        guint64 index = groups == count ? g_ascii_strtoull(name->groups[i], NULL, 10)
                                        : (guint64)(name->groups[0][i] - '0');
        if (index < reading->base)
            return FALSE;
        indices[i] = index - reading->base;
    }
    return TRUE;
}

/* Indices out of order, as in p42, are sorted, and each exchange changes the sign. */
static gboolean read_set(const Reading *reading, const PlkName *name, size_t *subset,
                         size_t *exchanges)
{
    if (!read_indices(reading, name, reading->k, subset))
        return FALSE;
    *exchanges = plk_sort_counting_exchanges(subset, reading->k);
    for (size_t i = 1; i < reading->k; i++)
        if (subset[i - 1] == subset[i])
            return FALSE;
    return subset[reading->k - 1] < reading->n;
}

/* The place of the entry, row by row. */
static gboolean read_entry(const Reading *reading, const PlkName *name, gboolean as_pair,
                           size_t *place)
{
    size_t width = reading->reduced->width;
    size_t pair[2] = {0};
    if (!as_pair)
        return read_indices(reading, name, 1, place) && *place < reading->k * width;
    if (!read_indices(reading, name, 2, pair) || pair[0] >= reading->k || pair[1] >= width)
        return FALSE;
    *place = pair[0] * width + pair[1];
    return TRUE;
}

static gboolean entries_are_pairs(const Reading *reading)
{
    size_t place = 0;
    for (guint i = 0; i < reading->names->len; i++)
        if (!read_entry(reading, reading->names->pdata[i], TRUE, &place))
            return FALSE;
    return TRUE;
}

static gboolean refuse_name(const Reading *reading, const PlkName *name, GError **error)
{
    /* Translators: the second %s is a reading such as "index sets from 1". */
    return plk_fail(error, PLK_ERROR_INVALID,
                    _("The name %s does not fit the reading as %s, for n = %zu and k = %zu."),
                    name->text, plk_naming_text(reading->naming), reading->n, reading->k);
}

static gboolean set_shape(const Reading *reading, PlkForm form, size_t offset, GError **error)
{
    PlkGivenSection *section = reading->section;
    guint64 count = form == PLK_FORM_REDUCED ? reading->reduced->unknown_count
                                             : plk_binomial(reading->n - offset, reading->k);
    if (count > PLK_MAX_GIVEN_UNKNOWNS)
        return plk_fail(error, PLK_ERROR_LIMIT,
                        _("The system would have more unknowns than the limit of %u."),
                        PLK_MAX_GIVEN_UNKNOWNS);
    section->form = form;
    section->offset = offset;
    section->unknown_count = count;
    section->signs = g_new(PlkElement, count + 1);
    for (size_t i = 0; i < count; i++)
        section->signs[i] = 1;
    return TRUE;
}

static gboolean place_entries(const Reading *reading, GError **error)
{
    const PlkSystem *reduced = reading->reduced;
    gboolean as_pairs = entries_are_pairs(reading);
    if (!set_shape(reading, PLK_FORM_REDUCED, reduced->offset, error))
        return FALSE;
    for (guint i = 0; i < reading->names->len; i++) {
        size_t place = i;
        if (reading->naming != PLK_NAMING_IN_ORDER &&
            !read_entry(reading, reading->names->pdata[i], as_pairs, &place))
            return refuse_name(reading, reading->names->pdata[i], error);
        plk_system_entry_unknown(reduced, place / reduced->width, place % reduced->width,
                                 &reading->section->unknowns[i]);
    }
    for (size_t place = 0; place < reduced->unknown_count; place++) {
        PlkUnknown unknown = 0;
        PlkElement sign = plk_system_entry_unknown(reduced, place / reduced->width,
                                                   place % reduced->width, &unknown);
        reading->section->signs[unknown] = sign;
    }
    return TRUE;
}

static gboolean place_numbers(const Reading *reading, GError **error)
{
    if (!set_shape(reading, PLK_FORM_FULL, 0, error))
        return FALSE;
    size_t count = reading->section->unknown_count;
    if (reading->naming == PLK_NAMING_IN_ORDER && reading->names->len != count)
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("There are %u unknowns, but the problem has %zu coordinates, and A has "
                          "%zu entries."),
                        reading->names->len, count, (size_t)reading->reduced->unknown_count);
    for (guint i = 0; i < reading->names->len; i++) {
        size_t rank = i;
        if (reading->naming != PLK_NAMING_IN_ORDER &&
            (!read_indices(reading, reading->names->pdata[i], 1, &rank) || rank >= count))
            return refuse_name(reading, reading->names->pdata[i], error);
        reading->section->unknowns[i] = rank;
    }
    return TRUE;
}

static gboolean place_sets(const Reading *reading, GError **error)
{
    PlkGivenSection *section = reading->section;
    const GPtrArray *names = reading->names;
    size_t subset[PLK_MAX_K] = {0};
    size_t exchanges = 0;
    gboolean only_code = !reading->is_full;
    size_t offset = reading->reduced->offset;
    for (guint i = 0; i < names->len; i++) {
        if (!read_set(reading, names->pdata[i], subset, &exchanges))
            return refuse_name(reading, names->pdata[i], error);
        only_code &= plk_system_find_unknown(reading->reduced, subset, &section->unknowns[i]);
        offset = subset[0] < offset ? 0 : offset;
    }
    if (!set_shape(reading, only_code ? PLK_FORM_REDUCED : PLK_FORM_FULL,
                   only_code ? reading->reduced->offset : offset, error))
        return FALSE;
    for (guint i = 0; i < names->len; i++) {
        read_set(reading, names->pdata[i], subset, &exchanges);
        for (size_t j = 0; j < reading->k; j++)
            subset[j] -= offset;
        if (!only_code)
            section->unknowns[i] = plk_subset_rank(subset, reading->n - offset, reading->k);
        section->signs[section->unknowns[i]] =
            plk_field_signed(reading->reduced->field, exchanges, 1);
    }
    return TRUE;
}

static int compare_names_at(gconstpointer a, gconstpointer b, gpointer names)
{
    gpointer *all = ((GPtrArray *)names)->pdata;
    return plk_name_compare(all[*(const guint *)a], all[*(const guint *)b]);
}

/* Too few names still do where their numbers show which are left out, as in m1, m2, m4 for four. */
static gboolean place_numbered_symbols(Reading *reading, size_t count)
{
    const GPtrArray *names = reading->names;
    gboolean has_zero = FALSE;
    gboolean has_count = FALSE;
    for (guint i = 0; i < names->len; i++) {
        const PlkName *name = names->pdata[i];
        size_t number = 0;
        if (!g_str_equal(name->stem, ((const PlkName *)names->pdata[0])->stem) ||
            !read_indices(reading, name, 1, &number) || number > count)
            return FALSE;
        has_zero |= number == 0;
        has_count |= number == count;
        reading->section->unknowns[i] = number;
    }
    reading->base = has_count ? 1 : 0;
    for (guint i = 0; i < names->len; i++)
        reading->section->unknowns[i] -= reading->base;
    return has_zero != has_count;
}

static gboolean place_message(Reading *reading, GError **error)
{
    const GPtrArray *names = reading->names;
    size_t count = reading->reduced->part->component->dimension;
    if (!set_shape(reading, PLK_FORM_REDUCED, reading->reduced->offset, error))
        return FALSE;
    reading->section->unknown_count = count;
    if (names->len != count)
        return (!reading->section->printed->declared && place_numbered_symbols(reading, count)) ||
               plk_fail(error, PLK_ERROR_INVALID,
                        _("The message has %zu symbols, but %u unknowns are not auxiliary."), count,
                        names->len);
    g_autoptr(GArray) order = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint i = 0; i < names->len; i++)
        g_array_append_val(order, i);
    g_array_sort_with_data(order, compare_names_at, (gpointer)names);
    for (guint i = 0; i < names->len; i++)
        reading->section->unknowns[g_array_index(order, guint, i)] = i;
    return TRUE;
}

static void unknown_subset(const Reading *reading, PlkUnknown unknown, size_t *subset)
{
    const PlkGivenSection *section = reading->section;
    if (section->form == PLK_FORM_REDUCED) {
        plk_system_unknown_subset(reading->reduced, unknown, subset);
        return;
    }
    plk_subset_unrank(subset, reading->n - section->offset, reading->k, unknown);
    for (size_t i = 0; i < reading->k; i++)
        subset[i] += section->offset;
}

/* The name that the user would have given to an unknown that the text lacks. */
static char *invent_name(const Reading *reading, PlkUnknown unknown, gboolean as_pairs)
{
    size_t indices[PLK_MAX_K + 1] = {unknown};
    size_t count = 1;
    if (reads_sets(reading->naming)) {
        unknown_subset(reading, unknown, indices);
        count = reading->k;
    } else if (reads_entries(reading)) {
        size_t width = reading->reduced->width;
        size_t row = reading->k - 1 - unknown / width;
        indices[0] = as_pairs ? row : row * width + unknown % width;
        indices[1] = unknown % width;
        count = as_pairs ? 2 : 1;
    }
    const PlkName *model = reading->names->len ? reading->names->pdata[0] : NULL;
    gboolean grouped = model && g_strv_length(model->groups) == count;
    g_autoptr(GString) digits = g_string_new(NULL);
    for (size_t i = 0; i < count; i++)
        g_string_append_printf(digits, "%s%zu", i && grouped ? "," : "",
                               indices[i] + reading->base);
    g_auto(GStrv) groups = g_strsplit(digits->str, ",", -1);
    return model ? plk_name_respell(model, (const char *const *)groups)
                 : g_strconcat("x", digits->str, NULL);
}

static gboolean index_names(const Reading *reading, GError **error)
{
    PlkGivenSection *section = reading->section;
    section->name_places = g_new(PlkUnknown, section->unknown_count + 1);
    memset(section->name_places, 0xff, section->unknown_count * sizeof(PlkUnknown));
    for (guint i = 0; i < reading->names->len; i++) {
        PlkUnknown *place = &section->name_places[section->unknowns[i]];
        if (*place != NO_NAME)
            return plk_fail(error, PLK_ERROR_INVALID, _("%s and %s would be the same unknown."),
                            ((PlkName *)reading->names->pdata[*place])->text,
                            ((PlkName *)reading->names->pdata[i])->text);
        *place = i;
    }
    return TRUE;
}

static gboolean has_constant(const PlkPrintedSystem *printed)
{
    for (guint i = 0; i < printed->equations->len; i++) {
        const PlkPolynomial *sum = g_array_index(printed->equations, PlkPrinted, i).polynomial;
        for (size_t term = 0; term < sum->length; term++)
            if (sum->terms[term].degree != sum->terms[0].degree)
                return TRUE;
    }
    return FALSE;
}

/* Equations that are not homogeneous, and never name the pivots' coordinate, have 1 in its place.
 */
static gboolean implies_normalisation(const Reading *reading)
{
    PlkGivenSection *section = reading->section;
    if (section->form == PLK_FORM_REDUCED || reading->is_full)
        return FALSE;
    size_t pivots[PLK_MAX_K] = {0};
    for (size_t i = 0; i < reading->k; i++)
        pivots[i] = reading->reduced->offset + reading->reduced->cell[i] - section->offset;
    section->pivots = plk_subset_rank(pivots, reading->n - section->offset, reading->k);
    return section->name_places[section->pivots] == NO_NAME &&
           (section->printed->declared || reading->has_auxiliary || has_constant(section->printed));
}

static void name_the_rest(const Reading *reading)
{
    PlkGivenSection *section = reading->section;
    gboolean as_pairs = reads_entries(reading) && entries_are_pairs(reading);
    g_autoptr(GStrvBuilder) more = g_strv_builder_new();
    size_t next = reading->names->len;
    for (PlkUnknown unknown = 0; unknown < section->unknown_count; unknown++) {
        if (section->name_places[unknown] != NO_NAME)
            continue;
        g_autofree char *name = invent_name(reading, unknown, as_pairs);
        g_strv_builder_add(more, name);
        section->name_places[unknown] = next++;
    }
    section->more_names = g_strv_builder_end(more);
}

static gboolean check_stems(const Reading *reading, GError **error)
{
    for (guint i = 1; reading->naming != PLK_NAMING_IN_ORDER && i < reading->names->len; i++) {
        const PlkName *name = reading->names->pdata[i];
        if (!g_str_equal(name->stem, ((const PlkName *)reading->names->pdata[0])->stem))
            return refuse_name(reading, name, error);
    }
    return reading->naming != PLK_NAMING_IN_ORDER || reading->section->printed->declared ||
           plk_fail(error, PLK_ERROR_INVALID,
                    _("The text does not declare the order of its unknowns; list them all."));
}

static gboolean place_names(Reading *reading, GError **error)
{
    if (reading->naming == PLK_NAMING_MESSAGE)
        return place_message(reading, error);
    if (!check_stems(reading, error))
        return FALSE;
    if (reads_sets(reading->naming))
        return place_sets(reading, error);
    return reads_entries(reading) ? place_entries(reading, error) : place_numbers(reading, error);
}

static PlkFit read_names(Reading *reading, GError **error)
{
    PlkGivenSection *section = reading->section;
    if (!place_names(reading, error) || !index_names(reading, error))
        return PLK_FIT_NONE;
    section->implies_normalisation = implies_normalisation(reading);
    section->spans_cells = !section->printed->has_component && section->form == PLK_FORM_FULL &&
                           !section->implies_normalisation;
    size_t named = reading->names->len + (section->implies_normalisation ? 1 : 0);
    if (named < section->unknown_count && section->printed->declared) {
        g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID,
                    _("%u unknowns are declared, but the reading as %s needs %zu."),
                    reading->names->len, plk_naming_text(reading->naming), section->unknown_count);
        return PLK_FIT_NONE;
    }
    name_the_rest(reading);
    return named == section->unknown_count ? PLK_FIT_WHOLE : PLK_FIT_PARTIAL;
}

void plk_section_init_named(PlkGivenSection *section, const PlkPrintedSystem *printed)
{
    size_t count = printed->names->len;
    *section = (PlkGivenSection){.printed = printed,
                                 .unknown_count = count,
                                 .unknowns = g_new(PlkUnknown, count + 1),
                                 .signs = g_new(PlkElement, count + 1),
                                 .name_places = g_new(PlkUnknown, count + 1)};
    for (size_t i = 0; i < count; i++) {
        section->unknowns[i] = section->name_places[i] = i;
        section->signs[i] = 1;
    }
}

PlkFit plk_section_init(PlkGivenSection *section, const PlkStatement *statement, size_t index,
                        const PlkInstance *instance, PlkNaming naming, GError **error)
{
    const PlkPrintout *printout = statement->printout;
    const PlkPrintedSystem *printed = plk_statement_main(statement, index);
    *section = (PlkGivenSection){.printed = printed,
                                 .unknowns = g_new0(PlkUnknown, printed->names->len + 1)};
    if (naming == PLK_NAMING_FREE)
        return PLK_FIT_WHOLE;
    section->part = printed->has_component ? printed->component : 0;
    if (section->part >= instance->part_count) {
        g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID,
                    _("The components of this code are 0 to %zu."), instance->part_count - 1);
        return PLK_FIT_NONE;
    }
    g_autoptr(PlkSystem) reduced =
        plk_system_new(instance, section->part, &(PlkSystemChoices){.form = PLK_FORM_REDUCED});
    Reading reading = {
        .section = section,
        .names = printed->names,
        .naming = naming,
        .is_full = printout->is_export && !printout->is_reduced && !printed->declared,
        .has_auxiliary = statement->has_auxiliary,
        .base = naming == PLK_NAMING_SETS_FROM_1 || naming == PLK_NAMING_RUNNING_FROM_1 ||
                naming == PLK_NAMING_ENTRIES_FROM_1,
        .k = reduced->k,
        .n = reduced->offset + reduced->n,
        .reduced = reduced,
    };
    return read_names(&reading, error);
}

void plk_section_clear(PlkGivenSection *section)
{
    g_free(section->unknowns);
    g_free(section->signs);
    g_free(section->name_places);
    g_free(section->meanings);
    g_strfreev(section->more_names);
    g_clear_pointer(&section->by_key, g_hash_table_unref);
    g_clear_pointer(&section->polynomials, g_ptr_array_unref);
}
