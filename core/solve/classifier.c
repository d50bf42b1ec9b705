#include "core/solve/classifier.h"

#include "core/solve/trimmer.h"

/* `auto` compares the two forms on one vector of boxes, in the blocks of every few levels. */
#define LEVELS_BETWEEN_PROBES 5

/* Propagation ends when no side loses this share in a round. On the domain itself, which is one
 * box, it can afford to go all the way. */
#define TOLERANCE 0.1
#define TOLERANCE_AT_ROOT 1e-12

typedef struct {
    PvTester *tester;
    PvContractor *contractor;
} Tools;

struct PvClassifier {
    const PvRules *rules;
    PvBudget *budget;
    Tools *tools; /* for each layer, made when first needed */
    PvTrimmer trimmer;
    PvBoxes trial;      /* a batch to work on */
    PvJournal *journal; /* or NULL */
};

/* The block in hand. */
typedef struct {
    PvClassifier *classifier;
    const PvLayerRules *rules;
    const Tools *tools;
    PvBoxes *nodes;
    PvTally *tally;
    guint depth;
} Block;

PvClassifier *
pv_classifier_new(const PvRules *rules, const PvTree *tree, PvBudget *budget)
{
    PvClassifier *classifier = g_new(PvClassifier, 1);
    *classifier = (PvClassifier){
        .rules = rules,
        .budget = budget,
        .tools = g_new0(Tools, rules->layer_count),
    };
    pv_boxes_init(&classifier->trial, tree->dimension, PV_LANES);
    pv_trimmer_init(&classifier->trimmer, rules, tree);
    pv_budget_spend(budget, pv_boxes_get_size(&classifier->trial) +
                                pv_boxes_get_size(&classifier->trimmer.slab));
    return classifier;
}

void
pv_classifier_free(PvClassifier *classifier)
{
    for (guint i = 0; i < classifier->rules->layer_count; i++) {
        pv_tester_free(classifier->tools[i].tester);
        pv_contractor_free(classifier->tools[i].contractor);
    }
    pv_boxes_clear(&classifier->trial);
    pv_trimmer_clear(&classifier->trimmer);
    g_free(classifier->tools);
    g_free(classifier);
}

void
pv_classifier_set_journal(PvClassifier *classifier, PvJournal *journal)
{
    classifier->journal = journal;
    for (guint i = 0; i < classifier->rules->layer_count; i++)
        if (classifier->tools[i].tester != NULL)
            pv_tester_keep_grounds(classifier->tools[i].tester, journal != NULL);
}

guint64
pv_classifier_count_evaluations(const PvClassifier *classifier)
{
    guint64 total = 0;
    for (guint i = 0; i < classifier->rules->layer_count; i++) {
        const Tools *tools = &classifier->tools[i];
        total += tools->tester != NULL ? pv_tester_count_evaluations(tools->tester) : 0;
        total += tools->contractor != NULL ? pv_contractor_count_evaluations(tools->contractor) : 0;
    }
    return total;
}

/* NULL where the budget has no room for them. */
static const Tools *
get_tools(PvClassifier *classifier, guint layer)
{
    const PvLayerRules *rules = &classifier->rules->layers[layer];
    Tools *tools = &classifier->tools[layer];
    if (tools->tester != NULL)
        return tools;

    const gsize size =
        pv_test_get_tester_size(rules->test) +
        (rules->contraction != NULL ? pv_contraction_get_contractor_size(rules->contraction) : 0);
    if (!pv_budget_spend(classifier->budget, size))
        return NULL;
    tools->tester =
        pv_tester_new(rules->test, classifier->rules->kernels, &classifier->budget->stop);
    pv_tester_keep_grounds(tools->tester, classifier->journal != NULL);
    if (rules->contraction != NULL)
        tools->contractor = pv_contractor_new(rules->contraction, classifier->rules->kernels,
                                              &classifier->budget->stop);
    return tools;
}

static void
note(const Block *block, PvBatch batch, PvAction action, PvCause cause, PvMask decided)
{
    if (G_UNLIKELY(block->classifier->journal != NULL))
        pv_journal_note(block->classifier->journal, batch, action, cause, decided);
}

static void
note_test(const Block *block, PvBatch batch, PvMask tested, PvVerdict verdict)
{
    if (G_UNLIKELY(block->classifier->journal != NULL))
        pv_journal_note_test(block->classifier->journal, batch, tested, verdict,
                             block->tools->tester);
}

/* Cuts slabs of a class off the open boxes. Returns the boxes that have that class throughout. */
static PvMask
contract(const Block *block, PvBatch batch, PvMask open, PvClass class)
{
    const PvContractorGoal goal = {
        .is_true = class == PV_CLASS_OUTSIDE,
        .shaves = block->classifier->rules->method == PV_METHOD_3B,
        .tolerance = block->depth == 0 ? TOLERANCE_AT_ROOT : TOLERANCE,
    };
    PvBoxes *trial = &block->classifier->trial;
    pv_boxes_copy_batch(trial, batch);

    PvMask left = pv_contractor_narrow(block->tools->contractor, goal, trial, open);
    for (PvMask rest = left; rest != 0;) {
        const guint lane = pv_mask_take(&rest);
        if (!pv_trimmer_cut_down(&block->classifier->trimmer, batch.first + lane, trial, lane,
                                 class))
            left &= ~pv_mask_of(lane);
    }
    note(block, batch, goal.shaves ? PV_ACTION_SHAVE : PV_ACTION_CONTRACT,
         class == PV_CLASS_OUTSIDE ? PV_CAUSE_FAILS : PV_CAUSE_HOLDS, open & ~left);
    return open & ~left;
}

/* A path between samples must stay in the domain: off the slivers, and on one whole number. */
static PvMask
find_crossed(const Block *block, PvBatch batch, PvMask wanted)
{
    const PvRules *rules = block->classifier->rules;
    PvBoxes *trial = &block->classifier->trial;
    pv_boxes_copy_batch(trial, batch);

    for (PvMask rest = !rules->grid->is_plain || rules->rough_axes->len > 0 ? wanted : 0;
         rest != 0;) {
        const guint lane = pv_mask_take(&rest);
        for (guint axis = 0; axis < trial->dimension; axis++) {
            PvInterval side = pv_boxes_get_side(trial, lane, axis);
            if (pv_problem_get_variable(rules->problem, axis)->has_domain)
                side = pv_trimmer_find_certain_part(&block->classifier->trimmer, axis, side);
            if (pv_interval_is_empty(side) || !pv_interval_is_bounded(side))
                wanted &= ~pv_mask_of(lane);
            else
                pv_boxes_set_side(trial, lane, axis,
                                  rules->grid->axes[axis].is_integer ? pv_point(side.lo) : side);
        }
    }
    return pv_tester_find_crossed(block->tools->tester, pv_boxes_get_batch(trial, 0), wanted);
}

static PvWord
classify(const Block *block, PvBatch batch, PvVerdict verdict)
{
    const PvGrid *grid = block->classifier->rules->grid;
    PvTrimmer *trimmer = &block->classifier->trimmer;
    const PvMask all = pv_mask_first(batch.count);
    note_test(block, batch, all, verdict);
    if (block->tools->contractor != NULL) {
        verdict.fails |=
            contract(block, batch, all & pv_verdict_get_open(verdict), PV_CLASS_OUTSIDE);
        verdict.holds |=
            contract(block, batch, all & pv_verdict_get_open(verdict), PV_CLASS_INSIDE);
    }

    const PvMask split = grid->kernels->find_splittable(grid, batch) & pv_verdict_get_open(verdict);
    PvMask last = all & ~split & pv_verdict_get_open(verdict);
    if (last != 0 && pv_test_get_proofs(block->rules->test) & PV_PROOF_BRANCHES) {
        const PvVerdict more = pv_tester_follow_branches(block->tools->tester, batch, last);
        note_test(block, batch, more.holds | more.fails, more);
        verdict = (PvVerdict){verdict.holds | more.holds, verdict.fails | more.fails};
        last &= pv_verdict_get_open(verdict);
    }

    PvMask crossed = 0;
    if (last != 0 && pv_test_has_equation(block->rules->test)) {
        crossed = find_crossed(block, batch, last);
        if (block->classifier->rules->method == PV_METHOD_AUTO) {
            const PvMask refuted =
                pv_tester_refute_closely(block->tools->tester, batch, last & ~crossed);
            note(block, batch, PV_ACTION_TEST, PV_CAUSE_PIECES_FAIL, refuted);
            verdict.fails |= refuted;
        }
    }
    return (PvWord){
        .split = split,
        .inside = pv_trimmer_cut_slivers(trimmer, batch, verdict.holds) | crossed,
        .outside = verdict.fails | crossed,
    };
}

/* The hint is how much of the natural form's width the mean-value form saves, in 255ths. */
static guint8
probe(const Block *block, PvBatch batch, guint8 hint)
{
    batch.count = MIN(batch.count, PV_LANES_PADDING);
    const double share = pv_tester_compare_forms(block->tools->tester, batch);
    return (guint8)(isnan(share) ? hint : G_MAXUINT8 * (1 - share));
}

/* It is measured in the middle of the block, whose boxes lie along a stretch of the boundary. */
static guint8
update_hint(const Block *block, guint8 hint)
{
    if (block->depth % LEVELS_BETWEEN_PROBES != 0 && block->nodes->count > 2 * PV_LANES)
        return hint;
    return probe(block,
                 pv_boxes_get_batch(block->nodes, (pv_boxes_count_batches(block->nodes) - 1) / 2),
                 hint);
}

typedef struct {
    PvProofs proofs;
    PvMask sharing; /* the batches that use shared slopes instead */
} Strategy;

static Strategy
choose_strategy(const Block *block, guint8 hint)
{
    if (block->classifier->rules->method == PV_METHOD_MEAN_VALUE)
        return (Strategy){PV_PROOF_MEAN_VALUE, 0};
    if (block->rules->paying_share == 0)
        return (Strategy){PV_PROOF_NATURAL, 0};

    const double share = 1 - (double)hint / G_MAXUINT8;
    /* A small block costs next to nothing, whatever is done to it. */
    if (block->nodes->count <= PV_LANES)
        return (Strategy){PV_PROOF_NATURAL | PV_PROOF_MEAN_VALUE, 0};
    return (Strategy){
        PV_PROOF_NATURAL | (share < block->rules->paying_share ? PV_PROOF_MEAN_VALUE : 0),
        share < block->rules->paying_share_if_shared
            ? pv_tester_share_slopes(block->tools->tester, block->nodes)
            : 0,
    };
}

/* Along a thin boundary, a good test decides some boxes of any batch. Where it decides none, the
 * hint may come from the boundary of another constraint, and is measured again, once a block. */
static void
classify_all(const Block *block, PvBlockDraft *draft)
{
    PvTester *tester = block->tools->tester;
    bool may_probe =
        block->classifier->rules->method == PV_METHOD_AUTO && block->rules->paying_share > 0;
    if (may_probe)
        draft->hint = update_hint(block, draft->hint);

    Strategy strategy = choose_strategy(block, draft->hint);
    for (guint i = 0; i < pv_boxes_count_batches(block->nodes); i++) {
        const PvBatch batch = pv_boxes_get_batch(block->nodes, i);
        const bool shares = (strategy.sharing & pv_mask_of(i)) != 0;
        const PvVerdict verdict =
            shares ? pv_tester_decide_by_shared_slopes(tester, batch)
                   : pv_tester_decide(tester, batch, strategy.proofs, G_MAXUINT64);

        draft->words[i] = classify(block, batch, verdict);
        if (may_probe && (verdict.holds | verdict.fails) == 0 &&
            strategy.proofs == PV_PROOF_NATURAL && !shares) {
            const guint8 hint = probe(block, batch, draft->hint);
            may_probe = false;
            draft->hint = MAX(draft->hint, hint);
            strategy = choose_strategy(block, draft->hint);
        }
    }
}

static void
count_leaves(const Block *block, const PvWord *words)
{
    const PvBoxes *nodes = block->nodes;
    PvMask chosen[PV_N_CLASSES][PV_MAX_WORDS];
    PvMask any[PV_N_CLASSES] = {0};
    for (guint i = 0; i < pv_boxes_count_batches(nodes); i++) {
        const PvMask all = pv_mask_first(nodes->count - i * PV_LANES);
#pragma GCC unroll 4
        for (PvClass class = 0; class < PV_N_CLASSES; ++class) {
            chosen[class][i] = pv_word_get_class(&words[i], class) & all;
            any[class] |= chosen[class][i];
        }
    }
    for (PvClass class = 0; class < PV_N_CLASSES; ++class)
        if (any[class] != 0)
            pv_tally_add(block->tally, block->classifier->rules->grid, nodes, chosen[class], class);
}

void
pv_classifier_run(PvClassifier *classifier, guint layer, guint depth, PvBoxes *nodes,
                  PvBlockDraft *draft, PvTally *tally)
{
    const Block block = {
        classifier, &classifier->rules->layers[layer], get_tools(classifier, layer), nodes, tally,
        depth};
    draft->trims = pv_trimmer_begin(&classifier->trimmer, nodes, tally);
    if (block.tools != NULL)
        classify_all(&block, draft);
    count_leaves(&block, draft->words);
}
