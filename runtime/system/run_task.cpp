#include "runtime/system/run_task.hpp"

#include <stdexcept>

#include "runtime/system/mentions.hpp"

namespace lce {

void rethrow_for_caller() {
  try {
    throw;
  } catch (const RequestError&) {
    throw;  // from a task within this one
  } catch (const InputError& error) {
    throw RequestError(spelled(error.what()), field_at_fault(error.what()));
  } catch (const std::exception& error) {
    if (const std::string text = spelled(error.what()); text != error.what()) throw std::runtime_error(text);
    throw;
  }
}

}  // namespace lce
