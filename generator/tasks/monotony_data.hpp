#pragma once

#include <lce/requests.hpp>
#include <lce/results.hpp>

namespace lce {

/// The criterion for the files of a request that has `data`.
MonotonyResult monotony_of_data(const MonotonyRequest& request);

/// Refuses the fields that say how data are read, in a request that has none.
void refuse_data_fields(const MonotonyRequest& request);

}  // namespace lce
