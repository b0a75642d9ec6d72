/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/blame/pattern.h"

#include "core/base/error.h"
#include "core/blame/sets.h"

/* `last_rows` has, for each unknown, the last row with it, from 1. */
static void add_row(PlkPattern *self, const PlkEquation *equation, guint *last_rows)
{
    const PlkPolynomial *polynomial = equation->polynomial;
    g_array_append_vals(self->ids, &equation->id, 1);
    for (size_t term = 0; term < polynomial->length; term++) {
        for (size_t i = 0; i < polynomial->terms[term].degree; i++) {
            const guint unknown = plk_polynomial_factors(polynomial, term)[i];
            if (last_rows[unknown] != self->ids->len)
                g_array_append_val(self->unknowns, unknown);
            last_rows[unknown] = self->ids->len;
        }
    }
    g_array_append_val(self->starts, self->unknowns->len);
}

PlkPattern *plk_pattern_new(const PlkSystem *system, const PlkWork *work, GError **error)
{
    const guint64 count = plk_system_unknown_count(system);
    if (count > PLK_MAX_SYSTEM_TERMS) {
        g_set_error(error, PLK_ERROR, PLK_ERROR_LIMIT, _("A system is pictured up to %u unknowns."),
                    PLK_MAX_SYSTEM_TERMS);
        return NULL;
    }
    g_autoptr(GPtrArray) equations = plk_system_equations(system, work, error);
    if (!equations)
        return NULL;

    PlkPattern *self = g_new(PlkPattern, 1);
    *self = (PlkPattern){.system = plk_system_ref(system),
                         .groups = plk_system_groups(system),
                         .ids = g_array_new(FALSE, FALSE, sizeof(PlkEquationId)),
                         .starts = g_array_new(FALSE, FALSE, sizeof(guint)),
                         .unknowns = g_array_new(FALSE, FALSE, sizeof(guint)),
                         .unknown_count = count,
                         .unused = plk_set_new()};
    g_autofree guint *last_rows = g_new0(guint, count + 1);
    g_array_append_val(self->starts, self->unknowns->len);
    for (guint i = 0; i < equations->len; i++)
        add_row(self, equations->pdata[i], last_rows);
    for (guint unknown = 0; unknown < count; unknown++)
        if (!last_rows[unknown])
            g_array_append_val(self->unused, unknown);
    return self;
}

void plk_pattern_free(PlkPattern *self)
{
    if (!self)
        return;
    g_array_unref(self->groups);
    g_array_unref(self->ids);
    g_array_unref(self->starts);
    g_array_unref(self->unknowns);
    g_array_unref(self->unused);
    plk_system_unref(self->system);
    g_free(self);
}
