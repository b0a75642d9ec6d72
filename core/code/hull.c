/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* On a component, each coordinate is a polynomial of degree at most min(k, width) in the message.
 * Such polynomials are determined by their values on the messages whose entries, read as integers,
 * sum to at most that degree. So those few words span all that the component spans. */
#include "core/code/hull.h"

#include "core/base/bounds.h"
#include "core/base/error.h"
#include "core/field/echelon.h"
#include "core/space/coordinates.h"
#include "core/space/subset.h"
#include "core/space/subspace.h"

#define SECONDS_PER_PRODUCT 3e-9

typedef struct {
    const PlkCode *code;
    size_t length; /* C(n, k) */
    PlkEchelon span;

    /* For j = 2 … k, each j-subset in turn, and each of its elements: that element, and the rank of
     * the subset without it. NULL for k > n/2, where the middle sizes would outgrow the last. */
    guint32 *expansion;
    PlkElement *minors[2];
} Spanner;

static void spanner_clear(Spanner *spanner)
{
    plk_echelon_clear(&spanner->span);
    g_free(spanner->expansion);
    g_free(spanner->minors[0]);
    g_free(spanner->minors[1]);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Spanner, spanner_clear)

static guint32 *expansion_new(size_t n, size_t k)
{
    GArray *table = g_array_new(TRUE, FALSE, sizeof(guint32));
    size_t subset[PLK_MAX_K];
    size_t rest[PLK_MAX_K];
    for (size_t size = 2; size <= k; size++) {
        plk_subset_first(subset, size);
        do {
            for (size_t place = 0; place < size; place++) {
                for (size_t i = 0; i + 1 < size; i++)
                    rest[i] = subset[i + (i >= place)];
                guint32 pair[] = {(guint32)subset[place],
                                  (guint32)plk_subset_rank(rest, n, size - 1)};
                g_array_append_vals(table, pair, 2);
            }
        } while (plk_subset_next(subset, n, size));
    }
    return (guint32 *)(void *)g_array_free(table, FALSE);
}

/* All minors of the last j rows, expanded along the first of those, for j = 1 … k. */
static const PlkElement *expand_minors(const Spanner *spanner, const PlkMatrix *word)
{
    const PlkField *field = spanner->code->field;
    const guint32 *step = spanner->expansion;
    const PlkElement *smaller = plk_matrix_row(word, word->rows - 1);
    for (size_t size = 2; size <= word->rows; size++) {
        const PlkElement *row = plk_matrix_row(word, word->rows - size);
        PlkElement *minors = spanner->minors[size % 2];
        for (size_t i = 0, count = plk_binomial(word->columns, size); i < count; i++) {
            PlkElement sum = 0;
            for (size_t place = 0; place < size; place++, step += 2) {
                PlkElement product = field->q == 2
                                         ? row[step[0]] & smaller[step[1]]
                                         : plk_field_mul(field, row[step[0]], smaller[step[1]]);
                sum = plk_field_add(field, sum, plk_field_signed(field, place, product));
            }
            minors[i] = sum;
        }
        smaller = minors;
    }
    return smaller;
}

static void add_word(Spanner *spanner, const PlkMatrix *word)
{
    const PlkField *field = spanner->code->field;
    g_autoptr(PlkMatrix) one_by_one = spanner->expansion ? NULL : plk_coordinates(field, word);
    plk_row_pack(field, plk_echelon_next(&spanner->span),
                 spanner->expansion ? expand_minors(spanner, word) : one_by_one->entries,
                 spanner->length);
    plk_echelon_insert(&spanner->span);
}

/* The next message whose entries sum to at most `degree`; FALSE after the last. */
static gboolean next_light_message(PlkElement *entries, size_t length, guint32 q, size_t degree,
                                   size_t *sum)
{
    for (size_t i = 0; i < length; i++) {
        if (*sum < degree && entries[i] + 1 < q) {
            entries[i]++;
            ++*sum;
            return TRUE;
        }
        *sum -= entries[i];
        entries[i] = 0;
    }
    return FALSE;
}

static size_t degree_of(const PlkComponent *component)
{
    return MIN(component->k, component->width);
}

static double light_message_count(const PlkComponent *component)
{
    size_t degree = degree_of(component);
    return (double)MIN(plk_binomial(component->dimension + degree, degree),
                       plk_count_power(component->field->q, component->dimension));
}

static gboolean add_component(Spanner *spanner, size_t index, const PlkWork *work, GError **error)
{
    const PlkComponent *component = spanner->code->components[index];
    g_autoptr(PlkMatrix) message =
        plk_matrix_new(component->message_rows, component->message_columns);
    size_t sum = 0;
    do {
        if (!plk_work_check(work, error))
            return FALSE;
        g_autoptr(PlkMatrix) word = plk_code_encode(spanner->code, index, message, NULL);
        add_word(spanner, word);
    } while (spanner->span.rank < spanner->length &&
             next_light_message(message->entries, component->dimension, component->field->q,
                                degree_of(component), &sum));
    return TRUE;
}

static gboolean check_cost(const PlkCode *code, guint64 length, double max_seconds, GError **error)
{
    if (length > PLK_MAX_HULL_COORDINATES)
        return plk_fail(error, PLK_ERROR_LIMIT,
                        _("The linear hull is limited to C(n, k) ≤ %u coordinates."),
                        PLK_MAX_HULL_COORDINATES);
    double words = 0;
    for (size_t i = 0; i < code->component_count; i++)
        words += light_message_count(code->components[i]);
    double row_cost = plk_row_cost(code->field, plk_row_words(code->field, length));
    double seconds = words * ((double)(length * code->spec.k) * SECONDS_PER_PRODUCT +
                              MIN(words, (double)length) * row_cost / 4);
    if (max_seconds <= 0 || seconds <= max_seconds)
        return TRUE;
    g_autofree char *duration = plk_duration_text(seconds);
    return plk_fail(error, PLK_ERROR_COSTLY, _("Estimated time for the linear hull: %s."),
                    duration);
}

PlkHull *plk_hull_new(const PlkCode *code, double max_seconds, const PlkWork *work, GError **error)
{
    const PlkField *field = code->field;
    size_t n = code->spec.n;
    size_t k = code->spec.k;
    guint64 length = plk_binomial(n, k);
    if (!check_cost(code, length, max_seconds, error))
        return NULL;
    /* The components differ too much in size for the progress to price the run. */
    PlkPrice price;
    PlkWork priced = plk_work_priced(work, &price, 0, max_seconds);
    priced.is_step = TRUE;
    work = &priced;
    g_auto(Spanner) spanner = {
        .code = code,
        .length = length,
        .expansion = 2 * k <= n ? expansion_new(n, k) : NULL,
        .minors = {g_new(PlkElement, length), g_new(PlkElement, length)},
    };
    plk_echelon_init(&spanner.span, field, plk_row_words(field, length), 0, length);
    for (size_t i = 0; i < code->component_count && spanner.span.rank < length; i++) {
        if (!add_component(&spanner, i, work, error))
            return NULL;
        plk_work_report(work, (double)(i + 1) / (double)code->component_count);
    }

    g_autoptr(PlkHull) hull = g_new0(PlkHull, 1);
    hull->others = g_ptr_array_new_with_free_func((GDestroyNotify)plk_matrix_free);
    g_autoptr(PlkMatrix) rows =
        plk_matrix_unpack(field, spanner.span.rows, spanner.span.rank, length);
    hull->span = plk_matrix_rref_checked(field, rows, work, error);
    g_autoptr(PlkMatrix) mirrored =
        hull->span ? plk_matrix_mirrored_rref(field, hull->span, work, error) : NULL;
    if (!mirrored)
        return NULL;
    hull->equations = plk_matrix_new(length - rows->rows, length);
    for (size_t i = 0; i < hull->equations->rows; i++)
        plk_matrix_kernel_row(field, mirrored, i, plk_matrix_row(hull->equations, i));
    return g_steal_pointer(&hull);
}

void plk_hull_free(PlkHull *hull)
{
    if (!hull)
        return;
    plk_matrix_free(hull->span);
    plk_matrix_free(hull->equations);
    fmpz_clear(hull->subspaces);
    fmpz_clear(hull->other_count);
    g_ptr_array_unref(hull->others);
    g_free(hull);
}

typedef struct {
    const PlkCodeSpec *spec;
    PlkScript script;
    size_t subset[PLK_MAX_K];
} Coordinate;

static void append_coordinate(GString *text, guint64 rank, gconstpointer data)
{
    const Coordinate *at = data;
    plk_append_coordinate(text, at->subset, at->spec->k, at->spec->n, at->script);
}

char *plk_hull_equation_text(const PlkHull *hull, const PlkCode *code, size_t index,
                             PlkNotation notation, PlkScript script)
{
    GString *text = g_string_new(NULL);
    Coordinate at = {.spec = &code->spec, .script = script};
    PlkSum sum = PLK_SUM(text, code->field, script);
    sum.notation = notation;
    sum.append_name = append_coordinate;
    sum.names = &at;
    plk_subset_first(at.subset, code->spec.k);
    for (guint64 rank = 0; rank < hull->equations->columns; rank++) {
        plk_sum_add(&sum, plk_matrix_get(hull->equations, index, rank), &rank, 1);
        plk_subset_next(at.subset, code->spec.n, code->spec.k);
    }
    g_string_append(text, " = 0");
    return g_string_free(text, FALSE);
}

char *plk_hull_verdict(const PlkHull *hull)
{
    if (!hull->is_counted)
        return g_strdup(_("The subspaces in the hull could not be counted in the time allowed."));
    if (fmpz_is_zero(hull->other_count))
        return g_strdup(_("The hull holds no other subspace: its equations and the Plücker "
                          "relations describe exactly the code."));
    g_autofree char *count = plk_count_short_text(hull->other_count);
    return g_strdup_printf(
        g_dngettext(GETTEXT_PACKAGE,
                    "The hull holds %s other subspace, which no linear equation can keep out.",
                    "The hull holds %s other subspaces, which no linear equation can keep out.",
                    plk_count_plural(hull->other_count)),
        count);
}
