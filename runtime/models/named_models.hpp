#pragma once

#include <map>
#include <string>
#include <vector>

#include "runtime/models/model.hpp"

namespace lce {

constexpr int max_clock_corners = 1000000;

std::vector<std::string> site_model_names();
std::vector<std::string> link_model_names();

/// Whether the site model takes the number q of its states, which cannot be left open.
bool needs_state_count(const std::string& name);

/// Both throw an InputError that starts with `origin` for an unknown name, or a clock's `q` out of range.
/// `q` is 0 if it is no whole number. A Potts model whose states cannot be listed keeps it as a parameter.
Measure named_site_model(const std::string& name, long q, const std::string& origin);
Measure named_link_model(const std::string& name, const std::string& origin);

/// The hopping strengths of a site model unless others are given; empty if all are 1.
std::vector<Expression> site_model_hopping(const std::string& name);

/// Multiplies a component of Potts states by sqrt(metric), so that its metric becomes 1.
void absorb_metric(States& listed, std::size_t component);
void absorb_whole_metric(States& listed);

/// The values that a link model's parameters have unless they are set or varied.
std::map<std::string, Expression> link_model_defaults(const std::string& name);

/// That `probability` is from 0 to 1.
Condition probability_condition(const Expression& probability, const std::string& refusal);

}  // namespace lce
