#include "call.hpp"

#include <lce/messages.hpp>

#include "convert.hpp"
#include "spelling.hpp"

namespace lce::python {
namespace {

void check_signals() {
  if (PyErr_CheckSignals() != 0) throw py::error_already_set();
}

void set_error(const py::handle& type, const py::tuple& arguments) {
  PyErr_SetObject(type.ptr(), arguments.ptr());
}

void set_input_error(const std::string& message, const std::string& field) {
  set_error(py::module_::import("lce._errors").attr("InputError"),
            py::make_tuple(to_python(message), field.empty() ? py::none() : to_python(keyword_of(field))));
}

}  // namespace

void call(const py::object& listener, const std::function<void(const Context&)>& work) {
  std::exception_ptr raised;
  // The callbacks of a context must not throw.
  const auto in_python = [&](const std::function<void()>& step) {
    if (raised) return;
    const py::gil_scoped_acquire gil;
    try {
      step();
    } catch (const std::exception&) {
      raised = std::current_exception();
    }
  };

  Context context;
  context.spelling = python_spelling;
  context.notice = [&](const std::string& text) {
    in_python([&] { listener.attr("notice")(to_python(text)); });
  };
  context.progress = [&](const ProgressReport& report) {
    in_python([&] {
      listener.attr("progress")(to_python(report.stage), report.done, report.seconds_left, report.finished);
    });
  };
  context.cancelled = [&] {
    in_python([&] {
      check_signals();
      listener.attr("check")();
    });
    return raised != nullptr;
  };

  try {
    const py::gil_scoped_release released;
    work(context);
  } catch (const std::exception&) {
    if (!raised) {
      check_signals();  // Ctrl-C also ends a compiler that lce waits for, which looks like a failure
      throw;
    }
  }
  if (raised) std::rethrow_exception(raised);
}

void translate_error(std::exception_ptr thrown) {
  try {
    std::rethrow_exception(std::move(thrown));
  } catch (const RequestError& error) {
    set_input_error(error.what(), error.field());
  } catch (const InputError& error) {
    set_input_error(error.what(), "");
  } catch (const py::builtin_exception&) {
    throw;
  } catch (const std::runtime_error& error) {
    set_error(PyExc_RuntimeError, py::make_tuple(to_python(std::string(error.what()))));
  }
}

}  // namespace lce::python
