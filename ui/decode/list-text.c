#include "ui/decode/list-text.h"

#include <math.h>

#include "core/base/error.h"

/* A longer count is rounded in the heading, and stands whole beside the list. */
#define LONGEST_COUNT 30

#define MOST_RANGES 8

static char *count_heading(const PlkList *list, size_t radius)
{
    g_autofree char *count = fmpz_sizeinbase(list->count, 10) <= LONGEST_COUNT
                                 ? plk_count_text(list->count)
                                 : plk_count_short_text(list->count);
    return g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%s codeword within distance %zu",
                                       "%s codewords within distance %zu",
                                       plk_count_plural(list->count)),
                           count, radius);
}

char *plk_list_heading(const PlkResult *result)
{
    switch (result->state) {
    case PLK_RESULT_PREPARING:
        return g_strdup(_("Building the code…"));
    case PLK_RESULT_DECODING:
        return g_strdup(_("Decoding…"));
    case PLK_RESULT_LISTED:
        return count_heading(result->list, result->problem->radius);
    case PLK_RESULT_COSTLY:
        return g_strdup(_("This would take long"));
    case PLK_RESULT_STOPPED:
        return g_strdup(_("Decoding was stopped"));
    default:
        return g_strdup(_("This problem cannot be decoded"));
    }
}

/* "1, 3–5" */
static void append_ruled_out(GString *text, const PlkInstance *instance, size_t *count)
{
    size_t ranges = 0;

    for (size_t first = 0, end; first < instance->part_count; first = end + 1) {
        for (end = first; end < instance->part_count && instance->parts[end].ruled_out;)
            end++;
        *count += end - first;
        if (end == first || ++ranges > MOST_RANGES + 1)
            continue;
        g_string_append(text, ranges > 1 ? ", " : "");
        if (ranges > MOST_RANGES)
            g_string_append(text, "…");
        else if (end - first == 1)
            g_string_append_printf(text, "%zu", first);
        else
            g_string_append_printf(text, "%zu–%zu", first, end - 1);
    }
}

static void append_rank_test(GString *text, const PlkInstance *instance)
{
    g_autoptr(GString) numbers = g_string_new(NULL);
    size_t count = 0;

    append_ruled_out(numbers, instance, &count);
    if (count)
        g_string_append_printf(
            text,
            g_dngettext(GETTEXT_PACKAGE, "The rank test ruled out component %s, of 0 to %zu.",
                        "The rank test ruled out components %s, of 0 to %zu.", count),
            numbers->str, instance->part_count - 1);
    else
        g_string_append_printf(text, _("The rank test ruled out none of the components 0 to %zu."),
                               instance->part_count - 1);
}

char *plk_list_remarks(const PlkResult *result)
{
    const PlkList *list = result->list;
    const PlkMatrix *sent = result->problem->channel.sent;
    GString *text = g_string_new(NULL);

    if (list && !list->complete) {
        g_string_append_printf(
            text,
            g_dngettext(GETTEXT_PACKAGE,
                        "The list is cut short: it shows the nearest %zu codeword.",
                        "The list is cut short: it shows the nearest %zu codewords.", list->length),
            list->length);
        g_string_append_c(text, ' ');
    }
    if (list && sent && !plk_list_find(list, sent, NULL)) {
        g_string_append(text, list->complete ? _("The word that was sent is not in the list.")
                                             : _("The word that was sent is not among them."));
        g_string_append_c(text, ' ');
    }
    if (result->instance && result->instance->part_count > 1 && result->instance->code->is_lifted)
        append_rank_test(text, result->instance);
    return g_strchomp(g_string_free(text, FALSE));
}

char *plk_list_bounds_text(const PlkInstance *instance)
{
    char *text = NULL;
    fmpz_t lower;
    fmpz_t upper;

    fmpz_init(lower);
    fmpz_init(upper);
    if (plk_instance_list_bounds(instance, lower, upper)) {
        g_autofree char *least = plk_count_short_text(lower);
        g_autofree char *most = plk_count_short_text(upper);
        text = g_strdup_printf(_("Bounds for this code and radius: some received space lists at "
                                 "least %s, and none more than %s."),
                               least, most);
    }
    fmpz_clear(lower);
    fmpz_clear(upper);
    return text ? text : g_strdup(_("No bounds are known for this problem."));
}

static char *cost_text(const PlkResult *result)
{
    if (!isfinite(result->estimate.seconds))
        return g_strdup(_("No estimate of the time is possible: the search is beyond the limits. A "
                          "smaller radius, or another engine, may help."));

    return g_strjoin(" ", result->error->message, _("A smaller radius is much quicker."), NULL);
}

char *plk_list_absence(const PlkResult *result)
{
    switch (result->state) {
    case PLK_RESULT_LISTED:
        return result->list->length
                   ? NULL
                   : g_strdup(
                         _("The list is empty: no codeword is that close to the received space."));
    case PLK_RESULT_COSTLY:
        return cost_text(result);
    case PLK_RESULT_STOPPED:
        return g_strdup(_("There is no list, since the search did not finish."));
    case PLK_RESULT_REFUSED:
        return g_strdup(result->error->message);
    default:
        return NULL;
    }
}
