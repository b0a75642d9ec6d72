/* Gabidulin codes, generalised and twisted ones too: the values at the points g_i of
 * f(x) = Σ_{j<K} a_j·σ^j(x) + η·a_0^(q^twist)·σ^K(x), where σ(x) = x^(q^step). */
#pragma once

#include "core/code/code.h"
#include "core/field/conjugation.h"

/* Immutable. Vectors and matrices over F_{q^ℓ} are packed elements, row by row. */
struct PlkGabidulin {
    PlkExtension *extension;
    size_t length;    /* the number of points */
    size_t dimension; /* K */
    size_t step;
    size_t twist;
    PlkWord *eta;        /* NULL for 0 */
    PlkWord *moore;      /* K + 1 rows σ^j(g_i); the first K are G */
    PlkWord *systematic; /* the RREF of G, which starts with the identity */
    PlkConjugation sigma;

    /* Newton's basis: P_j has σ-degree j, and is 0 at the points before g_j and 1 there. */
    PlkWord *newton_values; /* K rows P_j(g_i) */
    PlkWord *newton_terms;  /* K rows of K coefficients */

    PlkWord *checks;     /* H, δ − 1 rows σ^j(h_i), where syndromes pay; else NULL */
    PlkGabidulin *cover; /* for η ≠ 0 and δ > 2, the plain code of dimension K + 1; else NULL */
};

typedef struct {
    size_t degree; /* ℓ */
    size_t length;
    size_t delta;
    const PlkPointsSpec *points;
    size_t step;
    size_t twist;
    const PlkMatrix *eta;
} PlkGabidulinSpec;

/* Names the condition that fails. */
PlkGabidulin *plk_gabidulin_new(const PlkField *field, const PlkGabidulinSpec *spec,
                                const PlkWork *work, GError **error);
void plk_gabidulin_free(PlkGabidulin *gabidulin);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkGabidulin, plk_gabidulin_free)

/* The modulus and the points in use, as new matrices. */
PlkPointsSpec plk_gabidulin_points(const PlkGabidulin *gabidulin);

/* The `length` values of the f with these K coefficients. */
void plk_gabidulin_encode(const PlkGabidulin *gabidulin, PlkWord *values, const PlkWord *message);

/* For η = 0: the coefficients of the f that has the first K of these values. */
void plk_gabidulin_interpolate(const PlkGabidulin *gabidulin, PlkWord *message,
                               const PlkWord *values);
