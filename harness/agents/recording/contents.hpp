// What the bytes of a recording look like. Internal.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "cmodel/picture.hpp"
#include "harness/agents/recording/timing.hpp"
#include "harness/media/likeness.hpp"

namespace pixlock {

// Lines of the usual length, one below another.
struct LineBytes {
  LineBytes(std::span<const model::Pins> pins, const Timing& timing);

  Likeness as(const RawLayout& layout) const;

  model::Bytes bytes;
  int width;  // in bytes
};

// Of UYVY, YUYV and luma alone. Cb cannot be told from Cr. `rival` gets one that is as likely.
Likeness likeliest(const LineBytes& lines, const RawLayout** rival = nullptr);

// An analyser that is faster than the pixel clock, and does not see it, records each byte again.
struct Repetition {
  double rows = 1;     // for each byte
  bool exact = false;  // so that one in every `rows` can be taken
};

Repetition repetition(std::span<const model::Pins> pins);

// Why they are not YCbCr, as a sentence for the user; empty if they seem to be. `wires` names each
// bit, if the file did.
std::string doubt_about(const LineBytes& lines, const std::vector<std::string>& wires);

}  // namespace pixlock
