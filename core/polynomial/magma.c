/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Magma: rings with their generators, and the head of a printed ideal. */
#include <string.h>

#include "core/polynomial/reader.h"

static gboolean take(PlkReader *reader, const char *pattern, PlkTextSpan *found)
{
    return plk_reader_match(reader, PLK_PROGRAM_MAGMA, pattern, found);
}

static void read_structure(PlkReader *reader, size_t start)
{
    const char *text = reader->text;
    const PlkTextSpan names = {reader->at, reader->at + strcspn(text + reader->at, ">")};
    reader->at = names.end;
    if (!take(reader, ">~:=", NULL)) {
        plk_reader_fail(reader, start, PLK_ERROR_INVALID,
                        _("A polynomial ring was expected here."));
        return;
    }
    PlkTextSpan value = plk_reader_take_rest(reader);
    if (plk_looks_at(text, value.start, "ext <") && text[value.end - 1] == '>' &&
        plk_part_has(text, value, "|")) {
        plk_declare_generator(reader, names);
        reader->modulus =
            (PlkTextSpan){value.start + strcspn(text + value.start, "|") + 1, value.end - 1};
    } else if (!plk_declare_ring(reader, names, value)) {
        plk_reader_fail(reader, start, PLK_ERROR_INVALID,
                        _("A polynomial ring was expected here."));
    }
}

gboolean plk_magma_statement(PlkReader *reader)
{
    const char *text = reader->text;
    const size_t start = reader->at;
    PlkTextSpan found[3];
    if (take(reader, "Ideal of Boolean polynomial ring%l", found) ||
        take(reader, "Boolean polynomial ring%l", found)) {
        plk_declare_order(reader, start, 2);
        reader->draft->system->has_field_implied = TRUE;
    } else if (take(reader, "Ideal of Polynomial ring%l", found) ||
               take(reader, "Polynomial ring of rank%l", found)) {
        plk_declare_field(reader, found[0]);
        reader->has_conway_modulus = FALSE; /* the head does not say */
    } else if (plk_match(text, &reader->at, "Variables :", NULL) ||
               plk_match(text, &reader->at, "Unknowns :", NULL)) {
        plk_declare_names(reader, plk_reader_take_rest(reader), FALSE);
    } else if (!plk_looks_at_word(text, start, "ideal") && !plk_looks_at(text, start, "%w <=") &&
               take(reader, "%w<", found)) {
        read_structure(reader, start);
    } else if (reader->program == PLK_PROGRAM_MAGMA &&
               plk_looks_at_word(text, start,
                                 "Order Lexicographical Graded Homogeneous Inhomogeneous Dimension "
                                 "Basis Groebner SetColumns")) {
        reader->at = plk_line_end(text, start);
    } else {
        return FALSE;
    }
    return TRUE;
}
