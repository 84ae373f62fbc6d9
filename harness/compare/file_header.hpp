// The segments of a JPEG file (T.81 B.2): what they say, and where they end.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "cmodel/jpeg/tables.hpp"
#include "harness/media/fit.hpp"

namespace pixlock {

using FileBytes = std::span<const std::uint8_t>;

struct FileHeader {
  using Steps = std::array<std::uint16_t, 64>;  // in zigzag order; none is 0

  struct Codes {
    std::array<std::uint8_t, 16> counts{};
    model::Bytes values;

    static Codes standard(bool ac, bool chroma);
    bool operator==(const Codes&) const = default;
  };

  struct Component {
    int id = 0;
    Size factors;  // its blocks in an MCU
    int table = 0;
    Size step;  // pixels to a sample
    // These three are set when its scan begins.
    Steps steps{};
    Codes dc, ac;
  };

  Size size;
  std::vector<Component> components;  // Y alone, or Y, Cb and Cr; none if the header is damaged
  int restart_interval = 0;           // in MCUs
  std::array<std::optional<Steps>, 4> tables;
  std::array<std::optional<Codes>, 8> codes;  // four for DC, then four for AC

  // "4:2:0", "grey"
  std::string sampling() const;
};

// Where the segments before the first scan end, or where they stop making sense. Empty if the bytes
// run out first.
std::optional<std::size_t> header_end(FileBytes stream);
// The length of the first file in a stream, up to and with its EOI. Empty if that has not come yet.
std::optional<std::size_t> file_end(FileBytes stream);

namespace compare {

// Why a file cannot be read further.
struct Break {
  enum class Kind : std::uint8_t {
    unsupported,  // it is no JPEG, or of a kind that the model does not cover
    header,
    size,
    ended,    // the bytes ran out
    marker,   // where a block's bits were due
    code,     // that means nothing
    surplus,  // where a marker was due
  };

  Kind kind;
  std::size_t byte;
  std::string expected;
  std::string actual;
};

// "FF D9 (EOI)"
std::string marker_name(int code);

// Reads the segments from `at` up to and with the next SOS, and returns the components of that
// scan. A file with no DQT of its own takes all its tables from `earlier`. Throws Break.
std::vector<int> read_segments(FileBytes file, std::size_t& at, Size due, const FileHeader& earlier,
                               FileHeader& header);

}  // namespace compare
}  // namespace pixlock
