#include "spelling.hpp"

#include <map>

namespace lce::python {
namespace {

std::string literal(const std::string& value) {
  const bool is_integer = value.find_first_not_of("0123456789") == std::string::npos;
  return is_integer ? value : '"' + value + '"';
}

}  // namespace

std::string keyword_of(const std::string& field) {
  // One keyword takes a file or the data themselves, where a request has a field for each.
  static const std::map<std::string, std::string> keywords = {{"coefficients", "input"},
                                                              {"mu2_coefficients", "mu2_input"},
                                                              {"columns", "points"},
                                                              {"file", "matrix"},
                                                              {"from", "from_"}};
  const auto found = keywords.find(field);
  return found == keywords.end() ? field : found->second;
}

std::string python_spelling(const Mention& mention) {
  const std::string keyword = keyword_of(mention.field);
  const std::string value = mention.value.empty() ? "" : literal(mention.value);
  if (!mention.task.empty()) {
    const std::string function = "lce." + mention.task;
    return keyword.empty() ? function
                           : function + '(' + keyword + '=' + (value.empty() ? "..." : value) + ')';
  }
  if (keyword == "format") return "`.format(" + value + ")`";
  return '`' + keyword + (value.empty() ? "" : '=' + value) + '`';
}

}  // namespace lce::python
