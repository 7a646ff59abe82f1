#pragma once

#include <optional>
#include <string>

#include "runtime/algebra/program/program.hpp"

// Programs in the cache, each under a key that says all about it.
namespace lce {

std::optional<Program> find_cached_program(const std::string& key);

/// False, with a notice, if the cache cannot be written.
bool add_program_to_cache(const std::string& key, const Program& program);

}  // namespace lce
