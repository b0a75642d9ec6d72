#include "core/base/error.h"
#include "core/space/coordinates.h"
#include "core/space/subset.h"
#include "core/system/posed.h"
#include "core/system/private.h"

static void order_columns(PlkSystem *system)
{
    system->columns = g_new0(size_t, system->n);
    system->places = g_new0(size_t, system->n);
    size_t pivots = 0;
    size_t others = system->r;
    for (size_t column = 0; column < system->n; column++) {
        gboolean is_pivot =
            pivots < system->r && plk_matrix_get(system->part->space, pivots, column);
        system->places[column] = is_pivot ? pivots++ : others++;
        system->columns[system->places[column]] = column;
    }
}

static guint64 saturate(const fmpz_t count)
{
    return fmpz_abs_fits_ui(count) ? fmpz_get_ui(count) : PLK_COUNT_HUGE;
}

static PlkSystem *system_new(const PlkPart *part, size_t m, const PlkSystemChoices *choices)
{
    const PlkComponent *component = part->component;
    PlkSystem *system = g_atomic_rc_box_new0(PlkSystem);
    system->part = part;
    system->field = component->field;
    system->k = component->k;
    system->width = component->width;
    system->offset = component->offset;
    system->n = component->k + component->width;
    system->r = part->space->rows;
    system->m = m;
    order_columns(system);

    system->form = choices->form;
    system->relations = choices->relations;
    system->kinds_off = choices->kinds_off;
    system->added = g_ptr_array_new_with_free_func(g_free);
    for (size_t i = 0; choices->added && i < choices->added->len; i++)
        g_ptr_array_add(system->added, g_strdup(g_ptr_array_index(choices->added, i)));

    fmpz_t count;
    fmpz_init(count);
    plk_system_unknown_count_exact(count, system);
    system->unknown_count = saturate(count);
    for (PlkKind kind = 0; kind < PLK_KIND_COUNT; kind++) {
        plk_system_count_exact(count, system, kind);
        system->counts[kind] = saturate(count);
        system->off[kind] = g_array_new(FALSE, FALSE, sizeof(guint64));
    }
    fmpz_clear(count);
    return system;
}

static int compare_indices(const void *a, const void *b)
{
    guint64 first = *(const guint64 *)a;
    guint64 second = *(const guint64 *)b;
    return (first > second) - (first < second);
}

static void sort_without_repeats(GArray *indices)
{
    g_array_sort(indices, compare_indices);
    guint kept = 0;
    for (guint i = 0; i < indices->len; i++) {
        guint64 index = g_array_index(indices, guint64, i);
        if (!kept || g_array_index(indices, guint64, kept - 1) != index)
            g_array_index(indices, guint64, kept++) = index;
    }
    g_array_set_size(indices, kept);
}

PlkSystem *plk_system_new(const PlkInstance *instance, size_t part, const PlkSystemChoices *choices)
{
    const PlkSystemChoices standard = {0};
    if (!choices)
        choices = &standard;
    PlkSystem *system =
        system_new(&instance->parts[part], instance->parts[part].min_intersection, choices);
    system->instance = plk_instance_ref(instance);

    for (size_t i = 0; choices->equations_off && i < choices->equations_off->len; i++) {
        PlkEquationId id = g_array_index(choices->equations_off, PlkEquationId, i);
        if (id.component == system->part->index && (guint)id.kind < PLK_KIND_COUNT &&
            id.index < system->counts[id.kind])
            g_array_append_val(system->off[id.kind], id.index);
    }
    for (PlkKind kind = 0; kind < PLK_KIND_COUNT; kind++)
        sort_without_repeats(system->off[kind]);
    return system;
}

PlkSystem *plk_system_new_bare(const PlkPart *part, size_t m, PlkForm form)
{
    return system_new(part, m, &(PlkSystemChoices){.form = form});
}

PlkSystem *plk_system_ref(const PlkSystem *system)
{
    return g_atomic_rc_box_acquire((PlkSystem *)system);
}

static void system_clear(gpointer data)
{
    PlkSystem *system = data;
    g_clear_pointer(&system->instance, plk_instance_unref);
    g_free(system->columns);
    g_free(system->places);
    for (PlkKind kind = 0; kind < PLK_KIND_COUNT; kind++)
        g_array_unref(system->off[kind]);
    g_ptr_array_unref(system->added);
}

void plk_system_unref(PlkSystem *system)
{
    if (system)
        g_atomic_rc_box_release_full(system, system_clear);
}

const PlkInstance *plk_system_instance(const PlkSystem *system)
{
    return system->instance;
}

const PlkField *plk_system_field(const PlkSystem *system)
{
    return system->field;
}

size_t plk_system_index(const PlkSystem *system)
{
    return system->part->index;
}

const PlkPart *plk_system_part(const PlkSystem *system)
{
    return system->part;
}

PlkForm plk_system_form(const PlkSystem *system)
{
    return system->form;
}

PlkRelations plk_system_relations(const PlkSystem *system)
{
    return system->relations;
}

guint64 plk_system_unknown_count(const PlkSystem *system)
{
    return system->unknown_count;
}

void plk_system_unknown_count_exact(fmpz_t count, const PlkSystem *system)
{
    if (system->form == PLK_FORM_FULL)
        fmpz_bin_uiui(count, system->n, system->k);
    else
        fmpz_set_ui(count, system->k * system->width);
}

gboolean plk_system_check_numbered(const PlkSystem *system, GError **error)
{
    if (system->unknown_count < PLK_COUNT_HUGE)
        return TRUE;
    return plk_fail(error, PLK_ERROR_LIMIT,
                    _("The full form has 2^64 unknowns or more, too many to write any equation. "
                      "The reduced form is smaller."));
}

void plk_system_unknown_subset(const PlkSystem *system, PlkUnknown unknown, size_t *subset)
{
    if (system->form == PLK_FORM_REDUCED) {
        PlkCodeCoordinate coordinate = plk_code_coordinate_at(system->k, system->width, unknown);
        plk_code_coordinate_subset(&coordinate, system->k, subset);
    } else if (system->unknown_count < PLK_COUNT_HUGE) {
        plk_subset_unrank(subset, system->n, system->k, unknown);
    } else {
        plk_family_unrank(PLK_ALL_SUBSETS(system->n, system->k), unknown, subset);
    }
    for (size_t i = 0; i < system->k; i++)
        subset[i] += system->offset;
}

gboolean plk_system_find_unknown(const PlkSystem *system, const size_t *subset, PlkUnknown *unknown)
{
    if (subset[0] < system->offset || system->unknown_count == PLK_COUNT_HUGE)
        return FALSE;
    size_t own[PLK_MAX_K];
    for (size_t i = 0; i < system->k; i++)
        own[i] = subset[i] - system->offset;
    if (system->form == PLK_FORM_FULL) {
        *unknown = plk_subset_rank(own, system->n, system->k);
        return TRUE;
    }
    PlkCodeCoordinate coordinate;
    if (!plk_code_coordinate_find(system->k, system->width, own, &coordinate))
        return FALSE;
    *unknown = coordinate.position;
    return TRUE;
}

PlkUnknown plk_system_code_unknown(const PlkSystem *system, size_t position)
{
    if (system->form == PLK_FORM_REDUCED)
        return position;
    if (system->unknown_count == PLK_COUNT_HUGE)
        return PLK_COUNT_HUGE;
    size_t subset[PLK_MAX_K];
    PlkCodeCoordinate coordinate = plk_code_coordinate_at(system->k, system->width, position);
    plk_code_coordinate_subset(&coordinate, system->k, subset);
    return plk_subset_rank(subset, system->n, system->k);
}

PlkElement plk_system_entry_unknown(const PlkSystem *system, size_t row, size_t column,
                                    PlkUnknown *unknown)
{
    size_t rows_below = system->k - 1 - row;
    *unknown = rows_below * system->width + column;
    return plk_field_signed(system->field, rows_below, 1);
}

guint64 plk_system_count(const PlkSystem *system, PlkKind kind)
{
    return system->counts[kind];
}

void plk_system_count_exact(fmpz_t count, const PlkSystem *system, PlkKind kind)
{
    if (kind == PLK_KIND_NORMALISATION)
        fmpz_set_ui(count, system->form == PLK_FORM_FULL);
    else if (kind == PLK_KIND_PARITY)
        fmpz_set_ui(count, plk_component_parity_rows(system->part->component));
    else if (kind == PLK_KIND_BALL)
        plk_ball_count(count, system);
    else if (kind == PLK_KIND_RELATION)
        plk_relation_count(count, system);
    else
        fmpz_set_ui(count, kind == PLK_KIND_ADDED ? system->added->len : 0);
}

static gboolean kind_is_off(const PlkSystem *system, PlkKind kind)
{
    return (system->kinds_off >> kind & 1) != 0;
}

guint64 plk_system_count_on(const PlkSystem *system, PlkKind kind)
{
    if (kind_is_off(system, kind))
        return 0;
    guint64 count = system->counts[kind];
    return count == PLK_COUNT_HUGE ? count : count - system->off[kind]->len;
}

void plk_system_total_on_exact(fmpz_t count, const PlkSystem *system)
{
    fmpz_t of_kind;
    fmpz_init(of_kind);
    fmpz_zero(count);
    for (PlkKind kind = 0; kind < PLK_KIND_COUNT; kind++) {
        if (kind_is_off(system, kind))
            continue;
        plk_system_count_exact(of_kind, system, kind);
        fmpz_add(count, count, of_kind);
        fmpz_sub_ui(count, count, system->off[kind]->len);
    }
    fmpz_clear(of_kind);
}

gboolean plk_system_is_on(const PlkSystem *system, PlkKind kind, guint64 index)
{
    return !kind_is_off(system, kind) &&
           !g_array_binary_search(system->off[kind], &index, compare_indices, NULL);
}

gboolean plk_system_kind_is_whole(const PlkSystem *system, PlkKind kind)
{
    return !system->counts[kind] || (!kind_is_off(system, kind) && !system->off[kind]->len);
}

gboolean plk_system_is_changed(const PlkSystem *system)
{
    for (PlkKind kind = 0; kind < PLK_KIND_ADDED; kind++)
        if (!plk_system_kind_is_whole(system, kind))
            return TRUE;
    return plk_system_count_on(system, PLK_KIND_ADDED) > 0;
}

gboolean plk_system_relations_are_exact(const PlkSystem *system)
{
    return system->form == PLK_FORM_REDUCED || system->relations != PLK_RELATIONS_SHUFFLE ||
           system->k <= 2;
}

gboolean plk_system_is_exact(const PlkSystem *system)
{
    return !plk_system_is_changed(system) && plk_system_relations_are_exact(system);
}
