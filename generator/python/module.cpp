#include "module.hpp"

#include <lce/tasks.hpp>

#include "call.hpp"
#include "convert.hpp"

PYBIND11_MODULE(_core, module) {
  using namespace lce::python;
  module.doc() = "The compiled part of lce. Only the package itself uses it.";
  module.attr("version") = lce::library_version();
  py::register_local_exception_translator(translate_error);
  py::class_<Buffer>(module, "Buffer", py::buffer_protocol(), py::module_local())
      .def_buffer([](const Buffer& buffer) {
        return py::buffer_info(static_cast<std::uint8_t*>(buffer.bytes),
                               static_cast<py::ssize_t>(buffer.size));
      });
  const py::class_<Derived> derived(module, "Derived", py::module_local());
  define_tasks(module);
  define_reports(module);
}
