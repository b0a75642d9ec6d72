/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/decode/intersection/kernel.h"

#include <math.h>

#include "core/decode/intersection/linearise.h"
#include "core/space/subspace.h"

/* Known supports only save time, and each costs some. */
#define MAX_KNOWN 32

#define UNPRICED_LINES 16

/* The solver is quick up to here over any field, so tests may force it. */
#define MAX_FORCED_DIMENSION 14

gpointer plk_kernel_new(gpointer data)
{
    PlkSupport *support = data;
    const PlkSearch *search = support->search;
    size_t most_subsets = plk_binomial(search->r, MIN(support->t, search->r / 2));
    PlkKernel *kernel = g_new0(PlkKernel, 1);
    kernel->support = support;
    plk_sieve_init(&kernel->sieve, search, TRUE);
    kernel->forms = g_new0(PlkWord *, support->t);
    kernel->forms[0] = support->forms;
    kernel->echelons = g_new0(PlkEchelon, support->t);
    kernel->vectors = g_array_new(FALSE, FALSE, sizeof(PlkWord));
    kernel->leading = g_array_new(FALSE, FALSE, sizeof(size_t));
    kernel->point = plk_row_new(plk_row_words(search->field, most_subsets));
    kernel->rows = g_new0(PlkElement, 2 * support->t * search->r);
    return kernel;
}

void plk_kernel_free(gpointer state)
{
    PlkKernel *kernel = state;
    for (size_t depth = 0; depth < kernel->support->t; depth++) {
        if (depth)
            g_free(kernel->forms[depth]);
        plk_echelon_clear(&kernel->echelons[depth]);
    }
    plk_sieve_clear(&kernel->sieve);
    g_array_unref(kernel->vectors);
    g_array_unref(kernel->leading);
    g_free(kernel->forms);
    g_free(kernel->echelons);
    g_free(kernel->point);
    g_free(kernel->rows);
    g_free(kernel);
}

/* The span of the columns of R_2 − R_1·A. */
static PlkMatrix *error_support(const PlkSearch *search, const PlkWord *a)
{
    g_autofree PlkWord *errors = plk_row_new(search->r * search->words);
    for (size_t i = 0; i < search->r; i++)
        plk_search_error_row(search, a, i, errors + i * search->words);
    g_autoptr(PlkMatrix) rows =
        plk_matrix_unpack(search->field, errors, search->r, search->part->component->width);
    g_autoptr(PlkMatrix) columns = plk_matrix_transpose(rows);
    return plk_matrix_rref(search->field, columns);
}

void plk_support_collect_known(PlkSupport *support)
{
    g_ptr_array_set_size(support->known, 0);
    if (!support->search->seen)
        return;
    GHashTableIter iterator;
    g_hash_table_iter_init(&iterator, support->search->seen);
    for (gpointer word = NULL;
         support->known->len < MAX_KNOWN && g_hash_table_iter_next(&iterator, &word, NULL);) {
        g_autoptr(PlkMatrix) known = error_support(support->search, g_bytes_get_data(word, NULL));
        if (known->rows <= support->t)
            g_ptr_array_add(support->known, g_steal_pointer(&known));
    }
}

/* The vectors of R that W annihilates are the intersection, and K of them fix the codeword. */
static void try_support(PlkKernel *kernel)
{
    PlkSearch *search = kernel->support->search;
    PlkSieve *sieve = &kernel->sieve;
    size_t depth = 0;
    for (size_t column = 0; column < search->r && sieve->levels[depth].directions; column++)
        if (plk_orthogonal_row(search->field, kernel->rows, kernel->pivots, kernel->support->t,
                               search->r, column, kernel->factors) &&
            !plk_sieve_narrow(sieve, ++depth, kernel->factors))
            return;

    const PlkWord *a = sieve->levels[depth].matrices;
    size_t intersection = plk_meter_intersection(&sieve->meter, a);
    if (intersection < search->m)
        return;
    /* A pure error in the annihilated space can satisfy the equations for a W that is not this
     * codeword's; and a smaller error lies in many W. */
    plk_search_found(search, a, intersection,
                     intersection > search->m || search->left_rank < search->r ||
                         kernel->support->is_inner);
    /* Only the root runs alone. */
    if (!kernel->depth && intersection > search->m && kernel->support->known->len < MAX_KNOWN)
        plk_support_collect_known(kernel->support);
}

static PlkExteriorLine line_through_point(PlkKernel *kernel, size_t leading,
                                          const PlkWord *direction)
{
    const PlkExterior *exterior = &kernel->support->exterior;
    PlkElement *rows = kernel->rows + kernel->depth * exterior->length;
    PlkElement *direction_rows = direction ? rows + kernel->grade * exterior->length : NULL;
    size_t *pivots = kernel->pivots + kernel->depth;
    plk_exterior_rows(exterior, kernel->grade, kernel->point, leading, rows, pivots);
    if (direction)
        plk_exterior_rows(exterior, kernel->grade, direction, leading, direction_rows, pivots);
    return (PlkExteriorLine){kernel->grade, pivots, kernel->point, rows, direction, direction_rows};
}

static gboolean spans(const PlkKernel *kernel, const PlkMatrix *known)
{
    const PlkField *field = kernel->support->search->field;
    for (size_t i = 0; i < known->rows; i++) {
        const PlkElement *vector = plk_matrix_row(known, i);
        for (size_t column = 0; column < known->columns; column++) {
            PlkElement sum = 0;
            for (size_t j = 0; j < kernel->support->t; j++)
                sum = plk_field_add(field, sum,
                                    plk_field_mul(field, vector[kernel->pivots[j]],
                                                  kernel->rows[j * known->columns + column]));
            if (sum != vector[column])
                return FALSE;
        }
    }
    return TRUE;
}

/* Whether the rows in hand span a known support. Then they can only give its codeword again. */
static gboolean spans_known_support(const PlkKernel *kernel)
{
    const GPtrArray *known = kernel->support->known;
    for (guint i = 0; i < known->len; i++)
        if (spans(kernel, known->pdata[i]))
            return TRUE;
    return FALSE;
}

static const PlkWord *kernel_vector(const PlkKernel *kernel, size_t index)
{
    return (const PlkWord *)(gconstpointer)kernel->vectors->data + index * kernel->vector_words;
}

static void try_point(PlkKernel *kernel, size_t leading)
{
    PlkExteriorLine point = line_through_point(kernel, leading, NULL);
    PlkElement polynomial[3];
    if (!spans_known_support(kernel) &&
        !plk_exterior_find_relation(&kernel->support->exterior, &point, polynomial))
        try_support(kernel);
}

/* Tries the point plus every combination of the first `directions` kernel vectors. */
static void try_points(PlkKernel *kernel, size_t leading, size_t directions)
{
    const PlkSearch *search = kernel->support->search;
    const PlkField *field = search->field;
    const PlkWord *direction = directions ? kernel_vector(kernel, directions - 1) : NULL;
    const PlkExterior *exterior = &kernel->support->exterior;
    PlkElement polynomial[3];
    if (!direction) {
        try_point(kernel, leading);
        return;
    }

    if (directions == 1)
        plk_pace_step(&kernel->pace, (double)++kernel->lines);
    gboolean is_solved = FALSE;
    if (directions == 1 && field->q >= PLK_MIN_SOLVED_Q) {
        PlkExteriorLine line = line_through_point(kernel, leading, direction);
        is_solved = plk_exterior_find_relation(exterior, &line, polynomial);
    }
    PlkElement roots[2] = {0};
    size_t count = is_solved ? plk_field_quadratic_roots(field, polynomial, roots) : field->q;
    for (size_t i = 0; i < count && plk_work_check(search->work, NULL); i++) {
        PlkElement factor = is_solved ? roots[i] : (PlkElement)i;
        plk_row_addmul(field, kernel->point, direction, factor, kernel->vector_words);
        try_points(kernel, leading, directions - 1);
        plk_row_submul(field, kernel->point, direction, factor, kernel->vector_words);
    }
}

/* Eliminating from the last coordinate gives kernel vectors that each lead with their own. */
void plk_kernel_find(PlkKernel *kernel)
{
    const PlkSupport *support = kernel->support;
    const PlkSearch *search = support->search;
    const PlkExteriorPower *power = &support->exterior.powers[kernel->grade];
    PlkEchelon *echelon = &kernel->echelons[kernel->depth];
    size_t form_words = support->form_words;
    if (!echelon->rows)
        plk_echelon_init(echelon, search->field, form_words, kernel->vector_words,
                         MIN(power->count, form_words * 64 / search->field->lane_bits));

    echelon->rank = 0;
    if (kernel->leading->len) {
        g_array_set_size(kernel->vectors, 0);
        g_array_set_size(kernel->leading, 0);
    }
    for (size_t index = power->count; index-- > 0;) {
        if (power->masks[index] & kernel->fixed_pivots)
            continue;
        if (index % 64 == 63 && !plk_work_check(search->work, NULL))
            return;
        PlkWord *row = plk_echelon_next(echelon);
        plk_row_copy(row, kernel->forms[kernel->depth] + index * form_words, form_words);
        plk_row_zero(row + form_words, kernel->vector_words);
        plk_row_set(search->field, row + form_words, index, 1);
        if (!plk_echelon_insert(echelon)) {
            g_array_append_vals(kernel->vectors, row + form_words, kernel->vector_words);
            g_array_append_val(kernel->leading, index);
        }
    }
}

void plk_kernel_enter(PlkKernel *kernel, const PlkWalkNode *node)
{
    const PlkSupport *support = kernel->support;
    size_t depth = kernel->depth = node ? node->depth : 0;
    kernel->grade = support->t - depth;
    kernel->vector_words =
        plk_row_words(support->search->field, support->exterior.powers[kernel->grade].count);
    kernel->pivot_end = depth ? node->pivots[depth - 1] : support->search->r;
    kernel->fixed_pivots = 0;
    for (size_t i = 0; i < depth; i++)
        kernel->fixed_pivots |= (guint64)1 << node->pivots[i];
}

gboolean plk_kernel_branching_is_cheaper(const PlkKernel *kernel, double seconds)
{
    return kernel->grade > 1 && seconds > kernel->support->costs.branch[kernel->depth];
}

static PlkLinearisation linearisation(const PlkKernel *kernel)
{
    const PlkSupport *support = kernel->support;
    const PlkSearch *search = support->search;
    PlkLinearisation task = {.exterior = &support->exterior,
                             .grade = kernel->grade,
                             .skipped = kernel->fixed_pivots,
                             .work = search->work};
    if (!kernel->depth) {
        /* No intersection holds a pure error, so W has full rank on their columns. */
        for (size_t i = search->left_rank; i < search->r; i++)
            task.required |= (guint64)1 << i;
        task.known = support->known;
    }
    return task;
}

static PlkMatrix *kernel_span(const PlkKernel *kernel)
{
    const PlkField *field = kernel->support->search->field;
    g_autoptr(PlkMatrix) vectors =
        plk_matrix_unpack(field, kernel_vector(kernel, 0), kernel->leading->len,
                          kernel->support->exterior.powers[kernel->grade].count);
    return plk_matrix_rref(field, vectors);
}

/* Whatever is forced, and at the root also what is larger than usual, is worth a try if it fits. */
static double fitting_linearise_cost(const PlkKernel *kernel)
{
    const PlkSearch *search = kernel->support->search;
    return plk_linearise_cost(search->field, search->r, kernel->grade, kernel->leading->len,
                              PLK_MAX_ROOT_BYTES);
}

static gboolean should_linearise(const PlkKernel *kernel)
{
    const PlkSupport *support = kernel->support;
    size_t dimension = kernel->leading->len;
    if (dimension < 2 || kernel->grade < 2 || support->route == PLK_ROUTE_GROEBNER)
        return FALSE;
    if (support->route == PLK_ROUTE_LINEARISED)
        return !isinf(fitting_linearise_cost(kernel));
    double seconds = kernel->depth
                         ? plk_linearising_cost(support->search, kernel->depth, (double)dimension)
                         : fitting_linearise_cost(kernel);
    return seconds < plk_trying_cost(support->search->field, (double)dimension) &&
           !plk_kernel_branching_is_cheaper(kernel, seconds);
}

gboolean plk_kernel_linearise(PlkKernel *kernel)
{
    if (!should_linearise(kernel))
        return FALSE;
    PlkLinearisation task = linearisation(kernel);
    g_autoptr(PlkMatrix) span = kernel_span(kernel);
    g_autoptr(PlkMatrix) smaller = plk_linearise(&task, span);
    g_array_set_size(kernel->vectors, 0);
    g_array_set_size(kernel->leading, 0);
    for (size_t row = smaller->rows; row-- > 0;) {
        size_t leading = plk_matrix_pivot(smaller, row);
        plk_row_pack(task.exterior->field, kernel->point, plk_matrix_row(smaller, row),
                     smaller->columns);
        g_array_append_vals(kernel->vectors, kernel->point, kernel->vector_words);
        g_array_append_val(kernel->leading, leading);
    }
    return TRUE;
}

static gboolean belongs_to_node(const PlkKernel *kernel, size_t leading)
{
    const guint64 *masks = kernel->support->exterior.powers[kernel->grade].masks;
    return masks[leading] >> (kernel->pivot_end - 1) <= 1;
}

static void try_kernel(PlkKernel *kernel)
{
    const PlkSearch *search = kernel->support->search;
    double lines = 0;
    for (size_t i = 1; i < kernel->leading->len; i++)
        if (belongs_to_node(kernel, g_array_index(kernel->leading, size_t, i)))
            lines += pow(search->field->q, (double)i - 1);
    kernel->pace = plk_pace(search->work, lines, UNPRICED_LINES);
    kernel->lines = 0;
    for (size_t i = 0; i < kernel->leading->len; i++) {
        size_t leading = g_array_index(kernel->leading, size_t, i);
        if (!belongs_to_node(kernel, leading))
            continue;
        plk_row_copy(kernel->point, kernel_vector(kernel, i), kernel->vector_words);
        try_points(kernel, leading, i);
    }
    plk_pace_end(&kernel->pace);
}

static void try_vector(const PlkMatrix *vector, gpointer data)
{
    PlkKernel *kernel = data;
    size_t leading = plk_matrix_pivot(vector, 0);
    plk_row_pack(kernel->support->search->field, kernel->point, vector->entries, vector->columns);
    if (belongs_to_node(kernel, leading))
        try_point(kernel, leading);
}

static gboolean solve_kernel(PlkKernel *kernel)
{
    PlkSupport *support = kernel->support;
    PlkLinearisation task = linearisation(kernel);
    g_autoptr(PlkMatrix) span = kernel_span(kernel);
    g_autoptr(GError) error = NULL;
    if (plk_solve_relations(&task, span, kernel->depth ? 1 : support->search->threads, try_vector,
                            kernel, &error))
        return TRUE;
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&support->search->lock);
    if (!support->failure)
        support->failure = g_steal_pointer(&error);
    return FALSE;
}

static double solving_cost(const PlkKernel *kernel, double trying)
{
    const PlkSupport *support = kernel->support;
    size_t dimension = kernel->leading->len;
    if (support->route == PLK_ROUTE_GROEBNER && dimension > 1 && kernel->grade > 1 &&
        dimension <= MAX_FORCED_DIMENSION)
        return 0;
    return plk_solving_cost(support->search, kernel->depth, (double)dimension, trying);
}

double plk_kernel_search_cost(const PlkKernel *kernel)
{
    double trying = plk_trying_cost(kernel->support->search->field, kernel->leading->len);
    return fmin(trying, solving_cost(kernel, trying));
}

gboolean plk_kernel_search(PlkKernel *kernel)
{
    double trying = plk_trying_cost(kernel->support->search->field, kernel->leading->len);
    if (solving_cost(kernel, trying) < trying)
        return solve_kernel(kernel);
    try_kernel(kernel);
    return TRUE;
}
