// Numbers for the multi-indices (n_1, n_2, ...) that count the lines of each component.
#ifndef LCE_KERNELS_1_MULTI_INDICES_HPP
#define LCE_KERNELS_1_MULTI_INDICES_HPP

#include <cstddef>
#include <cstdint>
#include <vector>

namespace lce_kernels_1 {

/// Lists the multi-indices up to a highest degree n_1 + n_2 + ..., by ascending degree. The place of one in
/// that list is its *type*, which does not depend on the highest degree. There may be 65535 at most.
class MultiIndices {
 public:
  MultiIndices(int components, int highest) : components_(components), entries_(1), ends_{1} {
    for (int degree = 1; degree <= highest; ++degree) {
      raised_.resize(ends_.back() * components);
      for (std::size_t type = degree == 1 ? 0 : ends_[degree - 2]; type < ends_.back(); ++type) {
        for (int a = entries_[type].last; a < components; ++a) {
          raised_[type * components + a] = entries_.size();
          entries_.push_back({static_cast<int>(type), a, degree});
        }
      }
      for (std::size_t type = degree == 1 ? 0 : ends_[degree - 2]; type < ends_.back(); ++type) {
        const Entry entry = entries_[type];
        for (int a = 0; a < entry.last; ++a)
          raised_[type * components + a] = raised(raised(entry.parent, a), entry.last);
      }
      ends_.push_back(entries_.size());
    }
  }

  int size() const { return static_cast<int>(entries_.size()); }
  int highest() const { return static_cast<int>(ends_.size()) - 1; }
  /// The number of types with at most this degree.
  int up_to(int degree) const { return static_cast<int>(ends_[degree]); }
  int degree(int type) const { return entries_[type].degree; }

  /// With one more line of a component. The degree must be below the highest.
  int raised(int type, int component) const { return raised_[type * components_ + component]; }

  std::vector<int> indices(int type) const {
    std::vector<int> counts(components_);
    for (; type != 0; type = entries_[type].parent) ++counts[entries_[type].last];
    return counts;
  }

  /// The image of each type if the component a becomes `images[a]`.
  template <class List>
  std::vector<std::uint16_t> permuted(const List& images) const {
    std::vector<std::uint16_t> result(size());
    for (int type = 1; type < size(); ++type)
      result[type] = raised(result[entries_[type].parent], images[entries_[type].last]);
    return result;
  }

  /// Entry [first][second] is the sum of two types, as far as that is within the highest degree.
  std::vector<std::vector<std::uint16_t>> sums() const {
    std::vector<std::vector<std::uint16_t>> table(size());
    for (int first = 0; first < size(); ++first) {
      std::vector<std::uint16_t>& row = table[first];
      row.assign(up_to(highest() - degree(first)), first);
      for (std::size_t second = 1; second < row.size(); ++second)
        row[second] = raised(row[entries_[second].parent], entries_[second].last);
    }
    return table;
  }

 private:
  /// A type is its `parent` with one more line of `last`, the highest component that it holds.
  struct Entry {
    int parent = 0, last = 0, degree = 0;
  };

  int components_;
  std::vector<Entry> entries_;
  std::vector<std::size_t> ends_;
  std::vector<std::uint16_t> raised_;
};

}  // namespace lce_kernels_1

#endif
