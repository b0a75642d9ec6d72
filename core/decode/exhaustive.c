/* The definition: every codeword, and the dimension of its sum with R. It shares no shortcut
 * with the other engines, since it is their yardstick. */

#include <math.h>

#include "core/base/error.h"
#include "core/decode/engine.h"
#include "core/decode/walk.h"
#include "core/field/echelon.h"

typedef struct {
    const PlkPart *part;
    PlkCollector *collector;
    size_t left_words;
    size_t right_words;
    PlkWord *basis; /* the A of each unit message */
} Enumeration;

typedef struct {
    const Enumeration *shared;
    PlkElement *message;
    PlkWord *a;
    PlkEchelon sum;  /* starts with R */
    guint64 *counts; /* by intersection */
} Tester;

static gpointer tester_start(gpointer data)
{
    const Enumeration *shared = data;
    const PlkComponent *component = shared->part->component;
    const PlkMatrix *space = shared->part->space;
    Tester *tester = g_new(Tester, 1);
    tester->shared = shared;
    tester->message = g_new0(PlkElement, component->dimension + 1);
    tester->a = plk_row_new(component->k * shared->right_words);
    tester->counts = g_new0(guint64, component->k + 1);
    plk_echelon_init(&tester->sum, component->field, shared->left_words + shared->right_words, 0,
                     space->rows + component->k);
    for (size_t i = 0; i < space->rows; i++) {
        PlkWord *row = plk_echelon_next(&tester->sum);
        plk_row_pack(component->field, row, plk_matrix_row(space, i), component->k);
        plk_row_pack(component->field, row + shared->left_words,
                     plk_matrix_row(space, i) + component->k, component->width);
        plk_echelon_insert(&tester->sum);
    }
    return tester;
}

static PlkWalkStep tester_visit(gpointer state, const PlkWalkNode *node)
{
    Tester *tester = state;
    const Enumeration *shared = tester->shared;
    const PlkPart *part = shared->part;
    const PlkField *field = part->component->field;
    size_t k = part->component->k;
    size_t words = shared->right_words;

    const PlkElement *message = node->rows + 1;
    for (size_t i = 0; i < part->component->dimension; i++) {
        PlkElement change = plk_field_sub(field, message[i], tester->message[i]);
        plk_row_addmul(field, tester->a, shared->basis + i * k * words, change, k * words);
        tester->message[i] = message[i];
    }

    size_t intersection = 0;
    tester->sum.rank = part->space->rows;
    for (size_t i = 0; i < k; i++) {
        PlkWord *row = plk_echelon_next(&tester->sum);
        plk_row_zero(row, shared->left_words);
        plk_row_set(field, row, i, 1);
        plk_row_copy(row + shared->left_words, tester->a + i * words, words);
        intersection += !plk_echelon_insert(&tester->sum);
    }
    if (intersection >= part->min_intersection) {
        tester->counts[intersection]++;
        plk_collector_keep(shared->collector, part, tester->a, intersection);
    }
    return PLK_WALK_PRUNE;
}

static void tester_finish(gpointer state)
{
    Tester *tester = state;
    for (size_t i = 0; i <= tester->shared->part->component->k; i++) {
        fmpz_t count;
        fmpz_init_set_ui(count, tester->counts[i]);
        plk_collector_count(tester->shared->collector, i, count);
        fmpz_clear(count);
    }
    plk_echelon_clear(&tester->sum);
    g_free(tester->message);
    g_free(tester->a);
    g_free(tester->counts);
    g_free(tester);
}

static double exhaustive_estimate(const PlkPart *part, const PlkDecodeOptions *options)
{
    const PlkComponent *component = part->component;
    guint64 size = plk_count_power(component->field->q, component->dimension);
    if (size == PLK_COUNT_HUGE)
        return INFINITY;
    double row_operations = (double)(component->k * (component->k + part->space->rows));
    double row_cost =
        plk_row_cost(component->field, plk_row_words(component->field, part->space->columns));
    return 1e-6 * (double)(1 + component->dimension) +
           (double)size * (40e-9 + row_operations * row_cost / 2);
}

static gboolean exhaustive_run(const PlkPart *part, const PlkDecodeOptions *options,
                               PlkCollector *collector, const PlkWork *work, GError **error)
{
    const PlkComponent *component = part->component;
    const PlkField *field = component->field;
    double seconds = exhaustive_estimate(part, options);
    if (isinf(seconds))
        return plk_fail(
            error, PLK_ERROR_LIMIT,
            _("The code has %u^%zu words, which is beyond the exhaustive engine’s limit of 2^64."),
            field->q, component->dimension);

    size_t words = plk_row_words(field, component->width);
    g_autofree PlkWord *basis = plk_row_new(component->dimension * component->k * words);
    g_autoptr(PlkMatrix) message =
        plk_matrix_new(component->message_rows, component->message_columns);
    for (size_t i = 0; i < component->dimension; i++) {
        message->entries[i] = 1;
        g_autoptr(PlkMatrix) a = plk_component_encode(component, message);
        g_autofree PlkWord *packed = plk_matrix_pack(field, a, 0, a->columns);
        plk_row_copy(basis + i * component->k * words, packed, component->k * words);
        message->entries[i] = 0;
    }

    /* The messages are the lines (1, message), which the walk deals out among the threads. */
    Enumeration enumeration = {part, collector, plk_row_words(field, component->k), words, basis};
    PlkWalk walk = {
        .field = field,
        .length = component->dimension + 1,
        .pivot_end = 1,
        .max_depth = 1,
        .threads = options->threads,
        .seconds = seconds,
        .data = &enumeration,
        .start = tester_start,
        .visit = tester_visit,
        .finish = tester_finish,
    };
    return plk_walk(&walk, work, error);
}

const PlkEngineClass plk_exhaustive_engine = {N_("Exhaustive engine"), exhaustive_estimate,
                                              exhaustive_run};
