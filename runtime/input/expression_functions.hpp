#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "runtime/input/expression.hpp"

// The functions of a formula, by the names that papers, NumPy, SymPy, Maple and Mathematica give them. Letter
// case is ignored.
namespace lce {

std::optional<Operation> function_named(std::string_view name);

/// A function that is no Operation.
struct Definition {
  std::string_view name;
  std::string_view formula;  ///< in the arguments x and y
  int arguments = 1;
  bool takes_more = false;  ///< f(x, y, z) is f(f(x, y), z)
};

std::optional<Definition> function_definition(std::string_view name);

/// Whether `name` is besseli or another name of I_n(x), which takes n first.
bool is_bessel_name(std::string_view name);

/// Whether it is one of the three kinds above.
bool is_function_name(std::string_view name);

/// Whether the name can never be that of a parameter, as `exp` cannot. `max` or `sign` can.
bool is_reserved_function(std::string_view name);

/// One name of each function, for messages.
std::vector<std::string> function_names();

}  // namespace lce
