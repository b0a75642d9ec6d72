/* Problem files (.plucker). docs/files.md describes the keys. */
#pragma once

#include "base/work.h"
#include "code/problem.h"

#define PLK_PROBLEM_FORMAT 1

/* Whether the bytes are meant as a problem file rather than as matrix text, for Open and drops. */
gboolean plk_is_problem_text(const void *data, size_t length);

/* Checks the syntax, q, n, k, δ and the received matrix. The family's conditions are left to
 * plk_instance_new(), so that a refused problem that was saved can be opened and mended. */
PlkProblem *plk_problem_read(const void *data, size_t length, GError **error);

/* The same from a file; errors start with its name. */
PlkProblem *plk_problem_read_file(const char *path, const PlkWork *work, GError **error);

/* The text of the problem just as it stands, refused or not, with open defaults left open.
 * Quick, and never fails: for autosave. The caller frees it. */
char *plk_problem_write(const PlkProblem *problem);

/* Saves atomically, with every default written out. That builds the code, so it belongs on a
 * worker. A refused problem, or one whose work is stopped, is saved as it stands. */
gboolean plk_problem_write_file(const PlkProblem *problem, const char *path, const PlkWork *work,
                                GError **error);
