/* The problems in data/examples, built into the program. */
#pragma once

#include <gtk/gtk.h>

#include "core/code/problem.h"

typedef struct {
    const char *name;  /* of its file, without ".plucker" */
    const char *title; /* both still to be translated */
    const char *hint;  /* what to look at */
} PlkExample;

const PlkExample *plk_examples(size_t *count);

/* With its translated title. NULL, with an error, for any other name. */
PlkProblem *plk_example_load(const char *name, GError **error);

/* A list of them all. A row activates the action, with the example's name as its parameter. */
GtkWidget *plk_examples_popover_new(const char *action_name);

/* The same rows, at the end of a popover from row-popover.h. */
void plk_examples_add_to(GtkPopover *popover, const char *action_name);
