#pragma once

#include <lce/analysis.hpp>
#include <lce/symbol.hpp>

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

// What each task returns: plain data, which lce/reports.hpp can print and plot. Later releases add members.
// An exact number is text, "-244/45", which any library of rationals reads.
namespace lce {

/// What a series is the series of.
struct Caption {
  std::string observable;      ///< "chi2", "free-energy", ...
  std::string lattice;         ///< "sc"
  std::string model;           ///< "phi4, lambda = 11/10"; empty if the cumulants are open
  std::string variable = "K";  ///< "K", "kappa", "tanh" or "t"
};

struct SeriesResult {
  struct Number {
    /// "244/45" if it is exact, and otherwise correctly rounded, as in "1.690e0". "0e-90" is a number that is
    /// smaller than 1e-90 in size, and that more precision did not tell from zero.
    std::string text;
    bool exact = true;
    double value = 0;  ///< `text` as a double; infinite or 0 past the range of one
  };

  Caption caption;
  std::vector<Number> coefficients;    ///< from order 0; their real parts if there is `imaginary`
  std::vector<Number> imaginary = {};  ///< one for each coefficient; empty if all are real
  /// False if the digits rest on an estimate of the error of an integral over several fields, not on a bound.
  bool certified = true;
};

struct Formula;

/// A base to an integer power.
struct Power {
  enum class Base {
    symbol,    ///< `name`: a cumulant such as v4, or N, R, d, or a parameter of the model
    pi,        ///< 3.14...
    function,  ///< `name`, such as "exp", of one operand, or "pow" of two
    bracket,   ///< one operand, which is a sum
  };
  Base base = Base::symbol;
  std::string name;
  std::vector<Formula> operands;
  int exponent = 1;    ///< never 0
  Symbol symbol = {};  ///< for Base::symbol: what `name` names
};

struct Product {
  std::string coefficient;  ///< "-244/45"
  std::vector<Power> factors = {};
};

/// A sum of products. Without terms it is 0.
struct Formula {
  std::vector<Product> terms;
};

struct DeriveResult {
  struct Source;

  Caption caption;
  std::vector<Formula> coefficients;     ///< from order 0
  std::vector<std::string> symbols;      ///< that occur in them
  bool collected = false;                ///< as in the request
  std::shared_ptr<const Source> source;  ///< lets a report lay the coefficients out in the other way
};

struct MergeResult : DeriveResult {
  std::string format;  ///< of the request, or else of the shards, or else "text"
};

struct GenerateResult {
  std::string name;  ///< "lce_chi2_sc"
  std::string folder;
  std::vector<std::string> inputs;  ///< the symbols that the package takes, in its order
};

struct TableResult {
  std::string text;  ///< in the format lce-table
};

/// A series that ships with lce.
struct TableEntry {
  std::string name;
  int order = 0;
  std::string problem;  ///< as in the table's header
};

/// The rows of a scan, or a run of them. Arrays hold one row after another.
struct ScanResult {
  /// The arithmetic that a row needed, or that the model has no series there. A row is `estimated`, in any
  /// arithmetic, if its error rests on an estimate for an integral over several fields and not on a bound.
  enum class Status : std::uint8_t { doubles, double_doubles, certified, undefined, estimated };

  /// One entry of the request's `vary`.
  struct Axis {
    std::string name;
    std::size_t points = 0;
    bool logarithmic = false;  ///< the values are positive and in equal ratios
  };

  Caption caption;
  int order = 0;
  double tolerance = 0;
  int digits = 0;                       ///< of the request; 0 if it gave none
  bool analyzed = false;                ///< whether there are `critical_points`
  std::vector<std::string> parameters;  ///< the columns of the table of points, then the axes
  std::vector<Axis> axes;
  std::size_t first_row = 0;   ///< the number of rows of the scan that come before these
  std::size_t total_rows = 0;  ///< of the whole scan

  std::vector<double> points;        ///< a value for each parameter
  std::vector<double> coefficients;  ///< order + 1 of them; NaN in an undefined row
  std::vector<double> errors;        ///< the estimated relative error of a row's worst coefficient
  std::vector<Status> statuses;
  std::map<std::size_t, std::string> causes;  ///< why a row is undefined, by its index in these arrays
  std::vector<std::optional<CriticalPoint>> critical_points;
  bool with_nu = false;                     ///< whether there is a `nu` for each row
  std::vector<std::optional<Estimate>> nu;  ///< half the exponent of mu2/chi2
  bool is_complex = false;                  ///< whether there is `imaginary`
  /// The imaginary parts, laid out as `coefficients`, which then holds the real parts. The error of a complex
  /// coefficient is relative to its modulus.
  std::vector<double> imaginary;

  std::size_t rows() const { return statuses.size(); }
};

/// What a group of approximants says about the singularity f(x) ~ (1 - x / critical_coupling)^(-exponent).
struct SingularityFit {
  /// The median and scatter of the approximants that end at `order`.
  struct AtOrder {
    int order = 0;
    Estimate critical_coupling;
    Estimate exponent;
  };

  std::optional<Estimate> critical_coupling;  ///< in the variable of the series
  std::optional<Estimate> exponent;
  std::string reason;    ///< why both are empty, if they are
  int approximants = 0;  ///< that end at one of the last two orders
  int defective = 0;     ///< of those, the ones left out for a spurious singularity
  std::vector<AtOrder> by_order;
  /// A singularity on the negative axis that lies nearer to 0 than any on the positive one, or as near and is
  /// stronger.
  std::optional<Estimate> negative_singularity = {};
  std::vector<std::string> warnings = {};  ///< what a reader must know before quoting the result
};

struct AnalyzeResult : SingularityFit {
  struct ByMethod : SingularityFit {
    std::string method;
  };

  /// The same observable on another extent.
  struct Against : SingularityFit {
    std::string lattice;
    std::optional<Estimate> shift;  ///< the critical coupling of the request's lattice, less this one's
  };

  std::string subject;               ///< "chi2 on sc, ising", or the file
  std::string lattice;               ///< empty unless the series is that of a model
  std::string variable;              ///< empty if nothing says which it is
  std::vector<double> coefficients;  ///< that were analysed, rounded
  Bias bias;
  std::optional<Estimate> critical_K;            ///< the critical coupling as a value of K
  std::optional<SingularityFit> squared_length;  ///< of mu2/chi2, if nu was asked for
  std::optional<Estimate> nu;                    ///< half its exponent
  std::vector<Against> against;
  std::vector<ByMethod> methods;

  /// The susceptibility at the wave vector at which an antiferromagnet orders.
  struct Ordering : SingularityFit {
    std::string wave_vector;  ///< in reciprocal cell vectors, "1/2,1/2,0"; or "staggered"
    int order = 0;            ///< of its series
  };

  std::string singularity = "power";       ///< or "essential"; the exponent is then the assumed 1/2
  std::optional<Estimate> amplitude = {};  ///< A in f ~ A (1 - x / critical_coupling)^(-exponent)
  /// For chi2 of an antiferromagnet. `critical_coupling` is then taken from it; `exponent` stays that of
  /// chi2.
  std::optional<Ordering> ordering = {};
};

struct EvaluateResult {
  struct Point {
    double K = 0;
    double T = 0;      ///< 1/K, or as it was given
    double value = 0;  ///< NaN past the reach of the series, and so is the error
    double error = 0;
    std::string reason;  ///< why there is no value; empty if there is one
  };

  std::string subject;   ///< "chi2 on sc, ising", or the file
  std::string variable;  ///< of the series
  int order = 0;
  bool by_temperature = false;  ///< whether the request gave T
  std::vector<Point> values;
  std::vector<std::string> warnings;
};

struct UniversalResult {
  /// One value of the varied parameter.
  struct Point {
    double value = 0;
    std::optional<double> effective_gamma;  ///< from a fit without the leading correction to scaling
    std::optional<Estimate> hyperscaling;   ///< gamma_4 - 2 gamma - d nu, from such fits
  };

  std::string subject;                              ///< "sc, phi4"
  std::string parameter;                            ///< the varied one, or empty
  std::vector<std::pair<std::string, int>> orders;  ///< of each series that was used
  std::optional<Estimate> theta, alpha;             ///< assumed: the exponents of the corrections

  std::optional<Estimate> improved;  ///< the value of the parameter at which the leading correction vanishes
  std::optional<Estimate> critical_coupling;  ///< K_c there, or of the model given
  std::optional<Estimate> gamma, nu, eta, g4, r6, r8;
  std::string method;                ///< how these were found, for people
  std::vector<std::string> reasons;  ///< why some are empty
  std::vector<Point> points;
};

/// The effective potential Gamma(m) = H m - W(K, H), and the equation of state H(m) = dGamma/dm.
struct PotentialResult {
  struct Point {
    double m = 0;  ///< the magnetisation
    /// Empty where the series does not settle.
    std::optional<Estimate> potential, field;
  };

  /// A local minimum, at which H = 0.
  struct Minimum {
    Estimate m;
    std::optional<Estimate> potential;
  };

  std::string subject;
  int order = 0;
  double K = 0;
  std::vector<Point> points;
  std::vector<Minimum> minima;  ///< among and between the points, ascending
  std::vector<std::string> warnings;
};

/// Where a model orders, and how.
struct TransitionFinding {
  std::string verdict;  ///< "first-order", "second-order" or "inconclusive"
  std::string reason;
  std::optional<Estimate> coupling;  ///< K at the transition
  std::optional<Estimate> jump;      ///< of the magnetisation; 0 at a second-order transition
  /// Where chi2 of the disordered phase is singular. At a first-order transition that is the spinodal.
  std::optional<Estimate> singularity;
};

/// With a varied parameter, `verdict` is "tricritical", or else the one that all points share, or else
/// "inconclusive"; and the other members of `TransitionFinding` but `reason` are empty.
struct TransitionResult : TransitionFinding {
  struct Point : TransitionFinding {
    double value = 0;  ///< of the parameter
  };

  std::string subject;
  int order = 0;  ///< of the series in a field; 0 if none was needed
  std::vector<ScanResult::Axis> axes;
  std::vector<Point> points;                     ///< ascending
  std::optional<Estimate> tricritical;           ///< the value of the parameter
  std::optional<Estimate> tricritical_coupling;  ///< K there
  /// Without a varied parameter: the potential at the transition.
  std::optional<PotentialResult> potential;
};

/// The monotony criterion rests on the sign of r = 1 - chi2(small volume) / chi2(large volume) near the
/// transition: positive at a second-order one, and negative at a first-order one.
struct MonotonyResult {
  /// From the series of one model.
  struct Point {
    double coupling = 0;    ///< the K at which the volumes are compared
    bool singular = false;  ///< the infinite volume is singular there; if not, K is a rough radius
    Estimate r;             ///< at the highest order; the error is its largest change over the last two
    std::vector<double> r_by_order;
    std::optional<Estimate> quartic;  ///< r in units of the response to a quartic coupling, at infinite order
    std::string verdict;
    std::string reason;
  };

  /// sum_i coefficients[i] M^-powers[i], with M the order.
  struct Extrapolation {
    std::vector<double> powers;
    std::vector<double> coefficients;
  };

  /// A value of the parameter at which r changes sign.
  struct Zero {
    Estimate tricritical;  ///< the zero at infinite order
    Estimate slope;        ///< of r, at the highest order
    std::vector<int> orders;
    std::vector<double> values;             ///< the zero at each of these orders
    std::vector<Extrapolation> fits;        ///< to them: in M^-phi, in M^-2phi, and in both
    std::optional<Estimate> coupling = {};  ///< the critical K at the tricritical point
  };

  /// The criterion along the first varied parameter.
  struct Sweep {
    std::optional<double> along;  ///< the value of the second varied parameter
    std::vector<double> values;   ///< ascending
    std::vector<Point> points;    ///< at each of them
    std::vector<Zero> zeros;
    std::vector<std::pair<double, double>> crossovers;  ///< intervals in which r vanishes
    std::string verdict;
    std::string reason;  ///< why there is no zero
  };

  /// The simulated susceptibility of one volume. Errors are standard deviations.
  struct Volume {
    struct Row {
      double coupling = 0;
      Estimate chi;
    };
    double size = 0;
    Estimate position;  ///< of the peak
    Estimate height;
    double half_width = 0;
    std::vector<Row> rows;
  };

  /// One of the paper's four reasons for which the criterion can fail.
  struct Objection {
    std::string cause;  ///< "volumes-too-small", ...
    std::string evidence;
  };

  /// One simulated volume against the largest, each at the same distance from its own peak.
  struct Comparison {
    struct Ratio {
      double distance = 0;
      Estimate r;
    };
    double small_size = 0;
    double large_size = 0;
    double nearest = 0;  ///< the window is nearest <= |distance| <= farthest
    double farthest = 0;
    std::vector<Ratio> ratios;  ///< in the window
    std::vector<Ratio> curve;   ///< through the window and its surroundings
    std::vector<Objection> objections;
    std::string verdict;
  };

  struct Simulated {
    std::string size_name;      ///< "L" or "V"
    std::string coupling_name;  ///< "kappa", "beta", ...
    bool has_errors = false;    ///< if the file has none, they come from the scatter of its rows
    std::vector<Volume> volumes;
    std::vector<Comparison> comparisons;
    std::vector<Objection> objections;  ///< those that bear on the verdict
  };

  std::string subject;  ///< "sc 4,4,4 against sc, blume-capel", or the name of the file
  /// "first-order", "second-order" or "inconclusive"; with varied parameters also "tricritical", "crossover".
  std::string verdict;
  std::string reason;
  std::optional<Estimate> tricritical;  ///< with one varied parameter: its first zero

  // From series. There is a point without varied parameters, and a sweep for each value of a second.
  int order = 0;
  int wrap_order = 0;             ///< the first at which the volumes differ
  double crossover_exponent = 0;  ///< phi
  std::vector<ScanResult::Axis> axes;
  std::optional<Point> point;
  std::vector<Sweep> sweeps;

  std::optional<Simulated> data;

  std::optional<Estimate> tricritical_coupling;  ///< the critical K at `tricritical`
};

struct VerifyResult {
  struct Check {
    std::string name;
    std::string outcome;  ///< "passed", "failed" or "skipped"
    int order = 0;        ///< how far it went, or where it failed
    long terms = 0;       ///< it would fail if the coefficient of any one of so many terms changed
    std::string cause;    ///< of a failure or a skip
  };

  /// "passed", "failed", or "incomplete" if no check failed but some term was seen by none.
  std::string verdict;

  // The table that was checked. It may contain the one asked for, as the O(N) table contains that of N = 1.
  std::string observable;
  std::string lattice;
  int order = 0;
  std::string symbols;  ///< for people: "N, even v_n"
  std::string origin;

  std::vector<Check> checks;
  long terms = 0;
  long confirmed = 0;  ///< terms that an exact relation fixes, or on which both engines agree
  long unchecked = 0;  ///< terms of a given table that no check has seen
  std::optional<int> first_unconfirmed_order;
  /// Terms whose derivation also summed its graphs with all embedding numbers 1, and got a closed form.
  long witnessed = 0;
  long recounted = 0;  ///< embedding numbers, which a witness cannot see, that a plain search confirmed
};

/// A graph and the factors of its weight:
/// weight = leg_orderings * internal * embedding * replicas * vertices / symmetry, with the model put in.
struct ListedGraph {
  using VertexPair = std::pair<int, int>;  ///< rows of `incidence`, from 0

  /// Entry (i, j) counts the lines between two vertices, and (i, i) the external lines at one.
  std::vector<std::vector<int>> incidence;
  /// With dynamical links, the groups of lines that lie on one link, each line from the same end of it.
  std::vector<std::vector<VertexPair>> multiple_lines;
  std::vector<VertexPair> leg_pairs;  ///< of the overlap: external lines that lie on one site
  std::string symmetry, leg_orderings;
  Formula internal;  ///< the O(N) factor
  Formula vertices;  ///< the product of the cumulants
  Formula weight;
  std::optional<Formula> embedding;  ///< on a lattice
  std::optional<Formula> replicas;   ///< with dynamical links
};

struct GraphsResult {
  std::uint64_t count = 0;
  std::optional<Formula> weight;  ///< the sum of all weights; none if the graphs were only counted
  std::vector<ListedGraph> graphs;
};

struct CanonicalResult {
  std::vector<std::vector<int>> maximal;  ///< the largest incidence matrix of the graph, row by row
  std::vector<int> vertices;              ///< the vertex of the input in each row, from 0
  std::string symmetry;                   ///< the number of permutations that leave the matrix unchanged
  /// For the orderings "none", "local" and "extended": the number of permutations that are left to try.
  std::vector<std::pair<std::string, std::string>> permutations;
};

/// The cell of a lattice.
struct LatticeResult {
  struct Site {
    std::string name;
    std::string species;                ///< empty if it has none
    int site_class = 0;                 ///< from 0; sites of one class are equivalent
    std::vector<std::string> position;  ///< in the axes
    std::vector<double> cartesian;
  };

  /// From the site `from` of the cell at the origin to the site `to` of the cell `shift`. Sites count from 0.
  struct Bond {
    int from = 0;
    int to = 0;
    std::vector<int> shift;
    std::string coupling;  ///< a number or a formula
    double length = 0;
  };

  std::string name;
  /// In Cartesian coordinates: the cell vectors, and then any directions across a ladder, slab or cluster.
  std::vector<std::vector<double>> axes;
  std::vector<int> extent;  ///< the period along each cell vector; 0 is infinite
  std::vector<Site> sites;
  std::vector<Bond> bonds;  ///< each in one direction only
  bool bipartite = false;
  bool alternating = false;  ///< a model can put the species A and B on the cells by turns
  int cells = 1;             ///< that the picture shows along each cell vector
};

/// The structure factor S(q) at one coupling, as the sum of its series up to `order`.
struct ZoneResult {
  struct Point {
    std::vector<double> wave_vector;  ///< in reciprocal cell vectors
    double x = 0;                     ///< the distance along the path, or along the first vector of the plane
    double y = 0;                     ///< across that vector
    double value = 0;
    double last_terms = 0;  ///< the sizes of the last two terms, added: a guide to the error, and no bound
  };

  Caption caption;
  int order = 0;
  double K = 0;
  std::vector<Point> points;                            ///< along the path, or row by row of the plane
  int columns = 0;                                      ///< of the plane; 0 for a path
  std::vector<std::pair<std::string, double>> corners;  ///< of the path: a label, and its `x`
};

}  // namespace lce
