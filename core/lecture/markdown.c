/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/lecture/markdown.h"

#include <md4c.h>
#include <string.h>

#include "core/base/error.h"
#include "core/lecture/formula.h"

#define MAX_LIST_DEPTH 16

typedef struct {
    const char *source;
    const char *source_end;
    PlkMarkdownDialect dialect;
    GError *error;
    const char *place; /* the last text seen in the source, and its line */
    size_t line;

    PlkProse *prose;
    PlkPiece *table; /* that is being read */
    PlkPiece *piece; /* that takes the text, or NULL */
    gboolean in_heading_or_cell;
    gboolean in_comment;
    guint strong; /* how many of these spans are open */
    guint emphasis;
    guint images;
    gboolean in_code;
    char *link;
    GString *formula; /* the LaTeX so far, or NULL */
    size_t formula_line;

    guint quotes; /* so far */
    guint quote_depth;
    guint list_depth;
    guint numbers[MAX_LIST_DEPTH]; /* of each list's next item; G_MAXUINT for bullets */
    char *item_mark;               /* for the next piece */
    GPtrArray *conditions;         /* of this paragraph */
    guint first_of_paragraph;
} Reader;

gboolean plk_fail_at_line(GError **error, size_t line, const char *format, ...)
{
    va_list values;

    va_start(values, format);
    g_autofree char *cause = g_strdup_vprintf(format, values);
    va_end(values);
    return plk_fail(error, PLK_ERROR_INVALID, _("Line %zu: %s"), line, cause);
}

static size_t name_length(const char *text)
{
    size_t length = 0;

    while (g_ascii_isalpha(*text) && (g_ascii_isalnum(text[length]) || text[length] == '-'))
        length++;
    return length;
}

size_t plk_markdown_value_length(const char *text)
{
    size_t length = *text == '{' ? name_length(text + 1) : 0;

    return length && text[length + 1] == '}' ? length + 2 : 0;
}

/* md4c has no line numbers, but hands over most text as it stands in the source. */
static gboolean move_to(Reader *reader, const char *text)
{
    if ((guintptr)text < (guintptr)reader->source || (guintptr)text >= (guintptr)reader->source_end)
        return FALSE;
    for (; reader->place < text; reader->place++)
        reader->line += *reader->place == '\n';
    return TRUE;
}

static void place_piece(Reader *reader, PlkPiece *piece)
{
    piece->quote = reader->quote_depth ? reader->quotes : 0;
    if (piece->kind == PLK_PIECE_HEADING)
        return;
    piece->level = reader->list_depth;
    if (reader->item_mark && piece->kind <= PLK_PIECE_FORMULA)
        piece->tag = g_steal_pointer(&reader->item_mark);
}

static void end_piece(Reader *reader)
{
    PlkPiece *piece = g_steal_pointer(&reader->piece);

    if (!piece)
        return;
    plk_piece_finish(piece);
    if (!piece->line)
        piece->line = piece->last_line = reader->line;
    if (piece->kind == PLK_PIECE_TEXT && !*piece->text && !reader->table) {
        if (piece->tag)
            reader->item_mark = g_steal_pointer(&piece->tag);
        g_ptr_array_set_size(reader->prose, (gint)reader->prose->len - 1);
    }
}

static PlkPiece *start_piece(Reader *reader, PlkPieceKind kind)
{
    end_piece(reader);
    reader->piece = plk_prose_start(reader->prose, kind);
    place_piece(reader, reader->piece);
    return reader->piece;
}

/* Formulas and images part a paragraph into pieces, which all have its conditions. */
static void end_paragraph(Reader *reader)
{
    end_piece(reader);
    if (reader->conditions->len) {
        g_ptr_array_add(reader->conditions, NULL);
        for (guint i = reader->first_of_paragraph; i < reader->prose->len; i++)
            plk_prose_piece(reader->prose, i)->conditions =
                g_strdupv((char **)reader->conditions->pdata);
        g_ptr_array_set_size(reader->conditions, 0);
    }
    reader->first_of_paragraph = reader->prose->len;
}

static PlkPiece *text_piece(Reader *reader)
{
    PlkPiece *piece = reader->piece ? reader->piece : start_piece(reader, PLK_PIECE_TEXT);

    piece->line = piece->line ? piece->line : reader->line;
    piece->last_line = reader->line;
    return piece;
}

static guint open_style(const Reader *reader)
{
    return (reader->strong ? PLK_PHRASE_STRONG : 0) | (reader->emphasis ? PLK_PHRASE_EMPHASIS : 0) |
           (reader->in_code ? PLK_PHRASE_CODE : 0) | (reader->link ? PLK_PHRASE_LINK : 0);
}

static void append(Reader *reader, const char *text, size_t length)
{
    g_autofree char *copy = g_strndup(text, length);

    if (length)
        plk_piece_append(text_piece(reader),
                         (PlkPhrase){copy, open_style(reader), reader->link, 0});
}

/* Returns the length of the "{if name}" or "{unless name}" at the start of the text, or 0. */
static size_t read_condition(Reader *reader, const char *text)
{
    gboolean denied = g_str_has_prefix(text, "{unless ");

    if (!denied && !g_str_has_prefix(text, "{if "))
        return 0;

    const char *name = strchr(text, ' ') + 1;
    size_t length = name_length(name);
    if (!length || name[length] != '}')
        return 0;
    g_ptr_array_add(reader->conditions,
                    g_strdup_printf("%s%.*s", denied ? "!" : "", (int)length, name));
    text_piece(reader);
    return (size_t)(name - text) + length + 1;
}

static void append_live_text(Reader *reader, const char *text)
{
    const char *start = text;

    for (const char *at = text; (at = strchr(at, '{'));) {
        size_t value = plk_markdown_value_length(at);
        size_t length = value || reader->in_heading_or_cell ? value : read_condition(reader, at);
        if (!length) {
            at++;
            continue;
        }
        append(reader, start, (size_t)(at - start));
        if (value) {
            g_autofree char *shown = g_strndup(at, length);
            g_autofree char *name = g_strndup(at + 1, length - 2);
            guint style = (open_style(reader) & ~PLK_PHRASE_LINK) | PLK_PHRASE_VALUE;
            plk_piece_append(text_piece(reader), (PlkPhrase){shown, style, name, reader->line});
        }
        start = at += length + (value ? 0 : strspn(at + length, " "));
    }
    append(reader, start, strlen(start));
}

static void append_entity(Reader *reader, const char *entity)
{
    static const char *const names[][2] = {
        {"&amp;", "&"},       {"&lt;", "<"},    {"&gt;", ">"},    {"&quot;", "\""},
        {"&nbsp;", "\u00a0"}, {"&ndash;", "–"}, {"&mdash;", "—"}, {"&hellip;", "…"},
        {"&times;", "×"},     {"&minus;", "−"},
    };
    gboolean is_hexadecimal = g_ascii_tolower(entity[2]) == 'x';
    gunichar number = entity[1] == '#' ? (gunichar)g_ascii_strtoull(entity + 2 + is_hexadecimal,
                                                                    NULL, is_hexadecimal ? 16 : 10)
                                       : 0;
    char character[8] = "";

    if (number >= ' ' && g_unichar_validate(number)) {
        g_unichar_to_utf8(number, character);
        entity = character;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        if (g_str_equal(entity, names[i][0]))
            entity = names[i][1];
    append(reader, entity, strlen(entity));
}

static void append_html(Reader *reader, const char *html)
{
    while (*html) {
        const char *mark = reader->in_comment ? "-->" : "<!--";
        const char *found = strstr(html, mark);
        if (!reader->in_comment)
            append(reader, html, found ? (size_t)(found - html) : strlen(html));
        if (!found)
            return;
        reader->in_comment = !reader->in_comment;
        html = found + strlen(mark);
    }
}

static int on_text(MD_TEXTTYPE type, const MD_CHAR *start, MD_SIZE length, void *data)
{
    Reader *reader = data;
    g_autofree char *text = g_strndup(start, length);
    size_t line_before = reader->line;
    gboolean in_source = move_to(reader, start);

    if (reader->formula) {
        /* The line ends stay, so that a fault has its line. */
        for (size_t line = line_before; reader->formula->len && line < reader->line; line++)
            g_string_append_c(reader->formula, '\n');
        if (!reader->formula->len && in_source)
            reader->formula_line = reader->line;
        if (reader->formula->len || in_source)
            g_string_append(reader->formula, text);
    } else if (type == MD_TEXT_BR || type == MD_TEXT_SOFTBR) {
        append(reader, type == MD_TEXT_BR ? "\n" : " ", 1);
    } else if (type == MD_TEXT_ENTITY) {
        append_entity(reader, text);
    } else if (type == MD_TEXT_HTML) {
        append_html(reader, g_str_equal(text, "\n") ? " " : text);
    } else if (type == MD_TEXT_NORMAL && reader->dialect == PLK_MARKDOWN_LECTURE &&
               !reader->images) {
        append_live_text(reader, text);
    } else if (reader->piece && reader->piece->kind == PLK_PIECE_CODE && !in_source) {
        plk_piece_append(reader->piece, (PlkPhrase){.text = text});
    } else {
        append(reader, text, length);
    }
    return 0;
}

static gboolean end_formula(Reader *reader, gboolean displayed)
{
    g_autoptr(GString) latex = g_steal_pointer(&reader->formula);
    g_autoptr(PlkProse) parts = plk_formula_read(latex->str, reader->formula_line, &reader->error);

    for (guint i = 0; parts && i < parts->len; i++) {
        const PlkPiece *part = plk_prose_piece(parts, i);
        gboolean must_be_inline = reader->in_heading_or_cell || reader->images;
        if (part->kind == PLK_PIECE_MATRIX && must_be_inline)
            return plk_fail_at_line(&reader->error, reader->formula_line, "%s",
                                    _("A matrix cannot stand in a heading or a table."));
        if (part->kind == PLK_PIECE_FORMULA && (!displayed || must_be_inline)) {
            for (guint j = 0; j < part->phrases->len; j++)
                plk_piece_append(text_piece(reader), *plk_piece_phrase(part, j));
            continue;
        }
        end_piece(reader);
        PlkPiece *piece = plk_prose_add_copy(reader->prose, part);
        place_piece(reader, piece);
        piece->line = reader->formula_line;
        piece->last_line = reader->line;
    }
    return parts != NULL;
}

static char *attribute_text(const MD_ATTRIBUTE *attribute)
{
    return g_strndup(attribute->text ? attribute->text : "", attribute->size);
}

static int enter_span(MD_SPANTYPE type, void *detail, void *data)
{
    Reader *reader = data;

    reader->strong += type == MD_SPAN_STRONG;
    reader->emphasis += type == MD_SPAN_EM;
    reader->in_code = type == MD_SPAN_CODE;
    if (type == MD_SPAN_A && !reader->link) {
        reader->link = attribute_text(&((MD_SPAN_A_DETAIL *)detail)->href);
    } else if (type == MD_SPAN_IMG && !reader->images++ && !reader->in_heading_or_cell) {
        const MD_ATTRIBUTE *file = &((MD_SPAN_IMG_DETAIL *)detail)->src;
        start_piece(reader, PLK_PIECE_IMAGE)->tag = attribute_text(file);
        move_to(reader, file->text);
    } else if (type == MD_SPAN_LATEXMATH || type == MD_SPAN_LATEXMATH_DISPLAY) {
        reader->formula = g_string_new(NULL);
        reader->formula_line = reader->line;
    }
    return 0;
}

static int leave_span(MD_SPANTYPE type, void *detail, void *data)
{
    Reader *reader = data;

    reader->strong -= type == MD_SPAN_STRONG;
    reader->emphasis -= type == MD_SPAN_EM;
    reader->in_code = FALSE;
    if (type == MD_SPAN_A)
        g_clear_pointer(&reader->link, g_free);
    else if (type == MD_SPAN_IMG && !--reader->images && !reader->in_heading_or_cell)
        end_piece(reader);
    else if (reader->formula && (type == MD_SPAN_LATEXMATH || type == MD_SPAN_LATEXMATH_DISPLAY))
        return end_formula(reader, type == MD_SPAN_LATEXMATH_DISPLAY) ? 0 : -1;
    return 0;
}

static void start_item(Reader *reader)
{
    guint *number = &reader->numbers[MIN(reader->list_depth, MAX_LIST_DEPTH) - 1];

    g_free(reader->item_mark);
    reader->item_mark = *number == G_MAXUINT ? g_strdup("•") : g_strdup_printf("%u.", (*number)++);
}

static void start_code(Reader *reader, const MD_BLOCK_CODE_DETAIL *code)
{
    start_piece(reader, PLK_PIECE_CODE)->tag = attribute_text(&code->info);
    if (code->info.size && move_to(reader, code->info.text))
        text_piece(reader);
}

static int enter_block(MD_BLOCKTYPE type, void *detail, void *data)
{
    Reader *reader = data;

    end_paragraph(reader);
    if (type == MD_BLOCK_QUOTE) {
        reader->quotes += !reader->quote_depth++;
    } else if (type == MD_BLOCK_UL || type == MD_BLOCK_OL) {
        reader->list_depth++;
        reader->numbers[MIN(reader->list_depth, MAX_LIST_DEPTH) - 1] =
            type == MD_BLOCK_OL ? ((MD_BLOCK_OL_DETAIL *)detail)->start : G_MAXUINT;
    } else if (type == MD_BLOCK_LI) {
        start_item(reader);
    } else if (type == MD_BLOCK_H) {
        start_piece(reader, PLK_PIECE_HEADING)->level = ((MD_BLOCK_H_DETAIL *)detail)->level;
        reader->in_heading_or_cell = TRUE;
    } else if (type == MD_BLOCK_CODE) {
        start_code(reader, detail);
    } else if (type == MD_BLOCK_TABLE) {
        reader->table = plk_prose_start(reader->prose, PLK_PIECE_TABLE);
        reader->table->entries = plk_prose_new();
        reader->table->columns = ((MD_BLOCK_TABLE_DETAIL *)detail)->col_count;
        place_piece(reader, reader->table);
    } else if (type == MD_BLOCK_TH || type == MD_BLOCK_TD) {
        reader->piece = plk_prose_start(reader->table->entries, PLK_PIECE_TEXT);
        reader->in_heading_or_cell = TRUE;
    }
    return 0;
}

static int leave_block(MD_BLOCKTYPE type, void *detail, void *data)
{
    Reader *reader = data;

    end_paragraph(reader);
    reader->in_heading_or_cell = reader->in_comment = FALSE;
    reader->quote_depth -= type == MD_BLOCK_QUOTE;
    reader->list_depth -= type == MD_BLOCK_UL || type == MD_BLOCK_OL;
    if (type == MD_BLOCK_LI)
        g_clear_pointer(&reader->item_mark, g_free);
    if (type == MD_BLOCK_TABLE) {
        PlkPiece *table = g_steal_pointer(&reader->table);
        table->rows = table->entries->len / table->columns;
        table->line = plk_prose_piece(table->entries, 0)->line;
        table->last_line = reader->line;
    }
    return 0;
}

PlkProse *plk_markdown_read(const char *text, PlkMarkdownDialect dialect, GError **error)
{
    g_autoptr(PlkProse) prose = plk_prose_new();
    g_autoptr(GPtrArray) conditions = g_ptr_array_new_with_free_func(g_free);
    size_t length = strlen(text);
    Reader reader = {text,           text + length,           dialect, .place = text, .line = 1,
                     .prose = prose, .conditions = conditions};
    MD_PARSER parser = {
        .flags = MD_FLAG_TABLES | (dialect == PLK_MARKDOWN_LECTURE ? MD_FLAG_LATEXMATHSPANS : 0),
        .enter_block = enter_block,
        .leave_block = leave_block,
        .enter_span = enter_span,
        .leave_span = leave_span,
        .text = on_text,
    };

    md_parse(text, (MD_SIZE)length, &parser, &reader);
    g_free(reader.link);
    g_free(reader.item_mark);
    if (reader.formula)
        g_string_free(reader.formula, TRUE);
    if (!reader.error)
        return g_steal_pointer(&prose);
    g_propagate_error(error, reader.error);
    return NULL;
}
