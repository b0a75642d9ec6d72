/* Which equations of a system the list shows, and how many of them fail at the point under test. */
#pragma once

#include "ui/equations/judgement.h"
#include "ui/model/job.h"
#include "ui/model/selection.h"

/* A search looks at no more equations of a kind than this. */
#define PLK_SURVEY_REACH 200000

/* A zeroed one lets everything through. */
typedef struct {
    gboolean by_kind;
    PlkKind kind;
    gboolean failing; /* at the point under test, or else on the list */
    gboolean by_unknown;
    PlkUnknown unknown;
} PlkFilter;

typedef struct {
    gboolean shown;
    guint64 count;
    guint64 searched; /* below `count` where the search stopped short */
    guint64 failing;  /* among those, whether on or off */

    /* The rows, ascending: 2·index for an equation that passes the filter, and one more for its
     * repair. NULL for all equations and no repair. */
    GArray *matches;
} PlkSection;

/* Immutable and reference-counted. */
typedef struct {
    PlkSystem *system;
    PlkJudgement *judgement; /* or NULL */
    GArray *repairs;         /* as plk_judgement_repairs() gives them, or NULL */
    PlkPoint *point;         /* or NULL */
    PlkVerdict verdict;
    size_t distance;
    gboolean searched; /* the sections hold the results of a search */
    PlkSection sections[PLK_KIND_COUNT];
} PlkSurvey;

/* Quick, since it has no point and heeds only the filter's kind. */
PlkSurvey *plk_survey_new(const PlkSystem *system, const PlkFilter *filter);
PlkSurvey *plk_survey_ref(const PlkSurvey *survey);
void plk_survey_unref(PlkSurvey *survey);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkSurvey, plk_survey_unref)

/* The search, as a job. It takes the matrix of the point, which is NULL for PLK_PROBE_NONE. Where
 * the filter needs no search, it first publishes a survey without the counts. */
typedef struct PlkSurveyOrder PlkSurveyOrder;
PlkSurveyOrder *plk_survey_order_new(const PlkSystem *system, const PlkFilter *filter,
                                     PlkProbeKind kind, PlkMatrix *matrix);
void plk_survey_order_set_judgement(PlkSurveyOrder *order, const PlkJudgement *judgement);
void plk_survey_order_free(gpointer order);
gpointer plk_survey_order_run(gpointer order, const PlkWork *work, GError **error);

/* Each section that is shown has a row for its heading, and then one for each equation. */
typedef struct {
    PlkKind kind;
    gboolean is_heading;
    guint64 index;
    gboolean is_repair; /* what that equation should be; past the last one, a new equation */
} PlkPlace;

/* Borrowed; NULL where that equation has none. */
const PlkRepair *plk_survey_repair(const PlkSurvey *survey, PlkPlace place);
const PlkFalseEquation *plk_survey_false(const PlkSurvey *survey, PlkPlace place);

guint64 plk_survey_row_count(const PlkSurvey *survey);
PlkPlace plk_survey_place(const PlkSurvey *survey, guint64 row);

/* FALSE where the filter hides it. */
gboolean plk_survey_find(const PlkSurvey *survey, PlkPlace place, guint64 *row);

/* The failing equations of all kinds. `all_searched` says whether there may be more. */
guint64 plk_survey_failing(const PlkSurvey *survey, gboolean *all_searched);
