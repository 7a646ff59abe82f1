#include <lce/tasks.hpp>

#include "generator/engines/engines.hpp"
#include "generator/engines/running/cluster.hpp"
#include "runtime/system/run_task.hpp"
#include "runtime/system/version.hpp"

// What belongs to the process as a whole, and to no task.
namespace lce {

std::string library_version() {
  return std::string(version());
}

struct MpiRanks::State {
  Cluster cluster;
};

MpiRanks::MpiRanks(const Context& context)
    : state_(run_task(context, [] { return std::make_unique<State>(); })) {}

MpiRanks::~MpiRanks() = default;

bool MpiRanks::is_assistant() const {
  return state_->cluster.is_assistant();
}

void MpiRanks::assist(const Context& context) {
  run_task(context, [&] { state_->cluster.assist(assist_with); });
}

}  // namespace lce
