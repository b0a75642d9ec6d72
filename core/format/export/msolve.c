/* Input for msolve: the variables, the characteristic, and polynomials parted by commas. It has no
 * comments, and holds one system. So each component j of a union has its own unknowns and a
 * selector s_j; exactly one selector is 1, and the unknowns of the others are 0. */
#include "core/base/error.h"
#include "core/format/export/script.h"

typedef struct {
    PlkWriter *writer;
    const PlkSystem *system;
    PlkScriptSyntax dialect;
    char suffix[32];
    char selector[32]; /* empty where there is one system alone */
    const char *separator;
} Input;

static gboolean check_field(const PlkField *field, GError **error)
{
    if (field->degree == 1 && field->q > G_MAXUINT16)
        return plk_fail(error, PLK_ERROR_INVALID,
                        _("msolve keeps exponents below 65536, so it would misread the field "
                          "equations for q = %u"),
                        field->q);
    return field->degree == 1 ||
           plk_fail(error, PLK_ERROR_INVALID, _("msolve needs a prime q, and %u is not"), field->q);
}

/* They are also all that tells which component a system is. */
static gboolean has_selectors(const PlkWriter *writer)
{
    return writer->systems->len > 1 || plk_writer_is_union(writer);
}

static void enter_system(Input *input, size_t index)
{
    input->system = plk_writer_system(input->writer, index);
    if (has_selectors(input->writer)) {
        size_t component = plk_writer_component(input->system);
        g_snprintf(input->suffix, sizeof input->suffix, "c%zu", component);
        g_snprintf(input->selector, sizeof input->selector, "s%zu", component);
    }
}

/* The text to append the next variable or polynomial to. */
static GString *next_item(Input *input, const char *separator)
{
    g_string_append(input->writer->text, input->separator);
    input->separator = separator;
    return input->writer->text;
}

static GString *next_polynomial(Input *input)
{
    return next_item(input, ",\n");
}

static void write_variables(Input *input)
{
    if (*input->selector)
        g_string_append(next_item(input, ","), input->selector);
    guint64 count = plk_writer_unknown_count(input->writer, input->system);
    for (PlkUnknown unknown = 0; unknown < count && plk_writer_proceeds(input->writer); unknown++)
        plk_script_append_unknown(next_item(input, ","), &input->dialect, input->system, unknown);
}

/* Where the selector is 0 all unknowns are too, so only a constant term needs it as a factor. */
static void write_equations(Input *input)
{
    g_auto(PlkCursor) cursor = PLK_CURSOR(input->writer, input->system);
    while (plk_cursor_next(&cursor)) {
        const PlkPolynomial *sum = cursor.equation->polynomial;
        if (!sum->length)
            continue;
        GString *text = next_polynomial(input);
        plk_script_append_sum(text, &input->dialect, input->system, sum);
        if (*input->selector && sum->terms[sum->length - 1].degree == 0)
            g_string_append_printf(text, "*%s", input->selector);
    }
}

static void write_field_equations(Input *input)
{
    g_autoptr(GString) name = g_string_new(NULL);
    guint64 count = plk_writer_unknown_count(input->writer, input->system);
    for (PlkUnknown unknown = 0; unknown < count && plk_writer_proceeds(input->writer); unknown++) {
        g_string_truncate(name, 0);
        plk_script_append_unknown(name, &input->dialect, input->system, unknown);
        g_string_append_printf(next_polynomial(input), "%s^%u-%s", name->str,
                               input->writer->field->q, name->str);
        if (*input->selector)
            g_string_append_printf(next_polynomial(input), "%s*%s-%s", input->selector, name->str,
                                   name->str);
    }
}

/* Σ s_j = 1, and s_i·s_j = 0 for i < j. */
static void write_selectors(Input *input)
{
    PlkWriter *writer = input->writer;
    g_autoptr(GString) sum = g_string_new(NULL);
    for (size_t i = 0; i < writer->systems->len && plk_writer_proceeds(writer); i++) {
        enter_system(input, i);
        g_string_append_printf(sum, "%s%s", i ? "+" : "", input->selector);
        for (size_t earlier = 0; earlier < i; earlier++)
            g_string_append_printf(next_polynomial(input), "s%zu*%s",
                                   plk_writer_component(plk_writer_system(writer, earlier)),
                                   input->selector);
    }
    g_string_append_printf(next_polynomial(input), "%s-1", sum->str);
}

static void write_msolve(PlkWriter *writer)
{
    const size_t count = writer->systems->len;
    Input input = {.writer = writer, .separator = ""};
    input.dialect = (PlkScriptSyntax){NULL, "_", "_", "", input.suffix, TRUE};
    if (plk_writer_projects(plk_writer_system(writer, 0))) {
        g_set_error(&writer->error, PLK_ERROR, PLK_ERROR_INVALID,
                    _("msolve’s format cannot say that an unknown is auxiliary. Take another "
                      "format, or let all unknowns count."));
        return;
    }

    for (size_t i = 0; i < count; i++) {
        enter_system(&input, i);
        write_variables(&input);
    }
    const gboolean needs_spare = !*input.separator;
    g_string_append_printf(writer->text, "%s\n%u\n", needs_spare ? PLK_SCRIPT_SPARE : "",
                           writer->field->q);

    input.separator = "";
    if (needs_spare)
        g_string_append(next_polynomial(&input), PLK_SCRIPT_SPARE);
    for (size_t i = 0; i < count; i++) {
        enter_system(&input, i);
        write_equations(&input);
        write_field_equations(&input);
    }
    if (has_selectors(writer))
        write_selectors(&input);
    g_string_append_c(writer->text, '\n');
}

const PlkExporter plk_msolve_exporter = {
    .name = "msolve",
    .title = "msolve",
    .extension = "ms",
    .declares_unknowns = TRUE,
    .only_equations = TRUE,
    .check_field = check_field,
    .write = write_msolve,
};
