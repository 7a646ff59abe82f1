#include "generator/problem/observable.hpp"

#include <lce/error.hpp>

#include <array>

#include "runtime/input/separated.hpp"
#include "runtime/system/suggest.hpp"

namespace lce {
namespace {

/// One observable, or a family such as chi1, chi2, ..., whose number is one of its traits.
struct ObservableRow {
  ObservableKind kind;
  const char* name;
  ObservableTraits traits = {};
  int ObservableTraits::*numbered_trait = nullptr;
  int highest_number = 0;
};

/// In the order of `ObservableKind`.
constexpr std::array<ObservableRow, 12> observable_kinds = {{
    {ObservableKind::free_energy, "free-energy"},
    {ObservableKind::energy, "energy", {.coupling_derivatives = 1}},
    {ObservableKind::specific_heat, "specific-heat", {.coupling_derivatives = 2, .coupling_power = 2}},
    {ObservableKind::susceptibility, "chi", {}, &ObservableTraits::legs, 8},
    {ObservableKind::mu2, "mu2", {.legs = 2, .weight = DisplacementWeight::squared_length, .moment = 2}},
    {ObservableKind::link, "link", {}, &ObservableTraits::link_derivatives, 2},
    {ObservableKind::overlap, "overlap", {.legs = 4, .paired_legs = true}},
    {ObservableKind::correlation, "correlation", {.legs = 2, .weight = DisplacementWeight::by_pair}},
    {ObservableKind::structure_factor,
     "structure-factor",
     {.legs = 2, .weight = DisplacementWeight::by_pair}},
    {ObservableKind::mu4, "mu4", {.legs = 2, .weight = DisplacementWeight::by_pair, .moment = 4}},
    {ObservableKind::mu6, "mu6", {.legs = 2, .weight = DisplacementWeight::by_pair, .moment = 6}},
    {ObservableKind::xi2,
     "xi2",
     {.legs = 2, .weight = DisplacementWeight::squared_length, .moment = 2, .is_ratio = true}},
}};

const ObservableRow& row_of(const Observable& observable) {
  return observable_kinds.at(static_cast<std::size_t>(observable.kind));
}

std::vector<Observable> observables() {
  std::vector<Observable> all;
  for (const ObservableRow& row : observable_kinds) {
    for (int n = row.numbered_trait == nullptr ? 0 : 1; n <= row.highest_number; ++n) {
      all.push_back({row.kind, n});
    }
  }
  return all;
}

}  // namespace

ObservableTraits traits(const Observable& observable) {
  const ObservableRow& row = row_of(observable);
  ObservableTraits result = row.traits;
  if (row.numbered_trait != nullptr) result.*row.numbered_trait = observable.derivatives;
  return result;
}

std::string observable_name(const Observable& observable) {
  const ObservableRow& row = row_of(observable);
  return row.name + (row.numbered_trait == nullptr ? "" : std::to_string(observable.derivatives));
}

Observable observable_from_name(const std::string& name) {
  for (const Observable& observable : observables()) {
    if (observable_name(observable) == name) return observable;
  }
  throw InputError(unknown_name("observable", name, observable_names()));
}

std::string observable_text(const Observable& observable) {
  std::string text = observable_name(observable);
  for (const Rational& entry : observable.vector)
    text += (&entry == observable.vector.data() ? " at " : ",") + to_string(entry);
  return observable.from ? text + " from " + std::to_string(*observable.from + 1) : text;
}

Observable observable_from_text(const std::string& text) {
  const std::vector<std::string_view> words = separated(text, ' ');
  Observable observable = observable_from_name(std::string(words.front()));
  for (std::size_t next = 1; next + 1 < words.size(); next += 2) {
    for (const std::string_view entry : separated(words[next + 1], ',')) {
      const Rational number = rational_from_string(entry);
      if (words[next] == "at") observable.vector.push_back(number);
      if (words[next] == "from" && number >= 1 && number <= INT16_MAX)
        observable.from = to_int(rounded_down(number)) - 1;
    }
  }
  if (observable_text(observable) != text) throw InputError(in_quotes(text) + " is not an observable");
  return observable;
}

bool lists_pairs(const Observable& observable) {
  return observable.kind == ObservableKind::correlation && observable.vector.empty();
}

std::vector<std::string> observable_names() {
  std::vector<std::string> names;
  for (const Observable& observable : observables()) names.push_back(observable_name(observable));
  return names;
}

}  // namespace lce
