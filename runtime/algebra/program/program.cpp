#include "runtime/algebra/program/program.hpp"

#include <algorithm>
#include <numeric>

namespace lce {
namespace {

std::uint32_t new_constant(Program& program, const Rational& value) {
  program.constants.push_back(to_string(value));
  return program.constants.size() - 1;
}

void rename_slots(Program& program, const std::vector<std::uint32_t>& slots) {
  const auto rename = [&](std::uint32_t& slot) { slot = slots[slot]; };
  for (lce_kernels_1::Words* code : {&program.code, &program.closing_code}) {
    for (auto word = code->begin(); word != code->end();) {
      rename(word[0]);
      const auto last = word + 2 + 3 * std::ptrdiff_t{word[1]};
      for (word += 2; word != last; word += 3) std::for_each(word + 1, word + 3, rename);
    }
  }
  lce_kernels_1::Contraction& graphs = program.contraction;
  for (lce_kernels_1::Words* list : {&graphs.lines, &graphs.sums, &program.results})
    std::ranges::for_each(*list, rename);
  for (std::size_t at = 3; at < graphs.vertices.size(); at += 4) rename(graphs.vertices[at]);
}

/// Calls `add(constant, a, b)` for each product of a statement, and then `assign(target)`.
template <class Add, class Assign>
void for_each_product(const Program& program, const Add& add, const Assign& assign) {
  if (!program.contraction.sums.empty()) throw std::logic_error("a contraction cannot be replayed");
  const std::vector<Rational> constants = constants_of(program);
  for (const lce_kernels_1::Words* code : {&program.code, &program.closing_code}) {
    for (auto word = code->begin(); word != code->end();) {
      const std::uint32_t target = word[0];
      const auto last = word + 2 + 3 * std::ptrdiff_t{word[1]};
      for (word += 2; word != last; word += 3) add(constants[word[0]], word[1], word[2]);
      assign(target);
    }
  }
}

class ProgramWriter {
 public:
  std::string text = std::string(lce_kernels_1::program_format);

  void put(const std::string& word, bool on_new_line = false) {
    const bool breaks = on_new_line || text.size() - line_start_ + word.size() > line_width;
    if (breaks) line_start_ = text.size();
    (text += breaks ? '\n' : ' ') += word;
  }
  void put(std::uint32_t number) { put(std::to_string(number)); }
  template <class Entry>
  void put(const std::vector<Entry>& list) {
    put(std::to_string(list.size()));
    for (const Entry& entry : list) put(entry);
  }

 private:
  static constexpr std::size_t line_width = 108;
  std::size_t line_start_ = 0;
};

}  // namespace

Program program_of(const Expansion& expansion) {
  ProgramBuilder builder;
  std::map<Monomial, ProgramBuilder::Value> known = {{{}, {1}}};
  const auto value_of = [&](const auto& self, const Monomial& monomial) -> ProgramBuilder::Value {
    if (const auto found = known.find(monomial); found != known.end()) return found->second;
    Monomial shorter = monomial;
    if (--shorter.back().power == 0) shorter.pop_back();
    return known[monomial] = builder.product(self(self, shorter),
                                             builder.symbol(expansion.symbols[monomial.back().symbol]));
  };
  std::vector<ProgramBuilder::Value> results;
  for (const std::vector<Term>& terms : expansion.orders) {
    ProgramBuilder::Sum sum;
    for (const Term& term : terms) sum.add(value_of(value_of, term.monomial) * term.coefficient);
    results.push_back(builder.total(sum));
  }
  return builder.finish(results);
}

std::vector<ProgramBuilder::Value> replayed(
    const Program& program, const std::function<ProgramBuilder::Value(const Symbol&)>& value_of,
    ProgramBuilder& builder) {
  std::vector<ProgramBuilder::Value> slots = {{1}}, results;
  for (const Symbol& symbol : symbols_of(program)) slots.push_back(value_of(symbol));
  slots.resize(program.slot_count);
  ProgramBuilder::Sum sum;
  for_each_product(
      program,
      [&](const Rational& factor, std::uint32_t a, std::uint32_t b) { sum.add(slots[a] * factor, slots[b]); },
      [&](std::uint32_t target) { slots[target] = builder.total(sum); });
  for (const std::uint32_t slot : program.results) results.push_back(slots[slot]);
  return results;
}

std::vector<std::vector<ProgramBuilder::Value>> linear_factors(const Program& program,
                                                               const std::vector<Symbol>& linear,
                                                               ProgramBuilder& builder) {
  // A slot holds the factor of each of those symbols by its place, and at -1 what has none of them.
  using Form = std::vector<std::pair<long, ProgramBuilder::Value>>;
  std::map<Symbol, long> places;
  for (const Symbol& symbol : linear) places.emplace(symbol, places.size());
  std::vector<Form> slots = {{{-1, {1}}}};
  for (const Symbol& symbol : symbols_of(program))
    slots.push_back(places.contains(symbol) ? Form{{places.at(symbol), {1}}}
                                            : Form{{-1, builder.symbol(symbol)}});
  slots.resize(program.slot_count);
  std::map<long, ProgramBuilder::Sum> sums;
  const auto add = [&](const Rational& factor, std::uint32_t a, std::uint32_t b) {
    for (const auto& [left, first] : slots[a]) {
      for (const auto& [right, second] : slots[b]) {
        if (left >= 0 && right >= 0) throw std::logic_error("the program is not linear in these symbols");
        sums[std::max(left, right)].add(first * factor, second);
      }
    }
  };
  for_each_product(program, add, [&](std::uint32_t target) {
    slots[target].clear();
    for (auto& [place, sum] : std::exchange(sums, {})) slots[target].emplace_back(place, builder.total(sum));
  });
  std::vector factors(linear.size(), std::vector<ProgramBuilder::Value>(program.results.size()));
  for (std::size_t n = 0; n < program.results.size(); ++n) {
    for (const auto& [place, value] : slots[program.results[n]]) {
      if (place >= 0) factors[place][n] = value;
    }
  }
  return factors;
}

std::vector<Symbol> symbols_of(const Program& program) {
  std::vector<Symbol> symbols(program.symbols.size());
  std::ranges::transform(program.symbols, symbols.begin(), read_stored_symbol);
  return symbols;
}

std::vector<Rational> constants_of(const Program& program) {
  std::vector<Rational> constants(program.constants.size());
  std::ranges::transform(program.constants, constants.begin(), rational_from_string);
  return constants;
}

Program transformed(Program program, const SeriesMatrix& matrix) {
  lce_kernels_1::Words results, &code = program.closing_code;
  for (const std::vector<Rational>& row : matrix) {
    const std::size_t count = code.size() + 1;
    code.insert(code.end(), {results.emplace_back(program.slot_count++), 0});
    for (std::size_t m = 0; m < row.size(); ++m) {
      if (row[m].is_zero()) continue;
      code.insert(code.end(), {new_constant(program, row[m]), program.results.at(m), 0});
      ++code[count];
    }
  }
  program.results = std::move(results);
  program.roundings += 2;
  return program;
}

Program substituted(Program program, const Substitutions& values) {
  const std::vector<Symbol> symbols = symbols_of(program);
  std::vector<std::uint32_t> slots(program.slot_count);
  std::iota(slots.begin(), slots.end(), 0);
  program.symbols.clear();
  std::uint32_t last_free = symbols.size();
  lce_kernels_1::Words assignments;
  for (std::size_t i = 0; i < symbols.size(); ++i) {
    if (const auto value = values.find(symbols[i]); value != values.end()) {
      slots[1 + i] = last_free--;
      assignments.insert(assignments.end(), {slots[1 + i], 1, new_constant(program, value->second), 0, 0});
    } else {
      program.symbols.push_back(symbols[i].name());
      slots[1 + i] = program.symbols.size();
    }
  }
  rename_slots(program, slots);
  program.code.insert(program.code.begin(), assignments.begin(), assignments.end());
  return program;
}

std::string program_text(const Program& program) {
  ProgramWriter writer;
  lce_kernels_1::for_each_member(program, [&](const std::string& name, const auto& member) {
    writer.put(name, true);
    writer.put(member);
  });
  return std::move(writer.text += '\n');
}

}  // namespace lce
