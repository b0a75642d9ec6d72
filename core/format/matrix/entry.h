/* One entry of a matrix: an integer, a polynomial in the generator, or a power of it. */
#pragma once

#include "core/field/field.h"
#include "core/format/matrix/span.h"

/* What the text has said so far about the way it writes elements. Start from the field alone. */
typedef struct {
    const PlkField *field;
    PlkField *conway; /* F_q with Conway's modulus; built on demand */

    char generator[16];      /* its name, once one was met */
    guint64 gap_order;       /* the generator is GAP's Z(gap_order); or 0 */
    gboolean implies_conway; /* the text names F_q and leaves the modulus to its program */
    gboolean has_bare_z;     /* so z3 is z³, and not Sage's generator of degree 3 */
    gboolean is_symbolic;    /* so an integer is a residue, and not the number of an element */
    gboolean is_hexadecimal; /* also without 0x */
    gboolean alpha_is_primitive;
    gboolean needs_conway; /* an entry was refused for the field's modulus */
} PlkEntryStyle;

void plk_entry_style_clear(PlkEntryStyle *style);

/* Whether the field's modulus is Conway's. */
gboolean plk_entry_style_is_conway(PlkEntryStyle *style);

/* The error says what is wrong, but not where. `is_numbered` tells whether the entry was an
 * integer from p on, which only the numbering of the elements gives a meaning. */
gboolean plk_entry_read(PlkEntryStyle *style, PlkSpan text, PlkElement *element,
                        gboolean *is_numbered, GError **error);
