#include "ui/lesson/document-export.h"

#include "core/base/error.h"
#include "ui/compat/alert.h"
#include "ui/export/panel.h"
#include "ui/export/tables.h"
#include "ui/lesson/guide.h"
#include "ui/lesson/handout.h"
#include "ui/model/export-file.h"

typedef enum {
    CONTENT_WORKSHEET,
    CONTENT_HANDOUT,
    CONTENT_TABLE,
    CONTENT_LIST,
} Content;

static const PlkFileType pdf = {N_("PDF document"), "pdf"};
static const PlkFileType csv = {N_("CSV table"), "csv"};
static const PlkFileType latex = {N_("LaTeX document"), "tex"};

typedef struct {
    const char *file_name; /* also the action's parameter */
    const char *label;
    Content content;
    const PlkFileType *type;
} Document;

/* In pairs, each a section of the menu. */
static const Document documents[] = {
    {"handout.pdf", N_("_Handout with Answers…"), CONTENT_HANDOUT, &pdf},
    {"worksheet.pdf", N_("Handout _without Answers…"), CONTENT_WORKSHEET, &pdf},
    {"coordinates.csv", N_("_Table as CSV…"), CONTENT_TABLE, &csv},
    {"coordinates.tex", N_("T_able as LaTeX…"), CONTENT_TABLE, &latex},
    {"list.csv", N_("_List as CSV…"), CONTENT_LIST, &csv},
    {"list.tex", N_("L_ist as LaTeX…"), CONTENT_LIST, &latex},
};

typedef struct {
    PlkResult *result;
    Content content;
    PlkTableOptions options;
    PlkLecture *lecture;
    PlkProblem *problem; /* of its steps */
    PlkMatrix *word;
} Order;

static void order_free(gpointer data)
{
    Order *order = data;

    plk_result_unref(order->result);
    plk_lecture_unref(order->lecture);
    plk_problem_unref(order->problem);
    plk_matrix_free(order->word);
    g_free(order);
}

static gpointer order_run(gpointer input, const PlkWork *work, GError **error)
{
    const Order *order = input;
    PlkHandoutOrder handout = {order->lecture,          order->problem,
                               order->result,           order->word,
                               order->options.notation, order->content == CONTENT_HANDOUT};

    if (order->content >= CONTENT_TABLE)
        return plk_tables_write(order->result, &order->options, work, error);
    return plk_handout_write(&handout, work, error);
}

/* What can be refused is refused before the user has chosen a file. */
static void export_document(GtkWidget *window, PlkSession *session, const Document *document)
{
    const PlkResult *result = plk_session_get_result(session);
    PlkFileType type = {_(document->type->name), document->type->suffixes};
    PlkTableOptions options = {document->content == CONTENT_LIST, document->type == &latex,
                               plk_selection_get_part(plk_session_get_selection(session)),
                               plk_view_get_notation(plk_session_get_view(session))};
    g_autoptr(GError) error = NULL;

    if (!plk_session_result_is_current(session)) {
        plk_alert(window, _("Nothing to Export Yet"), _("Decoding…"));
    } else if (!result->list && !(result->instance && document->content == CONTENT_WORKSHEET)) {
        plk_alert(window, _("Nothing to Export Yet"), plk_result_absence(result));
    } else if (document->content >= CONTENT_TABLE && !plk_tables_check(result, &options, &error)) {
        plk_alert(window, _("Too Large to Export"), error->message);
    } else {
        PlkGuide *guide = plk_guide_of(session);
        const PlkSlide *slide = plk_guide_get_slide(guide);
        Order order = {plk_result_ref(result),
                       document->content,
                       options,
                       plk_lecture_ref(plk_lecture_file_get_lecture(plk_guide_get_file(guide))),
                       plk_problem_ref(plk_guide_get_problem(guide, NULL)),
                       slide && slide->result == result ? plk_matrix_copy(slide->word) : NULL};
        plk_export_file(session, window, &type, document->file_name, order_run,
                        g_memdup2(&order, sizeof order), order_free);
    }
}

static void export_activated(GSimpleAction *action, GVariant *file_name, gpointer window)
{
    for (size_t i = 0; i < G_N_ELEMENTS(documents); i++)
        if (g_str_equal(documents[i].file_name, g_variant_get_string(file_name, NULL)))
            export_document(window, g_object_get_data(G_OBJECT(action), "session"), &documents[i]);
}

void plk_document_export_attach(GtkApplicationWindow *window, PlkSession *session, GMenu *menu)
{
    g_autoptr(GSimpleAction) action = g_simple_action_new("export-document", G_VARIANT_TYPE_STRING);

    g_object_set_data(G_OBJECT(action), "session", session);
    g_signal_connect(action, "activate", G_CALLBACK(export_activated), window);
    g_action_map_add_action(G_ACTION_MAP(window), G_ACTION(action));
    for (size_t pair = 0; pair < G_N_ELEMENTS(documents); pair += 2) {
        g_autoptr(GMenu) section = g_menu_new();
        for (size_t i = pair; i < pair + 2; i++) {
            g_autoptr(GMenuItem) item = g_menu_item_new(_(documents[i].label), NULL);
            g_menu_item_set_action_and_target(item, "win.export-document", "s",
                                              documents[i].file_name);
            g_menu_append_item(section, item);
        }
        g_menu_append_section(menu, NULL, G_MENU_MODEL(section));
    }
}
