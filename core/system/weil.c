/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/system/weil.h"

#include "core/base/error.h"
#include "core/space/subspace.h"

/* Row i holds α^i. */
static PlkMatrix *powers_of_alpha(const PlkRing *ring, size_t count)
{
    PlkMatrix *powers = plk_matrix_new(count, ring->degree);
    g_autofree PlkWord *power = plk_row_new(ring->words);
    plk_ring_set_one(ring, power);
    for (size_t i = 0; i < count; i++, plk_ring_shift(ring, power))
        plk_row_unpack(ring->field, plk_matrix_row(powers, i), power, ring->degree);
    return powers;
}

/* The linear relations over F_p among the powers, each with the highest power first. */
static PlkMatrix *prime_relations(const PlkField *field, const PlkMatrix *powers)
{
    g_autoptr(PlkMatrix) digits = plk_matrix_new(powers->columns * field->degree, powers->rows);
    for (size_t power = 0; power < powers->rows; power++) {
        for (size_t i = 0; i < powers->columns; i++) {
            PlkElement rest = plk_matrix_get(powers, power, i);
            for (size_t j = 0; j < field->degree; j++, rest /= field->p)
                plk_matrix_set(digits, i * field->degree + j, powers->rows - 1 - power,
                               rest % field->p);
        }
    }
    return plk_matrix_kernel(field, digits);
}

PlkWeil *plk_weil_new(const PlkExtension *extension, GError **error)
{
    const PlkField *field = extension->field;
    size_t degree = extension->ring.degree;
    guint64 order = plk_count_power(field->q, degree);
    if (order > PLK_MAX_PRIME_POWER) {
        g_set_error(error, PLK_ERROR, PLK_ERROR_LIMIT,
                    _("Equations over the extension field are read only where it has at most %u "
                      "elements."),
                    PLK_MAX_PRIME_POWER);
        return NULL;
    }
    g_autoptr(PlkWeil) weil = g_new0(PlkWeil, 1);
    weil->small = field;
    weil->degree = degree;
    weil->powers = powers_of_alpha(&extension->ring, degree * field->degree + 1);
    g_autoptr(PlkMatrix) relations = prime_relations(field, weil->powers);
    if (relations->rows > 1) {
        g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID,
                    _("Equations over the extension field are written in α, but over the prime "
                      "field this α generates only a subfield. Choose another modulus."));
        return NULL;
    }
    g_autofree PlkElement *modulus = g_new0(PlkElement, relations->columns);
    for (size_t i = 0; i < relations->columns; i++)
        modulus[i] = relations->entries[relations->columns - 1 - i];
    weil->large = plk_field_new(order, modulus, relations->columns, error);
    return weil->large ? g_steal_pointer(&weil) : NULL;
}

void plk_weil_free(PlkWeil *weil)
{
    if (!weil)
        return;
    g_clear_pointer(&weil->large, plk_field_unref);
    plk_matrix_free(weil->powers);
    g_free(weil);
}

/* Its coefficient on α^index. */
static PlkElement coefficient_on(const PlkWeil *weil, PlkElement element, size_t index)
{
    const PlkField *field = weil->small;
    PlkElement sum = 0;
    for (size_t power = 0; element; power++, element /= field->p)
        sum = plk_field_add(
            field, sum,
            plk_field_mul(field, element % field->p, plk_matrix_get(weil->powers, power, index)));
    return sum;
}

/* Multiplies by the unknown's power q^j, which is linear: Σ x_i·(α^(q^j))^i. */
static gboolean multiply_conjugate(const PlkWeil *weil, PlkPolynomial **product, PlkUnknown unknown,
                                   PlkElement conjugate)
{
    if ((*product)->length * weil->degree > PLK_MAX_SYSTEM_TERMS)
        return FALSE;
    g_autoptr(PlkPolynomial) form = plk_polynomial_new();
    for (size_t i = 0; i < weil->degree; i++)
        plk_polynomial_append(form, plk_field_pow(weil->large, conjugate, i),
                              &(PlkUnknown){unknown * weil->degree + i}, 1);
    g_autoptr(PlkPolynomial) before = *product;
    *product = plk_polynomial_multiply(weil->large, before, form);
    return TRUE;
}

/* The term in the unknowns over F_q, still with coefficients in F_{q^ℓ}; NULL if it is too long. */
static PlkPolynomial *expand_term(const PlkWeil *weil, const PlkPolynomial *polynomial, size_t term)
{
    const PlkUnknown *factors = plk_polynomial_factors(polynomial, term);
    const size_t degree = polynomial->terms[term].degree;
    const guint32 q = weil->small->q;
    g_autoptr(PlkPolynomial) product = plk_polynomial_new();
    plk_polynomial_append(product, polynomial->terms[term].coefficient, NULL, 0);
    for (size_t first = 0, end = 0; first < degree; first = end) {
        while (end < degree && factors[end] == factors[first])
            end++;
        PlkElement conjugate = weil->large->p;
        for (size_t exponent = end - first; exponent; exponent /= q) {
            for (size_t i = 0; i < exponent % q; i++)
                if (!multiply_conjugate(weil, &product, factors[first], conjugate))
                    return NULL;
            conjugate = plk_field_pow(weil->large, conjugate, q);
        }
    }
    return g_steal_pointer(&product);
}

static PlkPolynomial *expand(const PlkWeil *weil, const PlkPolynomial *polynomial, size_t *terms,
                             const PlkWork *work, GError **error)
{
    g_autoptr(PlkPolynomial) sum = plk_polynomial_new();
    for (size_t term = 0; term < polynomial->length; term++) {
        if (!plk_work_check(work, error))
            return NULL;
        g_autoptr(PlkPolynomial) expanded = expand_term(weil, polynomial, term);
        if (!expanded || (*terms += expanded->length) > PLK_MAX_SYSTEM_TERMS) {
            g_set_error(error, PLK_ERROR, PLK_ERROR_LIMIT,
                        _("The system has more than %u terms, too many to write out."),
                        PLK_MAX_SYSTEM_TERMS);
            return NULL;
        }
        plk_polynomial_append_multiple(weil->large, sum, expanded, 1);
    }
    plk_polynomial_tidy(weil->large, sum);
    return g_steal_pointer(&sum);
}

static void add_unknown(const PlkWeil *weil, PlkStated *stated, const char *stem, GStrv groups,
                        gboolean is_auxiliary)
{
    g_autofree char *indices = g_strjoinv("_", groups);
    for (size_t i = 0; i < weil->degree; i++) {
        g_autofree char *text =
            g_strdup_printf("%s%s%s_%zu", stem, *indices ? "_" : "", indices, i);
        plk_stated_add_new_name(stated, text, is_auxiliary);
    }
}

/* f·t − 1, for a new unknown t. */
static PlkPolynomial *with_inverse(const PlkWeil *weil, PlkStated *stated, const PlkPolynomial *f,
                                   guint place)
{
    g_autoptr(PlkPolynomial) inverse = plk_polynomial_new();
    plk_polynomial_append(inverse, 1, &(PlkUnknown){stated->printed.names->len / weil->degree}, 1);
    g_autofree char *number = g_strdup_printf("%u", place);
    add_unknown(weil, stated, "inverse", (char *[]){number, NULL}, TRUE);
    PlkPolynomial *product = plk_polynomial_multiply(weil->large, f, inverse);
    plk_polynomial_append(product, plk_field_neg(weil->large, 1), NULL, 0);
    return product;
}

static void add_coefficients(const PlkWeil *weil, PlkStated *stated, const PlkPrinted *source,
                             const PlkPolynomial *sum)
{
    for (size_t i = 0; i < weil->degree; i++) {
        PlkPrinted equation = {.polynomial = plk_polynomial_new(),
                               .text = source->text,
                               .line = source->line,
                               .group = source->group ? source->group : source->text};
        for (size_t term = 0; term < sum->length; term++)
            plk_polynomial_append(equation.polynomial,
                                  coefficient_on(weil, sum->terms[term].coefficient, i),
                                  plk_polynomial_factors(sum, term), sum->terms[term].degree);
        plk_polynomial_reduce_powers(weil->small, equation.polynomial);
        g_array_append_val(stated->printed.equations, equation);
    }
}

static void equation_clear(gpointer equation)
{
    plk_polynomial_free(((PlkPrinted *)equation)->polynomial);
}

PlkStated *plk_weil_descend(const PlkWeil *weil, const PlkPrintedSystem *printed,
                            const PlkWork *work, GError **error)
{
    g_autoptr(GArray) equations = g_array_new(FALSE, FALSE, sizeof(PlkPrinted));
    g_array_set_clear_func(equations, equation_clear);
    PlkPrintedSystem empty = *printed;
    empty.equations = equations;
    empty.declared = empty.has_field_implied = TRUE;
    g_autoptr(PlkStated) stated = plk_stated_new(&empty);
    for (guint i = 0; i < printed->names->len; i++) {
        const PlkName *name = printed->names->pdata[i];
        add_unknown(weil, stated, name->stem, name->groups, name->is_auxiliary);
    }
    size_t terms = 0;
    for (guint i = 0; i < printed->equations->len; i++) {
        const PlkPrinted *source = &g_array_index(printed->equations, PlkPrinted, i);
        g_autoptr(PlkPolynomial) inverted =
            source->is_inequation ? with_inverse(weil, stated, source->polynomial, i + 1) : NULL;
        g_autoptr(PlkPolynomial) sum =
            expand(weil, inverted ? inverted : source->polynomial, &terms, work, error);
        if (!sum)
            return NULL;
        add_coefficients(weil, stated, source, sum);
    }
    return g_steal_pointer(&stated);
}
