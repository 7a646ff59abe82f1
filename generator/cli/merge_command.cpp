#include "options.hpp"

namespace lce::cli {
namespace {

OptionGroup merge_work_options() {
  OptionGroup group = work_options();
  std::erase_if(group.options,
                [](const Option& option) { return option.name != "threads" && option.name != "memory"; });
  return group;
}

int run_merge(const Arguments& arguments, std::ostream& out) {
  auto request = request_from<MergeRequest>(arguments);
  request.files.assign(arguments.operands.begin(), arguments.operands.end());
  const MergeResult result = merge(request, terminal());
  print(out, result, result.format, terminal());
  return 0;
}

}  // namespace

Command merge_command() {
  return {"merge",
          "Finish a series from the shards of 'lce derive --shard', and cache it",
          "FILE...",
          "lce derive --components N --order 12 --shard 1/2 --out 1.shard\n"
          "lce derive --components N --order 12 --shard 2/2 --out 2.shard\n"
          "lce merge 1.shard 2.shard --format json",
          {{"Output", {variable_option(), format_option("merge")}}, merge_work_options()},
          run_merge};
}

}  // namespace lce::cli
