/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/blame/sets.h"

static int compare_members(gconstpointer a, gconstpointer b)
{
    return (*(const guint *)a > *(const guint *)b) - (*(const guint *)a < *(const guint *)b);
}

GArray *plk_set_new(void)
{
    return g_array_new(FALSE, FALSE, sizeof(guint));
}

gboolean plk_set_has(const GArray *set, guint member)
{
    return g_array_binary_search((GArray *)set, &member, compare_members, NULL);
}

GArray *plk_set_join(const GArray *a, const GArray *b)
{
    GArray *joined = plk_set_new();
    g_array_append_vals(joined, a->data, a->len);
    g_array_append_vals(joined, b->data, b->len);
    g_array_sort(joined, compare_members);
    return joined;
}

static void alternatives_free(gpointer data)
{
    PlkAlternatives *alternatives = data;
    g_array_unref(alternatives->common);
    g_array_unref(alternatives->one_of);
    g_free(alternatives);
}

PlkSets *plk_sets_new(void)
{
    PlkSets *self = g_new0(PlkSets, 1);
    self->sets = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    self->folded = g_ptr_array_new_with_free_func(alternatives_free);
    return self;
}

void plk_sets_free(PlkSets *self)
{
    if (!self)
        return;
    g_ptr_array_unref(self->sets);
    g_ptr_array_unref(self->folded);
    g_free(self);
}

/* Whether `other` is the set with one member replaced: that at `position`, by `fresh`. */
static gboolean differs_in_one(const GArray *set, const GArray *other, guint *position,
                               guint *fresh)
{
    guint gone = 0;
    guint come = 0;
    if (set->len != other->len)
        return FALSE;
    for (guint i = 0, j = 0; (i < set->len || j < set->len) && gone < 2 && come < 2;) {
        if (j == set->len || (i < set->len && plk_set_at(set, i) < plk_set_at(other, j))) {
            *position = i++;
            gone++;
        } else if (i == set->len || plk_set_at(other, j) < plk_set_at(set, i)) {
            *fresh = plk_set_at(other, j++);
            come++;
        } else {
            i++;
            j++;
        }
    }
    return gone == 1 && come == 1;
}

/* The position in which most of the later sets differ from this one; the last of several. */
static guint busiest_position(const GPtrArray *sets, guint first, const gboolean *is_folded)
{
    const GArray *set = sets->pdata[first];
    g_autofree guint *tally = g_new0(guint, set->len + 1);
    guint position = 0;
    guint fresh = 0;
    for (guint i = first + 1; i < sets->len; i++)
        if (!is_folded[i] && differs_in_one(set, sets->pdata[i], &position, &fresh))
            tally[position]++;
    guint busiest = 0;
    for (position = 0; position < set->len; position++)
        if (tally[position] >= tally[busiest])
            busiest = position;
    return busiest;
}

static PlkAlternatives *fold_from(const GPtrArray *sets, guint first, gboolean *is_folded)
{
    GArray *set = sets->pdata[first];
    const guint busiest = busiest_position(sets, first, is_folded);
    PlkAlternatives alternatives = {g_array_copy(set), plk_set_new()};
    for (guint i = first + 1; i < sets->len; i++) {
        guint position = 0;
        guint fresh = 0;
        if (is_folded[i] || !differs_in_one(set, sets->pdata[i], &position, &fresh) ||
            position != busiest)
            continue;
        is_folded[i] = TRUE;
        g_array_append_val(alternatives.one_of, fresh);
    }
    if (alternatives.one_of->len) {
        g_array_append_val(alternatives.one_of, g_array_index(set, guint, busiest));
        g_array_sort(alternatives.one_of, compare_members);
        g_array_remove_index(alternatives.common, busiest);
    }
    return g_memdup2(&alternatives, sizeof alternatives);
}

void plk_sets_fold(PlkSets *self)
{
    g_autofree gboolean *is_folded = g_new0(gboolean, self->sets->len + 1);
    g_ptr_array_set_size(self->folded, 0);
    for (guint i = 0; i < self->sets->len; i++)
        if (!is_folded[i])
            g_ptr_array_add(self->folded, fold_from(self->sets, i, is_folded));
}
