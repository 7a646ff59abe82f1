#include "runtime/algebra/program/builder.hpp"

#include <algorithm>
#include <bit>
#include <span>

#include "runtime/system/context.hpp"

namespace lce {
namespace {

constexpr std::uint32_t never_used = 0, used_at_the_end = UINT32_MAX;

}  // namespace

void ProgramBuilder::Sum::add(const Value& first, const Value& second) {
  if (first.is_zero() || second.is_zero()) return;
  const auto [low, high] = std::minmax(first.statement, second.statement);
  if (high == 0) {
    number_ += first.factor * second.factor;
  } else {
    products_.push_back({first.factor * second.factor, high, low});
  }
}

ProgramBuilder::Value ProgramBuilder::symbol(const Symbol& wanted) {
  const auto [entry, is_new] = symbols_.try_emplace(wanted);
  if (is_new) entry->second = end_statement();
  return {1, entry->second};
}

ProgramBuilder::Value ProgramBuilder::total(Sum& sum) {
  check_cancelled();
  if (!sum.number_.is_zero()) sum.products_.push_back({std::exchange(sum.number_, 0), 0, 0});
  Value value;
  if (sum.products_.size() == 1 && sum.products_[0].second == 0) {
    value = {std::move(sum.products_[0].factor), sum.products_[0].first};
  } else if (!sum.products_.empty()) {
    for (const auto& [factor, first, second] : sum.products_)
      products_.push_back({constant(factor), first, second});
    value = {1, end_statement()};
  }
  sum.products_.clear();
  return value;
}

ProgramBuilder::Value ProgramBuilder::product(const Value& first, const Value& second) {
  Sum sum;
  sum.add(first, second);
  return total(sum);
}

std::uint32_t ProgramBuilder::constant(const Rational& value) {
  return value == 1 ? 0 : constants_.try_emplace(value, constants_.size()).first->second;
}

std::uint32_t ProgramBuilder::statement(const Value& value) {
  if (value.factor == 1) return value.statement;
  products_.push_back({constant(value.factor), value.statement, 0});
  return end_statement();
}

std::uint32_t ProgramBuilder::end_statement() {
  ends_.push_back(products_.size());
  return ends_.size() - 1;
}

std::vector<std::uint32_t> ProgramBuilder::last_uses(const std::vector<std::uint32_t>& kept) const {
  std::vector<std::uint32_t> uses(ends_.size(), never_used);
  for (const std::uint32_t result : kept) uses[result] = used_at_the_end;
  for (std::uint32_t user = ends_.size() - 1; user > 0; --user) {
    for (std::size_t i = ends_[user - 1]; uses[user] != never_used && i < ends_[user]; ++i) {
      for (const std::uint32_t operand : {products_[i].first, products_[i].second})
        uses[operand] = std::max(uses[operand], user);
    }
  }
  uses[0] = used_at_the_end;
  return uses;
}

/// Gives the slot of each statement. The constants in the code still have the builder's numbers.
std::vector<std::uint32_t> ProgramBuilder::write_code(const std::vector<std::uint32_t>& kept,
                                                      Program& program) const {
  std::vector<std::uint32_t> uses = last_uses(kept), slots(uses.size()), roundings(uses.size()), free_slots;
  program.slot_count = 1;
  for (const auto& [input, number] : symbols_) {
    if (uses[number] == never_used) continue;
    program.symbols.push_back(input.name());
    slots[number] = program.slot_count++;
    uses[number] = used_at_the_end;
    roundings[number] = 1;
  }
  for (std::uint32_t number = 1; number < uses.size(); ++number) {
    const std::span terms(products_.begin() + ends_[number - 1], products_.begin() + ends_[number]);
    if (uses[number] == never_used || terms.empty()) continue;
    const std::size_t target = program.code.size();
    program.code.insert(program.code.end(), {0, static_cast<std::uint32_t>(terms.size())});
    for (const auto [factor, first, second] : terms) {
      program.code.insert(program.code.end(), {factor, slots[first], slots[second]});
      roundings[number] = std::max(roundings[number], roundings[first] + roundings[second]);
      for (const std::uint32_t operand : {first, second}) {
        if (uses[operand] != number) continue;
        uses[operand] = never_used;
        free_slots.push_back(slots[operand]);
      }
    }
    roundings[number] += std::bit_width(terms.size());
    program.roundings = std::max(program.roundings, roundings[number]);
    if (free_slots.empty()) free_slots.push_back(program.slot_count++);
    program.code[target] = slots[number] = free_slots.back();
    free_slots.pop_back();
  }
  return slots;
}

Program ProgramBuilder::finish(const std::vector<Value>& results, lce_kernels_1::Contraction contraction) {
  Program program;
  program.contraction = std::move(contraction);
  lce_kernels_1::Contraction& graphs = program.contraction;
  if (graphs.skeletons.empty()) graphs = {};
  for (const Value& result : results) program.results.push_back(statement(result));
  std::vector<std::uint32_t*> references;
  for (std::uint32_t& result : program.results) references.push_back(&result);
  for (std::uint32_t& line : graphs.lines) references.push_back(&line);
  for (std::size_t at = 3; at < graphs.vertices.size(); at += 4) references.push_back(&graphs.vertices[at]);
  std::vector<std::uint32_t> kept(references.size());
  std::ranges::transform(references, kept.begin(), [](const std::uint32_t* reference) { return *reference; });
  const std::vector<std::uint32_t> slots = write_code(kept, program);
  for (std::uint32_t* reference : references) *reference = slots[*reference];

  std::vector<const Rational*> values(constants_.size());
  for (const auto& [value, number] : constants_) values[number] = &value;
  std::vector<std::uint32_t> numbers(values.size());
  program.constants = {"1"};
  const auto keep = [&](std::uint32_t& number) {
    if (number != 0 && numbers[number] == 0) {
      numbers[number] = program.constants.size();
      program.constants.push_back(to_string(*values[number]));
    }
    number = numbers[number];
  };
  for (std::size_t at = 0; at < program.code.size(); at += 2 + 3 * program.code[at + 1]) {
    for (std::size_t term = 0; term < program.code[at + 1]; ++term) keep(program.code[at + 2 + 3 * term]);
  }
  for (std::size_t at = 0; at < graphs.skeletons.size(); at += 3 + graphs.skeletons[at + 2])
    keep(graphs.skeletons[at]);

  if (graphs.skeletons.empty()) return program;
  // A graph has up to a vertex and a sum for each line, and the sum over graphs is long.
  program.roundings += 8 * graphs.order;
  for (std::uint32_t& result : program.results) {
    const std::uint32_t sum = graphs.sums.emplace_back(program.slot_count++);
    program.closing_code.insert(program.closing_code.end(), {sum, 2, 0, sum, 0, 0, result, 0});
    result = sum;
  }
  return program;
}

}  // namespace lce
