/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A space from its Plücker coordinates. */
#include <string.h>

#include "core/base/error.h"
#include "core/format/matrix-text.h"
#include "core/format/received-forms.h"
#include "core/read/name.h"
#include "core/read/source.h"
#include "core/space/coordinates.h"
#include "core/space/notation.h"
#include "core/space/subset.h"
#include "core/text/text.h"

enum {
    MOST_COORDINATES = 1 << 20,
    MOST_INDICES = 256,
};

typedef struct {
    const PlkField *field;
    size_t n;
    size_t r;
    PlkMatrix *values; /* all of them, in lexicographic order */
} Point;

/* x13, p_{1,10} or x[1,3], and the sign that follows. */
static gboolean take_name(PlkLexer *in, GString *key)
{
    PlkLexer ahead = *in;
    if (in->kind != PLK_TOKEN_WORD || !strchr("xp", in->text[in->start]))
        return FALSE;
    plk_seek(&ahead, plk_name_scan(in->text, in->start, in->start + 1, key));
    if (key->len == 1 || !plk_take_sign(&ahead, '='))
        return FALSE;
    *in = ahead;
    return TRUE;
}

static PlkTextSpan take_value(PlkLexer *in)
{
    const PlkTextSpan value = {in->start, in->start + strcspn(in->text + in->start, ",;\n")};
    plk_seek(in, value.end);
    plk_take(in, ",|;", NULL);
    return value;
}

gboolean plk_coordinates_are_named(const char *text)
{
    const char *first = text + strspn(text, " \t\n");
    /* Singular lists the entries of a matrix so. */
    if (!strchr("xp", *first) || !*first || g_str_has_prefix(first + 1, "[1,1]"))
        return FALSE;
    g_autoptr(PlkSource) plain = plk_source_plain(text);
    g_autoptr(GString) key = g_string_new(NULL);
    PlkLexer in = plk_lexer(plain->text->str, (PlkTextSpan){0, plain->text->len}, NULL);
    size_t count = 0;
    for (; take_name(&in, key); count++) {
        const PlkTextSpan value = take_value(&in);
        if (strcspn(in.text + value.start, "=xp") < value.end - value.start)
            return FALSE;
    }
    /* A second name tells them from a matrix that is called x1. */
    return count > 1 && in.kind == PLK_TOKEN_END;
}

static gboolean check_count(const Point *point, GError **error)
{
    return plk_binomial(point->n, point->r) <= MOST_COORDINATES ||
           plk_fail(error, PLK_ERROR_LIMIT,
                    _("The C(%zu, %zu) coordinates are more than the limit of %u. %s"), point->n,
                    point->r, (guint)MOST_COORDINATES, _("Give the space as a matrix."));
}

/* The subset with the index put in its place; gives how many stand after it. */
static size_t insert_index(const size_t *subset, size_t length, size_t index, size_t *larger)
{
    size_t after = 0;
    for (; after < length && subset[length - 1 - after] > index; after++)
        larger[length - after] = subset[length - 1 - after];
    larger[length - after] = index;
    memmove(larger, subset, (length - after) * sizeof *subset);
    return after;
}

static gboolean contains(const size_t *subset, size_t length, size_t index)
{
    for (size_t i = 0; i < length; i++)
        if (subset[i] == index)
            return TRUE;
    return FALSE;
}

/* Indices count from 1, unless one is 0. Their number is the dimension. */
static size_t find_first_index(Point *point, PlkLexer in)
{
    g_autoptr(GString) key = g_string_new(NULL);
    guint64 indices[MOST_INDICES];
    size_t first = 1;
    for (gboolean is_first = TRUE; take_name(&in, key); take_value(&in), is_first = FALSE) {
        const size_t count =
            MIN(plk_key_indices(key->str, point->n < 10, indices, MOST_INDICES), MOST_INDICES);
        point->r = is_first ? count : point->r;
        for (size_t i = 0; i < count; i++)
            first = MIN(first, indices[i]);
    }
    return first;
}

/* The place of the coordinate, and the swaps that sort its indices. */
static gboolean find_place(const Point *point, const char *key, size_t first, size_t *place,
                           size_t *swaps)
{
    guint64 indices[MOST_INDICES];
    size_t subset[MOST_INDICES];
    if (plk_key_indices(key, point->n < 10, indices, MOST_INDICES) != point->r)
        return FALSE;
    for (size_t i = 0; i < point->r; i++) {
        if (indices[i] - first >= point->n || contains(subset, i, indices[i] - first))
            return FALSE;
        *swaps += insert_index(subset, i, indices[i] - first, subset);
    }
    *place = plk_subset_rank(subset, point->n, point->r);
    return TRUE;
}

static gboolean read_named(Point *point, PlkLexer in, PlkTextReport *report, GError **error)
{
    const size_t first = find_first_index(point, in);
    if (!check_count(point, error))
        return FALSE;
    g_autoptr(GString) key = g_string_new(NULL);
    g_autoptr(GString) list = g_string_new("[");
    g_autoptr(GArray) places = g_array_new(FALSE, FALSE, sizeof(size_t));
    g_autofree guint8 *signs = g_new0(guint8, plk_binomial(point->n, point->r) + 1);
    while (in.kind != PLK_TOKEN_END) {
        g_autofree char *excerpt =
            plk_text_excerpt(in.text + in.start, strcspn(in.text + in.start, "=\n"));
        size_t place = 0;
        size_t swaps = 0;
        if (!take_name(&in, key) || !find_place(point, key->str, first, &place, &swaps))
            return plk_fail(error, PLK_ERROR_INVALID,
                            _("“%s” does not name a coordinate: each needs equally many different "
                              "indices from %zu to %zu."),
                            g_strchomp(excerpt), first, first + point->n - 1);
        if (signs[place])
            return plk_fail(error, PLK_ERROR_INVALID, _("“%s” gives a coordinate a second time."),
                            g_strchomp(excerpt));
        signs[place] = 2 + swaps % 2;
        g_array_append_val(places, place);
        const PlkTextSpan value = take_value(&in);
        g_string_append_printf(list, "%.*s,", (int)(value.end - value.start),
                               in.text + value.start);
    }
    /* Together, so that the values are written in one way. */
    g_string_append_c(list, ']');
    g_autoptr(PlkMatrix) given =
        plk_matrix_read(point->field, list->str, list->len, places->len, error);
    if (!given)
        return FALSE;
    if (given->rows != 1 || given->columns != places->len)
        return plk_fail(error, PLK_ERROR_INVALID, _("Each named coordinate needs one value."));
    point->values = plk_matrix_new(1, plk_binomial(point->n, point->r));
    for (guint i = 0; i < places->len; i++) {
        const size_t place = g_array_index(places, size_t, i);
        point->values->entries[place] =
            plk_field_signed(point->field, signs[place], given->entries[i]);
    }
    if (places->len < point->values->columns)
        plk_text_report_note(report, _("The coordinates that are not named were taken as 0."));
    return TRUE;
}

static gboolean read_in_order(Point *point, char *text, PlkTextReport *report, GError **error)
{
    /* A long list is wrapped, and a projective point has colons. */
    if (strpbrk(text, "[({") && !strstr(text, ": ("))
        g_strdelimit(text, "\n", ' ');
    if (g_regex_match_simple("^[^:\\n]*:[^:\\n]*:", text, G_REGEX_RAW, 0))
        g_strdelimit(text, ":", ',');
    size_t n = point->n;
    point->values = plk_matrix_read_reporting(point->field, text, strlen(text),
                                              MIN(plk_binomial(n, point->r), MOST_COORDINATES),
                                              (PlkAnswers){0}, report, error);
    if (!point->values)
        return FALSE;
    if (MIN(point->values->rows, point->values->columns) != 1)
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("Coordinates are one list, but the text is a %zu × %zu matrix."),
                        point->values->rows, point->values->columns);

    size_t count = point->values->rows * point->values->columns;
    if (count != plk_binomial(n, point->r)) {
        if (n % 2 || count != plk_binomial(n, n / 2))
            return plk_fail(error, PLK_ERROR_INVALID,
                            _("There are %zu coordinates, and not C(%zu, %zu). For a space whose "
                              "dimension is not k, name them, as in “x123 = 1, x124 = 0”."),
                            count, n, point->r);
        point->r = n / 2;
    }
    return check_count(point, error);
}

static void remove_place(const size_t *subset, size_t length, size_t place, size_t *smaller)
{
    for (size_t i = 0; i + 1 < length; i++)
        smaller[i] = subset[i + (i >= place)];
}

/* Σ ± x_{fewer + i}·x_{more − i} over the i in `more`. Also writes it, unless `text` is NULL. */
static PlkElement evaluate_relation(const Point *point, const size_t *fewer, const size_t *more,
                                    GString *text)
{
    size_t r = point->r;
    g_autofree size_t *left = g_new0(size_t, r + 1);
    g_autofree size_t *right = g_new0(size_t, r + 1);
    PlkElement sum = 0;
    for (size_t place = r + 1, terms = 0, first_sign = 0; place-- > 0;) {
        if (contains(fewer, r - 1, more[place]))
            continue;
        size_t sign = place + insert_index(fewer, r - 1, more[place], right);
        remove_place(more, r + 1, place, left);
        first_sign = terms ? first_sign : sign;
        PlkElement product =
            plk_field_mul(point->field, point->values->entries[plk_subset_rank(left, point->n, r)],
                          point->values->entries[plk_subset_rank(right, point->n, r)]);
        sum = plk_field_add(point->field, sum,
                            plk_field_signed(point->field, sign + first_sign, product));
        if (text) {
            g_string_append(text, !terms ? "" : (sign + first_sign) % 2 ? " − " : " + ");
            plk_append_coordinate(text, left, r, point->n, PLK_SCRIPT_ASCII);
            plk_append_coordinate(g_string_append(text, "·"), right, r, point->n, PLK_SCRIPT_ASCII);
        }
        terms++;
    }
    return sum;
}

/* One relation for each coordinate gives it from those nearer to the first that is not zero. So if
 * the point is no subspace's, one of these fails. */
static void name_violated_relation(const Point *point, GError **error)
{
    size_t r = point->r;
    size_t first = 0;
    while (!point->values->entries[first])
        first++;
    g_autofree size_t *pivots = g_new0(size_t, 4 * (r + 1));
    size_t *subset = pivots + r + 1;
    size_t *fewer = subset + r + 1;
    size_t *more = fewer + r + 1;
    plk_subset_unrank(pivots, point->n, r, first);
    plk_subset_first(subset, r);
    do {
        size_t place = 0;
        while (place < r && contains(pivots, r, subset[place]))
            place++;
        if (place == r)
            continue;
        remove_place(subset, r, place, fewer);
        insert_index(pivots, r, subset[place], more);
        if (evaluate_relation(point, fewer, more, NULL))
            break;
    } while (plk_subset_next(subset, point->n, r));

    g_autoptr(GString) relation = g_string_new(NULL);
    PlkElement value = evaluate_relation(point, fewer, more, relation);
    g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID,
                _("No subspace has these coordinates: %s must be 0, but is %u."), relation->str,
                value);
}

PlkMatrix *plk_coordinates_read(const PlkField *field, const PlkCodeSpec *spec, const char *text,
                                PlkTextReport *report, GError **error)
{
    g_autoptr(PlkSource) plain = plk_source_plain(text);
    g_autoptr(GString) key = g_string_new(NULL);
    const PlkLexer in = plk_lexer(plain->text->str, (PlkTextSpan){0, plain->text->len}, NULL);
    PlkLexer ahead = in;
    Point point = {field, spec->n, spec->k, NULL};
    gboolean is_named = take_name(&ahead, key);
    gboolean is_read = is_named ? read_named(&point, in, report, error)
                                : read_in_order(&point, plain->text->str, report, error);
    g_autoptr(PlkMatrix) values = point.values;
    if (!is_read)
        return NULL;
    if (plk_matrix_is_zero(values)) {
        g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID,
                    _("No subspace has these coordinates: all are 0."));
        return NULL;
    }

    PlkMatrix *space = plk_subspace_from_coordinates(field, point.n, point.r, values->entries);
    if (!space)
        name_violated_relation(&point, error);
    else
        plk_text_report_note(
            report,
            is_named ? _("Read as the Plücker coordinates of a space of dimension %zu.")
                     : _("Read as the Plücker coordinates of a space of dimension %zu, in "
                         "lexicographic order."),
            point.r);
    return space;
}
