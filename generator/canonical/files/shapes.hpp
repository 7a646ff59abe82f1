#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "generator/canonical/incidence.hpp"
#include "runtime/input/table_layout.hpp"

// The shapes in which programs write a graph (docs/canonical.md). A function that returns an optional gives
// nothing for text of another shape, and throws InputError for text of its shape that has a fault. `name` is
// that of the file. The `line` of a row is 0 if it has none.
namespace lce::graph_files {

using Rows = std::vector<Row>;

/// A matrix in full, or its upper triangle.
IncidenceMatrix matrix_of_rows(const std::string& name, const Rows& rows);

/// A matrix or its upper triangle. There is a notice unless the rows are a full matrix and nothing else.
IncidenceMatrix plain_matrix(const std::string& name, const Rows& rows);

/// A lower triangle with its diagonal, and nothing or zeros above it.
std::optional<IncidenceMatrix> lower_triangle(const std::string& name, Rows rows);

/// Rows such as 0110, as nauty's showg prints a matrix.
std::optional<IncidenceMatrix> packed_matrix(const std::string& name, Rows rows);

/// Pairs of vertices, and what the notice says about them.
struct EdgeList {
  Rows rows;                               ///< "from to" or "from to lines"
  std::vector<std::string> vertices = {};  ///< those that the file lists apart from its edges
  std::string shape = {};                  ///< what the file holds, if it is no list of edges
  std::string remark = {};                 ///< a sentence
};

IncidenceMatrix matrix_of_edges(const std::string& name, const EdgeList& list);

/// The same for pairs of a vertex and its neighbour, which must all be listed from one end or all from both.
IncidenceMatrix matrix_of_neighbours(const std::string& name, EdgeList list);

/// Rows under a header such as "source,target".
std::optional<IncidenceMatrix> headed_edges(const std::string& name, const Rows& rows);

/// Rows that nothing marks as edges, if they cannot be a damaged matrix. A table with commas, semicolons or
/// tabs `may_be_from_pandas`, whose header for columns without names is "0,1".
std::optional<IncidenceMatrix> unmarked_edges(const std::string& name, Rows rows, bool may_be_from_pandas);

/// networkx's edges of a multigraph, (from, to, key), where the key counts parallel edges from 0.
std::optional<EdgeList> keyed_edges(Rows rows);

/// Rows of numbers that list the neighbours of one vertex each, if they agree with one another.
std::optional<EdgeList> neighbour_table(const Rows& rows);

/// Whether no edge is a loop, and none comes twice unless each comes once in either direction.
bool are_simple(const Rows& edges);

/// Whether the first entries of the rows count up from 0 or 1.
bool are_numbered(const Rows& rows);

/// The names of `count` vertices that are numbered from `first`.
std::vector<std::string> numbered_vertices(long first, long count);

/// Rows with labels in front of them or above them, perhaps cut into blocks of columns.
std::optional<IncidenceMatrix> labelled_matrix(const std::string& name, const Rows& typed_rows);

/// The same for a triangle or a matrix with a fault, if the rows have mostly the labels of the columns.
std::optional<IncidenceMatrix> irregular_labelled_matrix(const std::string& name, const Rows& rows);

/// Rows of any of these kinds.
IncidenceMatrix graph_of_rows(const std::string& name, const Rows& rows);

std::optional<IncidenceMatrix> graph6_matrix(const std::string& name, std::string_view text);
std::optional<IncidenceMatrix> sparse_matrix(const std::string& name, std::string_view text);
std::optional<IncidenceMatrix> bracketed_graph(const std::string& name, std::string_view text);
/// What networkx saves with write_adjlist.
std::optional<IncidenceMatrix> adjacency_lists(const std::string& name, std::string_view text);
/// Lines "vertex : neighbours", as nauty's showg prints them.
std::optional<IncidenceMatrix> lists_after_colons(const std::string& name, std::string_view text);
/// A line "p edge vertices edges", and lines "e from to".
std::optional<IncidenceMatrix> dimacs_graph(const std::string& name, std::string_view text);
/// Lines "(0, 0) (0, 1) {}", which networkx saves for a grid.
std::optional<IncidenceMatrix> edges_between_tuples(const std::string& name, std::string_view text);
/// What numpy.save writes.
std::optional<IncidenceMatrix> npy_matrix(const std::filesystem::path& path);

/// With 1 and 0 for truth values, and without what programs print around a matrix. Lines keep their numbers.
std::string without_decoration(std::string_view text);

/// With the number of lines in the place of the attributes that networkx writes after an edge, if it has any.
std::optional<std::string> without_edge_attributes(std::string_view text);

/// The cells of each line that is no comment, with no regard to what they hold. Empty cells are left out.
Rows cells_of(std::string_view text);

bool is_numeric(const Row& row);

/// The value of a cell that is a whole number below 10^9 in size.
std::optional<long> whole_in(std::string_view cell);

/// The number of lines that an entry stands for. Throws an InputError that starts with `where`.
int lines_in(const std::string& cell, const std::string& where);

/// The place of `row` for a message.
std::string place_of(const std::string& name, const Row& row);

/// Gives the notice that the file was read as `shape`, and returns `matrix`. `remark` is a further sentence.
IncidenceMatrix announced(const std::string& name, IncidenceMatrix matrix, const std::string& shape,
                          const std::string& remark = "");

void check_vertices(const std::string& name, long vertices);
[[noreturn]] void refuse_several(const std::string& name, std::size_t graphs);
[[noreturn]] void refuse_shortened(const std::string& name);

}  // namespace lce::graph_files
