// The sensor control master, GPIO, the LED and the auxiliary ADC.
#include <gtest/gtest.h>

#include <algorithm>

#include "harness/agents/host/exercise.hpp"
#include "tests/host/bench.hpp"

namespace pixlock::test {
namespace {

constexpr int millisecond_clocks = chip_clock_hz / 1000;

class Peripherals : public testing::Test {
 protected:
  Peripherals() { bench.connect(); }

  int finish_transfers() {
    for (int polls = 0; polls < 2000 && (host.read(0xB0) & 1) != 0; ++polls) bench.run_clocks(50);
    return host.read(0xB0);
  }

  int clocks_lit(int clocks) {
    int lit = 0;
    for (bench.run_clocks(8); clocks > 0; --clocks, bench.run_clocks(1))
      lit += bench.peripherals().led();
    return lit;
  }

  HostBench bench;
  Host& host = bench.host;
};

TEST(PeripheralsAtRandom, DataReachesTheSlaveAndComesBack) {
  for (int seed = 0; seed < scaled(60); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    HostBench bench(random_host_settings(HostPort::spi, random), seed);
    bench.connect();
    bench.set("embedded_i", random.percent(50));
    for (int round = 0; round < 2; ++round) {
      bench.convert(random.next());
      const auto fault =
          exercise_peripherals(bench.host, bench.sensor, bench.second, random.next());
      ASSERT_FALSE(fault) << check::MismatchError(fault.value_or(check::Mismatch{})).what();
      bench.end_frame(random.percent(30));
    }
  }
}

// Settings change in mid-transaction and the slave refuses bytes: the model must keep step, and the
// master must come to rest.
TEST(PeripheralsAtRandom, AnyOrderOfAccessesEndsWithAnEmptyQueue) {
  for (int seed = 0; seed < scaled(12); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    HostBench bench({}, seed);
    bench.connect();
    bench.sensor.settings() = {.stretch_clocks = random.between(0, 40), .nack_percent = 10};
    for (int i = 0; i < 300; ++i) {
      const int address = random.pick({0xAC, 0xAD, 0xB0, 0xAA, random.between(0xA9, 0xB0)});
      const int value = address == 0xA9 ? 0x42 | int{random.percent(10)}
                        : address == 0xAE
                            ? random.between(0, 9)
                            : random.byte() & (address == 0xB0 && i % 8 ? 0x7F : 0xFF);
      bench.host.write(address, value);
      bench.host.read(0xA9, 8);
    }
    bench.host.write(0xA9, 0x42);
    bench.run_clocks(15'000);
    EXPECT_EQ(bench.host.read(0xB0) & 0x1D, 0);
  }
}

TEST_F(Peripherals, TheQueueCountsFourWritesDownAsEachEnds) {
  EXPECT_EQ(host.read(0xB0), 0x02);
  host.write(0xAF, 0x44);
  host.write(0xA9, Bytes{0x42, 0x10});
  for (int i = 1; i <= 5; ++i) host.write(0xAC, i);
  EXPECT_EQ(host.read(0xB0), 4 << 2 | 1);
  EXPECT_EQ(host.read(0xAA), 0x14);
  EXPECT_EQ(finish_transfers(), 0x02);
  const std::map<std::uint16_t, std::uint16_t> written{{0x10, 1}, {0x11, 2}, {0x12, 3}, {0x13, 4}};
  EXPECT_EQ(bench.sensor.registers(), written);
}

TEST_F(Peripherals, ANackClearsRackUntilTheNextGoodTransaction) {
  host.write(0xAF, 0x40);
  host.write(0xA9, Bytes{0x78, 0x10, 0, 1});
  EXPECT_EQ(finish_transfers(), 0x00);
  host.write(0xA9, Bytes{0x42, 0x10, 0, 1});
  EXPECT_EQ(finish_transfers(), 0x02);
}

// The least times of the I2C specification, in nanoseconds.
struct BusTimes {
  int period, low, high, start_setup, start_hold, stop_setup, bus_free, data_setup;
};

class BusTimer {
 public:
  void operator()(BusLevels now) {
    const auto least = [this](int& time, int since) {
      time = std::min(time, (clock_ - since) * 1000 / 27);
    };
    ++clock_;
    if (now.scl && !before_.scl) {
      least(seen.period, rose_);
      least(seen.low, fell_);
      least(seen.data_setup, sda_moved_);
      rose_ = clock_;
    } else if (!now.scl && before_.scl) {
      least(seen.high, rose_);
      if (sda_moved_ > rose_) least(seen.start_hold, sda_moved_);
      fell_ = clock_;
    } else if (now.scl && now.sda != before_.sda) {
      least(now.sda ? seen.stop_setup : seen.start_setup, rose_);
      if (!now.sda && sda_moved_ > rose_) least(seen.bus_free, sda_moved_);
    }
    if (now.sda != before_.sda) sda_moved_ = clock_;
    before_ = now;
  }

  static constexpr int unseen = 1'000'000;
  BusTimes seen{unseen, unseen, unseen, unseen, unseen, unseen, unseen, unseen};

 private:
  BusLevels before_;
  int clock_ = 10'000, rose_ = 0, fell_ = 0, sda_moved_ = 0;
};

TEST_F(Peripherals, TheMasterMeetsTheTimingOfFastAndStandardMode) {
  for (const auto& [period, limits] :
       {std::pair{17, BusTimes{2500, 1300, 600, 600, 600, 600, 1300, 100}},
        {68, BusTimes{10'000, 4700, 4000, 4700, 4000, 4000, 4700, 250}}}) {
    BusTimer timer;
    bench.watch_control = std::ref(timer);
    host.write(0xAE, Bytes{std::uint8_t(period), 0x70, 0});
    host.write(0xA9, Bytes{0x42, 0x10, 0, 0xA5});
    host.write(0xB0, 0x20);
    EXPECT_EQ(finish_transfers(), 0x22);
    EXPECT_EQ(host.read(0xAC), 0xA5);
    bench.watch_control = nullptr;
    for (const auto time : {&BusTimes::period, &BusTimes::low, &BusTimes::high,
                            &BusTimes::start_setup, &BusTimes::start_hold, &BusTimes::stop_setup,
                            &BusTimes::bus_free, &BusTimes::data_setup}) {
      EXPECT_GE(timer.seen.*time, limits.*time);
      EXPECT_LT(timer.seen.*time, BusTimer::unseen);
    }
    EXPECT_EQ(timer.seen.period, 4 * period * 1000 / 27);
  }
}

TEST_F(Peripherals, SuspendDrivesTheSccbSignalsLow) {
  host.write(0xAF, Bytes{0x01, 0x40});
  bench.run_clocks(8);
  EXPECT_EQ(bench.peripherals().gpio_levels(), 0x80);
  host.write(0xA9, 0x43);
  bench.run_clocks(8);
  const check::PeripheralTap pins = bench.peripherals();
  EXPECT_TRUE(pins.scl_low() && pins.sda_low() && pins.gpio_enables() == 0x80 &&
              pins.gpio_levels() == 0);
}

TEST_F(Peripherals, TheSecondPortWithoutItsPinsHearsNobody) {
  bench.outside = 0x00;
  host.write(0xAF, 0x22);  // with clock stretching
  host.write(0xAC, 0x5A);
  EXPECT_EQ(finish_transfers(), 0x00);
}

TEST_F(Peripherals, SharedPinsLeaveGpio) {
  const auto driven = [this] {
    bench.run_clocks(8);
    return bench.peripherals().gpio_enables();
  };
  bench.outside = 0x5A;
  EXPECT_EQ(host.read(0xF0), 0x5A);
  host.write(0xF1, Bytes{0xBD, 0xFF});
  EXPECT_EQ(driven(), 0xFF);
  EXPECT_EQ(host.read(0xF0), 0xBD);
  bench.set("embedded_i", false);
  EXPECT_EQ(driven(), 0x9F);
  host.write(0xAF, 0x08);
  EXPECT_EQ(driven(), 0x87);
}

TEST_F(Peripherals, TheLedsDutyIsInFortiethsOfFiveMilliseconds) {
  EXPECT_EQ(clocks_lit(100), 0);
  host.write(0x02, 0x80);
  for (const int duty : {0, 1, 39, 40, 63}) {
    host.write(0x0E, duty << 2);
    EXPECT_EQ(clocks_lit(5 * millisecond_clocks), std::min(duty, 40) * millisecond_clocks / 8.0);
  }
}

TEST_F(Peripherals, TheLedIsOutAfterAFrameAndStaysOutAfterTheLast) {
  host.write(0x02, 0x80);
  bench.end_frame(true);
  EXPECT_EQ(clocks_lit(100), 100);

  host.write(0x0F, 3);
  bench.run_clocks(8);
  bench.end_frame(false);
  EXPECT_NEAR(clocks_lit(4 * millisecond_clocks), millisecond_clocks, millisecond_clocks / 8.0);
  bench.end_frame(true);
  EXPECT_EQ(clocks_lit(4 * millisecond_clocks), 0);
  EXPECT_EQ(host.read(0x0E), 0xFC);
  host.write(0x0E, 0xFC);
  EXPECT_EQ(clocks_lit(100), 100);
}

TEST_F(Peripherals, BothBytesOfTheAuxiliaryAdcAreOfOneSample) {
  bench.convert(0x1234);
  EXPECT_EQ(host.read(0x5F, 2), (Bytes{0, 0}));
  host.write(0x0B, 1);
  bench.run_clocks(8);
  bench.convert(0x297C);
  EXPECT_EQ(host.read(0x5F), 0x29);
  bench.convert(0xF4DD);
  host.read(0x5E);  // SPI fetches 0x5F behind it, which must latch nothing
  EXPECT_EQ(host.read(0x60), 0x7C);
  EXPECT_EQ(host.read(0x5F, 2), (Bytes{0xF4, 0xDD}));
}

TEST(PeripheralChecks, CatchAnyWrongOutput) {
  const auto catches = [](auto word, std::initializer_list<check::Slice> slices) {
    for (const std::uint64_t bit : end_bits(slices)) {
      HostBench bench;
      bench.connect();
      bench.plant = [&](check::ChipTaps& taps) { (taps.peripherals.*word).bits ^= bit; };
      EXPECT_THROW(bench.run_clocks(2), check::MismatchError) << check::hex(bit);
    }
  };
  using At = check::PeripheralTap::At;
  catches(&check::PeripheralTaps::pins,
          {At::led_driver, At::gpio_levels, At::gpio_enables, At::sda_low, At::scl_low, At::led,
           At::sda, At::scl, At::select, At::busy});
  catches(&check::PeripheralTaps::digital,
          {check::DigitalTap::At::trim, check::DigitalTap::At::adc});
  catches(&check::PeripheralTaps::analog,
          {check::AnalogTap::At::adc, check::AnalogTap::At::regulators});
}

}  // namespace
}  // namespace pixlock::test
