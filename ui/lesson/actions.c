/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/lesson/actions.h"

#include "core/base/error.h"
#include "ui/compat/files.h"
#include "ui/lesson/describe-dialog.h"
#include "ui/lesson/examples.h"
#include "ui/lesson/lecture-editor.h"
#include "ui/lesson/row-popover.h"
#include "ui/lesson/shelf.h"

#define SESSION_KEY "plk-lecture-session"

static PlkGuide *guide_of(GtkWidget *window)
{
    return plk_guide_of(g_object_get_data(G_OBJECT(window), SESSION_KEY));
}

static const PlkLecture *lecture_of(PlkGuide *guide)
{
    return plk_lecture_file_get_lecture(plk_guide_get_file(guide));
}

static void on_next(PlkGuide *guide)
{
    plk_guide_next(guide);
}

static void on_previous(PlkGuide *guide)
{
    plk_guide_previous(guide);
}

static void on_step(PlkGuide *guide, GVariant *index)
{
    plk_guide_go_to(guide, g_variant_get_uint32(index));
}

/* A distance from R has the parity of k + r, so a size is two steps of the radius. */
static void on_radius(PlkGuide *guide, GVariant *sizes)
{
    PlkSession *session = plk_guide_get_session(guide);
    g_autoptr(PlkProblem) problem = plk_problem_copy(plk_session_get_problem(session));
    gssize radius = (gssize)problem->radius + (gssize)2 * g_variant_get_int32(sizes);

    problem->radius = (size_t)CLAMP(radius, 0, (gssize)MAX(problem->code.n, problem->radius));
    problem->radius_is_2e = problem->radius_is_2e && problem->radius % 2 == 0;
    plk_session_edit(session, problem);
}

static void on_try(GtkWidget *window, GVariant *parameter)
{
    PlkGuide *guide = guide_of(window);
    const char *name = g_variant_get_string(parameter, NULL);
    const GPtrArray *own = lecture_of(guide)->examples;
    guint64 index = *name == '#' ? g_ascii_strtoull(name + 1, NULL, 10) : own->len;
    g_autoptr(PlkProblem) ours = plk_example_load(name, NULL);
    const PlkProblem *example = index < own->len ? own->pdata[index] : ours;

    plk_guide_try(guide, example);
    /* What such an example has to show is its system, which only a pane can put on a stage. */
    if (example && example->system.given &&
        !plk_lecture_step(lecture_of(guide), plk_guide_get_index(guide))->pane) {
        g_object_set(guide, "open", FALSE, NULL);
        gtk_widget_activate_action(window, "win.page", "s", "decode");
    }
}

/* The handler gets the object and the parameter, for as long as the object lives. */
static GSimpleAction *add_action(gpointer map, const char *name, const char *parameter_type,
                                 GCallback handler, gpointer object)
{
    g_autoptr(GSimpleAction) action =
        g_simple_action_new(name, parameter_type ? G_VARIANT_TYPE(parameter_type) : NULL);

    g_signal_connect_object(action, "activate", handler, object, G_CONNECT_SWAPPED);
    g_action_map_add_action(map, G_ACTION(action));
    return action;
}

static void on_lecture(GtkWidget *window, GVariant *name)
{
    plk_lecture_file_choose(plk_guide_get_file(guide_of(window)), g_variant_get_string(name, NULL));
    g_object_set(guide_of(window), "open", TRUE, NULL);
}

static void on_lecture_chosen(GFile *file, gpointer window)
{
    if (file)
        plk_guide_open_file(guide_of(window), file);
}

static void on_open_lecture(GtkWidget *window)
{
    PlkFileType types[] = {{_("Lectures"), "md markdown qmd"}, {_("All files"), NULL}};

    plk_choose_file_to_open(window, _("Open a Lecture"), types, G_N_ELEMENTS(types),
                            on_lecture_chosen, window);
}

static void on_copy_chosen(GFile *file, gpointer window)
{
    if (!file)
        return;
    plk_lecture_file_save_as(plk_guide_get_file(guide_of(window)), window, file);
    g_object_set(guide_of(window), "open", TRUE, NULL);
}

static void on_copy_lecture(GtkWidget *window)
{
    GFile *file = plk_lecture_file_get_file(plk_guide_get_file(guide_of(window)));
    g_autoptr(GFile) folder = file ? g_file_get_parent(file) : NULL;

    plk_choose_file_to_save(window, _("Save a Copy of the Lecture"),
                            &(PlkFileType){_("Lectures"), "md"}, folder, _("my-lecture.md"),
                            on_copy_chosen, window);
}

static void on_edit_lecture(GtkWidget *window)
{
    g_object_set(guide_of(window), "open", TRUE, NULL);
    plk_show_lecture_editor(GTK_WINDOW(window), guide_of(window));
}

static void on_describe_problem(GtkWidget *window)
{
    plk_show_describe_dialog(GTK_WINDOW(window), plk_guide_get_session(guide_of(window)));
}

static void show_choice(GSimpleAction *action, PlkLectureFile *file)
{
    const char *name = plk_lecture_file_get_name(file);

    g_simple_action_set_state(action, g_variant_new_string(name ? name : ""));
}

static void add_file_actions(PlkGuide *guide, GtkWidget *window)
{
    g_autoptr(GSimpleAction) choice = g_simple_action_new_stateful(
        "lecture", G_VARIANT_TYPE_STRING, g_variant_new_string(plk_shelf_names()[0]));

    g_signal_connect_object(choice, "activate", G_CALLBACK(on_lecture), window, G_CONNECT_SWAPPED);
    g_signal_connect_object(plk_guide_get_file(guide), "changed", G_CALLBACK(show_choice), choice,
                            G_CONNECT_SWAPPED);
    g_action_map_add_action(G_ACTION_MAP(window), G_ACTION(choice));
    add_action(window, "open-lecture", NULL, G_CALLBACK(on_open_lecture), window);
    add_action(window, "copy-lecture", NULL, G_CALLBACK(on_copy_lecture), window);
    add_action(window, "edit-lecture", NULL, G_CALLBACK(on_edit_lecture), window);
    add_action(window, "describe-problem", NULL, G_CALLBACK(on_describe_problem), window);
}

void plk_guide_add_actions(PlkGuide *self, GtkWidget *window)
{
    g_autoptr(GSimpleActionGroup) group = g_simple_action_group_new();
    GSimpleAction *turns[] = {add_action(group, "next", NULL, G_CALLBACK(on_next), self),
                              add_action(group, "previous", NULL, G_CALLBACK(on_previous), self)};

    /* Their keys belong to the pages while the lecture is closed. */
    for (size_t i = 0; i < G_N_ELEMENTS(turns); i++)
        g_object_bind_property(self, "open", turns[i], "enabled", G_BINDING_SYNC_CREATE);
    add_action(group, "step", "u", G_CALLBACK(on_step), self);
    add_action(group, "radius", "i", G_CALLBACK(on_radius), self);
    add_action(group, "try", "s", G_CALLBACK(on_try), window);
    g_object_set_data(G_OBJECT(window), SESSION_KEY, plk_guide_get_session(self));
    gtk_widget_insert_action_group(window, "lesson", G_ACTION_GROUP(group));
    if (G_IS_ACTION_MAP(window))
        add_file_actions(self, window);
}

GMenuModel *plk_lecture_menu_new(void)
{
    /* Written out, so that the menu need not read the lectures. */
    const char *titles[] = {_("The Lesson"), _("Debugging a System"), _("Why Lists Grow")};
    GMenu *menu = g_menu_new();
    g_autoptr(GMenu) ours = g_menu_new();
    g_autoptr(GMenu) own = g_menu_new();

    for (size_t i = 0; i < G_N_ELEMENTS(titles); i++) {
        g_autoptr(GMenuItem) item = g_menu_item_new(titles[i], NULL);
        g_menu_item_set_action_and_target(item, "win.lecture", "s", plk_shelf_names()[i]);
        g_menu_append_item(ours, item);
    }
    g_menu_append(own, _("_Open a Lecture…"), "win.open-lecture");
    g_menu_append(own, _("Make a _Copy to Edit…"), "win.copy-lecture");
    g_menu_append(own, _("_Edit the Lecture…"), "win.edit-lecture");
    g_menu_append_section(menu, NULL, G_MENU_MODEL(ours));
    g_menu_append_section(menu, NULL, G_MENU_MODEL(own));
    return G_MENU_MODEL(menu);
}

static void fill_steps(GtkPopover *popover, PlkGuide *guide)
{
    const PlkLecture *lecture = lecture_of(guide);
    GtkWidget *current = NULL;

    plk_row_popover_clear(popover);
    for (guint32 i = 0, number = 0; i < lecture->steps->len; i++) {
        const PlkLectureStep *step = plk_lecture_step(lecture, i);
        if (step->chapter)
            plk_row_popover_add_heading(popover, step->chapter);
        if (step->hidden)
            continue;

        g_autofree char *title = g_strdup_printf("%u. %s", ++number, step->title);
        GtkWidget *row =
            plk_row_popover_add(popover, title, NULL, "lesson.step", g_variant_new_uint32(i));
        current = i == plk_guide_get_index(guide) ? row : current;
    }
    if (current) {
        gtk_widget_add_css_class(current, "accent");
        gtk_widget_grab_focus(current);
    }
}

static void fill_examples(GtkPopover *popover, PlkGuide *guide)
{
    const GPtrArray *own = lecture_of(guide)->examples;

    plk_row_popover_clear(popover);
    gtk_widget_grab_focus(plk_row_popover_add(popover, _("No example"),
                                              _("Back to the problem that you had before."),
                                              "lesson.try", g_variant_new_string("")));
    for (guint i = 0; i < own->len; i++) {
        const PlkProblem *problem = own->pdata[i];
        plk_row_popover_add(popover,
                            problem->title && *problem->title ? problem->title : _("An example"),
                            problem->comment, "lesson.try", g_variant_new_printf("#%u", i));
    }
    plk_examples_add_to(popover, "lesson.try");
}

static void offer(GtkMenuButton *button, GCallback fill, PlkGuide *guide)
{
    GtkWidget *popover = plk_row_popover_new();

    g_signal_connect_object(popover, "show", fill, guide, G_CONNECT_AFTER);
    gtk_menu_button_set_popover(button, popover);
}

void plk_offer_steps(GtkMenuButton *button, PlkGuide *guide)
{
    offer(button, G_CALLBACK(fill_steps), guide);
}

void plk_offer_examples(GtkMenuButton *button, PlkGuide *guide)
{
    offer(button, G_CALLBACK(fill_examples), guide);
}
