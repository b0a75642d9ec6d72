/* What the files of this folder share. Index sets here leave out the component's zero columns. */
#pragma once

#include "core/base/bounds.h"
#include "core/system/given.h"
#include "core/system/origin.h"

/* One system of a printout, in the unknowns of Algorithm 1 where they all are coordinates, and
 * else with an unknown for each name. */
typedef struct PlkGivenSection {
    const PlkPrintedSystem *printed;
    size_t part;
    size_t offset; /* columns that its coordinates avoid */
    PlkForm form;
    gboolean spans_cells;           /* it is meant for all codewords, and not for one component */
    gboolean implies_normalisation; /* 1 was put for the pivots' coordinate */
    PlkUnknown pivots;              /* that coordinate, where it was */
    size_t unknown_count;
    PlkUnknown *unknowns;    /* of each printed name */
    PlkElement *signs;       /* of each unknown: it is this multiple of what its name stands for */
    PlkUnknown *name_places; /* of each unknown: among the printed names, and then `more_names` */
    GStrv more_names;        /* for the unknowns that the text never names */
    GPtrArray *polynomials;
    GHashTable *by_key; /* from a name's key to its unknown + 1; made when it is first needed */

    /* With auxiliary unknowns, or in the message: the reading of the other names alone, with no
     * equations. */
    struct PlkGivenSection *model;
    PlkUnknown *meanings; /* of each unknown that is not auxiliary: the model's, up to its sign */
} PlkGivenSection;

struct PlkSystem {
    PlkInstance *instance; /* NULL for a bare part, and where there is no code */
    const PlkPart *part;   /* NULL where there is no code */
    PlkField *field;
    size_t index;
    PlkGiven *given; /* with its section, for a system of the user's; else NULL */
    const PlkGivenSection *section;
    PlkSystem *model; /* of the section's model, where that is in coordinates; else NULL */
    char generator;   /* for free unknowns, a letter that is none of them; else 0 */

    size_t k;
    size_t width;
    size_t offset;
    size_t n;     /* the columns after the offset */
    size_t *cell; /* the k pivot columns of the codewords, then the columns of A */

    PlkMatrix *space; /* RREF of R; in the reduced form its columns are in the order of `cell` */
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

/* Algorithm 1's system as it would be for another space, given as `space` is, and another m. */
PlkSystem *plk_system_new_around(const PlkSystem *system, const PlkMatrix *space, size_t m);

/* The instance may be NULL. */
PlkSystem *plk_system_new_given(const PlkInstance *instance, const PlkGiven *given, size_t section,
                                const PlkSystemChoices *choices);

/* Sorts, and returns the exchanges that this took. */
size_t plk_sort_counting_exchanges(size_t *subset, size_t length);

/* Turns places in `cell` into ascending columns, and returns the exchanges that this took. */
size_t plk_system_leave_cell(const PlkSystem *system, size_t *subset, size_t length);

/* The coordinate on the pivots, in the full form. */
PlkUnknown plk_system_pivot_unknown(const PlkSystem *system);

/* The word of C^p has this multiple, 1 or −1, of the code coordinate at the position. */
PlkElement plk_system_code_sign(const PlkSystem *system, size_t position);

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
