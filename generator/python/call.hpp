#pragma once

#include <pybind11/pybind11.h>
#include <lce/context.hpp>

#include <functional>

namespace lce::python {

namespace py = pybind11;

/// Runs `work` without the GIL. Its context speaks to `listener`, a Listener of lce/_listener.py.
///
/// The first exception from the listener or from a signal handler cancels the work, and is then thrown here.
void call(const py::object& listener, const std::function<void(const Context&)>& work);

/// The same for work that has a result.
template <class Work>
auto result_of(const py::object& listener, const Work& work) {
  decltype(work(Context())) result;
  call(listener, [&](const Context& context) { result = work(context); });
  return result;
}

/// Sets lce.InputError or RuntimeError for an exception of lce, and throws any other on.
void translate_error(std::exception_ptr thrown);

}  // namespace lce::python
