#include "core/format/export/writer.h"

#include <string.h>

#define BYTES_BETWEEN_CHECKS 65536
#define LINE_BYTES 96

gboolean plk_writer_is_union(const PlkWriter *writer)
{
    const PlkGiven *given = plk_systems_given(writer->source);
    if (given)
        return writer->instance && given->naming != PLK_NAMING_FREE
                   ? ((const PlkPrintedSystem *)given->printout->sections->pdata[0])->has_component
                   : writer->systems->len > 1;
    return writer->instance->part_count > 1;
}

gboolean plk_writer_proceeds(PlkWriter *writer)
{
    if (!writer->error && writer->text->len >= writer->next_check) {
        writer->next_check = writer->text->len + BYTES_BETWEEN_CHECKS;
        plk_work_check(writer->work, &writer->error);
    }
    return !writer->error;
}

void plk_writer_append_wrapped(PlkWriter *writer, const char *line, const char *indent)
{
    const char *end = line + strlen(line);
    while (end - line > LINE_BYTES && plk_writer_proceeds(writer)) {
        const char *space = memrchr(line + 1, ' ', LINE_BYTES - 1);
        space = space ? space : strchr(line + 1, ' ');
        if (!space)
            break;
        g_string_append_len(writer->text, line, space - line);
        g_string_append_c(writer->text, '\n');
        g_string_append(writer->text, indent);
        line = space + 1;
    }
    g_string_append(writer->text, line);
}

static gboolean find_next_on(PlkCursor *cursor)
{
    for (; cursor->kind < PLK_KIND_COUNT; cursor->kind++, cursor->next_index = 0) {
        if (plk_system_count_on(cursor->system, cursor->kind) == 0)
            continue;
        guint64 count = plk_system_count(cursor->system, cursor->kind);
        for (; cursor->next_index < count; cursor->next_index++)
            if (plk_system_is_on(cursor->system, cursor->kind, cursor->next_index))
                return TRUE;
    }
    return FALSE;
}

guint64 plk_writer_unknown_count(PlkWriter *writer, const PlkSystem *system)
{
    guint64 count = plk_system_unknown_count(system);
    if (!writer->only_equations || writer->field->q == 2)
        return count;
    PlkCursor cursor = {.system = system, .kind = PLK_KIND_GIVEN};
    for (; !writer->error && find_next_on(&cursor); cursor.next_index++) {
        g_autoptr(PlkEquation) equation =
            plk_system_equation(system, cursor.kind, cursor.next_index, 1, &writer->error);
        count += equation && equation->is_inequation;
    }
    return count;
}

gboolean plk_writer_is_auxiliary(const PlkSystem *system, PlkUnknown unknown)
{
    return unknown >= plk_system_unknown_count(system) || plk_system_is_auxiliary(system, unknown);
}

gboolean plk_writer_projects(const PlkSystem *system)
{
    for (PlkUnknown unknown = 0;
         plk_system_given(system) && unknown < plk_system_unknown_count(system); unknown++)
        if (plk_system_is_auxiliary(system, unknown))
            return TRUE;
    return FALSE;
}

static void make_equation(PlkCursor *cursor)
{
    const PlkField *field = cursor->writer->field;
    const PlkUnknown inverse = plk_system_unknown_count(cursor->system) + cursor->inequations++;
    g_autoptr(PlkPolynomial) factor = plk_polynomial_new();
    plk_polynomial_append(factor, 1, &inverse, field->q > 2);
    g_autoptr(PlkPolynomial) nonzero = cursor->equation->polynomial;
    PlkPolynomial *sum = plk_polynomial_multiply(field, nonzero, factor);
    plk_polynomial_append(sum, plk_field_neg(field, 1), &inverse, 0);
    plk_polynomial_tidy(field, sum);
    cursor->equation->polynomial = sum;
    cursor->equation->is_inequation = FALSE;
}

gboolean plk_cursor_next(PlkCursor *cursor)
{
    PlkWriter *writer = cursor->writer;
    g_autoptr(PlkEquation) previous = g_steal_pointer(&cursor->equation);
    if (writer->error || !plk_work_check(writer->work, &writer->error) || !find_next_on(cursor))
        return FALSE;

    plk_work_report(writer->work, (double)writer->visits++ / (double)writer->planned_visits);
    cursor->starts_kind = !previous || previous->id.kind != cursor->kind;
    cursor->equation = plk_system_equation(cursor->system, cursor->kind, cursor->next_index++,
                                           PLK_ALL_TERMS, &writer->error);
    if (cursor->equation && cursor->equation->is_inequation && writer->only_equations)
        make_equation(cursor);
    return cursor->equation != NULL;
}

void plk_cursor_clear(PlkCursor *cursor)
{
    g_clear_pointer(&cursor->equation, plk_equation_free);
}

size_t plk_writer_component(const PlkSystem *system)
{
    return plk_system_has_coordinates(system) ? plk_system_part(system)->index
                                              : plk_system_index(system);
}
