/* The rows of the list: which groups and equations of a system it shows, and how many of those fail
 * for what is under test. */
#pragma once

#include "core/blame/expected.h"
#include "ui/equations/judgement.h"
#include "ui/model/job.h"
#include "ui/model/selection.h"

/* A search looks at no more equations of a group than this. */
#define PLK_OUTLINE_REACH 200000

/* A zeroed one lets everything through. */
typedef struct {
    gboolean failing; /* at the point under test, or else at the expected values, or on the list */
    gboolean by_unknown;
    PlkUnknown unknown;
} PlkFilter;

typedef struct {
    PlkGroup group;
    char *key; /* the same for this group in the next version of the user's text */
    gboolean is_shown;
    gboolean is_folded;
    guint64 heading_row;

    guint64 count_on;
    guint64 classes[PLK_CLASS_FALSE + 1]; /* how many are sound, lucky and false */
    guint64 searched;                     /* below the group's count where the search stopped */
    guint64 failing;                      /* among those, whether on or off */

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
    PlkExpected *expected;   /* or NULL; a point goes before it */
    PlkVerdict verdict;
    size_t distance;
    gboolean searched; /* the sections hold the results of a search */
    GArray *groups;
    PlkSection *sections; /* one for each group */
    guint64 row_count;
} PlkOutline;

/* What an outline is to be made from. All but the system may be NULL or zero. */
typedef struct {
    PlkSystem *system;
    PlkFilter filter;
    GHashTable *folded; /* the keys of sections; it is never changed */
    PlkJudgement *judgement;
    PlkExpected *expected;
    PlkProbeKind kind;
    PlkMatrix *matrix; /* of the point under test */
} PlkOutlineOrder;

/* Quick, since it searches nothing: it heeds only the system and what is folded. */
PlkOutline *plk_outline_new(const PlkOutlineOrder *order);
PlkOutline *plk_outline_ref(const PlkOutline *outline);
void plk_outline_unref(PlkOutline *outline);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkOutline, plk_outline_unref)

/* The search, as a job on a copy of the order. Where the filter needs no search, it first publishes
 * an outline without the counts. */
PlkOutlineOrder *plk_outline_order_copy(const PlkOutlineOrder *order);
void plk_outline_order_free(gpointer order);
gpointer plk_outline_order_run(gpointer order, const PlkWork *work, GError **error);

/* Each section that is shown has a row for its heading, and then one for each equation. */
typedef struct {
    PlkKind kind;
    gboolean is_heading;
    guint64 index;      /* for a heading, that of the group's first equation */
    gboolean is_repair; /* what that equation should be; past the last one, a new equation */
} PlkPlace;

PlkPlace plk_outline_place(const PlkOutline *outline, guint64 row);
const PlkSection *plk_outline_section(const PlkOutline *outline, PlkPlace place);

/* FALSE where it is folded away, or the filter hides it. */
gboolean plk_outline_find(const PlkOutline *outline, PlkPlace place, guint64 *row);

/* Borrowed; NULL where that equation has none. */
const PlkRepair *plk_outline_repair(const PlkOutline *outline, PlkPlace place);
PlkEquationClass plk_outline_class(const PlkOutline *outline, PlkPlace place);

/* The failing equations of all groups. `all_searched` says whether there may be more. */
guint64 plk_outline_failing(const PlkOutline *outline, gboolean *all_searched);
