#include "scoreboards/chip/buffer.hpp"

#include <utility>

#include "scoreboards/core/hang.hpp"
#include "scoreboards/core/payload.hpp"

namespace pixlock::check {
namespace {

std::string describe_access(const std::optional<Access>& access) {
  if (!access) return "no access";
  const std::string qword = "qword " + hex(access->address, 4);
  if (access->lanes == 0) return "read " + qword;
  std::string text = "write " + qword + ":";
  for (int lane = 7; lane >= 0; --lane) {
    const bool written = (access->lanes >> lane & 1) != 0;
    text += " " + (written ? hex(access->data >> 8 * lane & 0xFF).substr(2) : "--");
  }
  return text;
}

std::string describe_outcome(std::uint32_t outcome) {
  std::string text;
  if (outcome & RamTap::stored) text += ", stored";
  if (outcome & RamTap::full) text += ", buffer full";
  if (outcome & RamTap::blocked) text += ", ran into a block that is in use";
  if (outcome & RamTap::bad_header) text += ", reference header refused";
  return text.empty() ? "goes on" : text.substr(2);
}

std::optional<Access> access_at(RamTap ram, std::uint64_t data) {
  if (!ram.enable()) return {};
  if (!ram.write()) return Access{ram.address()};
  return Access{ram.address(), ram.lanes(), data & lane_mask(ram.lanes())};
}

}  // namespace

BufferScoreboard::BufferScoreboard(int kilobytes) : Scoreboard("buffer"), memory_(kilobytes) {}

void BufferScoreboard::reset() {
  writer_ = WriterModel(memory_);
  port_ = PortModel(memory_);
  outcome_ = 0;
}

void BufferScoreboard::start_configuration(const model::TableSet& tables, bool may_wrap) {
  frame_ = -1;
  outcome_ = writer_.start(model::Kind::configuration, may_wrap);
  for (const std::uint8_t byte : model::configuration_block(tables)) writer_.append(byte);
  writer_.end_data();
}

void BufferScoreboard::start_frame(int frame, model::Kind kind, const model::FrameHeader& header,
                                   bool may_wrap) {
  frame_ = frame;
  outcome_ = writer_.start(kind, may_wrap);
  if (kind == model::Kind::raw) {
    const auto [width, height, sampling] = header.format;
    raw_left_ = std::size_t(width) * height * (sampling == model::Sampling::mono ? 1 : 2);
    return;
  }
  for (const std::uint8_t byte : model::frame_header(header)) writer_.append(byte);
  reader_.start(writer_.reference_address(), writer_.reference_size(), header);
  reader_silence_ = 0;
  reference_stalled_ = false;
}

void BufferScoreboard::take_scan(Cycle cycle, Link scan) {
  if (!writer_.wants_data()) {
    fail(Fault::unexpected, cycle, "the packer's word", "left waiting", "taken between blocks");
  }
  for (int i = 0; i < length_of(scan.word()); ++i) writer_.append(byte_of(scan.word(), i));
  if (!last_of(scan.word())) return;
  writer_.append(0xFF);  // EOI
  writer_.append(0xD9);
  writer_.end_data();
}

void BufferScoreboard::take_raw(std::uint8_t sample) {
  if (!writer_.wants_data() || writer_.block().content.kind != model::Kind::raw) return;
  writer_.append(sample);
  if (--raw_left_ == 0) writer_.end_data();
}

void BufferScoreboard::check_reference(Cycle cycle, Link words) {
  const auto refuse = [&](Fault fault, int lane, const std::string& expected,
                          const std::string& actual) {
    fail(fault, cycle, "byte " + std::to_string(reader_.position() + lane) + " of the reference",
         expected, actual);
  };
  if (!words.valid()) {
    if (reference_stalled_) refuse(Fault::unstable, 0, "held", "valid fell during a stall");
    if (reader_.left() != 0 && ++reader_silence_ > default_patience) {
      refuse(Fault::hang, 0, "a word", HangWatch().symptom({}));
    }
    return;
  }
  reader_silence_ = 0;
  const bool checked_before = std::exchange(reference_stalled_, !words.ready());
  if (checked_before && !words.ready()) return;  // it is checked again when it moves
  const std::size_t count = length_of(words.word());
  if (count == 0 || count > std::min<std::size_t>(4, reader_.available())) {
    refuse(Fault::unexpected, 0, "at most " + std::to_string(reader_.available()) + " bytes",
           std::to_string(count) + " bytes");
  }
  for (int lane = 0; lane < int(count); ++lane) {
    const std::uint8_t actual = byte_of(words.word(), lane);
    const std::uint8_t expected = reader_.peek(lane).value_or(actual);
    if (expected != actual) refuse(Fault::wrong, lane, hex(expected), hex(actual));
  }
  const bool last = count == reader_.left();
  if (last != last_of(words.word())) {
    refuse(Fault::wrong, 0, last ? "last" : "not last", last ? "not last" : "last");
  }
  if (!words.ready()) return;
  reader_.skip(int(count));
  compared_ += count;
}

std::optional<Access> BufferScoreboard::expected_access(RamTap ram, BusTap bus) {
  switch (ram.served()) {
    case RamTap::port:
      return port_.access(bus);
    case RamTap::ring:
      served_ring_ = true;
      return Access::of_byte(memory_.ring_start() + ram.ring_address() / 8, ram.ring_address() % 8,
                             ram.ring_byte());
    case RamTap::reader:
      return reader_.read();
    case RamTap::writer:
      return writer_.next(bus.timestamp());
    default:
      return {};
  }
}

std::uint32_t BufferScoreboard::check_access(Cycle cycle, const ChipTaps& taps, bool may_wrap) {
  const RamTap ram = taps.ram;
  const BusTap bus = taps.bus;
  const bool by_writer = ram.served() == RamTap::writer;
  std::optional<Access> expected = expected_access(ram, bus);
  const bool due = expected.has_value() || ram.served() == 0;
  // Audio was enabled with video lying where the ring now is.
  if (by_writer && expected && memory_.in_ring(expected->address)) expected.reset();

  const std::optional<Access> actual = access_at(ram, taps.ram_data.written());
  if (expected != actual || !due) {
    const std::string item = by_writer                        ? writer_.purpose()
                             : ram.served() == RamTap::port   ? "for the host"
                             : ram.served() == RamTap::ring   ? "for the audio ring"
                             : ram.served() == RamTap::reader ? "for the reference decoder"
                                                              : "for nobody, or for two at once";
    fail(expected ? Fault::wrong : Fault::unexpected, cycle, item, describe_access(expected),
         describe_access(actual));
  }
  if (actual) {
    if (actual->lanes != 0) memory_.write(*actual);
    recent_[accesses_++ % recent_.size()] = {cycle, *actual};
    ++compared_;
  }

  std::uint32_t outcome = std::exchange(outcome_, 0);
  if (by_writer) {
    outcome |= writer_.advance(bus.timestamp(), may_wrap);
    writer_silence_ = 0;
  }
  if (reader_.may_refuse()) outcome |= ram.outcome() & RamTap::bad_header;
  if (outcome != ram.outcome()) {
    fail(Fault::wrong, cycle, "the block's end", describe_outcome(outcome),
         describe_outcome(ram.outcome()));
  }
  if (port_.restless()) port_.clock(bus, cycle);
  return outcome;
}

void BufferScoreboard::watch_writer(Cycle cycle, Link scan) {
  if (!writer_.owes_write() && !scan.blocked()) {
    writer_silence_ = 0;
  } else if (++writer_silence_ > default_patience) {
    fail(Fault::hang, cycle, writer_.purpose(), "a write", HangWatch().symptom(scan));
  }
}

std::optional<RegisterValue> BufferScoreboard::fetch(Cycle cycle, BusTap bus) {
  const std::optional<RegisterValue> value = port_.fetch(bus.address(), bus, cycle);
  if (!value && bus.address() == reg::hrdata_fb) {
    fail(Fault::hang, cycle, "HRDATA_FB", "a prefetched byte", "no read of the memory");
  }
  return value;
}

void BufferScoreboard::write(Cycle cycle, BusTap bus) {
  if (port_.owes_write()) fail(Fault::missing, cycle, "HWDATA_FB", "a write", "no access");
  port_.write(bus.address(), bus.written());
}

void BufferScoreboard::take(Cycle cycle, BusTap bus) {
  const bool pops = bus.address() == reg::hrdata_fb && port_.take(bus);
  if (pops == bus.ring_pop()) return;
  fail(Fault::wrong, cycle, "the audio ring", pops ? "a qword leaves" : "no qword leaves",
       pops ? "no qword leaves" : "a qword leaves");
}

void BufferScoreboard::explain(Mismatch& mismatch) const {
  mismatch.place.frame = frame_;
  const WriterModel::Block& block = writer_.block();
  mismatch.inputs.push_back(std::string("latest block: ") + model::kind_name(block.content.kind) +
                            ", status at qword " + hex(block.address, 4) + ", " +
                            std::to_string(block.content.data.size()) + " bytes so far");
  for (auto i = accesses_ - std::min<std::uint64_t>(accesses_, recent_.size()); i < accesses_;
       ++i) {
    const auto& [cycle, access] = recent_[i % recent_.size()];
    mismatch.recent.push_back({cycle, describe_access(access)});
  }
}

}  // namespace pixlock::check
