/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* GAP. Its elements Z(q) are in constant.c. */
#include "core/read/reader.h"

/* a := RootsOfUPol(GF(9), f)[1] names a root of the modulus f. */
static gboolean read_root(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    PlkLexer arguments = plk_within(in, found[1]);
    PlkDomain field = {0};
    if (plk_take_domain(reader, &arguments, &field) && plk_take_sign(&arguments, ',') &&
        plk_domain_set_modulus(reader, in, (PlkTextSpan){arguments.start, arguments.limit},
                               &field)) {
        field.names_generator = TRUE;
        plk_define_domain(reader, found[0], &field);
    }
    return field.names_generator;
}

static const PlkRule statements[] = {
    {"@ := RootsOfUPol () [ # ]", read_root},
    {"LoadPackage ()", NULL},
    {0},
};

const PlkDialectRules plk_gap_rules = {
    .name = "GAP",
    .prompts = "gap>",
    .asks = "RankMat|Rank|DeterminantMat|DimensionsMat|Size|Length",
    .first_index = 1,
    .needs_star = TRUE,
    .statements = statements,
};
