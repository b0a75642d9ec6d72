/* The workers' side of Open and Save. */
#pragma once

#include "core/base/work.h"
#include "core/code/problem.h"

typedef enum {
    PLK_STORED_TEXT, /* a matrix or a system */
    PLK_STORED_PROBLEM,
    PLK_STORED_ASSIGNMENT,
    PLK_STORED_LECTURE,
} PlkStoredKind;

/* A file, and what it holds. */
typedef struct {
    char *path;          /* NULL where the file has none */
    GHashTable *answers; /* keys to read it with, which settle a text in doubt */
    GBytes *content;
    PlkStoredKind kind;
    PlkProblem *problem; /* of a problem file; else NULL */
} PlkStored;

/* Copies the answers. */
PlkStored *plk_stored_new(GFile *file, GHashTable *answers);
void plk_stored_free(PlkStored *stored);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkStored, plk_stored_free)

/* The key of a problem file that answers a PlkDoubt about this option. The caller frees it. */
char *plk_stored_key_of_option(const char *option);

/* PlkJobFuncs: from a PlkStored to another with the content; from a problem to its file's GBytes.
 */
gpointer plk_stored_read(gpointer stored, const PlkWork *work, GError **error);
gpointer plk_stored_serialise(gpointer problem, const PlkWork *work, GError **error);
