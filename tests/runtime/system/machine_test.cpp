#include "runtime/system/machine.hpp"

#include <doctest/doctest.h>

#include "runtime/system/files.hpp"

namespace lce {
namespace {

struct MockSystem {
  TemporaryFolder root;

  void put(const std::string& file, const std::string& text) const {
    std::filesystem::create_directories((root.path() / file).parent_path());
    write_atomically(root.path() / file, text);
  }
};

}  // namespace

TEST_CASE_FIXTURE(MockSystem, "the limit of a Slurm job holds for its tasks, in cgroup v2") {
  CHECK_FALSE(cgroup_memory_limit(root.path()).has_value());
  put("proc/self/mountinfo",
      "24 1 8:1 / / rw - ext4 /dev/sda1 rw\n30 24 0:26 / /sys/fs/cgroup rw shared:4 - cgroup2 cgroup2 rw\n");
  put("proc/self/cgroup", "0::/slurm/job_7/step_0/task_0\n");
  put("sys/fs/cgroup/slurm/job_7/step_0/task_0/memory.max", "max\n");
  CHECK_FALSE(cgroup_memory_limit(root.path()).has_value());
  put("sys/fs/cgroup/slurm/memory.max", "9000000000\n");
  put("sys/fs/cgroup/slurm/job_7/memory.max", "8000000000\n");
  put("sys/fs/cgroup/slurm/job_8/memory.max", "1000\n");
  CHECK(cgroup_memory_limit(root.path()) == 8'000'000'000);
}

TEST_CASE_FIXTURE(MockSystem, "a container sees its own group as the top, in cgroup v1") {
  put("proc/self/mountinfo",
      "31 24 0:27 /docker/ab /sys/fs/cgroup/cpu ro - cgroup cgroup rw,cpu\n"
      "32 24 0:28 /docker/ab /sys/fs/cgroup/memory ro - cgroup cgroup rw,memory\n");
  put("proc/self/cgroup", "5:cpu:/other\n4:memory:/docker/ab/inner\n0::/\n");
  put("sys/fs/cgroup/memory/memory.limit_in_bytes", "536870912\n");
  put("sys/fs/cgroup/memory/inner/memory.limit_in_bytes", "9223372036854771712\n");
  CHECK(cgroup_memory_limit(root.path()) == 536'870'912);
  put("sys/fs/cgroup/memory/inner/memory.limit_in_bytes", "268435456\n");
  CHECK(cgroup_memory_limit(root.path()) == 268'435'456);
}

}  // namespace lce
