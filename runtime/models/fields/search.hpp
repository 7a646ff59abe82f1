#pragma once

#include <array>
#include <functional>

#include "runtime/models/fields/range.hpp"
#include "runtime/models/model.hpp"

namespace lce::fields {

/// A range for each field, and then one for the imaginary part of a field that is taken to be complex.
using Box = std::array<Range, max_fields + 1>;
constexpr int height_side = max_fields;

/// What is known of a function on a box.
struct Assessment {
  double bound = INFINITY;      ///< from above, on all of it
  double attained = -INFINITY;  ///< the value at its centre
  unsigned sides = 0;    ///< those along which the function varies most, as a mask; 0 if that is not known
  bool insists = false;  ///< it is certainly useless to split any other
};

struct Maximum {
  double bound = INFINITY;
  double attained = -INFINITY;
  Box place = {};  ///< the box at whose centre that value is attained
};

/// Bounds a function from above, by splitting the box with the largest bound until `is_enough` or until
/// `budget` boxes have been split. The bound holds whenever the search ends.
Maximum maximum(const Box& box, const std::function<Assessment(const Box&)>& assess,
                const std::function<bool(const Maximum&)>& is_enough, int budget);

/// The budget of a search over so many fields.
int search_budget(int dimension);

std::vector<double> centre_of(const Box& box);

}  // namespace lce::fields
