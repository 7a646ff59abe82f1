// The formats graph6 and sparse6 of B. D. McKay, as formats.txt of nauty defines them. nauty's own readers
// end the process on bad input.

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <lce/error.hpp>

#include "generator/canonical/files/shapes.hpp"
#include "generator/canonical/matrix_file.hpp"
#include "runtime/input/separated.hpp"
#include "runtime/input/table.hpp"

namespace lce::graph_files {
namespace {

/// Each letter holds six bits, the highest first, as its code less 63.
class SixBits {
 public:
  explicit SixBits(std::string_view letters) : letters_(letters) {}

  long left() const { return 6 * std::ssize(letters_) - taken_; }

  long take(int count) {
    long value = 0;
    for (; count > 0; --count, ++taken_)
      value = 2 * value + ((letters_[taken_ / 6] - 63) >> (5 - taken_ % 6) & 1);
    return value;
  }

  /// The number of vertices has 6, 18 or 36 bits. -1 if the letters end too soon.
  long take_vertices() {
    const int marks = letters_.starts_with("~~") ? 2 : letters_.starts_with('~') ? 1 : 0;
    const int bits = marks == 0 ? 6 : 18 * marks;
    if (left() < 6 * marks + bits) return -1;
    take(6 * marks);
    return take(bits);
  }

 private:
  std::string_view letters_;
  long taken_ = 0;
};

struct Code {
  long line = 0;
  std::string letters;
  char kind =
      'g';  ///< or the letter that marks it: ':' sparse6, ';' a change to the last graph, '&' digraph6
  bool has_header = false;

  bool is_legible() const {
    return !letters.empty() && std::ranges::all_of(letters, [](char c) { return c >= 63 && c <= 126; });
  }

  /// Whether it is surely a graph, and no word.
  bool is_certain() const {
    if (has_header || !is_legible() || kind != 'g') return has_header || is_legible();
    SixBits bits(letters);
    const long n = bits.take_vertices();
    return n >= 0 && n < 1'000'000 && bits.left() / 6 == (n * (n - 1) / 2 + 5) / 6;
  }
};

/// Also in quotes, as Python and Mathematica show a string.
Code code_in(std::string_view line, long number) {
  Code code{number, std::string(trimmed(line))};
  std::string& text = code.letters;
  const std::size_t quote = text.starts_with("b'") ? 1 : 0;
  if (text.size() > quote + 2 && (text[quote] == '"' || text[quote] == '\'') && text.back() == text[quote]) {
    std::string inner;
    for (std::size_t at = quote + 1; at + 1 < text.size(); ++at) {
      if (text[at] == '\\' && text[at + 1] == 'n' && at + 3 == text.size()) break;
      if (text[at] == '\\' && text[at + 1] == '\\') ++at;
      inner += text[at];
    }
    text = inner;
  }
  for (const std::string_view header : {">>graph6<<", ">>sparse6<<", ">>digraph6<<"}) {
    if (!text.starts_with(header)) continue;
    text = std::string(trimmed(std::string_view(text).substr(header.size())));
    code.has_header = true;
  }
  if (text.find_first_of(":;&") == 0) {
    code.kind = text[0];
    text.erase(0, 1);
  }
  return code;
}

void read_graph6(SixBits& bits, IncidenceMatrix& matrix, const std::string& where) {
  const long n = matrix.vertices(), needed = (n * (n - 1) / 2 + 5) / 6;
  if (bits.left() / 6 != needed) {
    throw InputError(
        fmt::format("{}: as graph6, this starts with {} vertices, so {} letters must follow, and not {}",
                    where, n, needed, bits.left() / 6));
  }
  for (int column = 1; column < n; ++column) {
    for (int row = 0; row < column; ++row) matrix.set(row, column, static_cast<int>(bits.take(1)));
  }
  if (bits.take(static_cast<int>(bits.left())) != 0)
    throw InputError(where + ": this is no graph6, whose last letter is filled up with zeros");
}

/// Pairs of a bit and a vertex x. The bit moves on to the next vertex v; then x > v moves on to x, and any
/// other x is joined to v.
void read_sparse6(SixBits& bits, IncidenceMatrix& matrix, const std::string& where) {
  const int n = matrix.vertices(), width = static_cast<int>(std::bit_width(static_cast<unsigned>(n - 1)));
  for (int vertex = 0; bits.left() > width;) {
    const bool in_last_letter = bits.left() <= 6;
    vertex += static_cast<int>(bits.take(1));
    const int other = static_cast<int>(bits.take(width));
    if (std::max(vertex, other) >= n) {
      if (in_last_letter) break;
      throw InputError(
          fmt::format("{}: as sparse6, this has {} vertices, but an edge leads to a further one", where, n));
    }
    if (other > vertex) {
      vertex = other;
      continue;
    }
    if (matrix(other, vertex) == largest_matrix_entry)
      throw InputError(where + ": an edge is repeated too often");
    matrix.set(other, vertex, matrix(other, vertex) + 1);
  }
}

}  // namespace

std::optional<IncidenceMatrix> graph6_matrix(const std::string& name, std::string_view text) {
  std::vector<Code> codes;
  long number = 0;
  for (const std::string_view line : lines_of(text)) {
    ++number;
    if (trimmed(line).empty() || is_comment_line(line)) continue;
    Code code = code_in(line, number);
    const bool continues_header = !codes.empty() && codes.back().has_header && codes.back().letters.empty();
    if (continues_header) codes.pop_back(), code.has_header = true;
    codes.push_back(std::move(code));
  }
  if (codes.empty()) return std::nullopt;
  // Lines above the graph are titles. One that is damaged shows only if it stands alone.
  const Code& code = codes.back();
  const std::string word = lower_case(code.letters);
  const bool is_list = word.starts_with('[') || word.starts_with('{') || word == "true" || word == "false";
  if (!code.is_certain() && (codes.size() > 1 || !code.is_legible() || is_list)) return std::nullopt;
  if (const auto graphs = std::ranges::count_if(codes, &Code::is_certain); graphs > 1)
    refuse_several(name, graphs);

  const std::string where = place(name, code.line);
  if (code.kind == '&')
    throw InputError(where + ": digraph6 holds a directed graph, and lines here have no direction");
  if (code.kind == ';')
    throw InputError(where + ": this sparse6 holds only changes to a graph that is not given");
  SixBits bits(code.letters);
  const long vertices = code.is_legible() ? bits.take_vertices() : -1;
  if (vertices < 0)
    throw InputError(where + ": graph6 and sparse6 consist of the letters from ? to ~, without blanks");
  check_vertices(where, vertices);
  IncidenceMatrix matrix(static_cast<int>(vertices));
  (code.kind == ':' ? read_sparse6 : read_graph6)(bits, matrix, where);
  bool loops = false;
  for (int vertex = 0; vertex < vertices; ++vertex) loops = loops || matrix(vertex, vertex) > 0;
  return announced(name, matrix, code.kind == ':' ? "sparse6" : "graph6",
                   loops ? "Each loop counts as an external line" : "");
}

}  // namespace lce::graph_files
