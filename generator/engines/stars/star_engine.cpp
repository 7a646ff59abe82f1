// The star engine (docs/star-engine.md). Correlations of Ising and Potts spins factorise at a cut vertex, so
// the free energy and the inverse of the matrix of correlations are sums over the 2-connected subgraphs of
// the lattice, its stars:
//
//   graphs/     the stars that fit the lattice and start within the order
//   embedding/  the copies of a star on the lattice; the only stage that knows the lattice
//   weights/    its value: the observable on that graph alone, averaged over the disorder
//   summing/    the work in pieces, the subtraction of smaller stars, and the table

#include "generator/engines/stars/star_engine.hpp"

#include <lce/error.hpp>

#include <memory>

#include "generator/engines/running/ranks.hpp"
#include "generator/engines/stars/summing/pieces.hpp"
#include "generator/engines/stars/summing/total.hpp"

namespace lce {
namespace {

stars::StarJob star_job(const Problem& problem, const WorkOptions& work) {
  if (const std::optional<std::string> reason = stars_refusal(problem)) throw InputError(*reason);
  return {problem, for_this_rank(work).threads};
}

Expansion table_of(const stars::StarJob& job, stars::Pieces pieces, const WorkOptions& work) {
  std::vector<std::string> texts;
  for (std::size_t piece = 0; piece < job.pieces(); ++piece) texts.push_back(std::move(pieces[piece]));
  return stars::table_from_pieces(job, texts, for_this_rank(work).threads);
}

}  // namespace

Expansion derive_by_stars(const Problem& problem, const WorkOptions& work) {
  const stars::StarJob job = star_job(problem, work);
  return table_of(job, work_on_shard(job, {}, work), work);
}

bool assist_with_stars(const std::string& job_text) {
  return stars::assist(job_text);
}

std::string shard_by_stars(const Problem& problem, PartialHeader header, const WorkOptions& work) {
  const stars::StarJob job = star_job(problem, work);
  header.job = job.fingerprint();
  return stars::pieces_text(header, work_on_shard(job, header.shard, work));
}

std::optional<std::string> finished_star_shard(const Problem& problem, PartialHeader header,
                                               const std::string& text, int threads) try {
  const auto [stored, pieces] = stars::read_pieces(text);
  if (!stored.is_shard || stored.shard != header.shard) return std::nullopt;
  header.job = stars::StarJob(problem, threads).fingerprint();
  return stored.job == header.job ? std::optional(stars::pieces_text(header, pieces)) : std::nullopt;
} catch (const InputError&) {
  return std::nullopt;
}

bool StarShards::is_one(std::string_view text) {
  return text.starts_with(stars::pieces_format);
}

ReadShard StarShards::read(std::string_view text) {
  const auto shard = std::make_shared<std::pair<PartialHeader, stars::Pieces>>(stars::read_pieces(text));
  return {shard->first, std::string(stars::pieces_format), [this, shard] { pieces_.merge(shard->second); }};
}

Expansion StarShards::table(const Problem& problem, const std::string& fingerprint, const WorkOptions& work) {
  const stars::StarJob job = star_job(problem, work);
  if (job.fingerprint() != fingerprint)
    throw InputError(
        "the shards number their graphs in another way: merge them with the nauty that made them");
  return table_of(job, std::move(pieces_), work);
}

}  // namespace lce
