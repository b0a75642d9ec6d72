/* The same arithmetic in FLINT's own types, to test and to measure our kernels against. */
#pragma once

#include <flint/flint.h>
#include <flint/fq_nmod.h>
#include <flint/fq_nmod_mat.h>
#include <flint/fq_nmod_poly.h>
#include <flint/fq_nmod_poly_factor.h>
#include <flint/nmod_poly.h>

#include "core/space/matrix.h"

/* The caller clears each of these with FLINT's function for it. */
void oracle_field_init(fq_nmod_ctx_t context, const PlkField *field);
void oracle_element_init(fq_nmod_t value, const PlkField *field, PlkElement element,
                         const fq_nmod_ctx_t context);
void oracle_polynomial_init(fq_nmod_poly_t polynomial, const PlkField *field,
                            const PlkElement *coefficients, size_t length,
                            const fq_nmod_ctx_t context);
void oracle_matrix_init(fq_nmod_mat_t copy, const PlkField *field, const PlkMatrix *matrix,
                        const fq_nmod_ctx_t context);

PlkElement oracle_element(const PlkField *field, const fq_nmod_t value);

/* In place; returns the rank. */
size_t oracle_rref(fq_nmod_mat_t matrix, const fq_nmod_ctx_t context);
