#pragma once

#include <optional>
#include <string>
#include <vector>

#include "generator/cli/command.hpp"
#include "generator/expansion/derive.hpp"
#include "generator/problem/lattices/lattice.hpp"
#include "generator/problem/problem.hpp"

namespace lce::cli {

/// --lattice, --dimension, --sites, --extent, --couplings, --lattice-file.
OptionGroup lattice_options();
Lattice lattice_from(const Arguments& arguments);
/// The same lattice with `extent` in the place of --extent. An empty one is the infinite lattice.
Lattice lattice_from(const Arguments& arguments, const std::vector<int>& extent);
/// Reads "4,inf,inf", the value of --`option`, as {4, 0, 0}.
std::vector<int> extent_from_text(const std::string& option, const std::string& text);

/// --observable and --order. Without a default, --order is required.
OptionGroup observable_options(std::optional<int> default_order = std::nullopt);
Observable observable_from(const Arguments& arguments);
int order_from(const Arguments& arguments, std::optional<int> default_order = std::nullopt);

/// --engine, --fresh, --threads, --memory, --also.
OptionGroup work_options();
/// 0 for all cores.
int threads_from(const Arguments& arguments);
DeriveOptions derive_options_from(const Arguments& arguments);

/// The lattice, observable and order of the command line, with the variables of its model.
Problem problem_from(const Arguments& arguments, const Variables& variables,
                     std::optional<int> default_order = std::nullopt);

/// --format, with the first of `choices` as the default.
Option format_option(std::vector<std::string> choices);

}  // namespace lce::cli
