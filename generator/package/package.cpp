#include "generator/package/package.hpp"

#include <fmt/format.h>
#include <lce/error.hpp>

#include <algorithm>
#include <cctype>
#include <cmath>

#include "generator/package/fields.hpp"
#include "generator/package/plan.hpp"
#include "generator/package/templates.hpp"
#include "generator/symbolic/notation.hpp"
#include "runtime/system/suggest.hpp"

namespace lce {
namespace {

/// The nearest double, or 0 in place of a subnormal one, which would slow the evaluation down.
double rounded(const Rational& value) {
  const double result = to_double(value);
  if (!std::isfinite(result)) {
    throw InputError("a coefficient is too large for a double: leave N and the cumulants open");
  }
  return std::isnormal(result) ? result : std::copysign(0.0, result);
}

/// The shortest digits that give the double back, and never an integer literal.
std::string double_literal(double value) {
  const std::string digits = fmt::format("{}", value);
  return digits.find_first_of(".e") == std::string::npos ? digits + ".0" : digits;
}

void add_term_fields(TemplateFields& fields, const Expansion& expansion, const Plan& plan) {
  Initialiser slots, values, remainders;
  std::string exact;
  int degree = 0;
  for (const auto& [term, order, slot] : plan.terms) {
    const double value = rounded(term->coefficient);
    slots.add(std::to_string(slot));
    values.add(double_literal(value));
    remainders.add(double_literal(rounded(term->coefficient - rational_from_double(value))));
    exact += fmt::format("    {},  // {}:", string_literal(term->coefficient), order);
    int term_degree = 0;
    for (const auto& [symbol, power] : term->monomial) {
      exact.append(" ")
          .append(expansion.symbols[symbol].name())
          .append(power > 1 ? "^" + std::to_string(power) : "");
      term_degree += power;
    }
    exact += term->monomial.empty() ? " 1\n" : "\n";
    degree = std::max(degree, term_degree);
  }
  fields.insert({{"slots", slots.text()},
                 {"values", values.text()},
                 {"remainders", remainders.text()},
                 {"exact", exact},
                 {"degree", std::to_string(degree)},
                 {"term_count", std::to_string(plan.terms.size())}});
}

void add_program_fields(TemplateFields& fields, const Plan& plan) {
  Initialiser products, sums;
  for (const lce_product_1& p : plan.products) {
    products.add(fmt::format("{{{}, {}, {}, {}}}", p.target, p.left, p.right, p.sums));
  }
  for (const lce_sum_1& sum : plan.sums) sums.add(fmt::format("{{{}, {}}}", sum.order, sum.terms));
  fields.insert(
      {{"products", products.text()},
       {"sums", sums.text()},
       {"slot_count", std::to_string(plan.slot_count)},
       {"product_count", std::to_string(plan.products.size())},
       {"sum_count", std::to_string(plan.sums.size())},
       {"operations", std::to_string(plan.products.size() + plan.sums.size() + plan.terms.size())}});
}

/// The expected values come from the polynomials and not from the plan, so the self-test checks the plan too.
void add_self_test_fields(TemplateFields& fields, const Expansion& expansion) {
  Initialiser point, exact, approximate;
  Substitutions values;
  for (const Symbol& symbol : expansion.symbols) {
    const auto index = static_cast<int>(values.size());
    values[symbol] = self_test_value(index);
    point.add(string_literal(values[symbol]));
  }
  for (const auto& terms : substituted(expansion, values).orders) {
    const Rational value = terms.empty() ? Rational(0) : terms.front().coefficient;
    exact.add(string_literal(value));
    approximate.add(double_literal(rounded(value)));
  }
  fields.insert(
      {{"point", point.text()}, {"expected_exact", exact.text()}, {"expected_rounded", approximate.text()}});
}

bool is_name_character(unsigned char c) {
  return std::isalnum(c) != 0 || c == '_';
}

}  // namespace

std::string default_package_name(const Caption& caption) {
  return slug_of(caption, '_').substr(0, max_package_name);
}

void check_package_name(const std::string& name) {
  if (name.empty() || name.size() > max_package_name ||
      !std::all_of(name.begin(), name.end(), is_name_character)) {
    throw InputError(fmt::format("@(name) {}: use 1 to {} letters, digits and underscores", in_quotes(name),
                                 max_package_name));
  }
}

Package make_package(const Expansion& expansion, const std::string& name, const Caption& caption,
                     const std::string& command) {
  TemplateFields fields = common_fields(expansion.symbols, expansion.order(), name, caption, command);
  fields["sources"] = "src/exact.cpp src/interface.cpp src/tables.cpp";
  const Plan plan = plan_evaluation(expansion);
  add_program_fields(fields, plan);
  add_term_fields(fields, expansion, plan);
  add_self_test_fields(fields, expansion);
  return {fields.at("name"), filled_templates(fields, PackageKind::polynomials)};
}

}  // namespace lce
