#include "ui/equations/outline.h"

#include <stdlib.h>

/* Keeps the rows of all groups within those of a sheet. */
#define MAX_SECTION_ROWS ((guint64)1 << 60)

/* For one group. It only bites where single equations are slow. */
#define SEARCH_TIME (3 * G_TIME_SPAN_SECOND)

static guint64 count_on(const PlkSystem *system, const PlkGroup *group)
{
    if (group->count == plk_system_count(system, group->kind))
        return plk_system_count_on(system, group->kind);
    guint64 count = 0;
    for (guint64 i = 0; i < group->count; i++)
        count += plk_system_is_on(system, group->kind, group->first + i);
    return count;
}

/* `seen` counts the groups so far with each title. */
static char *key_of(const PlkGroup *group, GHashTable *seen)
{
    const char *title = group->comment ? group->comment : plk_kind_name(group->kind);
    const guint number = GPOINTER_TO_UINT(g_hash_table_lookup(seen, title)) + 1;
    g_hash_table_insert(seen, (gpointer)title, GUINT_TO_POINTER(number));
    return g_strdup_printf("%u %s", number, title);
}

static guint64 section_rows(const PlkOutline *outline, const PlkSection *section)
{
    if (!section->is_shown)
        return 0;
    if (section->is_folded || plk_system_unknown_count(outline->system) == PLK_COUNT_HUGE)
        return 1;
    return 1 +
           (section->matches ? section->matches->len : MIN(section->group.count, MAX_SECTION_ROWS));
}

static PlkOutline *number_rows(PlkOutline *outline)
{
    outline->row_count = 0;
    for (guint i = 0; i < outline->groups->len; i++) {
        outline->sections[i].heading_row = outline->row_count;
        outline->row_count += section_rows(outline, &outline->sections[i]);
    }
    return outline;
}

PlkOutline *plk_outline_new(const PlkOutlineOrder *order)
{
    PlkOutline *outline = g_atomic_rc_box_new0(PlkOutline);
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    outline->system = plk_system_ref(order->system);
    outline->groups = plk_system_groups(order->system);
    outline->sections = g_new0(PlkSection, outline->groups->len + 1);
    for (guint i = 0; i < outline->groups->len; i++) {
        PlkSection *section = &outline->sections[i];
        section->group = g_array_index(outline->groups, PlkGroup, i);
        section->key = key_of(&section->group, seen);
        section->is_shown = TRUE;
        section->is_folded = order->folded && g_hash_table_contains(order->folded, section->key);
        section->count_on = count_on(order->system, &section->group);
    }
    return number_rows(outline);
}

static void outline_clear(gpointer data)
{
    PlkOutline *outline = data;
    for (guint i = 0; i < outline->groups->len; i++) {
        g_clear_pointer(&outline->sections[i].matches, g_array_unref);
        g_free(outline->sections[i].key);
    }
    g_free(outline->sections);
    g_array_unref(outline->groups);
    g_clear_pointer(&outline->repairs, g_array_unref);
    g_clear_pointer(&outline->judgement, plk_judgement_unref);
    g_clear_pointer(&outline->point, plk_point_unref);
    plk_expected_unref(outline->expected);
    plk_system_unref(outline->system);
}

PlkOutline *plk_outline_ref(const PlkOutline *outline)
{
    return g_atomic_rc_box_acquire((PlkOutline *)outline);
}

void plk_outline_unref(PlkOutline *outline)
{
    g_atomic_rc_box_release_full(outline, outline_clear);
}

PlkOutlineOrder *plk_outline_order_copy(const PlkOutlineOrder *order)
{
    PlkOutlineOrder *copy = g_memdup2(order, sizeof *order);
    copy->system = plk_system_ref(order->system);
    copy->folded = order->folded ? g_hash_table_ref(order->folded) : NULL;
    copy->judgement = order->judgement ? plk_judgement_ref(order->judgement) : NULL;
    copy->expected = order->expected ? plk_expected_ref(order->expected) : NULL;
    copy->matrix = plk_matrix_copy(order->matrix);
    return copy;
}

void plk_outline_order_free(gpointer order)
{
    PlkOutlineOrder *self = order;
    plk_system_unref(self->system);
    g_clear_pointer(&self->folded, g_hash_table_unref);
    g_clear_pointer(&self->judgement, plk_judgement_unref);
    plk_expected_unref(self->expected);
    plk_matrix_free(self->matrix);
    g_free(self);
}

/* NULL also for a matrix that does not fit the problem: whoever entered it has been told. */
static PlkPoint *point_of(const PlkOutlineOrder *order, const PlkWork *work)
{
    const PlkSystem *system = order->system;
    const PlkMatrix *matrix = order->matrix;
    if (order->kind == PLK_PROBE_VALUES)
        return matrix->columns == plk_system_unknown_count(system)
                   ? plk_point_new_assignment(system, matrix->entries)
                   : NULL;
    if (order->kind == PLK_PROBE_SUBSPACE && plk_system_has_code(system))
        return plk_subspace_point(system, matrix, work);
    if (order->kind == PLK_PROBE_COORDINATES && plk_system_has_coordinates(system))
        return plk_point_new_coordinates(plk_system_instance(system), matrix->entries,
                                         matrix->columns, NULL);
    return NULL;
}

static PlkOutline *outline_at(const PlkOutlineOrder *order, const PlkPoint *point)
{
    PlkOutline *outline = plk_outline_new(order);
    if (order->judgement) {
        outline->judgement = plk_judgement_ref(order->judgement);
        outline->repairs = plk_judgement_repairs(order->judgement, order->system);
    }
    for (guint i = 0; order->judgement && i < outline->groups->len; i++) {
        PlkSection *section = &outline->sections[i];
        PlkPlace place = {.kind = section->group.kind, .index = section->group.first};
        for (; place.index - section->group.first < section->group.count; place.index++)
            section->classes[plk_outline_class(outline, place)]++;
    }
    outline->point = point ? plk_point_ref(point) : NULL;
    outline->expected = order->expected && !point ? plk_expected_ref(order->expected) : NULL;
    if (point && plk_system_has_code(order->system)) {
        outline->verdict = plk_point_verdict(point);
        outline->distance = plk_point_subspace(point) ? plk_point_distance(point) : 0;
    }
    return outline;
}

static int compare_indices(gconstpointer a, gconstpointer b)
{
    return (*(const guint64 *)a > *(const guint64 *)b) -
           (*(const guint64 *)a < *(const guint64 *)b);
}

static int compare_with_repair(gconstpointer index, gconstpointer repair)
{
    return compare_indices(index, &((const PlkRepair *)repair)->id.index);
}

const PlkRepair *plk_outline_repair(const PlkOutline *outline, PlkPlace place)
{
    if (place.kind != PLK_KIND_GIVEN || place.is_heading || !outline->repairs ||
        !outline->repairs->len)
        return NULL;
    return bsearch(&place.index, outline->repairs->data, outline->repairs->len, sizeof(PlkRepair),
                   compare_with_repair);
}

PlkEquationClass plk_outline_class(const PlkOutline *outline, PlkPlace place)
{
    const PlkEquationId id = {plk_system_index(outline->system), place.kind, place.index};
    return outline->judgement && !place.is_heading && !place.is_repair
               ? plk_system_verdict_class(outline->judgement->verdict, id)
               : PLK_CLASS_UNJUDGED;
}

static void add_row(GArray *rows, guint64 index, gboolean is_repair)
{
    const guint64 key = 2 * index + is_repair;
    g_array_append_val(rows, key);
}

/* Each goes under its equation, and the new equations after the very last. */
static void insert_repairs(const PlkOutline *outline, PlkSection *section)
{
    const PlkGroup *group = &section->group;
    g_autoptr(GArray) matches = section->matches;
    section->matches = g_array_new(FALSE, FALSE, sizeof(guint64));
    PlkPlace place = {.kind = PLK_KIND_GIVEN};
    for (guint64 i = 0; i < (matches ? matches->len : group->count); i++) {
        place.index = matches ? g_array_index(matches, guint64, i) / 2 : group->first + i;
        add_row(section->matches, place.index, FALSE);
        if (plk_outline_repair(outline, place))
            add_row(section->matches, place.index, TRUE);
    }
    place.index = group->first + group->count;
    if (place.index == plk_system_count(outline->system, PLK_KIND_GIVEN))
        for (; plk_outline_repair(outline, place); place.index++)
            add_row(section->matches, place.index, TRUE);
}

static PlkOutline *finish(PlkOutline *outline)
{
    for (guint i = 0; outline->repairs && outline->repairs->len && i < outline->groups->len; i++)
        if (outline->sections[i].group.kind == PLK_KIND_GIVEN)
            insert_repairs(outline, &outline->sections[i]);
    return number_rows(outline);
}

static gboolean fails_test(const PlkOutline *outline, PlkPlace place)
{
    PlkElement residue = 0;
    if (outline->point)
        return plk_system_residue(outline->system, place.kind, place.index, outline->point,
                                  &residue, NULL) &&
               residue;
    const PlkLeftover *leftover =
        outline->expected ? plk_expected_leftover(outline->expected, place.kind, place.index)
                          : NULL;
    return leftover && leftover->kind == PLK_LEFTOVER_FAILS;
}

/* What the filter also lets through: the first sets to blame, or else the false and the lucky. */
static gboolean is_suspect(const PlkOutline *outline, PlkPlace place)
{
    if (!outline->expected)
        return !outline->point && plk_outline_class(outline, place) > PLK_CLASS_SOUND;
    const PlkSuspects *blame = outline->expected->blame;
    guint member = 0;
    return blame->by_equation->folded->len &&
           plk_suspects_find(blame, place.kind, place.index, &member) &&
           plk_alternatives_have(blame->by_equation->folded->pdata[0], member);
}

static void search_section(const PlkOutline *outline, PlkSection *section, const PlkFilter *filter,
                           const PlkWork *work)
{
    const PlkGroup *group = &section->group;
    const gint64 deadline = g_get_monotonic_time() + SEARCH_TIME;
    if (filter->failing || filter->by_unknown)
        section->matches = g_array_new(FALSE, FALSE, sizeof(guint64));
    if (!section->matches && !outline->point && !outline->expected)
        return;
    for (; section->searched < MIN(group->count, PLK_OUTLINE_REACH); section->searched++) {
        if (!plk_work_check(work, NULL) || g_get_monotonic_time() > deadline)
            break;
        const PlkPlace place = {.kind = group->kind, .index = group->first + section->searched};
        const gboolean fails = fails_test(outline, place);
        section->failing += fails;
        if (section->matches && (!filter->failing || fails || is_suspect(outline, place)) &&
            (!filter->by_unknown ||
             plk_system_uses(outline->system, place.kind, place.index, filter->unknown)))
            add_row(section->matches, place.index, FALSE);
    }
    if (section->matches && !section->matches->len && section->searched == group->count)
        section->is_shown = FALSE;
}

gpointer plk_outline_order_run(gpointer order, const PlkWork *work, GError **error)
{
    const PlkOutlineOrder *self = order;
    g_autoptr(PlkPoint) point = point_of(self, work);
    PlkFilter filter = self->filter;
    filter.failing = filter.failing && (point || self->judgement || self->expected);

    PlkOutline *outline = outline_at(self, point);
    if (!plk_system_check_numbered(self->system, NULL))
        return outline;
    if (point && !filter.failing && !filter.by_unknown)
        plk_job_publish(work, finish(outline_at(self, point)));
    for (guint i = 0; i < outline->groups->len; i++)
        search_section(outline, &outline->sections[i], &filter, work);
    outline->searched = TRUE;
    return finish(outline);
}

/* The last section that starts at or before the row is one that is shown. */
PlkPlace plk_outline_place(const PlkOutline *outline, guint64 row)
{
    guint low = 0;
    for (guint high = outline->groups->len; high - low > 1;) {
        const guint middle = low + (high - low) / 2;
        *(outline->sections[middle].heading_row <= row ? &low : &high) = middle;
    }
    const PlkSection *section = &outline->sections[low];
    const PlkGroup *group = &section->group;
    if (row == section->heading_row)
        return (PlkPlace){group->kind, TRUE, group->first, FALSE};
    row -= section->heading_row + 1;
    const guint64 key =
        section->matches ? g_array_index(section->matches, guint64, row) : 2 * (group->first + row);
    return (PlkPlace){group->kind, FALSE, key / 2, key % 2 == 1};
}

const PlkSection *plk_outline_section(const PlkOutline *outline, PlkPlace place)
{
    return &outline->sections[plk_groups_find(outline->groups, place.kind, place.index)];
}

gboolean plk_outline_find(const PlkOutline *outline, PlkPlace place, guint64 *row)
{
    const PlkSection *section = plk_outline_section(outline, place);
    guint64 within = place.is_heading ? 0 : place.index - section->group.first + 1;
    if (section->matches && !place.is_heading) {
        const guint64 key = 2 * place.index + place.is_repair;
        guint position = 0;
        if (!g_array_binary_search(section->matches, &key, compare_indices, &position))
            return FALSE;
        within = position + 1;
    }
    *row = section->heading_row + within;
    return section->group.kind == place.kind && within < section_rows(outline, section);
}

guint64 plk_outline_failing(const PlkOutline *outline, gboolean *all_searched)
{
    guint64 failing = 0;
    *all_searched = TRUE;
    for (guint i = 0; i < outline->groups->len; i++) {
        failing += outline->sections[i].failing;
        *all_searched &= outline->sections[i].searched == outline->sections[i].group.count;
    }
    return failing;
}
