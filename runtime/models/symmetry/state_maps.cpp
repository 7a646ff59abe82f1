#include <stdexcept>

#include "runtime/models/symmetry/expanded_forms.hpp"
#include "runtime/models/symmetry/spin_maps.hpp"

namespace lce {
namespace {

/// With more components than this, only single ones, pairs and all together are tried for a change of sign.
constexpr int most_components_for_all_subsets = 10;

/// The distinct states with their total weights, all replaced by numbers that are equal only for equal
/// values.
class NumberedStates {
 public:
  NumberedStates(const Model& model, const States& listed) {
    ExpandedForms forms(model);
    std::map<State, std::pair<Form, Form>> totals;
    for (std::size_t s = 0; s < listed.states.size(); ++s) {
      State state;
      for (const Expression& entry : listed.states[s]) state.push_back(number_of(forms.of(entry), forms));
      const Form modulus = forms.of(listed.weights[s]);
      const Form phase = listed.phases.empty() ? Form() : forms.of(listed.phases[s]);
      auto& [weight, conjugate] = totals[state];
      weight = forms.plus(std::move(weight), forms.times(modulus, forms.exp_i(phase)));
      conjugate =
          forms.plus(std::move(conjugate), forms.times(modulus, forms.exp_i(forms.scaled(phase, -1))));
    }
    for (const auto& [state, total] : totals) {
      if (!total.first.empty())
        weights_[state] = {number_of(total.first, forms), number_of(total.second, forms)};
    }
  }

  /// Whether changing the signs of the components in `mask` keeps each weight, or else conjugates it.
  bool allows_signs(std::uint32_t mask, bool conjugates) const {
    return allows(conjugates, [&](State& state) {
      for (std::size_t a = 0; a < state.size(); ++a) state[a] *= (mask >> a & 1) != 0 ? -1 : 1;
    });
  }

  bool allows_transposition(int a, int b) const {
    return allows(false, [&](State& state) { std::swap(state[a], state[b]); });
  }

 private:
  using Form = ExpandedForms::Form;
  using State = std::vector<int>;

  /// The negative of a value has the negative of its number.
  int number_of(const Form& form, ExpandedForms& forms) {
    if (form.empty()) return 0;
    const int sign = form.begin()->second < 0 ? -1 : 1;
    return sign * numbers_.try_emplace(forms.scaled(form, sign), numbers_.size() + 1).first->second;
  }

  template <class Map>
  bool allows(bool conjugates, const Map& map) const {
    return std::ranges::all_of(weights_, [&](const auto& entry) {
      State state = entry.first;
      map(state);
      const auto image = weights_.find(state);
      return image != weights_.end() &&
             image->second.first == (conjugates ? entry.second.second : entry.second.first);
    });
  }

  std::map<Form, int> numbers_;
  std::map<State, std::pair<int, int>> weights_;  ///< of each state, and its complex conjugate
};

std::vector<std::uint32_t> subsets_to_try(int components) {
  const std::uint32_t all = all_of_components(components);
  std::vector<std::uint32_t> masks = {0};
  if (components <= most_components_for_all_subsets) {
    for (std::uint32_t mask = 1; mask <= all; ++mask) masks.push_back(mask);
    return masks;
  }
  for (int b = 0; b < components; ++b) {
    for (int a = b; a >= 0; --a) masks.push_back(1U << a | 1U << b);
  }
  masks.push_back(all);
  return masks;
}

}  // namespace

SpinMaps maps_of_states(const Model& model, const States& listed) {
  std::optional<NumberedStates> states;
  try {
    states.emplace(model, listed);
  } catch (const std::domain_error&) {
    return {};
  }
  const int components = static_cast<int>(listed.states.front().size());
  SpinMaps maps;
  for (const std::uint32_t mask : subsets_to_try(components)) {
    if (!maps.sign_changes.contains(mask) && states->allows_signs(mask, false)) maps.sign_changes.add(mask);
    if (!maps.conjugation && states->allows_signs(mask, true)) maps.conjugation = mask;
  }
  for (int b = 0; b < components; ++b) {
    for (int a = 0; a < b; ++a) {
      if (states->allows_transposition(a, b)) maps.transpositions.insert({a, b});
    }
  }
  return maps;
}

}  // namespace lce
