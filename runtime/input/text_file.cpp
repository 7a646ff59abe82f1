#include "runtime/input/text_file.hpp"

#include <lce/error.hpp>

#include <array>
#include <cerrno>
#include <fstream>
#include <iostream>
#include <sstream>
#include <utility>

#include "runtime/system/descriptor.hpp"

namespace lce {
namespace {

using namespace std::string_view_literals;

constexpr char32_t replacement_letter = 0xFFFD;
constexpr char32_t dos_end_of_file = 0x1A;

/// Bytes 0x80 to 0x9F. The others are as in Latin-1.
constexpr std::u32string_view windows_1252 = U"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
static_assert(windows_1252.size() == 32);

using Replacement = std::pair<std::string_view, std::string_view>;
constexpr std::array<Replacement, 22> ascii_forms = {{
    {"\u00A0", " "}, {"\u2002", " "}, {"\u2003", " "}, {"\u2007", " "},  {"\u2009", " "},  {"\u202F", " "},
    {"\u3000", " "}, {"\u200B", ""},  {"\uFEFF", ""},  {"\u2212", "-"},  {"\u2010", "-"},  {"\u2011", "-"},
    {"\u2013", "-"}, {"\u2018", "'"}, {"\u2019", "'"}, {"\u201C", "\""}, {"\u201D", "\""}, {"\u201E", "\""},
    {"\u00D7", "*"}, {"\u00B7", "*"}, {"\u22C5", "*"}, {"\u2217", "*"},
}};

constexpr std::array blanks = {" "sv,      "\t"sv,     "\n"sv,     "\r"sv,     "\f"sv,    "\u00A0"sv,
                               "\u2009"sv, "\u202F"sv, "\u200B"sv, "\u3000"sv, "\uFEFF"sv};

bool is_surrogate(char32_t letter) {
  return letter >= 0xD800 && letter < 0xE000;
}

void append_utf8(std::string& text, char32_t letter) {
  if (letter < 0x80) {
    text += static_cast<char>(letter);
    return;
  }
  const int tail = letter < 0x800 ? 1 : letter < 0x10000 ? 2 : 3;
  text += static_cast<char>((0xFF80 >> tail) | (letter >> (6 * tail)));
  for (int i = tail - 1; i >= 0; --i) text += static_cast<char>(0x80 | ((letter >> (6 * i)) & 0x3F));
}

/// The ASCII form of a letter from U+FF01 to U+FF5E at the start of `text`, or else 0.
char narrow_form(std::string_view text) {
  const std::string_view letter = text.substr(0, 3);
  if (letter.size() < 3 || letter < "\uFF01" || letter > "\uFF5E") return 0;
  return static_cast<char>(' ' + ((letter[1] & 1) << 6 | (letter[2] & 0x3F)));
}

std::unique_ptr<std::istream> open_file(const std::filesystem::path& path) {
  if (path == "-") return std::make_unique<std::istream>(std::cin.rdbuf());
  std::error_code ignored;
  if (std::filesystem::is_directory(path, ignored))
    throw InputError(path.string() + " is a folder, not a file");
  auto stream = std::make_unique<std::ifstream>(path, std::ios::binary);
  if (!*stream) throw InputError("cannot read " + path.string() + ": " + system_message(errno));
  return stream;
}

}  // namespace

LineReader::LineReader(const std::filesystem::path& path)
    : name_(path == "-" ? "standard input" : path.string()), stream_(open_file(path)) {
  detect_encoding();
}

LineReader::LineReader(std::string name, std::string_view bytes)
    : name_(std::move(name)), stream_(std::make_unique<std::istringstream>(std::string(bytes))) {
  detect_encoding();
}

void LineReader::detect_encoding() {
  constexpr std::size_t sample_bytes = 256;
  buffer_at_least(sample_bytes);
  const std::string_view start = std::string_view(buffer_).substr(0, sample_bytes);
  if (start.starts_with("PK\3\4") || start.starts_with("\xD0\xCF\x11\xE0")) {
    throw InputError(name_ + " is a workbook or an archive, not text: save it as CSV or plain text");
  }
  if (start.starts_with("\x1F\x8B")) throw InputError(name_ + " is compressed: unpack it first");

  // Without a mark, the zero bytes of ASCII letters show the width and the byte order.
  std::array<std::size_t, 4> zeros{};
  for (std::size_t i = 0; i < start.size(); ++i) zeros[i % 4] += start[i] == 0 ? 1 : 0;
  const auto mostly_zero = [&](int column) { return 8 * zeros[column] > start.size(); };
  const bool little_mark = start.starts_with("\xFF\xFE");
  if (start.starts_with("\xFF\xFE\0\0"sv) || (mostly_zero(1) && mostly_zero(2))) {
    unit_bytes_ = 4;
    big_endian_ = start[0] == 0;
  } else if (little_mark || start.starts_with("\xFE\xFF")) {
    unit_bytes_ = 2;
    big_endian_ = !little_mark;
  } else if (mostly_zero(0) || mostly_zero(1)) {
    unit_bytes_ = 2;
    big_endian_ = mostly_zero(0);
  }
}

bool LineReader::buffer_at_least(std::size_t count) {
  if (buffer_.size() - position_ >= count) return true;
  constexpr std::size_t block = 1 << 16;
  buffer_.erase(0, std::exchange(position_, 0));
  const std::size_t kept = buffer_.size();
  buffer_.resize(kept + block);
  stream_->read(buffer_.data() + kept, block);
  if (stream_->bad()) throw InputError("cannot read " + name_ + ": " + system_message(errno));
  buffer_.resize(kept + stream_->gcount());
  return buffer_.size() >= count;
}

long LineReader::next_unit() {
  if (!buffer_at_least(unit_bytes_)) return -1;
  long unit = 0;
  for (int i = 0; i < unit_bytes_; ++i) {
    unit =
        unit << 8 | static_cast<unsigned char>(buffer_[position_ + (big_endian_ ? i : unit_bytes_ - 1 - i)]);
  }
  position_ += unit_bytes_;
  bytes_read_ += unit_bytes_;
  return unit;
}

char32_t LineReader::complete_utf8(char32_t lead) {
  const auto alone = [&] {
    guessed_letters_ = true;
    return lead < 0xA0 ? windows_1252[lead - 0x80] : lead;
  };
  const int tail = lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : 1;
  if (lead < 0xC2 || lead > 0xF4 || !buffer_at_least(tail)) return alone();
  char32_t letter = lead & (0x3F >> tail);
  for (int i = 0; i < tail; ++i) {
    if (!continues_letter(buffer_[position_ + i])) return alone();
    letter = letter << 6 | (buffer_[position_ + i] & 0x3F);
  }
  constexpr std::array<char32_t, 4> least = {0, 0x80, 0x800, 0x10000};
  if (letter < least[tail] || letter > 0x10FFFF || is_surrogate(letter)) return alone();
  position_ += tail;
  bytes_read_ += tail;
  return letter;
}

char32_t LineReader::complete_letter(char32_t unit) {
  if (unit < 0x80) return unit;
  if (unit_bytes_ == 1) return complete_utf8(unit);
  if (unit > 0x10FFFF) return replacement_letter;
  if (!is_surrogate(unit)) return unit;
  const long low = unit < 0xDC00 ? next_unit() : -1;
  if (low < 0xDC00 || low >= 0xE000)
    throw InputError(place(name_, line_number_ + 1) + ": damaged UTF-16 text");
  return 0x10000 + ((unit - 0xD800) << 10) + (low - 0xDC00);
}

bool LineReader::next(std::string& line) {
  line.clear();
  guessed_letters_ = false;
  for (long unit = next_unit(); unit >= 0; unit = next_unit()) {
    if (std::exchange(after_carriage_return_, unit == '\r') && unit == '\n') continue;
    if (unit == '\n' || unit == '\r') {
      ++line_number_;
      return true;
    }
    if (unit == 0)
      throw InputError(place(name_, line_number_ + 1) + ": a zero byte, so this is not a text file");
    const char32_t letter = complete_letter(unit);
    if (letter != 0xFEFF && letter != dos_end_of_file) append_utf8(line, letter);
    if (line.size() > max_line_bytes) {
      throw InputError(place(name_, line_number_ + 1) + ": the line is longer than the limit of " +
                       std::to_string(max_line_bytes >> 20) + " MB");
    }
  }
  if (position_ < buffer_.size())
    throw InputError(name_ + " ends in the middle of a letter: it is cut short");
  if (line.empty()) return false;
  ++line_number_;
  return true;
}

void LineReader::require_within(std::size_t max_bytes) const {
  if (bytes_read_ <= max_bytes) return;
  const bool megabytes = max_bytes % (1 << 20) == 0;
  throw InputError(
      name_ + " is larger than the limit of " +
      (megabytes ? std::to_string(max_bytes >> 20) + " MB" : std::to_string(max_bytes) + " bytes"));
}

std::string read_text(LineReader reader, std::size_t max_bytes) {
  std::string text;
  for (std::string line; reader.next(line);) {
    reader.require_within(max_bytes);
    text.append(line).push_back('\n');
  }
  return text;
}

std::string read_text(const std::filesystem::path& path, std::size_t max_bytes) {
  return read_text(LineReader(path), max_bytes);
}

std::string place(const std::string& file, long line) {
  return file + ", line " + std::to_string(line);
}

std::string_view trimmed(std::string_view text) {
  const auto is_visible = [](char c) { return c > ' ' && c < 0x7F; };
  for (std::size_t before = 0; before != text.size();) {
    before = text.size();
    if (text.empty() || (is_visible(text.front()) && is_visible(text.back()))) break;
    for (const std::string_view blank : blanks) {
      while (text.starts_with(blank)) text.remove_prefix(blank.size());
      while (text.ends_with(blank)) text.remove_suffix(blank.size());
    }
  }
  return text;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (is_letter(c)) c |= 0x20;
  }
  return lower;
}

std::string plain_punctuation(std::string_view text) {
  std::string plain;
  plain.reserve(text.size());
  while (!text.empty()) {
    Replacement step = {text.substr(0, 1), text.substr(0, 1)};
    char narrow = 0;
    if ((text.front() & 0xC0) == 0xC0) {
      narrow = narrow_form(text);
      if (narrow != 0) step = {text.substr(0, 3), {&narrow, 1}};
      for (const Replacement& form : ascii_forms) {
        if (text.starts_with(form.first)) step = form;
      }
    }
    plain += step.second;
    text.remove_prefix(step.first.size());
  }
  return plain;
}

}  // namespace lce
