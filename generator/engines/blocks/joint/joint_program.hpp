#pragma once

#include "generator/engines/running/work_options.hpp"
#include "generator/problem/problem.hpp"
#include "runtime/algebra/program/program.hpp"

namespace lce::blocks {

/// How the blocks of joint spins are summed.
enum class JointMethod {
  table,        ///< once, as a polynomial in the dressed vertices. That is short if there are symmetries
  contraction,  ///< anew for each set of cumulants, skeleton by skeleton
};

/// The series of joint spins on fixed links. Requires that `joint_costs` allow the method.
Program joint_program(Problem problem, JointMethod method, const WorkOptions& work);

}  // namespace lce::blocks
