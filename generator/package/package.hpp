#pragma once

#include <string>

#include "generator/symbolic/caption.hpp"
#include "runtime/algebra/expansion.hpp"
#include "runtime/evaluate/compile/package_files.hpp"

namespace lce {

constexpr std::size_t max_package_name = 60;

/// The observable and the lattice, as in "chi2_sc".
std::string default_package_name(const Caption& caption);

/// Throws InputError unless `name` has only letters, digits and underscores, and is not too long.
void check_package_name(const std::string& name);

/// The C++ package that evaluates `expansion`, under the name lce_`name`. Its files record `command` as the
/// way in which they were made.
Package make_package(const Expansion& expansion, const std::string& name, const Caption& caption,
                     const std::string& command);

}  // namespace lce
