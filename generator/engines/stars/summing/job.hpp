#pragma once

#include <string>
#include <vector>

#include "generator/engines/stars/embedding/space.hpp"
#include "generator/engines/stars/weights/star_values.hpp"

namespace lce::stars {

/// What is known of a run once its stars are listed. Every thread, rank and shard arrives at the same.
struct StarJob {
  StarJob(Problem asked, int threads);

  Problem problem;
  Space space;
  Monomials monomials;
  std::vector<CatalogueEntry> catalogue;
  std::vector<std::uint32_t> counted;  ///< the entries whose onset is within the order

  /// The values of q and of R at which each star is evaluated. Where one is a symbol, there are enough to
  /// determine a polynomial in it.
  std::vector<int> states, replicas;
  std::size_t samples() const { return states.size() * replicas.size(); }
  Sample sample(std::size_t index) const {
    return {states[index / replicas.size()], replicas[index % replicas.size()]};
  }

  /// A *piece* of the work is every `pieces()`-th of the counted stars, so all take about equally long.
  std::size_t pieces() const;
  /// A checksum of the problem and the stars. Pieces must agree on it to be added together.
  std::string fingerprint() const;
};

/// The result for one star.
struct StarRecord {
  std::vector<Integer> copies;                  ///< `Space::copies`
  std::vector<std::vector<ValueEntry>> values;  ///< for each sample
};

/// The records of the stars of one piece, as a line of text.
std::string work_on_piece(const StarJob& job, std::size_t piece);

/// Calls `visit` with each star of a piece, by its place in the catalogue, and with its record from `text`.
/// Throws InputError if the text does not fit the job.
void read_piece(const StarJob& job, std::size_t piece, std::string_view text,
                const std::function<void(std::uint32_t, const StarRecord&)>& visit);

}  // namespace lce::stars
