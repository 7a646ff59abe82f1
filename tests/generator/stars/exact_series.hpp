#pragma once

#include <doctest/doctest.h>

#include "runtime/algebra/rational.hpp"
#include "tests/support/requests.hpp"

namespace lce::test {

/// The coefficients by one engine, derived afresh.
inline std::vector<Rational> derived_by(const std::string& engine, const std::string& fields) {
  std::vector<Rational> coefficients;
  const auto request = request_of<SeriesRequest>("fresh engine=" + engine + " " + fields);
  for (const auto& number : series(request).coefficients) {
    REQUIRE(number.exact);
    coefficients.push_back(rational_from_string(number.text));
  }
  return coefficients;
}

/// The values of a link, with their weights.
using LinkStates = std::vector<std::pair<int, int>>;

/// Writes a model file for these links, and gives the field that names it.
inline std::string link_field(const TemporaryFolder& folder, const LinkStates& links) {
  std::string values, weights;
  for (const auto& [value, weight] : links) {
    values += std::to_string(value) + ", ";
    weights += std::to_string(weight) + ", ";
  }
  return "model_file=" +
         write_file(folder, "links.toml", "[link]\nstates = [" + values + "]\nweights = [" + weights + "]\n");
}

}  // namespace lce::test
