/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Trying every point against quadrics over F_2, after Bouillaguet et al., "Fast exhaustive search
 * for polynomial systems in F_2". Sixteen sums of the equations share a lane. A step has 128
 * lanes, for the values of the first seven unknowns; the others go in Gray-code order, so that one
 * changes at a time, and that adds a fixed table. */
#include <math.h>

#include "core/base/random.h"
#include "core/field/cpu.h"
#include "core/solver/packed/enumerator.h"

#define INNER 7
#define LANES (1u << INNER)
#define MAX_UNKNOWNS 40
#define ONE MAX_UNKNOWNS /* the constant, as an unknown */
#define STEPS_BETWEEN_CHECKS 16384
#define STEP_EFFORT 3

typedef struct {
    /* At a step, the sums are values[lane] + outer. */
    _Alignas(32) guint16 values[LANES];
    _Alignas(32) guint16 changes[MAX_UNKNOWNS - INNER][LANES];
    guint16 outer;
    guint16 slopes[MAX_UNKNOWNS - INNER];
    guint16 bends[MAX_UNKNOWNS - INNER][64]; /* the last of a row is 0 */
    guint64 step;

    /* Of x_i·x_j, in 64 sums; symmetric, with the linear terms on the diagonal. */
    guint64 coefficients[MAX_UNKNOWNS + 1][MAX_UNKNOWNS + 1];
    guint64 *forms; /* of each slot, a bit for each live column */
    size_t unknowns;
} Walk;

static double estimate(const PlkPacked *packed, const PlkLevel *level)
{
    const PlkSurvey *survey = &packed->survey;
    if (packed->field->q != 2 || survey->degree > 2 || survey->live_count <= INNER ||
        survey->live_count > MAX_UNKNOWNS)
        return INFINITY;
    double points = (double)((guint64)1 << survey->live_count);
    double solutions = ldexp(points, -(int)MIN(level->pending_count, 64));
    /* Where the slots outnumber the columns, their forms are long. */
    double weight = 1 + MIN((double)level->open_count / (double)survey->live_count - 1,
                            (double)survey->live_count / 3);
    return 3000 + (double)survey->terms * (4 + weight * weight) + points / LANES * STEP_EFFORT +
           points / 65536 * 200 + solutions * (200 + (double)survey->terms * PLK_TERM_EFFORT);
}

static void read_forms(Walk *walk, const PlkPacked *packed, const PlkLevel *level)
{
    for (size_t slot = 0; slot < packed->slots; slot++)
        walk->forms[slot] = (guint64)(level->values[slot] == 1) << ONE;
    for (size_t i = 0; i < level->open_count; i++) {
        const PlkWord *form = plk_packed_form(packed, level, level->open[i]);
        guint64 bits = form[packed->words - 1] >> 63 << ONE;
        for (size_t j = 0; j < walk->unknowns; j++)
            bits |= (guint64)plk_row_get(packed->field, form, packed->survey.live[j]) << j;
        walk->forms[level->open[i]] = bits;
    }
}

/* Returns how many products that took. */
static size_t add_equation(Walk *walk, const PlkPackedEquation *equation, guint64 sums)
{
    const guint64 one = (guint64)1 << ONE;
    size_t products = 0;
    for (const guint32 *term = equation->terms; term < equation->end;
         term += equation->degree + 1) {
        guint64 a = walk->forms[term[1]];
        guint64 b = walk->forms[term[2]];
        for (size_t i = 3; i <= equation->degree && a && b; i++) {
            guint64 factor = walk->forms[term[i]];
            if (factor != one)
                *(a == one ? &a : &b) = factor;
        }
        for (; a; a &= a - 1) {
            guint64 *row = walk->coefficients[__builtin_ctzll(a)];
            for (guint64 rest = b; rest; rest &= rest - 1, products++)
                row[__builtin_ctzll(rest)] ^= sums;
        }
    }
    return products;
}

static void symmetrise(Walk *walk)
{
    for (size_t i = 0; i < walk->unknowns; i++) {
        walk->coefficients[i][i] ^= walk->coefficients[i][ONE] ^ walk->coefficients[ONE][i];
        for (size_t j = 0; j < i; j++)
            walk->coefficients[j][i] = walk->coefficients[i][j] ^= walk->coefficients[j][i];
    }
}

/* The values of Σ factors[i]·x_i over the first `count` inner unknowns. */
static void tabulate_linear(guint16 *table, const guint64 *factors, size_t count)
{
    table[0] = 0;
    for (size_t i = 0; i < count; i++)
        for (size_t lane = 0, half = (size_t)1 << i; lane < half; lane++)
            table[half + lane] = table[lane] ^ (guint16)factors[i];
}

static void start(Walk *walk)
{
    for (size_t i = 0; i < INNER; i++) {
        size_t half = (size_t)1 << i;
        tabulate_linear(walk->values + half, walk->coefficients[i], i);
        for (size_t lane = 0; lane < half; lane++)
            walk->values[half + lane] ^= walk->values[lane] ^ (guint16)walk->coefficients[i][i];
    }
    walk->outer = (guint16)walk->coefficients[ONE][ONE];
    for (size_t i = 0; i + INNER < walk->unknowns; i++) {
        const guint64 *row = walk->coefficients[INNER + i];
        tabulate_linear(walk->changes[i], row, INNER);
        /* When an unknown first changes, only the one before it is 1. */
        walk->slopes[i] = (guint16)(row[INNER + i] ^ (i ? row[INNER + i - 1] : 0));
        for (size_t j = i + 1; j + INNER < walk->unknowns; j++)
            walk->bends[i][j] = (guint16)row[INNER + j];
    }
}

/* Takes the outer sums to this step, and returns the table to add. Since the unknown last changed,
 * just one other has changed an odd number of times. */
PLK_ALWAYS_INLINE const guint16 *take_step(Walk *walk, guint64 step, guint16 *outer)
{
    int changed = __builtin_ctzll(step);
    int other = __builtin_ctzll((step & (step - 1)) | (guint64)1 << 63);
    *outer ^= walk->slopes[changed] ^= walk->bends[changed][other];
    return walk->changes[changed];
}

/* These go on to the next step at which a lane is zero, and no further than `last`. */

static void scan(Walk *walk, guint64 last)
{
    guint16 values[LANES];
    memcpy(values, walk->values, sizeof values);
    for (guint16 found = 0; !found && walk->step < last;) {
        const guint16 *change = take_step(walk, ++walk->step, &walk->outer);
        const guint16 outer = walk->outer;
        for (size_t lane = 0; lane < LANES; lane++) {
            values[lane] ^= change[lane];
            found |= values[lane] == outer ? G_MAXUINT16 : 0;
        }
    }
    memcpy(walk->values, values, sizeof values);
}

#ifdef PLK_HAVE_VECTORS
PLK_VECTOR_CODE static void scan_vectors(Walk *walk, guint64 last)
{
    __m256i values[LANES / 16];
    memcpy(values, walk->values, sizeof values);
    guint64 step = walk->step;
    guint16 outer = walk->outer;
    while (step < last) {
        const __m256i *change = (const void *)take_step(walk, ++step, &outer);
        __m256i target = _mm256_set1_epi16((short)outer);
        __m256i found = _mm256_setzero_si256();
#pragma GCC unroll 8
        for (size_t i = 0; i < LANES / 16; i++) {
            values[i] = _mm256_xor_si256(values[i], _mm256_load_si256(change + i));
            found = _mm256_or_si256(found, _mm256_cmpeq_epi16(values[i], target));
        }
        if (_mm256_movemask_epi8(found))
            break;
    }
#pragma GCC unroll 8
    for (size_t i = 0; i < LANES / 16; i++)
        _mm256_store_si256((__m256i *)walk->values + i, values[i]);
    walk->step = step;
    walk->outer = outer;
}
#endif

static void scan_on(Walk *walk, guint64 last)
{
#ifdef PLK_HAVE_VECTORS
    if (plk_cpu_vectors) {
        scan_vectors(walk, last);
        return;
    }
#endif
    scan(walk, last);
}

static gboolean sums_vanish(const Walk *walk, guint64 point)
{
    guint64 sums = walk->coefficients[ONE][ONE];
    for (; point; point &= point - 1) {
        const guint64 *row = walk->coefficients[__builtin_ctzll(point)];
        for (guint64 rest = point; rest; rest &= rest - 1)
            sums ^= row[__builtin_ctzll(rest)];
    }
    return !sums;
}

static gboolean equation_holds(const Walk *walk, const PlkPackedEquation *equation, guint64 point)
{
    int sum = 0;
    point |= (guint64)1 << ONE;
    for (const guint32 *term = equation->terms; term < equation->end;
         term += equation->degree + 1) {
        int product = 1;
        for (size_t i = 1; i <= equation->degree; i++)
            product &= __builtin_parityll(walk->forms[term[i]] & point);
        sum ^= product;
    }
    return !sum;
}

static void check_step(const Walk *walk, PlkPacked *packed, const PlkLevel *level)
{
    for (guint64 lane = 0; lane < LANES; lane++) {
        if (walk->values[lane] != walk->outer)
            continue;
        guint64 point = lane | (walk->step ^ walk->step >> 1) << INNER;
        gboolean holds = sums_vanish(walk, point);
        plk_solving_spend(packed->search, 200);
        if (holds && level->pending_count > 64)
            plk_solving_spend(packed->search, packed->survey.terms * PLK_TERM_EFFORT);
        /* The sums, with the equations after the first 64, span all. */
        for (size_t i = 64; i < level->pending_count && holds; i++)
            holds = equation_holds(walk, level->pending[i].equation, point);
        guint8 values[MAX_UNKNOWNS];
        for (size_t i = 0; i < walk->unknowns; i++)
            values[i] = point >> i & 1;
        if (holds && plk_solving_goes_on(packed->search))
            plk_packed_accept_live(packed, values);
    }
}

static void enumerate(PlkPacked *packed, const PlkLevel *level)
{
    g_autofree guint64 *forms = g_new(guint64, packed->slots);
    Walk walk = {.forms = forms, .unknowns = packed->survey.live_count};
    read_forms(&walk, packed, level);
    PlkRandom random = {1};
    for (size_t i = 0; i < level->pending_count; i++) {
        /* Equation i is in sum i, and at random in those before it. */
        guint64 sums = (plk_random_next(&random) | (guint64)1 << 63) >> (63 - MIN(i, 63));
        if (!plk_solving_spend(packed->search,
                               2 * add_equation(&walk, level->pending[i].equation, sums)))
            return;
    }
    symmetrise(&walk);
    start(&walk);
    plk_solving_spend(packed->search, 3000);

    guint64 last = ((guint64)1 << (walk.unknowns - INNER)) - 1;
    check_step(&walk, packed, level);
    while (walk.step < last && plk_solving_goes_on(packed->search)) {
        guint64 before = walk.step;
        scan_on(&walk, MIN(last, before + STEPS_BETWEEN_CHECKS));
        check_step(&walk, packed, level);
        plk_solving_spend(packed->search, (walk.step - before) * STEP_EFFORT);
    }
}

const PlkEnumerator plk_gray_enumerator = {PLK_WAY_GRAY, estimate, enumerate};
