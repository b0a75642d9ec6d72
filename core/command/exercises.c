/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/practice/exercises.h"
#include "core/base/bounds.h"
#include "core/base/error.h"
#include "core/command/command.h"
#include "core/command/output.h"
#include "core/format/names.h"

static gboolean read_topics(const Arguments *arguments, guint *topics, GError **error)
{
    const char *text = arguments_get(arguments, "kind");
    const char *names[PLK_TOPIC_COUNT + 1] = {[PLK_TOPIC_COUNT] = "all"};
    if (!text)
        return TRUE;
    for (PlkTopic topic = 0; topic < PLK_TOPIC_COUNT; topic++)
        names[topic] = plk_topic_name(topic);
    g_auto(GStrv) words = g_strsplit(*text ? text : " ", ",", -1);
    for (size_t i = 0; words[i]; i++) {
        size_t index = 0;
        if (!plk_name_choose(g_strstrip(words[i]), names, G_N_ELEMENTS(names), &index, error))
            return blame_option("kind", error);
        *topics |= index == PLK_TOPIC_COUNT ? (1U << PLK_TOPIC_COUNT) - 1 : 1U << index;
    }
    return TRUE;
}

gboolean command_exercises(const Request *request, GError **error)
{
    static const char *const formats[PLK_EXERCISE_FORMAT_COUNT] = {"text", "json", "latex",
                                                                   "moodle", "assignment"};
    const Arguments *arguments = &request->arguments;
    PlkExerciseOptions options = {.with_keys = !arguments_get(arguments, "no-keys")};
    size_t format = request->json ? PLK_EXERCISE_JSON : PLK_EXERCISE_TEXT;
    guint64 count = 1;
    if (!arguments_number(arguments, "count", 1, PLK_MAX_EXERCISES, &count, error) ||
        !arguments_number(arguments, "seed", 0, G_MAXUINT64, &options.seed, error) ||
        !arguments_choice(arguments, "format", formats, G_N_ELEMENTS(formats), &format, error) ||
        !read_topics(arguments, &options.topics, error))
        return FALSE;

    /* The largest radius, which nobody would state for an exercise, stands for none. */
    PlkOverrides needs = {
        .received_is_optional = TRUE, .radius_is_optional = TRUE, .default_radius = PLK_MAX_RADIUS};
    g_autoptr(PlkProblem) model = input_problem(request, needs, error);
    if (!model)
        return FALSE;
    options.count = (size_t)count;
    options.radius = model->radius == PLK_MAX_RADIUS ? PLK_ANY_RADIUS : model->radius;
    g_autoptr(PlkExercises) sheet = plk_exercises_new(model, &options, &request->work, error);
    g_autofree char *text =
        sheet ? plk_exercises_write(sheet, (PlkExerciseFormat)format, &request->work, error) : NULL;
    if (text)
        output_text(text);
    return text != NULL;
}
