#include "scoreboards/chip/data_path.hpp"

#include <utility>

#include "scoreboards/core/payload.hpp"

namespace pixlock::check {
namespace {

bool any_valid(const ChipTaps& taps) {
  const CoderTaps& coder = taps.coder;
  return Link{taps.samples.bits | taps.blocks.bits | coder.samples.bits | coder.dct.bits |
              coder.quant.bits | coder.huffman.bits | coder.packer.bits}
      .valid();
}

}  // namespace

DataPathChecks::DataPathChecks(const ChipOptions& options, StoredFrameListener on_stored)
    : with_decoder_(options.decoder),
      on_stored_(std::move(on_stored)),
      control_(options.decoder),
      buffer_(options.buffer_kb),
      pace_(options.decoder) {}

// Control's first orders after this reset the other stages.
void DataPathChecks::reset() {
  control_.reset();
  buffer_.reset();
  samples_due_ = 0;
}

void DataPathChecks::clock(Cycle cycle, const ChipTaps& taps) {
  constexpr std::uint32_t rare =
      ControlTap::front_reset | ControlTap::back_reset | ControlTap::start | ControlTap::empty;
  const ControlTap control = taps.control;
  const BusTap bus = taps.bus;
  control_.check(cycle, control);
  const std::uint32_t orders = control_.orders();
  const bool writer_idle = buffer_.writer().idle();

  if (orders & rare) follow_orders(cycle, orders);
  if (busy() || any_valid(taps)) clock_streams(cycle, taps, orders);
  const std::uint32_t outcome = buffer_.clock(cycle, taps, control_.registers().may_wrap());
  if (outcome != 0 || !control_.settled() || control.activity() != 0 || bus.activity() != 0) {
    conclude(cycle, {control, bus, outcome, writer_idle, buffer_.bypass()});
  }
}

void DataPathChecks::follow_orders(Cycle cycle, std::uint32_t orders) {
  if (orders & ControlTap::front_reset) {
    blocks_.reset();
    samples_due_ = 0;
  }
  if (orders & ControlTap::back_reset) {
    difference_.reset();
    coder_.reset();
  }
  if (orders & ControlTap::start) start_block(cycle);
}

void DataPathChecks::start_block(Cycle cycle) {
  const JpegRegisters& registers = control_.registers();
  const model::Kind kind = control_.kind();
  if (kind == model::Kind::configuration) {
    return buffer_.start_configuration(registers.tables(), registers.may_wrap());
  }
  const AdmittedFrame& frame = control_.current();
  buffer_.start_frame(frame.number, kind, frame.header, registers.may_wrap());
  if (kind == model::Kind::raw) return;

  const model::QuantTable& luma = registers.tables()[frame.header.luma_table];
  const model::QuantTable& chroma = registers.tables()[frame.header.chroma_table];
  coder_.start(frame.number, frame.header.format, luma, chroma, 0);
  if (with_decoder_) {
    difference_.start(frame.number, frame.header.format, luma, chroma,
                      kind == model::Kind::difference);
  }
  pace_.gate_opened(cycle);
}

void DataPathChecks::clock_streams(Cycle cycle, const ChipTaps& taps, std::uint32_t orders) {
  Link sample{orders & ControlTap::receiving ? taps.samples.bits : 0};
  if (sample.valid()) take_sample(cycle, sample);
  if (control_.youngest().bypass) sample = {};

  if ((orders & ControlTap::front_reset) == 0) {
    blocks_.clock(cycle, sample, taps.blocks);
    pace_.clock(cycle, taps);
  }
  if (orders & ControlTap::back_reset) return;
  if (orders & ControlTap::decoding) buffer_.check_reference(cycle, taps.difference.scan);
  if (with_decoder_) difference_.clock(cycle, taps.difference);
  coder_.clock(cycle, taps.coder);
  if (taps.coder.packer.moves()) buffer_.take_scan(cycle, taps.coder.packer);
}

void DataPathChecks::take_sample(Cycle cycle, Link sample) {
  const AdmittedFrame& frame = control_.youngest();
  const auto value = static_cast<std::uint8_t>(sample.bits);
  --samples_due_;
  if (on_stored_) samples_[frame.number & 1].push_back(value);
  if (frame.bypass) {
    buffer_.take_raw(value);
  } else if (!sample.ready()) {
    pace_.judge_overrun(cycle, frame.number);
  }
}

void DataPathChecks::conclude(Cycle cycle, const ControlScoreboard::Situation& now) {
  const std::uint32_t orders = control_.orders();
  if (now.outcome & RamTap::stored) stored();
  if (orders & ControlTap::back_reset) buffer_.writer().abandon();
  if (orders & ControlTap::empty) buffer_.writer().empty();
  if (now.bus.write()) buffer_.write(cycle, now.bus);
  if (now.bus.taken()) buffer_.take(cycle, now.bus);
  if (control_.step(cycle, now)) admitted();
}

void DataPathChecks::admitted() {
  const AdmittedFrame& frame = control_.youngest();
  const auto [width, height, sampling] = frame.header.format;
  samples_due_ = std::size_t(width) * height * (sampling == model::Sampling::mono ? 1 : 2);
  samples_[frame.number & 1].clear();
  if (!frame.bypass) blocks_.start(frame.number, frame.header.format);
}

void DataPathChecks::stored() {
  const WriterModel::Block& block = buffer_.writer().block();
  kinds_stored_ |= 1U << int(block.content.kind);
  if (!on_stored_) return;
  StoredFrame frame{block.content, block.address, control_.registers().tables()};
  if (block.content.kind != model::Kind::configuration) {
    const AdmittedFrame& source = control_.current();
    frame.number = source.number;
    frame.admitted = source.cycle;
    frame.header = source.header;
    frame.picture = model::deinterleave(source.header.format, samples_[source.number & 1]);
  }
  on_stored_(frame);
}

std::optional<std::pair<RegisterValue, const char*>> DataPathChecks::fetch(Cycle cycle,
                                                                           BusTap bus) {
  const JpegRegisters& registers = control_.registers();
  if (const auto value = registers.fetch(bus.address(), control_.activity())) {
    control_.count_fetch();
    return {{{*value}, "control"}};
  }
  std::optional<RegisterValue> value = buffer_.fetch(cycle, bus);
  if (!value) return {};
  if (bus.address() == reg::err_stat) {
    value->value |= registers.summary() | bus.sensor_error() << 6;
  }
  buffer_.count_fetch();
  return {{*value, "buffer"}};
}

void DataPathChecks::finish(Cycle cycle) {
  if (!busy() || !awaits_samples()) {
    blocks_.finish(cycle);
    if (with_decoder_) difference_.finish(cycle);
    coder_.finish(cycle);
    if (busy()) control_.fail(Fault::hang, cycle, "the last frame", "stored", "still in flight");
  }
}

std::vector<StageCount> DataPathChecks::counts() const {
  std::vector<StageCount> all = blocks_.counts();
  const auto add = [&](const std::vector<StageCount>& more) {
    all.insert(all.end(), more.begin(), more.end());
  };
  if (with_decoder_) add(difference_.counts());
  add(coder_.counts());
  add({buffer_.count(), control_.count()});
  return all;
}

}  // namespace pixlock::check
