#include "markdown.h"

static const PlkMarkdownBlock *block_at(GArray *blocks, guint index)
{
    g_assert_cmpuint(index, <, blocks->len);
    return &g_array_index(blocks, PlkMarkdownBlock, index);
}

static void test_inline(void)
{
    static const char *const cases[][2] = {
        {"a < b & c", "a &lt; b &amp; c"},
        {"`x13*x24 <b>`", "<tt>x13*x24 &lt;b&gt;</tt>"},
        {"``a ` b``", "<tt>a ` b</tt>"},
        {"**on `e`** and *δ*", "<b>on <tt>e</tt></b> and <i>δ</i>"},
        {"2 * 3 * 4, x_1 and \\*", "2 * 3 * 4, x_1 and *"},
        {"[k] and [files](files.md#csv)", "[k] and <a href=\"files.md#csv\">files</a>"},
        {"[the README](../README.md)", "the README"},
        {"one\ntwo ![picture](pictures/a.png)", "one two"},
        {"open ` and ** and [", "open ` and ** and ["},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GArray) blocks = plk_markdown_parse(cases[i][0]);
        g_assert_cmpstr(block_at(blocks, 0)->markup, ==, cases[i][1]);
    }
}

static void test_blocks(void)
{
    g_autoptr(GArray) blocks = plk_markdown_parse("## The `e` key, δ\n"
                                                  "- first\n  goes on\n  2. inner\n\n"
                                                  "![only a picture](a.png)\n\n"
                                                  "```sh\n# a < b\n\n| c\n```\n"
                                                  "| a | b |\n|---|:-:|\n| `x\\|y` | |\n");
    g_assert_cmpuint(blocks->len, ==, 6);
    g_assert_cmpuint(block_at(blocks, 0)->level, ==, 2);
    g_assert_cmpstr(block_at(blocks, 0)->tag, ==, "the-e-key-δ");
    g_assert_cmpstr(block_at(blocks, 1)->markup, ==, "first goes on");
    g_assert_cmpstr(block_at(blocks, 2)->tag, ==, "2.");
    g_assert_cmpuint(block_at(blocks, 2)->level, ==, 1);
    g_assert_cmpstr(block_at(blocks, 3)->markup, ==, "# a &lt; b\n\n| c");
    g_assert_cmpstrv(block_at(blocks, 5)->cells, ((const char *[]){"<tt>x|y</tt>", "", NULL}));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/markdown/inline", test_inline);
    g_test_add_func("/markdown/blocks", test_blocks);
    return g_test_run();
}
