/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/field/conjugation.h"

gboolean plk_conjugation_init(PlkConjugation *conjugation, const PlkExtension *extension,
                              size_t times, size_t uses, const PlkWork *work, GError **error)
{
    size_t degree = extension->ring.degree;
    *conjugation = (PlkConjugation){extension, times % degree, NULL};
    double repeated = plk_conjugation_cost(conjugation);
    double saved = (double)uses * (repeated - plk_extension_table_cost(extension));
    if (saved <= repeated + (double)degree * plk_extension_cost(extension))
        return TRUE;
    conjugation->table = plk_extension_tabulate(extension, conjugation->times, work, error);
    return conjugation->table != NULL;
}

void plk_conjugation_clear(PlkConjugation *conjugation)
{
    g_clear_pointer(&conjugation->table, g_free);
}

double plk_conjugation_cost(const PlkConjugation *conjugation)
{
    return conjugation->table
               ? plk_extension_table_cost(conjugation->extension)
               : (double)conjugation->times * plk_extension_frobenius_cost(conjugation->extension);
}
