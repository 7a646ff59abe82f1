#include "runtime/analysis/simulation/stated_size.hpp"

#include <algorithm>
#include <cmath>

#include "runtime/input/number.hpp"
#include "runtime/input/separated.hpp"
#include "runtime/input/text_file.hpp"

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

}  // namespace

bool is_surer(const std::vector<StatedSize>& sizes, const std::vector<StatedSize>& than) {
  return !sizes.empty() && (than.empty() || sizes.front().kind < than.front().kind);
}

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

std::optional<StatedSize> bare_size(std::string_view text) {
  constexpr std::size_t longest = 9;
  text = trimmed(text);
  text = text.substr(0, text.find_last_not_of(",;: \t") + 1);
  if (text.empty() || text.size() > longest || !std::ranges::all_of(text, is_digit)) return std::nullopt;
  return StatedSize{SizeKind::bare_number, parse_double(text, "")};
}

bool may_be_sizes(std::vector<double> numbers) {
  std::ranges::sort(numbers);
  const auto are_close = [](double low, double high) { return high < std::max(low + 2, 1.05 * low); };
  return !numbers.empty() && numbers.front() >= 4 && numbers.back() <= 4096 &&
         std::ranges::adjacent_find(numbers, are_close) == numbers.end();
}

}  // namespace lce::simulation
