#include "generator/engines/stars/summing/job.hpp"

#include <fmt/format.h>
#include <lce/error.hpp>

#include <algorithm>
#include <charconv>

#include "runtime/system/checksum.hpp"

namespace lce::stars {
namespace {

constexpr std::size_t most_pieces = 4096;

/// centre, centre + 1, centre - 1, ..., which keeps the coefficients small.
std::vector<int> points_around(int centre, int degree) {
  std::vector<int> points;
  for (int i = 0; i <= degree; ++i) points.push_back(centre + (i % 2 == 1 ? (i + 1) / 2 : -i / 2));
  return points;
}

class RecordReader {
 public:
  explicit RecordReader(std::string_view text) : rest_(text) {}

  Integer integer() {
    const std::string_view digits = rest_.substr(0, rest_.find(' '));
    require(digits.size() < rest_.size());
    rest_.remove_prefix(digits.size() + 1);
    long value = 0;
    const auto [end, error] = std::from_chars(digits.begin(), digits.end(), value);
    require(end == digits.end() && error != std::errc::invalid_argument);
    return error == std::errc() ? Integer(value) : rational_from_string(digits).numerator();
  }

  std::uint32_t below(std::size_t bound) {
    const Integer value = integer();
    require(value >= 0 && value < bound);
    return to_long(value);
  }

  void finish() const { require(rest_.empty()); }

 private:
  static void require(bool holds) {
    if (!holds) throw InputError("a piece of the work is damaged");
  }

  std::string_view rest_;
};

}  // namespace

StarJob::StarJob(Problem asked, int threads)
    : problem(std::move(asked)),
      space(problem.lattice, Onset(problem).most_edges(problem.order), threads),
      monomials(disorder_of(problem), problem.order),
      catalogue(list_stars(space.habitat(), Onset(problem), problem.order, threads)) {
  // Each power of q comes with an independent cycle of a star, and each power of R with a whole cycle.
  int states_degree = 0, replicas_degree = 0;
  for (std::uint32_t entry = 0; entry < catalogue.size(); ++entry) {
    const int edges = catalogue[entry].edges,
              cycles = edges + 1 - star_of_code(catalogue[entry].code).vertices();
    states_degree = std::max(states_degree, problem.order * cycles / edges);
    if (cycles > 0) replicas_degree = std::max(replicas_degree, problem.order / edges);
    if (catalogue[entry].onset <= problem.order) counted.push_back(entry);
  }
  const Disorder& disorder = disorder_of(problem);
  states = points_around(disorder.states.value_or(1), disorder.states ? 0 : states_degree);
  replicas = points_around(disorder.replicas.value_or(0), disorder.replicas ? 0 : replicas_degree);
}

std::size_t StarJob::pieces() const {
  return std::min(counted.size(), most_pieces);
}

std::string StarJob::fingerprint() const {
  std::string bytes = fmt::format("{} to {}\n", problem_key(problem), problem.order);
  for (const CatalogueEntry& entry : catalogue) bytes += entry.code;
  return checksum(bytes);
}

// For each star: its copies, and for each sample the number of entries, then the position and factor of each.
std::string work_on_piece(const StarJob& job, std::size_t piece) {
  std::string text;
  for (std::size_t place = piece; place < job.counted.size(); place += job.pieces()) {
    const Star star = star_of_code(job.catalogue[job.counted[place]].code);
    for (const Integer& copies : job.space.copies(star)) text += to_string(copies) + ' ';
    for (std::size_t sample = 0; sample < job.samples(); ++sample) {
      const std::vector<ValueEntry> value = star_value(star, job.problem, job.monomials, job.sample(sample));
      text += fmt::format("{} ", value.size());
      for (const auto& [part, monomial, factor] : value)
        text += fmt::format("{} {} ", std::size_t{part} * job.monomials.size() + monomial, to_string(factor));
    }
  }
  text.shrink_to_fit();
  return text;
}

void read_piece(const StarJob& job, std::size_t piece, std::string_view text,
                const std::function<void(std::uint32_t, const StarRecord&)>& visit) {
  const std::size_t size = job.monomials.size();
  const std::size_t positions = size * part_of(static_cast<int>(job.space.class_sizes().size()), 0);
  RecordReader reader(text);
  StarRecord record{std::vector<Integer>(job.space.columns()),
                    std::vector<std::vector<ValueEntry>>(job.samples())};
  for (std::size_t place = piece; place < job.counted.size(); place += job.pieces()) {
    for (Integer& copies : record.copies) copies = reader.integer();
    for (std::vector<ValueEntry>& value : record.values) {
      value.resize(reader.below(positions));
      for (ValueEntry& entry : value) {
        const std::size_t position = reader.below(positions);
        entry = {static_cast<std::uint32_t>(position / size), static_cast<std::uint32_t>(position % size),
                 reader.integer()};
      }
    }
    visit(job.counted[place], record);
  }
  reader.finish();
}

}  // namespace lce::stars
