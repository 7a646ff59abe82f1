#pragma once

#include <cstddef>
#include <optional>
#include <vector>

namespace lce {

/// Hands out pieces of work, and estimates the time that is left from the time that the finished ones took.
///
/// Each piece has a nominal cost. How that turns into seconds depends on the lattice, and differently for
/// large and small pieces. So the pieces are put into classes, one for each kind and each factor 2 in cost,
/// and the time of a piece is measured in each class. The first twentieth of a run is a *sample*:
/// it spends about the same time on every class, and so starts with the cheap ones. The other pieces follow
/// in the order given. No work is done twice.
class Schedule {
 public:
  struct Piece {
    double cost;  ///< positive
    int kind;     ///< the costs of different kinds need not be comparable
  };

  explicit Schedule(const std::vector<Piece>& pieces = {});

  /// The index of the piece to begin, or nothing once all are begun. Times are seconds since the start.
  std::optional<std::size_t> begin_next(double time);
  void finish(std::size_t piece, double time);

  /// With as many workers as have been busy at once. 0 until a piece is finished.
  double seconds_left() const;

 private:
  struct CostClass {
    std::vector<std::size_t> unsampled;  ///< shuffled
    int pieces = 0, begun = 0, finished = 0;
    double seconds = 0;  ///< of the finished ones
    /// The time of a piece over that in the class before, as far as the costs tell; 0 for the first of a
    /// kind.
    double step = 0;
  };

  /// The expected time of a piece in each class.
  std::vector<double> seconds_per_piece() const;
  std::optional<std::size_t> next_of_sample();

  std::vector<CostClass> classes_;  ///< by kind, then by ascending cost
  std::vector<std::size_t> class_of_;
  std::vector<double> begun_at_;  ///< negative until then
  bool is_sampling_ = true;
  std::size_t finished_ = 0, next_in_order_ = 0;
  int busy_ = 0, workers_ = 1;
};

}  // namespace lce
