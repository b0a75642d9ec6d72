#include "core/space/subspace.h"
#include "core/system/posed.h"
#include "core/system/private.h"

static void order_columns(PlkSystem *system)
{
    system->columns = g_new0(size_t, system->n);
    system->places = g_new0(size_t, system->n);
    size_t pivots = 0;
    size_t others = system->r;
    for (size_t column = 0; column < system->n; column++) {
        gboolean is_pivot = pivots < system->r && plk_matrix_get(system->space, pivots, column);
        system->places[column] = is_pivot ? pivots++ : others++;
        system->columns[system->places[column]] = column;
    }
}

static guint64 saturate(const fmpz_t count)
{
    return fmpz_abs_fits_ui(count) ? fmpz_get_ui(count) : PLK_COUNT_HUGE;
}

static PlkSystem *system_new(const PlkField *field)
{
    PlkSystem *system = g_atomic_rc_box_new0(PlkSystem);
    system->field = plk_field_ref(field);
    return system;
}

/* Without `columns`, the pivots come first. */
static void set_part(PlkSystem *system, const PlkPart *part, size_t offset, const size_t *columns)
{
    const PlkComponent *component = part->component;
    system->part = part;
    system->index = part->index;
    system->k = component->k;
    system->width = component->width;
    system->offset = offset;
    system->n = component->offset + component->k + component->width - offset;
    system->cell = g_new0(size_t, system->k + system->width);
    for (size_t i = 0; i < system->k + system->width; i++)
        system->cell[i] = (columns ? columns[i] : component->offset + i) - offset;
}

/* Takes the space. */
static void set_ball(PlkSystem *system, PlkMatrix *space, size_t m)
{
    system->space = space;
    system->r = space->rows;
    system->m = m;
    order_columns(system);
}

static void set_choices(PlkSystem *system, const PlkSystemChoices *choices)
{
    system->form = system->section ? system->section->form : choices->form;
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

static void switch_off(PlkSystem *system, const GArray *ids)
{
    for (size_t i = 0; ids && i < ids->len; i++) {
        PlkEquationId id = g_array_index(ids, PlkEquationId, i);
        if (id.component == system->index && (guint)id.kind < PLK_KIND_COUNT &&
            id.index < system->counts[id.kind])
            g_array_append_val(system->off[id.kind], id.index);
    }
    for (PlkKind kind = 0; kind < PLK_KIND_COUNT; kind++)
        sort_without_repeats(system->off[kind]);
}

/* The ball of the full form does not depend on the cell, so there R keeps its own columns. */
static PlkMatrix *received_space(const PlkSystem *system, PlkForm form)
{
    g_autoptr(PlkMatrix) local = plk_part_local_space(system->instance, system->part);
    if (form == PLK_FORM_REDUCED)
        return g_steal_pointer(&local);
    g_autofree size_t *places = g_new0(size_t, system->n);
    for (size_t i = 0; i < system->n; i++)
        places[system->cell[i]] = i;
    g_autoptr(PlkMatrix) rows = plk_matrix_select_columns(local, places, system->n);
    return plk_matrix_rref(system->field, rows);
}

PlkSystem *plk_system_new(const PlkInstance *instance, size_t part, const PlkSystemChoices *choices)
{
    const PlkSystemChoices standard = {0};
    if (!choices)
        choices = &standard;
    const PlkPart *own = plk_instance_part(instance, part);
    PlkSystem *system = system_new(instance->field);
    system->instance = plk_instance_ref(instance);
    set_part(system, own, own->component->offset, own->component->columns);
    set_ball(system, received_space(system, choices->form), instance->min_intersection);
    set_choices(system, choices);
    switch_off(system, choices->equations_off);
    return system;
}

PlkSystem *plk_system_new_bare(const PlkPart *part, size_t m, PlkForm form)
{
    PlkSystem *system = system_new(part->component->field);
    set_part(system, part, part->component->offset, NULL);
    set_ball(system, plk_matrix_copy(part->space), m);
    set_choices(system, &(PlkSystemChoices){.form = form});
    return system;
}

PlkSystem *plk_system_new_around(const PlkSystem *system, const PlkMatrix *space, size_t m)
{
    PlkSystem *other = system_new(system->field);
    other->instance = plk_instance_ref(system->instance);
    set_part(other, system->part, system->offset, system->part->component->columns);
    set_ball(other, plk_matrix_copy(space), m);
    set_choices(other, &(PlkSystemChoices){.form = system->form});
    return other;
}

static char free_letter(const GPtrArray *names)
{
    gboolean taken[UCHAR_MAX + 1] = {0};
    for (guint i = 0; i < names->len; i++) {
        const char *name = ((const PlkName *)names->pdata[i])->text;
        taken[(guchar)name[0]] |= !name[1];
    }
    for (const char *letter = "awtsrzyxvuWTSRZYXVU"; *letter; letter++)
        if (!taken[(guchar)*letter])
            return *letter;
    return 'A';
}

static PlkSystem *section_system(const PlkInstance *instance, const PlkGiven *given, size_t index,
                                 const PlkGivenSection *section, const PlkSystemChoices *choices)
{
    PlkSystem *system = system_new(given->field);
    system->given = plk_given_ref(given);
    system->section = section;
    if (instance) {
        system->instance = plk_instance_ref(instance);
        system->part = plk_instance_part(instance, section->part);
    }
    if (instance && given->naming != PLK_NAMING_FREE && !section->model)
        set_part(system, system->part, section->offset, system->part->component->columns);
    else
        system->generator = free_letter(section->printed->names);
    system->index = index;
    set_choices(system, choices);
    switch_off(system, choices->equations_off);
    return system;
}

PlkSystem *plk_system_new_given(const PlkInstance *instance, const PlkGiven *given, size_t section,
                                const PlkSystemChoices *choices)
{
    const PlkGivenSection *own = given->sections->pdata[section];
    PlkSystem *system = section_system(instance, given, section, own, choices);
    if (own->model && given->naming != PLK_NAMING_MESSAGE)
        system->model =
            section_system(instance, given, section, own->model, &(PlkSystemChoices){0});
    return system;
}

PlkSystem *plk_system_ref(const PlkSystem *system)
{
    return g_atomic_rc_box_acquire((PlkSystem *)system);
}

static void system_clear(gpointer data)
{
    PlkSystem *system = data;
    g_clear_pointer(&system->instance, plk_instance_unref);
    plk_field_unref(system->field);
    plk_system_unref(system->model);
    plk_given_unref(system->given);
    plk_matrix_free(system->space);
    g_free(system->cell);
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
    return system->index;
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

guint64 plk_system_count(const PlkSystem *system, PlkKind kind)
{
    return system->counts[kind];
}

void plk_system_count_exact(fmpz_t count, const PlkSystem *system, PlkKind kind)
{
    const PlkGivenSection *section = system->section;
    if (kind == PLK_KIND_ADDED)
        fmpz_set_ui(count, system->added->len);
    else if (kind == PLK_KIND_NORMALISATION)
        fmpz_set_ui(count,
                    section ? section->implies_normalisation : system->form == PLK_FORM_FULL);
    else if (section || kind == PLK_KIND_GIVEN)
        fmpz_set_ui(count, section && kind == PLK_KIND_GIVEN ? section->polynomials->len : 0);
    else if (kind == PLK_KIND_PARITY)
        fmpz_set_ui(count, plk_component_parity_rows(system->part->component));
    else if (kind == PLK_KIND_BALL)
        plk_ball_count(count, system);
    else
        plk_relation_count(count, system);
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
    return !system->given && !plk_system_is_changed(system) &&
           plk_system_relations_are_exact(system);
}
