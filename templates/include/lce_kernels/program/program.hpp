// A series as a program of sums of products. It serves spins with several components, whose polynomials in
// the joint cumulants are far too long to be multiplied out.
#ifndef LCE_KERNELS_1_PROGRAM_HPP
#define LCE_KERNELS_1_PROGRAM_HPP

#include <charconv>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace lce_kernels_1 {

using Words = std::vector<std::uint32_t>;

/// A sum over 2-connected graphs that is done graph by graph: see contraction.hpp. A *type* is the number of
/// a multi-index (multi_indices.hpp).
struct Contraction {
  std::uint32_t order = 0;  ///< the most lines of a graph
  std::uint32_t legs = 0;   ///< the power of the field H that is wanted
  std::uint32_t even = 0;   ///< 1 if a vertex with an odd number of lines needs a factor H
  Words partners;           ///< the component at the other end of a line, for each component
  Words lines;              ///< for each type from 1, the slot with the weight of such lines on one edge
  Words vertices;           ///< type, power of K, power of H and slot, for each term of each vertex
  Words skeletons;          ///< constant, edges, number of steps and the steps, for each graph
  Words sums;               ///< the slot that receives each order; empty if there is no contraction
};

/// A *slot* is a variable. Slot 0 holds 1, and slot 1 + i symbol i. Code is a list of statements
///
///     target, n, c_1, a_1, b_1, ..., c_n, a_n, b_n:   slot[target] = sum_i constant[c_i] slot[a_i] slot[b_i]
///
/// `code` runs first, then the contraction, and then `closing_code`.
struct Program {
  std::vector<std::string> symbols;
  std::vector<std::string> constants;  ///< "-244/45"; the first is 1
  std::uint32_t slot_count = 0;
  std::uint32_t roundings = 0;  ///< about how many a term suffers in floating point
  Words code;
  Contraction contraction;
  Words closing_code;
  Words results;  ///< the slot of each coefficient, from order 0
};

constexpr std::string_view program_format = "lce-program 1";

/// Calls `visit(name, member)` in the order of the text, where a list is its length and then its entries.
template <class SomeProgram, class Visit>
void for_each_member(SomeProgram& program, const Visit& visit) {
  visit("symbols", program.symbols);
  visit("constants", program.constants);
  visit("slots", program.slot_count);
  visit("roundings", program.roundings);
  visit("code", program.code);
  visit("order", program.contraction.order);
  visit("legs", program.contraction.legs);
  visit("even", program.contraction.even);
  visit("partners", program.contraction.partners);
  visit("lines", program.contraction.lines);
  visit("vertices", program.contraction.vertices);
  visit("skeletons", program.contraction.skeletons);
  visit("sums", program.contraction.sums);
  visit("closing", program.closing_code);
  visit("results", program.results);
}

/// Reads text that lce wrote: words, each followed by one blank or line break.
class ProgramReader {
 public:
  static Program read(std::string_view text) {
    require(text.substr(0, program_format.size() + 1) == std::string(program_format) + '\n');
    ProgramReader reader(text.substr(program_format.size() + 1));
    Program program;
    for_each_member(program, [&](std::string_view name, auto& member) {
      require(reader.word() == name);
      reader.take(member);
    });
    return program;
  }

 private:
  explicit ProgramReader(std::string_view text) : rest_(text) {}

  static void require(bool holds) {
    if (!holds) throw std::invalid_argument("the text of a program is damaged");
  }

  std::string_view word() {
    std::size_t end = 0;
    while (end < rest_.size() && rest_[end] > ' ') ++end;
    require(end < rest_.size());
    const std::string_view taken = rest_.substr(0, end);
    rest_.remove_prefix(end + 1);
    return taken;
  }

  void take(std::string& text) { text = word(); }
  void take(std::uint32_t& number) {
    const std::string_view digits = word();
    require(std::from_chars(digits.data(), digits.data() + digits.size(), number).ec == std::errc());
  }
  template <class Entry>
  void take(std::vector<Entry>& list) {
    std::uint32_t length = 0;
    take(length);
    require(length <= rest_.size());
    list.resize(length);
    for (Entry& entry : list) take(entry);
  }

  std::string_view rest_;
};

}  // namespace lce_kernels_1

#endif
