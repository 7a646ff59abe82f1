#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace lce {

/// Owns a POSIX file descriptor. A negative number, from a failed call, owns nothing.
class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {}
  ~Descriptor();
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;

  int number() const { return number_; }

 private:
  int number_;
};

/// Both leave the cause of a failure in errno.
bool write_all(int descriptor, std::string_view bytes);
std::optional<std::string> read_all(int descriptor);

/// "No space left on device", for a value of errno.
std::string system_message(int error);

}  // namespace lce
