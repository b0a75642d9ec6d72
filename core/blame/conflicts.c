/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Both searches go through the sets that meet every known conflict: they take away one member of a
 * conflict after another, in every way, until no conflict is left whole. What remains then has a
 * solution, or holds a new conflict. In the first case, what was taken away is to blame. */
#include "core/blame/conflicts.h"

#include <string.h>

#include "core/base/error.h"

/* Ways to take members away, which can be far more than the conflicts. */
#define MAX_WAYS 50000
#define MAX_TAKEN_AWAY 4096

/* For sets to blame beyond the smallest, in the units of PlkSubsystems.effort. */
#define EFFORT_FOR_LARGER_SETS 1000000

/* Of the solver, for a question that the answer can do without. */
#define SECONDS_PER_SIDE_QUESTION 0.1
#define MAX_UNANSWERED 8

/* Of all conflicts that a search for blame keeps. */
#define MAX_KEPT_MEMBERS (1u << 22)

#define UNBOUNDED G_MAXSIZE

typedef struct {
    PlkSubsystems *subsystems;
    PlkNeed *subset;
    GArray *taken;    /* the members that the subset lacks, in the order in which they went */
    gboolean *spared; /* all ways that take it away have been gone through */
    size_t ways;
    size_t wanted; /* how many more entries of folded conflicts, or sets to blame */
    PlkSets *conflicts;

    PlkSets *blame;    /* NULL in a search for conflicts */
    size_t size;       /* of the sets to blame that this round finds */
    size_t next_size;  /* the least size beyond that which is not ruled out */
    size_t unanswered; /* ways that the solver gave up on */
    size_t kept_members;
    guint64 last_effort;
    gboolean *claimed; /* scratch for fewest_to_take() */
} Search;

static Search search_of(PlkSubsystems *subsystems, size_t wanted)
{
    return (Search){.subsystems = subsystems,
                    .subset = plk_subsystems_whole(subsystems),
                    .taken = plk_set_new(),
                    .spared = g_new0(gboolean, subsystems->member_count + 1),
                    .claimed = g_new0(gboolean, subsystems->member_count + 1),
                    .wanted = wanted,
                    .conflicts = plk_sets_new(),
                    .last_effort = G_MAXUINT64};
}

static void search_clear(Search *search)
{
    g_free(search->subset);
    g_array_unref(search->taken);
    g_free(search->spared);
    g_free(search->claimed);
    plk_sets_free(search->conflicts);
    plk_sets_free(search->blame);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Search, search_clear)

/* Whether the subset has all members of the set, or with FALSE none. */
static gboolean keeps(const PlkNeed *subset, const GArray *set, gboolean all)
{
    for (guint i = 0; i < set->len; i++)
        if ((subset[plk_set_at(set, i)] != PLK_NEED_UNNEEDED) != all)
            return FALSE;
    return TRUE;
}

static gboolean has_set(const PlkSets *sets, const PlkNeed *subset, gboolean is_kept)
{
    for (guint i = 0; i < sets->sets->len; i++)
        if (keeps(subset, sets->sets->pdata[i], is_kept))
            return TRUE;
    return FALSE;
}

/* The shortest conflict that is left whole; or NULL. Conflicts can be far longer than `taken`. */
static const GArray *find_whole_conflict(const Search *search)
{
    const GArray *shortest = NULL;
    for (guint i = 0; i < search->conflicts->sets->len; i++) {
        const GArray *conflict = search->conflicts->sets->pdata[i];
        gboolean is_better = !shortest || conflict->len < shortest->len;
        for (guint j = search->taken->len; j-- > 0 && is_better;)
            is_better = !plk_set_has(conflict, plk_set_at(search->taken, j));
        shortest = is_better ? conflict : shortest;
    }
    return shortest;
}

/* The subset has no solution. Is it so only with each member of `rest`? */
static gboolean needs_each(PlkSubsystems *subsystems, PlkNeed *subset, const GArray *rest)
{
    gboolean is_needed = TRUE;
    for (guint i = 0; i < rest->len && is_needed; i++) {
        subset[plk_set_at(rest, i)] = PLK_NEED_UNNEEDED;
        is_needed = plk_subsystems_has_solution(subsystems, subset);
        subset[plk_set_at(rest, i)] = PLK_NEED_NEEDED;
    }
    return is_needed;
}

static void keep_shared(GArray *set, const GArray *other)
{
    guint kept = 0;
    for (guint i = 0; i < set->len; i++)
        if (plk_set_has(other, plk_set_at(set, i)))
            g_array_index(set, guint, kept++) = plk_set_at(set, i);
    g_array_set_size(set, kept);
}

/* The conflicts that are not known yet, and have another member in place of this one. Such a member
 * fails at every solution of the rest, so each solution that turns up rules many out. */
static GPtrArray *find_variants(Search *search, const GArray *conflict, guint position)
{
    PlkSubsystems *subsystems = search->subsystems;
    GPtrArray *variants = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    g_autoptr(GArray) rest = g_array_remove_index(g_array_copy((GArray *)conflict), position);
    g_autofree PlkNeed *subset = g_new0(PlkNeed, subsystems->member_count + 1);
    for (guint i = 0; i < rest->len; i++)
        subset[plk_set_at(rest, i)] = PLK_NEED_NEEDED;

    g_autoptr(GArray) witness = plk_subsystems_witness(subsystems, subset);
    g_autoptr(GArray) candidates = witness ? g_array_copy(witness) : plk_set_new();
    while (candidates->len && !subsystems->stopped) {
        const guint member = plk_set_at(candidates, candidates->len - 1);
        g_array_set_size(candidates, candidates->len - 1);
        subset[member] = PLK_NEED_NEEDED;
        if (!has_set(search->conflicts, subset, TRUE)) {
            g_autoptr(GArray) failing = plk_subsystems_witness(subsystems, subset);
            if (failing)
                keep_shared(candidates, failing);
            else if (needs_each(subsystems, subset, rest) && !subsystems->stopped)
                g_ptr_array_insert(variants, 0,
                                   plk_subsystems_select(subsystems, subset, PLK_NEED_NEEDED));
        }
        subset[member] = PLK_NEED_UNNEEDED;
    }
    return variants;
}

/* Takes the conflict. The variants are those that plk_sets_fold() will put with it. */
static void add_with_variants(Search *search, GArray *conflict)
{
    GPtrArray *most = g_ptr_array_new();
    g_ptr_array_add(search->conflicts->sets, conflict);
    for (guint position = conflict->len; position-- > 0;) {
        GPtrArray *variants = find_variants(search, conflict, position);
        const gboolean is_more = variants->len > most->len;
        g_ptr_array_unref(is_more ? most : variants);
        most = is_more ? variants : most;
    }
    g_ptr_array_extend_and_steal(search->conflicts->sets, most);
    search->wanted--;
}

/* Of the subset, which has just been found to have no solution. NULL where the search stops or
 * wants no more. For blame it need not be minimal, so no hard question is asked to make it so. */
static const GArray *add_conflict(Search *search)
{
    PlkSubsystems *subsystems = search->subsystems;
    if (!search->blame && !search->wanted)
        return NULL;
    GArray *conflict = search->blame ? g_steal_pointer(&subsystems->core) : NULL;
    if (!conflict) {
        const double patience = subsystems->patience;
        g_autofree PlkNeed *least =
            g_memdup2(search->subset, (subsystems->member_count + 1) * sizeof *least);
        subsystems->patience = search->blame ? SECONDS_PER_SIDE_QUESTION : 0;
        plk_subsystems_minimise(subsystems, least, FALSE);
        subsystems->patience = patience;
        if (subsystems->stopped)
            return NULL;
        conflict = plk_subsystems_select(subsystems, least, PLK_NEED_NEEDED);
    }
    search->kept_members += conflict->len;
    if (search->blame)
        g_ptr_array_add(search->conflicts->sets, conflict);
    else
        add_with_variants(search, conflict);
    return conflict;
}

static gboolean add_blame(Search *search)
{
    if (!search->wanted)
        return FALSE;
    search->wanted--;
    g_ptr_array_add(search->blame->sets, g_array_copy(search->taken));
    return TRUE;
}

/* Conflicts that share no member that may go each cost one more. */
static size_t fewest_to_take(Search *search)
{
    size_t fewest = search->taken->len;
    memset(search->claimed, 0, search->subsystems->member_count * sizeof *search->claimed);
    for (guint i = 0; i < search->conflicts->sets->len; i++) {
        const GArray *conflict = search->conflicts->sets->pdata[i];
        gboolean is_apart = TRUE;
        gboolean can_go = FALSE;
        if (!keeps(search->subset, conflict, TRUE))
            continue;
        for (guint j = 0; j < conflict->len; j++) {
            is_apart &= !search->claimed[plk_set_at(conflict, j)];
            can_go |= !search->spared[plk_set_at(conflict, j)];
        }
        if (!can_go)
            return UNBOUNDED;
        for (guint j = 0; j < conflict->len && is_apart; j++)
            search->claimed[plk_set_at(conflict, j)] = !search->spared[plk_set_at(conflict, j)];
        fewest += is_apart;
    }
    return fewest;
}

static gboolean is_for_later_round(Search *search)
{
    if (!search->blame)
        return FALSE;
    const size_t fewest =
        search->taken->len < search->size ? fewest_to_take(search) : search->size + 1;
    if (fewest > search->size)
        search->next_size = MIN(search->next_size, fewest);
    return fewest > search->size;
}

static gboolean may_go_on(Search *search)
{
    PlkSubsystems *subsystems = search->subsystems;
    const gboolean is_too_long = ++search->ways > MAX_WAYS || search->taken->len > MAX_TAKEN_AWAY;
    /* Each way looks through all conflicts, at about this share of a condition's cost for each. */
    subsystems->effort += search->conflicts->sets->len / 4;
    if (subsystems->stopped || subsystems->effort > search->last_effort)
        return FALSE;
    if (is_too_long && !(search->blame && search->blame->sets->len))
        g_set_error(&subsystems->stopped, PLK_ERROR, PLK_ERROR_LIMIT,
                    _("There are too many ways to mend these conflicts to look for more."));
    return !is_too_long && plk_work_check(subsystems->work, &subsystems->stopped);
}

/* Goes through the ways to take more members away, other than the spared ones. FALSE where the
 * search stops, or there are more sets than are wanted. */
static gboolean take_away(Search *search)
{
    if (!may_go_on(search))
        return FALSE;
    if (search->blame && has_set(search->blame, search->subset, FALSE))
        return TRUE;
    const GArray *conflict = find_whole_conflict(search);
    if (!conflict && plk_subsystems_has_solution(search->subsystems, search->subset))
        return !search->blame || add_blame(search);
    if (!conflict && search->subsystems->gave_up) {
        /* The round goes on without the solver, for the sets that are known to have a solution. */
        if (++search->unanswered == MAX_UNANSWERED)
            search->subsystems->patience = G_MINDOUBLE;
        return TRUE;
    }
    if (search->kept_members > MAX_KEPT_MEMBERS && search->taken->len == search->size &&
        is_for_later_round(search))
        return TRUE;
    conflict = conflict ? conflict : add_conflict(search);
    if (!conflict)
        return FALSE;
    if (is_for_later_round(search))
        return TRUE;

    g_autoptr(GArray) tried = plk_set_new();
    gboolean is_finished = TRUE;
    for (guint i = conflict->len; i-- > 0 && is_finished;) {
        const guint member = plk_set_at(conflict, i);
        if (search->spared[member])
            continue;
        search->subset[member] = PLK_NEED_UNNEEDED;
        g_array_append_val(search->taken, member);
        is_finished = take_away(search);
        g_array_set_size(search->taken, search->taken->len - 1);
        search->subset[member] = PLK_NEED_UNDECIDED;
        search->spared[member] = TRUE;
        g_array_append_val(tried, member);
    }
    for (guint i = 0; i < tried->len; i++)
        search->spared[plk_set_at(tried, i)] = FALSE;
    return is_finished;
}

PlkSets *plk_find_conflicts(PlkSubsystems *subsystems, const GArray *first, size_t most)
{
    g_auto(Search) search = search_of(subsystems, MAX(most, 1));
    if (first)
        add_with_variants(&search, g_array_copy((GArray *)first));
    search.conflicts->is_complete = take_away(&search) && !subsystems->stopped;
    GPtrArray *sets = search.conflicts->sets;
    if (sets->len && !((GArray *)sets->pdata[0])->len)
        g_ptr_array_set_size(sets, 0);
    plk_sets_fold(search.conflicts);
    return g_steal_pointer(&search.conflicts);
}

static int compare_sets(gconstpointer first, gconstpointer second)
{
    const GArray *a = *(GArray *const *)first;
    const GArray *b = *(GArray *const *)second;
    for (guint i = 0; a->len == b->len && i < a->len; i++)
        if (plk_set_at(a, i) != plk_set_at(b, i))
            return plk_set_at(a, i) < plk_set_at(b, i) ? -1 : 1;
    return (a->len > b->len) - (a->len < b->len);
}

static void mark(PlkNeed *subset, const GArray *set, PlkNeed need)
{
    for (guint i = 0; i < set->len; i++)
        subset[plk_set_at(set, i)] = need;
}

/* Conflicts that share no member save a round each. */
static void add_disjoint_conflicts(Search *search)
{
    PlkSubsystems *subsystems = search->subsystems;
    const double patience = subsystems->patience;
    while (!plk_subsystems_has_solution(subsystems, search->subset) && !subsystems->gave_up) {
        subsystems->patience = SECONDS_PER_SIDE_QUESTION;
        const GArray *conflict = add_conflict(search);
        if (!conflict || !conflict->len)
            break;
        mark(search->subset, conflict, PLK_NEED_UNNEEDED);
    }
    subsystems->patience = patience;
    for (guint i = 0; i < search->conflicts->sets->len; i++)
        mark(search->subset, search->conflicts->sets->pdata[i], PLK_NEED_UNDECIDED);
}

/* A round finds the sets of one size. All smaller ones are known by then, so a set that holds none
 * of those is minimal. Members that fail by themselves are in every set, and stay out of the
 * search. */
PlkSets *plk_find_blame(PlkSubsystems *subsystems, size_t most, gboolean is_aside)
{
    g_auto(Search) search = search_of(subsystems, most);
    search.blame = plk_sets_new();
    g_autoptr(GArray) absurd = plk_subsystems_absurd(subsystems);
    mark(search.subset, absurd, PLK_NEED_UNNEEDED);
    subsystems->patience = is_aside ? SECONDS_PER_SIDE_QUESTION : 0;
    add_disjoint_conflicts(&search);

    gboolean is_finished = TRUE;
    while (is_finished && search.size != UNBOUNDED) {
        if (search.blame->sets->len && search.last_effort == G_MAXUINT64) {
            search.last_effort = subsystems->effort + EFFORT_FOR_LARGER_SETS;
            subsystems->patience = SECONDS_PER_SIDE_QUESTION;
        }
        search.next_size = UNBOUNDED;
        is_finished = take_away(&search) && !search.unanswered;
        search.size = search.next_size;
    }
    for (guint i = 0; i < search.blame->sets->len; i++) {
        g_autoptr(GArray) taken = search.blame->sets->pdata[i];
        search.blame->sets->pdata[i] = plk_set_join(taken, absurd);
    }
    search.blame->is_complete = is_finished;
    g_ptr_array_sort(search.blame->sets, compare_sets);
    plk_sets_fold(search.blame);
    return g_steal_pointer(&search.blame);
}
