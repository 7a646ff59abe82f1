#include "generator/reports/series/latex_words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <optional>

#include "runtime/input/text_file.hpp"

namespace lce {
namespace {

struct Accent {
  char32_t mark;  ///< the accent by itself, which Unicode may put after its letter
  char command;
  std::u32string_view accented, plain;
};

constexpr std::array<Accent, 15> accents = {{
    {0x300, '`', U"ÀÈÌÒÙàèìòù", U"AEIOUaeiou"},
    {0x301, '\'', U"ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹźάέήίόύώ", U"AEIOUYaeiouyCcLlNnRrSsZzαεηιουω"},
    {0x302, '^', U"ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷ", U"AEIOUaeiouCcGgHhJjSsWwYy"},
    {0x303, '~', U"ÃÑÕãñõĨĩŨũṼṽẼẽỸỹ", U"ANOanoIiUuVvEeYy"},
    {0x304, '=', U"ĀāĒēĪīŌōŪū", U"AaEeIiOoUu"},
    {0x306, 'u', U"ĂăĔĕĞğĬĭŎŏŬŭ", U"AaEeGgIiOoUu"},
    {0x307, '.', U"ĊċĖėĠġİŻż", U"CcEeGgIZz"},
    {0x308, '"', U"ÄËÏÖÜäëïöüÿŸ", U"AEIOUaeiouyY"},
    {0x30A, 'r', U"ÅåŮů", U"AaUu"},
    {0x30B, 'H', U"ŐőŰű", U"OoUu"},
    {0x30C, 'v', U"ČčĎďĚěĽľŇňŘřŠšŤťŽžǍǎǏǐǑǒǓǔ", U"CcDdEeLlNnRrSsTtZzAaIiOoUu"},
    {0x323, 'd', U"ḄḅḌḍḤḥḲḳḶḷṂṃṆṇṚṛṢṣṬṭṾṿẈẉẒẓẠạẸẹỊịỌọỤụỴỵ", U"BbDdHhKkLlMmNnRrSsTtVvWwZzAaEeIiOoUuYy"},
    {0x326, 'c', U"ȘșȚț", U"SsTt"},
    {0x327, 'c', U"ÇçĢģĶķĻļŅņŖŗŞşŢţ", U"CcGgKkLlNnRrSsTt"},
    {0x328, 'k', U"ĄąĘęĮįŲų", U"AaEeIiUu"},
}};

/// LaTeX's default font encoding has no ogonek, and lacks a few letters.
std::string in_european_font(const std::string& text) {
  return "{\\fontencoding{T1}\\selectfont" + text + "}";
}

std::optional<std::string> math_letter(char32_t letter) {
  // clang-format off
  static const std::map<char32_t, const char*> commands = {
      {U'α', "alpha"}, {U'β', "beta"}, {U'γ', "gamma"}, {U'δ', "delta"}, {U'ε', "varepsilon"}, {U'ϵ', "epsilon"},
      {U'ζ', "zeta"}, {U'η', "eta"}, {U'θ', "theta"}, {U'ϑ', "vartheta"}, {U'ι', "iota"}, {U'κ', "kappa"},
      {U'λ', "lambda"}, {U'μ', "mu"}, {U'\u00B5', "mu"}, {U'ν', "nu"}, {U'ξ', "xi"}, {U'ο', "mathit{o}"},
      {U'π', "pi"}, {U'ρ', "rho"}, {U'σ', "sigma"}, {U'ς', "varsigma"}, {U'τ', "tau"}, {U'υ', "upsilon"},
      {U'φ', "varphi"}, {U'ϕ', "phi"}, {U'χ', "chi"}, {U'ψ', "psi"}, {U'ω', "omega"}, {U'Γ', "Gamma"},
      {U'Δ', "Delta"}, {U'∆', "Delta"}, {U'Θ', "Theta"}, {U'Λ', "Lambda"}, {U'Ξ', "Xi"}, {U'Π', "Pi"},
      {U'Σ', "Sigma"}, {U'Υ', "Upsilon"}, {U'Φ', "Phi"}, {U'Ψ', "Psi"}, {U'Ω', "Omega"}, {U'\u2126', "Omega"},
      {U'×', "times"}, {U'·', "cdot"}, {U'⋅', "cdot"}, {U'±', "pm"}, {U'√', "surd"}, {U'∞', "infty"},
      {U'≈', "approx"}, {U'≠', "neq"}, {U'≤', "leq"}, {U'≥', "geq"}, {U'→', "rightarrow"}, {U'⊥', "perp"},
      {U'↔', "leftrightarrow"}, {U'∥', "parallel"}, {U'⊗', "otimes"}, {U'⊕', "oplus"}, {U'⟨', "langle"},
      {U'⟩', "rangle"}, {U'ℓ', "ell"}, {U'ℏ', "hbar"}, {U'△', "triangle"}, {U'½', "frac{1}{2}"},
      {U'⅓', "frac{1}{3}"}, {U'¼', "frac{1}{4}"}, {U'¾', "frac{3}{4}"}, {U'ℤ', "mathbf{Z}"}};
  // clang-format on
  if (const auto found = commands.find(letter); found != commands.end())
    return std::string("\\") + found->second;
  if (letter == U'−') return "-";
  if (letter == U'°') return "{}^\\circ";
  if (letter == U'′' || letter == U'″') return letter == U'′' ? "{}'" : "{}''";
  constexpr std::string_view signs = "0123456789+-()";
  if (const auto at = std::u32string_view(U"₀₁₂₃₄₅₆₇₈₉₊₋₍₎").find(letter); at < signs.size())
    return fmt::format("{{}}_{{{}}}", signs[at]);
  if (const auto at = std::u32string_view(U"⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾").find(letter); at < signs.size())
    return fmt::format("{{}}^{{{}}}", signs[at]);
  return std::nullopt;
}

std::string ascii_letter(char c) {
  if (is_letter(c) || is_digit(c) || std::string_view(" .:;()=-'").find(c) != std::string_view::npos)
    return {c};
  if (std::string_view(",+/").find(c) != std::string_view::npos) return fmt::format("{}\\allowbreak{{}}", c);
  return fmt::format("\\texttt{{\\char{}}}\\allowbreak{{}}", static_cast<int>(c));
}

std::string single_letter(char32_t letter) {
  // clang-format off
  static const std::map<char32_t, const char*> texts = {
      {U'ß', "\\ss{}"}, {U'æ', "\\ae{}"}, {U'Æ', "\\AE{}"}, {U'œ', "\\oe{}"}, {U'Œ', "\\OE{}"}, {U'ø', "\\o{}"},
      {U'Ø', "\\O{}"}, {U'ł', "\\l{}"}, {U'Ł', "\\L{}"}, {U'ı', "\\i{}"}, {U'\u212B', "\\AA{}"}, {U'–', "{--}"},
      {U'—', "{---}"}, {U'\u2010', "{-}"}, {U'\u2011', "{-}"}, {U'‘', "{`}"}, {U'’', "{'}"}, {U'“', "{``}"},
      {U'”', "{''}"}, {U'…', "\\dots{}"}, {U'†', "\\dag{}"}, {U'\u00A0', "~"}, {U'\u2009', "\\,"},
      {U'\u202F', "\\,"}, {U'\u3000', " "}};
  static const std::map<char32_t, const char*> european = {
      {U'þ', "\\th"}, {U'Þ', "\\TH"}, {U'ð', "\\dh"}, {U'Ð', "\\DH"}, {U'đ', "\\dj"}, {U'Đ', "\\DJ"},
      {U'«', "\\guillemotleft"}, {U'»', "\\guillemotright"}, {U'„', "\\quotedblbase"}};
  // clang-format on
  if (letter < 0x80) return ascii_letter(static_cast<char>(letter));
  if (const auto found = texts.find(letter); found != texts.end()) return found->second;
  if (const auto found = european.find(letter); found != european.end())
    return in_european_font(found->second);
  if (const std::optional<std::string> math = math_letter(letter)) return "\\ensuremath{" + *math + "}";
  constexpr std::string_view latin =
      "ABEZHIKMNOPTX";  // the Greek capitals that LaTeX takes from this alphabet
  if (const auto at = std::u32string_view(U"ΑΒΕΖΗΙΚΜΝΟΡΤΧ").find(letter); at < latin.size())
    return {latin[at]};
  return fmt::format("\\texttt{{[U+{:04X}]}}\\allowbreak{{}}", static_cast<unsigned>(letter));
}

std::optional<std::string> accented_letter(char32_t letter, const Accent& accent) {
  const std::optional<std::string> math = math_letter(letter);
  if (math && accent.command == '\'') return "\\ensuremath{\\acute{" + *math + "}}";
  if (letter >= 0x80 || !is_letter(static_cast<char>(letter))) return std::nullopt;
  const bool dotless = (letter == 'i' || letter == 'j') && accent.mark < 0x320;
  const std::string text =
      fmt::format("\\{}{{{}{}}}", accent.command, dotless ? "\\" : "", static_cast<char>(letter));
  return accent.command == 'k' ? in_european_font(text) : text;
}

/// The letters of UTF-8, with each known accent as a mark after its letter.
std::u32string decomposed(std::string_view text) {
  std::u32string letters;
  for (std::size_t at = 0; at < text.size();) {
    const auto lead = static_cast<unsigned char>(text[at++]);
    int following = lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : lead >= 0xC0 ? 1 : 0;
    char32_t letter = following == 0 ? lead : lead & (0x3F >> following);
    for (; following > 0 && at < text.size() && continues_letter(text[at]); --following)
      letter = letter << 6 | (text[at++] & 0x3F);
    letters += following == 0 ? letter : lead;
    for (const Accent& accent : accents) {
      const std::size_t index = accent.accented.find(letters.back());
      if (index == accent.accented.npos) continue;
      letters.back() = accent.plain[index];
      letters += accent.mark;
    }
  }
  return letters;
}

}  // namespace

std::string latex_words(std::string_view text) {
  const std::u32string letters = decomposed(text);
  std::string result;
  for (std::size_t at = 0; at < letters.size(); ++at) {
    const char32_t next = letters[at + 1];
    const auto* accent = std::ranges::find(accents, next, &Accent::mark);
    const auto accented = accent == accents.end() ? std::nullopt : accented_letter(letters[at], *accent);
    result += accented ? *accented : single_letter(letters[at]);
    if (letters[at] == '-' && next == '-') result += "{}";  // two hyphens would become a dash
    if (accented) ++at;
  }
  return result;
}

}  // namespace lce
