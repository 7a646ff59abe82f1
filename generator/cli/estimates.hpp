#pragma once

#include <lce/analysis.hpp>
#include <optional>
#include <string>
#include <vector>

#include "generator/cli/command.hpp"
#include "generator/problem/lattices/lattice.hpp"
#include "generator/reports/plot/plot.hpp"
#include "runtime/system/json.hpp"

namespace lce::cli {

/// "0.221674 +- 0.000064": the error to two digits, and the value to the same place.
std::string estimate_text(const Estimate& estimate);

/// {"value": x, "error": e}, or null.
Json estimate_json(const std::optional<Estimate>& estimate);

/// Lines whose cells start in the same columns. A row's last cell may run on over the columns that it lacks.
std::string aligned_rows(const std::vector<std::vector<std::string>>& rows);

/// What a command that estimates something has to say, in each of its forms.
struct Findings {
  std::string text;
  Json json;
  std::vector<Panel> panels;
};

constexpr int default_analysis_order = 20;

/// The lattice of the command line with `extent`, a value of --against. "inf" is infinite in all directions.
Lattice lattice_against(const Arguments& arguments, const std::string& extent);

/// --format and --plot.
OptionGroup findings_options();

/// Refuses a --plot that cannot be written. Call it before the work.
void check_findings_options(const Arguments& arguments);

/// Draws the plot, if one is wanted, and then prints.
void print_findings(const Arguments& arguments, const Findings& findings, std::ostream& out);

/// Throws InputError if an option of `groups` is given, although `--source` replaces them all.
void refuse_beside(const Arguments& arguments, const std::string& source,
                   const std::vector<OptionGroup>& groups);

}  // namespace lce::cli
