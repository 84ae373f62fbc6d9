// What a scoreboard knows when the RTL and the model part ways.
#pragma once

#include <array>
#include <cstdint>
#include <exception>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace pixlock::check {

using Cycle = std::uint64_t;

enum class Fault : std::uint8_t {
  wrong,       // an item differs from the model's
  unexpected,  // an item came when none was due
  missing,     // an item was still due at the end
  unstable,    // an item changed or vanished while it was stalled
  hang,        // the stage stopped giving or taking items
  unchecked,   // the stage was in use, yet nothing was compared
};

const char* fault_name(Fault fault);

// Where in the video. A field that does not apply is -1.
struct Place {
  int frame = -1;
  int block = -1;      // in the order of the scan
  int component = -1;  // 0 Y, 1 Cb, 2 Cr
  int x = -1;          // of the pixel, or of the block's top left pixel
  int y = -1;
  int cell = -1;     // counted row by row, in the block and in each Grid
  std::string item;  // such as "coefficient u=3 v=1" or "byte 1207 of the scan"
  int byte = -1;     // of a JPEG file, counted from its start marker
};

// A block or a patch of pixels to show. Grids titled "expected" and "actual" are set side by side.
struct Grid {
  std::string title;
  // Row by row; empty where not yet seen.
  std::vector<std::optional<int>> cells = std::vector<std::optional<int>>(64);
  int columns = 8;
  bool has_cell = true;  // false if Place::cell means nothing here, as in the input of a transform
};

struct Transfer {
  Cycle cycle = 0;
  std::string text;
};

struct Mismatch {
  std::string stage;
  Fault fault = Fault::wrong;
  Cycle cycle = 0;
  Place place;
  std::string expected;
  std::string actual;
  std::vector<std::string> inputs;  // what led there, a line each
  std::vector<Grid> grids;
  std::vector<Transfer> recent;  // the last good transfers, oldest first
  std::string cause;             // the key of a classic fault, if one was recognised
  std::string diagnosis;         // what is wrong, in whole sentences
  bool clocked = true;           // false if only files were compared, so `cycle` means nothing
};

// " at cycle 1207", or nothing if there was no clock.
std::string at_cycle(const Mismatch& mismatch);

// Thrown at the first mismatch: all that follows it would be noise.
class MismatchError : public std::exception {
 public:
  explicit MismatchError(Mismatch found);
  const char* what() const noexcept override { return summary_.c_str(); }
  const Mismatch& mismatch() const { return mismatch_; }

 private:
  Mismatch mismatch_;
  std::string summary_;
};

// "0x1F", with at least `digits` digits.
std::string hex(std::uint64_t value, int digits = 2);

}  // namespace pixlock::check
