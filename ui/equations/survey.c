#include "ui/equations/survey.h"

#include <stdlib.h>

/* Keeps the rows of all kinds within those of a sheet. */
#define MAX_SECTION_ROWS ((guint64)1 << 60)

/* For one kind. It only bites where single equations are slow. */
#define SEARCH_TIME (3 * G_TIME_SPAN_SECOND)

struct PlkSurveyOrder {
    PlkSystem *system;
    PlkFilter filter;
    PlkProbeKind kind;
    PlkMatrix *matrix;
    PlkJudgement *judgement;
};

PlkSurvey *plk_survey_new(const PlkSystem *system, const PlkFilter *filter)
{
    PlkSurvey *survey = g_atomic_rc_box_new0(PlkSurvey);
    survey->system = plk_system_ref(system);
    for (PlkKind kind = 0; kind < PLK_KIND_COUNT; kind++) {
        PlkSection *section = &survey->sections[kind];
        section->count = plk_system_count(system, kind);
        section->shown = section->count && (!filter->by_kind || filter->kind == kind);
    }
    return survey;
}

static void survey_clear(gpointer data)
{
    PlkSurvey *survey = data;
    plk_system_unref(survey->system);
    g_clear_pointer(&survey->repairs, g_array_unref);
    g_clear_pointer(&survey->judgement, plk_judgement_unref);
    g_clear_pointer(&survey->point, plk_point_unref);
    for (PlkKind kind = 0; kind < PLK_KIND_COUNT; kind++)
        g_clear_pointer(&survey->sections[kind].matches, g_array_unref);
}

PlkSurvey *plk_survey_ref(const PlkSurvey *survey)
{
    return g_atomic_rc_box_acquire((PlkSurvey *)survey);
}

void plk_survey_unref(PlkSurvey *survey)
{
    g_atomic_rc_box_release_full(survey, survey_clear);
}

PlkSurveyOrder *plk_survey_order_new(const PlkSystem *system, const PlkFilter *filter,
                                     PlkProbeKind kind, PlkMatrix *matrix)
{
    PlkSurveyOrder order = {plk_system_ref(system), *filter, kind, matrix, NULL};
    return g_memdup2(&order, sizeof order);
}

void plk_survey_order_set_judgement(PlkSurveyOrder *order, const PlkJudgement *judgement)
{
    order->judgement = judgement ? plk_judgement_ref(judgement) : NULL;
}

void plk_survey_order_free(gpointer order)
{
    PlkSurveyOrder *self = order;
    plk_system_unref(self->system);
    plk_matrix_free(self->matrix);
    g_clear_pointer(&self->judgement, plk_judgement_unref);
    g_free(self);
}

/* NULL also for a matrix that does not fit the problem: whoever entered it has been told. */
static PlkPoint *point_of(const PlkSurveyOrder *order)
{
    const PlkInstance *instance = plk_system_instance(order->system);
    if (order->kind == PLK_PROBE_VALUES)
        return order->matrix->columns == plk_system_unknown_count(order->system)
                   ? plk_point_new_assignment(order->system, order->matrix->entries)
                   : NULL;
    if (!plk_system_has_coordinates(order->system))
        return NULL;
    if (order->kind == PLK_PROBE_SUBSPACE)
        return plk_point_new_subspace(instance, order->matrix, NULL);
    if (order->kind == PLK_PROBE_COORDINATES)
        return plk_point_new_coordinates(instance, order->matrix->entries, order->matrix->columns,
                                         NULL);
    return NULL;
}

static PlkSurvey *survey_at(const PlkSurveyOrder *order, const PlkPoint *point)
{
    PlkSurvey *survey = plk_survey_new(order->system, &order->filter);
    if (order->judgement) {
        survey->judgement = plk_judgement_ref(order->judgement);
        survey->repairs = plk_judgement_repairs(order->judgement, order->system);
    }
    survey->point = point ? plk_point_ref(point) : NULL;
    if (point && plk_system_has_coordinates(order->system)) {
        survey->verdict = plk_point_verdict(point);
        survey->distance = plk_point_subspace(point) ? plk_point_distance(point) : 0;
    }
    return survey;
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

const PlkRepair *plk_survey_repair(const PlkSurvey *survey, PlkPlace place)
{
    if (place.kind != PLK_KIND_GIVEN || place.is_heading || !survey->repairs ||
        !survey->repairs->len)
        return NULL;
    return bsearch(&place.index, survey->repairs->data, survey->repairs->len, sizeof(PlkRepair),
                   compare_with_repair);
}

const PlkFalseEquation *plk_survey_false(const PlkSurvey *survey, PlkPlace place)
{
    const PlkEquationId id = {plk_system_index(survey->system), place.kind, place.index};
    return survey->judgement && !place.is_heading && !place.is_repair
               ? plk_check_find_false(survey->judgement->check, id)
               : NULL;
}

static void add_row(GArray *rows, guint64 index, gboolean is_repair)
{
    const guint64 key = 2 * index + is_repair;
    g_array_append_val(rows, key);
}

/* Each goes under its equation, and the new equations last. */
static PlkSurvey *insert_repairs(PlkSurvey *survey)
{
    PlkSection *section = &survey->sections[PLK_KIND_GIVEN];
    if (!survey->repairs || !survey->repairs->len)
        return survey;
    g_autoptr(GArray) matches = section->matches;
    section->matches = g_array_new(FALSE, FALSE, sizeof(guint64));
    for (guint64 i = 0; i < (matches ? matches->len : section->count); i++) {
        const PlkPlace place = {.kind = PLK_KIND_GIVEN,
                                .index = matches ? g_array_index(matches, guint64, i) / 2 : i};
        add_row(section->matches, place.index, FALSE);
        if (plk_survey_repair(survey, place))
            add_row(section->matches, place.index, TRUE);
    }
    for (guint i = 0; i < survey->repairs->len; i++)
        if (g_array_index(survey->repairs, PlkRepair, i).id.index >= section->count)
            add_row(section->matches, g_array_index(survey->repairs, PlkRepair, i).id.index, TRUE);
    return survey;
}

static void search_kind(PlkSurvey *survey, PlkKind kind, const PlkFilter *filter,
                        const PlkWork *work)
{
    PlkSection *section = &survey->sections[kind];
    const gint64 deadline = g_get_monotonic_time() + SEARCH_TIME;
    const guint64 reach = MIN(section->count, PLK_SURVEY_REACH);

    if (section->shown && (filter->failing || filter->by_unknown))
        section->matches = g_array_new(FALSE, FALSE, sizeof(guint64));
    if (!section->matches && !survey->point)
        return;
    for (guint64 index = 0; index < reach; section->searched = ++index) {
        if (!plk_work_check(work, NULL) || g_get_monotonic_time() > deadline)
            break;
        PlkElement residue = 0;
        gboolean fails =
            survey->point &&
            plk_system_residue(survey->system, kind, index, survey->point, &residue, NULL) &&
            residue;
        section->failing += fails;
        if (!survey->point)
            fails = plk_survey_false(survey, (PlkPlace){.kind = kind, .index = index}) != NULL;
        if (section->matches && (fails || !filter->failing) &&
            (!filter->by_unknown || plk_system_uses(survey->system, kind, index, filter->unknown)))
            add_row(section->matches, index, FALSE);
    }
    if (section->matches && !section->matches->len && section->searched == section->count)
        section->shown = FALSE;
}

gpointer plk_survey_order_run(gpointer order, const PlkWork *work, GError **error)
{
    const PlkSurveyOrder *self = order;
    g_autoptr(PlkPoint) point = point_of(self);
    PlkFilter filter = self->filter;
    filter.failing = filter.failing && (point || self->judgement);

    PlkSurvey *survey = survey_at(self, point);
    if (!plk_system_check_numbered(self->system, NULL))
        return survey;
    if (point && !filter.failing && !filter.by_unknown)
        plk_job_publish(work, insert_repairs(survey_at(self, point)));
    for (PlkKind kind = 0; kind < PLK_KIND_COUNT; kind++)
        search_kind(survey, kind, &filter, work);
    survey->searched = TRUE;
    return insert_repairs(survey);
}

static guint64 section_rows(const PlkSurvey *survey, PlkKind kind)
{
    const PlkSection *section = &survey->sections[kind];
    if (!section->shown)
        return 0;
    if (plk_system_unknown_count(survey->system) == PLK_COUNT_HUGE)
        return 1;
    return 1 + (section->matches ? section->matches->len : MIN(section->count, MAX_SECTION_ROWS));
}

guint64 plk_survey_row_count(const PlkSurvey *survey)
{
    guint64 rows = 0;
    for (PlkKind kind = 0; kind < PLK_KIND_COUNT; kind++)
        rows += section_rows(survey, kind);
    return rows;
}

PlkPlace plk_survey_place(const PlkSurvey *survey, guint64 row)
{
    PlkKind kind = 0;
    for (; kind + 1 < PLK_KIND_COUNT && row >= section_rows(survey, kind); kind++)
        row -= section_rows(survey, kind);
    if (row == 0)
        return (PlkPlace){.kind = kind, .is_heading = TRUE};
    const GArray *matches = survey->sections[kind].matches;
    const guint64 key = matches ? g_array_index(matches, guint64, row - 1) : 2 * (row - 1);
    return (PlkPlace){kind, FALSE, key / 2, key % 2 == 1};
}

gboolean plk_survey_find(const PlkSurvey *survey, PlkPlace place, guint64 *row)
{
    GArray *matches = survey->sections[place.kind].matches;
    guint64 within = place.is_heading ? 0 : place.index + 1;
    if (matches && !place.is_heading) {
        const guint64 key = 2 * place.index + place.is_repair;
        guint position = 0;
        if (!g_array_binary_search(matches, &key, compare_indices, &position))
            return FALSE;
        within = position + 1;
    }
    *row = within;
    for (PlkKind kind = 0; kind < place.kind; kind++)
        *row += section_rows(survey, kind);
    return within < section_rows(survey, place.kind);
}

guint64 plk_survey_failing(const PlkSurvey *survey, gboolean *all_searched)
{
    guint64 failing = 0;
    *all_searched = TRUE;
    for (PlkKind kind = 0; kind < PLK_KIND_COUNT; kind++) {
        failing += survey->sections[kind].failing;
        *all_searched &= survey->sections[kind].searched == survey->sections[kind].count;
    }
    return failing;
}
