/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Singular: its declarations, and ideals, matrices, lists and rings as it prints them. */
#include <string.h>

#include "core/polynomial/reader.h"

gboolean plk_singular_is_ring_comment(const char *comment)
{
    return plk_looks_at(comment, 0, " coefficients :") ||
           plk_looks_at(comment, 0, " characteristic :") ||
           plk_looks_at(comment, 0, " minpoly :") || plk_looks_at(comment, 0, " : names%.") ||
           plk_looks_at(comment, 0, " %w [%n] ideal, %n generator");
}

/* x[1]=1 is an equation. A label's name is in no polynomial, and its polynomials have unknowns. */
void plk_singular_prepare(PlkReader *reader)
{
    const char *text = reader->text;
    PlkTextSpan found[3];
    size_t at = 0;
    while (text[at] && !plk_match(text, &at, " %w%b=%l", found))
        at = plk_line_end(text, at) + 1;
    if (at > reader->source->text->len || !text[at] || !g_ascii_isdigit(text[found[1].start]) ||
        text[found[1].start - 1] != '[')
        return;
    g_autofree char *stem = plk_part_text(text, (PlkTextSpan){found[0].start, found[1].start});
    if (strlen(stem) > PLK_MAX_NAME_BYTES || text[found[2].start] == '=')
        return;
    gboolean has_unknowns = g_ascii_isupper(*stem) || *stem == '_';
    for (at = found[0].start; text[at]; at = plk_line_end(text, at) + 1) {
        if (!plk_match(text, &at, " %w%b=%l", found))
            continue;
        if (plk_part_has(text, found[2], stem))
            return;
        has_unknowns |= plk_search(text, &found[2], "%w", found);
    }
    reader->is_labelled = has_unknowns;
}

static void read_ring(PlkReader *reader, PlkTextSpan value)
{
    const char *text = reader->text;
    PlkTextSpan field;
    PlkTextSpan names;
    PlkTextSpan order;
    PlkTextSpan generator;
    guint64 number;
    if (!plk_next_part(text, &value, &field))
        return;
    if (plk_part_has(text, field, "[") && plk_declare_ring(reader, (PlkTextSpan){0}, field))
        return;
    plk_match(text, &(size_t){field.start}, "%b", &field);
    if (plk_next_part(text, &field, &order) && plk_script_integer(reader, order, &number)) {
        const gboolean has_generator = plk_next_part(text, &field, &generator);
        if (has_generator)
            plk_declare_generator(reader, generator);
        reader->has_conway_modulus = TRUE;
        /* Else the minimal polynomial settles the order. */
        if (!has_generator || !reader->field || number != reader->field->p)
            plk_declare_order(reader, order.start, number);
    }
    if (plk_next_part(text, &value, &names)) {
        plk_match(text, &(size_t){names.start}, "%b", &names);
        plk_declare_names(reader, names, TRUE);
    }
}

static gboolean take(PlkReader *reader, const char *pattern, PlkTextSpan *found)
{
    return plk_reader_match(reader, PLK_PROGRAM_SINGULAR, pattern, found);
}

static gboolean read_ring_comment(PlkReader *reader)
{
    PlkTextSpan found[4];
    if (take(reader, "coefficients : ZZ/%n[%w]/%b%l", found)) {
        plk_declare_generator(reader, found[1]);
        reader->modulus = found[2];
        if (!reader->field || plk_part_number(reader->text, found[0]) != reader->field->p)
            plk_declare_order(reader, found[0].start, plk_part_number(reader->text, found[0]));
    } else if (take(reader, "coefficients : ZZ/%n[%w]%l", found)) {
        plk_declare_generator(reader, found[1]);
        plk_declare_order(reader, found[0].start, plk_part_number(reader->text, found[0]));
    } else if (take(reader, "coefficients : %l", found)) {
        plk_declare_field(reader, found[0]);
    } else if (take(reader, "characteristic : %l", found)) {
        const guint64 number = plk_part_number(reader->text, found[0]);
        if (!reader->field || number != reader->field->p)
            plk_declare_order(reader, found[0].start, number);
    } else if (take(reader, "minpoly : %l", found)) {
        reader->modulus = found[0];
    } else if (take(reader, ": names %l", found)) {
        /* Each block of the ordering has a line. */
        GStrv earlier = g_steal_pointer(&reader->draft->names);
        plk_declare_names(reader, found[0], FALSE);
        if (earlier && reader->draft->names &&
            !g_strv_contains((const char *const *)earlier, reader->draft->names[0]))
            g_clear_pointer(&reader->draft->names, g_strfreev);
        g_strfreev(earlier);
    } else if (take(reader, "%w [%n] ideal, %n generator%l", found)) {
        reader->draft->announced = found[2];
    } else {
        return FALSE;
    }
    return TRUE;
}

static gboolean read_entry(PlkReader *reader)
{
    const char *text = reader->text;
    PlkTextSpan found[4];
    PlkItem item = {.lead = reader->at};
    const gboolean has_labels = reader->is_labelled && !reader->is_prompted;
    if ((has_labels && take(reader, "%w[%n]=", found)) || take(reader, "[%n]:%$~", found + 1)) {
        if (plk_looks_at(text, reader->at, "_[1]="))
            return TRUE; /* an ideal within a list */
        item.number = found[1];
        const guint64 number = plk_part_number(text, item.number);
        const size_t expected = (size_t)reader->draft->items->len + 1;
        if (number == 1 && expected > 1)
            plk_reader_fail_second(reader, item.lead);
        else if (number != expected)
            plk_reader_fail(reader, item.lead, PLK_ERROR_INVALID,
                            _("Number %zu should come next, so a part of the system is missing."),
                            expected);
    } else if (!has_labels || !take(reader, "%w[%n,%n]=", found)) {
        return FALSE;
    }
    item.span = (PlkTextSpan){reader->at, reader->at + strcspn(text + reader->at, ";\n")};
    reader->at = item.span.end;
    item.span = plk_part_trim(text, item.span);
    plk_reader_add_printed(reader, item);
    return TRUE;
}

gboolean plk_singular_statement(PlkReader *reader)
{
    PlkTextSpan found[3];
    if (read_entry(reader) || read_ring_comment(reader))
        return TRUE;
    if (take(reader, "ring%. %w =", found)) {
        read_ring(reader, plk_reader_take_rest(reader));
    } else if (take(reader, "minpoly =", found)) {
        reader->modulus = plk_reader_take_rest(reader);
    } else if (take(reader, "ideal%. %w~=", found) || take(reader, "list%. %w~=", found) ||
               take(reader, "matrix%. %w%b%b =", found) ||
               (reader->program == PLK_PROGRAM_SINGULAR &&
                plk_looks_at(reader->text, reader->at, "%w = %w ,") &&
                take(reader, "%w =", found))) {
        const PlkTextSpan value = plk_reader_take_rest(reader);
        if (!plk_looks_at(reader->text, reader->at, "~;"))
            plk_reader_fail_cut(reader, value.end);
        plk_script_assign(reader, found[0], value, TRUE);
    } else if (plk_looks_at_word(reader->text, reader->at, "poly int bigint number") &&
               take(reader, "%w %w =", found)) {
        plk_script_assign(reader, found[1], plk_reader_take_rest(reader), FALSE);
    } else if (take(reader, "qring%.", found)) {
        plk_reader_fail(reader, reader->at, PLK_ERROR_INVALID,
                        _("A quotient ring hides some equations. Put them into the ideal."));
    } else {
        return take(reader, "ideal%. %w ;", found) || take(reader, "Auf Wiedersehen%l", found);
    }
    return TRUE;
}
