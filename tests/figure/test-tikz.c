#include "tests/figure/readers.h"

#define PAPER(preamble, body)                                                               \
    "\\documentclass{article}" preamble "\\usepackage{tikz}\\begin{document}" body "\\end{" \
    "document}"

static GBytes *
export_text(const char *text)
{
    g_autoptr(PvResult) result = solve(text);
    return export_figure(result, PV_FORMAT_TIKZ);
}

static void
test_in_a_paper(void)
{
    g_autoptr(GBytes) figure = export_text("x, y in [-5, 5]; x^2 + y^2 <= 16; title \"Disc\"\n"
                                           "with width = 8 cm");
    g_autoptr(GBytes) pdf = typeset(
        PAPER(
            "\\renewcommand\\familydefault{\\sfdefault}",
            "Before\\par\\noindent\\input{figure}\\resizebox{3cm}{!}{\\input{figure}}\\par After"),
        figure);
    g_autoptr(GBytes) words = pipe_through("pdftotext - -", pdf);
    g_autoptr(GBytes) fonts = pipe_through("pdffonts -", pdf);

    assert_contains(words, "Disc");
    assert_contains(words, "After");

    /* The legend in the paper's sans serif, and the variables in math italics. */
    assert_contains(fonts, "CMSS8");
    assert_contains(fonts, "CMMI9");
    g_assert_false(contains(fonts, "Type 3", strlen("Type 3")));
}

static void
test_mathematics(void)
{
    g_autoptr(GBytes) figure =
        export_text("θ_max in [-4, 4]; speed in [0, 4e-7]; θ_max <= 1e7 speed; with eps = 1");
    g_autoptr(GBytes) pdf = typeset("figure.tex", figure);

    assert_contains(figure, "{$\\theta _{\\mathrm{max}}$}");
    assert_contains(figure, "{$\\mathit{speed} / 10^{- 7}$}");
    assert_contains(figure, "{$- 4$}");
    assert_contains(figure, "{undecided}");
}

static void
test_other_scripts(void)
{
    g_autoptr(GBytes) figure =
        export_text("α, Ω in [0, 1]; title \"Gödel’s ß ≤ π², a--b\"; layer \"Привет\"; α < Ω\n"
                    "layer \"þ 日本 🙂\"; α > Ω; with eps = 1");
    g_autoptr(GBytes) pdf = typeset("figure.tex", figure);
    g_autoptr(GBytes) words = pipe_through("pdftotext - -", pdf);

    assert_contains(figure, "G\\\"{o}del");
    assert_contains(words, "ß ≤ π");
    assert_contains(words, "a--b");
    assert_contains(words, "α");

    /* Letters that pdflatex has no font for are drawn as shapes. */
    assert_contains(figure, "% Привет\n\\begin{scope}[fill=");
}

static void
test_extreme_sizes(void)
{
    static const char *const texts[] = {
        "x^2 + y^2 <= 50; with width = 500 cm, height = 500 cm, dpi = 10, eps = 0.1, outlines",
        "x <= y; with width = 1 cm, eps = 1",
        "x in [1e300, 2e300]; y in [-1e-300, 1e-300]; y <= 0; with width = 4 cm",
    };

    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autoptr(GBytes) figure = export_text(texts[i]);
        g_autoptr(GBytes) pdf = typeset("figure.tex", figure);

        assert_contains(pdf, "%PDF");
    }
}

/* Each of its long paths would by itself leave no room for another in TeX's memory. */
static void
test_heavy_figures_on_one_page(void)
{
    g_autoptr(GBytes) figure =
        export_text("x, y in [-20, 20]; sin(x y) >= 0.1; with width = 9 cm, method = natural");
    g_autoptr(GBytes) pdf = typeset(PAPER("", "\\input{figure}\\par\\input{figure}"), figure);

    g_assert_cmpuint(g_bytes_get_size(figure), >, 3000000);
    assert_contains(pdf, "%PDF");
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/tikz/in-a-paper", test_in_a_paper);
    g_test_add_func("/tikz/mathematics", test_mathematics);
    g_test_add_func("/tikz/other-scripts", test_other_scripts);
    g_test_add_func("/tikz/extreme-sizes", test_extreme_sizes);
    g_test_add_func("/tikz/heavy-figures-on-one-page", test_heavy_figures_on_one_page);
    return g_test_run();
}
