/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Sound or lucky. An equation is lucky only with its proof: a codeword and a point of the ball at
 * which it fails, and points at which it is independent of Algorithm 1's linear equations. */
#include "core/field/echelon.h"
#include "core/judge/inquiry.h"
#include "core/solver/step.h"
#include "core/space/subspace.h"
#include "core/system/private.h"

/* Of a system that is meant for several components; and of Algorithm 1's linear equations. */
#define MAX_COMPONENTS 16
#define MAX_LINEAR_EQUATIONS 4096

/* The points of one component, each drawn when it is first needed. */
typedef struct {
    const PlkExamined *examined;
    size_t part;
    PlkSample *regions[PLK_REGION_COUNT];

    gboolean is_tabulated;
    PlkSample *table_points; /* NULL beyond the limits */
    PlkEchelon table;        /* the linear equations' values there */
} Points;

static void points_clear(Points *points)
{
    for (PlkRegion region = 0; region < PLK_REGION_COUNT; region++)
        plk_sample_free(points->regions[region]);
    if (points->table_points)
        plk_echelon_clear(&points->table);
    plk_sample_free(points->table_points);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Points, points_clear)

/* A subspace of the region at which the equation fails, or NULL. Borrowed. */
static const PlkMatrix *failing_point(Points *points, PlkRegion region, const PlkJudged *judged)
{
    const PlkSystem *system = points->examined->coordinates;
    if (!points->regions[region])
        points->regions[region] =
            plk_sample_new(system, points->examined->standard,
                           plk_region_draw(system->instance, points->part, region,
                                           plk_sample_size(system->field)));
    PlkSample *sample = points->regions[region];
    size_t point = plk_sample_violation(sample, judged->meant, judged->stated->is_inequation);
    return point == PLK_NONE ? NULL : sample->subspaces->pdata[point];
}

static gboolean tabulate(Points *points, PlkForm form)
{
    const PlkExamined *examined = points->examined;
    const PlkSystem *system = examined->coordinates;
    g_autoptr(PlkStandard) standard =
        plk_standard_new(system->instance, points->part, form, examined->work);
    if (!standard)
        return FALSE;
    const guint64 rows = plk_count_add(plk_system_count(standard->system, PLK_KIND_PARITY),
                                       plk_system_count(standard->system, PLK_KIND_BALL));
    if (rows > MAX_LINEAR_EQUATIONS || !plk_standard_equations(standard, PLK_KIND_PARITY) ||
        !plk_standard_equations(standard, PLK_KIND_BALL))
        return FALSE;
    GPtrArray *drawn = plk_region_draw(system->instance, points->part, PLK_REGION_CELL,
                                       2 * rows + plk_sample_size(system->field));
    g_autoptr(PlkSample) ours = plk_sample_new(standard->system, standard, g_ptr_array_ref(drawn));
    points->table_points = plk_sample_new(system, examined->standard, drawn);
    plk_echelon_init(&points->table, system->field, ours->words, 0, rows + 1);
    for (PlkKind kind = PLK_KIND_PARITY; kind <= PLK_KIND_BALL; kind++) {
        const GPtrArray *equations = plk_standard_equations(standard, kind);
        for (guint i = 0; i < equations->len && plk_work_check(examined->work, NULL); i++) {
            plk_row_copy(plk_echelon_next(&points->table),
                         plk_sample_evaluate(ours, equations->pdata[i]), ours->words);
            plk_echelon_insert(&points->table);
        }
    }
    return TRUE;
}

/* For an equation that fails on the code and on the ball. */
static PlkEquationClass class_by_table(Points *points, const PlkJudged *judged)
{
    /* The full form also has the larger minors, which the reduced form leaves out. */
    if (!points->is_tabulated && !tabulate(points, PLK_FORM_FULL))
        tabulate(points, PLK_FORM_REDUCED);
    points->is_tabulated = TRUE;
    if (!points->table_points || !plk_work_check(points->examined->work, NULL))
        return PLK_CLASS_UNJUDGED;
    PlkWord *row = plk_echelon_next(&points->table);
    plk_row_copy(row, plk_sample_evaluate(points->table_points, judged->meant),
                 points->table.words);
    plk_echelon_reduce(&points->table, row);
    return plk_row_is_zero(row, points->table.words) ? PLK_CLASS_SOUND : PLK_CLASS_LUCKY;
}

static PlkEquationClass class_in(Points *points, PlkJudged *judged)
{
    const PlkSystem *system = points->examined->coordinates;
    if (system->form == PLK_FORM_FULL && judged->in_cell &&
        plk_polynomial_degree(judged->in_cell) > 1) {
        const PlkMatrix *point = failing_point(points, PLK_REGION_CELL, judged);
        judged->is_relation = !point;
        judged->cell_point = point ? plk_matrix_rref(system->field, point) : NULL;
    }
    const PlkMatrix *codeword =
        judged->is_relation ? NULL : failing_point(points, PLK_REGION_CODE, judged);
    const PlkMatrix *ball_point = codeword ? failing_point(points, PLK_REGION_BALL, judged) : NULL;
    if (!ball_point)
        return PLK_CLASS_SOUND;
    PlkEquationClass class =
        judged->stated->is_inequation ? PLK_CLASS_LUCKY : class_by_table(points, judged);
    if (class == PLK_CLASS_LUCKY) {
        judged->fault.codeword = plk_matrix_rref(system->field, codeword);
        judged->fault.ball_point = plk_matrix_rref(system->field, ball_point);
    }
    return class;
}

static guint hash_monomials(gconstpointer key)
{
    const PlkPolynomial *polynomial = key;
    guint64 hash = 0;
    for (size_t term = 0; term < polynomial->length; term++) {
        hash = hash * 31 + polynomial->terms[term].coefficient;
        for (size_t i = 0; i < polynomial->terms[term].degree; i++)
            hash = hash * 1000003 + plk_polynomial_factors(polynomial, term)[i];
    }
    return (guint)(hash ^ hash >> 32);
}

static gboolean are_equal(gconstpointer a, gconstpointer b)
{
    return plk_polynomial_equal(a, b);
}

static PlkPolynomial *monic(const PlkField *field, const PlkPolynomial *polynomial)
{
    PlkPolynomial *scaled = plk_polynomial_new();
    plk_polynomial_append_multiple(field, scaled, polynomial,
                                   plk_field_inv(field, polynomial->terms[0].coefficient));
    return scaled;
}

/* Algorithm 1's own equations are sound, and need no points. TRUE if the user has them all. */
static gboolean recognise_standard(PlkExamined *examined)
{
    const PlkField *field = examined->system->field;
    g_autoptr(GHashTable) theirs =
        g_hash_table_new_full(hash_monomials, are_equal, (GDestroyNotify)plk_polynomial_free, NULL);
    for (size_t i = 0; i < examined->count; i++) {
        PlkJudged *judged = &examined->equations[i];
        if (judged->in_cell && judged->in_cell->length)
            g_hash_table_insert(theirs, monic(field, judged->in_cell), judged);
        else if (judged->in_cell)
            judged->fault.class = PLK_CLASS_SOUND;
    }
    gboolean has_all = examined->is_normalised;
    for (PlkKind kind = PLK_KIND_PARITY; kind <= PLK_KIND_RELATION; kind++) {
        const GPtrArray *ours = plk_standard_equations(examined->standard, kind);
        has_all &= ours != NULL;
        for (guint i = 0; ours && i < ours->len; i++) {
            if (!((const PlkPolynomial *)ours->pdata[i])->length)
                continue;
            g_autoptr(PlkPolynomial) key = monic(field, ours->pdata[i]);
            PlkJudged *judged = g_hash_table_lookup(theirs, key);
            has_all &= judged != NULL;
            if (!judged)
                continue;
            judged->fault.class = PLK_CLASS_SOUND;
            judged->is_relation = kind == PLK_KIND_RELATION;
        }
    }
    return has_all;
}

static GArray *covered_parts(const PlkExamined *examined)
{
    const PlkSystem *system = examined->system;
    GArray *parts = g_array_new(FALSE, FALSE, sizeof(size_t));
    if (examined->standard)
        return g_array_append_val(parts, system->part->index);
    for (size_t i = 0; i < system->instance->part_count && parts->len <= MAX_COMPONENTS; i++)
        if (plk_system_covers(system, system->instance->parts[i].component))
            g_array_append_val(parts, i);
    return parts;
}

/* The ball holds no other message than those of the list, so there none is lucky. */
static void classify_messages(PlkExamined *examined)
{
    for (size_t i = 0; i < examined->count; i++) {
        PlkJudged *judged = &examined->equations[i];
        if (!judged->has_auxiliary && judged->fault.class != PLK_CLASS_FALSE)
            judged->fault.class = PLK_CLASS_SOUND;
    }
}

void plk_classify(PlkExamined *examined)
{
    if (!examined->coordinates) {
        classify_messages(examined);
        return;
    }
    if (examined->standard && !plk_system_has_auxiliary(examined->system))
        examined->has_standard = recognise_standard(examined);
    g_autoptr(GArray) parts = covered_parts(examined);
    if (parts->len > MAX_COMPONENTS)
        return;
    /* An equation is sound once it is so in every component. */
    g_autofree guint *sound_in = g_new0(guint, examined->count + 1);
    for (guint part = 0; part < parts->len; part++) {
        g_auto(Points) points = {.examined = examined, .part = g_array_index(parts, size_t, part)};
        for (size_t i = 0; i < examined->count && plk_work_check(examined->work, NULL); i++) {
            PlkJudged *judged = &examined->equations[i];
            if (!judged->meant || judged->fault.class != PLK_CLASS_UNJUDGED)
                continue;
            PlkEquationClass class = class_in(&points, judged);
            if (class != PLK_CLASS_SOUND || ++sound_in[i] == parts->len)
                judged->fault.class = class;
        }
    }
}
