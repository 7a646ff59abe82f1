#include "generator/package/program_package.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <lce/error.hpp>

#include <algorithm>

#include "generator/package/fields.hpp"
#include "generator/package/templates.hpp"
#include "runtime/algebra/program/running.hpp"
#include "runtime/evaluate/scan/floating_evaluator.hpp"
#include "templates/include/lce_kernels/program/evaluator.hpp"
#include "templates/include/lce_kernels/program/residue.hpp"

namespace lce {
namespace {

/// Compilers need far less time and memory for strings than for lists of numbers.
std::string text_pieces(const Program& program) {
  constexpr std::size_t piece_bytes = 60000;  // the standard promises literals of 65536 characters
  const std::string text = program_text(program);
  std::string pieces;
  for (std::size_t start = 0; start < text.size(); start += piece_bytes)
    pieces.append("R\"(").append(text, start, piece_bytes).append(")\",\n");
  return pieces;
}

void add_residue_test(TemplateFields& fields, const Program& program, int threads) {
  using lce_kernels_1::SmallResidue;
  const auto residue_of = [](const std::string& text) {
    return lce_kernels_1::from_fraction<SmallResidue>(text.c_str());
  };
  lce_kernels_1::PlainRing<SmallResidue> ring{SmallResidue(0), {}};
  for (const std::string& constant : program.constants) ring.constants.push_back(residue_of(constant));
  Initialiser point, expected;
  std::vector slots = {ring.one()};
  for (std::size_t index = 0; index < program.symbols.size(); ++index) {
    const Rational value = self_test_value(static_cast<int>(index));
    point.add(string_literal(value));
    slots.push_back(residue_of(to_string(value)));
  }
  for (const SmallResidue result : run_on_threads(program, ring, slots, {.threads = threads}))
    expected.add(std::to_string(result.value));
  fields.insert({{"point", point.text()}, {"expected_residues", expected.text()}});
}

std::string gaussian_pairs(const std::vector<Symbol>& symbols) {
  std::string pairs = "{\"d\", 3}";
  for (const Symbol& symbol : symbols) {
    const bool is_variance = symbol.degree() == 2 && std::ranges::max(symbol.indices) == 2;
    if (is_variance || (!symbol.is_cumulant() && symbol != dimension_symbol && !is_multiplicity(symbol)))
      pairs += fmt::format(", {{\"{}\", 1}}", symbol.name());
  }
  return pairs;
}

std::string metric_text(const Variables& variables) {
  std::vector<std::string> factors;
  factors.reserve(variables.components.size());
  for (const Component& component : variables.components) factors.push_back(to_string(component.metric));
  if (std::ranges::count(factors, "1") == std::ssize(factors)) return "";
  return fmt::format(
      "The cumulants are those of the rescaled components Phi^a / sqrt(m_a), with m = ({}).\n\n",
      fmt::join(factors, ", "));
}

std::string assumptions_text(const Symmetries& symmetries) {
  const auto members = [](std::uint32_t set) {
    std::vector<int> numbers;
    for (int a = 1; set != 0; set /= 2, ++a) {
      if (set % 2 == 1) numbers.push_back(a);
    }
    return fmt::format("{}", fmt::join(numbers, ", "));
  };
  std::string lines;
  for (const std::uint32_t set : symmetries.sign_changes)
    lines += "\n- the sign change of (" + members(set) + ")";
  for (const auto [first, second, order] : symmetries.rotations) {
    lines += fmt::format("\n- the rotation of ({}, {}) by {}", first + 1, second + 1,
                         order == 0 ? "any angle" : fmt::format("2 pi/{}", order));
  }
  for (const std::uint32_t set : symmetries.exchanges)
    lines += "\n- the permutations of (" + members(set) + ")";
  if (lines.empty()) return "Cumulants that are not listed are zero, or do not occur.";
  return "The program takes the other cumulants from the symmetries of the model. So it holds only for "
         "measures and\n"
         "hopping strengths that are unchanged by these maps of the components:\n" +
         lines;
}

}  // namespace

Package make_program_package(const Program& program, const Variables& variables, const std::string& name,
                             const Caption& caption, const std::string& command, int threads) {
  if (!fits_in_doubles(program))
    throw InputError("a constant is too long for a double: take a model with shorter numbers");
  const std::vector<Symbol> symbols = symbols_of(program);
  TemplateFields fields =
      common_fields(symbols, static_cast<int>(program.results.size()) - 1, name, caption, command);
  fields.insert(
      {{"sources", "src/interface.cpp src/program.cpp"},
       {"pieces", text_pieces(program)},
       {"roundings", std::to_string(program.roundings + 8)},
       {"gaussian_pairs", gaussian_pairs(symbols)},
       {"assumptions",
        metric_text(variables) + assumptions_text(variables.symmetries.value_or(Symmetries()))},
       {"method",
        program.contraction.sums.empty()
            ? fmt::format("One point takes about {} multiply-adds.", program.code.size() / 3)
            : "The program sums the graphs one by one at each point, since their sum is too long to be\n"
              "stored. That takes seconds at the highest orders, and hardly longer for 16 points."}});
  add_residue_test(fields, program, threads);
  return {fields.at("name"), filled_templates(fields, PackageKind::program)};
}

}  // namespace lce
