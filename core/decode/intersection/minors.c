#include "core/decode/intersection/minors.h"

typedef struct {
    const PlkSearch *search;
    const PlkExterior *exterior;
    size_t check_count;
    PlkWord *checks;  /* H' */
    PlkWord **minors; /* for each grade, those of the rows chosen so far */
    PlkWord *forms;
    size_t done;
} Expansion;

static size_t check_count(const PlkSearch *search)
{
    return search->r - search->gabidulin->dimension - 1;
}

guint64 plk_minors_count(const PlkSearch *search)
{
    return plk_binomial(check_count(search), search->r - search->m);
}

static PlkWord *parity_checks(const PlkSearch *search, GError **error)
{
    const PlkExtension *extension = search->gabidulin->extension;
    size_t dimension = search->gabidulin->dimension;
    size_t words = search->words;
    size_t stride = search->r * words;
    g_autofree PlkWord *generator = plk_search_moore(search, dimension);
    plk_row_copy(generator + dimension * stride, search->right, stride);
    size_t pivots[PLK_EXTERIOR_MAX_LENGTH + 1];
    size_t rank = 0;
    if (!plk_extension_rref(extension, generator, dimension + 1, search->r, pivots, &rank,
                            search->work, error))
        return NULL;

    PlkWord *checks = plk_row_new((search->r - rank) * stride);
    PlkWord *check = checks;
    for (size_t column = 0, passed = 0; column < search->r; column++) {
        if (passed < rank && pivots[passed] == column) {
            passed++;
            continue;
        }
        plk_ring_set_one(&extension->ring, check + column * words);
        for (size_t j = 0; j < rank; j++)
            plk_row_submul(search->field, check + pivots[j] * words,
                           generator + j * stride + column * words, 1, words);
        check += stride;
    }
    return checks;
}

/* Laplace expansion along a new last row. H' is systematic, so most terms are zero. */
static gboolean append_row(const Expansion *expansion, size_t grade, const PlkWord *check)
{
    const PlkRing *ring = &expansion->search->gabidulin->extension->ring;
    const PlkExteriorPower *lower = &expansion->exterior->powers[grade];
    size_t length = expansion->exterior->length;
    size_t words = ring->words;
    guint64 support = 0;
    for (size_t column = 0; column < length; column++)
        support |= (guint64)!plk_row_is_zero(check + column * words, words) << column;

    PlkWord *larger = expansion->minors[grade + 1];
    plk_row_zero(larger, lower[1].count * words);
    for (size_t index = 0; index < lower->count; index++) {
        const PlkWord *minor = expansion->minors[grade] + index * words;
        if (plk_row_is_zero(minor, words))
            continue;
        if (!plk_work_check(expansion->search->work, NULL))
            return FALSE;
        for (guint64 rest = support & ~lower->masks[index]; rest; rest &= rest - 1) {
            size_t column = (size_t)__builtin_ctzll(rest);
            PlkWord *target = larger + lower->joined[index * length + column] * words;
            if (ring->field->p != 2 && plk_exterior_flips(lower->masks[index], column))
                plk_ring_submul(ring, target, minor, check + column * words);
            else
                plk_ring_addmul(ring, target, minor, check + column * words);
        }
    }
    return TRUE;
}

/* Goes through the sets of t rows depth first, so that those with the same start share it. */
static gboolean choose_rows(Expansion *expansion, size_t grade, size_t first)
{
    const PlkExterior *exterior = expansion->exterior;
    size_t words = expansion->search->words;
    if (grade == exterior->top) {
        size_t stride = plk_minors_count(expansion->search) * words;
        for (size_t index = 0; index < exterior->powers[grade].count; index++)
            plk_row_copy(expansion->forms + index * stride + expansion->done * words,
                         expansion->minors[grade] + index * words, words);
        expansion->done++;
        return TRUE;
    }
    for (size_t row = first; row + exterior->top - grade <= expansion->check_count; row++)
        if (!append_row(expansion, grade, expansion->checks + row * exterior->length * words) ||
            !choose_rows(expansion, grade + 1, row + 1))
            return FALSE;
    return TRUE;
}

PlkWord *plk_minors_new(const PlkSearch *search, const PlkExterior *exterior, GError **error)
{
    g_autofree PlkWord *checks = parity_checks(search, error);
    if (!checks)
        return NULL;
    g_autoptr(GPtrArray) minors = g_ptr_array_new_with_free_func(g_free);
    for (size_t grade = 0; grade <= exterior->top; grade++)
        g_ptr_array_add(minors, plk_row_new(exterior->powers[grade].count * search->words));
    g_autofree PlkWord *forms = plk_row_new(exterior->powers[exterior->top].count *
                                            plk_minors_count(search) * search->words);

    Expansion expansion = {search, exterior, check_count(search), checks, (PlkWord **)minors->pdata,
                           forms,  0};
    plk_ring_set_one(&search->gabidulin->extension->ring, expansion.minors[0]);
    choose_rows(&expansion, 0, 0);
    return plk_work_check(search->work, error) ? g_steal_pointer(&forms) : NULL;
}

double plk_minors_cost(const PlkSearch *search)
{
    const PlkExtension *extension = search->gabidulin->extension;
    size_t dimension = search->gabidulin->dimension;
    size_t t = search->r - search->m;
    double products = (double)((dimension + 1) * (dimension + 1) * search->r);
    double table_entries = 0;
    for (size_t grade = 1; grade <= t; grade++) {
        double row_sets = (double)plk_binomial(check_count(search) - t + grade, grade);
        products += row_sets * (double)plk_binomial(dimension + 1 + grade, grade) *
                    (double)MIN(grade, dimension + 1);
        table_entries += (row_sets + (double)search->r) * (double)plk_binomial(search->r, grade);
    }
    return products * plk_extension_cost(extension) + 1e-9 * table_entries +
           (double)(dimension + 1) * plk_extension_inverse_cost(extension);
}
