#pragma once

#include <lce/error.hpp>

#include <string>

#include "runtime/system/mentions.hpp"

namespace lce::test {

/// The message of the InputError that `action` throws, as the command spells it, or "accepted".
template <class Action>
std::string refusal_of(const Action& action) {
  try {
    action();
  } catch (const InputError& error) {
    return spelled(error.what(), command_spelling);
  }
  return "accepted";
}

}  // namespace lce::test

/// Checks that evaluating `expression` throws an InputError whose message contains `cause`.
#define CHECK_REFUSAL(expression, cause)                                                       \
  {                                                                                            \
    const std::string message = lce::test::refusal_of([&] { static_cast<void>(expression); }); \
    CHECK_MESSAGE(message.find(cause) != std::string::npos, message);                          \
  }
