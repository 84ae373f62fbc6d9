// host_bench.v with its scoreboards, two slaves, and plain memory at the other addresses.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "harness/agents/host/host.hpp"
#include "harness/agents/host/sensor_slave.hpp"
#include "scoreboards/host/host_checks.hpp"
#include "scoreboards/peripherals/peripheral_checks.hpp"
#include "tests/support/environment.hpp"
#include "tests/support/part_bench.hpp"

PIXLOCK_MODEL(host);

namespace pixlock::test {

using Bytes = std::vector<std::uint8_t>;

inline int scaled(int count) { return nightly() ? 20 * count : count; }

class HostBench final : public HostWires, public PartBench<HostBench, check::PeripheralChecks> {
 public:
  static constexpr int settle_bits = 8;
  static constexpr Picoseconds settling = 12 * microsecond;

  // Leaves reset at a random phase of the core clock. connect() comes next. With `late`, the
  // synchronizers resolve a clock late at random.
  explicit HostBench(const HostSettings& settings = {}, std::uint64_t seed = 1, bool late = true)
      : PartBench({pixlock_model_host, seed, {}, late ? "" : "+never_late"},
                  {"frame_end_i", "frame_final_i", "aux_valid_i"}),
        host(*this, settings, seed) {
    set("embedded_i", 1);
    reset();
    wait(Random(seed).next() % chip_clock_period);
  }

  void reset() {
    host_checks_.reset();
    fetched_.reset();
    for (int i = 0; i < 4; ++i) PartBench::reset();
    sensor = second = SensorSlave();
    rdata_ = 0;
  }
  void connect() { host.connect(settling); }
  void end_frame(bool final) {
    set("frame_final_i", final);
    strobe("frame_end_i");
    set("frame_final_i", 0);
  }
  void convert(std::uint16_t value) {
    set("aux_i", value);
    strobe("aux_valid_i");
  }
  check::PeripheralTap peripherals() const { return true_taps.peripherals.pins; }
  // Byte `index` of the endless stream at 0xCC.
  static std::uint8_t streamed(std::size_t index) { return Random(index).byte(); }

  void wait(Picoseconds time) override { run_for(time); }
  void drive(HostLevels levels) override {
    host_checks_.pins(cycle(), {levels.sclk, levels.simo, levels.somi, levels.ss}, taps().host);
    levels_ = levels;
    apply_wires();
    evaluate_now();
  }
  HostLevels sense() override {
    const check::HostTap tap = true_taps.host;
    const auto wire = [&](bool by_host, std::uint32_t pin, bool by_chip) {
      return by_host && (by_chip || (tap.driven() & pin) == 0);
    };
    return {wire(levels_.sclk, tap.sclk_pin, tap.txd()),
            wire(levels_.simo, tap.simo_pin, tap.rts()),
            wire(levels_.somi, tap.somi_pin, tap.somi()), levels_.ss};
  }

  bool prepare() {
    apply_wires();
    const check::PeripheralTap pins = peripherals();
    const BusLevels first = sensor.clock({!pins.scl_low(), !pins.sda_low()});
    scl_.set(first.scl);
    sda_.set(first.sda);
    if (watch_control) watch_control(first);
    const int levels =
        (pins.gpio_levels() & pins.gpio_enables()) | (outside & ~pins.gpio_enables());
    const BusLevels other = second.clock({(levels & 0x10) != 0, (levels & 0x08) != 0});
    gpio_.set((levels & ~0x18) | int{other.scl} << 4 | int{other.sda} << 3);
    return true;
  }
  void check(const check::ChipTaps& all) {
    const check::HostTap bus = all.host;
    const std::uint8_t address = bus.address();
    if (fetched_ && ((fetched_->value ^ bus.fetched()) & fetched_->known) != 0) {
      check::Scoreboard("peripherals")
          .fail(check::Fault::wrong, cycle(), "register " + check::hex(address),
                check::hex(fetched_->value), check::hex(bus.fetched()));
    }
    fetched_.reset();
    if (bus.fetch()) {
      fetched_ = address == 0x50 ? host_checks_.fetch(address) : checks.fetch(address);
      rdata_ = fetched_ ? 0 : address == 0xCC ? streamed(bytes_streamed) : memory[address];
    }
    host_checks_.clock(cycle(), bus);
    checks.clock(cycle(), all.peripherals);
    if (bus.write()) {
      host_checks_.write(address, bus.written());
      checks.write(address, bus.written());
      memory[address] = bus.written();
      if (address == 0x56) port_writes.push_back(bus.written());
    }
    if (bus.taken()) checks.taken(address);
    if (bus.taken() && address == 0xCC) ++bytes_streamed;
  }
  void react() {
    if (std::exchange(rdata_port_, rdata_) != rdata_) rtl_.eval();
  }

  std::array<std::uint8_t, 256> memory{};
  std::size_t bytes_streamed = 0;
  Bytes port_writes;  // to 0x56
  SensorSlave sensor;
  SensorSlave second;
  std::uint8_t outside = 0xFF;                   // GPIO levels where nothing drives
  std::function<void(BusLevels)> watch_control;  // the first port's wires, on each clock

 private:
  void apply_wires() {
    const HostLevels wires = sense();
    sclk_.set(wires.sclk);
    simo_.set(wires.simo);
    somi_.set(wires.somi);
    ss_.set(wires.ss);
  }

  sim::Port sclk_ = rtl_["hsclk_i"], simo_ = rtl_["hsimo_i"], somi_ = rtl_["hsomi_i"];
  sim::Port ss_ = rtl_["hss_i"], scl_ = rtl_["scl_i"], sda_ = rtl_["sda_i"], gpio_ = rtl_["gpio_i"];
  std::uint8_t& rdata_port_ = rtl_["rdata_i"].as<std::uint8_t>();
  std::uint8_t rdata_ = 0;
  check::HostChecks host_checks_{settle_bits};
  std::optional<check::RegisterValue> fetched_;
  HostLevels levels_;

 public:
  Host host;  // last, as it drives the wires at once
};

}  // namespace pixlock::test
