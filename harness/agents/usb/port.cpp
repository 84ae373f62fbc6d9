#include "harness/agents/usb/port.hpp"

#include <fmt/format.h>

#include <cmath>

#include "cmodel/usb/control.hpp"
#include "scoreboards/usb/wording.hpp"

namespace pixlock {
namespace {

using usb::Line;

constexpr double nominal_bit = 1e12 / 12e6;

// USB 2.0, table 7-4, allows 18.5 ns to the next transition and 9 ns to a paired one. With the
// host's own clock error over 7 and 14 bits, these two use all of that.
constexpr double edge_noise = 3'040, edge_skew = 5'480;
constexpr double crossing_skew = 14'000;  // TFST: how long both wires may be low as they cross
constexpr double most_dribble = 75'000;   // 7.1.9.1: by which hubs may stretch the last bit
constexpr double shortest_eop = 82'000;   // TFEOPR

Line other(Line state) { return state == Line::j ? Line::k : Line::j; }

}  // namespace

UsbPort::UsbPort(UsbWires& wires, const UsbPortSettings& settings, std::uint64_t seed)
    : wires_(wires),
      bit_time_(nominal_bit / (1 + settings.clock_ppm / 1e6)),
      jitter_(settings.jitter / 100.0),
      random_(seed, 0x05B) {}

void UsbPort::fail(const std::string& item, const std::string& expected,
                   const std::string& actual) const {
  checks_.fail(check::Fault::wrong, wires_.clocks(), item, expected, actual);
}

void UsbPort::note(const std::string& text) {
  constexpr std::size_t kept = 14;
  recent_.push_back({wires_.clocks(), text});
  if (recent_.size() > kept) recent_.pop_front();
}

void UsbPort::record_to(OutputFile& pcap) {
  constexpr std::int64_t magic_for_nanoseconds = 0xA1B23C4D, version = 4 << 16 | 2,
                         longest = 65'535, usb_2_0 = 288;
  model::Bytes header;
  for (const std::int64_t field : {magic_for_nanoseconds, version, {}, {}, longest, usb_2_0})
    usb::append_number(header, field, 4);
  pcap.write(header);
  pcap_ = &pcap;
}

void UsbPort::record(Picoseconds time, const model::Bytes& bytes) {
  if (pcap_ == nullptr || bytes.empty()) return;
  constexpr Picoseconds second = 1000 * millisecond;
  model::Bytes header;
  for (const std::uint64_t field :
       {time / second, time % second / nanosecond, bytes.size(), bytes.size()})
    usb::append_number(header, std::int64_t(field), 4);
  pcap_->write(header);
  pcap_->write(bytes);
}

void UsbPort::wait_until(Picoseconds time) {
  if (time > now()) wires_.wait(time - now());
}

void UsbPort::reset(Picoseconds length) {
  wait_until(idle_since_ + bit_times(timeout));
  note("host:   reset");
  wires_.will_reset();
  wires_.drive(Line::se0);
  wires_.wait(length);
  wires_.drive(Line::j);
  idle_since_ = now();
  wires_.wait(10 * microsecond);
  wires_.waited();
}

// 7.1.7.6: a device may suspend after 3 ms of idle bus, and must have by 10. Ours takes 3.07.
void UsbPort::suspend(Picoseconds length) {
  note("host:   suspend");
  wait_until(idle_since_ + 3 * millisecond);
  wires_.will_suspend();
  wires_.wait(100 * microsecond);
  wires_.waited();
  wires_.wait(length);
  // Resume is a long K, which ends in a low-speed EOP. A real one lasts 20 ms.
  constexpr int k_bits = 1200, se0_bits = 16;
  usb::Signal resume(k_bits + se0_bits + 1, Line::k);
  std::fill_n(resume.begin() + k_bits, se0_bits, Line::se0);
  resume.back() = Line::j;
  wires_.will_send(resume, true);
  play(resume);
  wires_.wait(10 * microsecond);
}

usb::Signal UsbPort::damaged(usb::Bits& bits, Damage damage) {
  const int at = random_.between(0, int(bits.size()) - 2);
  if (damage == Damage::flipped_bit) bits[at] ^= 1;
  usb::Signal signal = usb::encode_line(bits);
  const auto place = signal.begin() + 8 + at;  // after SYNC
  if (damage == Damage::seven_ones) signal.insert(place, 7, *place);
  if (damage == Damage::cut_short) {
    signal.erase(place, signal.end());
    signal.insert(signal.end(), 24, Line::j);
  }
  if (damage == Damage::seven_ones || damage == Damage::cut_short) bits.resize(at);
  return signal;
}

void UsbPort::play(const usb::Signal& signal) {
  const auto up_to = [&](double most) {
    return jitter_ * most * random_.pick({0, 100, random_.between(0, 100)}) / 100;
  };
  const double skew = jitter_ * edge_skew * random_.pick({-1, 1});
  double start = double(now()) + jitter_ * (edge_noise + edge_skew + crossing_skew);
  Line state = Line::j;
  for (std::size_t i = 0; i < signal.size(); ++i) {
    if (signal[i] == state) continue;
    if (signal[i] == Line::se0) start += up_to(most_dribble);
    if (state == Line::se0) start -= up_to(2 * bit_time_ - shortest_eop);
    double edge = start + double(i) * bit_time_;
    const bool crosses = state != Line::se0 && signal[i] == other(state);
    if (crosses)
      edge += (state == Line::j ? skew : -skew) + up_to(2 * edge_noise) - jitter_ * edge_noise;
    // D+ keeps the time, and D- is early to fall or late to rise.
    const double low = crosses ? up_to(crossing_skew) : 0;
    if (low != 0) {
      wait_until(Picoseconds(state == Line::k ? edge - low : edge));
      wires_.drive(Line::se0);
    }
    wait_until(Picoseconds(state == Line::j ? edge + low : edge));
    wires_.drive(state = signal[i]);
    if (wires_.device_drives())
      fail("the bus while the host sends", "the device listens", "it drives too");
  }
  if (signal[signal.size() - 2] != Line::se0)
    wait_until(Picoseconds(start + double(signal.size()) * bit_time_));
  idle_since_ = now();
}

void UsbPort::send(const usb::Packet& packet, Damage damage, double gap) {
  // Jitter delays the first edge by up to a third of a bit, which must not make a packet late.
  wait_until(idle_since_ + bit_times(gap == longest_wait ? gap - jitter_ * 0.4 : gap));
  const Picoseconds start = now();
  usb::Bits bits = usb::bits_of(encode_packet(packet));
  const usb::Signal signal = damaged(bits, damage);
  constexpr std::array damages{"", ", with a bit flipped", ", with a stuffing error",
                               ", cut short"};
  note("host:   " + check::describe(packet) + damages.at(int(damage)));
  record(start, usb::bytes_of(bits));
  wires_.will_send(signal, start - idle_since_ > bit_times((longest_wait + timeout) / 2));
  play(signal);
}

std::optional<usb::Packet> UsbPort::receive() {
  while (!wires_.device_drives() && now() < idle_since_ + bit_times(timeout))
    wires_.wait(bit_times(1));
  constexpr double longest_packet = 10'000;
  while (wires_.device_drives() && now() < idle_since_ + bit_times(longest_packet))
    wires_.wait(bit_times(0.9));
  const std::vector<UsbWires::Change> changes = wires_.take_changes();
  if (changes.empty() || wires_.device_drives()) {
    wires_.waited();
    return std::nullopt;
  }

  usb::Signal signal;
  for (std::size_t i = 1; i < changes.size(); ++i) {
    signal.insert(signal.end(),
                  std::lround(double(changes[i].time - changes[i - 1].time) / bit_time_),
                  changes[i - 1].state);
  }
  const usb::LineContent content = usb::decode_line(signal).value_or(usb::LineContent{});
  std::optional<usb::Packet> packet = decode_packet(content);
  record(changes.front().time, usb::bytes_of(content.bits));
  const double turnaround = double(changes.front().time - idle_since_) / nominal_bit;
  idle_since_ = changes.back().time - bit_times(1);  // it drives J for a bit, and then lets go
  if (!packet || turnaround < least_gap || turnaround > longest_turnaround) {
    wires_.wait(bit_times(1));  // so that a stage may be named
    fail("the device's answer", "a good packet after 2 to 6.5 bit times",
         fmt::format("{} after {:.2f}", check::describe(packet), turnaround));
  }
  note("device: " + check::describe(packet));
  turnarounds_ = {std::min(turnarounds_.first, turnaround),
                  std::max(turnarounds_.second, turnaround)};
  ++checks_.compared_;
  return packet;
}

}  // namespace pixlock
