/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/read/doubt.h"

#include <string.h>

#include "core/base/error.h"
#include "core/text/text.h"

static const char *const packing_names[PLK_PACKING_COUNT] = {"no", "first-high", "first-low"};

static void free_doubt(gpointer data)
{
    PlkDoubt *doubt = data;
    for (size_t i = 0; i < G_N_ELEMENTS(doubt->readings); i++) {
        g_free(doubt->readings[i].value);
        g_free(doubt->readings[i].label);
        g_free(doubt->readings[i].preview);
    }
    g_free(doubt->question);
    g_free(doubt);
}

const PlkDoubt *plk_error_doubt(const GError *error)
{
    GBytes *details = plk_error_details(error);
    return details ? g_bytes_get_data(details, NULL) : NULL;
}

gboolean plk_fail_in_doubt(GError **error, PlkDoubt doubt)
{
    PlkDoubt *kept = g_memdup2(&doubt, sizeof doubt);
    g_autoptr(GBytes) details = g_bytes_new_with_free_func(kept, sizeof doubt, free_doubt, kept);
    /* A list of unknowns can be very long. */
    g_autofree char *first =
        plk_text_excerpt(doubt.readings[0].value, strlen(doubt.readings[0].value));
    g_autofree char *second =
        plk_text_excerpt(doubt.readings[1].value, strlen(doubt.readings[1].value));
    /* Translators: a question about a text, and then an option with each of its two values. */
    g_set_error(error, PLK_ERROR, PLK_ERROR_INVALID, _("%s Say which with --%s %s or --%s %s."),
                doubt.question, doubt.option, first, doubt.option, second);
    if (error)
        plk_error_set_details(*error, details);
    return FALSE;
}

gboolean plk_answers_set(PlkAnswers *answers, const char *option, const char *value, GError **error)
{
    if (g_str_equal(option, "header")) {
        const gboolean is_header = !g_ascii_strcasecmp(value, "yes");
        answers->header = is_header ? PLK_HEADER_YES : PLK_HEADER_NO;
        return is_header || !g_ascii_strcasecmp(value, "no") ||
               plk_fail(error, PLK_ERROR_INVALID, _("Write yes or no."));
    }
    for (PlkPacking packing = 0; packing < PLK_PACKING_COUNT; packing++) {
        answers->packing = packing;
        if (!g_ascii_strcasecmp(value, packing_names[packing]))
            return TRUE;
    }
    return plk_fail(error, PLK_ERROR_INVALID, _("Write first-high or first-low."));
}
