#include "ui/lesson/author.h"

#include "core/base/script.h"
#include "ui/draw/math-text.h"

#define MAX_FORMULA_CHARACTERS 420
#define MAX_WRITTEN_ORDER 100000

static PlkBlock *append_block(PlkAuthor *author, PlkBlockKind kind, char *text)
{
    GArray *blocks = author->step->blocks;

    g_array_set_size(blocks, blocks->len + 1);
    PlkBlock *block = &g_array_index(blocks, PlkBlock, blocks->len - 1);
    block->kind = kind;
    block->is_answer = author->answering;
    block->text = text;
    return block;
}

void plk_author_say(PlkAuthor *author, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    append_block(author, PLK_BLOCK_TEXT, g_strdup_vprintf(format, arguments));
    va_end(arguments);
}

void plk_author_add(PlkAuthor *author, const char *format, ...)
{
    GArray *blocks = author->step->blocks;
    PlkBlock *block = &g_array_index(blocks, PlkBlock, blocks->len - 1);
    g_autofree char *before = block->text;
    va_list arguments;

    va_start(arguments, format);
    g_autofree char *sentence = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    block->text = g_strjoin(" ", before, sentence, NULL);
}

void plk_author_formula(PlkAuthor *author, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    glong length = g_utf8_strlen(text, -1);
    if (length <= MAX_FORMULA_CHARACTERS) {
        append_block(author, PLK_BLOCK_FORMULA, g_steal_pointer(&text));
        return;
    }
    g_autofree char *start = g_utf8_substring(text, 0, MAX_FORMULA_CHARACTERS / 8);
    const char *end = g_utf8_offset_to_pointer(text, length - MAX_FORMULA_CHARACTERS / 8);
    append_block(author, PLK_BLOCK_FORMULA, g_strjoin(" … ", start, end, NULL));
}

void plk_author_task(PlkAuthor *author, const char *text)
{
    author->answering = FALSE;
    if (author->medium == PLK_LESSON_PAPER)
        append_block(author, PLK_BLOCK_TASK, g_strdup(text));
    author->answering = TRUE;
}

void plk_author_suggest(PlkAuthor *author, const char *text)
{
    if (author->medium == PLK_LESSON_WINDOW)
        append_block(author, PLK_BLOCK_SUGGESTION, g_strdup(text));
}

PlkBlock *plk_author_matrix(PlkAuthor *author, const char *name, const PlkMatrix *matrix)
{
    PlkBlock *block = append_block(author, PLK_BLOCK_MATRIX, g_strconcat(name, " =", NULL));

    block->rows = matrix->rows;
    block->columns = matrix->columns;
    block->figure = (PlkMatrixFigure){
        plk_matrix_block(matrix, 0, 0, MIN(matrix->rows, PLK_CORNER_ROWS),
                         MIN(matrix->columns, PLK_CORNER_COLUMNS)),
        author->field,
        author->notation,
        .small = author->medium == PLK_LESSON_WINDOW && MAX(matrix->rows, matrix->columns) > 4,
    };
    return block;
}

PlkBlock *plk_author_codeword(PlkAuthor *author, const char *name, const PlkMatrix *matrix,
                              const PlkComponent *component)
{
    PlkBlock *block = plk_author_matrix(author, name, matrix);

    block->figure.first_divider = component->offset;
    block->figure.divider = component->offset + component->k;
    return block;
}

const char *plk_author_keep(PlkAuthor *author, char *text)
{
    g_ptr_array_add(author->scraps, text);
    return text;
}

const char *plk_author_count(PlkAuthor *author, const fmpz_t count)
{
    return plk_author_keep(author, plk_count_short_text(count));
}

const char *plk_author_element(PlkAuthor *author, PlkElement element)
{
    return plk_author_keep(author, plk_element_text(author->field, element, author->notation));
}

const char *plk_author_field(PlkAuthor *author, size_t degree)
{
    guint64 order = plk_count_power(author->field->q, degree);

    if (degree == 1 || order < MAX_WRITTEN_ORDER)
        return plk_author_keep(author, plk_indexed_text("F", order));

    GString *text = g_string_new(NULL);
    g_string_printf(text, "F(%u", author->field->q);
    plk_append_superscript(text, degree);
    g_string_append_c(text, ')');
    return plk_author_keep(author, g_string_free(text, FALSE));
}
