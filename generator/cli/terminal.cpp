#include "terminal.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <utility>

namespace lce::cli {
namespace {

/// A line of progress stays open, so that the next text can replace it.
void replace_line(const std::string& text, bool stays_open) {
  static bool is_open = false;
  write_bytes(STDERR_FILENO, (std::exchange(is_open, stays_open) ? "\r\033[K" : "") + text);
}

void show_progress(const ProgressReport& report) {
  if (report.finished) return replace_line("", false);
  replace_line(fmt::format("{}: {:.0f}%, about {} left", report.stage, 100 * report.done,
                           duration_text(report.seconds_left)),
               true);
}

}  // namespace

void say(std::string_view message) {
  replace_line("lce: " + std::string(message) + '\n', false);
}

const Context& terminal() {
  static const Context context{.notice = say,
                               .progress = ::isatty(STDERR_FILENO) != 0 ? show_progress : nullptr,
                               .spelling = command_spelling};
  return context;
}

bool write_bytes(int descriptor, std::string_view bytes) {
  for (ssize_t count = 0; !bytes.empty(); bytes.remove_prefix(count > 0 ? count : 0)) {
    count = ::write(descriptor, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) return false;
  }
  return true;
}

}  // namespace lce::cli
