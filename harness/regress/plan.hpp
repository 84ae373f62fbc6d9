// Which cases a regression has, and which of them fall to a shard.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "harness/regress/bins.hpp"

namespace pixlock {

struct SeedRange {
  std::uint64_t first = 0;
  std::uint64_t end = 0;  // one past the last

  bool operator==(const SeedRange&) const = default;
};

struct Shard {
  int index = 1;  // from 1
  int count = 1;

  bool operator==(const Shard&) const = default;
};

// "0:1000" and "2/4". Both throw InputError.
SeedRange parse_seeds(const std::string& text);
Shard parse_shard(const std::string& text);

// Cases are numbered: the directed ones first, then the seeds. Shards take them in turn.
struct Plan {
  std::string build;
  SeedRange seeds;
  Shard shard;
  std::vector<std::string> directed;  // names
  std::string directed_digest;        // of their content
  std::vector<Bin> bins;
  std::string design;

  std::uint64_t size() const { return directed.size() + (seeds.end - seeds.first); }
  bool in_shard(std::uint64_t index) const { return int(index % shard.count) == shard.index - 1; }
  std::uint64_t shard_size() const { return (size() + shard.count - shard.index) / shard.count; }

  std::optional<std::uint64_t> seed_of(std::uint64_t index) const;
  std::string name_of(std::uint64_t index) const;
  // Empty for a case that this plan does not have.
  std::optional<std::uint64_t> find(const std::string& name,
                                    std::optional<std::uint64_t> seed) const;
};

}  // namespace pixlock
