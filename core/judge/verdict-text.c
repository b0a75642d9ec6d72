/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The verdict in words. */
#include "core/base/error.h"
#include "core/judge/check.h"

static char *missing_text(const PlkCheck *check)
{
    size_t count = check->missing->len;
    if (!count)
        return NULL;
    return check->complete
               ? g_strdup_printf(
                     ngettext("%zu codeword is missing", "%zu codewords are missing", count), count)
               : g_strdup_printf(ngettext("at least %zu codeword is missing",
                                          "at least %zu codewords are missing", count),
                                 count);
}

static char *spurious_text(const PlkSolutions *solutions)
{
    if (!solutions || fmpz_is_zero(solutions->spurious))
        return NULL;
    g_autofree char *count = plk_count_short_text(solutions->spurious);
    gulong plural = plk_count_plural(solutions->spurious);
    return solutions->stopped
               ? g_strdup_printf(ngettext("at least %s solution is spurious",
                                          "at least %s solutions are spurious", plural),
                                 count)
               : g_strdup_printf(
                     ngettext("%s solution is spurious", "%s solutions are spurious", plural),
                     count);
}

char *plk_check_headline(const PlkCheck *check, const PlkSolutions *solutions)
{
    size_t listed = check->list->length;
    g_autofree char *missing = missing_text(check);
    g_autofree char *spurious = spurious_text(solutions);
    if (missing && spurious)
        /* Translators: "4 codewords are missing", and "1 solution is spurious". */
        return g_strdup_printf(_("Not the list: %s, and %s."), missing, spurious);
    if (missing || spurious)
        return g_strdup_printf(_("Not the list: %s."), missing ? missing : spurious);
    if (plk_check_is_same(check, solutions))
        return g_strdup_printf(ngettext("The same as the list: %zu codeword.",
                                        "The same as the list: %zu codewords.", listed),
                               listed);
    if (!check->complete)
        return g_strdup_printf(_("The first %zu codewords are solutions; the list is cut short."),
                               listed);
    return g_strdup(_("No codeword is missing; whether a solution is spurious is not known yet."));
}

const char *plk_check_field_warning(const PlkCheck *check)
{
    return check->lacks_field_equations
               ? _("Not every unknown has its field equation x^q = x, so your algebra system may "
                   "also "
                   "count solutions outside the field. The counts here are over the field.")
               : NULL;
}
