/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Sage: rings with their generators, and ideals and sequences as it prints them. */
#include <string.h>

#include "core/polynomial/reader.h"

static gboolean take(PlkReader *reader, const char *pattern, PlkTextSpan *found)
{
    return plk_reader_match(reader, PLK_PROGRAM_SAGE, pattern, found);
}

static void read_printed_field(PlkReader *reader, PlkTextSpan field)
{
    const char *text = reader->text;
    PlkTextSpan found[3];
    size_t at = field.start;
    if (plk_match(text, &at, "Finite~Field~in~%w~of~size~%n^%n", found)) {
        plk_declare_generator(reader, found[0]);
        plk_declare_order(reader, field.start,
                          plk_count_power(plk_part_number(text, found[1]),
                                          MIN(plk_part_number(text, found[2]), 64)));
    } else if (plk_match(text, &at, "Finite~Field~of~size~%n", found) ||
               plk_match(text, &at, "Ring~of~integers~modulo~%n", found)) {
        plk_declare_order(reader, field.start, plk_part_number(text, found[0]));
    } else if (!plk_declare_field(reader, field)) {
        plk_reader_fail(reader, field.start, PLK_ERROR_INVALID,
                        _("A finite field was expected here."));
    }
    reader->at = plk_line_end(text, at);
}

static gboolean read_printed_ring(PlkReader *reader)
{
    const char *text = reader->text;
    if (take(reader, "Boolean~PolynomialRing~in%.", NULL)) {
        plk_declare_order(reader, reader->at, 2);
        plk_declare_names(reader, plk_reader_take_rest(reader), FALSE);
        reader->draft->system->has_field_implied = TRUE;
        return TRUE;
    }
    if (!take(reader, "Multivariate~Polynomial~Ring~in%.", NULL) &&
        !take(reader, "Univariate~Polynomial~Ring~in%.", NULL))
        return FALSE;
    PlkTextSpan rest = {reader->at, reader->source->text->len};
    if (!plk_search(text, &rest, "over%.", NULL)) {
        plk_reader_fail_cut(reader, rest.end);
        return TRUE;
    }
    plk_declare_names(reader, (PlkTextSpan){reader->at, rest.start - strlen("over")}, FALSE);
    plk_match(text, &rest.start, "~", NULL);
    read_printed_field(reader, (PlkTextSpan){rest.start, plk_line_end(text, rest.start)});
    return TRUE;
}

gboolean plk_sage_statement(PlkReader *reader)
{
    const char *text = reader->text;
    const size_t start = reader->at;
    PlkTextSpan found[3];
    if (take(reader, "Ideal %b~of%.~", found) || take(reader, "Principal ideal %b~of%.~", found)) {
        if (plk_reader_print_list(reader, found[0]) && !read_printed_ring(reader))
            plk_reader_fail(reader, reader->at, PLK_ERROR_INVALID,
                            _("A polynomial ring was expected here."));
    } else if (take(reader, "Polynomial Sequence with %n%l", found)) {
        /* It may stand before the list itself. */
        reader->draft->announced = found[0];
    } else if (plk_looks_at(text, start, "Finite Field%.")) {
        read_printed_field(reader, (PlkTextSpan){start, plk_line_end(text, start)});
    } else if (take(reader, "%w.<", found)) {
        const PlkTextSpan names = {reader->at, reader->at + strcspn(text + reader->at, ">")};
        reader->at = names.end;
        if (!take(reader, "> =", NULL) ||
            !plk_declare_ring(reader, names, plk_reader_take_rest(reader)))
            plk_reader_fail(reader, start, PLK_ERROR_INVALID,
                            _("A polynomial ring was expected here."));
    } else if (take(reader, "%w = %w.gen()%$", found)) {
        if (reader->generator)
            plk_declare_generator(reader, found[0]);
    } else if (take(reader, "names = %b", found)) {
        plk_declare_names(reader, found[0], TRUE);
    } else if (reader->program == PLK_PROGRAM_SAGE &&
               plk_part_has(text, (PlkTextSpan){start, start + strcspn(text + start, ";\n")},
                            ".gens()") &&
               (plk_looks_at(text, start, "%w ,") || plk_looks_at(text, start, "%b ="))) {
        plk_reader_take_rest(reader);
    } else {
        return read_printed_ring(reader) || take(reader, "Defining%.%l", found);
    }
    return TRUE;
}
