#include "ui/code/message.h"

#include <string.h>

#include "core/base/error.h"
#include "core/format/matrix-text.h"
#include "core/format/polynomials.h"

static gboolean is_empty(const PlkComponent *component)
{
    return !component->message_rows || !component->message_columns;
}

char *plk_codeword_message_text(const PlkCode *code, const PlkMatrix *codeword,
                                PlkNotation notation, size_t limit)
{
    size_t index = 0;
    g_autoptr(PlkMatrix) message = plk_code_message(code, codeword, &index);
    const PlkComponent *component = code->components[index];
    size_t count = component->gabidulin ? message->rows : message->rows * message->columns;

    if (plk_component_is_word(component))
        return g_strdup_printf("#%zu", index);

    GString *text = g_string_new("(");

    for (size_t i = 0; i < count && text->len <= limit; i++) {
        if (i)
            g_string_append(text, ", ");
        if (component->gabidulin)
            plk_append_polynomial(text, component->field, plk_matrix_row(message, i),
                                  message->columns, "α", notation, PLK_SCRIPT_UNICODE);
        else
            plk_append_element(text, component->field, message->entries[i], notation,
                               PLK_SCRIPT_UNICODE);
    }
    if (text->len > limit) {
        /* At a space, so as not to show half of an exponent. */
        const char *space = g_strrstr_len(text->str, (gssize)limit, " ");
        g_string_truncate(text, space ? (size_t)(space - text->str) + 1 : 1);
        g_string_append(text, "…");
    }
    g_string_append_c(text, ')');
    return g_string_free(text, FALSE);
}

static PlkMatrix *read_message(const PlkComponent *component, const char *text, GError **error)
{
    g_autofree char *bare = g_strstrip(g_strdelimit(g_strdup(text), "()", ' '));
    const char *typed = strstr(text, "α") || text[0] == '(' ? bare : text;
    size_t rows = component->message_rows;
    size_t columns = component->message_columns;

    if (!*bare || is_empty(component))
        return plk_matrix_new(rows, columns);
    /* In "(1, 0)", as the list shows it, each number is a whole coefficient of f. */
    if (component->gabidulin && text[0] == '(')
        g_strdelimit(bare, ",", ';');

    g_autoptr(PlkMatrix) message =
        component->gabidulin
            ? plk_polynomials_read(component->field, typed, columns, error)
            : plk_matrix_read(component->field, typed, strlen(typed), columns, error);
    if (!message)
        return NULL;
    if (message->rows > rows || message->columns > columns) {
        g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID,
                    _("A message has %zu × %zu entries, but this one has %zu × %zu."), rows,
                    columns, message->rows, message->columns);
        return NULL;
    }
    return plk_matrix_block(message, 0, 0, rows, columns);
}

PlkMatrix *plk_message_encode_text(const PlkCode *code, size_t component, const char *text,
                                   GError **error)
{
    g_autoptr(PlkMatrix) message = read_message(code->components[component], text, error);
    return message ? plk_code_encode(code, component, message, error) : NULL;
}

char *plk_message_hint(const PlkComponent *component)
{
    if (is_empty(component))
        return g_strdup(_("There is only one codeword here, and it needs no message."));
    if (!component->gabidulin)
        return g_strdup_printf(
            g_dngettext(GETTEXT_PACKAGE, "%zu factor of the basis matrix.",
                        "Up to %zu factors of the basis matrices; the rest are 0.",
                        component->message_columns),
            component->message_columns);
    return g_strdup_printf(
        g_dngettext(GETTEXT_PACKAGE, "%zu polynomial in α, or x, of degree below %zu.",
                    "Up to %zu polynomials in α, or x, of degree below %zu, parted by “;”.",
                    component->message_rows),
        component->message_rows, component->message_columns);
}
