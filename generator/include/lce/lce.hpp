#pragma once

// All of lce's tasks. Link lce::library, or -llce.
//
//     lce::SeriesRequest request;
//     request.model = "ising";
//     request.order = 20;
//     const lce::SeriesResult chi2 = lce::series(request);
//     lce::print(std::cout, lce::analyze(chi2));

#include <lce/reports.hpp>
#include <lce/tasks.hpp>
