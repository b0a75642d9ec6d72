/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* For a point x·span that is a subspace, X = xᵀ·x solves the linearised relations. So x is a
 * multiple of a·X for every a with a·xᵀ ≠ 0, which confines it to a smaller space. */
#include "core/decode/intersection/linearise.h"

#include <math.h>

#include "core/base/bounds.h"
#include "core/base/count.h"
#include "core/decode/intersection/forms.h"
#include "core/space/subspace.h"

/* A relation is found among the subsets of grade + 1 columns. */
#define MAX_GRADE 12

/* Leaving relations out is safe, so it stops once this many in a row have told nothing new. */
#define MAX_IDLE_RELATIONS 64

/* Each chart has one unknown fewer, so all together cost this many times the first. */
#define CHARTS_WORTH 2

#define MAX_SOLVED_BYTES (PLK_MAX_SEARCH_BYTES / 4)

/* The symmetric matrices X that solve the relations. */
typedef struct {
    const PlkField *field;
    size_t size;      /* of X */
    size_t dimension; /* of their space */
    PlkWord *entries; /* for each product, its value in each matrix of a basis */
} Solutions;

typedef struct {
    const PlkLinearisation *task;
    const PlkField *field;
    size_t size;
    size_t words;
    PlkWord *forms;    /* each coordinate, as a linear form in x */
    PlkWord *bilinear; /* size × size */
} Relations;

static size_t product_index(size_t i, size_t j)
{
    return i < j ? j * (j + 1) / 2 + i : i * (i + 1) / 2 + j;
}

/* Whether sorting `first` followed by `second` changes the sign. */
static gboolean merge_flips(guint64 first, guint64 second)
{
    gboolean flips = FALSE;
    for (; second; second &= second - 1)
        flips ^= plk_exterior_flips(first, (size_t)__builtin_ctzll(second));
    return flips;
}

static void add_term(const Relations *relations, guint64 left, guint64 right, gboolean is_negative)
{
    const PlkField *field = relations->field;
    const PlkExteriorPower *power = &relations->task->exterior->powers[relations->task->grade];
    size_t words = relations->words;
    const PlkWord *first = relations->forms + plk_exterior_index(power, left) * words;
    const PlkWord *second = relations->forms + plk_exterior_index(power, right) * words;
    for (size_t i = 0; i < relations->size; i++)
        plk_row_addmul(field, relations->bilinear + i * words, second,
                       plk_field_signed(field, is_negative, plk_row_get(field, first, i)), words);
}

/* The straightening law of x_I·x_J, which deals out the columns of J up to the first place where I
 * has the larger one, and those of I from there on. These laws are a basis of all quadratic
 * relations. FALSE where I ≤ J at every place. */
static gboolean write_relation(const Relations *relations, guint64 upper, guint64 lower,
                               PlkWord *row)
{
    guint64 moved = upper;
    guint64 tail = lower;
    for (; moved && (moved & -moved) <= (tail & -tail); moved &= moved - 1)
        tail &= tail - 1;
    if (!moved)
        return FALSE;
    tail &= tail - 1;
    guint64 head = upper ^ moved;
    guint64 pool = moved | (lower ^ tail);

    const PlkField *field = relations->field;
    size_t words = relations->words;
    plk_row_zero(relations->bilinear, relations->size * words);
    for (guint64 dealt = pool; dealt; dealt = (dealt - 1) & pool) {
        guint64 rest = pool ^ dealt;
        if (!(dealt & head) && !(rest & tail) &&
            __builtin_popcountll(dealt) == __builtin_popcountll(moved))
            add_term(relations, head | dealt, rest | tail,
                     merge_flips(dealt, rest) ^ merge_flips(head, dealt) ^ merge_flips(rest, tail));
    }
    for (size_t j = 0, index = 0; j < relations->size; j++) {
        for (size_t i = 0; i <= j; i++, index++) {
            PlkElement mirrored =
                i < j ? plk_row_get(field, relations->bilinear + i * words, j) : 0;
            plk_row_set(field, row, index,
                        plk_field_add(field, plk_row_get(field, relations->bilinear + j * words, i),
                                      mirrored));
        }
    }
    return TRUE;
}

/* A step through the pairs of `count` things that meets each once, and neighbours far apart. */
static guint64 scattering_step(guint64 count)
{
    for (guint64 step = (guint64)(0.618034 * (double)(count * count));; step++) {
        guint64 divisor = count;
        for (guint64 rest = step % count; rest;) {
            guint64 next = divisor % rest;
            divisor = rest;
            rest = next;
        }
        if (divisor == 1)
            return step;
    }
}

static void eliminate(const PlkLinearisation *task, const PlkMatrix *span, PlkEchelon *echelon)
{
    const PlkField *field = task->exterior->field;
    const guint64 *masks = task->exterior->powers[task->grade].masks;
    size_t words = plk_row_words(field, span->rows);
    g_autoptr(PlkMatrix) transpose = plk_matrix_transpose(span);
    g_autofree PlkWord *forms = plk_matrix_pack(field, transpose, 0, span->rows);
    g_autofree PlkWord *bilinear = plk_row_new(span->rows * words);
    Relations relations = {task, field, span->rows, words, forms, bilinear};

    guint64 count = span->columns;
    guint64 step = scattering_step(count);
    size_t idle = 0;
    for (guint64 pair = step;
         pair && idle < MAX_IDLE_RELATIONS && echelon->rank < product_index(0, span->rows);
         pair = (pair + step) % (count * count)) {
        guint64 upper = masks[pair / count];
        guint64 lower = masks[pair % count];
        if (upper >= lower || (upper | lower) & task->skipped ||
            !write_relation(&relations, upper, lower, plk_echelon_next(echelon)))
            continue;
        if (!plk_work_check(task->work, NULL))
            return;
        idle = plk_echelon_insert(echelon) ? 0 : idle + 1;
    }
}

static Solutions solve_relations(const PlkLinearisation *task, const PlkMatrix *span)
{
    const PlkField *field = task->exterior->field;
    size_t products = product_index(0, span->rows);
    g_auto(PlkEchelon) echelon = {0};
    plk_echelon_init(&echelon, field, plk_row_words(field, products), 0, products);
    eliminate(task, span, &echelon);

    size_t words = plk_row_words(field, products - echelon.rank);
    Solutions solutions = {field, span->rows, 0, plk_row_new(products * words)};
    g_autofree guint8 *is_pivot = g_new0(guint8, products);
    for (size_t i = 0; i < echelon.rank; i++)
        is_pivot[echelon.pivots[i]] = TRUE;
    for (size_t column = 0; column < products; column++)
        if (!is_pivot[column])
            plk_row_set(field, solutions.entries + column * words, solutions.dimension++, 1);

    /* A row is zero at the pivots of those before it. */
    for (size_t i = words ? echelon.rank : 0; i-- > 0 && plk_work_check(task->work, NULL);)
        for (size_t column = echelon.pivots[i] + 1; column < products; column++)
            plk_row_submul(field, solutions.entries + echelon.pivots[i] * words,
                           solutions.entries + column * words,
                           plk_row_get(field, plk_echelon_row(&echelon, i), column), words);
    return solutions;
}

/* A row a·X for each X of the basis. */
static PlkMatrix *images(const Solutions *solutions, const PlkElement *a)
{
    const PlkField *field = solutions->field;
    size_t words = plk_row_words(field, solutions->dimension);
    g_autofree PlkWord *columns = plk_row_new(solutions->size * words);
    for (size_t i = 0; i < solutions->size; i++)
        for (size_t j = 0; a[i] && j < solutions->size; j++)
            plk_row_addmul(field, columns + j * words,
                           solutions->entries + product_index(i, j) * words, a[i], words);
    g_autoptr(PlkMatrix) transpose =
        plk_matrix_unpack(field, columns, solutions->size, solutions->dimension);
    return plk_matrix_transpose(transpose);
}

/* A space that holds each x on which one of the forms is not zero; NULL unless it is smaller. */
static PlkMatrix *confine(const Solutions *solutions, const PlkMatrix *forms)
{
    g_autoptr(PlkMatrix) sum = plk_matrix_new(0, solutions->size);
    for (size_t i = 0; i < forms->rows && sum->rows < solutions->size; i++) {
        g_autoptr(PlkMatrix) more = images(solutions, plk_matrix_row(forms, i));
        g_autoptr(PlkMatrix) both = plk_matrix_stack(sum, more);
        plk_matrix_free(sum);
        sum = plk_matrix_rref(solutions->field, both);
    }
    return sum->rows < solutions->size ? g_steal_pointer(&sum) : NULL;
}

/* Forms in x of which one is not zero on each wanted subspace. */
static PlkMatrix *required_forms(const PlkLinearisation *task, const PlkMatrix *span)
{
    if (!task->required)
        return plk_matrix_new_identity(span->rows);
    const guint64 *masks = task->exterior->powers[task->grade].masks;
    g_autofree size_t *columns = g_new(size_t, span->columns);
    size_t count = 0;
    for (size_t index = 0; index < span->columns; index++)
        if ((masks[index] & task->required) == task->required)
            columns[count++] = index;
    g_autoptr(PlkMatrix) coordinates = plk_matrix_select_columns(span, columns, count);
    g_autoptr(PlkMatrix) forms = plk_matrix_transpose(coordinates);
    return plk_matrix_rref(task->exterior->field, forms);
}

/* The forms in x that all vanish on a subspace only if it holds the rows of `known`: the
 * coordinates of its exterior product with each. */
static PlkMatrix *forms_around(const PlkLinearisation *task, const PlkMatrix *span,
                               const PlkMatrix *known)
{
    const PlkField *field = task->exterior->field;
    const PlkExteriorPower *power = &task->exterior->powers[task->grade];
    size_t words = plk_row_words(field, span->rows);
    g_autoptr(PlkMatrix) transpose = plk_matrix_transpose(span);
    g_autofree PlkWord *forms = plk_matrix_pack(field, transpose, 0, span->rows);
    g_auto(PlkEchelon) echelon = {0};
    plk_echelon_init(&echelon, field, words, 0, span->rows);

    /* A row is 1 at its pivot, so the coordinates that have the pivot imply the others. */
    for (size_t i = 0; i < known->rows; i++) {
        guint64 pivot = (guint64)1 << plk_matrix_pivot(known, i);
        for (size_t index = 0; index < power->count && echelon.rank < span->rows; index++) {
            if (power->masks[index] & pivot)
                continue;
            guint64 mask = power->masks[index] | pivot;
            PlkWord *form = plk_echelon_next(&echelon);
            plk_row_zero(form, words);
            size_t place = 0;
            for (guint64 rest = mask; rest; rest &= rest - 1, place++) {
                PlkElement entry = plk_matrix_get(known, i, (size_t)__builtin_ctzll(rest));
                plk_row_addmul(field, form,
                               forms + plk_exterior_index(power, mask ^ (rest & -rest)) * words,
                               plk_field_signed(field, place, entry), words);
            }
            plk_echelon_insert(&echelon);
        }
    }
    return plk_matrix_unpack(field, echelon.rows, echelon.rank, span->rows);
}

/* A smaller space of factors x that holds every wanted one, or NULL. */
static PlkMatrix *smaller_space(const PlkLinearisation *task, const PlkMatrix *span)
{
    Solutions solutions = solve_relations(task, span);
    g_autoptr(PlkMatrix) coordinates = required_forms(task, span);
    PlkMatrix *smaller = confine(&solutions, coordinates);
    for (guint i = 0; !smaller && task->known && i < task->known->len; i++) {
        g_autoptr(PlkMatrix) forms = forms_around(task, span, task->known->pdata[i]);
        smaller = confine(&solutions, forms);
    }
    g_free(solutions.entries);
    return smaller;
}

PlkMatrix *plk_linearise(const PlkLinearisation *task, const PlkMatrix *span)
{
    const PlkField *field = task->exterior->field;
    g_autoptr(PlkMatrix) factors =
        span->rows > 1 && plk_work_check(task->work, NULL) ? smaller_space(task, span) : NULL;
    if (!factors)
        return plk_matrix_copy(span);
    g_autoptr(PlkMatrix) vectors = plk_matrix_multiply(field, factors, span);
    g_autoptr(PlkMatrix) smaller = plk_matrix_rref(field, vectors);
    return plk_linearise(task, smaller);
}

/* Another basis of the span, in which the forms all vanish exactly where the last factors do.
 * Those are as many as the forms' rank. */
static PlkMatrix *adapted_basis(const PlkField *field, const PlkMatrix *span,
                                const PlkMatrix *forms, size_t *rank)
{
    g_autoptr(PlkMatrix) reduced = plk_matrix_rref(field, forms);
    g_autoptr(PlkMatrix) unwanted = plk_matrix_kernel(field, reduced);
    g_autoptr(PlkMatrix) factors = plk_matrix_block(unwanted, 0, 0, span->rows, span->rows);
    for (size_t i = 0; i < reduced->rows; i++)
        plk_matrix_set(factors, unwanted->rows + i, plk_matrix_pivot(reduced, i), 1);
    *rank = reduced->rows;
    return plk_matrix_multiply(field, factors, span);
}

typedef struct {
    const PlkField *field;
    const PlkMatrix *basis;
    PlkVectorFunc visit;
    gpointer data;
} Visitor;

static void visit_zero(const PlkElement *zero, gpointer data)
{
    const Visitor *visitor = data;
    g_autoptr(PlkMatrix) factors = plk_matrix_new_from(1, visitor->basis->rows, zero);
    g_autoptr(PlkMatrix) vector = plk_matrix_multiply(visitor->field, factors, visitor->basis);
    g_autoptr(PlkMatrix) scaled = plk_matrix_rref(visitor->field, vector);
    visitor->visit(scaled, visitor->data);
}

gboolean plk_solve_relations(const PlkLinearisation *task, const PlkMatrix *span, guint threads,
                             PlkVectorFunc visit, gpointer data, GError **error)
{
    const PlkField *field = task->exterior->field;
    g_autoptr(PlkMatrix) wanted = task->known && task->known->len
                                      ? forms_around(task, span, task->known->pdata[0])
                                      : required_forms(task, span);
    size_t charts = 0;
    g_autoptr(PlkMatrix) basis = adapted_basis(field, span, wanted, &charts);
    size_t products = product_index(0, span->rows);
    g_auto(PlkEchelon) echelon = {0};
    plk_echelon_init(&echelon, field, plk_row_words(field, products), 0, products);
    eliminate(task, basis, &echelon);

    Visitor visitor = {field, basis, visit, data};
    PlkForms forms = {&echelon, span->rows, 2, charts, threads, visit_zero, &visitor};
    return plk_forms_solve(&forms, task->work, error);
}

/* All products of two coordinates, less the dimension that they span on the Grassmannian. */
static double relation_count(size_t length, size_t grade)
{
    double count = (double)plk_binomial(length, grade);
    return count * (count + 1) / 2 -
           count * (double)plk_binomial(length + 1, grade) / (double)(grade + 1);
}

gboolean plk_linearise_suffices(size_t length, size_t grade, double dimension)
{
    return dimension * (dimension + 1) / 2 <= relation_count(length, grade) + 1.5;
}

double plk_linearise_cost(const PlkField *field, size_t length, size_t grade, double dimension,
                          size_t max_bytes)
{
    double products = dimension * (dimension + 1) / 2;
    if (grade > MAX_GRADE || products * products * field->lane_bits / 8 > (double)max_bytes)
        return INFINITY;
    double rows = MIN(relation_count(length, grade), products + MAX_IDLE_RELATIONS);
    double row_cost = plk_row_cost(field, plk_row_words(field, (size_t)products) * 2 / 3);
    return 10e-6 + 10e-9 * dimension * (double)plk_binomial(length, grade) +
           rows * (0.5e-6 + 40e-9 * dimension + products * (3e-9 + row_cost / 2));
}

/* A random space of that dimension cuts the Grassmannian's Hilbert series as random linear
 * equations do. Where that leaves a curve or more, the solver guesses one unknown for each
 * dimension. */
double plk_solve_relations_cost(const PlkField *field, size_t length, size_t grade,
                                double dimension, double excess)
{
    double seconds = plk_linearise_cost(field, length, grade, dimension, MAX_SOLVED_BYTES);
    if (isinf(seconds))
        return INFINITY;
    double series[PLK_MAX_SERIES_LENGTH] = {1};
    for (size_t j = 1; j < PLK_MAX_SERIES_LENGTH; j++) {
        series[j] = series[j - 1];
        for (size_t row = 0; row < grade; row++)
            series[j] *= (double)(j + row + length - grade) / (double)(j + row);
    }
    double unknowns = fmax(dimension - 1 - excess, 1);
    plk_series_cut(series, (double)plk_binomial(length, grade) - unknowns);
    /* A space that is special enough to be left to the solver does not give in at once. */
    series[2] = fmax(series[2], fmin(2 * unknowns, unknowns * (unknowns + 1) / 2));
    return seconds +
           CHARTS_WORTH * pow(field->q, excess) * plk_forms_cost(field, (size_t)unknowns, series);
}
