/* What the files of this folder share. Index sets here leave out the component's zero columns. */
#pragma once

#include "core/base/bounds.h"
#include "core/system/origin.h"

struct PlkSystem {
    PlkInstance *instance; /* NULL for the system of a bare part */
    const PlkPart *part;
    const PlkField *field;
    size_t k;
    size_t width;
    size_t offset;
    size_t n; /* k + width */
    size_t r;
    size_t m;
    size_t *columns; /* the r pivot columns of R, then the others */
    size_t *places;  /* of each column in `columns` */

    PlkForm form;
    PlkRelations relations;
    guint64 unknown_count;
    guint64 counts[PLK_KIND_COUNT];
    guint kinds_off;
    GArray *off[PLK_KIND_COUNT]; /* ascending indices within range */
    GPtrArray *added;
};

/* Whether none of its equations is off. */
gboolean plk_system_kind_is_whole(const PlkSystem *system, PlkKind kind);
gboolean plk_system_relations_are_exact(const PlkSystem *system);

/* The size of the minors in the reduced form; 0 where m exceeds r. */
static inline size_t plk_system_minor_size(const PlkSystem *system)
{
    return system->m > system->r ? 0 : system->r - system->m + 1;
}

/* The entry of A is this multiple, 1 or −1, of the unknown of the reduced form. */
PlkElement plk_system_entry_unknown(const PlkSystem *system, size_t row, size_t column,
                                    PlkUnknown *unknown);

/* The k-subsets of n with fewer than `bound` elements below `head`, in lexicographic order. */
typedef struct {
    size_t n;
    size_t k;
    size_t head;
    size_t bound;
} PlkSubsetFamily;

#define PLK_ALL_SUBSETS(n, k) ((PlkSubsetFamily){(n), (k), 0, 1})

guint64 plk_family_count(PlkSubsetFamily family); /* saturating */
void plk_family_count_exact(fmpz_t count, PlkSubsetFamily family);

/* Right also where the count saturates. */
void plk_family_unrank(PlkSubsetFamily family, guint64 rank, size_t *subset);

/* The writers fill in the equation's polynomial, and its length where they cut it. */
void plk_ball_count(fmpz_t count, const PlkSystem *system);
void plk_ball_subset(const PlkSystem *system, guint64 index, size_t *subset);
void plk_ball_write(const PlkSystem *system, size_t max_terms, PlkEquation *equation);

/* A polynomial det(constant + linear·A[:, columns]). */
typedef struct {
    PlkMatrix *constant; /* s × s */
    PlkMatrix *linear;   /* s × k */
    size_t *columns;
} PlkMinor;

void plk_minor_clear(PlkMinor *minor);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PlkMinor, plk_minor_clear)

void plk_minor_sets(const PlkSystem *system, guint64 index, size_t *rows, size_t *columns);

/* Of a ball equation in the reduced form. It fails for a size beyond the limit. */
gboolean plk_minor_init(PlkMinor *minor, const PlkSystem *system, guint64 index, GError **error);

/* Of the coordinate x_subset of [I_k | A]. */
void plk_minor_init_coordinate(PlkMinor *minor, const PlkSystem *system, const size_t *subset);
void plk_minor_write(const PlkSystem *system, const PlkMinor *minor, size_t max_terms,
                     PlkEquation *equation);
gboolean plk_minor_uses(const PlkSystem *system, const PlkMinor *minor, PlkUnknown unknown);

void plk_relation_count(fmpz_t count, const PlkSystem *system);

/* P and Q of a chart or Plücker relation. */
void plk_relation_sets(const PlkSystem *system, guint64 index, size_t *p, size_t *q);
void plk_chart_subset(const PlkSystem *system, guint64 index, size_t *subset);
void plk_shuffle_subset(const PlkSystem *system, guint64 index, size_t *subset);
void plk_relation_write(const PlkSystem *system, size_t max_terms, PlkEquation *equation);
gboolean plk_shuffle_uses(const PlkSystem *system, guint64 index, PlkUnknown unknown);

/* Fails as plk_system_equation() does for an index or a system that it cannot serve. */
gboolean plk_system_check_index(const PlkSystem *system, PlkKind kind, guint64 index,
                                GError **error);

/* As plk_system_equations(), for the kinds whose bit is set. */
GPtrArray *plk_system_equations_of(const PlkSystem *system, guint kinds, const PlkWork *work,
                                   GError **error);
