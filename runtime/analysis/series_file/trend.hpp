#pragma once

#include <optional>
#include <string>
#include <vector>

#include "runtime/analysis/series_file/source.hpp"
#include "runtime/input/table.hpp"

// The size of the coefficients of a series changes smoothly, like mu^n. Where it does not, the numbers may be
// something other than one series. These tests only ever lead to a refusal or a remark.
namespace lce::series_file {

/// ln |a| of a number; nothing for 0 and for what is no number.
std::optional<double> log_size(const std::string& number);

/// Whether, at most ends of rows, the step in size to the next row is like the steps within the two rows.
bool continues_across_rows(const std::vector<Row>& rows);

/// The index at which numbers that have grown steadily start again from far below, or the reverse.
std::optional<std::size_t> restart_in(const Texts& numbers);

/// Whether no number is 0 and each is larger in size than the one before.
bool grows_strictly(const Texts& numbers);

/// Whether the numbers fall as those of a series do when read from its highest order.
bool looks_reversed(const Texts& numbers);

/// Whether the last number is far from a trend that those before it keep to closely.
bool last_breaks_trend(const Texts& numbers);

/// The index of the zeros at the end, if there are more of them than between any of the last numbers that are
/// not 0. So one zero after a series in even powers is none.
std::optional<std::size_t> padding_in(const Texts& numbers);

/// For whole numbers that grow steadily up to the limit of an integer of 32 or 64 bits, and then stay below
/// it.
std::optional<std::string> remark_on_overflow(const Texts& coefficients);

/// For whole numbers that have lost digits, as in NumPy's savetxt.
std::optional<std::string> remark_on_rounding(const Texts& coefficients);

}  // namespace lce::series_file
