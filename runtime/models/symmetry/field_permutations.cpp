// Changes of the fields that permute the components of the spin or change their signs. Each maps the range of
// the fields onto itself with the Jacobian 1. Floating point picks out the few that have such an effect on
// the spin, and exact forms decide.
#include <bit>

#include "runtime/models/symmetry/expanded_integral.hpp"
#include "runtime/models/symmetry/fingerprint.hpp"

namespace lce {
namespace {

/// The search ends after it has evaluated so many operations in floating point.
constexpr std::size_t most_fingerprint_work = 5000000;

/// x -> sign x + offset, with the offset as a form and as a fingerprint.
struct FieldMove {
  int sign = 1;
  ExpandedForms::Form offset = {};
  double offset_value = 0;
};

/// The components in `signs` change their signs, or else the two in `swapped` change places.
struct SpinEffect {
  std::uint32_t signs = 0;
  std::optional<std::pair<int, int>> swapped;
};

/// What seems to take the spin to its `image`, if it is a SpinEffect.
std::optional<SpinEffect> apparent_effect(const std::vector<double>& spin, const std::vector<double>& image) {
  SpinEffect effect;
  std::vector<int> moved;
  for (int a = 0; a < std::ssize(spin); ++a) {
    if (Fingerprints::are_close(image[a], spin[a])) continue;
    moved.push_back(a);
    if (Fingerprints::are_close(image[a], -spin[a])) effect.signs |= 1U << a;
  }
  if (std::popcount(effect.signs) == std::ssize(moved)) return effect;
  if (moved.size() != 2 || !Fingerprints::are_close(image[moved[0]], spin[moved[1]]) ||
      !Fingerprints::are_close(image[moved[1]], spin[moved[0]]))
    return std::nullopt;
  return SpinEffect{0, std::pair(moved[0], moved[1])};
}

class PermutationSearch {
 public:
  PermutationSearch(SpinMaps& maps, ExpandedIntegral& expanded, const Model& model,
                    const FieldIntegral& integral)
      : maps_(maps), expanded_(expanded), forms_(expanded.forms()), integral_(integral), prints_(model) {
    for (std::size_t f = 0; f < integral.fields.size(); ++f) moves_.push_back(moves_of(f));
    spin_values_ = spin_values({});
  }

  /// Tries every combination of moves, after the fields `first` and `second` have changed places.
  void try_moves(std::size_t first, std::size_t second) {
    sources_.clear();
    for (const FieldIntegral::Field& field : integral_.fields) sources_.push_back(field.name);
    std::swap(sources_[first], sources_[second]);
    std::vector<std::size_t> chosen(moves_.size());
    for (std::size_t f = 0; f < chosen.size() && work_ < most_fingerprint_work;) {
      try_change(chosen);
      for (f = 0; f < chosen.size() && ++chosen[f] == moves_[f].size(); ++f) chosen[f] = 0;
    }
  }

 private:
  /// A range may be reflected in its middle. A circle may also be turned, and reflected in other points.
  std::vector<FieldMove> moves_of(std::size_t field) {
    if (expanded_.is_real_line(field)) return {{1}, {-1}};
    const auto& [name, low, high] = integral_.fields[field];
    if (!low || !high) return {{1}};
    const ExpandedForms::Form start = forms_.of(*low), end = forms_.of(*high);
    std::vector<FieldMove> moves = {{1}, {-1, forms_.plus(start, end), prints_.of(*low) + prints_.of(*high)}};
    if (!expanded_.is_circle(field)) return moves;
    int circles = 0;
    for (std::size_t f = 0; f < integral_.fields.size(); ++f) circles += expanded_.is_circle(f) ? 1 : 0;
    const int steps = circles <= 2 ? 8 : 4;  // an eighth exchanges the cosine and sine of twice the angle
    for (int step = 0; step < steps; ++step) {
      const ExpandedForms::Form offset = forms_.scaled(forms_.plus(end, start, -1), Rational(step) / steps);
      const double value = (prints_.of(*high) - prints_.of(*low)) * step / steps;
      moves.push_back({-1, offset, value});
      if (step > 0) moves.push_back({1, offset, value});
    }
    return moves;
  }

  std::vector<double> spin_values(const Fingerprints::Bindings& fields) {
    std::vector<double> values;
    values.reserve(integral_.spin.size());
    for (const Expression& component : integral_.spin) {
      values.push_back(prints_.of(component, fields));
      work_ += component.nodes.size();
    }
    return values;
  }

  void try_change(const std::vector<std::size_t>& chosen) {
    Fingerprints::Bindings point;
    for (std::size_t f = 0; f < chosen.size(); ++f) {
      const FieldMove& move = moves_[f][chosen[f]];
      point[integral_.fields[f].name] = move.sign * prints_.symbol(sources_[f]) + move.offset_value;
    }
    const std::optional<SpinEffect> effect = apparent_effect(spin_values_, spin_values(point));
    if (!effect || !is_news(*effect)) return;
    ExpandedIntegral::Change change;
    for (std::size_t f = 0; f < chosen.size(); ++f) {
      const FieldMove& move = moves_[f][chosen[f]];
      change[integral_.fields[f].name] = forms_.plus(move.offset, forms_.symbol(sources_[f]), move.sign);
    }
    if (has_effect(change, *effect) && expanded_.keeps_modulus(change)) record(change, *effect);
  }

  bool is_news(const SpinEffect& effect) const {
    if (effect.swapped) return !maps_.transpositions.contains(*effect.swapped);
    return !maps_.conjugation || !maps_.sign_changes.contains(effect.signs);
  }

  bool has_effect(const ExpandedIntegral::Change& change, const SpinEffect& effect) {
    std::vector<ExpandedForms::Form> expected = expanded_.spin();
    if (effect.swapped) std::swap(expected[effect.swapped->first], expected[effect.swapped->second]);
    for (std::size_t a = 0; a < expected.size(); ++a) {
      if ((effect.signs >> a & 1) != 0) expected[a] = forms_.scaled(expected[a], -1);
    }
    return expanded_.spin(change) == expected;
  }

  void record(const ExpandedIntegral::Change& change, const SpinEffect& effect) {
    const ExpandedForms::Form phase = expanded_.phase_factor(change);
    const bool keeps_phase = phase == expanded_.phase_factor();
    if (effect.swapped) {
      if (keeps_phase) maps_.transpositions.insert(*effect.swapped);
      return;
    }
    if (keeps_phase) maps_.sign_changes.add(effect.signs);
    if (!maps_.conjugation && phase == expanded_.phase_factor({}, -1)) maps_.conjugation = effect.signs;
  }

  SpinMaps& maps_;
  ExpandedIntegral& expanded_;
  ExpandedForms& forms_;
  const FieldIntegral& integral_;
  Fingerprints prints_;
  std::vector<std::vector<FieldMove>> moves_;  ///< of each field
  std::vector<std::string> sources_;           ///< for each field, the one that is moved into its place
  std::vector<double> spin_values_;
  std::size_t work_ = 0;
};

}  // namespace

void add_signs_and_transpositions(SpinMaps& maps, ExpandedIntegral& expanded, const Model& model,
                                  const FieldIntegral& integral) {
  PermutationSearch search(maps, expanded, model, integral);
  search.try_moves(0, 0);
  for (std::size_t second = 0; second < integral.fields.size(); ++second) {
    for (std::size_t first = 0; first < second; ++first) {
      if (expanded.have_same_range(first, second)) search.try_moves(first, second);
    }
  }
}

}  // namespace lce
