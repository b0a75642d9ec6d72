/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/lesson/guide.h"

#include "core/base/error.h"
#include "ui/export/panel.h"
#include "ui/model/job.h"

struct _PlkGuide {
    GObject parent_instance;
    PlkSession *session;
    PlkJobSlot *job;
    PlkLesson *lesson;
    PlkStepOfLesson notice; /* stands in for a step while there is no lesson */
    GSimpleActionGroup *actions;
    size_t index;
    gboolean uncovered;
    gboolean open;
    gboolean blank;
};

G_DEFINE_FINAL_TYPE(PlkGuide, plk_guide, G_TYPE_OBJECT)

enum {
    PROP_OPEN = 1,
    PROP_BLANK
};

static guint changed_signal;

typedef struct {
    PlkResult *result;
    size_t part;
    PlkNotation notation;
} Request;

static void request_free(gpointer data)
{
    Request *request = data;

    plk_result_unref(request->result);
    g_free(request);
}

static gpointer lesson_run(gpointer input, const PlkWork *work, GError **error)
{
    const Request *request = input;

    return plk_lesson_new(request->result, request->part, request->notation, PLK_LESSON_SCREEN,
                          work, error);
}

PlkSession *plk_guide_get_session(PlkGuide *self)
{
    return self->session;
}

size_t plk_guide_get_index(PlkGuide *self)
{
    return self->index;
}

gboolean plk_guide_is_covered(PlkGuide *self)
{
    return self->lesson && !self->uncovered;
}

gboolean plk_guide_is_staged(PlkGuide *self)
{
    return self->open && plk_view_get_presenting(plk_session_get_view(self->session));
}

const PlkStepOfLesson *plk_guide_get_step(PlkGuide *self)
{
    self->notice.title = plk_lesson_step_title(self->index);
    return self->lesson ? &self->lesson->steps[self->index] : &self->notice;
}

char *plk_guide_position_text(PlkGuide *self)
{
    return g_strdup_printf(_("Step %zu of %zu"), self->index + 1, (size_t)PLK_LESSON_STEPS);
}

/* Lights up in the other views what the step speaks of. */
static void point_at_step(PlkGuide *self)
{
    PlkSelection *selection = plk_session_get_selection(self->session);
    const PlkResult *result = plk_session_get_result(self->session);

    if (!self->lesson || self->lesson->result != result)
        return;

    const PlkStepOfLesson *step = plk_guide_get_step(self);
    const PlkSystemChoices *choices = &result->problem->system;
    size_t listed = PLK_NO_CODEWORD;
    if (step->speaks_of_word && result->list)
        plk_list_find(result->list, self->lesson->word, &listed);
    plk_selection_set_codeword(selection, listed);
    /* A probe would disturb the work on the pages, but a stage's pictures need U in any case. */
    if (plk_guide_is_staged(self) && listed == PLK_NO_CODEWORD)
        plk_selection_set_probe(selection,
                                step->speaks_of_word ? PLK_PROBE_SUBSPACE : PLK_PROBE_NONE,
                                step->speaks_of_word ? self->lesson->word : NULL);
    plk_selection_focus_coordinate(selection, step->coordinate,
                                   step->coordinate ? result->problem->code.k : 0);
    plk_selection_set_equation(selection, step->has_equation && choices->form == PLK_FORM_FULL &&
                                                  !choices->given
                                              ? &step->equation
                                              : NULL);
}

static GSimpleAction *action_of(PlkGuide *self, const char *name)
{
    return G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self->actions), name));
}

static void move(PlkGuide *self, size_t index, gboolean uncovered)
{
    gboolean turned = index != self->index;

    self->index = index;
    self->uncovered = uncovered;
    g_simple_action_set_state(action_of(self, "step"), g_variant_new_uint32((guint32)index));
    if (turned)
        point_at_step(self);
    g_signal_emit(self, changed_signal, 0);
}

void plk_guide_go_to(PlkGuide *self, size_t index)
{
    if (index < PLK_LESSON_STEPS)
        move(self, index, FALSE);
}

void plk_guide_next(PlkGuide *self)
{
    if (plk_guide_is_covered(self))
        move(self, self->index, TRUE);
    else
        plk_guide_go_to(self, self->index + 1);
}

void plk_guide_previous(PlkGuide *self)
{
    if (self->lesson && self->uncovered)
        move(self, self->index, FALSE);
    else if (self->index)
        move(self, self->index - 1, TRUE);
}

static void lesson_done(gpointer owner, gpointer output, const GError *error)
{
    PlkGuide *self = owner;
    g_autoptr(PlkLesson) older = self->lesson;
    PlkBlock *notice = &g_array_index(self->notice.blocks, PlkBlock, 0);
    g_autofree char *older_notice = notice->text;
    const char *absence = plk_result_absence(plk_session_get_result(self->session));

    self->lesson = output;
    notice->text = g_strdup(absence ? absence : "");
    if (plk_guide_is_staged(self) && plk_guide_get_step(self)->speaks_of_word)
        point_at_step(self);
    g_signal_emit(self, changed_signal, 0);
}

static const PlkJobType job_type = {lesson_run, request_free, (GDestroyNotify)plk_lesson_free,
                                    .done = lesson_done};

static void follow(PlkGuide *self)
{
    const PlkResult *result = plk_session_get_result(self->session);

    if (self->open && result->instance) {
        Request request = {plk_result_ref(result),
                           plk_selection_get_part(plk_session_get_selection(self->session)),
                           plk_view_get_notation(plk_session_get_view(self->session))};
        plk_job_slot_start(self->job, g_memdup2(&request, sizeof request));
        return;
    }
    plk_job_slot_cancel(self->job);
    /* A stage keeps its editor, and so the focus, through a slow edit. */
    if (result->state != PLK_RESULT_PREPARING || !plk_guide_is_staged(self) || !self->lesson)
        lesson_done(self, NULL, NULL);
}

static void on_session_changed(PlkGuide *self, guint changes)
{
    if (changes & PLK_CHANGE_PROBLEM && self->uncovered)
        move(self, self->index, FALSE);
    if (self->open && changes & (PLK_CHANGE_RESULT | PLK_CHANGE_PART | PLK_CHANGE_NOTATION))
        follow(self);
    if (changes & PLK_CHANGE_SCALE && plk_guide_is_staged(self))
        point_at_step(self);
}

static void on_next(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    plk_guide_next(self);
}

static void on_previous(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    plk_guide_previous(self);
}

static void on_step(GSimpleAction *action, GVariant *index, gpointer self)
{
    plk_guide_go_to(self, g_variant_get_uint32(index));
}

void plk_guide_add_actions(PlkGuide *self, GtkWidget *window)
{
    gtk_widget_insert_action_group(window, "lesson", G_ACTION_GROUP(self->actions));
}

GMenuModel *plk_guide_contents_new(void)
{
    GMenu *contents = g_menu_new();
    g_autoptr(GMenu) chapter = NULL;

    for (guint32 i = 0; i < PLK_LESSON_STEPS; i++) {
        g_autofree char *label = g_strdup_printf("%u. %s", i + 1, plk_lesson_step_title(i));
        g_autoptr(GMenuItem) item = g_menu_item_new(label, NULL);

        if (plk_lesson_chapter_title(i)) {
            g_clear_object(&chapter);
            chapter = g_menu_new();
            g_menu_append_submenu(contents, plk_lesson_chapter_title(i), G_MENU_MODEL(chapter));
        }
        g_menu_item_set_action_and_target(item, "lesson.step", "u", i);
        g_menu_append_item(chapter, item);
    }
    return G_MENU_MODEL(contents);
}

static void get_property(GObject *object, guint id, GValue *value, GParamSpec *property)
{
    PlkGuide *self = PLK_GUIDE(object);

    g_value_set_boolean(value, id == PROP_OPEN ? self->open : self->blank);
}

static void set_property(GObject *object, guint id, const GValue *value, GParamSpec *property)
{
    PlkGuide *self = PLK_GUIDE(object);
    gboolean *flag = id == PROP_OPEN ? &self->open : &self->blank;

    if (*flag == g_value_get_boolean(value))
        return;
    *flag = g_value_get_boolean(value);
    if (id == PROP_OPEN)
        follow(self);
    g_object_notify_by_pspec(object, property);
}

static void finalize(GObject *object)
{
    PlkGuide *self = PLK_GUIDE(object);

    plk_job_slot_free(self->job);
    g_clear_pointer(&self->lesson, plk_lesson_free);
    g_free(plk_step_block(&self->notice, 0)->text);
    g_array_unref(self->notice.blocks);
    g_object_unref(self->actions);
    g_object_unref(self->session);
    G_OBJECT_CLASS(plk_guide_parent_class)->finalize(object);
}

static void plk_guide_class_init(PlkGuideClass *class)
{
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    GParamFlags flags = G_PARAM_READWRITE | G_PARAM_EXPLICIT_NOTIFY | G_PARAM_STATIC_STRINGS;

    object_class->get_property = get_property;
    object_class->set_property = set_property;
    object_class->finalize = finalize;
    g_object_class_install_property(object_class, PROP_OPEN,
                                    g_param_spec_boolean("open", NULL, NULL, FALSE, flags));
    g_object_class_install_property(object_class, PROP_BLANK,
                                    g_param_spec_boolean("blank", NULL, NULL, FALSE, flags));
    changed_signal = g_signal_new("changed", PLK_TYPE_GUIDE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 0);
}

static void plk_guide_init(PlkGuide *self)
{
    static const GActionEntry entries[] = {
        {.name = "next", .activate = on_next},
        {.name = "previous", .activate = on_previous},
        {.name = "step", .parameter_type = "u", .state = "uint32 0", .change_state = on_step},
    };
    PlkBlock notice = {PLK_BLOCK_TEXT, .text = g_strdup("")};

    self->job = plk_job_slot_new(&job_type, self);
    self->notice.blocks = g_array_new(FALSE, FALSE, sizeof notice);
    self->notice.question = 1;
    g_array_append_val(self->notice.blocks, notice);
    self->actions = g_simple_action_group_new();
    g_action_map_add_action_entries(G_ACTION_MAP(self->actions), entries, G_N_ELEMENTS(entries),
                                    self);
}

PlkGuide *plk_guide_new(PlkSession *session)
{
    PlkGuide *self = g_object_new(PLK_TYPE_GUIDE, NULL);

    self->session = g_object_ref(session);
    /* Their keys belong to the pages while the lesson is closed. */
    g_object_bind_property(self, "open", action_of(self, "next"), "enabled", G_BINDING_SYNC_CREATE);
    g_object_bind_property(self, "open", action_of(self, "previous"), "enabled",
                           G_BINDING_SYNC_CREATE);
    g_signal_connect_object(session, "changed", G_CALLBACK(on_session_changed), self,
                            G_CONNECT_SWAPPED);
    return self;
}
