#include "core/result/tex-spelling.h"

#include <glib/gi18n.h>

typedef struct {
    gunichar character;
    const char *source;
} Spelling;

/* For text mode. The braces keep pairs such as -- and !` from becoming ligatures, and the quotation
 * mark from being one of babel's shorthands; only the typewriter font is sure to have a straight
 * one. \$ would take a bitmap font where cm-super is missing. */
static const Spelling words[] = {
    {'#', "\\#"},
    {'$', "{\\char36}"},
    {'%', "\\%"},
    {'&', "\\&"},
    {'_', "\\_"},
    {'{', "\\{"},
    {'}', "\\}"},
    {'<', "\\textless{}"},
    {'>', "\\textgreater{}"},
    {'|', "\\textbar{}"},
    {'\\', "\\textbackslash{}"},
    {'^', "\\textasciicircum{}"},
    {'~', "\\textasciitilde{}"},
    {'"', "\\texttt{\\char34}"},
    {'-', "-{}"},
    {'`', "{}`{}"},
    {'\'', "'{}"},
    {',', ",{}"},
    {0xa0, "~"},
    {0x2009, "\\,"},
    {u'ß', "\\ss{}"},
    {u'æ', "\\ae{}"},
    {u'Æ', "\\AE{}"},
    {u'œ', "\\oe{}"},
    {u'Œ', "\\OE{}"},
    {u'ø', "\\o{}"},
    {u'Ø', "\\O{}"},
    {u'ł', "\\l{}"},
    {u'Ł', "\\L{}"},
    {u'ı', "\\i{}"},
    {u'–', "\\textendash{}"},
    {u'—', "\\textemdash{}"},
    {u'…', "\\dots{}"},
    {u'‘', "{}`{}"},
    {u'’', "'{}"},
    {u'“', "{}``{}"},
    {u'”', "{}''{}"},
    {0, NULL},
};

/* For math mode. */
static const Spelling symbols[] = {
    {u'α', "\\alpha"},      {u'β', "\\beta"},     {u'γ', "\\gamma"},    {u'δ', "\\delta"},
    {u'ε', "\\varepsilon"}, {u'ϵ', "\\epsilon"},  {u'ζ', "\\zeta"},     {u'η', "\\eta"},
    {u'θ', "\\theta"},      {u'ϑ', "\\vartheta"}, {u'ι', "\\iota"},     {u'κ', "\\kappa"},
    {u'λ', "\\lambda"},     {u'μ', "\\mu"},       {0xb5, "\\mu"},       {u'ν', "\\nu"},
    {u'ξ', "\\xi"},         {u'ο', "o"},          {u'π', "\\pi"},       {u'ϖ', "\\varpi"},
    {u'ρ', "\\rho"},        {u'ϱ', "\\varrho"},   {u'σ', "\\sigma"},    {u'ς', "\\varsigma"},
    {u'τ', "\\tau"},        {u'υ', "\\upsilon"},  {u'φ', "\\varphi"},   {u'ϕ', "\\phi"},
    {u'χ', "\\chi"},        {u'ψ', "\\psi"},      {u'ω', "\\omega"},    {u'Γ', "\\Gamma"},
    {u'Δ', "\\Delta"},      {u'Θ', "\\Theta"},    {u'Λ', "\\Lambda"},   {u'Ξ', "\\Xi"},
    {u'Π', "\\Pi"},         {u'Σ', "\\Sigma"},    {u'Υ', "\\Upsilon"},  {u'Φ', "\\Phi"},
    {u'Ψ', "\\Psi"},        {u'Ω', "\\Omega"},    {u'−', "-"},          {u'×', "\\times"},
    {u'·', "\\cdot"},       {u'±', "\\pm"},       {u'≤', "\\leq"},      {u'≥', "\\geq"},
    {u'≠', "\\neq"},        {u'≈', "\\approx"},   {u'∈', "\\in"},       {u'∞', "\\infty"},
    {u'√', "\\surd"},       {u'∀', "\\forall"},   {u'∃', "\\exists"},   {u'∩', "\\cap"},
    {u'∪', "\\cup"},        {u'⊂', "\\subset"},   {u'⊆', "\\subseteq"}, {u'∂', "\\partial"},
    {u'→', "\\to"},         {u'ℓ', "\\ell"},      {u'′', "{}'"},        {u'°', "{}^\\circ"},
    {u'⁻', "{}^-"},         {u'∅', "\\emptyset"}, {u'∫', "\\int"},      {u'∧', "\\wedge"},
    {u'∨', "\\vee"},        {u'¬', "\\neg"},      {u'÷', "\\div"},      {0, NULL},
};

static const Spelling accents[] = {
    {0x300, "`"}, {0x301, "'"}, {0x302, "^"},  {0x303, "~"}, {0x304, "="},
    {0x306, "u"}, {0x307, "."}, {0x308, "\""}, {0x30a, "r"}, {0x30b, "H"},
    {0x30c, "v"}, {0x327, "c"}, {0, NULL},
};

static const char *
look_up(const Spelling *table, gunichar character)
{
    while (table->source != NULL && table->character != character)
        table++;
    return table->source;
}

static bool
append_accented(GString *tex, gunichar character)
{
    gunichar letter = 0;
    gunichar mark = 0;

    if (!g_unichar_decompose(character, &letter, &mark) || letter >= 0x80 ||
        look_up(accents, mark) == NULL)
        return false;
    g_string_append_printf(tex, "\\%s{%c}", look_up(accents, mark), (char)letter);
    return true;
}

/* A raised or lowered digit, such as ² or ₁. */
static bool
append_small_digit(GString *tex, gunichar character)
{
    const bool is_lowered = character >= u'₀' && character <= u'₉';
    const bool is_raised = character == u'¹' || character == u'²' || character == u'³' ||
                           character == u'⁰' || (character >= u'⁴' && character <= u'⁹');
    gunichar digit = 0;

    if (!is_lowered && !is_raised)
        return false;
    g_unichar_fully_decompose(character, TRUE, &digit, 1);
    g_string_append_printf(tex, "${}%c%c$", is_raised ? '^' : '_', (char)digit);
    return true;
}

const char *
pv_tex_find_symbol(gunichar character)
{
    return look_up(symbols, character);
}

bool
pv_tex_append_character(GString *tex, gunichar character)
{
    if (look_up(words, character) != NULL)
        g_string_append(tex, look_up(words, character));
    else if (look_up(symbols, character) != NULL)
        g_string_append_printf(tex, "$%s$", look_up(symbols, character));
    else if (character < 0x80)
        g_string_append_c(tex, (char)character);
    else
        return append_accented(tex, character) || append_small_digit(tex, character);
    return true;
}

static bool
append_text(GString *tex, const char *text)
{
    bool is_whole = true;
    for (const char *at = text; *at != '\0'; at = g_utf8_next_char(at)) {
        const gunichar character = g_utf8_get_char(at);
        const bool is_blank = g_unichar_isspace(character) || g_unichar_iscntrl(character);
        is_whole &= pv_tex_append_character(tex, is_blank ? ' ' : character);
    }
    return is_whole;
}

bool
pv_tex_can_set(const char *text)
{
    g_autoptr(GString) tex = g_string_new(NULL);
    return append_text(tex, text);
}

void
pv_tex_append_message(GString *tex, const char *message)
{
    append_text(tex, pv_tex_can_set(_(message)) ? _(message) : message);
}
