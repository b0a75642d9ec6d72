#include "support/oracle.h"

void oracle_field_init(fq_nmod_ctx_t context, const PlkField *field)
{
    nmod_poly_t modulus;
    nmod_poly_init(modulus, field->p);
    for (guint i = 0; i < field->degree; i++)
        nmod_poly_set_coeff_ui(modulus, i, field->degree > 1 ? field->modulus[i] : 1);
    nmod_poly_set_coeff_ui(modulus, field->degree, 1);
    fq_nmod_ctx_init_modulus(context, modulus, "a");
    nmod_poly_clear(modulus);
}

static void set_element(fq_nmod_t value, const PlkField *field, PlkElement element)
{
    for (slong i = 0; element; i++, element /= field->p)
        nmod_poly_set_coeff_ui(value, i, element % field->p);
}

void oracle_element_init(fq_nmod_t value, const PlkField *field, PlkElement element,
                         const fq_nmod_ctx_t context)
{
    fq_nmod_init(value, context);
    set_element(value, field, element);
}

void oracle_polynomial_init(fq_nmod_poly_t polynomial, const PlkField *field,
                            const PlkElement *coefficients, size_t length,
                            const fq_nmod_ctx_t context)
{
    fq_nmod_poly_init(polynomial, context);
    for (size_t i = 0; i < length; i++) {
        fq_nmod_t coefficient;
        oracle_element_init(coefficient, field, coefficients[i], context);
        fq_nmod_poly_set_coeff(polynomial, (slong)i, coefficient, context);
        fq_nmod_clear(coefficient, context);
    }
}

void oracle_matrix_init(fq_nmod_mat_t copy, const PlkField *field, const PlkMatrix *matrix,
                        const fq_nmod_ctx_t context)
{
    fq_nmod_mat_init(copy, (slong)matrix->rows, (slong)matrix->columns, context);
    for (size_t i = 0; i < matrix->rows; i++)
        for (size_t j = 0; j < matrix->columns; j++)
            set_element(fq_nmod_mat_entry(copy, (slong)i, (slong)j), field,
                        plk_matrix_get(matrix, i, j));
}

PlkElement oracle_element(const PlkField *field, const fq_nmod_t value)
{
    PlkElement element = 0;
    for (slong i = nmod_poly_degree(value); i >= 0; i--)
        element = element * field->p + (PlkElement)nmod_poly_get_coeff_ui(value, i);
    return element;
}

size_t oracle_rref(fq_nmod_mat_t matrix, const fq_nmod_ctx_t context)
{
#if __FLINT_RELEASE >= 30100
    return (size_t)fq_nmod_mat_rref(matrix, matrix, context);
#else
    return (size_t)fq_nmod_mat_rref(matrix, context);
#endif
}
