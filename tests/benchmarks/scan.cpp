// Compares a sample of the 100 000 phi^6 actions that commands.txt times with the certified digits of
// `lce series`. The sample runs from near the Gaussian model to the Ising limit.
//
// With --time MODEL RANGE it prints the seconds of that scan instead, with no row kept. python_scan uses
// this.

#include <fmt/format.h>
#include <lce/tasks.hpp>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <filesystem>
#include <sstream>

#include "runtime/system/json.hpp"
#include "runtime/system/process.hpp"

namespace {

constexpr std::size_t sample_spacing = 1010;  // reaches the first row and the last but nine

std::string lce_output(std::vector<std::string> words) {
  const std::filesystem::path build =
      std::filesystem::read_symlink("/proc/self/exe").parent_path().parent_path();
  words.insert(words.begin(), build / "lce");
  words.insert(words.end(), {"--model", "phi6", "--order", "20"});
  const lce::ProgramResult result = lce::run_program(words);
  if (result.status != 0) throw std::runtime_error(result.errors);
  return result.output;
}

double worst_error(const std::string& row) {
  std::istringstream cells(row);
  std::string lambda, sigma, cell;
  std::getline(std::getline(cells, lambda, ','), sigma, ',');
  const lce::Json series = lce::parse_json(
      lce_output({"series", "--set", "lambda=" + lambda, "--set", "sigma=" + sigma, "--format", "json"}));
  double worst = 0;
  for (const lce::Json& truth : series.at("coefficients").items()) {
    std::getline(cells, cell, ',');
    const double error = std::abs(std::stod(cell) / std::stod(truth.text()) - 1);
    worst = std::isnan(error) ? INFINITY : std::max(worst, error);
  }
  return worst;
}

double seconds_of_scan(const char* model, const char* range) {
  lce::ScanRequest request;
  request.model = model;
  request.vary = {range};
  const auto start = std::chrono::steady_clock::now();
  lce::scan_in_parts(request, [](const lce::ScanResult&) {});
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc == 4 && std::string_view(argv[1]) == "--time") {
    fmt::print("{}\n", seconds_of_scan(argv[2], argv[3]));
    return 0;
  }
  std::istringstream rows(
      lce_output({"scan", "--vary", "lambda=0.01:1e8:400:log", "--vary", "sigma=0:2:250"}));
  std::string row;
  std::getline(rows, row);
  double worst = 0;
  std::size_t count = 0, sampled = 0;
  for (; std::getline(rows, row); ++count) {
    if (count % sample_spacing != 0) continue;
    worst = std::max(worst, worst_error(row));
    ++sampled;
  }
  fmt::print("{} of {} rows differ from lce series by at most {:.1e}, relatively.\n", sampled, count, worst);
  return count == 100000 && worst <= 1e-9 ? 0 : 1;
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  return 1;
}
