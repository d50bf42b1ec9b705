/* Expressions, with their sums, products and definitions written out. */
#include <glib/gi18n.h>

#include "core/interval/decimal.h"
#include "core/lang/bounds.h"
#include "core/lang/equations.h"

/* Takes `terms` from the budget. */
static bool
spend(PvBuilder *builder, const PvSyntax *syntax, gint64 terms)
{
    builder->budget -= terms;
    if (builder->budget >= 0)
        return true;
    const PvSyntax *culprit = builder->expanding != NULL ? builder->expanding : syntax;
    return pv_report_as(builder->report, PV_TEXT_ERROR_LIMIT, culprit->span,
                        "Written out, the problem would grow by more than %d million terms. Make "
                        "its sums, products and definitions smaller.",
                        PV_MAX_EXPANSION / 1000000);
}

/* A long exact number that is new to the graph counts as several terms. */
static PvNode
charge(PvBuilder *builder, const PvSyntax *syntax, PvNode node, guint size_before)
{
    if (node == PV_NO_NODE || pv_graph_get_size(builder->graph) == size_before)
        return node;
    const mpq_srcptr value = pv_graph_get(builder->graph, node)->rational;
    if (value == NULL)
        return node;
    const gsize limbs = mpz_size(mpq_numref(value)) + mpz_size(mpq_denref(value));
    return spend(builder, syntax, (gint64)limbs / 8) ? node : PV_NO_NODE;
}

static PvNode
combine(PvBuilder *builder, const PvSyntax *syntax, PvOp op, PvNode left, PvNode right)
{
    if (left == PV_NO_NODE || right == PV_NO_NODE)
        return PV_NO_NODE;
    const guint size = pv_graph_get_size(builder->graph);
    const PvNode node = op == PV_OP_POW ? pv_graph_power(builder->graph, left, right)
                                        : pv_graph_apply(builder->graph, op, left, right);
    return charge(builder, syntax, node, size);
}

static PvNode
apply(PvBuilder *builder, PvOp op, const PvSyntax *argument)
{
    const PvNode node = pv_build_term(builder, argument);
    return node == PV_NO_NODE ? node : pv_graph_apply(builder->graph, op, node, PV_NO_NODE);
}

/* The digits in ASCII: they may be raised, or have a typographic minus in the exponent. */
static GString *
spell_number(const char *text, PvSpan span)
{
    GString *digits = g_string_sized_new(span.end - span.start);
    for (const char *at = text + span.start; at < text + span.end; at = g_utf8_next_char(at)) {
        gunichar plain = g_utf8_get_char(at);
        if (plain >= 0x80)
            g_unichar_fully_decompose(plain, TRUE, &plain, 1);
        g_string_append_c(digits, plain < 0x80 ? (char)plain : '-');
    }
    return digits;
}

static PvNode
build_number(PvBuilder *builder, const PvSyntax *syntax)
{
    g_autoptr(GString) digits = spell_number(builder->report->text, syntax->digits);
    PvNode node = PV_NO_NODE;
    mpq_t value;
    mpq_init(value);
    if (!pv_decimal_parse(digits->str, digits->len, value))
        pv_report_as(builder->report, PV_TEXT_ERROR_LIMIT, syntax->digits,
                     "The exponent of a number must lie between -%d and %d.",
                     PV_DECIMAL_MAX_EXPONENT, PV_DECIMAL_MAX_EXPONENT);
    else if (spend(builder, syntax, (gint64)digits->len / 64))
        node = charge(builder, syntax, pv_graph_rational(builder->graph, value), 0);
    mpq_clear(value);
    return node;
}

PvOp
pv_syntax_get_operation(const PvSyntax *whole, const PvSyntax *part)
{
    switch (whole->kind) {
    case PV_SYNTAX_TERMS:
        return part->joint == PV_TOKEN_MINUS ? PV_OP_SUB : PV_OP_ADD;
    case PV_SYNTAX_FACTORS:
        return part->joint == PV_TOKEN_DIVIDE ? PV_OP_DIV : PV_OP_MUL;
    case PV_SYNTAX_POWER:
        return PV_OP_POW;
    default:
        return whole->op;
    }
}

/* Combines the parts from left to right. */
static PvNode
build_list(PvBuilder *builder, const PvSyntax *syntax)
{
    PvNode node = pv_build_term(builder, syntax->first);
    for (const PvSyntax *part = syntax->first->next; part != NULL && node != PV_NO_NODE;
         part = part->next)
        node = combine(builder, part, pv_syntax_get_operation(syntax, part), node,
                       pv_build_term(builder, part));
    return node;
}

/* The body of a `let`, whose arguments are the locals from `frame` on. */
static PvNode
expand(PvBuilder *builder, const PvSyntax *use, guint frame)
{
    const guint outer_frame = builder->frame;
    const PvSyntax *outer = builder->expanding;
    builder->frame = frame;
    builder->expanding = outer != NULL ? outer : use;
    const PvNode node =
        pv_build_term(builder, builder->meanings[use->symbol->index].definition->body);
    builder->frame = outer_frame;
    builder->expanding = outer;
    g_array_set_size(builder->locals, frame);
    return node;
}

static PvNode
build_call(PvBuilder *builder, const PvSyntax *syntax)
{
    /* They join the locals only when all are built, as an argument may bind locals of its own. */
    g_autoptr(GArray) arguments = g_array_new(FALSE, FALSE, sizeof(PvNode));
    for (const PvSyntax *part = syntax->first; part != NULL; part = part->next) {
        const PvNode argument = pv_build_term(builder, part);
        if (argument == PV_NO_NODE)
            return PV_NO_NODE;
        g_array_append_val(arguments, argument);
    }
    const guint frame = builder->locals->len;
    g_array_append_vals(builder->locals, arguments->data, arguments->len);
    return expand(builder, syntax, frame);
}

static PvNode
build_name(PvBuilder *builder, const PvSyntax *syntax)
{
    PvMeaning *meaning = &builder->meanings[syntax->symbol->index];
    if (meaning->definition == NULL) {
        const PvVariable *variable = pv_builder_get_variable(builder, syntax->symbol, syntax->span);
        return variable != NULL ? variable->node : PV_NO_NODE;
    }
    if (meaning->value != PV_NO_NODE)
        return meaning->value;

    const PvSyntaxKind kind = meaning->definition->body->kind;
    if (kind == PV_SYNTAX_MATRIX || kind == PV_SYNTAX_VECTOR) {
        pv_report(builder->report, syntax->span,
                  kind == PV_SYNTAX_MATRIX
                      ? N_("'%s' is a matrix, but a number is needed here. Matrices and vectors go "
                           "in 'linear A x = b' and 'eigen A'.")
                      : N_("'%s' is a vector, but a number is needed here. Matrices and vectors go "
                           "in 'linear A x = b' and 'eigen A'."),
                  syntax->symbol->name);
        return PV_NO_NODE;
    }

    const guint uncertain = builder->uncertain->len;
    const PvNode node = expand(builder, syntax, builder->locals->len);
    if (builder->uncertain->len == uncertain)
        meaning->value = node;
    return node;
}

bool
pv_build_index(PvBuilder *builder, const PvSyntax *syntax, long *index)
{
    const PvNode node = pv_build_constant(builder, syntax, NC_("subject", "An end of a range"));
    if (node == PV_NO_NODE)
        return false;
    const PvInterval value = pv_graph_get(builder->graph, node)->value.range;
    if (fabs(value.lo) > 1e15)
        return pv_report_as(builder->report, PV_TEXT_ERROR_LIMIT, syntax->span,
                            "An end of a range must lie between -1e15 and 1e15.");
    if (value.lo != value.hi || value.lo != floor(value.lo))
        return pv_report(builder->report, syntax->span,
                         "An end of a range must be a whole number. Round it with 'floor'.");
    *index = (long)value.lo;
    return true;
}

static bool
has_local(const PvSyntax *syntax)
{
    for (const PvSyntax *part = syntax->first; part != NULL; part = part->next) {
        if (has_local(part))
            return true;
    }
    return syntax->kind == PV_SYNTAX_LOCAL;
}

/* Builds a term of a series, and fails at once if `count` more like it cannot fit the budget. All
 * but the first term are equally large, unless a range within them varies. */
static PvNode
build_sample(PvBuilder *builder, const PvSyntax *body, long count)
{
    const gint64 built = builder->built;
    const guint varying_ranges = builder->varying_ranges;
    const PvNode term = pv_build_term(builder, body);
    const gint64 rest = (builder->built - built) * count;
    if (term == PV_NO_NODE || builder->varying_ranges != varying_ranges || rest <= builder->budget)
        return term;
    spend(builder, body, rest);
    return PV_NO_NODE;
}

static PvNode
accumulate(PvBuilder *builder, const PvSyntax *syntax, long first, long last)
{
    const PvOp op = syntax->kind == PV_SYNTAX_SUM ? PV_OP_ADD : PV_OP_MUL;
    const PvSyntax *body = syntax->first->next->next;
    const guint slot = builder->locals->len;
    PvNode total = PV_NO_NODE;
    g_array_set_size(builder->locals, slot + 1);
    for (long index = first; index <= last; index++) {
        g_array_index(builder->locals, PvNode, slot) = pv_graph_integer(builder->graph, index);
        const PvNode term = index == first + 1 ? build_sample(builder, body, last - index)
                                               : pv_build_term(builder, body);
        total = index == first ? term : combine(builder, syntax, op, total, term);
        if (total == PV_NO_NODE)
            break;
    }
    g_array_set_size(builder->locals, slot);
    return total;
}

static PvNode
build_series(PvBuilder *builder, const PvSyntax *syntax)
{
    const PvSyntax *from = syntax->first;
    const PvSyntax *to = from->next;
    long first = 0;
    long last = 0;
    builder->varying_ranges += has_local(from) || has_local(to);
    if (!pv_build_index(builder, from, &first) || !pv_build_index(builder, to, &last))
        return PV_NO_NODE;
    if (first > last && from->kind == PV_SYNTAX_NUMBER && to->kind == PV_SYNTAX_NUMBER) {
        pv_report(builder->report, pv_span_join(from->span, to->span),
                  "This range is empty. Did you mean %ld..%ld?", last, first);
        return PV_NO_NODE;
    }
    if (first > last)
        return pv_graph_integer(builder->graph, syntax->kind == PV_SYNTAX_SUM ? 0 : 1);

    const PvSyntax *outer = builder->expanding;
    builder->expanding = outer != NULL ? outer : syntax;
    builder->built += last - first;
    const PvNode total = spend(builder, syntax, last - first)
                             ? accumulate(builder, syntax, first, last)
                             : PV_NO_NODE;
    builder->expanding = outer;
    return total;
}

static PvNode
build_uncertain(PvBuilder *builder, const PvSyntax *syntax)
{
    /* Each becomes a quantifier, and so a level of the formula. */
    if (builder->uncertain->len >= PV_MAX_NESTING) {
        pv_report_as(builder->report, PV_TEXT_ERROR_LIMIT, syntax->span,
                     "A statement may hold at most %d uncertain constants. Merge some of them.",
                     PV_MAX_NESTING);
        return PV_NO_NODE;
    }
    const PvExcerpt name = pv_report_excerpt(builder->report, syntax->span);
    PvVariable *variable = pv_variable_new(builder->graph, name.text, syntax->span);
    g_ptr_array_add(builder->uncertain, variable);
    return pv_build_domain(builder, syntax, variable) ? variable->node : PV_NO_NODE;
}

PvNode
pv_build_term(PvBuilder *builder, const PvSyntax *syntax)
{
    builder->built++;
    if (!spend(builder, syntax, 1))
        return PV_NO_NODE;
    switch (syntax->kind) {
    case PV_SYNTAX_NUMBER:
        return build_number(builder, syntax);
    case PV_SYNTAX_PI:
        return pv_graph_pi(builder->graph);
    case PV_SYNTAX_E:
        return pv_graph_e(builder->graph);
    case PV_SYNTAX_INFINITY:
        pv_report(builder->report, syntax->span,
                  "Infinity is not a number. It can only end an interval, as in [0, inf].");
        return PV_NO_NODE;
    case PV_SYNTAX_NAME:
        return build_name(builder, syntax);
    case PV_SYNTAX_LOCAL:
        return g_array_index(builder->locals, PvNode, builder->frame + syntax->slot);
    case PV_SYNTAX_NEGATION:
        return apply(builder, PV_OP_NEG, syntax->first);
    case PV_SYNTAX_FUNCTION:
        return syntax->first->next == NULL ? apply(builder, syntax->op, syntax->first)
                                           : build_list(builder, syntax);
    case PV_SYNTAX_TERMS:
    case PV_SYNTAX_FACTORS:
    case PV_SYNTAX_POWER:
        return build_list(builder, syntax);
    case PV_SYNTAX_CALL:
        return build_call(builder, syntax);
    case PV_SYNTAX_SUM:
    case PV_SYNTAX_PRODUCT:
        return build_series(builder, syntax);
    case PV_SYNTAX_INTEGRAL:
        return pv_build_integral(builder, syntax);
    case PV_SYNTAX_SAMPLE:
        return pv_build_sample(builder, syntax);
    case PV_SYNTAX_INTERVAL:
    case PV_SYNTAX_UNION:
    case PV_SYNTAX_TOLERANCE:
        return build_uncertain(builder, syntax);
    default:
        g_assert_not_reached();
    }
}

/* The first variable that `syntax` names, or NULL. */
static const PvSyntax *
find_variable(const PvSyntax *syntax)
{
    if (syntax->kind == PV_SYNTAX_NAME && syntax->symbol->role != PV_ROLE_CONSTANT)
        return syntax;
    const PvSyntax *found = NULL;
    for (const PvSyntax *part = syntax->first; part != NULL && found == NULL; part = part->next)
        found = find_variable(part);
    return found;
}

static void
refuse_constant(PvBuilder *builder, const PvSyntax *syntax, const PvNodeInfo *info,
                const char *subject)
{
    PvReport *report = builder->report;
    const PvTokenKind task = builder->script->tokens->task;
    const PvSyntax *variable = info->is_constant ? NULL : find_variable(syntax);
    if (variable != NULL && (task == PV_TOKEN_LINEAR || task == PV_TOKEN_EIGEN))
        /* Translators: the first %s is a phrase of the context "subject". */
        pv_report(report, variable->span,
                  "%s must be a constant, but '%s' is a variable. Give it a value with 'let'.",
                  subject, variable->symbol->name);
    else if (variable != NULL)
        /* Translators: the first %s is a phrase of the context "subject". */
        pv_report(report, variable->span,
                  "%s must be a constant, but '%s' is a variable. Give it a value with 'let', or "
                  "use a relation.",
                  subject, variable->symbol->name);
    else if (!info->is_constant)
        /* Translators: %s is a phrase of the context "subject". */
        pv_report(report, syntax->span, "%s must be one fixed number, but this one varies.",
                  subject);
    else if (pv_interval_is_empty(info->value.range))
        /* Translators: %s is a phrase of the context "subject". */
        pv_report(report, syntax->span, "%s must have a value, but this is undefined.", subject);
    else if (info->value.decoration == PV_PARTIAL)
        /* Translators: %s is a phrase of the context "subject". */
        pv_report(report, syntax->span,
                  "%s must have a value, but this may be undefined. Simplify it.", subject);
    else
        /* Translators: %s is a phrase of the context "subject". */
        pv_report(report, syntax->span, "%s must lie between -1.79e308 and 1.79e308.", subject);
}

bool
pv_builder_check_constant(PvBuilder *builder, const PvSyntax *syntax, PvNode node, const char *what)
{
    const PvNodeInfo *info = pv_graph_get(builder->graph, node);
    if (!info->is_constant || pv_interval_is_empty(info->value.range) ||
        info->value.decoration == PV_PARTIAL || !pv_interval_is_bounded(info->value.range))
        refuse_constant(builder, syntax, info, g_dpgettext2(NULL, "subject", what));
    return builder->report->error == NULL;
}

PvNode
pv_build_constant(PvBuilder *builder, const PvSyntax *syntax, const char *what)
{
    const PvNode node = pv_build_term(builder, syntax);
    return node != PV_NO_NODE && pv_builder_check_constant(builder, syntax, node, what)
               ? node
               : PV_NO_NODE;
}
