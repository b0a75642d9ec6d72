/* The system of equations of one part of a problem. Nothing is built until it is asked for, so a
 * system of any size is quick to make, and an equation costs about as much as its terms. */
#pragma once

#include "core/code/instance.h"
#include "core/polynomial/polynomial.h"

/* The most that is ever written out in full: of one equation, and of a whole system. */
#define PLK_MAX_EQUATION_TERMS (1u << 22)
#define PLK_MAX_SYSTEM_TERMS (1u << 22)
#define PLK_MAX_SYSTEM_EQUATIONS (1u << 20)

#define PLK_ALL_TERMS G_MAXSIZE

/* Immutable and reference-counted; threads may share one. */
typedef struct PlkSystem PlkSystem;

/* The system of instance->parts[part]. It copies the choices; with NULL it is Algorithm 1 as it
 * stands, in the full form with the chart relations. Ids that name no equation are ignored. */
PlkSystem *plk_system_new(const PlkInstance *instance, size_t part,
                          const PlkSystemChoices *choices);
PlkSystem *plk_system_ref(const PlkSystem *system);
void plk_system_unref(PlkSystem *system);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkSystem, plk_system_unref)

const PlkInstance *plk_system_instance(const PlkSystem *system);
const PlkField *plk_system_field(const PlkSystem *system);

/* The `component` in the ids of its equations. */
size_t plk_system_index(const PlkSystem *system);
const PlkPart *plk_system_part(const PlkSystem *system);
PlkForm plk_system_form(const PlkSystem *system);
PlkRelations plk_system_relations(const PlkSystem *system);

/* Unknowns are numbered from 0 in the lexicographic order of their index sets. The full form has
 * the coordinates that avoid the component's zero columns; the reduced form has the code
 * coordinates. Index sets count all n columns, from 0. */
guint64 plk_system_unknown_count(const PlkSystem *system); /* saturating */
void plk_system_unknown_count_exact(fmpz_t count, const PlkSystem *system);

/* FALSE, with PLK_ERROR_LIMIT, for 2^64 unknowns or more. Such a system has only its counts. */
gboolean plk_system_check_numbered(const PlkSystem *system, GError **error);
void plk_system_unknown_subset(const PlkSystem *system, PlkUnknown unknown, size_t *subset);

/* FALSE where the coordinate is not an unknown of this system. */
gboolean plk_system_find_unknown(const PlkSystem *system, const size_t *subset,
                                 PlkUnknown *unknown);

/* Any coordinate as a tidy polynomial: its unknown, 0 on a zero column of the component, or in the
 * reduced form its minor of A, which fails where that is too long. */
PlkPolynomial *plk_system_coordinate(const PlkSystem *system, const size_t *subset, GError **error);

/* The unknown that is the code coordinate at this position of C^p. */
PlkUnknown plk_system_code_unknown(const PlkSystem *system, size_t position);

/* The equations of a kind, whether on or off; saturating. The reduced form has no normalisation
 * and no relations, and its ball equations are the minors of R_2 − R_1·A. */
guint64 plk_system_count(const PlkSystem *system, PlkKind kind);
void plk_system_count_exact(fmpz_t count, const PlkSystem *system, PlkKind kind);

/* Those that are on: of one kind (saturating), and of all kinds. */
guint64 plk_system_count_on(const PlkSystem *system, PlkKind kind);
void plk_system_total_on_exact(fmpz_t count, const PlkSystem *system);
gboolean plk_system_is_on(const PlkSystem *system, PlkKind kind, guint64 index);

/* Whether an equation is off, or an added one is on. */
gboolean plk_system_is_changed(const PlkSystem *system);

/* Whether the solutions are sure to be the list: unchanged, and not `shuffle` with k ≥ 3. */
gboolean plk_system_is_exact(const PlkSystem *system);

typedef struct {
    PlkEquationId id;
    PlkPolynomial *polynomial; /* tidy; the equation says that it is 0 */
    gboolean is_inequation;    /* it says instead that it is not 0 */
    gboolean cut;              /* it holds only some of the terms */
    guint64 length;            /* the number of all terms, or an upper bound (saturating) */
    gboolean length_is_exact;  /* always, where it is not cut */
} PlkEquation;

/* Equation `index` of its kind, with at most max_terms terms. It fails with PLK_ERROR_LIMIT where
 * that would be more than PLK_MAX_EQUATION_TERMS or the system is not numbered, and with
 * PLK_ERROR_INVALID for an index out of range or an added equation that does not parse. */
PlkEquation *plk_system_equation(const PlkSystem *system, PlkKind kind, guint64 index,
                                 size_t max_terms, GError **error);
void plk_equation_free(PlkEquation *equation);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkEquation, plk_equation_free)

/* All equations that are on, whole, kind by kind: an array that owns its PlkEquation. Beyond the
 * limits above it fails with PLK_ERROR_LIMIT, at once where the counts show it. */
GPtrArray *plk_system_equations(const PlkSystem *system, const PlkWork *work, GError **error);

/* Whether the unknown occurs in the equation. It does not write the equation out. */
gboolean plk_system_uses(const PlkSystem *system, PlkKind kind, guint64 index, PlkUnknown unknown);
