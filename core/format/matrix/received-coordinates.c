/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A space from its Plücker coordinates. */
#include <string.h>

#include "core/base/error.h"
#include "core/format/matrix-text.h"
#include "core/format/matrix/grid.h"
#include "core/format/matrix/received-forms.h"
#include "core/format/matrix/signs.h"
#include "core/space/coordinates.h"
#include "core/space/notation.h"
#include "core/space/subset.h"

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
static PlkPattern name_pattern = {.source =
                                      "[xp]_?(?:(\\d+(?:[_,]+\\d+)*)|[{(\\[]([\\d, ]+)[})\\]]) *="};

gboolean plk_coordinates_are_named(const char *text)
{
    /* A second name tells them from a matrix that is called x1. */
    return g_regex_match_simple("(?:\\s*+[xp]_?[{(\\[]?[\\d₀-₉][\\d₀-₉,_ ]*+[})\\]]? *=[^=,;x\\n]++"
                                "[,;\\n]?+){2,}+\\s*$",
                                text, G_REGEX_ANCHORED, 0) &&
           !g_regex_match_simple("^\\s*[xp]\\[1,1\\]", text, 0, 0);
}

/* The number of indices; 0 unless they ascend within 1 … n. */
static size_t read_indices(const GMatchInfo *match, size_t n, size_t subset[MOST_INDICES])
{
    g_autofree char *bare = g_match_info_fetch(match, 1);
    g_autofree char *enclosed = g_match_info_fetch(match, 2);
    char *at = *bare ? bare : enclosed;
    gboolean is_digit_each = n < 10 && !strpbrk(at, ",_ ");
    size_t count = 0;
    while (*(at += strspn(at, ",_ "))) {
        guint64 index = is_digit_each ? (guint64)(*at++ - '0') : g_ascii_strtoull(at, &at, 10);
        if (count == MOST_INDICES || index == 0 || index > n ||
            (count && index - 1 <= subset[count - 1]))
            return 0;
        subset[count++] = (size_t)index - 1;
    }
    return count;
}

static gboolean check_count(const Point *point, GError **error)
{
    return plk_binomial(point->n, point->r) <= MOST_COORDINATES ||
           plk_fail(error, PLK_ERROR_LIMIT,
                    _("The C(%zu, %zu) coordinates are more than the limit of %u. %s"), point->n,
                    point->r, (guint)MOST_COORDINATES, _("Give the space as a matrix."));
}

static gboolean read_named(Point *point, PlkSpan text, PlkTextReport *report, GError **error)
{
    g_auto(PlkGrid) grid;
    plk_grid_init(&grid, point->field, 0);
    g_autofree guint8 *is_given = NULL;
    size_t given = 0;
    for (; !plk_span_is_empty(text = plk_span_trim(text)); given++) {
        g_autofree char *excerpt =
            plk_span_excerpt(plk_span_cut(&(PlkSpan){text.start, text.end}, "\n"));
        g_autoptr(GMatchInfo) match = NULL;
        size_t subset[MOST_INDICES];
        size_t r = plk_pattern_take(&name_pattern, &text, &match)
                       ? read_indices(match, point->n, subset)
                       : 0;
        if (!r || (given && r != point->r))
            return plk_fail(error, PLK_ERROR_INVALID,
                            _("“%s” does not name a coordinate: each needs equally many ascending "
                              "indices from 1 to %zu."),
                            excerpt, point->n);
        point->r = r;
        if (!given) {
            if (!check_count(point, error))
                return FALSE;
            point->values = plk_matrix_new(1, plk_binomial(point->n, r));
            is_given = g_new0(guint8, point->values->columns);
        }
        size_t place = plk_subset_rank(subset, point->n, r);
        if (is_given[place]++)
            return plk_fail(error, PLK_ERROR_INVALID, _("“%s” gives a coordinate a second time."),
                            excerpt);

        PlkSpan value = {text.start, text.start + strcspn(text.start, ",;\n")};
        text.start = MIN(value.end + 1, text.end);
        gboolean is_numbered = FALSE;
        if (!plk_entry_read(&grid.style, plk_span_trim(value), &point->values->entries[place],
                            &is_numbered, error))
            return FALSE;
    }
    if (given < plk_binomial(point->n, point->r))
        plk_text_report_note(report, PLK_NOTE_CHOICE,
                             _("The coordinates that are not named were taken as 0."));
    return point->values != NULL;
}

static gboolean read_in_order(Point *point, char *text, PlkTextReport *report, GError **error)
{
    /* A long list is wrapped, and a projective point has colons. */
    if (strpbrk(text, "[({") && !strstr(text, ": ("))
        g_strdelimit(text, "\n", ' ');
    if (g_regex_match_simple("^[^:\\n]*:[^:\\n]*:", text, G_REGEX_RAW, 0))
        g_strdelimit(text, ":", ',');
    size_t n = point->n;
    point->values =
        plk_matrix_read_reporting(point->field, text, strlen(text),
                                  MIN(plk_binomial(n, point->r), MOST_COORDINATES), report, error);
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

/* The subset with the index put in its place; gives how many stand after it. */
static size_t insert_index(const size_t *subset, size_t length, size_t index, size_t *larger)
{
    size_t after = 0;
    for (; after < length && subset[length - 1 - after] > index; after++)
        larger[length - after] = subset[length - 1 - after];
    larger[length - after] = index;
    memcpy(larger, subset, (length - after) * sizeof *subset);
    return after;
}

static void remove_place(const size_t *subset, size_t length, size_t place, size_t *smaller)
{
    for (size_t i = 0; i + 1 < length; i++)
        smaller[i] = subset[i + (i >= place)];
}

static gboolean contains(const size_t *subset, size_t length, size_t index)
{
    for (size_t i = 0; i < length; i++)
        if (subset[i] == index)
            return TRUE;
    return FALSE;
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
    g_autofree char *ascii = plk_signs_simplify(text);
    PlkSpan whole = plk_span_trim(plk_span_of(ascii));
    Point point = {field, spec->n, spec->k, NULL};
    gboolean is_named = plk_pattern_starts(&name_pattern, whole);
    gboolean is_read = is_named ? read_named(&point, whole, report, error)
                                : read_in_order(&point, ascii, report, error);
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
            report, PLK_NOTE_REMARK,
            is_named ? _("Read as the Plücker coordinates of a space of dimension %zu.")
                     : _("Read as the Plücker coordinates of a space of dimension %zu, in "
                         "lexicographic order."),
            point.r);
    return space;
}
