#include "core/decode/list.h"

#include <string.h>

char *plk_list_dup_count(const PlkList *list)
{
    return list ? plk_count_text(list->count) : NULL;
}

size_t plk_list_get_length(const PlkList *list)
{
    return list ? list->length : 0;
}

gboolean plk_list_is_complete(const PlkList *list)
{
    return list && list->complete;
}

double plk_list_get_seconds(const PlkList *list)
{
    return list ? list->seconds : 0;
}

PlkEngine plk_list_get_engine(const PlkList *list)
{
    return list ? list->engine : PLK_ENGINE_AUTO;
}

/* Not NULL even for no entries, since NULL is a failure. */
static guint32 *copy_entries(const PlkMatrix *matrix)
{
    size_t count = matrix->rows * matrix->columns;
    return memcpy(g_new(guint32, MAX(count, 1)), matrix->entries, count * sizeof(guint32));
}

guint32 *plk_list_dup_codeword(const PlkList *list, size_t index, size_t *distance)
{
    if (!list || index >= list->length)
        return NULL;
    if (distance)
        *distance = list->codewords[index]->distance;
    g_autoptr(PlkMatrix) matrix = plk_list_matrix(list, index);
    return copy_entries(matrix);
}

guint32 *plk_list_dup_message_matrix(const PlkList *list, size_t index, size_t *component,
                                     size_t *rows, size_t *columns)
{
    if (!list || index >= list->length)
        return NULL;
    g_autoptr(PlkMatrix) matrix = plk_list_matrix(list, index);
    g_autoptr(PlkMatrix) message = plk_code_message(list->code, matrix, component);
    if (rows)
        *rows = message->rows;
    if (columns)
        *columns = message->columns;
    return copy_entries(message);
}

guint32 *plk_list_dup_message(const PlkList *list, size_t index, size_t *length)
{
    size_t rows = 0;
    size_t columns = 0;
    guint32 *entries = plk_list_dup_message_matrix(list, index, NULL, &rows, &columns);
    if (entries && length)
        *length = rows * columns;
    return entries;
}
