// All that a logic analyser recorded, bit by bit, before it is known which probe is which pin.
// Internal.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace pixlock {

// One level for each row. It takes no memory after its last change.
class Wire {
 public:
  // From `row` on. Rows must not go back.
  void set(std::size_t row, bool level);

  bool operator[](std::size_t row) const {
    return row < last_change_ ? (words_[row / 64] >> row % 64 & 1) != 0 : level_;
  }
  std::size_t changes() const { return changes_; }
  // The next row after `row` whose level differs; 0 if there is none.
  std::size_t next_change(std::size_t row) const;
  std::size_t bytes() const { return 8 * words_.capacity(); }

 private:
  std::vector<std::uint64_t> words_;
  std::size_t last_change_ = 0;
  std::size_t changes_ = 0;
  bool level_ = false;
};

// "u_cam/data[9:2]", as Vivado writes it; Quartus writes [9..2].
struct ProbeName {
  explicit ProbeName(std::string text);

  std::string whole;
  std::string base;      // without the brackets
  bool indexed = false;  // it has them
  int left = 0;
  int right = 0;

  int bits() const;
  // The number that it gives to a bit, counted from the least significant.
  int index(int bit) const { return left >= right ? right + bit : right - bit; }
  // Without the hierarchy, and in lower case.
  std::string leaf() const;
};

struct Probe {
  Probe(ProbeName name, int bits) : names{std::move(name)}, wires(bits) {}

  std::vector<ProbeName> names;  // a simulator gives a net one in each module
  std::vector<Wire> wires;       // from the least significant
  Wire unknown;                  // x or z
  std::string fault;             // the first value that could not be read; it matters only in a pin

  void set(std::size_t row, std::uint64_t value);

 private:
  std::uint64_t value_ = 0;
};

// One wire of one probe.
struct Tap {
  int probe = 0;
  int bit = 0;

  bool operator==(const Tap&) const = default;
};

constexpr int max_probe_bits = 64;  // wider ones are passed over
constexpr std::size_t max_trace_bytes = 1 << 30;

struct Trace {
  std::string name;  // of the file
  std::vector<Probe> probes;
  std::size_t rows = 0;
  std::vector<std::uint64_t> times;  // of each row, if rows come only with changes
  double tick_rate = 0;              // of those times, or else of the rows, a second; 0 if unknown

  const Wire& operator[](Tap tap) const { return probes[tap.probe].wires[tap.bit]; }
  std::uint64_t time(std::size_t row) const { return times.empty() ? row : times[row]; }
  std::string name_of(Tap tap) const;
  // "a, b, c...", for a message.
  std::string probe_list() const;

  // Refuses a trace that has grown past its limit.
  void add_row();
  [[noreturn]] void refuse(const std::string& why) const;
};

// Both throw InputError.
Trace parse_csv_trace(std::string_view text, const std::string& name);
Trace parse_vcd_trace(std::string_view text, const std::string& name);

}  // namespace pixlock
