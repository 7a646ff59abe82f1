#pragma once

#include <optional>
#include <string>
#include <vector>

#include "runtime/analysis/series_file/source.hpp"

// What the name of a column, row or list says about its numbers.
namespace lce::series_file {

/// How surely a column with this name holds the powers of the variable, given that it counts up.
enum class OrderClaim { row_number, possible, certain };
OrderClaim order_claim_of(const std::string& name);

/// Whether `name` is `denominator` or the like, or is `chi_den` where `numerators` is `chi` or `chi_num`.
bool names_denominators(const std::string& name, const std::string& numerators = "");

/// Whether it is a name such as `sign` or `prefactor`, for a part of each coefficient.
bool names_factor(const std::string& name);

/// The orders step * n + shift that a name such as a_2n, c(2n+1) or x^(2n) gives to row n.
struct OrderRule {
  long step = 1, shift = 0;
  std::string letter;
};
std::optional<OrderRule> order_rule_in(const std::string& name);

/// `series_by_order` for entries under two headings. That of the orders is empty if they have none.
SeriesFile series_under_headings(const Source& source, std::vector<Entry> entries, std::string shape,
                                 const std::string& of_orders, const std::string& of_coefficients);

}  // namespace lce::series_file
