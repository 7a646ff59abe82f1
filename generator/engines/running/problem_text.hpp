#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "generator/problem/problem.hpp"

namespace lce {

/// Fields of a request by name, each with its value as text. A flag has the empty text.
using StoredFields = std::vector<std::pair<std::string, std::string>>;

/// The problems of a run, complete without the user's files. Checkpoints and shards store it, and MPI ranks
/// receive it.
struct RunDescription {
  std::vector<Problem> problems;
  StoredFields fields = {};  ///< in a shard: the model to put into the polynomials, and how to print them
};

/// One line of JSON.
std::string description_text(const RunDescription& description);

/// The inverse of `description_text`. It also reads the line in version 1 of lce-blocks, which has the words
/// of a command in the place of the fields. Throws InputError for other text.
RunDescription read_description(std::string_view text);

}  // namespace lce
