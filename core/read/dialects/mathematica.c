/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Mathematica's names of letters, MatrixForm, and the boxes that a notebook copies. */
#include "core/read/reader.h"

static void prepare(PlkReader *reader)
{
    static const char *const letters[][2] = {
        {"\\[Alpha]", "α"}, {"\\[Beta]", "β"}, {"\\[Omega]", "ω"}};
    const char *text = reader->text;
    PlkSource *to = NULL;
    size_t copied = 0;
    for (const char *at = text; (at = strstr(at, "\\[")); at++) {
        for (size_t i = 0; i < G_N_ELEMENTS(letters); i++) {
            if (!g_str_has_prefix(at, letters[i][0]))
                continue;
            to = to ? to : plk_source_new();
            plk_source_copy(to, reader->source, copied, (size_t)(at - text));
            copied = (size_t)(at - text) + strlen(letters[i][0]);
            plk_source_put(to, letters[i][1], reader->source, (size_t)(at - text), copied);
        }
    }
    if (to || strstr(text, "\\!\\("))
        plk_reader_settle(reader, &plk_mathematica_rules);
    if (to) {
        plk_source_copy(to, reader->source, copied, reader->source->text->len);
        plk_reader_set_source(reader, to);
    }
}

static gboolean read_form(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    return plk_read_value(reader, found[0]);
}

static gboolean read_boxes(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    PlkLexer grid = plk_within(in, found[2]);
    if (!plk_take_value(reader, &grid))
        return FALSE;
    while (plk_take(&grid, ", GridBoxAlignment|GridBoxSpacings -> {}", NULL))
        continue;
    if (grid.kind != PLK_TOKEN_END)
        return plk_fail_rest(reader, &grid);
    return plk_take(in, ", \"\" , \")\" } ] , Function [] ] \\ )", NULL) ||
           plk_fail_rest(reader, in);
}

static const PlkRule values[] = {
    {"MatrixForm []", read_form},
    {"\\ ! \\ ( \\ * TagBox [ RowBox [ { \"\" , \"\" , GridBox []", read_boxes},
    {0},
};

const PlkDialectRules plk_mathematica_rules = {
    .name = "Mathematica",
    .prompts = "In[#]:=",
    .answer_labels = "Out[#]=|Out[#]//MatrixForm=|Out[#]//TableForm=",
    .asks = "MatrixRank|Det|Reduce|FindInstance",
    .operators = "/",
    .first_index = 1,
    .prepare = prepare,
    .values = values,
};
