#include "markdown.h"

#include <string.h>

static void append_escaped(GString *markup, const char *start, const char *end)
{
    g_autofree char *escaped = g_markup_escape_text(start, end - start);
    g_string_append(markup, escaped);
}

static const char *find(const char *start, const char *end, const char *needle, size_t length)
{
    return start < end ? memmem(start, end - start, needle, length) : NULL;
}

/* A span that encloses text: where that text is, and where the span ends. */
typedef struct {
    const char *start;
    const char *end;
    const char *after;
} Span;

/* `code`, *emphasis* or **strong**, fenced by the run of marks at `at`. */
static gboolean match_fenced(const char *at, const char *end, Span *span)
{
    size_t marks = strspn(at, *at == '`' ? "`" : "*");
    const char *close = find(at + marks + 1, end, at, marks);
    if (!close || (*at == '*' && (at[marks] == ' ' || close[-1] == ' ')))
        return FALSE;
    *span = (Span){at + marks, close, close + marks};
    return TRUE;
}

/* [text](target), whose target lies between span->end + 2 and span->after − 1. */
static gboolean match_link(const char *at, const char *end, Span *span)
{
    const char *middle = find(at, end, "]", 1);
    const char *close = middle && middle[1] == '(' ? find(middle, end, ")", 1) : NULL;
    if (!close)
        return FALSE;
    *span = (Span){at + 1, middle, close + 1};
    return TRUE;
}

static void append_inline(GString *markup, const char *at, const char *end);

static void append_link(GString *markup, const Span *span)
{
    const char *target = span->end + 2;
    g_autofree char *page = g_strndup(target, strcspn(target, "#)"));
    gboolean in_manual = !*page || (g_str_has_suffix(page, ".md") && !strchr(page, '/'));
    gboolean followable = in_manual || g_str_has_prefix(page, "https://");
    if (followable) {
        g_string_append(markup, "<a href=\"");
        append_escaped(markup, target, span->after - 1);
        g_string_append(markup, "\">");
    }
    append_inline(markup, span->start, span->end);
    if (followable)
        g_string_append(markup, "</a>");
}

/* Appends the span or the character at `at`, and returns what follows it. */
static const char *append_next(GString *markup, const char *at, const char *end)
{
    Span span;
    if (*at == '`' && match_fenced(at, end, &span)) {
        g_string_append(markup, "<tt>");
        append_escaped(markup, span.start, span.end);
        g_string_append(markup, "</tt>");
        return span.after;
    }
    if (*at == '*' && match_fenced(at, end, &span)) {
        gboolean strong = span.start - at > 1;
        g_string_append(markup, strong ? "<b>" : "<i>");
        append_inline(markup, span.start, span.end);
        g_string_append(markup, strong ? "</b>" : "</i>");
        return span.after;
    }
    if (*at == '!' && at[1] == '[' && match_link(at + 1, end, &span))
        return span.after;
    if (*at == '[' && match_link(at, end, &span)) {
        append_link(markup, &span);
        return span.after;
    }
    if (*at == '\\' && at + 1 < end && g_ascii_ispunct(at[1]))
        at++;
    append_escaped(markup, at, g_utf8_next_char(at));
    return g_utf8_next_char(at);
}

static void append_inline(GString *markup, const char *at, const char *end)
{
    while (at < end)
        at = append_next(markup, at, end);
}

static char *inline_markup(const char *text)
{
    GString *markup = g_string_new(NULL);
    append_inline(markup, text, text + strlen(text));
    return g_strstrip(g_string_free(markup, FALSE));
}

/* As code hosts make it: lower case, hyphens for spaces, no punctuation. */
static char *anchor_of(const char *heading)
{
    GString *anchor = g_string_new(NULL);
    for (const char *at = heading; *at; at = g_utf8_next_char(at)) {
        gunichar letter = g_utf8_get_char(at);
        if (g_unichar_isalnum(letter) || letter == '-' || letter == '_')
            g_string_append_unichar(anchor, g_unichar_tolower(letter));
        else if (letter == ' ')
            g_string_append_c(anchor, '-');
    }
    return g_string_free(anchor, FALSE);
}

static const char *skip_indent(const char *line)
{
    return line + strspn(line, " ");
}

/* Of "- " or "12. "; 0 where the line starts no item. */
static size_t item_mark_length(const char *text)
{
    if (g_str_has_prefix(text, "- ") || g_str_has_prefix(text, "* "))
        return 2;
    size_t digits = strspn(text, "0123456789");
    return digits && g_str_has_prefix(text + digits, ". ") ? digits + 2 : 0;
}

static gboolean is_fence(const char *line)
{
    return g_str_has_prefix(skip_indent(line), "```");
}

static gboolean continues_text(const char *line)
{
    const char *text = skip_indent(line);
    return *text && *line != '#' && *text != '|' && !is_fence(line) && !item_mark_length(text);
}

/* Each reader starts at the block's first line, and returns the line after its last. */

static char **read_text(char **line, PlkMarkdownBlock *block)
{
    const char *text = skip_indent(*line);
    size_t mark = item_mark_length(text);
    if (mark) {
        block->kind = PLK_MARKDOWN_ITEM;
        block->level = text > *line;
        block->tag = mark > 2 ? g_strndup(text, mark - 1) : g_strdup("•");
    }
    g_autoptr(GString) joined = g_string_new(text + mark);
    while (*++line && continues_text(*line))
        g_string_append_printf(joined, " %s", skip_indent(*line));
    block->markup = inline_markup(joined->str);
    return line;
}

static char **read_code(char **line, PlkMarkdownBlock *block)
{
    size_t indent = strspn(*line, " ");
    g_autoptr(GString) code = g_string_new(NULL);
    while (*++line && !is_fence(*line))
        g_string_append_printf(code, "%s\n", *line + MIN(indent, strspn(*line, " ")));
    block->kind = PLK_MARKDOWN_CODE;
    block->markup = g_markup_escape_text(g_strchomp(code->str), -1);
    return *line ? line + 1 : line;
}

static char **read_heading(char **line, PlkMarkdownBlock *block)
{
    block->kind = PLK_MARKDOWN_HEADING;
    block->level = (guint)strspn(*line, "#");
    const char *text = skip_indent(*line + block->level);
    block->tag = anchor_of(text);
    block->markup = inline_markup(text);
    return line + 1;
}

static char **read_row(char **line, PlkMarkdownBlock *block)
{
    if (!(*line)[strspn(*line, "|-: ")] && strchr(*line, '-'))
        return line + 1; /* the rule under the head */
    g_autoptr(GStrvBuilder) cells = g_strv_builder_new();
    g_autoptr(GString) cell = g_string_new(NULL);
    for (const char *at = skip_indent(*line) + 1; *at; at++) {
        if (*at == '|') {
            g_autofree char *markup = inline_markup(cell->str);
            g_strv_builder_add(cells, markup);
            g_string_truncate(cell, 0);
            continue;
        }
        if (g_str_has_prefix(at, "\\|"))
            at++;
        g_string_append_c(cell, *at);
    }
    block->kind = PLK_MARKDOWN_ROW;
    block->cells = g_strv_builder_end(cells);
    return line + 1;
}

static void block_clear(gpointer data)
{
    PlkMarkdownBlock *block = data;
    g_free(block->tag);
    g_free(block->markup);
    g_strfreev(block->cells);
}

GArray *plk_markdown_parse(const char *text)
{
    GArray *blocks = g_array_new(FALSE, FALSE, sizeof(PlkMarkdownBlock));
    g_array_set_clear_func(blocks, block_clear);
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    for (char **line = lines; *line;) {
        PlkMarkdownBlock block = {0};
        if (!*skip_indent(*line))
            line++;
        else if (is_fence(*line))
            line = read_code(line, &block);
        else if (**line == '#')
            line = read_heading(line, &block);
        else if (*skip_indent(*line) == '|')
            line = read_row(line, &block);
        else
            line = read_text(line, &block);

        if (block.cells || (block.markup && *block.markup))
            g_array_append_val(blocks, block);
        else
            block_clear(&block);
    }
    return blocks;
}
