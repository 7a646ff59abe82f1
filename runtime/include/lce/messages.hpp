#pragma once

#include <lce/error.hpp>

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Errors that name a field of a request, and the phrases that lce's messages are made of.
namespace lce {

/// A task, a field of its request, or both, as a message refers to them. Parts that do not apply are empty.
struct Mention {
  std::string task;   ///< "series"
  std::string field;  ///< "link_action"
  std::string value;  ///< an example of the field's value
};

/// `link_action`, `engine = "graphs"` or `lce::series`: how a C++ program would write it.
std::string cpp_spelling(const Mention& mention);

/// `--link-action`, `--engine graphs` or `lce series`: how the command line would.
std::string command_spelling(const Mention& mention);

/// The InputError that a task throws.
class RequestError : public InputError {
 public:
  RequestError(const std::string& message, std::string field)
      : InputError(message), field_(std::make_shared<const std::string>(std::move(field))) {}

  /// The field of the request to change, such as "order". Empty if no single field is at fault.
  const std::string& field() const { return *field_; }

 private:
  std::shared_ptr<const std::string> field_;  // copying an exception must not throw
};

/// The one of `names` that `typed` is most likely a typing error for, if any is close.
std::optional<std::string> nearest_name(std::string_view typed, const std::vector<std::string>& names);

/// "unknown model 'isng': did you mean 'ising'? The choices are ising, spin, ...", for `kind` "model".
std::string unknown_name(std::string_view kind, std::string_view typed,
                         const std::vector<std::string>& names);

/// The user's text in single quotes for a one-line message: shortened, and without control characters.
std::string in_quotes(std::string_view text);

/// "40 s", "12 min", "3.5 h", "20 days".
std::string duration_text(double seconds);

}  // namespace lce
