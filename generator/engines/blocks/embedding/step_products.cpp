#include "generator/engines/blocks/embedding/step_products.hpp"

namespace lce::blocks {
namespace {

/// The part of a convolution that two blocks give.
struct BlockConvolution {
  const StepLayout& layout;
  std::uint32_t first_odd, second_odd;
  const Count *first, *second;
  Count* sum;

  void add(int axis, std::uint32_t in_first, std::uint32_t in_second, std::uint32_t in_sum,
           std::uint32_t ways) const {
    if (axis < 0) {
      sum[in_sum] += ways * first[in_first] * second[in_second];
      return;
    }
    const int length = layout.axis_length[axis];
    const int first_parity = first_odd >> axis & 1, second_parity = second_odd >> axis & 1;
    in_first *= StepLayout::digits(length, first_parity);
    in_second *= StepLayout::digits(length, second_parity);
    in_sum *= StepLayout::digits(length, first_parity ^ second_parity);
    for (int here = first_parity; here <= length; here += 2) {
      for (int there = second_parity; here + there <= length; there += 2) {
        add(axis - 1, in_first + here / 2, in_second + there / 2, in_sum + (here + there) / 2,
            ways * binomial[here + there][here]);
      }
    }
  }
};

}  // namespace

void count_choices(const StepLayout& layout, std::vector<std::uint32_t>& choices) {
  choices.resize(layout.size());
  for (std::uint32_t sides = 0; sides < layout.blocks(); sides += layout.run) {
    std::uint32_t* const block = &choices[layout.offset[sides]];
    block[0] = 1U << std::popcount(layout.odd_chains[sides] & layout.axes_of_two);
    layout.for_each_axis(sides, [&](int axis, int parity, int digits, std::uint32_t stride) {
      for (int digit = digits - 1; digit >= 0; --digit) {
        const std::uint32_t ways = binomial[layout.axis_length[axis]][2 * digit + parity];
        std::uint32_t* const slice = block + digit * stride;
        if (digit == 0 && ways == 1) break;
#pragma omp simd
        for (std::size_t entry = 0; entry < stride; ++entry) slice[entry] = ways * block[entry];
      }
    });
  }
}

StepTable convolved(const StepLayout& layout, const StepTable& first, const StepTable& second) {
  StepTable sum(layout.size());
  for (std::uint32_t first_sides = 0; first_sides < layout.blocks(); ++first_sides) {
    const std::uint32_t first_odd = layout.odd_chains[first_sides];
    for (std::uint32_t second_sides = 0; second_sides < layout.blocks(); ++second_sides) {
      const std::uint32_t second_odd = layout.odd_chains[second_sides];
      if ((first_odd & second_odd) >> layout.axes != 0) continue;  // a lone edge cannot step in both
      BlockConvolution{layout,
                       first_odd,
                       second_odd,
                       &first[layout.offset[first_sides]],
                       &second[layout.offset[second_sides]],
                       &sum[layout.offset[first_sides ^ second_sides]]}
          .add(layout.axes - 1, 0, 0, 0, 1);
    }
  }
  return sum;
}

}  // namespace lce::blocks
