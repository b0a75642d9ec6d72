/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/lecture/edit.h"

#include <string.h>

#include "core/base/error.h"
#include "core/format/problem-file.h"

typedef struct {
    GStrv lines;
    size_t count;
    GString *text; /* the new source */
} Rewriting;

static const char *line_at(const Rewriting *rewriting, size_t line)
{
    return line >= 1 && line <= rewriting->count ? rewriting->lines[line - 1] : "";
}

static void copy(const Rewriting *rewriting, size_t first, size_t last)
{
    for (size_t line = first; line <= MIN(last, rewriting->count); line++)
        g_string_append_printf(rewriting->text, "%s\n", line_at(rewriting, line));
}

static void copy_after(const Rewriting *rewriting, size_t line)
{
    if (line < rewriting->count)
        copy(rewriting, line + 1, G_MAXSIZE);
}

static void end_paragraph(const Rewriting *rewriting)
{
    if (!g_str_has_suffix(rewriting->text->str, "\n\n"))
        g_string_append_c(rewriting->text, '\n');
}

static gboolean is_blank(const char *line)
{
    return !line[strspn(line, " \t")];
}

static gboolean is_quoted(const char *line)
{
    return line[strspn(line, " ")] == '>';
}

static void set_hidden(const Rewriting *rewriting, const PlkLectureStep *step, gboolean hidden)
{
    size_t line = step->settings_line ? step->settings_line : step->heading_lines.last;
    const char *next = line_at(rewriting, line + 1);

    if (step->hidden_line) {
        /* A block that held nothing else goes as well. */
        gboolean alone = !hidden && step->hidden_line == line + 1 &&
                         g_str_has_prefix(line_at(rewriting, line + 2), "```");
        copy(rewriting, 1, step->hidden_line - 1 - alone);
        g_string_append(rewriting->text, hidden ? "hidden: yes\n" : "");
        copy_after(rewriting, step->hidden_line + alone);
        return;
    }
    if (!step->settings_line && !is_blank(next) && !next[strspn(next, "-= ")])
        line++; /* the heading is underlined */
    copy(rewriting, 1, line);
    if (hidden)
        g_string_append(rewriting->text,
                        step->settings_line ? "hidden: yes\n" : "```pluecker\nhidden: yes\n```\n");
    copy_after(rewriting, line);
}

static void swap(const Rewriting *rewriting, PlkLines upper, PlkLines lower)
{
    copy(rewriting, 1, upper.first - 1);
    copy(rewriting, lower.first, lower.last);
    end_paragraph(rewriting);
    copy(rewriting, upper.last + 1, lower.first - 1);
    copy(rewriting, upper.first, upper.last);
    end_paragraph(rewriting);
    copy_after(rewriting, lower.last);
}

/* Up to the end of the quote, or to its next label. */
static PlkLines notes_lines(const Rewriting *rewriting, const PlkLectureStep *step, size_t index)
{
    PlkLines lines = g_array_index(step->notes_lines, PlkLines, index);
    const char *next;

    while (is_quoted(next = line_at(rewriting, lines.last + 1)) &&
           !g_regex_match_simple("^[> *_]*(answer|notes?|try|question)[*_]*[.:]", next,
                                 G_REGEX_CASELESS, 0))
        lines.last++;
    return lines;
}

static void append_notes(const Rewriting *rewriting, const char *notes)
{
    g_autofree char *stripped = g_strstrip(g_strdup(notes));
    g_auto(GStrv) lines = g_strsplit(stripped, "\n", -1);

    /* A list or a fence cannot start in the middle of a line. */
    if (*stripped)
        g_string_append(rewriting->text,
                        g_regex_match_simple("^([-*+] |\\d+[.)] |```|\\||#)", stripped, 0, 0)
                            ? "> **Notes.**\n>\n> "
                            : "> **Notes.** ");
    for (size_t i = 0; lines[i]; i++)
        g_string_append_printf(rewriting->text, "%s%s\n",
                               !i          ? ""
                               : *lines[i] ? "> "
                                           : ">",
                               lines[i]);
}

static void set_notes(const Rewriting *rewriting, const PlkLectureStep *step, const char *notes)
{
    size_t done = 0;

    if (!step->notes_lines->len) {
        copy(rewriting, 1, done = step->lines.last);
        end_paragraph(rewriting);
        append_notes(rewriting, notes);
        end_paragraph(rewriting);
    }
    for (guint i = 0; i < step->notes_lines->len; i++) {
        PlkLines lines = notes_lines(rewriting, step, i);
        copy(rewriting, done + 1, lines.first - 1);
        append_notes(rewriting, i ? "" : notes);
        done = lines.last;
        if (is_quoted(line_at(rewriting, done + 1)))
            end_paragraph(rewriting);
        else if (g_str_has_suffix(rewriting->text->str, "\n\n") &&
                 is_blank(line_at(rewriting, done + 1)))
            done++;
    }
    copy_after(rewriting, done);
}

/* The user's words, on one line, so that Markdown finds nothing in them. */
static void append_literally(GString *text, const char *words)
{
    g_autofree char *line = g_strstrip(g_strdelimit(g_strdup(words), "\n\r\t", ' '));
    size_t digits = strspn(line, "0123456789");

    for (const char *at = line; *at; at++) {
        gboolean starts_item = at == line + digits && strchr(digits ? ".)" : "-+=", *at);
        if (starts_item || strchr("\\`*_{}[]<>#$&|~", *at))
            g_string_append_c(text, '\\');
        g_string_append_c(text, *at);
    }
}

static void append_problem(GString *text, const char *role, const PlkProblem *problem)
{
    g_autofree char *written = g_strchomp(plk_problem_write(problem));

    g_string_append_printf(text, "```pluecker %s\n%s\n```\n", role, written);
}

static void add_step(const Rewriting *rewriting, size_t after, const PlkProblem *problem)
{
    GString *text = rewriting->text;
    g_autofree char *title = g_strstrip(g_strdup(problem->title ? problem->title : ""));

    copy(rewriting, 1, after);
    end_paragraph(rewriting);
    g_string_append(text, "## ");
    append_literally(text, *title ? title : _("An example"));
    g_string_append(text, "\n```pluecker\npicture: ball\n```\n");
    if (problem->comment && *problem->comment) {
        append_literally(text, problem->comment);
        g_string_append(text, "\n\n");
    }
    g_string_append_printf(text, "{R}\n\n%s\n\n> **Answer.** %s\n\n",
                           _("How many codewords lie within distance {radius} of R?"),
                           _("The list has {listed}."));
    append_problem(text, "problem", problem);
    end_paragraph(rewriting);
    copy_after(rewriting, after);
}

static Rewriting rewriting_of(const PlkLecture *lecture)
{
    GStrv lines = g_strsplit(lecture->source, "\n", -1);

    return (Rewriting){lines, g_strv_length(lines) - g_str_has_suffix(lecture->source, "\n"),
                       g_string_new(NULL)};
}

static char *rewriting_finish(Rewriting *rewriting)
{
    while (g_str_has_suffix(rewriting->text->str, "\n\n"))
        g_string_truncate(rewriting->text, rewriting->text->len - 1);
    g_strfreev(rewriting->lines);
    return g_string_free(rewriting->text, FALSE);
}

static char *rewrite(const PlkLecture *lecture, const PlkLectureEdit *edit)
{
    Rewriting rewriting = rewriting_of(lecture);
    const PlkLectureStep *step = plk_lecture_step(lecture, edit->step);

    switch (edit->change) {
    case PLK_LECTURE_HIDE:
    case PLK_LECTURE_SHOW:
        set_hidden(&rewriting, step, edit->change == PLK_LECTURE_HIDE);
        break;
    case PLK_LECTURE_SWAP:
        swap(&rewriting, step->lines, plk_lecture_step(lecture, edit->step + 1)->lines);
        break;
    case PLK_LECTURE_SET_NOTES:
        set_notes(&rewriting, step, edit->notes);
        break;
    case PLK_LECTURE_ADD_STEP:
        add_step(&rewriting, step->lines.last, edit->problem);
        break;
    case PLK_LECTURE_ADD_EXAMPLE:
        copy_after(&rewriting, 0);
        end_paragraph(&rewriting);
        append_problem(rewriting.text, "example", edit->problem);
        break;
    }
    return rewriting_finish(&rewriting);
}

static PlkLecture *reread(const PlkLecture *lecture, const PlkLectureEdit *edit, GError **error)
{
    g_autofree char *source = rewrite(lecture, edit);

    return plk_lecture_read(source, strlen(source), lecture->folder, lecture->library, NULL, error);
}

/* Notes could end their own quote, or start an answer. */
static gboolean differ_only_in_notes(const PlkLecture *old, const PlkLecture *new, size_t step)
{
    if (!new || old->steps->len != new->steps->len)
        return FALSE;

    const PlkLectureStep *before = plk_lecture_step(old, step);
    const PlkLectureStep *after = plk_lecture_step(new, step);
    return before->told->len == after->told->len && before->answer->len == after->answer->len &&
           before->suggestion->len == after->suggestion->len;
}

PlkLecture *plk_lecture_edit(const PlkLecture *lecture, const PlkLectureEdit *edit, GError **error)
{
    size_t count = lecture->steps->len;
    gboolean swaps = edit->change == PLK_LECTURE_SWAP;

    if (edit->step + swaps >= count || (swaps && plk_lecture_step(lecture, edit->step)->is_title)) {
        (void)plk_fail(error, PLK_ERROR_INVALID, _("This step cannot go any further."));
        return NULL;
    }

    gboolean of_notes = edit->change == PLK_LECTURE_SET_NOTES;
    g_autoptr(PlkLecture) changed = reread(lecture, edit, of_notes ? NULL : error);
    if (of_notes && !differ_only_in_notes(lecture, changed, edit->step)) {
        g_autoptr(GString) words = g_string_new(NULL);
        append_literally(words, edit->notes);
        g_clear_pointer(&changed, plk_lecture_unref);
        changed = reread(lecture, &(PlkLectureEdit){edit->change, edit->step, .notes = words->str},
                         error);
    }
    if (!changed)
        return NULL;
    if (changed->steps->len != count + (edit->change == PLK_LECTURE_ADD_STEP) ||
        changed->examples->len !=
            lecture->examples->len + (edit->change == PLK_LECTURE_ADD_EXAMPLE)) {
        (void)plk_fail(error, PLK_ERROR_INVALID,
                       _("This change would disturb other steps. Is a ``` left open in the file?"));
        return NULL;
    }
    return g_steal_pointer(&changed);
}

char *plk_lecture_notes_source(const PlkLecture *lecture, size_t step)
{
    const PlkLectureStep *noted = plk_lecture_step(lecture, step);
    Rewriting rewriting = rewriting_of(lecture);
    g_autoptr(GRegex) marks = g_regex_new("^ {0,3}> ?(?:[*_]{0,2}notes?[*_]{0,2}[.:][*_]{0,2} ?)?",
                                          G_REGEX_MULTILINE | G_REGEX_CASELESS, 0, NULL);

    for (guint i = 0; i < noted->notes_lines->len; i++) {
        PlkLines lines = notes_lines(&rewriting, noted, i);
        copy(&rewriting, lines.first, lines.last);
        end_paragraph(&rewriting);
    }

    g_autofree char *quoted = rewriting_finish(&rewriting);
    return g_strstrip(g_regex_replace_literal(marks, quoted, -1, 0, "", 0, NULL));
}
