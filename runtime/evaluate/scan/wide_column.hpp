#pragma once

#include "runtime/evaluate/scan/wide_ball.hpp"
#include "runtime/input/expression.hpp"

namespace lce {

/// A WideBall for each of several nodes of a quadrature, laid out for vector instructions.
struct WideColumn {
  static constexpr int size = 64;
  double high[size];
  double low[size];
  double error[size];

  WideColumn() = default;
  explicit WideColumn(const WideBall& value) {
    for (int lane = 0; lane < size; ++lane) set(lane, value);
  }

  WideBall at(int lane) const { return {{high[lane], low[lane]}, error[lane]}; }
  void set(int lane, const WideBall& value) {
    high[lane] = value.value.high;
    low[lane] = value.value.low;
    error[lane] = value.error;
  }
};

WideColumn operator-(const WideColumn& a);
WideColumn operator+(const WideColumn& a, const WideColumn& b);
WideColumn operator*(const WideColumn& a, const WideColumn& b);

/// Any operation of a formula; a function ignores `b`. Besides arithmetic, exp, sin and cos are fast.
WideColumn column_result(Operation operation, const WideColumn& a, const WideColumn& b);

}  // namespace lce
