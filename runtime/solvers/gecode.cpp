// gecode.cpp: solver.h for finite domains, on Gecode.
//
// Gecode gives a variable without bounds its whole range, and would quietly lose the solutions beyond that. So a
// constraint is *held* back until each of its variables has bounds of its own. Meanwhile it only lends bounds to them.
#include "runtime/solvers/solver.h"

#include <gecode/int.hh>
#include <gecode/search.hh>

#include <algorithm>
#include <cmath>
#include <map>
#include <memory>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace {

using namespace Gecode;
using Wide = __int128; // holds any sum of products of two integers of the solver

static_assert(SOLVER_LARGEST_INT == Int::Limits::max - 1, "Gecode's own limits must be left over");

// Gives what `work` gives, or else `fallback` and a message.
template <class Result, class Work> Result guarded(Result fallback, const char **error, Work work) {
    static std::string message;
    try {
        return work();
    } catch (const Int::OutOfLimits &) {
        message = "a constraint needs a number beyond " SOLVER_RANGE_TEXT;
    } catch (const MemoryExhausted &) {
        message = "out of memory: the system gives the constraint solver no more";
    } catch (const std::exception &fault) {
        message = fault.what();
    }
    *error = message.c_str();
    return fallback;
}

// A posting that can be kept.
struct Constraint {
    PostingKind kind;
    Relation relation;
    std::vector<int> parameters;
    std::vector<Operand> operands;

    explicit Constraint(const Posting &posting)
        : kind(posting.kind), relation(posting.relation),
          operands(posting.operands, posting.operands + posting.operand_count) {
        for (size_t i = 0; i < posting.parameter_count; i++) parameters.push_back(int(posting.parameters[i].number));
    }

    IntArgs parameters_from(size_t first) const { return {parameters.begin() + long(first), parameters.end()}; }

    // x - y ~ c, for two variables.
    bool is_difference() const {
        return kind == POSTING_LINEAR && operands.size() == 2 && std::abs(parameters[1]) == 1 &&
               parameters[2] == -parameters[1] && operands[0].variable != OPERAND_IS_NUMBER &&
               operands[1].variable != OPERAND_IS_NUMBER;
    }
};

using Constraints = std::vector<std::shared_ptr<const Constraint>>;

const IntRelType relation_types[] = {IRT_EQ, IRT_NQ, IRT_LE, IRT_LQ, IRT_GR, IRT_GQ};
const Relation opposites[] = {RELATION_UNEQUAL, RELATION_EQUAL,   RELATION_AT_LEAST,
                              RELATION_GREATER, RELATION_AT_MOST, RELATION_LESS};

bool has_min(const IntVar &x) { return x.min() > Int::Limits::min; }
bool has_max(const IntVar &x) { return x.max() < Int::Limits::max; }
bool is_bounded(const IntVar &x) { return has_min(x) && has_max(x); }
bool are_bounded(IntVarArgs xs) { return std::all_of(xs.begin(), xs.end(), is_bounded); }
bool excludes_zero(const IntVar &x) { return x.min() > 0 || x.max() < 0; }

Wide divided_down(Wide dividend, Wide positive) { return dividend / positive - (dividend % positive < 0 ? 1 : 0); }

// The propagators that report fixed variables. A search has no use for them.
PropagatorGroup &reporters() {
    static PropagatorGroup group;
    return group;
}

class Model : public Space {
  public:
    std::vector<IntVar> variables;
    std::vector<size_t> newly_fixed;
    // In a search: the operands of the labelling. The last one is the cost, if there is one.
    IntVarArray shown;
    IntRelType better = IRT_LE;

    Model() = default;

    Model(Model &other) : Space(other), variables(other.variables.size()), better(other.better), held(other.held) {
        for (size_t i = 0; i < variables.size(); i++) variables[i].update(*this, other.variables[i]);
        shown.update(*this, other.shown);
    }

    Space *copy() override { return new Model(*this); }

    void constrain(const Space &best) override {
        rel(*this, cost(), better, static_cast<const Model &>(best).cost().val());
    }

    IntVar cost() const { return shown[shown.size() - 1]; }

    bool holds_back() const { return !held.empty(); }

    bool add(size_t variable_count, const Posting *const *postings, size_t count) {
        for (size_t index = variables.size(); index < variable_count; index++) {
            variables.emplace_back(*this, Int::Limits::min, Int::Limits::max);
            wait((*this)(reporters()), variables.back(),
                 [index](Space &home) { static_cast<Model &>(home).newly_fixed.push_back(index); });
        }
        for (size_t i = 0; i < count; i++) held.push_back({std::make_shared<const Constraint>(*postings[i])});
        release();
        // A bound that is lent may fail, or wake propagators. Only a space without either can be cloned.
        while (status() != SS_FAILED)
            if (!release() && !failed() && stable()) return true;
        return false;
    }

    IntVarArgs arguments(const std::vector<Operand> &operands) {
        IntVarArgs xs;
        for (const Operand &operand : operands) {
            int number = int(operand.number);
            xs << (operand.variable == OPERAND_IS_NUMBER ? IntVar(*this, number, number) : variables[operand.variable]);
        }
        return xs;
    }

    // Fixes all that has bounds, or gets some on the way.
    void branch_on_rest() {
        IntVarArgs open;
        for (const IntVar &x : variables)
            if (!x.assigned() && is_bounded(x)) open << x;
        branch(*this, open, INT_VAR_SIZE_MIN(), INT_VAL_MIN());
        if (!holds_back()) return;
        branch(*this, [](Space &home) {
            if (static_cast<Model &>(home).release()) static_cast<Model &>(home).branch_on_rest();
        });
    }

  private:
    struct Held {
        std::shared_ptr<const Constraint> constraint;
        long long width = -1; // when it was last looked at
    };

    std::vector<Held> held;
    bool has_progress = false;

    // It shrinks whenever a bound of a variable changes.
    long long width_of(const Constraint &constraint) const {
        long long width = 0;
        for (const Operand &operand : constraint.operands)
            if (operand.variable != OPERAND_IS_NUMBER) width += variables[operand.variable].width();
        return width;
    }

    // Gives false if it must be held. A disequality of two variables is only added to the list.
    bool try_to_impose(const std::shared_ptr<const Constraint> &constraint, Constraints &disequalities) {
        IntVarArgs xs = arguments(constraint->operands);
        // Bounds do not matter where a variable is compared with itself.
        bool is_reflexive = (constraint->is_difference() || constraint->kind == POSTING_DISTINCT) && same(xs);
        if (constraint->kind != POSTING_DOMAIN && !is_reflexive && !are_bounded(xs)) {
            lend_bounds(*constraint, xs);
            return false;
        }
        if (constraint->is_difference() && constraint->relation == RELATION_UNEQUAL && !is_reflexive)
            disequalities.push_back(constraint);
        else
            impose(*constraint, xs);
        return has_progress = true;
    }

    // Posts the held constraints that are ready. Gives whether there was one, or a variable got a bound that it lacked.
    bool release() {
        has_progress = false;
        Constraints disequalities;
        for (Held &entry : held) {
            if (failed()) return true;
            long long width = width_of(*entry.constraint);
            if (std::exchange(entry.width, width) != width && try_to_impose(entry.constraint, disequalities))
                entry.constraint = nullptr;
        }
        held.erase(std::remove_if(held.begin(), held.end(), [](const Held &entry) { return !entry.constraint; }),
                   held.end());
        impose_disequalities(disequalities);
        return has_progress;
    }

    // Lending bounds

    // sign * x <= bound
    void lend(const IntVar &x, int sign, Wide bound) {
        if (bound > SOLVER_LARGEST_INT || failed()) return;
        bool is_beyond = bound < -SOLVER_LARGEST_INT;
        if (is_beyond && !(sign > 0 ? has_min(x) : has_max(x))) throw Int::OutOfLimits("ccurry");
        if (is_beyond) return fail();
        has_progress |= !(sign > 0 ? has_max(x) : has_min(x));
        rel(*this, x, sign > 0 ? IRT_LQ : IRT_GQ, sign * int(bound));
    }

    void lend_range(const IntVar &x, Wide least, Wide most) {
        lend(x, -1, -least);
        lend(x, 1, most);
    }

    // sign * (the sum of the products) <= bound
    void lend_by_sum(const IntArgs &factors, const IntVarArgs &xs, int sign, Wide bound) {
        std::vector<Wide> least(size_t(xs.size()), 0);
        std::vector<int> unbounded;
        for (int i = 0; i < xs.size(); i++) {
            Wide factor = sign * factors[i];
            if (factor > 0 ? has_min(xs[i]) : factor == 0 || has_max(xs[i]))
                bound -= least[i] = factor * (factor > 0 ? xs[i].min() : xs[i].max());
            else
                unbounded.push_back(i);
        }
        for (int i = 0; i < xs.size(); i++) {
            bool others_are_bounded = unbounded.empty() || (unbounded.size() == 1 && unbounded[0] == i);
            if (factors[i] == 0 || !others_are_bounded) continue;
            lend(xs[i], sign * factors[i] > 0 ? 1 : -1, divided_down(bound + least[i], std::abs(factors[i])));
        }
    }

    void lend_by_linear(const Constraint &linear, const IntVarArgs &xs, Relation relation) {
        IntArgs factors = linear.parameters_from(1);
        Wide constant = linear.parameters[0];
        if (relation == RELATION_EQUAL || relation == RELATION_AT_MOST || relation == RELATION_LESS)
            lend_by_sum(factors, xs, 1, constant - (relation == RELATION_LESS ? 1 : 0));
        if (relation == RELATION_EQUAL || relation == RELATION_AT_LEAST || relation == RELATION_GREATER)
            lend_by_sum(factors, xs, -1, -constant - (relation == RELATION_GREATER ? 1 : 0));
    }

    void lend_by_product(const IntVar &product, const IntVar &x, const IntVar &y) {
        if (is_bounded(x) && is_bounded(y)) {
            auto corners = {Wide(x.min()) * y.min(), Wide(x.min()) * y.max(), Wide(x.max()) * y.min(),
                            Wide(x.max()) * y.max()};
            return lend_range(product, std::min(corners), std::max(corners));
        }
        if (!is_bounded(product)) return;
        int magnitude = std::max(-product.min(), product.max());
        bool limits_both = excludes_zero(product) || x.varimp() == y.varimp();
        if (limits_both || excludes_zero(y)) lend_range(x, -magnitude, magnitude);
        if (limits_both || excludes_zero(x)) lend_range(y, -magnitude, magnitude);
    }

    void lend_by_one_of(const IntVar &result, const IntVarArgs &candidates) {
        if (!are_bounded(candidates)) return;
        int least = Int::Limits::max, most = Int::Limits::min;
        for (int i = 0; i < candidates.size(); i++) {
            least = std::min(least, candidates[i].min());
            most = std::max(most, candidates[i].max());
        }
        lend_range(result, least, most);
    }

    void lend_bounds(const Constraint &constraint, IntVarArgs &xs) {
        Relation relation = constraint.relation;
        if (constraint.kind == POSTING_LINEAR) lend_by_linear(constraint, xs, relation);
        if (constraint.kind == POSTING_REIFIED && xs[0].assigned())
            lend_by_linear(constraint, xs.slice(1), xs[0].val() ? relation : opposites[relation]);
        if (constraint.kind == POSTING_PRODUCT) lend_by_product(xs[0], xs[1], xs[2]);
        if (constraint.kind == POSTING_COUNT) lend_range(xs[0], 0, xs.size() - 2);
        if (constraint.kind == POSTING_ELEMENT) lend_range(xs[1], 0, xs.size() - 3);
        if (constraint.kind == POSTING_MAXIMUM) lend_by_one_of(xs[0], xs.slice(1));
        if (constraint.kind == POSTING_ELEMENT) lend_by_one_of(xs[0], xs.slice(2));
    }

    // Imposing constraints

    void impose_table(const std::vector<int> &cells, const IntVarArgs &xs) {
        TupleSet rows(xs.size());
        for (auto row = cells.begin(); row != cells.end(); row += xs.size()) rows.add(IntArgs(row, row + xs.size()));
        rows.finalize();
        extensional(*this, xs, rows);
    }

    // The operands from `first` on, with an equal variable in the place of each repeated one.
    IntVarArgs unshared(IntVarArgs &xs, int first) {
        IntVarArgs part = xs.slice(first);
        unshare(*this, part);
        return part;
    }

    void impose(const Constraint &constraint, IntVarArgs &xs) {
        const std::vector<int> &parameters = constraint.parameters;
        IntRelType relation = relation_types[constraint.relation];
        switch (constraint.kind) {
        case POSTING_LINEAR:
            // The variable for `x +# 1` must pass holes on to x.
            return linear(*this, constraint.parameters_from(1), xs, relation, parameters[0],
                          constraint.is_difference() ? IPL_DOM : IPL_DEF);
        case POSTING_REIFIED: {
            BoolVar truth(*this, 0, 1);
            channel(*this, truth, xs[0]);
            return linear(*this, constraint.parameters_from(1), xs.slice(1), relation, parameters[0], Reify(truth));
        }
        case POSTING_PRODUCT: return mult(*this, xs[1], xs[2], xs[0]);
        case POSTING_DOMAIN: return dom(*this, xs, parameters[0], parameters[1]);
        case POSTING_DISTINCT: return same(xs) ? fail() : distinct(*this, xs);
        case POSTING_COUNT: return count(*this, xs.slice(2), xs[1], IRT_EQ, xs[0]);
        case POSTING_MAXIMUM: return max(*this, xs.slice(1), xs[0]);
        case POSTING_ELEMENT: return element(*this, xs.slice(2), xs[1], xs[0]);
        case POSTING_TABLE: return impose_table(parameters, unshared(xs, 0));
        case POSTING_CUMULATIVE: {
            IntArgs both = constraint.parameters_from(0);
            IntVarArgs starts = unshared(xs, 1);
            return cumulative(*this, xs[0], starts, both.slice(0, 1, starts.size()), both.slice(starts.size()),
                              IPL_BASIC_ADVANCED);
        }
        case POSTING_NO_OVERLAP:
            return same(xs) ? fail() : unary(*this, xs, constraint.parameters_from(0), IPL_BASIC_ADVANCED);
        case POSTING_CIRCUIT: return same(xs) ? fail() : circuit(*this, xs);
        case POSTING_LEAST:
        case POSTING_LABELLING: break;
        }
        throw std::logic_error("this is no constraint over finite domains");
    }

    // A propagator for each would be cloned at every choice. Where there are many, one for each variable does their
    // work.
    void impose_disequalities(const Constraints &disequalities) {
        std::map<size_t, std::vector<std::pair<size_t, long>>> neighbours; // with the distance that each must not have
        for (const auto &constraint : disequalities) {
            long distance = long(constraint->parameters[0]) * constraint->parameters[1];
            size_t first = constraint->operands[0].variable, second = constraint->operands[1].variable;
            neighbours[first].emplace_back(second, -distance);
            neighbours[second].emplace_back(first, distance);
        }
        if (disequalities.size() <= neighbours.size()) {
            for (const auto &constraint : disequalities) {
                IntVarArgs xs = arguments(constraint->operands);
                impose(*constraint, xs);
            }
            return;
        }
        for (const auto &entry : neighbours)
            wait(*this, variables[entry.first], [entry](Space &home) {
                const std::vector<IntVar> &xs = static_cast<Model &>(home).variables;
                long long value = xs[entry.first].val();
                for (const auto &other : entry.second)
                    if (me_failed(Int::IntView(xs[other.first]).nq(home, value + other.second))) return home.fail();
            });
    }
};

// Labelling. The three enumerations are in the order of the constructors in lib/CLP/Internal/Gecode.curry.

enum Selection { LEFTMOST, FEWEST_VALUES, MOST_CONSTRAINED, LEAST_MIN, GREATEST_MAX, RANDOM_VARIABLE };
enum Branching { STEP, ENUMERATE, BISECT, RANDOM_VALUE };
enum Aim { ANY_VALUES, COMPLETE_VALUES, LEAST_COST, GREATEST_COST, CONTENDING_COST };

TieBreak<IntVarBranch> selection_of(const std::vector<int> &parameters) {
    switch (Selection(parameters[LABELLING_SELECTION])) {
    case LEFTMOST: break;
    case FEWEST_VALUES: return INT_VAR_SIZE_MIN();
    case MOST_CONSTRAINED: return tiebreak(INT_VAR_SIZE_MIN(), INT_VAR_DEGREE_MAX());
    case LEAST_MIN: return INT_VAR_MIN_MIN();
    case GREATEST_MAX: return INT_VAR_MAX_MAX();
    case RANDOM_VARIABLE: return INT_VAR_RND(Rnd(unsigned(parameters[LABELLING_SELECTION_SEED])));
    }
    return INT_VAR_NONE();
}

IntValBranch branching_of(const std::vector<int> &parameters) {
    bool descends = parameters[LABELLING_DESCENDS];
    switch (Branching(parameters[LABELLING_BRANCHING])) {
    case STEP: break;
    case ENUMERATE: return descends ? INT_VALUES_MAX() : INT_VALUES_MIN();
    case BISECT: return descends ? INT_VAL_SPLIT_MAX() : INT_VAL_SPLIT_MIN();
    case RANDOM_VALUE: return INT_VAL_RND(Rnd(unsigned(parameters[LABELLING_BRANCHING_SEED])));
    }
    return descends ? INT_VAL_MAX() : INT_VAL_MIN();
}

using ModelPointer = std::unique_ptr<Model>;

ModelPointer clone_of(Model &model) { return ModelPointer(static_cast<Model *>(model.clone())); }

bool admits(Model &model, const Model &solution) {
    bool is_admitted = model.status() != SS_FAILED;
    for (int i = 0; is_admitted && i < model.shown.size(); i++)
        is_admitted = model.shown[i].in(solution.shown[i].val());
    return is_admitted;
}

// The engines do not tell the way to a solution, so this takes it once more.
int count_choices(Model &root, const Model &solution) {
    int count = 0;
    for (ModelPointer node = clone_of(root); node->status() == SS_BRANCH && !node->shown.assigned(); count++) {
        std::unique_ptr<const Choice> choice(node->choice());
        ModelPointer child;
        for (unsigned i = 0; i < choice->alternatives() && !(child && admits(*child, solution)); i++) {
            child = clone_of(*node);
            child->commit(*choice, i);
        }
        node = std::move(child);
    }
    return count;
}

// The logarithm of the number of ways to give values to the labelled variables.
double bits_of(const Model &model) {
    double bits = 0;
    for (int i = 0; i < model.shown.size(); i++) bits += std::log2(model.shown[i].size());
    return bits;
}

struct Budget : Search::Stop {
    long nodes = 0;

    bool stop(const Search::Statistics &, const Search::Options &) override {
        if (nodes == 0) return true;
        nodes--;
        return false;
    }
};

// Branch and bound, which can also be told of a solution that was found elsewhere.
struct Improver : BAB<Model> {
    using BAB::BAB;

    void beat(int cost) {
        Model rival;
        rival.shown = IntVarArray(rival, 1, cost, cost);
        rival.status(); // the engine clones it
        e->constrain(rival);
    }
};

} // namespace

struct Labelling {
    Budget budget;
    double bits_chosen = 0;
    int cost_to_beat = Int::Limits::max;

    Labelling(Model &model, const Constraint &request)
        : root(clone_of(model)), aim(Aim(request.parameters[LABELLING_AIM])),
          counts_choices(request.parameters[LABELLING_COUNTS_CHOICES]),
          is_random(request.parameters[LABELLING_SELECTION] == RANDOM_VARIABLE ||
                    request.parameters[LABELLING_BRANCHING] == RANDOM_VALUE) {
        reporters().kill(*root);
        IntVarArgs xs = root->arguments(request.operands);
        if (!are_bounded(xs))
            throw std::domain_error("a variable that is labelled or optimised needs a lower and an upper bound "
                                    "within " SOLVER_RANGE_TEXT "; `domain` gives it some");
        root->shown = IntVarArray(*root, xs);
        int labelled = has_cost() ? xs.size() - 1 : xs.size();
        branch(*root, xs.slice(0, 1, labelled), selection_of(request.parameters), branching_of(request.parameters));
        if (has_cost()) {
            root->better = aim == GREATEST_COST ? IRT_GR : IRT_LE;
            branch(*root, root->cost(), aim == GREATEST_COST ? INT_VAL_SPLIT_MAX() : INT_VAL_SPLIT_MIN());
            root->branch_on_rest();
        }
    }

    Labelling(const Labelling &whole, unsigned alternative)
        : root(clone_of(*whole.root)), aim(whole.aim), counts_choices(whole.counts_choices), is_random(whole.is_random),
          choices_before(whole.choices_before + 1) {
        root->commit(*whole.choice, alternative);
        if (!root->failed()) bits_chosen = whole.bits_chosen + bits_of(*whole.root) - bits_of(*root);
        if (contends()) rel(*root, root->cost(), IRT_LE, whole.cost_to_beat);
    }

    bool contends() const { return aim == CONTENDING_COST; }

    // Parts would draw their random numbers from one source.
    unsigned divide() {
        if (is_random || root->status() != SS_BRANCH) return 0;
        if (!choice) choice.reset(root->choice());
        return choice->alternatives();
    }

    LabellingStep advance(int *solution) {
        if (!engine && has_cost()) engine.reset(new Improver(root.get(), options_for(*root)));
        if (!engine) engine.reset(new DFS<Model>(root.get(), options_for(*root)));
        if (cost_to_beat < cost_in_engine) static_cast<Improver &>(*engine).beat(cost_in_engine = cost_to_beat);
        for (;;) {
            if (!candidate) candidate.reset(engine->next());
            if (!candidate) return engine->stopped() ? LABELLING_PAUSED : LABELLING_ENDED;
            LabellingStep step = aim == COMPLETE_VALUES ? complete() : LABELLING_FOUND;
            if (step == LABELLING_PAUSED) return step;
            ModelPointer found = std::move(candidate);
            if (step == LABELLING_ENDED) continue;
            solution[0] = counts_choices ? choices_before + count_choices(*root, *found) : 0;
            for (int i = 0; i < found->shown.size(); i++) solution[i + 1] = found->shown[i].val();
            return step;
        }
    }

  private:
    ModelPointer root;
    Aim aim;
    bool counts_choices, is_random;
    int choices_before = 0;               // on the way from the whole labelling to this part
    std::unique_ptr<const Choice> choice; // at the root, if this is divided
    std::unique_ptr<Search::Base<Model>> engine;
    int cost_in_engine = Int::Limits::max;  // the last `cost_to_beat` that it was told
    ModelPointer candidate;                 // has values for the labelled variables
    std::unique_ptr<DFS<Model>> completion; // looks for values of its others

    bool has_cost() const { return aim != ANY_VALUES && aim != COMPLETE_VALUES; }

    Search::Options options_for(const Model &model) {
        // The way to a solution is about as long as the model is wide, and has a clone after every `c_d` choices.
        constexpr size_t CLONES_ON_THE_WAY = 64;
        Search::Options options;
        options.threads = 1;
        options.stop = &budget;
        options.c_d = std::max(options.c_d, unsigned(model.variables.size() / CLONES_ON_THE_WAY));
        // Recomputation would release held constraints in a space that has not propagated, and so branch otherwise.
        if (model.holds_back()) options.c_d = 1;
        return options;
    }

    LabellingStep complete() {
        if (!completion) {
            const std::vector<IntVar> &xs = candidate->variables;
            bool is_fixed = std::all_of(xs.begin(), xs.end(), [](const IntVar &x) { return x.assigned(); });
            if (is_fixed && !candidate->holds_back()) return LABELLING_FOUND;
            candidate->branch_on_rest();
            completion.reset(new DFS<Model>(candidate.get(), options_for(*candidate)));
        }
        ModelPointer completed(completion->next());
        if (!completed && completion->stopped()) return LABELLING_PAUSED;
        completion.reset();
        return completed ? LABELLING_FOUND : LABELLING_ENDED;
    }
};

namespace {

Model &model_of(void *space) { return *static_cast<Model *>(space); }

// A space that is no clone takes 130 kB, for a table of all propagators that it and its clones will ever have. So new
// spaces are clones of an empty one, which is replaced now and then, since that table never shrinks.
Model &empty_model() {
    constexpr unsigned USES_OF_ONE = 64;
    static Model *empty;
    static unsigned uses;
    if (!empty || ++uses % USES_OF_ONE == 0) delete std::exchange(empty, new Model);
    return *empty;
}

void *clone_space(void *space) {
    const char *ignored = nullptr;
    return guarded<Model *>(nullptr, &ignored,
                            [&] { return clone_of(space ? model_of(space) : empty_model()).release(); });
}

void destroy(void *space) { delete &model_of(space); }

Verdict post(void *space, size_t variable_count, const Posting *const *postings, size_t count) {
    Verdict verdict = {};
    verdict.holds =
        guarded(false, &verdict.error, [&] { return model_of(space).add(variable_count, postings, count); });
    return verdict;
}

bool take_fixed(void *space, size_t *variable) {
    std::vector<size_t> &fixed = model_of(space).newly_fixed;
    if (fixed.empty()) return false;
    *variable = fixed.back();
    fixed.pop_back();
    return true;
}

bool value_of(void *space, size_t variable, double *number) {
    const IntVar &x = model_of(space).variables[variable];
    *number = x.min();
    return x.assigned();
}

} // namespace

const Solver rt_gecode_solver = {true, clone_space, destroy, post, take_fixed, value_of};

Labelling *rt_gecode_label(void *space, const Posting *posting, const char **error) {
    return guarded<Labelling *>(nullptr, error, [&] { return new Labelling(model_of(space), Constraint(*posting)); });
}

long rt_gecode_divide(Labelling *labelling, const char **error) {
    return guarded(-1L, error, [&] { return long(labelling->divide()); });
}

double rt_gecode_bits_chosen(const Labelling *labelling) { return labelling->bits_chosen; }

bool rt_gecode_contends(const Labelling *labelling) { return labelling->contends(); }
void rt_gecode_beat(Labelling *labelling, int cost) { labelling->cost_to_beat = cost; }

Labelling *rt_gecode_part(const Labelling *labelling, long index, const char **error) {
    return guarded<Labelling *>(nullptr, error, [&] { return new Labelling(*labelling, unsigned(index)); });
}

LabellingStep rt_gecode_advance(Labelling *labelling, long *nodes, int *solution, const char **error) {
    labelling->budget.nodes = *nodes;
    LabellingStep step = guarded(LABELLING_FAULTED, error, [&] { return labelling->advance(solution); });
    *nodes = labelling->budget.nodes;
    return step;
}

void rt_gecode_end(void *labelling) { delete static_cast<Labelling *>(labelling); }
