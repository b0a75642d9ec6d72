/* A pivot set and an affine space of matrices: the spaces whose RREF is [I_k | A₀ + A] in the
 * component's own order of columns, for A in a linear space. Every family is a list of these. */
#pragma once

#include "core/base/work.h"
#include "core/space/matrix.h"

typedef struct PlkGabidulin PlkGabidulin;

/* Immutable; owned by its code. */
typedef struct {
    const PlkField *field;
    size_t k;
    size_t offset;    /* the first pivot; the columns before it are zero, and left out */
    size_t width;     /* columns of A: n − offset − k */
    size_t dimension; /* over F_q */

    const size_t *pivots;  /* k columns of F_q^n */
    const size_t *columns; /* k + width of them: the pivots, then the others ascending */

    /* A₀, or NULL for 0. It is zero at the pivots of the linear space's RREF, so that adding it
     * keeps the order of the words. Entries left of a pivot are zero in A₀ and in every A. */
    PlkMatrix *origin;

    /* A message is a matrix of this size: a row per coefficient a_j of f, or, for the linear
     * family, one row of factors of those basis matrices that do not depend on earlier ones. */
    size_t message_rows;
    size_t message_columns;

    PlkGabidulin *gabidulin; /* where A, or its transpose, holds the values of some f; or NULL */
    gboolean transposed;

    /* Where not NULL, each A is zero outside the rectangle in its top right corner that holds a
     * word of this code, or the transpose of one. */
    PlkGabidulin *cover;
    gboolean cover_transposed;

    /* NULL where the code is linear over F_{q^ℓ}, and for a single word. Rows hold the entries of
     * an A. */
    PlkMatrix *generator;  /* message·generator = A */
    PlkMatrix *systematic; /* its RREF */
    PlkMatrix *to_message; /* the message of each row of `systematic` */
    PlkMatrix *mirrored;   /* plk_matrix_mirrored_rref() of C^p, which gives H^p */
} PlkComponent;

/* Takes the Gabidulin code. NULL, with an error, where its basis is beyond the limits. */
PlkComponent *plk_component_new_gabidulin(PlkGabidulin *gabidulin, gboolean transposed,
                                          size_t offset, const PlkWork *work, GError **error);
PlkComponent *plk_component_new_span(const PlkField *field, size_t k, size_t width, size_t offset,
                                     const PlkMatrix *spanning, const PlkWork *work,
                                     GError **error);

/* On any pivots. The rows of `spanning` hold k·width entries, and the origin may be NULL. */
PlkComponent *plk_component_new_cell(const PlkField *field, size_t n, size_t k,
                                     const size_t *pivots, const PlkMatrix *spanning,
                                     const PlkMatrix *origin, const PlkWork *work, GError **error);

/* The one subspace with this RREF. It shares the columns of `like`, if that has the same pivots. */
PlkComponent *plk_component_new_word(const PlkField *field, const PlkMatrix *rref,
                                     const PlkComponent *like);
void plk_component_free(PlkComponent *component);

/* For a hash table of components by their pivots. */
guint plk_component_hash_pivots(gconstpointer component);
gboolean plk_component_same_pivots(gconstpointer a, gconstpointer b);

/* Whether it is a single word that was given as such. A code may have a million of these. */
static inline gboolean plk_component_is_word(const PlkComponent *component)
{
    return component->origin && !component->dimension;
}

/* Whether its words are [0 | I_k | A] as they stand: adjacent pivots, and no origin. */
static inline gboolean plk_component_is_lifted(const PlkComponent *component)
{
    return !component->origin &&
           component->pivots[component->k - 1] == component->offset + component->k - 1;
}

/* Between an ascending k-subset of the component's own columns and one of F_q^n. Both give the s
 * with x_global = (−1)^s·x_local. The second is FALSE for a subset that starts before the offset.
 */
size_t plk_component_global_subset(const PlkComponent *component, const size_t *local,
                                   size_t *global);
gboolean plk_component_local_subset(const PlkComponent *component, const size_t *global,
                                    size_t *local, size_t *sign_exponent);

/* A, without the origin, of a message of the right size. */
PlkMatrix *plk_component_encode(const PlkComponent *component, const PlkMatrix *message);

/* NULL if A is not in the code. */
PlkMatrix *plk_component_message(const PlkComponent *component, const PlkMatrix *a);

/* The RREF of all A, each as one row of k·width entries. The caller checks that it fits. */
PlkMatrix *plk_component_basis(const PlkComponent *component);

/* The k × n RREF that holds A₀ + A. */
PlkMatrix *plk_component_lift(const PlkComponent *component, const PlkMatrix *a);

/* The way back, whether or not A is in the code. NULL for an RREF with other pivots. */
PlkMatrix *plk_component_unlift(const PlkComponent *component, const PlkMatrix *rref);

/* H^p is in RREF, has k·width − dimension rows, and acts on the code coordinates in their
 * lexicographic order. A row has k·width entries and is computed on demand. */
size_t plk_component_parity_rows(const PlkComponent *component);
void plk_component_parity_row(const PlkComponent *component, size_t index, PlkElement *row);

/* What such a row gives on the code coordinates of every word: 0, unless there is an origin. */
PlkElement plk_component_parity_value(const PlkComponent *component, const PlkElement *row);

/* The word of C^p for the message whose entry `index`, row by row, is 1 and all others 0. */
void plk_component_generator_row(const PlkComponent *component, size_t index, PlkElement *row);

/* The first rows of the generator or parity-check matrix of C^p; NULL once the work is stopped. */
PlkMatrix *plk_component_block_code(const PlkComponent *component, gboolean is_parity_check,
                                    size_t rows, const PlkWork *work, GError **error);
