/* The equations are (P + t·Q)·v = 0, where v holds the unknowns and a 1. A vector v is kept only
 * as its image: Q·v, then P·v, then the rows of a square block of the matrix at v. */
#include "core/solver/minors/pencil.h"

#include "core/field/echelon.h"

struct PlkPencil {
    const PlkField *field;
    size_t degree; /* also the number of equations */
    size_t side;   /* of the block: one more than the bound */
    size_t side_words;
    size_t equation_words;
    size_t block_words;
    PlkWord *coefficients; /* of the block, from that of t^0 */
    PlkWord *block;
    PlkEchelon block_echelon;
};

static void write_entry(const PlkField *field, PlkWord *images, size_t image_words, size_t index,
                        const PlkWord *form, size_t length)
{
    for (size_t i = 0; i < length; i++)
        plk_row_set(field, images + i * image_words, index, plk_row_get(field, form, i));
}

/* The image of each unit vector. The block has the basis rows, and then those still to come. */
static PlkWord *unit_images(const PlkPencil *pencil, PlkForms *forms, const PlkDependence *of,
                            size_t words)
{
    const PlkField *field = pencil->field;
    const size_t length = forms->affine->unknowns + 1;
    PlkWord *images = plk_row_new(length * words);
    g_autofree PlkWord *sum = plk_row_new(forms->affine->words);

    for (size_t column = 0; column < forms->columns; column++) {
        write_entry(field, images, words, column,
                    plk_forms_entry(forms, of->level, of->basis[0], column), length);
        plk_forms_combine(forms, sum, of, column);
        write_entry(field, images + pencil->equation_words, words, column, sum, length);
    }
    for (size_t i = 0; i < pencil->side; i++) {
        size_t row = i < of->taken ? of->basis[i] : of->row + 1 + (i - of->taken);
        PlkWord *part = images + 2 * pencil->equation_words + i * pencil->side_words;
        for (size_t column = 0; column < pencil->side; column++)
            write_entry(field, part, words, column, plk_forms_entry(forms, of->level, row, column),
                        length);
    }
    return images;
}

/* The images of w_0 … w_degree, with Q·w_0 = 0 and Q·w_(i+1) = −P·w_i; their first part is zero.
 * NULL where the rows of Q are dependent. */
static PlkWord *find_chain(const PlkPencil *pencil, PlkForms *forms, const PlkDependence *of,
                           PlkSolving *search)
{
    const size_t key_words = pencil->equation_words;
    g_auto(PlkEchelon) by_q = {0};
    plk_echelon_init(&by_q, pencil->field, key_words, key_words + pencil->block_words,
                     pencil->degree);
    const size_t words = by_q.words;
    g_autofree PlkWord *units = unit_images(pencil, forms, of, words);
    g_autofree PlkWord *chain = plk_row_new((pencil->degree + 1) * words);

    for (size_t i = 0; i <= forms->affine->unknowns && plk_solving_spend(search, by_q.rank); i++) {
        if (plk_row_is_zero(units + i * words, words))
            continue;
        PlkWord *image = plk_echelon_next(&by_q);
        plk_row_copy(image, units + i * words, words);
        if (!plk_echelon_insert(&by_q) && !plk_row_is_zero(image, words))
            plk_row_copy(chain, image, words);
    }
    if (by_q.rank < pencil->degree)
        return NULL;
    for (size_t i = 0; i < pencil->degree && plk_solving_spend(search, by_q.rank); i++) {
        PlkWord *next = chain + (i + 1) * words;
        plk_row_copy(next, chain + i * words + key_words, key_words);
        plk_echelon_reduce(&by_q, next);
    }
    return g_steal_pointer(&chain);
}

/* With Σ c_i·P·w_i = 0, the solution has the coefficient Σ c_(j+i)·w_i at t^j. FALSE where a
 * shorter sum vanishes, since some t may then have more than one solution. */
static gboolean expand_block(PlkPencil *pencil, const PlkWord *chain, PlkSolving *search)
{
    const PlkField *field = pencil->field;
    const size_t degree = pencil->degree;
    const size_t key_words = pencil->equation_words;
    const size_t words = 2 * key_words + pencil->block_words;
    g_auto(PlkEchelon) by_p = {0};
    plk_echelon_init(&by_p, field, key_words, plk_row_words(field, degree + 1), degree);

    for (size_t i = 0; i <= degree; i++) {
        PlkWord *row = plk_echelon_next(&by_p);
        plk_row_zero(row, by_p.words);
        plk_row_copy(row, chain + i * words + key_words, key_words);
        plk_row_set(field, row + key_words, i, 1);
        if (plk_echelon_insert(&by_p) != (i < degree) || !plk_solving_spend(search, i))
            return FALSE;
    }
    const PlkWord *c = plk_echelon_next(&by_p) + key_words;
    for (size_t j = 0; j <= degree; j++)
        for (size_t i = 0; i + j <= degree; i++)
            plk_row_addmul(field, pencil->coefficients + j * pencil->block_words,
                           chain + i * words + 2 * key_words, plk_row_get(field, c, i + j),
                           pencil->block_words);
    return TRUE;
}

PlkPencil *plk_pencil_new(PlkForms *forms, const PlkDependence *dependence, PlkSolving *search)
{
    const PlkField *field = search->field;
    g_autoptr(PlkPencil) pencil = g_new0(PlkPencil, 1);
    pencil->field = field;
    pencil->degree = forms->columns;
    pencil->side = forms->bound + 1;
    pencil->side_words = plk_row_words(field, pencil->side);
    pencil->equation_words = plk_row_words(field, pencil->degree);
    pencil->block_words = pencil->side * pencil->side_words;
    pencil->coefficients = plk_row_new((pencil->degree + 1) * pencil->block_words);
    pencil->block = plk_row_new(pencil->block_words);
    plk_echelon_init(&pencil->block_echelon, field, pencil->side_words, 0, pencil->side);

    g_autofree PlkWord *chain = find_chain(pencil, forms, dependence, search);
    return chain && expand_block(pencil, chain, search) ? g_steal_pointer(&pencil) : NULL;
}

void plk_pencil_free(PlkPencil *pencil)
{
    if (!pencil)
        return;
    plk_echelon_clear(&pencil->block_echelon);
    g_free(pencil->coefficients);
    g_free(pencil->block);
    g_free(pencil);
}

gboolean plk_pencil_rules_out(PlkPencil *pencil, PlkElement t)
{
    const PlkField *field = pencil->field;
    PlkEchelon *echelon = &pencil->block_echelon;
    PlkElement power = 1;

    plk_row_zero(pencil->block, pencil->block_words);
    for (size_t j = 0; j <= pencil->degree; j++, power = plk_field_mul(field, power, t))
        plk_row_addmul(field, pencil->block, pencil->coefficients + j * pencil->block_words, power,
                       pencil->block_words);
    echelon->rank = 0;
    for (size_t i = 0; i < pencil->side; i++) {
        plk_row_copy(plk_echelon_next(echelon), pencil->block + i * pencil->side_words,
                     pencil->side_words);
        if (!plk_echelon_insert(echelon))
            return FALSE;
    }
    return TRUE;
}
