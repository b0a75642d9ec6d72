#include "core/code/spec.h"

#include "core/base/bounds.h"
#include "core/base/error.h"
#include "core/code/family.h"

void plk_code_spec_init(PlkCodeSpec *spec, guint32 q, size_t n, size_t k, size_t delta)
{
    *spec = (PlkCodeSpec){.q = q, .n = n, .k = k, .delta = delta, .step = 1};
}

static PlkPointsSpec points_copy(const PlkPointsSpec *points)
{
    return (PlkPointsSpec){plk_matrix_share(points->modulus), plk_matrix_share(points->points)};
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
    spec->field_modulus = plk_matrix_share(source->field_modulus);
    spec->first = points_copy(&source->first);
    spec->eta = plk_matrix_share(source->eta);
    spec->basis = plk_matrix_share(source->basis);
    spec->later = g_new(PlkPointsSpec, source->later_count);
    for (size_t i = 0; i < source->later_count; i++)
        spec->later[i] = points_copy(&source->later[i]);
    for (size_t i = 0; i < PLK_SPEC_PLACES; i++)
        spec->matrices[i] = plk_matrix_share(source->matrices[i]);
}

void plk_code_spec_set_later_count(PlkCodeSpec *spec, size_t count)
{
    for (size_t i = count; i < spec->later_count; i++)
        points_clear(&spec->later[i]);
    spec->later = g_renew(PlkPointsSpec, spec->later, count);
    for (size_t i = spec->later_count; i < count; i++)
        spec->later[i] = (PlkPointsSpec){0};
    spec->later_count = count;
}

void plk_code_spec_clear(PlkCodeSpec *spec)
{
    g_clear_pointer(&spec->field_modulus, plk_matrix_free);
    points_clear(&spec->first);
    g_clear_pointer(&spec->eta, plk_matrix_free);
    g_clear_pointer(&spec->basis, plk_matrix_free);
    plk_code_spec_set_later_count(spec, 0);
    for (size_t i = 0; i < PLK_SPEC_PLACES; i++)
        g_clear_pointer(&spec->matrices[i], plk_matrix_free);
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
    for (size_t i = 0; i < PLK_SPEC_PLACES; i++)
        if (a->numbers[i] != b->numbers[i] || !plk_matrix_equal(a->matrices[i], b->matrices[i]))
            return FALSE;
    return plk_matrix_equal(a->field_modulus, b->field_modulus) &&
           points_equal(&a->first, &b->first) && plk_matrix_equal(a->eta, b->eta) &&
           plk_matrix_equal(a->basis, b->basis);
}

gboolean plk_code_spec_needs_delta(const PlkCodeSpec *spec)
{
    return !plk_family_class(spec->family)->without_delta;
}

static size_t matrix_bytes(const PlkMatrix *matrix)
{
    return matrix ? matrix->rows * matrix->columns * sizeof(PlkElement) : 0;
}

size_t plk_code_spec_bytes(const PlkCodeSpec *spec)
{
    size_t bytes = matrix_bytes(spec->basis) + matrix_bytes(spec->first.points);
    for (size_t i = 0; i < PLK_SPEC_PLACES; i++)
        bytes += matrix_bytes(spec->matrices[i]);
    return bytes;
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

    const PlkFamilyClass *family = plk_family_class(spec->family);
    if (spec->delta > spec->k || (!spec->delta && !family->without_delta))
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("δ (delta) must be from 1 to k = %zu, but it is %zu."), spec->k,
                        spec->delta);
    if (2 * spec->k > spec->n && !family->any_k)
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("A Gabidulin code needs k ≤ n − k, but k = %zu and n − k = %zu."),
                        spec->k, spec->n - spec->k);
    return !family->check_sizes || family->check_sizes(spec, error);
}

PlkField *plk_field_new_for_code(const PlkCodeSpec *spec, GError **error)
{
    const PlkMatrix *modulus = spec->field_modulus;
    if (!modulus)
        return plk_field_new(spec->q, NULL, 0, error);
    return plk_field_new(spec->q, modulus->entries, modulus->rows * modulus->columns, error);
}

static gboolean still_fits(const PlkFamilyKey *key, const PlkCodeSpec *spec, const PlkCodeSpec *old)
{
    if (key->kind == PLK_KEY_NUMBER || key->convert)
        return TRUE;
    if (spec->q != old->q)
        return FALSE;
    if (key->kind == PLK_KEY_COMPONENTS)
        return spec->n == old->n && spec->k == old->k && spec->delta == old->delta;
    PlkShape now = key->shape(spec);
    PlkShape before = key->shape(old);
    return now.rows == before.rows && now.columns == before.columns;
}

void plk_code_spec_resize(PlkCodeSpec *spec, guint32 q, size_t n, size_t k, size_t delta)
{
    const PlkFamilyClass *family = plk_family_class(spec->family);
    g_auto(PlkCodeSpec) old;
    plk_code_spec_init_copy(&old, spec);
    spec->q = q;
    spec->n = n;
    spec->k = k;
    spec->delta = delta;
    if (q != old.q)
        plk_key_reset(&plk_field_modulus_key, spec);
    for (const PlkFamilyKey *const *key = plk_family_keys(spec->family); *key; key++)
        if (!still_fits(*key, spec, &old))
            plk_key_reset(*key, spec);
    if (family->resize)
        family->resize(spec, &old);
}

void plk_code_spec_set_family(PlkCodeSpec *spec, PlkFamily family)
{
    if (family == spec->family)
        return;
    for (const PlkFamilyKey *const *key = plk_family_keys(spec->family); *key; key++)
        if (!plk_family_has_key(family, *key))
            plk_key_reset(*key, spec);
    spec->family = family;
    if (plk_family_class(family)->resize)
        plk_family_class(family)->resize(spec, NULL);
}

void plk_code_spec_set_basis(PlkCodeSpec *spec, const PlkMatrix *basis)
{
    PlkMatrix *before = spec->basis;
    spec->family = PLK_FAMILY_LINEAR;
    spec->basis = plk_matrix_share(basis);
    plk_matrix_free(before);
}
