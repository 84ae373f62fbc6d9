// The scoreboard of stage `quant`.
#pragma once

#include "scoreboards/jpeg/block_stage.hpp"

namespace pixlock::check {

class QuantScoreboard final : public BlockStageScoreboard {
 public:
  explicit QuantScoreboard(const BlockSource& source, Cycle patience = default_patience)
      : BlockStageScoreboard("quant", Form::coefficients, &source, patience) {}

 private:
  void predict(Entry& entry) override;
  std::string describe(std::uint64_t word) const override;
  std::string name(const Entry& entry, int index) const override;
  void detail(Mismatch& mismatch, const Entry& entry, int item) const override;
};

}  // namespace pixlock::check
