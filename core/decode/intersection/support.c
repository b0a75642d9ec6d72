/* The support route: finds the error's support W as a subspace in the kernel of the equations of
 * minors.h. Where the kernel has too many points to try, it fixes W row by row, from the last. */

#include <math.h>

#include "core/decode/intersection/linearise.h"
#include "core/decode/intersection/minors.h"
#include "core/decode/intersection/routes.h"
#include "core/decode/intersection/sieve.h"
#include "core/decode/intersection/support-cost.h"
#include "core/space/subspace.h"

/* Known supports only save time, and each costs some. */
#define MAX_KNOWN 32

typedef struct {
    PlkSearch *search;
    size_t t;
    size_t form_words;
    PlkExterior exterior;
    PlkWord *forms;
    GPtrArray *known;  /* the supports of the errors of codewords that are listed already */
    gboolean is_eager; /* linearises whatever that costs, for tests */
    gboolean is_inner; /* looks only for the nearer codewords of another search */
    PlkSupportCosts costs;
} Support;

typedef struct {
    Support *support;
    PlkSieve sieve;
    PlkWord **forms;      /* after each number of fixed rows */
    PlkEchelon *echelons; /* likewise; each is set up on first use */
    GArray *kernel;       /* of words; its vectors by descending leading index */
    GArray *leading;      /* of size_t */
    PlkWord *point;
    PlkElement *rows; /* of W: the fixed ones, then those of the point, then a direction's */
    size_t pivots[PLK_EXTERIOR_MAX_LENGTH];
    PlkElement factors[PLK_EXTERIOR_MAX_LENGTH];

    /* The node in hand. */
    size_t depth;
    size_t grade;
    size_t vector_words;
} Solver;

static gpointer solver_start(gpointer data)
{
    Support *support = data;
    const PlkSearch *search = support->search;
    size_t most_subsets = plk_binomial(search->r, MIN(support->t, search->r / 2));
    Solver *solver = g_new0(Solver, 1);
    solver->support = support;
    plk_sieve_init(&solver->sieve, search, TRUE);
    solver->forms = g_new0(PlkWord *, support->t);
    solver->forms[0] = support->forms;
    solver->echelons = g_new0(PlkEchelon, support->t);
    solver->kernel = g_array_new(FALSE, FALSE, sizeof(PlkWord));
    solver->leading = g_array_new(FALSE, FALSE, sizeof(size_t));
    solver->point = plk_row_new(plk_row_words(search->field, most_subsets));
    solver->rows = g_new0(PlkElement, 2 * support->t * search->r);
    return solver;
}

static void solver_finish(gpointer state)
{
    Solver *solver = state;
    for (size_t depth = 0; depth < solver->support->t; depth++) {
        if (depth)
            g_free(solver->forms[depth]);
        plk_echelon_clear(&solver->echelons[depth]);
    }
    plk_sieve_clear(&solver->sieve);
    g_array_unref(solver->kernel);
    g_array_unref(solver->leading);
    g_free(solver->forms);
    g_free(solver->echelons);
    g_free(solver->point);
    g_free(solver->rows);
    g_free(solver);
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

/* From the codewords that were listed as ones that may be found again. */
static void collect_known(Support *support)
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
static void try_support(Solver *solver)
{
    PlkSearch *search = solver->support->search;
    PlkSieve *sieve = &solver->sieve;
    size_t depth = 0;
    for (size_t column = 0; column < search->r && sieve->levels[depth].directions; column++)
        if (plk_orthogonal_row(search->field, solver->rows, solver->pivots, solver->support->t,
                               search->r, column, solver->factors) &&
            !plk_sieve_narrow(sieve, ++depth, solver->factors))
            return;

    const PlkWord *a = sieve->levels[depth].matrices;
    size_t intersection = plk_meter_intersection(&sieve->meter, a);
    if (intersection < search->m)
        return;
    /* A pure error in the annihilated space can satisfy the equations for a W that is not this
     * codeword's; and a smaller error lies in many W. */
    plk_search_found(search, a, intersection,
                     intersection > search->m || search->left_rank < search->r ||
                         solver->support->is_inner);
    /* Only the root runs alone. */
    if (!solver->depth && intersection > search->m && solver->support->known->len < MAX_KNOWN)
        collect_known(solver->support);
}

static PlkExteriorLine line_through_point(Solver *solver, size_t leading, const PlkWord *direction)
{
    const PlkExterior *exterior = &solver->support->exterior;
    PlkElement *rows = solver->rows + solver->depth * exterior->length;
    PlkElement *direction_rows = direction ? rows + solver->grade * exterior->length : NULL;
    size_t *pivots = solver->pivots + solver->depth;
    plk_exterior_rows(exterior, solver->grade, solver->point, leading, rows, pivots);
    if (direction)
        plk_exterior_rows(exterior, solver->grade, direction, leading, direction_rows, pivots);
    return (PlkExteriorLine){solver->grade, pivots, solver->point, rows, direction, direction_rows};
}

static gboolean spans(const Solver *solver, const PlkMatrix *known)
{
    const PlkField *field = solver->support->search->field;
    for (size_t i = 0; i < known->rows; i++) {
        const PlkElement *vector = plk_matrix_row(known, i);
        for (size_t column = 0; column < known->columns; column++) {
            PlkElement sum = 0;
            for (size_t j = 0; j < solver->support->t; j++)
                sum = plk_field_add(field, sum,
                                    plk_field_mul(field, vector[solver->pivots[j]],
                                                  solver->rows[j * known->columns + column]));
            if (sum != vector[column])
                return FALSE;
        }
    }
    return TRUE;
}

/* Whether the rows in hand span a known support. Then they can only give its codeword again. */
static gboolean spans_known_support(const Solver *solver)
{
    const GPtrArray *known = solver->support->known;
    for (guint i = 0; i < known->len; i++)
        if (spans(solver, known->pdata[i]))
            return TRUE;
    return FALSE;
}

static const PlkWord *kernel_vector(const Solver *solver, size_t index)
{
    return (const PlkWord *)(gconstpointer)solver->kernel->data + index * solver->vector_words;
}

/* Tries the point plus every combination of the first `directions` kernel vectors. */
static void try_points(Solver *solver, size_t leading, size_t directions)
{
    const PlkSearch *search = solver->support->search;
    const PlkField *field = search->field;
    const PlkWord *direction = directions ? kernel_vector(solver, directions - 1) : NULL;
    const PlkExterior *exterior = &solver->support->exterior;
    PlkElement polynomial[3];
    if (!direction) {
        PlkExteriorLine point = line_through_point(solver, leading, NULL);
        if (!spans_known_support(solver) &&
            !plk_exterior_find_relation(exterior, &point, polynomial))
            try_support(solver);
        return;
    }

    gboolean is_solved = FALSE;
    if (directions == 1 && field->q >= PLK_MIN_SOLVED_Q) {
        PlkExteriorLine line = line_through_point(solver, leading, direction);
        is_solved = plk_exterior_find_relation(exterior, &line, polynomial);
    }
    PlkElement roots[2] = {0};
    size_t count = is_solved ? plk_field_quadratic_roots(field, polynomial, roots) : field->q;
    for (size_t i = 0; i < count && plk_work_check(search->work, NULL); i++) {
        PlkElement factor = is_solved ? roots[i] : (PlkElement)i;
        plk_row_addmul(field, solver->point, direction, factor, solver->vector_words);
        try_points(solver, leading, directions - 1);
        plk_row_submul(field, solver->point, direction, factor, solver->vector_words);
    }
}

/* Eliminating from the last coordinate gives kernel vectors that each lead with their own. */
static void find_kernel(Solver *solver, guint64 fixed_pivots)
{
    const Support *support = solver->support;
    const PlkSearch *search = support->search;
    const PlkExteriorPower *power = &support->exterior.powers[solver->grade];
    PlkEchelon *echelon = &solver->echelons[solver->depth];
    size_t form_words = support->form_words;
    if (!echelon->rows)
        plk_echelon_init(echelon, search->field, form_words, solver->vector_words,
                         MIN(power->count, form_words * 64 / search->field->lane_bits));

    echelon->rank = 0;
    if (solver->leading->len) {
        g_array_set_size(solver->kernel, 0);
        g_array_set_size(solver->leading, 0);
    }
    for (size_t index = power->count; index-- > 0;) {
        if (power->masks[index] & fixed_pivots)
            continue;
        if (index % 64 == 63 && !plk_work_check(search->work, NULL))
            return;
        PlkWord *row = plk_echelon_next(echelon);
        plk_row_copy(row, solver->forms[solver->depth] + index * form_words, form_words);
        plk_row_zero(row + form_words, solver->vector_words);
        plk_row_set(search->field, row + form_words, index, 1);
        if (!plk_echelon_insert(echelon)) {
            g_array_append_vals(solver->kernel, row + form_words, solver->vector_words);
            g_array_append_val(solver->leading, index);
        }
    }
}

static void enter_depth(Solver *solver, size_t depth)
{
    const Support *support = solver->support;
    solver->depth = depth;
    solver->grade = support->t - depth;
    solver->vector_words =
        plk_row_words(support->search->field, support->exterior.powers[solver->grade].count);
}

/* Than spending that long on the node's kernel. */
static gboolean branching_is_cheaper(const Solver *solver, double seconds)
{
    return solver->grade > 1 && seconds > solver->support->costs.branch[solver->depth];
}

static gboolean expects_to_branch(const Solver *solver)
{
    return solver->grade > 1 &&
           branching_is_cheaper(solver, solver->support->costs.kernel[solver->depth]);
}

/* Only points whose pivots all come before `pivot_end` belong to this node. */
static void try_kernel(Solver *solver, size_t pivot_end)
{
    const guint64 *masks = solver->support->exterior.powers[solver->grade].masks;
    for (size_t i = 0; i < solver->leading->len; i++) {
        size_t leading = g_array_index(solver->leading, size_t, i);
        if (masks[leading] >> (pivot_end - 1) > 1)
            continue;
        plk_row_copy(solver->point, kernel_vector(solver, i), solver->vector_words);
        try_points(solver, leading, i);
    }
}

static gboolean should_linearise(const Solver *solver)
{
    const PlkSearch *search = solver->support->search;
    size_t dimension = solver->leading->len;
    if (dimension < 2 || solver->grade < 2)
        return FALSE;
    /* Once, at the root, it is worth trying even on a kernel that is larger than usual. */
    double seconds = solver->depth && !solver->support->is_eager
                         ? plk_linearising_cost(search, solver->depth, (double)dimension)
                         : plk_linearise_cost(search->field, search->r, solver->grade,
                                              (double)dimension, PLK_MAX_ROOT_BYTES);
    if (solver->support->is_eager)
        return !isinf(seconds);
    return seconds < plk_trying_cost(solver->support->search->field, (double)dimension) &&
           !branching_is_cheaper(solver, seconds);
}

static GPtrArray *linearise(const Solver *solver, const GPtrArray *spaces, guint64 fixed_pivots)
{
    const Support *support = solver->support;
    const PlkSearch *search = support->search;
    PlkLinearisation task = {.exterior = &support->exterior,
                             .grade = solver->grade,
                             .skipped = fixed_pivots,
                             .work = search->work};
    if (!solver->depth) {
        /* No intersection holds a pure error, so W has full rank on their columns. */
        for (size_t i = search->left_rank; i < search->r; i++)
            task.required |= (guint64)1 << i;
        task.known = support->known;
    }
    GPtrArray *pieces = g_ptr_array_new_with_free_func((GDestroyNotify)plk_matrix_free);
    for (guint i = 0; i < spaces->len; i++)
        plk_linearise(&task, spaces->pdata[i], pieces);
    return pieces;
}

static GPtrArray *linearise_kernel(const Solver *solver, guint64 fixed_pivots)
{
    const PlkField *field = solver->support->search->field;
    g_autoptr(PlkMatrix) kernel =
        plk_matrix_unpack(field, kernel_vector(solver, 0), solver->leading->len,
                          solver->support->exterior.powers[solver->grade].count);
    g_autoptr(GPtrArray) whole = g_ptr_array_new_with_free_func((GDestroyNotify)plk_matrix_free);
    g_ptr_array_add(whole, plk_matrix_rref(field, kernel));
    return linearise(solver, whole, fixed_pivots);
}

/* For the kernel as it stands, if there are no pieces. */
static double pieces_seconds(const Solver *solver, const GPtrArray *pieces)
{
    double seconds =
        pieces ? 0 : plk_trying_cost(solver->support->search->field, (double)solver->leading->len);
    for (guint i = 0; pieces && i < pieces->len; i++)
        seconds += plk_trying_cost(solver->support->search->field,
                                   (double)((const PlkMatrix *)pieces->pdata[i])->rows);
    return seconds;
}

static void try_pieces(Solver *solver, const GPtrArray *pieces, size_t pivot_end)
{
    if (!pieces)
        try_kernel(solver, pivot_end);
    for (guint i = 0; pieces && i < pieces->len; i++) {
        const PlkMatrix *piece = pieces->pdata[i];
        g_array_set_size(solver->kernel, 0);
        g_array_set_size(solver->leading, 0);
        for (size_t row = piece->rows; row-- > 0;) {
            size_t leading = plk_matrix_pivot(piece, row);
            plk_row_pack(solver->support->search->field, solver->point, plk_matrix_row(piece, row),
                         piece->columns);
            g_array_append_vals(solver->kernel, solver->point, solver->vector_words);
            g_array_append_val(solver->leading, leading);
        }
        try_kernel(solver, pivot_end);
    }
}

static PlkWalkStep solver_visit(gpointer state, const PlkWalkNode *node)
{
    Solver *solver = state;
    const Support *support = solver->support;
    size_t length = support->exterior.length;
    size_t depth = node->depth;
    guint64 fixed_pivots = 0;
    for (size_t i = 0; i < depth; i++)
        fixed_pivots |= (guint64)1 << node->pivots[i];

    enter_depth(solver, depth);
    if (!solver->forms[depth])
        solver->forms[depth] =
            plk_row_new(support->exterior.powers[solver->grade].count * support->form_words);
    plk_exterior_contract(&support->exterior, solver->grade + 1, solver->forms[depth],
                          solver->forms[depth - 1], support->form_words,
                          node->rows + (depth - 1) * length, fixed_pivots);
    if (expects_to_branch(solver))
        return PLK_WALK_DESCEND;
    find_kernel(solver, fixed_pivots);
    if (!solver->leading->len)
        return PLK_WALK_PRUNE;
    g_autoptr(GPtrArray) pieces =
        should_linearise(solver) ? linearise_kernel(solver, fixed_pivots) : NULL;
    if (solver->grade > 1 && branching_is_cheaper(solver, pieces_seconds(solver, pieces)))
        return PLK_WALK_DESCEND;

    if (node->is_own) {
        memcpy(solver->rows, node->rows, depth * length * sizeof *solver->rows);
        memcpy(solver->pivots, node->pivots, depth * sizeof *solver->pivots);
        try_pieces(solver, pieces, node->pivots[depth - 1]);
    }
    return PLK_WALK_PRUNE;
}

static gboolean run_support(Support support, GError **error);

/* An error of smaller rank fills the kernel with all the supports around its own, which are best
 * left out once it is known. This finds such errors, if that takes less than these seconds. */
static gboolean find_nearer(Support *support, double seconds)
{
    PlkSearch *search = support->search;
    /* The unique decoder has found those of half the distance. */
    if (2 * (search->m + 1) >= search->r + search->gabidulin->dimension ||
        search->m >= search->left_rank)
        return FALSE;
    search->m++;
    double cost = plk_support_cost(search);
    gboolean is_cheaper = cost < seconds || (support->is_eager && !isinf(cost));
    if (is_cheaper)
        run_support((Support){.search = search, .is_eager = support->is_eager, .is_inner = TRUE},
                    NULL);
    search->m--;
    guint before = support->known->len;
    collect_known(support);
    return support->known->len > before;
}

/* Whether the supports around a known one span the whole kernel. */
static gboolean is_explained(const Solver *solver)
{
    const PlkSearch *search = solver->support->search;
    const GPtrArray *known = solver->support->known;
    return known->len == 1 &&
           solver->leading->len ==
               plk_binomial(search->r - ((const PlkMatrix *)known->pdata[0])->rows, search->m);
}

/* TRUE if the root's kernel settled the search. */
static gboolean solve_root(Solver *solver)
{
    Support *support = solver->support;
    enter_depth(solver, 0);
    if (expects_to_branch(solver))
        return FALSE;
    find_kernel(solver, 0);
    if (!solver->leading->len || is_explained(solver))
        return TRUE;

    g_autoptr(GPtrArray) pieces = should_linearise(solver) ? linearise_kernel(solver, 0) : NULL;
    double seconds = pieces_seconds(solver, pieces);
    /* A point that is a subspace takes far longer to test than one that is not. */
    gboolean is_special =
        solver->leading->len > support->costs.root_dimension + 1 || (pieces && pieces->len == 1);
    if (is_special && solver->leading->len > support->search->m &&
        seconds > plk_trying_cost(support->search->field, 0))
        seconds *= (double)support->exterior.powers[support->t - 1].count;
    if (find_nearer(support, MIN(seconds, support->costs.branch[0]) / 2)) {
        if (is_explained(solver))
            return TRUE;
        g_autoptr(GPtrArray) larger = g_steal_pointer(&pieces);
        pieces = larger ? linearise(solver, larger, 0) : NULL;
    }
    if (branching_is_cheaper(solver, pieces_seconds(solver, pieces)))
        return FALSE;
    try_pieces(solver, pieces, support->search->r);
    return TRUE;
}

static gboolean run_support(Support support, GError **error)
{
    PlkSearch *search = support.search;
    support.t = search->r - search->m;
    support.form_words = plk_minors_count(search) * search->words;
    plk_support_plan(search, &support.costs);
    support.known = g_ptr_array_new_with_free_func((GDestroyNotify)plk_matrix_free);
    collect_known(&support);
    plk_exterior_init(&support.exterior, search->field, search->r, support.t);
    support.forms = plk_minors_new(search, &support.exterior, error);
    gboolean done = support.forms != NULL;
    if (done) {
        Solver *root = solver_start(&support);
        gboolean settled = solve_root(root);
        solver_finish(root);

        PlkWalk walk = plk_search_walk(search, search->r, support.costs.branch[0]);
        walk.reach = support.t;
        walk.max_depth = support.t - 1;
        walk.data = &support;
        walk.start = solver_start;
        walk.visit = solver_visit;
        walk.finish = solver_finish;
        done = settled ? plk_work_check(search->work, error) : plk_walk(&walk, search->work, error);
    }
    g_free(support.forms);
    g_ptr_array_unref(support.known);
    plk_exterior_clear(&support.exterior);
    return done;
}

gboolean plk_support_run(PlkSearch *search, const PlkWord *nearest, size_t intersection,
                         gboolean is_eager, GError **error)
{
    if (intersection >= search->m)
        plk_search_found(search, nearest, intersection, TRUE);
    return run_support((Support){.search = search, .is_eager = is_eager}, error);
}
