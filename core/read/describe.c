/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What a user knows an equation by: its text, its line, and the comment that it stands under. */
#include "core/read/reader.h"
#include "core/text/text.h"

typedef struct {
    size_t origin;
    const char *name; /* NULL ends the one before */
} Group;

typedef struct {
    size_t origin;
    size_t line;
} Position;

/* A comment names the equations below it, unless it is a formula that was switched off. Of several
 * comments in a row, the first counts. */
static void find_groups(PlkReader *reader, GArray *groups)
{
    const char *original = reader->original;
    size_t last_end = 0;
    for (guint i = 0; i < reader->comments->len; i++) {
        const PlkComment *comment = &g_array_index(reader->comments, PlkComment, i);
        PlkTextSpan span = comment->span;
        while (span.start < span.end && strchr(" -=*#/%_~", original[span.start]))
            span.start++;
        while (span.start < span.end && strchr(" -=*#/%_~:", original[span.end - 1]))
            span.end--;
        g_autofree char *name = plk_span_text(original, span);
        /* Our exports count each kind: "Parity (2)". */
        char *count =
            reader->has_heading && g_str_has_suffix(name, ")") ? strrchr(name, '(') : NULL;
        if (count && count > name)
            count[-1] = 0;
        const gboolean is_formula = strpbrk(name, "*^=") ||
                                    (strchr(name, '+') && !strchr(name, ' ')) ||
                                    g_str_has_suffix(name, ",");
        const gboolean goes_on =
            last_end &&
            plk_span_has_only(original, (PlkTextSpan){last_end, comment->span.start},
                              " \t\r\n/#%-c*") &&
            plk_text_line(original + last_end, original + comment->span.start) < 3;
        if (comment->is_taken || (*name && !is_formula && !goes_on))
            g_array_append_vals(
                groups,
                &(Group){span.start, comment->is_taken
                                         ? NULL
                                         : g_string_chunk_insert_const(reader->strings, name)},
                1);
        last_end =
            !comment->is_taken && (goes_on || (*name && !is_formula)) ? comment->span.end : 0;
    }
}

static const char *group_at(const GArray *groups, size_t origin, size_t ring)
{
    guint low = 0;
    for (guint high = groups->len; low < high;) {
        const guint middle = (low + high) / 2;
        if (g_array_index(groups, Group, middle).origin < origin)
            low = middle + 1;
        else
            high = middle;
    }
    /* One above the ring is about the ring. */
    const Group *group = low ? &g_array_index(groups, Group, low - 1) : NULL;
    return group && !(group->origin < ring && ring < origin) ? group->name : NULL;
}

static char *text_on_one_line(const PlkReader *reader, PlkTextSpan span)
{
    const PlkTextSpan own = {plk_source_origin(reader->source, span.start),
                             plk_source_origin_after(reader->source, span.end)};
    const gboolean is_as_written =
        !reader->is_rebuilt && reader->dialect != &plk_latex_rules && own.start < own.end &&
        strcspn(reader->original + own.start, "\n\033") >= own.end - own.start &&
        !plk_span_has(reader->original, own, "/*");
    char *text = is_as_written ? g_utf8_make_valid(reader->original + own.start,
                                                   (gssize)(own.end - own.start))
                               : plk_span_text(reader->text, span);
    char *to = text;
    for (const char *from = text; *from; from++)
        if (!g_ascii_isspace(*from) || !g_ascii_isspace(from[1]))
            *to++ = (char)(g_ascii_isspace(*from) ? ' ' : *from);
    *to = '\0';
    return text;
}

/* Until now, `line` was the place in the original of an equation that has no item. */
static void describe_equations(PlkReader *reader, PlkDraft *draft, const GArray *groups,
                               Position *position)
{
    const PlkPrintedSystem *system = draft->parsed->system;
    g_autofree const char **names = plk_system_name_texts(system, NULL);
    draft->style.is_spaced |= !draft->items->len;
    for (guint i = 0; i < system->equations->len; i++) {
        PlkPrinted *printed = &g_array_index(system->equations, PlkPrinted, i);
        const PlkItem *item =
            i < draft->items->len ? &g_array_index(draft->items, PlkItem, i) : NULL;
        const size_t origin =
            item ? plk_source_origin(reader->source, item->span.start) : printed->line;
        for (; position->origin < origin && reader->original[position->origin]; position->origin++)
            position->line += reader->original[position->origin] == '\n';
        for (; position->origin > origin; position->origin--)
            position->line -= reader->original[position->origin - 1] == '\n';
        printed->line = position->line;
        printed->group = group_at(groups, origin, draft->domain.is_ring ? draft->domain.origin : 0);
        g_autofree char *written =
            item ? NULL : plk_draft_write(reader, draft, &draft->style, printed->polynomial, names);
        printed->text = item ? text_on_one_line(reader, item->span)
                             : g_strconcat(written, printed->is_inequation ? " != 0" : NULL, NULL);
    }
}

void plk_describe_equations(PlkReader *reader)
{
    g_autoptr(GArray) groups = g_array_new(FALSE, FALSE, sizeof(Group));
    Position position = {0, 1};
    find_groups(reader, groups);
    for (guint i = 0; i < reader->drafts->len; i++)
        describe_equations(reader, reader->drafts->pdata[i], groups, &position);
}
