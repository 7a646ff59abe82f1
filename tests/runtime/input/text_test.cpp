#include <doctest/doctest.h>

#include "runtime/input/number.hpp"
#include "runtime/input/text_file.hpp"
#include "runtime/input/toml_file.hpp"
#include "tests/support/refusal.hpp"

namespace lce {
namespace {

using namespace std::string_literals;

std::string decoded(const std::string& bytes) {
  return read_text(LineReader("file", bytes));
}

template <class Units>
std::string encoded(const Units& units, bool big_endian) {
  std::string bytes;
  for (const auto unit : units) {
    for (std::size_t i = 0; i < sizeof unit; ++i) {
      bytes += static_cast<char>(unit >> (8 * (big_endian ? sizeof unit - 1 - i : i)));
    }
  }
  return bytes;
}

TomlValue toml(const std::string& text) {
  return read_toml(LineReader("m.toml", text));
}

TEST_CASE("every encoding and line end gives the same text") {
  const std::string expected = "λ = 1\nbeta 𝜑 2\nend\n";
  CHECK(decoded("\xEF\xBB\xBFλ = 1\r\nbeta 𝜑 2\rend") == expected);
  for (const bool big_endian : {false, true}) {
    CHECK(decoded(encoded(u"\uFEFFλ = 1\r\nbeta 𝜑 2\nend"s, big_endian)) == expected);
    CHECK(decoded(encoded(u"λ = 1\r\nbeta 𝜑 2\nend"s, big_endian)) == expected);
    CHECK(decoded(encoded(U"\uFEFFλ = 1\r\nbeta 𝜑 2\nend"s, big_endian)) == expected);
    CHECK(decoded(encoded(U"λ = 1\r\nbeta 𝜑 2\nend"s, big_endian)) == expected);
  }
  CHECK(decoded("L\xFCscher \x96 \xB5") == "Lüscher – µ\n");
  CHECK(decoded(std::string(65535, 'x') + "λ").ends_with("xλ\n"));
}

TEST_CASE("bytes that are not UTF-8 are Windows-1252") {
  CHECK(decoded("\x80\x9F\xFF λ") == "€Ÿÿ λ\n");
  CHECK(decoded("\x81\x8D\x8F\x90\x9D") == "\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\n");
  CHECK(decoded("\xE0\x80\xAF") == "à€¯\n");       // the slash in too many bytes
  CHECK(decoded("\xED\xA1\x80") == "í¡€\n");       // a surrogate
  CHECK(decoded("\xF4\xA1\x80\x80") == "ô¡€€\n");  // past the last letter
  CHECK(decoded("\xE2\x82") == "â‚\n");            // cut short
}

TEST_CASE("a letter may lie across two blocks of the file") {
  for (std::size_t before = 32765; before < 32769; ++before) {
    const std::string text = std::string(before, 'x') + "𝜑\n";
    CHECK(decoded(encoded(std::u16string(before, u'x') + u"𝜑\r\n", false)) == text);
    CHECK(decoded(std::string(32768, 'x') + text) == std::string(32768, 'x') + text);
  }
}

TEST_CASE("damaged wide text is refused at its line, after the lines before it") {
  for (const char16_t half : {u'\xD800', u'\xDC00'}) {
    LineReader reader("file", encoded(u"\uFEFFone\ntwo"s + half + u"\n", true));
    std::string line;
    CHECK((reader.next(line) && line == "one" && reader.bytes_read() == 10));
    CHECK_REFUSAL(reader.next(line), "line 2: damaged UTF-16 text");
  }
  CHECK_REFUSAL(decoded(encoded(U"\uFEFFa"s + U'\xD800', false)), "line 1: damaged UTF-32 text");
  CHECK(decoded(encoded(U"\uFEFFa"s + U'\x110000' + U"b", false)) == "a\uFFFDb\n");
}

TEST_CASE("the reader tells in which lines it guessed the letters") {
  LineReader reader("file", "L\xFCscher\nLüscher");
  std::string line;
  CHECK((reader.next(line) && reader.guessed_letters()));
  CHECK((reader.next(line) && !reader.guessed_letters()));
}

TEST_CASE("what is not text is refused") {
  CHECK_REFUSAL(decoded("PK\3\4..."), "save it as CSV");
  CHECK_REFUSAL(decoded("1,2,3,4,5,6,7,8,9\n3\0"s), "line 2: a zero byte");
  CHECK_REFUSAL(decoded("\xFF\xFE"
                        "a\0b"s),
                "cut short");
  CHECK_REFUSAL(read_text("no such file"), "No such file");
  CHECK_REFUSAL(read_text("."), "folder");
  CHECK_REFUSAL(read_text(LineReader("file", std::string(200, '\n')), 100), "limit of 100 bytes");
}

TEST_CASE("numbers are exact as typed") {
  for (const auto& [typed, exact] : {std::pair("1.1", "11/10"),
                                     {" −3 ", "-3"},
                                     {"+.5", "1/2"},
                                     {"1e-3", "1/1000"},
                                     {"1.0D+2", "100"},
                                     {"4 / 6", "2/3"},
                                     {"007", "7"},
                                     {"-0.0", "0"},
                                     {"1.5/2", "3/4"}}) {
    CHECK(to_string(parse_number(typed, "x")) == exact);
  }
  for (const char* bad : {"", "-", ".", "1e", "1,5", "1 2", "nan", "inf", "0x10", "1/2/3", "--1"}) {
    CHECK_FALSE(is_number(bad));
    CHECK_REFUSAL(parse_double(bad, "x"), "is not a number");
  }
  CHECK(parse_double("1/3", "x") == 1.0 / 3);
  CHECK(parse_double("−0.1", "x") == -0.1);
  CHECK_REFUSAL(parse_number("1/0", "x"), "divides by zero");
  CHECK_REFUSAL(parse_number("1e99999999999999999999", "x"), "limit of 10000");
  CHECK_REFUSAL(parse_double("1e400", "x"), "too large");
}

TEST_CASE("TOML keeps numbers as typed, lines and the order of keys") {
  const TomlValue file =
      toml("# λ\nZ = [\"φφ\", 0.1, -1_0.5e-1,+2.0]\n\nLink_Model = {b = 0.30000000000000000001}\n");
  CHECK(file.items[0].key == "Z");
  CHECK(to_string(file.at("z").items[1].number()) == "1/10");
  CHECK(to_string(file.at("z").items[2].number()) == "-21/20");
  CHECK(file.at("z").items[3].integer(0, 2) == 2);
  CHECK(file.at("link-model").at("b").text == "0.30000000000000000001");
  CHECK(file.at("link-model").where() == "m.toml, line 4: Link_Model");
  CHECK_REFUSAL(file.allow_keys({"z", "link-modes"}), "line 4: unknown key 'Link_Model'");
  CHECK(toml("a\u00A0= “1/3”").at("a").text == "1/3");
  CHECK(toml("a = \"the “x”\"").at("a").text == "the “x”");
}

TEST_CASE("bad TOML is refused with its line") {
  CHECK_REFUSAL(toml("\nw = [1/3]"), "line 2");
  CHECK_REFUSAL(toml("w = [1/3]"), "need quotes");
  CHECK_REFUSAL(toml("model = phi4"), "need quotes");
  CHECK_REFUSAL(toml("a = nan").at("a").number(), "not a number");
  CHECK_REFUSAL(toml("a = 1\nA = 2").allow_keys({"a"}), "twice");
  CHECK_REFUSAL(toml("a = " + std::string(100000, '[')), "nested deeper");
  for (const std::string part : {"a.", "1 . ", "\"a,\"."}) {
    std::string key;
    for (int i = 0; i < 100000; ++i) key += part;
    CHECK_REFUSAL(toml(key + "a = 1"), "nested deeper");
  }
}

}  // namespace
}  // namespace lce
