// NumPy's binary format, as the manual of numpy.lib.format defines it.

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cstdint>
#include <fstream>
#include <lce/error.hpp>

#include "generator/canonical/files/shapes.hpp"

namespace lce::graph_files {
namespace {

constexpr std::size_t most_npy_bytes = 1 << 17;

std::uint64_t unsigned_in(std::string bytes, bool big_endian) {
  if (!big_endian) std::ranges::reverse(bytes);
  std::uint64_t value = 0;
  for (const char byte : bytes) value = value << 8 | static_cast<unsigned char>(byte);
  return value;
}

/// `type` is as "<f8": the byte order, the kind, and the number of bytes.
std::string entry_text(const std::string& bytes, std::string_view type) {
  const std::uint64_t bits = unsigned_in(bytes, type[0] == '>');
  if (type[1] == 'f') {
    return fmt::format("{}", bytes.size() == 8 ? std::bit_cast<double>(bits)
                                               : std::bit_cast<float>(static_cast<std::uint32_t>(bits)));
  }
  const std::size_t spare = 64 - 8 * bytes.size();
  return type[1] == 'i' ? std::to_string(static_cast<std::int64_t>(bits << spare) >> spare)
                        : std::to_string(bits);
}

/// What follows `key` in the header, up to `end`.
std::string header_value(const std::string& header, std::string_view key, char end) {
  const std::size_t at = header.find(key);
  if (at == header.npos) return "";
  return header.substr(at + key.size(), header.find(end, at + key.size()) - at - key.size());
}

}  // namespace

std::optional<IncidenceMatrix> npy_matrix(const std::filesystem::path& path) {
  std::error_code error;
  if (path == "-" || !std::filesystem::is_regular_file(path, error)) return std::nullopt;
  std::string bytes(most_npy_bytes, '\0');
  std::ifstream file(path, std::ios::binary);
  file.read(bytes.data(), std::ssize(bytes));
  bytes.resize(file.gcount());
  if (bytes.size() < 12 || !bytes.starts_with("\x93NUMPY")) return std::nullopt;

  const std::string name = path.string();
  const std::size_t start = bytes[6] == 1 ? 10 : 12;
  const std::string header = bytes.substr(start, unsigned_in(bytes.substr(8, start - 8), false));
  const std::string type = header_value(header, "'descr': '", '\'');
  const Rows shape = cells_of(header_value(header, "'shape': (", ')'));
  if (shape.size() == 1 && shape[0].cells.size() == 3 && whole_in(shape[0].cells[0]) > 1)
    refuse_several(name, whole_in(shape[0].cells[0]).value_or(0));
  const auto types = {"b1", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "f4", "f8"};
  if (shape.size() != 1 || shape[0].cells.size() != 2 || type.size() != 3 ||
      std::ranges::count(types, type.substr(1)) == 0)
    throw InputError(name +
                     ": the array needs two axes, and entries that are whole numbers, floats or booleans");
  const long height = whole_in(shape[0].cells[0]).value_or(0),
             width = whole_in(shape[0].cells[1]).value_or(0);
  check_vertices(name, width);
  const long size = type[2] - '0', data = static_cast<long>(start + header.size());
  if (height < 1 || std::ssize(bytes) != data + height * width * size)
    throw InputError(name + ": the array is cut off or too large, or the file holds more than one");
  const bool by_columns = header.find("'fortran_order': True") != header.npos;
  Rows rows(height);
  for (long row = 0; row < height; ++row) {
    for (long column = 0; column < width; ++column) {
      const long index = by_columns ? column * height + row : row * width + column;
      rows[row].cells.push_back(entry_text(bytes.substr(data + index * size, size), type));
    }
  }
  return graph_of_rows(name, rows);
}

}  // namespace lce::graph_files
