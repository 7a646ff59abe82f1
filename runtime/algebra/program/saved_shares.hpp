#pragma once

#include <array>
#include <bit>
#include <chrono>
#include <cstdint>
#include <filesystem>
#include <map>
#include <mutex>
#include <optional>
#include <sstream>
#include <string>
#include <vector>

#include "runtime/algebra/real.hpp"

namespace lce {

/// The checkpoint of a contraction: the sums of its finished shares, each as a line of text. Thread-safe.
class SavedShares {
 public:
  /// Takes up the checkpoint of an earlier run with this `identity`, which must fix every sum.
  SavedShares(const std::string& identity, double seconds_between_savings);

  std::optional<std::string> find(std::size_t share) const;
  void add(std::size_t share, std::string line);
  /// Removes the checkpoint.
  void finish() const;

 private:
  void read(const std::string& text);

  std::string name_;
  std::chrono::duration<double> patience_;
  std::chrono::steady_clock::time_point last_saving_ = std::chrono::steady_clock::now();
  std::filesystem::path file_;  ///< empty until there is one
  mutable std::mutex mutex_;
  std::map<std::size_t, std::string> lines_;
};

/// Numbers as words, without loss: balls, complex numbers, and anything that is made of 64-bit integers.
void write_number(std::ostream& out, const Ball& number);
void read_number(std::istream& in, Ball& number);

template <class Number>
void write_number(std::ostream& out, const Number& number) {
  if constexpr (requires { number.imaginary; }) {
    write_number(out, number.real);
    write_number(out, number.imaginary);
  } else {
    for (const std::uint64_t word : std::bit_cast<std::array<std::uint64_t, sizeof(Number) / 8>>(number))
      out << word << ' ';
  }
}

template <class Number>
void read_number(std::istream& in, Number& number) {
  if constexpr (requires { number.imaginary; }) {
    read_number(in, number.real);
    read_number(in, number.imaginary);
  } else {
    std::array<std::uint64_t, sizeof(Number) / 8> words{};
    for (std::uint64_t& word : words) in >> word;
    number = std::bit_cast<Number>(words);
  }
}

template <class Number>
std::string line_of(const std::vector<Number>& numbers) {
  std::ostringstream out;
  out.imbue(std::locale::classic());
  for (const Number& number : numbers) write_number(out, number);
  return std::move(out).str();
}

}  // namespace lce
