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

/// Rows "from to" or "from to lines". `vertices` are those that the file lists apart from its edges.
IncidenceMatrix matrix_of_edges(const std::string& name, const Rows& rows,
                                std::vector<std::string> vertices = {});

/// The same for rows under a header such as "source,target".
std::optional<IncidenceMatrix> headed_edges(const std::string& name, const Rows& rows);

/// The same for rows that nothing marks as edges, if they cannot be a damaged matrix.
std::optional<IncidenceMatrix> unmarked_edges(const std::string& name, Rows rows);

/// Rows with labels in front of them or above them, perhaps cut into blocks of columns.
std::optional<IncidenceMatrix> labelled_matrix(const std::string& name, const Rows& typed_rows);

/// Rows of any of these kinds.
IncidenceMatrix graph_of_rows(const std::string& name, const Rows& rows);

std::optional<IncidenceMatrix> graph6_matrix(const std::string& name, std::string_view text);
std::optional<IncidenceMatrix> sparse_matrix(const std::string& name, std::string_view text);
std::optional<IncidenceMatrix> bracketed_graph(const std::string& name, std::string_view text);
/// What networkx saves with write_adjlist.
std::optional<IncidenceMatrix> adjacency_lists(const std::string& name, std::string_view text);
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

void check_vertices(const std::string& name, long vertices);
[[noreturn]] void refuse_several(const std::string& name, std::size_t graphs);
[[noreturn]] void refuse_shortened(const std::string& name);

}  // namespace lce::graph_files
