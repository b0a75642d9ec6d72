#include "ui/lesson/author.h"

#include "core/base/script.h"
#include "core/system/text.h"
#include "ui/draw/math-text.h"

#define MAX_WRITTEN_ORDER 100000
#define MAX_WRITTEN_INDICES 6
#define MAX_WRITTEN_RUNS 4

typedef struct {
    glong characters; /* of a formula */
    size_t terms;     /* of an equation */
    size_t rows;      /* of a matrix */
    size_t columns;
    size_t rows_when_cut; /* the row of dots included */
    size_t columns_when_cut;
} Room;

static const Room rooms[] = {
    [PLK_LESSON_SCREEN] = {140, 6, 6, 10, 4, 7},
    [PLK_LESSON_PAPER] = {420, 36, 12, 24, 12, 24},
};

/* The entries of a matrix block. */
typedef struct {
    size_t columns;
    GPtrArray *texts;
} Entries;

void plk_block_clear(gpointer block)
{
    PlkBlock *self = block;
    Entries *entries = self->figure.entry_data;

    g_free(self->text);
    g_free(self->after);
    if (entries)
        g_ptr_array_unref(entries->texts);
    g_free(entries);
}

static PlkBlock *append_block(PlkAuthor *author, PlkBlockKind kind, char *text)
{
    GArray *blocks = author->step->blocks;

    g_array_set_size(blocks, blocks->len + 1);
    PlkBlock *block = &g_array_index(blocks, PlkBlock, blocks->len - 1);
    block->kind = kind;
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

void plk_author_ask(PlkAuthor *author, const char *format, ...)
{
    va_list arguments;

    author->step->question = author->step->blocks->len;
    va_start(arguments, format);
    append_block(author, PLK_BLOCK_QUESTION, g_strdup_vprintf(format, arguments));
    va_end(arguments);
}

PlkBlock *plk_author_formula(PlkAuthor *author, const char *format, ...)
{
    glong most = rooms[author->medium].characters;
    va_list arguments;

    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    glong length = g_utf8_strlen(text, -1);
    if (length <= most)
        return append_block(author, PLK_BLOCK_FORMULA, g_steal_pointer(&text));

    /* At spaces, so that no number or index set is left half written. */
    const char *head = g_strrstr_len(text, g_utf8_offset_to_pointer(text, most / 3) - text, " ");
    const char *tail = strchr(g_utf8_offset_to_pointer(text, length - most / 4), ' ');
    return append_block(
        author, PLK_BLOCK_FORMULA,
        g_strdup_printf("%.*s …%s", head ? (int)(head - text) : 0, text, tail ? tail : ""));
}

void plk_author_equations(PlkAuthor *author, PlkKind kind, size_t most)
{
    /* Long index sets leave room for fewer terms and fewer equations. */
    size_t divisor = author->k > 4 ? 3 : 1;
    guint64 count = plk_system_count(author->system, kind);
    size_t shown = MIN(count, MAX(most / divisor, 1));

    for (size_t i = 0; i < shown; i++) {
        g_autoptr(PlkEquation) equation = plk_system_equation(
            author->system, kind, i, rooms[author->medium].terms / divisor, NULL);
        g_autoptr(GString) text = g_string_new(NULL);

        if (!equation) {
            plk_author_say(author, _("The equations, %s in all, are too large to write out."),
                           plk_author_equation_count(author, kind));
            return;
        }
        plk_append_equation(text, author->system, equation->polynomial, equation->cut,
                            (PlkWriting){author->notation, PLK_SCRIPT_UNICODE});
        PlkBlock *block = plk_author_formula(author, "%s", text->str);
        block->kind = PLK_BLOCK_EQUATION;
        block->equation_kind = kind;
        if (i == 0) {
            author->step->has_equation = TRUE;
            author->step->equation = equation->id;
        }
    }
    if (shown < count)
        plk_author_say(author, _("And so on: %s in all."), plk_author_equation_count(author, kind));
}

static char *stored_entry(size_t row, size_t column, gpointer data)
{
    const Entries *entries = data;
    return g_strdup(entries->texts->pdata[row * entries->columns + column]);
}

PlkBlock *plk_author_table(PlkAuthor *author, const char *name, size_t rows, size_t columns,
                           PlkAuthorEntry entry, gconstpointer data)
{
    const Room *room = &rooms[author->medium];
    PlkBlock *block =
        append_block(author, PLK_BLOCK_MATRIX, name ? g_strconcat(name, " =", NULL) : g_strdup(""));
    PlkMatrixFigure *figure = &block->figure;
    Entries *entries = g_new(Entries, 1);

    block->rows = rows;
    block->columns = columns;
    figure->max_rows = rows > room->rows ? room->rows_when_cut : room->rows;
    figure->max_columns = columns > room->columns ? room->columns_when_cut : room->columns;
    /* One more than is shown, so that a cut always shows as dots. */
    figure->rows = MIN(rows, figure->max_rows + 1);
    figure->columns = MIN(columns, figure->max_columns + 1);
    figure->entry_text = stored_entry;
    figure->entry_data = entries;
    *entries = (Entries){figure->columns, g_ptr_array_new_with_free_func(g_free)};
    for (size_t row = 0; row < figure->rows; row++)
        for (size_t column = 0; column < figure->columns; column++)
            g_ptr_array_add(entries->texts, g_strdup(entry(author, row, column, data)));
    return block;
}

static const char *matrix_entry(PlkAuthor *author, size_t row, size_t column, gconstpointer matrix)
{
    return plk_author_element(author, plk_matrix_get(matrix, row, column));
}

PlkBlock *plk_author_matrix(PlkAuthor *author, const char *name, const PlkMatrix *matrix)
{
    return plk_author_table(author, name, matrix->rows, matrix->columns, matrix_entry, matrix);
}

PlkBlock *plk_author_codeword(PlkAuthor *author, const char *name, const PlkMatrix *matrix,
                              const PlkComponent *component)
{
    PlkBlock *block = plk_author_matrix(author, name, matrix);

    if (component->pivots[component->k - 1] + 1 == component->offset + component->k) {
        block->figure.first_divider = component->offset;
        block->figure.divider = component->offset + component->k;
    }
    return block;
}

void plk_author_received(PlkAuthor *author)
{
    PlkBlock *block = plk_author_matrix(author, "R", author->result->problem->received);

    block->figure.divider = author->k;
    block->is_received = TRUE;
}

gboolean plk_author_has_alpha(const PlkAuthor *author)
{
    return author->component->gabidulin && author->component->message_columns > 1;
}

PlkMatrix *plk_author_example(const PlkAuthor *author, gboolean of_alpha)
{
    const PlkComponent *component = author->component;
    g_autoptr(PlkMatrix) message =
        plk_matrix_new(component->message_rows, component->message_columns);

    if (component->dimension)
        plk_matrix_set(message, 0, of_alpha ? 1 : 0, 1);
    g_autoptr(PlkMatrix) a = plk_component_encode(component, message);
    return plk_component_lift(component, a);
}

const char *plk_author_keep(PlkAuthor *author, char *text)
{
    g_ptr_array_add(author->kept_texts, text);
    return text;
}

const char *plk_author_count(PlkAuthor *author, const fmpz_t count)
{
    return plk_author_keep(author, plk_count_short_text(count));
}

const char *plk_author_equation_count(PlkAuthor *author, PlkKind kind)
{
    fmpz_t count;

    fmpz_init(count);
    plk_system_count_exact(count, author->system, kind);
    const char *text = plk_author_count(author, count);
    fmpz_clear(count);
    return text;
}

const char *plk_author_unknown_count(PlkAuthor *author)
{
    fmpz_t count;

    fmpz_init(count);
    plk_system_unknown_count_exact(count, author->system);
    const char *text = plk_author_count(author, count);
    fmpz_clear(count);
    return text;
}

const char *plk_author_element(PlkAuthor *author, PlkElement element)
{
    return plk_author_keep(author, plk_element_text(author->field, element, author->notation));
}

const char *plk_author_minor(PlkAuthor *author, const char *letter, const size_t *subset,
                             size_t length)
{
    gboolean in_runs = length > MAX_WRITTEN_INDICES;
    GString *text = g_string_new(letter);

    for (size_t first = 0, last = 0, runs = 0; first < length; first = ++last) {
        while (in_runs && last + 1 < length && subset[last + 1] == subset[last] + 1)
            last++;
        g_string_append(text, first && (in_runs || author->n >= 10) ? "," : "");
        if (in_runs && runs++ == MAX_WRITTEN_RUNS) {
            g_string_append(text, "…");
            break;
        }
        plk_append_subscript(text, subset[first] + 1);
        if (last > first) {
            g_string_append(text, last > first + 1 ? "…" : ",");
            plk_append_subscript(text, subset[last] + 1);
        }
    }
    return plk_author_keep(author, g_string_free(text, FALSE));
}

const char *plk_author_entry(PlkAuthor *author, const char *letter, size_t row, size_t column)
{
    GString *text = g_string_new(letter);

    plk_append_subscript(text, row + 1);
    g_string_append(text, MAX(row, column) >= 9 ? "," : "");
    plk_append_subscript(text, column + 1);
    return plk_author_keep(author, g_string_free(text, FALSE));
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
