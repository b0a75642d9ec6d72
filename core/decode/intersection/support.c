/* The support route: finds the error's support W as a subspace in the kernel of the equations of
 * minors.h. Where the kernel has too many points to try, it fixes W row by row, from the last. */

#include <math.h>

#include "core/decode/intersection/kernel.h"
#include "core/decode/intersection/minors.h"
#include "core/decode/intersection/routes.h"

static gboolean expects_to_branch(const PlkKernel *kernel)
{
    return kernel->support->route != PLK_ROUTE_GROEBNER &&
           plk_kernel_branching_is_cheaper(kernel, kernel->support->costs.kernel[kernel->depth]);
}

static PlkWalkStep visit_node(gpointer state, const PlkWalkNode *node)
{
    PlkKernel *kernel = state;
    const PlkSupport *support = kernel->support;
    size_t length = support->exterior.length;
    size_t depth = node->depth;

    plk_kernel_enter(kernel, node);
    if (!kernel->forms[depth])
        kernel->forms[depth] =
            plk_row_new(support->exterior.powers[kernel->grade].count * support->form_words);
    plk_exterior_contract(&support->exterior, kernel->grade + 1, kernel->forms[depth],
                          kernel->forms[depth - 1], support->form_words,
                          node->rows + (depth - 1) * length, kernel->fixed_pivots);
    if (expects_to_branch(kernel))
        return PLK_WALK_DESCEND;
    plk_kernel_find(kernel);
    if (!kernel->leading->len)
        return PLK_WALK_PRUNE;
    plk_kernel_linearise(kernel);
    if (kernel->grade > 1 &&
        plk_kernel_branching_is_cheaper(kernel, plk_kernel_search_cost(kernel)))
        return PLK_WALK_DESCEND;
    if (!node->is_own)
        return PLK_WALK_PRUNE;

    memcpy(kernel->rows, node->rows, depth * length * sizeof *kernel->rows);
    memcpy(kernel->pivots, node->pivots, depth * sizeof *kernel->pivots);
    return plk_kernel_search(kernel) ? PLK_WALK_PRUNE : PLK_WALK_STOP;
}

static gboolean run_support(PlkSupport support, GError **error);

/* An error of smaller rank fills the kernel with all the supports around its own, which are best
 * left out once it is known. This finds such errors, if that takes less than these seconds. */
static gboolean find_nearer(PlkSupport *support, double seconds)
{
    PlkSearch *search = support->search;
    /* The unique decoder has found those of half the distance. */
    if (2 * (search->m + 1) >= search->r + search->gabidulin->dimension ||
        search->m >= search->left_rank)
        return FALSE;
    search->m++;
    double cost = plk_support_cost(search);
    gboolean is_cheaper = cost < seconds || (support->route != PLK_ROUTE_SUPPORT && !isinf(cost));
    if (is_cheaper)
        run_support((PlkSupport){.search = search, .route = support->route, .is_inner = TRUE},
                    NULL);
    search->m--;
    guint before = support->known->len;
    plk_support_collect_known(support);
    return support->known->len > before;
}

/* Whether the supports around a known one span a whole kernel of that dimension. */
static gboolean is_explained(const PlkKernel *kernel, size_t dimension)
{
    const PlkSearch *search = kernel->support->search;
    const GPtrArray *known = kernel->support->known;
    return known->len == 1 &&
           dimension ==
               plk_binomial(search->r - ((const PlkMatrix *)known->pdata[0])->rows, search->m);
}

/* TRUE if the root's kernel settled the search, or the solver failed on it. */
static gboolean solve_root(PlkKernel *kernel)
{
    PlkSupport *support = kernel->support;
    const PlkSearch *search = support->search;
    plk_kernel_enter(kernel, NULL);
    if (expects_to_branch(kernel))
        return FALSE;
    plk_kernel_find(kernel);
    size_t dimension = kernel->leading->len;
    if (!dimension || is_explained(kernel, dimension))
        return TRUE;

    gboolean is_linearised = plk_kernel_linearise(kernel);
    double seconds = plk_kernel_search_cost(kernel);
    /* A point that is a subspace takes far longer to test than one that is not. */
    gboolean is_special = (double)dimension > support->costs.root_dimension + 1 || is_linearised;
    if (is_special && dimension > search->m && seconds > plk_trying_cost(search->field, 0))
        seconds *= (double)support->exterior.powers[support->t - 1].count;
    if (find_nearer(support, MIN(seconds, support->costs.branch[0]) / 2)) {
        if (is_explained(kernel, dimension))
            return TRUE;
        plk_kernel_linearise(kernel);
    }

    seconds = plk_kernel_search_cost(kernel);
    if (plk_kernel_branching_is_cheaper(kernel, seconds)) {
        plk_work_expect(search->work, support->costs.branch[0]);
        return FALSE;
    }
    plk_work_expect(search->work, seconds);
    plk_kernel_search(kernel);
    return TRUE;
}

static gboolean run_support(PlkSupport support, GError **error)
{
    PlkSearch *search = support.search;
    support.t = search->r - search->m;
    support.form_words = plk_minors_count(search) * search->words;
    plk_support_plan(search, &support.costs);
    support.known = g_ptr_array_new_with_free_func((GDestroyNotify)plk_matrix_free);
    plk_support_collect_known(&support);
    plk_exterior_init(&support.exterior, search->field, search->r, support.t);
    support.forms = plk_minors_new(search, &support.exterior, error);
    gboolean done = support.forms != NULL;
    if (done) {
        PlkKernel *root = plk_kernel_new(&support);
        gboolean settled = solve_root(root);
        plk_kernel_free(root);

        PlkWalk walk = plk_search_walk(search, search->r, support.costs.branch[0]);
        walk.reach = support.t;
        walk.max_depth = support.t - 1;
        walk.data = &support;
        walk.start = plk_kernel_new;
        walk.visit = visit_node;
        walk.finish = plk_kernel_free;
        done = settled ? plk_work_check(search->work, error) : plk_walk(&walk, search->work, error);
    }
    if (done && support.failure) {
        g_propagate_error(error, g_steal_pointer(&support.failure));
        done = FALSE;
    }
    g_clear_error(&support.failure);
    g_free(support.forms);
    g_ptr_array_unref(support.known);
    plk_exterior_clear(&support.exterior);
    return done;
}

gboolean plk_support_run(PlkSearch *search, const PlkWord *nearest, size_t intersection,
                         PlkRoute route, GError **error)
{
    if (intersection >= search->m)
        plk_search_found(search, nearest, intersection, TRUE);
    return run_support((PlkSupport){.search = search, .route = route}, error);
}
