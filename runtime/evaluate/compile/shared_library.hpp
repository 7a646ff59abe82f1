#pragma once

#include <memory>
#include <string>
#include <string_view>

namespace lce {

/// A shared library that stays loaded for as long as a copy of this object lives.
class SharedLibrary {
 public:
  /// Loads from memory: what runs is then exactly what was checked, and no folder needs to allow execution.
  /// Throws std::runtime_error with the loader's words.
  explicit SharedLibrary(std::string_view bytes);

  /// Throws std::runtime_error if the library has no such function.
  template <class Signature>
  Signature* function(const std::string& name) const {
    return reinterpret_cast<Signature*>(address(name));
  }

 private:
  void* address(const std::string& name) const;

  std::shared_ptr<void> handle_;
};

}  // namespace lce
