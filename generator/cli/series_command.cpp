#include <fmt/format.h>

#include "options.hpp"

namespace lce::cli {
namespace {

int run_series(const Arguments& arguments, std::ostream& out) {
  print(out, series(request_from<SeriesRequest>(arguments), terminal()), format_from(arguments), terminal());
  return 0;
}

}  // namespace

Command series_command() {
  const Option digits{
      "digits", "D",
      fmt::format("significant digits of a result that is not rational; default {}, at most {}",
                  default_series_digits, most_series_digits)};
  return {"series",
          "Print the coefficients of a series for a concrete model",
          "",
          "lce series --model ising --lattice sc --observable chi2 --order 20 --variable tanh\n"
          "lce series --action 'phi^2 + g*phi^4' --set g=1/2 --components 3 --order 12 --digits 30",
          {observable_options(),
           lattice_options(),
           model_options(),
           {"Output", {variable_option(), digits, format_option("series")}},
           work_options()},
          run_series};
}

}  // namespace lce::cli
