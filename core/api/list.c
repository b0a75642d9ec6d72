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

guint32 *plk_list_dup_message(const PlkList *list, size_t index, size_t *length)
{
    if (!list || index >= list->length)
        return NULL;
    size_t component = 0;
    g_autoptr(PlkMatrix) matrix = plk_list_matrix(list, index);
    g_autoptr(PlkMatrix) message = plk_code_message(list->code, matrix, &component);
    if (length)
        *length = message->rows * message->columns;
    return copy_entries(message);
}
