#include "scoreboards/chip/chip.hpp"

#include <string>
#include <utility>

namespace pixlock::check {
namespace {

bool is_peripheral(std::uint8_t address) {
  return address <= reg::led_on_delay || address == reg::gpout || address == reg::gpoe ||
         (address >= reg::i2c_daddr && address <= reg::i2c_ctl_3);
}

}  // namespace

ChipChecks::ChipChecks(const ChipOptions& options, StoredFrameListener on_stored)
    : data_path_(options, std::move(on_stored)), audio_(options.buffer_kb == 256 ? 15 : 14) {}

void ChipChecks::clock(Cycle cycle, const ChipTaps& taps) {
  if (taps.bus.activity() == 0 && !fetch_ && !in_reset_) {
    clock_parts(cycle, taps);
  } else {
    clock_with_bus(cycle, taps);
  }
}

void ChipChecks::clock_parts(Cycle cycle, const ChipTaps& taps) {
  host_.clock(cycle, taps.host);  // first: every other part trusts the register bus
  sensor_.clock(cycle, taps.sensor);
  audio_.clock(cycle, taps.audio);
  data_path_.clock(cycle, taps);
  peripherals_.clock(cycle, taps.peripherals);
}

void ChipChecks::clock_with_bus(Cycle cycle, const ChipTaps& taps) {
  const BusTap bus = taps.bus;
  if (std::exchange(in_reset_, bus.reset()) != bus.reset()) reset();
  if (in_reset_ && taps.ram.enable()) {
    Scoreboard("buffer").fail(Fault::unexpected, cycle, "the memory", "no access in reset", "one");
  }
  if (in_reset_) return;

  if (fetch_) check_fetched(cycle, bus);
  if (bus.fetch()) fetch_ = predict(cycle, bus);
  clock_parts(cycle, taps);
  bus_written_ |= bus.write();
  peripherals_written_ |= bus.write() && is_peripheral(bus.address());
  for (RegisterBlock* block : register_blocks()) {
    if (bus.write()) block->write(bus.address(), bus.written());
    if (bus.taken()) block->taken(bus.address());
  }
}

void ChipChecks::reset() {
  sensor_.reset();
  audio_.reset();
  data_path_.reset();
  peripherals_.reset();
  host_.reset();
  fetch_.reset();
}

ChipChecks::Fetch ChipChecks::predict(Cycle cycle, BusTap bus) {
  static constexpr std::array stages{"window", "adpcm", "peripherals", "host"};
  const auto blocks = register_blocks();
  Fetch fetch{bus.address()};
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    if (const auto value = blocks[i]->fetch(bus.address()))
      fetch = {bus.address(), *value, stages[i]};
  }
  if (const auto own = data_path_.fetch(cycle, bus))
    fetch = {bus.address(), own->first, own->second};
  return fetch;
}

void ChipChecks::check_fetched(Cycle cycle, BusTap bus) {
  const auto [address, expected, stage] = std::exchange(fetch_, {}).value_or(Fetch{});
  if (((bus.fetched() ^ expected.value) & expected.known) == 0) return;
  const std::string mask = expected.known == 0xFF ? "" : " in the bits " + hex(expected.known);
  Scoreboard(stage).fail(Fault::wrong, cycle, "register " + hex(address),
                         hex(expected.value) + mask, hex(bus.fetched()));
}

void ChipChecks::finish(Cycle cycle) {
  if (in_reset_) return;
  sensor_.finish(cycle);
  audio_.finish(cycle);
  data_path_.finish(cycle);
  require_comparisons(counts(), cycle);
}

// Each answer comes from other signals than those that the stage's own scoreboard counts.
bool ChipChecks::was_in_use(const std::string& stage) const {
  using model::Kind;
  if (stage == "host") return bus_written_;
  if (stage == "peripherals") return peripherals_written_;
  if (stage == "adpcm") return data_path_.has_stored_audio();
  const bool differences = data_path_.has_stored(Kind::difference);
  if (stage == "dpcm" || stage.starts_with("ref_")) return differences;
  const bool coded =
      differences || data_path_.has_stored(Kind::reference) || data_path_.has_stored(Kind::direct);
  const bool sees_raw = stage == "sync" || stage == "window" || stage == "scaler" ||
                        stage == "buffer" || stage == "control";
  return coded || (sees_raw && data_path_.has_stored(Kind::raw));
}

std::vector<StageCount> ChipChecks::counts() const {
  std::vector<StageCount> all;
  for (const auto& part : {sensor_.counts(), data_path_.counts(), host_.counts(), audio_.counts(),
                           peripherals_.counts()}) {
    all.insert(all.end(), part.begin(), part.end());
  }
  for (StageCount& stage : all) stage.in_use = was_in_use(stage.name);
  return all;
}

}  // namespace pixlock::check
