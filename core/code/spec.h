/* What a user says about a code: plain data, cheap to copy, not yet checked. */
#pragma once

#include "core/space/matrix.h"

typedef enum {
    PLK_FAMILY_GABIDULIN,
    PLK_FAMILY_TWISTED,
    PLK_FAMILY_LINEAR,
    PLK_FAMILY_UNION,
    PLK_FAMILY_COUNT,
} PlkFamily;

/* The extension field and the points of one Gabidulin code. NULL asks for the default. */
typedef struct {
    PlkMatrix *modulus; /* one row, constant term first */
    PlkMatrix *points;  /* one row per point */
} PlkPointsSpec;

/* Owns its matrices. A family ignores what belongs to the others. */
typedef struct {
    PlkFamily family;
    guint32 q;
    size_t n;
    size_t k;
    size_t delta;             /* linear: may be 0, and is never relied on */
    PlkMatrix *field_modulus; /* one row, or NULL */
    PlkPointsSpec first;      /* gabidulin, twisted, and the first component of a union */

    size_t step; /* twisted */
    size_t twist;
    PlkMatrix *eta; /* one row, or NULL for 0 */

    PlkMatrix *basis; /* linear: a row per spanning matrix, its entries row by row */

    size_t shift;         /* union; 0 for δ */
    PlkPointsSpec *later; /* of the components after the first; may be fewer than there are */
    size_t later_count;
} PlkCodeSpec;

/* A Gabidulin code with every default. */
void plk_code_spec_init(PlkCodeSpec *spec, guint32 q, size_t n, size_t k, size_t delta);
void plk_code_spec_init_copy(PlkCodeSpec *spec, const PlkCodeSpec *source);
void plk_code_spec_clear(PlkCodeSpec *spec);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PlkCodeSpec, plk_code_spec_clear)

gboolean plk_code_spec_equal(const PlkCodeSpec *a, const PlkCodeSpec *b);

/* Whether δ is one of the family's sizes. */
gboolean plk_code_spec_needs_delta(const PlkCodeSpec *spec);

/* Roughly the memory that a copy takes. */
size_t plk_code_spec_bytes(const PlkCodeSpec *spec);

/* Checks q, n, k, δ and the shift against each other and the limits. Quick. */
gboolean plk_code_spec_check_sizes(const PlkCodeSpec *spec, GError **error);

/* The F_q of a code that need not be built yet. */
PlkField *plk_field_new_for_code(const PlkCodeSpec *spec, GError **error);

/* Sets the sizes. Moduli, points and η that no longer fit return to their defaults; a basis keeps
 * the entries that still fit. */
void plk_code_spec_resize(PlkCodeSpec *spec, guint32 q, size_t n, size_t k, size_t delta);

/* As in problem files. */
const char *plk_family_name(PlkFamily family);
