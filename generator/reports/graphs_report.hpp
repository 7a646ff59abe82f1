#pragma once

#include <ostream>

#include "generator/reports/drawing/drawing.hpp"
#include "generator/tasks/graph_listing.hpp"

namespace lce::graphs {

// These two print each graph as it is found.
void print_listing(std::ostream& out, const Listing& listing);
void print_listing_json(std::ostream& out, const Listing& listing);

void print_count_json(std::ostream& out, const Listing& listing);

/// Throws InputError for more graphs than a sheet holds.
void print_sheet(std::ostream& out, const Listing& listing, SheetFormat format);

}  // namespace lce::graphs
