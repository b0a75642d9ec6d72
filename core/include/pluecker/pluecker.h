/* libpluecker: list decoding of lifted rank-metric codes through the Plücker embedding.
 * SPDX-License-Identifier: LGPL-3.0-or-later
 *
 * Problems and lists never change, so threads may share them; an edit makes a new problem.
 * No function keeps or frees an argument, apart from the two that unref it. A function with a
 * GError returns NULL or FALSE when it fails, also for a NULL or unfit argument; one without
 * returns 0 or NULL then. A GCancellable may be NULL. Nothing is ever printed.
 *
 * An element of F_q, q = p^m, is the integer Σ c_i·p^i of its polynomial. A matrix is an array of
 * them, row by row. */
#pragma once

#include <gio/gio.h>

G_BEGIN_DECLS

#define PLK_API __attribute__((visibility("default")))

/* Every error of this library is in this domain, with a message that names the cause. */
#define PLK_ERROR (plk_error_quark())

typedef enum {
    PLK_ERROR_INVALID,   /* bad input */
    PLK_ERROR_LIMIT,     /* beyond a documented limit */
    PLK_ERROR_COSTLY,    /* given up, because the estimated time is too long */
    PLK_ERROR_CANCELLED, /* stopped through the GCancellable */
    PLK_ERROR_TIMEOUT,   /* stopped at the deadline */
    PLK_ERROR_FILE,      /* reading or writing failed */
} PlkErrorCode;

typedef enum {
    PLK_ENGINE_AUTO,
    PLK_ENGINE_PLUCKER,
    PLK_ENGINE_INTERSECTION,
    PLK_ENGINE_EXHAUSTIVE,
} PlkEngine;

/* A code, a received matrix and a radius. */
typedef struct PlkProblem PlkProblem;

/* The codewords within the radius, nearest first. */
typedef struct PlkList PlkList;

PLK_API GQuark plk_error_quark(void);

/* As in "1.0.0". Static. */
PLK_API const char *plk_version(void);

/* Making a problem. The caller owns the result, and frees it with plk_problem_unref(). These
 * check the sizes and entries; a family's conditions are checked when the code is first used. */

/* A Gabidulin code with the default modulus and points, no received rows, and radius 0. */
PLK_API PlkProblem *plk_problem_new_gabidulin(guint32 q, size_t n, size_t k, size_t delta,
                                              GError **error);

/* From the text of a problem file, and from such a file. */
PLK_API PlkProblem *plk_problem_new_from_json(const char *json, GError **error);
PLK_API PlkProblem *plk_problem_load(const char *path, GError **error);

/* With another received matrix, of n columns. `entries` may be NULL for no rows. */
PLK_API PlkProblem *plk_problem_with_received(const PlkProblem *problem, const guint32 *entries,
                                              size_t rows, GError **error);
PLK_API PlkProblem *plk_problem_with_radius(const PlkProblem *problem, size_t radius,
                                            GError **error);

/* With other values for keys of the problem file. `settings` holds a key and its text in turn, and
 * ends with a NULL key: {"code.family", "union", "received", "1 0 1 0; 0 0 0 1", NULL}. A matrix
 * is matrix text, another list is JSON, and a NULL text stands for the key's default. */
PLK_API PlkProblem *plk_problem_with_settings(const PlkProblem *problem,
                                              const char *const *settings, GError **error);

/* The caller owns the added reference. Both take NULL. */
PLK_API PlkProblem *plk_problem_ref(const PlkProblem *problem);
PLK_API void plk_problem_unref(PlkProblem *problem);

PLK_API guint32 plk_problem_get_q(const PlkProblem *problem);
PLK_API size_t plk_problem_get_n(const PlkProblem *problem);
PLK_API size_t plk_problem_get_k(const PlkProblem *problem);
PLK_API size_t plk_problem_get_radius(const PlkProblem *problem);

/* `rows` × n entries, borrowed from the problem. */
PLK_API const guint32 *plk_problem_get_received(const PlkProblem *problem, size_t *rows);

/* The text of a problem file, with every default written out. The caller frees it with g_free().
 * A problem whose code is refused is written as it stands. */
PLK_API char *plk_problem_to_json(const PlkProblem *problem, GCancellable *cancellable,
                                  GError **error);

/* Saves that text. After a failure the old file is whole. */
PLK_API gboolean plk_problem_save(const PlkProblem *problem, const char *path,
                                  GCancellable *cancellable, GError **error);

/* The `count` Plücker coordinates of the received space, in lexicographic order, with 1 as the
 * first that is not 0. The caller frees them with g_free(). */
PLK_API guint32 *plk_problem_coordinates(const PlkProblem *problem, size_t *count,
                                         GCancellable *cancellable, GError **error);

/* The system of equations as "text", "json", "latex", "singular", "macaulay2", "sage", "magma",
 * "msolve" or "dimacs". The caller frees it with g_free(). */
PLK_API char *plk_problem_export(const PlkProblem *problem, const char *format,
                                 GCancellable *cancellable, GError **error);

/* The verdict on a system of equations, as another program printed it: the JSON of `pluecker
 * check`. `unknowns` is as for its option --unknowns, or NULL. The caller frees it with g_free().
 */
PLK_API char *plk_problem_check_system(const PlkProblem *problem, const char *system,
                                       const char *unknowns, GCancellable *cancellable,
                                       GError **error);

/* What a command of the program `pluecker` prints, for the text of a problem file, or for NULL.
 * `options` holds a name and its value in turn, with NULL for that of a switch, and ends with a
 * NULL name: {"json", NULL, "limit", "5", NULL}. No file is read: an option that takes a path takes
 * the text itself. A result that says it is partial is no failure. Free it with g_free(). */
PLK_API char *plk_run(const char *command, const char *problem, const char *const *options,
                      GCancellable *cancellable, GError **error);

/* The same for any number of inputs, as `mark` and `merge` take them, up to a NULL. With the second
 * they are paths, and so are the values of options that take one, just as on the command line. */
PLK_API char *plk_run_texts(const char *command, const char *const *texts,
                            const char *const *options, GCancellable *cancellable, GError **error);
PLK_API char *plk_run_files(const char *command, const char *const *paths,
                            const char *const *options, GCancellable *cancellable, GError **error);

/* Counts all codewords within the radius, and keeps the `limit` nearest. `threads` is 0 for one
 * per processor. An estimate above `max_seconds` fails with PLK_ERROR_COSTLY, at the start or
 * once the work shows it; 0 runs whatever it takes. The caller owns the list, which does not need
 * the problem to live, and frees it with plk_list_unref(). */
PLK_API PlkList *plk_problem_decode(const PlkProblem *problem, PlkEngine engine, size_t limit,
                                    guint threads, double max_seconds, GCancellable *cancellable,
                                    GError **error);

/* The same, but it also stops with PLK_ERROR_TIMEOUT once `max_seconds` have passed. */
PLK_API PlkList *plk_problem_decode_within(const PlkProblem *problem, PlkEngine engine,
                                           size_t limit, guint threads, double max_seconds,
                                           GCancellable *cancellable, GError **error);

/* The caller owns the added reference. Both take NULL. */
PLK_API PlkList *plk_list_ref(const PlkList *list);
PLK_API void plk_list_unref(PlkList *list);

/* The exact number within the radius, in decimal. The caller frees it with g_free(). */
PLK_API char *plk_list_dup_count(const PlkList *list);

/* The number kept, and whether that is all. */
PLK_API size_t plk_list_get_length(const PlkList *list);
PLK_API gboolean plk_list_is_complete(const PlkList *list);

/* The one that answered, and how long it took. */
PLK_API PlkEngine plk_list_get_engine(const PlkList *list);
PLK_API double plk_list_get_seconds(const PlkList *list);

/* The k × n reduced row echelon form of a kept codeword, and its subspace distance, for which
 * NULL may be given. NULL for an index from the length on. The caller frees it with g_free(). */
PLK_API guint32 *plk_list_dup_codeword(const PlkList *list, size_t index, size_t *distance);

/* Its message, likewise: `length` elements, coefficient by coefficient. */
PLK_API guint32 *plk_list_dup_message(const PlkList *list, size_t index, size_t *length);

/* The same with the code's component that it is in, from 0, and with its shape. Each of the three
 * may be NULL. */
PLK_API guint32 *plk_list_dup_message_matrix(const PlkList *list, size_t index, size_t *component,
                                             size_t *rows, size_t *columns);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkProblem, plk_problem_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkList, plk_list_unref)

G_END_DECLS
