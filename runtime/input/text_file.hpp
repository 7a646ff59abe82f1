#pragma once

#include <cstddef>
#include <filesystem>
#include <istream>
#include <memory>
#include <string>
#include <string_view>

namespace lce {

constexpr std::size_t max_file_bytes = std::size_t{64} << 20;
constexpr std::size_t max_line_bytes = std::size_t{16} << 20;

/// The lines of a text file as UTF-8, in bounded memory.
///
/// It reads UTF-8, UTF-16 and UTF-32 with or without a byte-order mark, takes other bytes as Windows-1252,
/// and ends a line at LF, CRLF or CR. Throws InputError on a file that is missing or is not text.
class LineReader {
 public:
  /// The path "-" is standard input.
  explicit LineReader(const std::filesystem::path& path);
  /// Reads `bytes` as the contents of a file called `name`.
  LineReader(std::string name, std::string_view bytes);

  /// Gives the next line without its end, or returns false after the last.
  bool next(std::string& line);

  const std::string& name() const { return name_; }
  long line_number() const { return line_number_; }  ///< of the line just given, from 1
  std::size_t bytes_read() const { return bytes_read_; }
  /// Whether the line just given had bytes that were taken as Windows-1252.
  bool guessed_letters() const { return guessed_letters_; }
  /// Throws InputError if more than `max_bytes` have been read.
  void require_within(std::size_t max_bytes) const;

 private:
  struct CloseConverter {
    void operator()(void* converter) const;
  };

  void detect_encoding();
  std::string encoding() const;  ///< of whatever is not UTF-8, without the byte order
  bool buffer_at_least(std::size_t count);
  char32_t unit_at(std::size_t position) const;
  void skip(std::size_t bytes);
  /// Appends the next `bytes` to `line` as UTF-8, up to the first invalid one. False if none was valid.
  bool convert(std::size_t bytes, std::string& line);
  /// Both move one or more characters from the buffer to `line`. Narrow text is UTF-8 or Windows-1252, and
  /// wide text is UTF-16 or UTF-32.
  void append_narrow_text(std::string& line);
  void append_wide_text(std::string& line);

  std::string name_;
  std::unique_ptr<std::istream> stream_;
  std::unique_ptr<void, CloseConverter> converter_;  ///< an iconv_t, opened when first needed
  std::string buffer_;
  std::size_t position_ = 0;
  std::size_t bytes_read_ = 0;
  long line_number_ = 0;
  std::size_t unit_bytes_ = 1;
  bool big_endian_ = false;
  bool after_carriage_return_ = false;
  bool guessed_letters_ = false;
};

/// All that is left in `reader`, with LF after each line. Throws InputError past `max_bytes`.
std::string read_text(LineReader reader, std::size_t max_bytes = max_file_bytes);
std::string read_text(const std::filesystem::path& path, std::size_t max_bytes = max_file_bytes);

/// "points.csv, line 7": the start of a message about that line.
std::string place(const std::string& file, long line);

/// Without blanks at either end; no-break and zero-width spaces count as blanks.
std::string_view trimmed(std::string_view text);

/// ASCII only, in any locale.
constexpr bool is_digit(char c) {
  return c >= '0' && c <= '9';
}
constexpr bool is_letter(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}
constexpr bool is_name_letter(char c) {
  return is_letter(c) || is_digit(c) || c == '_';
}

/// Whether a byte of UTF-8 is not the first of its letter.
constexpr bool continues_letter(char c) {
  return (c & 0xC0) == 0x80;
}

/// With ASCII letters in lower case.
std::string lower_case(std::string_view text);

/// With ASCII in place of typographic minus signs, spaces, quotes and multiplication signs, and of the
/// full-width forms that East Asian keyboards type.
std::string plain_punctuation(std::string_view text);

}  // namespace lce
