/* The commands `decode` and `spectrum`. */
#include <string.h>

#include "core/base/error.h"
#include "core/base/script.h"
#include "core/command/command.h"
#include "core/command/output.h"
#include "core/decode/collector.h"
#include "core/decode/spectrum.h"
#include "core/space/notation.h"
#include "core/space/subspace.h"

enum {
    LONGEST_POLYNOMIAL = 12, /* a longer coefficient of a message reads better as a row */
    WIDEST_ALIGNED_COUNT = 70,
    SHORT_LIST = 100, /* keeping so many costs next to nothing */
};

static void print_distances(const PlkList *list)
{
    int width = (int)g_utf8_strlen(_("distance"), -1);
    g_autofree char *total = plk_count_text(list->count);
    int digits = (int)MIN(strlen(total), WIDEST_ALIGNED_COUNT);
    output_printf("%s  %s\n", _("distance"), _("codewords"));
    for (size_t distance = 0; distance <= list->code->spec.n; distance++) {
        if (fmpz_is_zero(&list->by_distance[distance]))
            continue;
        g_autofree char *count = plk_count_text(&list->by_distance[distance]);
        output_printf("%*zu  %*s\n", width, distance, digits, count);
    }
}

static PlkJson *begin_run_json(const PlkList *list)
{
    PlkJson *json = output_json_begin();
    plk_json_put_count(json, "count", list->count);
    plk_json_put_string(json, "engine", plk_engine_name(list->engine));
    plk_json_put_string(json, "method", list->method);
    plk_json_put_real(json, "seconds", list->seconds);
    plk_json_open(json, "distances", '[');
    for (size_t distance = 0; distance <= list->code->spec.n; distance++) {
        if (fmpz_is_zero(&list->by_distance[distance]))
            continue;
        plk_json_open(json, NULL, '{');
        plk_json_put_number(json, "distance", distance);
        plk_json_put_count(json, "count", &list->by_distance[distance]);
        plk_json_close(json);
    }
    plk_json_close(json);
    return json;
}

static void print_run(const PlkList *list)
{
    const char *engine = plk_engine_name(list->engine);
    if (g_str_equal(engine, list->method))
        output_fact(_("Engine"), "%s, %.3f ms", engine, 1000 * list->seconds);
    else
        output_fact(_("Engine"), "%s (%s), %.3f ms", engine, list->method, 1000 * list->seconds);
}

/* As text where `json` is NULL, here and in print_error(). */
static void print_bounds(const PlkInstance *instance, PlkJson *json)
{
    fmpz_t lower;
    fmpz_t upper;
    fmpz_init(lower);
    fmpz_init(upper);
    gboolean known = plk_instance_list_bounds(instance, lower, upper);
    if (known && json) {
        plk_json_open(json, "bounds", '{');
        plk_json_put_count(json, "lower", lower);
        plk_json_put_count(json, "upper", upper);
        plk_json_close(json);
    } else if (known) {
        g_autofree char *least = plk_count_short_text(lower);
        g_autofree char *most = plk_count_short_text(upper);
        /* Translators: bounds on the length of the longest list that any received space has. */
        output_fact(_("Longest list"), _("at least %s, at most %s"), least, most);
    }
    fmpz_clear(lower);
    fmpz_clear(upper);
}

/* "1, 2"; the caller frees it. */
static char *list_ruled_out(const PlkInstance *instance)
{
    GString *text = g_string_new(NULL);
    for (size_t i = 0; i < instance->part_count; i++)
        if (instance->parts[i].ruled_out)
            g_string_append_printf(text, "%s%zu", text->len ? ", " : "", instance->parts[i].index);
    return g_string_free(text, FALSE);
}

/* An explicit code has a component for each word, and nearly all are ruled out. */
static void print_ruled_out(const PlkInstance *instance)
{
    enum {
        MOST_NAMED = 64
    };
    size_t count = 0;
    for (size_t i = 0; i < instance->part_count; i++)
        count += instance->parts[i].ruled_out != 0;
    if (count > MOST_NAMED) {
        output_fact(_("Ruled out"), _("by the rank test, %zu of the %zu components"), count,
                    instance->part_count);
    } else if (count && instance->part_count > 1) {
        g_autofree char *names = list_ruled_out(instance);
        output_fact(_("Ruled out"), _("by the rank test, these components: %s"), names);
    }
}

static void print_error(const PlkInstance *instance, const PlkMatrix *codeword, PlkJson *json)
{
    g_autoptr(PlkMatrix) error = plk_subspace_error(instance->field, codeword, instance->space);
    g_autoptr(PlkMatrix) support = plk_matrix_rref(instance->field, error);
    g_autoptr(PlkMatrix) common =
        plk_subspace_intersection(instance->field, codeword, instance->space);
    const struct {
        const char *key;
        const char *title;
        const PlkMatrix *matrix;
    } parts[] = {
        {"error", _("error R₂ − R₁·A"), error},
        {"support", _("its rank support"), support},
        {"intersection", "U ∩ R", common},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++) {
        if (json) {
            plk_json_put_matrix(json, parts[i].key, parts[i].matrix);
        } else {
            output_printf("  %s\n", parts[i].title);
            output_matrix(parts[i].matrix, 0);
        }
    }
}

static void print_list_json(const PlkInstance *instance, const PlkList *list, gboolean with_errors)
{
    PlkJson *json = begin_run_json(list);
    plk_json_put_boolean(json, "complete", list->complete);
    plk_json_put_number(json, "radius", instance->problem->radius);
    plk_json_put_number(json, "dimension", instance->space->rows);
    plk_json_open(json, "ruled_out", '[');
    for (size_t i = 0; i < instance->part_count; i++)
        if (instance->parts[i].ruled_out)
            plk_json_put_number(json, NULL, instance->parts[i].index);
    plk_json_close(json);
    print_bounds(instance, json);

    size_t sent = 0;
    const PlkMatrix *sent_word = instance->problem->channel.sent;
    if (sent_word && plk_list_find(list, sent_word, &sent))
        plk_json_put_number(json, "sent", sent);

    plk_json_open(json, "codewords", '[');
    for (size_t i = 0; i < list->length; i++) {
        g_autoptr(PlkMatrix) matrix = plk_list_matrix(list, i);
        plk_json_open(json, NULL, '{');
        plk_json_put_number(json, "distance", list->codewords[i]->distance);
        plk_json_put_matrix(json, "matrix", matrix);
        if (with_errors)
            print_error(instance, matrix, json);
        plk_json_close(json);
    }
    plk_json_close(json);

    plk_json_open(json, "messages", '[');
    for (size_t i = 0; i < list->length; i++) {
        g_autoptr(PlkMatrix) matrix = plk_list_matrix(list, i);
        size_t component = 0;
        g_autoptr(PlkMatrix) message = plk_code_message(list->code, matrix, &component);
        plk_json_open(json, NULL, '{');
        plk_json_put_number(json, "component", component);
        plk_json_put_matrix(json, "message", message);
        plk_json_close(json);
    }
    plk_json_close(json);
    output_json_end(json);
}

/* As --message takes it, and for a short one also as the coefficients of f. */
static void print_message(const PlkComponent *component, const PlkMatrix *message)
{
    if (message->rows * message->columns == 0)
        return;
    g_autoptr(GString) text = g_string_new(NULL);
    for (size_t i = 0; i < message->rows; i++)
        for (size_t j = 0; j < message->columns; j++)
            g_string_append_printf(text, "%s %u", i && !j ? ";" : "",
                                   plk_matrix_get(message, i, j));
    if (component->gabidulin && message->columns <= LONGEST_POLYNOMIAL) {
        for (size_t i = 0; i < message->rows; i++) {
            g_string_append(text, i ? ", a" : "   (a");
            plk_append_subscript(text, i);
            g_string_append(text, " = ");
            plk_append_polynomial(text, component->field, plk_matrix_row(message, i),
                                  message->columns, "α", PLK_NOTATION_INTEGER, PLK_SCRIPT_UNICODE);
        }
        g_string_append_c(text, ')');
    }
    output_printf("  %s%s\n", _("message"), text->str);
}

static void print_codeword(const PlkInstance *instance, const PlkList *list, size_t index,
                           gboolean with_error)
{
    const PlkCodeword *codeword = list->codewords[index];
    g_autoptr(PlkMatrix) matrix = plk_list_matrix(list, index);
    size_t component = 0;
    g_autoptr(PlkMatrix) message = plk_code_message(list->code, matrix, &component);

    g_autoptr(GString) heading = g_string_new("\nU");
    plk_append_subscript(heading, index + 1);
    g_string_append(heading, "  ");
    g_string_append_printf(heading, _("distance %zu"), codeword->distance);
    if (list->code->component_count > 1)
        g_string_append_printf(g_string_append(heading, ", "), _("component %zu"), component);
    if (plk_matrix_equal(matrix, instance->problem->channel.sent))
        g_string_append_printf(heading, ", %s", _("the word that was sent"));
    output_printf("%s\n", heading->str);
    output_matrix(matrix, codeword->component->offset + codeword->component->k);
    print_message(codeword->component, message);
    if (with_error)
        print_error(instance, matrix, NULL);
}

static void print_list(const PlkInstance *instance, const PlkList *list, gboolean with_errors)
{
    const PlkProblem *problem = instance->problem;
    g_autofree char *count = plk_count_text(list->count);
    output_printf(g_dngettext(GETTEXT_PACKAGE, "%s codeword within distance %zu",
                              "%s codewords within distance %zu", plk_count_plural(list->count)),
                  count, problem->radius);
    output_text("\n");
    for (size_t i = 0; i < list->length; i++)
        print_codeword(instance, list, i, with_errors);

    output_text("\n");
    if (!list->complete) {
        output_printf(_("The list is cut short: it shows the nearest %zu of %s. --limit sets how "
                        "many.\n"),
                      list->length, count);
        print_distances(list);
        output_text("\n");
    }
    output_fact(_("Received space"), _("dimension %zu"), instance->space->rows);
    print_ruled_out(instance);
    if (problem->channel.sent && !plk_list_find(list, problem->channel.sent, NULL))
        output_fact(_("Sent word"), "%s", _("not among those shown"));
    print_bounds(instance, NULL);
    print_run(list);
}

/* A limit beyond what can be kept and printed is harmless where the list is short, so the list is
 * counted before any time goes into keeping it. */
static PlkList *decode_within_limits(const PlkInstance *instance, const PlkDecodeOptions *options,
                                     gboolean with_errors, const PlkWork *work, GError **error)
{
    const PlkCodeSpec *spec = &instance->code->spec;
    size_t rows = spec->k + (with_errors ? 2 * instance->space->rows : 0);
    size_t most =
        MIN(plk_collector_capacity(instance->code), MAX_PRINTED_ENTRIES / (rows * spec->n));
    if (options->limit <= most)
        return plk_instance_decode(instance, options, work, error);

    PlkDecodeOptions counting = *options;
    counting.limit = MIN(most, SHORT_LIST);
    g_autoptr(PlkList) list = plk_instance_decode(instance, &counting, work, error);
    if (!list || list->complete)
        return g_steal_pointer(&list);
    if (fmpz_cmp_ui(list->count, most) <= 0)
        return plk_instance_decode(instance, options, work, error);
    g_autofree char *count = plk_count_short_text(list->count);
    g_set_error(error, PLK_ERROR, PLK_ERROR_LIMIT,
                _("The list has %s codewords, and the limit for this code is to print %zu. Keep "
                  "fewer codewords with --limit."),
                count, most);
    return NULL;
}

gboolean command_decode(const Request *request, GError **error)
{
    PlkDecodeOptions options;
    if (!input_decode_options(request, &options, error))
        return FALSE;
    gboolean with_errors = arguments_get(&request->arguments, "show-error") != NULL;
    g_autoptr(PlkInstance) instance = input_instance(request, (PlkOverrides){0}, error);
    g_autoptr(PlkList) list =
        instance ? decode_within_limits(instance, &options, with_errors, &request->work, error)
                 : NULL;
    if (!list)
        return FALSE;

    if (request->json)
        print_list_json(instance, list, with_errors);
    else
        print_list(instance, list, with_errors);
    return TRUE;
}

gboolean command_spectrum(const Request *request, GError **error)
{
    PlkDecodeOptions options;
    if (!input_decode_options(request, &options, error))
        return FALSE;
    g_autoptr(PlkInstance) instance =
        input_instance(request, (PlkOverrides){.radius_is_optional = TRUE}, error);
    g_autoptr(PlkList) list =
        instance ? plk_spectrum(instance, &options, &request->work, error) : NULL;
    if (!list)
        return FALSE;

    if (request->json) {
        output_json_end(begin_run_json(list));
        return TRUE;
    }
    g_autofree char *count = plk_count_text(list->count);
    print_distances(list);
    output_text("\n");
    output_fact(_("Codewords"), "%s", count);
    print_run(list);
    return TRUE;
}
