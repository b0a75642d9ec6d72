#include "core/code/spec.h"

#include "core/base/bounds.h"
#include "core/base/error.h"

void plk_code_spec_init(PlkCodeSpec *spec, guint32 q, size_t n, size_t k, size_t delta)
{
    *spec = (PlkCodeSpec){.q = q, .n = n, .k = k, .delta = delta, .step = 1};
}

static PlkPointsSpec points_copy(const PlkPointsSpec *points)
{
    return (PlkPointsSpec){plk_matrix_copy(points->modulus), plk_matrix_copy(points->points)};
}

static void points_clear(PlkPointsSpec *points)
{
    g_clear_pointer(&points->modulus, plk_matrix_free);
    g_clear_pointer(&points->points, plk_matrix_free);
}

static gboolean points_equal(const PlkPointsSpec *a, const PlkPointsSpec *b)
{
    return plk_matrix_equal(a->modulus, b->modulus) && plk_matrix_equal(a->points, b->points);
}

void plk_code_spec_init_copy(PlkCodeSpec *spec, const PlkCodeSpec *source)
{
    *spec = *source;
    spec->field_modulus = plk_matrix_copy(source->field_modulus);
    spec->first = points_copy(&source->first);
    spec->eta = plk_matrix_copy(source->eta);
    spec->basis = plk_matrix_copy(source->basis);
    spec->later = g_new(PlkPointsSpec, source->later_count);
    for (size_t i = 0; i < source->later_count; i++)
        spec->later[i] = points_copy(&source->later[i]);
}

static void clear_later(PlkCodeSpec *spec)
{
    for (size_t i = 0; i < spec->later_count; i++)
        points_clear(&spec->later[i]);
    g_clear_pointer(&spec->later, g_free);
    spec->later_count = 0;
}

void plk_code_spec_clear(PlkCodeSpec *spec)
{
    g_clear_pointer(&spec->field_modulus, plk_matrix_free);
    points_clear(&spec->first);
    g_clear_pointer(&spec->eta, plk_matrix_free);
    g_clear_pointer(&spec->basis, plk_matrix_free);
    clear_later(spec);
}

gboolean plk_code_spec_equal(const PlkCodeSpec *a, const PlkCodeSpec *b)
{
    if (a->family != b->family || a->q != b->q || a->n != b->n || a->k != b->k ||
        a->delta != b->delta || a->step != b->step || a->twist != b->twist ||
        a->shift != b->shift || a->later_count != b->later_count)
        return FALSE;
    for (size_t i = 0; i < a->later_count; i++)
        if (!points_equal(&a->later[i], &b->later[i]))
            return FALSE;
    return plk_matrix_equal(a->field_modulus, b->field_modulus) &&
           points_equal(&a->first, &b->first) && plk_matrix_equal(a->eta, b->eta) &&
           plk_matrix_equal(a->basis, b->basis);
}

gboolean plk_code_spec_needs_delta(const PlkCodeSpec *spec)
{
    return spec->family != PLK_FAMILY_LINEAR;
}

static size_t matrix_bytes(const PlkMatrix *matrix)
{
    return matrix ? matrix->rows * matrix->columns * sizeof(PlkElement) : 0;
}

size_t plk_code_spec_bytes(const PlkCodeSpec *spec)
{
    return matrix_bytes(spec->basis) + matrix_bytes(spec->first.points);
}

static gboolean check_shift(const PlkCodeSpec *spec, GError **error)
{
    size_t shift = spec->shift ? spec->shift : spec->delta;
    if (shift < spec->delta)
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("The shift of a union must be at least δ = %zu, but it is %zu."),
                        spec->delta, shift);
    if ((spec->n - spec->k) / shift >= PLK_MAX_COMPONENTS)
        return plk_fail(error, PLK_ERROR_LIMIT,
                        _("The union is beyond the limit of %u components. Choose a larger shift."),
                        PLK_MAX_COMPONENTS);
    return TRUE;
}

gboolean plk_code_spec_check_sizes(const PlkCodeSpec *spec, GError **error)
{
    if (!plk_field_check_order(spec->q, error))
        return FALSE;
    if (spec->n > PLK_MAX_N)
        return plk_fail(error, PLK_ERROR_LIMIT, _("n = %zu is beyond the limit of %u."), spec->n,
                        PLK_MAX_N);
    if (spec->k < 1 || spec->k >= spec->n)
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("k must be at least 1 and less than n = %zu, but it is %zu."), spec->n,
                        spec->k);
    if (spec->k > PLK_MAX_K)
        return plk_fail(error, PLK_ERROR_LIMIT, _("k = %zu is beyond the limit of %u."), spec->k,
                        PLK_MAX_K);

    gboolean is_linear = spec->family == PLK_FAMILY_LINEAR;
    if (spec->delta > spec->k || (!spec->delta && !is_linear))
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("δ (delta) must be from 1 to k = %zu, but it is %zu."), spec->k,
                        spec->delta);
    if (2 * spec->k > spec->n && !is_linear)
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("A Gabidulin code needs k ≤ n − k, but k = %zu and n − k = %zu."),
                        spec->k, spec->n - spec->k);
    return spec->family != PLK_FAMILY_UNION || check_shift(spec, error);
}

PlkField *plk_field_new_for_code(const PlkCodeSpec *spec, GError **error)
{
    const PlkMatrix *modulus = spec->field_modulus;
    if (!modulus)
        return plk_field_new(spec->q, NULL, 0, error);
    return plk_field_new(spec->q, modulus->entries, modulus->rows * modulus->columns, error);
}

static PlkMatrix *resized_basis(const PlkCodeSpec *spec, guint32 q, size_t k, size_t width)
{
    size_t old_width = spec->n - spec->k;
    size_t count = MIN(spec->basis->rows, PLK_MAX_MATRIX_ENTRIES / MAX(k * width, 1));
    PlkMatrix *basis = plk_matrix_new(count, k * width);
    if (spec->basis->columns != spec->k * old_width)
        return basis;
    for (size_t index = 0; index < count; index++) {
        for (size_t i = 0; i < MIN(k, spec->k); i++) {
            for (size_t j = 0; j < MIN(width, old_width); j++) {
                PlkElement entry = plk_matrix_get(spec->basis, index, i * old_width + j);
                plk_matrix_set(basis, index, i * width + j, entry < q ? entry : 0);
            }
        }
    }
    return basis;
}

void plk_code_spec_resize(PlkCodeSpec *spec, guint32 q, size_t n, size_t k, size_t delta)
{
    size_t width = n > k ? n - k : 0;
    gboolean other_extension = q != spec->q || width != spec->n - spec->k;
    if (q != spec->q)
        g_clear_pointer(&spec->field_modulus, plk_matrix_free);
    if (other_extension) {
        points_clear(&spec->first);
        g_clear_pointer(&spec->eta, plk_matrix_free);
    }
    if (k != spec->k)
        g_clear_pointer(&spec->first.points, plk_matrix_free);
    if (other_extension || k != spec->k || delta != spec->delta)
        clear_later(spec);
    if (spec->shift < delta)
        spec->shift = 0;
    if (spec->basis && (other_extension || k != spec->k)) {
        PlkMatrix *basis = resized_basis(spec, q, k, width);
        plk_matrix_free(spec->basis);
        spec->basis = basis;
    }
    spec->q = q;
    spec->n = n;
    spec->k = k;
    spec->delta = delta;
}

const char *plk_family_name(PlkFamily family)
{
    static const char *const names[] = {"gabidulin", "twisted", "linear", "union"};
    return names[family];
}
