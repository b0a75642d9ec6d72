#include "ui/decode/clipboard.h"

#include "core/base/error.h"
#include "ui/model/job.h"

typedef struct {
    PlkProblem *problem;
    PlkMatrix *matrix;
    PlkDialect dialect;
} Request;

typedef struct {
    PlkSession *session;
    GdkClipboard *clipboard;
    PlkJobSlot *slot;
} Copier;

static void request_free(gpointer data)
{
    Request *request = data;
    plk_problem_unref(request->problem);
    plk_matrix_free(request->matrix);
    g_free(request);
}

static gpointer write_text(gpointer input, const PlkWork *work, GError **error)
{
    const Request *request = input;
    g_autoptr(PlkField) field = plk_field_new_for_code(&request->problem->code, error);

    return field ? plk_matrix_write(field, request->matrix, request->dialect) : NULL;
}

static void on_written(gpointer owner, gpointer output, const GError *error)
{
    Copier *copier = owner;
    g_autofree char *text = output;

    if (text)
        gdk_clipboard_set_text(copier->clipboard, text);
    plk_session_toast(copier->session, "%s", text ? _("Matrix copied") : error->message);
}

static void copier_free(gpointer data)
{
    Copier *copier = data;
    plk_job_slot_free(copier->slot);
    g_object_unref(copier->session);
    g_free(copier);
}

void plk_copy_matrix(PlkSession *session, GtkWidget *widget, const PlkProblem *problem,
                     const PlkMatrix *matrix, PlkDialect dialect)
{
    static const PlkJobType job = {
        .run = write_text, .free_input = request_free, .free_output = g_free, .done = on_written};
    Request request = {plk_problem_ref(problem), plk_matrix_copy(matrix), dialect};
    Copier *copier = g_new(Copier, 1);

    *copier = (Copier){g_object_ref(session), gtk_widget_get_clipboard(widget),
                       plk_job_slot_new(&job, copier)};
    g_object_set_data_full(G_OBJECT(widget), "plk-copier", copier, copier_free);
    plk_job_slot_start(copier->slot, g_memdup2(&request, sizeof request));
}

GMenuModel *plk_dialect_menu_new(const char *action_name)
{
    GMenu *menu = g_menu_new();

    for (PlkDialect dialect = 0; dialect < PLK_DIALECT_COUNT; dialect++) {
        g_autoptr(GMenuItem) item = g_menu_item_new(plk_dialect_label(dialect), NULL);
        g_menu_item_set_action_and_target(item, action_name, "i", (int)dialect);
        g_menu_append_item(menu, item);
    }
    return G_MENU_MODEL(menu);
}
