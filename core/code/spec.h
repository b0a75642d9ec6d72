/* What a user says about a code: plain data, cheap to copy, not yet checked. */
#pragma once

#include "core/code/families/list.h"
#include "core/space/matrix.h"

#define PLK_FAMILY_VALUE(upper, lower) PLK_FAMILY_##upper,

/* PLK_FAMILY_GABIDULIN and so on, from the list in families/meson.build. */
typedef enum {
    PLK_FAMILIES(PLK_FAMILY_VALUE) PLK_FAMILY_COUNT,
} PlkFamily;

#define PLK_SPEC_PLACES 4

/* The extension field and the points of one Gabidulin code. NULL asks for the default. */
typedef struct {
    PlkMatrix *modulus; /* one row, constant term first */
    PlkMatrix *points;  /* one row per point */
} PlkPointsSpec;

/* Owns its matrices, which its copies share: replace one, and never change it. A family's keys
 * (family.h) say which members it uses. */
typedef struct {
    PlkFamily family;
    guint32 q;
    size_t n;
    size_t k;
    size_t delta;             /* may be 0 where the family has none */
    PlkMatrix *field_modulus; /* one row, or NULL */
    PlkPointsSpec first;      /* gabidulin, twisted, and the first component of a union */

    size_t step; /* twisted */
    size_t twist;
    PlkMatrix *eta; /* one row, or NULL for 0 */

    PlkMatrix *basis; /* linear: a row per spanning matrix, its entries row by row */

    size_t shift;         /* union; 0 for δ */
    PlkPointsSpec *later; /* of the components after the first; may be fewer than there are */
    size_t later_count;

    /* For the keys of any other family. */
    size_t numbers[PLK_SPEC_PLACES];
    PlkMatrix *matrices[PLK_SPEC_PLACES];
} PlkCodeSpec;

/* A Gabidulin code with every default. */
void plk_code_spec_init(PlkCodeSpec *spec, guint32 q, size_t n, size_t k, size_t delta);
void plk_code_spec_init_copy(PlkCodeSpec *spec, const PlkCodeSpec *source);
void plk_code_spec_clear(PlkCodeSpec *spec);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PlkCodeSpec, plk_code_spec_clear)

gboolean plk_code_spec_equal(const PlkCodeSpec *a, const PlkCodeSpec *b);

/* New ones have the defaults. */
void plk_code_spec_set_later_count(PlkCodeSpec *spec, size_t count);

/* Whether δ is one of the family's sizes. */
gboolean plk_code_spec_needs_delta(const PlkCodeSpec *spec);

/* Roughly the memory that it keeps alive, though its copies share that. */
size_t plk_code_spec_bytes(const PlkCodeSpec *spec);

/* Checks q, n, k, and δ against each other, the family and the limits. Quick. */
gboolean plk_code_spec_check_sizes(const PlkCodeSpec *spec, GError **error);

/* The F_q of a code that need not be built yet. */
PlkField *plk_field_new_for_code(const PlkCodeSpec *spec, GError **error);

/* Sets the sizes. A value that no longer fits returns to its default, unless its family has a
 * better rule. */
void plk_code_spec_resize(PlkCodeSpec *spec, guint32 q, size_t n, size_t k, size_t delta);

/* Keeps the values of the keys that both families have. The sizes may not suit the new one. */
void plk_code_spec_set_family(PlkCodeSpec *spec, PlkFamily family);

/* As in problem files. */
const char *plk_family_name(PlkFamily family);

/* Makes it the linear code that these rows span. It shares the matrix. */
void plk_code_spec_set_basis(PlkCodeSpec *spec, const PlkMatrix *basis);
