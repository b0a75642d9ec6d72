#include "core/lecture/markdown.h"
#include "manual-page.h"

static void test_markup(void)
{
    static const char *const cases[][2] = {
        {"a < b & c", "a &lt; b &amp; c"},
        {"`x13*x24 <b>`", "<tt>x13*x24 &lt;b&gt;</tt>"},
        {"``a ` b``", "<tt>a ` b</tt>"},
        {"**on `e`** and *δ*", "<b>on </b><b><tt>e</tt></b> and <i>δ</i>"},
        {"2 * 3 * 4, x_1 and \\*", "2 * 3 * 4, x_1 and *"},
        {"[k] and [files](files.md#csv)", "[k] and <a href=\"files.md#csv\">files</a>"},
        {"[the `e` key](#e)", "<a href=\"#e\">the <tt>e</tt> key</a>"},
        {"[the README](../README.md)", "the README"},
        {"one\ntwo ![picture](pictures/a.png)", "one two"},
        {"open ` and ** and [", "open ` and ** and ["},
        {"$HOME and $PATH, {n} and <name>", "$HOME and $PATH, {n} and &lt;name&gt;"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(PlkProse) prose = plk_markdown_read(cases[i][0], PLK_MARKDOWN_PLAIN, NULL);
        g_autofree char *markup = plk_manual_markup(plk_prose_piece(prose, 0));
        g_assert_cmpstr(markup, ==, cases[i][1]);
    }
}

static void test_anchor(void)
{
    g_autoptr(PlkProse) prose = plk_markdown_read("## The `e` key, δ\n", PLK_MARKDOWN_PLAIN, NULL);
    g_autofree char *anchor = plk_manual_anchor(plk_prose_piece(prose, 0)->text);
    g_assert_cmpstr(anchor, ==, "the-e-key-δ");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/manual/markup", test_markup);
    g_test_add_func("/manual/anchor", test_anchor);
    return g_test_run();
}
