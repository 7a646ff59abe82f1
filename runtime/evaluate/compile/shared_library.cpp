#include "runtime/evaluate/compile/shared_library.hpp"

#include <dlfcn.h>
#include <sys/mman.h>

#include <atomic>
#include <cerrno>
#include <stdexcept>

#include "runtime/evaluate/compile/floating_environment.hpp"
#include "runtime/system/descriptor.hpp"
#include "runtime/system/suggest.hpp"

namespace lce {
namespace {

/// dlopen treats two libraries with the same path as one, and descriptor numbers are reused. So each load
/// makes its path unique by writing a serial number into it in binary, with "/" for 0 and "./" for 1.
std::string unique_path(int descriptor) {
  static std::atomic<unsigned long> loads = 0;
  std::string path = "/proc/self/fd/";
  for (unsigned long serial = ++loads; serial != 0; serial /= 2) path += serial % 2 == 0 ? "/" : "./";
  return path + std::to_string(descriptor);
}

}  // namespace

SharedLibrary::SharedLibrary(std::string_view bytes) {
  const Descriptor file(::memfd_create("lce-evaluator", MFD_CLOEXEC));
  if (file.number() < 0 || !write_all(file.number(), bytes)) {
    throw std::runtime_error("cannot load the compiled evaluator: " + system_message(errno));
  }
  const DefaultFloatingEnvironment environment;  // undoes what the library may set as it loads
  void* const handle = ::dlopen(unique_path(file.number()).c_str(), RTLD_NOW | RTLD_LOCAL);
  if (handle == nullptr)
    throw std::runtime_error(std::string("cannot load the compiled evaluator: ") + ::dlerror());
  handle_.reset(handle, ::dlclose);
}

void* SharedLibrary::address(const std::string& name) const {
  void* const found = ::dlsym(handle_.get(), name.c_str());
  if (found == nullptr) throw std::runtime_error("the compiled evaluator has no function " + in_quotes(name));
  return found;
}

}  // namespace lce
