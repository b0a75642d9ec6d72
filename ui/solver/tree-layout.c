#include "ui/solver/tree-layout.h"

static PlkTreeItem *item_at(GArray *items, size_t index)
{
    return &g_array_index(items, PlkTreeItem, index);
}

/* Gives the item at most `room` children, 3 or more, around the one at position `centre`. Returns
 * the index of that one. */
static size_t open_item(GArray *items, const PlkRun *run, size_t index, size_t room, size_t centre)
{
    const size_t node = item_at(items, index)->node;
    const size_t *children = run->children + run->first_child[node];
    const size_t count = plk_run_child_count(run, node);
    const size_t shown = count <= room ? count : room - 2;
    const size_t first = MIN(centre - MIN(centre, shown / 2), count - shown);
    const size_t end = first + shown;
    PlkTreeItem child = {.parent = index, .level = item_at(items, index)->level + 1};
    size_t found = PLK_NONE;

    item_at(items, index)->is_open = TRUE;
    for (size_t position = 0; position < count; position += MAX(child.stands_for, 1)) {
        child.node = children[position];
        child.stands_for = position < first ? first : 0;
        if (position >= end)
            child.stands_for = count - end;
        if (position == centre)
            found = items->len;
        g_array_append_val(items, child);
    }
    return found;
}

static void assign_slots(GArray *items)
{
    for (size_t i = items->len; i-- > 0;) {
        PlkTreeItem *item = item_at(items, i);
        item->slots = MAX(item->slots, 1);
        if (i)
            item_at(items, item->parent)->slots += item->slots;
    }
    /* Siblings follow one another in the array. */
    for (size_t i = 1; i < items->len; i++) {
        PlkTreeItem *item = item_at(items, i);
        const PlkTreeItem *before = item_at(items, i - 1);
        item->first_slot = before->parent == item->parent
                               ? before->first_slot + before->slots
                               : item_at(items, item->parent)->first_slot;
    }
}

GArray *plk_tree_layout(const PlkRun *run, size_t current, size_t slots, size_t levels)
{
    const PlkTraceNode *nodes = run->trace->nodes;
    levels = MAX(MIN(levels, slots / 2), 3);
    slots = MAX(slots, 2 * levels);

    /* From the current node up, leaving a level for its children where it has any. */
    g_autofree size_t *path = g_new(size_t, levels);
    path[0] = current;
    size_t length = 1;
    const size_t opens_too = plk_run_child_count(run, current) > 0;
    const size_t reach = levels - opens_too;
    for (; length < reach && nodes[path[length - 1]].parent != PLK_NONE; length++)
        path[length] = nodes[path[length - 1]].parent;

    GArray *items = g_array_new(FALSE, FALSE, sizeof(PlkTreeItem));
    const PlkTreeItem top = {.node = path[length - 1], .parent = PLK_NONE, .on_path = TRUE};
    g_array_append_val(items, top);
    const gboolean all_fit = run->leaves[top.node] <= slots;
    size_t spare = slots - 1;

    for (size_t index = 0; length-- > 0 && plk_run_child_count(run, path[length]);) {
        const size_t before = items->len;
        const size_t room = all_fit ? slots : 1 + spare / MAX(length + opens_too, 1);
        index = open_item(items, run, index, room, length ? run->position[path[length - 1]] : 0);
        item_at(items, index)->on_path = length > 0;
        spare -= items->len - before - 1;
    }
    for (size_t index = 0; index < items->len; index++) {
        const PlkTreeItem item = *item_at(items, index);
        const size_t count = plk_run_child_count(run, item.node);
        if (item.is_open || item.stands_for || item.level + 1 >= levels || !count ||
            count - 1 > spare)
            continue;
        open_item(items, run, index, count, 0);
        spare -= count - 1;
    }
    assign_slots(items);
    return items;
}
