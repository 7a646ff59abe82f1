#include "runtime/input/text_file.hpp"

#include <iconv.h>
#include <lce/error.hpp>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <fstream>
#include <iostream>
#include <sstream>
#include <stdexcept>
#include <utility>

#include "runtime/input/utf8.hpp"
#include "runtime/system/descriptor.hpp"

namespace lce {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view replacement_letter = "\uFFFD";
constexpr char32_t dos_end_of_file = 0x1A;
constexpr char32_t byte_order_mark = 0xFEFF;
constexpr char32_t last_letter = 0x10FFFF;

using Replacement = std::pair<std::string_view, std::string_view>;
constexpr std::array<Replacement, 22> ascii_forms = {{
    {"\u00A0", " "}, {"\u2002", " "}, {"\u2003", " "}, {"\u2007", " "},  {"\u2009", " "},  {"\u202F", " "},
    {"\u3000", " "}, {"\u200B", ""},  {"\uFEFF", ""},  {"\u2212", "-"},  {"\u2010", "-"},  {"\u2011", "-"},
    {"\u2013", "-"}, {"\u2018", "'"}, {"\u2019", "'"}, {"\u201C", "\""}, {"\u201D", "\""}, {"\u201E", "\""},
    {"\u00D7", "*"}, {"\u00B7", "*"}, {"\u22C5", "*"}, {"\u2217", "*"},
}};

constexpr std::array blanks = {" "sv,      "\t"sv,     "\n"sv,     "\r"sv,     "\f"sv,    "\u00A0"sv,
                               "\u2009"sv, "\u202F"sv, "\u200B"sv, "\u3000"sv, "\uFEFF"sv};

/// Whether a code unit goes into a line as part of a letter, and neither ends the line nor is left out.
bool is_text(char32_t unit) {
  return unit != '\n' && unit != '\r' && unit != 0 && unit != dos_end_of_file && unit != byte_order_mark;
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

char32_t LineReader::unit_at(std::size_t position) const {
  if (unit_bytes_ == 1) return static_cast<unsigned char>(buffer_[position]);
  char32_t unit = 0;
  for (std::size_t i = 0; i < unit_bytes_; ++i) {
    const char byte = buffer_[position + (big_endian_ ? i : unit_bytes_ - 1 - i)];
    unit = unit << 8 | static_cast<unsigned char>(byte);
  }
  return unit;
}

void LineReader::skip(std::size_t bytes) {
  position_ += bytes;
  bytes_read_ += bytes;
}

std::string LineReader::encoding() const {
  return unit_bytes_ == 1 ? "WINDOWS-1252" : "UTF-" + std::to_string(8 * unit_bytes_);
}

void LineReader::CloseConverter::operator()(void* converter) const {
  iconv_close(converter);
}

bool LineReader::convert(std::size_t bytes, std::string& line) {
  if (!converter_) {
    const std::string from = encoding() + (unit_bytes_ == 1 ? "" : big_endian_ ? "BE" : "LE");
    iconv_t opened = iconv_open("UTF-8", from.c_str());
    if (reinterpret_cast<std::intptr_t>(opened) == -1)
      throw std::runtime_error("cannot read " + name_ + ": iconv on this system lacks " + from);
    converter_.reset(opened);
  }
  std::size_t left = bytes;
  std::size_t room = 3 * bytes;  // the most is the euro sign, from one byte of Windows-1252
  line.resize(line.size() + room);
  char* input = buffer_.data() + position_;
  char* output = line.data() + line.size() - room;
  iconv(converter_.get(), &input, &left, &output, &room);
  line.resize(line.size() - room);
  skip(bytes - left);
  return left < bytes;
}

void LineReader::append_narrow_text(std::string& line) {
  const std::string_view rest = std::string_view(buffer_).substr(position_);
  constexpr std::string_view mark = "\uFEFF";
  std::size_t size = 0;
  for (std::size_t step = 1; step > 0 && size < rest.size(); size += step) {
    const auto byte = static_cast<unsigned char>(rest[size]);
    if (byte < 0x80) {
      step = is_text(byte) ? 1 : 0;
    } else {
      step = rest.substr(size).starts_with(mark) ? 0 : utf8_letter_bytes(rest.substr(size));
    }
  }
  if (size > 0) {
    line += rest.substr(0, size);
    skip(size);
  } else if (rest.starts_with(mark)) {
    skip(mark.size());
  } else {
    guessed_letters_ = true;
    if (convert(1, line)) return;
    line += replacement_letter;  // five bytes have no letter in Windows-1252
    skip(1);
  }
}

void LineReader::append_wide_text(std::string& line) {
  std::size_t end = position_;
  while (end + unit_bytes_ <= buffer_.size() && is_text(unit_at(end)) && unit_at(end) <= last_letter) {
    end += unit_bytes_;
  }
  if (end == position_) {
    line += replacement_letter;
    skip(unit_bytes_);
  } else if (!convert(end - position_, line)) {
    throw InputError(place(name_, line_number_ + 1) + ": damaged " + encoding() + " text");
  }
}

bool LineReader::next(std::string& line) {
  constexpr std::size_t longest_letter_bytes = 4;
  line.clear();
  guessed_letters_ = false;
  while (buffer_at_least(unit_bytes_)) {
    const char32_t unit = unit_at(position_);
    const bool ends_crlf = std::exchange(after_carriage_return_, unit == '\r') && unit == '\n';
    if (unit == 0)
      throw InputError(place(name_, line_number_ + 1) + ": a zero byte, so this is not a text file");
    if (!is_text(unit)) {
      skip(unit_bytes_);
      if (ends_crlf || (unit != '\n' && unit != '\r')) continue;
      ++line_number_;
      return true;
    }
    if (unit >= 0x80) buffer_at_least(longest_letter_bytes);
    unit_bytes_ == 1 ? append_narrow_text(line) : append_wide_text(line);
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
