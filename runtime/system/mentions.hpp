#pragma once

#include <lce/messages.hpp>

#include <functional>
#include <string>
#include <string_view>

// A message refers to a field of the request by a mark, which each client spells in its own way:
//
//   mark              command line          Python
//   @(link_action)    --link-action         link_action
//   @(engine=graphs)  --engine graphs       engine="graphs"
//   @(series:)        lce series            lce.series
//   @(series:digits)  lce series --digits   lce.series(digits=...)
//   @(?order)         nothing: the mark only says which field is at fault
namespace lce {

/// The mark for a field: "order" gives "@(order)".
std::string mark_of(std::string_view field);

/// `message` with each mark replaced by its `spelling`, and the marks @(?...) removed.
std::string spelled(std::string_view message, const std::function<std::string(const Mention&)>& spelling);

/// The field that the first mark in `message` names, or "".
std::string field_at_fault(std::string_view message);

/// The result of `work`. An InputError from it is marked as the fault of `field`, unless its message starts
/// by naming a field.
template <class Work>
auto blaming(std::string_view field, const Work& work) {
  try {
    return work();
  } catch (const InputError& error) {
    const std::string_view message = error.what();
    if (message.starts_with("@(") && !message.starts_with("@(?")) throw;
    throw InputError(mark_of("?" + std::string(field)) + error.what());
  }
}

}  // namespace lce
