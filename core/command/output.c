#include "core/command/output.h"

#include "core/base/error.h"

static _Thread_local OutputFunc sink;
static _Thread_local gpointer sink_data;

void output_direct(OutputFunc func, gpointer data)
{
    sink = func;
    sink_data = data;
}

void output_text(const char *text)
{
    sink(OUTPUT_RESULT, text, sink_data);
}

void output_aside(const char *text)
{
    sink(OUTPUT_ASIDE, text, sink_data);
}

gboolean output_finish(const GError *stopped, GError **error)
{
    if (!stopped)
        return TRUE;
    sink(OUTPUT_PARTIAL, "", sink_data);
    g_propagate_error(error, g_error_copy(stopped));
    return FALSE;
}

void output_printf(const char *format, ...)
{
    va_list values;
    va_start(values, format);
    g_autofree char *text = g_strdup_vprintf(format, values);
    va_end(values);
    output_text(text);
}

gboolean output_check_size(guint64 entries, const char *advice, GError **error)
{
    return entries <= MAX_PRINTED_ENTRIES ||
           plk_fail(error, PLK_ERROR_LIMIT,
                    _("The output would have more numbers than the limit of %u. %s"),
                    MAX_PRINTED_ENTRIES, advice);
}

void output_fact(const char *label, const char *format, ...)
{
    enum {
        LABEL_WIDTH = 20
    };
    va_list values;
    va_start(values, format);
    g_autofree char *value = g_strdup_vprintf(format, values);
    va_end(values);
    int padding = MAX(LABEL_WIDTH - (int)g_utf8_strlen(label, -1), 2);
    output_printf("%s%*s%s\n", label, padding, "", value);
}

void output_matrix(const PlkMatrix *matrix, size_t bar)
{
    PlkElement largest = 0;
    for (size_t i = 0; i < matrix->rows * matrix->columns; i++)
        largest = MAX(largest, matrix->entries[i]);
    int width = g_snprintf(NULL, 0, "%u", largest);

    g_autoptr(GString) line = g_string_new(NULL);
    for (size_t i = 0; i < matrix->rows; i++) {
        g_string_assign(line, "  [");
        for (size_t j = 0; j < matrix->columns; j++) {
            char entry[16];
            g_snprintf(entry, sizeof entry, "%*u", width, plk_matrix_get(matrix, i, j));
            if (j > 0)
                g_string_append(line, j == bar ? " | " : " ");
            g_string_append(line, entry);
        }
        output_printf("%s]\n", line->str);
    }
    if (matrix->rows == 0)
        output_text("  []\n");
}

PlkJson *output_json_begin(void)
{
    PlkJson *json = g_new(PlkJson, 1);
    *json = (PlkJson){.text = g_string_new(NULL), .drain = output_text};
    plk_json_open(json, NULL, '{');
    return json;
}

void output_json_end(PlkJson *json)
{
    plk_json_close(json);
    output_text(g_string_append_c(json->text, '\n')->str);
    g_string_free(json->text, TRUE);
    g_free(json);
}
