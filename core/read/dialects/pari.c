/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* PARI/GP. Its residues Mod(1, 5) are in constant.c. */
#include "core/base/count.h"
#include "core/read/reader.h"

/* The modulus of ffinit(p, m) for q = p^m, numbered as an element is; 0 for any other q. */
static guint64 usual_modulus(guint64 q)
{
    /* For q = p^m, subst(lift(ffinit(p, m)), x, p) − q, as PARI 2.15 computes it. */
    static const guint32 tails[][2] = {
        {4, 3},         {8, 5},        {16, 15},       {32, 23},     {64, 45},      {128, 83},
        {256, 123},     {512, 371},    {1024, 1023},   {2048, 1309}, {4096, 4095},  {8192, 5273},
        {16384, 11205}, {32768, 8487}, {65536, 30951}, {9, 5},       {27, 8},       {81, 40},
        {243, 136},     {729, 364},    {2187, 937},    {6561, 3697}, {19683, 827},  {59049, 28432},
        {25, 6},        {125, 44},     {625, 183},     {3125, 24},   {15625, 3906}, {49, 13},
        {343, 71},      {2401, 400},   {16807, 3648},  {121, 12},    {1331, 230},   {14641, 1653},
        {169, 25},      {2197, 266},   {28561, 2380},  {289, 18},    {4913, 560},   {361, 21},
        {6859, 702},    {529, 24},     {12167, 1034},  {841, 30},    {24389, 1567}, {961, 33},
        {29791, 1890},  {1369, 73},    {50653, 2700},  {1681, 42},   {1849, 85},    {2209, 48},
        {2809, 54},     {3481, 60},    {3721, 63},     {4489, 133},  {5041, 72},    {5329, 145},
        {6241, 82},     {6889, 84},    {7921, 90},     {9409, 193},  {10201, 102},  {10609, 205},
        {11449, 108},   {11881, 112},  {12769, 114},   {16129, 253}, {17161, 132},  {18769, 138},
        {19321, 141},   {22201, 150},  {22801, 154},   {24649, 313}, {26569, 325},  {27889, 168},
        {29929, 174},   {32041, 180},  {32761, 183},   {36481, 192}, {37249, 385},  {38809, 198},
        {39601, 201},   {44521, 214},  {49729, 445},   {51529, 228}, {52441, 231},  {54289, 234},
        {57121, 240},   {58081, 243},  {63001, 252},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(tails); i++)
        if (tails[i][0] == q)
            return q + tails[i][1];
    return 0;
}

/* a = ffgen(8, 'a), with an order, [p, m], ffinit(p, m) or a modulus. */
static gboolean read_generator(PlkReader *reader, PlkLexer *in, const PlkTextSpan *found)
{
    PlkLexer arguments = plk_within(in, found[1]);
    PlkDomain field = plk_domain_of_order(reader, &arguments, 0);
    PlkTextSpan first = found[1];
    PlkTextSpan parts[2] = {0};
    plk_take_item(&arguments, &first);
    PlkLexer inner = plk_within(in, first);
    if (plk_take(&inner, "[ # , # ]", parts) || plk_take(&inner, "ffinit ( # , #", parts)) {
        field.order = plk_count_power(plk_span_number(in->text, parts[0]),
                                      MIN(plk_span_number(in->text, parts[1]), 64));
    } else if (!plk_reader_is_integer(reader, in, first, &field.order)) {
        while (inner.kind != PLK_TOKEN_END && !plk_take(&inner, "Mod ( # , # )", parts))
            plk_next(&inner);
        if (!parts[1].end)
            return plk_fail_computed_field(in, first);
        field.order = plk_span_number(in->text, parts[1]);
        plk_domain_set_modulus(reader, in, first, &field);
    }
    if (!field.degree && usual_modulus(field.order))
        plk_domain_set_modulus_number(&field, usual_modulus(field.order));
    field.names_generator = TRUE;
    plk_define_domain(reader, found[0], &field);
    return TRUE;
}

static const PlkRule statements[] = {
    {"@ = ffgen ()", read_generator},
    {0},
};

static const PlkRule values[] = {
    {"Mat ?(", plk_rule_matrix},
    {0},
};

const PlkDialectRules plk_pari_rules = {
    .name = "PARI/GP",
    .prompts = "? |gp >|(#:#) gp >|(#:#:#) gp >",
    .answer_labels = "%# =",
    .asks = "matrank|matsize|matdet",
    .operators = "/%",
    .first_index = 1,
    .needs_star = TRUE,
    .statements = statements,
    .values = values,
};
