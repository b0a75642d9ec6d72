/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/lesson/guide.h"

#include "core/base/error.h"
#include "ui/channel/sender.h"
#include "ui/lesson/visits.h"
#include "ui/model/job.h"

#define SESSION_KEY "plk-guide"

struct _PlkGuide {
    GObject parent_instance;
    PlkSession *session;
    PlkLectureFile *file;
    PlkLecture *lecture; /* that `index` speaks of; NULL until it is needed */
    guint generation;
    size_t index;
    gboolean uncovered;
    gboolean open;
    gboolean blank;

    PlkVisits *visits;
    PlkProblem *tried;   /* or NULL */
    gboolean tried_here; /* so it also takes the place of the step's own problem */

    PlkJobSlot *job;
    PlkSlide *slide;
    gboolean slide_uncovered;
};

G_DEFINE_FINAL_TYPE(PlkGuide, plk_guide, G_TYPE_OBJECT)

enum {
    PROP_OPEN = 1,
    PROP_BLANK
};

static guint changed_signal;

static void order_free(gpointer data)
{
    PlkSlideOrder *order = data;

    plk_lecture_unref((PlkLecture *)order->lecture);
    plk_result_unref((PlkResult *)order->result);
    plk_matrix_free((PlkMatrix *)order->word);
    if (order->network)
        plk_network_free((PlkNetwork *)order->network);
    g_free(order);
}

static gpointer order_run(gpointer order, const PlkWork *work, GError **error)
{
    return plk_slide_new(order, work, error);
}

PlkGuide *plk_guide_of(PlkSession *session)
{
    return g_object_get_data(G_OBJECT(session), SESSION_KEY);
}

PlkSession *plk_guide_get_session(PlkGuide *self)
{
    return self->session;
}

PlkLectureFile *plk_guide_get_file(PlkGuide *self)
{
    return self->file;
}

size_t plk_guide_get_index(PlkGuide *self)
{
    return self->index;
}

const PlkSlide *plk_guide_get_slide(PlkGuide *self)
{
    return self->slide;
}

gboolean plk_guide_is_covered(PlkGuide *self)
{
    return self->slide && plk_slide_has_answer(self->slide) && !self->slide_uncovered;
}

static gboolean is_presenting(PlkGuide *self)
{
    return plk_view_get_presenting(plk_session_get_view(self->session));
}

gboolean plk_guide_is_staged(PlkGuide *self)
{
    return self->open && is_presenting(self);
}

static const PlkLecture *lecture_of(PlkGuide *self)
{
    if (!self->lecture)
        self->lecture = plk_lecture_ref(plk_lecture_file_get_lecture(self->file));
    return self->lecture;
}

/* The first step from the index on, in that direction, that is not hidden; or G_MAXSIZE. */
static size_t shown_from(const PlkLecture *lecture, size_t index, gboolean forward)
{
    while (index < lecture->steps->len && plk_lecture_step(lecture, index)->hidden)
        index = forward ? index + 1 : index - 1;
    return index < lecture->steps->len ? index : G_MAXSIZE;
}

static size_t nearest_shown(const PlkLecture *lecture, size_t index)
{
    size_t later = shown_from(lecture, index, TRUE);

    return later != G_MAXSIZE ? later : shown_from(lecture, lecture->steps->len - 1, FALSE);
}

PlkPosition plk_slide_position(const PlkSlide *slide)
{
    const PlkLecture *lecture = slide->lecture;
    size_t next = shown_from(lecture, slide->index + 1, TRUE);
    PlkPosition position = {.next = next == G_MAXSIZE ? NULL : plk_lecture_step(lecture, next)};

    for (size_t i = 0; i < lecture->steps->len; i++) {
        position.count += !plk_lecture_step(lecture, i)->hidden;
        if (i == slide->index)
            position.number = position.count;
    }
    return position;
}

char *plk_position_text(PlkPosition position)
{
    return g_strdup_printf(_("Step %zu of %zu"), position.number, position.count);
}

/* NULL for the window's own. */
static const PlkProblem *problem_of(PlkGuide *self, const PlkLectureStep *step)
{
    gboolean is_current = step == plk_lecture_step(lecture_of(self), self->index);

    if (step && step->problem && !(self->tried_here && is_current))
        return step->problem;
    return self->tried ? self->tried : lecture_of(self)->problem;
}

const PlkProblem *plk_guide_get_problem(PlkGuide *self, const PlkLectureStep *step)
{
    return plk_visits_latest(self->visits, problem_of(self, step));
}

/* Lights up in the other views what the step speaks of. */
static void point_at_step(PlkGuide *self)
{
    const PlkSlide *slide = self->slide;
    PlkSelection *selection = plk_session_get_selection(self->session);
    const PlkResult *result = plk_session_get_result(self->session);
    const PlkSystemChoices *choices = &result->problem->system;
    const PlkMentions *mentions = &slide->mentions;
    size_t listed = PLK_NO_CODEWORD;

    if (slide->result != result || !slide->word)
        return;
    if (mentions->word && result->list)
        plk_list_find(result->list, slide->word, &listed);
    /* On the pages, a probe is the user's own work. */
    if (plk_guide_is_staged(self))
        plk_selection_set_probe(selection, PLK_PROBE_NONE, NULL);
    plk_selection_set_part(selection, slide->part);
    plk_selection_set_codeword(selection, listed);
    plk_selection_focus_coordinate(selection, mentions->coordinate,
                                   mentions->coordinate ? slide->word->rows : 0);
    gboolean shows_equation = mentions->has_equation && choices->form == PLK_FORM_FULL &&
                              !choices->given && !plk_guide_is_staged(self);
    plk_selection_set_equation(selection, shows_equation ? &mentions->equation : NULL);
}

static void slide_done(gpointer owner, gpointer output, const GError *error)
{
    PlkGuide *self = owner;
    PlkSlide *slide = output;

    if (!slide)
        return;

    g_autoptr(PlkSlide) older = self->slide;
    self->slide = slide;
    self->slide_uncovered = self->uncovered;
    if (slide->result->list)
        plk_visits_keep_word(self->visits, slide->result->problem, slide->word);
    if (older && older->index != slide->index)
        point_at_step(self);
    g_signal_emit(self, changed_signal, 0);
}

static const PlkJobType job_type = {order_run, order_free, (GDestroyNotify)plk_slide_free,
                                    .done = slide_done};

static void order_slide(PlkGuide *self)
{
    const PlkResult *result = plk_session_get_result(self->session);
    gboolean stays = self->slide && self->slide->index == self->index;

    plk_job_slot_cancel(self->job);
    /* A stage keeps its editor, and so the focus, through a slow edit. */
    if (!self->open || !plk_session_result_is_current(self->session) ||
        (result->state == PLK_RESULT_PREPARING && stays && plk_guide_is_staged(self)))
        return;

    const PlkNetwork *network = plk_sender_recall(plk_sender_get(self->session), result->problem);
    PlkSlideOrder order = {plk_lecture_ref(lecture_of(self)),
                           self->index,
                           plk_result_ref(result),
                           result->problem->channel.sent
                               ? NULL
                               : plk_matrix_copy(plk_visits_word(self->visits, result->problem)),
                           network ? plk_network_copy(network) : NULL,
                           plk_view_get_notation(plk_session_get_view(self->session)),
                           PLK_MEDIUM_SCREEN};
    plk_job_slot_start(self->job, g_memdup2(&order, sizeof order));
}

/* The pages in large type go on showing the problem of the step that was left for them. */
static void follow(PlkGuide *self)
{
    gboolean uncovered = self->uncovered;

    if (self->open)
        plk_visits_go_to(self->visits,
                         problem_of(self, plk_lecture_step(lecture_of(self), self->index)));
    else if (!is_presenting(self))
        plk_visits_go_to(self->visits, NULL);
    self->uncovered = uncovered;
    order_slide(self);
}

static gboolean is_on_show(PlkGuide *self)
{
    return self->slide && self->slide->lecture == self->lecture &&
           self->slide->index == self->index;
}

static void move(PlkGuide *self, size_t index, gboolean uncovered)
{
    self->uncovered = uncovered;
    if (index != self->index) {
        self->index = index;
        self->tried_here = FALSE;
        follow(self);
    } else if (is_on_show(self)) {
        self->slide_uncovered = uncovered;
        g_signal_emit(self, changed_signal, 0);
    }
}

void plk_guide_go_to(PlkGuide *self, size_t index)
{
    move(self, nearest_shown(lecture_of(self), index), FALSE);
}

static gboolean has_answer(PlkGuide *self)
{
    return is_on_show(self) ? plk_slide_has_answer(self->slide)
                            : plk_lecture_step(lecture_of(self), self->index)->answer->len > 0;
}

void plk_guide_next(PlkGuide *self)
{
    size_t next = shown_from(lecture_of(self), self->index + 1, TRUE);

    if (has_answer(self) && !self->uncovered)
        move(self, self->index, TRUE);
    else if (next != G_MAXSIZE)
        move(self, next, FALSE);
}

void plk_guide_previous(PlkGuide *self)
{
    size_t previous = shown_from(lecture_of(self), self->index - 1, FALSE);

    if (has_answer(self) && self->uncovered)
        move(self, self->index, FALSE);
    else if (previous != G_MAXSIZE)
        move(self, previous, TRUE);
}

static void forget_example(PlkGuide *self)
{
    g_clear_pointer(&self->tried, plk_problem_unref);
    self->tried_here = FALSE;
}

void plk_guide_try(PlkGuide *self, const PlkProblem *example)
{
    forget_example(self);
    self->tried = example ? plk_problem_ref(example) : NULL;
    self->tried_here = example != NULL;
    move(self, self->index, FALSE);
    follow(self);
}

void plk_guide_open_file(PlkGuide *self, GFile *file)
{
    plk_lecture_file_open(self->file, file);
    g_object_set(self, "open", TRUE, NULL);
}

/* The step of that title which is nearest to the old place; or G_MAXSIZE. */
static size_t find_again(const PlkLecture *lecture, const char *title, size_t index)
{
    for (size_t away = 0; away < PLK_MAX_LECTURE_STEPS; away++) {
        const size_t places[] = {index + away, index - away};
        for (size_t i = 0; i < G_N_ELEMENTS(places); i++)
            if (places[i] < lecture->steps->len &&
                g_str_equal(plk_lecture_step(lecture, places[i])->title, title))
                return places[i];
    }
    return G_MAXSIZE;
}

static void on_file_changed(PlkGuide *self)
{
    const PlkLecture *lecture = plk_lecture_file_get_lecture(self->file);
    guint generation = plk_lecture_file_get_generation(self->file);

    if (lecture == self->lecture && generation == self->generation) {
        g_signal_emit(self, changed_signal, 0);
        return;
    }

    g_autoptr(PlkLecture) older = self->lecture;
    gboolean is_version = older && generation == self->generation;
    size_t same =
        is_version ? find_again(lecture, plk_lecture_step(older, self->index)->title, self->index)
                   : G_MAXSIZE;
    self->lecture = plk_lecture_ref(lecture);
    self->generation = generation;
    self->index = nearest_shown(lecture, same != G_MAXSIZE ? same : is_version ? self->index : 0);
    self->uncovered &= self->index == same;
    if (!is_version)
        forget_example(self);
    follow(self);
}

static void on_problem_changed(PlkGuide *self)
{
    plk_job_slot_cancel(self->job);
    if (plk_visits_note_change(self->visits))
        forget_example(self);
    if (self->uncovered)
        move(self, self->index, FALSE);
}

static void on_session_changed(PlkGuide *self, guint changes)
{
    if (changes & PLK_CHANGE_PROBLEM)
        on_problem_changed(self);
    if (changes & PLK_CHANGE_SCALE) {
        if (!is_presenting(self))
            forget_example(self);
        follow(self);
    }
    if (changes & (PLK_CHANGE_RESULT | PLK_CHANGE_NOTATION))
        order_slide(self);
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
    g_clear_pointer(&self->slide, plk_slide_free);
    g_clear_pointer(&self->lecture, plk_lecture_unref);
    forget_example(self);
    plk_visits_free(self->visits);
    g_object_unref(self->file);
    g_object_set_data(G_OBJECT(self->session), SESSION_KEY, NULL);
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
    self->job = plk_job_slot_new(&job_type, self);
    self->file = g_object_new(PLK_TYPE_LECTURE_FILE, NULL);
    g_signal_connect_object(self->file, "changed", G_CALLBACK(on_file_changed), self,
                            G_CONNECT_SWAPPED);
}

PlkGuide *plk_guide_new(PlkSession *session)
{
    PlkGuide *self = g_object_new(PLK_TYPE_GUIDE, NULL);

    self->session = g_object_ref(session);
    self->visits = plk_visits_new(session);
    g_object_set_data(G_OBJECT(session), SESSION_KEY, self);
    g_signal_connect_object(session, "changed", G_CALLBACK(on_session_changed), self,
                            G_CONNECT_SWAPPED);
    return self;
}
