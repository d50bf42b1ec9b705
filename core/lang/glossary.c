#include "core/lang/glossary.h"

#include <glib/gi18n.h>

#include "core/lang/lexicon.h"

typedef struct {
    PvTokenKind token;
    PvEntryKind kind;
    const char *name;
    const char *usage;
    const char *description;
} Word;

#define WORD(token, kind, ...)                         \
    {                                                  \
        PV_TOKEN_##token, PV_ENTRY_##kind, __VA_ARGS__ \
    }

static const Word words[] = {
    WORD(LET, STATEMENT, "let", "let r = 4 in [3, 5]",
         N_("Names a number, a function or a matrix; a range adds a slider.")),
    WORD(WITH, STATEMENT, "with", "with eps = 0.01, grid", N_("Sets options.")),
    WORD(SOLVE, STATEMENT, "solve", "solve x^2 = 2",
         N_("Finds and proves every root of the equations.")),
    WORD(MINIMIZE, STATEMENT, "minimize", "minimize x^4 - x",
         N_("Encloses the least value and all points that take it; relations constrain them.")),
    WORD(MAXIMIZE, STATEMENT, "maximize", "maximize x - x^4",
         N_("Encloses the greatest value and all points that take it; relations constrain them.")),
    WORD(RANGE, STATEMENT, "range", "range x (1 - x)",
         N_("Encloses the values of f, or the image of (f, g); without variables, it calculates.")),
    WORD(INTEGRATE, STATEMENT, "integrate", "integrate exp(-x^2)",
         N_("Encloses the integral over the domain of the one variable.")),
    WORD(LINEAR, STATEMENT, "linear", "linear A x = b",
         N_("Encloses and draws the solutions of a linear system with uncertain entries.")),
    WORD(EIGEN, STATEMENT, "eigen", "eigen A",
         N_("Encloses the eigenvalues of a symmetric matrix, and tests whether it is definite.")),
    WORD(CONVEX, STATEMENT, "convex", "convex x^4 + x y + y^2",
         N_("Proves or refutes that a function is convex over the domain.")),
    WORD(TITLE, STATEMENT, "title", "title \"A ring\"", N_("Gives the figure a title.")),
    WORD(LAYER, STATEMENT, "layer", "layer \"Disc\"", N_("Starts another set in the same figure.")),
    WORD(IN, KEYWORD, "in", "x in [0, 1]",
         N_("Gives a name its domain, or asks that a value lie in a set.")),
    WORD(INTEGER, KEYWORD, "integer", "integer n in [0, 9]",
         N_("Lets a variable take whole numbers only.")),
    WORD(EXISTS, KEYWORD, "exists", "exists t in [0, 1]: R",
         N_("Holds where R holds for some value of t.")),
    WORD(FORALL, KEYWORD, "forall", "forall t in [0, 1]: R",
         N_("Holds where R holds for every value of t.")),
    WORD(AND, KEYWORD, "and", "A and B", N_("Holds where both relations do.")),
    WORD(OR, KEYWORD, "or", "A or B", N_("Holds where at least one of the relations does.")),
    WORD(NOT, KEYWORD, "not", "not R",
         N_("Holds where R fails, also where a term of R has no value.")),
    WORD(SUM, FUNCTION, "sum", "sum(k in 1..5: x^k)",
         N_("Adds a term up over a range of whole numbers.")),
    WORD(PRODUCT, FUNCTION, "product", "product(k in 1..5: x - k)",
         N_("Multiplies a term over a range of whole numbers.")),
    WORD(INTEGRAL, FUNCTION, "integral", "integral(s in 0..t: (t - s) y(s))",
         N_("In an equation for y(t), integrates over the past of y.")),
    WORD(MATRIX, FUNCTION, "matrix", "matrix(1, [2, 3]; 4, 5)",
         N_("A matrix: by rows, by a formula in two indices, or from a CSV file.")),
    WORD(VECTOR, FUNCTION, "vector", "vector(1, [2, 3])",
         N_("A vector: by its entries, by a formula in one index, or from a CSV file.")),
    WORD(PI, CONSTANT, "pi", "pi", N_("The number π = 3.14159…, enclosed and not rounded.")),
    WORD(E, CONSTANT, "e", "e", N_("The number e = 2.71828…, enclosed and not rounded.")),
    WORD(INFINITY, CONSTANT, "inf", "[0, inf]", N_("Infinity, as an end of an interval.")),
};

PvEntry *
pv_entry_new(PvEntryKind kind, const char *name, const char *sequel, char *usage, char *description)
{
    PvEntry *entry = g_new(PvEntry, 1);
    *entry = (PvEntry){kind, g_strdup(name), sequel, usage, description};
    return entry;
}

void
pv_entry_free(PvEntry *entry)
{
    g_free(entry->name);
    g_free(entry->usage);
    g_free(entry->description);
    g_free(entry);
}

PvEntry *
pv_entry_new_for_option(const PvOption *option)
{
    const bool is_flag = option->form == PV_FORM_FLAG;
    return pv_entry_new(PV_ENTRY_OPTION, option->key, is_flag ? "" : " = ",
                        g_strconcat(option->key, is_flag ? NULL : " = ", option->example, NULL),
                        g_strdup(_(option->description)));
}

PvEntry *
pv_entry_new_for_value(const PvOption *option, const PvOptionWord *word)
{
    const PvOptionWord *described = word;
    while (described->description == NULL)
        described--;
    char *usage = option->form == PV_FORM_QUANTITY
                      ? g_strdup(word->word)
                      : g_strconcat(option->key, " = ", word->word, NULL);
    char *description = option->form == PV_FORM_COLOR
                            /* Translators: %s is as in "#cc3311". */
                            ? g_strdup_printf(_("The colour %s."), described->description)
                            : g_strdup(_(described->description));
    return pv_entry_new(PV_ENTRY_VALUE, word->word, "", usage, description);
}

static PvEntry *
describe_word(const Word *word)
{
    const char *sequel = word->kind == PV_ENTRY_FUNCTION   ? "("
                         : word->kind == PV_ENTRY_CONSTANT ? ""
                                                           : " ";
    return pv_entry_new(word->kind, word->name, sequel, g_strdup(word->usage),
                        g_strdup(_(word->description)));
}

static const char *
get_arguments(PvOp op)
{
    if (pv_lexicon_takes_many(op))
        return "(x, y, …)";
    if (op == PV_OP_ATAN2)
        return "(y, x)";
    return pv_operation_get(op)->arity == 1 ? "(x)" : "(x, y)";
}

static PvEntry *
describe_function(PvOp op, const char *name)
{
    return pv_entry_new(PV_ENTRY_FUNCTION, name, "(", g_strconcat(name, get_arguments(op), NULL),
                        g_strdup(_(pv_operation_get(op)->description)));
}

PvEntry *
pv_entry_new_for_token(const PvToken *token, const char *typed)
{
    if (token->kind == PV_TOKEN_ROOT || token->kind == PV_TOKEN_FUNCTION) {
        const PvOp op = token->kind == PV_TOKEN_ROOT ? PV_OP_SQRT : token->op;
        const PvOperation *operation = pv_operation_get(op);
        const bool is_alias =
            operation->alias != NULL && g_ascii_strcasecmp(typed, operation->alias) == 0;
        return describe_function(op, is_alias ? operation->alias : operation->name);
    }
    for (gsize i = 0; i < G_N_ELEMENTS(words); i++) {
        if (words[i].token == token->kind)
            return describe_word(&words[i]);
    }
    return NULL;
}

static void
add_function(GPtrArray *entries, PvOp op)
{
    const PvOperation *operation = pv_operation_get(op);
    g_ptr_array_add(entries, describe_function(op, operation->name));
    if (operation->alias != NULL)
        g_ptr_array_add(entries, describe_function(op, operation->alias));
}

GPtrArray *
pv_glossary_dup_entries(void)
{
    GPtrArray *entries = g_ptr_array_new_with_free_func((GDestroyNotify)pv_entry_free);
    for (gsize i = 0; i < G_N_ELEMENTS(words); i++)
        g_ptr_array_add(entries, describe_word(&words[i]));
    /* Whoever types "sq" most likely wants sqrt, so sqr comes last. */
    for (PvOp op = PV_OP_FIRST_FUNCTION; op < PV_N_OPS; op++) {
        if (op != PV_OP_SQR)
            add_function(entries, op);
    }
    add_function(entries, PV_OP_SQR);
    return entries;
}
