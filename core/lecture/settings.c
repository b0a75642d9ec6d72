/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/lecture/settings.h"

#include <string.h>

#include "core/base/error.h"
#include "core/format/problem-file.h"
#include "core/lecture/markdown.h"
#include "core/text/text.h"

#define PROBLEM_SUFFIX ".plucker"

/* The words of a fence's info string, in lower case. */
static GStrv info_words(const PlkPiece *piece)
{
    g_autofree char *info = g_ascii_strdown(piece->tag, -1);

    return g_regex_split_simple("\\s+", g_strstrip(info), 0, 0);
}

gboolean plk_piece_is_settings(const PlkPiece *piece)
{
    g_auto(GStrv) words = piece->kind == PLK_PIECE_CODE ? info_words(piece) : NULL;

    return words && words[0] &&
           g_strv_contains((const char *[]){"pluecker", "plucker", "plücker", NULL}, words[0]);
}

static gboolean fail_with(GError **error, size_t line, const GError *cause)
{
    return plk_fail_at_line(error, line, "%s", cause->message);
}

/* Only a regular file, since reading a pipe or a device might never end. */
static char *find_file(const PlkLecture *lecture, const char *name)
{
    g_autofree char *path = lecture->folder ? g_canonicalize_filename(name, lecture->folder) : NULL;

    if (!path)
        return NULL;
    gboolean is_regular = g_file_test(path, G_FILE_TEST_IS_REGULAR);
    if (lecture->named_files && (is_regular || !g_file_test(path, G_FILE_TEST_EXISTS)))
        g_ptr_array_add(lecture->named_files, g_strdup(path));
    return is_regular ? g_steal_pointer(&path) : NULL;
}

static PlkProblem *load_problem(const PlkLecture *lecture, const char *name, size_t line,
                                GError **error)
{
    g_autoptr(GError) cause = NULL;
    size_t suffix = g_str_has_suffix(name, PROBLEM_SUFFIX) ? strlen(PROBLEM_SUFFIX) : 0;
    g_autofree char *stem = g_strndup(name, strlen(name) - suffix);
    g_autofree char *path = find_file(lecture, name);
    PlkProblem *problem = path ? plk_problem_read_file(path, NULL, &cause)
                               : lecture->library->load_example(stem, NULL);

    if (cause)
        fail_with(error, line, cause);
    else if (!problem)
        plk_fail_at_line(error, line,
                         _("“%s” is neither a file beside the lecture nor one of the examples."),
                         name);
    else if (!problem->title)
        problem->title = g_path_get_basename(stem);
    return problem;
}

static gboolean set_problem(PlkLectureStep *step, PlkProblem *problem, size_t line, GError **error)
{
    if (problem && step->problem) {
        plk_problem_unref(problem);
        return plk_fail_at_line(error, line, "%s", _("This step has a problem already."));
    }
    if (problem)
        step->problem = problem;
    return problem != NULL;
}

static gboolean add_example(PlkLecture *lecture, PlkProblem *problem)
{
    if (problem)
        g_ptr_array_add(lecture->examples, problem);
    return problem != NULL;
}

static gboolean check_name(const char *name, const char *const *known, size_t line, GError **error)
{
    g_autofree char *all = g_strjoinv(", ", (char **)known);

    return g_strv_contains(known, name) ||
           plk_fail_at_line(error, line, _("“%s” is none of these: %s."), name, all);
}

static gboolean read_pictures(const PlkLecture *lecture, PlkLectureStep *step, const char *names,
                              size_t line, GError **error)
{
    g_strfreev(step->pictures);
    step->pictures = g_regex_split_simple("[,\\s]+", names, 0, 0);
    if (g_str_equal(names, "none"))
        g_clear_pointer(&step->pictures[0], g_free);
    for (char **name = step->pictures; *name; name++)
        if (!check_name(*name, lecture->library->pictures(), line, error))
            return FALSE;
    return TRUE;
}

static gboolean read_switch(const char *word, gboolean *on, size_t line, GError **error)
{
    *on = g_str_equal(word, "yes") || g_str_equal(word, "true");
    return *on || g_str_equal(word, "false") ||
           check_name(word, (const char *[]){"yes", "no", NULL}, line, error);
}

static void set_word(char **place, const char *word)
{
    g_free(*place);
    *place = g_strdup(word);
}

static gboolean read_setting(PlkLecture *lecture, PlkLectureStep *step, const char *key,
                             const char *value, size_t line, const PlkLectureStep **taken,
                             GError **error)
{
    static const char *const keys[] = {"picture", "pane",   "problem", "example", "step",
                                       "name",    "hidden", "spoiler", "open",    NULL};
    g_autofree char *word = g_ascii_strdown(value, -1);

    if (!check_name(key, keys, line, error))
        return FALSE;
    if (g_str_equal(key, "picture"))
        return read_pictures(lecture, step, word, line, error);
    if (g_str_equal(key, "problem"))
        return set_problem(step, load_problem(lecture, value, line, error), line, error);
    if (g_str_equal(key, "example"))
        return add_example(lecture, load_problem(lecture, value, line, error));
    if (g_str_equal(key, "spoiler"))
        return read_switch(word, &step->spoiler, line, error);
    if (g_str_equal(key, "open"))
        return read_switch(word, &step->picture_is_open, line, error);
    if (g_str_equal(key, "hidden")) {
        step->hidden_line = line;
        return read_switch(word, &step->hidden, line, error);
    }
    if (g_str_equal(key, "step"))
        return (*taken = lecture->library->find_step(word)) != NULL ||
               plk_fail_at_line(error, line, _("None of our steps is called “%s”."), value);
    set_word(g_str_equal(key, "name") ? &step->name : &step->pane, word);
    return g_str_equal(key, "name") || check_name(word, lecture->library->panes(), line, error);
}

static char *unquoted(char *value)
{
    size_t length = strlen(g_strstrip(value));

    if (length < 2 || !strchr("\"'", value[0]) || value[length - 1] != value[0])
        return value;
    value[length - 1] = '\0';
    return value + 1;
}

static gboolean read_lines(PlkLecture *lecture, PlkLectureStep *step, const PlkPiece *block,
                           const PlkLectureStep **taken, GError **error)
{
    g_auto(GStrv) lines = g_strsplit(block->text, "\n", -1);

    step->settings_line = block->line;
    for (size_t i = 0; lines[i]; i++) {
        size_t line = block->line + 1 + i;
        char *colon = strchr(g_strstrip(lines[i]), ':');
        if (!*lines[i] || *lines[i] == '#')
            continue;
        if (!colon || !colon[1])
            return plk_fail_at_line(error, line, "%s",
                                    _("A setting is written as in “picture: sieve”."));
        g_autofree char *key = g_strchomp(g_ascii_strdown(lines[i], colon - lines[i]));
        if (!read_setting(lecture, step, key, unquoted(colon + 1), line, taken, error))
            return FALSE;
    }
    return TRUE;
}

gboolean plk_settings_read(PlkLecture *lecture, PlkLectureStep *step, const PlkPiece *block,
                           const PlkLectureStep **taken, GError **error)
{
    g_auto(GStrv) words = info_words(block);
    g_autoptr(GError) cause = NULL;

    if (!words[1])
        return read_lines(lecture, step, block, taken, error);
    if (!check_name(words[1], (const char *[]){"problem", "example", NULL}, block->line, error))
        return FALSE;

    PlkProblem *problem = plk_problem_read(block->text, strlen(block->text), &cause);
    if (!problem)
        return plk_fail_at_line(error, block->line, _("In the problem that starts here: %s"),
                                cause->message);
    return g_str_equal(words[1], "example") ? add_example(lecture, problem)
                                            : set_problem(step, problem, block->line, error);
}

gboolean plk_settings_read_image(const PlkLecture *lecture, PlkLectureStep *step,
                                 const PlkPiece *image, GError **error)
{
    g_autoptr(GError) cause = NULL;
    g_autofree char *unescaped = g_uri_unescape_string(image->tag, NULL);
    g_autofree char *path = find_file(lecture, image->tag);
    g_autofree char *shown = plk_text_excerpt(image->tag, strlen(image->tag));

    if (step->image)
        return plk_fail_at_line(error, image->line, "%s", _("A step has room for one image."));
    if (!path && unescaped)
        path = find_file(lecture, unescaped);
    if (!path)
        return plk_fail_at_line(error, image->line, _("There is no file “%s” beside the lecture."),
                                shown);
    step->image = lecture->library->load_image(path, &cause);
    step->image_description = g_strdup(image->text);
    return step->image || fail_with(error, image->line, cause);
}
