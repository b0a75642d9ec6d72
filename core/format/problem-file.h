/* Problem files (.plucker). docs/files.md describes the keys. */
#pragma once

#include "core/base/work.h"
#include "core/code/problem.h"
#include "core/read/report.h"
#include "core/write/json.h"

#define PLK_PROBLEM_FORMAT 1
#define PLK_MAX_RADIUS 2147483647u

/* The value of system.integers that leaves the reading to the text. */
#define PLK_INTEGERS_OPEN "auto"

/* Whether the bytes are meant as a problem file rather than as matrix text, for Open and drops. */
gboolean plk_is_problem_text(const void *data, size_t length);

/* Checks the syntax, q, n, k, δ and the received matrix. The family's conditions are left to
 * plk_instance_new(), so that a refused problem that was saved can be opened and mended. */
PlkProblem *plk_problem_read(const void *data, size_t length, GError **error);

/* The same from a file; errors start with its name. */
PlkProblem *plk_problem_read_file(const char *path, const PlkWork *work, GError **error);

/* What the command line adds to a file. */
typedef struct {
    /* From a key's full name ("q", "code.modulus") to the text that replaces the file's value, or
     * to NULL for the key's default. Matrices are matrix text, and other lists JSON. May be NULL.
     */
    GHashTable *values;
    gboolean received_is_optional; /* if absent, it has no rows */
    gboolean sizes_are_optional;   /* if absent, n is the received matrix's, and k = δ = 1 */
    gboolean radius_is_optional;
    size_t default_radius;
    const PlkWork *work;   /* may be NULL */
    PlkTextReport *report; /* on the text of the received space; may be NULL */
} PlkOverrides;

/* As plk_problem_read(), with the overrides applied before any check. */
PlkProblem *plk_problem_read_with(const void *data, size_t length, const PlkOverrides *overrides,
                                  GError **error);

/* The text of the problem just as it stands, refused or not, with open defaults left open.
 * Quick, and never fails: for autosave. The caller frees it. */
char *plk_problem_write(const PlkProblem *problem);

/* The value of the key `code`, for any family. */
void plk_json_put_code(PlkJson *json, const char *name, const PlkCodeSpec *spec);

/* The text with every default written out. That builds the code, so it belongs on a worker.
 * A refused problem, or one whose work is stopped, is written as it stands. */
char *plk_problem_write_explicit(const PlkProblem *problem, const PlkWork *work);

/* Saves either text atomically, unless it is too large to be opened again. */
gboolean plk_problem_save_text(const char *text, const char *path, GError **error);
