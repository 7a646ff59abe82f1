#include "runtime/system/suggest.hpp"

#include <algorithm>
#include <cctype>

namespace lce {
namespace {

constexpr std::size_t longest_quote = 60;
constexpr std::size_t most_choices_listed = 20;

bool same_letter(unsigned char a, unsigned char b) {
  return std::tolower(a) == std::tolower(b);
}

/// Insertions, deletions, replacements and swaps of neighbours. Case does not count.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector cost(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  for (std::size_t i = 0; i <= a.size(); ++i) {
    for (std::size_t j = 0; j <= b.size(); ++j) {
      if (i == 0 || j == 0) {
        cost[i][j] = i + j;
        continue;
      }
      const std::size_t replace = cost[i - 1][j - 1] + (same_letter(a[i - 1], b[j - 1]) ? 0 : 1);
      cost[i][j] = std::min({replace, cost[i - 1][j] + 1, cost[i][j - 1] + 1});
      if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) && same_letter(a[i - 2], b[j - 1])) {
        cost[i][j] = std::min(cost[i][j], cost[i - 2][j - 2] + 1);
      }
    }
  }
  return cost.back().back();
}

}  // namespace

std::optional<std::string> nearest_name(std::string_view typed, const std::vector<std::string>& names) {
  if (typed.empty() || typed.size() > longest_quote) return std::nullopt;
  std::optional<std::string> nearest;
  std::size_t least = (typed.size() + 1) / 3 + 1;
  for (const std::string& name : names) {
    std::size_t distance = edit_distance(typed, name);
    const bool is_start = edit_distance(typed, name.substr(0, typed.size())) == 0;
    if (typed.size() >= 3 && is_start) distance = std::min<std::size_t>(distance, 1);
    if (distance < least) {
      least = distance;
      nearest = name;
    }
  }
  return nearest;
}

std::string unknown_name(std::string_view kind, std::string_view typed,
                         const std::vector<std::string>& names) {
  std::string message = "unknown " + std::string(kind) + " " + in_quotes(typed);
  const std::optional<std::string> nearest = nearest_name(typed, names);
  if (nearest) message += ": did you mean '" + *nearest + "'?";
  if (!names.empty() && names.size() <= most_choices_listed) {
    message += (nearest ? " The choices are " : ": the choices are ") + joined(names, ", ");
  }
  return message;
}

std::string in_quotes(std::string_view text) {
  std::size_t length = std::min(text.size(), longest_quote);
  const auto continues_letter = [](char byte) { return (byte & 0xC0) == 0x80; };  // of UTF-8
  while (length > 0 && length < text.size() && continues_letter(text[length])) --length;
  std::string shown(text.substr(0, length));
  for (char& c : shown) {
    if (std::iscntrl(static_cast<unsigned char>(c)) != 0) c = ' ';
  }
  return "'" + shown + (length < text.size() ? "...'" : "'");
}

std::string joined(const std::vector<std::string>& parts, std::string_view separator) {
  std::string text;
  for (const std::string& part : parts) {
    if (&part != &parts.front()) text += separator;
    text += part;
  }
  return text;
}

}  // namespace lce
