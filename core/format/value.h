/* The values under the keys of a problem file. Errors name the key and its line. */
#pragma once

#include "core/space/matrix.h"
#include "core/text/json.h"

/* Items of a list that is not a matrix: equations, or components. */
#define PLK_MAX_LIST_ITEMS 65536u

typedef struct {
    const char *at;   /* NULL where the key is absent or null */
    const char *text; /* of the file that `at` points into; NULL for a value from elsewhere */
    const char *name; /* "code.modulus" */
} PlkValue;

/* Puts the value's key and line before the error. Always FALSE. */
gboolean plk_value_blame(const PlkValue *value, GError **error);

#define plk_value_fail(value, error, ...)                             \
    (g_set_error((error), PLK_ERROR, PLK_ERROR_INVALID, __VA_ARGS__), \
     plk_value_blame((value), (error)), FALSE)

/* Sorts an object's members into `values`, by `names`: full names such as "code.modulus", of
 * which those directly under the object's own name count. Other and repeated keys are errors. */
gboolean plk_value_members(const PlkValue *object, const char *const *names, size_t count,
                           PlkValue *values, GError **error);

/* The rest leave their result as it is where the value is absent. */
gboolean plk_value_integer(const PlkValue *value, guint64 *integer, GError **error);
gboolean plk_value_size(const PlkValue *value, size_t *size, GError **error);
gboolean plk_value_boolean(const PlkValue *value, gboolean *truth, GError **error);
gboolean plk_value_string(const PlkValue *value, char **string, GError **error);

/* The first item of a list, whose `at` is NULL for an empty one; step with plk_json_next(). */
gboolean plk_value_items(const PlkValue *list, PlkValue *item, GError **error);

/* From a list of integers, as one row. */
gboolean plk_value_row(const PlkValue *value, PlkMatrix **row, GError **error);

/* From a list of rows of one length; an empty list has `columns` columns. */
gboolean plk_value_matrix(const PlkValue *value, size_t columns, PlkMatrix **matrix,
                          GError **error);

/* From a list of k × width matrices, each of which becomes one row. */
gboolean plk_value_matrices(const PlkValue *value, size_t k, size_t width, PlkMatrix **matrix,
                            GError **error);
