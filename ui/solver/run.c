#include "ui/solver/run.h"

#include "core/base/error.h"

static void index_tree(PlkRun *run)
{
    const PlkTraceNode *nodes = run->trace->nodes;
    const size_t count = run->trace->node_count;
    run->first_child = g_new0(size_t, count + 1);
    run->children = g_new(size_t, count);
    run->position = g_new0(size_t, count);
    run->leaves = g_new0(size_t, count);

    for (size_t node = 1; node < count; node++)
        run->position[node] = run->first_child[nodes[node].parent + 1]++;
    for (size_t node = 0; node < count; node++)
        run->first_child[node + 1] += run->first_child[node];
    for (size_t node = count; node-- > 0;) {
        run->leaves[node] = MAX(run->leaves[node], 1);
        if (!node)
            break;
        run->leaves[nodes[node].parent] += run->leaves[node];
        run->children[run->first_child[nodes[node].parent] + run->position[node]] = node;
    }
}

PlkRun *plk_run_new(const PlkSystem *system, const PlkWork *work, GError **error)
{
    PlkTrace *trace = plk_system_trace(system, PLK_DEFAULT_TRACE_BYTES, work, error);
    if (!trace)
        return NULL;
    PlkRun *run = g_atomic_rc_box_new0(PlkRun);
    run->trace = trace;
    run->first_matrix = PLK_NONE;
    for (size_t step = trace->step_count; step-- > 0;)
        if (trace->steps[step].matrix)
            run->first_matrix = step;
    index_tree(run);
    return run;
}

PlkRun *plk_run_ref(const PlkRun *run)
{
    return g_atomic_rc_box_acquire((PlkRun *)run);
}

static void run_clear(gpointer data)
{
    PlkRun *run = data;
    plk_trace_unref(run->trace);
    g_free(run->first_child);
    g_free(run->children);
    g_free(run->position);
    g_free(run->leaves);
}

void plk_run_unref(PlkRun *run)
{
    g_atomic_rc_box_release_full(run, run_clear);
}

const char *plk_step_title(PlkStepKind kind)
{
    static const char *const titles[] = {
        [PLK_STEP_START] = NC_("step of the solver", "Start"),
        [PLK_STEP_ELIMINATION] = NC_("step of the solver", "Elimination"),
        [PLK_STEP_SUBSTITUTION] = NC_("step of the solver", "Substitution"),
        [PLK_STEP_BRANCH] = NC_("step of the solver", "Branch"),
        [PLK_STEP_CONTRADICTION] = NC_("step of the solver", "Contradiction"),
        [PLK_STEP_SOLUTION] = NC_("step of the solver", "Solution"),
        [PLK_STEP_MATRIX] = NC_("step of the solver", "Gröbner matrix"),
    };
    return g_dpgettext2(GETTEXT_PACKAGE, "step of the solver", titles[kind]);
}
