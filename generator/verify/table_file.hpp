#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "runtime/algebra/disorder.hpp"
#include "runtime/algebra/expansion.hpp"
#include "runtime/analysis/series_file.hpp"

namespace lce {

constexpr std::size_t most_table_file_bytes = std::size_t{256} << 20;

/// The polynomials in a user's file, and the series that the file says they are. A string is empty where the
/// file does not say.
struct TableFile {
  Expansion expansion;
  std::string problem_key = {};
  SeriesStatement stated = {};
  std::optional<bool> checksum_holds = {};
  std::optional<Disorder> disorder = {};  ///< of a star table
};

/// Reads the JSON or CSV of `lce derive`, or the text of `lce table`. Throws InputError with the cause.
TableFile read_table_file(const std::filesystem::path& path);
/// The same for the `text` of a file called `name`.
/// `couplings` are the parameters of the lattice, which may be symbols too.
TableFile read_table_text(const std::string& name, const std::string& text,
                          const std::vector<std::string>& couplings = {});

/// Whether `text` is that of `lce table`, or JSON whose terms have symbols.
bool shows_polynomials(std::string_view text);

}  // namespace lce
