#include "core/solve/journal.h"

typedef struct {
    PvAction action;
    PvCause cause; /* for a box that it decides */
    guint first;   /* node of the batch */
    PvMask tested;
    PvMask decided;
    guint first_grounds; /* there are some for each tested box */
    guint trim_end;      /* the number of trims after it */
} Note;

struct PvJournal {
    PvSteps *steps;
    const PvTree *tree;

    /* Of the open block. */
    guint layer;
    const PvBoxes *parents;
    const PvBlockDraft *draft;
    GArray *nodes; /* PvInterval: the boxes, as far as their steps are written */
    GArray *notes;
    GArray *grounds;

    /* Of the step being written. */
    GArray *parts;
    GArray *sides; /* PvInterval: its X, and then the box of each part */
};

static void
append_box(GArray *sides, const PvBoxes *boxes, guint index)
{
    for (guint axis = 0; axis < boxes->dimension; axis++) {
        const PvInterval side = pv_boxes_get_side(boxes, index, axis);
        g_array_append_val(sides, side);
    }
}

static PvInterval *
get_box(const PvJournal *journal, GArray *sides, gsize index)
{
    return &g_array_index(sides, PvInterval, index * journal->tree->dimension);
}

/* Returns its copy of the box, which lasts until the next part is added. */
static PvInterval *
add_part(PvJournal *journal, PvFate fate, const PvInterval *box)
{
    g_array_append_val(journal->parts, ((PvStepPart){fate, NULL}));
    g_array_append_vals(journal->sides, box, journal->tree->dimension);
    return get_box(journal, journal->sides, journal->parts->len);
}

static void
drop_step(PvJournal *journal)
{
    g_array_set_size(journal->parts, 0);
    g_array_set_size(journal->sides, 0);
}

static void
write_step(PvJournal *journal, PvAction action, PvCause cause, const PvGrounds *grounds)
{
    for (guint i = 0; i < journal->parts->len; i++)
        g_array_index(journal->parts, PvStepPart, i).box = get_box(journal, journal->sides, i + 1);
    pv_steps_add(journal->steps, &(PvStep){
                                     .action = action,
                                     .cause = cause,
                                     .layer = journal->layer,
                                     .box = get_box(journal, journal->sides, 0),
                                     .grounds = grounds,
                                     .part_count = journal->parts->len,
                                     .parts = &g_array_index(journal->parts, PvStepPart, 0),
                                 });
    drop_step(journal);
}

static void
write_whole(PvJournal *journal, PvAction action, PvCause cause, const PvInterval *box, PvFate fate)
{
    g_array_append_vals(journal->sides, box, journal->tree->dimension);
    add_part(journal, fate, box);
    write_step(journal, action, cause, NULL);
}

PvJournal *
pv_journal_new(PvSteps *steps, const PvTree *tree, guint layer_count)
{
    PvJournal *journal = g_new(PvJournal, 1);
    *journal = (PvJournal){
        .steps = steps,
        .tree = tree,
        .nodes = g_array_new(false, false, sizeof(PvInterval)),
        .notes = g_array_new(false, false, sizeof(Note)),
        .grounds = g_array_new(false, false, sizeof(PvGrounds)),
        .parts = g_array_new(false, false, sizeof(PvStepPart)),
        .sides = g_array_new(false, false, sizeof(PvInterval)),
    };
    for (; journal->layer < layer_count; journal->layer++)
        for (gsize root = 0; root < tree->root_count && pv_steps_is_open(steps); root++)
            write_whole(journal, PV_ACTION_START, PV_CAUSE_NONE,
                        tree->roots + root * tree->dimension, PV_FATE_WAITING);
    return journal;
}

void
pv_journal_free(PvJournal *journal)
{
    g_array_unref(journal->nodes);
    g_array_unref(journal->notes);
    g_array_unref(journal->grounds);
    g_array_unref(journal->parts);
    g_array_unref(journal->sides);
    g_free(journal);
}

void
pv_journal_open(PvJournal *journal, guint layer, const PvBoxes *parents, const PvBoxes *nodes,
                const PvBlockDraft *draft)
{
    journal->layer = layer;
    journal->parents = parents;
    journal->draft = draft;
    g_array_set_size(journal->nodes, 0);
    g_array_set_size(journal->notes, 0);
    g_array_set_size(journal->grounds, 0);
    for (guint node = 0; node < nodes->count; node++)
        append_box(journal->nodes, nodes, node);
}

static Note *
add_note(PvJournal *journal, PvBatch batch, PvAction action, PvCause cause, PvMask decided)
{
    const Note note = {
        action, cause, batch.first, 0, decided, journal->grounds->len, journal->draft->trims->len};
    g_array_append_val(journal->notes, note);
    return &g_array_index(journal->notes, Note, journal->notes->len - 1);
}

void
pv_journal_note(PvJournal *journal, PvBatch batch, PvAction action, PvCause cause, PvMask decided)
{
    add_note(journal, batch, action, cause, decided);
}

void
pv_journal_note_test(PvJournal *journal, PvBatch batch, PvMask tested, PvVerdict verdict,
                     const PvTester *tester)
{
    const PvMask outcomes[] = {verdict.holds, verdict.fails, pv_verdict_get_open(verdict)};
    const PvCause causes[] = {PV_CAUSE_HOLDS, PV_CAUSE_FAILS, PV_CAUSE_OPEN};
    for (gsize i = 0; i < G_N_ELEMENTS(outcomes); i++) {
        const PvMask lanes = tested & outcomes[i];
        add_note(journal, batch, PV_ACTION_TEST, causes[i], causes[i] == PV_CAUSE_OPEN ? 0 : lanes)
            ->tested = lanes;
        for (PvMask rest = lanes; rest != 0;) {
            const PvGrounds grounds = pv_tester_get_grounds(tester, pv_mask_take(&rest));
            g_array_append_val(journal->grounds, grounds);
        }
    }
}

static PvFate
get_fate(PvClass class)
{
    static const PvFate fates[PV_N_CLASSES] = {
        [PV_CLASS_INSIDE] = PV_FATE_INSIDE,
        [PV_CLASS_OUTSIDE] = PV_FATE_OUTSIDE,
        [PV_CLASS_CROSSED] = PV_FATE_CROSSED,
        [PV_CLASS_UNDECIDED] = PV_FATE_UNDECIDED,
    };
    return fates[class];
}

/* What the tree says of all that its trims leave of a node. */
static PvFate
find_last_fate(const PvJournal *journal, guint node)
{
    const PvWord *word = &journal->draft->words[node / PV_LANES];
    for (PvClass class = 0; class < PV_N_CLASSES; ++class)
        if (pv_word_get_class(word, class) & pv_mask_of(node % PV_LANES))
            return get_fate(class);
    return PV_FATE_WAITING;
}

/* Makes parts of the node's slabs among some of the trims. */
static void
cut_slabs(PvJournal *journal, guint node, guint from, guint to)
{
    PvInterval *box = get_box(journal, journal->nodes, node);
    for (guint i = from; i < to; i++) {
        const PvTrim *trim = &g_array_index(journal->draft->trims, PvTrim, i);
        if (trim->node != node)
            continue;
        const PvPair cut =
            pv_trim_apply(trim, box[trim->axis], journal->tree->is_integer[trim->axis]);
        add_part(journal, get_fate(trim->class), box)[trim->axis] = cut.second;
        box[trim->axis] = cut.first;
    }
}

/* Returns whether the note decides the node. It then takes the later trims too, which are the
 * slivers beyond the domain that keep a box from being inside. */
static bool
write_note(PvJournal *journal, guint node, const Note *note, guint first_trim)
{
    const PvMask lane = pv_mask_of(node % PV_LANES);
    const bool decides = (note->decided & lane) != 0;
    const PvInterval *box = get_box(journal, journal->nodes, node);
    g_array_append_vals(journal->sides, box, journal->tree->dimension);
    cut_slabs(journal, node, first_trim, decides ? journal->draft->trims->len : note->trim_end);
    const bool is_trimmed = journal->parts->len > 0;
    add_part(journal, decides ? find_last_fate(journal, node) : PV_FATE_WAITING, box);

    if (note->tested & lane)
        write_step(journal, note->action, note->cause,
                   &g_array_index(journal->grounds, PvGrounds,
                                  note->first_grounds +
                                      (guint)__builtin_popcountll(note->tested & (lane - 1))));
    else if (decides || is_trimmed)
        write_step(journal, note->action, decides ? note->cause : PV_CAUSE_NARROWED, NULL);
    else
        drop_step(journal);
    return decides;
}

static void
write_node(PvJournal *journal, guint node)
{
    for (guint i = 0, first_trim = 0; i < journal->notes->len; i++) {
        const Note *note = &g_array_index(journal->notes, Note, i);
        if (note->first == node - node % PV_LANES && write_note(journal, node, note, first_trim))
            return;
        first_trim = note->trim_end;
    }

    /* There are no notes where the budget had no room for a tester. */
    const PvFate fate = find_last_fate(journal, node);
    if (fate != PV_FATE_WAITING)
        write_whole(journal, PV_ACTION_STOP,
                    fate == PV_FATE_CROSSED   ? PV_CAUSE_CROSSED
                    : journal->notes->len > 0 ? PV_CAUSE_SMALL
                                              : PV_CAUSE_NONE,
                    get_box(journal, journal->nodes, node), fate);
}

static void
write_split(PvJournal *journal, guint first_half)
{
    append_box(journal->sides, journal->parents, first_half / 2);
    add_part(journal, PV_FATE_WAITING, get_box(journal, journal->nodes, first_half));
    add_part(journal, PV_FATE_WAITING, get_box(journal, journal->nodes, first_half + 1));
    write_step(journal, PV_ACTION_SPLIT, PV_CAUSE_OPEN, NULL);
}

void
pv_journal_close(PvJournal *journal)
{
    for (guint node = 0; node < journal->draft->count && pv_steps_is_open(journal->steps); node++) {
        if (journal->parents != NULL && node % 2 == 0)
            write_split(journal, node);
        write_node(journal, node);
    }
}
