/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Any list of subspaces, or their orbits under a group. Each word is a component. */

#include "core/base/bounds.h"
#include "core/base/error.h"
#include "core/code/family.h"
#include "core/code/singer.h"
#include "core/space/subspace.h"

/* What a change of size may come to, since it is built at once. */
#define MOST_WORDS_UNASKED 100000U

#define WORDS matrices[0]
#define GROUP matrices[1]
#define WORDS_PRESET numbers[0]
#define GROUP_PRESET numbers[1]

enum {
    WORDS_SPREAD = 1,
    WORDS_IDENTITY,
};

enum {
    GROUP_SINGER = 1,
    GROUP_NORMALISER,
};

typedef struct {
    PlkCode *code;
    GHashTable *cells; /* a set of one component for each pivot set */
} Gathering;

static guint hash_word(gconstpointer data)
{
    const PlkComponent *word = data;
    guint64 hash = plk_component_hash_pivots(word);
    for (size_t i = 0; i < word->k * word->width; i++)
        hash = (hash + word->origin->entries[i] + 1) * G_GUINT64_CONSTANT(0x9e3779b97f4a7c15);
    return (guint)(hash >> 32);
}

static gboolean same_word(gconstpointer a, gconstpointer b)
{
    return plk_component_same_pivots(a, b) &&
           plk_matrix_equal(((const PlkComponent *)a)->origin, ((const PlkComponent *)b)->origin);
}

static size_t most_words(const PlkCodeSpec *spec)
{
    return MIN(PLK_MAX_LISTED_WORDS, PLK_MAX_LISTED_ENTRIES / (spec->k * spec->n));
}

static gboolean fail_too_many(const PlkCodeSpec *spec, GError **error)
{
    return plk_fail(error, PLK_ERROR_LIMIT,
                    _("The code is beyond the limit of %zu words of size %zu × %zu."),
                    most_words(spec), spec->k, spec->n);
}

/* A word that is there already is passed over. */
static gboolean add_word(Gathering *gathering, const PlkMatrix *rref, GError **error)
{
    PlkCode *code = gathering->code;
    size_t pivots[PLK_MAX_K];
    for (size_t i = 0; i < rref->rows; i++)
        pivots[i] = plk_matrix_pivot(rref, i);
    const PlkComponent *like =
        g_hash_table_lookup(gathering->cells, &(PlkComponent){.k = rref->rows, .pivots = pivots});
    PlkComponent *word = plk_component_new_word(code->field, rref, like);
    if (g_hash_table_contains(code->places, word)) {
        plk_component_free(word);
        return TRUE;
    }
    plk_code_add(code, word);
    g_hash_table_insert(code->places, word, GSIZE_TO_POINTER(code->component_count - 1));
    if (!like)
        g_hash_table_add(gathering->cells, word);
    return code->component_count <= most_words(&code->spec) || fail_too_many(&code->spec, error);
}

/* An error names the matrix by the noun and its place in the list. */
static PlkMatrix *listed_matrix(const PlkMatrix *list, size_t index, PlkShape shape, guint32 q,
                                const char *noun, GError **error)
{
    g_autoptr(PlkMatrix) matrix =
        plk_matrix_new_from(shape.rows, shape.columns, plk_matrix_row(list, index));
    if (plk_matrix_check_entries(matrix, q, "", NULL))
        return g_steal_pointer(&matrix);
    g_autofree char *name = g_strdup_printf("%s %zu", noun, index + 1);
    plk_matrix_check_entries(matrix, q, name, error);
    return NULL;
}

static gboolean add_given_words(Gathering *gathering, const PlkWork *work, GError **error)
{
    const PlkCodeSpec *spec = &gathering->code->spec;
    if (!spec->WORDS || !spec->WORDS->rows)
        return plk_fail(error, PLK_ERROR_INVALID, _("An explicit code needs at least one word."));
    if (spec->WORDS->columns != spec->k * spec->n)
        return plk_fail(error, PLK_ERROR_INVALID, _("Each word must be of size k × n = %zu × %zu."),
                        spec->k, spec->n);
    const char *noun = _("Word");
    for (size_t i = 0; i < spec->WORDS->rows; i++) {
        g_autoptr(PlkMatrix) word =
            listed_matrix(spec->WORDS, i, (PlkShape){spec->k, spec->n}, spec->q, noun, error);
        g_autoptr(PlkMatrix) rref =
            word ? plk_matrix_rref_checked(gathering->code->field, word, work, error) : NULL;
        if (rref && rref->rows != spec->k)
            return plk_fail(error, PLK_ERROR_INVALID, _("Word %zu has dimension %zu, but k = %zu."),
                            i + 1, rref->rows, spec->k);
        if (!rref || !add_word(gathering, rref, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean read_group(const PlkCode *code, GPtrArray *generators, const PlkWork *work,
                           GError **error)
{
    const PlkCodeSpec *spec = &code->spec;
    if (spec->GROUP && spec->GROUP->rows && spec->GROUP->columns != spec->n * spec->n)
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("Each matrix of the group must be of size n × n = %zu × %zu."), spec->n,
                        spec->n);
    for (size_t i = 0; spec->GROUP && i < spec->GROUP->rows; i++) {
        PlkMatrix *matrix = listed_matrix(spec->GROUP, i, (PlkShape){spec->n, spec->n}, spec->q,
                                          _("Group matrix"), error);
        if (!matrix)
            return FALSE;
        g_ptr_array_add(generators, matrix);
        g_autoptr(PlkMatrix) rref = plk_matrix_rref_checked(code->field, matrix, work, error);
        if (!rref)
            return FALSE;
        if (rref->rows < spec->n)
            return plk_fail(error, PLK_ERROR_INVALID,
                            _("Matrix %zu of the group is not invertible: its rank is %zu."), i + 1,
                            rref->rows);
    }
    return TRUE;
}

/* The group is finite, so the generators reach the whole orbit without their inverses. */
static gboolean add_orbits(Gathering *gathering, const GPtrArray *generators, const PlkWork *work,
                           GError **error)
{
    const PlkCode *code = gathering->code;
    for (size_t i = 0; generators->len && i < code->component_count; i++) {
        const PlkComponent *component = code->components[i];
        g_autoptr(PlkMatrix) zero = plk_matrix_new(component->k, component->width);
        g_autoptr(PlkMatrix) word = plk_component_lift(component, zero);
        for (guint j = 0; j < generators->len; j++) {
            g_autoptr(PlkMatrix) image =
                plk_matrix_multiply(code->field, word, generators->pdata[j]);
            g_autoptr(PlkMatrix) rref = plk_matrix_rref_checked(code->field, image, work, error);
            if (!rref || !add_word(gathering, rref, error))
                return FALSE;
        }
    }
    return TRUE;
}

/* (q^n − 1)/(q^d − 1), saturating: a Singer orbit's length, for a space over F_{q^d} at most. */
static guint64 orbit_length(const PlkCodeSpec *spec, size_t d)
{
    guint64 length = 0;
    for (size_t i = 0; i < spec->n / d; i++)
        length = plk_count_add(plk_count_multiply(length, plk_count_power(spec->q, d)), 1);
    return length;
}

/* Each of the matrices, which lie one above the other, as one row. */
static PlkMatrix *as_list(const PlkMatrix *stacked, size_t count)
{
    return plk_matrix_new_from(count, stacked->rows * stacked->columns / count, stacked->entries);
}

static gboolean write_out_presets(PlkCode *code, const PlkCodeSpec *spec, const PlkWork *work,
                                  GError **error)
{
    size_t n = spec->n;
    size_t k = spec->k;
    gboolean is_spread = spec->WORDS_PRESET == WORDS_SPREAD;
    size_t group =
        spec->GROUP_PRESET || spec->GROUP || !is_spread ? spec->GROUP_PRESET : GROUP_SINGER;
    if (is_spread && n % k)
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("A spread needs k to divide n, but k = %zu and n = %zu."), k, n);
    /* No orbit is shorter than that of a space over the largest subfield that there can be. */
    size_t subfield = k;
    while (k % subfield || n % subfield)
        subfield--;
    if (group && orbit_length(spec, subfield) > most_words(spec))
        return fail_too_many(spec, error);

    g_autoptr(PlkSinger) singer =
        group || is_spread ? plk_singer_new(code->field, n, work, error) : NULL;
    if ((group || is_spread) && !singer)
        return FALSE;
    g_autoptr(PlkMatrix) identity = plk_matrix_new_identity(k);
    g_autoptr(PlkMatrix) word =
        is_spread ? plk_singer_subfield(singer, k) : plk_matrix_block(identity, 0, 0, k, n);
    code->spec.WORDS = spec->WORDS_PRESET ? as_list(word, 1) : plk_matrix_share(spec->WORDS);
    if (!group) {
        code->spec.GROUP = plk_matrix_share(spec->GROUP);
        return TRUE;
    }
    g_autoptr(PlkMatrix) cycle = plk_singer_cycle(singer);
    g_autoptr(PlkMatrix) frobenius = plk_singer_frobenius(singer);
    g_autoptr(PlkMatrix) both = plk_matrix_stack(cycle, frobenius);
    code->spec.GROUP = group == GROUP_NORMALISER ? as_list(both, 2) : as_list(cycle, 1);
    return TRUE;
}

static gboolean build(PlkCode *code, const PlkCodeSpec *spec, const PlkWork *work, GError **error)
{
    code->places = g_hash_table_new(hash_word, same_word);
    g_autoptr(GHashTable) cells =
        g_hash_table_new(plk_component_hash_pivots, plk_component_same_pivots);
    g_autoptr(GPtrArray) generators =
        g_ptr_array_new_with_free_func((GDestroyNotify)plk_matrix_free);
    Gathering gathering = {code, cells};
    if (!write_out_presets(code, spec, work, error) || !read_group(code, generators, work, error) ||
        !add_given_words(&gathering, work, error))
        return FALSE;
    code->representatives = code->component_count;
    return add_orbits(&gathering, generators, work, error);
}

static PlkShape word_shape(const PlkCodeSpec *spec)
{
    return (PlkShape){spec->k, spec->n};
}

static PlkShape group_shape(const PlkCodeSpec *spec)
{
    return (PlkShape){spec->n, spec->n};
}

static const PlkFamilyKey words_key = {
    .name = "code.words",
    .kind = PLK_KEY_MATRICES,
    .place = PLK_PLACE(WORDS),
    .title = N_("Words"),
    .hint = N_("Matrices of size k × n, one after another or one to a line."),
    .help = N_("the words of an explicit code"),
    .shape = word_shape,
    .required = TRUE,
    .implies_family = TRUE,
    .gives_sizes = TRUE,
    .presets = (const PlkPreset[]){{"spread", N_("Desarguesian spread")},
                                   {"identity", N_("The word [I | 0]")},
                                   {NULL, NULL}},
    .preset_place = PLK_PLACE(WORDS_PRESET),
};

static const PlkFamilyKey group_key = {
    .name = "code.group",
    .kind = PLK_KEY_MATRICES,
    .place = PLK_PLACE(GROUP),
    .title = N_("Group"),
    .hint = N_("Invertible n × n matrices, if the code is to hold the orbits of the words."),
    .help = N_("matrices under which their orbits are taken"),
    .shape = group_shape,
    .implies_family = TRUE,
    .presets = (const PlkPreset[]){{"singer", N_("Singer cycle")},
                                   {"normaliser", N_("Singer cycle and Frobenius map")},
                                   {NULL, NULL}},
    .preset_place = PLK_PLACE(GROUP_PRESET),
};

/* Words of one size say nothing of another, so a known code takes their place. */
static void resize(PlkCodeSpec *spec, const PlkCodeSpec *old)
{
    if (old && spec->q == old->q && spec->n == old->n && spec->k == old->k)
        return;
    gboolean wants_orbit = old && old->WORDS_PRESET == WORDS_IDENTITY && old->GROUP_PRESET;
    size_t most = MIN(MOST_WORDS_UNASKED, PLK_MAX_MATRIX_ENTRIES / MAX(spec->k * spec->n, 1));
    gboolean has_orbit = orbit_length(spec, 1) <= most;
    gboolean has_spread = spec->k && spec->n % spec->k == 0 && orbit_length(spec, spec->k) <= most;
    plk_key_reset(&words_key, spec);
    plk_key_reset(&group_key, spec);
    spec->WORDS_PRESET = has_spread && !(wants_orbit && has_orbit) ? WORDS_SPREAD : WORDS_IDENTITY;
    if (spec->WORDS_PRESET == WORDS_IDENTITY && has_orbit)
        spec->GROUP_PRESET = GROUP_SINGER;
}

const PlkFamilyClass plk_explicit_family = {
    .title = N_("Explicit code or orbits"),
    .keys = (const PlkFamilyKey *const[]){&words_key, &group_key, NULL},
    .without_delta = TRUE,
    .any_k = TRUE,
    .build = build,
    .resize = resize,
};
