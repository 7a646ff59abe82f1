#include <fmt/format.h>

#include "generator/reports/report.hpp"

namespace lce {
namespace {

constexpr const char* beyond_a_witness = "the embedding numbers and the description of the lattice";

Json verification_json(const VerifyResult& result) {
  Json checks = Json::array();
  for (const VerifyResult::Check& check : result.checks) {
    Json entry = Json::object().set("name", check.name).set("outcome", check.outcome);
    if (check.outcome != "skipped") entry.set("order", check.order);
    checks.push(check.outcome == "passed" ? entry.set("terms", check.terms)
                                          : entry.set("cause", check.cause));
  }
  Json document = json_document("lce-verification", 1);
  document.set("verdict", result.verdict).set("observable", result.observable).set("lattice", result.lattice);
  document.set("order", result.order).set("symbols", result.symbols).set("origin", result.origin);
  document.set("terms", result.terms).set("confirmed", result.confirmed).set("unchecked", result.unchecked);
  document.set("witnessed", result.witnessed).set("recounted", result.recounted);
  document.set("witness_cannot_see", beyond_a_witness);
  return document.set("checks", checks);
}

std::string conclusion(const VerifyResult& result) {
  if (result.verdict == "failed") return "do not publish this table.";
  if (result.verdict == "incomplete") {
    return spelled(fmt::format(
        "no check reaches {} of the {} terms.\nRaise @(seconds), or derive this series here first.",
        result.unchecked, result.terms));
  }
  std::string confirmed =
      fmt::format("{} of the {} terms are confirmed by an exact relation or by both engines.",
                  result.confirmed, result.terms);
  if (!result.first_unconfirmed_order) return confirmed;
  return fmt::format("{}\nThe other {}, from order {} on, have been computed by only one of the two methods.",
                     confirmed, result.terms - result.confirmed, *result.first_unconfirmed_order);
}

std::string witness_paragraph(const VerifyResult& result) {
  if (result.witnessed == 0 || result.verdict == "failed") return "";
  return fmt::format(
      "\n{} of the {} terms are witnessed: with every embedding number set to 1, their graphs gave a closed "
      "form.\n"
      "A witness cannot see {}. A plain search recounted {} of those numbers.\n",
      result.witnessed, result.terms, beyond_a_witness, result.recounted);
}

std::string verification_text(const VerifyResult& result) {
  std::string text = fmt::format("{} on {} to order {}, as polynomials in {}\n{}\n\n", result.observable,
                                 result.lattice, result.order, result.symbols, result.origin);
  for (const VerifyResult::Check& check : result.checks) {
    std::string detail = check.cause;
    if (check.outcome == "failed") detail = fmt::format("at order {}: {}", check.order, check.cause);
    if (check.outcome == "passed") {
      detail = fmt::format("to order {}", check.order);
      if (check.terms > 0)
        detail += fmt::format(", covers {} term{}", check.terms, check.terms == 1 ? "" : "s");
    }
    text += fmt::format("  {:8}{:28} {}\n", check.outcome, check.name, detail);
  }
  return text + witness_paragraph(result) + fmt::format("\n{}: {}\n", result.verdict, conclusion(result));
}

}  // namespace

void print(std::ostream& out, const VerifyResult& result, const std::string& format, const Context& context) {
  print_text_or_json(out, result, format, context, verification_text, verification_json);
}

}  // namespace lce
