#include "runtime/system/mentions.hpp"

#include <algorithm>
#include <optional>

namespace lce {
namespace {

struct Mark {
  std::size_t start = 0, end = 0;
  Mention mention = {};
  bool is_silent = false;
};

std::optional<Mark> next_mark(std::string_view message, std::size_t from) {
  for (; (from = message.find("@(", from)) != std::string_view::npos; ++from) {
    const std::size_t close = message.find(')', from);
    if (close == std::string_view::npos) break;
    Mark mark{from, close + 1};
    std::string_view name = message.substr(from + 2, close - from - 2);
    if (const std::size_t equals = name.find('='); equals != std::string_view::npos) {
      mark.mention.value = name.substr(equals + 1);
      name = name.substr(0, equals);
    }
    mark.is_silent = name.starts_with('?');
    name.remove_prefix(mark.is_silent ? 1 : 0);
    if (name.empty() || name.find_first_not_of("abcdefghijklmnopqrstuvwxyzKT_2:") != std::string_view::npos)
      continue;
    const std::size_t colon = name.find(':');
    if (colon != std::string_view::npos) mark.mention.task = name.substr(0, colon);
    mark.mention.field = name.substr(colon + 1);
    return mark;
  }
  return std::nullopt;
}

}  // namespace

std::string cpp_spelling(const Mention& mention) {
  std::string text = mention.task.empty() ? "" : "lce::" + mention.task;
  if (!mention.field.empty()) text += (text.empty() ? "`" : " with `") + mention.field;
  if (!mention.value.empty()) text += " = \"" + mention.value + '"';
  return mention.field.empty() ? text : text + '`';
}

std::string command_spelling(const Mention& mention) {
  std::string text = mention.task.empty() ? "" : "lce " + mention.task;
  if (!mention.field.empty()) text += (text.empty() ? "--" : " --") + mention.field;
  std::ranges::replace(text, '_', '-');
  return mention.value.empty() ? text : text + ' ' + mention.value;
}

std::string mark_of(std::string_view field) {
  return std::string("@(").append(field) + ')';
}

std::string spelled(std::string_view message, const std::function<std::string(const Mention&)>& spelling) {
  std::string text;
  std::size_t done = 0;
  while (const std::optional<Mark> mark = next_mark(message, done)) {
    text += message.substr(done, mark->start - done);
    if (!mark->is_silent) text += spelling(mark->mention);
    done = mark->end;
  }
  return text.append(message.substr(done));
}

std::string field_at_fault(std::string_view message) {
  for (std::optional<Mark> mark = next_mark(message, 0); mark; mark = next_mark(message, mark->end)) {
    if (mark->mention.task.empty()) return mark->mention.field;
  }
  return "";
}

}  // namespace lce
