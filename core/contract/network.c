/* Row by row: forward through the atoms that are new, the row itself, and backward through those
 * that no later row needs, whose registers are then free. */
#include "core/contract/network.h"

#include "core/contract/atoms.h"
#include "core/interval/boxes.h"

#define NO_REGISTER G_MAXUINT32

struct PvNetwork {
    GArray *gates;
    GPtrArray *summands; /* own those of the gates */
    guint input_count;
    guint register_count;
    guint longest_sum;
};

typedef struct {
    guint32 place; /* its register */
    guint users;   /* that have not gone backward yet */
    guint gate;    /* its forward one */
} Slot;

typedef struct {
    PvNetwork *network;
    const PvAtoms *atoms;
    Slot *slots;
    GArray *spares[2]; /* guint32: free registers, and the first of free pairs */
    bool is_fit;
} Compiler;

static const PvAtomInfo *
get_info(const Compiler *compiler, guint32 atom)
{
    return &g_array_index(compiler->atoms->atoms, PvAtomInfo, atom);
}

static guint
count_arguments(const PvAtomInfo *info)
{
    if (info->sum.addends != NULL)
        return info->sum.addends->len;
    return info->kind == PV_GATE_SQUARE || info->kind == PV_GATE_ODD_POWER ? 1 : 2;
}

static guint32
get_argument(const PvAtomInfo *info, guint index)
{
    if (info->sum.addends != NULL)
        return pv_addends_get(info->sum.addends, index)->atom;
    return index == 0 ? info->x : info->y;
}

static void
count_users(const Compiler *compiler, const PvAtomInfo *info)
{
    for (guint i = 0; i < count_arguments(info); i++) {
        const guint32 atom = get_argument(info, i);
        if (compiler->slots[atom].users++ == 0 && atom >= compiler->atoms->input_count)
            count_users(compiler, get_info(compiler, atom));
    }
}

static const PvSummand *
make_summands(Compiler *compiler, const GArray *addends)
{
    PvSummand *summands = g_new(PvSummand, addends->len);
    g_ptr_array_add(compiler->network->summands, summands);
    compiler->network->longest_sum = MAX(compiler->network->longest_sum, addends->len);
    for (guint i = 0; i < addends->len; i++) {
        const PvAddend *addend = pv_addends_get(addends, i);
        const PvInterval factor = pv_atoms_get_value(compiler->atoms, addend->factor);
        const PvInterval size = pv_interval_abs(factor);
        summands[i] = (PvSummand){compiler->slots[addend->atom].place, factor.hi < 0,
                                  pv_interval_equal(size, pv_point(1)), size,
                                  pv_interval_div(pv_point(1), size)};
        compiler->is_fit &= size.lo > 0x1p-1000 && size.hi < 0x1p+1000 && size.lo <= size.hi;
    }
    return summands;
}

static void run_forward(Compiler *compiler, guint32 atom);

static PvGate
make_gate(Compiler *compiler, const PvAtomInfo *info)
{
    for (guint i = 0; i < count_arguments(info); i++)
        run_forward(compiler, get_argument(info, i));
    PvGate gate = {.kind = info->kind, .op = info->op, .count = info->degree};
    if (info->sum.addends == NULL) {
        gate.x = compiler->slots[info->x].place;
        gate.y = compiler->slots[get_argument(info, count_arguments(info) - 1)].place;
        return gate;
    }
    gate.count = info->sum.addends->len;
    gate.summands = make_summands(compiler, info->sum.addends);
    gate.constant = pv_atoms_get_value(compiler->atoms, info->sum.constant);
    compiler->is_fit &= !pv_interval_is_empty(gate.constant);
    return gate;
}

static void
run_forward(Compiler *compiler, guint32 atom)
{
    Slot *slot = &compiler->slots[atom];
    if (slot->place != NO_REGISTER)
        return;
    PvGate gate = make_gate(compiler, get_info(compiler, atom));
    const bool is_pair = gate.kind == PV_GATE_OTHER;
    GArray *spares = compiler->spares[is_pair];
    if (spares->len > 0) {
        gate.z = g_array_index(spares, guint32, spares->len - 1);
        g_array_set_size(spares, spares->len - 1);
    } else {
        gate.z = compiler->network->register_count;
        compiler->network->register_count += 1 + is_pair;
    }
    slot->place = gate.z;
    slot->gate = compiler->network->gates->len;
    g_array_append_val(compiler->network->gates, gate);
}

static void
run_backward(Compiler *compiler, const PvAtomInfo *user)
{
    GArray *gates = compiler->network->gates;
    for (guint i = count_arguments(user); i-- > 0;) {
        const guint32 atom = get_argument(user, i);
        Slot *slot = &compiler->slots[atom];
        if (--slot->users > 0 || atom < compiler->atoms->input_count)
            continue;
        PvGate gate = g_array_index(gates, PvGate, slot->gate);
        gate.is_backward = true;
        if (gate.kind != PV_GATE_CONSTANT)
            g_array_append_val(gates, gate);
        g_array_append_val(compiler->spares[gate.kind == PV_GATE_OTHER], gate.z);
        run_backward(compiler, get_info(compiler, atom));
    }
}

static void
add_row(Compiler *compiler, const PvAtomRow *row)
{
    const PvAtomInfo info = {PV_GATE_ROW, .sum = row->sum};
    PvGate gate = make_gate(compiler, &info);
    gate.is_backward = true;
    gate.constant = pv_interval_neg(gate.constant);
    gate.constant.lo = row->is_equation ? gate.constant.lo : -INFINITY;
    g_array_append_val(compiler->network->gates, gate);
    run_backward(compiler, &info);
}

PvNetwork *
pv_network_new(const PvGraph *graph, const PvFormula *formula, const GArray *inputs)
{
    g_autoptr(PvAtoms) atoms = pv_atoms_new(graph, formula, inputs);
    if (atoms == NULL)
        return NULL;
    pv_atoms_eliminate(atoms);

    PvNetwork *network = g_new(PvNetwork, 1);
    *network = (PvNetwork){g_array_new(false, false, sizeof(PvGate)),
                           g_ptr_array_new_with_free_func(g_free), inputs->len, inputs->len, 1};
    g_autofree Slot *slots = g_new0(Slot, atoms->atoms->len);
    for (guint atom = 0; atom < atoms->atoms->len; atom++)
        slots[atom].place = atom < inputs->len ? atom : NO_REGISTER;
    g_autoptr(GArray) singles = g_array_new(false, false, sizeof(guint32));
    g_autoptr(GArray) pairs = g_array_new(false, false, sizeof(guint32));
    Compiler compiler = {network, atoms, slots, {singles, pairs}, true};

    const PvAtomRow *rows = (const PvAtomRow *)atoms->rows->data;
    for (guint i = 0; i < atoms->rows->len; i++)
        count_users(&compiler, &(PvAtomInfo){PV_GATE_ROW, .sum = rows[i].sum});
    for (guint i = 0; i < atoms->rows->len; i++)
        add_row(&compiler, &rows[i]);
    if (!compiler.is_fit)
        g_clear_pointer(&network, pv_network_free);
    return network;
}

void
pv_network_free(PvNetwork *network)
{
    if (network == NULL)
        return;
    g_array_unref(network->gates);
    g_ptr_array_unref(network->summands);
    g_free(network);
}

gsize
pv_network_get_circuit_size(const PvNetwork *network)
{
    return ((gsize)network->register_count + network->input_count + PV_CALCULATOR_REGISTERS) *
           PV_LANES * sizeof(PvInterval);
}

void
pv_circuit_init(PvCircuit *circuit, const PvNetwork *network, const PvKernels *kernels)
{
    *circuit = (PvCircuit){
        .gates = (const PvGate *)network->gates->data,
        .gate_count = network->gates->len,
        .input_count = network->input_count,
        .registers = pv_bounds_new((gsize)network->register_count * 2 * PV_LANES),
        .partials = pv_bounds_new((gsize)network->longest_sum * 2 * PV_LANES_PADDING),
        .widths = pv_bounds_new((gsize)network->input_count * PV_LANES),
    };
    pv_calculator_init(&circuit->calculator, kernels);
}

void
pv_circuit_clear(PvCircuit *circuit)
{
    g_aligned_free(circuit->registers);
    g_aligned_free(circuit->partials);
    g_aligned_free(circuit->widths);
    pv_calculator_clear(&circuit->calculator);
}
