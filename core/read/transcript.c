/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What surrounds a text that was copied: mail quoting, fences, prompts and comments. */
#include "core/read/reader.h"

#define BLANKS " \t"

static const char *const block_comments[][2] = {
    {"/*", "*/"}, {"(*", "*)"}, {"-*", "*-"}, {"\"\"\"", "\"\"\""}};

typedef struct {
    PlkReader *reader;
    PlkSource *to;
    gboolean follows_prompt;
    char own_marker; /* of the first comment that has a line to itself */
    gboolean lacks_end[G_N_ELEMENTS(block_comments)];
    const char *last_gap; /* the last empty line that more text follows */
} Stripper;

static gboolean is_fence(const char *line)
{
    line += strspn(line, BLANKS);
    return !strncmp(line, "```", 3) || !strncmp(line, "~~~", 3);
}

static size_t skip_quoting(const char *text, size_t at, size_t *depth)
{
    size_t found = 0;
    for (; found < *depth && text[at + strspn(text + at, " ")] == '>'; found++)
        at += strspn(text + at, " ") + 1;
    *depth = found;
    return at + (found && text[at] == ' ');
}

void plk_transcript_unquote(PlkReader *reader)
{
    const char *text = reader->text;
    size_t least = G_MAXSIZE;
    for (size_t at = 0; text[at] && least; at += text[at] != 0) {
        size_t depth = G_MAXSIZE;
        skip_quoting(text, at, &depth);
        if (!strchr("\n", text[at + strspn(text + at, BLANKS)]) && !is_fence(text + at))
            least = MIN(least, depth);
        at = plk_line_end(text, at);
    }
    if (!least && !strstr(text, "```") && !strstr(text, "~~~"))
        return;
    PlkSource *to = plk_source_new();
    for (size_t at = 0, end; text[at]; at = end) {
        end = plk_line_end(text, at);
        end += text[end] != 0;
        at = skip_quoting(text, at, &(size_t){least});
        if (!is_fence(text + at))
            plk_source_copy(to, reader->source, at, end);
    }
    plk_reader_set_source(reader, to);
}

/* The length of the longest of the patterns that starts the line. */
static size_t match_start(const char *line, const char *patterns)
{
    size_t longest = 0;
    while (patterns && *patterns) {
        const char *at = line;
        for (; at && *patterns && *patterns != '|'; patterns++) {
            const size_t length = *patterns == '#' ? strspn(at, "0123456789") : *at == *patterns;
            at = length ? at + length : NULL;
        }
        longest = MAX(longest, at ? (size_t)(at - line) : 0);
        patterns += strcspn(patterns, "|");
        patterns += *patterns != 0;
    }
    return longest;
}

/* Gives where the line goes on after a prompt, or after the label of an answer. */
static size_t take_prompt(Stripper *stripper, size_t start)
{
    PlkReader *reader = stripper->reader;
    const size_t at = start + strspn(reader->text + start, BLANKS);
    const char *line = reader->text + at;
    const PlkDialectRules *speaker = NULL;
    size_t prompt = stripper->follows_prompt && at == start ? match_start(line, ". |... ") : 0;
    size_t label = 0;
    for (const PlkDialectRules *const *dialect = plk_dialects;
         *dialect && !g_ascii_isdigit(*line) && *line != '\n'; dialect++) {
        const size_t own = match_start(line, (*dialect)->prompts);
        speaker = own > prompt ? *dialect : speaker;
        prompt = MAX(prompt, own);
        label = MAX(label, match_start(line, (*dialect)->answer_labels));
    }
    /* Magma's list of names, or an ideal, may end on a line of its own. */
    const char *rest = line + prompt + strspn(line + prompt, BLANKS);
    if (*line == '>' && (at > start || strchr("=:;", *rest)) && *rest)
        prompt = 0;
    stripper->follows_prompt = prompt > 0;
    reader->is_program |= prompt || label;
    reader->is_session |= prompt > 0;
    reader->grid.has_wide_gaps |= label && plk_span_has(line, (PlkTextSpan){0, label}, "Form");
    if (prompt && speaker)
        plk_reader_settle(reader, speaker);
    if (prompt)
        plk_source_put(stripper->to, "\f", reader->source, at, at);
    for (size_t i = start; label && !prompt && i < at + label; i++)
        plk_source_put(stripper->to, " ", reader->source, i, i);
    return prompt ? at + prompt : label ? at + label : start;
}

static gboolean starts_prose(const char *at)
{
    at += strspn(at, BLANKS);
    return plk_is_letter(at) && plk_is_letter(g_utf8_next_char(at));
}

/* The length of the marker, if a comment to the end of the line starts here. `before` is the last
 * visible character on the line, or 0. */
static size_t comment_marker(const char *text, size_t at, char before, gboolean is_input)
{
    const char *here = text + at;
    const gboolean is_apart = !before || strchr(BLANKS ";,", here[-1]);
    const size_t run = strspn(here, (const char[]){*here, 0});
    const size_t capitals = strspn(here + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0");
    switch (*here) {
    case '#': /* not a spreadsheet's #N/A, #REF! or ####, and not the length of a list */
        return (is_apart || here[1] == ' ') &&
               (!before || !strchr("=<>+-*/(", before) || here[1] == ' ') &&
               strncmp(here, "#N/A", 4) != 0 &&
               !(capitals && here[1 + capitals] && strchr("!?", here[1 + capitals])) &&
               !(run > 1 && (before == ',' || (here[run] && strchr(",;\t", here[run]))));
    case '/': /* not Mathematica's // Transpose */
        return run > 1 && !(before == '}' && g_ascii_isupper(here[2 + strspn(here + 2, " ")])) ? 2
                                                                                               : 0;
    case '%':
        return !before || (is_apart && starts_prose(here + run));
    case '-':
        return run > 1 && is_apart &&
                       !plk_is_rule(text, (PlkTextSpan){at, plk_line_end(text, at)}) &&
                       (here[run] == ' ' || starts_prose(here + run))
                   ? 2
                   : 0;
    case '\\':
        return is_input && run == 2 ? 2 : 0;
    default:
        return 0;
    }
}

static size_t block_comment_end(Stripper *stripper, size_t at)
{
    const char *text = stripper->reader->text;
    for (size_t i = 0; i < G_N_ELEMENTS(block_comments); i++) {
        const size_t length = strlen(block_comments[i][0]);
        if (stripper->lacks_end[i] || strncmp(text + at, block_comments[i][0], length) != 0)
            continue;
        const char *end = strstr(text + at + length, block_comments[i][1]);
        stripper->lacks_end[i] = !end;
        return end ? (size_t)(end - text) + length : 0;
    }
    return 0;
}

void plk_add_comment(PlkReader *reader, PlkTextSpan span)
{
    span = plk_span_trim(reader->text, span);
    const size_t start = plk_source_origin(reader->source, span.start);
    const PlkComment comment = {
        {start, MAX(start, plk_source_origin_after(reader->source, span.end))}, FALSE};
    guint place = reader->comments->len;
    while (place && g_array_index(reader->comments, PlkComment, place - 1).span.start > start)
        place--;
    if (span.start < span.end)
        g_array_insert_val(reader->comments, place, comment);
}

/* Gives the end of the line, or of a later one where a comment runs on. */
static size_t copy_without_comments(Stripper *stripper, size_t start)
{
    PlkReader *reader = stripper->reader;
    const char *text = reader->text;
    const size_t first = start + strspn(text + start, BLANKS);
    size_t at = first;
    while (text[at += strcspn(text + at, "\n\"'/#%-(\\")] && text[at] != '\n') {
        const size_t visible = plk_span_trim(text, (PlkTextSpan){first, at}).end;
        const char before = (char)(at > first ? text[visible - 1] : 0);
        size_t marker = comment_marker(text, at, before, stripper->follows_prompt);
        if (marker && !before && !stripper->own_marker)
            stripper->own_marker = text[at];
        /* Another language's marker is an operator, as in n // 2, unless words follow it. */
        if (before && stripper->own_marker && stripper->own_marker != text[at] &&
            !starts_prose(text + at + marker))
            marker = 0;
        const size_t end = marker ? plk_line_end(text, at)
                           : text[at + 1] == '*' || text[at] == '"'
                               ? block_comment_end(stripper, at)
                               : 0;
        if (!end) {
            at = strchr("\"'", text[at])
                     ? plk_reader_lexer(reader, (PlkTextSpan){at, reader->source->text->len}).end
                     : at + 1;
            continue;
        }
        static const char signs[] = "/%-";
        const char *sign =
            marker && before && !strchr(";,([{", before) ? strchr(signs, text[at]) : NULL;
        PlkTextSpan *bare = sign ? &reader->bare_markers[sign - signs] : NULL;
        if (bare && !bare->end)
            *bare = (PlkTextSpan){plk_source_origin(reader->source, at),
                                  plk_source_origin_after(reader->source, at + marker)};
        if (!before)
            plk_add_comment(reader,
                            marker ? (PlkTextSpan){at + marker, end}
                                   : (PlkTextSpan){at + 2, MIN(end - 2, plk_line_end(text, at))});
        plk_source_copy(stripper->to, reader->source, start, at);
        plk_source_put(stripper->to, marker ? "" : " ", reader->source, at, at);
        start = at = end;
    }
    plk_source_copy(stripper->to, reader->source, start, at);
    return at;
}

/* One backslash joins two lines: in Python, and where GAP or Magma break a word. pandas puts one
 * after the header of a block of columns, which ends where the row below it does. */
static gboolean joins_next_line(const Stripper *stripper, size_t start, size_t end)
{
    const char *text = stripper->reader->text;
    const GString *to = stripper->to->text;
    if (!text[end] || !text[end + 1] || !g_str_has_suffix(to->str + MAX(to->len, 2) - 2, "\\") ||
        end - start < 2 || text[end - 2] == '\\')
        return FALSE;
    const PlkTextSpan next = {end + 1, plk_line_end(text, end + 1)};
    return !(stripper->last_gap > text + end && end - start > 3 &&
             !strncmp(text + end - 3, "  ", 2) &&
             plk_span_trim(text, next).end - next.start == end - 3 - start);
}

void plk_transcript_strip(PlkReader *reader)
{
    const char *text = reader->text;
    const size_t length = plk_span_trim(text, (PlkTextSpan){0, reader->source->text->len}).end;
    const char *gap = strchr(text, '\\') ? g_strrstr_len(text, (gssize)length, "\n\n") : NULL;
    Stripper stripper = {reader, plk_source_new(),
                         .own_marker = (char)(reader->is_export ? *reader->original : 0),
                         .last_gap = gap ? gap : text};
    gboolean is_joined = FALSE;
    for (size_t at = 0; text[at]; at += text[at] != 0) {
        const size_t start = at;
        at = copy_without_comments(
            &stripper, is_joined && !stripper.follows_prompt ? at : take_prompt(&stripper, at));
        is_joined = joins_next_line(&stripper, start, at);
        if (is_joined)
            plk_source_truncate(stripper.to, stripper.to->text->len - 1);
        else
            plk_source_put(stripper.to, "\n", reader->source, at, at);
    }
    plk_reader_set_source(reader, stripper.to);
}
