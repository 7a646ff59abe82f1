#pragma once

#include <lce/requests.hpp>

#include "runtime/analysis/series_file.hpp"

namespace lce {

/// From the fields `shape` and `column`, which are refused unless there is a file.
SeriesChoices series_choices_from(const Value& shape, const Value& column, bool has_file);

}  // namespace lce
