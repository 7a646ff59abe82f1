#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "runtime/analysis/simulation/header.hpp"

// Splitting a line of text into the names of columns.
namespace lce::simulation {

using Names = std::vector<std::string>;

/// The names in `line`, if it can be split into one for each column. A line that has the separator of the
/// rows and is no comment gives its cells, however many they are.
std::optional<Names> names_in(const DataLine& line, const RowShape& shape);

/// The rest of `3:chi`, `(3) chi` or `column 3: chi`, if it starts with that `number`.
std::optional<std::string> after_number(std::string_view text, std::size_t number);

/// "Susceptibility vs temperature" is a title, though it fits three columns.
bool is_prose(const Names& pieces);

}  // namespace lce::simulation
