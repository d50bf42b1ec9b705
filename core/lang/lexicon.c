#include "core/lang/lexicon.h"

#include <glib/gi18n.h>
#include <string.h>

static const struct {
    const char *word;
    PvTokenKind kind;
} keywords[] = {
    {"let", PV_TOKEN_LET},
    {"with", PV_TOKEN_WITH},
    {"title", PV_TOKEN_TITLE},
    {"layer", PV_TOKEN_LAYER},
    {"integer", PV_TOKEN_INTEGER},
    {"exists", PV_TOKEN_EXISTS},
    {"forall", PV_TOKEN_FORALL},
    {"and", PV_TOKEN_AND},
    {"or", PV_TOKEN_OR},
    {"not", PV_TOKEN_NOT},
    {"in", PV_TOKEN_IN},
    {"sum", PV_TOKEN_SUM},
    {"integral", PV_TOKEN_INTEGRAL},
    {"product", PV_TOKEN_PRODUCT},
    {"pi", PV_TOKEN_PI},
    {"π", PV_TOKEN_PI},
    {"inf", PV_TOKEN_INFINITY},
    {"infinity", PV_TOKEN_INFINITY},
    {"solve", PV_TOKEN_SOLVE},
    {"minimize", PV_TOKEN_MINIMIZE},
    {"minimise", PV_TOKEN_MINIMIZE},
    {"maximize", PV_TOKEN_MAXIMIZE},
    {"maximise", PV_TOKEN_MAXIMIZE},
    {"range", PV_TOKEN_RANGE},
    {"integrate", PV_TOKEN_INTEGRATE},
    {"linear", PV_TOKEN_LINEAR},
    {"eigen", PV_TOKEN_EIGEN},
    {"convex", PV_TOKEN_CONVEX},
    {"matrix", PV_TOKEN_MATRIX},
    {"vector", PV_TOKEN_VECTOR},
};

#define SIGN(text, kind)            \
    {                               \
        text, PV_TOKEN_##kind, NULL \
    }
#define LACKING(text, advice)          \
    {                                  \
        text, PV_TOKEN_INVALID, advice \
    }

#define PRIME                                                                                     \
    N_("A prime follows the name of an unknown function directly, as in y' = -y; 'e' is no such " \
       "name. Text goes in double quotes.")

#define LINE_BREAK N_("This is a word processor's line break. Take it out, and start a new line.")
#define QUOTES N_("Text goes in double quotes, as in title \"A ring\".")

/* A sign comes before those that it starts with. The lexer itself finds those with a minus. */
static const PvSign signs[] = {
    SIGN("(", OPEN_ROUND),
    SIGN(")", CLOSE_ROUND),
    SIGN("+", PLUS),
    SIGN("**", POWER),
    SIGN("*", TIMES),
    SIGN("^", POWER),
    LACKING("//", N_("A comment starts with '#', and division is a single '/'.")),
    SIGN("/", DIVIDE),
    SIGN("<=", LESS_EQUAL),
    LACKING("<>", N_("Write '!=' for 'is not equal to'.")),
    SIGN("<", LESS),
    SIGN(">=", GREATER_EQUAL),
    SIGN(">", GREATER),
    LACKING("=<", N_("Write '<=' for 'is at most'.")),
    LACKING("=>", N_("Write '>=' for 'is at least', or 'not A or B' for 'A implies B'.")),
    SIGN("==", EQUAL),
    SIGN("=", EQUAL),
    SIGN("!=", NOT_EQUAL),
    SIGN("!", NOT),
    SIGN("&&", AND),
    SIGN("|", BAR),
    SIGN("[", OPEN_SQUARE),
    SIGN("]", CLOSE_SQUARE),
    SIGN("{", OPEN_CURLY),
    SIGN("}", CLOSE_CURLY),
    SIGN(",", COMMA),
    SIGN(";", SEMICOLON),
    LACKING(":=", N_("A definition is written with 'let', as in 'let r = 2'.")),
    SIGN(":", COLON),
    SIGN("..", DOTS),
    SIGN("…", DOTS),
    SIGN("±", PLUS_MINUS),
    SIGN("×", TIMES),
    SIGN("·", TIMES),
    SIGN("⋅", TIMES),
    SIGN("∙", TIMES),
    SIGN("∗", TIMES),
    SIGN("÷", DIVIDE),
    SIGN("∕", DIVIDE),
    SIGN("≤", LESS_EQUAL),
    SIGN("⩽", LESS_EQUAL),
    SIGN("≦", LESS_EQUAL),
    SIGN("≥", GREATER_EQUAL),
    SIGN("⩾", GREATER_EQUAL),
    SIGN("≧", GREATER_EQUAL),
    SIGN("≠", NOT_EQUAL),
    SIGN("∈", IN),
    SIGN("∧", AND),
    SIGN("∨", OR),
    SIGN("¬", NOT),
    SIGN("∃", EXISTS),
    SIGN("∀", FORALL),
    SIGN("∣", BAR),
    SIGN("√", ROOT),
    SIGN("∫", INTEGRAL),
    SIGN("π", PI),
    SIGN("∞", INFINITY),
    LACKING("&", N_("Write 'and' or '&&' between two relations.")),
    LACKING("%", N_("A remainder is written 'mod(a, b)', and a comment starts with '#'.")),
    LACKING("\\", N_("TeX commands are not read. Leave the backslash out, as in 'sin(pi x)'.")),
    LACKING(".", N_("A point belongs inside a number, as in 0.5. To multiply, write '*'.")),
    LACKING("°", N_("Angles are in radians. For 30 degrees write '30 pi/180'.")),
    LACKING("—", N_("This long dash may stand for one minus sign or for two. Write '-'.")),
    LACKING("\u2028", LINE_BREAK),
    LACKING("\u2029", LINE_BREAK),
    LACKING("«", QUOTES),
    LACKING("»", QUOTES),
    LACKING("∪", N_("A union is written in braces, as in {[0, 1], [2, 3]}.")),
    LACKING("∉", N_("Write 'not x in [a, b]'.")),
    LACKING("'", PRIME),
    LACKING("′", PRIME),
    LACKING("″", PRIME),
    LACKING("’", PRIME),
    LACKING("‘", PRIME),
};

static const char *const greek_letters[] = {
    "alpha", "beta",  "gamma",   "delta", "epsilon", "zeta", "eta",   "theta",
    "iota",  "kappa", "lambda",  "mu",    "nu",      "xi",   "rho",   "omicron",
    "sigma", "tau",   "upsilon", "phi",   "chi",     "psi",  "omega",
};

static const struct {
    const char *word;
    const char *substitute;
} substitutes[] = {
    {"sec", "1/cos(x)"},    {"csc", "1/sin(x)"},    {"cosec", "1/sin(x)"},
    {"sech", "1/cosh(x)"},  {"csch", "1/sinh(x)"},  {"coth", "1/tanh(x)"},
    {"sinc", "sin(x)/x"},   {"sgn", "sign(x)"},     {"tg", "tan(x)"},
    {"lg", "log10(x)"},     {"pow", "x^y"},         {"root", "x^(1/n)"},
    {"erfc", "1 - erf(x)"}, {"frac", "mod(x, 1)"},  {"round", "floor(x + 1/2)"},
    {"log_2", "log2(x)"},   {"ceiling", "ceil(x)"}, {"prod", "product(k in 1..n: x)"},
    {"log_10", "log10(x)"},
};

static bool
is_spelt(const char *word, const char *name)
{
    return name != NULL && g_ascii_strcasecmp(word, name) == 0;
}

PvOp
pv_lexicon_find_function(const char *word)
{
    for (PvOp op = PV_OP_FIRST_FUNCTION; op < PV_N_OPS; op++) {
        const PvOperation *operation = pv_operation_get(op);
        if (is_spelt(word, operation->name) || is_spelt(word, operation->alias))
            return op;
    }
    return PV_N_OPS;
}

bool
pv_lexicon_takes_many(PvOp op)
{
    return op == PV_OP_MIN || op == PV_OP_MAX || op == PV_OP_HYPOT;
}

bool
pv_lexicon_find_word(const char *word, PvToken *token)
{
    /* A capital E stays free for a variable. */
    if (word[1] == '\0') {
        if (word[0] == 'e')
            token->kind = PV_TOKEN_E;
        return word[0] == 'e';
    }
    for (gsize i = 0; i < G_N_ELEMENTS(keywords); i++) {
        if (is_spelt(word, keywords[i].word)) {
            token->kind = keywords[i].kind;
            return true;
        }
    }
    const PvOp op = pv_lexicon_find_function(word);
    if (op == PV_N_OPS)
        return false;
    token->kind = PV_TOKEN_FUNCTION;
    token->op = op;
    return true;
}

const char *
pv_lexicon_get_keyword(PvTokenKind kind)
{
    gsize i = 0;
    while (keywords[i].kind != kind)
        i++;
    return keywords[i].word;
}

const PvSign *
pv_lexicon_find_sign(const char *text)
{
    for (gsize i = 0; i < G_N_ELEMENTS(signs); i++) {
        const char *sign = signs[i].text;
        if (text[0] == sign[0] && strncmp(text, sign, strlen(sign)) == 0)
            return &signs[i];
    }
    return NULL;
}

bool
pv_lexicon_is_greek(const char *word)
{
    for (gsize i = 0; i < G_N_ELEMENTS(greek_letters); i++) {
        if (is_spelt(word, greek_letters[i]))
            return true;
    }
    return false;
}

const char *
pv_lexicon_find_substitute(const char *word)
{
    for (gsize i = 0; i < G_N_ELEMENTS(substitutes); i++) {
        if (is_spelt(word, substitutes[i].word))
            return substitutes[i].substitute;
    }
    return NULL;
}

const char *
pv_lexicon_find_advice(const char *word)
{
    if (is_spelt(word, "for") || is_spelt(word, "where"))
        return _("A domain or a 'let' is a statement of its own, and 'forall' is one word.");
    if (is_spelt(word, "if") || is_spelt(word, "xor"))
        return _("Combine relations with 'and', 'or' and 'not'.");
    if (g_str_has_suffix(word, "_"))
        return _("An index follows '_' directly, as in 'x_1'.");
    return NULL;
}

void
pv_lexicon_offer_functions(PvSpelling *spelling)
{
    /* First, so that of sqr and sqrt, equally near to "sqrr", the commoner is named. */
    pv_spelling_offer(spelling, pv_operation_get(PV_OP_SQRT)->name);
    for (PvOp op = PV_OP_FIRST_FUNCTION; op < PV_N_OPS; op++) {
        pv_spelling_offer(spelling, pv_operation_get(op)->name);
        pv_spelling_offer(spelling, pv_operation_get(op)->alias);
    }
}

void
pv_lexicon_offer_keywords(PvSpelling *spelling)
{
    for (gsize i = 0; i < G_N_ELEMENTS(keywords); i++)
        pv_spelling_offer(spelling, keywords[i].word);
}
