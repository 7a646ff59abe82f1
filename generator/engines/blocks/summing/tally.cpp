#include "generator/engines/blocks/summing/tally.hpp"

#include <fmt/format.h>
#include <lce/error.hpp>

#include <algorithm>
#include <charconv>
#include <cstring>

#include "runtime/system/checksum.hpp"

namespace lce::blocks {
namespace {

constexpr std::string_view format_name = "lce-blocks";
/// Version 3 adds the labels of the rows. A table without any is written in version 2.
constexpr int format_version = 3, version_without_labels = 2;
constexpr int entry_base = 32;
constexpr int most_entries_in_a_row = 1 << 16;

void append_entry(std::string& text, const BigInteger& entry) {
  const std::size_t start = text.size() + 1;
  text.resize(start + mpz_sizeinbase(entry.get_mpz_t(), entry_base) + 2, ' ');
  text.resize(start + std::strlen(mpz_get_str(&text[start], entry_base, entry.get_mpz_t())));
}

/// Takes words from text whose checksum is right, so any surprise means that lce did not write it.
class TallyReader {
 public:
  explicit TallyReader(std::string_view text) : rest_(text) {}

  static void require(bool holds) {
    if (!holds) throw InputError("it is damaged");
  }

  std::string_view word(std::string_view separators = " \n") {
    const std::size_t end = rest_.find_first_of(separators);
    require(end != std::string_view::npos);
    const std::string_view taken = rest_.substr(0, end);
    rest_.remove_prefix(end + 1);
    return taken;
  }

  TallyReader& after(std::string_view label) {
    require(word() == label);
    return *this;
  }

  std::uint32_t number(std::uint32_t most = UINT32_MAX) {
    const std::string_view digits = word();
    std::uint32_t value = 0;
    const auto [end, error] = std::from_chars(digits.begin(), digits.end(), value);
    require(error == std::errc() && end == digits.end() && value <= most);
    return value;
  }

  RowLabel label() {
    BigInteger lines;
    require(lines.set_str(std::string(word()), entry_base) == 0 && lines >= 0 && fits_count(lines));
    RowLabel read{static_cast<Unsigned128>(count_of(lines)), static_cast<int>(number(INT32_MAX)) - 1};
    read.first = number(UINT16_MAX);
    read.second = number(UINT16_MAX);
    return read;
  }

 private:
  std::string_view rest_;
};

std::string checksum_line(std::string_view body) {
  return "checksum " + checksum(body) + '\n';
}

}  // namespace

std::string tally_text(const TallyHeader& header, const Tally& tally) {
  const BlockTable& table = tally.table;
  std::string text = fmt::format(
      "{} {}\njob {}\nshard {} of {}\nstate {}\nproblem {}\nunits {}\n", format_name,
      table.has_labels() ? format_version : version_without_labels, header.job, header.shard.index,
      header.shard.count, header.is_shard ? "finished" : "running", header.description, tally.batches.size());
  for (const auto& [unit, done] : tally.batches) text += fmt::format("{} {}\n", unit, done);
  text += fmt::format("rows {} channels {} powers {}\n", table.rows(), table.channels(), table.powers());
  for (const std::size_t row : table.sorted_rows()) {
    const std::span<const std::uint16_t> types = table.vertices(row).listed();
    text += std::to_string(types.size());
    for (const int type : types) (text += ' ') += std::to_string(type);
    if (const RowLabel label = table.label(row); table.has_labels()) {
      append_entry(text, big(static_cast<Count>(label.lines)));
      text += fmt::format(" {} {} {}", label.orbit + 1, label.first, label.second);
    }
    for (const BigInteger& entry : table.entries(row)) append_entry(text, entry);
    text += '\n';
  }
  text += checksum_line(text);
  return text;
}

std::pair<TallyHeader, Tally> read_tally(std::string_view text) {
  if (!text.starts_with(std::string(format_name) + ' ')) throw InputError("it is not a shard of lce");
  const std::string_view body = text.substr(0, text.size() - std::min(text.size(), checksum_line("").size()));
  if (text.substr(body.size()) != checksum_line(body)) throw InputError("it is damaged or incomplete");
  TallyReader reader(body);
  const std::uint32_t version = reader.after(format_name).number();
  if (version < 1 || version > format_version) {
    throw InputError(fmt::format("it has format version {}, from a later release of lce", version));
  }
  TallyHeader header;
  header.job = reader.after("job").word();
  header.shard.index = static_cast<int>(reader.after("shard").number(INT32_MAX));
  header.shard.count = static_cast<int>(reader.after("of").number(INT32_MAX));
  TallyReader::require(header.shard.index >= 1 && header.shard.index <= header.shard.count);
  if (version >= 2) header.is_shard = reader.after("state").word() == "finished";
  header.description = reader.after("problem").word("\n");
  if (version == 1) header.is_shard = !header.description.empty();
  std::map<std::uint32_t, std::uint32_t> batches;
  for (std::uint32_t units = reader.after("units").number(); units > 0; --units) {
    const std::uint32_t unit = reader.number();
    batches[unit] = reader.number();
  }
  std::uint32_t rows = reader.after("rows").number();
  const auto channels = static_cast<int>(reader.after("channels").number(most_entries_in_a_row));
  BlockTable table(channels, static_cast<int>(reader.after("powers").number(capacity)));
  TallyReader::require(rows == 0 || table.channels() * table.powers() > 0);
  for (std::string digits; rows > 0; --rows) {
    BlockVertices vertices;
    const std::uint32_t count = reader.number(most_lines);
    for (std::uint32_t vertex = 0; vertex < count; ++vertex)
      vertices.types[vertex] = reader.number(UINT16_MAX);
    for (BigInteger& entry :
         table.entries(vertices, version > version_without_labels ? reader.label() : RowLabel())) {
      digits = reader.word();
      TallyReader::require(digits == "0" || entry.set_str(digits, entry_base) == 0);
    }
  }
  return {std::move(header), Tally{std::move(table), std::move(batches)}};
}

}  // namespace lce::blocks
