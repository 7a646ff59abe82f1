#include "runtime/analysis/simulation/stated_size.hpp"

#include <algorithm>
#include <cmath>
#include <filesystem>

#include "runtime/input/number.hpp"
#include "runtime/input/separated.hpp"

namespace lce::simulation {
namespace {

using Words = std::span<const Word>;
using SizeKind = StatedSize::Kind;

bool word_is(Words words, std::size_t at, std::initializer_list<std::string_view> list) {
  return at < words.size() && is_one_of(words[at].text, list);
}

/// The word at `at` as a whole positive number, or 0.
double count_at(Words words, std::size_t at) {
  constexpr std::size_t longest = 15;
  if (at >= words.size() || words[at].kind != Word::Kind::number || words[at].text.size() > longest) return 0;
  const double value = parse_double(words[at].text, "");
  return value == std::floor(value) ? value : 0;
}

/// `16x16`, `8 x 8 x 32`, `16^3` or `16^3x4`.
std::optional<SizeStatement> extents_at(Words words) {
  constexpr std::size_t most_dimensions = 8;
  std::vector<double> extents;
  std::size_t at = 0;
  while (count_at(words, at) > 1 && extents.size() < most_dimensions) {
    const double power = word_is(words, at + 1, {"^"}) ? count_at(words, at + 2) : 1;
    // 10^4 is far more often a number of sweeps.
    if (power < 1 || power > 4 || (power > 3 && count_at(words, at) == 10)) return std::nullopt;
    extents.insert(extents.end(), static_cast<std::size_t>(power), count_at(words, at));
    at += word_is(words, at + 1, {"^"}) ? 3 : 1;
    if (!word_is(words, at, {"x", "*", "by"}) || count_at(words, at + 1) <= 1) break;
    ++at;
  }
  if (extents.size() < 2 || word_is(words, at, {"sweeps", "steps", "mcs", "mc", "samples", "measurements"}))
    return std::nullopt;
  double volume = 1;
  for (const double extent : extents) volume *= extent;
  const bool equal = std::ranges::count(extents, extents.front()) == std::ssize(extents);
  return SizeStatement{{{SizeKind::extents, equal ? extents.front() : volume, volume}}, at};
}

std::optional<SizeKind> kind_of_key(const Word& word) {
  if (is_one_of(word.text,
                {"l", "lx", "ls", "nx", "size", "sizes", "length", "side", "latticesize", "lsize"}))
    return SizeKind::length;
  if (is_one_of(word.text, {"volume", "vol", "sites", "nsites"}) || (word.text == "v" && word.capital))
    return SizeKind::volume;
  if (is_one_of(word.text, {"n", "ns", "spins", "nspins", "lattice", "grid"})) return SizeKind::n;
  return std::nullopt;
}

bool is_surer(const std::vector<StatedSize>& sizes, const std::vector<StatedSize>& than) {
  return !sizes.empty() && (than.empty() || sizes.front().kind < than.front().kind);
}

/// The names of a file and of its folders, from the outermost, without the ending of the file.
std::vector<std::string> path_parts(const std::string& path) {
  std::filesystem::path plain = std::filesystem::path(path).lexically_normal();
  if (std::ranges::none_of(plain.extension().string(), [](char c) { return c >= '0' && c <= '9'; }))
    plain.replace_extension();
  return {plain.begin(), plain.end()};
}

/// The one number in which all names differ, if it may be a size.
std::vector<std::vector<StatedSize>> differing_numbers(const std::vector<std::vector<Word>>& names) {
  std::vector<std::vector<StatedSize>> sizes(names.size());
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (names[i].size() != names.front().size()) return {};
    for (std::size_t at = 0; at < names[i].size(); ++at) {
      const auto agrees = [&](const std::vector<Word>& name) {
        return at < name.size() && name[at].text == names[i][at].text;
      };
      if (std::ranges::all_of(names, agrees)) continue;
      const StatedSize size{SizeKind::bare_number, count_at(names[i], at)};
      const std::size_t before = at - (at > 1 && word_is(names[i], at - 1, {"-", "=", "."}) ? 2 : 1);
      const bool counts_else = word_is(names[i], before,
                                       {"run", "seed", "job", "rep", "replica", "sample", "trial", "part",
                                        "test", "v", "q", "t", "h", "d"});
      if (size.value < 4 || size.value > 4096 || counts_else) return {};
      if (sizes[i].empty()) sizes[i].push_back(size);
      if (sizes[i].front() != size) return {};
    }
  }
  return sizes;
}

}  // namespace

std::string StatedSize::name() const {
  if (kind == Kind::n) return "N";
  if (kind == Kind::bare_number) return "size";
  return value == volume ? "V" : "L";
}

std::optional<SizeStatement> size_statement(Words words) {
  const std::optional<SizeKind> kind = words.empty() ? std::nullopt : kind_of_key(words.front());
  if (!kind) return extents_at(words);
  std::size_t at = 1;
  while (at < 4 && word_is(words, at, {"=", ":", "-", ",", ";", "|", "is", "of"})) ++at;
  if (std::optional<SizeStatement> extents = extents_at(words.subspan(at))) {
    extents->length += at;
    return extents;
  }
  SizeStatement statement;
  // The digit of 2D is no size, nor that of 1e6.
  while (count_at(words, at) > 0 && !(count_at(words, at) <= 4 && word_is(words, at + 1, {"d"})) &&
         !(word_is(words, at + 1, {"e"}) && count_at(words, at + 2) > 0 && *kind != SizeKind::length)) {
    statement.sizes.push_back(
        {*kind, count_at(words, at), *kind == SizeKind::volume ? count_at(words, at) : 0});
    statement.length = ++at;
    // The list ends before ", 1000 sweeps".
    const bool counts_else = at + 2 < words.size() && words[at + 2].kind != Word::Kind::number &&
                             !word_is(words, at + 2, {",", "and", ".", ";", ":"});
    if (!word_is(words, at, {",", "and"}) || counts_else) break;
    ++at;
  }
  if (statement.sizes.empty()) return std::nullopt;
  return statement;
}

std::vector<StatedSize> sizes_in(std::string_view text) {
  const std::vector<Word> words = words_of(text);
  std::vector<StatedSize> best;
  for (std::size_t at = 0; at < words.size(); ++at) {
    const std::optional<SizeStatement> statement = size_statement(std::span(words).subspan(at));
    if (!statement) continue;
    const bool of_else =
        word_is(words, at - 1,
                {"bin", "block", "sample", "step", "cluster", "batch", "run", "correlation", "chain",
                 "window", "max", "min", "/"}) ||
        (words[at].kind == Word::Kind::number && word_is(words, at - 2, {"sweeps", "steps"}));
    at += statement->length - 1;
    if (of_else || is_surer(best, statement->sizes)) continue;
    if (is_surer(statement->sizes, best)) best.clear();
    for (const StatedSize& size : statement->sizes) {
      if (std::ranges::find(best, size) == best.end()) best.push_back(size);
    }
  }
  return best;
}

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
  if (!all_alike || (!sizes.front().empty() && sizes.front().front().kind != SizeKind::n)) return sizes;
  std::vector<std::vector<StatedSize>> numbers = differing_numbers(names);
  return numbers.empty() ? sizes : numbers;
}

}  // namespace lce::simulation
