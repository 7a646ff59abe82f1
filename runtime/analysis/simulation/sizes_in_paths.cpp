#include <algorithm>
#include <bit>
#include <filesystem>

#include "runtime/analysis/simulation/column_name.hpp"
#include "runtime/analysis/simulation/stated_size.hpp"
#include "runtime/input/separated.hpp"
#include "runtime/input/text_file.hpp"

namespace lce::simulation {
namespace {

/// The names of a file and of its folders, from the outermost, without the ending of the file.
std::vector<std::string> path_parts(const std::string& path) {
  std::filesystem::path plain = std::filesystem::path(path).lexically_normal();
  if (std::ranges::none_of(plain.extension().string(), is_digit)) plain.replace_extension();
  return {plain.begin(), plain.end()};
}

/// Words beside which a number is no size.
bool counts_something_else(std::string_view word) {
  if (word.size() > 3 && word.ends_with('s')) word.remove_suffix(1);
  return is_one_of(
      word, {"run",   "seed",   "job",    "slurm", "pbs",     "task", "id",    "rep",   "replica", "sample",
             "trial", "part",   "test",   "mcs",   "sweep",   "step", "iter",  "therm", "bin",     "block",
             "core",  "thread", "rank",   "node",  "np",      "pott", "clock", "state", "spin",    "temp",
             "beta",  "kappa",  "lambda", "field", "version", "nt",   "lt",    "su",    "v",       "q",
             "t",     "h",      "d",      "j",     "k",       "o",    "z"});
}

/// Words that give no meaning to a number after them.
bool is_neutral(std::string_view word) {
  return word.empty() || column_name(word).is(ColumnName::Quantity::chi) ||
         is_one_of(word, {"data", "out", "output", "result", "results", "res", "obs", "observables", "ising",
                          "xy", "heisenberg", "square", "cubic", "wolff", "metropolis"});
}

/// 2^k or 3 * 2^k.
bool is_usual_size(double number) {
  const auto whole = static_cast<unsigned>(number);
  return std::has_single_bit(whole % 3 == 0 ? whole / 3 : whole);
}

/// The letters next to word `at` in the direction `step`, or "" if a number or the end comes first.
std::string_view word_beside(const std::vector<Word>& name, std::size_t at, int step) {
  for (auto i = static_cast<long>(at) + step; i >= 0 && i < std::ssize(name); i += step) {
    const Word& word = name[static_cast<std::size_t>(i)];
    if (word.kind == Word::Kind::letters) return word.text;
    if (word.kind == Word::Kind::number) break;
  }
  return {};
}

/// Whether the number at `at` may be a size. Any but the usual ones must be small, follow a neutral word, and
/// not look like the date 0312.
bool suits_a_size(const std::vector<Word>& name, std::size_t at, double number) {
  constexpr double largest_unusual = 512;
  const std::string_view before = word_beside(name, at, -1);
  // In `16_seed4` the word belongs to the number after it.
  const bool owned = at + 2 < name.size() && name[at + 2].kind == Word::Kind::number;
  if (counts_something_else(before) || (!owned && counts_something_else(word_beside(name, at, 1))))
    return false;
  return is_usual_size(number) ||
         (number <= largest_unusual && name[at].text.size() < 4 && is_neutral(before));
}

/// The one number in which all names differ, if it may be a size.
std::vector<std::vector<StatedSize>> differing_numbers(const std::vector<std::vector<Word>>& names) {
  std::vector<std::vector<StatedSize>> sizes(names.size());
  std::vector<double> numbers;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (names[i].size() != names.front().size()) return {};
    for (std::size_t at = 0; at < names[i].size(); ++at) {
      const auto agrees = [&](const std::vector<Word>& name) {
        return at < name.size() && name[at].text == names[i][at].text;
      };
      if (std::ranges::all_of(names, agrees)) continue;
      const std::optional<StatedSize> size = bare_size(names[i][at].text);
      if (!size || !suits_a_size(names[i], at, size->value)) return {};
      if (sizes[i].empty()) {
        sizes[i].push_back(*size);
        numbers.push_back(size->value);
      }
      if (sizes[i].front() != *size) return {};
    }
  }
  if (!may_be_sizes(numbers)) return {};
  return sizes;
}

}  // namespace

std::vector<std::vector<StatedSize>> sizes_in_paths(const std::vector<std::string>& paths) {
  std::vector<std::vector<std::string>> parts(paths.size());
  std::ranges::transform(paths, parts.begin(), path_parts);
  const auto shares_first = [&](const std::vector<std::string>& of) {
    return of.size() > 1 && of.front() == parts.front().front();
  };
  while (std::ranges::all_of(parts, shares_first)) {
    for (std::vector<std::string>& of : parts) of.erase(of.begin());
  }
  std::vector<std::vector<StatedSize>> sizes(paths.size());
  std::vector<std::vector<Word>> names(paths.size());
  for (std::size_t i = 0; i < paths.size(); ++i) {
    for (const std::string& part : parts[i]) {
      if (std::vector<StatedSize> found = sizes_in(part); !is_surer(sizes[i], found))
        sizes[i] = std::move(found);
      for (Word& word : words_of(part)) names[i].push_back(std::move(word));
    }
  }
  const bool all_alike = std::ranges::count(sizes, sizes.front()) == std::ssize(sizes);
  if (!all_alike || (!sizes.front().empty() && sizes.front().front().kind != StatedSize::Kind::n))
    return sizes;
  std::vector<std::vector<StatedSize>> numbers = differing_numbers(names);
  return numbers.empty() ? sizes : numbers;
}

}  // namespace lce::simulation
