#pragma once

#include "generator/engines/running/work_options.hpp"
#include "generator/problem/problem.hpp"
#include "runtime/algebra/program/program.hpp"

namespace lce::blocks {

/// The pair series (problem/correlations.hpp) of joint spins on fixed links.
Program joint_pair_program(const Problem& problem, const WorkOptions& work);

}  // namespace lce::blocks
