#include "runtime/analysis/simulation/column_name.hpp"

#include <algorithm>
#include <cmath>

#include "runtime/analysis/simulation/known_names.hpp"
#include "runtime/analysis/simulation/name_factors.hpp"
#include "runtime/input/number.hpp"
#include "runtime/input/separated.hpp"
#include "runtime/input/text_file.hpp"
#include "runtime/system/suggest.hpp"

namespace lce::simulation {
namespace {

using Quantity = ColumnName::Quantity;
using Error = ColumnName::Error;

Error error_meant_by(std::string_view word) {
  if (is_one_of(word, {"err", "error", "errors", "errs", "er", "stderr", "sterr", "stderror", "sem", "se",
                       "uncertainty", "unc", "errorbar", "errorbars", "yerr", "fehler", "errore", "erreur",
                       "erro"})) {
    return Error::standard;
  }
  if (is_one_of(word, {"std", "stdev", "stddev", "sd", "sdev", "dev", "deviation", "sigma", "sig"}))
    return Error::deviation;
  if (is_one_of(word, {"var", "variance"})) return Error::variance;
  if (is_one_of(word, {"relerr", "relerror"})) return Error::relative;
  return is_one_of(word, {"ci", "confidence", "iqr", "mad"}) ? Error::spread : Error::none;
}

bool is_filler(std::string_view word) {
  return is_one_of(word, {"mean", "avg", "average", "averaged", "ave", "av", "value", "values", "val", "of",
                          "the", "in", "on", "total", "est", "estimate", "mc", "list", "array"});
}

bool is_susceptibility(std::string_view word) {
  return word.starts_with("susc") || word.starts_with("susz") || word.starts_with("susep") ||
         is_one_of(word, {"sus", "suc", "succeptibility", "suceptibility"});
}

bool is_magnetic(std::string_view word) {
  return word.starts_with("magn") || is_one_of(word, {"m", "mag"});
}

/// Words that make something else of chi.
bool derives_from_chi(std::string_view word) {
  return is_one_of(word, {"e",    "energy",  "ene",     "max",      "min",    "peak",    "dof",   "ndf",
                          "ndof", "red",     "reduced", "sq",       "square", "squared", "log",   "ln",
                          "inv",  "inverse", "scaled",  "rescaled", "tau",    "fit",     "exact", "low",
                          "lo",   "lower",   "high",    "hi",       "upper",  "4",       "^",     "*"});
}

/// Takes `errchi`, `magsus` and `chistd` apart.
std::vector<std::string> unglued(const std::string& word) {
  const auto is_affix = [](const std::string& part) {
    return part.size() <= 1 || error_meant_by(part) != Error::none || is_filler(part) || is_magnetic(part) ||
           is_one_of(part, {"delta", "abs", "conn", "max"});
  };
  for (const std::string core : {"chi", "susceptibility", "suscept", "susc", "sus", "x"}) {
    const std::size_t at = word.find(core);
    if (at == std::string::npos) continue;
    std::vector<std::string> parts = {word.substr(0, at), core, word.substr(at + core.size())};
    const bool plain_x = parts[0] == "d" || parts[0].size() > 1 || parts[2].size() > 1;  // not lx or xi
    if (!is_affix(parts[0]) || !is_affix(parts[2]) || (core == "x" && !plain_x)) continue;
    std::erase(parts, "");
    return parts;
  }
  for (const std::string_view error : {"error", "err", "std"}) {  // merr, errm
    if (error_meant_by(word) != Error::none) break;
    if (word.ends_with(error)) return {word.substr(0, word.size() - error.size()), std::string(error)};
    if (word.starts_with(error)) return {std::string(error), word.substr(error.size())};
  }
  return {word};
}

/// Takes the size out of `words`, and then the units in brackets. Gives the texts of those that are left.
std::vector<std::string> without_size_and_units(std::vector<Word> words, ColumnName& name) {
  for (std::size_t at = 0; at < words.size() && !name.size; ++at) {
    const auto statement = size_statement(std::span(words).subspan(at));
    if (!statement || statement->sizes.size() > 1) continue;
    name.size = statement->sizes.front();
    const auto first = words.begin() + static_cast<long>(at);
    words.erase(first, first + static_cast<long>(statement->length));
  }
  // pandas and R tell repeated names apart by .1, .2 and so on.
  if (words.size() > 2 && words.back().kind == Word::Kind::number && words.end()[-2].text == ".")
    words.resize(words.size() - 2);
  if (!name.size && !words.empty() && words.back().kind == Word::Kind::number &&
      words.back().text.size() < 12 &&
      (words.size() == 1 || !is_one_of(words.end()[-2].text, {"^", "-", "/", "*"}))) {
    const double number = parse_double(words.back().text, "");
    if (number > 0 && number == std::floor(number)) name.size = {StatedSize::Kind::bare_number, number};
    if (name.size && (number > 4 || words.size() == 1)) words.pop_back();  // chi2 and M4 keep their digits
  }
  const bool only_error_outside = std::ranges::all_of(words, [](const Word& word) {
    return word.bracketed || error_meant_by(word.text) != Error::none || is_filler(word.text) ||
           is_one_of(word.text, {"d", "delta", "1", "/", "j", "log", "ln"});
  });
  std::vector<std::string> texts;
  for (const Word& word : words) {
    const bool telling = error_meant_by(word.text) != Error::none || word.text == "%";
    if (word.bracketed && !only_error_outside && !telling) continue;
    if (is_one_of(word.text, {".", "-", ",", ":", "=", "|", "&"})) continue;
    for (std::string& part : unglued(word.text)) texts.push_back(std::move(part));
  }
  return texts;
}

/// Takes the words for an error out of `stem`.
Error take_error(std::vector<std::string>& stem) {
  Error error = Error::none;
  if (stem.size() > 1 && is_one_of(stem.front(), {"d", "e", "s", "delta"}) &&
      (error_meant_by(stem[1]) == Error::none && stem[1] != "/")) {
    error = Error::deviation;
    stem.erase(stem.begin());
  }
  std::erase_if(stem, [&](const std::string& word) {
    const Error meant = error_meant_by(word);
    if (meant != Error::none &&
        (error <= Error::deviation && (error != Error::standard || meant != Error::deviation)))
      error = meant;
    return meant != Error::none;
  });
  if (error == Error::none) return error;
  const auto take = [&](std::initializer_list<std::string_view> list) {
    return std::erase_if(stem, [&](const std::string& word) { return is_one_of(word, list); }) > 0;
  };
  take({"standard", "st", "stat", "statistical", "jack", "jackknife", "jk", "boot", "bootstrap", "bs", "bin",
        "binning", "block", "blocking", "bar", "bars"});
  if (take({"rel", "relative"})) error = Error::relative;
  if (take({"%", "percent", "pct"})) error = Error::percent;
  const bool one_sided = take(
      {"low", "lo", "lower", "high", "hi", "upper", "up", "plus", "minus", "+", "sys", "syst", "systematic"});
  bool squared = take({"sq", "sqr", "square", "squared"});
  if (stem.size() > 1 && is_one_of(stem.end()[-2], {"^", "*"}) && stem.back() == "2") {
    stem.pop_back();
    squared = take({"^", "*"});
  }
  if (squared) error = error <= Error::deviation ? Error::variance : Error::spread;
  const bool numbered = stem.size() == 1 && is_digit(stem.front().front());  // err1, err2
  const bool may_be_squared = numbered && stem.front() == "2" && error == Error::deviation;
  if (numbered) stem.clear();
  return one_sided || may_be_squared ? Error::spread : error;
}

/// The rank of `stem` as a name of the susceptibility.
std::optional<int> chi_rank(std::vector<std::string> stem) {
  if (stem.size() > 2 && stem.end()[-2] == "/" && is_one_of(stem.back(), {"n", "v", "spin", "site"}))
    stem.resize(stem.size() - 2);
  if (std::ranges::any_of(stem,
                          [](const std::string& word) { return derives_from_chi(word) || word == "/"; }))
    return std::nullopt;
  const auto take = [&](const auto& predicate) { return std::erase_if(stem, predicate) > 0; };
  const bool spelled = take(is_susceptibility);
  const bool greek = take([](const std::string& word) { return word == "chi"; });
  const bool latin = take([](const std::string& word) { return word == "x"; });
  const bool magnetic = take(is_magnetic);
  const bool second = take([](const std::string& word) { return word == "2"; });
  take([](const std::string& word) { return is_one_of(word, {"per", "spin", "site"}); });
  if (spelled || greek) return !stem.empty() ? 12 : magnetic ? 6 : spelled ? 4 : second ? chi2_rank : 0;
  if (!latin || second) return std::nullopt;
  if (stem.empty()) return 8;
  return stem.size() == 1 && is_one_of(stem.front(), {"abs", "'", "prime"}) ? std::optional(14)
                                                                            : std::nullopt;
}

}  // namespace

ColumnName column_name(std::string_view typed) {
  ColumnName name;
  std::vector<Word> words = words_of(typed);
  // The corner of a table with a column for each size: T\L.
  if (words.size() > 1 && words.back().text == "l" && typed.find('\\') != std::string_view::npos &&
      typed.rfind('\\') + 3 >= typed.size()) {
    words.pop_back();
  }
  name.stem = without_size_and_units(words, name);
  name.error = take_error(name.stem);
  if (name.error != Error::none && has_factor(words)) name.error = Error::spread;
  name.divided = is_divided_by_size(words);
  std::erase_if(name.stem, is_filler);
  name.mentions_chi = std::ranges::any_of(name.stem, [](const std::string& word) {
    return word == "chi" || word == "x" || is_susceptibility(word);
  });
  std::string all = joined(name.stem, "");
  std::erase(all, '*');
  if (all.starts_with("temperatur")) all = "temperature";
  const std::optional<KnownName> known = known_name(all);
  if (name.stem.empty()) {
    name.quantity = Quantity::unnamed;
  } else if (known) {
    name.quantity = known->quantity;
    name.symbol = known->symbol;
    name.rank = known->rank + (all.size() == 1 && !words.front().capital ? 1 : 0);  // t may be the time
  } else if (const std::optional<int> rank = chi_rank(name.stem)) {
    name.quantity = Quantity::chi;
    name.rank = *rank + (all == "x" && !words.front().capital ? 1 : 0);
  }
  return name;
}

}  // namespace lce::simulation
