/* The workers' side of Open and Save. */
#pragma once

#include "core/base/work.h"
#include "core/code/problem.h"

/* A file, and what it holds or is to hold. */
typedef struct {
    char *path; /* NULL where the file has none */
    PlkProblem *problem;
    GBytes *text; /* what was read, where that is not a problem file */
} PlkStored;

/* The problem may be NULL. */
PlkStored *plk_stored_new(GFile *file, const PlkProblem *problem);
void plk_stored_free(PlkStored *stored);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkStored, plk_stored_free)

/* PlkJobFuncs on a PlkStored. The first returns another, and the second nothing. */
gpointer plk_stored_read(gpointer stored, const PlkWork *work, GError **error);
gpointer plk_stored_write(gpointer stored, const PlkWork *work, GError **error);
