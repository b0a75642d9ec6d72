#include "core/base/script.h"

void plk_append_decimal(GString *text, guint64 number)
{
    char digits[20];
    size_t length = 0;
    do {
        digits[length++] = (char)('0' + number % 10);
        number /= 10;
    } while (number);
    while (length)
        g_string_append_c(text, digits[--length]);
}

static void append_digits(GString *text, guint64 number, const char *const digits[10])
{
    gssize start = (gssize)text->len;
    do {
        g_string_insert(text, start, digits[number % 10]);
        number /= 10;
    } while (number);
}

void plk_append_subscript(GString *text, guint64 number)
{
    static const char *const digits[] = {"₀", "₁", "₂", "₃", "₄", "₅", "₆", "₇", "₈", "₉"};
    append_digits(text, number, digits);
}

void plk_append_superscript(GString *text, guint64 number)
{
    static const char *const digits[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    append_digits(text, number, digits);
}
