#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <span>

#include "generator/reports/report.hpp"
#include "runtime/system/parallel.hpp"
#include "runtime/system/suggest.hpp"

namespace lce {
namespace {

constexpr std::size_t rows_in_piece = 64, pieces_in_round = 256;
constexpr int estimate_digits = 10, error_digits = 2;

/// With `digits` significant digits, or for 0 with as few as give the double back.
std::string decimal(double value, int digits = 0) {
  std::array<char, 32> text{};
  value += 0.0;  // -0 prints as 0
  return {text.begin(),
          digits == 0
              ? std::to_chars(text.begin(), text.end(), value).ptr
              : std::to_chars(text.begin(), text.end(), value, std::chars_format::general, digits).ptr};
}

double read_back(const std::string& text) {
  double value = 0;
  std::from_chars(text.data(), text.data() + text.size(), value);
  return value;
}

/// With `error_digits` digits, and not below `error`.
std::string rounded_up(double error) {
  std::string text = decimal(error, error_digits);
  if (!(read_back(text) < error)) return text;
  const double unit = std::pow(10.0, std::floor(std::log10(error)) + 1 - error_digits);
  return decimal(read_back(text) + unit, error_digits);
}

/// The error of an estimate as it is printed.
std::string printed_error(const Estimate& estimate) {
  const double rounding = std::abs(read_back(decimal(estimate.value, estimate_digits)) - estimate.value);
  return rounding > 0.01 * estimate.error ? rounded_up(estimate.error + rounding)
                                          : decimal(estimate.error, error_digits);
}

Json rounded_estimate_json(const Estimate& estimate) {
  return Json::object()
      .set("value", Json::number(decimal(estimate.value, estimate_digits)))
      .set("error", Json::number(printed_error(estimate)));
}

/// The text of a scan, row by row: columns, or the JSON document lce-scan.
class ScanText {
 public:
  ScanText(const ScanResult& part, const ScanPrinter& options)
      : part_(part),
        as_json_(options.format == "json"),
        diagnostics_(options.diagnostics),
        separator_(options.format == "text" ? ' ' : ','),
        digits_(part.digits > 0
                    ? part.digits
                    : std::min(17, 3 + static_cast<int>(std::ceil(-std::log10(part.tolerance) - 1e-6)))) {}

  std::string head() const { return as_json_ ? json_head() : column_head(); }
  std::string foot() const { return as_json_ ? "\n  ]\n}\n" : ""; }

  void append(std::string& text, std::size_t row) const {
    if (!as_json_) return append_columns(text, row);
    text.append(part_.first_row + row == 0 ? "\n    " : ",\n    ") += row_json(row).dump_line();
  }

 private:
  std::span<const double> point(std::size_t row) const {
    return std::span(part_.points).subspan(row * part_.parameters.size(), part_.parameters.size());
  }

  /// Gives `use` the text of each real part and then of any imaginary part, with whether it is imaginary.
  /// Returns the error of the row as printed, if that is shown.
  template <class Use>
  std::string print_coefficients(std::size_t row, const Use& use) const {
    const bool shows_error = as_json_ || diagnostics_;
    const std::size_t first = row * (part_.order + 1), end = first + part_.order + 1;
    // The largest change that printing makes to these parts, relative to the modulus of the coefficient.
    const auto print_parts = [&](const std::vector<double>& values, bool is_imaginary) {
      double rounding = 0;
      for (std::size_t i = first; i < end; ++i) {
        const std::string text = decimal(values[i], digits_);
        if (shows_error && std::isnormal(values[i])) {
          const double modulus =
              part_.is_complex ? std::hypot(part_.coefficients[i], part_.imaginary[i]) : values[i];
          rounding = std::max(rounding, std::abs((read_back(text) - values[i]) / modulus));
        }
        use(text, is_imaginary);
      }
      return rounding;
    };
    double rounding = print_parts(part_.coefficients, false);
    if (part_.is_complex) rounding += print_parts(part_.imaginary, true);
    return shows_error ? rounded_up(part_.errors[row] + rounding * (1 + part_.errors[row])) : "";
  }

  const char* status(std::size_t row) const {
    return std::array{"double", "double-double", "certified", "undefined",
                      "estimated"}[static_cast<int>(part_.statuses[row])];
  }

  std::string json_head() const {
    const Caption& caption = part_.caption;
    Json document = json_document("lce-scan", 1);
    document.set("observable", caption.observable)
        .set("lattice", caption.lattice)
        .set("model", caption.model);
    document.set("variable", caption.variable).set("order", part_.order).set("tolerance", part_.tolerance);
    const std::string text = document.set("parameters", Json::array_of(part_.parameters)).dump();
    return text.substr(0, text.rfind('\n')) + ",\n  \"rows\": [";
  }

  std::string column_head() const {
    std::vector<std::string> names;
    for (int n = 0; n <= part_.order; ++n) names.push_back("a" + std::to_string(n));
    for (int n = 0; n <= part_.order && part_.is_complex; ++n) names.push_back("im_a" + std::to_string(n));
    if (part_.analyzed)
      names.insert(names.end(),
                   {"critical_coupling", "critical_coupling_error", "exponent", "exponent_error"});
    if (part_.with_nu) names.insert(names.end(), {"nu", "nu_error"});
    if (diagnostics_) names.insert(names.end(), {"error", "status"});
    std::vector<std::string> headings = part_.parameters;
    for (std::string& heading : headings) {
      if (std::ranges::count(names, heading) == 0) continue;
      std::string renamed = heading + "_parameter";
      while (std::ranges::count(headings, renamed) > 0) renamed += '_';
      notice(fmt::format("a column of results is named {}, so that of the parameter is named {}", heading,
                         renamed));
      heading = renamed;
    }
    names.insert(names.begin(), headings.begin(), headings.end());
    return (separator_ == ' ' ? "# " : "") + joined(names, {&separator_, 1}) + '\n';
  }

  void append_columns(std::string& text, std::size_t row) const {
    const auto cell = [&](double value, int digits) { text.append(decimal(value, digits)) += separator_; };
    for (const double value : point(row)) cell(value, 0);
    const std::string error =
        print_coefficients(row, [&](const std::string& digits, bool) { text.append(digits) += separator_; });
    const auto estimate_cells = [&](const Estimate& estimate) {
      cell(estimate.value, estimate_digits);
      text.append(printed_error(estimate)) += separator_;
    };
    constexpr Estimate none = {NAN, NAN};
    if (part_.analyzed) {
      const CriticalPoint critical = part_.critical_points[row].value_or(CriticalPoint{none, none});
      estimate_cells(critical.coupling);
      estimate_cells(critical.exponent);
    }
    if (part_.with_nu) estimate_cells(part_.nu[row].value_or(none));
    if (diagnostics_) {
      text.append(error) += separator_;
      text.append(status(row)) += separator_;
    }
    text.back() = '\n';
  }

  Json row_json(std::size_t row) const {
    Json values = Json::object(), series = Json::array(), imaginary = Json::array(), entry = Json::object();
    for (std::size_t i = 0; i < part_.parameters.size(); ++i) values.set(part_.parameters[i], point(row)[i]);
    entry.set("point", std::move(values)).set("status", status(row));
    if (part_.statuses[row] == ScanResult::Status::undefined) {
      entry.set("cause", part_.causes.at(row)).set("coefficients", Json());
      if (part_.is_complex) entry.set("imaginary", Json());
    } else {
      const std::string error = print_coefficients(row, [&](const std::string& digits, bool is_imaginary) {
        (is_imaginary ? imaginary : series).push(Json::number(digits));
      });
      entry.set("error", Json::number(error)).set("coefficients", std::move(series));
      if (part_.is_complex) entry.set("imaginary", std::move(imaginary));
    }
    if (part_.analyzed) {
      const std::optional<CriticalPoint>& critical = part_.critical_points[row];
      entry.set("critical_coupling", critical ? rounded_estimate_json(critical->coupling) : Json());
      entry.set("exponent", critical ? rounded_estimate_json(critical->exponent) : Json());
    }
    if (part_.with_nu) {
      const std::optional<Estimate>& nu = part_.nu[row];
      entry.set("nu", nu ? rounded_estimate_json(*nu) : Json());
    }
    return entry;
  }

  const ScanResult& part_;
  bool as_json_;
  bool diagnostics_;
  char separator_;
  int digits_;  ///< of a coefficient
};

}  // namespace

void ScanPrinter::print(std::ostream& out, const ScanResult& part, const Context& context) const {
  run_task(context, [&] {
    check_format("scan", format);
    const ScanText text(part, *this);
    if (part.first_row == 0) out << text.head();
    // Writing the digits of a row can take longer than computing them, so the threads share that too.
    for (std::size_t first = 0; first < part.rows(); first += rows_in_piece * pieces_in_round) {
      std::vector<std::string> pieces(
          std::min(pieces_in_round, (part.rows() - first - 1) / rows_in_piece + 1));
      parallel_for(pieces.size(), threads, [&](std::size_t piece, int) {
        const std::size_t start = first + piece * rows_in_piece;
        std::string lines;
        for (std::size_t row = start; row < std::min(start + rows_in_piece, part.rows()); ++row)
          text.append(lines, row);
        pieces[piece] = std::move(lines);
      });
      for (const std::string& piece : pieces) out << piece;
    }
    if (part.first_row + part.rows() == part.total_rows) out << text.foot();
    out.flush();
  });
}

void print(std::ostream& out, const ScanResult& result, const std::string& format, const Context& context) {
  ScanPrinter{format}.print(out, result, context);
}

}  // namespace lce
