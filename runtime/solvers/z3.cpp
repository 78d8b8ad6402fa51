// z3.cpp: solver.h for linear constraints over the reals, on Z3, which computes with exact fractions.
//
// Most variables only name a part of an expression. Those are *defined* as sums of earlier ones, and Z3 sees just the
// rest, the *unknowns*. A variable is fixed if Z3 finds no solution in which it differs. To save most such questions,
// a space keeps a few solutions, its *points*. A product is *held* back until a factor is fixed.
#include "runtime/solvers/solver.h"

#include <gmpxx.h>
#include <z3++.h>

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace {

using z3::expr;
using Terms = std::vector<expr>;
using Fraction = mpq_class;

// It is never destroyed, as spaces may outlive `main`.
z3::context &context() {
    static z3::context &only = *new z3::context;
    return only;
}

// Otherwise Z3 takes over Ctrl-C while it works.
z3::params without_signal_handler() {
    z3::params parameters(context());
    parameters.set("ctrl_c", false);
    return parameters;
}

bool is_satisfiable(z3::check_result result) {
    if (result == z3::unknown) throw std::runtime_error("the solver for the reals gave up");
    return result == z3::sat;
}

// Numbers

// The fraction that a float most likely stands for: a short decimal, or else a fraction of small numbers. So 0.1 is a
// tenth, and a third that the solver has rounded comes back as a third.
Fraction fraction_of(double number) {
    constexpr double LARGEST_PART = 1e7;
    char text[64];
    std::snprintf(text, sizeof text, "%.*e", DBL_DIG - 1, number);
    if (std::strtod(text, nullptr) == number) {
        std::string digits = text;
        int exponent = std::stoi(digits.substr(digits.find('e') + 1)) - (DBL_DIG - 1);
        digits.erase(digits.find('e')).erase(digits.find('.'), 1);
        Fraction decimal(digits + (exponent < 0 ? "/1" : "") + std::string(size_t(std::abs(exponent)), '0'), 10);
        decimal.canonicalize();
        return decimal;
    }
    // The convergents of its continued fraction.
    double numerator = 1, denominator = 0, earlier_numerator = 0, earlier_denominator = 1, rest = number;
    while (std::fabs(numerator) + denominator < LARGEST_PART) {
        if (numerator / denominator == number) return Fraction(numerator) / denominator;
        earlier_numerator = std::exchange(numerator, std::floor(rest) * numerator + earlier_numerator);
        earlier_denominator = std::exchange(denominator, std::floor(rest) * denominator + earlier_denominator);
        rest = 1 / (rest - std::floor(rest));
    }
    return number;
}

// To the nearest float. GMP itself rounds towards zero.
double rounded(const Fraction &fraction) {
    if (abs(fraction) >= DBL_MAX)
        throw std::range_error("a constraint over the reals needs a number beyond the range of Float");
    double inner = fraction.get_d();
    double outer = std::nextafter(inner, sgn(fraction) * DBL_MAX);
    return abs(outer - fraction) < abs(fraction - inner) ? outer : inner;
}

expr numeral(const Fraction &fraction) { return context().real_val(fraction.get_str().c_str()); }

Fraction value_in(const z3::model &model, const expr &term) {
    return Fraction(Z3_get_numeral_string(context(), model.eval(term, true)), 10);
}

// Asking Z3

// A model that satisfies the assertions and the question, if there is one. All spaces share one solver, which keeps the
// assertions that this call has in common with the last. It also keeps some memory for each that it has dropped, so it
// starts afresh now and then.
std::optional<z3::model> find_model(const Terms &assertions, const expr &question) {
    static z3::solver &solver = *new z3::solver(context(), z3::solver::simple());
    static Terms &asserted = *new Terms;
    static size_t calls_since_reset;
    constexpr size_t LEAST_CALLS_BETWEEN_RESETS = 1024;
    if (++calls_since_reset > LEAST_CALLS_BETWEEN_RESETS + assertions.size()) {
        solver.reset();
        asserted.clear();
        calls_since_reset = 0;
    }
    if (asserted.empty()) solver.set(without_signal_handler());
    auto is_same = [](const expr &left, const expr &right) { return z3::eq(left, right); };
    auto common = std::mismatch(asserted.begin(), asserted.end(), assertions.begin(), assertions.end(), is_same);
    solver.pop(unsigned(asserted.end() - common.first));
    asserted.erase(common.first, asserted.end());
    Terms added(common.second, assertions.end());
    added.push_back(question);
    for (const expr &assertion : added) {
        solver.push();
        asserted.push_back(assertion);
        solver.add(assertion);
    }
    if (!is_satisfiable(solver.check())) return std::nullopt;
    return solver.get_model();
}

// Spaces

using Point = std::vector<Fraction>; // a value for each variable that is in use
using Indices = std::vector<size_t>;

struct Sum {
    Fraction constant;
    std::vector<std::pair<Fraction, size_t>> products; // of a factor and a variable

    Fraction at(const Point &point) const {
        Fraction value = constant;
        for (const auto &[factor, variable] : products) value += factor * point[variable];
        return value;
    }
};

// For fractions and for terms.
template <class Number> auto related(const Number &left, Relation relation, const Number &right) {
    switch (relation) {
    case RELATION_EQUAL: break;
    case RELATION_UNEQUAL: return left != right;
    case RELATION_LESS: return left < right;
    case RELATION_AT_MOST: return left <= right;
    case RELATION_GREATER: return left > right;
    case RELATION_AT_LEAST: return left >= right;
    }
    return left == right;
}

struct Variable {
    std::optional<expr> term;              // over the unknowns; nothing until a constraint uses it
    std::shared_ptr<const Sum> definition; // null for an unknown
    std::optional<Fraction> value;         // once it is fixed
    double rounded_value = 0;
};

struct Product {
    Operand result, left, right;
};

class Reals {
  public:
    std::vector<Variable> variables;
    Indices newly_fixed;

    bool add(size_t variable_count, const Posting *const *postings, size_t count) {
        variables.resize(variable_count);
        for (Point &point : points) point.resize(variable_count);
        for (size_t i = 0; i < count; i++) {
            const Posting &posting = *postings[i];
            const Operand *operands = posting.operands;
            if (posting.kind == POSTING_LINEAR)
                add_linear(posting);
            else if (posting.kind == POSTING_PRODUCT)
                held.push_back({operands[0], operands[1], operands[2]});
            else if (posting.kind != POSTING_LEAST)
                throw std::logic_error("this is no constraint over the reals");
            else if (!settle() || !minimise(operands[0]))
                return false;
        }
        return settle();
    }

  private:
    static constexpr size_t KEPT_POINTS = 2;

    Indices in_use; // each after those that define it
    Terms assertions;
    Terms closure; // the same with their boundaries
    std::vector<Product> held;
    std::vector<Point> points = std::vector<Point>(KEPT_POINTS);
    // What has come since it was last settled.
    Indices defined;
    std::vector<std::pair<Sum, Relation>> interiors; // the strict forms of the inequalities
    bool has_equation = false;

    // Adding constraints

    std::optional<Fraction> value_of(const Operand &operand) const {
        return operand.variable == OPERAND_IS_NUMBER ? fraction_of(operand.number) : variables[operand.variable].value;
    }

    // A new unknown may have any value, so each point gets another.
    void add_to(Sum &sum, const Fraction &factor, const Operand &operand) {
        if (std::optional<Fraction> value = value_of(operand)) {
            sum.constant += factor * *value;
            return;
        }
        size_t index = operand.variable;
        sum.products.emplace_back(factor, index);
        if (variables[index].term) return;
        variables[index].term = context().constant(context().int_symbol(int(index)), context().real_sort());
        in_use.push_back(index);
        for (size_t i = 0; i < points.size(); i++) points[i][index] = i * (index + 1);
    }

    // It assigns to no `expr`: in Z3 4.8.12, a move into one leaks what that held.
    expr term_of(const Sum &sum) const {
        z3::expr_vector terms(context());
        terms.push_back(numeral(sum.constant));
        for (const auto &[factor, index] : sum.products) terms.push_back(numeral(factor) * *variables[index].term);
        z3::params as_flat_sum(context());
        as_flat_sum.set("som", true);
        return z3::sum(terms).simplify(as_flat_sum);
    }

    // The sum stands in the relation to 0.
    void assume(const Sum &sum, Relation relation) {
        expr term = term_of(sum), zero = numeral(0);
        assertions.push_back(related(term, relation, zero));
        if (relation == RELATION_EQUAL) closure.push_back(term == zero);
        if (relation == RELATION_LESS || relation == RELATION_AT_MOST) closure.push_back(term <= zero);
        if (relation == RELATION_GREATER || relation == RELATION_AT_LEAST) closure.push_back(term >= zero);
        if (relation == RELATION_AT_MOST) interiors.emplace_back(sum, RELATION_LESS);
        if (relation == RELATION_AT_LEAST) interiors.emplace_back(sum, RELATION_GREATER);
        has_equation |= relation == RELATION_EQUAL;
        auto violates = [&](const Point &point) { return !related(sum.at(point), relation, Fraction(0)); };
        points.erase(std::remove_if(points.begin(), points.end(), violates), points.end());
    }

    // An operand that is not in use yet is defined by this.
    void equate(const Operand &operand, Sum sum) {
        size_t index = operand.variable;
        if (index == OPERAND_IS_NUMBER || variables[index].term) {
            add_to(sum, -1, operand);
            return assume(sum, RELATION_EQUAL);
        }
        for (Point &point : points) point[index] = sum.at(point);
        variables[index].term = term_of(sum);
        variables[index].definition = std::make_shared<const Sum>(std::move(sum));
        in_use.push_back(index);
        defined.push_back(index);
    }

    // An equation is solved for its first operand.
    void add_linear(const Posting &posting) {
        auto factor = [&](size_t i) { return fraction_of(posting.parameters[i + 1].number); };
        bool is_solved = posting.relation == RELATION_EQUAL && factor(0) != 0;
        Fraction divisor = is_solved ? Fraction(-factor(0)) : Fraction(1);
        Sum sum = {-fraction_of(posting.parameters[0].number) / divisor, {}};
        for (size_t i = is_solved ? 1 : 0; i < posting.operand_count; i++)
            add_to(sum, factor(i) / divisor, posting.operands[i]);
        if (is_solved)
            equate(posting.operands[0], sum);
        else
            assume(sum, posting.relation);
    }

    // Gives whether it has become linear.
    bool release(const Product &product) {
        std::optional<Fraction> left = value_of(product.left), right = value_of(product.right);
        if (!left && !right) return false;
        Sum sum;
        add_to(sum, left ? *left : *right, left ? product.right : product.left);
        equate(product.result, sum);
        return true;
    }

    // Over the closure the least value is reached. If that is only on the boundary, the equation then fails.
    bool minimise(const Operand &operand) {
        if (!held.empty())
            throw std::domain_error("the solver for the reals cannot optimise under a product or quotient of two "
                                    "variables that are not fixed");
        Sum sum;
        add_to(sum, 1, operand);
        expr cost = term_of(sum);
        z3::optimize optimiser(context());
        optimiser.set(without_signal_handler());
        for (const expr &assertion : closure) optimiser.add(assertion);
        optimiser.minimize(cost);
        if (!is_satisfiable(optimiser.check())) return false;
        Fraction least = value_in(optimiser.get_model(), cost);
        if (find_model(closure, cost < numeral(least))) return false; // it has no lower bound
        sum.constant -= least;
        assume(sum, RELATION_EQUAL);
        return true;
    }

    // Finding what is fixed

    bool find_point(const expr &question) {
        std::optional<z3::model> model = find_model(assertions, question);
        if (!model) return false;
        Point &point = points.emplace_back(variables.size());
        for (size_t index : in_use) {
            const Variable &variable = variables[index];
            point[index] = variable.definition ? variable.definition->at(point) : value_in(*model, *variable.term);
        }
        return true;
    }

    // Drops the variables that differ at two points, and gives for each of the rest the claim that it can differ.
    z3::expr_vector differences(Indices &candidates) const {
        auto differs = [&](size_t index) {
            return std::any_of(points.begin(), points.end(),
                               [&](const Point &point) { return point[index] != points[0][index]; });
        };
        candidates.erase(std::remove_if(candidates.begin(), candidates.end(), differs), candidates.end());
        z3::expr_vector claims(context());
        for (size_t index : candidates) claims.push_back(*variables[index].term != numeral(points[0][index]));
        return claims;
    }

    void fix_among(Indices candidates) {
        while (true) {
            z3::expr_vector claims = differences(candidates);
            if (claims.empty() || !find_point(z3::mk_or(claims))) break;
        }
        for (size_t index : candidates) {
            variables[index].value = points[0][index];
            variables[index].rounded_value = rounded(points[0][index]);
            newly_fixed.push_back(index);
        }
    }

    Indices open_variables(bool are_defined) const {
        Indices open;
        for (size_t index : in_use)
            if (!variables[index].value && bool(variables[index].definition) == are_defined) open.push_back(index);
        return open;
    }

    // Whether the new inequalities can all hold strictly. They then leave the set of solutions its dimension, and so
    // fix nothing.
    bool has_interior() {
        auto is_inside = [&](const Point &point) {
            return std::all_of(interiors.begin(), interiors.end(), [&](const auto &inequality) {
                return related(inequality.first.at(point), inequality.second, Fraction(0));
            });
        };
        if (std::any_of(points.begin(), points.end(), is_inside)) return true;
        z3::expr_vector claims(context());
        for (const auto &[sum, relation] : interiors) claims.push_back(related(term_of(sum), relation, numeral(0)));
        return find_point(z3::mk_and(claims));
    }

    bool check_and_fix() {
        bool may_fix_any = has_equation || !has_interior();
        if (points.empty() && !find_point(context().bool_val(true))) return false;
        // The unknowns come first: they are few, and the points that move them move most of the others too.
        if (may_fix_any) fix_among(open_variables(false));
        fix_among(may_fix_any ? open_variables(true) : defined);
        if (points.size() > KEPT_POINTS) points.erase(points.begin() + 1, points.end() - (KEPT_POINTS - 1));
        defined.clear();
        interiors.clear();
        has_equation = false;
        return true;
    }

    bool settle() {
        while (check_and_fix()) {
            std::vector<Product> products = std::exchange(held, {});
            for (const Product &product : products)
                if (!release(product)) held.push_back(product);
            if (held.size() == products.size()) return true;
        }
        return false;
    }
};

Reals &reals_of(void *space) { return *static_cast<Reals *>(space); }

void *clone_space(void *space) {
    try {
        return space ? new Reals(reals_of(space)) : new Reals;
    } catch (const std::bad_alloc &) {
        return nullptr;
    }
}

void destroy(void *space) { delete &reals_of(space); }

Verdict post(void *space, size_t variable_count, const Posting *const *postings, size_t count) {
    static std::string message;
    try {
        return {reals_of(space).add(variable_count, postings, count), nullptr};
    } catch (const z3::exception &fault) {
        message = std::string("the solver for the reals gave up: ") + fault.msg();
    } catch (const std::exception &fault) {
        message = fault.what();
    }
    return {false, message.c_str()};
}

bool take_fixed(void *space, size_t *variable) {
    std::vector<size_t> &fixed = reals_of(space).newly_fixed;
    if (fixed.empty()) return false;
    *variable = fixed.back();
    fixed.pop_back();
    return true;
}

bool value_of(void *space, size_t variable, double *number) {
    const Variable &fixed = reals_of(space).variables[variable];
    *number = fixed.rounded_value;
    return fixed.value.has_value();
}

} // namespace

const Solver rt_z3_solver = {false, clone_space, destroy, post, take_fixed, value_of};
