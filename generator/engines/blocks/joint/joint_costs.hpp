#pragma once

#include <optional>
#include <string>

#include "generator/engines/blocks/block_engine.hpp"
#include "generator/engines/blocks/joint/joint_program.hpp"

namespace lce::blocks {

/// Estimates for joint spins on fixed links, good to a factor of about 3. They depend on no clock. The
/// seconds of a method that does not apply are infinite.
struct JointCosts {
  double table_seconds, table_terms, table_bytes;
  double listing_seconds, contraction_seconds, contraction_bytes;  ///< the second is for each point
  double polynomial_seconds, polynomial_terms, polynomial_bytes;   ///< to multiply the table out

  JointMethod best(ProgramUse use) const;
};

/// Requires `vertex_types_fit`.
JointCosts joint_costs(const Problem& asked);

/// Why no method gives the series: as a program if the problem has `symmetries`, and otherwise as
/// polynomials.
std::optional<std::string> joint_obstacle(const Problem& problem);

/// Throws an InputError if `work` allows fewer bytes.
void require_memory(const Problem& problem, double bytes, const WorkOptions& work);

/// The best method for which there is memory. Throws as `require_memory` does.
JointMethod method_in_memory(const Problem& problem, ProgramUse use, const WorkOptions& work);

}  // namespace lce::blocks
