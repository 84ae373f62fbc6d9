#include "harness/designs/chip/forecast.hpp"

#include <fmt/format.h>

#include "harness/base/error.hpp"

namespace pixlock {

model::ChipSettings chip_settings(const ChipSetup& setup) {
  return {
      .tables = setup.quality != 0 ? model::quality_tables(setup.quality) : model::default_tables(),
      .luma_table = setup.luma_table,
      .chroma_table = setup.chroma_table,
      .differential = setup.gop != 0,
      .gop_length = setup.gop,
      .bypass = setup.bypass};
}

std::string new_gop_note(int frame) {
  return fmt::format("frame {} starts a new GOP: it would have overwritten its reference", frame);
}

Prediction Forecast::encode(const model::Picture& seen, const model::ChipSettings& settings,
                            int frame) {
  Prediction prediction{encoder_.encode(seen, settings)};
  const model::StoredBlock& block = prediction.block;
  if (!fits(footprint(block)) && block.kind != model::Kind::difference) {
    throw InputError(fmt::format(
        "frame {} takes {} bytes, and the chip's frame buffer has room for {}: {}--half or --mono "
        "would make it smaller",
        frame, block.data.size(), capacity_ - 16,
        settings.bypass ? "" : "a lower --quality, --tables high, "));
  }
  prediction.fate = place(block);
  return prediction;
}

void Forecast::cut(const Prediction& prediction) {
  if (prediction.fate != Fate::stored) return;
  used_ -= footprint(prediction.block);
  if (prediction.block.kind == model::Kind::difference) {
    encoder_.drop_difference();
  } else {
    start_new_gop();
  }
}

Prediction Forecast::configuration(const model::TableSet& tables) {
  start_new_gop();
  Prediction prediction{{model::Kind::configuration, model::configuration_block(tables)}};
  prediction.fate = place(prediction.block);
  return prediction;
}

void Forecast::reset() {
  start_new_gop();
  used_ = 0;
}

Fate Forecast::place(const model::StoredBlock& block) {
  const std::size_t end = used_ + footprint(block);
  if (!wrap_ && !fits(end)) return Fate::overflows;
  if (block.kind == model::Kind::difference && !fits(end - reference_at_)) {
    start_new_gop();
    return Fate::overwrites_reference;
  }
  if (block.kind == model::Kind::reference) reference_at_ = used_;
  used_ = end;
  return Fate::stored;
}

}  // namespace pixlock
