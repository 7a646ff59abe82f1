#include "runtime/analysis/simulation/blocks.hpp"

#include <fmt/format.h>
#include <lce/error.hpp>

#include <algorithm>
#include <span>

#include "runtime/analysis/simulation/column_name.hpp"
#include "runtime/analysis/simulation/header.hpp"
#include "runtime/analysis/simulation/value_error.hpp"
#include "runtime/input/table_row_names.hpp"
#include "runtime/system/context.hpp"

namespace lce::simulation {
namespace {

using LineSpan = std::span<const DataLine>;

constexpr std::size_t most_blocks = 2000;
constexpr std::size_t most_columns = 1000;

/// The shape that most of the first rows have.
RowShape shape_of(LineSpan rows, char separator) {
  constexpr std::size_t sampled_rows = 20;
  RowShape shape{separator, {}};
  std::vector<std::string_view> texts;
  std::vector<std::size_t> widths;
  for (const DataLine& row : rows.first(std::min(rows.size(), sampled_rows))) {
    const std::vector<std::string> cells = split_cells(row.text, separator);
    shape.has_error.resize(std::max(shape.has_error.size(), cells.size()));
    for (std::size_t i = 0; i < cells.size(); ++i) {
      if (value_and_error(cells[i])) shape.has_error[i] = true;
    }
    texts.emplace_back(row.text);
    widths.push_back(cells.size());
  }
  // Empty cells at the end make a row shorter only where something else than blanks separates them.
  std::ranges::sort(widths);
  if (separator == ' ') shape.has_error.resize(widths[widths.size() / 2]);
  shape.may_have_names = row_names_in(texts, separator) != RowNames::none;
  return shape;
}

/// Notes the surest sizes that the lines state. A single size wins over a list, which a title may have.
void note_sizes(LineSpan text, long header_line, Block& block) {
  for (const DataLine& line : text) {
    if (line.number == header_line) continue;
    const std::optional<StatedSize> bare = bare_size(line.text);
    const std::vector<StatedSize> sizes = bare ? std::vector{*bare} : sizes_in(line.text);
    if (sizes.empty()) continue;
    const auto rank = [](const std::vector<StatedSize>& of, bool single) {
      return std::pair(of.front().kind, !single);
    };
    if (!block.sizes.empty()) {
      const auto earlier = rank(block.sizes, block.sizes.size() == 1 || block.sizes_conflict);
      if (earlier < rank(sizes, sizes.size() == 1) || sizes == block.sizes) continue;
      if (earlier == rank(sizes, true) && sizes.size() == 1) {
        block.sizes = {block.sizes.front(), sizes.front()};
        block.sizes_conflict = true;
        continue;
      }
    }
    block.sizes = sizes;
    block.sizes_line = line.number;
    block.sizes_conflict = false;
  }
}

/// Bare numbers above the blocks may also count the blocks, or their rows.
void drop_unlikely_sizes(std::vector<Block>& blocks) {
  const auto is_bare = [](const StatedSize& size) { return size.kind == StatedSize::Kind::bare_number; };
  std::vector<double> numbers;
  bool count_rows = true;
  for (const Block& block : blocks) {
    if (block.sizes.empty() || !is_bare(block.sizes.front())) continue;
    numbers.push_back(block.sizes.front().value);
    count_rows = count_rows && numbers.back() == static_cast<double>(block.rows.size());
  }
  if (!count_rows && may_be_sizes(numbers)) return;
  for (Block& block : blocks) std::erase_if(block.sizes, is_bare);
}

/// Whether a header that is found below other rows can replace theirs.
bool names_a_role(const Row& header, const std::vector<std::string>& asked_for) {
  return header.cells.size() > 1 && std::ranges::any_of(header.cells, [&](const std::string& typed) {
           using enum ColumnName::Quantity;
           const ColumnName name = column_name(typed);
           return name.is(chi) || name.is(coupling) || name.is(temperature) ||
                  std::ranges::count(asked_for, lower_case(typed)) > 0;
         });
}

class BlockReader {
 public:
  BlockReader(std::string name, char separator, const std::vector<std::string>& asked_for)
      : name_(std::move(name)), separator_(separator), asked_for_(asked_for) {}

  /// Takes some lines of text and the rows below them.
  void add(LineSpan text, LineSpan rows) {
    Block next;
    next.file = name_;
    next.shows_empty_cells = separator_ != ' ';
    if (!rows.empty()) {
      const RowShape shape = shape_of(rows, separator_);
      next.width = shape.has_error.size();
      if (next.width <= most_columns) next.header = find_header(text, shape, asked_for_);
      if (std::max(next.width, next.header.cells.size()) > most_columns) {
        throw InputError(fmt::format("{}: more than the limit of {} columns",
                                     place(name_, rows.front().number), most_columns));
      }
      const bool first = file_.blocks.empty();
      if (!first && !names_a_role(next.header, asked_for_) &&
          next.header.cells != file_.blocks.back().header.cells)
        next.header = {};
      if (next.header.cells.empty()) next.unfit_header = unfit_header(text);
      if (next.unfit_header > 0) unfit_.push_back(next.unfit_header);
      note_sizes(text, next.header.line, next);
    }
    for (const DataLine& line : text) {
      const bool used = line.number == next.header.line || line.number == next.sizes_line;
      // Titles above a block are as usual as those above the file.
      if (!file_.blocks.empty() && !line.comment && !used && next.sizes.empty() && next.header.cells.empty())
        skipped_.push_back(line.number);
    }
    if (rows.empty()) return;
    start_if_new(std::move(next));
    for (const DataLine& line : rows) add_row(line, file_.blocks.back());
  }

  DataFile finish() {
    if (file_.blocks.empty()) throw InputError(name_ + ": there are no rows of numbers");
    drop_unlikely_sizes(file_.blocks);
    remark(unfit_, "these names are not as many as the columns, and are not used");
    remark(skipped_, "this is no row of numbers, and is skipped");
    remark(short_, "the row has fewer cells than the others, and those at its end are taken as missing");
    return std::move(file_);
  }

 private:
  void remark(const std::vector<long>& lines, std::string_view text) {
    if (lines.empty()) return;
    file_.remarks.push_back(
        fmt::format("{}: {}{}", place(name_, lines.front()), text,
                    lines.size() > 1 ? fmt::format(" ({} lines in all)", lines.size()) : ""));
  }

  void start_if_new(Block next) {
    if (!file_.blocks.empty()) {
      const Block& last = file_.blocks.back();
      if (next.header.cells.empty()) next.header = last.header;
      if (next.sizes.empty() && next.header.cells == last.header.cells) return;
    }
    if (file_.blocks.size() == most_blocks)
      throw InputError(fmt::format("{} has more than the limit of {} blocks", name_, most_blocks));
    next.width = std::max(next.width, next.header.cells.size());
    file_.blocks.push_back(std::move(next));
  }

  void add_row(const DataLine& line, Block& block) {
    check_cancelled();
    Row row{line.number, split_cells(line.text, separator_)};
    cells_ += std::max(row.cells.size(), block.width);
    if (cells_ > max_table_cells)
      throw InputError(fmt::format("{} has more than the limit of {} cells", name_, max_table_cells));
    const std::size_t named = block.header.cells.size();
    if (named > 0 && row.cells.size() > named && is_local_number(without_errors(row.cells[named]))) {
      throw InputError(fmt::format("{}: {} cells, but the header on line {} names {}. {}",
                                   place(name_, row.line), row.cells.size(), block.header.line, named,
                                   separator_ == ',' ? "Decimal commas need semicolons between the cells"
                                                     : "Give every column a name"));
    }
    if (named == 0 && row.cells.size() > block.width &&
        is_local_number(without_errors(row.cells[block.width]))) {
      throw InputError(fmt::format("{}: {} cells, but the other rows have {}", place(name_, row.line),
                                   row.cells.size(), block.width));
    }
    // Between blanks, a missing cell moves all those after it to other columns.
    if (separator_ == ' ' && row.cells.size() < block.width) short_.push_back(row.line);
    for (const std::string& cell : row.cells) file_.marks.learn(without_errors(cell));
    block.rows.push_back(std::move(row));
    block.after_gap.push_back(line.after_gap);
  }

  std::string name_;
  char separator_;
  const std::vector<std::string>& asked_for_;
  std::size_t cells_ = 0;
  std::vector<long> skipped_;
  std::vector<long> short_;
  std::vector<long> unfit_;
  DataFile file_;
};

}  // namespace

DataFile read_blocks(LineReader reader, const std::vector<std::string>& asked_for) {
  const DataLines data = read_data_lines(std::move(reader));
  BlockReader blocks(data.name, data.separator, asked_for);
  for (auto text = data.lines.begin(); text != data.lines.end();) {
    const auto rows = std::find_if(text, data.lines.end(), [](const DataLine& line) { return line.is_row; });
    const auto end = std::find_if(rows, data.lines.end(), [](const DataLine& line) { return !line.is_row; });
    blocks.add({text, rows}, {rows, end});
    text = end;
  }
  return blocks.finish();
}

}  // namespace lce::simulation
