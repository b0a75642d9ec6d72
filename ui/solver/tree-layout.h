/* As much of a search tree as fits a picture, always with the way to the current node. */
#pragma once

#include "ui/solver/run.h"

typedef struct {
    size_t node;
    size_t stands_for; /* 0, or the number of siblings, from `node` on, that it stands for */
    size_t parent;     /* an index among the items; PLK_NONE for the first */
    size_t level;
    gboolean is_open; /* its children are items too */
    gboolean on_path;
    size_t first_slot; /* each item that is not open takes one slot */
    size_t slots;
} PlkTreeItem;

/* Parents come before their children. It keeps to at least 3 levels and to the slots, of which it
 * needs two for each level. */
GArray *plk_tree_layout(const PlkRun *run, size_t current, size_t slots, size_t levels);
