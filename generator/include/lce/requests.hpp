#pragma once

#include <array>
#include <charconv>
#include <concepts>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

// What each task is asked. A field has the name of the command's option, with _ for -, and the same values
// and default: `lce COMMAND --help` lists them. Later releases add fields, so set them by name.
namespace lce {

/// The value of a field: not given, or exact as typed. 20, 1.1 (which is 11/10), "1/3" and "N" all convert.
class Value {
 public:
  Value() = default;
  Value(std::string text) : text_(std::move(text)) {}
  Value(const char* text) : text_(text) {}
  Value(std::string_view text) : text_(text) {}
  Value(const std::filesystem::path& path) : text_(path.string()) {}
  Value(bool) = delete;
  Value(char) = delete;
  template <std::integral Number>
  Value(Number number) : text_(std::to_string(number)) {}
  /// The shortest decimal that rounds to `number`.
  template <std::floating_point Number>
  Value(Number number) {
    std::array<char, 64> digits{};
    text_.emplace(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr);
  }

  const std::optional<std::string>& text() const { return text_; }
  bool is_given() const { return text_.has_value(); }

 private:
  std::optional<std::string> text_;
};

/// The site and link variables. Give at most one of `model`, `action` and `vertices`, and likewise for links.
struct ModelFields {
  Value model;             ///< "ising", "phi4", ...
  Value action;            ///< the site action S0 in phi: "phi^2 + g*phi^4"
  Value vertices;          ///< the site cumulants: "v2=1,v4=-2,rest=0"
  Value components;        ///< of a spin; default 1, and "N" keeps it symbolic
  Value link_model;        ///< the distribution of the link variable U by name; without one, U = 1
  Value link_action;       ///< the link action S1 in u
  Value links;             ///< the link cumulants: "g1=1,g2=1/2,rest=0"
  Value replicas;          ///< default 1; 0 is quenched disorder, and "R" keeps it symbolic
  std::vector<Value> set;  ///< parameters: {"lambda=1.1", "sigma=1/2"}
  Value model_file;        ///< the model as TOML
  Value fields;            ///< "x,y": `action` is a formula in these, which are the components of the spin
  Value hopping;           ///< "1,r": the factor of K for each component; default 1
  Value along;             ///< the component that the observables measure, counted from 1; default 1
  Value magnetic_field;    ///< a formula h; adds -h Phi^1 to the site action
  Value occupancy;         ///< the quenched probability that a site is present, for Ising and Potts spins
  /// In the place of a link model: the moments t_n of the transmissivity, which is tanh(K U) for Ising spins.
  /// "t2=1/2,t4=1/3,rest=0" lists them, and "all" or "even" keeps them open. It needs the variable "t".
  Value link_moments;
};

/// For the tasks that can leave the cumulants open as symbols.
struct OpenModelFields : ModelFields {
  bool field = false;      ///< keep the odd v_n too, for N = 1
  bool dynamical = false;  ///< dynamical links, with open g_n unless a link model is given
  bool joint = false;      ///< keep the joint cumulants of spins and matrix links open
};

struct LatticeFields {
  Value lattice;       ///< default "sc", the simple cubic lattice
  Value dimension;     ///< of "hypercubic"; "d" keeps it symbolic
  Value sites;         ///< of "complete"
  Value extent;        ///< the period in each direction: "4,inf,inf"
  Value couplings;     ///< the factor of K for first, second, ... neighbours: "1,-1/2" or "1,x"
  Value lattice_file;  ///< a lattice as TOML
  Value anisotropy;    ///< the factor of K along each axis of a hypercubic lattice: "1,1,x"
};

/// Where a series comes from, and how much of the machine it may take. No result depends on these.
struct WorkFields {
  Value engine;             ///< "blocks", "graphs" or "stars"; default "auto", the fastest that applies
  bool fresh = false;       ///< use no shipped or cached series
  Value threads;            ///< default: all cores
  Value memory;             ///< "8G"
  std::vector<Value> also;  ///< other lattices to derive in the same enumeration, for the cache
  bool no_witness = false;  ///< the block engine leaves out the checks of its own sums
};

/// One series on one lattice.
struct ProblemFields : LatticeFields, WorkFields {
  Value observable;   ///< default "chi2", the susceptibility
  Value order;        ///< the highest power kept; required, unless the task says otherwise
  Value at;           ///< for "correlation": the displacement in cell vectors, "2,1,0"
  Value from;         ///< for "correlation": the site of the cell to start from; default: their mean
  Value wave_vector;  ///< for "structure-factor": q in reciprocal cell vectors, "1/2,0,0"
};

constexpr int default_series_digits = 20;
constexpr int most_series_digits = 1000;
constexpr int most_task_threads = 1024;
/// The order of `scan` and of the tasks that analyse a series, if none is given. They take a lower one, and
/// say so, if this one is not stored and would take more than some seconds to derive. All but `scan` take a
/// higher one that is stored.
constexpr int default_task_order = 20;

struct SeriesRequest : ModelFields, ProblemFields {
  Value variable;  ///< "K" (default), "kappa" = K/2, "tanh" = tanh K, or "t", the transmissivity
  Value digits;    ///< significant digits of a coefficient that is not rational
};

struct DeriveRequest : OpenModelFields, ProblemFields {
  Value variable;
  bool collected = false;  ///< take out common factors, for people; otherwise one term for each monomial
};

/// A share of a derivation, for a job array.
struct ShardRequest : DeriveRequest {
  Value shard;   ///< "3/7" is the third of seven
  Value out;     ///< the file to write
  Value format;  ///< how `lce merge` prints the series unless it is told otherwise
};

struct MergeRequest {
  std::vector<std::filesystem::path> files;  ///< all shards of one derivation
  Value variable;                            ///< default: that of the shards
  Value format;  ///< that the result will be printed in; default: that of the shards
  Value threads;
  Value memory;
};

struct GenerateRequest : OpenModelFields, ProblemFields {
  Value variable;
  Value out;   ///< the package's folder; required
  Value name;  ///< the package is lce_NAME; default: the observable and the lattice
  /// The arguments of the `lce` command that the package records as its origin. By default, those that say
  /// what this request says.
  std::vector<std::string> command;
};

/// A series in all its symbols, in the compact and checksummed format lce-table. It takes no model.
struct TableRequest : ProblemFields {
  Value components;  ///< 1 or "N"
  bool field = false;
  bool dynamical = false;
  bool even_links = false;  ///< dynamical links whose odd g_n are 0
  Value replicas;           ///< 1 or "R"; for a star table any whole number too
  Value out;                ///< a file to write too; NAME.cpp holds the table as a C++ string
  // Each of these asks for a table of the star engine:
  Value states;                ///< q of the Potts spins; default 2, and "q" keeps it symbolic
  Value link_values;           ///< "fixed" (default), "diluted", "plus-minus", ..., "even" or "any"
  bool diluted_sites = false;  ///< with the probability rho of a site as a symbol
};

/// The values of one parameter: a range such as "lambda=0.1:2:200" or "lambda=0.1:100:50:log", or a list.
struct Variation {
  Variation(const char* range) : text(range) {}
  Variation(std::string range) : text(std::move(range)) {}
  /// Each value counts as its shortest decimal form: 0.1 is 1/10.
  Variation(std::string name, std::vector<double> listed)
      : text(std::move(name)), values(std::move(listed)) {}

  std::string text;  ///< the range, or the name of the listed parameter
  std::optional<std::vector<double>> values;
  /// For a scan, if not empty: `values` once more, as exact numbers such as "1/3" that no double may hold.
  std::vector<std::string> exact_values;
};

/// The points are the rows of `points` or `columns`, each with every combination of the values in `vary`.
/// The last variation runs fastest.
struct ScanRequest : ModelFields, ProblemFields {
  std::vector<Variation> vary;
  Value points;                    ///< a file with a column for each parameter
  std::vector<Variation> columns;  ///< in its place: lists of equal length
  Value variable;
  Value tolerance;            ///< the relative error allowed in each coefficient; default 1e-9
  Value digits;               ///< tightens the tolerance so that this many digits, at most 14, are right
  bool analyze = false;       ///< also estimate the critical point of each row
  bool nu = false;            ///< with `analyze`: find nu too, from mu2/chi2
  std::vector<Value> method;  ///< with `analyze`: as for AnalyzeRequest
  Value critical_coupling;    ///< with `analyze`: a known one, as a number or a formula in the parameters
  Value correction_exponent;  ///< with `analyze`: a known theta, to bias by
};

/// The series is that of the model, or else `input`, or else `coefficients`.
struct AnalyzeRequest : ModelFields, ProblemFields {
  Value variable;
  Value input;                          ///< a file that holds a series
  Value mu2_input;                      ///< with chi2 as the input: a file that holds mu2, for nu
  std::vector<Value> coefficients;      ///< from order 0
  std::vector<Value> mu2_coefficients;  ///< with chi2 as the coefficients: mu2, for nu
  Value subject;                        ///< what reports call these coefficients
  std::vector<Value> method;            ///< default: all
  Value critical_coupling;              ///< a known one, in the variable of the series, to bias by
  Value correction_exponent;            ///< a known theta, to bias by
  bool nu = false;                      ///< for a model: find nu too, from mu2/chi2
  std::vector<Value> against;           ///< extents, or "inf", from which to find the shift of K_c
  Value shape;        ///< of the files, where they can be read in two ways: "list", "columns" or "rows"
  Value column;       ///< of the files, that holds the coefficients: its name, or its number from 1
  Value singularity;  ///< "power" (default), or "essential" for ln f ~ (1 - x/x_c)^(-1/2)
};

/// The series is that of the model, or else `input`, or else `coefficients`.
struct EvaluateRequest : ModelFields, ProblemFields {
  Value K;         ///< the couplings, of either sign: "0.1,0.2", a range "0:0.2:50", or several of both
  Value T;         ///< in its place: temperatures 1/K
  Value variable;  ///< in which the series is resummed: "K" (default), "kappa" or "tanh"
  // As for AnalyzeRequest:
  Value input;
  std::vector<Value> coefficients;
  Value subject;
  Value shape;
  Value column;
};

/// It takes no `observable`. `order` is the most for each of the series that it needs.
struct UniversalRequest : ModelFields, ProblemFields {
  std::vector<Variation> vary;  ///< at most one: the range in which to look for the improved model
  Value correction_exponent;    ///< theta; by default that of the O(N) class
};

/// It takes no `observable`.
struct PotentialRequest : ModelFields, ProblemFields {
  Value K;              ///< the coupling; required
  Value T;              ///< in its place: 1/K
  Value magnetisation;  ///< the values of m, as a list or a range; by default 41 that cover the minima
};

/// It takes no `observable`.
struct TransitionRequest : ModelFields, ProblemFields {
  std::vector<Variation> vary;  ///< at most one: the parameter of the phase diagram
};

/// Compares the series on `extent` with those on `against`, or else the volumes in `data`.
struct MonotonyRequest : ModelFields, ProblemFields {
  Value against;                 ///< the larger extent; default "inf"
  std::vector<Variation> vary;   ///< one: look for a tricritical point; two: trace its line along the second
  Value data;                    ///< a file of simulated susceptibilities
  std::vector<Value> more_data;  ///< further such files, as when each size has its own
  Value sizes;  ///< "16,48": L of each file, block or column in turn, where the data do not say
  // The columns of the data, each by its name or its number from 1. By default the header decides.
  Value size_column;    ///< the linear size L
  Value volume_column;  ///< in its place: the number of sites V
  Value coupling_column;
  Value temperature_column;  ///< in its place: the inverse of the coupling
  Value chi_column;
  Value error_column;  ///< the standard error of chi, or "none"
};

struct VerifyRequest : OpenModelFields, ProblemFields {
  Value input;     ///< a file of polynomials or numbers to check; default: lce's own series
  Value seconds;   ///< roughly the CPU time that each engine may take; default 10
  Value variable;  ///< of the input
  Value shape;     ///< of a file of numbers, as for AnalyzeRequest
  Value column;    ///< likewise
};

/// The connected graphs of one order. The lattice "none" admits all graphs.
struct GraphsRequest : OpenModelFields, LatticeFields {
  Value lines;       ///< internal ones, which is the order; required
  Value legs;        ///< external lines; default 2
  Value observable;  ///< in the place of `legs`
  bool bipartite = false;
  bool irreducible = false;    ///< only graphs that stay connected when any one line is cut
  bool two_connected = false;  ///< only graphs that stay connected when any one vertex is removed
  bool count = false;          ///< only count the graphs
  bool for_sheet = false;      ///< stop with an error at more graphs than can be drawn on one sheet
};

struct CanonicalRequest {
  Value file;                            ///< an incidence matrix as text
  std::vector<std::vector<int>> matrix;  ///< in its place: the matrix, or its upper triangle
};

struct LatticeRequest : LatticeFields {
  Value cells;  ///< how many to draw along each cell vector
};

/// The structure factor at one coupling and many wave vectors, which are in reciprocal cell vectors. It takes
/// no `observable`, and none of its fields.
struct ZoneRequest : ModelFields, ProblemFields {
  Value variable;  ///< in which the series is summed
  Value K;         ///< the coupling; required
  Value T;         ///< in its place: 1/K
  Value path;      ///< its corners: "0,0;1/2,0;1/2,1/2"
  Value plane;     ///< in its place: "U;V" or "U;V;C" for q = C + s U + t V, with s and t from -1 to 1
  Value steps;     ///< along each leg of the path, or along U and V
};

/// The fields of a request by name, for a client that gets them as text. The request must outlive this.
class Fields {
 public:
  explicit Fields(ModelFields& part);
  explicit Fields(OpenModelFields& part);
  explicit Fields(LatticeFields& part);
  explicit Fields(SeriesRequest& request);
  explicit Fields(DeriveRequest& request);
  explicit Fields(ShardRequest& request);
  explicit Fields(MergeRequest& request);
  explicit Fields(GenerateRequest& request);
  explicit Fields(TableRequest& request);
  explicit Fields(ScanRequest& request);
  explicit Fields(AnalyzeRequest& request);
  explicit Fields(MonotonyRequest& request);
  explicit Fields(VerifyRequest& request);
  explicit Fields(GraphsRequest& request);
  explicit Fields(CanonicalRequest& request);
  explicit Fields(LatticeRequest& request);
  explicit Fields(ZoneRequest& request);
  explicit Fields(EvaluateRequest& request);
  explicit Fields(UniversalRequest& request);
  explicit Fields(PotentialRequest& request);
  explicit Fields(TransitionRequest& request);

  /// Lists of files, of numbers and of words (`files`, `columns`, `matrix`, `command`) are not among them.
  bool has(const std::string& name) const;

  /// Sets a value, adds one to a list, or turns a flag on. Throws std::out_of_range unless `has(name)`.
  void set(const std::string& name, const std::string& text);

  /// The name and value of each field that is given, once for each entry of a list. A flag has no value.
  std::vector<std::pair<std::string, Value>> given() const;

 private:
  using Member = std::variant<Value*, bool*, std::vector<Value>*, std::vector<Variation>*>;
  using Members = std::vector<std::pair<std::string, Member>>;
  Fields& add(const Members& more);
  Fields& add_problem(ProblemFields& part);

  Members members_;
};

/// The names that the field "model", "link_model", "lattice", "observable", "variable", "engine", "method",
/// "shape" or "singularity" takes. Empty for any other field.
std::vector<std::string> choices(const std::string& field);

}  // namespace lce
