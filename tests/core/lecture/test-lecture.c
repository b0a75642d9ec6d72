/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/decode/decode.h"
#include "core/lecture/edit.h"
#include "core/lecture/facts.h"
#include "core/lecture/markdown.h"
#include "core/picture/network.h"

static PlkLecture *ours;

static const char *const *names(void)
{
    static const char *const known[] = {"ball", "sieve", NULL};
    return known;
}

static const PlkLectureStep *find_step(const char *name)
{
    return g_str_equal(name, "sieve") ? plk_lecture_step(ours, 0) : NULL;
}

static PlkProblem *load_example(const char *name, GError **error)
{
    return g_str_equal(name, "first") ? plk_problem_new_worked_example() : NULL;
}

static const PlkLectureLibrary library = {names, names, find_step, .load_example = load_example};

static PlkLecture *read_text(const char *text)
{
    g_autoptr(GError) error = NULL;
    PlkLecture *lecture = plk_lecture_read(text, strlen(text), "/", &library, NULL, &error);

    g_assert_no_error(error);
    return lecture;
}

/* A line for each piece, with the values of the worked example, and scripts spelt as in LaTeX. */
static char *filled_text(const PlkProse *source)
{
    g_autoptr(PlkProblem) problem = plk_problem_new_worked_example();
    g_autoptr(PlkInstance) instance = plk_instance_new(problem, NULL, NULL);
    PlkDecodeOptions options = PLK_DECODE_OPTIONS_INIT;
    g_autoptr(PlkList) list = plk_instance_decode(instance, &options, NULL, NULL);
    g_autoptr(PlkMatrix) word = plk_likely_sent_word(instance, list);
    g_autoptr(PlkFacts) facts = plk_facts_new(&(PlkSubject){problem, instance, list, .word = word});
    g_autoptr(PlkProse) prose = plk_prose_new();
    GString *text = g_string_new(NULL);

    plk_facts_fill(facts, source, prose);
    for (guint i = 0; i < prose->len; i++) {
        const PlkPiece *piece = plk_prose_piece(prose, i);
        g_autofree char *whole = plk_piece_describe(piece);
        g_string_append(text, i ? "\n" : "");
        g_string_append(text, piece->rows ? whole : "");
        for (guint j = 0; !piece->rows && j < piece->phrases->len; j++) {
            const PlkPhrase *phrase = plk_piece_phrase(piece, j);
            const char *script = phrase->style & PLK_PHRASE_SUBSCRIPT     ? "_{"
                                 : phrase->style & PLK_PHRASE_SUPERSCRIPT ? "^{"
                                                                          : "";
            g_string_append_printf(text, "%s%s%s", script, phrase->text, *script ? "}" : "");
        }
    }
    g_string_replace(text, "\u2062", "", 0);
    g_string_replace(text, "\u00a0", " ", 0);
    return g_string_free(text, FALSE);
}

static void assert_reads(const PlkProse *prose, const char *expected)
{
    g_autofree char *text = filled_text(prose);

    g_assert_cmpstr(text, ==, expected);
}

static void assert_paragraphs(const char *const (*cases)[2], size_t count)
{
    for (size_t i = 0; i < count; i++) {
        g_autofree char *source = g_strconcat("## A step\n", cases[i][0], NULL);
        g_autoptr(PlkLecture) lecture = read_text(source);
        assert_reads(plk_lecture_step(lecture, 0)->told, cases[i][1]);
    }
}

static void test_mathematics(void)
{
    static const char *const cases[][2] = {
        {"$x_{12}x_{34}-x_{13}^2=0$", "x₁₂x₃₄ − x₁₃² = 0"},
        {"$a_{1}$ and $b_{2}$, $c*d$ and $e*f$", "a₁ and b₂, c*d and e*f"},
        {"$\\mathbb{F}_{q^\\ell}^n$, $-1\\le\\alpha$", "F_{qˡ}ⁿ, −1 ≤ α"},
        {"$\\{1, \\dots, k\\}$ and $2\\,k$", "{1, …, k} and 2 k"},
        {"$\\dim(U\\cap R)\\ge 2\\dim U$", "dim(U ∩ R) ≥ 2 dim U"},
        {"$\\left\\lceil\\frac{k+r}{2}\\right\\rceil$ $\\binom nk$", "⌈(k + r)/2⌉ C(n, k)"},
        {"$\\frac{1}{2k}$ $\\frac{a}{12}$", "1/(2k) a/12"},
        {"So $$a=b$$ holds", "So\na = b\nholds"},
        {"$$\n\\begin{aligned} a &= b \\\\\n c &= d \\end{aligned}\n$$", "a = b\nc = d"},
        {"$$M = \\begin{pmatrix} 1 & \\alpha \\\\ 0 & x_1 \\\\ \\end{pmatrix} \\ne 0$$",
         "M = [1, α; 0, x₁] ≠ 0"},
        {"$$\\left(\\begin{array}{c|c} 1 & 2 \\end{array}\\right)$$", "[1, 2]"},
        {"$x \\text{ for all } y$ costs \\$5", "x for all y costs $5"},
    };
    assert_paragraphs(cases, G_N_ELEMENTS(cases));
}

static void test_live_values(void)
{
    static const char *const cases[][2] = {
        {"{ball-size} of {subspace-count} lines, {listed}", "19 of 35 lines, 2 codewords"},
        {"$k={k}$, $q^{k}$, $q^{{k}}$", "k = 2, qᵏ, q^{2}"},
        {"Those with {ball-equations}.", "Those with\nx₁₂ + x₂₃ = 0"},
        {"{R} {U}", "R = [1, 0, 1, 0; 0, 0, 0, 1]\nU = [1, 0, 1, 0; 0, 1, 1, 1]"},
        {"R has {coordinates}.",
         "R has x₁₂ = 0,  x₁₃ = 0,  x₁₄ = 1,  x₂₃ = 0,  x₂₄ = 0,  x₃₄ = 1."},
        {"{if gabidulin} a $$b$$\n\n{unless gabidulin} c $$d$$\n\n{if components} e", "a\nb"},
        {"{1, 2}, \\{k\\}, `{k}` and { k }", "{1, 2}, {k}, {k} and { k }"},
        {"| q | n |\n|-|:-:|\n| {q} | ${n}$ |", "[q, n; 2, 4]"},
        {"The title is {title}", "The title is …"},
    };
    assert_paragraphs(cases, G_N_ELEMENTS(cases));
}

static void test_text_stays_text(void)
{
    static const char *const cases[][2] = {
        {"a <b>b</b> &amp; %s %n <span size='99'>", "a <b>b</b> & %s %n <span size='99'>"},
        {"<script>run()</script>", "<script>run()</script>"},
        {"a<!-- not {this} -->b\n\n<!--\n## Nor this\n-->\nc", "ab\nc"},
        {"```sh\n## {not} $live$\n```", "## {not} $live$"},
    };
    assert_paragraphs(cases, G_N_ELEMENTS(cases));
}

static void test_parts_of_a_step(void)
{
    g_autoptr(PlkLecture) lecture =
        read_text("\xef\xbb\xbf---\r\nmarp: true\r\n---\r\n# Week 3\r\n```pluecker\r\n"
                  "Problem: first.plucker\r\nexample: \"first\"\r\n```\r\n# One\r\n"
                  "## Which lines?\r\n``` Pluecker\r\npicture: Ball, sieve\r\n```\r\nTold.\r\n\r\n"
                  "> A quote.\r\n\r\nAsked?\r\n> **Answer**: Yes.\r\n>\r\n> - More.\r\n>\r\n"
                  "> NOTES: Slowly.\r\n\r\nThe sieve\r\n---\r\n```pluecker\r\nstep: sieve\r\n"
                  "hidden: true\r\n```\r\n> **Notes.** Mine.");
    const PlkLectureStep *own = plk_lecture_step(lecture, 0);
    const PlkLectureStep *taken = plk_lecture_step(lecture, 1);

    g_assert_cmpstr(lecture->title, ==, "Week 3");
    g_assert_cmpuint(lecture->steps->len, ==, 2);
    g_assert_nonnull(lecture->problem);
    g_assert_cmpuint(lecture->examples->len, ==, 1);
    g_assert_cmpstr(own->chapter, ==, "One");
    g_assert_true(g_strv_equal((const char *const *)own->pictures, names()));
    assert_reads(own->told, "Told.\nA quote.\nAsked?");
    assert_reads(own->answer, "Yes.\nMore.");
    assert_reads(own->notes, "Slowly.");
    g_assert_true(taken->hidden);
    g_assert_cmpstr(taken->pictures[0], ==, "sieve");
    assert_reads(taken->answer, "2 codewords.");
    assert_reads(taken->notes, "Mine.");
}

static void test_faults_have_their_line(void)
{
    static const char *const cases[][2] = {
        {"", "Line 1: A lecture starts"},
        {"\n\nText\n# Title", "Line 3: A lecture starts"},
        {"# Title\n", "Line 1: The lecture has no step"},
        {"## A\none\ntwo {radios}\nthree", "Line 3: No live value is called “radios”"},
        {"## A\n\n| a |\n|---|\n| {b} |", "Line 5: No live value is called “b”"},
        {"## A\n{gabidulin}", "Line 2: No live value"},
        {"## A\n\n{if rainy} a", "Line 3: No condition is called “rainy”"},
        {"## A\n> $$\n> a\n> \\foo\n> $$", "Line 4: The command \\foo"},
        {"## A\n\n$x_{1$", "Line 3: A brace"},
        {"## A\n$x^$", "Line 2: A script"},
        {"## A\n$$\\begin{pmatrix} 1 & 2 \\\\\n3 \\end{pmatrix}$$", "Line 3: The rows"},
        {"## A\n```pluecker\n\npicture: bal\n```", "Line 4: “bal” is none of these: ball, sieve"},
        {"## A\n```pluecker\nname: a\ncolour: red\n```", "Line 4: “colour” is none of"},
        {"## A\n```pluecker\nball\n```", "Line 3: A setting"},
        {"## A\n```pluecker\nstep: ninth\n```", "Line 3: None of our steps"},
        {"## A\n```pluecker\nproblem: dev/null\n```", "Line 3: “dev/null” is neither"},
        {"## A\n\n```pluecker problem\n{\"q\": 2\n```", "Line 3: In the problem that starts here"},
        {"## A\ntext\n\n![](no-such-image.png)", "Line 4: There is no file"},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(
            plk_lecture_read(cases[i][0], strlen(cases[i][0]), "/", &library, NULL, &error));
        if (!g_str_has_prefix(error->message, cases[i][1]))
            g_error("“%s” gives “%s”", cases[i][0], error->message);
    }
}

static const char sample[] = "# T\nHello.\n\n# Chapter\n\n## A\n```pluecker\npicture: ball\n```\n"
                             "Why?\n\n> **Answer.** So.\n>\n> **Notes.** Old\nand lazy.\n\n"
                             "B\n-\n<!-- mine -->\nText.\n\n## C\n- last";

static void apply(PlkLecture **lecture, PlkLectureEdit edit)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(PlkLecture) older = *lecture;

    *lecture = plk_lecture_edit(older, &edit, &error);
    g_assert_no_error(error);
}

static void test_edits_keep_all_else(void)
{
    g_autoptr(PlkLecture) lecture = read_text(sample);
    g_autofree char *whole = g_strconcat(sample, "\n", NULL);
    g_autofree char *notes = plk_lecture_notes_source(lecture, 1);

    g_assert_cmpstr(notes, ==, "Old\nand lazy.");
    for (size_t step = 0; step < 4; step++) {
        apply(&lecture, (PlkLectureEdit){PLK_LECTURE_HIDE, .step = step});
        g_assert_true(plk_lecture_step(lecture, step)->hidden);
        apply(&lecture, (PlkLectureEdit){PLK_LECTURE_SHOW, .step = step});
        g_assert_cmpstr(lecture->source, ==, whole);
    }
    apply(&lecture, (PlkLectureEdit){PLK_LECTURE_SWAP, .step = 2});
    g_assert_cmpstr(plk_lecture_step(lecture, 2)->title, ==, "C");
    apply(&lecture, (PlkLectureEdit){PLK_LECTURE_SWAP, .step = 2});
    g_assert_cmpstr(lecture->source, ==, whole);
    g_assert_null(plk_lecture_edit(lecture, &(PlkLectureEdit){PLK_LECTURE_SWAP, .step = 0}, NULL));

    apply(&lecture, (PlkLectureEdit){PLK_LECTURE_SET_NOTES, 1, .notes = "Is {typo} $\\foo$?"});
    assert_reads(plk_lecture_step(lecture, 1)->notes, "Is {typo} $\\foo$?");
    assert_reads(plk_lecture_step(lecture, 1)->answer, "So.");
}

static void test_a_problem_becomes_a_step(void)
{
    g_autoptr(PlkLecture) lecture = read_text(sample);
    g_autoptr(PlkProblem) problem = plk_problem_new_worked_example();

    problem->title = g_strdup("$5 {k} *x* <b> ``` #");
    problem->comment = g_strdup("1. ![a](b)\n## c");
    apply(&lecture, (PlkLectureEdit){PLK_LECTURE_ADD_STEP, 1, .problem = problem});
    apply(&lecture, (PlkLectureEdit){PLK_LECTURE_ADD_EXAMPLE, .problem = problem});

    const PlkLectureStep *step = plk_lecture_step(lecture, 2);
    g_assert_cmpstr(step->title, ==, problem->title);
    g_assert_cmpstr(plk_prose_piece(step->told, 0)->text, ==, "1. ![a](b) ## c");
    assert_reads(step->answer, "The list has 2 codewords.");
    g_assert_true(plk_problem_equal(step->problem, problem));
    g_assert_true(plk_problem_equal(lecture->examples->pdata[0], problem));
}

static char *random_markdown(GRand *random, int length)
{
    static const char *const parts[] = {
        "\n",
        "\n\n",
        "## ",
        "# ",
        "> ",
        "- ",
        "1. ",
        "```",
        "$",
        "$$",
        "{",
        "}",
        "{k}",
        "{R}",
        "{if e} ",
        "_",
        "^",
        "\\",
        "\\\\",
        "&",
        "|",
        "|-|",
        "**Notes.**",
        "Answer:",
        "word",
        " ",
        "α",
        "*",
        "<!--",
        "-->",
        "[a](b)",
        "&#0;",
        "\\frac",
        "pluecker",
        "===",
        "\\text",
        "\\begin{pmatrix}",
        "\\end{pmatrix}",
        "hidden: no",
        "    ",
        "\\left",
        "![",
    };
    GString *text = g_string_new(NULL);

    while (length--)
        g_string_append(text, parts[g_rand_int_range(random, 0, G_N_ELEMENTS(parts))]);
    return g_string_free(text, FALSE);
}

static void test_any_text_is_read_or_gets_a_line(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(21);
    int read = 0;

    for (int round = 0; round < 20000; round++) {
        g_autofree char *body = random_markdown(random, g_rand_int_range(random, 1, 24));
        g_autofree char *text = g_strconcat("## A\n", body, NULL);
        g_autoptr(GError) error = NULL;
        g_autoptr(PlkLecture) lecture =
            plk_lecture_read(text, strlen(text), "/", &library, NULL, &error);

        if (lecture && read++ % 40 == 0)
            g_free(filled_text(plk_lecture_step(lecture, 0)->told));
        if (!lecture)
            g_assert_true(g_regex_match_simple("^Line [1-9]", error->message, 0, 0));
    }
    g_assert_cmpint(read, >, 5000);
}

/* Whatever is typed as notes, the other steps and the step's own text stay as they are. */
static void test_any_notes_stay_notes(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(22);
    g_autoptr(PlkLecture) original = read_text(sample);

    for (int round = 0; round < 1500; round++) {
        g_autoptr(PlkLecture) lecture = plk_lecture_ref(original);
        g_autofree char *notes = random_markdown(random, g_rand_int_range(random, 1, 10));
        size_t step = (size_t)g_rand_int_range(random, 0, 4);

        g_test_message("step %zu: %s", step, notes);
        apply(&lecture, (PlkLectureEdit){PLK_LECTURE_SET_NOTES, step, .notes = notes});
        apply(&lecture, (PlkLectureEdit){PLK_LECTURE_SET_NOTES, step, .notes = "New."});
        for (size_t i = 0; i < 4; i++) {
            const PlkLectureStep *now = plk_lecture_step(lecture, i);
            g_assert_cmpuint(now->told->len, ==, plk_lecture_step(original, i)->told->len);
            g_assert_cmpuint(now->answer->len, ==, plk_lecture_step(original, i)->answer->len);
        }
        g_autofree char *kept = plk_lecture_notes_source(lecture, step);
        g_assert_cmpstr(kept, ==, "New.");
    }
}

static void test_blocks(void)
{
    g_autoptr(PlkProse) prose = plk_markdown_read("## Key\n- first\n  goes on\n\n  2. inner\n\n"
                                                  "```sh\n# a < b\n\n| c\n```\n"
                                                  "| a | b |\n|---|:-:|\n| `x` | |\n",
                                                  PLK_MARKDOWN_PLAIN, NULL);

    g_assert_cmpuint(prose->len, ==, 5);
    g_assert_cmpuint(plk_prose_piece(prose, 0)->level, ==, 2);
    g_assert_cmpstr(plk_prose_piece(prose, 1)->text, ==, "first goes on");
    g_assert_cmpstr(plk_prose_piece(prose, 2)->tag, ==, "2.");
    g_assert_cmpuint(plk_prose_piece(prose, 2)->level, ==, 2);
    g_assert_cmpstr(plk_prose_piece(prose, 3)->text, ==, "# a < b\n\n| c");
    g_assert_cmpuint(plk_prose_piece(prose, 4)->entries->len, ==, 4);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    ours = read_text("## Sieve\n```pluecker\npicture: sieve\n```\nLeft?\n> **Answer.** {listed}.\n"
                     "\n> **Notes.** Ours.");
    g_test_add_func("/markdown/blocks", test_blocks);
    g_test_add_func("/lecture/mathematics", test_mathematics);
    g_test_add_func("/lecture/live-values", test_live_values);
    g_test_add_func("/lecture/text-stays-text", test_text_stays_text);
    g_test_add_func("/lecture/parts", test_parts_of_a_step);
    g_test_add_func("/lecture/faults", test_faults_have_their_line);
    g_test_add_func("/lecture/any-text", test_any_text_is_read_or_gets_a_line);
    g_test_add_func("/edit/keeps-all-else", test_edits_keep_all_else);
    g_test_add_func("/edit/problem", test_a_problem_becomes_a_step);
    g_test_add_func("/edit/any-notes", test_any_notes_stay_notes);
    return g_test_run();
}
