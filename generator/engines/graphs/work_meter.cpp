#include "generator/engines/graphs/work_meter.hpp"

#include <fmt/format.h>

#include "generator/engines/running/memory_shortage.hpp"
#include "runtime/system/machine.hpp"

namespace lce::graphs {

void WorkMeter::check_memory() {
  const std::size_t resident = resident_memory(), usable = usable_memory();
  if (first_resident_ == 0) first_resident_ = resident;
  if (resident < first_resident_ + usable / 10 * 8) return;
  throw MemoryShortage(
      fmt::format("the polynomials of the graph engine have outgrown the memory of {} MB: take a lower "
                  "order, or fewer components",
                  usable >> 20));
}

}  // namespace lce::graphs
