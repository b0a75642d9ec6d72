/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A text is read or its fault is explained, and what is read can be rewritten. */
#include "core/read/printout.h"
#include "target.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const guint32 orders[] = {2, 3, 4};
    static PlkField *fields[G_N_ELEMENTS(orders)];
    g_autofree char *text = g_strndup(size ? (const char *)data : "", size);
    plk_is_printout_text(text);
    plk_printout_declared_order(text);
    for (size_t i = 0; i < G_N_ELEMENTS(orders); i++) {
        if (!fields[i])
            fields[i] = plk_field_new(orders[i], NULL, 0, NULL);
        g_autoptr(GError) error = NULL;
        g_autoptr(PlkPrintout) printout =
            plk_printout_read(fields[i], text, NULL, NULL, NULL, &error);
        g_autoptr(PlkPolynomial) zero = plk_polynomial_new();
        const PlkPrintoutEdit edits[] = {
            {0, size % 2, NULL}, {0, PLK_PLACE_END, zero}, {0, 2, zero}};
        g_autofree char *changed =
            printout ? plk_printout_rewrite(printout, edits, G_N_ELEMENTS(edits), NULL, &error)
                     : NULL;
        if (!changed)
            assert_explained(error);
    }
    return 0;
}
