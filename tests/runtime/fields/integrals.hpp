#pragma once

#include <string>
#include <vector>

#include "runtime/models/cumulants.hpp"

namespace lce::test {

/// A FieldIntegral as text. A field is its name, alone or with its two limits, of which one may be "inf".
struct IntegralText {
  std::vector<std::vector<std::string>> fields;
  std::string action = "0";
  std::vector<std::string> spin = {};  ///< the fields, if empty
  std::string density = "1";
  std::string phase = "0";
  int last_components = 1;
};

inline Expression formula(const std::string& text) {
  return parse_expression(text, "test");
}

inline Model model_with(Measure site, int components) {
  return {.site = std::move(site),
          .link = std::nullopt,
          .values = {{"N", number_expression(components)}},
          .species = {}};
}

inline Model integral_model(const IntegralText& text) {
  FieldIntegral integral{
      {}, {}, formula(text.density), formula(text.action), formula(text.phase), text.last_components};
  for (const std::vector<std::string>& field : text.fields) {
    const auto limit = [&](std::size_t i) {
      return i < field.size() && field[i] != "inf" ? std::optional(formula(field[i])) : std::nullopt;
    };
    integral.fields.push_back({field[0], limit(1), limit(2)});
    if (text.spin.empty()) integral.spin.push_back(formula(field[0]));
  }
  for (const std::string& entry : text.spin) integral.spin.push_back(formula(entry));
  return model_with({integral, "site", ""}, integral.components());
}

/// All site cumulants up to `degree` whose indices are multiples of `stride`.
inline std::vector<Symbol> cumulants_up_to(int components, int degree, int stride = 1) {
  std::vector<Symbol> symbols;
  for (std::vector<int> indices(components);;) {
    int a = 0;
    for (; a < components; indices[a++] = 0) {
      indices[a] += stride;
      if (site_cumulant(indices).degree() <= degree) break;
    }
    if (a == components) return symbols;
    symbols.push_back(site_cumulant(indices));
  }
}

inline SymbolParts parts_of(const Model& model, const std::vector<Symbol>& symbols, long bits,
                            Part part = Part::real) {
  return symbol_parts(model, symbols, std::vector(symbols.size(), part), bits);
}

inline bool overlap(const Real& first, const Real& second) {
  return arb_overlaps(first.ball(2000), second.ball(2000)) != 0;
}

inline const std::vector<std::vector<std::string>> plane = {{"x"}, {"y"}};

/// The SU(3) spin model, in the two angles of a conjugacy class.
inline IntegralText su3_text(const std::string& eta, const std::string& mu) {
  const std::string real = "(cos(a) + cos(b) + cos(a + b))", imaginary = "(sin(a) + sin(b) - sin(a + b))";
  return {{{"a", "-pi", "pi"}, {"b", "-pi", "pi"}},
          "-2*(" + eta + ")*cosh(" + mu + ")*" + real,
          {real, imaginary},
          "(sin((a - b)/2)*sin((2*a + b)/2)*sin((a + 2*b)/2))^2",
          "2*(" + eta + ")*sinh(" + mu + ")*" + imaginary};
}

/// Listed states, each as its entries, its weight and its phase.
inline Model phased_model(const std::vector<std::vector<std::string>>& rows) {
  States listed;
  for (const std::vector<std::string>& row : rows) {
    listed.states.emplace_back();
    for (std::size_t a = 0; a + 2 < row.size(); ++a) listed.states.back().push_back(formula(row[a]));
    listed.weights.push_back(formula(row.end()[-2]));
    listed.phases.push_back(formula(row.back()));
  }
  return model_with({listed, "site", ""}, static_cast<int>(listed.states[0].size()));
}

}  // namespace lce::test
