/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/solver/packed/sieve.h"

#include <math.h>

#define MAX_CHECKS 512 /* unless they are to be exact */
#define MAX_FACTORS (1u << 22)

/* Of an unknown, with all that it takes as a tree. It also bounds the depth of the recursion. */
#define MAX_COST 10000

typedef enum {
    UNDECIDED,
    CONSTANT,
    INPUT,   /* a linear form in the order's unknowns */
    DEFINED, /* by an equation that is linear in it, with a constant factor */
} Role;

typedef struct {
    Role role;
    PlkElement
        value; /* of a constant; −1/factor of a definition; what an input's table has added */
    const PlkPolynomial *definition;
    const PlkPolynomial *form; /* of an input in this run; NULL for a free one */
    size_t cost;
    guint64 stamp; /* of the block that its table is for */
    size_t place;  /* of its table */
} Wire;

typedef struct {
    const PlkPolynomial *polynomial;
    size_t undecided; /* factors, with repeats */
    size_t cost;
    gboolean defines;
} Gate;

struct PlkSieve {
    PlkSolving *search;
    Wire *wires; /* by unknown */
    size_t table_count;
    GArray *checks; /* of Gate; those that last ruled something out come first */
    double operations;
    gboolean exact;

    /* Of a run. */
    PlkTables tables;
    PlkBlock block;
    PlkWord *storage;
    PlkWord *digit_tables;
    guint8 *digits;
    size_t digit_count;
    size_t *digit_of; /* by unknown */
    guint64 stamp;
    guint64 first_stamp;
};

static void find_inputs(PlkSieve *sieve)
{
    const PlkAffine *affine = sieve->search->affine;
    size_t first = affine->unknowns - sieve->search->task->order_length;
    for (size_t column = first; column < affine->unknowns; column++)
        sieve->wires[affine->unknown_at[column]].role = INPUT;
    for (size_t i = 0; i < affine->rank; i++) {
        const PlkWord *row = plk_affine_row(affine, i);
        Wire *wire = &sieve->wires[affine->unknown_at[affine->pivots[i]]];
        size_t next = plk_affine_next(affine, row, affine->pivots[i] + 1);
        if (next >= first)
            wire->role = next < affine->unknowns ? INPUT : CONSTANT;
        wire->value = plk_field_neg(affine->field, plk_affine_constant(affine, row));
    }
    for (size_t unknown = 0; unknown < affine->unknowns; unknown++)
        if (sieve->wires[unknown].role == INPUT)
            sieve->wires[unknown].place = sieve->table_count++;
}

static size_t cost_of(const PlkSieve *sieve, const PlkPolynomial *polynomial)
{
    size_t cost = 0;
    for (size_t term = 0; term < polynomial->length; term++)
        for (size_t i = 0; i < polynomial->terms[term].degree; i++)
            cost += 1 + sieve->wires[plk_polynomial_factors(polynomial, term)[i]].cost;
    return cost;
}

/* Solves for the one undecided factor, if all beside it are constants. */
static gboolean define(PlkSieve *sieve, Gate *gate, PlkUnknown *unknown)
{
    const PlkField *field = sieve->search->field;
    const PlkPolynomial *polynomial = gate->polynomial;
    for (size_t term = 0; term < polynomial->length; term++) {
        PlkElement factor = polynomial->terms[term].coefficient;
        gboolean here = FALSE;
        for (size_t i = 0; i < polynomial->terms[term].degree; i++) {
            PlkUnknown own = plk_polynomial_factors(polynomial, term)[i];
            const Wire *wire = &sieve->wires[own];
            if (wire->role == UNDECIDED)
                *unknown = own;
            else
                factor = wire->role == CONSTANT ? plk_field_mul(field, factor, wire->value) : 0;
            here |= wire->role == UNDECIDED;
        }
        if (!here)
            continue;
        size_t cost = cost_of(sieve, polynomial);
        gate->defines = factor && cost <= MAX_COST;
        if (gate->defines)
            sieve->wires[*unknown] = (Wire){
                .role = DEFINED,
                .value = plk_field_neg(field, plk_field_inv(field, factor)),
                .definition = polynomial,
                .cost = cost,
                .place = sieve->table_count++,
            };
        break;
    }
    return gate->defines;
}

/* One place where an unknown stands. */
typedef struct {
    guint32 gate;
    guint32 next; /* place of the same unknown; 0 for none */
} Use;

static GArray *list_uses(const PlkSieve *sieve, GArray *gates, guint32 *first_use)
{
    GArray *uses = g_array_new(FALSE, TRUE, sizeof(Use));
    g_array_set_size(uses, 1);
    for (guint32 i = 0; i < gates->len; i++) {
        Gate *gate = &g_array_index(gates, Gate, i);
        const PlkPolynomial *polynomial = gate->polynomial;
        guint32 next = uses->len;
        g_array_set_size(uses, next + (guint)polynomial->factor_count);
        for (size_t term = 0; term < polynomial->length; term++) {
            for (size_t j = 0; j < polynomial->terms[term].degree; j++) {
                PlkUnknown unknown = plk_polynomial_factors(polynomial, term)[j];
                if (sieve->wires[unknown].role != UNDECIDED)
                    continue;
                g_array_index(uses, Use, next) = (Use){i, first_use[unknown]};
                first_use[unknown] = next++;
                gate->undecided++;
            }
        }
        g_array_set_size(uses, next);
    }
    return uses;
}

/* The first `preferred` gates define what they can before any other does. */
static void define_all(PlkSieve *sieve, GArray *gates, size_t preferred)
{
    g_autofree guint32 *first_use = g_new0(guint32, sieve->search->affine->unknowns + 1);
    g_autoptr(GArray) uses = list_uses(sieve, gates, first_use);
    g_autofree guint32 *queue = g_new0(guint32, gates->len + 1);
    size_t heads[2] = {0, preferred};
    size_t tails[2] = {0, preferred};
    for (guint32 i = 0; i < gates->len; i++)
        if (g_array_index(gates, Gate, i).undecided == 1)
            queue[tails[i >= preferred]++] = i;
    while (heads[0] < tails[0] || heads[1] < tails[1]) {
        Gate *gate = &g_array_index(gates, Gate, queue[heads[heads[0] == tails[0]]++]);
        PlkUnknown unknown = 0;
        if (!gate->undecided || !define(sieve, gate, &unknown))
            continue;
        for (guint32 place = first_use[unknown]; place;) {
            Use use = g_array_index(uses, Use, place);
            if (--g_array_index(gates, Gate, use.gate).undecided == 1)
                queue[tails[use.gate >= preferred]++] = use.gate;
            place = use.next;
        }
    }
}

/* Linear ones first: where there are definitions, many of the others only follow from them. */
static int compare_checks(const void *first, const void *second)
{
    const Gate *a = first;
    const Gate *b = second;
    int order = (a->polynomial->terms[0].degree > 1) - (b->polynomial->terms[0].degree > 1);
    return order ? order : (a->cost > b->cost) - (a->cost < b->cost);
}

static void choose_checks(PlkSieve *sieve, GArray *gates, size_t nonlinear)
{
    sieve->exact = TRUE;
    for (size_t i = 0; i < gates->len; i++) {
        Gate gate = g_array_index(gates, Gate, i);
        sieve->exact &= !gate.undecided;
        if (gate.undecided || gate.defines)
            continue;
        gate.cost = cost_of(sieve, gate.polynomial);
        /* A linear equation of inputs alone is solved already. */
        size_t length = gate.polynomial->length;
        if (i < nonlinear || gate.cost > length - !gate.polynomial->terms[length - 1].degree)
            g_array_append_val(sieve->checks, gate);
    }
    g_array_sort(sieve->checks, compare_checks);
    if (!sieve->exact)
        g_array_set_size(sieve->checks, MIN(sieve->checks->len, MAX_CHECKS));

    const PlkField *field = sieve->search->field;
    size_t tried = 2 * plk_block_plan(field, G_MAXSIZE, PLK_MAX_TABLE_WORDS).inner;
    for (size_t i = 0; i < MIN(tried, sieve->checks->len); i++)
        sieve->operations += (double)g_array_index(sieve->checks, Gate, i).cost;
}

PlkSieve *plk_sieve_new(PlkSolving *search, const GArray *nonlinear)
{
    g_autoptr(GArray) gates = g_array_new(FALSE, FALSE, sizeof(Gate));
    size_t factors = 0;
    for (size_t i = 0; i < nonlinear->len + search->linear->len; i++) {
        const PlkPending *equation =
            i < nonlinear->len ? &g_array_index(nonlinear, PlkPending, i)
                               : &g_array_index(search->linear, PlkPending, i - nonlinear->len);
        Gate gate = {.polynomial = equation->polynomial};
        if (!gate.polynomial->length)
            continue;
        g_array_append_val(gates, gate);
        factors += gate.polynomial->factor_count;
    }
    if (factors > MAX_FACTORS)
        return NULL;

    g_autoptr(PlkSieve) sieve = g_new0(PlkSieve, 1);
    sieve->search = search;
    sieve->wires = g_new0(Wire, search->affine->unknowns + 1);
    sieve->digit_of = g_new0(size_t, search->affine->unknowns + 1);
    sieve->checks = g_array_new(FALSE, FALSE, sizeof(Gate));
    find_inputs(sieve);
    size_t inputs = sieve->table_count;
    define_all(sieve, gates, nonlinear->len);
    choose_checks(sieve, gates, nonlinear->len);
    return sieve->table_count > inputs && sieve->checks->len ? g_steal_pointer(&sieve) : NULL;
}

void plk_sieve_free(PlkSieve *sieve)
{
    if (!sieve)
        return;
    g_free(sieve->wires);
    g_free(sieve->digit_of);
    g_free(sieve->storage);
    g_free(sieve->digit_tables);
    g_free(sieve->digits);
    g_array_unref(sieve->checks);
    g_free(sieve);
}

gboolean plk_sieve_is_exact(const PlkSieve *sieve)
{
    return sieve->exact;
}

double plk_sieve_estimate(const PlkSieve *sieve, size_t count, double *passing)
{
    const PlkField *field = sieve->search->field;
    PlkBlock block = plk_block_plan(field, count, PLK_MAX_TABLE_WORDS);
    double blocks = pow(field->q, (double)(count - block.inner));
    *passing = pow(field->q, (double)count - sieve->checks->len);
    double start = (double)(sieve->search->task->order_length * block.inner);
    return 5000 + (start + sieve->operations * blocks) * plk_tables_effort(field, block.words);
}

static PlkWord *table_of(const PlkSieve *sieve, const Wire *wire)
{
    return sieve->storage + wire->place * sieve->block.words;
}

static void update_input(PlkSieve *sieve, PlkUnknown unknown)
{
    const PlkField *field = sieve->search->field;
    Wire *wire = &sieve->wires[unknown];
    PlkWord *table = table_of(sieve, wire);
    gboolean fresh = wire->stamp < sieve->first_stamp;
    if (fresh) {
        plk_row_zero(table, sieve->block.words);
        wire->value = 0;
    }
    const PlkPolynomial own = {.terms = &(PlkTerm){1, 1, 0}, .length = 1, .factors = &unknown};
    const PlkPolynomial *form = wire->form ? wire->form : &own;
    PlkElement shift = 0;
    for (size_t i = 0; i < form->length; i++) {
        PlkElement factor = form->terms[i].coefficient;
        size_t digit =
            form->terms[i].degree ? sieve->digit_of[*plk_polynomial_factors(form, i)] : 0;
        if (!form->terms[i].degree)
            shift = plk_field_add(field, shift, factor);
        else if (digit >= sieve->block.inner)
            shift = plk_field_add(field, shift, plk_field_mul(field, factor, sieve->digits[digit]));
        else if (fresh)
            plk_tables_add(&sieve->tables, table, sieve->digit_tables + digit * sieve->block.words,
                           factor);
    }
    plk_tables_add(&sieve->tables, table, sieve->tables.ones,
                   plk_field_sub(field, shift, wire->value));
    wire->value = shift;
}

static void evaluate(PlkSieve *sieve, const PlkPolynomial *polynomial, const Wire *skipped,
                     PlkElement scale, PlkWord *sum);

static void update(PlkSieve *sieve, PlkUnknown unknown)
{
    Wire *wire = &sieve->wires[unknown];
    if (wire->role == INPUT)
        update_input(sieve, unknown);
    else if (wire->role == DEFINED)
        evaluate(sieve, wire->definition, wire, wire->value, table_of(sieve, wire));
    wire->stamp = sieve->stamp;
}

/* Writes that multiple of the terms, but for the one with the skipped unknown. */
static void evaluate(PlkSieve *sieve, const PlkPolynomial *polynomial, const Wire *skipped,
                     PlkElement scale, PlkWord *sum)
{
    const PlkField *field = sieve->search->field;
    plk_row_zero(sum, sieve->block.words);
    for (size_t term = 0; term < polynomial->length; term++) {
        const PlkUnknown *factors = plk_polynomial_factors(polynomial, term);
        size_t degree = polynomial->terms[term].degree;
        PlkElement coefficient = plk_field_mul(field, scale, polynomial->terms[term].coefficient);
        for (size_t i = 0; i < degree && coefficient; i++) {
            const Wire *wire = &sieve->wires[factors[i]];
            if (wire == skipped)
                coefficient = 0;
            else if (wire->role == CONSTANT)
                coefficient = plk_field_mul(field, coefficient, wire->value);
            else if (wire->stamp != sieve->stamp)
                update(sieve, factors[i]);
        }
        const PlkWord *product = NULL;
        for (size_t i = 0; i < degree && coefficient; i++) {
            const Wire *wire = &sieve->wires[factors[i]];
            if (wire->role != CONSTANT)
                product = product
                              ? plk_tables_multiply(&sieve->tables, product, table_of(sieve, wire))
                              : table_of(sieve, wire);
        }
        plk_tables_add(&sieve->tables, sum, product ? product : sieve->tables.ones, coefficient);
    }
}

/* Whether any point passes. */
static gboolean sift_block(PlkSieve *sieve)
{
    Gate *checks = &g_array_index(sieve->checks, Gate, 0);
    PlkWord sum[PLK_MAX_TABLE_WORDS];
    PlkSifted sifted = PLK_SIFTED_NONE;
    sieve->stamp++;
    plk_tables_revive(&sieve->tables, sieve->block);
    for (size_t i = 0, useful = 0; i < sieve->checks->len && sifted != PLK_SIFTED_ALL &&
                                   plk_tables_spend(&sieve->tables, sieve->search);
         i++) {
        Gate check = checks[i];
        evaluate(sieve, check.polynomial, NULL, 1, sum);
        sifted = plk_tables_sift(&sieve->tables, sum);
        if (sifted != PLK_SIFTED_NONE) {
            memmove(checks + useful + 1, checks + useful, (i - useful) * sizeof *checks);
            checks[useful++] = check;
        }
    }
    return sifted != PLK_SIFTED_ALL;
}

void plk_sieve_start(PlkSieve *sieve, const PlkUnknown *unknowns, size_t count)
{
    const PlkField *field = sieve->search->field;
    sieve->block = plk_block_plan(field, count, PLK_MAX_TABLE_WORDS);
    sieve->storage = g_renew(PlkWord, sieve->storage, sieve->table_count * sieve->block.words);
    g_free(sieve->digit_tables);
    g_free(sieve->digits);
    sieve->digit_tables = plk_block_digits(field, sieve->block);
    sieve->digits = g_new0(guint8, count);
    sieve->digit_count = count;
    plk_tables_init(&sieve->tables, field, sieve->block.words);
    sieve->first_stamp = sieve->stamp + 1;
    for (size_t i = 0; i < count; i++)
        sieve->digit_of[unknowns[i]] = i;
    for (PlkUnknown unknown = 0; unknown < sieve->search->affine->unknowns; unknown++)
        if (sieve->wires[unknown].role == INPUT)
            sieve->wires[unknown].form =
                plk_substitution_value(sieve->search->substitution, unknown);
}

double plk_sieve_block_share(const PlkSieve *sieve)
{
    return pow(sieve->search->field->q, -(double)(sieve->digit_count - sieve->block.inner));
}

gboolean plk_sieve_next(PlkSieve *sieve, guint64 *passing)
{
    if (sieve->stamp >= sieve->first_stamp &&
        !plk_next_digits(sieve->digits, sieve->block.inner, sieve->digit_count,
                         sieve->search->field->q))
        return FALSE;
    *passing = sift_block(sieve) ? plk_tables_count_alive(&sieve->tables) : 0;
    return plk_tables_spend(&sieve->tables, sieve->search);
}

void plk_sieve_take(PlkSieve *sieve, const PlkUnknown *unknowns, size_t count, guint8 *values)
{
    size_t lane = plk_tables_take(&sieve->tables);
    for (size_t i = 0; i < count; i++) {
        const Wire *wire = &sieve->wires[unknowns[i]];
        if (wire->stamp != sieve->stamp)
            update(sieve, unknowns[i]);
        values[i] = (guint8)plk_row_get(sieve->search->field, table_of(sieve, wire), lane);
    }
}
