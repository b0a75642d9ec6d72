/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/picture/letters.h"

#include "core/base/error.h"

#define BASE (sizeof PLK_ALPHABET - 1)

static void component_size(fmpz_t size, const PlkCode *code, size_t index)
{
    size_t dimension = code->components[index]->dimension;

    /* A code may have a million components of one word. */
    fmpz_set_ui(size, dimension ? code->field->q : 1);
    if (dimension > 1)
        fmpz_pow_ui(size, size, dimension);
}

/* Takes the lowest digit off the number. */
static ulong take_digit(fmpz_t number, ulong base)
{
    ulong digit = fmpz_fdiv_ui(number, base);

    fmpz_fdiv_q_ui(number, number, base);
    return digit;
}

PlkMatrix *plk_numbered_message(const PlkCode *code, const fmpz_t number, size_t *component)
{
    PlkMatrix *message = NULL;
    fmpz_t rest;
    fmpz_t size;

    fmpz_init_set(rest, number);
    fmpz_init(size);
    for (*component = 0; *component < code->component_count; ++*component) {
        component_size(size, code, *component);
        if (fmpz_cmp(rest, size) < 0)
            break;
        fmpz_sub(rest, rest, size);
    }
    if (*component < code->component_count) {
        const PlkComponent *found = code->components[*component];
        message = plk_matrix_new(found->message_rows, found->message_columns);
        for (size_t i = 0; !fmpz_is_zero(rest); i++)
            message->entries[i] = (PlkElement)take_digit(rest, code->field->q);
    }
    fmpz_clear(size);
    fmpz_clear(rest);
    return message;
}

static PlkMatrix *codeword_of(const PlkCode *code, const fmpz_t number)
{
    size_t component = 0;
    g_autoptr(PlkMatrix) message = plk_numbered_message(code, number, &component);

    return message ? plk_code_encode(code, component, message, NULL) : NULL;
}

PlkMatrix *plk_numbered_codeword(const PlkCode *code, guint64 number)
{
    fmpz_t wide;

    fmpz_init_set_ui(wide, number);
    PlkMatrix *rref = codeword_of(code, wide);
    fmpz_clear(wide);
    return rref;
}

gboolean plk_codeword_number(fmpz_t number, const PlkCode *code, const PlkMatrix *rref)
{
    size_t component = 0;
    g_autoptr(PlkMatrix) message = plk_code_message(code, rref, &component);
    fmpz_t size;

    if (!message)
        return FALSE;
    fmpz_zero(number);
    for (size_t i = message->rows * message->columns; i--;) {
        fmpz_mul_ui(number, number, code->field->q);
        fmpz_add_ui(number, number, message->entries[i]);
    }
    fmpz_init(size);
    for (size_t i = 0; i < component; i++) {
        component_size(size, code, i);
        fmpz_add(number, number, size);
    }
    fmpz_clear(size);
    return TRUE;
}

guint64 plk_codeword_count(const PlkCode *code)
{
    guint64 count = 0;

    for (size_t i = 0; i < code->component_count; i++)
        count =
            plk_count_add(count, plk_count_power(code->field->q, code->components[i]->dimension));
    return count;
}

static gboolean check_letters(const char *text, GError **error)
{
    if (!g_utf8_validate(text, -1, NULL))
        return plk_fail(error, PLK_ERROR_INVALID, _("The message is not valid UTF-8."));
    for (const char *at = text; *at; at++)
        if (!strchr(PLK_ALPHABET, g_ascii_toupper(*at))) {
            g_autofree char *character = g_utf8_substring(at, 0, 1);
            return plk_fail(error, PLK_ERROR_INVALID,
                            _("“%s” cannot be sent. Use the letters A to Z, blanks, “?” and “!”."),
                            character);
        }
    if (strlen(text) > PLK_MAX_LETTERS)
        return plk_fail(error, PLK_ERROR_INVALID, _("A message has at most %d letters."),
                        PLK_MAX_LETTERS);
    return TRUE;
}

static void refuse_length(const PlkCode *code, GError **error)
{
    size_t letters = 0;
    fmpz_t size;

    fmpz_init(size);
    plk_code_size(size, code);
    for (; fmpz_cmp_ui(size, BASE) >= 0; letters++)
        take_digit(size, BASE);
    if (letters)
        g_set_error(error, PLK_ERROR, PLK_ERROR_LIMIT,
                    ngettext("Too long: this code has room for %zu letter.",
                             "Too long: this code has room for %zu letters.", letters),
                    letters);
    else
        g_set_error(error, PLK_ERROR, PLK_ERROR_LIMIT,
                    _("This code has room only for one letter, up to “%c”."),
                    PLK_ALPHABET[fmpz_get_ui(size) - 1]);
    fmpz_clear(size);
}

PlkMatrix *plk_letters_encode(const PlkCode *code, const char *text, GError **error)
{
    static const char alphabet[] = PLK_ALPHABET;
    fmpz_t number;

    if (!check_letters(text, error))
        return NULL;
    fmpz_init(number);
    for (size_t i = strlen(text); i--;) {
        fmpz_mul_ui(number, number, BASE);
        fmpz_add_ui(number, number, strchr(alphabet, g_ascii_toupper(text[i])) - alphabet);
    }
    PlkMatrix *rref = codeword_of(code, number);
    fmpz_clear(number);
    if (!rref)
        refuse_length(code, error);
    return rref;
}

char *plk_letters_read(const PlkCode *code, const PlkMatrix *rref)
{
    GString *text = g_string_new(NULL);
    fmpz_t number;

    fmpz_init(number);
    gboolean is_codeword = plk_codeword_number(number, code, rref);
    while (!fmpz_is_zero(number) && text->len < PLK_MAX_LETTERS)
        g_string_append_c(text, PLK_ALPHABET[take_digit(number, BASE)]);
    if (!fmpz_is_zero(number))
        g_string_append(text, "…");
    fmpz_clear(number);
    return g_string_free(text, !is_codeword);
}
