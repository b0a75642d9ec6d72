/* One lifted linear code: the spaces [0 | I_k | A]. Every family is a list of these. */
#pragma once

#include "core/base/work.h"
#include "core/space/matrix.h"

typedef struct PlkGabidulin PlkGabidulin;

/* Immutable; owned by its code. */
typedef struct {
    const PlkField *field;
    size_t k;
    size_t offset;    /* zero columns before the identity */
    size_t width;     /* columns of A */
    size_t dimension; /* over F_q */

    /* A message is a matrix of this size: a row per coefficient a_j of f, or, for the linear
     * family, one row of factors of those basis matrices that do not depend on earlier ones. */
    size_t message_rows;
    size_t message_columns;

    PlkGabidulin *gabidulin; /* where A, or its transpose, holds the values of some f; or NULL */
    gboolean transposed;

    /* Where the code is not linear over F_{q^ℓ}; else NULL. Rows hold the entries of an A. */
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
void plk_component_free(PlkComponent *component);

/* A, of a message of the right size. */
PlkMatrix *plk_component_encode(const PlkComponent *component, const PlkMatrix *message);

/* NULL if A is not in the code. */
PlkMatrix *plk_component_message(const PlkComponent *component, const PlkMatrix *a);

/* The RREF of all A, each as one row of k·width entries. The caller checks that it fits. */
PlkMatrix *plk_component_basis(const PlkComponent *component);

/* [0 | I_k | A] */
PlkMatrix *plk_component_lift(const PlkComponent *component, const PlkMatrix *a);

/* H^p is in RREF, has k·width − dimension rows, and acts on the code coordinates in their
 * lexicographic order. A row has k·width entries and is computed on demand. */
size_t plk_component_parity_rows(const PlkComponent *component);
void plk_component_parity_row(const PlkComponent *component, size_t index, PlkElement *row);

/* The word of C^p for the message whose entry `index`, row by row, is 1 and all others 0. */
void plk_component_generator_row(const PlkComponent *component, size_t index, PlkElement *row);
