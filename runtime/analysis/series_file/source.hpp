#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "runtime/analysis/series_file.hpp"

// What the readers of all shapes share: the file's name, and coefficients that come with their orders.
namespace lce::series_file {

using Shape = SeriesChoices::Shape;
using Texts = std::vector<std::string>;

constexpr long highest_listed_order = 100000;

struct Source {
  std::string file;
  SeriesChoices choices;

  /// "chi.txt, line 7", or the name alone for line 0.
  std::string at(long line) const;
  [[noreturn]] void refuse(long line, const std::string& cause) const;
  /// Refuses a choice of column in a file that is `shape`, and so has none.
  void refuse_column(const std::string& shape) const;
};

/// A coefficient and its order, both as typed.
struct Entry {
  std::string order;
  std::string number;
  long line = 0;
};

/// Entries may come in any sequence. Orders that they leave out are zero, but only before the second entry or
/// in a regular pattern.
SeriesFile series_by_order(const Source& source, const std::vector<Entry>& entries, std::string shape);

/// Whether three or more cells are, in some sequence, n, n + s, n + 2s, ... The first gap may be wider.
bool are_orders(const Texts& cells);
/// Whether they are so in this sequence.
bool count_up(const Texts& cells);
/// Whether most of them are orders, so that the rest are more likely damage than coefficients.
bool resemble_orders(const Texts& cells);

/// A name with an index: a3, a_3, a(3) or a[3].
struct IndexedName {
  std::string stem;
  std::string index;
};
std::optional<IndexedName> indexed_name(std::string_view name);

/// "left out the keys 'step', 'scale'", for the entries of an object or a dict.
void remark_on_unused(SeriesFile& series, const Texts& keys);

/// "skipped the text in lines 1, 2", for lines that hold digits but no coefficients.
void remark_on_skipped(SeriesFile& series, const std::vector<long>& lines);

}  // namespace lce::series_file
