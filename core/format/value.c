#include "core/format/value.h"

#include <string.h>

#include "core/base/bounds.h"
#include "core/base/error.h"
#include "core/format/names.h"
#include "core/text/text.h"

gboolean plk_value_blame(const PlkValue *value, GError **error)
{
    if (!value->text || !value->at)
        g_prefix_error(error, "%s: ", value->name);
    else if (*value->name)
        g_prefix_error(error, _("Line %zu, “%s”: "), plk_text_line(value->text, value->at),
                       value->name);
    else
        g_prefix_error(error, _("Line %zu: "), plk_text_line(value->text, value->at));
    return FALSE;
}

static PlkValue value_within(const PlkValue *outer, const char *at)
{
    return (PlkValue){at, outer->text, outer->name};
}

static const char *last_part(const char *name)
{
    const char *dot = strrchr(name, '.');
    return dot ? dot + 1 : name;
}

static gboolean is_directly_under(const char *name, const char *parent)
{
    size_t length = (size_t)(last_part(name) - name);
    return length ? length - 1 == strlen(parent) && g_str_has_prefix(name, parent) : !*parent;
}

static gboolean refuse_key(const PlkValue *key, const char *spelling, const GPtrArray *own,
                           const char *const *names, size_t count, GError **error)
{
    g_autofree char *excerpt = plk_text_excerpt(spelling, strlen(spelling));
    for (size_t i = 0; i < count; i++) {
        const char *part = last_part(names[i]);
        if (plk_name_find(last_part(spelling), &part, 1) != 0 ||
            is_directly_under(names[i], key->name))
            continue;
        if (part == names[i])
            return plk_value_fail(key, error, _("The key “%s” belongs at the top level."), part);
        g_autofree char *parent = g_strndup(names[i], (size_t)(part - names[i]) - 1);
        return plk_value_fail(key, error, _("The key “%s” belongs inside “%s”."), part, parent);
    }
    const char *meant = plk_name_suggest(spelling, (const char *const *)own->pdata, own->len);
    if (meant)
        return plk_value_fail(key, error, _("Unknown key “%s”; did you mean “%s”?"), excerpt,
                              meant);
    return plk_value_fail(key, error, _("Unknown key “%s”."), excerpt);
}

gboolean plk_value_members(const PlkValue *object, const char *const *names, size_t count,
                           PlkValue *values, GError **error)
{
    g_autoptr(GPtrArray) own = g_ptr_array_new();
    g_autofree size_t *places = g_new0(size_t, count);
    g_autofree gboolean *seen = g_new0(gboolean, count);
    for (size_t i = 0; i < count; i++) {
        if (is_directly_under(names[i], object->name)) {
            values[i] = (PlkValue){NULL, object->text, names[i]};
            places[own->len] = i;
            g_ptr_array_add(own, (char *)last_part(names[i]));
        }
    }
    if (!object->at)
        return TRUE;
    if (*object->at != '{')
        return plk_value_fail(object, error, _("Expected keys and values within { and }."));

    for (const char *at = plk_json_first(object->at); at; at = plk_json_next(at)) {
        PlkValue key = value_within(object, at);
        g_autofree char *spelling = plk_json_string(at);
        size_t found = plk_name_find(spelling, (const char *const *)own->pdata, own->len);
        if (found == own->len)
            return refuse_key(&key, spelling, own, names, count, error);
        if (seen[found])
            return plk_value_fail(&key, error, _("The key “%s” is given twice."),
                                  (const char *)own->pdata[found]);
        seen[found] = TRUE;
        const char *member = plk_json_member(at);
        values[places[found]].at = *member == 'n' ? NULL : member;
    }
    return TRUE;
}

gboolean plk_value_integer(const PlkValue *value, guint64 *integer, GError **error)
{
    if (!value->at || plk_json_integer(value->at, integer))
        return TRUE;
    g_autofree char *excerpt = plk_json_excerpt(value->at);
    if (strspn(excerpt, "0123456789") >= 20) {
        g_set_error(error, PLK_ERROR, PLK_ERROR_LIMIT, _("%s is beyond the limit of 2^64 − 1."),
                    excerpt);
        return plk_value_blame(value, error);
    }
    return plk_value_fail(value, error, _("Expected a whole number, 0 or more, but found “%s”."),
                          excerpt);
}

gboolean plk_value_size(const PlkValue *value, size_t *size, GError **error)
{
    guint64 integer = *size;
    if (!plk_value_integer(value, &integer, error))
        return FALSE;
    *size = (size_t)MIN(integer, G_MAXSIZE);
    return TRUE;
}

gboolean plk_value_boolean(const PlkValue *value, gboolean *truth, GError **error)
{
    if (!value->at)
        return TRUE;
    /* A switch of the command line comes as an empty string. */
    *truth = *value->at == 't' || !value->text;
    return *truth || *value->at == 'f' || plk_value_fail(value, error, _("Write true or false."));
}

gboolean plk_value_string(const PlkValue *value, char **string, GError **error)
{
    if (!value->at)
        return TRUE;
    if (*value->at != '"')
        return plk_value_fail(value, error, _("Expected text in quotation marks."));
    *string = plk_json_string(value->at);
    return TRUE;
}

static gboolean check_list(const PlkValue *value, GError **error)
{
    if (*value->at == '[')
        return TRUE;
    g_autofree char *excerpt = plk_json_excerpt(value->at);
    return plk_value_fail(value, error, _("Expected a list within [ and ], but found “%s”."),
                          excerpt);
}

gboolean plk_value_items(const PlkValue *list, PlkValue *item, GError **error)
{
    *item = value_within(list, NULL);
    if (!list->at)
        return TRUE;
    if (!check_list(list, error))
        return FALSE;
    if (plk_json_count(list->at) > PLK_MAX_LIST_ITEMS) {
        g_set_error(error, PLK_ERROR, PLK_ERROR_LIMIT,
                    _("The list is longer than the limit of %u items."), PLK_MAX_LIST_ITEMS);
        return plk_value_blame(list, error);
    }
    item->at = plk_json_first(list->at);
    return TRUE;
}

static gboolean check_entry_count(const PlkValue *value, size_t rows, size_t columns,
                                  GError **error)
{
    if (rows <= PLK_MAX_MATRIX_ENTRIES / MAX(columns, 1))
        return TRUE;
    g_set_error(error, PLK_ERROR, PLK_ERROR_LIMIT,
                _("The matrix has more entries than the limit of %u."), PLK_MAX_MATRIX_ENTRIES);
    return plk_value_blame(value, error);
}

/* `row` counts from 1, for messages. */
static gboolean fill_row(const PlkValue *list, size_t row, size_t columns, PlkElement *entries,
                         GError **error)
{
    if (!check_list(list, error))
        return FALSE;
    size_t column = 0;
    for (const char *at = plk_json_first(list->at); at; at = plk_json_next(at), column++) {
        guint64 entry = 0;
        if (!plk_json_integer(at, &entry) || entry >= PLK_MAX_PRIME) {
            g_autofree char *excerpt = plk_json_excerpt(at);
            return plk_value_fail(list, error,
                                  _("Row %zu, column %zu: “%s” is not an integer from 0 to q − 1."),
                                  row, column + 1, excerpt);
        }
        if (column < columns)
            entries[column] = (PlkElement)entry;
    }
    return column == columns ||
           plk_value_fail(list, error,
                          g_dngettext(GETTEXT_PACKAGE,
                                      "Row %zu has %zu entry, but should have %zu.",
                                      "Row %zu has %zu entries, but should have %zu.", column),
                          row, column, columns);
}

static gboolean fill_rows(const PlkValue *list, size_t columns, PlkElement *entries, GError **error)
{
    PlkValue item = value_within(list, plk_json_first(list->at));
    for (size_t row = 0; item.at; item.at = plk_json_next(item.at), row++)
        if (!fill_row(&item, row + 1, columns, entries + row * columns, error))
            return FALSE;
    return TRUE;
}

gboolean plk_value_row(const PlkValue *value, PlkMatrix **row, GError **error)
{
    if (!value->at)
        return TRUE;
    if (!check_list(value, error))
        return FALSE;
    size_t columns = plk_json_count(value->at);
    if (!check_entry_count(value, 1, columns, error))
        return FALSE;
    *row = plk_matrix_new(1, columns);
    return fill_row(value, 1, columns, (*row)->entries, error);
}

gboolean plk_value_matrix(const PlkValue *value, size_t columns, PlkMatrix **matrix, GError **error)
{
    if (!value->at)
        return TRUE;
    if (!check_list(value, error))
        return FALSE;
    /* Where any row has the expected length, it is the others that are at fault. */
    size_t rows = 0;
    size_t width = columns;
    for (const char *at = plk_json_first(value->at); at; at = plk_json_next(at), rows++) {
        size_t length = *at == '[' && (rows == 0 || width != columns) ? plk_json_count(at) : width;
        if (rows == 0 || length == columns)
            width = length;
    }
    if (!check_entry_count(value, rows, width, error))
        return FALSE;
    *matrix = plk_matrix_new(rows, width);
    return fill_rows(value, width, (*matrix)->entries, error);
}

gboolean plk_value_matrices(const PlkValue *value, size_t k, size_t width, PlkMatrix **matrix,
                            GError **error)
{
    size_t count = plk_json_count(value->at);
    if (!check_entry_count(value, count, k * width, error))
        return FALSE;
    *matrix = plk_matrix_new(count, k * width);
    PlkValue item = value_within(value, plk_json_first(value->at));
    for (size_t i = 0; item.at; item.at = plk_json_next(item.at), i++) {
        if (*item.at != '[' || plk_json_count(item.at) != k)
            return plk_value_fail(&item, error, _("Matrix %zu should be a list of %zu rows."),
                                  i + 1, k);
        if (!fill_rows(&item, width, plk_matrix_row(*matrix, i), error)) {
            g_prefix_error(error, _("Matrix %zu: "), i + 1);
            return FALSE;
        }
    }
    return TRUE;
}
