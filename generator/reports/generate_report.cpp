#include <fmt/format.h>

#include "generator/reports/report.hpp"
#include "runtime/system/suggest.hpp"

namespace lce {
namespace {

std::string generation_text(const GenerateResult& result) {
  return fmt::format("{} is in {}. Its inputs: {}\n", result.name, result.folder,
                     result.inputs.empty() ? "none" : joined(result.inputs, " "));
}

Json generation_json(const GenerateResult& result) {
  return json_document("lce-generation", 1)
      .set("name", result.name)
      .set("folder", result.folder)
      .set("inputs", Json::array_of(result.inputs));
}

}  // namespace

void print(std::ostream& out, const GenerateResult& result, const std::string& format,
           const Context& context) {
  print_text_or_json(out, result, format, context, generation_text, generation_json);
}

}  // namespace lce
