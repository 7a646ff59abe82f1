#include "generator/verify/seeded_model.hpp"

#include <random>

#include "runtime/models/model_request.hpp"

namespace lce {
namespace {

Expression number_formula(const Rational& number) {
  return parse_expression(to_string(number), "");
}

/// Of two opposite values, the positive one has the larger weight unless the links are symmetric.
States seeded_links(const LinkValueTraits& links, const std::function<int(int, int)>& draw) {
  States listed;
  const auto add = [&](const Rational& value, int weight) {
    listed.states.push_back({number_formula(value)});
    listed.weights.push_back(number_formula(weight));
  };
  Rational strength = 0;
  for (int count = links.one_strength ? 1 : 2; count > 0; --count) {
    strength += Rational(draw(1, 4)) / 3;
    const int weight = draw(4, 7);
    add(strength, weight);
    if (links.symmetric) add(-strength, weight);
    if (links.biased) add(-strength, draw(1, 3));
  }
  if (links.kind == LinkValues::any) add(Rational(-1) / draw(4, 7), draw(1, 3));
  if (links.diluted) add(0, draw(1, 5));
  return listed;
}

}  // namespace

Model seeded_model(const Disorder& disorder, bool has_links, std::uint64_t seed) {
  std::mt19937_64 bits(seed);  // its values are the same everywhere, unlike those of a distribution
  const auto draw = [&](int least, int most) {
    return least + static_cast<int>(bits() % (most - least + 1));
  };
  const std::string origin = "the seeded model";
  const auto setting = [&](const char* name, const Rational& value) {
    return named_setting(name, number_formula(value), origin);
  };
  ModelRequest request;
  request.sites.push_back({disorder.is_ising() ? "ising" : "potts", {{}, origin, ""}});
  if (!disorder.is_ising()) request.settings.push_back(setting("q", disorder.states.value_or(draw(3, 4))));
  if (has_links) {
    request.links.push_back({"", {seeded_links(traits(disorder.links), draw), origin, "seeded links"}});
    request.settings.push_back(
        setting("R", disorder.replicas ? *disorder.replicas : Rational(draw(8, 13)) / 7));
  }
  return assemble_model(request);
}

}  // namespace lce
