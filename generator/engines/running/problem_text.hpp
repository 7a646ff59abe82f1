#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "generator/problem/problem.hpp"

namespace lce {

/// What a run is for, in a form that needs none of the user's files.
struct Request {
  std::vector<Problem> problems;
  std::vector<std::string> command;  ///< the words that asked for them
};

/// One line of JSON.
std::string request_text(const Request& request);

/// The inverse of `request_text`. Throws InputError for other text.
Request read_request(std::string_view text);

}  // namespace lce
