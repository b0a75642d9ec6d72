/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/lecture/lecture.h"

#include <string.h>

#include "core/base/error.h"
#include "core/lecture/facts.h"
#include "core/lecture/markdown.h"
#include "core/lecture/settings.h"
#include "core/text/text.h"

static PlkLectureStep *step_new(void)
{
    PlkLectureStep *step = g_new0(PlkLectureStep, 1);

    step->heading = plk_prose_new();
    step->told = plk_prose_new();
    step->answer = plk_prose_new();
    step->notes = plk_prose_new();
    step->suggestion = plk_prose_new();
    step->notes_lines = g_array_new(FALSE, FALSE, sizeof(PlkLines));
    return step;
}

static void step_free(gpointer data)
{
    PlkLectureStep *step = data;

    g_free(step->title);
    g_free(step->chapter);
    g_free(step->name);
    g_ptr_array_unref(step->heading);
    g_ptr_array_unref(step->told);
    g_ptr_array_unref(step->answer);
    g_ptr_array_unref(step->notes);
    g_ptr_array_unref(step->suggestion);
    g_strfreev(step->pictures);
    g_free(step->pane);
    g_clear_object(&step->image);
    g_free(step->image_description);
    g_clear_pointer(&step->problem, plk_problem_unref);
    g_array_unref(step->notes_lines);
    g_free(step);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlkLectureStep, step_free)

static gboolean check_values(const PlkPiece *piece, GError **error)
{
    for (char **name = piece->conditions; name && *name; name++)
        if (!plk_facts_know(*name + (**name == '!'), TRUE))
            return plk_fail_at_line(error, piece->line, _("No condition is called “%s”."),
                                    *name + (**name == '!'));
    for (guint i = 0; i < piece->phrases->len; i++) {
        const PlkPhrase *phrase = plk_piece_phrase(piece, i);
        if (phrase->style & PLK_PHRASE_VALUE && !plk_facts_know(phrase->target, FALSE))
            return plk_fail_at_line(error, phrase->line,
                                    _("No live value is called “%s”. For braces as such, write "
                                      "\\{%s\\}."),
                                    phrase->target, phrase->target);
    }
    for (guint i = 0; piece->entries && i < piece->entries->len; i++)
        if (!check_values(plk_prose_piece(piece->entries, i), error))
            return FALSE;
    return TRUE;
}

/* The part of the step that a quote's first words name: "**Answer.**", "**Notes:**" or "Answer:".
 * It takes them off the piece. NULL where they name none. */
static PlkProse *take_label(PlkLectureStep *step, PlkPiece *piece)
{
    const struct {
        const char *word;
        PlkProse *part;
    } labels[] = {{"answer", step->answer},
                  {"notes", step->notes},
                  {"note", step->notes},
                  {"try", step->suggestion},
                  {"question", step->told}};

    if (piece->kind != PLK_PIECE_TEXT || !piece->phrases->len)
        return NULL;

    const PlkPhrase *first = plk_piece_phrase(piece, 0);
    for (size_t i = 0; i < G_N_ELEMENTS(labels); i++) {
        size_t length = strlen(labels[i].word);
        if (g_ascii_strncasecmp(first->text, labels[i].word, length) != 0 ||
            !strchr(".:", first->text[length]))
            continue;

        /* The stop may stand outside the bold word. */
        length += strspn(piece->text + length, ".:");
        for (guint j = 0; length; j++) {
            char *text = plk_piece_phrase(piece, j)->text;
            size_t taken = MIN(length, strlen(text));
            memmove(text, text + taken, strlen(text + taken) + 1);
            length -= taken;
        }
        plk_piece_finish(piece);
        return labels[i].part;
    }
    return NULL;
}

static void note_lines(PlkLectureStep *step, const PlkPiece *piece, gboolean starts)
{
    GArray *lines = step->notes_lines;

    if (starts)
        g_array_append_val(lines, ((PlkLines){piece->line, piece->line}));
    g_array_index(lines, PlkLines, lines->len - 1).last = piece->last_line;
}

/* Of a step of ours, all that the lecture does not say in its own words. */
static void inherit(PlkLectureStep *step, const PlkLectureStep *ours)
{
    PlkProse **parts[][2] = {{&step->told, (PlkProse **)&ours->told},
                             {&step->answer, (PlkProse **)&ours->answer},
                             {&step->notes, (PlkProse **)&ours->notes},
                             {&step->suggestion, (PlkProse **)&ours->suggestion}};
    gboolean has_own_text = step->told->len > 0;

    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++) {
        PlkProse **own = parts[i][0];
        /* Our answer is not one to another's question. */
        if ((*own)->len || (own == &step->answer && has_own_text) ||
            (own == &step->notes && step->notes_lines->len))
            continue;
        g_ptr_array_unref(*own);
        *own = g_ptr_array_ref(*parts[i][1]);
    }
    if (!step->pictures && !step->pane && !step->image) {
        step->pictures = g_strdupv(ours->pictures);
        step->pane = g_strdup(ours->pane);
        step->picture_is_open |= ours->picture_is_open;
    }
    if (!step->problem && ours->problem)
        step->problem = plk_problem_ref(ours->problem);
    step->spoiler |= ours->spoiler;
}

static gboolean read_body(PlkLecture *lecture, PlkLectureStep *step, const PlkProse *prose,
                          guint first, guint end, GError **error)
{
    const PlkLectureStep *taken = NULL;
    PlkProse *part = step->told;

    for (guint i = first; i < end; i++) {
        PlkPiece *piece = plk_prose_piece(prose, i);
        PlkProse *named = piece->quote ? take_label(step, piece) : NULL;

        if (named || piece->quote != plk_prose_piece(prose, i - 1)->quote)
            part = named ? named : step->told;
        if (part == step->notes)
            note_lines(step, piece, named != NULL);
        if (plk_piece_is_settings(piece) && !piece->quote) {
            if (!plk_settings_read(lecture, step, piece, &taken, error))
                return FALSE;
        } else if (piece->kind == PLK_PIECE_IMAGE) {
            if (part != step->told)
                return plk_fail_at_line(error, piece->line, "%s",
                                        _("An image cannot stand in an answer or in the notes."));
            if (!plk_settings_read_image(lecture, step, piece, error))
                return FALSE;
        } else if (!check_values(piece, error)) {
            return FALSE;
        } else if (*piece->text || piece->kind != PLK_PIECE_TEXT) {
            plk_prose_add_copy(part, piece);
        }
    }
    if (taken)
        inherit(step, taken);
    return TRUE;
}

static gboolean starts_step(const PlkPiece *piece)
{
    return piece->kind == PLK_PIECE_HEADING && piece->level <= 2 && !piece->quote;
}

static gboolean has_content(const PlkLectureStep *step)
{
    return step->told->len || step->answer->len || step->notes->len || step->pictures ||
           step->pane || step->image;
}

/* A first-level heading is the title or a chapter, and a step as well if it has anything to show.
 */
static gboolean read_section(PlkLecture *lecture, const PlkProse *prose, guint first, guint end,
                             char **chapter, GError **error)
{
    g_autoptr(PlkLectureStep) step = step_new();
    const PlkPiece *heading = plk_prose_piece(prose, first);

    if (!*heading->text)
        return plk_fail_at_line(error, heading->line, "%s",
                                _("The next heading after this line is empty."));
    if (lecture->steps->len == PLK_MAX_LECTURE_STEPS)
        return plk_fail_at_line(error, heading->line, _("A lecture has at most %d steps."),
                                PLK_MAX_LECTURE_STEPS);
    if (!check_values(heading, error) || !read_body(lecture, step, prose, first + 1, end, error))
        return FALSE;
    plk_prose_add_copy(step->heading, heading);
    step->title = g_strdup(heading->text);
    step->heading_lines = (PlkLines){heading->line, heading->last_line};
    step->lines = (PlkLines){heading->line, G_MAXSIZE};
    if (end < prose->len)
        step->lines.last = plk_prose_piece(prose, end)->line - 1;
    step->is_title = !first && heading->level == 1;
    if (!first)
        lecture->title = g_strdup(heading->text);
    if (step->is_title) {
        lecture->problem = g_steal_pointer(&step->problem);
    } else if (heading->level == 1 && end < prose->len && plk_prose_piece(prose, end)->level == 2) {
        g_free(*chapter);
        *chapter = g_strdup(heading->text);
    }
    if (heading->level == 2 || has_content(step) || step->problem) {
        step->chapter = g_steal_pointer(chapter);
        g_ptr_array_add(lecture->steps, g_steal_pointer(&step));
    }
    return TRUE;
}

/* Slide programs keep their settings between two lines of dashes at the top. The lines stay, empty,
 * so that the others keep their numbers. */
static char *without_front_matter(const char *source)
{
    char *text = g_strdup(source);
    const char *end = strncmp(text, "---\n", 4) == 0 ? strstr(text, "\n---") : NULL;

    for (char *at = text; end && at < end + strlen("\n---"); at++)
        *at = *at == '\n' ? '\n' : ' ';
    return text;
}

static gboolean lengthen_dashes(const GMatchInfo *match, GString *result, gpointer data)
{
    g_autofree char *rule = g_match_info_fetch(match, 0);

    for (const char *at = rule; *at; at++)
        g_string_append_len(result, *at == '-' ? "---" : at, *at == '-' ? 3 : 1);
    return FALSE;
}

/* md4c 0.4 takes no table with fewer than three dashes under a head. */
static char *with_long_rules(const char *source)
{
    g_autoptr(GRegex) rules =
        g_regex_new("^\\|[-:| ]++$", G_REGEX_MULTILINE | G_REGEX_RAW, 0, NULL);
    char *text = g_regex_replace_eval(rules, source, -1, 0, 0, lengthen_dashes, NULL, NULL);

    return text ? text : g_strdup(source);
}

static gboolean read_sections(PlkLecture *lecture, GError **error)
{
    g_autofree char *body = without_front_matter(lecture->source);
    g_autofree char *text = with_long_rules(body);
    g_autoptr(PlkProse) prose = plk_markdown_read(text, PLK_MARKDOWN_LECTURE, error);
    g_autofree char *chapter = NULL;

    if (!prose)
        return FALSE;
    if (!prose->len || !starts_step(plk_prose_piece(prose, 0)))
        return plk_fail_at_line(error, prose->len ? plk_prose_piece(prose, 0)->line : 1, "%s",
                                _("A lecture starts with its title, as in “# Week 3”."));
    for (guint first = 0, end = 1; first < prose->len; first = end++) {
        while (end < prose->len && !starts_step(plk_prose_piece(prose, end)))
            end++;
        if (!read_section(lecture, prose, first, end, &chapter, error))
            return FALSE;
    }
    for (guint i = 0; i < lecture->steps->len; i++)
        if (!plk_lecture_step(lecture, i)->hidden)
            return TRUE;
    return plk_fail_at_line(error, plk_prose_piece(prose, 0)->line, "%s",
                            _("The lecture has no step to show. One starts as in “## The ball”."));
}

PlkLecture *plk_lecture_read(const void *data, size_t length, const char *folder,
                             const PlkLectureLibrary *library, GPtrArray *named_files,
                             GError **error)
{
    if (length > PLK_MAX_LECTURE_BYTES) {
        (void)plk_fail(error, PLK_ERROR_LIMIT, _("A lecture has at most %u MiB of text."),
                       PLK_MAX_LECTURE_BYTES >> 20);
        return NULL;
    }

    g_autoptr(PlkLecture) lecture = g_atomic_rc_box_new0(PlkLecture);
    lecture->folder = g_strdup(folder);
    lecture->library = library;
    lecture->steps = g_ptr_array_new_with_free_func(step_free);
    lecture->examples = g_ptr_array_new_with_free_func((GDestroyNotify)plk_problem_unref);
    lecture->source = plk_text_decode(data, length, error);
    lecture->named_files = named_files;
    gboolean is_read = lecture->source && read_sections(lecture, error);
    lecture->named_files = NULL;
    return is_read ? g_steal_pointer(&lecture) : NULL;
}

PlkLecture *plk_lecture_ref(const PlkLecture *lecture)
{
    return g_atomic_rc_box_acquire((PlkLecture *)lecture);
}

static void lecture_clear(gpointer data)
{
    PlkLecture *lecture = data;

    g_free(lecture->source);
    g_free(lecture->folder);
    g_free(lecture->title);
    g_clear_pointer(&lecture->problem, plk_problem_unref);
    g_ptr_array_unref(lecture->steps);
    g_ptr_array_unref(lecture->examples);
}

void plk_lecture_unref(PlkLecture *lecture)
{
    g_atomic_rc_box_release_full(lecture, lecture_clear);
}

char *plk_lecture_translate(const char *source)
{
    /* po/update.py takes the same marks off. */
    g_autoptr(GRegex) marks = g_regex_new(
        "^(?:#+ |> ?|- |\\*\\*(?:Answer|Notes|Try)\\.\\*\\* ?|\\{(?:if|unless) [\\w-]+\\} ?)*", 0,
        0, NULL);
    g_auto(GStrv) lines = g_strsplit(source, "\n", -1);
    GString *text = g_string_new(NULL);
    gboolean fenced = FALSE;

    for (char **line = lines; *line; line++) {
        g_autoptr(GMatchInfo) match = NULL;
        int start = 0;

        g_regex_match(marks, *line, 0, &match);
        g_match_info_fetch_pos(match, 0, NULL, &start);
        fenced ^= g_str_has_prefix(*line, "```");
        const char *words = *line + start;
        g_string_append_printf(text, "%.*s%s%s", start, *line, fenced || !*words ? words : _(words),
                               line[1] ? "\n" : "");
    }
    return g_string_free(text, FALSE);
}
