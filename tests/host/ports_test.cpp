// The three host ports and auto-detection. The scoreboards check every clock underneath.
#include <gtest/gtest.h>

#include "harness/base/error.hpp"
#include "tests/host/bench.hpp"

namespace pixlock::test {
namespace {

constexpr std::uint8_t plain = 0x70;  // 48 addresses of plain memory start here

Bytes stream(std::size_t first, std::size_t count) {
  Bytes bytes(count);
  for (std::uint8_t& byte : bytes) byte = HostBench::streamed(first++);
  return bytes;
}

void random_traffic(HostBench& bench, Random& random, int accesses) {
  Host& host = bench.host;
  std::size_t position = 0;
  Bytes to_port;
  for (int i = 0; i < accesses; ++i) {
    Bytes bytes(random.pick({1, 2, random.between(1, 20)}));
    for (std::uint8_t& byte : bytes) byte = random.byte();
    const std::uint8_t address = plain + random.between(0, 27);
    host.write(address, bytes);
    ASSERT_EQ(host.read(0xCC, bytes.size()), stream(position, bytes.size()));
    position += bytes.size();
    ASSERT_EQ(host.read(address, bytes.size()), bytes);
    host.write(0x56, bytes);
    to_port.insert(to_port.end(), bytes.begin(), bytes.end());
  }
  bench.run_clocks(16);
  EXPECT_EQ(bench.port_writes, to_port);
  EXPECT_EQ(bench.bytes_streamed, position);
}

TEST(HostPorts, RandomTimingLosesAndRepeatsNothing) {
  for (const auto& [port, seeds, code] :
       {std::tuple{HostPort::spi, 120, 1}, {HostPort::i2c, 15, 0}, {HostPort::uart, 25, 2}}) {
    for (int seed = 0; seed < scaled(seeds); ++seed) {
      SCOPED_TRACE(testing::Message() << "port " << code << ", seed " << seed);
      Random random(seed);
      HostBench bench(random_host_settings(port, random), seed);
      bench.connect();
      ASSERT_EQ(bench.host.read(0x50) & 3, code);
      random_traffic(bench, random, 4);
    }
  }
}

TEST(HostPorts, ABurstStaysOnlyAtAPortOfItsOwnDirection) {
  HostBench bench;
  bench.connect();
  bench.host.write(0xCB, Bytes{1, 2, 3});
  bench.host.write(0x57, 7);
  bench.host.write(0x55, Bytes{4, 5, 6});
  EXPECT_EQ(bench.host.read(0x55, 3), (Bytes{4, 6, 7}));
  EXPECT_EQ(bench.host.read(0xCB, 3), (Bytes{1, stream(0, 2)[0], stream(0, 2)[1]}));
  EXPECT_EQ(bench.host.read(0xCD), 3);
}

TEST(Spi, WorksAtEveryClockRatioAndPhase) {
  for (int seed = 0; seed < scaled(160); ++seed) {
    const int hz = seed % 4 == 0 ? 27'000'000 : 1'000'000 + seed * 162'239 % 26'000'000;
    SCOPED_TRACE(testing::Message() << hz << " Hz, seed " << seed);
    HostBench bench({.spi_hz = hz, .spi_mode = seed % 8 < 4 ? 0 : 3, .spi_release_ns = 74}, seed);
    bench.connect();
    Random random(seed);
    random_traffic(bench, random, 3);
  }
}

TEST(Spi, LosesExactlyTheFirstTransaction) {
  for (const int hz : {1'000'000, 27'000'000}) {
    HostBench bench({.spi_hz = hz, .spi_release_ns = 74});
    bench.wait(HostBench::settling);
    bench.host.write(plain, Bytes(40, 0x11));
    bench.host.write(plain + 1, 0x22);
    EXPECT_EQ(bench.host.read(plain, 3), (Bytes{0, 0x22, 0}));
    EXPECT_EQ(bench.host.read(0x50), 0x01);
  }
}

TEST(Spi, ATransactionMayEndAtAnyBit) {
  for (int bits = 0; bits < 96; ++bits) {
    HostBench bench({.spi_mode = bits < 48 ? 0 : 3}, bits);
    bench.connect();
    const int length = bits % 48;
    for (const Bytes& sent : {Bytes{0x80, 0x56, 0, 1, 2, 3}, Bytes{0, 0xCC, 0, 0, 0, 0}}) {
      bench.host.spi().select();
      for (int i = 0; i < length; i += 8) {
        bench.host.spi().exchange(sent[i / 8], std::min(8, length - i));
      }
      bench.host.spi().release();
    }
    const int data_bits = std::max(length - 24, 0);
    EXPECT_EQ(bench.host.read(0xCC, 2), stream((data_bits + 7) / 8, 2));
    EXPECT_EQ(bench.port_writes.size(), data_bits / 8);
  }
}

TEST(Spi, IgnoresTrafficForOtherDevices) {
  HostBench bench;
  bench.connect();
  for (const std::uint8_t byte : {0x80, 0x56, 0x00, 0x12, 0x00, 0xCC, 0x00, 0x00}) {
    EXPECT_EQ(bench.host.spi().exchange(byte), 0xFF);
  }
  bench.host.spi().release();
  Random random(1);
  random_traffic(bench, random, 2);
}

TEST(I2c, AnswersOnlyItsOwnAddressAndLosesNoTransaction) {
  for (const bool alternate : {false, true}) {
    HostBench bench({.port = HostPort::i2c, .i2c_alternate = alternate});
    bench.wait(HostBench::settling);
    bench.host.write(plain, 0x5A);
    for (int address = 0; address < 128; ++address) {
      bench.host.i2c().start();
      EXPECT_EQ(bench.host.i2c().send(address << 1), address == (alternate ? 0x46 : 0x44));
      // What goes to another device may look like our address.
      const bool ours = address == (alternate ? 0x46 : 0x44);
      EXPECT_EQ(bench.host.i2c().send(alternate ? 0x8C : 0x88), ours);
      bench.host.i2c().stop();
    }
    EXPECT_EQ(bench.host.read(plain), 0x5A);
  }
}

// A master clears a stuck bus with clocks that no START precedes.
TEST(I2c, IgnoresClocksAfterAStop) {
  HostBench bench({.port = HostPort::i2c});
  bench.connect();
  for (const bool sda : {true, false}) {
    bench.host.write(plain, 0x5A);
    for (int edge = 0; edge < 60; ++edge) {
      bench.drive({.sclk = edge % 2 == 1, .simo = false, .somi = sda || edge == 0});
      bench.wait(500 * nanosecond);
      if (edge == 0) bench.drive({.sclk = false, .simo = false, .somi = sda});
      bench.wait(100 * nanosecond);
    }
    bench.drive({.sclk = true, .simo = false, .somi = true});
    bench.wait(microsecond);
    EXPECT_EQ(bench.host.read(plain), 0x5A);
  }
}

// A write at the limits of Fast-mode Plus: the shortest high time, SDA moving before a slow SCL is
// seen to fall or as late as it may, and a spike on each line in every bit.
TEST(I2c, MeetsTheLimitsOfItsSpecification) {
  for (int seed = 0; seed < 40; ++seed) {
    // A flip-flop is late only for an edge that it just missed, which cannot widen a spike.
    HostBench bench({.port = HostPort::i2c}, seed, false);
    bench.connect();
    const auto hold = [&](bool scl, bool sda, int ns) {
      bench.drive({.sclk = scl, .simo = false, .somi = sda});
      bench.wait(ns * nanosecond);
    };
    const bool early = seed % 2 == 0;
    bool sda = false;
    hold(true, sda, 260);
    for (const int byte : {0x88, int{plain}, 0xA5 ^ seed}) {
      for (int bit = 7; bit >= -1; --bit) {
        const bool next = bit < 0 || (byte >> bit & 1) != 0;
        if (early) hold(true, sda = next, 120);
        hold(false, sda, 200);
        hold(true, sda, 50);
        hold(false, sda, 200);
        hold(false, sda = next, 50);
        hold(true, sda, 130);
        hold(true, !sda, seed % 4 < 2 ? 50 : 0);
        hold(true, sda, 130);
      }
    }
    hold(false, false, 500);
    hold(true, false, 260);
    hold(true, true, 500);
    EXPECT_EQ(bench.host.read(plain), 0xA5 ^ seed);
  }
}

Bytes drain(UartMaster& uart) {
  Bytes bytes;
  while (const auto byte = uart.receive(30 * microsecond)) bytes.push_back(*byte);
  return bytes;
}

TEST(Uart, FollowsTheWorkedExampleOfTheDataSheet) {
  HostBench bench({.port = HostPort::uart});
  bench.connect();
  // On the wire: the command 0, 1; then 32, low bit first, which is 33 bytes.
  bench.host.uart().send(0b1000'0010);
  bench.host.uart().send(plain);
  for (int i = 1; i <= 33; ++i) bench.host.uart().send(i);
  EXPECT_EQ(bench.host.read(plain + 31, 3), (Bytes{32, 33, 0}));
}

TEST(Uart, AnOpenReadRunsUntilReadStop) {
  for (int seed = 0; seed < scaled(280); ++seed) {
    HostBench bench({.port = HostPort::uart, .uart_baud = seed % 2 ? 990'000 : 1'040'000}, seed);
    bench.connect();
    UartMaster& uart = bench.host.uart();
    for (const int byte : {0x01, 0xCC, 0x02}) uart.send(byte);  // the stray WRITE is ignored
    uart.wait(seed * chip_clock_period);
    uart.send(0x03);
    const Bytes bytes = drain(uart);
    EXPECT_GE(bytes.size(), 2);
    EXPECT_EQ(bytes, stream(0, bytes.size()));
    EXPECT_EQ(bench.host.read(0xCC), HostBench::streamed(bytes.size()));
  }
}

TEST(Uart, ACountedReadIsDeafUntilItEnds) {
  HostBench bench({.port = HostPort::uart});
  bench.connect();
  UartMaster& uart = bench.host.uart();
  for (const int byte : {63 << 2, 0xCC, 0x03, 0x02, 0x56, 0x77}) uart.send(byte);
  EXPECT_FALSE(uart.chip_ready());
  EXPECT_EQ(drain(uart), stream(0, 64));
  EXPECT_TRUE(uart.chip_ready());
  EXPECT_TRUE(bench.port_writes.empty());
}

TEST(Uart, CtsCountsOnlyWithFlowControlOn) {
  HostBench bench({.port = HostPort::uart});
  bench.connect();
  UartMaster& uart = bench.host.uart();
  uart.allow(false);
  bench.host.write(0x50, 0xFF);
  for (const int byte : {0x01, 0xCC, 0x03}) uart.send(byte);  // paused, it honours no READ_STOP
  EXPECT_EQ(drain(uart), Bytes{});
  uart.allow(true);
  uart.wait(25 * microsecond);
  uart.allow(false);
  EXPECT_EQ(drain(uart), stream(0, 3));
  uart.allow(true);
  uart.send(0x03);
  EXPECT_EQ(drain(uart), stream(3, 1));
  bench.host.write(0x50, 0);
  uart.allow(false);
  EXPECT_EQ(bench.host.read(0x50), 0x02);
}

// CTS takes a few clocks to act, so the first byte may start all the same.
TEST(Uart, CtsMayRiseAtAnyClockAsAReadBegins) {
  for (int clocks = 0; clocks < 27; ++clocks) {
    SCOPED_TRACE(clocks);
    HostBench bench({.port = HostPort::uart, .uart_flow_control = true}, clocks);
    bench.connect();
    bench.host.uart().send(0x00);  // BRST_READ of one byte
    for (int bit = 0; bit < 10; ++bit) {
      bench.drive({.somi = false, .ss = ((0x200 | 0xCC << 1) >> bit & 1) != 0});
      bench.run_clocks(bit < 9 ? 27 : clocks);
    }
    bench.drive({.somi = true});
    bench.wait(5 * microsecond);
    bench.drive({.somi = false});
    bench.wait(20 * microsecond);
    EXPECT_EQ(bench.bytes_streamed, 1U);
  }
}

// Firmware that does not wait gets no answer, and no false alarm from the scoreboard.
TEST(Detection, AHostMayTalkWhileTheChipSettles) {
  for (const HostPort port : {HostPort::spi, HostPort::i2c, HostPort::uart}) {
    for (int clocks = 0; clocks < 290; ++clocks) {
      SCOPED_TRACE(testing::Message() << "port " << int(port) << ", after " << clocks);
      HostBench bench({.port = port, .spi_hz = 4'000'000}, clocks);
      bench.run_clocks(clocks);
      try {
        bench.host.connect(0);
        if (port == HostPort::i2c) bench.host.read(0x50);
      } catch (const HostError&) {
        EXPECT_LT(clocks, 270);
      }
      bench.wait(HostBench::settling);
      bench.connect();
      // SPI's deaf beginning can look like a UART's start bit, as it can to the CX93510.
      if (port == HostPort::spi) continue;
      EXPECT_EQ(bench.host.read(0x50), port == HostPort::i2c ? 0 : 2);
    }
  }
}

TEST(Detection, ASelectWithNoClockForThreeMicrosecondsMeansUart) {
  for (const auto& [ns, expected] : {std::pair{2'800, 0x01}, {3'200, 0xFF}}) {
    HostBench bench({.spi_hz = 8'000'000});
    bench.wait(HostBench::settling);
    bench.host.spi().select();
    bench.wait(ns * nanosecond);
    bench.host.spi().exchange(0);
    bench.host.spi().release();
    bench.wait(20 * microsecond);
    EXPECT_EQ(bench.host.read(0x50), expected);
  }
}

TEST(Detection, StartsAgainAfterAReset) {
  HostBench bench;
  for (const HostPort port : {HostPort::uart, HostPort::spi, HostPort::i2c, HostPort::spi}) {
    Host host(bench, {.port = port});
    bench.reset();
    host.connect(HostBench::settling);
    host.write(plain, std::uint8_t(port));
    EXPECT_EQ(host.read(plain), std::uint8_t(port));
  }
}

TEST(HostSettings, AreRefusedByNameWhenOutOfRange) {
  EXPECT_THROW(validate({.spi_hz = 27'000'001}), InputError);
  EXPECT_THROW(validate({.spi_mode = 1}), InputError);
  EXPECT_THROW(validate({.uart_baud = 115'200}), InputError);
}

// Each bit of the taps in turn is inverted from some clock on, as a faulty RTL might.
TEST(HostChecks, CatchAnyWrongOutput) {
  using At = check::HostTap::At;
  const std::vector bus =
      end_bits({At::address, At::written, At::fetched, At::write, At::taken, At::driven});
  for (auto [port, bits] :
       {std::pair{HostPort::spi, end_bits({At::fetch, At::somi, At::port})},
        {HostPort::i2c, end_bits({At::somi, At::port})},
        {HostPort::uart, end_bits({At::txd, At::rts, At::uart_start, At::uart_received})}}) {
    bits.insert(bits.end(), bus.begin(), bus.end());
    for (const std::uint64_t bit : bits) {
      HostBench bench({.port = port});
      bench.connect();
      bench.plant = [bit](check::ChipTaps& taps) { taps.host.bits ^= bit; };
      Random random(1);
      EXPECT_EQ(mismatch_of([&] { random_traffic(bench, random, 1); }).stage, "host")
          << check::hex(bit);
    }
  }
}

}  // namespace
}  // namespace pixlock::test
